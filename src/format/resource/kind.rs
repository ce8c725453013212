//! Telling what kind of file this is, and so which reader it goes to.

use std::path::Path;

use super::contents::{self, Bytes, Contents, DAMAGED, ENCRYPTED, Reading};
use super::package::{self, Package};
use super::{jpeg, moodle, page, pdf};
use crate::vocabulary::built_in_named;

const HEAD_BYTES: usize = 8192;
const UNKNOWN_TYPE: &str = "application/octet-stream";

/// The endings of Office's zip archives. With a password, one is put in an older kind of container.
const OFFICE_ENDINGS: [&str; 3] = ["docx", "pptx", "xlsx"];
const OLD_OFFICE_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

/// The other endings that promise a file which one of the readers knows by its first bytes.
const READ_ENDINGS: [&str; 10] = [
    "pdf", "jpg", "jpeg", "odt", "odp", "ods", "epub", "h5p", "mbz", "zip",
];
const PAGE_ENDINGS: [&str; 3] = ["html", "htm", "xhtml"];

/// The endings of files that hold data or make up a web page, and are seldom resources themselves.
const DATA_ENDINGS: [&str; 7] = ["css", "csv", "js", "json", "md", "txt", "xml"];

pub(super) fn read(input: &mut dyn Bytes, ending: &str) -> Contents {
    Contents::gather(|contents| {
        let head = contents::head(&mut *input, HEAD_BYTES)?;
        input.rewind().map_err(contents::unreadable)?;

        contents.is_of_type(media_type(&head, ending));
        read_by_kind(input, &head, ending, contents)
    })
}

fn read_by_kind(
    input: &mut dyn Bytes,
    head: &[u8],
    ending: &str,
    contents: &mut Contents,
) -> Reading {
    let is_office = OFFICE_ENDINGS.contains(&ending);
    let has_late_pdf_mark = ending == "pdf" && memchr::memmem::find(head, b"%PDF-").is_some();
    let is_page = PAGE_ENDINGS.contains(&ending)
        || (type_of_ending(ending).is_none() && infer::text::is_html(head));

    if head.is_empty() {
        Err("it is empty".to_owned())
    } else if head.starts_with(b"%PDF-") || has_late_pdf_mark {
        pdf::read(input, contents)
    } else if infer::image::is_jpeg(head) {
        jpeg::read(input, contents)
    } else if head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06") {
        package::read(&mut Package::zipped(input)?, contents)
    } else if ending == "mbz" && infer::archive::is_gz(head) {
        moodle::read_tar(input, contents)
    } else if is_page {
        page::read(input, contents)
    } else if is_office && head.starts_with(OLD_OFFICE_SIGNATURE) {
        Err(format!("{ENCRYPTED}, or is older than its ending says"))
    } else if (is_office || READ_ENDINGS.contains(&ending)) && !infer::is_image(head) {
        Err(format!("{DAMAGED}, or is not what its ending says"))
    } else {
        Ok(())
    }
}

/// A known ending is believed, since a text can start with any short signature. Pictures are the
/// exception: they are often saved under the ending of another kind of picture.
fn media_type(head: &[u8], ending: &str) -> &'static str {
    let is_picture = |media_type: &str| media_type.starts_with("image/");
    let by_content = infer::get(head).map(|kind| kind.mime_type());

    match (type_of_ending(ending), by_content) {
        (Some(named), Some(seen)) if is_picture(named) && is_picture(seen) => seen,
        (named, seen) => named.or(seen).unwrap_or(UNKNOWN_TYPE),
    }
}

pub(super) fn ending(path: &Path) -> String {
    let ending = path.extension().unwrap_or_default();
    ending.to_string_lossy().to_lowercase()
}

pub(super) fn type_of_ending(ending: &str) -> Option<&'static str> {
    let term = built_in_named("media-types").term(ending)?;
    Some(&term.code)
}

/// Whether a file with this name, if it holds no records, is likely to be a resource itself.
pub(crate) fn is_resource_name(name: &str) -> bool {
    let ending = ending(Path::new(name));
    let is_known = READ_ENDINGS.contains(&&*ending) || type_of_ending(&ending).is_some();
    is_known && !DATA_ENDINGS.contains(&&*ending)
}
