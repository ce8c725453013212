//! What a check finds, and which value of the record it is about.

use std::fmt;

use super::{Profile, Selection};
use crate::model::Element;
use crate::remedy::Remedy;

/// How grave a finding is. The gravest sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The record would be turned away.
    Error,
    /// The record would be accepted, but something may be lost or misread.
    Warning,
    /// The record could be more useful.
    Advice,
}

/// One way in which a record falls short of a profile.
#[derive(Clone, Debug)]
pub(crate) struct Finding<'p> {
    pub(crate) severity: Severity,
    pub(crate) element: Element,
    pub(crate) rule: RuleKind<'p>,
    /// The value at fault, with a person given by name. Something missing or repeated has none.
    pub(crate) value: Option<String>,
    pub(crate) position: Position,
    pub(crate) message: String,
    pub(crate) remedy: Option<Remedy>,
    /// The line in the source, or 0 for a stored record.
    pub(crate) line: u32,
}

/// Where in its record a finding is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Position {
    /// The place of each node among its siblings, from below the root. For something missing, it
    /// leads to the container that lacks it.
    pub(crate) path: Vec<usize>,
    /// Which of that node's values is at fault, if one is.
    pub(crate) value: Option<usize>,
}

/// The rule that a finding says is broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum RuleKind<'p> {
    Required,
    Recommended,
    Unused,
    Occurrences,
    Length,
    Datatype,
    LanguageTag,
    Pattern,
    Vocabulary,
    Dependency,
    Structure,
    Syntax,
    /// The profile's selection with this name, such as `publisher`, has too few or too many.
    Selection(&'p str),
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

impl Finding<'_> {
    /// Whether something is wrong, rather than missing.
    pub(crate) fn is_about_a_value(&self) -> bool {
        !self.rule.is_about_presence()
    }
}

impl Position {
    /// Whether this is at one value of the node that `path` leads to, or anywhere below that node.
    /// A column's slot has the two arguments.
    pub(crate) fn is_within(&self, path: &[usize], value: usize) -> bool {
        if self.path == path {
            self.value.is_none_or(|own| own == value)
        } else {
            self.path.starts_with(path)
        }
    }
}

impl<'p> RuleKind<'p> {
    /// The rules that every profile has.
    const STANDARD: [Self; 12] = [
        Self::Required,
        Self::Recommended,
        Self::Unused,
        Self::Occurrences,
        Self::Length,
        Self::Datatype,
        Self::LanguageTag,
        Self::Pattern,
        Self::Vocabulary,
        Self::Dependency,
        Self::Structure,
        Self::Syntax,
    ];

    /// The name that listings and queries use.
    pub(crate) fn name(self) -> &'p str {
        match self {
            Self::Required => "required",
            Self::Recommended => "recommended",
            Self::Unused => "unused",
            Self::Occurrences => "occurrences",
            Self::Length => "length",
            Self::Datatype => "datatype",
            Self::LanguageTag => "language-tag",
            Self::Pattern => "pattern",
            Self::Vocabulary => "vocabulary",
            Self::Dependency => "dependency",
            Self::Structure => "structure",
            Self::Syntax => "syntax",
            Self::Selection(name) => name,
        }
    }

    /// Whether the rule asks for something to be there, whatever it says.
    pub(crate) fn is_about_presence(self) -> bool {
        matches!(
            self,
            Self::Required | Self::Recommended | Self::Selection(_)
        )
    }

    /// What is wrong with an element that breaks the rule.
    fn fault(self) -> &'static str {
        match self {
            Self::Required | Self::Recommended => "is missing",
            Self::Unused => "has no place in the profile",
            Self::Occurrences => "is given too often",
            Self::Length => "is too long",
            Self::Datatype | Self::Pattern => "has the wrong form",
            Self::LanguageTag => "is marked with no real language",
            Self::Vocabulary => "has a term that is not on the list",
            Self::Dependency => "does not go with the value beside it",
            Self::Structure => "holds something that LOM has no place for",
            Self::Syntax => "could not be read as it was written",
            Self::Selection(_) => "is wrong",
        }
    }
}

impl fmt::Display for RuleKind<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl Profile {
    /// What all findings of one rule at one element have in common.
    pub(crate) fn problem(&self, element: Element, rule: RuleKind) -> String {
        if let Some(selection) = self.selection_of(rule) {
            return match selection.max {
                Some(_) => format!("Lacks {}, or has too many", selection.label),
                None => format!("Lacks {}", selection.label),
            };
        }

        format!("{} {}", element.label(), rule.fault())
    }

    /// The selection that a rule is about, if it is about one.
    pub(crate) fn selection_of(&self, rule: RuleKind) -> Option<&Selection> {
        let RuleKind::Selection(name) = rule else {
            return None;
        };
        self.selections.iter().find(|known| known.name == name)
    }

    /// The names of all the rules that a record can break.
    pub(crate) fn rule_names(&self) -> impl Iterator<Item = &str> {
        let standard = RuleKind::STANDARD.into_iter().map(RuleKind::name);
        let selections = self.selections.iter().map(|known| known.name.as_str());
        standard.chain(selections)
    }
}
