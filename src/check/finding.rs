//! What a check finds.

use crate::model::Element;

/// Gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Severity {
    /// The record would be turned away.
    Error,
    Warning,
    Advice,
}

#[derive(Clone, Debug)]
pub(crate) struct Finding<'p> {
    pub(crate) severity: Severity,
    pub(crate) element: Element,
    /// The kind of rule, or the name of a selection.
    pub(crate) rule: &'p str,
    pub(crate) message: String,
    /// In the source, or 0 for a stored record.
    pub(crate) line: u32,
}

impl Finding<'_> {
    /// Whether a value is wrong, rather than missing.
    pub(crate) fn is_about_a_value(&self) -> bool {
        !matches!(self.rule, "required" | "recommended")
            && RULES.iter().any(|(name, _)| *name == self.rule)
    }
}

impl Severity {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Advice => "advice",
        }
    }
}

/// The kinds of rule, with what is wrong with an element that breaks each.
const RULES: [(&str, &str); 12] = [
    ("required", "is missing"),
    ("recommended", "is missing"),
    ("unused", "has no place in the profile"),
    ("occurrences", "is given too often"),
    ("length", "is too long"),
    ("datatype", "has the wrong form"),
    ("language-tag", "is marked with no real language"),
    ("pattern", "has the wrong form"),
    ("vocabulary", "has a term that is not on the list"),
    ("dependency", "does not go with the value beside it"),
    ("structure", "holds something that LOM has no place for"),
    ("syntax", "could not be read as it was written"),
];

impl super::Profile {
    /// What all findings of one rule at one element have in common.
    pub(crate) fn problem(&self, element: Element, rule: &str) -> String {
        match self
            .selections
            .iter()
            .find(|selection| selection.name == rule)
        {
            Some(selection) if selection.max.is_some() => {
                format!("Lacks {}, or has too many", selection.label)
            }
            Some(selection) => format!("Lacks {}", selection.label),
            None => format!(
                "{} {}",
                element.label(),
                RULES
                    .iter()
                    .find(|(name, _)| *name == rule)
                    .map_or("is wrong", |(_, fault)| fault)
            ),
        }
    }

    pub(crate) fn rule_names(&self) -> impl Iterator<Item = &str> {
        RULES.iter().map(|(name, _)| *name).chain(
            self.selections
                .iter()
                .map(|selection| selection.name.as_str()),
        )
    }
}
