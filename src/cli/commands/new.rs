use std::path::{Path, PathBuf};

use clap::Args;

use crate::catalogue::{Catalogue, Commit, Details, EditOptions, Operation, Outcome, Setting};
use crate::cli::arguments::{ASSIGNMENT, ProfileArgs};
use crate::cli::consent::CommandText;
use crate::cli::console::Console;
use crate::cli::interview::Interview;
use crate::cli::preview;
use crate::cli::prompt::ask;
use crate::cli::session::{Session, Status};
use crate::edit::{Assignment, Occasion};
use crate::error::{Error, Result};
use crate::format::Resource;
use crate::model::Record;
use crate::text::phrase;

/// Make a record, by answering questions or from FIELD=VALUE
#[derive(Args)]
#[command(after_help = "Examples:
  new title=\"Lava flows\" type=exercise author=\"Ada Fell <ada@example.org>\" subject=jacs/F600
  new --from samples/castle.xml keyword=\"castles | sieges\"")]
pub(in crate::cli) struct Arguments {
    /// With none, the profile's fields are asked for
    #[arg(value_name = ASSIGNMENT)]
    assignments: Vec<String>,
    /// Start from what the resource says of itself, as `describe` does
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    #[command(flatten)]
    profile_args: ProfileArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let values = self
            .assignments
            .iter()
            .map(|text| Assignment::parse_alone(text));
        let values = values.collect::<Result<Vec<_>>>()?;
        let mut draft = match &self.from {
            Some(path) => read_resource(path, session)?,
            None => Record::empty(),
        };

        let is_asked = values.is_empty() && session.console.is_attended;
        if values.is_empty() && self.from.is_none() && !is_asked {
            return Err(Error::Request(
                "there is no terminal to ask at. Give values, as in new title=Lava".to_owned(),
            ));
        }

        session.open_to_add(|session, catalogue| {
            let console = &mut session.console;
            if is_asked {
                self.interview(console, catalogue, &mut draft)?;
            }

            let edit = Operation::Add { draft, values }.into();
            let outcome = catalogue.run(&edit, &self.options(), Commit::Always, &mut |_| {})?;
            report(console, catalogue, &outcome)
        })
    }

    fn interview(
        &self,
        console: &mut Console,
        catalogue: &Catalogue,
        draft: &mut Record,
    ) -> Result<()> {
        let profile = self.profile_args.profile.as_deref();
        catalogue.with_editor(profile, Occasion::now(), |editor| {
            let people = catalogue.people()?;
            Interview {
                console,
                catalogue,
                editor,
                people,
            }
            .hold(draft)?;

            for setting in Setting::lacked_by(editor) {
                ask_for_setting(console, catalogue, &setting)?;
            }
            Ok(())
        })
    }

    fn options(&self) -> EditOptions {
        let command = CommandText::new("new")
            .words(&self.assignments)
            .option(
                "--from",
                self.from.as_deref().map(|path| path.to_string_lossy()),
            )
            .option("--profile", &self.profile_args.profile);

        EditOptions {
            profile: self.profile_args.profile.clone(),
            command: command.finish(),
            ..EditOptions::default()
        }
    }
}

fn read_resource(path: &Path, session: &mut Session) -> Result<Record> {
    let resource = Resource::read(path, &session.interrupt)?;
    if let Some(warning) = resource.warning() {
        session
            .console
            .note(&format!("warning: {}: {warning}", path.display()));
    }
    Ok(resource.record)
}

/// What the profile needs of the institution is asked for once, and kept.
fn ask_for_setting(console: &mut Console, catalogue: &Catalogue, setting: &Setting) -> Result<()> {
    console.note(&format!(
        "\nThe profile needs one more thing, which `config {}` will keep.",
        setting.key
    ));

    loop {
        let answer = ask(&format!("{}: ", setting.meaning), &[])?;
        match catalogue.configure(setting, &answer) {
            Err(error @ (Error::Invalid { .. } | Error::Request(_))) => {
                console.note(&error.to_string());
            }
            outcome => return outcome,
        }
    }
}

fn report(console: &mut Console, catalogue: &Catalogue, outcome: &Outcome) -> Result<Status> {
    preview::show_notices(console, &outcome.notices);
    let Details::Addition {
        id,
        title,
        profile,
        errors,
    } = &outcome.details
    else {
        return Ok(Status::Done);
    };

    console.say(&format!("Added record {id}, {}.", phrase::quoted(title)))?;
    if errors.is_empty() {
        console.note(&format!("It has no errors under {profile}."));
    } else {
        let count = phrase::counted(errors.len() as u64, "error");
        console.note(&format!(
            "It has {count} under {profile}, which `edit {id}` can mend:"
        ));
    }
    for error in errors {
        console.note(&format!("  {error}"));
    }

    // A record with no errors has whatever class its profile wants.
    if !errors.is_empty()
        && let Some((scheme, first)) = catalogue.likeliest_class(*id, profile)?
    {
        console.note(&format!(
            "Its subject may be {}. `suggest id:{id} --scheme {} --apply` offers that and others.",
            first.class.label,
            phrase::as_argument(&scheme)
        ));
    }
    Ok(Status::Done)
}
