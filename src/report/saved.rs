//! Named SQL reports: those in `sql/reports/`, and a catalogue's own.

use include_dir::{Dir, include_dir};

use crate::check::is_name;
use crate::error::{Error, Result};
use crate::store::Store;
use crate::text::phrase;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/sql/reports");
/// Starts the name of the setting that holds a saved report.
const PREFIX: &str = "report:";

pub(crate) struct Report {
    pub(crate) name: String,
    pub(crate) sql: String,
    pub(crate) is_saved: bool,
}

impl Report {
    /// Its opening comment, or else the statement itself.
    pub(crate) fn description(&self) -> &str {
        self.sql
            .strip_prefix("-- ")
            .and_then(|rest| rest.lines().next())
            .unwrap_or(&self.sql)
    }
}

/// A saved report hides a built-in one of its name.
pub(crate) fn all(store: Option<&Store>) -> Result<Vec<Report>> {
    let saved = store.map_or(Ok(Vec::new()), |store| store.settings_under(PREFIX))?;
    let built_in = BUILT_IN.files().filter_map(|file| {
        Some((
            file.path().file_stem()?.to_str()?.to_owned(),
            file.contents_utf8()?.to_owned(),
        ))
    });
    let mut reports: Vec<Report> = saved
        .into_iter()
        .map(|(name, sql)| Report {
            name,
            sql,
            is_saved: true,
        })
        .collect();
    reports.extend(built_in.map(|(name, sql)| Report {
        name,
        sql,
        is_saved: false,
    }));
    reports.sort_by(|one, other| one.name.cmp(&other.name));
    reports.dedup_by(|one, other| one.name == other.name);
    Ok(reports)
}

pub(crate) fn named(store: Option<&Store>, name: &str) -> Result<Report> {
    let reports = all(store)?;
    let suggestion = phrase::suggestion(name, reports.iter().map(|report| report.name.as_str()));
    let report = reports
        .into_iter()
        .find(|report| report.name.eq_ignore_ascii_case(name));
    report.ok_or_else(|| {
        Error::Request(format!(
            "there is no report {}.{suggestion} `report` lists them",
            phrase::quoted(name)
        ))
    })
}

/// With no statement, the report is removed.
pub(crate) fn save(store: &mut Store, name: &str, sql: Option<&str>) -> Result<()> {
    let name = name.to_lowercase();
    match sql {
        _ if !is_name(&name) || ["save", "remove", "help"].contains(&name.as_str()) => {
            Err(Error::Request(format!(
                "{} cannot be the name of a report. Use letters, digits and hyphens",
                phrase::quoted(&name)
            )))
        }
        Some(sql) => store.run_sql(sql, |_, _| Ok(())),
        None if named(Some(store), &name)?.is_saved => Ok(()),
        None => Err(Error::Request(format!(
            "{name} is built in, and only a saved report can be removed"
        ))),
    }?;
    let (mut change, (command, done)) = (
        store.begin()?,
        if sql.is_some() {
            ("save", "saved")
        } else {
            ("remove", "removed")
        },
    );
    change.set_setting(&format!("{PREFIX}{name}"), sql)?;
    change
        .commit(
            &format!("report {command} {name}"),
            &format!("{done} the report {name}"),
        )
        .map(drop)
}
