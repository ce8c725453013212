use std::path::{Path, PathBuf};

use clap::Args;

use crate::catalogue::{
    Catalogue, Details, MapOptions, Operation, Unmapped, UnmappedValue, write_file,
};
use crate::cli::arguments::{FIELD, PATH, ProfileArgs, Selecting, VOCABULARY, explain_nothing};
use crate::cli::consent::{CommandText, Consent, Proposal};
use crate::cli::console::Console;
use crate::cli::listing::Presentation;
use crate::cli::preview;
use crate::cli::replacing::ReplaceArgs;
use crate::cli::session::{Session, Status};
use crate::edit::cell;
use crate::edit::mapping::mappable_field;
use crate::error::{Error, Result};
use crate::format::Format;
use crate::format::mapping_sheet::COLUMNS;
use crate::format::table::TableFile;
use crate::text::phrase;
use crate::vocabulary::mapping::Mapping;

/// How many records are shown before asking.
const EXAMPLES: usize = 3;
/// How many refused rows a terminal shows.
const REFUSALS_SHOWN: usize = 20;

/// Map your own terms and subjects to those that a profile or list accepts
#[derive(Args)]
#[command(after_help = "Examples:
  map --profile jorum
  map --field audience --to lrmi-audience
  map --profile jorum -o map.xlsx
  map --apply map.xlsx
  map --list")]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    selecting: Selecting,
    /// Take only this field
    #[arg(long, value_name = FIELD)]
    field: Option<String>,
    /// Map to this vocabulary, rather than to those of the profile
    #[arg(long, value_name = VOCABULARY)]
    to: Option<String>,
    #[command(flatten)]
    profile_args: ProfileArgs,
    /// Write a sheet to decide in: .xlsx, with drop-downs, or .csv
    #[arg(short, long, value_name = PATH, group = "action")]
    #[arg(conflicts_with_all = ["format", "dry_run"])]
    output: Option<PathBuf>,
    /// Apply and remember the rows of a sheet, table or SKOS file, or with none the sure mappings
    #[arg(long, value_name = PATH, group = "action", conflicts_with = "format")]
    apply: Option<Option<PathBuf>>,
    /// List the mappings that are remembered
    #[arg(long, group = "action", conflicts_with_all = ["query", "to"])]
    list: bool,
    /// Stop applying the mappings of a field, or of one value, to what is imported
    #[arg(long, num_args = 1..=2, value_names = [FIELD, "VALUE"], group = "action")]
    #[arg(conflicts_with_all = ["query", "to", "field", "dry_run"])]
    forget: Vec<String>,
    #[command(flatten)]
    consent: Consent,
    #[command(flatten)]
    presentation: Presentation,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let options = MapOptions {
            profile: self.profile_args.profile.clone(),
            list: self.to.clone(),
            field: self.field.as_deref().map(mappable_field).transpose()?,
            only_sure: self.apply == Some(None),
        };

        if let Some((field, value)) = self.forget.split_first() {
            return self.forget(session, field, value.first());
        }
        if self.list {
            return self.list_remembered(session, &options);
        }
        match (&self.apply, &self.output) {
            (Some(Some(path)), _) => self.apply_file(session, path, &options),
            (Some(None), _) => self.apply_sure(session, &options),
            (None, Some(path)) => self.write_sheet(session, path, &options),
            (None, None) => self.list_unmapped(session, &options),
        }
    }

    fn list_unmapped(&self, session: &mut Session, options: &MapOptions) -> Result<Status> {
        let catalogue = session.open()?;
        let console = &mut session.console;
        let unmapped = self.survey(&catalogue, console, options)?;

        let rows = unmapped.values.iter().map(UnmappedValue::cells);
        self.presentation.list(console, COLUMNS, rows)?;
        if self.presentation.is_table() && !unmapped.values.is_empty() {
            let next = match unmapped.sure().len() {
                0 => "Add -o map.xlsx for a sheet to decide them in.",
                _ => "Add --apply to apply the sure ones, or -o map.xlsx to decide all in a sheet.",
            };
            console.note(&format!("{} {next}", overview(&unmapped)));
        }
        Ok(Status::Done)
    }

    fn write_sheet(
        &self,
        session: &mut Session,
        path: &Path,
        options: &MapOptions,
    ) -> Result<Status> {
        let Some(format) = Format::of_path(path).filter(|format| format.is_sheet()) else {
            let path = path.display();
            return Err(Error::Request(format!(
                "the name {path} must end in .xlsx or .csv"
            )));
        };
        if !ReplaceArgs::from(self.consent).allows_file(session, path)? {
            return Ok(Status::Done);
        }

        let catalogue = session.open()?;
        let unmapped = self.survey(&catalogue, &mut session.console, options)?;
        if format == Format::Xlsx {
            unmapped.write_workbook(&session.path, path)?;
        } else {
            let mut table = TableFile::csv()?;
            table.begin(&COLUMNS.map(str::to_owned))?;
            for value in &unmapped.values {
                table.row(&value.cells())?;
            }
            write_file(&session.path, path, |output| Ok(table.finish(output)?))?;
        }

        let name = path.display().to_string();
        session.console.note(&format!("Wrote {name}."));
        if !unmapped.values.is_empty() {
            let command = self.command(&[&name]).finish().unwrap_or_default();
            session.console.note(&format!(
                "{} Check the target column, save, and run `{command}`.",
                overview(&unmapped)
            ));
        }
        Ok(Status::Done)
    }

    fn apply_sure(&self, session: &mut Session, options: &MapOptions) -> Result<Status> {
        let catalogue = session.open()?;
        let console = &mut session.console;
        let unmapped = self.survey(&catalogue, console, options)?;

        let sure = unmapped.sure();
        let others = (unmapped.values.len() - sure.len()) as u64;
        if !sure.is_empty() {
            self.apply_mappings(&catalogue, console, sure, self.command(&[]))?;
        }
        if others > 0 {
            console.note(&format!(
                "That leaves {} for a person to decide. In place of --apply, -o map.xlsx writes a \
                 sheet for that.",
                phrase::counted(others, "value")
            ));
        }
        Ok(Status::Done)
    }

    fn apply_file(
        &self,
        session: &mut Session,
        path: &Path,
        options: &MapOptions,
    ) -> Result<Status> {
        let catalogue = session.open()?;
        let console = &mut session.console;
        let file = catalogue.read_mappings(path, options)?;

        show_refusals(console, &file.refusals);
        if file.undecided > 0 {
            let rows = phrase::counted(file.undecided, "row");
            console.note(&format!("Passed over {rows} with no target."));
        }
        if file.elsewhere > 0 {
            console.note(&format!(
                "Passed over {} with no term of a list to map to. `vocab load` adds a list, and \
                 --field and --to say what it is for.",
                phrase::counted(file.elsewhere, "statement")
            ));
        }

        if file.mappings.is_empty() {
            console.note("There is no mapping to apply.");
        } else {
            let command = self.command(&[&path.display().to_string()]);
            self.apply_mappings(&catalogue, console, file.mappings, command)?;
        }
        Ok(Status::given(!file.refusals.is_empty()))
    }

    fn apply_mappings(
        &self,
        catalogue: &Catalogue,
        console: &mut Console,
        mappings: Vec<Mapping>,
        command: CommandText,
    ) -> Result<()> {
        let profile = self.profile_args.profile.as_deref();
        let mut options = self.consent.options(profile, command.finish());
        if !self.consent.dry_run {
            options.records_listed = EXAMPLES;
        }

        let records = self.selecting.records()?;
        let proposal = Proposal {
            catalogue,
            edit: Operation::Map { records, mappings }.into(),
            options,
            consent: self.consent,
        };
        let attempt = proposal.attempt(console)?;
        if attempt.changed == 0 && matches!(attempt.details, Details::Mappings { new: 0 }) {
            console.note("These mappings are known already, and no record needs them.");
            return Ok(());
        }

        preview::show(console, &attempt);
        let summary = phrase::capitalised(&attempt.summary);
        if proposal.settle(console, attempt)? {
            console.say_fitted(&format!(
                "{summary}. Later imports will be mapped too. `undo` reverses it."
            ))?;
        }
        Ok(())
    }

    fn list_remembered(&self, session: &mut Session, options: &MapOptions) -> Result<Status> {
        let mapper = session.open()?.mapper()?;
        let mut mappings = mapper.all();
        mappings.retain(|mapping| options.field.is_none_or(|field| mapping.field == field));

        let rows = mappings.into_iter().map(|mapping| {
            [
                mapping.field.name().into(),
                mapping.value.as_str().into(),
                cell::join(&mapping.target_texts()).into(),
                cell::join(&mapping.labels()).into(),
            ]
        });
        let columns = ["field", "value", "target", "label"];
        let console = &mut session.console;
        if self.presentation.list(console, columns, rows)? == 0 && self.presentation.is_table() {
            console.note("No mapping is remembered. `map` proposes some.");
        }
        Ok(Status::Done)
    }

    fn forget(&self, session: &mut Session, field: &str, value: Option<&String>) -> Result<Status> {
        let field = mappable_field(field)?;
        let command = CommandText::new("map").option("--forget", &self.forget);
        let command = command.finish().unwrap_or_default();

        let value = value.map(String::as_str);
        let count = session.open()?.forget_mappings(field, value, &command)?;
        session.console.say_fitted(&format!(
            "Forgot {}. No record was changed. `undo` reverses it.",
            phrase::counted(count, "mapping")
        ))?;
        Ok(Status::Done)
    }

    /// Finds the values that need mapping, and says why if there are none.
    fn survey(
        &self,
        catalogue: &Catalogue,
        console: &mut Console,
        options: &MapOptions,
    ) -> Result<Unmapped> {
        let query = self.selecting.query()?;
        let unmapped = console.with_progress(|console| {
            catalogue.unmapped(&query, options, &mut || console.advance(""))
        })?;

        if unmapped.records == 0 {
            console.note(&explain_nothing(catalogue, &query)?);
        } else if unmapped.values.is_empty() {
            console.note(&format!(
                "There is nothing to map: {} accepts every term of {}. --profile or --to names \
                 something else to map to.",
                unmapped.judge,
                phrase::counted(unmapped.records, "record")
            ));
        }
        Ok(unmapped)
    }

    /// The command that applies a file, or with none the sure mappings.
    fn command(&self, file: &[&str]) -> CommandText {
        CommandText::new("map")
            .words([self.selecting.text()])
            .option("--field", &self.field)
            .option("--to", &self.to)
            .option("--profile", &self.profile_args.profile)
            .flag("--apply", true)
            .words(file)
    }
}

fn overview(unmapped: &Unmapped) -> String {
    let values = &unmapped.values;
    let sure = unmapped.sure().len();
    let open = values
        .iter()
        .filter(|value| value.proposals.is_empty())
        .count();

    let parts = [
        (sure, "sure"),
        (values.len() - sure - open, "proposed"),
        (open, "with no proposal"),
    ];
    let parts = parts
        .into_iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, kind)| format!("{} {kind}", phrase::number(count as u64)));
    format!(
        "{} to map for {}: {}.",
        phrase::counted(values.len() as u64, "value"),
        unmapped.judge,
        phrase::list(parts, "and")
    )
}

fn show_refusals(console: &mut Console, refusals: &[String]) {
    let room = if console.notes_are_read {
        REFUSALS_SHOWN
    } else {
        usize::MAX
    };
    for refusal in refusals.iter().take(room) {
        console.note(&format!("refused: {refusal}"));
    }

    let unshown = refusals.len().saturating_sub(room) as u64;
    if unshown > 0 {
        console.note(&format!("And {}.", phrase::counted(unshown, "more row")));
    }
}
