//! The `sql` command.

use clap::Args;

use crate::cli::arguments::STATEMENT;
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::text::phrase;

/// Run one SQL statement that only reads. In the shell, a SELECT needs no `sql` before it
#[derive(Args)]
#[command(after_help = "Views:
  records       id, revision, title, description, keyword, type, author, publisher and other \
common fields
  keywords      record, keyword, language
  contributors  record, role, name, organisation, email, date, vcard
  subjects      record, purpose, scheme, code, label, language, path, depth
  terms         record, element, field, value, source, vocabulary, code, label, node
  vocabularies  vocabulary, code, label, parent, uri, definition
  mappings      field, value, vocabulary, target, label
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
        list_rows(session, &self.statement.join(" "), self.limit_args)?;
        Ok(Status::Done)
    }
}

/// Runs a statement and lists its rows. It is stopped at the limit, so the rest are not counted.
pub(super) fn list_rows(session: &mut Session, sql: &str, limit_args: LimitArgs) -> Result<()> {
    let mut catalogue = session.open()?;
    let console = &mut session.console;
    let presentation = limit_args.presentation;
    let limit = limit_args.limit(console);

    catalogue.select(sql, |columns, rows| {
        let mut listing = presentation.begin(console, columns)?;
        while Some(listing.count()) != limit
            && let Some(row) = rows.next()
        {
            listing.row(row?)?;
        }
        let shown = listing.finish()?;

        if !presentation.is_table() {
            return Ok(());
        }
        if Some(shown) == limit && rows.next().is_some() {
            let rows = phrase::counted(shown, "row");
            console.note(&format!(
                "The first {rows}. --limit N or --format csv lists more."
            ));
        } else if shown == 0 {
            console.note("No rows.");
        }
        Ok(())
    })
}
