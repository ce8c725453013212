//! Bringing a record up to date with its source, without losing what was mended in the catalogue.

use super::{Event, Import};
use crate::catalogue::intake::Arrival;
use crate::catalogue::matching::{Base, Candidate, Known};
use crate::catalogue::store::Prepared;
use crate::edit::{Prefer, reconcile};
use crate::error::Result;
use crate::model::{Note, Origin, Record};
use crate::remedy::Remedy;

impl Import<'_, '_> {
    /// Takes a record that the catalogue has already. Its origin is remembered only if that helps
    /// to recognise the record later.
    pub(super) fn recognise(&mut self, mut known: Known, arrival: Arrival) -> Result<()> {
        let id = known.id;
        if self.change.has_added(id) {
            self.summary.repeated += 1;
        } else {
            self.summary.unchanged += 1;
            self.learn_former_names(&known, &arrival)?;
        }

        let Arrival {
            origin, prepared, ..
        } = arrival;
        let digest = origin.digest;

        if let Some(position) = self.overtaken_origin(&known, &origin) {
            known.origins[position] = origin;
            let notes = self.change.notes(id)?;
            let stored = self.change.stored(id)?;
            self.change
                .replace(stored, prepared, notes, known.origins.clone())?;
        } else if is_worth_remembering(&origin, &prepared, &known.origins) {
            if known.revision.as_ref() != Some(&prepared.revision) {
                self.change.keep_source_version(id, &origin, &prepared)?;
            }
            self.change.add_origin(id, &origin, &prepared)?;
            known.origins.push(origin);
        }

        self.seen.claim(id, &known.origins, digest);
        Ok(())
    }

    pub(super) fn update(&mut self, mut found: Candidate, arrival: Arrival) -> Result<()> {
        match std::mem::replace(&mut found.base, Base::Unknown) {
            Base::Unedited => self.take_whole(found, arrival),
            _ if self.options.overwrite => self.take_whole(found, arrival),
            Base::Edited(mut base) => {
                // What a mapping has done since the last import is nobody's edit.
                self.mapper.apply(&mut base, &mut Vec::new());
                self.merge(found, &base, arrival)
            }
            Base::Unknown => {
                let id = found.stored.id;
                let cause = format!(
                    "record {id} has changed both here and in the catalogue, and was left alone"
                );
                self.object_with(&arrival.place, cause, Remedy::Overwrite);
                self.seen.insert(id);
                Ok(())
            }
        }
    }

    /// If the source has been given the same edit as the record, this finds the origin from before
    /// that edit. It must give way, or it would be the base of the next merge.
    fn overtaken_origin(&self, known: &Known, incoming: &Origin) -> Option<usize> {
        let origins = &known.origins;
        let is_known_input = origins.iter().any(|own| own.digest == incoming.digest);
        if is_known_input || incoming.source.is_none() || self.seen.has_met(known.id) {
            return None;
        }

        let is_same_place = |own: &Origin| {
            own.source == incoming.source && own.oai_identifier == incoming.oai_identifier
        };
        let position = origins.iter().position(is_same_place)?;
        let is_only_one = origins.iter().rposition(is_same_place) == Some(position);
        (is_only_one && origins[position].revision != incoming.revision).then_some(position)
    }

    fn take_whole(&mut self, found: Candidate, arrival: Arrival) -> Result<()> {
        let id = found.stored.id;
        let new = arrival.prepared.record()?;
        self.summary.updated += 1;
        self.count_content(&arrival)?;
        (self.observe)(Event::Update {
            id,
            old: &found.stored.record,
            new: Some(&new),
        });

        let origins = self.claim(&found, arrival.origin);
        self.change
            .replace(found.stored, arrival.prepared, arrival.notes, origins)?;
        Ok(())
    }

    /// Gives an edited record every field that its source has changed since `base`.
    fn merge(&mut self, found: Candidate, base: &Record, mut arrival: Arrival) -> Result<()> {
        let id = found.stored.id;
        let ours = &found.stored.record;
        let theirs = arrival.prepared.record()?;
        let merged = reconcile(base, &theirs, ours, Prefer::Ours);
        for conflict in &merged.conflicts {
            self.object_with(&arrival.place, conflict.describe(id), Remedy::Overwrite);
        }

        let has_changed = merged.record != *ours;
        if !merged.conflicts.is_empty() && !self.options.prefers_edits {
            if !has_changed {
                let digest = found.origin.map_or(arrival.origin.digest, |own| own.digest);
                self.seen.claim(id, &found.stored.origins, digest);
                return Ok(());
            }

            // The source is remembered without the fields that were left alone, so that they
            // conflict again until somebody settles them.
            let taken = reconcile(ours, base, &theirs, Prefer::Theirs).record;
            arrival.prepared = Prepared::new(&taken);
            arrival.origin.digest = arrival.prepared.digest;
            arrival.origin.revision = arrival.prepared.revision.clone();
        }

        // Each note stays with the side whose values the element now has.
        let is_about_theirs =
            |note: &Note| merged.record.root.find(note.element) == theirs.root.find(note.element);
        arrival.notes.retain(is_about_theirs);
        let mut notes = self.change.notes(id)?;
        notes.retain(|note| !is_about_theirs(note));
        notes.extend(arrival.notes.iter().cloned());

        self.change
            .keep_source_version(id, &arrival.origin, &arrival.prepared)?;
        arrival.prepared = Prepared::new(&merged.record);

        if has_changed {
            self.summary.updated += 1;
            self.summary.merged += 1;
            self.count_content(&arrival)?;
            (self.observe)(Event::Update {
                id,
                old: ours,
                new: Some(&merged.record),
            });
        } else {
            self.summary.unchanged += 1;
        }

        let origins = self.claim(&found, arrival.origin);
        self.change
            .replace(found.stored, arrival.prepared, notes, origins)?;
        Ok(())
    }

    /// Claims a record, and returns its origins with `incoming` in place of the one that it follows.
    fn claim(&mut self, found: &Candidate, incoming: Origin) -> Vec<Origin> {
        let is_replaced = |origin: &Origin| {
            found.origin.as_ref().is_some_and(|followed| {
                !found.keeps_origin
                    && origin.source == followed.source
                    && origin.oai_identifier == followed.oai_identifier
                    && origin.revision == followed.revision
            })
        };
        let others = found.stored.origins.iter();

        let digest = incoming.digest;
        let mut origins = vec![incoming];
        origins.extend(others.filter(|origin| !is_replaced(origin)).cloned());

        self.seen.claim(found.stored.id, &origins, digest);
        origins
    }
}

fn is_worth_remembering(incoming: &Origin, prepared: &Prepared, known: &[Origin]) -> bool {
    let needs_source = incoming.source.is_some() && !prepared.identity.has_identifier();
    let is_just_the_content =
        incoming.digest == prepared.digest && incoming.oai_identifier.is_none();

    let says_as_much = |own: &Origin| {
        own.digest == incoming.digest
            && (incoming.oai_identifier.is_none() || own.oai_identifier == incoming.oai_identifier)
            && (!needs_source || own.source == incoming.source)
    };
    !known.iter().any(says_as_much) && (needs_source || !is_just_the_content)
}
