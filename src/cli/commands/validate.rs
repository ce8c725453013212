use std::io::{self, Seek, Write};
use std::path::PathBuf;

use clap::Args;
use tempfile::SpooledTempFile;

use crate::catalogue::{Setting, read_as_written};
use crate::check::{Checker, Finding, Severity};
use crate::cli::arguments::{PATH, ProfileArgs, Selecting, explain_nothing};
use crate::cli::console::{Console, printable};
use crate::cli::listing::{LimitArgs, Listing};
use crate::cli::report_file::{Medium, Reporting};
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::Found;
use crate::format::table::Cell;
use crate::model::{Record, RecordId};
use crate::report::Conformance;
use crate::store::Selection;
use crate::text::phrase;

/// Check records against a profile, and say why each would be turned away
#[derive(Args)]
#[command(
    after_help = "The exit status is 1 if there are errors. `find fails:jorum` lists the records that have any.

Examples:
  validate
  validate publisher:northmoor --profile jorum --severity error
  validate --profile mla -o problems.html
  validate --file samples/museums.xml --profile mla --format csv"
)]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    selecting: Selecting,
    #[command(flatten)]
    profile_args: ProfileArgs,
    /// Check files or folders as they are written, without importing them
    #[arg(long = "file", value_name = PATH, num_args = 1.., conflicts_with = "query")]
    files: Vec<PathBuf>,
    /// Leave out findings that are less grave than this
    #[arg(long, value_parser = ["error", "warning", "advice"], default_value = "advice")]
    severity: String,
    #[command(flatten)]
    reporting: Reporting,
    #[command(flatten)]
    limit_args: LimitArgs,
}

/// Takes each record's findings. A table must wait for its summary, so its lines are set aside meanwhile.
struct Findings<'a, 'p> {
    checker: Checker<'p>,
    conformance: Conformance<'p>,
    least: Severity,
    room: u64,
    listing: Option<Listing<'a>>,
    set_aside: io::BufWriter<SpooledTempFile>,
    shown: u64,
    total: u64,
    refusals: Vec<String>,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        self.reporting.with_tables(session, |session| {
            self.validate(session, self.reporting.medium()?)
        })
    }

    fn validate(&self, session: &mut Session, medium: Medium) -> Result<Status> {
        let (query, rulebook, interrupt) = (
            self.selecting.query()?,
            session.rulebook()?,
            session.interrupt.clone(),
        );
        let profile = self.profile_args.profile(&rulebook)?;
        let catalogue = self.files.is_empty().then(|| session.open()).transpose()?;
        session.check_paths(&self.files)?;
        let (presentation, room) = (
            self.limit_args.presentation,
            self.limit_args.limit(&session.console).unwrap_or(u64::MAX),
        );
        let is_listed = !presentation.is_table() || session.console.tables.is_some();
        let columns = ["record", "severity", "element", "rule", "message"];
        let mut findings = Findings {
            checker: rulebook.checker(&profile),
            conformance: Conformance::default(),
            least: [Severity::Error, Severity::Warning]
                .into_iter()
                .find(|known| known.name() == self.severity)
                .unwrap_or(Severity::Advice),
            room: if medium == Medium::Page { 0 } else { room },
            listing: is_listed
                .then(|| presentation.begin(&mut session.console, columns))
                .transpose()?,
            set_aside: io::BufWriter::new(SpooledTempFile::new(1 << 20)),
            shown: 0,
            total: 0,
            refusals: Vec::new(),
        };
        match &catalogue {
            Some(catalogue) => {
                catalogue
                    .store
                    .each_record(Selection::by_id(&query), |id, record| {
                        findings.take(
                            findings.checker.check(&record),
                            id,
                            &record,
                            &format!("Record {id}"),
                            &|_| id.into(),
                        )
                    })
            }
            None => read_as_written(self.files.clone(), &interrupt, |found| {
                findings.take_found(found)
            }),
        }?;
        let Findings {
            conformance,
            listing,
            set_aside,
            shown,
            total,
            refusals,
            ..
        } = findings;
        listing.map(Listing::finish).transpose()?;

        let console = &mut session.console;
        refusals.iter().for_each(|refusal| console.note(refusal));
        if let Some(catalogue) = catalogue.as_ref().filter(|_| conformance.records == 0) {
            console.note(&explain_nothing(catalogue, &query)?);
        } else if medium == Medium::Page {
            let institution =
                catalogue.map_or(Ok(None), |catalogue| catalogue.setting(&Setting::NAME))?;
            let query = self.files.is_empty().then(|| self.selecting.text());
            self.reporting.write_page(
                session,
                &conformance.page(&profile, institution, query.as_deref()),
            )?;
        } else if !is_listed && conformance.records > 0 {
            self.write_summary(console, &conformance, &rulebook.checker(&profile))?;
            write_lines(console, set_aside)?;
            self.limit_args
                .note_if_truncated(console, shown, total, "finding");
        }
        Ok(Status::given(
            conformance.failing > 0 || !refusals.is_empty(),
        ))
    }

    fn write_summary(
        &self,
        console: &mut Console,
        conformance: &Conformance,
        checker: &Checker,
    ) -> Result<()> {
        let (name, problems) = (&checker.profile.name, conformance.problems());
        console.say_boldly(&conformance.verdict(name))?;
        let rows = problems.iter().map(|problem| {
            let text = checker.profile.problem(problem.element, problem.rule);
            [
                problem.affected.count.into(),
                problem.severity.name().into(),
                problem.element.number().into(),
                problem.rule.into(),
                text.into(),
            ]
        });
        self.limit_args.presentation.list(
            console,
            ["records", "severity", "element", "rule", "problem"],
            rows,
        )?;
        if let Some(first) = problems.first().filter(|_| self.files.is_empty()) {
            console.note(&format!(
                "`find fails:{name}/{}/{}` lists the records of the first row.",
                first.element.number(),
                first.rule
            ));
        }
        Ok(())
    }
}

impl<'p> Findings<'_, 'p> {
    fn take_found(&mut self, found: Found) -> Result<()> {
        match found {
            Found::Record(incoming) => {
                let (findings, file) = (
                    self.checker
                        .check_as_read(&incoming.record, &incoming.notes),
                    &incoming.place.file,
                );
                let line = |finding: &Finding| {
                    Some(u64::from(finding.line))
                        .filter(|line| *line > 0)
                        .or(incoming.place.line)
                        .unwrap_or(1)
                };
                // Outside a catalogue, records go by their order.
                let number = RecordId::new(self.conformance.records as i64 + 1);
                self.take(
                    findings,
                    number,
                    &incoming.record,
                    &incoming.place.to_string(),
                    &|finding| format!("{file}:{}", line(finding)).into(),
                )
            }
            Found::Refusal(problem) => {
                self.refusals.push(format!("refused: {problem}"));
                let place = format!("{}:{}", problem.place.file, problem.place.line.unwrap_or(1));
                let row = vec![
                    place.into(),
                    Severity::Error.name().into(),
                    Cell::Absent,
                    "syntax".into(),
                    phrase::capitalised(&problem.cause).into(),
                ];
                self.listing
                    .as_mut()
                    .map_or(Ok(()), |listing| listing.row(row))
            }
            Found::Review(review) => self.take_found(Found::Record(review.into_record())),
            Found::Warning(_)
            | Found::Remark(_)
            | Found::Deletion(_)
            | Found::MoreToFetch(_)
            | Found::Sheet(_)
            | Found::PassedOver(_) => Ok(()),
        }
    }

    fn take(
        &mut self,
        mut findings: Vec<Finding<'p>>,
        id: RecordId,
        record: &Record,
        heading: &str,
        place: &dyn Fn(&Finding) -> Cell,
    ) -> Result<()> {
        findings.retain(|finding| finding.severity <= self.least);
        self.conformance.add(id, record, &findings);
        self.total += findings.len() as u64;
        findings.truncate((self.room - self.shown).try_into().unwrap_or(usize::MAX));
        self.shown += findings.len() as u64;
        if let Some(listing) = &mut self.listing {
            return findings.into_iter().try_for_each(|finding| {
                listing.row(vec![
                    place(&finding),
                    finding.severity.name().into(),
                    finding.element.number().into(),
                    finding.rule.into(),
                    finding.message.into(),
                ])
            });
        }
        if !findings.is_empty() {
            writeln!(
                self.set_aside,
                "\n{}, {}",
                printable(heading),
                printable(&phrase::quoted(record.title()))
            )?;
        }
        for Finding {
            severity,
            element,
            message,
            line,
            ..
        } in findings
        {
            let line = if line == 0 {
                String::new()
            } else {
                format!(" (line {line})")
            };
            writeln!(
                self.set_aside,
                "  {:8} {:8} {}{line}",
                severity.name(),
                element.number(),
                printable(&message)
            )?;
        }
        Ok(())
    }
}

fn write_lines(console: &mut Console, set_aside: io::BufWriter<SpooledTempFile>) -> Result<()> {
    let mut lines = set_aside
        .into_inner()
        .map_err(io::IntoInnerError::into_error)?;
    lines.rewind()?;
    if !console.is_terminal {
        return Ok(io::copy(&mut lines, &mut console.output).map(drop)?);
    }
    io::read_to_string(lines)?.lines().try_for_each(|line| {
        match line.split_at_checked(20).filter(|_| line.starts_with("  ")) {
            Some((start, message)) => console.say_hanging(start, message),
            None => console.say_boldly(line),
        }
    })
}
