//! The hits of a search as the rows of a table.

use std::ops::Range;

use super::Findings;
use crate::catalogue::Catalogue;
use crate::catalogue::list::cell_of;
use crate::error::Result;
use crate::format::table::{Cell, Row};
use crate::model::{Column, Element};

/// What stands before and after each matching word in plain text.
const OPEN: &str = "«";
const CLOSE: &str = "»";

/// What a listing can show of a hit.
enum HitColumn {
    Record(Column),
    /// The matching words in their context.
    Excerpt,
    /// Whether the record has all the words or only some.
    Match,
}

/// The columns of a listing of hits.
pub(crate) struct HitColumns {
    columns: Vec<HitColumn>,
    /// Whether the matching words of a title are marked, as those of an excerpt are.
    pub(crate) marks_titles: bool,
}

impl HitColumns {
    pub(crate) fn named(names: &[String]) -> Result<Self> {
        let mut columns = Vec::new();
        for name in names {
            columns.push(match name.to_ascii_lowercase().as_str() {
                "excerpt" => HitColumn::Excerpt,
                "match" => HitColumn::Match,
                _ => HitColumn::Record(Column::named(name)?),
            });
        }
        Ok(Self {
            columns,
            marks_titles: false,
        })
    }
}

impl Catalogue {
    /// Gives `take` a row for each of the best hits in a range of ranks.
    pub(crate) fn list_hits(
        &self,
        findings: &Findings,
        ranks: Range<usize>,
        columns: &HitColumns,
        mut take: impl FnMut(Row) -> Result<()>,
    ) -> Result<()> {
        let title = Column::Field(Element::TITLE.into());
        let marker = &findings.marker;

        let mut rank = ranks.start;
        self.store.each_of(&findings.best[ranks], |id, record| {
            let cell = |column: &HitColumn| -> Cell {
                match column {
                    HitColumn::Record(column) if columns.marks_titles && *column == title => {
                        marker.mark(record.title()).marked(OPEN, CLOSE).into()
                    }
                    HitColumn::Record(column) => cell_of(column, id, &record),
                    HitColumn::Excerpt => {
                        let mut readable = record.clone();
                        readable.remove_html();
                        marker.context(&readable).marked(OPEN, CLOSE).into()
                    }
                    HitColumn::Match if rank < findings.with_every_word => "all".into(),
                    HitColumn::Match => "some".into(),
                }
            };

            let row = columns.columns.iter().map(cell).collect();
            rank += 1;
            take(row)
        })
    }
}
