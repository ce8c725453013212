//! Checking stored records against a profile, and checking files without importing them.

use std::path::PathBuf;

use super::Catalogue;
use super::intake::read_as_written;
use crate::catalogue::store::Selection;
use crate::check::{self, Checker, Position, RuleKind, Rulebook, Severity};
use crate::error::Result;
use crate::format::{Found, Incoming, Problem};
use crate::interrupt::Interrupt;
use crate::model::{Element, Place, Record, RecordId};
use crate::query::Query;
use crate::report::Conformance;
use crate::text::phrase;

/// How to validate. The default gives every finding under the catalogue's own profile.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ValidateOptions {
    /// The name of an application profile, such as `jorum`, if not the catalogue's default.
    pub profile: Option<String>,
    /// Findings that are less grave than this are left out.
    pub least_severity: Severity,
}

/// What a validation found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Validation {
    /// The name of the profile that the records were checked against.
    pub profile: String,
    /// The number of records that were checked.
    pub records: u64,
    /// The number of those that have errors.
    pub failing: u64,
    /// The findings, in the order of their records' ids.
    pub findings: Vec<Finding>,
}

/// One way in which a record falls short of a profile.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The record.
    pub record: RecordId,
    /// How grave it is.
    pub severity: Severity,
    /// The name of the field, as queries and [`Record::values`] know it. There is none for a
    /// finding about the record as a whole.
    pub field: Option<String>,
    /// The kind of rule, such as `required` or `vocabulary`, or the name that the profile gives to
    /// a rule of its own.
    pub rule: String,
    /// What is wrong, in sentences for a person. Their wording may change.
    pub message: String,
    /// The value that is wrong, with a person given by name. There is none when something is
    /// missing or given too often.
    pub value: Option<String>,
}

/// The findings on one thing that was checked.
pub(crate) struct Checked<'a> {
    pub(crate) subject: Subject<'a>,
    pub(crate) findings: Vec<check::Finding<'a>>,
}

/// A thing that is checked.
pub(crate) enum Subject<'a> {
    Stored {
        id: RecordId,
        record: &'a Record,
    },
    InFile {
        place: &'a Place,
        record: &'a Record,
    },
    /// A record or file that import would refuse. Its one finding gives the reason.
    Unreadable(&'a Problem),
}

/// A validation that is under way.
struct Validator<'p, Take> {
    checker: Checker<'p>,
    least_severity: Severity,
    conformance: Conformance,
    take: Take,
}

impl Default for ValidateOptions {
    fn default() -> Self {
        Self {
            profile: None,
            least_severity: Severity::Advice,
        }
    }
}

impl Catalogue {
    /// Checks the records that match against an application profile.
    ///
    /// All the findings are held in memory, so validate a very large catalogue in parts, with
    /// queries such as `id:1..50000`.
    pub fn validate(&self, query: &Query, options: &ValidateOptions) -> Result<Validation> {
        let mut findings = Vec::new();
        let conformance = self.validate_each(query, options, |checked| {
            if let Subject::Stored { id, .. } = checked.subject {
                let own = checked.findings.into_iter();
                findings.extend(own.map(|finding| Finding::on(id, finding)));
            }
            Ok(())
        })?;

        Ok(Validation {
            profile: conformance.profile,
            records: conformance.records,
            failing: conformance.failing,
            findings,
        })
    }

    /// Gives `take` the findings on each record that matches, and returns their totals.
    pub(crate) fn validate_each(
        &self,
        query: &Query,
        options: &ValidateOptions,
        take: impl FnMut(Checked) -> Result<()>,
    ) -> Result<Conformance> {
        let rulebook = self.store.rulebook()?;
        let profile = rulebook.profile(options.profile.as_deref())?;
        let checker = rulebook.checker(&profile);
        let mut validator = Validator::new(checker, options, take);

        let check = |_, record: &Record| {
            let mut findings = checker.check(record);
            findings.retain(|finding| finding.severity <= options.least_severity);
            findings
        };
        self.store
            .study(Selection::by_id(query), check, |id, record, findings| {
                validator.take_stored(id, record, std::mem::take(findings))
            })?;
        Ok(validator.conformance)
    }

    /// As [`Catalogue::validate_each`], for the records in files as they are written. It takes a
    /// rulebook in place of a catalogue, since files can be checked before there is one.
    pub(crate) fn validate_files(
        paths: &[PathBuf],
        rulebook: &Rulebook,
        options: &ValidateOptions,
        interrupt: &Interrupt,
        take: impl FnMut(Checked) -> Result<()>,
    ) -> Result<Conformance> {
        let profile = rulebook.profile(options.profile.as_deref())?;
        let mut validator = Validator::new(rulebook.checker(&profile), options, take);

        read_as_written(paths.to_vec(), interrupt, |found| match found {
            Found::Record(incoming) => validator.check_as_read(&incoming),
            Found::Review(review) => validator.check_as_read(&review.into_record()),
            Found::Refusal(problem) => validator.report_refusal(&problem),
            _ => Ok(()),
        })?;
        Ok(validator.conformance)
    }
}

impl<'p, Take: FnMut(Checked) -> Result<()>> Validator<'p, Take> {
    fn new(checker: Checker<'p>, options: &ValidateOptions, take: Take) -> Self {
        Self {
            checker,
            least_severity: options.least_severity,
            conformance: Conformance::new(checker.profile),
            take,
        }
    }

    fn take_stored(
        &mut self,
        id: RecordId,
        record: &Record,
        mut findings: Vec<check::Finding<'p>>,
    ) -> Result<()> {
        self.tally(id, record, &mut findings);

        let subject = Subject::Stored { id, record };
        (self.take)(Checked { subject, findings })
    }

    fn check_as_read(&mut self, incoming: &Incoming) -> Result<()> {
        let Incoming { record, place, .. } = incoming;
        let mut findings = self.checker.check_as_read(record, &incoming.notes);

        // Outside a catalogue, records go by their order.
        let number = RecordId::new(self.conformance.records as i64 + 1);
        self.tally(number, record, &mut findings);

        let subject = Subject::InFile { place, record };
        (self.take)(Checked { subject, findings })
    }

    fn report_refusal(&mut self, problem: &Problem) -> Result<()> {
        let finding = check::Finding {
            severity: Severity::Error,
            element: Element::ROOT,
            rule: RuleKind::Syntax,
            message: phrase::capitalised(&problem.cause),
            value: None,
            position: Position::default(),
            remedy: problem.remedy.clone(),
            line: 0,
        };

        (self.take)(Checked {
            subject: Subject::Unreadable(problem),
            findings: vec![finding],
        })
    }

    /// Drops the findings that are not wanted, and counts the rest.
    fn tally(&mut self, id: RecordId, record: &Record, findings: &mut Vec<check::Finding>) {
        findings.retain(|finding| finding.severity <= self.least_severity);
        let profile = self.checker.profile;
        self.conformance.add(id, record, findings, profile);
    }
}

impl Finding {
    fn on(record: RecordId, finding: check::Finding) -> Self {
        let field = match finding.element {
            Element::ROOT => None,
            element => Some(element.name().to_owned()),
        };

        Self {
            record,
            severity: finding.severity,
            field,
            rule: finding.rule.name().to_owned(),
            message: finding.message,
            value: finding.value,
        }
    }
}
