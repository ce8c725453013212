//! The `demo` command.

use std::io::Write;
use std::path::Path;
use std::{env, fs};

use clap::Args;
use include_dir::{Dir, include_dir};

use super::desk;
use crate::catalogue::{Edit, EditOptions, ImportOptions};
use crate::cli::console::Console;
use crate::cli::session::{Session, Status};
use crate::cli::{prompt, shell};
use crate::error::{Error, Result};

static SAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/samples");

/// One step of the tour: what is said, and the command that is then run.
struct Step {
    explanation: &'static str,
    command: &'static str,
}

const TOUR: &[Step] = &[
    Step {
        explanation: "Import a folder of made-up museum and college records. \
                      Some have typical faults.",
        command: "import samples",
    },
    Step {
        explanation: "Search as you would on the web. Plurals and slips do not matter.",
        command: "search mosiacs --limit 3",
    },
    Step {
        explanation: "Select exactly, by words or by meaning: age:9 finds a resource for ages 7-11.",
        command: "find roman age:9 --columns id,title,age,time",
    },
    Step {
        explanation: "See who published what.",
        command: "facet publisher --limit 4",
    },
    Step {
        explanation: "Read a record. What import tidied is noted at the end.",
        command: "show 1",
    },
    Step {
        explanation: "Browse by subject. A count includes everything below.",
        command: "browse jacs K",
    },
    Step {
        explanation: "Learn why a repository would turn a record away.",
        command: "validate evacuee --profile mla --severity error",
    },
    Step {
        explanation: "Find the weakest records. `quality` alone gives the whole report.",
        command: "quality --by record --limit 3",
    },
    Step {
        explanation: "Ask anything in SQL.",
        command: "SELECT language, count(*) AS records FROM records GROUP BY language;",
    },
    Step {
        explanation: "See what a conversion would lose, value by value.",
        command: "crosswalk jsonld id:1 --details",
    },
    Step {
        explanation: "Export. It too says what the format could not carry.",
        command: "export -o pages.jsonld",
    },
];

/// Take a tour of a scratch catalogue of made-up records, then try it yourself
#[derive(Args)]
#[command(after_help = "Examples:
  demo
  demo --desk")]
pub(in crate::cli) struct Arguments {
    /// Open the records in your web browser instead
    #[arg(long)]
    desk: bool,
    #[command(flatten)]
    desk_args: desk::Arguments,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let folder = tempfile::Builder::new()
            .prefix("lomcat-demo-")
            .tempdir()
            .map_err(Error::at(&env::temp_dir()))?;

        let samples = folder.path().join("samples");
        fs::create_dir(&samples).map_err(Error::at(&samples))?;
        SAMPLES.extract(&samples).map_err(Error::at(&samples))?;

        let own_path = std::mem::replace(&mut session.path, folder.path().join("demo.db"));
        let outcome = if self.desk || self.desk_args.is_given() {
            self.open_desk(session, folder.path())
        } else {
            tour_and_try(session, folder.path())
        };
        session.path = own_path;
        outcome
    }

    fn open_desk(self, session: &mut Session, folder: &Path) -> Result<Status> {
        let mut catalogue = session.location().open_or_create()?;
        let options = EditOptions {
            command: Some("import samples".to_owned()),
            ..EditOptions::default()
        };
        let edit = Edit::import(["samples"], &ImportOptions::default());
        in_folder(folder, || catalogue.apply(&edit, &options, None))?;
        catalogue.use_profile("jorum")?;
        drop(catalogue);

        let note = "These records are made up. Their catalogue is deleted when you stop.";
        session.console.note(note);
        self.desk_args.run(session)
    }
}

/// The user's own commands run in their own folder, so that they can import their own files.
fn tour_and_try(session: &mut Session, folder: &Path) -> Result<Status> {
    let status = in_folder(folder, || tour(session))?;

    if session.console.is_attended && !session.is_in_shell {
        let invitation = "\nNow try it yourself. This catalogue is deleted when you quit.";
        session.console.say(invitation)?;
        shell::run(session);
    }
    Ok(status)
}

fn tour(session: &mut Session) -> Result<Status> {
    for (position, step) in TOUR.iter().enumerate() {
        let console = &mut session.console;
        if position > 0 {
            console.say("")?;
            if console.is_attended && !goes_on(console, position)? {
                break;
            }
        }
        console.say_fitted(&format!("# {}", step.explanation))?;
        console.say_boldly(&format!("{}{}", shell::PROMPT, step.command))?;

        if shell::run_line(session, step.command) == Status::Failed {
            return Ok(Status::Failed);
        }
    }
    Ok(Status::Done)
}

fn goes_on(console: &mut Console, steps_taken: usize) -> Result<bool> {
    console.output.flush()?;
    let question = format!(
        "[{steps_taken}/{}] Enter goes on, and q ends the tour: ",
        TOUR.len()
    );

    match prompt::ask_for_key(&question, &['q']) {
        Ok(key) => Ok(key.is_none()),
        Err(Error::Interrupted) => Ok(false),
        Err(error) => Err(error),
    }
}

/// Runs `work` in another folder, so that the tour can name files as a user would, and leaves none
/// behind.
fn in_folder<T>(folder: &Path, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let before = env::current_dir().map_err(Error::at(Path::new(".")))?;

    env::set_current_dir(folder).map_err(Error::at(folder))?;
    let outcome = work();
    env::set_current_dir(&before).map_err(Error::at(&before))?;

    outcome
}
