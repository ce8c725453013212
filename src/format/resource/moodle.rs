//! Moodle backups. They can hold learners' names and work, so only two files are ever read.

use std::io::Read;

use flate2::read::MultiGzDecoder;

use super::contents::{self, Bytes, Contents, Reading, children, each_child};
use super::package::Package;
use crate::limits;
use crate::model::{Element, date};
use crate::syntax::decode::decoded;
use crate::syntax::xml::XmlElement;

pub(super) const COURSE: &str = "course/course.xml";
/// A backup of one activity has only this.
pub(super) const BACKUP: &str = "moodle_backup.xml";

const MEDIA_TYPE: &str = "application/vnd.moodle.backup";

pub(super) fn read(package: &mut Package, contents: &mut Contents) -> Reading {
    contents.is_of_type(MEDIA_TYPE);
    match package.text(COURSE)? {
        Some(course) => read_course(&course, contents),
        None => read_backup(&package.text(BACKUP)?.unwrap_or_default(), contents),
    }
}

/// Reads a backup that is a tar archive in gzip. Moodle puts the course before its files.
pub(super) fn read_tar(input: &mut dyn Bytes, contents: &mut Contents) -> Reading {
    contents.is_of_type(MEDIA_TYPE);

    let limit = limits::ARCHIVE_ENTRY_BYTES;
    let mut unpacked = MultiGzDecoder::new(input).take(limit as u64);
    let result = read_entries(&mut unpacked, contents);

    if unpacked.limit() == 0 {
        return Err(contents::too_large("what comes before its course", limit));
    }
    result
}

fn read_entries(unpacked: impl Read, contents: &mut Contents) -> Reading {
    let mut archive = tar::Archive::new(unpacked);
    let mut backup = None;

    for entry in archive.entries().map_err(contents::unreadable)? {
        let entry = entry.map_err(contents::unreadable)?;
        let path = entry.path_bytes();
        let path = path.strip_prefix(b"./").unwrap_or(&path);
        let Some(name) = [COURSE, BACKUP]
            .into_iter()
            .find(|name| name.as_bytes() == path)
        else {
            continue;
        };

        let bytes = contents::whole(entry, limits::RECORD_BYTES, &format!("its {name}"))?;
        if name == COURSE {
            return read_course(&decoded(&bytes), contents);
        }
        backup = Some(decoded(&bytes));
    }
    read_backup(&backup.ok_or("it holds no course")?, contents)
}

fn read_course(text: &str, contents: &mut Contents) -> Reading {
    let mut part = contents.part("the course's settings");

    each_child(COURSE, text, |setting| match setting.local_name {
        "fullname" => part.state(Element::TITLE, &value(setting)),
        "summary" => part.state(Element::DESCRIPTION, &value(setting)),
        "lang" => part.state(Element::LANGUAGE, &value(setting)),
        "timecreated" => {
            if let Ok(seconds @ 1..=0xffff_ffff) = value(setting).parse::<i64>() {
                part.state(Element::DATE, &date::datestamp(seconds));
            }
        }
        "tags" => {
            for name in setting.elements().flat_map(|tag| children(tag, "rawname")) {
                part.state(Element::KEYWORD, &value(name));
            }
        }
        _ => {}
    })
}

/// Takes the title of the one section that was backed up, or else of the one activity.
fn read_backup(text: &str, contents: &mut Contents) -> Reading {
    let mut part = contents.part("the backup's list of contents");

    each_child(BACKUP, text, |information| {
        let only = |kind| {
            let lists = children(information, "contents").flat_map(|all| children(all, kind));
            let mut items = lists.flat_map(XmlElement::elements);
            let item = items.next()?;
            items.next().is_none().then_some(item)
        };

        if let Some(item) = only("sections").or_else(|| only("activities")) {
            for title in children(item, "title") {
                part.state(Element::TITLE, &value(title));
            }
        }
    })
}

fn value(setting: &XmlElement) -> String {
    setting.text().replace("$@NULL@$", "")
}
