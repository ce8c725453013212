//! Work that may take long. It runs on a thread of its own, shows its progress, and can be
//! cancelled. If it is quick, the browser sees only its result.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use askama::Template;
use serde_json::json;
use tempfile::{NamedTempFile, TempPath};

use super::proposal::Proposal;
use super::reply::{Announcement, Download, Page, Reply, Section};
use super::request::Request;
use super::{Desk, locked};
use crate::catalogue::{Catalogue, Event, Location};
use crate::error::{Error, Result};
use crate::interrupt::Interrupt;
use crate::text::phrase;

/// A task that ends within this time needs no page of its own.
const MOMENT: Duration = Duration::from_millis(700);
const LONGEST_STOP: Duration = Duration::from_secs(30);
const TASKS_KEPT: usize = 32;
/// The readers and writers recurse as deeply as a record may nest.
const STACK_BYTES: usize = 8 << 20;

/// The latest tasks, by number.
#[derive(Default)]
pub(super) struct Tasks(Mutex<BTreeMap<u64, Arc<Task>>>);

/// What a task is, before it starts.
#[derive(Clone)]
pub(super) struct Errand {
    pub(super) section: Section,
    /// What is being done, as in "Reading the files".
    pub(super) activity: &'static str,
    /// The page to return to.
    pub(super) back: String,
}

/// One piece of work, and what it has left behind.
pub(super) struct Task {
    pub(super) number: u64,
    pub(super) errand: Errand,
    interrupt: Interrupt,
    records: AtomicU64,
    reply: Mutex<Option<Reply>>,
    ended: Condvar,
    /// The change that its preview showed, until that is made.
    pub(super) proposal: Mutex<Option<Proposal>>,
    file: Mutex<Option<(String, TempPath)>>,
}

/// What the work is given.
pub(super) struct Job<'a> {
    pub(super) desk: &'a Desk,
    pub(super) catalogue: &'a Catalogue,
    pub(super) task: &'a Task,
}

#[derive(Template)]
#[template(path = "desk/progress.html")]
struct Progress<'a> {
    task: &'a Task,
}

impl Errand {
    pub(super) fn new(section: Section, activity: &'static str, back: impl Into<String>) -> Self {
        Self {
            section,
            activity,
            back: back.into(),
        }
    }

    /// For a form that is posted. The result has its own address, so reloading it repeats nothing.
    pub(super) fn start(
        self,
        desk: &Arc<Desk>,
        work: impl FnOnce(&Job) -> Result<Reply> + Send + 'static,
    ) -> Result<Reply> {
        let task = self.spawn(desk, work)?;
        task.wait(MOMENT);
        Ok(Reply::Redirect(task.address()))
    }

    /// For a page that only reads. If it is ready at once, it keeps the address that was asked for.
    pub(super) fn show(
        self,
        desk: &Arc<Desk>,
        work: impl FnOnce(&Job) -> Result<Reply> + Send + 'static,
    ) -> Result<Reply> {
        let task = self.spawn(desk, work)?;
        let reply = task.wait(MOMENT);
        Ok(reply.unwrap_or_else(|| Reply::Redirect(task.address())))
    }

    fn spawn(
        self,
        desk: &Arc<Desk>,
        work: impl FnOnce(&Job) -> Result<Reply> + Send + 'static,
    ) -> Result<Arc<Task>> {
        let task = desk.tasks.add(self);

        let desk = desk.clone();
        let running = task.clone();
        thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || {
                let reply = running.run(&desk, work);
                // Once every task has ended, nothing must keep the desk's folder from being removed.
                drop(desk);
                *locked(&running.reply) = Some(reply);
                running.ended.notify_all();
            })?;
        Ok(task)
    }
}

impl Tasks {
    pub(super) fn get(&self, number: &str) -> Result<Arc<Task>> {
        let tasks = locked(&self.0);
        let found = number.parse().ok().and_then(|number| tasks.get(&number));

        found.cloned().ok_or_else(|| {
            Error::Request("the desk no longer has that page. Please start it again".to_owned())
        })
    }

    /// A change that is stopped is rolled back.
    pub(super) fn stop_all(&self) {
        let tasks: Vec<Arc<Task>> = locked(&self.0).values().cloned().collect();
        for task in tasks {
            task.interrupt.raise();
            task.wait(LONGEST_STOP);
        }
    }

    fn add(&self, errand: Errand) -> Arc<Task> {
        let mut tasks = locked(&self.0);
        let number = tasks.last_key_value().map_or(1, |(last, _)| last + 1);
        let task = Arc::new(Task {
            number,
            errand,
            interrupt: Interrupt::default(),
            records: AtomicU64::new(0),
            reply: Mutex::default(),
            ended: Condvar::new(),
            proposal: Mutex::default(),
            file: Mutex::default(),
        });

        tasks.insert(number, task.clone());
        tasks.retain(|own, task| number - own < TASKS_KEPT as u64 || !task.has_ended());
        task
    }
}

impl Task {
    pub(super) fn address(&self) -> String {
        format!("/task/{}", self.number)
    }

    fn run(&self, desk: &Desk, work: impl FnOnce(&Job) -> Result<Reply>) -> Reply {
        let attempt = || {
            let catalogue = Location::new(&desk.path, self.interrupt.clone()).open()?;
            work(&Job {
                desk,
                catalogue: &catalogue,
                task: self,
            })
        };
        let outcome = catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| {
            let reason = "lomcat met a fault of its own, and changed nothing";
            Err(Error::Storage(reason.to_owned()))
        });

        match outcome {
            Ok(reply) => reply,
            Err(Error::Interrupted) => {
                desk.announce(Announcement {
                    sentence: "Cancelled. Nothing was changed.".to_owned(),
                    ..Announcement::default()
                });
                Reply::Redirect(self.errand.back.clone())
            }
            Err(error) => Page::failure(&error, &self.errand.back).into(),
        }
    }

    fn has_ended(&self) -> bool {
        locked(&self.reply).is_some()
    }

    fn wait(&self, longest: Duration) -> Option<Reply> {
        let (reply, _) = self
            .ended
            .wait_timeout_while(locked(&self.reply), longest, |reply| reply.is_none())
            .unwrap_or_else(PoisonError::into_inner);
        reply.clone()
    }

    fn progress(&self) -> String {
        match self.records.load(Ordering::Relaxed) {
            0 => String::new(),
            records => format!("{} so far.", phrase::counted(records, "record")),
        }
    }
}

impl Job<'_> {
    /// Counts one more record as done.
    pub(super) fn advance(&self) {
        self.task.records.fetch_add(1, Ordering::Relaxed);
    }

    pub(super) fn watch(&self, event: &Event) {
        if matches!(event, Event::Reading(_)) {
            self.advance();
        }
    }

    pub(super) fn page(&self, title: &str, content: &impl Template) -> Result<Page> {
        Page::new(self.task.errand.section, title, content)
    }

    /// Writes the file that the task's page offers, at [`Job::file_address`].
    pub(super) fn write_file<T>(
        &self,
        name: &str,
        write: impl FnOnce(&Path) -> Result<T>,
    ) -> Result<T> {
        let scratch = self.desk.scratch.path();
        let file = NamedTempFile::new_in(scratch).map_err(Error::at(scratch))?;
        let path = file.into_temp_path();

        let value = write(&path)?;
        *locked(&self.task.file) = Some((name.to_owned(), path));
        Ok(value)
    }

    pub(super) fn file_address(&self) -> String {
        format!("{}/file", self.task.address())
    }
}

pub(super) fn show(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let task = desk.tasks.get(&request.part)?;
    if let Some(reply) = task.wait(Duration::ZERO) {
        return Ok(reply);
    }

    let Errand {
        section, activity, ..
    } = task.errand;
    Ok(Page::new(section, activity, &Progress { task: &task })?.into())
}

/// It waits a moment before it answers, so that a script can ask again at once.
pub(super) fn state(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let task = desk.tasks.get(&request.part)?;
    let has_ended = task.wait(MOMENT).is_some();

    Ok(Reply::Json(
        json!({ "hasEnded": has_ended, "progress": task.progress() }),
    ))
}

pub(super) fn cancel(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let task = desk.tasks.get(&request.part)?;
    task.interrupt.raise();
    task.wait(MOMENT);
    Ok(Reply::Redirect(task.address()))
}

pub(super) fn download(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let task = desk.tasks.get(&request.part)?;
    let file = locked(&task.file);
    let (name, path) = file.as_ref().ok_or_else(super::request::malformed)?;

    Ok(Reply::Download(Download {
        name: name.clone(),
        path: path.to_path_buf(),
    }))
}
