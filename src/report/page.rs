//! A report as one document, for a terminal or a web browser.

use std::fmt;
use std::io::{self, Write};

use askama::Template;

use crate::check::{Severity, Weakness};
use crate::format::losses::Fate;
use crate::model::{Element, Record, RecordId, date};
use crate::text::phrase;

/// So many records are named under a finding.
const RECORDS_NAMED: usize = 100;
const TITLE_CHARACTERS: usize = 120;

/// A summary that anyone can read, and then sections of bars.
pub(crate) struct Page {
    pub(crate) title: String,
    /// What the report is about, and when it was made.
    scope: String,
    /// The query that chose the records. It is empty for every record.
    query: String,
    pub(crate) verdict: String,
    /// A paragraph that explains the verdict.
    pub(crate) introduction: String,
    pub(crate) figures: Vec<Figure>,
    pub(crate) progress: Option<Progress>,
    pub(crate) sections: Vec<Section>,
}

/// Which records a report is about.
#[derive(Default)]
pub(crate) struct Scope {
    pub(crate) institution: Option<String>,
    /// The query as its user wrote it. It is empty for every record.
    pub(crate) query: String,
}

/// A number that stands out at the head of a page.
pub(crate) struct Figure {
    pub(crate) number: String,
    pub(crate) caption: String,
}

/// The bars under one heading.
pub(crate) struct Section {
    pub(crate) heading: String,
    pub(crate) explanation: String,
    pub(crate) bars: Vec<Bar>,
    pub(crate) comparison: Vec<ComparedValue>,
    /// Whether it opens a part of the report, and so a page of paper.
    pub(crate) opens_part: bool,
}

/// The figures of a report beside those of earlier ones.
pub(crate) struct Progress {
    pub(crate) sentence: String,
    /// The earliest comes first. With no earlier report there are none.
    pub(crate) reports: Vec<PastReport>,
}

/// One report in a chart of progress.
pub(crate) struct PastReport {
    pub(crate) day: String,
    pub(crate) conforming: Bar,
    pub(crate) score: u64,
}

/// Part of one record, as it is and as an export has it.
#[derive(Clone)]
pub(crate) struct ComparedValue {
    pub(crate) label: String,
    pub(crate) text: String,
    pub(crate) fate: Fate,
    /// The name of its place in the format, if that is not its own.
    pub(crate) target: &'static str,
    /// Why it is not kept, as a sentence.
    pub(crate) reason: String,
}

/// A part of a whole.
pub(crate) struct Bar {
    pub(crate) label: String,
    pub(crate) whole: u64,
    pub(crate) affected: Affected,
    /// Only the bar of a finding has a grade.
    pub(crate) grade: Option<Grade>,
    pub(crate) next_step: Option<NextStep>,
    /// A sentence to go under the label, if it needs one.
    pub(crate) remark: String,
    /// Some of the values that are counted.
    pub(crate) examples: Vec<String>,
}

/// The kind of finding that a bar counts. It displays as one word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Grade {
    /// A rule of the profile is broken.
    Broken(Severity),
    /// The content is valid, but weak.
    Weak,
    /// A common field is empty, though the profile does not ask for it.
    Gap,
    /// A term is in no known vocabulary.
    Unknown,
    /// Work that the profile requires, as a summary lists it.
    Required,
    /// Work that would help, as a summary lists it.
    Advised,
    /// A format would not carry a value whole.
    Altered(Fate),
    /// A change of profile would take work on this element.
    Task(Element),
}

/// What a person can do about the records that a bar counts. The shell words it as a command, and
/// a page may make it a link.
#[derive(Clone)]
pub(crate) enum NextStep {
    /// List those of the report's records that meet this condition of the query language.
    Find(String),
    /// Repair this weakness in the report's records.
    Repair(Weakness),
}

/// Puts a next step into words, if it can be taken.
pub(crate) type Wording<'a> = &'a dyn Fn(&NextStep) -> Option<String>;

/// A count of records, with the first of those counted.
#[derive(Clone, Default)]
pub(crate) struct Affected {
    pub(crate) count: u64,
    pub(crate) first: Vec<NamedRecord>,
    last: Option<RecordId>,
}

/// A record as a report lists it.
#[derive(Clone)]
pub(crate) struct NamedRecord {
    pub(crate) id: RecordId,
    pub(crate) title: String,
}

/// A page as a file for a web browser.
#[derive(Template)]
#[template(path = "report.html")]
struct Html<'a> {
    page: &'a Page,
    wording: Wording<'a>,
}

impl Page {
    pub(crate) fn new(title: &str, scope: &Scope, verdict: String) -> Self {
        Self {
            title: title.to_owned(),
            scope: scope.describe(),
            query: scope.query.trim().to_owned(),
            verdict,
            introduction: String::new(),
            figures: Vec::new(),
            progress: None,
            sections: Vec::new(),
        }
    }

    pub(crate) fn add_figure(&mut self, number: String, caption: impl Into<String>) {
        self.figures.push(Figure {
            number,
            caption: caption.into(),
        });
    }

    /// A section with no bars is left out.
    pub(crate) fn add_section(&mut self, heading: &str, explanation: &str, bars: Vec<Bar>) {
        if !bars.is_empty() {
            self.sections.push(Section {
                bars,
                ..Section::new(heading, explanation)
            });
        }
    }

    /// Starts a part of the report, to which the later sections belong.
    pub(crate) fn open_part(&mut self, heading: &str, explanation: &str) {
        self.sections.push(Section {
            opens_part: true,
            ..Section::new(heading, explanation)
        });
    }

    pub(crate) fn write_html(&self, wording: Wording, output: &mut dyn Write) -> io::Result<()> {
        let html = Html {
            page: self,
            wording,
        };
        html.write_into(output)
    }
}

impl Section {
    pub(crate) fn new(heading: &str, explanation: &str) -> Self {
        Self {
            heading: heading.to_owned(),
            explanation: explanation.to_owned(),
            bars: Vec::new(),
            comparison: Vec::new(),
            opens_part: false,
        }
    }
}

impl Html<'_> {
    fn command(&self, bar: &Bar) -> Option<String> {
        bar.next_step.as_ref().and_then(self.wording)
    }
}

impl Scope {
    fn describe(&self) -> String {
        let mut parts = Vec::from_iter(self.institution.clone());

        if !self.query.trim().is_empty() {
            parts.push("A selection of the records".to_owned());
        }
        parts.extend(date::friendly(&date::today()));

        parts.join(" · ")
    }
}

impl Bar {
    /// A plain measure, which names no records.
    pub(crate) fn of(label: impl Into<String>, count: u64, whole: u64) -> Self {
        Self {
            label: label.into(),
            whole,
            affected: Affected {
                count,
                ..Affected::default()
            },
            grade: None,
            next_step: None,
            remark: String::new(),
            examples: Vec::new(),
        }
    }

    pub(crate) fn finding(
        label: impl Into<String>,
        grade: Grade,
        affected: &Affected,
        whole: u64,
    ) -> Self {
        Self {
            affected: affected.clone(),
            grade: Some(grade),
            ..Self::of(label, 0, whole)
        }
    }

    pub(crate) fn leading_to(self, step: NextStep) -> Self {
        Self {
            next_step: Some(step),
            ..self
        }
    }

    /// A crosswalk's label has its count, and its heading says what its grade would.
    fn is_self_explanatory(&self) -> bool {
        matches!(self.grade, Some(Grade::Altered(_)))
    }

    /// The grade to show before the label.
    fn badge(&self) -> Option<Grade> {
        if self.is_self_explanatory() {
            None
        } else {
            self.grade
        }
    }

    /// The part as a number from 0 to 100, to one decimal place.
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

impl Grade {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Broken(severity) => severity.name(),
            Self::Weak => "weak",
            Self::Gap => "gap",
            Self::Unknown => "unknown",
            Self::Required => "required",
            Self::Advised => "advised",
            Self::Altered(fate) => fate.name(),
            Self::Task(element) => element.name(),
        }
    }
}

impl fmt::Display for Grade {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl Affected {
    /// A record counts once, however often it is added in a row.
    pub(crate) fn add(&mut self, id: RecordId, record: &Record) {
        if self.last == Some(id) {
            return;
        }
        self.last = Some(id);
        self.count += 1;

        if self.first.len() < RECORDS_NAMED {
            let title = phrase::shortened(record.title(), TITLE_CHARACTERS);
            self.first.push(NamedRecord { id, title });
        }
    }
}

/// `part` as a percentage of `whole`, to one decimal place.
pub(crate) fn share(part: u64, whole: u64) -> f64 {
    (part as f64 * 1000.0 / whole.max(1) as f64).round() / 10.0
}
