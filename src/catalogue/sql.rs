//! A user's own SQL, and the named reports: those in `sql/reports/`, and a catalogue's own.

use include_dir::{Dir, include_dir};

use super::Catalogue;
use crate::check::is_name;
use crate::error::{Error, NameKind, Result};
use crate::format::table::Row;
use crate::text::phrase;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/sql/reports");
/// The name of the setting that holds a saved report starts with this.
const PREFIX: &str = "report:";
/// A report with one of these names could not be told from the thing done to it.
const RESERVED_NAMES: [&str; 3] = ["save", "remove", "help"];

/// The rows of a statement, which are worked out as they are asked for.
pub(crate) type Rows<'a> = &'a mut dyn Iterator<Item = Result<Row>>;

/// A SELECT statement with a name.
pub(crate) struct NamedReport {
    pub(crate) name: String,
    pub(crate) sql: String,
    /// Whether it is the catalogue's own, rather than built in.
    pub(crate) is_saved: bool,
}

impl NamedReport {
    /// The reports that there are without a catalogue, by name.
    pub(crate) fn built_in() -> Vec<Self> {
        let reports = BUILT_IN.files().filter_map(|file| {
            Some(Self {
                name: file.path().file_stem()?.to_str()?.to_owned(),
                sql: file.contents_utf8()?.to_owned(),
                is_saved: false,
            })
        });

        let mut reports: Vec<Self> = reports.collect();
        reports.sort_by(|one, other| one.name.cmp(&other.name));
        reports
    }

    /// The one of `reports` that has this name.
    pub(crate) fn find<'r>(name: &str, reports: &'r [Self]) -> Result<&'r Self> {
        let found = reports
            .iter()
            .find(|report| report.name.eq_ignore_ascii_case(name));

        found.ok_or_else(|| {
            let known = reports.iter().map(|report| report.name.as_str());
            Error::unknown(NameKind::Report, name, known)
        })
    }

    /// Its opening comment, or else the statement itself.
    pub(crate) fn description(&self) -> &str {
        self.sql
            .strip_prefix("-- ")
            .and_then(|rest| rest.lines().next())
            .unwrap_or(&self.sql)
    }
}

impl Catalogue {
    /// Runs a statement that only reads. `read` is given the names of its columns, and its rows.
    pub(crate) fn select<T>(
        &mut self,
        sql: &str,
        read: impl FnOnce(Vec<String>, Rows) -> Result<T>,
    ) -> Result<T> {
        self.store.run_sql(sql, read)
    }

    /// Every report, by name. A saved report hides a built-in one of its name.
    pub(crate) fn reports(&self) -> Result<Vec<NamedReport>> {
        let mut reports = NamedReport::built_in();

        for (name, sql) in self.store.settings_under(PREFIX)? {
            reports.retain(|report| report.name != name);
            reports.push(NamedReport {
                name,
                sql,
                is_saved: true,
            });
        }

        reports.sort_by(|one, other| one.name.cmp(&other.name));
        Ok(reports)
    }

    /// Keeps a statement in the catalogue, and returns its name as the catalogue spells it.
    pub(crate) fn save_report(&mut self, name: &str, sql: &str) -> Result<String> {
        let name = name.to_lowercase();
        if !is_name(&name) || RESERVED_NAMES.contains(&name.as_str()) {
            return Err(Error::Request(format!(
                "{} cannot be the name of a report. Use letters, digits and hyphens",
                phrase::quoted(&name)
            )));
        }
        // Asking for no rows checks the statement without running it.
        self.select(sql, |_, _| Ok(()))?;

        let mut change = self.store.begin()?;
        change.set_setting(&format!("{PREFIX}{name}"), Some(sql))?;
        change.commit(
            &format!("report save {name}"),
            &format!("saved the report {name}"),
        )?;
        Ok(name)
    }

    pub(crate) fn remove_report(&self, name: &str) -> Result<()> {
        let name = name.to_lowercase();
        let mut change = self.store.begin()?;

        if !NamedReport::find(&name, &self.reports()?)?.is_saved {
            return Err(Error::Request(format!(
                "{name} is built in, and only a saved report can be removed"
            )));
        }

        change.set_setting(&format!("{PREFIX}{name}"), None)?;
        change.commit(
            &format!("report remove {name}"),
            &format!("removed the report {name}"),
        )?;
        Ok(())
    }
}
