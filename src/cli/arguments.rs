//! Arguments that several commands share.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::session::Session;
use crate::catalogue::{Catalogue, ExportOptions, FormatOption, NoMatch, Records};
use crate::check::{Profile, Rulebook};
use crate::error::Result;
use crate::format::Format;
use crate::model::RecordId;
use crate::query::Query;
use crate::text::phrase;

// These are the names of values in help. The shell also goes by them, to complete and expand what
// is typed.
pub(super) const QUERY: &str = "QUERY";
pub(super) const WORDS: &str = "WORDS";
pub(super) const EDITS: &str = "QUERY FIELD=VALUE";
pub(super) const ASSIGNMENT: &str = "FIELD=VALUE";
pub(super) const SETTING: &str = "KEY";
pub(super) const REPORT: &str = "REPORT";
pub(super) const PATH: &str = "PATH";
pub(super) const FIELD: &str = "FIELD";
pub(super) const FIELDS: &str = "FIELDS";
pub(super) const COMMAND: &str = "COMMAND";
pub(super) const PROFILE: &str = "PROFILE";
pub(super) const TARGET: &str = "TARGET";
pub(super) const SCHEME: &str = "SCHEME";
pub(super) const VOCABULARY: &str = "VOCABULARY";
pub(super) const STATEMENT: &str = "STATEMENT";

/// The query that chooses a command's records.
#[derive(Args)]
pub(super) struct Selecting {
    /// Words and conditions, as `help query` explains [default: every record]
    #[arg(value_name = QUERY)]
    query: Vec<String>,
}

/// The profile that records are checked against.
#[derive(Args)]
pub(super) struct ProfileArgs {
    /// A name from `profile list` [default: the one in use]
    #[arg(short, long, value_name = PROFILE)]
    pub(super) profile: Option<String>,
}

/// The variants of a format.
#[derive(Args)]
pub(super) struct FormatArgs {
    /// Make each XML record valid against its schema, by repairing or leaving out what that forbids
    #[arg(long)]
    strict: bool,
    /// The version of LRMI that jsonld is written in
    #[arg(long, value_name = "VERSION", default_value = "current")]
    #[arg(value_parser = ["current", "1.1"])]
    lrmi: String,
}

impl Selecting {
    /// The query as one text, for a report's heading or another command.
    pub(super) fn text(&self) -> String {
        Query::text_of(&self.query).trim().to_owned()
    }

    pub(super) fn query(&self) -> Result<Query> {
        Query::from_arguments(&self.query)
    }

    /// The records of a change that takes them all unless it is given a query.
    pub(super) fn records(&self) -> Result<Records> {
        Ok(Records::all_or(self.query()?))
    }
}

impl ProfileArgs {
    pub(super) fn profile(&self, rulebook: &Rulebook) -> Result<Profile> {
        rulebook.profile(self.profile.as_deref())
    }

    /// Names the flag, if all that `command` was given to search for is the name of a profile.
    pub(super) fn note_if_meant(&self, session: &mut Session, command: &str, query: &str) {
        let word = query.trim();
        if self.profile.is_some() || word.is_empty() {
            return;
        }

        if let Ok(profile) = session
            .rulebook()
            .and_then(|rules| rules.profile(Some(word)))
        {
            session.console.note(&format!(
                "\"{word}\" was taken as a word to search for. For that profile, type `{command} --profile {}`.",
                profile.name
            ));
        }
    }
}

impl FormatArgs {
    pub(super) fn options(&self, format: Format) -> Result<ExportOptions> {
        let options = ExportOptions {
            strict: self.strict,
            lrmi_1_1: self.lrmi == "1.1",
            ..format.into()
        };

        options.check_calling(flag_of)?;
        Ok(options)
    }
}

pub(super) fn flag_of(option: FormatOption) -> &'static str {
    match option {
        FormatOption::Strict => "--strict",
        FormatOption::Columns => "--columns",
        FormatOption::Lrmi11 => "--lrmi",
        FormatOption::Template => "--template",
    }
}

/// Parses the name of a format, and lists those on offer in help.
pub(super) fn formats(is_offered: fn(Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let offered = Format::ALL
        .into_iter()
        .filter(|&format| is_offered(format))
        .map(|format| PossibleValue::new(format.name()).help(format.description()));

    PossibleValuesParser::new(offered).try_map(|name| name.parse::<Format>())
}

/// Parses the name of one of `all`.
pub(super) fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    all: [T; N],
    name_of: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.map(name_of)).try_map(move |name| {
        let named = all.into_iter().find(|&one| name_of(one) == name);
        named.ok_or("it is none of the possible values")
    })
}

/// Parses `12` or `id:12`.
pub(super) fn record_id(text: &str) -> Result<RecordId, String> {
    match text.trim_start_matches("id:").parse() {
        Ok(number) => Ok(RecordId::new(number)),
        Err(_) => Err("an id is the number that `find` shows beside a record".to_owned()),
    }
}

/// Says why a query found nothing, and what might find something.
pub(super) fn explain_nothing(catalogue: &Catalogue, query: &Query) -> Result<String> {
    let reason = match catalogue.why_no_match(query)? {
        NoMatch::EmptyCatalogue => {
            "The catalogue is empty. `import PATH` adds records from a file or folder.".to_owned()
        }
        NoMatch::PartOfWord { condition } => {
            format!("No records match. Words match whole: `{condition}` finds longer ones.")
        }
        NoMatch::UnusedTerm { field, nearest } => {
            let suggestion = match nearest {
                Some(term) => format!(" Did you mean \"{term}\"?"),
                None => String::new(),
            };
            let field = field.name();
            format!("No records match.{suggestion} `facet {field}` lists the terms in use.")
        }
        NoMatch::EmptyField(field) => {
            format!("No records match. No record has any {}.", field.name())
        }
        NoMatch::Unmet { clause } => format!("No records match. None at all matches `{clause}`."),
        NoMatch::Emptied {
            earlier,
            records: 1,
            clause,
        } => {
            format!(
                "No records match. 1 record matches `{earlier}`, but it does not match `{clause}`."
            )
        }
        NoMatch::Emptied {
            earlier,
            records,
            clause,
        } => format!(
            "No records match. {} records match `{earlier}`, but none of them matches `{clause}`.",
            phrase::number(records)
        ),
        NoMatch::Unexplained => "No records match.".to_owned(),
    };

    let Some(search) = catalogue.search_instead(query)? else {
        return Ok(reason);
    };
    Ok(format!(
        "{reason} `search {}` finds {}.",
        Query::as_arguments(&search.text),
        phrase::counted(search.records, "record")
    ))
}
