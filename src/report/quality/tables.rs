//! Quality as tables.

use std::collections::BTreeMap;

use super::{Mark, Quality, mean_score};
use crate::format::table::{Cell, Row};
use crate::model::{Element, Record, RecordId};
use crate::report::page::{Bar, Grade, Wording, share};

/// What a table of quality has a row for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Breakdown {
    Element,
    Record,
    Rule,
    Source,
}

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

impl Quality {
    pub(crate) fn rows_by_element(&self) -> Vec<Row> {
        let row = |element: Element| {
            let records = self.having(element);
            vec![
                element.number().into(),
                element.name().into(),
                records.into(),
                Cell::Real(share(records, self.records())),
            ]
        };
        Element::all().map(row).collect()
    }

    /// The mark of each record, worst first.
    pub(crate) fn ranking(&self) -> Vec<&Mark> {
        let mut marks: Vec<&Mark> = self.marks.iter().collect();
        marks.sort_by_key(|mark| mark.score());
        marks
    }

    /// A row for each rule that is broken, and then for each weakness that is found.
    pub(crate) fn rows_by_rule(&self, wording: Wording) -> Vec<Row> {
        let row = |rule: &str, element: Option<Element>, bar: Bar| {
            vec![
                rule.into(),
                element.map(Element::number).into(),
                bar.grade.map(Grade::name).into(),
                bar.label.as_str().into(),
                bar.affected.count.into(),
                Cell::Real(bar.share()),
                bar.next_step.as_ref().and_then(wording).into(),
            ]
        };

        let mut rows = Vec::new();
        for problem in self.conformance.problems() {
            let bar = self.conformance.bar(problem);
            rows.push(row(&problem.rule, Some(problem.element), bar));
        }
        for (weakness, bar) in self.weaknesses() {
            rows.push(row(weakness.name(), None, bar));
        }
        rows
    }

    /// `source_of` names the file or server that a record came from.
    pub(crate) fn rows_by_source<'s>(
        &self,
        source_of: impl Fn(RecordId) -> Option<&'s str>,
    ) -> Vec<Row> {
        let mut by_source: BTreeMap<&str, Vec<&Mark>> = BTreeMap::new();
        for mark in &self.marks {
            let source = source_of(mark.id).unwrap_or("(no file)");
            by_source.entry(source).or_default().push(mark);
        }

        let mut rows = Vec::new();
        for (source, marks) in by_source {
            let records = marks.len() as u64;
            let conforming = marks.iter().filter(|mark| mark.errors == 0).count() as u64;
            rows.push(vec![
                source.into(),
                records.into(),
                conforming.into(),
                Cell::Real(share(conforming, records)),
                mean_score(marks.into_iter()).into(),
            ]);
        }
        rows
    }
}

impl Mark {
    /// The row of the table by record. A mark keeps no title, so that a million of them are small.
    pub(crate) fn row(&self, record: &Record) -> Row {
        let completeness = (self.completeness * 100.0).round() as u64;
        vec![
            self.id.into(),
            record.root.first_text(Element::TITLE).into(),
            self.score().into(),
            completeness.into(),
            u64::from(self.errors).into(),
            u64::from(self.warnings).into(),
            u64::from(self.weaknesses).into(),
        ]
    }
}
