//! Zip archives. Entries are read where they lie; nothing is unpacked under a name that the archive
//! chooses.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek};

use zip::ZipArchive;

use super::entries::{Archive, file_name, folder_of, folders_above};
use super::{Depth, Input, Reached, dspace, is_worth_opening};
use crate::error::Result;
use crate::format::sheet::{self, Book};
use crate::format::{Document, Found};
use crate::limits;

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
            Ok(mut archive) if archive.is_epub() => self.read_epub(&mut archive, reached),
            Ok(mut archive) => self.read_entries(&mut archive, reached),
            Err(cause) => self.refuse(document, cause),
        }
    }

    /// Reads a book's package file, and none of its content.
    fn read_epub(&mut self, archive: &mut Archive, reached: Reached) -> Result<()> {
        if reached == Reached::InPackage {
            return Ok(());
        }

        match archive.package_file() {
            Some(index) => self.read_entry(archive, index, Reached::Named),
            None => self.refuse(archive.document, "this EPUB has no package file".to_owned()),
        }
    }

    fn read_entries(&mut self, archive: &mut Archive, reached: Reached) -> Result<()> {
        let outcomes_before = self.outcomes;
        let order = archive.reading_order();
        let packages = archive.packages(&order);
        let mut supplements = archive.supplements(&order);

        for &index in &order {
            let name = &archive.names[index];
            let is_in_package = folders_above(name).any(|folder| packages.contains_key(folder));
            let as_member = if is_in_package || reached == Reached::InPackage {
                Reached::InPackage
            } else {
                Reached::InFolder
            };

            if file_name(name) == dspace::MAIN_FILE
                && let Some(supplements) = supplements.remove(folder_of(name))
                && archive.holds_fields(index)
            {
                self.read_item(archive, index, &supplements)?;
            } else if is_worth_opening(&archive.names[index]) {
                self.read_entry(archive, index, as_member)?;
            } else if as_member == Reached::InFolder {
                self.emit(Found::PassedOver(archive.entry(index).name))?;
            }
        }

        if self.outcomes > outcomes_before {
            return Ok(());
        }
        let outermost = packages
            .iter()
            .min_by_key(|(folder, _)| (folder.len(), *folder));
        let cause = match outermost {
            Some((_, marker)) => marker.absence,
            None => "no file in this archive holds records",
        };
        self.report_fruitless(archive.document, reached, cause.to_owned())
    }

    /// Reads the files of a DSpace item as one record.
    fn read_item(&mut self, archive: &mut Archive, main: usize, others: &[usize]) -> Result<()> {
        self.read_as_one(|input| {
            input.read_entry(archive, main, Reached::Named)?;
            for &index in others {
                if archive.holds_fields(index) {
                    input.read_entry(archive, index, Reached::Named)?;
                }
            }
            Ok(())
        })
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
                match archive.locate(folder_of(&archive.names[index]), &side_file.address) {
                    Ok(index) => queue.push_back((index, Reached::Named)),
                    Err(reason) => self.refuse_side_file(&document, &side_file, reason)?,
                }
            }
        }
        Ok(())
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
pub(crate) fn workbook_kind(mut file: &File) -> io::Result<Option<Book>> {
    let mut head = [0; 4];
    file.rewind()?;
    file.read_exact(&mut head)?;

    let mut kind = sheet::is_old_excel(&head).then_some(Book::Xls);
    if let Ok(mut zip) = ZipArchive::new(BufReader::new(file)) {
        if zip.index_for_name("xl/workbook.xml").is_some() {
            kind = Some(Book::Xlsx);
        } else if is_ods(&mut zip) {
            kind = Some(Book::Ods);
        }
    }

    file.rewind()?;
    Ok(kind)
}

/// Other archives have OpenDocument's manifest too, and only its `mimetype` tells a spreadsheet
/// from a text or a presentation.
fn is_ods(zip: &mut ZipArchive<BufReader<&File>>) -> bool {
    const MEDIA_TYPE: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";

    if zip.index_for_name("META-INF/manifest.xml").is_none() {
        return false;
    }
    if zip.index_for_name("mimetype").is_none() {
        return zip.index_for_name("content.xml").is_some();
    }

    let mut stated = [0; MEDIA_TYPE.len()];
    let is_read = zip
        .by_name("mimetype")
        .is_ok_and(|mut entry| entry.read_exact(&mut stated).is_ok());
    is_read && stated == MEDIA_TYPE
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
