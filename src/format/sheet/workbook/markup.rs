//! What a worksheet says of its cells besides their values, and the means of reading that from XML.

use std::borrow::Cow;
use std::io::{BufRead, BufReader, Read};
use std::ops::RangeInclusive;

use foldhash::HashMap;
use quick_xml::events::{BytesStart, Event};
use regex::bytes::Regex;

use super::open::Parts;

/// A part is searched in pieces of about this size.
const PIECE_BYTES: u64 = 1 << 18;

/// The links, merged cells, hidden rows and formats of one worksheet. Rows count from 0.
#[derive(Default)]
pub(super) struct Markup {
    pub(super) links: Vec<(Area, String)>,
    pub(super) merges: Vec<Area>,
    /// They are in order.
    pub(super) hidden_rows: Vec<RangeInclusive<u32>>,
    /// The cells whose format changes what they say, by row and column.
    pub(super) formats: HashMap<(u32, u32), Shown>,
}

/// The first column of a range of cells. A value that spans several columns belongs to the first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Area {
    pub(super) top: u32,
    pub(super) bottom: u32,
    pub(super) column: u32,
}

/// How a number is shown, where that is part of what it says.
#[derive(Clone, Copy)]
pub(super) enum Shown {
    Year,
    YearAndMonth,
    /// It has leading zeros, up to this many digits.
    Padded(usize),
}

/// Calls `visit` on each tag that opens an element in a part of the workbook. A part that is
/// missing or damaged gives what it can, since the reader of values reports the damage.
pub(super) fn each_tag(parts: &mut Parts, name: &str, mut visit: impl FnMut(&BytesStart)) {
    let Ok(part) = parts.by_name(name) else {
        return;
    };
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(part));
    let mut buffer = Vec::new();

    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag) | Event::Empty(tag)) => visit(&tag),
            Ok(Event::Eof) | Err(_) => return,
            Ok(_) => {}
        }
    }
}

/// Whether some tag in a part may match a pattern. A damaged part may.
pub(super) fn may_match(parts: &mut Parts, name: &str, tag: &Regex) -> bool {
    let Ok(part) = parts.by_name(name) else {
        return false;
    };
    let mut part = BufReader::new(part);
    let mut piece = Vec::new();

    loop {
        // Each piece goes on to the bracket that opens a tag, and the next starts with it again.
        let read = (&mut part).take(PIECE_BYTES).read_to_end(&mut piece);
        match read.and_then(|_| part.read_until(b'<', &mut piece)) {
            Err(_) => return true,
            Ok(_) if tag.is_match(&piece) => return true,
            Ok(0) => return false,
            Ok(_) => piece.drain(..piece.len() - 1),
        };
    }
}

/// The value of the attribute with this name, whatever its prefix.
pub(super) fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    attributes.with_checks(false);

    let found = attributes
        .flatten()
        .find(|attribute| attribute.key.local_name().as_ref() == name)?;
    quick_xml::escape::unescape(&found.value)
        .ok()
        .map(Cow::into_owned)
}

pub(super) fn number(tag: &BytesStart, name: &str) -> Option<u32> {
    attribute(tag, name)?.parse().ok()
}
