//! What `new` asks under a profile, and what an answer does to the record.

use std::cmp::Reverse;

use super::{Column, Columns, Editor, cell, term_text};
use crate::check::{Obligation, Selection};
use crate::model::{Element, Field, Record, Shape, date};
use crate::text::phrase;
use crate::vocabulary::Vocabulary;

pub(crate) struct Question<'p> {
    pub(crate) label: String,
    pub(crate) obligation: Obligation,
    pub(crate) guidance: String,
    pub(crate) default: Option<String>,
    /// What an answer may be completed to.
    pub(crate) choices: Vec<String>,
    pub(crate) kind: Kind<'p>,
    column: Column,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind<'p> {
    Value,
    Person,
    Class(&'p Selection),
}

impl<'p> Editor<'p> {
    /// Required ones first.
    pub(crate) fn questions(&self) -> Vec<Question<'p>> {
        let is_class = |selection: &&Selection| {
            selection.element == Element::TAXON_PATH
                && !selection.wanted(Element::SCHEME).is_empty()
        };
        let classes: Vec<Question> = self
            .checker
            .profile
            .selections
            .iter()
            .filter(is_class)
            .filter_map(|selection| self.about_class(selection))
            .collect();
        let columns = Columns::in_use();
        let asked = columns.all().filter(|column| {
            self.is_asked(column) && classes.iter().all(|class| class.column != **column)
        });
        let mut questions: Vec<Question> = asked.map(|column| self.about_column(column)).collect();
        questions.extend(classes);
        questions.retain(|question| question.obligation > Obligation::Unused);
        questions.sort_by_key(|question| Reverse(question.obligation));
        questions
    }

    /// Values that only mean something in a group, such as a requirement's, are left to `edit`.
    fn is_asked(&self, column: &Column) -> bool {
        let (element, profile) = (column.element(), self.checker.profile);
        let is_single = element
            .parent()
            .is_some_and(|parent| parent.is_heading() && parent != Element::META_METADATA);
        let is_known = !element.is_own()
            || element == Element::LICENCE
            || profile.rule(element).obligation.is_some();
        (is_single && is_known)
            || (element == Element::IDENTIFIER_ENTRY && profile.rule(element).supplied.is_none())
            || matches!(element, Element::DATE | Element::RELATION)
            || column.is_selected()
    }

    fn about_column(&self, column: &Column) -> Question<'p> {
        let (element, profile) = (column.element(), self.checker.profile);
        let (rule, name) = (profile.rule(element), column.field_name());
        let of_element = profile.expectation(element);
        let people = || {
            profile
                .selections
                .iter()
                .filter(|selection| !selection.wanted(Element::ROLE).is_empty())
        };
        let obligation = match (
            profile
                .selections
                .iter()
                .find(|selection| selection.name == name),
            element,
        ) {
            // If anyone at all must be named, it is the author.
            _ if name == "author"
                && people().all(|selection| selection.obligation < of_element) =>
            {
                of_element
            }
            (Some(selection), _) => selection.obligation,
            (None, Element::CONTRIBUTOR | Element::TAXON_PATH) => Obligation::Optional,
            (None, Element::TITLE) => Obligation::Required,
            (None, _) => of_element,
        };
        let listed = self
            .checker
            .lists(element)
            .into_iter()
            .flat_map(Vocabulary::terms)
            .map(|term| term.code.clone());
        let in_schemes = self.checker.shelf.all().filter(|list| {
            element == Element::TAXON_PATH && list.about.elements.contains(&Element::TAXON_ID)
        });
        let classes =
            in_schemes.flat_map(|list| list.terms().iter().map(|term| term_text(list, term)));
        let is_named_otherwise = matches!(
            element,
            Element::CONTRIBUTOR | Element::TAXON_PATH | Element::IDENTIFIER_ENTRY
        );
        Question {
            label: if is_named_otherwise {
                phrase::capitalised(name)
            } else {
                element.label().to_owned()
            },
            obligation,
            guidance: element
                .lineage()
                .take(2)
                .find_map(|step| profile.rule(step).guidance.clone())
                .unwrap_or_default(),
            default: match rule.defaults() {
                [] => (element == Element::DATE && obligation == Obligation::Required)
                    .then(date::today),
                defaults => Some(cell::join(defaults)),
            },
            choices: if rule.terms().is_empty() {
                listed.chain(classes).collect()
            } else {
                rule.terms().to_vec()
            },
            kind: if element.shape() == Shape::Entity {
                Kind::Person
            } else {
                Kind::Value
            },
            column: column.clone(),
        }
    }

    fn about_class(&self, selection: &'p Selection) -> Option<Question<'p>> {
        let field = Field::selected_by(Element::TAXON, purpose(selection));
        let lists = self.schemes(selection);
        Some(Question {
            label: phrase::capitalised(&selection.name.replace('-', " ")),
            obligation: selection.obligation,
            guidance: format!(
                "{}{}",
                phrase::capitalised(&selection.label),
                if lists.is_empty() {
                    "."
                } else {
                    ", by its name or code."
                }
            ),
            default: None,
            choices: lists
                .iter()
                .flat_map(|list| list.terms())
                .map(|term| term.label().to_owned())
                .collect(),
            kind: Kind::Class(selection),
            column: Column::of(field, None).ok()?,
        })
    }

    fn schemes(&self, selection: &Selection) -> Vec<&'p Vocabulary> {
        let shelf = self.checker.shelf;
        selection
            .wanted(Element::SCHEME)
            .iter()
            .filter_map(|name| {
                shelf
                    .get(name)
                    .or_else(|| shelf.claimed(Element::TAXON_ID, name))
            })
            .collect()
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
            texts.push(if let Kind::Class(selection) = question.kind {
                self.class(selection, column, &value)?
            } else {
                value
            });
        }
        let mut answered = record.clone();
        self.write(&mut answered, column, &texts);
        match self
            .checker
            .new_errors(record, &answered)
            .into_iter()
            .find(|error| error.is_about_a_value())
        {
            Some(error) => return Err(error.message),
            None => *record = answered,
        }
        Ok(())
    }

    /// A class of a scheme that lomcat has no list of goes by its name, unless it is written `Name [code]`.
    fn class(&self, selection: &Selection, column: &Column, typed: &str) -> Result<String, String> {
        let lists = self.schemes(selection);
        let coded = typed
            .strip_suffix(']')
            .and_then(|text| text.rsplit_once(" ["));
        let listed = lists
            .iter()
            .find_map(|list| Some((list.usual_name(), list.term(typed)?)));
        let scheme = lists
            .first()
            .map_or(selection.wanted(Element::SCHEME)[0].as_str(), |list| {
                list.usual_name()
            });
        let (scheme, (label, code)) = match listed {
            Some((scheme, term)) => (scheme, (term.label(), term.code.as_str())),
            None if lists.is_empty() || coded.is_some() => {
                (scheme, coded.unwrap_or((typed, typed)))
            }
            None => {
                let suggestion =
                    phrase::suggestion(typed, lists.iter().flat_map(|list| list.spellings()));
                return Err(format!(
                    "{} is no known class.{suggestion} Tab lists them; write any other as Name [code].",
                    phrase::quoted(typed)
                ));
            }
        };
        let purpose = purpose(selection)
            .filter(|_| !column.is_selected())
            .map_or(String::new(), |purpose| format!("{purpose}: "));
        Ok(format!("{purpose}{label} [{scheme}/{code}]"))
    }
}

impl Question<'_> {
    pub(crate) fn is_about_an_organisation(&self) -> bool {
        self.column.field_name() == "publisher"
    }

    pub(crate) fn repeats(&self) -> bool {
        self.column.repeats()
            && !matches!(self.column.element(), Element::DATE | Element::DESCRIPTION)
    }

    /// Makes what the record has for it the default.
    pub(crate) fn take_from(&mut self, record: &mut Record, editor: &Editor) {
        let texts = self.column.texts(record);
        if !texts.is_empty() && matches!(self.kind, Kind::Value) {
            self.default = Some(cell::join(&texts));
            editor.write(record, &self.column, &[]);
        }
    }
}

fn purpose(selection: &Selection) -> Option<&str> {
    selection
        .wanted(Element::PURPOSE)
        .first()
        .map(String::as_str)
}
