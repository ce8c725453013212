//! Reading the files that are to be described. It can be slow, so it is done once, before the change
//! begins: no lock is held meanwhile, and a preview and the change itself see the same files.

use std::io;
use std::path::{Path, PathBuf};

use foldhash::HashSet;

use super::addresses::Addresses;
use super::{Catalogue, Event, ImportSummary};
use crate::error::{Error, Result, describe};
use crate::files::NotInput;
use crate::format::{Document, DropFolder, Member, Problem, Resource, members};
use crate::model::RecordId;

/// Files that have been read, and are ready to become records.
#[derive(Default)]
pub(crate) struct DescribeRequest {
    /// The full path of each file and folder that was named.
    pub(super) roots: Vec<PathBuf>,
    pub(super) addresses: Addresses,
    pub(super) files: Vec<DescribedFile>,
    pub(super) refusals: Vec<Problem>,
    drop_folder: Option<DropFolder>,
}

/// A resource, and where it was found.
pub(super) struct DescribedFile {
    pub(super) path: PathBuf,
    /// The name that the user would give it.
    pub(super) document: Document,
    /// Whether the user named it, rather than a folder that it is in.
    pub(super) is_named: bool,
    pub(super) resource: Resource,
}

/// What describing did.
#[derive(Clone, Debug, Default)]
pub(crate) struct DescribeSummary {
    pub(crate) records: ImportSummary,
    pub(crate) moved: Vec<MovedFile>,
    /// The files that are no longer in the folders that were named. Their records are left alone.
    pub(crate) missing: Vec<MissingFile>,
    /// The number of files whose records had been deleted, and stay so.
    pub(crate) left_deleted: u64,
}

/// A file that was found under another name or in another folder.
#[derive(Clone, Debug)]
pub(crate) struct MovedFile {
    pub(crate) record: RecordId,
    pub(crate) from: PathBuf,
    pub(crate) to: PathBuf,
}

/// A record whose file has gone.
#[derive(Clone, Debug)]
pub(crate) struct MissingFile {
    pub(crate) record: RecordId,
    pub(crate) path: PathBuf,
}

impl Catalogue {
    /// Reads the resources in files and folders, for [`Operation::Describe`](super::Operation).
    /// `base_url` is the address at which the public finds them.
    pub(crate) fn read_resources(
        &self,
        paths: &[PathBuf],
        base_url: Option<&str>,
        drop_folder: Option<&DropFolder>,
        watch: &mut dyn FnMut(Event),
    ) -> Result<DescribeRequest> {
        let mut request = DescribeRequest {
            drop_folder: drop_folder.cloned(),
            ..DescribeRequest::default()
        };
        let mut found = Vec::new();
        for path in paths {
            match full_path(path) {
                Ok(root) => {
                    request.roots.push(root.clone());
                    found.push((path, root));
                }
                Err(error) => request.refuse(path, describe(&error)),
            }
        }
        if let Some(base) = base_url {
            request.addresses = Addresses::at_base(base, &request.roots)?;
        }

        let mut visited = HashSet::default();
        for (named, root) in found {
            for member in members(named) {
                let path = match member {
                    Member::Resource(path) => path,
                    Member::Unreadable { path, cause } => {
                        request.refuse(&path, cause);
                        continue;
                    }
                };
                if visited.insert(path.canonicalize().unwrap_or_else(|_| path.clone())) {
                    watch(Event::Reading(&request.document(&path).place(None)));
                    let reading = Resource::read(&path, &self.store.interrupt);
                    request.take(reading, &path, named, &root)?;
                }
            }
        }

        request.forget_drop_folder();
        Ok(request)
    }
}

impl DescribeRequest {
    /// Takes the reading of the file at `path`, which is at or below `named`. `root` is the full
    /// path of that.
    fn take(
        &mut self,
        reading: Result<Resource>,
        path: &Path,
        named: &Path,
        root: &Path,
    ) -> Result<()> {
        let is_named = path == named;

        match reading {
            Ok(resource) => {
                let mut full_path = root.to_owned();
                full_path.extend(path.strip_prefix(named).unwrap_or(path));
                self.files.push(DescribedFile {
                    path: full_path,
                    document: self.document(path),
                    is_named,
                    resource,
                });
            }
            // A catalogue is often kept in the folder that it describes.
            Err(Error::File { source, .. }) if NotInput::of(&source).is_some() && !is_named => {}
            Err(Error::File { source, .. }) => self.refuse(path, describe(&source)),
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn refuse(&mut self, path: &Path, cause: String) {
        self.refusals.push(self.document(path).problem(None, cause));
    }

    fn document(&self, path: &Path) -> Document {
        match &self.drop_folder {
            Some(folder) => folder.document(path),
            None => Document::named(&path.to_string_lossy()),
        }
    }

    /// Dropped files go by their content alone, since many different ones may be called
    /// "Worksheet". So each is put in a folder that is named after its digest.
    fn forget_drop_folder(&mut self) {
        let Some(folder) = &self.drop_folder else {
            return;
        };

        let mut addresses = Addresses::default();
        for file in &mut self.files {
            let address = self.addresses.of(&file.path);
            file.path = folder.path_by_content(&file.path, file.resource.digest);
            if let Some(address) = address {
                addresses.insert(&file.path, address);
            }
        }
        self.addresses = addresses;
        self.roots.clear();
    }
}

/// A link to a file goes by its own name, as it does when it is met in its folder.
fn full_path(path: &Path) -> io::Result<PathBuf> {
    let absolute = std::path::absolute(path)?;
    match (absolute.parent(), absolute.file_name()) {
        (Some(folder), Some(name)) if path.is_file() => Ok(folder.canonicalize()?.join(name)),
        _ => path.canonicalize(),
    }
}
