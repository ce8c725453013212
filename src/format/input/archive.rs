//! Zip archives. Entries are read where they lie; nothing is unpacked under a name that the archive
//! chooses.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek};

use foldhash::{HashMap, HashSet};
use zip::ZipArchive;

use super::package::{MISSING, is_manifest, meanings, normalised};
use super::{Depth, Input, Reached, is_hidden, is_worth_opening};
use crate::error::Result;
use crate::format::sheet::{self, Book};
use crate::format::{Document, Found};
use crate::limits;
use crate::text::phrase;

/// An archive that is being read.
struct Archive<'d> {
    zip: ZipArchive<BufReader<File>>,
    document: &'d Document,
    /// The depth of its entries.
    depth: Depth,
    /// The path of each entry, with forward slashes. A folder's is empty.
    names: Vec<String>,
    by_lower_case: HashMap<String, usize>,
    visited: HashSet<usize>,
}

/// A reader that fails past the limit for an entry, whatever size the archive declares.
struct Capped<R>(io::Take<R>);

/// Whether bytes start as an archive does, be it full or empty.
pub(super) fn has_signature(head: &[u8]) -> bool {
    head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06")
}

pub(super) fn is_archive(mut file: &File) -> bool {
    let mut head = [0; 4];
    let is_zip = file.read_exact(&mut head).is_ok() && has_signature(&head);
    file.rewind().is_ok() && is_zip
}

impl Input<'_> {
    /// An archive's list of entries is at its end, so one that arrives as a stream goes to a
    /// temporary file.
    pub(super) fn read_spooled(
        &mut self,
        input: &mut dyn Read,
        document: &Document,
        reached: Reached,
        depth: Depth,
    ) -> Result<()> {
        let limit = limits::ARCHIVE_NESTING;
        if depth.archives > limit {
            let cause = format!("archives are nested past the limit of {limit}");
            return self.refuse(document, cause);
        }

        match spool(input, depth) {
            Ok(file) => self.read_archive(file, document, reached, depth),
            Err(error) => self.refuse_unreadable(document, &error),
        }
    }

    /// Reads a workbook, a package, or an archive of any files.
    pub(super) fn read_archive(
        &mut self,
        file: File,
        document: &Document,
        reached: Reached,
        depth: Depth,
    ) -> Result<()> {
        match workbook_kind(&file) {
            Ok(Some(kind)) => return self.read_book(file, kind, document, reached),
            Ok(None) => {}
            Err(error) => return self.refuse_unreadable(document, &error),
        }

        match Archive::open(file, document, depth.in_archive()) {
            Ok(mut archive) => self.read_entries(&mut archive, reached),
            Err(cause) => self.refuse(document, cause),
        }
    }

    fn read_entries(&mut self, archive: &mut Archive, reached: Reached) -> Result<()> {
        let outcomes_before = self.outcomes;
        let is_package = archive.has_manifest();
        let as_member = if is_package || reached == Reached::InPackage {
            Reached::InPackage
        } else {
            Reached::InFolder
        };

        for index in archive.reading_order() {
            if is_worth_opening(&archive.names[index]) {
                self.read_entry(archive, index, as_member)?;
            } else if as_member == Reached::InFolder {
                self.emit(Found::PassedOver(archive.entry(index).name))?;
            }
        }

        if self.outcomes > outcomes_before {
            return Ok(());
        }
        let cause = if is_package {
            "this package has no LOM metadata"
        } else {
            "no file in this archive holds records"
        };
        self.report_fruitless(archive.document, reached, cause.to_owned())
    }

    /// Reads an entry, and then the metadata files that it names.
    fn read_entry(&mut self, archive: &mut Archive, index: usize, reached: Reached) -> Result<()> {
        let mut queue = VecDeque::from([(index, reached)]);

        while let Some((index, reached)) = queue.pop_front() {
            if !archive.visited.insert(index) {
                continue;
            }

            let document = archive.entry(index);
            let side_files = match archive.zip.by_index(index) {
                Ok(entry) => {
                    self.read_stream(&mut Capped::new(entry), &document, reached, archive.depth)?
                }
                Err(error) => {
                    self.refuse(&document, format!("it cannot be unpacked: {error}"))?;
                    continue;
                }
            };

            for side_file in side_files {
                match archive.locate(index, &side_file.address) {
                    Ok(index) => queue.push_back((index, Reached::Named)),
                    Err(reason) => self.refuse_side_file(&document, &side_file, reason)?,
                }
            }
        }
        Ok(())
    }
}

impl<'d> Archive<'d> {
    /// Reads the list of entries, or says why it cannot.
    fn open(file: File, document: &'d Document, depth: Depth) -> Result<Self, String> {
        let zip = ZipArchive::new(BufReader::new(file))
            .map_err(|error| format!("the archive is damaged or cut short ({error})"))?;
        if zip.len() > limits::ARCHIVE_ENTRIES {
            let limit = phrase::number(limits::ARCHIVE_ENTRIES as u64);
            return Err(format!(
                "the archive has more entries than the limit of {limit}"
            ));
        }

        let mut names = Vec::new();
        let mut by_lower_case = HashMap::default();
        for (decoded, raw) in zip.file_names().zip(zip.file_names_raw()) {
            let name = entry_path(&decoded.unwrap_or_else(|_| String::from_utf8_lossy(raw)));
            by_lower_case.insert(name.to_lowercase(), names.len());
            names.push(name);
        }

        Ok(Self {
            zip,
            document,
            depth,
            names,
            by_lower_case,
            visited: HashSet::default(),
        })
    }

    fn entry(&self, index: usize) -> Document {
        self.document.entry(&self.names[index])
    }

    fn has_manifest(&self) -> bool {
        self.names.iter().any(|name| is_manifest(file_name(name)))
    }

    /// The entries that are files and are not hidden. Manifests come first, so that the files they
    /// name are known to be metadata.
    fn reading_order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.names.len()).collect();

        order.retain(|index| {
            let name = &self.names[*index];
            let is_in_hiding = name.split('/').any(|step| step != ".." && is_hidden(step));
            !name.is_empty() && !is_in_hiding
        });
        order.sort_by_key(|index| {
            let name = &self.names[*index];
            (!is_manifest(file_name(name)), name)
        });
        order
    }

    /// The entry at an address in a manifest, or why there is none.
    fn locate(&self, manifest: usize, address: &str) -> Result<usize, &'static str> {
        let name = &self.names[manifest];
        let folder = &name[..name.len() - file_name(name).len()];

        for path in meanings(address)? {
            let path = format!("{folder}{path}").to_lowercase();
            if let Some(index) = self.by_lower_case.get(&path) {
                return Ok(*index);
            }
        }
        Err(MISSING)
    }
}

/// Copies a stream to a temporary file. Only gzip can make it endless: an entry is capped already.
fn spool(input: &mut dyn Read, depth: Depth) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;

    if depth.gzips > 0 {
        io::copy(&mut Capped::new(input), &mut file)?;
    } else {
        io::copy(input, &mut file)?;
    }
    Ok(file)
}

/// The kind of workbook that a file is, if it is one. The file is left at its start.
fn workbook_kind(mut file: &File) -> io::Result<Option<Book>> {
    let mut head = [0; 4];
    file.rewind()?;
    file.read_exact(&mut head)?;

    let mut kind = sheet::is_old_excel(&head).then_some(Book::Xls);
    if let Ok(zip) = ZipArchive::new(BufReader::new(file)) {
        if zip.index_for_name("xl/workbook.xml").is_some() {
            kind = Some(Book::Xlsx);
        } else if zip.index_for_name("META-INF/manifest.xml").is_some() {
            kind = Some(Book::Ods);
        }
    }

    file.rewind()?;
    Ok(kind)
}

/// The path of an entry in its usual form, or nothing for a folder.
fn entry_path(name: &str) -> String {
    if name.ends_with(['/', '\\']) {
        return String::new();
    }
    normalised(name).unwrap_or_else(|| name.to_owned())
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

impl<R: Read> Capped<R> {
    fn new(input: R) -> Self {
        Self(input.take(limits::ARCHIVE_ENTRY_BYTES as u64 + 1))
    }
}

impl<R: Read> Read for Capped<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;

        if self.0.limit() == 0 {
            let limit = limits::in_mebibytes(limits::ARCHIVE_ENTRY_BYTES);
            let cause = format!("it unpacks to more than the limit of {limit}");
            return Err(io::Error::other(cause));
        }
        Ok(count)
    }
}
