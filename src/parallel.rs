//! Work that is shared among the cores, with its results in order, and the locks between threads.

use std::num::NonZero;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::error::Result;

/// Beyond this, the one thread that takes the results cannot keep up.
const MOST_WORKERS: usize = 8;
/// How many results a worker may have waiting.
const RESULTS_AHEAD: usize = 2;
/// Records are walked by recursion, as deeply as a document may nest.
pub(crate) const STACK_BYTES: usize = 8 << 20;

/// The calling thread's end of one worker.
struct Lane<R> {
    results: Receiver<Result<R>>,
    /// Memory is freed much faster by the thread that took it, so each result goes back.
    spent: Sender<R>,
}

/// Locks something that a panic cannot leave half made, so that its lock is good even after one.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// How many workers are worth having.
pub(crate) fn workers() -> usize {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    cores.min(MOST_WORKERS)
}

/// Deals the jobs round the workers, and gives `take` their results in the order of the jobs.
pub(crate) fn in_order<J: Sync, R: Send>(
    jobs: &[J],
    workers: Vec<impl FnMut(&J) -> Result<R> + Send>,
    mut take: impl FnMut(&mut R) -> Result<()>,
) -> Result<()> {
    let count = workers.len();

    thread::scope(|scope| {
        let mut lanes = Vec::new();
        for (first, worker) in workers.into_iter().enumerate() {
            let (finished, results) = mpsc::sync_channel(RESULTS_AHEAD);
            let (spent, returned) = mpsc::channel();
            lanes.push(Lane { results, spent });

            let share = jobs.iter().skip(first).step_by(count);
            thread::Builder::new()
                .stack_size(STACK_BYTES)
                .spawn_scoped(scope, move || work(share, worker, &finished, &returned))?;
        }

        for lane in lanes.iter().cycle().take(jobs.len()) {
            // A worker stops early only by a panic, which the end of the scope passes on.
            let Ok(outcome) = lane.results.recv() else {
                break;
            };

            let mut result = outcome?;
            take(&mut result)?;
            lane.spent.send(result).ok();
        }
        Ok(())
    })
}

fn work<'j, J: 'j, R>(
    jobs: impl Iterator<Item = &'j J>,
    mut worker: impl FnMut(&J) -> Result<R>,
    finished: &SyncSender<Result<R>>,
    returned: &Receiver<R>,
) {
    for job in jobs {
        while let Ok(spent) = returned.try_recv() {
            drop(spent);
        }
        if finished.send(worker(job)).is_err() {
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::in_order;
    use crate::error::Error;

    #[test]
    fn results_come_in_the_order_of_their_jobs_however_many_workers_there_are() {
        let jobs: Vec<u32> = (0..100).collect();

        for count in 1..=7 {
            let mut doubled = Vec::new();
            let outcome = in_order(&jobs, vec![|job: &u32| Ok(job * 2); count], |result| {
                doubled.push(*result);
                Ok(())
            });

            assert!(outcome.is_ok());
            assert_eq!(doubled, Vec::from_iter((0..200).step_by(2)));
        }
    }

    #[test]
    fn an_error_stops_the_workers_and_is_returned() {
        let jobs: Vec<u32> = (0..10_000).collect();

        let outcome = in_order(
            &jobs,
            vec![|job: &u32| Ok(*job); 3],
            |result| match result {
                5 => Err(Error::Interrupted),
                _ => Ok(()),
            },
        );

        assert!(matches!(outcome, Err(Error::Interrupted)));
    }
}
