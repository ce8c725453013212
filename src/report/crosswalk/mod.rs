//! What a crosswalk would lose, from the writer's own account.

mod effects;
mod present;

use std::cmp::Reverse;

use foldhash::HashMap;

use crate::format::losses::{Entry, Fate, Item, RecordLosses, Tally};
use crate::format::{ExportSummary, Format, Mapping};
use crate::model::{Element, Record, RecordId, Shape};
use crate::text::phrase;
use effects::Effects;

/// So many of the records that lose most are named.
const WORST_RECORDS: usize = 5;
/// So many different terms are told apart.
const DIFFERENT_TERMS: usize = 10_000;

/// Gathers the parts of the report that an export's own totals do not have.
#[derive(Default)]
pub(crate) struct LossSurvey {
    terms: HashMap<(Element, String), AlteredTerm>,
    worst: Vec<LosingRecord>,
    effects: Effects,
}

/// What exporting some records to a format would lose.
pub(crate) struct Losses {
    pub(crate) summary: ExportSummary,
    format: Format,
    mapping: Vec<Mapping>,
    survey: LossSurvey,
}

/// What becomes of the values of one element.
pub(crate) struct ElementLosses<'a> {
    /// Extensions have no element.
    pub(crate) element: Option<Element>,
    /// The places in the format to which the values go.
    pub(crate) targets: Vec<&'a str>,
    pub(crate) tally: &'a Tally,
}

/// A term that the format has no equivalent for.
pub(crate) struct AlteredTerm {
    pub(crate) element: Element,
    pub(crate) term: String,
    pub(crate) values: u64,
    pub(crate) reason: &'static str,
}

/// A record, with how many of its values would be lost.
pub(crate) struct LosingRecord {
    pub(crate) id: RecordId,
    pub(crate) title: String,
    pub(crate) lost: u64,
    pub(crate) values: u64,
}

impl LossSurvey {
    pub(crate) fn add(&mut self, id: RecordId, record: &Record, account: &RecordLosses) {
        let mut values = 0;
        let mut lost = 0;

        account.each(record, |item, entry| {
            values += 1;
            if entry.fate == Fate::Lost {
                lost += 1;
            }
            if entry.fate != Fate::Kept {
                self.count_term(item, entry);
            }
        });
        self.effects.add(id, record, account);

        let rank = self.worst.partition_point(|other| other.lost >= lost);
        if lost > 0 && rank < WORST_RECORDS {
            let losing = LosingRecord {
                id,
                title: record.title().to_owned(),
                lost,
                values,
            };
            self.worst.insert(rank, losing);
            self.worst.truncate(WORST_RECORDS);
        }
    }

    fn count_term(&mut self, item: Item, entry: Entry) {
        let Item::Value(element, value) = item else {
            return;
        };
        if element.shape() != Shape::Term || self.terms.len() >= DIFFERENT_TERMS {
            return;
        }

        let key = (element, value.text.clone());
        let term = self.terms.entry(key).or_insert_with(|| AlteredTerm {
            element,
            term: value.text.clone(),
            values: 0,
            reason: entry.reason,
        });
        term.values += 1;
    }

    pub(crate) fn finish(
        self,
        summary: ExportSummary,
        format: Format,
        mapping: Vec<Mapping>,
    ) -> Losses {
        Losses {
            summary,
            format,
            mapping,
            survey: self,
        }
    }
}

impl Losses {
    /// A row for each element that has values, and last a row for extensions.
    pub(crate) fn by_element(&self) -> impl Iterator<Item = ElementLosses<'_>> {
        let rows = self.summary.losses.rows();
        rows.map(|(element, tally)| ElementLosses {
            element,
            targets: self.targets(element, tally),
            tally,
        })
    }

    /// A writer names a target only when it is not the element's usual one.
    fn targets(&self, element: Option<Element>, tally: &Tally) -> Vec<&str> {
        if !tally.targets.is_empty() || !tally.has_place() {
            return tally.targets.iter().copied().collect();
        }

        self.mapping
            .iter()
            .filter(|row| Some(row.element) == element)
            .map(|row| row.target.as_str())
            .collect()
    }

    /// The commonest come first. The terms of an element that has no place at all are left out,
    /// since the element's own row says enough.
    pub(crate) fn altered_terms(&self) -> Vec<&AlteredTerm> {
        let rows = self.summary.losses.rows();
        let placed: Vec<Element> = rows
            .filter(|(_, tally)| tally.has_place())
            .filter_map(|(element, _)| element)
            .collect();

        let mut terms: Vec<&AlteredTerm> = self.survey.terms.values().collect();
        terms.retain(|term| placed.contains(&term.element));
        terms.sort_by_key(|&term| (Reverse(term.values), term.element, &term.term));
        terms
    }

    /// The few records that lose most, worst first.
    pub(crate) fn worst_records(&self) -> &[LosingRecord] {
        &self.survey.worst
    }

    pub(crate) fn verdict(&self) -> String {
        let total = self.summary.losses.total();
        let share = |count: u64| phrase::percent(count, total.values());

        format!(
            "Of {} in {}, {} keeps {}, approximates {} and loses {}.",
            phrase::counted(total.values(), "value"),
            phrase::counted(self.summary.records, "record"),
            self.format,
            share(total.kept),
            share(total.approximated),
            share(total.lost),
        )
    }
}
