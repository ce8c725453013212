//! What a change would do to records that are there already, field by field.

use super::console::Console;
use crate::format::kept;
use crate::format::sheet::cell::SEPARATOR;
use crate::model::difference::{self, Difference};
use crate::model::{Record, RecordId, phrase};

/// When asking, and when a preview is all that is wanted.
const RECORDS_SHOWN: [u64; 2] = [20, 1000];
const FIELDS_SHOWN: usize = 20;
const VALUE_CHARACTERS: usize = 70;

#[derive(Default)]
pub(super) struct Preview {
    lines: Vec<String>,
    records: u64,
    room: u64,
}

impl Preview {
    pub(super) fn new(is_long: bool) -> Self {
        Self { room: RECORDS_SHOWN[usize::from(is_long)], ..Self::default() }
    }

    pub(super) fn add(&mut self, id: RecordId, old: &Record, new: &Record) {
        self.records += 1;
        if self.records > self.room {
            return;
        }
        let differences = difference::between(old, new, kept::describe);
        self.lines.push(format!("Record {id}, {}", phrase::quoted(old.title())));
        self.lines.extend(differences.iter().take(FIELDS_SHOWN).map(line));
        match differences.len() {
            0 => self.lines.push("  the same values, differently grouped".to_owned()),
            count if count > FIELDS_SHOWN => {
                self.lines.push(format!("  and {}", phrase::counted((count - FIELDS_SHOWN) as u64, "more field")))
            }
            _ => {}
        }
    }

    pub(super) fn show(&self, console: &mut Console) {
        self.lines.iter().for_each(|line| console.note(line));
        if self.records > self.room {
            console.note(&format!("And {}.", phrase::counted(self.records - self.room, "more record")));
        }
    }
}

/// Long values are shown from just before where they differ.
pub(super) fn line(difference: &Difference) -> String {
    let (old, new) = (difference.old.join(SEPARATOR), difference.new.join(SEPARATOR));
    let shared = old.chars().zip(new.chars()).take_while(|(old, new)| old == new).count();
    let is_long = old.len().max(new.len()) > VALUE_CHARACTERS;
    let skipped = if is_long { shared.saturating_sub(20) } else { 0 };
    let shown = |text: &str| match phrase::shortened(&text.chars().skip(skipped).collect::<String>(), VALUE_CHARACTERS)
    {
        _ if text.is_empty() => "(none)".to_owned(),
        rest => format!("{}{rest}", if skipped > 0 { "…" } else { "" }),
    };
    format!("  {}: {} → {}", difference.field, shown(&old), shown(&new))
}
