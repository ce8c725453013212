//! Zip archives. Entries are read where they lie; nothing is unpacked under a name that the archive chooses.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek};

use foldhash::{HashMap, HashSet};
use zip::ZipArchive;

use super::package::{MISSING, is_manifest, meanings, normalised};
use super::{Depth, Input, Reached, is_hidden, is_worth_opening};
use crate::error::{Result, describe};
use crate::format::sheet::{self, Book};
use crate::format::{Document, Found};
use crate::limits;
use crate::text::phrase;

struct Archive<'d> {
    zip: ZipArchive<BufReader<File>>,
    document: &'d Document,
    depth: Depth,
    /// By index, with forward slashes. Empty for a folder.
    names: Vec<String>,
    by_lower_case: HashMap<String, usize>,
    visited: HashSet<usize>,
}

/// Fails past the limit, whatever size the archive declares.
struct Capped<R>(io::Take<R>);

pub(super) fn is_signature(head: &[u8]) -> bool {
    matches!(head, [b'P', b'K', 3, 4] | [b'P', b'K', 5, 6])
}

pub(super) fn is_archive(mut file: &File) -> bool {
    let mut head = [0; 4];
    let is_zip = file.read_exact(&mut head).is_ok() && is_signature(&head);
    file.rewind().is_ok() && is_zip
}

impl Input<'_> {
    /// An archive's list of entries is at its end, so one that arrives as a stream goes to a temporary file.
    pub(super) fn read_spooled(
        &mut self,
        input: &mut dyn Read,
        document: &Document,
        reached: Reached,
        depth: Depth,
    ) -> Result<()> {
        if depth.archives > limits::ARCHIVE_NESTING {
            return self.refuse(
                document,
                format!(
                    "archives are nested past the limit of {}",
                    limits::ARCHIVE_NESTING
                ),
            );
        }
        let spooled = tempfile::tempfile().and_then(|mut file| {
            if depth.gzips > 0 {
                io::copy(&mut Capped::new(input), &mut file)
            } else {
                io::copy(input, &mut file)
            }?;
            Ok(file)
        });
        match spooled {
            Ok(file) => self.read_archive(file, document, reached, depth),
            Err(error) => self.refuse(document, format!("it cannot be read: {}", describe(&error))),
        }
    }

    pub(super) fn read_archive(
        &mut self,
        file: File,
        document: &Document,
        reached: Reached,
        depth: Depth,
    ) -> Result<()> {
        match workbook_kind(&file) {
            Ok(Some(kind)) => return self.read_book(file, kind, document, reached),
            Err(error) => {
                return self.refuse(document, format!("it cannot be read: {}", describe(&error)));
            }
            Ok(None) => {}
        }
        let mut archive = match Archive::open(
            file,
            document,
            Depth {
                archives: depth.archives + 1,
                ..depth
            },
        ) {
            Ok(archive) => archive,
            Err(cause) => return self.refuse(document, cause),
        };
        let outcomes = self.outcomes;
        let has_manifest = archive
            .names
            .iter()
            .any(|name| is_manifest(file_name(name)));
        let as_member = if has_manifest || reached == Reached::InPackage {
            Reached::InPackage
        } else {
            Reached::InFolder
        };
        for index in archive.reading_order() {
            if is_worth_opening(&archive.names[index]) {
                self.read_entry(&mut archive, index, as_member)?;
            } else if as_member == Reached::InFolder {
                self.emit(Found::PassedOver(
                    document.entry(&archive.names[index]).name,
                ))?;
            }
        }
        if self.outcomes > outcomes {
            return Ok(());
        }
        let cause = if has_manifest {
            "this package has no LOM metadata"
        } else {
            "no file in this archive holds records"
        };
        self.report_fruitless(document, reached, cause.to_owned())
    }

    fn read_entry(&mut self, archive: &mut Archive, index: usize, reached: Reached) -> Result<()> {
        let mut queue = std::collections::VecDeque::from([(index, reached)]);
        while let Some((index, reached)) = queue.pop_front() {
            if !archive.visited.insert(index) {
                continue;
            }
            let document = archive.document.entry(&archive.names[index]);
            let side_files = match archive.zip.by_index(index) {
                Ok(entry) => {
                    self.read_stream(&mut Capped::new(entry), &document, reached, archive.depth)?
                }
                Err(error) => self
                    .refuse(&document, format!("it cannot be unpacked: {error}"))
                    .map(|()| Vec::new())?,
            };
            for side in side_files {
                match archive.locate(index, &side.0) {
                    Ok(index) => queue.push_back((index, Reached::Named)),
                    Err(reason) => self.refuse_side_file(&document, &side, reason)?,
                }
            }
        }
        Ok(())
    }
}

impl<'d> Archive<'d> {
    fn open(file: File, document: &'d Document, depth: Depth) -> Result<Self, String> {
        let zip = ZipArchive::new(BufReader::new(file))
            .map_err(|error| format!("the archive is damaged or cut short ({error})"))?;
        if zip.len() > limits::ARCHIVE_ENTRIES {
            return Err(format!(
                "the archive has more entries than the limit of {}",
                phrase::number(limits::ARCHIVE_ENTRIES as u64)
            ));
        }
        let names = zip
            .file_names()
            .zip(zip.file_names_raw())
            .map(|(name, raw)| {
                let name = name.unwrap_or_else(|_| String::from_utf8_lossy(raw));
                if name.ends_with(['/', '\\']) {
                    String::new()
                } else {
                    normalised(&name).unwrap_or_else(|| name.into_owned())
                }
            });
        let names: Vec<String> = names.collect();
        let by_lower_case = names
            .iter()
            .enumerate()
            .map(|(index, name)| (name.to_lowercase(), index))
            .collect();
        Ok(Self {
            zip,
            document,
            depth,
            names,
            by_lower_case,
            visited: HashSet::default(),
        })
    }

    /// Manifests come first, so that the files they name are known to be metadata.
    fn reading_order(&self) -> Vec<usize> {
        let is_listed = |name: &str| {
            !name.is_empty() && !name.split('/').any(|step| step != ".." && is_hidden(step))
        };
        let mut order: Vec<usize> = (0..self.names.len())
            .filter(|index| is_listed(&self.names[*index]))
            .collect();
        order.sort_by_key(|index| {
            (
                !is_manifest(file_name(&self.names[*index])),
                &self.names[*index],
            )
        });
        order
    }

    fn locate(&self, manifest: usize, address: &str) -> Result<usize, &'static str> {
        let name = &self.names[manifest];
        let folder = &name[..name.len() - file_name(name).len()];
        let mut paths = meanings(address)?
            .into_iter()
            .map(|path| format!("{folder}{path}").to_lowercase());
        paths
            .find_map(|path| self.by_lower_case.get(&path).copied())
            .ok_or(MISSING)
    }
}

fn workbook_kind(mut file: &File) -> io::Result<Option<Book>> {
    let mut head = [0; 4];
    file.rewind().and_then(|()| file.read_exact(&mut head))?;
    let mut kind = sheet::is_old_excel(&head).then_some(Book::Xls);
    if let Ok(zip) = ZipArchive::new(BufReader::new(file)) {
        let marks = [
            ("xl/workbook.xml", Book::Xlsx),
            ("META-INF/manifest.xml", Book::Ods),
        ];
        kind = marks
            .into_iter()
            .find(|(mark, _)| zip.index_for_name(mark).is_some())
            .map(|(_, book)| book)
            .or(kind);
    }
    file.rewind().map(|()| kind)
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
            return Err(io::Error::other(format!(
                "it unpacks to more than the limit of {limit}"
            )));
        }
        Ok(count)
    }
}
