//! The import loop, through which every record enters a catalogue.

use std::fmt;
use std::sync::Arc;

use super::Catalogue;
use super::intake::{self, Arrival};
use super::matching::{self, Seen, Verdict};
use super::spool::Spool;
use crate::error::Result;
use crate::format::sheet::{Reading, SheetOptions};
use crate::format::{Document, Format, Found, Problem, Source};
use crate::model::{NoteKind, Origin, Place, Record, RecordId};
use crate::store::{Change, Fingerprint, Stored, Version};
use crate::syntax::decode::Charset;
use crate::text::phrase;

/// How to import. Start from the default and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// Read the input as this format, whatever it looks like.
    pub format: Option<Format>,
    /// Keep every spelling as it is written.
    pub as_is: bool,
    /// Take the source's version of a record that has also been edited in the catalogue.
    pub overwrite: bool,
    /// The encoding of text files, whatever they declare or look like.
    pub(crate) encoding: Option<Charset>,
    pub(crate) sheet: SheetOptions,
    /// Copies to read instead of the pipes that they were made from.
    pub(crate) spools: Vec<Spool>,
}

/// What an import did. It displays as one line.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportSummary {
    /// Records that were new.
    pub added: u64,
    /// Records that replaced an earlier version.
    pub updated: u64,
    /// Records that the catalogue had already.
    pub unchanged: u64,
    /// Records and files that could not be read.
    pub refused: u64,
    /// Records or fields that were left alone, because both sides had changed them or a spreadsheet had damaged them.
    pub conflicts: u64,
    /// Each refusal, conflict and warning.
    pub problems: Vec<Problem>,
    /// Notes made, by [`NoteKind`].
    pub(crate) notes: [u64; NoteKind::ALL.len()],
    /// Notices of deletion that were only counted.
    pub(crate) deletions: u64,
    /// Records that a harvest deleted.
    pub(crate) deleted: u64,
    /// Rows for review that are about no record of this catalogue.
    pub(crate) foreign_rows: u64,
}

/// What happens during an import, for whoever watches.
pub(crate) enum Event<'a> {
    Reading(&'a Place),
    Refusal(Problem),
    Conflict(Problem),
    Warning(Problem),
    PassedOver(Arc<str>),
    Remark(String),
    Sheet(Reading),
    Addition {
        id: RecordId,
        title: &'a str,
    },
    Update {
        id: RecordId,
        old: &'a Record,
        new: Option<&'a Record>,
    },
}

pub(super) struct Import<'a, 's> {
    pub(super) change: &'a mut Change<'s>,
    pub(super) options: &'a ImportOptions,
    pub(super) observe: &'a mut dyn FnMut(Event),
    pub(super) seen: Seen,
    pub(super) summary: &'a mut ImportSummary,
    /// In a harvest, the page that is being read.
    server: Option<Document>,
}

impl Catalogue {
    /// Does all of an import but commit it, so that a preview is the real thing. It adds to `summary`.
    pub(crate) fn stage_import(
        &self,
        change: &mut Change,
        source: Source,
        options: &ImportOptions,
        summary: &mut ImportSummary,
        observe: &mut dyn FnMut(Event),
    ) -> Result<()> {
        let server = if let Source::Response(document, _) = &source {
            Some(document.clone())
        } else {
            None
        };
        let mut import = Import {
            change,
            options,
            observe,
            seen: Seen::new(server.is_some()),
            summary,
            server,
        };
        intake::read(source, options, &self.store.interrupt, |found| {
            import.take(found)
        })
    }
}

impl Import<'_, '_> {
    fn take(&mut self, found: Found<Arrival>) -> Result<()> {
        match found {
            Found::Record(arrival) => return self.take_record(arrival),
            Found::Refusal(problem) => {
                self.summary.refused += 1;
                (self.observe)(Event::Refusal(problem));
            }
            Found::Warning(problem) => (self.observe)(Event::Warning(problem)),
            Found::Review(review) => return self.take_review(review),
            Found::Remark(remark) => (self.observe)(Event::Remark(remark)),
            Found::Sheet(reading) => (self.observe)(Event::Sheet(reading)),
            Found::Deletion(identifier) => match self.server.clone().zip(identifier) {
                Some((server, identifier)) => return self.withdraw(&server, &identifier),
                None => self.summary.deletions += 1,
            },
            Found::MoreToFetch(_) | Found::PassedOver(_) if self.server.is_some() => {}
            Found::MoreToFetch(problem) => (self.observe)(Event::Warning(problem)),
            Found::PassedOver(name) => (self.observe)(Event::PassedOver(name)),
        }
        Ok(())
    }

    pub(super) fn take_record(&mut self, arrival: Arrival) -> Result<()> {
        (self.observe)(Event::Reading(&arrival.place));
        let verdict = matching::verdict(self.change, &self.seen, &arrival)?;
        let was_merged = match &verdict {
            Verdict::Same(id, origins) | Verdict::Update(Stored { id, origins, .. }) => {
                matching::was_merged(self.change, *id, origins)?
            }
            _ => false,
        };
        let id = match verdict {
            Verdict::Same(id, origins) => self.recognise(id, &origins, &arrival)?,
            Verdict::Update(old) => self.update(old, arrival, was_merged)?,
            Verdict::Deleted(old) if self.server.is_some() => {
                self.summary.unchanged += 1;
                old.id
            }
            Verdict::Deleted(old) => self.bring_back(old, arrival)?,
            Verdict::New(warning) => self.add(arrival, warning)?,
        };
        if !was_merged {
            self.seen.insert(id);
        }
        Ok(())
    }

    /// The origin is remembered only if it helps to recognise the record later.
    fn recognise(&mut self, id: RecordId, known: &[Origin], arrival: &Arrival) -> Result<RecordId> {
        self.summary.unchanged += 1;
        let Arrival {
            origin, prepared, ..
        } = arrival;
        let needs_source = origin.source.is_some() && !prepared.identity.has_identifier();
        let is_known = |known: &Origin| {
            known.digest == origin.digest
                && (origin.oai_identifier.is_none()
                    || known.oai_identifier == origin.oai_identifier)
                && (!needs_source || known.source == origin.source)
        };
        let is_just_the_content =
            origin.digest == prepared.digest && origin.oai_identifier.is_none();
        if !known.iter().any(is_known) && (needs_source || !is_just_the_content) {
            self.change.add_origin(id, origin, prepared)?;
        }
        Ok(id)
    }

    fn update(&mut self, old: Stored, arrival: Arrival, was_merged: bool) -> Result<RecordId> {
        let (id, revision) = (old.id, old.record.revision());
        if !self.options.overwrite && old.origins.iter().all(|origin| origin.revision != revision) {
            let cause = format!(
                "record {id} has changed both here and in the catalogue, and was left alone. --overwrite takes this version"
            );
            self.object(&arrival.place, cause);
            return Ok(id);
        }
        self.summary.updated += 1;
        self.count_notes(&arrival);
        (self.observe)(Event::Update {
            id,
            old: &old.record,
            new: Some(&arrival.prepared.record()?),
        });
        let is_another = |origin: &&Origin| {
            was_merged
                && (origin.oai_identifier.is_none()
                    || origin.oai_identifier != arrival.origin.oai_identifier)
        };
        let mut origins: Vec<Origin> = old.origins.iter().filter(is_another).cloned().collect();
        origins.insert(0, arrival.origin);
        self.change
            .replace(old, arrival.prepared, arrival.notes, origins)
    }

    /// A record that its server has deleted goes, unless it has been edited here or also comes from elsewhere.
    fn withdraw(&mut self, server: &Document, identifier: &str) -> Result<()> {
        let is_it = |origin: &Origin| {
            origin.source == server.source && origin.oai_identifier.as_deref() == Some(identifier)
        };
        for id in self
            .change
            .candidates(Fingerprint::of_oai_identifier(identifier), u32::MAX)?
        {
            let Stored {
                record,
                is_deleted,
                origins,
                ..
            } = self.change.stored(id)?;
            let (withdrawn, origins): (Vec<Origin>, Vec<Origin>) =
                origins.into_iter().partition(is_it);
            if is_deleted || withdrawn.is_empty() {
                continue;
            } else if !origins.is_empty() {
                self.change.forget_origin(id, identifier)?;
            } else if self.options.overwrite
                || withdrawn
                    .iter()
                    .any(|origin| origin.revision == record.revision())
            {
                self.summary.deleted += 1;
                (self.observe)(Event::Update {
                    id,
                    old: &record,
                    new: None,
                });
                self.change.restore(id, Some(record), Version::default())?;
            } else {
                let cause = format!(
                    "record {id} was deleted there but edited here, and was kept. --overwrite deletes it"
                );
                self.object(&server.place(None), cause);
            }
        }
        Ok(())
    }

    fn bring_back(&mut self, old: Stored, arrival: Arrival) -> Result<RecordId> {
        self.summary.added += 1;
        self.count_notes(&arrival);
        (self.observe)(Event::Addition {
            id: old.id,
            title: &arrival.title,
        });
        self.change
            .replace(old, arrival.prepared, arrival.notes, vec![arrival.origin])
    }

    fn add(&mut self, arrival: Arrival, warning: Option<String>) -> Result<RecordId> {
        self.summary.added += 1;
        self.count_notes(&arrival);
        let id = self
            .change
            .add(arrival.prepared, arrival.notes, vec![arrival.origin])?;
        (self.observe)(Event::Addition {
            id,
            title: &arrival.title,
        });
        if let Some(warning) = warning {
            (self.observe)(Event::Warning(Problem {
                place: arrival.place,
                cause: format!("{warning} ({id})"),
                remedy: None,
            }));
        }
        Ok(id)
    }

    pub(super) fn object(&mut self, place: &Place, cause: String) {
        self.summary.conflicts += 1;
        (self.observe)(Event::Conflict(Problem {
            place: place.clone(),
            cause,
            remedy: None,
        }));
    }

    fn count_notes(&mut self, arrival: &Arrival) {
        arrival
            .notes
            .iter()
            .for_each(|note| self.summary.notes[note.kind as usize] += 1);
    }
}

impl ImportSummary {
    pub(crate) fn count_of(&self, kind: NoteKind) -> u64 {
        self.notes[kind as usize]
    }
}

impl fmt::Display for ImportSummary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [added, updated, unchanged, refused] =
            [self.added, self.updated, self.unchanged, self.refused].map(phrase::number);
        write!(
            formatter,
            "{added} added, {updated} updated, {unchanged} unchanged, {refused} refused"
        )?;
        if self.deleted > 0 {
            write!(formatter, ", {} deleted", phrase::number(self.deleted))?;
        }
        if self.conflicts > 0 {
            write!(
                formatter,
                ", {}",
                phrase::counted(self.conflicts, "conflict")
            )?;
        }
        Ok(())
    }
}
