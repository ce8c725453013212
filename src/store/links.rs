//! What was found at records' web addresses.

use rusqlite::{Row, params_from_iter};

use super::Store;
use super::compile::Compiler;
use crate::error::Result;
use crate::model::RecordId;
use crate::model::link::{Link, LinkCheck, LinkResult, Visit};
use crate::query::Query;

impl Store {
    /// Every location of the records that match, by record.
    pub(crate) fn links(&self, query: &Query) -> Result<Vec<Link>> {
        let mut compiler = Compiler::new(self);
        let sql = format!(
            "SELECT record, text, result, status, since, checked
             FROM plain_value AS v LEFT JOIN link ON url = text
             WHERE element = '4.3' AND {} ORDER BY record, node",
            compiler.restriction(query)?
        );

        self.connection
            .prepare(&sql)?
            .query_and_then(params_from_iter(compiler.parameters), link)?
            .collect()
    }

    /// A second failure running is stored as [`LinkResult::Broken`].
    pub(crate) fn record_visits(&self, visits: &[Visit]) -> Result<()> {
        self.without_history(|connection| {
            let mut statement = connection.prepare(include_str!("../../sql/record-visit.sql"))?;
            for visit in visits {
                let result = visit.result.name();
                statement.execute((&visit.url, result, &visit.status, visit.is_conclusive()))?;
            }
            Ok(())
        })
    }
}

fn link(row: &Row) -> Result<Link> {
    let result: Option<String> = row.get("result")?;
    let check = match result.as_deref().and_then(LinkResult::named) {
        Some(result) => Some(LinkCheck {
            result,
            status: row.get("status")?,
            since: row.get("since")?,
            checked: row.get("checked")?,
        }),
        None => None,
    };

    Ok(Link {
        record: RecordId(row.get("record")?),
        location: row.get("text")?,
        check,
    })
}
