//! The catalogue file. This is the only code that knows SQL.

mod assemble;
mod backup;
mod change;
mod compile;
mod computed_conditions;
mod extras;
mod failure;
mod fingerprint;
mod functions;
mod harvests;
mod header;
mod history;
mod index;
mod insert;
mod layout;
mod licences;
mod links;
mod lookups;
mod mappings;
mod measurements;
mod migrate;
mod name_index;
mod open;
mod parts;
mod prepared;
mod provenance;
mod public;
mod read_ahead;
mod reading;
mod recognition;
mod rules;
mod schemes;
mod search;
mod shared;
mod shred;
mod statement;
mod survey;
mod undo;
mod upkeep;
mod values;
mod versions;
mod vocabularies;
mod whole_files;
mod write;
mod writer_note;

use std::path::PathBuf;

use rusqlite::Connection;

pub(crate) use change::{Change, Stored};
pub(crate) use fingerprint::Fingerprint;
pub(crate) use history::{Edition, Logged};
pub(crate) use index::{Index, IndexedWord, Lengths, Occurrence, Zone};
pub(crate) use name_index::{Key, UNSTATED, names};
pub(crate) use prepared::Prepared;
pub(crate) use public::{Item, PUBLIC_COLUMNS, Period, SHOW_CONTACTS};
pub(crate) use recognition::{DescribedOrigin, EarlierOrigin};
pub(crate) use rules::PROFILE;
pub(crate) use search::{Order, Selection};
pub(crate) use survey::Overview;
pub(crate) use upkeep::Part;
pub(crate) use versions::Version;
pub(crate) use whole_files::{RecordSum, WholeFile};
pub(crate) use writer_note::holder;

use crate::error::Result;
use crate::files::Registration;
use crate::interrupt::Interrupt;
use open::Original;
use public::Audience;

/// A connection to a catalogue.
#[derive(Debug)]
pub(crate) struct Store {
    connection: Connection,
    /// The file itself, if `connection` is to a private copy of it.
    original: Option<Original>,
    pub(crate) path: PathBuf,
    pub(crate) interrupt: Interrupt,
    audience: Audience,
    /// This comes after the connections, so that it is dropped after them.
    registration: Registration,
}

impl Store {
    /// Runs `read` on one state of the catalogue, whatever other programs write meanwhile.
    pub(crate) fn consistently<T>(&self, read: impl FnOnce() -> Result<T>) -> Result<T> {
        if !self.connection.is_autocommit() {
            return read();
        }

        let _snapshot = self.connection.unchecked_transaction()?;
        read()
    }
}
