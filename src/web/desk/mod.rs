//! The cataloguer's desk: a second face on the catalogue's operations, in a web browser.
//!
//! A page is a plain function from a request to a reply, and opens the catalogue afresh. Work that
//! may take long is a task, with a thread of its own. The markup is in `templates/desk/`.

mod access;
mod cache;
mod pages;
mod proposal;
mod reply;
mod request;
mod routes;
mod selection;
mod task;
mod upload;

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use askama::Template;
use tempfile::TempDir;

use super::listener::{Listener, TICK};
use super::site::Worker;
use crate::catalogue::{Catalogue, Location};
use crate::error::{Error, Result};
use crate::interrupt::Interrupt;
use crate::parallel::locked;
use crate::remedy::Remedy;
use access::Access;
use cache::Cache;
use reply::Announcement;
use task::Tasks;
use upload::Uploads;

/// One connection may carry a large upload or download.
const LONGEST_CONNECTION: Duration = Duration::from_secs(1800);

/// A desk that is listening, and answers once it is run.
pub(crate) struct DeskServer {
    listener: Listener,
    desk: Arc<Desk>,
}

/// What all of a desk's pages share.
struct Desk {
    /// The full path of the catalogue's file.
    path: PathBuf,
    /// Stops the pages that are being made, when the desk closes.
    closing: Interrupt,
    /// Holds uploads and downloads. Only its owner can read it.
    scratch: TempDir,
    access: Access,
    cache: Cache,
    tasks: Tasks,
    uploads: Uploads,
    /// What the next page is to say of the last change.
    announcement: Mutex<Option<Announcement>>,
    /// Makes the public pages, once they have been previewed.
    previewer: Mutex<Option<Worker>>,
}

/// A page that leads on to another address.
#[derive(Template)]
#[template(path = "desk/onward.html")]
struct Onward<'a> {
    address: &'a str,
}

impl DeskServer {
    /// Makes the catalogue if there is none. Port 0 is any that is free.
    pub(crate) fn bind(path: &Path, port: u16) -> Result<Self> {
        let listener = Listener::bind(&format!("127.0.0.1:{port}"), Remedy::ChoosePort)?;
        Location::new(path, Interrupt::default()).open_or_create()?;

        let desk = Desk {
            path: std::path::absolute(path).map_err(Error::at(path))?,
            closing: Interrupt::default(),
            scratch: private_folder().map_err(Error::at(&std::env::temp_dir()))?,
            access: Access::new(listener.address.port()),
            cache: Cache::default(),
            tasks: Tasks::default(),
            uploads: Uploads::default(),
            announcement: Mutex::default(),
            previewer: Mutex::default(),
        };
        Ok(Self {
            listener,
            desk: Arc::new(desk),
        })
    }

    pub(crate) fn sign_in_address(&self) -> String {
        self.desk.access.sign_in_address()
    }

    /// The browser is given a private file that leads on to the address, because other users of a
    /// computer can see the arguments of a program.
    pub(crate) fn open_browser(&self) -> io::Result<()> {
        let file = self.desk.scratch.path().join("open.html");
        let page = Onward {
            address: &self.sign_in_address(),
        };

        fs::write(&file, page.to_string())?;
        open::that_detached(file)
    }

    pub(crate) fn run_until(self, interrupt: &Interrupt) -> Result<()> {
        let router = routes::router(self.desk.clone());

        self.listener
            .serve(router, LONGEST_CONNECTION)?
            .during(async {
                while !interrupt.is_raised() {
                    tokio::time::sleep(TICK).await;
                }
                self.desk.closing.raise();
                self.desk.tasks.stop_all();
            });
        Ok(())
    }
}

impl Desk {
    /// An idle desk holds nothing, so the shell can change or replace the file meanwhile.
    fn open(&self) -> Result<Catalogue> {
        Location::new(&self.path, self.closing.clone()).open()
    }

    fn announce(&self, announcement: Announcement) {
        *locked(&self.announcement) = Some(announcement);
    }
}

fn private_folder() -> io::Result<TempDir> {
    let mut builder = tempfile::Builder::new();
    builder.prefix("lomcat-desk-");
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    builder.tempdir()
}
