use std::path::Path;

use clap::Args;

use crate::catalogue::Catalogue;
use crate::cli::arguments::{ProfileArgs, record_id};
use crate::cli::consent::Consent;
use crate::cli::editor;
use crate::cli::preview::Preview;
use crate::cli::session::{Session, Status};
use crate::edit::Editor;
use crate::edit::form::{self, Form};
use crate::error::{Error, Result};
use crate::model::RecordId;
use crate::query::Query;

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
        self.profile_args.with_editor(&catalogue, |editor| {
            let form = Form::new(&catalogue.record(self.id)?, editor);
            let draft = tempfile::Builder::new()
                .prefix(&format!("record-{}-", self.id))
                .suffix(".txt")
                .tempfile();
            let draft = draft
                .map_err(Error::at(&std::env::temp_dir()))?
                .into_temp_path();
            let outcome = self.converse(session, &catalogue, editor, &form, &draft);
            if outcome.is_err()
                && std::fs::read_to_string(&draft).is_ok_and(|text| text != form.text())
            {
                draft.keep().iter().for_each(|path| {
                    session
                        .console
                        .note(&format!("Your text is in {}", path.display()))
                });
            }
            outcome
        })
    }

    /// The catalogue is not locked while the editor is open.
    fn converse(
        &self,
        session: &mut Session,
        catalogue: &Catalogue,
        editor: &Editor,
        form: &Form,
        draft: &Path,
    ) -> Result<Status> {
        let (mut offered, mut tries) = (form.text(), 0);
        loop {
            tries += 1;
            let (text, mut mistakes, mut preview) = (
                editor::edit(draft, &offered)?,
                Vec::new(),
                Preview::new(self.consent),
            );
            session.interrupt.clear();
            catalogue.record(self.id)?;
            let (change, altered) = catalogue.stage_edit(
                &Query::of_record(self.id),
                |_, record| {
                    mistakes = if form::is_abandoned(&text) {
                        Vec::new()
                    } else {
                        form.apply(&text, record, editor)
                    };
                },
                &mut |id, old, new| preview.add(id, old, new),
            )?;
            let is_hopeless =
                text == offered || (tries == UNATTENDED_TRIES && !session.console.is_attended);
            if !mistakes.is_empty() && is_hopeless {
                return Err(Error::Request(format!(
                    "{} Nothing was changed",
                    mistakes.join(" ")
                )));
            } else if !mistakes.is_empty() {
                offered = form::with_mistakes(&text, &mistakes);
            } else if altered == 0 {
                session.console.note("Nothing was changed.");
                return Ok(Status::Done);
            } else {
                preview.show(&mut session.console);
                let id = self.id;
                return self.consent.conclude(
                    &mut session.console,
                    change,
                    1,
                    &format!("edit {id}"),
                    &format!("edited record {id}"),
                );
            }
        }
    }
}
