use std::path::PathBuf;

use clap::{Args, Subcommand};

use crate::catalogue::VocabularyOptions;
use crate::cli::arguments::{PATH, VOCABULARY};
use crate::cli::hints;
use crate::cli::listing::{LimitArgs, Presentation};
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::table::Cell;
use crate::remedy::Remedy;
use crate::syntax::decode::Charset;
use crate::text::phrase;
use crate::vocabulary::read::Columns;
use crate::vocabulary::{About, Scheme};

/// List, show, load or remove vocabularies
#[derive(Args)]
#[command(after_help = "Examples:
  vocab list
  vocab show ukel
  vocab load samples/house/galleries.csv --name galleries
  vocab remove galleries")]
pub(in crate::cli) struct Arguments {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(Subcommand)]
enum Action {
    /// List the vocabularies, and where each comes from
    List(Presentation),
    /// List a vocabulary's terms, each with the number of records in or below it
    Show(Show),
    /// Load SKOS (Turtle, RDF/XML or JSON-LD), IMS VDEX or CSV. No record changes
    Load(Load),
    /// Remove a loaded vocabulary. No record changes
    Remove {
        #[arg(value_name = VOCABULARY)]
        name: String,
    },
}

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
    #[arg(long = "level", value_name = "CODE,LABEL", value_parser = pair, conflicts_with = "parent")]
    levels: Vec<(String, String)>,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        match self.action.unwrap_or(Action::List(Presentation::default())) {
            Action::List(presentation) => list(session, presentation)?,
            Action::Show(show) => show.run(session)?,
            Action::Load(load) => load.run(session)?,
            Action::Remove { name } => {
                let is_built_in_too = session.open()?.remove_vocabulary(&name)?;
                session.console.say(&format!(
                    "Removed {name}.{}",
                    if is_built_in_too {
                        " The built-in list is back in its place."
                    } else {
                        ""
                    }
                ))?;
            }
        }
        Ok(Status::Done)
    }
}

fn list(session: &mut Session, presentation: Presentation) -> Result<()> {
    let shelf = session.rulebook()?.shelf;
    let columns = [
        "name", "title", "terms", "extent", "kind", "sources", "origin",
    ];
    let width = presentation.columns_that_fit(&session.console, 4, columns.len());
    let mut listing = presentation.begin(&mut session.console, columns.into_iter().take(width))?;
    for vocabulary in shelf.all() {
        let About {
            name,
            title,
            origin,
            sources,
            is_loaded,
            ..
        } = vocabulary.about.clone();
        let (terms, kind) = (
            vocabulary.terms().len() as u64,
            if is_loaded { "loaded" } else { "built in" },
        );
        let cells = [
            name.into(),
            title.into(),
            terms.into(),
            extent(&vocabulary.about).into(),
            kind.into(),
            Cell::List(sources),
            origin.into(),
        ];
        listing.row(cells.into_iter().take(width).collect())?;
    }
    listing.finish()?;
    if presentation.is_table() {
        session
            .console
            .note("A term outside an open list is never an error. `vocab show NAME` gives a list's terms and origin.");
    }
    Ok(())
}

fn extent(about: &About) -> &'static str {
    if about.is_whole { "whole" } else { "open" }
}

impl Show {
    fn run(self, session: &mut Session) -> Result<()> {
        let shelf = session.rulebook()?.shelf;
        let vocabulary = shelf.named(&self.name)?;
        let in_use = session
            .open_if_there()?
            .map(|catalogue| catalogue.store.scheme(&shelf, &vocabulary.about.name))
            .transpose()?;
        let mut scheme = in_use.unwrap_or_else(|| Scheme::new(&self.name, Some(vocabulary)));
        let (counts, terms) = (scheme.counts(), vocabulary.terms());
        let limit = self.limit_args.limit(&session.console).unwrap_or(u64::MAX);
        let columns = [
            "code",
            "label",
            "parent",
            "records",
            "synonyms",
            "definition",
            "uri",
        ];
        let width = if self.details { columns.len() } else { 4 };

        let mut listing = self
            .limit_args
            .presentation
            .begin(&mut session.console, columns.into_iter().take(width))?;
        for (position, term) in terms
            .iter()
            .enumerate()
            .take(limit.try_into().unwrap_or(usize::MAX))
        {
            let parents = Cell::List(
                term.parents
                    .iter()
                    .map(|parent| terms[*parent].code.clone())
                    .collect(),
            );
            let synonyms = Cell::List(
                term.labels
                    .iter()
                    .filter(|label| label.is_synonym)
                    .map(|label| label.text.clone())
                    .collect(),
            );
            let (label, records) = (
                term.label_in(&self.language),
                counts[scheme.class_of_term(position)],
            );
            let cells = [
                term.code.as_str().into(),
                label.into(),
                parents,
                records.into(),
                synonyms,
                term.definition.clone().into(),
                term.uri.clone().into(),
            ];
            listing.row(cells.into_iter().take(width).collect())?;
        }
        let shown = listing.finish()?;
        self.limit_args
            .note_if_truncated(&mut session.console, shown, terms.len() as u64, "term");
        if self.limit_args.presentation.is_table() {
            session.console.note(&format!(
                "{}: {} list. From: {}.",
                vocabulary.about.title,
                phrase::with_article(extent(&vocabulary.about)),
                vocabulary.about.origin
            ));
        }
        Ok(())
    }
}

impl Load {
    fn run(self, session: &mut Session) -> Result<()> {
        let columns = Columns {
            code: self.code,
            label: self.label,
            parent: self.parent,
            levels: self.levels,
        };
        let options = VocabularyOptions {
            name: self.name,
            sources: self.sources,
            is_open: self.open,
            encoding: self.encoding,
            columns,
        };
        session.open_to_add(|session, catalogue| {
            let loaded = catalogue.load_vocabulary(&self.path, options)?;
            for warning in &loaded.warnings {
                session.console.note(&format!("warning: {warning}"));
            }
            if let Some(remark) = loaded.encoding_remark {
                let warning = format!("warning: {}: {remark}", self.path.display());
                let advised = hints::with_remedy(warning, Some(&Remedy::NameEncoding));
                session.console.note(&advised);
            }

            let vocabulary = loaded.vocabulary;
            let (shelf, name) = (catalogue.store.shelf()?, &vocabulary.about.name);
            let users = catalogue.store.scheme(&shelf, name)?.records_under(None).len() as u64;
            session.console.say(&format!(
                "Loaded {name}: {}, used by {}.",
                phrase::counted(vocabulary.terms().len() as u64, "term"),
                phrase::counted(users, "record")
            ))?;
            if users == 0 {
                let sources = phrase::list(vocabulary.about.sources.iter().map(|source| phrase::quoted(source)), "or");
                session
                    .console
                    .note(&format!("A record uses it by giving {sources} as its source. --source adds another name."));
            }
            Ok(())
        })
    }
}

fn pair(text: &str) -> Result<(String, String), String> {
    let (code, label) = text
        .split_once(',')
        .ok_or("name two columns with a comma between them, as in --level Code,Label")?;
    Ok((code.trim().to_owned(), label.trim().to_owned()))
}
