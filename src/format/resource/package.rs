//! A resource that is made of several files, in a zip archive or a folder.

use std::io::Read;
use std::path::PathBuf;

use zip::ZipArchive;
use zip::result::ZipError;

use super::contents::{self, Bytes, Contents, DAMAGED, ENCRYPTED, Reading};
use super::{epub, h5p, moodle, office, scorm};
use crate::format::input::is_hidden;
use crate::syntax::decode::decoded;
use crate::{files, limits};

/// A document's text is looked for in this much of its markup.
const BODY_BYTES: usize = 4 << 20;

/// The files of one resource, each by its path within it.
pub(super) enum Package<'b> {
    Zipped {
        zip: ZipArchive<&'b mut dyn Bytes>,
        /// The folder that holds everything, if that was zipped rather than its contents.
        top: String,
    },
    Unpacked(PathBuf),
}

/// Reads a package of any kind. An archive of other files says nothing of itself.
pub(super) fn read(package: &mut Package, contents: &mut Contents) -> Reading {
    if package.has(scorm::MANIFEST) {
        scorm::read(package, contents)
    } else if package.has(h5p::MANIFEST) {
        h5p::read(package, contents)
    } else if package.has(moodle::COURSE) || package.has(moodle::BACKUP) {
        moodle::read(package, contents)
    } else if package.has(epub::CONTAINER) {
        epub::read(package, contents)
    } else if package.has(office::RELATIONSHIPS) {
        office::read_open_xml(package, contents)
    } else if package.has(office::MEDIA_TYPE) {
        office::read_open_document(package, contents)
    } else {
        Ok(())
    }
}

impl<'b> Package<'b> {
    pub(super) fn zipped(input: &'b mut dyn Bytes) -> Reading<Self> {
        let zip = ZipArchive::new(input).map_err(|_| DAMAGED)?;
        if zip.len() > limits::ARCHIVE_ENTRIES {
            return Err(limits::too_many_entries());
        }

        let top = top_folder(&zip).unwrap_or_default();
        Ok(Self::Zipped { zip, top })
    }

    pub(super) fn has(&self, name: &str) -> bool {
        match self {
            Self::Zipped { zip, top } => index_of(zip, top, name).is_some(),
            Self::Unpacked(folder) => folder.join(name).is_file(),
        }
    }

    /// The whole of a file of metadata, if the package has it.
    pub(super) fn text(&mut self, name: &str) -> Reading<Option<String>> {
        let Some(file) = self.open(name)? else {
            return Ok(None);
        };
        let bytes = contents::whole(file, limits::RECORD_BYTES, &format!("its {name}"))?;
        Ok(Some(decoded(&bytes)))
    }

    /// The start of a file of content, if the package has it.
    pub(super) fn body(&mut self, name: &str) -> Reading<Option<String>> {
        let Some(file) = self.open(name)? else {
            return Ok(None);
        };
        let bytes = contents::head(file, BODY_BYTES)?;
        Ok(Some(String::from_utf8_lossy(&bytes).into_owned()))
    }

    fn open(&mut self, name: &str) -> Reading<Option<Box<dyn Read + '_>>> {
        match self {
            Self::Zipped { zip, top } => {
                let Some(index) = index_of(zip, top, name) else {
                    return Ok(None);
                };
                match zip.by_index(index) {
                    Ok(entry) => Ok(Some(Box::new(entry))),
                    Err(ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED)) => {
                        Err(ENCRYPTED.to_owned())
                    }
                    Err(error) => Err(format!("its {name} cannot be unpacked ({error})")),
                }
            }
            Self::Unpacked(folder) if !folder.join(name).is_file() => Ok(None),
            Self::Unpacked(folder) => {
                let file = files::open(&folder.join(name)).map_err(contents::unreadable)?;
                Ok(Some(Box::new(file)))
            }
        }
    }
}

/// Packages are made on systems that ignore letter case, and some of them write backslashes.
fn index_of(zip: &ZipArchive<&mut dyn Bytes>, top: &str, name: &str) -> Option<usize> {
    let wanted = format!("{top}{name}");
    let is_wanted = |own: &[u8]| {
        let own = String::from_utf8_lossy(own).replace('\\', "/");
        own.eq_ignore_ascii_case(&wanted)
    };

    zip.index_for_name(&wanted)
        .or_else(|| zip.file_names_raw().position(is_wanted))
}

fn top_folder(zip: &ZipArchive<&mut dyn Bytes>) -> Option<String> {
    let names = zip.file_names_raw().map(String::from_utf8_lossy);
    let mut names = names.filter(|name| !name.split('/').any(is_hidden));

    let first = names.next()?;
    let top = &first[..=first.find('/')?];
    let holds_all = names.all(|name| name.starts_with(top));

    // A backup of no more than a course's settings has only Moodle's own folder.
    (holds_all && !moodle::COURSE.starts_with(top)).then(|| top.to_owned())
}
