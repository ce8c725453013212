//! What a crosswalk would lose, from the writer's own account.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;

use super::page::{Affected, Bar, Page};
use crate::format::ExportSummary;
use crate::format::Format;
use crate::format::losses::{Fate, Item, RecordLosses};
use crate::model::{Element, Record, RecordId, Shape};
use crate::text::phrase;

/// How many records are named, and how many different terms are told apart.
const WORST: usize = 5;
const TERMS: usize = 10_000;

/// The parts of the report that the export's ledger does not have.
#[derive(Default)]
pub(crate) struct Losses {
    /// With the number of values and the reason.
    terms: HashMap<(Element, String), (u64, &'static str)>,
    pub(crate) worst: Vec<Loser>,
    /// By element, and by whether it is lost rather than approximated.
    altered: BTreeMap<(bool, Option<Element>), Affected>,
}

pub(crate) struct Loser {
    pub(crate) id: RecordId,
    pub(crate) title: String,
    pub(crate) lost: u64,
    pub(crate) values: u64,
}

impl Losses {
    pub(crate) fn add(&mut self, id: RecordId, record: &Record, account: &RecordLosses) {
        let (mut lost, mut values) = (0, 0);
        account.each(record, |item, entry| {
            values += 1;
            lost += u64::from(entry.fate == Fate::Lost);
            if entry.fate != Fate::Kept {
                self.altered
                    .entry((entry.fate == Fate::Lost, item.element()))
                    .or_default()
                    .add(id, record);
            }
            if let Item::Value(element, value) = item
                && element.shape() == Shape::Term
                && entry.fate != Fate::Kept
                && self.terms.len() < TERMS
            {
                self.terms
                    .entry((element, value.text.clone()))
                    .or_insert((0, entry.reason))
                    .0 += 1;
            }
        });
        let place = self.worst.partition_point(|other| other.lost >= lost);
        if lost > 0 && place < WORST {
            self.worst.insert(
                place,
                Loser {
                    id,
                    title: record.title().to_owned(),
                    lost,
                    values,
                },
            );
            self.worst.truncate(WORST);
        }
    }

    pub(crate) fn verdict(summary: &ExportSummary, format: Format) -> String {
        let ([kept, approximated, lost], values) = (
            shares(summary),
            phrase::counted(summary.losses.total().values(), "value"),
        );
        let records = phrase::counted(summary.records, "record");
        format!(
            "Of {values} in {records}, {format} keeps {kept}, approximates {approximated} and loses {lost}."
        )
    }

    pub(crate) fn page(
        &self,
        summary: &ExportSummary,
        format: Format,
        institution: Option<String>,
        query: &str,
    ) -> Page {
        let mut page = Page::new(
            &format!("Crosswalk to {}", format.description()),
            institution,
            query,
            Self::verdict(summary, format),
        );
        page.figures = shares(summary)
            .into_iter()
            .zip(["kept", "approximated", "lost"].map(|fate| format!("of values are {fate}")))
            .collect();
        let label = |element: Option<Element>| element.map_or("Extensions", Element::label);
        let fates = [
            (
                Fate::Lost,
                "Lost",
                "Records with values that the format has no place for.",
            ),
            (
                Fate::Approximated,
                "Approximated",
                "Records with values that it carries only in part.",
            ),
        ];
        for (fate, heading, explanation) in fates {
            let altered = self
                .altered
                .iter()
                .filter(|((is_lost, _), _)| *is_lost == (fate == Fate::Lost));
            let mut bars: Vec<Bar> = altered
                .map(|((_, element), affected)| {
                    Bar::finding(label(*element), fate.name(), affected, summary.records)
                })
                .collect();
            bars.sort_by_key(|bar| Reverse(bar.affected.count));
            page.add(heading, explanation, bars);
        }
        let kept = summary
            .losses
            .rows()
            .filter(|(_, tally)| tally.kept > 0)
            .map(|(element, tally)| Bar::of(label(element), tally.kept, tally.values()));
        page.add(
            "Kept",
            "Values that importing the export would give back as they are.",
            kept,
        );
        page
    }

    /// Commonest first, each with its number of values and the reason.
    pub(crate) fn terms(&self) -> Vec<(Element, &str, u64, &'static str)> {
        let mut terms: Vec<_> = self
            .terms
            .iter()
            .map(|((element, term), (count, reason))| (*element, term.as_str(), *count, *reason))
            .collect();
        terms.sort_by_key(|(element, term, count, _)| (Reverse(*count), *element, *term));
        terms
    }
}

fn shares(summary: &ExportSummary) -> [String; 3] {
    let total = summary.losses.total();
    [total.kept, total.approximated, total.lost].map(|count| phrase::percent(count, total.values()))
}
