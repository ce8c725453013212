//! The `fields` command.

use clap::Args;

use crate::cli::listing::{Presentation, yes_or_no};
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::model::Field;

const COLUMNS: [&str; 6] = ["name", "element", "label", "datatype", "repeats", "path"];
/// A terminal has room for so many of the columns.
const MAIN_COLUMNS: usize = 4;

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
        let console = &mut session.console;
        let presentation = self.presentation;
        let width = presentation.columns_that_fit(console, MAIN_COLUMNS, COLUMNS.len());

        let mut listing = presentation.begin(console, COLUMNS.into_iter().take(width))?;
        for field in Field::all() {
            let element = field.element;
            listing.row(vec![
                field.name().into(),
                element.number().into(),
                field.label().into(),
                element.datatype().name().into(),
                yes_or_no(field.repeats()),
                element.path().into(),
            ])?;
        }
        listing.finish()?;

        if width < COLUMNS.len() {
            console.note("--format csv adds each field's path, and whether it repeats.");
        }
        Ok(Status::Done)
    }
}
