//! A change as a value: what is to be done, and to which records.

use std::path::Path;

use super::{Amendment, Decisions, Details, ImportRequest, Outcome};
use crate::catalogue::{ConformRequest, DescribeRequest, ImportOptions};
use crate::edit::form::Form;
use crate::edit::{Annotation, Assignment, Column, Repair, Replacement, Transfer};
use crate::error::{Error, Result};
use crate::model::{ChangeId, Record, RecordId};
use crate::query::Query;
use crate::remedy::Remedy;
use crate::vocabulary::mapping::Mapping;

/// A change that can be previewed and applied, any number of times.
pub struct Edit(pub(super) Operation);

/// The records that an edit is for. To take them all, one must say so.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Records {
    /// Every record of the catalogue.
    All,
    /// Those that match a query, which must not be empty.
    Matching(Query),
    /// The record with this id, which must be there.
    One(RecordId),
}

/// How to run an edit. Start from the default and set what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EditOptions {
    /// The profile that values are written for and checked against, if not the default one.
    pub profile: Option<String>,
    /// How many records an [`Outcome`] lists one by one. Its totals always cover them all.
    pub records_listed: usize,
    /// What the history calls the change, if not just the kind of edit.
    pub command: Option<String>,
}

/// Every kind of edit.
pub(crate) enum Operation {
    /// A new record: a draft, which may be empty, with values assigned and then supplied.
    Add {
        draft: Record,
        values: Vec<Assignment>,
    },
    Set {
        records: Records,
        values: Vec<Assignment>,
    },
    Replace {
        records: Records,
        replacement: Replacement,
    },
    Transfer {
        records: Records,
        transfer: Transfer,
    },
    /// The text of a form, as a person has edited it.
    Revise {
        id: RecordId,
        form: Form,
        text: String,
    },
    Amend(Amendment),
    Annotate {
        id: RecordId,
        review: Annotation,
    },
    Classify(Decisions),
    Fix {
        records: Records,
        repairs: Vec<Repair>,
    },
    /// Mappings to apply to some records, and to remember for later imports.
    Map {
        records: Records,
        mappings: Vec<Mapping>,
    },
    Conform(ConformRequest),
    Merge {
        into: RecordId,
        others: Vec<RecordId>,
    },
    Delete {
        records: Records,
    },
    Import(ImportRequest),
    Describe(DescribeRequest),
    Undo {
        change: Option<ChangeId>,
        /// Whether to pass over what later work has touched, rather than refuse.
        partly: bool,
    },
}

impl Edit {
    /// Makes a record from values such as `title=Lava flows`, and adds what the profile expects a
    /// tool to supply.
    pub fn add(values: impl IntoIterator<Item: AsRef<str>>) -> Result<Self> {
        Ok(Self(Operation::Add {
            draft: Record::empty(),
            values: assignments(values, Assignment::parse_alone)?,
        }))
    }

    /// Changes fields: `type=exercise` replaces, `keyword+=lava` adds, `keyword-=lava` removes and
    /// `version=` clears.
    pub fn set(records: Records, values: impl IntoIterator<Item: AsRef<str>>) -> Result<Self> {
        Ok(Self(Operation::Set {
            records,
            values: assignments(values, Assignment::parse)?,
        }))
    }

    /// Replaces text within the values of one field, and leaves all else about them.
    pub fn replace(records: Records, field: &str, old: &str, new: &str) -> Result<Self> {
        let replacement = Replacement {
            column: Column::named(field)?,
            pairs: vec![(old.to_owned(), new.to_owned())],
            is_whole: false,
        };
        Ok(Self(Operation::Replace {
            records,
            replacement,
        }))
    }

    /// Repairs the faults that have only one right outcome. It supplies no value.
    pub fn fix(records: Records) -> Self {
        Self(Operation::Fix {
            records,
            repairs: Repair::chosen(&[], false),
        })
    }

    /// Unites records of one resource. `into` stays, with all that the others add.
    pub fn merge(into: RecordId, others: impl IntoIterator<Item = RecordId>) -> Self {
        Self(Operation::Merge {
            into,
            others: others.into_iter().collect(),
        })
    }

    /// Deletes records.
    pub fn delete(records: Records) -> Self {
        Self(Operation::Delete { records })
    }

    /// Adds or updates records from files, folders and packages.
    pub fn import(paths: impl IntoIterator<Item: AsRef<Path>>, options: &ImportOptions) -> Self {
        let paths = paths.into_iter().map(|path| path.as_ref().to_owned());
        Self(Operation::Import(ImportRequest::new(
            paths.collect(),
            options.clone(),
        )))
    }

    /// Reverses a change, or with `None` the last one that stands. It fails with
    /// [`Error::Conflicts`] if later work has touched the same records.
    pub fn undo(change: Option<ChangeId>) -> Self {
        Self(Operation::Undo {
            change,
            partly: false,
        })
    }
}

impl From<Operation> for Edit {
    fn from(operation: Operation) -> Self {
        Self(operation)
    }
}

impl std::fmt::Debug for Edit {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_tuple("Edit").field(&self.0.name()).finish()
    }
}

impl Operation {
    fn name(&self) -> &'static str {
        match self {
            Self::Add { .. } => "new",
            Self::Set { .. } | Self::Replace { .. } | Self::Transfer { .. } => "set",
            Self::Revise { .. } | Self::Amend(_) => "edit",
            Self::Annotate { .. } => "annotate",
            Self::Classify(_) => "suggest",
            Self::Fix { .. } => "fix",
            Self::Map { .. } => "map",
            Self::Conform(_) => "conform",
            Self::Merge { .. } => "merge",
            Self::Delete { .. } => "delete",
            Self::Import(_) => "import",
            Self::Describe(_) => "describe",
            Self::Undo { .. } => "undo",
        }
    }

    /// What the history calls the change, unless the caller has words of its own for it.
    pub(super) fn wording(&self, outcome: &Outcome) -> String {
        let name = self.name();
        match (self, &outcome.details) {
            (Self::Revise { id, .. } | Self::Annotate { id, .. }, _) => format!("{name} {id}"),
            (_, Details::Undo(undone)) => format!("{name} {}", undone.number),
            _ => name.to_owned(),
        }
    }
}

impl Records {
    /// For a change that takes every record unless it is given a query.
    pub(crate) fn all_or(query: Query) -> Self {
        if query == Query::all() {
            Self::All
        } else {
            Self::Matching(query)
        }
    }

    /// An empty query is refused, since it is more often a slip than a wish for every record.
    pub(crate) fn query(&self) -> Result<Query> {
        match self {
            Self::All => Ok(Query::all()),
            Self::One(id) => Ok(Query::of_record(*id)),
            Self::Matching(query) if *query == Query::all() => {
                Err(Error::refused("say which records", Remedy::ChooseRecords))
            }
            Self::Matching(query) => Ok(query.clone()),
        }
    }
}

impl Default for EditOptions {
    fn default() -> Self {
        Self {
            profile: None,
            records_listed: 20,
            command: None,
        }
    }
}

fn assignments(
    texts: impl IntoIterator<Item: AsRef<str>>,
    parse: fn(&str) -> Result<Assignment>,
) -> Result<Vec<Assignment>> {
    texts.into_iter().map(|text| parse(text.as_ref())).collect()
}
