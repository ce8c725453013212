use std::path::Path;

use clap::Args;

use crate::catalogue::{Catalogue, Details, Operation};
use crate::cli::arguments::{ProfileArgs, record_id};
use crate::cli::consent::{Consent, Proposal};
use crate::cli::editor;
use crate::cli::session::{Session, Status};
use crate::edit::Occasion;
use crate::edit::form::{self, Form};
use crate::error::{Error, Result};
use crate::model::RecordId;

/// With nobody there, the editor is a program, and may never stop making mistakes.
const UNATTENDED_TRIES: u32 = 3;

/// Open a record as text in your editor, which $VISUAL or $EDITOR names
#[derive(Args)]
#[command(after_help = "Examples:
  edit 3")]
pub(in crate::cli) struct Arguments {
    /// The number that `find` shows
    #[arg(value_parser = record_id)]
    id: RecordId,
    #[command(flatten)]
    profile_args: ProfileArgs,
    #[command(flatten)]
    consent: Consent,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let catalogue = session.open()?;
        let record = catalogue.record(self.id)?;
        let profile = self.profile_args.profile.as_deref();
        let form = catalogue.with_editor(profile, Occasion::now(), |editor| {
            Ok(Form::new(&record, editor))
        })?;

        let draft = tempfile::Builder::new()
            .prefix(&format!("record-{}-", self.id))
            .suffix(".txt")
            .tempfile()
            .map_err(Error::at(&std::env::temp_dir()))?
            .into_temp_path();
        let outcome = self.converse(session, &catalogue, &form, &draft);

        // What a person has typed outlives a failure.
        let is_edited = std::fs::read_to_string(&draft).is_ok_and(|text| text != form.text());
        if outcome.is_err()
            && is_edited
            && let Ok(path) = draft.keep()
        {
            session
                .console
                .note(&format!("Your text is in {}", path.display()));
        }
        outcome
    }

    /// Opens the editor until the text has no mistakes, or there is no hope that it will.
    fn converse(
        &self,
        session: &mut Session,
        catalogue: &Catalogue,
        form: &Form,
        draft: &Path,
    ) -> Result<Status> {
        let console = &mut session.console;
        let mut offered = form.text();
        let mut tries = 0;
        loop {
            tries += 1;
            let text = editor::edit(draft, &offered)?;
            // A Ctrl-C in the editor was the editor's.
            session.interrupt.clear();

            let revision = Operation::Revise {
                id: self.id,
                form: form.clone(),
                text: text.clone(),
            };
            let proposal = Proposal {
                catalogue,
                edit: revision.into(),
                options: self
                    .consent
                    .options(self.profile_args.profile.as_deref(), None),
                consent: self.consent,
            };
            let attempt = proposal.attempt(console)?;

            let is_hopeless =
                text == offered || (tries == UNATTENDED_TRIES && !console.is_attended);
            match &attempt.details {
                Details::Mistakes(mistakes) if is_hopeless => {
                    let mistakes = mistakes.join(" ");
                    return Err(Error::Request(format!("{mistakes} Nothing was changed")));
                }
                Details::Mistakes(mistakes) => offered = form::with_mistakes(&text, mistakes),
                _ if attempt.changed == 0 => {
                    console.note("Nothing was changed.");
                    return Ok(Status::Done);
                }
                _ => return proposal.put(console, attempt),
            }
        }
    }
}
