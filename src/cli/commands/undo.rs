use clap::Args;

use crate::catalogue::Undoing;
use crate::cli::consent::Consent;
use crate::cli::preview::Preview;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::text::phrase;

const CONFLICTS_SHOWN: usize = 20;

/// Reverse a change: the last one that stands, or any from `history`
#[derive(Args)]
#[command(after_help = "Examples:
  undo
  undo 2")]
pub(in crate::cli) struct Arguments {
    /// The number that `history` shows
    change: Option<i64>,
    /// Where later work has touched some of the records, reverse the change for the others
    #[arg(long)]
    partly: bool,
    #[command(flatten)]
    consent: Consent,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let (catalogue, console, mut preview) = (
            session.open()?,
            &mut session.console,
            Preview::new(self.consent),
        );
        let (change, undoing) =
            catalogue.stage_undo(self.change, &mut |id, old, new| preview.add(id, old, new))?;
        let Undoing {
            undone,
            restored,
            changed_records,
            changed_rules,
        } = undoing;
        let records = changed_records
            .iter()
            .map(|(id, later)| format!("record {id} was changed again by change {later}"));
        let conflicts: Vec<String> = changed_rules
            .iter()
            .map(|rule| format!("{rule} has been changed again"))
            .chain(records)
            .collect();
        let room = if console.notes_are_read {
            CONFLICTS_SHOWN
        } else {
            usize::MAX
        };
        conflicts
            .iter()
            .take(room)
            .for_each(|conflict| console.note(&format!("conflict: {conflict}")));
        if !conflicts.is_empty() && !self.partly {
            let count = phrase::counted(conflicts.len() as u64, "conflict");
            console.note(&format!("{count}, so nothing was changed. Undo the later work first, or add --partly to leave it and reverse the rest."));
            return Ok(Status::Problems);
        }
        console.note(&format!(
            "Change {} was `{}`: {}.",
            undone.number, undone.command, undone.summary
        ));
        preview.show(console);
        let summary = format!(
            "undid change {}{}",
            undone.number,
            if conflicts.is_empty() { "" } else { " in part" }
        );
        if self.consent.apply(
            console,
            change,
            restored,
            &format!("undo {}", undone.number),
            &summary,
        )? {
            console.say(&format!("{}.", phrase::capitalised(&summary)))?;
        }
        Ok(Status::given(!conflicts.is_empty()))
    }
}
