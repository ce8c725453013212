//! Quality as tables.

use std::collections::BTreeMap;

use super::{Mark, Quality, mean_score};
use crate::error::Result;
use crate::format::table::Cell;
use crate::model::{Element, RecordId};
use crate::report::page::{Bar, share};
use crate::store::Store;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Breakdown {
    Element,
    Record,
    Rule,
    Source,
}

type Take<'a> = &'a mut dyn FnMut(Vec<Cell>) -> Result<()>;

impl Breakdown {
    pub(crate) const ALL: [Self; 4] = [Self::Element, Self::Record, Self::Rule, Self::Source];

    pub(crate) fn name(self) -> &'static str {
        self.columns()[0]
    }

    pub(crate) fn columns(self) -> &'static [&'static str] {
        match self {
            Self::Element => &["element", "name", "records", "percent"],
            Self::Record => &[
                "record",
                "title",
                "score",
                "completeness",
                "errors",
                "warnings",
                "weaknesses",
            ],
            Self::Rule => &[
                "rule", "element", "severity", "problem", "records", "percent", "command",
            ],
            Self::Source => &["source", "records", "conforming", "percent", "score"],
        }
    }
}

impl Quality<'_> {
    /// Gives `take` up to `limit` rows, and returns how many there are.
    pub(crate) fn rows(
        &self,
        by: Breakdown,
        store: &Store,
        query: &str,
        limit: usize,
        take: Take,
    ) -> Result<u64> {
        let rows = match by {
            _ if self.records() == 0 => Vec::new(),
            Breakdown::Element => self.by_element(),
            Breakdown::Record => {
                return self.by_record(store, limit, take).map(|()| self.records());
            }
            Breakdown::Rule => self.by_rule(query),
            Breakdown::Source => self.by_source(store)?,
        };
        let total = rows.len() as u64;
        rows.into_iter()
            .take(limit)
            .try_for_each(take)
            .map(|()| total)
    }

    fn by_element(&self) -> Vec<Vec<Cell>> {
        let row = |element: Element| {
            let count = self.filled[element.index()].count;
            vec![
                element.number().into(),
                element.name().into(),
                count.into(),
                Cell::Real(share(count, self.records())),
            ]
        };
        Element::all().map(row).collect()
    }

    /// Worst first.
    fn by_record(&self, store: &Store, limit: usize, take: Take) -> Result<()> {
        let mut marks: Vec<&Mark> = self.marks.iter().collect();
        marks.sort_by_key(|mark| mark.score());
        let (ids, mut marks) = (
            marks
                .iter()
                .take(limit)
                .map(|mark| mark.id)
                .collect::<Vec<RecordId>>(),
            marks.into_iter(),
        );
        store.each_of(&ids, |id, record| {
            let Some(mark) = marks.next() else {
                return Ok(());
            };
            let counts = [
                (mark.completeness * 100.0).round() as u32,
                mark.errors,
                mark.warnings,
                mark.weaknesses,
            ];
            let start = [
                id.into(),
                record.root.first_text(Element::TITLE).into(),
                mark.score().into(),
            ];
            take(
                start
                    .into_iter()
                    .chain(counts.map(|count| u64::from(count).into()))
                    .collect(),
            )
        })
    }

    fn by_rule(&self, query: &str) -> Vec<Vec<Cell>> {
        let row = |rule: &str, element: Option<Element>, bar: Bar| {
            let (records, percent) = (bar.affected.count.into(), Cell::Real(bar.share()));
            vec![
                rule.into(),
                element.map(Element::number).into(),
                bar.grade.into(),
                bar.label.into(),
                records,
                percent,
                bar.command.into(),
            ]
        };
        let problems = self.conformance.problems().into_iter().map(|problem| {
            row(
                problem.rule.name(),
                Some(problem.element),
                self.conformance
                    .bar(problem, self.checker.profile, Some(query)),
            )
        });
        problems
            .chain(
                self.weaknesses(query)
                    .map(|(weakness, bar)| row(weakness.name(), None, bar)),
            )
            .collect()
    }

    fn by_source(&self, store: &Store) -> Result<Vec<Vec<Cell>>> {
        let ((names, positions), mut groups) =
            (store.sources()?, BTreeMap::<&str, Vec<&Mark>>::new());
        for mark in &self.marks {
            groups
                .entry(
                    positions
                        .get(&mark.id)
                        .map_or("(no file)", |position| &names[*position]),
                )
                .or_default()
                .push(mark);
        }
        let rows = groups.into_iter().map(|(name, marks)| {
            let (all, conforming) = (
                marks.len() as u64,
                marks.iter().filter(|mark| mark.errors == 0).count() as u64,
            );
            vec![
                name.into(),
                all.into(),
                conforming.into(),
                Cell::Real(share(conforming, all)),
                mean_score(marks.into_iter()).into(),
            ]
        });
        Ok(rows.collect())
    }
}
