//! The `info` command.

use clap::Args;

use crate::cli::arguments::explain_nothing;
use crate::cli::listing::Presentation;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::table::Cell;
use crate::model::size;
use crate::query::Query;

/// Say where the catalogue is and what it holds
#[derive(Args)]
#[command(after_help = "Examples:
  info")]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    presentation: Presentation,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let catalogue = session.open()?;
        let console = &mut session.console;

        let overview = catalogue.overview()?;
        let contents = overview.contents;
        let last_change = contents
            .last_change
            .map(|(time, summary)| format!("{time}: {summary}"));

        let rows = [
            item("file", overview.path.display().to_string()),
            item("size", self.size(overview.bytes)),
            item("format version", contents.format_version),
            item("records", contents.records),
            item("records with notes", contents.records_with_notes),
            item("records with extensions", contents.records_with_extensions),
            item("source files", contents.sources),
            item("changes", contents.changes),
            item("last change", last_change),
        ];
        self.presentation.list(console, ["item", "value"], rows)?;

        if contents.records == 0 {
            console.note(&explain_nothing(&catalogue, &Query::all())?);
        }
        Ok(Status::Done)
    }

    /// A person is given a round size, and a program the number of bytes.
    fn size(&self, bytes: u64) -> Cell {
        match size::friendly(&bytes.to_string()) {
            Some(size) if self.presentation.is_table() => size.into(),
            _ => bytes.into(),
        }
    }
}

fn item(name: &str, value: impl Into<Cell>) -> [Cell; 2] {
    [name.into(), value.into()]
}
