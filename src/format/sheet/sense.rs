//! One thing that a column may be, and how sure that is.

use serde::Deserialize;

use super::Target;
use crate::edit::Column;
use crate::model::{Element, Field};

/// How sure a reading of a column is. The weakest comes first.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Strength {
    /// The header is likelier to be about something else, as "Journal Title" is.
    LastResort,
    /// Only the values suggest it.
    Guess,
    /// The header allows it.
    Hint,
    /// The header says it with a word that has other uses, such as "Name".
    Second,
    /// The header says it among other words, as "Course URL" does.
    Worded,
    /// The header says just this.
    #[default]
    Named,
    /// The user chose it.
    Chosen,
}

/// One thing that a column may be.
#[derive(Clone, Debug)]
pub(super) struct Sense {
    pub(super) target: Target,
    /// The role of its people or dates, or the kind of its relations.
    pub(super) term: Option<&'static str>,
    pub(super) strength: Strength,
    /// If there are any, it holds only in a sheet that also has one of these headers.
    pub(super) beside: &'static [String],
}

impl Sense {
    pub(super) fn new(target: Target, strength: Strength) -> Self {
        Self {
            target,
            term: None,
            strength,
            beside: &[],
        }
    }

    pub(super) fn of_element(element: Element, strength: Strength) -> Option<Self> {
        Self::of_field(element.into(), strength)
    }

    pub(super) fn of_field(field: Field, strength: Strength) -> Option<Self> {
        let column = Column::of(field, None).ok()?;
        Some(Self::new(Target::Column(column), strength))
    }

    /// Whether the header says it, rather than merely allows it.
    pub(super) fn is_stated(&self) -> bool {
        self.strength >= Strength::Second
    }
}
