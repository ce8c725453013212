//! Tab completion of commands, flags, fields, terms, paths and the names in SQL.

use std::path::PathBuf;

use clap::{Arg, Command};
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::line::{self, Role};
use super::words::{self, Word};
use super::{FAREWELLS, paths};
use crate::catalogue::Location;
use crate::catalogue::{Catalogue, Choice, Setting};
use crate::check::Weakness;
use crate::cli::arguments::{
    ASSIGNMENT, COMMAND, EDITS, FIELD, FIELDS, PATH, PROFILE, QUERY, REPORT, SCHEME, SETTING,
    STATEMENT, TARGET, VOCABULARY,
};
use crate::cli::commands::help::QUERY_TOPIC;
use crate::cli::console::printable;
use crate::format::Format;
use crate::interrupt::Interrupt;
use crate::model::Element;
use crate::model::Field;
use crate::query::KEYWORDS;
use crate::text::phrase;

/// The characters that come between a field's name and a value.
const OPERATORS: [char; 4] = [':', '<', '>', '='];

/// Completes lines for the catalogue at one path.
pub(super) struct Completion {
    tree: Command,
    catalogue: PathBuf,
}

/// What the end of a line could be completed to.
#[derive(Default)]
struct Offer {
    /// The end of the line that a candidate replaces, in bytes.
    length: usize,
    candidates: Vec<Pair>,
}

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
        let roles = line::roles(&self.tree, &words);
        let (Some(word), Some(&role)) = (words.last(), roles.last()) else {
            return Offer::default();
        };
        let is_first = words.len() == 1;

        if role.is_value(STATEMENT) || (!is_first && line::is_sql(typed)) {
            let name = last_part(word.raw, |c| !c.is_alphanumeric() && c != '_');
            return Offer::of(name, self.choices(Choice::SqlName), "");
        }

        match role {
            Role::Flag(command) => Offer::of(word.raw, flags(command), " "),
            _ if word.raw == "-" => match self.tree.find_subcommand(&words[0].text) {
                Some(command) => Offer::of(word.raw, flags(command), " "),
                None => Offer::default(),
            },
            Role::Subcommand(parent) => {
                let others: &[&str] = if is_first { &FAREWELLS } else { &[] };
                Offer::of(word.raw, commands(parent, others), " ")
            }
            Role::Value(argument) => self.for_value(argument, word),
            Role::Surplus => Offer::default(),
        }
    }

    /// The name that an argument's value has in help says what to offer for it.
    fn for_value(&self, argument: &Arg, word: &Word) -> Offer {
        let typed = word.raw;
        let kind = argument.get_value_names().and_then(<[_]>::first);

        match kind.map_or("", |kind| kind.as_str()) {
            PATH | "FILE" => offer_paths(word),
            FIELDS => {
                let mut columns = fields();
                columns.extend(["id", "revision"].map(String::from));
                Offer::of(last_part(typed, |c| c == ','), columns, "")
            }
            ASSIGNMENT if !typed.contains('=') => Offer::of(typed, fields(), "="),
            EDITS if !typed.contains([':', '=']) => Offer::of(typed, fields(), ""),
            QUERY | EDITS | ASSIGNMENT => self.in_query(typed.trim_start_matches('(')),
            kind => Offer::of(typed, self.names(kind, argument), " "),
        }
    }

    /// The candidates for a value that is one name.
    fn names(&self, kind: &str, argument: &Arg) -> Vec<String> {
        match kind {
            COMMAND => commands(&self.tree, &[QUERY_TOPIC]),
            FIELD => fields(),
            PROFILE => self.choices(Choice::Profile),
            REPORT => self.choices(Choice::Report),
            SCHEME | VOCABULARY => self.choices(Choice::Vocabulary),
            SETTING => Setting::ALL.map(|setting| setting.key.to_owned()).into(),
            TARGET => {
                let mut targets = self.choices(Choice::Profile);
                targets.extend(Format::ALL.map(|format| format.to_string()));
                targets
            }
            _ => {
                let values = argument.get_possible_values();
                values.iter().map(|value| value.get_name().into()).collect()
            }
        }
    }

    fn in_query(&self, clause: &str) -> Offer {
        let Some(end) = clause.find(OPERATORS) else {
            let mut names = fields();
            names.extend(KEYWORDS.map(String::from));
            return Offer::of(clause, names, ":");
        };
        let name = &clause[..end];
        let value = clause[end..].trim_start_matches(OPERATORS);

        let values = match name {
            "under" => return self.in_hierarchy(value),
            _ if is_class(name) && value.contains('/') => return self.in_hierarchy(value),
            "has" | "missing" => fields(),
            "fails" => self.choices(Choice::Profile),
            "weak" => Weakness::ALL.map(|weak| weak.name().to_owned()).into(),
            _ => match Field::find(name.trim_end_matches(['+', '-'])) {
                Some(field) => self.choices(Choice::Term(field.element)),
                None => Vec::new(),
            },
        };
        offer_values(value, values)
    }

    /// Offers a vocabulary and a slash, and then its codes.
    fn in_hierarchy(&self, typed: &str) -> Offer {
        let Some((vocabulary, words)) = typed.split_once('/') else {
            return Offer::of(typed, self.choices(Choice::Vocabulary), "/");
        };

        let codes = self.choices(Choice::Class(vocabulary));
        let classes = codes.iter().map(|code| format!("{vocabulary}/{code}"));
        let by_code = Offer::of(typed, classes.collect(), " ");
        if !by_code.candidates.is_empty() {
            return by_code;
        }

        let location = Location::new(&self.catalogue, Interrupt::default());
        let shelf = location.rulebook().unwrap_or_default().shelf;
        let terms = shelf
            .find(words, Some(vocabulary))
            .map(|found| found.terms)
            .unwrap_or_default();
        let candidates = terms.iter().map(|found| Pair {
            replacement: format!(
                "{} ",
                phrase::as_argument(&format!("{vocabulary}/{}", found.term.code))
            ),
            display: format!("{vocabulary}/{}  {}", found.term.code, found.term.label()),
        });
        Offer {
            candidates: candidates.filter(|pair| is_safe(&pair.display)).collect(),
            ..by_code
        }
    }

    /// Tab has no way to report an error. If the catalogue cannot be read, there is still what is
    /// built in.
    fn choices(&self, choice: Choice) -> Vec<String> {
        Catalogue::open(&self.catalogue)
            .and_then(|catalogue| catalogue.choices(choice))
            .unwrap_or_else(|_| choice.built_in())
    }
}

impl Offer {
    /// Offers the names that begin with `typed`, which ends the line. `ending` follows the one
    /// that is taken.
    fn of(typed: &str, names: Vec<String>, ending: &str) -> Self {
        let candidates = starting_with(typed, names).into_iter().map(|name| Pair {
            replacement: format!("{name}{ending}"),
            display: name,
        });

        Self {
            length: typed.len(),
            candidates: candidates.collect(),
        }
    }
}

/// Values are put in quotation marks if the user has opened them, or if every one needs them.
fn offer_values(typed: &str, values: Vec<String>) -> Offer {
    let values = starting_with(typed.trim_start_matches('"'), values);
    let is_quoted = typed.starts_with('"') || values.iter().all(|value| value.contains(' '));
    let quote = if is_quoted { "\"" } else { "" };

    let candidates = values.into_iter().map(|value| Pair {
        replacement: format!("{quote}{value}{quote} "),
        display: value,
    });
    Offer {
        length: typed.len(),
        candidates: candidates.collect(),
    }
}

fn offer_paths(word: &Word) -> Offer {
    let mut paths = paths::continuations(&word.text);
    paths.retain(|(path, _)| is_safe(path));
    paths.sort();

    let is_quoted = word.raw.starts_with('"');
    let candidates = paths.into_iter().map(|(path, name)| Pair {
        display: name,
        replacement: as_typed(&path, is_quoted),
    });
    Offer {
        length: word.raw.len(),
        candidates: candidates.collect(),
    }
}

/// A path as the shell reads it. A folder's is left open, so that typing can go on inside it.
fn as_typed(path: &str, is_quoted: bool) -> String {
    let mut text = if is_quoted {
        format!("\"{path}")
    } else {
        path.replace(' ', "\\ ")
    };

    if !path.ends_with('/') {
        text += if is_quoted { "\" " } else { " " };
    }
    text
}

/// The names that begin with `typed` in any letter case, in order and without repeats.
fn starting_with(typed: &str, mut names: Vec<String>) -> Vec<String> {
    let typed = typed.to_lowercase();
    names.retain(|name| name.to_lowercase().starts_with(&typed) && is_safe(name));

    names.sort();
    names.dedup();
    names
}

/// Whether a name can be put on the line as it is.
fn is_safe(name: &str) -> bool {
    !name.is_empty() && !name.contains('\n') && printable(name) == name
}

/// What follows the last boundary in `word`.
fn last_part(word: &str, is_boundary: fn(char) -> bool) -> &str {
    word.rsplit(is_boundary).next().unwrap_or(word)
}

/// Whether a name, perhaps with the sign of an assignment after it, is that of a field of classes.
fn is_class(name: &str) -> bool {
    let field = Field::find(name.trim_end_matches(['+', '-']));
    field.is_some_and(|field| field.element.is_within(Element::CLASSIFICATION))
}

fn fields() -> Vec<String> {
    Field::all().map(|field| field.name().to_owned()).collect()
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
        .filter_map(Arg::get_long)
        .map(|name| format!("--{name}"))
        .collect()
}

impl Completer for Completion {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        position: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let offer = self.offer(&line[..position]);
        Ok((position - offer.length, offer.candidates))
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
            ("report by-y", "report by-year "),
            ("help que", "help query "),
        ] {
            let offer = completion.offer(typed);
            let kept = &typed[..typed.len() - offer.length];
            let lines: Vec<String> = offer
                .candidates
                .iter()
                .map(|candidate| format!("{kept}{}", candidate.replacement))
                .collect();
            assert_eq!(lines, [completed]);
        }
    }
}
