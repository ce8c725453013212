use clap::Args;

use crate::cli::arguments::STATEMENT;
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::text::phrase;

/// Run one SQL statement that only reads. In the shell, a SELECT needs no `sql` before it
#[derive(Args)]
#[command(after_help = "Views:
  records       id, revision, title, description, keyword, type, author, publisher and other common fields
  keywords      record, keyword, language
  contributors  record, role, name, organisation, email, date, vcard
  subjects      record, purpose, scheme, code, label, language, path, depth
  terms         record, element, field, value, source, vocabulary, code, label, node
  vocabularies  vocabulary, code, label, parent, uri, definition
  fields        record, element, value, language, source, node
  extensions    record, element, kind, namespace, name, content
  notes         record, element, kind, original, message
  links         record, location, result, status, since, checked
  changes       change, time, command, summary, undoes
  elements      element, name, label, path, datatype, repeats, vocabulary

Examples:
  sql \"SELECT id, title FROM records WHERE publisher IS NULL\"
  sql \"SELECT role, count(*) FROM contributors GROUP BY role\" --format csv")]
pub(in crate::cli) struct Arguments {
    /// A SELECT statement
    #[arg(value_name = STATEMENT, required = true)]
    statement: Vec<String>,
    #[command(flatten)]
    limit_args: LimitArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        list(session, &self.statement.join(" "), self.limit_args)
    }
}

pub(super) fn list(
    session: &mut Session,
    statement: &str,
    limit_args: LimitArgs,
) -> Result<Status> {
    let limit = limit_args.limit(&session.console);
    let (shown, has_more) = session.open()?.store.run_sql(statement, |columns, rows| {
        let mut listing = limit_args
            .presentation
            .begin(&mut session.console, columns)?;
        while Some(listing.count()) != limit
            && let Some(row) = rows.next()
        {
            listing.row(row?)?;
        }
        let shown = listing.finish()?;
        Ok((shown, Some(shown) == limit && rows.next().is_some()))
    })?;
    if limit_args.presentation.is_table() && has_more {
        session.console.note(&format!(
            "The first {}. --limit N or --format csv lists more.",
            phrase::counted(shown, "row")
        ));
    } else if limit_args.presentation.is_table() && shown == 0 {
        session.console.note("No rows.");
    }
    Ok(Status::Done)
}
