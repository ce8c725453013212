//! Tab completion of commands, flags, fields, terms, paths and the names in SQL.

use std::path::PathBuf;

use clap::Command;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::line::{self, Role};
use super::words::{self, Word};
use super::{FAREWELLS, paths};
use crate::catalogue::{Catalogue, Setting};
use crate::check::{Rulebook, Weakness};
use crate::cli::arguments::{
    ASSIGNMENT, COMMAND, EDITS, FIELD, FIELDS, PATH, PROFILE, QUERY, REPORT, SCHEME, SETTING,
    STATEMENT, TARGET, VOCABULARY,
};
use crate::cli::commands::help::QUERY_TOPIC;
use crate::cli::console::printable;
use crate::format::Format;
use crate::model::Field;
use crate::query::KEYWORDS;
use crate::report::saved;
use crate::vocabulary::Vocabulary;

pub(super) struct Completion {
    tree: Command,
    catalogue: PathBuf,
}

/// Where the completed text starts, and what it could be.
type Offer = (usize, Vec<Pair>);

impl Completion {
    pub(super) fn new(catalogue: PathBuf) -> Self {
        Self {
            tree: line::tree(),
            catalogue,
        }
    }

    fn offer(&self, typed: &str) -> Offer {
        let mut words = words::split(typed);
        if words.last().is_none_or(|word| word.end() < typed.len()) {
            words.push(Word::at(typed, typed.len()));
        }
        let (Some(word), Some(&role)) = (words.last(), line::roles(&self.tree, &words).last())
        else {
            return (0, Vec::new());
        };
        let after = |is_boundary: fn(char) -> bool| {
            word.start + word.raw.len() - word.raw.rsplit(is_boundary).next().map_or(0, str::len)
        };
        let starting = |start: usize, names: Vec<String>, ending: &str| {
            (start, pairs(&typed[start..], names, ending))
        };
        match role {
            _ if role.is_value(STATEMENT) || (words.len() > 1 && line::is_sql(typed)) => starting(
                after(|c| !c.is_alphanumeric() && c != '_'),
                self.sql_names(),
                "",
            ),
            Role::Flag(command) => starting(word.start, flags(command), " "),
            _ if word.raw == "-" => starting(
                word.start,
                words
                    .first()
                    .and_then(|name| self.tree.find_subcommand(&name.text))
                    .map(flags)
                    .unwrap_or_default(),
                " ",
            ),
            Role::Subcommand(parent) => starting(
                word.start,
                commands(parent, if words.len() == 1 { &FAREWELLS } else { &[] }),
                " ",
            ),
            _ if role.is_value(COMMAND) => {
                starting(word.start, commands(&self.tree, &[QUERY_TOPIC]), " ")
            }
            _ if role.is_value(PATH) || role.is_value("FILE") => (word.start, path_pairs(word)),
            _ if role.is_value(TARGET) => starting(
                word.start,
                [
                    Format::ALL.map(|format| format.to_string()).to_vec(),
                    self.profiles(),
                ]
                .concat(),
                " ",
            ),
            _ if role.is_value(PROFILE) => starting(word.start, self.profiles(), " "),
            _ if role.is_value(VOCABULARY) || role.is_value(SCHEME) => {
                starting(word.start, self.vocabularies(), " ")
            }
            _ if role.is_value(FIELD) => starting(word.start, fields().collect(), " "),
            _ if role.is_value(FIELDS) => starting(
                after(|c| c == ','),
                fields()
                    .chain(["id", "revision"].map(String::from))
                    .collect(),
                "",
            ),
            _ if role.is_value(REPORT) => starting(word.start, self.reports(), " "),
            _ if role.is_value(SETTING) => starting(
                word.start,
                Setting::ALL.map(|setting| setting.key.to_owned()).into(),
                " ",
            ),
            _ if role.is_value(ASSIGNMENT) && !word.raw.contains('=') => {
                starting(word.start, fields().collect(), "=")
            }
            _ if role.is_value(EDITS) && !word.raw.contains([':', '=']) => {
                starting(word.start, fields().collect(), "")
            }
            _ if [QUERY, EDITS, ASSIGNMENT]
                .iter()
                .any(|name| role.is_value(name)) =>
            {
                self.in_query(typed, word.end() - word.raw.trim_start_matches('(').len())
            }
            Role::Value(argument) => starting(
                word.start,
                argument
                    .get_possible_values()
                    .iter()
                    .map(|value| value.get_name().to_owned())
                    .collect(),
                " ",
            ),
            Role::Surplus => (0, Vec::new()),
        }
    }

    fn in_query(&self, typed: &str, start: usize) -> Offer {
        let clause = &typed[start..];
        let Some(end) = clause.find([':', '<', '>', '=']) else {
            return (
                start,
                pairs(
                    clause,
                    fields().chain(KEYWORDS.map(String::from)).collect(),
                    ":",
                ),
            );
        };
        let (name, value) = (
            &clause[..end],
            clause[end..].trim_start_matches([':', '<', '>', '=']),
        );
        let values = match name {
            "has" | "missing" => fields().collect(),
            "fails" => self.profiles(),
            "weak" => Weakness::ALL
                .map(|weakness| weakness.name().to_owned())
                .into(),
            "under" => return (typed.len() - value.len(), self.places(value)),
            _ => self.terms(name.trim_end_matches(['+', '-'])),
        };
        let mut offers = pairs(value.trim_start_matches('"'), values, "");
        let needs_quotes =
            value.starts_with('"') || offers.iter().all(|offer| offer.display.contains(' '));
        for offer in &mut offers {
            let quote = if needs_quotes { "\"" } else { "" };
            offer.replacement = format!("{quote}{}{quote} ", offer.replacement);
        }
        (typed.len() - value.len(), offers)
    }

    /// Those of the field's vocabulary, and those that records use.
    fn terms(&self, name: &str) -> Vec<String> {
        let Some(element) = Field::find(name).map(|field| field.element) else {
            return Vec::new();
        };
        let used = Catalogue::open(&self.catalogue)
            .and_then(|catalogue| catalogue.store.used_terms())
            .unwrap_or_default();
        let listed = Vocabulary::of(element)
            .into_iter()
            .flat_map(Vocabulary::terms)
            .map(|term| term.code.clone());
        listed
            .chain(
                used.into_iter()
                    .filter(|(user, _)| *user == element)
                    .map(|(_, term)| term),
            )
            .collect()
    }

    fn rulebook(&self) -> Rulebook {
        Catalogue::open(&self.catalogue)
            .and_then(|catalogue| catalogue.store.rulebook())
            .unwrap_or_default()
    }

    fn profiles(&self) -> Vec<String> {
        self.rulebook()
            .profiles
            .into_iter()
            .map(|profile| profile.name)
            .collect()
    }

    fn reports(&self) -> Vec<String> {
        let store = Catalogue::open(&self.catalogue)
            .ok()
            .map(|catalogue| catalogue.store);
        saved::all(store.as_ref())
            .unwrap_or_default()
            .into_iter()
            .map(|report| report.name)
            .collect()
    }

    fn vocabularies(&self) -> Vec<String> {
        self.rulebook()
            .shelf
            .all()
            .map(|vocabulary| vocabulary.about.name.clone())
            .collect()
    }

    /// A vocabulary and a slash, and then its codes.
    fn places(&self, typed: &str) -> Vec<Pair> {
        let Some((name, _)) = typed.split_once('/') else {
            return pairs(typed, self.vocabularies(), "/");
        };
        let shelf = self.rulebook().shelf;
        pairs(
            typed,
            shelf
                .get(name)
                .into_iter()
                .flat_map(Vocabulary::terms)
                .map(|term| format!("{name}/{}", term.code))
                .collect(),
            " ",
        )
    }

    fn sql_names(&self) -> Vec<String> {
        let views = Catalogue::open(&self.catalogue)
            .and_then(|catalogue| catalogue.store.views())
            .unwrap_or_default();
        views
            .into_iter()
            .flat_map(|(view, columns)| columns.into_iter().chain([view]))
            .collect()
    }
}

fn fields() -> impl Iterator<Item = String> {
    Field::all().map(|field| field.name().to_owned())
}

fn commands(parent: &Command, others: &[&str]) -> Vec<String> {
    parent
        .get_subcommands()
        .map(Command::get_name)
        .chain(others.iter().copied())
        .map(String::from)
        .collect()
}

fn flags(command: &Command) -> Vec<String> {
    command
        .get_arguments()
        .filter_map(clap::Arg::get_long)
        .map(|name| format!("--{name}"))
        .collect()
}

/// The names that begin with `typed`.
fn pairs(typed: &str, mut names: Vec<String>, ending: &str) -> Vec<Pair> {
    names.retain(|name| name.to_lowercase().starts_with(&typed.to_lowercase()) && is_safe(name));
    names.sort();
    names.dedup();
    names
        .into_iter()
        .map(|name| Pair {
            replacement: format!("{name}{ending}"),
            display: name,
        })
        .collect()
}

fn is_safe(name: &str) -> bool {
    !name.is_empty() && !name.contains('\n') && printable(name) == name
}

fn path_pairs(word: &Word) -> Vec<Pair> {
    let mut paths = paths::continuations(&word.text);
    paths.sort();
    let pairs = paths
        .into_iter()
        .filter(|(path, _)| is_safe(path))
        .map(|(path, name)| {
            let replacement = match (word.raw.starts_with('"'), path.ends_with('/')) {
                (true, true) => format!("\"{path}"),
                (true, false) => format!("\"{path}\" "),
                (false, is_folder) => path.replace(' ', "\\ ") + if is_folder { "" } else { " " },
            };
            Pair {
                display: name,
                replacement,
            }
        });
    pairs.collect()
}

impl Completer for Completion {
    type Candidate = Pair;

    fn complete(&self, line: &str, position: usize, _: &Context<'_>) -> rustyline::Result<Offer> {
        Ok(self.offer(&line[..position]))
    }
}

impl Hinter for Completion {
    type Hint = String;
}

impl Highlighter for Completion {}

impl Validator for Completion {}

impl Helper for Completion {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_word_is_completed() {
        let completion = Completion::new("no such catalogue".into());
        for (typed, completed) in [
            ("imp", "import "),
            ("find --col", "find --columns "),
            ("find --columns id,publ", "find --columns id,publisher"),
            ("facet diff", "facet difficulty "),
            ("find lava (publ", "find lava (publisher:"),
            ("find type:narr", "find type:\"narrative text\" "),
            ("find difficulty>=med", "find difficulty>=medium "),
            ("count missing:keyw", "count missing:keyword "),
            ("export --to js", "export --to jsonld "),
            ("import Cargo.t", "import Cargo.toml "),
            ("count fails:jo", "count fails:jorum "),
            ("find under:ukel/ukel12", "find under:ukel/ukel12 "),
            ("vocab show ld", "vocab show ldcs "),
            ("help que", "help query "),
        ] {
            let (start, offers) = completion.offer(typed);
            let lines: Vec<String> = offers
                .iter()
                .map(|offer| format!("{}{}", &typed[..start], offer.replacement))
                .collect();
            assert_eq!(lines, [completed]);
        }
    }
}
