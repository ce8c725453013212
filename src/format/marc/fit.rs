//! Making fields fit what MARC 21 allows. All that this takes is entered in the account.

use super::field::{Content, Field};
use super::iso2709::{self, ENTRY_BYTES, LEADER_BYTES, LONGEST_FIELD, LONGEST_RECORD};
use super::write::Line;
use crate::format::losses::{Fate, RecordLosses};

const ELLIPSIS: &str = "…";
/// The fields that a record keeps for as long as it can, besides its main entry.
const ESSENTIAL: [&str; 9] = [
    "001", "008", "035", "245", "336", "337", "338", "540", "856",
];

impl Line<'_> {
    fn report(&self, account: &mut RecordLosses, fate: Fate, reason: &'static str) {
        for source in &self.sources {
            account.mark_for_strictness(*source, fate, reason);
        }
    }
}

/// Leaves only the tags, indicators and codes that MARCXML's schema allows.
pub(super) fn make_valid(lines: &mut Vec<Line>, account: &mut RecordLosses) {
    lines.retain_mut(|line| {
        if !has_sound_tag(&line.field) {
            line.report(account, Fate::Lost, "MARC 21 allows no such tag");
            return false;
        }

        let before = line.field.clone();
        if let Content::Data {
            indicators,
            subfields,
        } = &mut line.field.content
        {
            let is_allowed = |own: char| own.is_ascii_digit() || own.is_ascii_lowercase();
            *indicators = indicators.map(|own| if is_allowed(own) { own } else { ' ' });
            for subfield in subfields {
                if !subfield.code.is_ascii_graphic() || "@|".contains(subfield.code) {
                    subfield.code = 'a';
                }
            }
        }
        if line.field != before {
            let reason = "MARC 21 allows no such indicator or code";
            line.report(account, Fate::Approximated, reason);
        }
        true
    });
}

fn has_sound_tag(field: &Field) -> bool {
    let tag = field.tag.as_str();
    let is_of_one_case = tag == tag.to_ascii_uppercase() || tag == tag.to_ascii_lowercase();
    let is_control = field.control_text().is_some();

    tag.len() == 3
        && tag.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && is_of_one_case
        && tag != "000"
        && tag.starts_with("00") == is_control
}

/// Cuts each field that ISO 2709 has no room for, and then leaves out fields until the record fits.
pub(super) fn make_small(lines: &mut Vec<Line>, account: &mut RecordLosses) {
    for line in lines.iter_mut() {
        if cut(&mut line.field) {
            let reason = "it is cut, since a field has room for 9,999 bytes";
            line.report(account, Fate::Approximated, reason);
        }
    }

    let size = |line: &Line| ENTRY_BYTES + iso2709::encoded(&line.field).len();
    let mut by_worth: Vec<(usize, &Line)> = lines.iter().enumerate().collect();
    by_worth.sort_by_key(|(_, line)| !is_essential(&line.field));

    // The directory and the record each end in a byte of their own.
    let mut room = LONGEST_RECORD - LEADER_BYTES - 2;
    let mut fits = vec![true; lines.len()];
    for (position, line) in by_worth {
        if let Some(rest) = room.checked_sub(size(line)) {
            room = rest;
        } else {
            fits[position] = false;
            line.report(account, Fate::Lost, "a record has room for 99,999 bytes");
        }
    }

    let mut fits = fits.into_iter();
    lines.retain(|_| fits.next().unwrap_or(true));
}

fn is_essential(field: &Field) -> bool {
    field.is_main_entry() || ESSENTIAL.contains(&field.tag.as_str())
}

/// Shortens a field's longest text, or failing that drops its last subfields. Says whether it did.
fn cut(field: &mut Field) -> bool {
    let excess = iso2709::encoded(field).len().saturating_sub(LONGEST_FIELD);
    if excess == 0 {
        return false;
    }

    let needed = excess + ELLIPSIS.len();
    match field.texts_mut().into_iter().max_by_key(|text| text.len()) {
        Some(longest) if longest.len() > needed => {
            longest.truncate(longest.floor_char_boundary(longest.len() - needed));
            longest.push_str(ELLIPSIS);
        }
        _ => {
            if let Content::Data { subfields, .. } = &mut field.content {
                subfields.truncate(subfields.len().div_ceil(2).min(subfields.len() - 1));
            }
            cut(field);
        }
    }
    true
}
