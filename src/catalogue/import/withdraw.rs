//! What becomes of a harvested record when its server deletes it.

use super::{Event, Import};
use crate::catalogue::store::{Fingerprint, Version};
use crate::error::Result;
use crate::format::Document;
use crate::model::Origin;
use crate::remedy::Remedy;

impl Import<'_, '_> {
    /// The record goes too, unless it has been edited here or also comes from elsewhere.
    pub(super) fn withdraw(&mut self, server: &Document, identifier: &str) -> Result<()> {
        let is_withdrawn = |origin: &Origin| {
            origin.source == server.source && origin.oai_identifier.as_deref() == Some(identifier)
        };
        let fingerprint = Fingerprint::of_oai_identifier(identifier);

        for id in self.change.candidates(fingerprint, u32::MAX)? {
            let stored = self.change.stored(id)?;
            if stored.is_deleted || !stored.origins.iter().any(is_withdrawn) {
                continue;
            }
            if !stored.origins.iter().all(is_withdrawn) {
                self.change.forget_origin(id, identifier)?;
                continue;
            }

            let revision = stored.record.revision();
            let is_edited = stored.origins.iter().all(|own| own.revision != revision);
            if is_edited && !self.options.overwrite {
                let cause = format!("record {id} was deleted there but edited here, and was kept");
                self.object_with(&server.place(None), cause, Remedy::OverwriteToDelete);
                continue;
            }

            self.summary.deleted += 1;
            (self.observe)(Event::Update {
                id,
                old: &stored.record,
                new: None,
            });
            self.change
                .restore(id, Some(stored.record), Version::default())?;
        }
        Ok(())
    }
}
