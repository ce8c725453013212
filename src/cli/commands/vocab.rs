//! The `vocab` command.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};

use crate::catalogue::{LoadedVocabulary, VocabularyOptions};
use crate::cli::arguments::{PATH, VOCABULARY, WORDS};
use crate::cli::console::Console;
use crate::cli::hints;
use crate::cli::listing::{LimitArgs, Presentation, loaded_or_built_in};
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::table::{Cell, Row};
use crate::model::display;
use crate::remedy::Remedy;
use crate::syntax::decode::Charset;
use crate::text::phrase;
use crate::vocabulary::read::Columns;
use crate::vocabulary::{About, Term, Vocabulary};

/// Both listings have so many columns, unless there is room for more or more are asked for.
const MAIN_COLUMNS: usize = 4;
const VOCABULARY_COLUMNS: [&str; 7] = [
    "name", "title", "terms", "extent", "kind", "sources", "origin",
];
const TERM_COLUMNS: [&str; 7] = [
    "code",
    "label",
    "parent",
    "records",
    "synonyms",
    "definition",
    "uri",
];

/// List, show, search, load or remove vocabularies
#[derive(Args)]
#[command(after_help = "Examples:
  vocab list
  vocab show ukel
  vocab find earth science
  vocab load samples/house/galleries.csv --name galleries
  vocab remove galleries")]
pub(in crate::cli) struct Arguments {
    #[command(subcommand)]
    action: Option<Action>,
}

/// What can be done with vocabularies.
#[derive(Subcommand)]
enum Action {
    /// List the vocabularies, and where each comes from
    List(Presentation),
    /// List a vocabulary's terms, each with the number of records in or below it
    Show(Show),
    /// Find terms and classes by the words of their labels
    Find(Find),
    /// Load SKOS (Turtle, RDF/XML or JSON-LD), IMS VDEX or CSV. No record changes
    Load(Load),
    /// Remove a loaded vocabulary. No record changes
    Remove {
        #[arg(value_name = VOCABULARY)]
        name: String,
    },
}

/// The arguments of `vocab show`.
#[derive(Args)]
struct Show {
    #[arg(value_name = VOCABULARY)]
    name: String,
    /// Give labels in this language, where there are any
    #[arg(long, value_name = "TAG", default_value = "en")]
    language: String,
    /// Add each term's synonyms, definition and address
    #[arg(long)]
    details: bool,
    #[command(flatten)]
    limit_args: LimitArgs,
}

/// The arguments of `vocab find`.
#[derive(Args)]
struct Find {
    #[arg(value_name = WORDS, required = true)]
    words: Vec<String>,
    /// Look in this vocabulary only
    #[arg(long = "in", value_name = VOCABULARY)]
    vocabulary: Option<String>,
    #[command(flatten)]
    limit_args: LimitArgs,
}

/// The arguments of `vocab load`.
#[derive(Args)]
struct Load {
    #[arg(value_name = PATH)]
    path: PathBuf,
    /// What to call it; it replaces any list of that name [default: the file's name]
    #[arg(long)]
    name: Option<String>,
    /// What records call it in their source, if not its name, title or address
    #[arg(long = "source", value_name = "TEXT")]
    sources: Vec<String>,
    /// The list is not complete, so other terms are no errors
    #[arg(long)]
    open: bool,
    /// Read the file in this encoding, such as windows-1252, macintosh or gbk
    #[arg(long, value_name = "NAME")]
    encoding: Option<Charset>,
    /// In CSV, the column of codes
    #[arg(long, value_name = "COLUMN")]
    code: Option<String>,
    /// In CSV, the column of labels
    #[arg(long, value_name = "COLUMN")]
    label: Option<String>,
    /// In CSV, the column of parents' codes
    #[arg(long, value_name = "COLUMN")]
    parent: Option<String>,
    /// In CSV with a row for each path, the columns of one level. Give it for each level
    #[arg(long = "level", value_name = "CODE,LABEL")]
    #[arg(value_parser = code_and_label, conflicts_with = "parent")]
    levels: Vec<(String, String)>,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        match self.action.unwrap_or(Action::List(Presentation::default())) {
            Action::List(presentation) => list(session, presentation)?,
            Action::Show(show) => show.run(session)?,
            Action::Find(find) => find.run(session)?,
            Action::Load(load) => load.run(session)?,
            Action::Remove { name } => remove(session, &name)?,
        }
        Ok(Status::Done)
    }
}

fn list(session: &mut Session, presentation: Presentation) -> Result<()> {
    let shelf = session.rulebook()?.shelf;
    let console = &mut session.console;

    let width = presentation.columns_that_fit(console, MAIN_COLUMNS, VOCABULARY_COLUMNS.len());
    let mut listing = presentation.begin(console, VOCABULARY_COLUMNS.into_iter().take(width))?;
    for vocabulary in shelf.all() {
        let about = &vocabulary.about;
        listing.row(vec![
            about.name.as_str().into(),
            about.title.as_str().into(),
            (vocabulary.terms().len() as u64).into(),
            extent(about).into(),
            loaded_or_built_in(about.is_loaded),
            Cell::List(about.sources.clone()),
            about.origin.as_str().into(),
        ])?;
    }
    listing.finish()?;

    if presentation.is_table() {
        console.note(
            "A term outside an open list is never an error. `vocab show NAME` gives a list's \
             terms and origin.",
        );
    }
    Ok(())
}

fn extent(about: &About) -> &'static str {
    if about.is_whole { "whole" } else { "open" }
}

fn remove(session: &mut Session, name: &str) -> Result<()> {
    let is_built_in_too = session.open()?.remove_vocabulary(name)?;

    let mut sentence = format!("Removed {name}.");
    if is_built_in_too {
        sentence += " The built-in list is back in its place.";
    }
    session.console.say(&sentence)
}

impl Show {
    fn run(self, session: &mut Session) -> Result<()> {
        let shelf = session.rulebook()?.shelf;
        let vocabulary = shelf.named(&self.name)?;
        let about = &vocabulary.about;
        let counts = match session.open_if_there()? {
            Some(catalogue) => catalogue.term_counts(&about.name)?,
            None => vec![0; vocabulary.terms().len()],
        };

        let console = &mut session.console;
        let presentation = self.limit_args.presentation;
        let mut quota = self.limit_args.quota(console);
        let width = if self.details {
            TERM_COLUMNS.len()
        } else {
            MAIN_COLUMNS
        };

        let mut listing = presentation.begin(console, TERM_COLUMNS.into_iter().take(width))?;
        for (term, records) in vocabulary.terms().iter().zip(counts) {
            if quota.admits() {
                listing.row(self.row(vocabulary, term, records))?;
            }
        }
        listing.finish()?;

        self.limit_args.note_if_over(console, &quota, "term");
        if presentation.is_table() {
            let About { title, origin, .. } = about;
            let extent = phrase::with_article(extent(about));
            console.note(&format!("{title}: {extent} list. From: {origin}."));
        }
        Ok(())
    }

    fn row(&self, vocabulary: &Vocabulary, term: &Term, records: u64) -> Row {
        let terms = vocabulary.terms();
        let parents = term.parents.iter().map(|&at| terms[at].code.clone());
        let synonyms = term.labels.iter().filter(|label| label.is_synonym);

        vec![
            term.code.as_str().into(),
            term.label_in(&self.language).into(),
            Cell::List(parents.collect()),
            records.into(),
            Cell::List(synonyms.map(|label| label.text.clone()).collect()),
            term.definition.as_deref().into(),
            term.uri.as_deref().into(),
        ]
    }
}

impl Find {
    fn run(self, session: &mut Session) -> Result<()> {
        let shelf = session.rulebook()?.shelf;
        let found = shelf.find(&self.words.join(" "), self.vocabulary.as_deref())?;
        let console = &mut session.console;
        if found.is_by_slip {
            console.note("No label has that spelling, so these are the nearest.");
        }

        let mut quota = self.limit_args.quota(console);
        let columns = ["vocabulary", "code", "label", "path"];
        let mut listing = self.limit_args.presentation.begin(console, columns)?;
        for found in &found.terms {
            if quota.admits() {
                listing.row(vec![
                    found.vocabulary.about.name.as_str().into(),
                    found.term.code.as_str().into(),
                    found.term.label().into(),
                    found.path().join(display::STEP).into(),
                ])?;
            }
        }
        listing.finish()?;

        self.limit_args.note_if_over(console, &quota, "term");
        if found.terms.is_empty() && self.limit_args.presentation.is_table() {
            console.note("No term has those words. `vocab list` shows the vocabularies.");
        }
        Ok(())
    }
}

impl Load {
    fn run(self, session: &mut Session) -> Result<()> {
        let options = VocabularyOptions {
            name: self.name,
            sources: self.sources,
            is_open: self.open,
            encoding: self.encoding,
            columns: Columns {
                code: self.code,
                label: self.label,
                parent: self.parent,
                levels: self.levels,
            },
        };

        session.open_to_add(|session, catalogue| {
            let loaded = catalogue.load_vocabulary(&self.path, options)?;
            note_warnings(&mut session.console, &self.path, &loaded);

            let usage = catalogue.scheme_use(&loaded.vocabulary.about.name)?;
            report_loading(&mut session.console, &loaded.vocabulary, usage.records)
        })
    }
}

fn note_warnings(console: &mut Console, path: &Path, loaded: &LoadedVocabulary) {
    for warning in &loaded.warnings {
        console.note(&format!("warning: {warning}"));
    }

    if let Some(remark) = &loaded.encoding_remark {
        let warning = format!("warning: {}: {remark}", path.display());
        console.note(&hints::with_remedy(warning, Some(&Remedy::NameEncoding)));
    }
}

/// `records` is the number of records that use the vocabulary.
fn report_loading(console: &mut Console, vocabulary: &Vocabulary, records: u64) -> Result<()> {
    let about = &vocabulary.about;
    let terms = phrase::counted(vocabulary.terms().len() as u64, "term");
    let users = phrase::counted(records, "record");
    console.say(&format!("Loaded {}: {terms}, used by {users}.", about.name))?;

    if records == 0 {
        let sources = about.sources.iter().map(|source| phrase::quoted(source));
        let sources = phrase::list(sources, "or");
        console.note(&format!(
            "A record uses it by giving {sources} as its source. --source adds another name."
        ));
    }
    Ok(())
}

/// Parses the names of a level's two columns.
fn code_and_label(text: &str) -> Result<(String, String), &'static str> {
    let Some((code, label)) = text.split_once(',') else {
        return Err("name two columns with a comma between them, as in --level Code,Label");
    };
    Ok((code.trim().to_owned(), label.trim().to_owned()))
}
