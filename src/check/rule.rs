//! What a profile asks of one element.

use std::collections::BTreeMap;

use regex::Regex;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer};
use toml::Spanned;

use super::datatype::Form;
use super::{RuleKind, Severity};
use crate::model::Element;
use crate::text::phrase;

/// Weakest first.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Obligation {
    Unused,
    #[default]
    Optional,
    Recommended,
    #[serde(alias = "mandatory")]
    Required,
}

/// How the absence of something that a profile asks for is reported.
pub(super) struct Demand {
    pub(super) severity: Severity,
    pub(super) rule: RuleKind<'static>,
    /// What the profile does, as in "jorum requires it".
    pub(super) verb: &'static str,
}

/// Whatever is not given is inherited. `docs/profiles.md` explains each part.
#[derive(Clone, Default, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Rule {
    pub(crate) obligation: Option<Obligation>,
    pub(crate) max: Option<usize>,
    pub(super) advised_max: Option<usize>,
    pub(super) max_length: Option<usize>,
    pub(super) advised_length: Option<usize>,
    pub(super) advised_words: Option<usize>,
    pub(super) datatype: Option<Form>,
    pub(super) advised_datatype: Option<Form>,
    pub(super) pattern: Option<Pattern>,
    pub(super) pattern_means: Option<String>,
    pub(super) vocabularies: Option<Spanned<Texts>>,
    pub(super) terms: Option<Texts>,
    pub(super) also: Option<Texts>,
    pub(super) discouraged: Option<Texts>,
    pub(super) depends_on: Option<Element>,
    pub(super) terms_by: Option<BTreeMap<String, Texts>>,
    pub(super) default: Option<Texts>,
    pub(crate) supplied: Option<Supplied>,
    pub(crate) guidance: Option<String>,
}

/// A value that the tagging tool makes.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Supplied {
    Uri,
    /// A short identifier.
    Code,
    SupplierCode,
    Institution,
    Today,
    /// lomcat's name and version.
    Tool,
}

/// A rule for each element.
#[derive(Clone)]
pub(crate) struct Rules(Vec<Rule>);

/// One text or a list of them.
#[derive(Clone, Default)]
pub(super) struct Texts(pub(super) Vec<String>);

/// It must match the whole value.
#[derive(Clone)]
pub(super) struct Pattern {
    pub(super) written: String,
    pub(super) regex: Regex,
}

impl Obligation {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Unused => "unused",
            Self::Optional => "optional",
            Self::Recommended => "recommended",
            Self::Required => "required",
        }
    }

    /// What is said of an absence, if anything is.
    pub(super) fn demand(self) -> Option<Demand> {
        match self {
            Self::Required => Some(Demand {
                severity: Severity::Error,
                rule: RuleKind::Required,
                verb: "requires",
            }),
            Self::Recommended => Some(Demand {
                severity: Severity::Warning,
                rule: RuleKind::Recommended,
                verb: "recommends",
            }),
            Self::Optional | Self::Unused => None,
        }
    }
}

impl Rule {
    pub(crate) fn obligation(&self) -> Obligation {
        self.obligation.unwrap_or_default()
    }

    pub(crate) fn vocabularies(&self) -> &[String] {
        self.vocabularies
            .as_ref()
            .map_or(&[], |names| &names.get_ref().0)
    }

    /// The only terms allowed, if the profile lists them itself.
    pub(crate) fn terms(&self) -> &[String] {
        Texts::of(&self.terms)
    }

    pub(crate) fn defaults(&self) -> &[String] {
        Texts::of(&self.default)
    }

    pub(super) fn over(self, base: Self) -> Self {
        Self {
            obligation: self.obligation.or(base.obligation),
            max: self.max.or(base.max),
            advised_max: self.advised_max.or(base.advised_max),
            max_length: self.max_length.or(base.max_length),
            advised_length: self.advised_length.or(base.advised_length),
            advised_words: self.advised_words.or(base.advised_words),
            datatype: self.datatype.or(base.datatype),
            advised_datatype: self.advised_datatype.or(base.advised_datatype),
            pattern_means: self
                .pattern_means
                .or(base.pattern_means.filter(|_| self.pattern.is_none())),
            pattern: self.pattern.or(base.pattern),
            vocabularies: self.vocabularies.or(base.vocabularies),
            terms: self.terms.or(base.terms),
            also: self.also.or(base.also),
            discouraged: self.discouraged.or(base.discouraged),
            depends_on: self.depends_on.or(base.depends_on),
            terms_by: self.terms_by.or(base.terms_by),
            default: self.default.or(base.default),
            supplied: self.supplied.or(base.supplied),
            guidance: self.guidance.or(base.guidance),
        }
    }

    /// Whether it has a part that only makes sense for values.
    pub(super) fn is_about_values(&self) -> bool {
        let lists = [&self.terms, &self.also, &self.discouraged, &self.default];
        [self.max_length, self.advised_length, self.advised_words]
            .iter()
            .any(Option::is_some)
            || self.datatype.or(self.advised_datatype).is_some()
            || lists.iter().any(|list| list.is_some())
            || self.pattern.is_some()
            || self.supplied.is_some()
            || self.vocabularies.is_some()
    }

    /// Whether the profile says nothing of the element.
    pub(crate) fn is_empty(&self) -> bool {
        self.obligation.is_none() && self.guidance.is_none() && self.describe().is_empty()
    }

    /// The limits, in words.
    pub(crate) fn describe(&self) -> Vec<String> {
        let limit = |hard: Option<usize>, advised: Option<usize>, unit: &str| {
            let advised = advised.map(|count| format!("best at most {count}{unit}"));
            hard.map(|count| format!("at most {count}{unit}"))
                .or(advised)
        };
        let listed = |start: &str, texts: &[String]| {
            (!texts.is_empty()).then(|| format!("{start} {}", phrase::list(texts, "or")))
        };
        let parts = [
            limit(self.max, self.advised_max, ""),
            limit(self.max_length, self.advised_length, " characters"),
            self.advised_words
                .map(|count| format!("about {count} words")),
            self.datatype.map(|form| form.noun().to_owned()).or(self
                .advised_datatype
                .map(|form| format!("best {}", form.noun()))),
            self.pattern_meaning(),
            listed("from", self.vocabularies()),
            listed("only", Texts::of(&self.terms)),
            listed("also", Texts::of(&self.also)),
            listed("best not", Texts::of(&self.discouraged)),
            self.depends_on
                .map(|sibling| format!("depends on {}", sibling.name())),
            self.supplied.map(|_| "supplied".to_owned()),
        ];
        parts.into_iter().flatten().collect()
    }

    pub(super) fn pattern_meaning(&self) -> Option<String> {
        self.pattern.as_ref().map(|pattern| {
            self.pattern_means
                .clone()
                .unwrap_or_else(|| format!("text of the form {}", pattern.written))
        })
    }
}

impl Default for Rules {
    fn default() -> Self {
        Self(vec![Rule::default(); 1 + Element::all().count()])
    }
}

impl Rules {
    pub(crate) fn of(&self, element: Element) -> &Rule {
        &self.0[element.index()]
    }

    pub(super) fn amend(&mut self, element: Element, rule: Rule) {
        let held = &mut self.0[element.index()];
        *held = rule.over(std::mem::take(held));
    }
}

impl Texts {
    pub(super) fn of(texts: &Option<Self>) -> &[String] {
        texts.as_ref().map_or(&[], |texts| &texts.0)
    }
}

impl<'de> Deserialize<'de> for Texts {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(
            untagged,
            expecting = "expected a text in quotation marks, or a list of them in square brackets"
        )]
        enum Written {
            One(String),
            Several(Vec<String>),
        }
        Ok(Self(match Written::deserialize(deserializer)? {
            Written::One(text) => vec![text],
            Written::Several(texts) => texts,
        }))
    }
}

impl<'de> Deserialize<'de> for Pattern {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let written = String::deserialize(deserializer)?;
        let regex = Regex::new(&written)
            .and_then(|_| Regex::new(&format!("^(?:{written})$")))
            .map_err(|error| {
                let error = error.to_string();
                D::Error::custom(format!(
                    "the pattern cannot be read: {}",
                    error.rsplit("error: ").next().unwrap_or(&error)
                ))
            })?;
        Ok(Self { written, regex })
    }
}
