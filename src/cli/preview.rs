//! What a change would do to records that are there already, field by field.

use super::consent::Consent;
use super::console::Console;
use crate::edit::cell::SEPARATOR;
use crate::edit::own_extension;
use crate::model::difference::{self, Difference};
use crate::model::{Record, RecordId};
use crate::text::phrase;

const RECORDS_SHOWN: u64 = 20;
/// When a preview is all that is wanted.
const RECORDS_IN_DRY_RUN: u64 = 1000;
const FIELDS_SHOWN: usize = 20;
const VALUE_CHARACTERS: usize = 70;

#[derive(Default)]
pub(super) struct Preview {
    lines: Vec<String>,
    records: u64,
    room: u64,
}

impl Preview {
    pub(super) fn new(consent: Consent) -> Self {
        Self::of(RECORDS_SHOWN, consent)
    }

    pub(super) fn of(room: u64, consent: Consent) -> Self {
        Self {
            room: if consent.dry_run {
                RECORDS_IN_DRY_RUN
            } else {
                room
            },
            ..Self::default()
        }
    }

    pub(super) fn count(&self) -> u64 {
        self.records
    }

    /// None is a record that is not there.
    pub(super) fn add(&mut self, id: RecordId, old: Option<&Record>, new: Option<&Record>) {
        self.records += 1;
        if self.records > self.room {
            return;
        }
        let Some((old, new)) = old.zip(new) else {
            let fate = if new.is_some() {
                "brought back"
            } else {
                "deleted"
            };
            return self.lines.extend(
                old.or(new).map(|record| {
                    format!("Record {id}, {}: {fate}", phrase::quoted(record.title()))
                }),
            );
        };
        let differences = difference::between(old, new, own_extension::describe);
        self.lines
            .push(format!("Record {id}, {}", phrase::quoted(old.title())));
        self.lines
            .extend(differences.iter().take(FIELDS_SHOWN).map(line));
        match differences.len() {
            0 => self.lines.push("  the same values".to_owned()),
            count if count > FIELDS_SHOWN => self.lines.push(format!(
                "  and {}",
                phrase::counted((count - FIELDS_SHOWN) as u64, "more field")
            )),
            _ => {}
        }
    }

    pub(super) fn show(&self, console: &mut Console) {
        self.lines.iter().for_each(|line| console.note(line));
        if self.records > self.room {
            console.note(&format!(
                "And {}.",
                phrase::counted(self.records - self.room, "more record")
            ));
        }
    }
}

pub(super) fn line(difference: &Difference) -> String {
    let [old, new] = sides(difference);
    format!("  {}: {old} → {new}", difference.field)
}

/// Long values are shown from just before where they differ.
pub(super) fn sides(difference: &Difference) -> [String; 2] {
    let (old, new) = (
        difference.old.join(SEPARATOR),
        difference.new.join(SEPARATOR),
    );
    let shared = old
        .chars()
        .zip(new.chars())
        .take_while(|(old, new)| old == new)
        .count();
    let is_long = old.len().max(new.len()) > VALUE_CHARACTERS;
    let skipped = if is_long {
        shared.saturating_sub(20)
    } else {
        0
    };
    let shown = |text: &str| match phrase::shortened(
        &text.chars().skip(skipped).collect::<String>(),
        VALUE_CHARACTERS,
    ) {
        _ if text.is_empty() => "(none)".to_owned(),
        rest => format!("{}{rest}", if skipped > 0 { "…" } else { "" }),
    };
    [shown(&old), shown(&new)]
}
