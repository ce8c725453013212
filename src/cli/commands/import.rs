use std::path::PathBuf;

use clap::Args;

use crate::catalogue::{Catalogue, ImportOptions, ImportRequest, Operation};
use crate::cli::arguments::{PATH, formats};
use crate::cli::consent::{CommandText, Consent, Proposal};
use crate::cli::console::Console;
use crate::cli::preview;
use crate::cli::session::{Session, Status};
use crate::cli::watch::Watch;
use crate::error::Result;
use crate::format::Format;
use crate::format::sheet::SheetOptions;
use crate::syntax::decode::Charset;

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
    /// Read text in this encoding, such as windows-1252, macintosh or gbk
    #[arg(long, value_name = "NAME")]
    encoding: Option<Charset>,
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
    pub(super) fn run(mut self, session: &mut Session) -> Result<Status> {
        session.settle_paths(&mut self.paths)?;
        session.open_to_add(|session, catalogue| self.import(&mut session.console, catalogue))
    }

    fn import(&self, console: &mut Console, catalogue: &Catalogue) -> Result<Status> {
        let commit = self.consent.first_run(console);
        let mut request = self.request();
        if commit.may_be_repeated() {
            request.spool_pipes()?;
        }
        let proposal = Proposal {
            catalogue,
            edit: Operation::Import(request).into(),
            options: self.consent.options(None, self.command().finish()),
            consent: self.consent,
        };

        let mut watch = Watch::default();
        watch.shows_samples = self.consent.dry_run;
        let attempt = console.with_progress(|console| {
            let Proposal { edit, options, .. } = &proposal;
            catalogue.run(edit, options, commit, &mut |event| {
                watch.take(event, console)
            })
        })?;

        // New records alone need no preview: the summary counts them.
        if attempt.altered() > 0 {
            preview::show(console, &attempt);
        }
        let summary = attempt.import().cloned().unwrap_or_default();
        if proposal.settle(console, attempt)? || self.consent.dry_run {
            watch.sum_up(&summary, console)?;
        }
        Ok(Status::given(summary.refused + summary.conflicts > 0))
    }

    fn request(&self) -> ImportRequest {
        let options = ImportOptions {
            format: self.from,
            encoding: self.encoding,
            as_is: self.as_is,
            overwrite: self.overwrite,
            sheet: SheetOptions {
                sheet: self.sheet.clone(),
                is_day_first: self.dates.as_ref().map(|order| order == "dmy"),
                ..SheetOptions::default()
            },
            ..ImportOptions::default()
        };

        let mut request = ImportRequest::new(self.paths.clone(), options);
        request.columns = self.columns.clone();
        request.remembers_columns = self.remember;
        request.lists_problems = false;
        request
    }

    fn command(&self) -> CommandText {
        let mut command = CommandText::new("import")
            .words(self.paths.iter().map(|path| path.to_string_lossy()))
            .option("--from", self.from.map(Format::name))
            .option("--encoding", self.encoding.map(Charset::name))
            .flag("--as-is", self.as_is)
            .flag("--overwrite", self.overwrite)
            .option("--sheet", &self.sheet)
            .option("--dates", &self.dates);
        for (header, field) in &self.columns {
            command = command.option("--column", [format!("{header}={field}")]);
        }
        command.flag("--remember", self.remember)
    }
}

fn assignment(text: &str) -> Result<(String, String), String> {
    let Some((header, field)) = text.rsplit_once('=') else {
        return Err("write the header, = and a field, as in \"Web page=location\"".to_owned());
    };
    Ok((header.trim().to_owned(), field.trim().to_owned()))
}
