use clap::Args;

use crate::cli::listing::Presentation;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::table::Cell;
use crate::model::Field;

/// List the fields, which queries and columns name by short name, LOM number or path
#[derive(Args)]
#[command(after_help = "Examples:
  fields
  fields --format csv")]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    presentation: Presentation,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let width = self.presentation.columns_that_fit(&session.console, 4, 6);
        let columns = ["name", "element", "label", "datatype", "repeats", "path"];
        let mut listing = self
            .presentation
            .begin(&mut session.console, columns.into_iter().take(width))?;
        for field in Field::all() {
            let (element, repeats) = (field.element, if field.repeats() { "yes" } else { "no" });
            let cells = [
                field.name(),
                element.number(),
                &field.label(),
                element.datatype().name(),
                repeats,
                &element.path(),
            ]
            .map(Cell::from);
            listing.row(cells.into_iter().take(width).collect())?;
        }
        listing.finish()?;
        if width < columns.len() {
            session
                .console
                .note("--format csv adds each field's path, and whether it repeats.");
        }
        Ok(Status::Done)
    }
}
