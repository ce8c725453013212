//! The look-up table of mappings, and the form in which the history keeps one.

use rusqlite::{Connection, Params, params};

use super::Store;
use super::failure::damaged;
use crate::error::Result;
use crate::model::Field;
use crate::vocabulary::mapping::{Mapping, MappingKey, Target};

/// What stands between the field and the value, in a mapping's name as a rule.
const BETWEEN: &str = ": ";

impl Store {
    pub(crate) fn mappings(&self) -> Result<Vec<Mapping>> {
        read(&self.connection, "TRUE", [])
    }
}

/// What the history calls a mapping.
pub(super) fn name(key: &MappingKey) -> String {
    format!("{}{BETWEEN}{}", key.field, key.value)
}

/// A mapping's content as the history keeps it.
pub(super) fn to_json(mapping: &Mapping) -> String {
    serde_json::json!([mapping.value, mapping.targets]).to_string()
}

pub(super) fn json_by_name(connection: &Connection, name: &str) -> Result<Option<String>> {
    let found = read(connection, "field = ? AND key = ?", parts(name)?)?;
    Ok(found.first().map(to_json))
}

/// Puts a mapping, or none, in the place of the one with this name.
pub(super) fn write(connection: &Connection, name: &str, json: Option<&str>) -> Result<()> {
    let (field, key) = parts(name)?;
    connection
        .prepare_cached("DELETE FROM mapping WHERE field = ? AND key = ?")?
        .execute((field, key))?;

    let Some(json) = json else {
        return Ok(());
    };
    let (value, targets): (String, Vec<Target>) =
        serde_json::from_str(json).map_err(|_| unreadable())?;

    // A value that is left out has one row, with no target.
    let mut insert =
        connection.prepare_cached("INSERT INTO mapping VALUES (?, ?, ?, ?, ?, ?, ?, ?)")?;
    for position in 0..targets.len().max(1) {
        let target = targets.get(position);
        insert.execute(params![
            field,
            key,
            position as u32,
            value,
            target.and_then(|target| target.list.as_ref()),
            target.and_then(|target| target.source.as_ref()),
            target.map(|target| &target.code),
            target.map(|target| &target.label),
        ])?;
    }
    Ok(())
}

fn read(connection: &Connection, condition: &str, parameters: impl Params) -> Result<Vec<Mapping>> {
    let mut statement = connection.prepare_cached(&format!(
        "SELECT * FROM mapping WHERE {condition} ORDER BY field, key, position"
    ))?;
    let mut rows = statement.query(parameters)?;

    let mut mappings: Vec<Mapping> = Vec::new();
    while let Some(row) = rows.next()? {
        if row.get::<_, u32>("position")? == 0 {
            let field: String = row.get("field")?;
            mappings.push(Mapping {
                field: Field::find(&field).ok_or_else(unreadable)?,
                value: row.get("value")?,
                targets: Vec::new(),
            });
        }

        if let Some(code) = row.get("code")? {
            let mapping = mappings.last_mut().ok_or_else(unreadable)?;
            mapping.targets.push(Target {
                list: row.get("vocabulary")?,
                source: row.get("source")?,
                code,
                label: row.get("label")?,
            });
        }
    }
    Ok(mappings)
}

fn parts(name: &str) -> Result<(&str, &str)> {
    name.split_once(BETWEEN).ok_or_else(unreadable)
}

fn unreadable() -> crate::error::Error {
    damaged("a mapping is unreadable")
}
