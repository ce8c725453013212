//! What a person's answers make of the record that they were shown.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::{Answer, Entry, Held};
use crate::edit::typed::Typing;
use crate::edit::{Column, Editor, Kind, Prefer, Retyped, cell, revise};
use crate::model::vcard::{self, Agent};
use crate::model::{Element, Record, language};
use crate::text::phrase;

/// What has come back from a form.
#[derive(Default)]
pub(crate) struct Answers {
    /// The answers to each entry, by its key. An entry that is not here stays as it is.
    pub(crate) by_key: HashMap<String, Vec<Answer>>,
    /// A further translation: the name of its field, its language as typed, and its text.
    pub(crate) translation: Option<[String; 3]>,
}

/// A record with a person's answers.
pub(crate) struct FilledIn {
    pub(crate) record: Record,
    /// The same changes, as `FIELD=VALUE`.
    pub(crate) assignments: Vec<String>,
    /// What could not be taken, each with the key of its entry.
    pub(crate) mistakes: Vec<(String, String)>,
}

/// One text that a column is to hold.
struct Line {
    column: Column,
    text: String,
    /// The text as it would be typed in a command.
    typed: String,
    /// The position that it had in its column.
    rank: Option<usize>,
}

/// A filling in that is under way.
struct Filling<'e, 'p> {
    editor: &'e Editor<'p>,
    /// The record has the corrected cards, and nothing else yet.
    filled: FilledIn,
    lines: Vec<Line>,
    changed: Vec<Column>,
}

impl Editor<'_> {
    pub(crate) fn with_answers(&self, shown: &Record, answers: &Answers) -> FilledIn {
        let mut filling = Filling {
            editor: self,
            filled: FilledIn {
                record: shown.clone(),
                assignments: Vec::new(),
                mistakes: Vec::new(),
            },
            lines: Vec::new(),
            changed: Vec::new(),
        };

        for entry in self.questionnaire(shown).entries {
            match answers.by_key.get(&entry.key) {
                Some(typed) => filling.take_entry(&entry, typed),
                None => filling.lines.extend(entry.held.iter().map(Line::of)),
            }
        }
        if let Some([field, language, text]) = &answers.translation
            && let Err(mistake) = filling.take_translation(field, language, text)
        {
            let key = Answers::TRANSLATION.to_owned();
            filling.filled.mistakes.push((key, mistake));
        }
        filling.finish()
    }
}

impl Answers {
    /// The key of a mistake in the further translation.
    pub(crate) const TRANSLATION: &str = "translation";
}

impl Filling<'_, '_> {
    fn take_entry(&mut self, entry: &Entry, typed: &[Answer]) {
        let typed: Vec<&Answer> = typed.iter().filter(|answer| !answer.is_blank()).collect();
        let shown_keys = entry.held.iter().map(|held| held.answer.key());
        if shown_keys.eq(typed.iter().map(|answer| answer.key())) {
            self.lines.extend(entry.held.iter().map(Line::of));
            return;
        }

        let column = &entry.question.column;
        if typed.len() > entry.held.len().max(1) && !column.repeats() {
            self.object(entry, format!("A record has only one {}.", column.name()));
        }
        self.mark_changed(column);

        let mut unclaimed: HashMap<[String; 4], VecDeque<&Held>> = HashMap::default();
        for held in &entry.held {
            self.mark_changed(&held.column);
            let same = unclaimed.entry(held.answer.key()).or_default();
            same.push_back(held);
        }
        let kept: Vec<Option<&Held>> = typed
            .iter()
            .map(|answer| unclaimed.get_mut(&answer.key())?.pop_front())
            .collect();
        let mut gone: Vec<&Held> = unclaimed.into_values().flatten().collect();
        gone.sort_by_key(|held| held.rank);

        for (answer, kept) in typed.into_iter().zip(kept) {
            let line = match (kept, entry.question.kind) {
                (Some(held), _) => Ok(Line::of(held)),
                (None, Kind::Person) => self.person(entry, answer, &mut gone),
                (None, _) => self.value(entry, answer),
            };
            match line {
                Ok(line) => self.lines.push(line),
                Err(mistake) => self.object(entry, mistake),
            }
        }
    }

    fn value(&self, entry: &Entry, answer: &Answer) -> Result<Line, String> {
        let column = &entry.question.column;
        let mut text = cell::normal(&answer.text);
        if let Kind::Class(selection) = entry.question.kind {
            text = self.editor.class(selection, column, &text)?;
        }

        column
            .check(&text, self.editor.checker.shelf.all())
            .map_err(|error| format!("{}.", phrase::capitalised(&error.to_string())))?;
        Ok(Line::new(column, text))
    }

    /// Someone who is among those that are `gone` has only been corrected, and keeps their card.
    fn person(
        &mut self,
        entry: &Entry,
        answer: &Answer,
        gone: &mut Vec<&Held>,
    ) -> Result<Line, String> {
        let [text, role, organisation, email] = answer.key();
        let answer = Answer {
            text,
            role,
            organisation,
            email,
        };
        let mut candidates = gone.iter();
        let position = candidates.position(|held| answer.is_same_person(&held.answer));
        let earlier = position.map(|position| gone.remove(position));

        let has_new_email = earlier.is_none_or(|held| held.answer.email != answer.email);
        if has_new_email && !answer.email.is_empty() && !vcard::is_email(&answer.email) {
            let email = phrase::quoted(&answer.email);
            return Err(format!("{email} is no e-mail address."));
        }

        let person = match earlier {
            Some(held) => self.correct_card(held, &answer),
            None => answer.new_card(entry.question.is_about_an_organisation()),
        };
        Ok(Line {
            typed: answer.in_one_line(),
            ..Line::new(&entry.question.column, answer.with_role(&person))
        })
    }

    /// Returns the name by which its column now knows the card.
    fn correct_card(&mut self, held: &Held, answer: &Answer) -> String {
        let mut node = &mut self.filled.record.root;
        for position in &held.path {
            node = &mut node.children[*position];
        }

        let card = &mut node.values[held.value].text;
        *card = answer.over_card(card, &held.answer);
        Agent::read(card).label().to_owned()
    }

    fn take_translation(&mut self, field: &str, typed: &str, text: &str) -> Result<(), String> {
        let Some(tag) = language::tag(typed.trim()) else {
            return Err("Name the translation's language, such as French or fr.".to_owned());
        };
        let column =
            Column::named(&format!("{field}[{tag}]")).map_err(|error| error.to_string())?;
        if !column.repeats() && self.lines.iter().any(|line| line.column == column) {
            return Err(format!("The {field} is in that language already."));
        }

        self.mark_changed(&column);
        self.lines.push(Line::new(&column, cell::normal(text)));
        Ok(())
    }

    fn mark_changed(&mut self, column: &Column) {
        if !self.changed.contains(column) {
            self.changed.push(column.clone());
        }
    }

    fn object(&mut self, entry: &Entry, mistake: String) {
        self.filled.mistakes.push((entry.key.clone(), mistake));
    }

    fn finish(mut self) -> FilledIn {
        let mut retyped = Vec::new();
        for column in &self.changed {
            let mut lines = Vec::from_iter(self.lines.iter().filter(|line| line.column == *column));
            // The classes of one column come from several entries, and keep the order they had.
            if column.element() == Element::TAXON_PATH {
                lines.sort_by_key(|line| line.rank.unwrap_or(usize::MAX));
            }

            let typed: Vec<&String> = lines.iter().map(|line| &line.typed).collect();
            let assignment = format!("{}={}", column.name(), cell::join(&typed));
            self.filled.assignments.push(assignment);

            let texts: Vec<String> = lines.iter().map(|line| line.text.clone()).collect();
            retyped.push(Retyped {
                texts: self.editor.with_classes_in_full(column, &texts),
                typing: Typing::default(),
                column: column.clone(),
            });
        }

        let before = &self.filled.record;
        let (mut revised, _) = revise(before, retyped, before, Prefer::Theirs);
        for element in self.changed.iter().map(Column::element) {
            let old: Vec<_> = before.root.values_of(element).cloned().collect();
            self.editor
                .name_new_sources(&mut revised.record, element, &old);
        }

        self.filled.record = revised.record;
        self.filled
    }
}

impl Line {
    fn new(column: &Column, text: String) -> Self {
        Self {
            column: column.clone(),
            typed: text.clone(),
            text,
            rank: None,
        }
    }

    fn of(held: &Held) -> Self {
        Self {
            rank: Some(held.rank),
            ..Self::new(&held.column, held.text.clone())
        }
    }
}
