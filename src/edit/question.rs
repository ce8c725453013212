//! What is asked for a new record under a profile, and what an answer does to the record.

use std::cmp::Reverse;

use super::notation::bracketed;
use super::{Column, Columns, Editor, cell, term_text};
use crate::check::{Obligation, Selection};
use crate::model::{Element, Field, Record, Shape};
use crate::text::{phrase, words};

/// One thing to ask of a person who describes a resource.
pub(crate) struct Question<'p> {
    pub(crate) label: String,
    pub(crate) obligation: Obligation,
    pub(crate) guidance: String,
    pub(crate) default: Option<String>,
    /// What an answer may be completed to.
    pub(crate) choices: Vec<String>,
    pub(crate) kind: Kind<'p>,
    pub(crate) column: Column,
}

/// What sort of answer a question takes.
#[derive(Clone, Copy)]
pub(crate) enum Kind<'p> {
    Value,
    Person,
    /// A class of one of the schemes that the selection names.
    Class(&'p Selection),
}

impl<'p> Editor<'p> {
    /// The profile's questions, with the required ones first.
    pub(crate) fn questions(&self) -> Vec<Question<'p>> {
        let selections = self.checker.profile.selections.iter();
        let about_classes: Vec<Question> = selections
            .filter_map(|selection| self.about_class(selection))
            .collect();

        let mut questions = Vec::new();
        for column in Columns::in_use().all() {
            let is_covered = about_classes.iter().any(|class| class.column == *column);
            if self.is_asked(column) && !is_covered {
                questions.push(self.about_column(column));
            }
        }
        questions.extend(about_classes);

        questions.retain(|question| question.obligation > Obligation::Unused);
        questions.sort_by_key(|question| Reverse(question.obligation));
        questions
    }

    /// The question about a field, or about the class that a selection of this name asks for.
    pub(crate) fn question_named(&self, name: &str) -> Option<Question<'p>> {
        self.questions()
            .into_iter()
            .find(|question| match question.kind {
                Kind::Class(selection) => selection.name == name,
                Kind::Value | Kind::Person => question.column.name() == name,
            })
    }

    /// Values that only mean something in a group, such as a requirement's, are left to the form.
    pub(super) fn is_asked(&self, column: &Column) -> bool {
        let element = column.element();
        let rule = self.checker.profile.rule(element);

        let stands_alone = element
            .parent()
            .is_some_and(|parent| parent.is_heading() && parent != Element::META_METADATA);
        let is_known =
            !element.is_own() || element == Element::LICENCE || rule.obligation.is_some();

        (stands_alone && is_known)
            || (element == Element::IDENTIFIER_ENTRY && rule.supplied.is_none())
            || matches!(element, Element::DATE | Element::RELATION)
            || column.is_selected()
    }

    pub(super) fn about_column(&self, column: &Column) -> Question<'p> {
        let element = column.element();
        let profile = self.checker.profile;
        let obligation = self.obligation(column);

        let label = match element {
            Element::CONTRIBUTOR | Element::TAXON_PATH | Element::IDENTIFIER_ENTRY => {
                phrase::capitalised(column.field_name())
            }
            _ => element.label().to_owned(),
        };
        let mut element_and_container = element.lineage().take(2);
        let guidance = element_and_container.find_map(|step| profile.rule(step).guidance.clone());
        let default = match profile.rule(element).defaults() {
            [] if element == Element::DATE && obligation == Obligation::Required => {
                Some(self.occasion.today.clone())
            }
            [] => None,
            defaults => Some(cell::join(defaults)),
        };
        let kind = match element.shape() {
            Shape::Entity => Kind::Person,
            _ => Kind::Value,
        };

        Question {
            label,
            obligation,
            guidance: guidance.unwrap_or_default(),
            default,
            choices: self.choices(element),
            kind,
            column: column.clone(),
        }
    }

    fn obligation(&self, column: &Column) -> Obligation {
        let profile = self.checker.profile;
        let name = column.field_name();
        let of_element = profile.expectation(column.element());

        // If anyone at all must be named, and no particular role must be, it is the author.
        let wants_some_role = profile.selections.iter().any(|selection| {
            !selection.wanted(Element::ROLE).is_empty() && selection.obligation >= of_element
        });
        if name == "author" && !wants_some_role {
            return of_element;
        }

        let mut selections = profile.selections.iter();
        if let Some(selection) = selections.find(|selection| selection.name == name) {
            return selection.obligation;
        }
        match column.element() {
            Element::CONTRIBUTOR | Element::TAXON_PATH => Obligation::Optional,
            Element::TITLE => Obligation::Required,
            _ => of_element,
        }
    }

    fn choices(&self, element: Element) -> Vec<String> {
        let allowed = self.checker.profile.rule(element).terms();
        if !allowed.is_empty() {
            return allowed.to_vec();
        }

        let mut choices = Vec::new();
        for list in self.checker.lists(element) {
            choices.extend(list.terms().iter().map(|term| term.code.clone()));
        }
        for list in self.checker.shelf.all() {
            if element == Element::TAXON_PATH && list.about.elements.contains(&Element::TAXON_ID) {
                choices.extend(list.terms().iter().map(|term| term_text(list, term)));
            }
        }
        choices
    }

    /// There is a question only if the selection asks for a class of particular schemes.
    pub(super) fn about_class(&self, selection: &'p Selection) -> Option<Question<'p>> {
        if selection.element != Element::TAXON_PATH || selection.wanted(Element::SCHEME).is_empty()
        {
            return None;
        }

        let field = Field::selected_by(Element::TAXON, purpose(selection));
        let schemes = self.checker.schemes(selection);
        let terms = schemes.iter().flat_map(|list| list.terms());
        let ending = if schemes.is_empty() {
            "."
        } else {
            ", by its name or code."
        };

        Some(Question {
            label: phrase::capitalised(&selection.name.replace('-', " ")),
            obligation: selection.obligation,
            guidance: phrase::capitalised(&selection.label) + ending,
            default: None,
            choices: terms.map(|term| term.label().to_owned()).collect(),
            kind: Kind::Class(selection),
            column: Column::of(field, None).ok()?,
        })
    }

    /// Adds an answer to the record, or says what is wrong with it.
    pub(crate) fn answer(
        &self,
        record: &mut Record,
        question: &Question,
        typed: &str,
    ) -> Result<(), String> {
        let column = &question.column;
        let mut texts = column.texts(record);
        for value in cell::values(typed, column.repeats()) {
            texts.push(match question.kind {
                Kind::Class(selection) => self.class(selection, column, &value)?,
                Kind::Value | Kind::Person => value,
            });
        }

        let mut answered = record.clone();
        self.write_checked(&mut answered, column, &texts)
            .map_err(|error| error.to_string())?;
        let errors = self.checker.new_errors(record, &answered);
        if let Some(error) = errors.into_iter().find(|error| error.is_about_a_value()) {
            return Err(error.message);
        }

        *record = answered;
        Ok(())
    }

    /// The full text of a class that is typed by its name or code.
    pub(super) fn class(
        &self,
        selection: &Selection,
        column: &Column,
        typed: &str,
    ) -> Result<String, String> {
        let class = self.class_in_scheme(selection, typed)?;

        Ok(match purpose(selection) {
            Some(purpose) if !column.is_selected() => format!("{purpose}: {class}"),
            _ => class,
        })
    }

    /// A class of a scheme that lomcat has no list of goes by its name, unless it is written
    /// `Name [code]`.
    fn class_in_scheme(&self, selection: &Selection, typed: &str) -> Result<String, String> {
        let lists = self.checker.schemes(selection);
        for list in &lists {
            if let Some(term) = list.term(typed) {
                return Ok(term_text(list, term));
            }
        }

        let scheme = match lists.first() {
            Some(list) => list.usual_name(),
            None => &selection.wanted(Element::SCHEME)[0],
        };
        if let Some((label, code)) = bracketed(typed) {
            if let Some((source, _)) = code.split_once('/')
                && selection
                    .wanted(Element::SCHEME)
                    .iter()
                    .any(|name| words::is_same(name, source))
            {
                return Ok(typed.to_owned());
            }
            return Ok(format!("{label} [{scheme}/{code}]"));
        }
        if lists.is_empty() {
            return Ok(format!("{typed} [{scheme}/{typed}]"));
        }

        let suggestion = phrase::suggestion(typed, lists.iter().flat_map(|list| list.spellings()));
        Err(format!(
            "{} is no known class.{suggestion} Write any other as Name [code].",
            phrase::quoted(typed)
        ))
    }
}

impl Question<'_> {
    pub(crate) fn is_about_an_organisation(&self) -> bool {
        self.column.field_name() == "publisher"
    }

    /// Whether it is worth asking for another answer.
    pub(crate) fn repeats(&self) -> bool {
        self.column.repeats()
            && !matches!(self.column.element(), Element::DATE | Element::DESCRIPTION)
    }

    /// Takes what the record has for this question out of it, to be offered as the default.
    pub(crate) fn take_from(&mut self, record: &mut Record, editor: &Editor) {
        let texts = self.column.texts(record);
        if !texts.is_empty() && matches!(self.kind, Kind::Value) {
            self.default = Some(cell::join(&texts));
            editor.write(record, &self.column, &[]);
        }
    }
}

fn purpose(selection: &Selection) -> Option<&str> {
    let purposes = selection.wanted(Element::PURPOSE);
    purposes.first().map(String::as_str)
}
