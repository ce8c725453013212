use std::path::{Path, PathBuf};

use clap::Args;

use crate::catalogue::{Destination, ExportOptions, write_file};
use crate::cli::arguments::{
    FIELDS, FormatArgs, PATH, ProfileArgs, Selecting, explain_nothing, formats,
};
use crate::cli::console;
use crate::cli::session::{Session, Status};
use crate::edit::Column;
use crate::error::{Error, Result};
use crate::format::losses::{Fate, RecordLosses, Tally};
use crate::format::{ExportSummary, Format};
use crate::model::{Record, RecordId};
use crate::text::phrase;

/// How many fields the line on loss names.
const NAMED: usize = 4;
/// How many of the changes for strictness a terminal shows.
const REPAIRS_SHOWN: u64 = 20;

/// Write records out, and say what the format could not carry
#[derive(Args)]
#[command(after_help = "Examples:
  export -o everything.xml
  export type:exercise --columns title,age -o exercises.csv
  export --profile mla -o review.xlsx
  export --template -o blank.xlsx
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
    format_args: FormatArgs,
    /// For csv and xlsx, the fields to write after id and revision [default: all in use]
    #[arg(long, value_name = FIELDS, value_delimiter = ',')]
    columns: Vec<String>,
    /// Write an empty sheet with the columns that the profile wants
    #[arg(long, conflicts_with = "query")]
    template: bool,
    #[command(flatten)]
    profile_args: ProfileArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let query = self.selecting.query()?;
        let path = self
            .output
            .as_deref()
            .filter(|path| *path != Path::new("-"));
        let options = self.options(path, session)?;
        if self.template {
            return self.write_template(session, &options, path);
        }
        let (catalogue, format) = (session.open()?, options.format);
        let (mut repairs, room) = (
            0,
            if session.console.notes_are_read {
                REPAIRS_SHOWN
            } else {
                u64::MAX
            },
        );
        let mut report_repairs = |id: RecordId, record: &Record, account: &RecordLosses| {
            account.each(record, |item, entry| {
                repairs += u64::from(entry.is_for_strictness);
                if entry.is_for_strictness && repairs <= room {
                    let action = if entry.fate == Fate::Lost {
                        "left out"
                    } else {
                        "repaired"
                    };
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
        let summary = {
            let mut stream = session.console.data();
            catalogue.export_to(
                &query,
                &options,
                path.map_or(Destination::Stream(&mut stream), Destination::of_path),
                &mut report_repairs,
            )?
        };
        if repairs > room {
            session.console.note(&format!(
                "And {} more. `crosswalk {format} --strict --details` lists them all.",
                repairs - room
            ));
        }
        let place = path.map_or(String::new(), |path| format!(" to {}", path.display()));
        let remark = match summary.records {
            0 => explain_nothing(&catalogue, &query)?,
            _ => loss(&summary, format).unwrap_or_else(|| "Nothing was lost.".to_owned()),
        };
        let records = phrase::counted(summary.records, "record");
        session.console.note(&format!(
            "Exported {records}{place} as {}. {remark}",
            format.description()
        ));
        Ok(Status::Done)
    }

    fn options(&self, path: Option<&Path>, session: &Session) -> Result<ExportOptions> {
        let usual = if self.template || !self.columns.is_empty() {
            Format::Csv
        } else {
            Format::Lom
        };
        let format = self.to.map_or_else(|| implied_format(path, usual), Ok)?;
        if format == Format::Xlsx && path.is_none() && session.console.is_terminal {
            return Err(Error::Request(
                "a workbook cannot be shown on a terminal. Name a file with -o".to_owned(),
            ));
        } else if self.template && !format.is_sheet() {
            return Err(Error::Request(format!(
                "--template is for csv and xlsx, and not for {format}"
            )));
        }
        let mut columns: Vec<Column> = Vec::new();
        for name in self
            .columns
            .iter()
            .filter(|name| !["id", "revision"].contains(&name.trim().to_lowercase().as_str()))
        {
            let column = Column::named(name)?;
            columns.extend((!columns.contains(&column)).then_some(column));
        }
        Ok(ExportOptions {
            columns,
            profile: self.profile_args.profile.clone(),
            ..self.format_args.options(format)?
        })
    }

    fn write_template(
        &self,
        session: &mut Session,
        options: &ExportOptions,
        path: Option<&Path>,
    ) -> Result<Status> {
        let rulebook = session.rulebook()?;
        let profile = self.profile_args.profile(&rulebook)?;
        match path {
            Some(path) => write_file(&session.path, path, |output| {
                options.write_template(rulebook.checker(&profile), true, output)
            }),
            None => options.write_template(
                rulebook.checker(&profile),
                false,
                &mut session.console.data(),
            ),
        }?;
        session.console.note(&format!(
            "Wrote an empty sheet for the profile {}. Fill in a row for each resource, and `import` it.",
            profile.name
        ));
        Ok(Status::Done)
    }
}

fn implied_format(path: Option<&Path>, usual: Format) -> Result<Format> {
    match path.map(Destination::of_path) {
        Some(Destination::File(path)) if path.extension().is_some() => Format::of_path(path).ok_or_else(|| {
            let mut endings = Format::ALL.map(|format| format!(".{}", format.endings()[0])).to_vec();
            endings.dedup();
            let endings = phrase::list(endings, "or");
            Error::Request(format!(
                "the name {} does not say which format to write. End it in {endings}, or add --to",
                path.display()
            ))
        }),
        _ => Ok(usual),
    }
}

/// A sentence on what was not written whole, if anything.
pub(super) fn loss(summary: &ExportSummary, format: Format) -> Option<String> {
    let clause = |count: fn(&Tally) -> u64, fate: &str| {
        let fields = summary.losses.fields_by(count);
        let more = if fields.len() > NAMED {
            format!(" and {} more", fields.len() - NAMED)
        } else {
            String::new()
        };
        let values = phrase::counted(count(&summary.losses.total()), "value");
        (!fields.is_empty()).then(|| {
            format!(
                "{fate} {values} ({}{more})",
                fields[..fields.len().min(NAMED)].join(", ")
            )
        })
    };
    let clauses: Vec<String> = [
        clause(|tally| tally.lost, "lost"),
        clause(|tally| tally.approximated, "approximated"),
    ]
    .into_iter()
    .flatten()
    .collect();
    let comfort = if format.is_sheet() {
        " Importing the sheet here again leaves them as they are."
    } else {
        ""
    };
    (!clauses.is_empty()).then(|| {
        format!(
            "It {}. `crosswalk {format} --details` lists them.{comfort}",
            clauses.join(" and ")
        )
    })
}
