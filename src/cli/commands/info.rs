use clap::Args;

use crate::cli::arguments::explain_nothing;
use crate::cli::listing::Presentation;
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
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
        let overview = catalogue.store.overview()?;
        let path = session
            .path
            .canonicalize()
            .map_err(Error::at(&session.path))?;
        let bytes = path.metadata().map_err(Error::at(&path))?.len();
        let size = size::friendly(&bytes.to_string())
            .filter(|_| self.presentation.is_table())
            .map_or(bytes.into(), Cell::Text);
        let rows: [(&str, Cell); 9] = [
            ("file", path.display().to_string().into()),
            ("size", size),
            ("format version", overview.format_version.into()),
            ("records", overview.records.into()),
            ("records with notes", overview.records_with_notes.into()),
            (
                "records with extensions",
                overview.records_with_extensions.into(),
            ),
            ("source files", overview.sources.into()),
            ("changes", overview.changes.into()),
            (
                "last change",
                overview
                    .last_change
                    .map(|(time, summary)| format!("{time}: {summary}"))
                    .into(),
            ),
        ];
        self.presentation.list(
            &mut session.console,
            ["item", "value"],
            rows.map(|(item, value)| [item.into(), value]),
        )?;
        if overview.records == 0 {
            session
                .console
                .note(&explain_nothing(&catalogue, &Query::all())?);
        }
        Ok(Status::Done)
    }
}
