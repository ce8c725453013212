//! What was found at records' web addresses.

use rusqlite::params_from_iter;

use super::Store;
use super::compile::Compiler;
use crate::error::Result;
use crate::model::RecordId;
use crate::query::Query;

/// One look at an address.
pub(crate) struct Visit {
    pub(crate) url: String,
    /// `ok`, `moved`, `unsure`, `skipped` or `failed`. A second failure running is stored as `broken`.
    pub(crate) result: &'static str,
    pub(crate) status: String,
}

pub(crate) struct Link {
    pub(crate) record: RecordId,
    pub(crate) location: String,
    /// Its result, status, since and checked; empty if it has never been visited.
    pub(crate) findings: [String; 4],
}

impl Store {
    /// Every location of the records that match, by record.
    pub(crate) fn links(&self, query: &Query) -> Result<Vec<Link>> {
        let mut compiler = Compiler::new(self);
        let sql = format!(
            "SELECT record, text, result, status, since, checked FROM plain_value AS v LEFT JOIN link ON url = text
             WHERE element = '4.3' AND {} ORDER BY record, node",
            compiler.restriction(query)?
        );
        let mut statement = self.connection.prepare(&sql)?;
        let links = statement.query_and_then(params_from_iter(compiler.parameters), |row| {
            let findings = std::array::from_fn(|column| row.get(column + 2).unwrap_or_default());
            Ok(Link {
                record: RecordId(row.get(0)?),
                location: row.get(1)?,
                findings,
            })
        });
        links?.collect()
    }

    pub(crate) fn record_visits(&self, visits: &[Visit]) -> Result<()> {
        self.without_history(|connection| {
            let mut statement = connection.prepare(include_str!("../../sql/record-visit.sql"))?;
            visits.iter().try_for_each(|visit| {
                Ok(statement
                    .execute((&visit.url, visit.result, &visit.status))
                    .map(drop)?)
            })
        })
    }
}
