//! Running a user's own SQL, which may only read.

use rusqlite::hooks::{AuthAction, AuthContext, Authorization};
use rusqlite::limits::Limit;
use rusqlite::types::ValueRef;
use rusqlite::{ErrorCode, Row, Statement};

use super::Store;
use crate::error::{Error, Result};
use crate::format::table::Cell;
use crate::remedy::Remedy;
use crate::text::phrase;

const READ_ONLY: &str = "SQL only reads the catalogue: a statement may SELECT, \
                         but may not write or open another file";
/// Pragmas that only describe, whatever their argument.
const DESCRIBING: &[&str] = &[
    "table_info",
    "table_xinfo",
    "table_list",
    "index_list",
    "index_info",
    "index_xinfo",
    "foreign_key_list",
    "foreign_key_check",
    "integrity_check",
    "quick_check",
];
/// Pragmas that only describe when they have no argument.
const SETTINGS: &[&str] = &[
    "user_version",
    "application_id",
    "page_size",
    "page_count",
    "data_version",
];

/// Functions that could run code from outside the program.
const FORBIDDEN_FUNCTIONS: &[&str] = &["load_extension", "fts3_tokenizer"];

/// The rows of a statement, as they are found.
pub(crate) type Rows<'a> = &'a mut dyn Iterator<Item = Result<Vec<Cell>>>;

impl Store {
    /// Gives `read` the names of the statement's columns, and its rows.
    pub(crate) fn run_sql<T>(
        &mut self,
        sql: &str,
        read: impl FnOnce(Vec<String>, Rows) -> Result<T>,
    ) -> Result<T> {
        self.connection.set_limit(Limit::SQLITE_LIMIT_ATTACHED, 0)?;
        self.connection.authorizer(Some(authorise))?;

        let outcome = self
            .prepare_reading(sql)
            .and_then(|statement| run(statement, read));

        self.connection
            .authorizer(None::<fn(AuthContext) -> Authorization>)?;
        outcome
    }

    /// The name and columns of each view.
    pub(crate) fn views(&self) -> Result<Vec<(String, Vec<String>)>> {
        let mut list_views = self
            .connection
            .prepare("SELECT name FROM sqlite_schema WHERE type = 'view' ORDER BY name")?;
        let mut list_columns = self
            .connection
            .prepare("SELECT name FROM pragma_table_info(?)")?;

        let views = list_views.query_and_then([], |row| {
            let name: String = row.get(0)?;
            let columns = list_columns
                .query_map([&name], |row| row.get(0))?
                .collect::<Result<_, _>>()?;
            Ok((name, columns))
        })?;
        views.collect()
    }

    fn prepare_reading(&self, sql: &str) -> Result<Statement<'_>> {
        let statement = self
            .connection
            .prepare(sql)
            .map_err(|error| self.explained(error))?;

        if statement.column_count() == 0 || !statement.readonly() {
            return Err(Error::Request(READ_ONLY.to_owned()));
        }
        Ok(statement)
    }

    /// Adds the nearest name to SQLite's complaint about one, which it gives only as words.
    fn explained(&self, error: rusqlite::Error) -> Error {
        let Some(message) = complaint(&error) else {
            return error.into();
        };
        let Ok(views) = self.views() else {
            return Error::Request(message);
        };

        match message.split_once(": ") {
            Some(("no such table", name)) => {
                let names = views.iter().map(|(view, _)| view.as_str());
                let suggestion = phrase::suggestion(name, names.clone());
                let list = phrase::list(names, "and");
                Error::Request(format!("{message}.{suggestion} The views are {list}"))
            }
            Some(("no such column", name)) => {
                let columns = views.iter().flat_map(|(_, columns)| columns);
                let others = columns.map(String::as_str).filter(|known| *known != name);
                let suggestion = phrase::suggestion(name, others);
                Error::refused(format!("{message}.{suggestion}"), Remedy::SeeViews)
            }
            _ => Error::Request(message),
        }
    }
}

fn authorise(context: AuthContext) -> Authorization {
    let is_among =
        |names: &[&str], name: &str| names.iter().any(|known| known.eq_ignore_ascii_case(name));

    let is_allowed = match context.action {
        AuthAction::Select | AuthAction::Read { .. } | AuthAction::Recursive => true,
        AuthAction::Function { function_name } => !is_among(FORBIDDEN_FUNCTIONS, function_name),
        AuthAction::Pragma {
            pragma_name,
            pragma_value,
        } => {
            let only_asks = pragma_value.is_none() && is_among(SETTINGS, pragma_name);
            only_asks || is_among(DESCRIBING, pragma_name)
        }
        _ => false,
    };

    if is_allowed {
        Authorization::Allow
    } else {
        Authorization::Deny
    }
}

fn run<T>(
    mut statement: Statement,
    read: impl FnOnce(Vec<String>, Rows) -> Result<T>,
) -> Result<T> {
    let columns: Vec<String> = statement.column_names().map(str::to_owned).collect();
    let width = columns.len();

    let cells = |row: &Row| -> rusqlite::Result<Vec<Cell>> {
        (0..width)
            .map(|column| row.get_ref(column).map(cell))
            .collect()
    };
    let blame = |error: rusqlite::Error| match complaint(&error) {
        Some(message) => Error::Request(message),
        None => error.into(),
    };

    let rows = statement.raw_query().mapped(cells);
    read(columns, &mut rows.map(|row| row.map_err(blame)))
}

/// The error as a fault in the statement, unless it is one of the file's.
fn complaint(error: &rusqlite::Error) -> Option<String> {
    let message = match error {
        rusqlite::Error::MultipleStatement => "only one statement at a time can be run",
        rusqlite::Error::SqlInputError { msg, .. } => msg,
        rusqlite::Error::SqliteFailure(failure, Some(message)) => match failure.code {
            ErrorCode::AuthorizationForStatementDenied => READ_ONLY,
            ErrorCode::Unknown | ErrorCode::TooBig => message,
            _ => return None,
        },
        _ => return None,
    };

    // SQLite has no code of its own for an attempt to write to a view.
    if message.starts_with("cannot modify") || message.starts_with("not authorized") {
        return Some(READ_ONLY.to_owned());
    }
    Some(message.to_owned())
}

fn cell(value: ValueRef) -> Cell {
    match value {
        ValueRef::Null => Cell::Absent,
        ValueRef::Integer(number) => Cell::Integer(number),
        ValueRef::Real(number) => Cell::Real(number),
        ValueRef::Text(bytes) => Cell::Text(String::from_utf8_lossy(bytes).into_owned()),
        ValueRef::Blob(bytes) => {
            Cell::Text(bytes.iter().map(|byte| format!("{byte:02x}")).collect())
        }
    }
}
