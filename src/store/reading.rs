//! Reading many records, in batches and on every core.

use std::time::Duration;

use rusqlite::{Connection, TransactionState};

use super::assemble::Assembler;
use super::open::connection_to;
use super::{Selection, Store};
use crate::error::Result;
use crate::model::{Field, Record, RecordId};
use crate::parallel;

/// Records are read this many at a time. A larger batch would outgrow a core's own cache.
const BATCH: usize = 32;
/// With fewer batches than this, a worker would not repay the opening of its connection.
const BATCHES_A_WORKER: usize = 4;

impl Store {
    /// Gives `take` each of these records, which it may change. A deleted one comes empty.
    pub(crate) fn each_of(
        &self,
        ids: &[RecordId],
        take: impl FnMut(RecordId, Record) -> Result<()>,
    ) -> Result<()> {
        self.read_here(ids, None, take)
    }

    /// Gives `take` each record to keep. All the work is done on this thread.
    pub(crate) fn each_record(
        &self,
        selection: Selection,
        take: impl FnMut(RecordId, Record) -> Result<()>,
    ) -> Result<()> {
        self.consistently(|| self.read_here(&self.ids(selection)?, selection.fields, take))
    }

    /// Runs `study` on each record, on any thread, and shows `take` each in order with its result.
    pub(crate) fn study<T: Send>(
        &self,
        selection: Selection,
        study: impl Fn(RecordId, &Record) -> T + Sync,
        mut take: impl FnMut(RecordId, &Record, &mut T) -> Result<()>,
    ) -> Result<()> {
        let worker = |id, record| (study(id, &record), record);
        self.map_records(
            selection,
            || &worker,
            |id, (result, record)| take(id, record, result),
        )
    }

    /// Gives each record to a worker, and `take` their results in order. Each thread has a worker
    /// of its own, which may remember what it has met. A store that answers the public gives only
    /// what they may see.
    pub(crate) fn map_records<T: Send, W: FnMut(RecordId, Record) -> T + Send>(
        &self,
        selection: Selection,
        new_worker: impl Fn() -> W,
        mut take: impl FnMut(RecordId, &mut T) -> Result<()>,
    ) -> Result<()> {
        let disclosure = self.disclosure();
        let new_screened_worker = || {
            let mut worker = new_worker();
            move |id, record| match disclosure {
                Some(disclosure) => Some(worker(id, disclosure.public_form(record)?)),
                None => Some(worker(id, record)),
            }
        };

        self.deal_records(selection, new_screened_worker, |id, result| match result {
            Some(result) => take(id, result),
            None => Ok(()),
        })
    }

    fn deal_records<T: Send, W: FnMut(RecordId, Record) -> T + Send>(
        &self,
        selection: Selection,
        new_worker: impl Fn() -> W,
        mut take: impl FnMut(RecordId, &mut T) -> Result<()>,
    ) -> Result<()> {
        let fields = selection.fields;

        self.consistently(|| {
            let ids = self.ids(selection)?;
            let batches: Vec<&[RecordId]> = ids.chunks(BATCH).collect();

            let wanted = parallel::workers().min(batches.len() / BATCHES_A_WORKER);
            let Some(connections) = self.twins(wanted) else {
                let mut worker = new_worker();
                return self
                    .read_here(&ids, fields, |id, record| take(id, &mut worker(id, record)));
            };

            let readers = connections
                .into_iter()
                .map(|connection| reader(connection, fields, new_worker()));
            let mut done = 0;
            parallel::in_order(&batches, readers.collect(), |results| {
                self.interrupt.advance(done, ids.len())?;
                done += results.len();

                for (id, result) in results {
                    take(*id, result)?;
                }
                Ok(())
            })
        })
    }

    fn read_here(
        &self,
        ids: &[RecordId],
        fields: Option<&[Field]>,
        mut take: impl FnMut(RecordId, Record) -> Result<()>,
    ) -> Result<()> {
        let mut assembler = Assembler::new(fields);

        for (position, batch) in ids.chunks(BATCH).enumerate() {
            self.interrupt.advance(position * BATCH, ids.len())?;

            for (id, parts) in batch.iter().zip(assembler.read(&self.connection, batch)?) {
                take(*id, parts.assemble())?;
            }
        }
        Ok(())
    }

    /// More connections that see just what this one sees, if several are wanted and can be had.
    ///
    /// This connection's read lock keeps every writer out meanwhile. That does not hold with a
    /// write-ahead log, and no other connection sees an unfinished change or a private copy.
    fn twins(&self, wanted: usize) -> Option<Vec<Connection>> {
        if wanted < 2 || self.original.is_some() {
            return None;
        }

        let state = self.connection.transaction_state(None::<&str>).ok()?;
        let journal = self.first_text("PRAGMA journal_mode").ok()??;
        if state != TransactionState::Read || journal == "wal" {
            return None;
        }

        let twins: Result<Vec<Connection>> = (0..wanted).map(|_| self.twin()).collect();
        if self.is_outdated() {
            return None;
        }
        twins.ok()
    }

    /// A writer that is waiting for this connection would keep the new one waiting too.
    fn twin(&self) -> Result<Connection> {
        let connection = connection_to(&self.path)?;
        connection.busy_timeout(Duration::ZERO)?;
        connection.execute_batch("PRAGMA query_only = ON; BEGIN")?;

        connection.query_row("SELECT max(id) FROM record", [], |_| Ok(()))?;
        Ok(connection)
    }
}

/// Reads a batch through its own connection, and gives each record to `worker`.
fn reader<T>(
    connection: Connection,
    fields: Option<&[Field]>,
    mut worker: impl FnMut(RecordId, Record) -> T,
) -> impl FnMut(&&[RecordId]) -> Result<Vec<(RecordId, T)>> {
    let mut assembler = Assembler::new(fields);

    move |ids| {
        let rows = ids.iter().zip(assembler.read(&connection, ids)?);
        let results = rows.map(|(id, parts)| (*id, worker(*id, parts.assemble())));
        Ok(results.collect())
    }
}
