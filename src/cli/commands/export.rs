//! The `export` command.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::catalogue::{Catalogue, Destination, ExportOptions, write_file};
use crate::cli::arguments::{
    FIELDS, FormatArgs, PATH, ProfileArgs, Selecting, explain_nothing, flag_of, formats,
};
use crate::cli::console::{self, Console};
use crate::cli::replacing::ReplaceArgs;
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
use crate::format::losses::{Fate, RecordLosses};
use crate::format::{ExportSummary, Format};
use crate::model::{Record, RecordId};
use crate::query::Query;
use crate::text::phrase;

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
  export --to ims-1.2 --strict -o scorm/
  export -o library.mrc
  export has:location --to amb -o portal/
  export has:location --columns oer-commons -o bulk.csv")]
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
    /// For csv and xlsx, the fields to write after id and revision, or oer-commons [default: all in use]
    #[arg(long, value_name = FIELDS, value_delimiter = ',')]
    columns: Vec<String>,
    /// Write an empty sheet with the columns that the profile wants
    #[arg(long, conflicts_with = "query")]
    template: bool,
    #[command(flatten)]
    profile_args: ProfileArgs,
    #[command(flatten)]
    replacing: ReplaceArgs,
}

/// Notes each value that a strict export repairs or leaves out, as far as there is room.
struct RepairNotes {
    room: u64,
    count: u64,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let query = self.selecting.query()?;
        let options = self.options(&session.console)?;

        if self.template {
            self.write_template(session, &options)?;
            return Ok(Status::Done);
        }
        self.write_records(session, &query, &options)
    }

    /// There is no path for standard output.
    fn path(&self) -> Option<&Path> {
        let path = self.output.as_deref();
        path.filter(|path| *path != Path::new("-"))
    }

    fn options(&self, console: &Console) -> Result<ExportOptions> {
        let format = self.format()?;
        if format == Format::Xlsx && self.path().is_none() && console.is_terminal {
            let complaint = "a workbook cannot be shown on a terminal. Name a file with -o";
            return Err(Error::Request(complaint.to_owned()));
        }

        let mut options = self.format_args.options(format)?;
        options.profile.clone_from(&self.profile_args.profile);
        options.is_template = self.template;
        options.choose_columns(&self.columns)?;

        options.check_calling(flag_of)?;
        Ok(options)
    }

    fn format(&self) -> Result<Format> {
        if let Some(format) = self.to {
            return Ok(format);
        }

        match self.path().map(Destination::of_path) {
            Some(Destination::File(path)) if path.extension().is_some() => {
                Format::of_path(path).ok_or_else(|| unknown_ending(path))
            }
            _ if self.template || !self.columns.is_empty() => Ok(Format::Csv),
            _ => Ok(Format::Lom),
        }
    }

    fn write_records(
        &self,
        session: &mut Session,
        query: &Query,
        options: &ExportOptions,
    ) -> Result<Status> {
        let catalogue = session.open()?;
        let format = options.format;
        if !self.may_write(session, &catalogue, query, format)? {
            return Ok(Status::Done);
        }

        let console = &mut session.console;
        let mut repairs = RepairNotes::new(console);
        let summary = {
            let mut stream = console.data();
            let destination = match self.path() {
                Some(path) => Destination::of_path(path),
                None => Destination::Stream(&mut stream),
            };
            catalogue.export_to(query, options, destination, &mut |id, record, account| {
                if let Some(reason) = account.omission {
                    let title = phrase::quoted(record.title());
                    console::note(&format!("left out: record {id}, {title}: {reason}"));
                } else if options.strict {
                    repairs.add(id, record, account);
                }
                Ok(())
            })?
        };
        repairs.finish(console, format);

        let records = phrase::counted(summary.records, "record");
        let place = match self.path() {
            Some(path) => format!(" to {}", path.display()),
            None => String::new(),
        };
        let remark = if summary.records + summary.omitted == 0 {
            explain_nothing(&catalogue, query)?
        } else if options.is_for_oer_commons {
            let losses = summary.losses_in_words();
            losses.map_or("Nothing was lost.".to_owned(), |losses| {
                format!("It {losses}.")
            })
        } else if format == Format::Xlsx {
            describe_review(&summary)
        } else {
            describe_loss(&summary, format).unwrap_or_else(|| "Nothing was lost.".to_owned())
        };
        console.note(&format!(
            "Exported {records}{place} as {}. {remark}",
            format.description()
        ));
        if summary.omitted > 0 {
            let records = phrase::counted(summary.omitted, "record");
            console.note(&format!("{records} could not be written at all."));
        }
        Ok(Status::given(summary.omitted > 0))
    }

    /// Asks about the files that the export would replace.
    fn may_write(
        &self,
        session: &mut Session,
        catalogue: &Catalogue,
        query: &Query,
        format: Format,
    ) -> Result<bool> {
        match self.path().map(Destination::of_path) {
            Some(Destination::File(path)) => self.replacing.allows_file(session, path),
            Some(Destination::Folder(folder)) if self.replacing.would_ask(session) => {
                let paths = catalogue.export_paths(query, format, folder)?;
                self.replacing.allows_files(session, folder, paths)
            }
            _ => Ok(true),
        }
    }

    fn write_template(&self, session: &mut Session, options: &ExportOptions) -> Result<()> {
        let rulebook = session.rulebook()?;
        let profile = self.profile_args.profile(&rulebook)?;
        let checker = rulebook.checker(&profile);

        if let Some(path) = self.path() {
            if !self.replacing.allows_file(session, path)? {
                return Ok(());
            }
            write_file(&session.path, path, |output| {
                options.write_template(checker, true, output)
            })?;
        } else {
            options.write_template(checker, false, &mut session.console.data())?;
        }

        session.console.note(&format!(
            "Wrote an empty sheet for the profile {}. Fill in a row for each resource, and \
             `import` it.",
            profile.name
        ));
        Ok(())
    }
}

impl RepairNotes {
    /// A log takes any number of notes.
    fn new(console: &Console) -> Self {
        let room = if console.notes_are_read {
            REPAIRS_SHOWN
        } else {
            u64::MAX
        };
        Self { room, count: 0 }
    }

    fn add(&mut self, id: RecordId, record: &Record, account: &RecordLosses) {
        account.each(record, |item, entry| {
            if !entry.is_for_strictness {
                return;
            }
            self.count += 1;
            if self.count > self.room {
                return;
            }

            let action = match entry.fate {
                Fate::Lost => "left out",
                Fate::Kept | Fate::Approximated => "repaired",
            };
            let field = item.name();
            let value = phrase::quoted(&item.text());
            let reason = entry.reason;
            console::note(&format!("{action}: record {id}, {field} {value}: {reason}"));
        });
    }

    fn finish(self, console: &mut Console, format: Format) {
        if self.count > self.room {
            let more = self.count - self.room;
            console.note(&format!(
                "And {more} more. `crosswalk {format} --strict --details` lists them all."
            ));
        }
    }
}

fn unknown_ending(path: &Path) -> Error {
    let mut endings: Vec<String> = Format::ALL
        .iter()
        .map(|format| format!(".{}", format.endings()[0]))
        .collect();
    endings.sort();
    endings.dedup();

    Error::Request(format!(
        "the name {} does not say which format to write. End it in {}, or add --to",
        path.display(),
        phrase::list(endings, "or")
    ))
}

/// A workbook is made to come back, so what it leaves out is not lost.
fn describe_review(summary: &ExportSummary) -> String {
    let mut remark =
        "Edit it and `import` it: only the cells that you change are applied.".to_owned();
    if summary.lost() + summary.approximated() > 0 {
        remark +=
            " What no cell shows stays in the catalogue; `crosswalk xlsx --details` lists it.";
    }
    remark
}

/// A sentence on what was not written whole, if anything.
pub(super) fn describe_loss(summary: &ExportSummary, format: Format) -> Option<String> {
    let clauses = summary.losses_in_words()?;
    let mut sentence = format!("It {clauses}. `crosswalk {format} --details` lists them.");
    if format.is_sheet() {
        sentence += " Importing the sheet here again leaves them as they are.";
    }
    Some(sentence)
}
