use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;

use crate::catalogue::{Event, ImportOptions, ImportSummary};
use crate::cli::arguments::{Consent, PATH, command_line, formats};
use crate::cli::console::Console;
use crate::cli::preview::Preview;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::Format;
use crate::format::sheet::{SheetOptions, Target};
use crate::model::{NoteKind, phrase};

/// A terminal shows this many warnings. Refusals are always shown.
const WARNINGS_SHOWN: u64 = 20;
const FILES_NAMED: usize = 3;
/// The setting that holds the remembered choices of columns, as JSON.
const COLUMNS: &str = "columns";

/// Add or update records from files, folders, packages and spreadsheets
#[derive(Args)]
#[command(after_help = "Examples:
  import samples
  import samples/castle.xml --as-is
  import samples --dry-run")]
pub(in crate::cli) struct Arguments {
    /// Files, folders, zip packages or gzip files; - is standard input
    #[arg(value_name = PATH, required = true)]
    paths: Vec<PathBuf>,
    /// Read the files as this format, whatever they look like
    #[arg(long, value_name = "FORMAT", value_parser = formats(|_| true), ignore_case = true)]
    from: Option<Format>,
    /// Keep every spelling as it is written
    #[arg(long)]
    as_is: bool,
    /// Take the source's version of records that were also edited here
    #[arg(long)]
    overwrite: bool,
    /// In a workbook, the sheet to read, by name or number
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Read a spreadsheet's column as this field, or as `extra`, or `ignore` it
    #[arg(long = "column", value_name = "HEADER=FIELD", value_parser = assignment)]
    columns: Vec<(String, String)>,
    /// Keep the --column choices in the catalogue, for every later import
    #[arg(long, requires = "columns")]
    remember: bool,
    /// In dates such as 03/04/2005, whether the day or the month comes first
    #[arg(long, value_name = "ORDER", value_parser = ["dmy", "mdy"])]
    dates: Option<String>,
    #[command(flatten)]
    consent: Consent,
}

/// What is gathered from an import's events, to be said at its end.
#[derive(Default)]
struct Watch {
    preview: Preview,
    warnings: u64,
    passed_over: u64,
    first_passed_over: Vec<Arc<str>>,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        session.check_paths(&self.paths)?;
        session.open_to_add(|Session { console, .. }, catalogue| {
            let mut choices: BTreeMap<String, String> =
                catalogue.store.setting(COLUMNS)?.and_then(|json| serde_json::from_str(&json).ok()).unwrap_or_default();
            let chosen = choices.iter().chain(self.columns.iter().map(|(header, name)| (header, name)));
            let columns = chosen
                .map(|(header, name)| Ok((header.clone(), Target::chosen(header, name)?)))
                .collect::<Result<_>>()?;
            let sheet = SheetOptions {
                sheet: self.sheet.clone(),
                columns,
                is_day_first: self.dates.as_ref().map(|order| order == "dmy"),
            };
            let options = ImportOptions { format: self.from, as_is: self.as_is, overwrite: self.overwrite, sheet };
            let mut watch = Watch { preview: Preview::new(self.consent), ..Watch::default() };
            let (mut change, summary) = console.with_progress(|console| {
                catalogue.stage_import(self.paths.clone(), &options, &mut |event| watch.take(event, console))
            })?;
            let command = command_line("import", self.paths.iter().map(|path| path.to_string_lossy()));
            if self.remember {
                choices.extend(self.columns.iter().cloned());
                change.set_setting(COLUMNS, Some(&serde_json::json!(choices).to_string()))?;
            }
            watch.preview.show(console);
            if self.consent.apply(console, change, summary.updated, &command, &summary.to_string())?
                || self.consent.dry_run
            {
                console.say(&format!("{summary}."))?;
                watch.remarks(&summary, console).iter().for_each(|remark| console.note(remark));
            }
            Ok(Status::given(summary.refused + summary.conflicts > 0))
        })
    }
}

fn assignment(text: &str) -> Result<(String, String), String> {
    let (header, name) = text.rsplit_once('=').ok_or("write the header, = and a field, as in \"Web page=location\"")?;
    Ok((header.trim().to_owned(), name.trim().to_owned()))
}

impl Watch {
    fn take(&mut self, event: Event, console: &mut Console) {
        match event {
            Event::Reading(place) => console.advance(&place.file),
            Event::Refusal(problem) => console.note(&format!("refused: {problem}")),
            Event::Remark(remark) => console.note(&remark),
            Event::Conflict(problem) => console.note(&format!("conflict: {problem}")),
            Event::Warning(problem) => {
                self.warnings += 1;
                if self.warnings <= WARNINGS_SHOWN || !console.notes_are_read {
                    console.note(&format!("warning: {problem}"));
                }
            }
            Event::PassedOver(name) => {
                self.passed_over += 1;
                self.first_passed_over.extend((self.first_passed_over.len() < FILES_NAMED).then_some(name));
            }
            Event::Update { id, old, new } => self.preview.add(id, Some(old), Some(new)),
        }
    }

    fn remarks(&self, summary: &ImportSummary, console: &Console) -> Vec<String> {
        let counted = |count: u64, noun: &str| (count > 0).then(|| phrase::counted(count, noun));
        let notes = [
            counted(summary.count_of(NoteKind::Tidied), "spelling").map(|count| format!("tidied {count}")),
            counted(summary.count_of(NoteKind::Converted), "value").map(|count| format!("converted {count}")),
            counted(summary.count_of(NoteKind::Repaired), "fault").map(|count| format!("read past {count}")),
            counted(summary.count_of(NoteKind::Doubtful), "doubtful value")
                .map(|count| format!("kept {count} as written")),
        ];
        let notes = Some(phrase::list(notes.into_iter().flatten(), "and")).filter(|notes| !notes.is_empty());
        let unnamed = counted(self.passed_over - self.first_passed_over.len() as u64, "other");
        let files = phrase::list(self.first_passed_over.iter().map(|name| name.to_string()).chain(unnamed), "and");
        let unshown = self.warnings.saturating_sub(WARNINGS_SHOWN) * u64::from(console.notes_are_read);
        let remarks = [
            notes.map(|notes| format!("{}. `show ID` gives each original.", phrase::capitalised(&notes))),
            counted(self.passed_over, "file").map(|count| format!("Passed over {count} with no records: {files}.")),
            counted(summary.strangers, "row")
                .map(|count| format!("The ids of {count} are not from this catalogue, so they were not used.")),
            counted(summary.deletions, "notice")
                .map(|count| format!("Met {count} of a deleted record; import deletes nothing.")),
            counted(unshown, "more warning")
                .map(|count| format!("{count} did not fit; `2> warnings.txt` after the command saves them all.")),
        ];
        remarks.into_iter().flatten().collect()
    }
}
