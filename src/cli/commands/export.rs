use std::path::{Path, PathBuf};

use clap::Args;

use crate::catalogue::{Destination, ExportSummary};
use crate::cli::arguments::{PATH, Selecting, Writing, explain_nothing, formats};
use crate::cli::console;
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
use crate::format::Format;
use crate::format::ledger::{Account, Fate, Tally};
use crate::model::{Record, RecordId, phrase};

/// How many fields the line on loss names.
const NAMED: usize = 4;
/// How many of the changes for strictness a terminal shows.
const REPAIRS_SHOWN: u64 = 20;

/// Write records out, and say what the format could not carry
#[derive(Args)]
#[command(after_help = "Examples:
  export -o everything.xml
  export type:exercise -o exercises.csv
  export volcano --to jsonld -o pages/
  export --to ims-1.2 --strict -o scorm/")]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    selecting: Selecting,
    /// The format [default: from the ending of PATH, or else lom]
    #[arg(long, value_name = "FORMAT", value_parser = formats(|_| true), ignore_case = true)]
    to: Option<Format>,
    /// A file, or a folder ending in / for one file for each record [default: standard output]
    #[arg(short, long, value_name = PATH)]
    output: Option<PathBuf>,
    #[command(flatten)]
    writing: Writing,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let query = self.selecting.query()?;
        let path = self.output.as_deref().filter(|path| *path != Path::new("-"));
        let catalogue = session.open()?;
        let (mut repairs, room) = (0, if session.console.notes_are_read { REPAIRS_SHOWN } else { u64::MAX });
        let mut report_repairs = |id: RecordId, record: &Record, account: &Account| {
            account.each(record, |item, entry| {
                repairs += u64::from(entry.is_for_strictness);
                if entry.is_for_strictness && repairs <= room {
                    let action = if entry.fate == Fate::Lost { "left out" } else { "repaired" };
                    console::note(&format!(
                        "{action}: record {id}, {} {}: {}",
                        item.name(),
                        phrase::quoted(&item.text()),
                        entry.reason
                    ));
                }
            });
            Ok(())
        };
        let (format, summary) = {
            let mut stream = session.console.data();
            let destination = path.map_or(Destination::Stream(&mut stream), Destination::of_path);
            let format = self.to.map_or_else(|| implied_format(&destination), Ok)?;
            (format, catalogue.export_to(&query, &self.writing.options(format)?, destination, &mut report_repairs)?)
        };
        if repairs > room {
            session
                .console
                .note(&format!("And {} more. `crosswalk {format} --strict --details` lists them all.", repairs - room));
        }
        let place = path.map_or(String::new(), |path| format!(" to {}", path.display()));
        let remark = match summary.records {
            0 => explain_nothing(&catalogue, &query)?,
            _ => loss(&summary, format).unwrap_or_else(|| "Nothing was lost.".to_owned()),
        };
        let records = phrase::counted(summary.records, "record");
        session.console.note(&format!("Exported {records}{place} as {}. {remark}", format.description()));
        Ok(Status::Done)
    }
}

fn implied_format(destination: &Destination) -> Result<Format> {
    match destination {
        Destination::File(path) if path.extension().is_some() => Format::of_path(path).ok_or_else(|| {
            let mut endings = Format::ALL.map(|format| format!(".{}", format.endings()[0])).to_vec();
            endings.dedup();
            let endings = phrase::list(endings, "or");
            Error::Request(format!(
                "the name {} does not say which format to write. End it in {endings}, or add --to",
                path.display()
            ))
        }),
        _ => Ok(Format::Lom),
    }
}

/// A sentence on what was not written whole, if anything.
pub(super) fn loss(summary: &ExportSummary, format: Format) -> Option<String> {
    let clause = |count: fn(&Tally) -> u64, fate: &str| {
        let fields = summary.ledger.fields_by(count);
        let more = if fields.len() > NAMED { format!(" and {} more", fields.len() - NAMED) } else { String::new() };
        let values = phrase::counted(count(&summary.ledger.total()), "value");
        (!fields.is_empty())
            .then(|| format!("{fate} {values} ({}{more})", fields[..fields.len().min(NAMED)].join(", ")))
    };
    let clauses: Vec<String> = [clause(|tally| tally.lost, "lost"), clause(|tally| tally.approximated, "approximated")]
        .into_iter()
        .flatten()
        .collect();
    (!clauses.is_empty()).then(|| format!("It {}. `crosswalk {format} --details` lists them.", clauses.join(" and ")))
}
