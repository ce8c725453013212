//! Reading a profile's TOML. Every mistake is reported with its line.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::Deserialize;
use toml::Spanned;

use super::datatype::Form;
use super::rule::{Rules, Texts};
use super::{Obligation, Profile, Rule, Selection};
use crate::model::{Element, Field, Lines, Shape};
use crate::syntax::ParseError;
use crate::text::phrase;
use crate::vocabulary::Shelf;

type Key = Spanned<String>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Content {
    name: Option<Key>,
    title: Option<String>,
    origin: Option<String>,
    extends: Option<Key>,
    #[serde(default)]
    elements: BTreeMap<Key, Rule>,
    #[serde(default)]
    selections: BTreeMap<Key, WrittenSelection>,
}

/// One with the name of an inherited selection amends it.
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

pub(super) struct ProfileFile {
    content: Content,
    lines: Lines,
}

struct Context<'a> {
    lines: &'a Lines,
    shelf: &'a Shelf,
}

impl ProfileFile {
    pub(super) fn read(text: &str) -> Result<Self, ParseError> {
        let lines = Lines::of(text, 1);
        match toml::from_str(text) {
            Ok(content) => Ok(Self { content, lines }),
            Err(error) => Err(ParseError::at(
                error.span().map(|span| lines.at(span.start)),
                plainly(error.message()),
            )),
        }
    }

    /// With its line.
    pub(super) fn name(&self) -> Option<(&str, u64)> {
        self.content.name.as_ref().map(|key| self.located(key))
    }

    /// With its line.
    pub(super) fn extends(&self) -> Option<(&str, u64)> {
        self.content.extends.as_ref().map(|key| self.located(key))
    }

    fn located<'a>(&self, key: &'a Key) -> (&'a str, u64) {
        (key.get_ref(), self.lines.at(key.span().start))
    }

    pub(super) fn over(
        self,
        base: Option<Profile>,
        name: &str,
        shelf: &Shelf,
    ) -> Result<Profile, ParseError> {
        let Content {
            title,
            origin,
            elements,
            selections,
            ..
        } = self.content;
        let (extends, title) = (
            base.as_ref().map(|base| base.name.clone()),
            title.unwrap_or_default(),
        );
        let mut profile = Profile {
            name: name.to_owned(),
            title,
            origin,
            extends,
            ..base.unwrap_or_default()
        };
        let context = Context {
            lines: &self.lines,
            shelf,
        };
        let mut selections: Vec<(Key, WrittenSelection)> = selections.into_iter().collect();
        for (key, rule) in elements {
            match context.field(&key)? {
                field if field.selector.is_some() => {
                    selections.push(context.as_selection(&key, field, rule, &profile)?)
                }
                field => context.amend(&mut profile.rules, field.element, &key, rule)?,
            }
        }
        selections.sort_by_key(|(key, _)| key.span().start);
        selections
            .into_iter()
            .try_for_each(|(key, written)| context.add_selection(&mut profile, &key, written))?;
        Ok(profile)
    }
}

impl Context<'_> {
    fn error(&self, span: Range<usize>, cause: impl Into<String>) -> ParseError {
        ParseError::at(self.lines.at(span.start), cause)
    }

    fn field(&self, key: &Key) -> Result<Field, ParseError> {
        Field::find(key.get_ref())
            .ok_or_else(|| self.error(key.span(), Field::unknown(key.get_ref()).to_string()))
    }

    fn amend(
        &self,
        rules: &mut Rules,
        element: Element,
        key: &Key,
        rule: Rule,
    ) -> Result<(), ParseError> {
        if let Some((names, unknown)) = rule.vocabularies.as_ref().zip(
            rule.vocabularies()
                .iter()
                .find(|name| self.shelf.get(name).is_none()),
        ) {
            return Err(self.error(names.span(), self.shelf.unknown(unknown)));
        }
        if element.shape() == Shape::Group && rule.is_about_values() {
            let parts = phrase::list(element.children().iter().map(|child| child.name()), "or");
            return Err(self.error(
                key.span(),
                format!(
                    "{} is a group, with no values of its own. Put this rule on {parts}",
                    element.name()
                ),
            ));
        }
        rules.amend(element, rule);
        if rules.of(element).depends_on.is_some() != rules.of(element).terms_by.is_some() {
            return Err(self.error(key.span(), "depends-on and terms-by only work together"));
        }
        Ok(())
    }

    /// `publisher` and the like stand for the selections that they make.
    fn as_selection(
        &self,
        key: &Key,
        field: Field,
        rule: Rule,
        profile: &Profile,
    ) -> Result<(Key, WrittenSelection), ParseError> {
        if rule.is_about_values() {
            let cause = format!(
                "{} takes only obligation and max here. Other rules go in a selection",
                field.name()
            );
            return Err(self.error(key.span(), cause));
        }
        let mut written = WrittenSelection {
            obligation: rule.obligation,
            max: rule.max,
            ..WrittenSelection::default()
        };
        if let Some(selector) = field.selector.filter(|_| {
            profile
                .selections
                .iter()
                .all(|known| known.name != field.name())
        }) {
            written.label = Some(phrase::with_article(field.name()));
            written.element = Some(field.element);
            written.conditions = Some(BTreeMap::from([(
                selector.by,
                Texts(vec![selector.term.to_owned()]),
            )]));
        }
        Ok((Spanned::new(key.span(), field.name().to_owned()), written))
    }

    fn add_selection(
        &self,
        profile: &mut Profile,
        key: &Key,
        written: WrittenSelection,
    ) -> Result<(), ParseError> {
        let name = key.get_ref();
        let position = profile
            .selections
            .iter()
            .position(|known| known.name == *name)
            .unwrap_or(profile.selections.len());
        if position == profile.selections.len() {
            if profile.rule_names().any(|known| known == name) || !super::rulebook::is_name(name) {
                return Err(self.error(
                    key.span(),
                    format!(
                        "{} cannot be the name of a selection. Choose another, of small letters and hyphens",
                        phrase::quoted(name)
                    ),
                ));
            }
            let element = written.element.ok_or_else(|| {
                self.error(key.span(), "a selection needs an element to select from")
            })?;
            let (label, obligation, rules) = (
                phrase::with_article(name),
                Obligation::Optional,
                Rules::default(),
            );
            profile.selections.push(Selection {
                name: name.clone(),
                label,
                element,
                conditions: Vec::new(),
                datatype: None,
                obligation,
                max: None,
                rules,
            });
        }
        let selection = &mut profile.selections[position];
        written
            .label
            .into_iter()
            .for_each(|label| selection.label = label);
        written.conditions.into_iter().for_each(|all| {
            selection.conditions = all
                .into_iter()
                .map(|(element, texts)| (element, texts.0))
                .collect()
        });

        selection.element = written.element.unwrap_or(selection.element);
        selection.obligation = written.obligation.unwrap_or(selection.obligation);
        (selection.datatype, selection.max) = (
            written.datatype.or(selection.datatype),
            written.max.or(selection.max),
        );
        if let Some((group, _)) = selection
            .conditions
            .iter()
            .find(|(element, _)| element.shape() == Shape::Group)
        {
            return Err(self.error(
                key.span(),
                format!(
                    "`where` names {}, which is a group and has no value to compare",
                    group.name()
                ),
            ));
        }
        for (key, rule) in written.elements {
            let element = self.field(&key)?.element;
            if !element.is_within(selection.element) {
                return Err(self.error(
                    key.span(),
                    format!(
                        "{} is not part of {}",
                        element.name(),
                        selection.element.name()
                    ),
                ));
            }
            self.amend(&mut selection.rules, element, &key, rule)?;
        }
        Ok(())
    }
}

/// serde's complaint about an unknown name, with the nearest known one in place of the whole list.
fn plainly(message: &str) -> String {
    let mut names = message.split('`').skip(1).step_by(2);
    match names.next().filter(|_| message.starts_with("unknown ")) {
        Some(number) if number.parse::<u8>().is_ok() => {
            "an element's number needs quotation marks, as in [elements.\"1.5\"]".to_owned()
        }
        Some(typed) => match phrase::suggestion(typed, names.clone()) {
            nothing if nothing.is_empty() => {
                format!(
                    "{} has no meaning here. Write {}",
                    phrase::quoted(typed),
                    phrase::list(names, "or")
                )
            }
            suggestion => format!("{} has no meaning here.{suggestion}", phrase::quoted(typed)),
        },
        None => message.replace("usize", "a whole number"),
    }
}
