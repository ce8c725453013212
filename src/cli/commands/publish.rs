//! `publish`: the catalogue as a web site that needs no server.

use std::path::{Path, PathBuf};

use clap::Args;

use super::serve;
use crate::catalogue::write_file;
use crate::cli::arguments::PATH;
use crate::cli::console::Console;
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
use crate::text::{phrase, site_words};
use crate::web::{Publication, SiteFolder};

/// Only so many files or hosts are named in a warning.
const NAMED: usize = 5;

/// Write the catalogue as a web site of plain files, which needs no server
#[derive(Args)]
#[command(
    after_help = "Open index.html in the folder, or copy the folder to any web space. Publishing \
again rewrites what has changed, and touches no file that lomcat did not write. What `serve` keeps \
private stays private. `config` sets the name, logo, colour and introduction.

Examples:
  publish site
  publish --words words.toml"
)]
pub(in crate::cli) struct Arguments {
    /// The folder for the site. It is made if need be
    #[arg(value_name = PATH, required_unless_present = "words")]
    folder: Option<PathBuf>,
    /// Write the site's own words to a new file instead, to translate for `config site-words`
    #[arg(long, value_name = PATH, conflicts_with = "folder")]
    words: Option<PathBuf>,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        match (&self.folder, &self.words) {
            (Some(folder), _) => publish(session, folder),
            (None, Some(file)) => write_words(session, file),
            (None, None) => unreachable!("clap asks for one of them"),
        }
    }
}

fn publish(session: &mut Session, root: &Path) -> Result<Status> {
    let catalogue = session.open()?;
    let console = &mut session.console;
    let name = root.display().to_string();

    let outcome = console.with_progress(|console| {
        SiteFolder::publish(&catalogue, root, &mut || console.advance(&name))
    });
    if matches!(outcome, Err(Error::Interrupted)) {
        console.note("The site is only partly up to date. Publishing again finishes it.");
    }
    let (publication, folder) = outcome?;

    console.say(&format!(
        "Published {} in {name}: {} written, {} unchanged, {} removed.",
        phrase::counted(publication.records, "record"),
        phrase::counted(folder.written, "file"),
        phrase::number(folder.unchanged),
        phrase::number(folder.removed),
    ))?;
    let front = root.join("index.html");
    console.note(&format!("Open {} to see it.", front.display()));
    advise(&publication, console);

    if !folder.left_alone.is_empty() {
        let files = folder.left_alone.iter();
        console.note(&format!(
            "warning: left {} alone, which someone else has made or changed: {}. \
             To let lomcat replace or withdraw such a file, move it away and publish again.",
            phrase::counted(files.len() as u64, "file"),
            some_of(files.map(|path| path.display().to_string()))
        ));
    }
    Ok(Status::given(!folder.left_alone.is_empty()))
}

fn advise(publication: &Publication, console: &mut Console) {
    if !publication.has_address {
        console.note(
            "Search engines need a sitemap, which needs the site's address: \
             give it to `config public-url`, and publish again.",
        );
    }
    if publication.unknown_statuses.records > 0 {
        console.note(&serve::warning("published", &publication.unknown_statuses));
    }

    if publication.pictures_elsewhere > 0 {
        console.note(&format!(
            "No picture is shown for {}, as it is on another host: {}. \
             `config picture-hosts` allows hosts.",
            phrase::counted(publication.pictures_elsewhere, "record"),
            some_of(publication.picture_hosts.iter().cloned())
        ));
    }
    if publication.pictures_nowhere > 0 {
        console.note(&format!(
            "No picture is shown for {}, as it is neither a web address nor a path within the \
             site. `facet picture` lists the pictures.",
            phrase::counted(publication.pictures_nowhere, "record"),
        ));
    }
}

fn some_of(names: impl ExactSizeIterator<Item = String>) -> String {
    let unnamed = names.len().saturating_sub(NAMED);
    phrase::list_with_others(names.take(NAMED).collect(), unnamed as u64)
}

/// A file that is there already may be a translation, so it is never replaced.
fn write_words(session: &mut Session, path: &Path) -> Result<Status> {
    if path.is_file() {
        let reason = format!("{} is there already. Choose another name", path.display());
        return Err(Error::Request(reason));
    }

    write_file(&session.path, path, |output| {
        Ok(output.write_all(site_words::ENGLISH.as_bytes())?)
    })?;
    session.console.say(&format!(
        "Wrote the site's words to {}. Edit them, and give the file to `config site-words`.",
        path.display()
    ))?;
    Ok(Status::Done)
}
