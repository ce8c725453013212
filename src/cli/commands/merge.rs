use clap::Args;

use crate::cli::arguments::{Consent, command_line, record_id};
use crate::cli::preview::Preview;
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
use crate::model::{RecordId, display, phrase};

/// Unite records of one resource. The first stays, with every identifier and all that the others add
#[derive(Args)]
#[command(after_help = "Examples:
  merge 22 23")]
pub(in crate::cli) struct Arguments {
    /// The numbers that `duplicates` shows
    #[arg(value_name = "ID", value_parser = record_id, num_args = 2.., required = true)]
    ids: Vec<RecordId>,
    #[command(flatten)]
    consent: Consent,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        if let Some((_, id)) = self.ids.iter().enumerate().find(|(position, id)| self.ids[..*position].contains(id)) {
            return Err(Error::Request(format!("record {id} is named twice")));
        }
        let (catalogue, console, mut preview) = (session.open()?, &mut session.console, Preview::new(self.consent));
        let (change, left_out) = catalogue.stage_merge(&self.ids, &mut |id, old, new| preview.add(id, old, new))?;
        preview.show(console);
        for (id, node) in left_out {
            let text = phrase::quoted(&display::texts(&node).join(", "));
            console.note(&format!(
                "left out: {} {text} of record {id}, since record {} has its own",
                node.element.name(),
                self.ids[0]
            ));
        }
        let numbers: Vec<String> = self.ids.iter().map(RecordId::to_string).collect();
        let summary = format!("merged {} into record {}", phrase::list(&numbers[1..], "and"), numbers[0]);
        self.consent.conclude(console, change, numbers.len() as u64, &command_line("merge", &numbers), &summary)
    }
}
