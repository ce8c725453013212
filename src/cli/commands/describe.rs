//! The `describe` command.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::catalogue::{Catalogue, DescribeSummary, Details, Operation};
use crate::cli::arguments::PATH;
use crate::cli::consent::{CommandText, Consent, Proposal};
use crate::cli::console::Console;
use crate::cli::preview;
use crate::cli::session::{Session, Status};
use crate::cli::watch::Watch;
use crate::error::Result;
use crate::text::phrase;

/// A terminal lists this many moved files, and as many missing ones.
const FILES_LISTED: usize = 20;

/// Make draft records from the resources themselves, such as PDFs and slides
#[derive(Args)]
#[command(after_help = "Examples:
  describe samples --dry-run
  describe samples --base-url https://example.org/learning/")]
pub(in crate::cli) struct Arguments {
    /// Files, and folders of them
    #[arg(value_name = PATH, required = true)]
    paths: Vec<PathBuf>,
    /// The web address of the folder, which is remembered for next time
    #[arg(long, value_name = "URL")]
    base_url: Option<String>,
    #[command(flatten)]
    consent: Consent,
}

impl Arguments {
    pub(super) fn run(mut self, session: &mut Session) -> Result<Status> {
        session.settle_paths(&mut self.paths)?;
        session.open_to_add(|session, catalogue| self.describe(&mut session.console, catalogue))
    }

    fn describe(&self, console: &mut Console, catalogue: &Catalogue) -> Result<Status> {
        let mut watch = Watch::default();
        let request = console.with_progress(|console| {
            let base_url = self.base_url.as_deref();
            catalogue.read_resources(&self.paths, base_url, None, &mut |event| {
                watch.take(event, console)
            })
        })?;

        let proposal = Proposal {
            catalogue,
            edit: Operation::Describe(request).into(),
            options: self.consent.options(None, self.command().finish()),
            consent: self.consent,
        };
        let commit = self.consent.first_run(console);
        let attempt = catalogue.run(&proposal.edit, &proposal.options, commit, &mut |event| {
            watch.take(event, console);
        })?;

        let summary = match &attempt.details {
            Details::Describe(summary) => summary.clone(),
            _ => DescribeSummary::default(),
        };
        if attempt.altered() > 0 || self.consent.dry_run {
            preview::show(console, &attempt);
        }
        list_files(&summary, console);

        if proposal.settle(console, attempt)? || self.consent.dry_run {
            watch.sum_up_files(&summary.records, console)?;
            advise(&summary, console);
        }
        Ok(Status::given(
            summary.records.refused + summary.records.conflicts > 0,
        ))
    }

    fn command(&self) -> CommandText {
        CommandText::new("describe")
            .words(self.paths.iter().map(|path| path.to_string_lossy()))
            .option("--base-url", &self.base_url)
    }
}

fn list_files(summary: &DescribeSummary, console: &mut Console) {
    let here = Path::new(".").canonicalize().unwrap_or_default();
    let short = |path: &Path| {
        path.strip_prefix(&here)
            .unwrap_or(path)
            .display()
            .to_string()
    };

    let moved = summary.moved.iter().map(|file| {
        format!(
            "moved: {} → {} (record {})",
            short(&file.from),
            short(&file.to),
            file.record
        )
    });
    list(moved, "more moved file", console);

    let missing = summary.missing.iter();
    let missing =
        missing.map(|file| format!("missing: {} (record {})", short(&file.path), file.record));
    list(missing, "more missing file", console);
}

fn list(mut lines: impl Iterator<Item = String>, noun: &str, console: &mut Console) {
    let room = if console.notes_are_read {
        FILES_LISTED
    } else {
        usize::MAX
    };
    for line in lines.by_ref().take(room) {
        console.note(&line);
    }

    let unlisted = lines.count() as u64;
    if unlisted > 0 {
        console.note(&format!("And {}.", phrase::counted(unlisted, noun)));
    }
}

fn advise(summary: &DescribeSummary, console: &mut Console) {
    if !summary.missing.is_empty() {
        let mut ids: Vec<String> = summary
            .missing
            .iter()
            .map(|file| file.record.to_string())
            .collect();
        ids.dedup();
        let query = match ids.len() {
            ..=FILES_LISTED => format!("id:{}", ids.join(",")),
            _ => "QUERY".to_owned(),
        };
        console.note(&format!(
            "The records of missing files were kept. `set {query} status=unavailable` hides them."
        ));
    }

    if summary.left_deleted > 0 {
        let files = phrase::counted(summary.left_deleted, "file");
        console.note(&format!(
            "Passed over {files} whose record was deleted. `describe FILE` brings a record back."
        ));
    }
    if summary.records.without_location > 0 {
        let records = phrase::counted(summary.records.without_location, "record");
        console.note(&format!(
            "No web address is known for {records}. --base-url says where the files are on the web."
        ));
    }
    if summary.records.added > 0 {
        console.note(
            "New records are drafts, which the public does not see. `show ID` says where each value \
             came from, and `set QUERY status=final` publishes those that you have checked.",
        );
    }
}
