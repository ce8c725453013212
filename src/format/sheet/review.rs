//! The rows of a sheet that lomcat exported, which name their records by id and revision.

use std::sync::Arc;

use foldhash::HashMap;

use super::Target;
use super::plan::Plan;
use crate::edit::Column;
use crate::edit::typed::Typing;
use crate::format::{Document, Found, Incoming};
use crate::model::{Place, RecordId, Revision};
use crate::syntax::Row;
use crate::text::phrase;

/// A row of a sheet that lomcat exported.
pub(crate) struct Review {
    pub(crate) id: RecordId,
    pub(crate) revision: Revision,
    row: Row,
    plan: Arc<Plan>,
    document: Document,
}

impl Review {
    pub(crate) fn place(&self) -> Place {
        self.document.place(Some(self.row.number))
    }

    /// Each column that the row reaches, with its cell and how to read what is typed there.
    pub(crate) fn cells(&self, as_is: bool) -> impl Iterator<Item = (&Column, &str, Typing)> {
        let cells = self.plan.columns.iter().zip(&self.row.cells);

        cells.filter_map(move |(planned, text)| {
            let Target::Column(column) = &planned.target else {
                return None;
            };
            let typing = Typing {
                as_is,
                ..self.plan.typing(planned)
            };
            Some((column, text.as_str(), typing))
        })
    }

    /// The row as a new record, for when it is about no record of this catalogue.
    pub(crate) fn into_record(self) -> Incoming {
        let (record, notes) = self.plan.record(&self.row);
        Incoming::new(record, notes, &self.document, Some(self.row.number))
    }
}

/// The ids in one exported sheet.
pub(super) struct Ids {
    id_column: usize,
    revision_column: usize,
    /// The first two rows that have each id.
    rows: HashMap<i64, Vec<u64>>,
}

impl Ids {
    /// None if the sheet is not one of ours.
    pub(super) fn of(plan: &Plan) -> Option<Self> {
        Some(Self {
            id_column: plan.position(&Target::Id)?,
            revision_column: plan.position(&Target::Revision)?,
            rows: HashMap::default(),
        })
    }

    pub(super) fn survey(&mut self, row: &Row) {
        if let Some(Ok(id)) = row.cell(self.id_column).map(str::parse) {
            let rows = self.rows.entry(id).or_default();
            if rows.len() < 2 {
                rows.push(row.number);
            }
        }
    }

    /// Whether a row is about a record that was exported, rather than a new one.
    pub(super) fn has_id(&self, row: &Row) -> bool {
        row.cell(self.id_column).is_some()
    }

    /// A row that has an id, as a review or as a refusal.
    pub(super) fn review(&self, row: Row, plan: &Arc<Plan>, document: &Document) -> Found {
        let refusal = |fault: &str| {
            let cause = format!("{fault}. For a new record, leave its id and revision empty");
            Found::Refusal(document.problem(Some(row.number), cause))
        };

        let id = row.cell(self.id_column).and_then(|id| id.parse().ok());
        let (Some(id), Some(revision)) = (id, row.cell(self.revision_column)) else {
            return refusal("its id and revision are not as they were exported");
        };

        // Either row may be the copy, so neither is applied.
        if let Some([first, second]) = self.rows.get(&id).map(Vec::as_slice) {
            let other = if row.number == *first { second } else { first };
            return refusal(&format!(
                "record {id} is in two rows: this and line {other}"
            ));
        }

        Found::Review(Review {
            id: RecordId(id),
            revision: Revision(revision.to_lowercase()),
            row,
            plan: plan.clone(),
            document: document.clone(),
        })
    }
}

/// Why an exported sheet cannot be reviewed: it could not be known which of two columns counts.
pub(super) fn doubled_column(plan: &Plan) -> Option<String> {
    let mut headers = HashMap::default();

    for column in plan.columns.iter().filter(|c| c.target != Target::Ignored) {
        if let Some(first) = headers.insert(column.target.name(), &column.header) {
            return Some(format!(
                "the columns {} and {} are both {}. Remove one",
                phrase::quoted(first),
                phrase::quoted(&column.header),
                column.target.name()
            ));
        }
    }
    None
}
