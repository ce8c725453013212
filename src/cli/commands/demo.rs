use std::fs;
use std::path::Path;

use clap::Args;
use include_dir::{Dir, include_dir};

use crate::cli::session::{Session, Status};
use crate::cli::shell;
use crate::error::{Error, Result};

static SAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/samples");

/// What is said, and the command that is then run.
const TOUR: &[(&str, &str)] = &[
    (
        "Import a folder of made-up museum and college records. Some have typical faults.",
        "import samples",
    ),
    (
        "Search by words, or by meaning: age:9 finds a resource for ages 7-11.",
        "find roman age:9 --columns id,title,age,time",
    ),
    ("See who published what.", "facet publisher --limit 4"),
    (
        "Read a record. What import tidied is noted at the end.",
        "show 1",
    ),
    (
        "Browse by subject. A count includes everything below.",
        "browse jacs K",
    ),
    (
        "Learn why a repository would turn a record away.",
        "validate evacuee --profile mla --severity error",
    ),
    (
        "Find the weakest records. `quality` alone gives the whole report.",
        "quality --by record --limit 3",
    ),
    (
        "Ask anything in SQL.",
        "SELECT language, count(*) AS records FROM records GROUP BY language;",
    ),
    (
        "See what a conversion would lose, value by value.",
        "crosswalk jsonld id:1 --details",
    ),
    (
        "Export. It too says what the format could not carry.",
        "export -o pages.jsonld",
    ),
];

/// Take a tour of a scratch catalogue of made-up records, then try it yourself
#[derive(Args)]
#[command(after_help = "Examples:
  demo")]
pub(in crate::cli) struct Arguments {}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let folder = tempfile::Builder::new()
            .prefix("lomcat-demo-")
            .tempdir()
            .map_err(Error::at(&std::env::temp_dir()))?;
        let samples = folder.path().join("samples");
        fs::create_dir(&samples)
            .and_then(|()| SAMPLES.extract(&samples))
            .map_err(Error::at(&samples))?;

        let own_path = std::mem::replace(&mut session.path, folder.path().join("demo.db"));
        let outcome = in_folder(folder.path(), || tour(session)).and_then(|status| {
            if session.console.is_attended && !session.is_in_shell {
                session
                    .console
                    .say("\nNow try it yourself. This catalogue is deleted when you quit.")?;
                shell::run(session);
            }
            Ok(status)
        });
        session.path = own_path;
        outcome
    }
}

fn tour(session: &mut Session) -> Result<Status> {
    for (position, (explanation, line)) in TOUR.iter().enumerate() {
        session.console.say_fitted(&format!(
            "{}# {explanation}",
            if position == 0 { "" } else { "\n" }
        ))?;
        session
            .console
            .say_boldly(&format!("{}{line}", shell::PROMPT))?;
        if shell::run_line(session, line) == Status::Failed {
            return Ok(Status::Failed);
        }
    }
    Ok(Status::Done)
}

/// So that the tour can name files as a user would, and leaves none behind.
fn in_folder<T>(folder: &Path, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let before = std::env::current_dir().map_err(Error::at(Path::new(".")))?;
    std::env::set_current_dir(folder).map_err(Error::at(folder))?;
    let outcome = work();
    std::env::set_current_dir(&before).map_err(Error::at(&before))?;
    outcome
}
