//! The reading half of an import. It runs on its own thread, so that the store's thread does nothing but write.

use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::Duration;

use super::ImportOptions;
use super::spool::Spool;
use crate::edit::tidy::tidy;
use crate::error::{Error, Result};
use crate::format::{Found, Incoming, Input, InputOptions, Source};
use crate::interrupt::Interrupt;
use crate::model::{Digest, Note, NoteKind, Origin, Packed, Place};
use crate::store::Prepared;

const BATCH_ITEMS: usize = 64;
const BATCH_BYTES: usize = 1 << 20;
const BATCHES_AHEAD: usize = 16;
/// How long input may be silent before we look for an interrupt again.
const PAUSE: Duration = Duration::from_millis(50);

/// A record that is ready for the store.
pub(super) struct Arrival {
    pub(super) prepared: Prepared,
    pub(super) notes: Vec<Note>,
    pub(super) origin: Origin,
    pub(super) place: Place,
    pub(super) title: String,
}

/// Gives `take` all that is found in `source`, in order.
pub(super) fn read(
    source: Source,
    options: &ImportOptions,
    interrupt: &Interrupt,
    take: impl FnMut(Found<Arrival>) -> Result<()>,
) -> Result<()> {
    let as_is = options.as_is;
    let prepare = move |incoming: Incoming| Arrival::new(incoming, as_is);
    relay(
        Reading {
            source,
            options: InputOptions {
                format: options.format,
                encoding: options.encoding,
                as_is,
                sheet: options.sheet.clone(),
            },
            spools: options.spools.clone(),
            prepare,
        },
        interrupt,
        take,
    )
}

/// For looking at files without importing them.
pub(crate) fn read_as_written(
    paths: Vec<PathBuf>,
    interrupt: &Interrupt,
    take: impl FnMut(Found) -> Result<()>,
) -> Result<()> {
    relay(
        Reading {
            source: Source::Paths(paths),
            options: InputOptions::default(),
            spools: Vec::new(),
            prepare: std::convert::identity,
        },
        interrupt,
        take,
    )
}

struct Reading<F> {
    source: Source,
    options: InputOptions,
    spools: Vec<Spool>,
    prepare: F,
}

fn relay<R: Send + 'static>(
    reading: Reading<impl Fn(Incoming) -> R + Send + 'static>,
    interrupt: &Interrupt,
    mut take: impl FnMut(Found<R>) -> Result<()>,
) -> Result<()> {
    let (sender, receiver) = mpsc::sync_channel(BATCHES_AHEAD);
    // Not a scoped thread: after an interrupt it may be waiting on a pipe, and must not be waited for.
    let reader = thread::Builder::new()
        .stack_size(8 << 20)
        .spawn(move || send_all(&reading, &sender))?;
    loop {
        let batch = receiver.recv_timeout(PAUSE);
        interrupt.check()?;
        match batch {
            Ok(batch) => batch.into_iter().try_for_each(&mut take)?,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return reader
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            }
        }
    }
}

fn send_all<R>(
    reading: &Reading<impl Fn(Incoming) -> R>,
    sender: &SyncSender<Vec<Found<R>>>,
) -> Result<()> {
    let send = |batch: Vec<Found<R>>| sender.send(batch).map_err(|_| Error::Interrupted);
    let (mut batch, mut bytes) = (Vec::new(), 0);
    let mut sink = |found: Found| {
        batch.push(found.map(|incoming| {
            bytes += incoming.record.weight();
            (reading.prepare)(incoming)
        }));
        if batch.len() < BATCH_ITEMS && bytes < BATCH_BYTES {
            return Ok(());
        }
        bytes = 0;
        send(std::mem::replace(
            &mut batch,
            Vec::with_capacity(BATCH_ITEMS),
        ))
    };
    let mut input = Input::new(&reading.options, &mut sink);
    match &reading.source {
        Source::Paths(paths) => paths.iter().try_for_each(|path| {
            match reading.spools.iter().find(|spool| spool.path == *path) {
                Some(spool) => spool.read(&mut input),
                None => input.read_path(path),
            }
        }),
        Source::Response(document, body) => input.read_response(body, document),
    }?;
    send(batch)
}

impl Arrival {
    pub(super) fn new(incoming: Incoming, as_is: bool) -> Self {
        let Incoming {
            mut record,
            mut notes,
            place,
            source,
            oai_identifier,
        } = incoming;
        let (as_read, mut made) = (Packed::of(&record), Vec::new());
        let digest = Digest::of(&as_read);
        if !as_is {
            tidy(&mut record, &mut made);
        }
        let is_tidied = made.iter().any(|note| note.kind == NoteKind::Tidied);
        let prepared = if is_tidied {
            Prepared::new(&record)
        } else {
            Prepared::from_packed(&record, as_read)
        };
        // A cell's value has been looked at already.
        made.retain(|note| !notes.contains(note));
        notes.extend(made);
        let origin = Origin {
            source,
            line: place.line.unwrap_or(0),
            oai_identifier,
            digest,
            revision: prepared.revision.clone(),
        };
        Self {
            prepared,
            notes,
            origin,
            place,
            title: record.title().to_owned(),
        }
    }
}
