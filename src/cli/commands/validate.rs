//! The `validate` command.

use std::io::{self, BufWriter, Seek, Write};
use std::path::PathBuf;

use clap::Args;
use tempfile::SpooledTempFile;

use crate::catalogue::{Catalogue, Checked, Subject, ValidateOptions};
use crate::check::{Finding, Rulebook, Severity};
use crate::cli::arguments::{PATH, ProfileArgs, Selecting, explain_nothing, one_of};
use crate::cli::console::Console;
use crate::cli::listing::{LimitArgs, Quota};
use crate::cli::report_file::{Medium, Reporting};
use crate::cli::session::{Session, Status};
use crate::cli::{hints, suggested};
use crate::error::Result;
use crate::format::table::{Cell, Row};
use crate::interrupt::Interrupt;
use crate::model::Place;
use crate::query::Query;
use crate::report::Conformance;
use crate::report::page::{NextStep, Scope};
use crate::text::phrase;

const SEVERITIES: [Severity; 3] = [Severity::Error, Severity::Warning, Severity::Advice];
/// Lines that wait for the summary go to a temporary file once they have more bytes than this.
const BYTES_IN_MEMORY: usize = 1 << 20;

/// Check records against a profile, and say why each would be turned away
#[derive(Args)]
#[command(after_help = "\
The exit status is 1 if there are errors. `find fails:jorum` lists the records that have any.

Examples:
  validate
  validate publisher:northmoor --profile jorum --severity error
  validate --profile mla -o problems.html
  validate --file samples/museums.xml --profile mla --format csv")]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    selecting: Selecting,
    #[command(flatten)]
    profile_args: ProfileArgs,
    /// Check files or folders as they are written, without importing them
    #[arg(long = "file", value_name = PATH, num_args = 1.., conflicts_with = "query")]
    files: Vec<PathBuf>,
    /// Leave out findings that are less grave than this
    #[arg(long, value_parser = one_of(SEVERITIES, Severity::name), default_value = "advice")]
    severity: Severity,
    #[command(flatten)]
    reporting: Reporting,
    #[command(flatten)]
    limit_args: LimitArgs,
}

/// What is to be checked.
enum Input {
    Stored {
        catalogue: Box<Catalogue>,
        query: Query,
    },
    Files {
        rulebook: Rulebook,
        interrupt: Interrupt,
    },
}

/// What is left to say when every record has been checked.
struct Totals {
    conformance: Conformance,
    /// A note on each record or file that could not be read.
    refusals: Vec<String>,
}

impl Arguments {
    pub(super) fn run(mut self, session: &mut Session) -> Result<Status> {
        let input = self.input(session)?;

        self.reporting.run(session, |session, medium| {
            let totals = match medium {
                Medium::Page => self.write_page(session, &input)?,
                Medium::Screen if self.limit_args.presentation.is_table() => {
                    self.write_prose(&mut session.console, &input)?
                }
                _ => self.list_findings(&mut session.console, &input)?,
            };

            self.profile_args
                .note_if_meant(session, "validate", &self.selecting.text());

            let has_errors = totals.conformance.failing > 0;
            Ok(Status::given(has_errors || !totals.refusals.is_empty()))
        })
    }

    /// A mistake in the arguments is found here, before anything is asked or printed.
    fn input(&mut self, session: &Session) -> Result<Input> {
        let query = self.selecting.query()?;
        let rulebook = session.rulebook()?;
        self.profile_args.profile(&rulebook)?;

        if self.files.is_empty() {
            let catalogue = Box::new(session.open()?);
            return Ok(Input::Stored { catalogue, query });
        }

        session.settle_paths(&mut self.files)?;
        Ok(Input::Files {
            rulebook,
            interrupt: session.interrupt.clone(),
        })
    }

    fn check(&self, input: &Input, mut take: impl FnMut(Checked) -> Result<()>) -> Result<Totals> {
        let options = ValidateOptions {
            profile: self.profile_args.profile.clone(),
            least_severity: self.severity,
        };

        let mut refusals = Vec::new();
        let take = |checked: Checked| {
            if let Subject::Unreadable(problem) = checked.subject {
                refusals.push(format!("refused: {}", hints::explain_problem(problem)));
            }
            take(checked)
        };

        let conformance = match input {
            Input::Stored { catalogue, query } => catalogue.validate_each(query, &options, take)?,
            Input::Files {
                rulebook,
                interrupt,
            } => Catalogue::validate_files(&self.files, rulebook, &options, interrupt, take)?,
        };
        Ok(Totals {
            conformance,
            refusals,
        })
    }

    fn write_page(&self, session: &mut Session, input: &Input) -> Result<Totals> {
        let totals = self.check(input, |_| Ok(()))?;
        totals.note_unchecked(&mut session.console, input)?;

        let scope = match input {
            Input::Stored { .. } if totals.conformance.records == 0 => return Ok(totals),
            Input::Stored { catalogue, .. } => catalogue.scope(&self.selecting.text())?,
            Input::Files { .. } => Scope::default(),
        };
        let page = totals.conformance.page(&scope);
        self.reporting
            .write_page(session, &page, &|step| self.command(step))?;
        Ok(totals)
    }

    /// Lists a row for each finding.
    fn list_findings(&self, console: &mut Console, input: &Input) -> Result<Totals> {
        let mut quota = self.limit_args.quota(console);
        let columns = ["record", "severity", "element", "rule", "message"];
        let mut listing = self.limit_args.presentation.begin(console, columns)?;

        let totals = self.check(input, |Checked { subject, findings }| {
            for finding in findings {
                // No limit hides a file that could not be read.
                if matches!(subject, Subject::Unreadable(_)) || quota.admits() {
                    listing.row(row_of(&subject, &finding))?;
                }
            }
            Ok(())
        })?;
        listing.finish()?;

        totals.note_unchecked(console, input)?;
        Ok(totals)
    }

    /// Writes a summary, and then the findings under a heading for each record. The summary is
    /// known last, so the findings are set aside meanwhile.
    fn write_prose(&self, console: &mut Console, input: &Input) -> Result<Totals> {
        let mut quota = self.limit_args.quota(console);
        let mut set_aside = BufWriter::new(SpooledTempFile::new(BYTES_IN_MEMORY));

        let totals = self.check(input, |checked| {
            write_findings(&mut set_aside, checked, &mut quota, console)
        })?;
        totals.note_unchecked(console, input)?;
        if totals.conformance.records == 0 {
            return Ok(totals);
        }
        self.write_summary(console, &totals.conformance)?;

        let mut lines = set_aside.into_inner().map_err(io::Error::from)?;
        lines.rewind()?;
        io::copy(&mut lines, &mut console.output)?;

        self.limit_args.note_if_over(console, &quota, "finding");
        Ok(totals)
    }

    fn write_summary(&self, console: &mut Console, conformance: &Conformance) -> Result<()> {
        console.say_boldly(&conformance.verdict())?;

        let problems = conformance.problems();
        let columns = ["records", "severity", "element", "rule", "problem"];
        let rows = problems.iter().map(|problem| {
            [
                problem.affected.count.into(),
                problem.severity.name().into(),
                problem.element.number().into(),
                problem.rule.as_str().into(),
                problem.description.as_str().into(),
            ]
        });
        self.limit_args.presentation.list(console, columns, rows)?;

        if let Some(first) = problems.first()
            && let Some(command) = self.command(&conformance.next_step(first))
            && let Some(command) = suggested::within_sentence(command)
        {
            console.note(&format!("`{command}` lists the records of the first row."));
        }
        Ok(())
    }

    /// No command finds the records of a file, which are not in the catalogue.
    fn command(&self, step: &NextStep) -> Option<String> {
        if self.files.is_empty() {
            suggested::next_step(step, &self.selecting.text())
        } else {
            None
        }
    }
}

impl Totals {
    /// Says what could not be read, or why there was nothing to check.
    fn note_unchecked(&self, console: &mut Console, input: &Input) -> Result<()> {
        for refusal in &self.refusals {
            console.note(refusal);
        }

        if let Input::Stored { catalogue, query } = input
            && self.conformance.records == 0
        {
            console.note(&explain_nothing(catalogue, query)?);
        }
        Ok(())
    }
}

fn row_of(subject: &Subject, finding: &Finding) -> Row {
    let record = match subject {
        Subject::Stored { id, .. } => Cell::from(*id),
        Subject::InFile { place, .. } => file_and_line(place, finding),
        Subject::Unreadable(problem) => file_and_line(&problem.place, finding),
    };
    let element = match subject {
        Subject::Unreadable(_) => Cell::Absent,
        _ => finding.element.number().into(),
    };

    vec![
        record,
        finding.severity.name().into(),
        element,
        finding.rule.name().into(),
        message_of(finding).into(),
    ]
}

fn message_of(finding: &Finding) -> String {
    hints::explain_finding(&finding.message, finding.remedy.as_ref())
}

/// A finding with no line of its own is placed at the start of its record.
fn file_and_line(place: &Place, finding: &Finding) -> Cell {
    let line = match finding.line {
        0 => place.line.unwrap_or(1),
        line => line.into(),
    };
    format!("{}:{line}", place.file).into()
}

/// Writes as many of one record's findings as there is room for, as `console` would print them.
fn write_findings(
    output: &mut impl Write,
    checked: Checked,
    quota: &mut Quota,
    console: &Console,
) -> Result<()> {
    let (name, record) = match checked.subject {
        Subject::Stored { id, record } => (format!("Record {id}"), record),
        Subject::InFile { place, record } => (place.to_string(), record),
        Subject::Unreadable(_) => return Ok(()),
    };

    let mut findings = checked.findings;
    findings.retain(|_| quota.admits());
    if findings.is_empty() {
        return Ok(());
    }

    let heading = format!("{name}, {}", phrase::quoted(record.title()));
    writeln!(output, "\n{}", console.bold(&heading))?;

    for finding in findings {
        let severity = finding.severity.name();
        let start = format!("  {severity:8} {:8} ", finding.element.number());

        let mut message = message_of(&finding);
        if finding.line > 0 {
            message += &format!(" (line {})", finding.line);
        }
        writeln!(output, "{}", console.hanging(&start, &message))?;
    }
    Ok(())
}
