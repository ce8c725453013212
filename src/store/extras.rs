//! SQL that selects the cells of an extra column, which are kept as extensions.

use std::collections::BTreeSet;

use super::Store;
use super::compile::Compiler;
use crate::error::{Error, NameKind, Result};
use crate::model::extra;
use crate::own_extension::{OWN_NAMESPACE, OwnExtension};
use crate::text::phrase;

/// Listing the headers looks at no more cells than this.
const CELLS_SAMPLED: usize = 20_000;

impl Compiler<'_> {
    /// A table of the cells under a header, with the columns `record`, `position` and `text`.
    /// To the public, a private column is as empty as one that does not exist.
    pub(super) fn extra_cells(&mut self, header: &str) -> Result<String> {
        let is_visible = match self.store.disclosure() {
            Some(disclosure) => disclosure.shows_column(header),
            None => {
                self.store.check_header(header)?;
                true
            }
        };

        let header = self.bind(header.to_owned());
        Ok(format!(
            "(SELECT record, position, lomcat_extra(content, {header}) AS text FROM extension
              WHERE {is_visible} AND {} AND text NOT NULL)",
            is_cell()
        ))
    }
}

impl Store {
    /// The headers of the latest cells, which are nearly always all that there are.
    pub(crate) fn extra_headers(&self) -> Result<Vec<String>> {
        let mut statement = self.connection.prepare(&format!(
            "SELECT content FROM extension WHERE {} ORDER BY record DESC LIMIT {CELLS_SAMPLED}",
            is_cell()
        ))?;
        let mut rows = statement.query([])?;

        let mut headers = BTreeSet::new();
        while let Some(row) = rows.next()? {
            let content = row.get_ref(0)?.as_str().unwrap_or("");
            headers.extend(OwnExtension::name_and_text(content).map(|(header, _)| header));
        }
        Ok(headers.into_iter().collect())
    }

    /// Refuses a header that no record has, if it looks like a slip for one that some have.
    pub(crate) fn check_header(&self, header: &str) -> Result<()> {
        let sql = format!("SELECT content FROM extension WHERE {}", is_cell());
        let mut statement = self.connection.prepare(&sql)?;
        let mut rows = statement.query([])?;

        let mut headers = BTreeSet::new();
        while let Some(row) = rows.next()? {
            let content = row.get_ref(0)?.as_str().unwrap_or("");
            match OwnExtension::name_and_text(content) {
                Some((held, _)) if extra::is_same(&held, header) => return Ok(()),
                Some((held, _)) => headers.insert(held),
                None => continue,
            };
        }

        match phrase::nearest(header, headers.iter().map(String::as_str)) {
            None => Ok(()),
            Some(nearest) => Err(Error::Unknown {
                kind: NameKind::Field,
                name: extra::name(header),
                nearest: Some(extra::name(nearest)),
            }),
        }
    }
}

/// The condition that a row of `extension` is a cell of its record's own row.
fn is_cell() -> String {
    let tag = OwnExtension::Column.tag();
    format!("element = '0' AND name = '{tag}' AND namespace = '{OWN_NAMESPACE}'")
}
