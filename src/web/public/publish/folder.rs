//! A site in a folder that may hold other files too.
//!
//! A list in the folder names each file that lomcat wrote, with a hash of its content. A file is
//! replaced or removed only while it has that content, so nobody else's work is ever touched.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::mpsc;
use std::thread;

use foldhash::{HashMap, HashSet};
use xxhash_rust::xxh3::xxh3_64;

use super::{Publication, SiteFile, publish};
use crate::catalogue::{Catalogue, write_file};
use crate::error::{Error, Result};

const LIST: &str = ".lomcat-site";
const LIST_HEADING: &str = "# The files that lomcat wrote here. It leaves all others alone.\n";
/// So many files may wait to be written while more are made.
const WAITING_FILES: usize = 256;

/// A folder that a site has been written to, and what that took.
pub(crate) struct SiteFolder {
    root: PathBuf,
    /// The hashes that each file has been written with. An interrupted run may have left several.
    earlier: HashMap<String, Vec<u64>>,
    /// The hash of each file that is lomcat's now.
    current: BTreeMap<String, u64>,
    /// The folders that are known to be there, and to be no links.
    folders: HashSet<PathBuf>,
    pub(crate) written: u64,
    pub(crate) unchanged: u64,
    pub(crate) removed: u64,
    /// The files that were not replaced or removed, because someone else made or changed them.
    pub(crate) left_alone: Vec<PathBuf>,
}

/// What is at one path of the folder.
enum Present {
    Nothing,
    /// A plain file, with the hash of its content.
    File(u64),
    /// A folder, a link or the like.
    Other,
}

impl SiteFolder {
    /// Brings the site in `root` up to date. `advance` is called for each record.
    pub(crate) fn publish(
        catalogue: &Catalogue,
        root: &Path,
        advance: &mut dyn FnMut(),
    ) -> Result<(Publication, Self)> {
        let mut folder = Self::open(root, catalogue.path())?;
        let list = root.join(LIST);

        // Making the files and writing them take about as long, so each has a thread.
        let (sender, receiver) = mpsc::sync_channel(WAITING_FILES);
        let publication = thread::scope(|scope| {
            let writer = scope.spawn(|| folder.put_all(receiver, &list));
            let mut send = move |file| sender.send(file).map_err(|_| Error::Interrupted);
            let made = publish(catalogue, &mut send, advance);
            drop(send);

            // If the writer failed, that is why no more could be sent.
            writer
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
            made
        })?;

        folder.remove_stale()?;
        folder.save_list(catalogue.path(), &list)?;
        Ok((publication, folder))
    }

    fn open(root: &Path, catalogue: &Path) -> Result<Self> {
        if let (Ok(whole_root), Ok(catalogue)) = (root.canonicalize(), catalogue.canonicalize())
            && catalogue.starts_with(whole_root)
        {
            return Err(Error::Request(format!(
                "the catalogue is in {}, and would be made public with the site. \
                 Choose another folder",
                root.display()
            )));
        }
        fs::create_dir_all(root).map_err(Error::at(root))?;

        let list = root.join(LIST);
        let lines = match fs::read(&list) {
            Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
            outcome => outcome.map_err(Error::at(&list))?,
        };

        let mut earlier: HashMap<String, Vec<u64>> = HashMap::default();
        for (hash, path) in String::from_utf8_lossy(&lines).lines().filter_map(entry) {
            earlier.entry(path.to_owned()).or_default().push(hash);
        }

        Ok(Self {
            root: root.to_owned(),
            earlier,
            current: BTreeMap::new(),
            folders: HashSet::default(),
            written: 0,
            unchanged: 0,
            removed: 0,
            left_alone: Vec::new(),
        })
    }

    fn put_all(&mut self, files: mpsc::Receiver<SiteFile>, list: &Path) -> Result<()> {
        let mut options = File::options();
        let journal = options.create(true).append(true).open(list);
        let mut journal = journal.map_err(Error::at(list))?;

        for file in files {
            let hash = xxh3_64(&file.bytes);
            if self.is_to_write(&file, hash)? {
                // The list comes first, so that no interruption leaves a page that is on none.
                let entry = line(hash, &file.path);
                journal
                    .write_all(entry.as_bytes())
                    .map_err(Error::at(list))?;
                self.write(file, hash)?;
            }
        }
        Ok(())
    }

    /// Clears the way for a file, unless it is there already or another's is.
    fn is_to_write(&mut self, file: &SiteFile, hash: u64) -> Result<bool> {
        let name = file.path.as_str();
        let earlier = self.earlier.remove(name).unwrap_or_default();
        let path = self.root.join(name);

        // A run that was killed may have listed this very content, and written only the start of it.
        let is_unfinished = || {
            earlier.contains(&hash) && fs::read(&path).is_ok_and(|own| file.bytes.starts_with(&own))
        };

        match self.look_at(&path, true)? {
            Present::Nothing => return Ok(true),
            Present::File(present) if present == hash => {
                self.unchanged += 1;
                self.current.insert(name.to_owned(), hash);
            }
            Present::File(present) if earlier.contains(&present) || is_unfinished() => {
                fs::remove_file(&path).map_err(Error::at(&path))?;
                return Ok(true);
            }
            _ => self.leave(name, &earlier),
        }
        Ok(false)
    }

    fn write(&mut self, file: SiteFile, hash: u64) -> Result<()> {
        let path = self.root.join(&file.path);
        let mut output = File::create_new(&path).map_err(Error::at(&path))?;

        if let Err(error) = output.write_all(&file.bytes) {
            // Half a file would be taken for someone else's. The first fault is the one to report.
            drop(output);
            let _ = fs::remove_file(&path);
            return Err(Error::at(&path)(error));
        }

        self.written += 1;
        self.current.insert(file.path, hash);
        Ok(())
    }

    /// A file that was lomcat's stays on the list, so that it is spoken of until it has gone.
    fn leave(&mut self, name: &str, earlier: &[u64]) {
        self.left_alone.push(self.root.join(name));
        if let Some(hash) = earlier.last() {
            self.current.insert(name.to_owned(), *hash);
        }
    }

    fn look_at(&mut self, path: &Path, makes_folders: bool) -> Result<Present> {
        if !self.is_reached(path.parent().unwrap_or(path), makes_folders)? {
            return Ok(Present::Other);
        }

        match fs::symlink_metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(Present::Nothing),
            Err(error) => Err(Error::at(path)(error)),
            Ok(metadata) if metadata.is_file() => {
                let bytes = fs::read(path).map_err(Error::at(path))?;
                Ok(Present::File(xxh3_64(&bytes)))
            }
            Ok(_) => Ok(Present::Other),
        }
    }

    /// Whether neither a file nor a link stands in the way to a folder of the site.
    fn is_reached(&mut self, folder: &Path, makes_folders: bool) -> Result<bool> {
        if folder == self.root || self.folders.contains(folder) {
            return Ok(true);
        }
        if let Some(parent) = folder.parent()
            && !self.is_reached(parent, makes_folders)?
        {
            return Ok(false);
        }

        match fs::symlink_metadata(folder) {
            Ok(metadata) if !metadata.is_dir() => return Ok(false),
            Ok(_) => {}
            Err(_) if makes_folders => fs::create_dir(folder).map_err(Error::at(folder))?,
            Err(_) => return Ok(true),
        }
        self.folders.insert(folder.to_owned());
        Ok(true)
    }

    /// Removes the files that the site no longer has, and the folders that this leaves empty.
    fn remove_stale(&mut self) -> Result<()> {
        let stale: BTreeMap<String, Vec<u64>> = self.earlier.drain().collect();

        for (name, earlier) in stale {
            let path = self.root.join(&name);
            match self.look_at(&path, false)? {
                Present::Nothing => continue,
                Present::File(present) if earlier.contains(&present) => {}
                _ => {
                    self.leave(&name, &earlier);
                    continue;
                }
            }

            fs::remove_file(&path).map_err(Error::at(&path))?;
            self.removed += 1;
            for folder in path.ancestors().skip(1) {
                if folder == self.root || fs::remove_dir(folder).is_err() {
                    break;
                }
            }
        }
        Ok(())
    }

    fn save_list(&self, catalogue: &Path, list: &Path) -> Result<()> {
        let mut lines = LIST_HEADING.to_owned();
        for (name, hash) in &self.current {
            lines += &line(*hash, name);
        }

        if fs::read(list).is_ok_and(|present| present == lines.as_bytes()) {
            return Ok(());
        }
        write_file(catalogue, list, |output| {
            Ok(output.write_all(lines.as_bytes())?)
        })
    }
}

fn line(hash: u64, name: &str) -> String {
    format!("{hash:016x} {name}\n")
}

/// The hash and path on a line of the list, unless the path leads out of the folder.
fn entry(line: &str) -> Option<(u64, &str)> {
    let (hash, name) = line.split_once(' ')?;
    let mut steps = Path::new(name).components();
    let is_within = !name.is_empty() && steps.all(|step| matches!(step, Component::Normal(_)));

    is_within.then_some((u64::from_str_radix(hash, 16).ok()?, name))
}
