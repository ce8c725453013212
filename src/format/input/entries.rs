//! The entries of a zip archive: their paths, their order, and the packages that they make up.

use std::fs::File;
use std::io::BufReader;

use foldhash::{HashMap, HashSet};
use zip::ZipArchive;

use super::package::{MISSING, Marker, comparable, meanings, normalised, rank};
use super::{Depth, dspace, epub, is_hidden};
use crate::format::Document;
use crate::limits;

/// An archive that is being read.
pub(super) struct Archive<'d> {
    pub(super) zip: ZipArchive<BufReader<File>>,
    pub(super) document: &'d Document,
    /// The depth of its entries.
    pub(super) depth: Depth,
    /// The path of each entry, with forward slashes. A folder's is empty.
    pub(super) names: Vec<String>,
    /// The index of each entry, by its path in comparable form.
    by_name: HashMap<String, usize>,
    pub(super) visited: HashSet<usize>,
}

impl<'d> Archive<'d> {
    /// Reads the list of entries, or says why it cannot.
    pub(super) fn open(file: File, document: &'d Document, depth: Depth) -> Result<Self, String> {
        let zip = ZipArchive::new(BufReader::new(file))
            .map_err(|error| format!("the archive is damaged or cut short ({error})"))?;
        if zip.len() > limits::ARCHIVE_ENTRIES {
            return Err(limits::too_many_entries());
        }

        let mut names = Vec::new();
        let mut by_name = HashMap::default();
        for (decoded, raw) in zip.file_names().zip(zip.file_names_raw()) {
            // Some programs write a name in UTF-8 without saying so.
            let as_utf8 = String::from_utf8_lossy(raw);
            by_name.insert(comparable(&entry_path(&as_utf8)), names.len());

            let name = entry_path(&decoded.unwrap_or(as_utf8));
            by_name.insert(comparable(&name), names.len());
            names.push(name);
        }

        Ok(Self {
            zip,
            document,
            depth,
            names,
            by_name,
            visited: HashSet::default(),
        })
    }

    pub(super) fn entry(&self, index: usize) -> Document {
        self.document.entry(&self.names[index])
    }

    fn index_of(&self, path: &str) -> Option<usize> {
        self.by_name.get(&comparable(path)).copied()
    }

    pub(super) fn is_epub(&self) -> bool {
        self.index_of(epub::CONTAINER).is_some() && self.index_of("imsmanifest.xml").is_none()
    }

    /// The entry that an EPUB's container names, or failing that, the first that looks right.
    pub(super) fn package_file(&mut self) -> Option<usize> {
        let container = self.index_of(epub::CONTAINER)?;
        let address = self
            .zip
            .by_index(container)
            .ok()
            .and_then(epub::package_address);

        let named = address.and_then(|address| self.locate("", &address).ok());
        named.or_else(|| {
            let mut order = self.reading_order().into_iter();
            order.find(|index| self.names[*index].ends_with(".opf"))
        })
    }

    /// The folders that are packages, each with its marker.
    pub(super) fn packages(&self, order: &[usize]) -> HashMap<String, &'static Marker> {
        let mut packages = HashMap::default();

        for name in order.iter().map(|index| &self.names[*index]) {
            let folder = folder_of(name);
            let is_beside = |neighbour| self.index_of(&format!("{folder}{neighbour}")).is_some();

            if let Some(marker) = Marker::named(file_name(name))
                && marker.neighbour.is_none_or(is_beside)
            {
                packages.entry(folder.to_owned()).or_insert(marker);
            }
        }
        packages
    }

    /// The entries that may add to a DSpace item, by their folders.
    pub(super) fn supplements(&self, order: &[usize]) -> HashMap<String, Vec<usize>> {
        let mut supplements: HashMap<String, Vec<usize>> = HashMap::default();

        for &index in order {
            let name = &self.names[index];
            if dspace::is_supplement_name(file_name(name)) {
                let folder = folder_of(name).to_owned();
                supplements.entry(folder).or_default().push(index);
            }
        }
        supplements
    }

    pub(super) fn holds_fields(&mut self, index: usize) -> bool {
        self.zip.by_index(index).is_ok_and(dspace::holds_fields)
    }

    /// The entries that are files and are not hidden, in the order of reading.
    pub(super) fn reading_order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.names.len()).collect();

        order.retain(|index| {
            let name = &self.names[*index];
            let is_in_hiding = name.split('/').any(|step| step != ".." && is_hidden(step));
            !name.is_empty() && !is_in_hiding
        });
        order.sort_by_key(|index| {
            let name = &self.names[*index];
            (rank(file_name(name)), name)
        });
        order
    }

    /// The entry at an address that is relative to a folder, or why there is none.
    pub(super) fn locate(&self, folder: &str, address: &str) -> Result<usize, &'static str> {
        meanings(address)?
            .iter()
            .find_map(|path| self.index_of(&format!("{folder}{path}")))
            .ok_or(MISSING)
    }
}

/// The path of an entry in its usual form, or nothing for a folder.
fn entry_path(name: &str) -> String {
    if name.ends_with(['/', '\\']) {
        return String::new();
    }
    normalised(name).unwrap_or_else(|| name.to_owned())
}

pub(super) fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// The folder of a path, with its last slash. That of the archive's top is empty.
pub(super) fn folder_of(path: &str) -> &str {
    &path[..path.len() - file_name(path).len()]
}

/// The folders that a path is in, outermost first.
pub(super) fn folders_above(path: &str) -> impl Iterator<Item = &str> {
    let ends = path.match_indices('/').map(|(slash, _)| slash + 1);
    [0].into_iter().chain(ends).map(|end| &path[..end])
}
