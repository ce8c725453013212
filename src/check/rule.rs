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

/// How much a profile wants an element. The weakest sorts first.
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

/// What a profile asks of one element. Whatever is not given is inherited. `docs/profiles.md`
/// explains each part.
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

/// A value that lomcat makes by itself.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Supplied {
    Uri,
    /// A URI of no more than 40 characters.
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

/// A regular expression that must match the whole value.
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

    /// This rule, with what it does not say taken from `base`.
    pub(super) fn over(self, base: Self) -> Self {
        // The explanation of one pattern does not fit another.
        let pattern_means = match self.pattern {
            Some(_) => self.pattern_means,
            None => self.pattern_means.or(base.pattern_means),
        };

        Self {
            obligation: self.obligation.or(base.obligation),
            max: self.max.or(base.max),
            advised_max: self.advised_max.or(base.advised_max),
            max_length: self.max_length.or(base.max_length),
            advised_length: self.advised_length.or(base.advised_length),
            advised_words: self.advised_words.or(base.advised_words),
            datatype: self.datatype.or(base.datatype),
            advised_datatype: self.advised_datatype.or(base.advised_datatype),
            pattern_means,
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
        self.max_length.is_some()
            || self.advised_length.is_some()
            || self.advised_words.is_some()
            || self.datatype.is_some()
            || self.advised_datatype.is_some()
            || self.pattern.is_some()
            || self.vocabularies.is_some()
            || self.terms.is_some()
            || self.also.is_some()
            || self.discouraged.is_some()
            || self.default.is_some()
            || self.supplied.is_some()
    }

    /// Whether the profile says nothing of the element.
    pub(crate) fn is_empty(&self) -> bool {
        self.obligation.is_none() && self.guidance.is_none() && self.describe().is_empty()
    }

    /// The limits, in words.
    pub(crate) fn describe(&self) -> Vec<String> {
        let mut parts = Vec::new();

        if let Some(count) = self.max {
            parts.push(format!("at most {count}"));
        } else if let Some(count) = self.advised_max {
            parts.push(format!("best at most {count}"));
        }
        if let Some(count) = self.max_length {
            parts.push(format!("at most {count} characters"));
        } else if let Some(count) = self.advised_length {
            parts.push(format!("best at most {count} characters"));
        }
        if let Some(count) = self.advised_words {
            parts.push(format!("about {count} words"));
        }

        if let Some(form) = self.datatype {
            parts.push(form.noun().to_owned());
        } else if let Some(form) = self.advised_datatype {
            parts.push(format!("best {}", form.noun()));
        }
        if let Some(meaning) = self.pattern_meaning() {
            parts.push(meaning);
        }

        let lists = [
            ("from", self.vocabularies()),
            ("only", self.terms()),
            ("also", Texts::of(&self.also)),
            ("best not", Texts::of(&self.discouraged)),
        ];
        for (start, texts) in lists {
            if !texts.is_empty() {
                parts.push(format!("{start} {}", phrase::list(texts, "or")));
            }
        }

        if let Some(sibling) = self.depends_on {
            parts.push(format!("depends on {}", sibling.name()));
        }
        if self.supplied.is_some() {
            parts.push("supplied".to_owned());
        }
        parts
    }

    /// What the pattern asks for, in the profile's own words if it has any.
    pub(super) fn pattern_meaning(&self) -> Option<String> {
        let pattern = self.pattern.as_ref()?;
        Some(match &self.pattern_means {
            Some(meaning) => meaning.clone(),
            None => format!("text of the form {}", pattern.written),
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

    pub(super) fn use_vocabulary(&self, name: &str) -> bool {
        let mut used = self.0.iter().flat_map(Rule::vocabularies);
        used.any(|used| used.eq_ignore_ascii_case(name))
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

        // The pattern is first compiled alone, since a stray bracket could pair with one of ours.
        let compiled = Regex::new(&written).and_then(|_| Regex::new(&format!("^(?:{written})$")));
        match compiled {
            Ok(regex) => Ok(Self { written, regex }),
            Err(error) => {
                let report = error.to_string();
                let cause = report.rsplit("error: ").next().unwrap_or(&report);
                let message = format!("the pattern cannot be read: {cause}");
                Err(D::Error::custom(message))
            }
        }
    }
}
