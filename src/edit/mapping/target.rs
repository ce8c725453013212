//! Reading a target as a person or a published table gives it.

use super::goal::usual_field;
use super::propose::{language_target, licence_target};
use super::{Goal, Goals};
use crate::edit::cell;
use crate::edit::notation::bracketed;
use crate::error::{Error, Result};
use crate::model::{Datatype, Element, Field, identity, language};
use crate::syntax::rdf::local_name;
use crate::text::{phrase, words};
use crate::vocabulary::mapping::{LEAVE_OUT, Mapping, Target, holds_classes};
use crate::vocabulary::{Term, Vocabulary};

impl<'p> Goals<'p> {
    /// The mapping of a value to a text such as `learner`, `jacs/G100` or an address. With no
    /// field, the target must show which is meant.
    pub(crate) fn mapping(&self, field: Option<Field>, value: &str, text: &str) -> Result<Mapping> {
        let field = match field.or(self.field) {
            Some(field) => field,
            None => self.field_for(text)?,
        };
        let invalid = |reason: &str| Error::invalid(field.name(), text, reason);

        let mut targets = Vec::new();
        if text.eq_ignore_ascii_case(LEAVE_OUT) {
            if holds_classes(field) {
                return Err(invalid("a class of your own always stays"));
            }
        } else {
            for part in cell::split(text) {
                targets.push(self.target(field, &part)?);
            }
            if targets.is_empty() || (targets.len() > 1 && !holds_classes(field)) {
                return Err(invalid("a term is replaced by just one other"));
            }
        }

        Ok(Mapping {
            field,
            value: words::squeeze(value),
            targets,
        })
    }

    fn field_for(&self, text: &str) -> Result<Field> {
        if let [only] = &self.all[..] {
            return Ok(only.field);
        }
        if let Some((list, _)) = self.in_named_list(text) {
            let mut goals = self.all.iter();
            let goal = goals.find(|goal| goal.lists.iter().any(|own| std::ptr::eq(*own, list)));
            return Ok(goal.map_or_else(|| usual_field(list), |goal| goal.field));
        }

        let has_term = |goal: &&Goal| goal.lists.iter().any(|list| list.term(text).is_some());
        let mut fields: Vec<Field> = self
            .all
            .iter()
            .filter(has_term)
            .map(|goal| goal.field)
            .collect();
        fields.dedup();

        let text = phrase::quoted(text);
        match fields[..] {
            [field] => Ok(field),
            [] => Err(Error::Request(format!(
                "{text} is a term of no list in use"
            ))),
            _ => {
                let names = phrase::list(fields.iter().map(|field| field.name()), "or");
                Err(Error::Request(format!("{text} could be a term of {names}")))
            }
        }
    }

    fn target(&self, field: Field, text: &str) -> Result<Target> {
        let element = field.element;
        let invalid = |reason: &str| Error::invalid(field.name(), text, reason);

        if element.datatype() == Datatype::Language {
            let tag = language::tag(text).or_else(|| (text == "none").then(|| text.to_owned()));
            return tag
                .map(language_target)
                .ok_or_else(|| invalid("it is no language code, such as en-GB"));
        }
        if element == Element::LICENCE {
            let as_address = || identity::is_uri(text).then(|| Target::plain(text, text));
            return as_address()
                .or_else(|| licence_target(text))
                .ok_or_else(|| invalid("it is no address, nor a name such as CC BY 4.0"));
        }

        if let Some((list, term)) = self.in_named_list(text) {
            let elements = &list.about.elements;
            if !elements.is_empty() && !elements.contains(&element) && usual_field(list) != field {
                let other = usual_field(list).name();
                return Err(invalid(&format!(
                    "{} is a list for {other}",
                    list.about.name
                )));
            }
            return Ok(Target::of(list, term));
        }

        let lists = self.lists_for(field);
        let name = if text.contains("://") {
            local_name(text)
        } else {
            text
        };
        for list in &lists {
            if let Some(term) = list.term(name) {
                return Ok(Target::of(list, term));
            }
        }

        let goals = self.all.iter().filter(|goal| goal.field == field);
        let mut own_terms = goals.flat_map(Goal::own_terms);
        if let Some(term) = own_terms.find(|term| words::is_same(term, text)) {
            return Ok(Target::plain(term, term));
        }

        let suggestion = phrase::suggestion(text, lists.iter().flat_map(|list| list.spellings()));
        let reason = match lists.len() {
            0 => "write a class with its scheme, as in jacs/G100".to_owned(),
            _ if suggestion.is_empty() => "no list for that field has such a term".to_owned(),
            _ => format!("no list for that field has such a term.{suggestion}"),
        };
        Err(invalid(&reason))
    }

    /// The goals' lists come first. The others let a sheet be applied under any profile.
    fn lists_for(&self, field: Field) -> Vec<&'p Vocabulary> {
        let goals = self.all.iter().filter(|goal| goal.field == field);
        let mut lists: Vec<&Vocabulary> = goals.flat_map(|goal| goal.lists.clone()).collect();

        let all = self.checker.shelf.all();
        lists.extend(all.filter(|list| list.about.elements.contains(&field.element)));
        lists
    }

    /// The term of a text that says which list it is in: an address, `jacs/G100`, or
    /// `Mathematics [jacs/G100]`.
    fn in_named_list(&self, text: &str) -> Option<(&'p Vocabulary, &'p Term)> {
        let shelf = self.checker.shelf;
        let text = bracketed(text).map_or(text, |(_, place)| place);
        if let Some(list) = shelf.by_address(text) {
            return Some((list, list.term(text)?));
        }

        let (name, spelling) = text.split_once('/')?;
        let by_source = shelf.all().filter(|list| list.source(name).is_some());
        let mut lists = shelf.get(name).into_iter().chain(by_source);
        lists.find_map(|list| Some((list, list.term(spelling)?)))
    }
}
