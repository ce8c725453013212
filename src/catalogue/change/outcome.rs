//! What an edit did, or would do, as data.

use std::fmt;

use crate::catalogue::{ConformSummary, DescribeSummary, ImportSummary, Logged};
use crate::edit::{FieldConflict, Occasion, Repair};
use crate::model::difference::Difference;
use crate::model::{ChangeId, Conflict, RecordId, Revision};
use crate::text::phrase;

/// What an edit did, or in a preview what it would do.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The number of records that are new.
    pub added: u64,
    /// The number of records whose content changed.
    pub changed: u64,
    /// The number of records that were deleted.
    pub deleted: u64,
    /// The number of deleted records that were brought back.
    pub restored: u64,
    /// The first of those records, one by one.
    pub records: Vec<RecordDifference>,
    /// What happened to each field, over all the changed records.
    pub fields: Vec<FieldTotal>,
    /// What a person should know before agreeing.
    pub notices: Vec<Notice>,
    /// The line that the history gives it, such as `changed 3 records`.
    pub summary: String,
    /// What to give [`Catalogue::apply`](crate::Catalogue::apply), to have just this done.
    pub basis: Basis,
    /// The number of the change. It is `None` in a preview, and if there was nothing to change.
    pub change: Option<ChangeId>,
    /// How many records the edit looked at.
    pub(crate) matched: u64,
    pub(crate) is_applied: bool,
    pub(crate) details: Details,
}

/// What happened to one record.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RecordDifference {
    /// The record. In a preview, a new record's id is only the one that is next now.
    pub id: RecordId,
    /// Its title, as it was if it had one before.
    pub title: String,
    /// Whether it came, went or changed.
    pub effect: Effect,
    /// For a changed record, each field that differs.
    pub fields: Vec<Difference>,
}

/// The ways in which an edit can touch a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effect {
    /// It is new.
    Added,
    /// It has other content.
    Changed,
    /// It is gone, with all its values.
    Deleted,
    /// It had been deleted, and is back.
    Restored,
}

/// What happened to one field, over all the changed records.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FieldTotal {
    /// The name of the field.
    pub field: String,
    /// The number of records in which it changed.
    pub records: u64,
    /// The number of values that went, or gave way to others.
    pub removed: u64,
    /// The number of values that came.
    pub added: u64,
}

/// Something that a person should know about an edit. It displays as a clause or a sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Notice {
    /// Records have an error under the profile that they did not have before.
    #[non_exhaustive]
    NewError {
        /// The field that is at fault.
        field: String,
        /// The number of records with an error of this kind.
        records: u64,
        /// The first of them.
        first: RecordId,
        /// What is wrong with that one.
        message: String,
    },
    /// A merge had no room for a value, since the record that stays has its own.
    #[non_exhaustive]
    LeftOut {
        /// The record that had the value.
        record: RecordId,
        /// The name of its field.
        field: String,
        /// The value.
        value: String,
    },
    /// This record is private, and a merge puts what it holds into a public one.
    BecomesPublic(RecordId),
    /// This record is public, and a merge puts what it holds into a private one.
    BecomesPrivate(RecordId),
    /// An undoing left this alone.
    Conflict(Conflict),
    /// The profile wants a value that would come from a setting, which is empty.
    #[non_exhaustive]
    MissingSetting {
        /// The setting's name.
        key: String,
        /// What it holds.
        meaning: String,
    },
}

/// What a preview rested on: the records that it touched, as they were and as they would be.
///
/// It also holds the identifiers that the preview made up, which is why it can be used only once.
#[derive(Debug)]
pub struct Basis {
    pub(super) digest: u128,
    pub(crate) occasion: Occasion,
}

/// What only one kind of edit has to tell.
#[derive(Debug, Default)]
pub(crate) enum Details {
    #[default]
    None,
    /// The new record's errors under the profile of this name.
    Addition {
        id: RecordId,
        title: String,
        profile: String,
        errors: Vec<String>,
    },
    /// What is wrong with an edited form. Nothing of it was taken.
    Mistakes(Vec<String>),
    /// The fields that an amendment and later work have both changed, and the revision that the
    /// record has now. Nothing of the amendment was taken.
    Conflicts(Vec<FieldConflict>, Revision),
    Repairs {
        kinds: Vec<RepairTotal>,
        profile: String,
        errors_removed: u64,
    },
    /// How many of the mappings were not remembered already.
    Mappings {
        new: u64,
    },
    Conformance(ConformSummary),
    Import(ImportSummary),
    Describe(DescribeSummary),
    /// The change that was undone.
    Undo(Logged),
}

/// What one kind of repair did.
#[derive(Debug)]
pub(crate) struct RepairTotal {
    pub(crate) repair: Repair,
    pub(crate) records: u64,
    /// The first of those records.
    pub(crate) examples: Vec<RecordDifference>,
}

impl Outcome {
    /// The number of records that were there before, and are touched.
    pub fn altered(&self) -> u64 {
        self.changed + self.deleted + self.restored
    }

    /// For an import, its own figures and its problems.
    pub fn import(&self) -> Option<&ImportSummary> {
        match &self.details {
            Details::Import(summary) => Some(summary),
            _ => None,
        }
    }
}

impl Basis {
    /// A copy to keep while the outcome is shown. Only one of the two may be applied.
    pub(crate) fn for_later(&self) -> Self {
        Self {
            digest: self.digest,
            occasion: self.occasion.clone(),
        }
    }
}

impl PartialEq for Basis {
    fn eq(&self, other: &Self) -> bool {
        self.digest == other.digest
    }
}

impl FieldTotal {
    /// As in `keyword gains 3 values in 2 records`.
    pub(crate) fn in_words(&self) -> String {
        let mut parts = Vec::new();
        if self.removed > 0 {
            parts.push(format!("loses {}", phrase::counted(self.removed, "value")));
        }
        if self.added > 0 {
            parts.push(format!("gains {}", phrase::counted(self.added, "value")));
        }
        if parts.is_empty() {
            parts.push("has its values in another order".to_owned());
        }

        format!(
            "{} {} in {}",
            self.field,
            phrase::list(parts, "and"),
            phrase::counted(self.records, "record")
        )
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NewError {
                records: 1,
                first,
                message,
                ..
            } => {
                write!(formatter, "record {first}: {message}")
            }
            Self::NewError {
                records,
                first,
                message,
                ..
            } => {
                let others = phrase::counted(records - 1, "other");
                write!(formatter, "record {first} and {others}: {message}")
            }
            Self::LeftOut {
                record,
                field,
                value,
            } => write!(
                formatter,
                "{field} \"{value}\" of record {record}, since the record that stays has its own"
            ),
            Self::BecomesPublic(id) => {
                write!(
                    formatter,
                    "record {id} is not public, but what it adds will be"
                )
            }
            Self::BecomesPrivate(id) => write!(
                formatter,
                "record {id} is public, but the merged record's status keeps it from being served"
            ),
            Self::Conflict(conflict) => conflict.fmt(formatter),
            Self::MissingSetting { meaning, .. } => {
                write!(formatter, "{meaning} is needed for this profile")
            }
        }
    }
}
