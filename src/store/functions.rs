//! SQL functions through which queries compare values by meaning. The file itself never depends on them.

use rusqlite::Connection;
use rusqlite::functions::{Context, FunctionFlags};
use rusqlite::types::Value as Sql;

use crate::error::Result;
use crate::model::{Element, Span, contacts, language};
use crate::text::words;
use crate::vocabulary::Vocabulary;

type Test = fn(&mut Context) -> rusqlite::Result<bool>;

pub(super) fn register(connection: &Connection) -> Result<()> {
    let flags = FunctionFlags::SQLITE_UTF8
        | FunctionFlags::SQLITE_DETERMINISTIC
        | FunctionFlags::SQLITE_DIRECTONLY;
    let tests: [(&str, i32, Test); 4] = [
        ("lomcat_has_words", 3, |call| {
            Ok(words::contains(text(call, 0), text(call, 1), call.get(2)?))
        }),
        ("lomcat_is", 3, |call| {
            let (value, wanted) = (text(call, 0).to_lowercase(), text(call, 1));
            Ok(if call.get(2)? {
                value.starts_with(wanted)
            } else {
                value == wanted
            })
        }),
        ("lomcat_is_language", 2, |call| {
            Ok(language::is_within(text(call, 0), text(call, 1)))
        }),
        ("lomcat_overlaps", 4, |call| {
            let wanted = Span {
                low: call.get(2)?,
                high: call.get(3)?,
            };
            let span = Element::from_number(text(call, 1))
                .and_then(|element| Span::of(element.datatype(), text(call, 0)));
            Ok(span.is_some_and(|span| span.overlaps(wanted)))
        }),
    ];
    for (name, arguments, test) in tests {
        connection.create_scalar_function(name, arguments, flags, test)?;
    }
    connection.create_scalar_function("lomcat_without_contacts", 1, flags, |call| {
        Ok(contacts::without(text(call, 0)))
    })?;
    // SQLite's own know only A to Z.
    for (name, recase) in [
        ("lower", str::to_lowercase as fn(&str) -> String),
        ("upper", str::to_uppercase),
    ] {
        let flags =
            flags.difference(FunctionFlags::SQLITE_DIRECTONLY) | FunctionFlags::SQLITE_INNOCUOUS;
        connection.create_scalar_function(name, 1, flags, move |call| {
            Ok(match call.get(0)? {
                Sql::Text(text) => Sql::Text(recase(&text)),
                other => other,
            })
        })?;
    }
    connection.create_scalar_function("lomcat_sort_key", 2, flags, |call| {
        Ok(Element::from_number(text(call, 1)).map(|element| sort_key(element, text(call, 0))))
    })?;
    Ok(())
}

/// NULL counts as empty.
fn text<'a>(call: &'a Context, position: usize) -> &'a str {
    call.get_raw(position).as_str().unwrap_or("")
}

/// By magnitude where there is one. SQLite puts numbers before text.
fn sort_key(element: Element, text: &str) -> Sql {
    let step = || {
        Vocabulary::of(element)
            .filter(|list| list.about.is_ordered)?
            .position(text)
            .map(|position| position as f64)
    };
    let magnitude = Span::of(element.datatype(), text)
        .map(|span| span.low)
        .or_else(step);
    magnitude.map_or_else(|| Sql::Text(words::sortable(text)), Sql::Real)
}
