//! The `report` command.

use clap::{Args, Subcommand};

use super::sql;
use crate::catalogue::NamedReport;
use crate::cli::arguments::{REPORT, STATEMENT};
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::table::Cell;

/// List the named SQL reports, run one, or save your own
#[derive(Args)]
#[command(args_conflicts_with_subcommands = true)]
#[command(after_help = "Examples:
  report
  report by-publisher
  report by-year --sql
  report save undated \"SELECT id, title FROM records WHERE date IS NULL\"")]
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

/// What can be done to the catalogue's own reports.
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
        match (&self.action, &self.name) {
            (Some(action), _) => action.run(session)?,
            (None, Some(name)) => self.show(session, name)?,
            (None, None) => self.list(session)?,
        }
        Ok(Status::Done)
    }

    fn show(&self, session: &mut Session, name: &str) -> Result<()> {
        let reports = reports(session)?;
        let report = NamedReport::find(name, &reports)?;

        if self.sql {
            session.console.say(report.sql.trim_end())
        } else {
            sql::list_rows(session, &report.sql, self.limit_args)
        }
    }

    fn list(&self, session: &mut Session) -> Result<()> {
        let columns = ["name", "description", "kind"];
        let rows = reports(session)?.into_iter().map(|report| {
            let kind = if report.is_saved { "saved" } else { "built in" };
            [&report.name, report.description(), kind].map(Cell::from)
        });

        let presentation = self.limit_args.presentation;
        presentation.list(&mut session.console, columns, rows)?;
        Ok(())
    }
}

impl Action {
    fn run(&self, session: &mut Session) -> Result<()> {
        let mut catalogue = session.open()?;
        let console = &mut session.console;

        match self {
            Self::Save { name, statement } => {
                let name = catalogue.save_report(name, &statement.join(" "))?;
                console.say(&format!("Saved. `report {name}` runs it."))
            }
            Self::Remove { name } => {
                catalogue.remove_report(name)?;
                console.say(&format!("Removed the report {name}."))
            }
        }
    }
}

fn reports(session: &Session) -> Result<Vec<NamedReport>> {
    match session.open_if_there()? {
        Some(catalogue) => catalogue.reports(),
        None => Ok(NamedReport::built_in()),
    }
}
