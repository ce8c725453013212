//! Reading a profile's TOML. Every mistake is reported with its line.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::Deserialize;
use toml::Spanned;

use super::datatype::Form;
use super::rule::{Rules, Texts};
use super::{Obligation, Profile, Rule, Schema, Selection};
use crate::model::{Element, Field, Lines, Shape};
use crate::syntax::ParseError;
use crate::text::phrase;
use crate::vocabulary::Shelf;

/// A name, with its place in the file.
type Key = Spanned<String>;

/// What a profile's file says.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Content {
    name: Option<Key>,
    title: Option<String>,
    origin: Option<String>,
    extends: Option<Key>,
    schema: Option<Schema>,
    #[serde(default)]
    elements: BTreeMap<Key, Rule>,
    #[serde(default)]
    selections: BTreeMap<Key, WrittenSelection>,
}

/// A selection as a file gives it. One with the name of an inherited selection amends that.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenSelection {
    label: Option<String>,
    element: Option<Element>,
    #[serde(rename = "where")]
    conditions: Option<BTreeMap<Element, Texts>>,
    datatype: Option<Form>,
    obligation: Option<Obligation>,
    max: Option<usize>,

    #[serde(default)]
    elements: BTreeMap<Key, Rule>,
}

/// A profile that has been read, but not yet laid over the one that it extends.
pub(super) struct ProfileFile {
    content: Content,
    lines: Lines,
}

/// What is needed to check a file's rules, and to say where one is wrong.
struct Context<'a> {
    lines: &'a Lines,
    shelf: &'a Shelf,
}

impl ProfileFile {
    pub(super) fn read(text: &str) -> Result<Self, ParseError> {
        let lines = Lines::of(text, 1);
        match toml::from_str(text) {
            Ok(content) => Ok(Self { content, lines }),
            Err(error) => {
                let line = error.span().map(|span| lines.at(span.start));
                Err(ParseError::at(line, plainly(error.message())))
            }
        }
    }

    /// The name that the profile gives itself, with its line.
    pub(super) fn name(&self) -> Option<(&str, u64)> {
        self.content.name.as_ref().map(|key| self.located(key))
    }

    /// The name of the profile that it extends, with its line.
    pub(super) fn extends(&self) -> Option<(&str, u64)> {
        self.content.extends.as_ref().map(|key| self.located(key))
    }

    fn located<'a>(&self, key: &'a Key) -> (&'a str, u64) {
        (key.get_ref(), self.lines.at(key.span().start))
    }

    /// The whole profile: this file's rules over those of its `base`.
    pub(super) fn over(
        self,
        base: Option<Profile>,
        name: &str,
        shelf: &Shelf,
    ) -> Result<Profile, ParseError> {
        let content = self.content;
        let context = Context {
            lines: &self.lines,
            shelf,
        };
        let mut profile = Profile {
            name: name.to_owned(),
            title: content.title.unwrap_or_default(),
            origin: content.origin,
            extends: base.as_ref().map(|base| base.name.clone()),
            schema: content
                .schema
                .or(base.as_ref().and_then(|base| base.schema)),
            ..base.unwrap_or_default()
        };

        let mut selections: Vec<_> = content.selections.into_iter().collect();
        for (key, rule) in content.elements {
            let field = context.field(&key)?;
            if field.selector.is_some() {
                selections.push(context.as_selection(&key, field, &rule, &profile)?);
            } else {
                context.amend(&mut profile.rules, field.element, &key, rule)?;
            }
        }

        selections.sort_by_key(|(key, _)| key.span().start);
        for (key, written) in selections {
            context.add_selection(&mut profile, &key, written)?;
        }
        Ok(profile)
    }
}

impl Context<'_> {
    fn error(&self, span: Range<usize>, cause: impl Into<String>) -> ParseError {
        ParseError::at(self.lines.at(span.start), cause)
    }

    fn field(&self, key: &Key) -> Result<Field, ParseError> {
        Field::named(key.get_ref()).map_err(|error| self.error(key.span(), error.to_string()))
    }

    fn amend(
        &self,
        rules: &mut Rules,
        element: Element,
        key: &Key,
        rule: Rule,
    ) -> Result<(), ParseError> {
        if let Some(names) = &rule.vocabularies {
            for name in rule.vocabularies() {
                if self.shelf.get(name).is_none() {
                    return Err(self.error(names.span(), self.shelf.unknown(name)));
                }
            }
        }

        if element.shape() == Shape::Group && rule.is_about_values() {
            let parts = element.children().iter().map(|child| child.name());
            let cause = format!(
                "{} is a group, with no values of its own. Put this rule on {}",
                element.name(),
                phrase::list(parts, "or")
            );
            return Err(self.error(key.span(), cause));
        }

        rules.amend(element, rule);
        let amended = rules.of(element);
        if amended.depends_on.is_some() != amended.terms_by.is_some() {
            return Err(self.error(key.span(), "depends-on and terms-by only work together"));
        }
        Ok(())
    }

    /// `publisher` and the like stand for the selections that they make.
    fn as_selection(
        &self,
        key: &Key,
        field: Field,
        rule: &Rule,
        profile: &Profile,
    ) -> Result<(Key, WrittenSelection), ParseError> {
        let name = field.name();
        if rule.is_about_values() {
            let cause =
                format!("{name} takes only obligation and max here. Other rules go in a selection");
            return Err(self.error(key.span(), cause));
        }

        let mut written = WrittenSelection {
            obligation: rule.obligation,
            max: rule.max,
            ..WrittenSelection::default()
        };
        let is_inherited = profile.selections.iter().any(|known| known.name == name);
        if let Some(selector) = field.selector
            && !is_inherited
        {
            let terms = Texts(vec![selector.term.to_owned()]);
            written.label = Some(phrase::with_article(name));
            written.element = Some(field.element);
            written.conditions = Some(BTreeMap::from([(selector.by, terms)]));
        }
        Ok((Spanned::new(key.span(), name.to_owned()), written))
    }

    fn add_selection(
        &self,
        profile: &mut Profile,
        key: &Key,
        written: WrittenSelection,
    ) -> Result<(), ParseError> {
        let mut known = profile.selections.iter();
        let position = match known.position(|known| known.name == *key.get_ref()) {
            Some(position) => position,
            None => {
                let selection = self.new_selection(profile, key, written.element)?;
                profile.selections.push(selection);
                profile.selections.len() - 1
            }
        };
        self.amend_selection(&mut profile.selections[position], key, written)
    }

    /// A selection that asks nothing yet.
    fn new_selection(
        &self,
        profile: &Profile,
        key: &Key,
        element: Option<Element>,
    ) -> Result<Selection, ParseError> {
        let name = key.get_ref();
        if profile.rule_names().any(|known| known == name) || !super::is_name(name) {
            let cause = format!(
                "{} cannot be the name of a selection. \
                 Choose another, of small letters and hyphens",
                phrase::quoted(name)
            );
            return Err(self.error(key.span(), cause));
        }
        let Some(element) = element else {
            return Err(self.error(key.span(), "a selection needs an element to select from"));
        };

        Ok(Selection {
            name: name.clone(),
            label: phrase::with_article(name),
            element,
            conditions: Vec::new(),
            datatype: None,
            obligation: Obligation::Optional,
            max: None,
            rules: Rules::default(),
        })
    }

    fn amend_selection(
        &self,
        selection: &mut Selection,
        key: &Key,
        written: WrittenSelection,
    ) -> Result<(), ParseError> {
        selection.element = written.element.unwrap_or(selection.element);
        selection.obligation = written.obligation.unwrap_or(selection.obligation);
        selection.datatype = written.datatype.or(selection.datatype);
        selection.max = written.max.or(selection.max);
        if let Some(label) = written.label {
            selection.label = label;
        }

        if let Some(conditions) = written.conditions {
            selection.conditions.clear();
            for (element, Texts(texts)) in conditions {
                if element.shape() == Shape::Group {
                    let cause = format!(
                        "`where` names {}, which is a group and has no value to compare",
                        element.name()
                    );
                    return Err(self.error(key.span(), cause));
                }
                selection.conditions.push((element, texts));
            }
        }

        for (key, rule) in written.elements {
            let element = self.field(&key)?.element;
            if !element.is_within(selection.element) {
                let whole = selection.element.name();
                let cause = format!("{} is not part of {whole}", element.name());
                return Err(self.error(key.span(), cause));
            }
            self.amend(&mut selection.rules, element, &key, rule)?;
        }
        Ok(())
    }
}

/// serde's complaint in plainer words. It gives an unknown name, and then the known ones, only as
/// text between backticks.
fn plainly(message: &str) -> String {
    let mut names = message.split('`').skip(1).step_by(2);
    let typed = match names.next() {
        Some(typed) if message.starts_with("unknown ") => typed,
        _ => return message.replace("usize", "a whole number"),
    };
    if typed.parse::<u8>().is_ok() {
        return "an element's number needs quotation marks, as in [elements.\"1.5\"]".to_owned();
    }

    let mut advice = phrase::suggestion(typed, names.clone());
    if advice.is_empty() {
        advice = format!(" Write {}", phrase::list(names, "or"));
    }
    format!("{} has no meaning here.{advice}", phrase::quoted(typed))
}
