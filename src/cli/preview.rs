//! An edit's outcome as lines for a person: what happens to each record, then to each field over
//! all the records, and then what to beware of.

use super::console::Console;
use crate::catalogue::{Effect, Notice, Outcome, RecordDifference};
use crate::model::Conflict;
use crate::report::contrast;
use crate::text::phrase;

/// How many conflicts a terminal shows.
const CONFLICTS_SHOWN: usize = 20;

pub(super) fn show(console: &mut Console, outcome: &Outcome) {
    let touched = outcome.added + outcome.altered();
    show_records(console, &outcome.records, touched);
    if (outcome.records.len() as u64) < touched {
        show_totals(console, outcome);
    }
    show_notices(console, &outcome.notices);
}

/// `records` are the first of `total`.
pub(super) fn show_records(console: &mut Console, records: &[RecordDifference], total: u64) {
    for record in records {
        show_record(console, record);
    }

    let unlisted = total.saturating_sub(records.len() as u64);
    if unlisted > 0 {
        console.note(&format!(
            "And {}.",
            phrase::counted(unlisted, "more record")
        ));
    }
}

/// What happens to the records that were not listed must not come as a surprise.
pub(super) fn show_totals(console: &mut Console, outcome: &Outcome) {
    let counts = [
        (outcome.added, "added"),
        (outcome.changed, "changed"),
        (outcome.deleted, "deleted"),
        (outcome.restored, "brought back"),
    ];
    let counts = counts
        .into_iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, effect)| format!("{} {effect}", phrase::number(count)));
    console.note(&format!(
        "In all, {}. --dry-run lists every record that is altered.",
        phrase::list(counts, "and")
    ));

    for total in &outcome.fields {
        console.note(&format!("  {}", total.in_words()));
    }
}

pub(super) fn show_notices(console: &mut Console, notices: &[Notice]) {
    let mut conflicts = Vec::new();
    for notice in notices {
        match notice {
            Notice::Conflict(conflict) => conflicts.push(conflict.clone()),
            Notice::LeftOut { .. } => console.note(&format!("left out: {notice}")),
            Notice::MissingSetting { key, .. } => {
                console.note(&format!("{notice}. Set it with `config {key} VALUE`."));
            }
            _ => console.note(&format!("warning: {notice}")),
        }
    }
    show_conflicts(console, &conflicts);
}

pub(super) fn show_conflicts(console: &mut Console, conflicts: &[Conflict]) {
    let room = if console.notes_are_read {
        CONFLICTS_SHOWN
    } else {
        usize::MAX
    };
    for conflict in conflicts.iter().take(room) {
        console.note(&format!("conflict: {conflict}"));
    }

    let unshown = conflicts.len().saturating_sub(room) as u64;
    if unshown > 0 {
        console.note(&format!(
            "And {}.",
            phrase::counted(unshown, "more conflict")
        ));
    }
}

fn show_record(console: &mut Console, record: &RecordDifference) {
    let id = record.id;
    let title = phrase::quoted(&record.title);
    console.note(&match record.effect {
        Effect::Added => format!("A new record, {title}: added"),
        Effect::Changed => format!("Record {id}, {title}"),
        Effect::Deleted => format!("Record {id}, {title}: deleted"),
        Effect::Restored => format!("Record {id}, {title}: brought back"),
    });

    if record.effect == Effect::Changed && record.fields.is_empty() {
        console.note("  the same values");
    }
    for difference in &record.fields {
        let sides = contrast::of(difference);
        console.note(&format!(
            "  {}: {} → {}",
            difference.field, sides.old, sides.new
        ));
        if !difference.kept.is_empty() {
            console.note(&format!("    what stays: {}", difference.kept.join("; ")));
        }
    }
}
