//! The `profile` command.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};

use crate::cli::arguments::{PATH, PROFILE};
use crate::cli::console::Console;
use crate::cli::listing::{Presentation, loaded_or_built_in, yes_or_no};
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::table::Cell;
use crate::report::demands::{self, Demand};
use crate::text::phrase;

/// List, show, load or choose the application profiles that records are checked against
#[derive(Args)]
#[command(after_help = "Examples:
  profile list
  profile show jorum
  vocab load samples/house/galleries.csv
  profile load samples/house/kelderby.toml
  profile use kelderby")]
pub(in crate::cli) struct Arguments {
    #[command(subcommand)]
    action: Option<Action>,
}

/// What can be done with profiles.
#[derive(Subcommand)]
enum Action {
    /// List the profiles
    List(Presentation),
    /// Show what a profile asks of each element
    Show {
        /// [default: the one in use]
        #[arg(value_name = PROFILE)]
        name: Option<String>,
        #[command(flatten)]
        presentation: Presentation,
    },
    /// Keep your own profile, written in TOML, in the catalogue
    Load {
        #[arg(value_name = PATH)]
        path: PathBuf,
    },
    /// Make a profile the catalogue's default
    Use {
        #[arg(value_name = PROFILE)]
        name: String,
    },
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        match self.action.unwrap_or(Action::List(Presentation::default())) {
            Action::List(presentation) => list(session, presentation)?,
            Action::Show { name, presentation } => show(session, name.as_deref(), presentation)?,
            Action::Load { path } => load(session, &path)?,
            Action::Use { name } => choose(session, &name)?,
        }
        Ok(Status::Done)
    }
}

fn list(session: &mut Session, presentation: Presentation) -> Result<()> {
    let rulebook = session.rulebook()?;
    let columns = ["name", "title", "extends", "kind", "default"];
    let mut listing = presentation.begin(&mut session.console, columns)?;

    for written in &rulebook.profiles {
        let profile = rulebook.profile(Some(&written.name))?;
        let is_default = profile.name == rulebook.default;
        listing.row(vec![
            profile.name.into(),
            profile.title.into(),
            profile.extends.into(),
            loaded_or_built_in(written.is_loaded),
            yes_or_no(is_default),
        ])?;
    }

    listing.finish()?;
    Ok(())
}

fn show(session: &mut Session, name: Option<&str>, presentation: Presentation) -> Result<()> {
    let profile = session.rulebook()?.profile(name)?;
    let demands = demands::of(&profile);
    let console = &mut session.console;

    // Six columns would leave a terminal no room for any of them.
    if presentation.is_table() && console.is_terminal {
        list_briefly(console, presentation, demands)?;
        if let Some(origin) = &profile.origin {
            console.note(&format!("From: {origin}."));
        }
        return Ok(());
    }

    let columns = [
        "element",
        "name",
        "obligation",
        "rules",
        "default",
        "guidance",
    ];
    let rows = demands.into_iter().map(|demand| {
        [
            demand.element.number().into(),
            demand.name.into(),
            demand.obligation.name().into(),
            demand.rules.join("; ").into(),
            demand.default.into(),
            demand.guidance.into(),
        ]
    });
    presentation.list(console, columns, rows)?;
    Ok(())
}

fn list_briefly(
    console: &mut Console,
    presentation: Presentation,
    demands: Vec<Demand>,
) -> Result<()> {
    let columns = ["element", "name", "obligation", "guidance and rules"];
    let rows = demands.iter().map(|demand| {
        let element = demand.element.number();
        let obligation = demand.obligation.name();
        [element, &demand.name, obligation, &in_prose(demand)].map(Cell::from)
    });

    presentation.list(console, columns, rows)?;
    Ok(())
}

/// The guidance, and then one sentence with the rules and the default.
fn in_prose(demand: &Demand) -> String {
    let mut facts = demand.rules.clone();
    if !demand.default.is_empty() {
        facts.push(format!("default {}", demand.default));
    }
    if facts.is_empty() {
        return demand.guidance.clone();
    }

    let facts = phrase::capitalised(&facts.join("; "));
    format!("{} {facts}.", demand.guidance)
}

fn load(session: &mut Session, path: &Path) -> Result<()> {
    session.open_to_add(|session, catalogue| {
        let name = catalogue.load_profile(path)?;
        session.console.say_fitted(&format!(
            "Loaded the profile {name}. `validate --profile {name}` checks against it, and \
             `profile use {name}` makes it the default."
        ))
    })
}

fn choose(session: &mut Session, name: &str) -> Result<()> {
    session.open_to_add(|session, catalogue| {
        let name = catalogue.use_profile(name)?;
        let sentence = format!("The default profile is now {name}.");
        session.console.say(&sentence)
    })
}
