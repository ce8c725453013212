use std::path::PathBuf;

use clap::Args;

use crate::catalogue::{Catalogue, Setting};
use crate::cli::arguments::{ASSIGNMENT, ProfileArgs};
use crate::cli::consent::command_line;
use crate::cli::console::Console;
use crate::cli::interview::Interview;
use crate::cli::prompt::ask;
use crate::cli::session::{Session, Status};
use crate::edit::{Assignment, Editor};
use crate::error::{Error, Result};
use crate::format::describe_file;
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
    /// Take the title, media type and size from the resource itself
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    #[command(flatten)]
    profile_args: ProfileArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let assignments = self
            .assignments
            .iter()
            .map(|text| Assignment::parse(text))
            .collect::<Result<Vec<_>>>()?;
        let mut record = self
            .from
            .as_deref()
            .map_or(Ok(Record::empty()), describe_file)?;
        session.open_to_add(|Session { console, .. }, catalogue| {
            self.profile_args.with_editor(catalogue, |editor| {
                let is_asked = assignments.is_empty() && console.is_attended;
                assignments
                    .iter()
                    .for_each(|assignment| editor.assign(&mut record, assignment));
                if is_asked {
                    Interview {
                        console,
                        editor,
                        people: catalogue.store.known_people()?,
                    }
                    .hold(&mut record)?;
                } else if record.root.is_empty() {
                    return Err(Error::Request(
                        "there is no terminal to ask at. Give values, as in new title=Lava"
                            .to_owned(),
                    ));
                }
                learn_settings(console, catalogue, editor, is_asked)?;
                editor.finish(&mut record);
                self.add(console, catalogue, editor, record)
            })
        })
    }

    fn add(
        &self,
        console: &mut Console,
        catalogue: &Catalogue,
        editor: &Editor,
        record: Record,
    ) -> Result<Status> {
        let (errors, title) = (
            editor.checker.errors(&record),
            phrase::quoted(record.title()),
        );
        let (change, id) = catalogue.stage_addition(record)?;
        change.commit(
            &command_line("new", &self.assignments),
            &format!("added record {id}"),
        )?;
        console.say(&format!("Added record {id}, {title}."))?;
        let profile = &editor.checker.profile.name;
        console.note(&match errors.len() as u64 {
            0 => format!("It has no errors under {profile}."),
            count => format!(
                "It has {} under {profile}, which `edit {id}` can mend:",
                phrase::counted(count, "error")
            ),
        });
        errors
            .iter()
            .for_each(|error| console.note(&format!("  {}", error.message)));
        Ok(Status::Done)
    }
}

/// What the profile needs of the institution is asked for once, and kept.
fn learn_settings(
    console: &mut Console,
    catalogue: &Catalogue,
    editor: &mut Editor,
    may_ask: bool,
) -> Result<()> {
    for (supplied, setting) in Setting::SUPPLIED {
        if editor.lacks(supplied) && may_ask {
            console.note(&format!(
                "\nThe profile needs one more thing, which `config {}` will keep.",
                setting.key
            ));
            while let Err(error) =
                catalogue.configure(&setting, &ask(&format!("{}: ", setting.meaning), &[])?)
            {
                let Error::Request(complaint) = error else {
                    return Err(error);
                };
                console.note(&complaint);
            }
        }
    }
    editor.institution = catalogue.institution()?;
    super::fix::name_missing_settings(console, editor);
    Ok(())
}
