//! The catalogue file. This is the only code that knows SQL.

mod assemble;
mod change;
mod compile;
mod computed_conditions;
mod failure;
mod fingerprint;
mod functions;
mod harvests;
mod history;
mod insert;
mod layout;
mod links;
mod lookups;
mod open;
mod prepared;
mod provenance;
mod public;
mod rules;
mod schemes;
mod search;
mod shared;
mod shred;
mod statement;
mod survey;
mod upkeep;
mod vocabularies;
mod write;
mod writer_note;

use std::path::PathBuf;

use rusqlite::Connection;

pub(crate) use change::{Change, Stored};
pub(crate) use fingerprint::Fingerprint;
pub(crate) use harvests::Provider;
pub(crate) use history::{Logged, Version};
pub(crate) use links::{Link, Visit};
pub(crate) use prepared::Prepared;
pub(crate) use public::{Item, SHOW_CONTACTS};
pub(crate) use rules::PROFILE;
pub(crate) use search::{Order, Selection};
pub(crate) use upkeep::Part;
pub(crate) use writer_note::holder;

use crate::error::Result;
use crate::files::Registration;
use crate::interrupt::Interrupt;
use public::Audience;

#[derive(Debug)]
pub(crate) struct Store {
    connection: Connection,
    pub(crate) path: PathBuf,
    pub(crate) interrupt: Interrupt,
    audience: Audience,
    /// This comes after the connection, so that it is dropped after it.
    _registration: Registration,
}

impl Store {
    /// Runs `read` on one state of the catalogue, whatever other programs write meanwhile.
    pub(crate) fn consistently<T>(&self, read: impl FnOnce() -> Result<T>) -> Result<T> {
        let _snapshot = self
            .connection
            .is_autocommit()
            .then(|| self.connection.unchecked_transaction())
            .transpose()?;
        read()
    }
}
