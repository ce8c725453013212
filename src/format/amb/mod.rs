//! AMB, the profile of LRMI that OER portals read as plain JSON. Whatever is written is valid: each
//! item is first fitted to the schema, in `check/amb/`. Reading is left to `lrmi`.

mod items;
mod resource;

use std::io::{self, Write};
use std::sync::LazyLock;

use serde_json::Value as Json;

use super::crosswalk::{Crosswalk, Mapping};
use super::losses::RecordLosses;
use super::{Draft, Writer};
use crate::model::{Record, RecordId};
use crate::syntax::json;
use crate::vocabulary::Shelf;

static CROSSWALK: LazyLock<Crosswalk> =
    LazyLock::new(|| Crosswalk::read(include_str!("../../../vocabularies/crosswalks/amb.toml")));

/// Writes one resource as a document, or many in an array.
pub(super) struct AmbWriter<'p> {
    shelf: &'p Shelf,
    is_standalone: bool,
    has_written: bool,
}

pub(super) fn mapping() -> Vec<Mapping> {
    CROSSWALK.mapping("")
}

impl<'p> AmbWriter<'p> {
    pub(super) fn new(shelf: &'p Shelf, is_standalone: bool) -> Self {
        Self {
            shelf,
            is_standalone,
            has_written: false,
        }
    }
}

impl<'p> Writer<'p> for AmbWriter<'p> {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.is_standalone {
            return Ok(());
        }
        output.write_all(b"[")
    }

    fn draft(
        &self,
        _: RecordId,
        record: &Record,
        account: &mut RecordLosses,
    ) -> io::Result<Draft<'p>> {
        let resource = match resource::of(record, self.shelf, account) {
            Ok(resource) => Json::Object(resource),
            Err(reason) => {
                account.omit_record(reason);
                return Ok(Draft::default());
            }
        };

        let depth = usize::from(!self.is_standalone);
        json::item(&resource, depth).map(Draft::of)
    }

    fn place(&mut self, draft: &Draft, _: &Record, output: &mut dyn Write) -> io::Result<()> {
        if std::mem::replace(&mut self.has_written, true) {
            output.write_all(b",")?;
        }
        output.write_all(&draft.bytes)
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.is_standalone {
            return Ok(());
        }
        output.write_all(b"\n]\n")
    }
}
