//! The `show` command.

use clap::Args;

use crate::catalogue::RecordDetails;
use crate::cli::arguments::{FormatArgs, formats, record_id};
use crate::cli::commands::export::describe_loss;
use crate::cli::console::Console;
use crate::cli::listing::write_pairs;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::Format;
use crate::model::RecordId;
use crate::text::phrase;

const TITLE_CHARACTERS: usize = 200;

/// Show one record, with the notes that import made on it
#[derive(Args)]
#[command(after_help = "Examples:
  show 3
  show 3 --as lom")]
pub(in crate::cli) struct Arguments {
    /// The number that `find` shows
    #[arg(value_parser = record_id)]
    id: RecordId,
    /// Show it as it would be exported
    #[arg(long = "as", value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = formats(|format| format != Format::Xlsx))]
    format: Option<Format>,
    #[command(flatten)]
    format_args: FormatArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let catalogue = session.open()?;
        let console = &mut session.console;

        let Some(format) = self.format else {
            write_card(console, self.id, &catalogue.details(self.id)?)?;
            return Ok(Status::Done);
        };

        let options = self.format_args.options(format)?;
        let summary = catalogue.export_record(self.id, &options, &mut console.data())?;
        if let Some(loss) = describe_loss(&summary, format) {
            console.note(&loss);
        }
        Ok(Status::Done)
    }
}

fn write_card(console: &mut Console, id: RecordId, details: &RecordDetails) -> Result<()> {
    let title = phrase::shortened(details.record.title(), TITLE_CHARACTERS);
    console.say_boldly(&format!("Record {id}: {title}"))?;

    let sections = details.sections();
    let label_width = sections
        .iter()
        .flat_map(|section| &section.lines)
        .map(|(label, _)| label.chars().count())
        .max()
        .unwrap_or(0);

    for section in &sections {
        console.say_boldly(&format!("\n{}", section.heading))?;
        write_pairs(console, &section.lines, label_width)?;
    }
    Ok(())
}
