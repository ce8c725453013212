//! The reading half of an import. It runs on its own thread, so that the store's thread does
//! nothing but write.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::Duration;

use foldhash::{HashMap, HashSet};

use super::ImportOptions;
use super::spool::Spool;
use crate::catalogue::store::Prepared;
use crate::edit::mapping::Mapper;
use crate::edit::tidy::tidy;
use crate::error::{Error, Result};
use crate::format::{Found, Incoming, Input, InputOptions, Source};
use crate::interrupt::Interrupt;
use crate::model::{Digest, Element, Note, NoteKind, Origin, Packed, Place, Record};
use crate::parallel::STACK_BYTES;

/// What is found is sent on when there is this much of it, by number or by weight.
const BATCH_ITEMS: usize = 64;
const BATCH_BYTES: usize = 1 << 20;
const BATCHES_AHEAD: usize = 48;
/// How long input may be silent before we look for an interrupt again.
const PAUSE: Duration = Duration::from_millis(50);

/// A record that is ready for the store.
pub(super) struct Arrival {
    pub(super) prepared: Prepared,
    pub(super) notes: Vec<Note>,
    pub(super) origin: Origin,
    pub(super) place: Place,
    pub(super) title: String,
    /// Whether a description has something that looks like a tag.
    pub(super) may_hold_html: bool,
}

/// The work of the reading thread.
struct Reader<F> {
    source: Source,
    options: InputOptions,
    spools: Vec<Spool>,
    /// This turns each record into what is sent.
    prepare: F,
}

/// Gives `take` all that is found in `source`, in order.
pub(super) fn read(
    source: Source,
    options: &ImportOptions,
    unchanged: HashMap<Arc<str>, u32>,
    mapper: Arc<Mapper>,
    interrupt: &Interrupt,
    take: impl FnMut(Found<Arrival>) -> Result<()>,
) -> Result<()> {
    let as_is = options.as_is;
    let reader = Reader {
        source,
        options: InputOptions {
            format: options.format,
            encoding: options.encoding,
            as_is,
            sheet: options.sheet.clone(),
            drop_folder: options.drop_folder.clone(),
            unchanged,
        },
        spools: options.spools.clone(),
        prepare: move |incoming: Incoming| Arrival::mapped(incoming, as_is, &mapper),
    };
    relay(reader, interrupt, take)
}

/// Does the same with records as they are written, for looking at files without importing them.
pub(crate) fn read_as_written(
    paths: Vec<PathBuf>,
    interrupt: &Interrupt,
    take: impl FnMut(Found) -> Result<()>,
) -> Result<()> {
    let reader = Reader {
        source: Source::Paths(paths),
        options: InputOptions::default(),
        spools: Vec::new(),
        prepare: std::convert::identity,
    };
    relay(reader, interrupt, take)
}

fn relay<R: Send + 'static>(
    reader: Reader<impl Fn(Incoming) -> R + Send + 'static>,
    interrupt: &Interrupt,
    mut take: impl FnMut(Found<R>) -> Result<()>,
) -> Result<()> {
    let (sender, receiver) = mpsc::sync_channel(BATCHES_AHEAD);

    // The thread is not scoped: after an interrupt it may be waiting on a pipe, and must not be
    // waited for.
    let thread = thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || send_all(&reader, &sender))?;

    loop {
        let received = receiver.recv_timeout(PAUSE);
        interrupt.check()?;

        match received {
            Ok(batch) => {
                for found in batch {
                    take(found)?;
                }
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    thread
        .join()
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn send_all<R>(
    reader: &Reader<impl Fn(Incoming) -> R>,
    sender: &SyncSender<Vec<Found<R>>>,
) -> Result<()> {
    // The other thread hangs up only when it has stopped.
    let send = |batch: Vec<Found<R>>| sender.send(batch).map_err(|_| Error::Interrupted);

    let mut batch = Vec::new();
    let mut bytes = 0;
    let mut sink = |found: Found| {
        batch.push(found.map(|incoming| {
            bytes += incoming.record.weight();
            (reader.prepare)(incoming)
        }));

        if batch.len() >= BATCH_ITEMS || bytes >= BATCH_BYTES {
            bytes = 0;
            let next = Vec::with_capacity(BATCH_ITEMS);
            send(std::mem::replace(&mut batch, next))?;
        }
        Ok(())
    };

    let mut input = Input::new(&reader.options, &mut sink);
    match &reader.source {
        Source::Response(document, body) => input.read_response(body, document)?,
        Source::Paths(paths) => {
            for path in paths {
                match reader.spools.iter().find(|spool| spool.path == *path) {
                    Some(spool) => spool.read(&mut input)?,
                    None => input.read_path(path)?,
                }
            }
        }
    }
    send(batch)
}

impl Arrival {
    pub(super) fn new(incoming: Incoming, as_is: bool) -> Self {
        Self::mapped(incoming, as_is, &Mapper::default())
    }

    /// The record is known by the digest of what was read, so the same input is unchanged when it
    /// comes again, whatever has been mapped since.
    fn mapped(incoming: Incoming, as_is: bool, mapper: &Mapper) -> Self {
        let mut record = incoming.record;
        let as_read = Packed::of(&record);
        let digest = Digest::of(&as_read);

        let mut tidying = Vec::new();
        if !as_is {
            tidy(&mut record, &mut tidying);
        }
        mapper.apply(&mut record, &mut tidying);

        let is_change = |note: &Note| matches!(note.kind, NoteKind::Tidied | NoteKind::Mapped);
        let prepared = if tidying.iter().any(is_change) {
            Prepared::new(&record)
        } else {
            Prepared::from_packed(&record, as_read)
        };

        Self {
            origin: Origin {
                source: incoming.source,
                line: incoming.place.line.unwrap_or(0),
                oai_identifier: incoming.oai_identifier,
                digest,
                revision: prepared.revision.clone(),
            },
            prepared,
            notes: combined(incoming.notes, tidying),
            place: incoming.place,
            title: record.title().to_owned(),
            may_hold_html: may_hold_html(&record),
        }
    }
}

/// A sheet's reader has tidied its cells already, so it may have made some of the same notes.
fn combined(mut of_reader: Vec<Note>, mut of_tidying: Vec<Note>) -> Vec<Note> {
    if !of_tidying.is_empty() {
        let made: HashSet<&Note> = of_reader.iter().collect();
        of_tidying.retain(|note| !made.contains(note));
    }

    of_reader.append(&mut of_tidying);
    of_reader
}

fn may_hold_html(record: &Record) -> bool {
    let mut descriptions = record.root.values_of(Element::DESCRIPTION);
    descriptions.any(|description| description.text.contains('<'))
}
