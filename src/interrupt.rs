//! What passes between long work and whoever waits for it: a request to stop, and signs of life.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::{Error, Result};

/// Is told that work is going on, and how far it has come if that is known.
pub(crate) type Watcher = fn(Option<Share>);

/// A flag that all its clones share. Long work checks it between steps.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interrupt {
    is_raised: Arc<AtomicBool>,
    watcher: Option<Watcher>,
}

/// How many of some records have been dealt with.
#[derive(Clone, Copy)]
pub(crate) struct Share {
    pub(crate) done: usize,
    pub(crate) total: usize,
}

impl Interrupt {
    pub(crate) fn watched_by(watcher: Watcher) -> Self {
        Self {
            watcher: Some(watcher),
            ..Self::default()
        }
    }

    pub(crate) fn raise(&self) {
        self.is_raised.store(true, Ordering::Relaxed);
    }

    pub(crate) fn clear(&self) {
        self.is_raised.store(false, Ordering::Relaxed);
    }

    pub(crate) fn is_raised(&self) -> bool {
        self.is_raised.load(Ordering::Relaxed)
    }

    pub(crate) fn check(&self) -> Result<()> {
        self.report(None)
    }

    /// As [`Interrupt::check`], for work that goes through a known number of records.
    pub(crate) fn advance(&self, done: usize, total: usize) -> Result<()> {
        self.report(Some(Share { done, total }))
    }

    fn report(&self, share: Option<Share>) -> Result<()> {
        if self.is_raised() {
            return Err(Error::Interrupted);
        }

        if let Some(watcher) = self.watcher {
            watcher(share);
        }
        Ok(())
    }
}
