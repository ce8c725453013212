//! A report as one document, for a terminal or a web browser.

use std::io::{self, Write};

use askama::Template;

use crate::model::{Record, RecordId, date};
use crate::query::Query;
use crate::text::phrase;

/// So many records are named under a finding.
const NAMED: usize = 100;

#[derive(Template)]
#[template(path = "report.html")]
pub(crate) struct Page {
    pub(crate) title: String,
    /// What the report is about, and when it was made.
    pub(crate) scope: String,
    pub(crate) verdict: String,
    /// Each with its caption.
    pub(crate) figures: Vec<(String, String)>,
    pub(crate) sections: Vec<Section>,
}

pub(crate) struct Section {
    pub(crate) heading: String,
    pub(crate) explanation: String,
    pub(crate) bars: Vec<Bar>,
}

/// A part of a whole.
#[derive(Clone, Default)]
pub(crate) struct Bar {
    pub(crate) label: String,
    pub(crate) whole: u64,
    pub(crate) affected: Affected,
    /// `error`, `warning`, `advice` or the like, for a finding. Other bars have none.
    pub(crate) grade: Option<&'static str>,
    /// It lists or repairs the records.
    pub(crate) command: Option<String>,
}

/// A count, with the first of the records counted.
#[derive(Clone, Default)]
pub(crate) struct Affected {
    pub(crate) count: u64,
    pub(crate) first: Vec<(RecordId, String)>,
    last: Option<RecordId>,
}

impl Page {
    pub(crate) fn new(
        title: &str,
        institution: Option<String>,
        query: &str,
        verdict: String,
    ) -> Self {
        let selection = Some(query.trim())
            .filter(|query| !query.is_empty())
            .map(|query| format!("Records that match {query}"));
        let scope: Vec<String> = [institution, selection, date::friendly(&date::today())]
            .into_iter()
            .flatten()
            .collect();
        Self {
            title: title.to_owned(),
            scope: scope.join(" · "),
            verdict,
            figures: Vec::new(),
            sections: Vec::new(),
        }
    }

    /// A section with no bars is left out.
    pub(crate) fn add(
        &mut self,
        heading: &str,
        explanation: &str,
        bars: impl IntoIterator<Item = Bar>,
    ) {
        let section = Section {
            heading: heading.to_owned(),
            explanation: explanation.to_owned(),
            bars: bars.into_iter().collect(),
        };
        self.sections
            .extend((!section.bars.is_empty()).then_some(section));
    }

    pub(crate) fn write_html(&self, output: &mut dyn Write) -> io::Result<()> {
        self.write_into(output)
    }
}

impl Bar {
    pub(crate) fn of(label: impl Into<String>, count: u64, whole: u64) -> Self {
        Self {
            label: label.into(),
            whole,
            affected: Affected {
                count,
                ..Affected::default()
            },
            ..Self::default()
        }
    }

    pub(crate) fn finding(
        label: impl Into<String>,
        grade: &'static str,
        affected: &Affected,
        whole: u64,
    ) -> Self {
        Self {
            label: label.into(),
            whole,
            affected: affected.clone(),
            grade: Some(grade),
            command: None,
        }
    }

    /// From 0 to 100, to one decimal place.
    pub(crate) fn share(&self) -> f64 {
        share(self.affected.count, self.whole)
    }

    pub(crate) fn percent(&self) -> String {
        phrase::percent(self.affected.count, self.whole)
    }

    pub(crate) fn count(&self) -> String {
        phrase::number(self.affected.count)
    }
}

impl Affected {
    /// A record counts once, however often it is added in a row.
    pub(crate) fn add(&mut self, id: RecordId, record: &Record) {
        if self.last.replace(id) != Some(id) {
            self.count += 1;
            self.first.extend(
                (self.first.len() < NAMED).then(|| (id, phrase::shortened(record.title(), 120))),
            );
        }
    }
}

pub(crate) fn share(part: u64, whole: u64) -> f64 {
    (part as f64 * 1000.0 / whole.max(1) as f64).round() / 10.0
}

/// The `find` command for the records of a query that also meet a condition.
pub(crate) fn finder(query: &str, condition: &str) -> String {
    format!("find {}", Query::narrowed(query, condition))
}
