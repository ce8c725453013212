//! The place of a catalogue that may not have been made yet.

use std::path::{Path, PathBuf};

use super::Catalogue;
use crate::catalogue::store::{self, Store};
use crate::check::Rulebook;
use crate::error::{Error, Result};
use crate::interrupt::Interrupt;

/// Where a catalogue is or will be, and how work on it is asked to stop.
#[derive(Clone, Debug)]
pub(crate) struct Location {
    path: PathBuf,
    interrupt: Interrupt,
}

impl Location {
    pub(crate) fn new(path: &Path, interrupt: Interrupt) -> Self {
        Self {
            path: path.to_owned(),
            interrupt,
        }
    }

    pub(crate) fn open(&self) -> Result<Catalogue> {
        let store = Store::open(&self.path, self.interrupt.clone())?;
        Ok(Catalogue { store })
    }

    pub(crate) fn open_or_create(&self) -> Result<Catalogue> {
        let store = Store::open_or_create(&self.path, self.interrupt.clone())?;
        Ok(Catalogue { store })
    }

    pub(crate) fn open_if_there(&self) -> Result<Option<Catalogue>> {
        match self.open() {
            Ok(catalogue) => Ok(Some(catalogue)),
            Err(Error::NoCatalogue(_)) => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// The catalogue's profiles and vocabularies. With no catalogue, there is what is built in.
    pub(crate) fn rulebook(&self) -> Result<Rulebook> {
        match self.open_if_there()? {
            Some(catalogue) => catalogue.store.rulebook(),
            None => Ok(Rulebook::default()),
        }
    }

    /// Runs `add` on the catalogue. One that is made here is kept only if something is put in it.
    pub(crate) fn add_to<T>(&self, add: impl FnOnce(&Catalogue) -> Result<T>) -> Result<T> {
        let is_new = !self.path.exists();
        let catalogue = self.open_or_create()?;
        let outcome = add(&catalogue);

        if is_new && catalogue.store.is_untouched() {
            drop(catalogue);
            std::fs::remove_file(&self.path).map_err(Error::at(&self.path))?;
        }
        outcome
    }

    /// Who is changing the catalogue now, if it is another lomcat.
    pub(crate) fn writer(&self) -> Option<String> {
        store::holder(&self.path)
    }
}
