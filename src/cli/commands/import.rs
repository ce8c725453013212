use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;

use crate::catalogue::{ImportOptions, ImportSummary};
use crate::cli::arguments::{PATH, formats};
use crate::cli::consent::{Consent, command_line};
use crate::cli::session::{Session, Status};
use crate::cli::watch::Watch;
use crate::error::Result;
use crate::format::sheet::{SheetOptions, Target};
use crate::format::{Format, Source};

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

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        session.check_paths(&self.paths)?;
        session.open_to_add(|Session { console, .. }, catalogue| {
            let mut choices: BTreeMap<String, String> = catalogue
                .store
                .setting(COLUMNS)?
                .and_then(|json| serde_json::from_str(&json).ok())
                .unwrap_or_default();
            let chosen = choices
                .iter()
                .chain(self.columns.iter().map(|(header, name)| (header, name)));
            let columns = chosen
                .map(|(header, name)| Ok((header.clone(), Target::chosen(header, name)?)))
                .collect::<Result<_>>()?;
            let sheet = SheetOptions {
                sheet: self.sheet.clone(),
                columns,
                is_day_first: self.dates.as_ref().map(|order| order == "dmy"),
            };
            let options = ImportOptions {
                format: self.from,
                as_is: self.as_is,
                overwrite: self.overwrite,
                sheet,
            };
            let (mut watch, mut change, mut summary) = (
                Watch::new(self.consent),
                catalogue.store.begin()?,
                ImportSummary::default(),
            );
            console.with_progress(|console| {
                let source = Source::Paths(self.paths.clone());
                catalogue.stage_import(&mut change, source, &options, &mut summary, &mut |event| {
                    watch.take(event, console)
                })
            })?;
            let command = command_line(
                "import",
                self.paths.iter().map(|path| path.to_string_lossy()),
            );
            if self.remember {
                choices.extend(self.columns.iter().cloned());
                change.set_setting(COLUMNS, Some(&serde_json::json!(choices).to_string()))?;
            }
            watch.preview.show(console);
            if self.consent.apply(
                console,
                change,
                summary.updated,
                &command,
                &summary.to_string(),
            )? || self.consent.dry_run
            {
                watch.sum_up(&summary, console)?;
            }
            Ok(Status::given(summary.refused + summary.conflicts > 0))
        })
    }
}

fn assignment(text: &str) -> Result<(String, String), String> {
    let (header, name) = text
        .rsplit_once('=')
        .ok_or("write the header, = and a field, as in \"Web page=location\"")?;
    Ok((header.trim().to_owned(), name.trim().to_owned()))
}
