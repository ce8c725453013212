//! Described files on their way into the catalogue. They have origins and are merged as imported
//! records are, but are recognised by their paths and contents.

use foldhash::HashSet;

use super::{Event, Import, ImportOptions};
use crate::catalogue::Catalogue;
use crate::catalogue::addresses::Addresses;
use crate::catalogue::describe::{
    DescribeRequest, DescribeSummary, DescribedFile, MissingFile, MovedFile,
};
use crate::catalogue::intake::Arrival;
use crate::catalogue::matching::{Base, Candidate, Pairing};
use crate::catalogue::store::{Change, DescribedOrigin, Prepared};
use crate::edit::compose::{self, leaf};
use crate::error::Result;
use crate::format::{Incoming, Problem};
use crate::model::status::STATUS;
use crate::model::{Element, Note, NoteKind, Origin, Record};
use crate::remedy::Remedy;

impl Catalogue {
    /// Does all of describing but commit it.
    pub(in crate::catalogue) fn stage_files(
        &self,
        change: &mut Change,
        request: &DescribeRequest,
        addresses: &Addresses,
        observe: &mut dyn FnMut(Event),
    ) -> Result<DescribeSummary> {
        let origins = change.described_origins()?;
        let pairing = Pairing::new(&request.files, &origins);

        let options = ImportOptions {
            prefers_edits: true,
            ..ImportOptions::default()
        };
        let mut summary = DescribeSummary::default();
        let interrupt = &self.store.interrupt;
        let mut import = Import::new(change, &options, &mut summary.records, observe, interrupt);

        for problem in &request.refusals {
            import.summary.refused += 1;
            (import.observe)(Event::Refusal(problem.clone()));
        }

        for (position, file) in request.files.iter().enumerate() {
            interrupt.check()?;
            let known = pairing.origin_of(position);
            if known.is_some_and(|known| known.is_deleted) && !file.is_named {
                summary.left_deleted += 1;
                continue;
            }

            import.take_file(file, known, incoming(file, addresses))?;
            if let Some(known) = known
                && known.path.to_string_lossy() != file.path.to_string_lossy()
            {
                summary.moved.push(MovedFile {
                    record: known.record,
                    from: known.path.clone(),
                    to: file.path.clone(),
                });
            }
        }

        let roots: HashSet<_> = request.roots.iter().map(|root| root.as_path()).collect();
        for known in pairing.missing() {
            if known.path.ancestors().any(|folder| roots.contains(folder)) {
                summary.missing.push(MissingFile {
                    record: known.record,
                    path: known.path.clone(),
                });
            }
        }
        Ok(summary)
    }
}

impl Import<'_, '_> {
    fn take_file(
        &mut self,
        file: &DescribedFile,
        known: Option<&DescribedOrigin>,
        incoming: Incoming,
    ) -> Result<()> {
        if let Some(cause) = file.resource.warning() {
            (self.observe)(Event::Warning(file.document.problem(None, cause)));
        }

        let Some(known) = known else {
            if file.resource.has_lom {
                (self.observe)(Event::Warning(unread_lom(file)));
            }
            return self.add(arrival(incoming, file), None);
        };

        let found = Candidate::of_origin(self.change, known.record, &known.origin)?;
        if found.stored.is_deleted {
            return self.bring_back(found.stored, arrival(incoming, file));
        }

        let incoming = self.without_losses(incoming, file, &found)?;
        let arrival = arrival(incoming, file);
        if arrival.origin.revision == known.origin.revision {
            return self.follow_file(found, &known.origin, arrival);
        }
        self.update(found, arrival)
    }

    /// A file does not lose its address because none is known now, nor its details because they
    /// could not be read this time.
    fn without_losses(
        &mut self,
        mut incoming: Incoming,
        file: &DescribedFile,
        found: &Candidate,
    ) -> Result<Incoming> {
        let is_kept = |element: Element| match element {
            Element::LOCATION => incoming.record.root.first_text(element).is_none(),
            Element::SIZE | Element::ROOT => false,
            _ => file.resource.trouble.is_some(),
        };

        let mut notes = self.change.notes(found.stored.id)?;
        notes.retain(|note| is_kept(note.element));
        incoming.notes.retain(|note| !is_kept(note.element));
        notes.append(&mut incoming.notes);

        let earlier = found.as_imported();
        let mut record = match file.resource.trouble {
            Some(_) => earlier.clone(),
            None => incoming.record.clone(),
        };
        for element in [Element::SIZE, Element::LOCATION] {
            let source = if is_kept(element) {
                earlier
            } else {
                &incoming.record
            };
            copy(element, source, &mut record);
        }

        Ok(Incoming {
            record,
            notes,
            ..incoming
        })
    }

    /// The file says what it said before, but may have another path or other content.
    fn follow_file(&mut self, found: Candidate, earlier: &Origin, arrival: Arrival) -> Result<()> {
        self.summary.unchanged += 1;
        if arrival.origin == *earlier {
            return Ok(());
        }

        let Candidate { stored, base, .. } = found;
        if !matches!(base, Base::Unedited) {
            self.change
                .keep_source_version(stored.id, &arrival.origin, &arrival.prepared)?;
        }

        let mut origins = stored.origins.clone();
        if let Some(origin) = origins.iter_mut().find(|origin| *origin == earlier) {
            *origin = arrival.origin;
        }
        let notes = self.change.notes(stored.id)?;
        let content = Prepared::new(&stored.record);
        self.change.replace(stored, content, notes, origins)?;
        Ok(())
    }
}

/// A file's record as a draft, with its location if it has an address.
fn incoming(file: &DescribedFile, addresses: &Addresses) -> Incoming {
    let resource = &file.resource;
    let mut record = resource.record.clone();
    let mut notes = resource.notes.clone();
    compose::add(&mut record.root, leaf(STATUS, "draft", None));

    if let Some(mut address) = addresses.of(&file.path) {
        if let Some(start) = &resource.start {
            address = format!("{address}/{}", start.replace(' ', "%20"));
        }
        compose::add(&mut record.root, leaf(Element::LOCATION, &address, None));

        let whence = "from the base address and the file's path";
        notes.push(Note::new(
            NoteKind::Described,
            Element::LOCATION,
            "",
            whence,
        ));
    }

    Incoming {
        source: Some(Origin::source_of_described(&file.path)),
        ..Incoming::new(record, notes, &file.document, None)
    }
}

fn arrival(incoming: Incoming, file: &DescribedFile) -> Arrival {
    // The values have been tidied as they were read.
    let mut arrival = Arrival::new(incoming, true);
    arrival.origin.digest = file.resource.digest;
    arrival
}

/// Gives a record the instances of an element that another has, in place of its own.
fn copy(element: Element, from: &Record, to: &mut Record) {
    to.root
        .rework(&mut |node| node.children.retain(|child| child.element != element));
    for node in from.root.find(element) {
        compose::add(&mut to.root, node.clone());
    }
}

fn unread_lom(file: &DescribedFile) -> Problem {
    let cause = "this package has LOM metadata of its own, which its draft leaves out";
    file.document
        .problem(None, cause)
        .with_remedy(Remedy::ImportPackage)
}
