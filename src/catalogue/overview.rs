//! The catalogue as a whole: where it is, whose it is, and how much it holds.

use std::path::PathBuf;

use super::{Catalogue, Setting};
use crate::catalogue::store;
use crate::error::{Error, Result};
use crate::report::page::Scope;

/// A catalogue's file, and what is in it.
pub(crate) struct Overview {
    /// The full path of the file.
    pub(crate) path: PathBuf,
    pub(crate) bytes: u64,
    pub(crate) contents: store::Overview,
}

impl Catalogue {
    pub(crate) fn overview(&self) -> Result<Overview> {
        let contents = self.store.overview()?;

        let named = &self.store.path;
        let path = named.canonicalize().map_err(Error::at(named))?;
        let bytes = path.metadata().map_err(Error::at(&path))?.len();

        Ok(Overview {
            path,
            bytes,
            contents,
        })
    }

    /// What a report on a query's records says of itself. `query` is as its user wrote it.
    pub(crate) fn scope(&self, query: &str) -> Result<Scope> {
        Ok(Scope {
            institution: self.setting(&Setting::NAME)?,
            query: query.to_owned(),
        })
    }
}
