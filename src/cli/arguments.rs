//! Arguments that several commands share.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::catalogue::{Catalogue, ExportOptions};
use crate::check::{Profile, Rulebook};
use crate::error::Result;
use crate::format::Format;
use crate::model::{Field, RecordId};
use crate::query::{Condition, Query, Test};
use crate::text::phrase;

/// Names of values in help. The shell also goes by them, to complete and expand what is typed.
pub(super) const QUERY: &str = "QUERY";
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

#[derive(Args)]
pub(super) struct Selecting {
    /// Words and conditions, as `help query` explains [default: every record]
    #[arg(value_name = QUERY)]
    query: Vec<String>,
}

#[derive(Args)]
pub(super) struct ProfileArgs {
    /// A name from `profile list` [default: the one in use]
    #[arg(short, long, value_name = PROFILE)]
    pub(super) profile: Option<String>,
}

#[derive(Args)]
pub(super) struct FormatArgs {
    /// Make each XML record valid against its schema, by repairing or leaving out what that forbids
    #[arg(long)]
    strict: bool,
    /// The version of LRMI that jsonld is written in
    #[arg(long, value_name = "VERSION", value_parser = ["current", "1.1"], default_value = "current")]
    lrmi: String,
}

impl Selecting {
    /// For use in another command.
    pub(super) fn text(&self) -> String {
        Query::text_of(&self.query).trim().to_owned()
    }

    pub(super) fn query(&self) -> Result<Query> {
        Query::from_arguments(&self.query)
    }
}

impl ProfileArgs {
    pub(super) fn profile(&self, rulebook: &Rulebook) -> Result<Profile> {
        rulebook.profile(self.profile.as_deref())
    }
}

impl FormatArgs {
    pub(super) fn options(&self, format: Format) -> Result<ExportOptions> {
        let options = ExportOptions {
            strict: self.strict,
            lrmi_1_1: self.lrmi == "1.1",
            ..format.into()
        };
        options.check().map(|()| options)
    }
}

pub(super) fn formats(is_offered: fn(Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let offered = Format::ALL.into_iter().filter(|format| is_offered(*format));
    PossibleValuesParser::new(
        offered.map(|format| PossibleValue::new(format.name()).help(format.description())),
    )
    .try_map(|name| name.parse::<Format>())
}

pub(super) fn record_id(text: &str) -> Result<RecordId, String> {
    let number = text.trim_start_matches("id:").parse().map(RecordId::new);
    number.map_err(|_| "an id is the number that `find` shows beside a record".to_owned())
}

/// Why a query found nothing, and what might find something.
pub(super) fn explain_nothing(catalogue: &Catalogue, query: &Query) -> Result<String> {
    if catalogue.count(&Query::all())? == 0 {
        return Ok(
            "The catalogue is empty. `import PATH` adds records from a file or folder.".to_owned(),
        );
    }
    for condition in query.sought() {
        let advice = match condition {
            Condition::Words(phrase) => longer_words(catalogue, "", &phrase.words)?,
            Condition::Value(field, Test::Words(phrase)) => {
                longer_words(catalogue, &format!("{}:", field.name()), &phrase.words)?
            }
            Condition::Value(field, Test::Term { keys, .. }) => {
                other_terms(catalogue, *field, keys)?
            }
            _ => None,
        };
        if let Some(advice) = advice {
            return Ok(format!("No records match. {advice}"));
        }
    }
    Ok("No records match.".to_owned())
}

fn longer_words(catalogue: &Catalogue, field: &str, word: &str) -> Result<Option<String>> {
    let finds = |text: String| {
        text.parse().map_or(Ok(false), |query| {
            catalogue.count(&query).map(|count| count > 0)
        })
    };
    let helps = !word.contains(' ')
        && !finds(format!("{field}{word}"))?
        && finds(format!("{field}{word}*"))?;
    Ok(helps.then(|| format!("Words match whole: `{field}{word}*` finds longer ones.")))
}

fn other_terms(catalogue: &Catalogue, field: Field, keys: &[String]) -> Result<Option<String>> {
    let used = catalogue.store.used_terms()?;
    let terms = || {
        used.iter()
            .filter(|(element, _)| *element == field.element)
            .map(|(_, term)| term.as_str())
    };
    let typed = keys
        .first()
        .filter(|_| !terms().any(|term| keys.contains(&crate::text::words::key(term))));
    Ok(typed.map(|typed| {
        format!(
            "{} `facet {}` lists the terms in use.",
            phrase::suggestion(typed, terms()),
            field.name()
        )
        .trim_start()
        .to_owned()
    }))
}
