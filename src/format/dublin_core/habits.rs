//! What DSpace and EPrints mean by the elements that simple Dublin Core leaves them.

use super::is_web_address;
use super::read::Entry;
use super::target::Target;
use crate::model::{Element, Note, NoteKind};

/// Changes the targets of the entries that follow a known habit, and notes each.
pub(super) fn recognise(entries: &mut [Entry], notes: &mut Vec<Note>) {
    set_aside_deposit_times(entries, notes);
    read_size(entries, notes);
    read_landing_page(entries, notes);
}

/// Whether a date is a moment as a machine logs it, such as `2019-06-11T09:12:44Z`.
pub(super) fn is_timestamp(text: &str) -> bool {
    const PATTERN: &[u8] = b"0000-00-00T00:00:00Z";

    let fits =
        |(byte, wanted): (u8, &u8)| byte == *wanted || (*wanted == b'0' && byte.is_ascii_digit());
    text.len() == PATTERN.len() && text.bytes().zip(PATTERN).all(fits)
}

/// DSpace gives as `date` the moments when it took an item in and made it available, and last the
/// date of issue. Only that one is about the resource.
fn set_aside_deposit_times(entries: &mut [Entry], notes: &mut Vec<Note>) {
    let is_date = |entry: &Entry| entry.goes_to(Element::DATE);
    let is_logged = |entry: &Entry| entry.is_plain("date") && is_timestamp(&entry.statement.text);

    let end = if entries
        .iter()
        .any(|entry| is_date(entry) && !is_logged(entry))
    {
        entries.len()
    } else if entries.iter().any(is_handle) {
        entries.iter().rposition(is_date).unwrap_or(0)
    } else {
        return;
    };

    for entry in &mut entries[..end] {
        if is_logged(entry) {
            entry.target = None;
            let message = "taken for a repository's time of deposit, and kept as an extension";
            notes.push(converted(Element::DATE, entry, message));
        }
    }
}

fn is_handle(entry: &Entry) -> bool {
    let text = &entry.statement.text;
    entry.goes_to(Element::IDENTIFIER_ENTRY)
        && (text.contains("/hdl.handle.net/") || text.contains("/handle/"))
}

/// DSpace gives the size of each file as a format. A record has one size, so several stay aside.
fn read_size(entries: &mut [Entry], notes: &mut Vec<Note>) {
    let count = entries.iter().filter_map(bytes).count();

    for entry in entries {
        let Some(digits) = bytes(entry).map(str::to_owned) else {
            continue;
        };

        if count == 1 {
            notes.push(converted(Element::SIZE, entry, "read as the size"));
            entry.target = Some(Target::plain(Element::SIZE));
            entry.statement.text = digits;
        } else {
            entry.target = None;
        }
    }
}

/// The number in a format or extent such as `5120 bytes`.
fn bytes<'e>(entry: &'e Entry) -> Option<&'e str> {
    let digits = size_in(&entry.statement.text)?;
    (entry.is("format") || entry.is("extent")).then_some(digits)
}

pub(super) fn size_in(text: &str) -> Option<&str> {
    let digits = text.strip_suffix(" bytes")?;
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then_some(digits)
}

/// EPrints gives an item's own page as a relation, and its files and citation as identifiers.
fn read_landing_page(entries: &mut [Entry], notes: &mut Vec<Note>) {
    let Some(position) = entries
        .iter()
        .position(|entry| entry.is_plain("relation") && is_item_page(&entry.statement.text))
    else {
        return;
    };

    let page = &entries[position].statement.text;
    let is_eprints =
        page.contains("eprint") || entries.iter().any(|entry| shows_eprints(entry, page));
    if is_eprints {
        let entry = &mut entries[position];
        entry.target = Some(Target::plain(Element::LOCATION));

        let message = "EPrints gives an item's own address as a relation";
        notes.push(converted(Element::LOCATION, entry, message));
    }
}

/// Whether an address ends as EPrints ends an item's: `/12/`, or `/id/eprint/12`.
pub(super) fn is_item_page(text: &str) -> bool {
    let Some((parent, number)) = text.trim_end_matches('/').rsplit_once('/') else {
        return false;
    };

    let is_number = !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
    let has_ending = text.ends_with('/') || parent.ends_with("/eprint");
    is_number && has_ending && is_web_address(text)
}

/// Whether an entry is one of EPrints' types, a citation, or a file below the item's `page`.
fn shows_eprints(entry: &Entry, page: &str) -> bool {
    let text = &entry.statement.text;

    if entry.is_plain("type") {
        return text.ends_with("PeerReviewed");
    }
    let is_citation = text.contains(" (") && text.contains(") ");
    entry.is_plain("identifier") && (is_citation || text.starts_with(page))
}

fn converted(element: Element, entry: &Entry, message: &str) -> Note {
    Note::new(NoteKind::Converted, element, &entry.statement.text, message)
}
