use clap::{Args, Subcommand};

use crate::cli::arguments::{REPORT, STATEMENT};
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::report::saved;

/// List the named SQL reports, run one, or save your own
#[derive(Args)]
#[command(
    args_conflicts_with_subcommands = true,
    after_help = "Examples:
  report
  report by-publisher
  report by-year --sql
  report save undated \"SELECT id, title FROM records WHERE date IS NULL\""
)]
pub(in crate::cli) struct Arguments {
    #[command(subcommand)]
    action: Option<Action>,
    /// With none, the reports are listed
    #[arg(value_name = REPORT)]
    name: Option<String>,
    /// Print the report's SQL, to learn from or adapt
    #[arg(long, requires = "name")]
    sql: bool,
    #[command(flatten)]
    limit_args: LimitArgs,
}

#[derive(Subcommand)]
enum Action {
    /// Keep a SELECT statement in the catalogue
    Save {
        name: String,
        #[arg(value_name = STATEMENT, required = true)]
        statement: Vec<String>,
    },
    /// Remove a saved report
    Remove {
        #[arg(value_name = REPORT)]
        name: String,
    },
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let store = session.open_if_there()?.map(|catalogue| catalogue.store);
        match (self.action, self.name) {
            (Some(Action::Save { name, statement }), _) => {
                saved::save(
                    &mut session.open()?.store,
                    &name,
                    Some(&statement.join(" ")),
                )?;
                session
                    .console
                    .say(&format!("Saved. `report {name}` runs it."))?;
            }
            (Some(Action::Remove { name }), _) => {
                saved::save(&mut session.open()?.store, &name, None)?;
                session
                    .console
                    .say(&format!("Removed the report {name}."))?;
            }
            (None, Some(name)) if self.sql => session
                .console
                .say(saved::named(store.as_ref(), &name)?.sql.trim_end())?,
            (None, Some(name)) => {
                return super::sql::list(
                    session,
                    &saved::named(store.as_ref(), &name)?.sql,
                    self.limit_args,
                );
            }
            (None, None) => {
                let reports = saved::all(store.as_ref())?;
                let rows = reports.iter().map(|report| {
                    [
                        &*report.name,
                        report.description(),
                        if report.is_saved { "saved" } else { "built in" },
                    ]
                    .map(Into::into)
                });
                self.limit_args.presentation.list(
                    &mut session.console,
                    ["name", "description", "kind"],
                    rows,
                )?;
            }
        }
        Ok(Status::Done)
    }
}
