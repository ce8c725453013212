//! A vocabulary in CSV: a row for each term with its parent, or a row for each path with a pair of columns a level.

use foldhash::{HashMap, HashSet};

use crate::syntax::{ParseError, Row, delimited};
use crate::text::{phrase, words};
use crate::vocabulary::{Draft, Label, Term};

const CODE: &[&str] = &["code", "id", "notation", "identifier"];
const LABEL: &[&str] = &["label", "preflabel", "name", "title", "term"];
const PARENT: &[&str] = &["parent", "broader", "parentcode", "parentid"];
const SYNONYMS: &[&str] = &["synonyms", "synonym", "altlabel"];
const DEFINITION: &[&str] = &["definition", "description"];

/// The columns that the user has named. The others are known by their usual headers.
#[derive(Default)]
pub(crate) struct Columns {
    pub(crate) code: Option<String>,
    pub(crate) label: Option<String>,
    pub(crate) parent: Option<String>,
    /// Code and label.
    pub(crate) levels: Vec<(String, String)>,
}

struct Table {
    header: Row,
    rows: Vec<Row>,
}

impl Columns {
    pub(super) fn are_named(&self) -> bool {
        self.code.is_some()
            || self.label.is_some()
            || self.parent.is_some()
            || !self.levels.is_empty()
    }
}

pub(super) fn read(text: &str, columns: &Columns) -> Result<Draft, ParseError> {
    let mut rows =
        delimited::rows(text.as_bytes(), &mut None).collect::<Result<Vec<Row>, ParseError>>()?;
    // A title above the table fills fewer cells than its header.
    let filled = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
    let header = rows
        .iter()
        .take(10)
        .position(|row| filled(row) > 1)
        .unwrap_or(0);
    let header = rows
        .drain(..rows.len().min(header + 1))
        .next_back()
        .unwrap_or_default();
    let table = Table { header, rows };
    if columns.levels.is_empty() {
        table.by_parents(columns)
    } else {
        table.by_levels(columns)
    }
}

impl Table {
    fn named(&self, name: &str) -> Result<usize, ParseError> {
        let headers = || self.header.cells.iter().map(String::as_str);
        headers()
            .position(|header| words::is_same(header, name))
            .ok_or_else(|| {
                let cause = format!(
                    "there is no column {}.{} There are {}",
                    phrase::quoted(name),
                    phrase::suggestion(name, headers()),
                    phrase::list(headers(), "and")
                );
                ParseError::at(self.header.number, cause)
            })
    }

    fn column(&self, given: &Option<String>, usual: &[&str]) -> Result<Option<usize>, ParseError> {
        let by_habit = usual.iter().find_map(|name| self.named(name).ok());
        Ok(given
            .as_deref()
            .map(|name| self.named(name))
            .transpose()?
            .or(by_habit))
    }

    /// Columns such as `label[fr]`.
    fn translations(&self) -> impl Iterator<Item = (usize, &str)> {
        self.header
            .cells
            .iter()
            .enumerate()
            .filter_map(|(position, header)| {
                let (name, tag) = header.strip_suffix(']')?.split_once('[')?;
                LABEL
                    .contains(&words::key(name).as_str())
                    .then_some((position, tag))
            })
    }

    fn by_parents(&self, columns: &Columns) -> Result<Draft, ParseError> {
        let (label, parent) = (
            self.column(&columns.label, LABEL)?,
            self.column(&columns.parent, PARENT)?,
        );
        let (synonyms, definition) = (
            self.column(&None, SYNONYMS)?,
            self.column(&None, DEFINITION)?,
        );
        let code = self.column(&columns.code, CODE)?.or(label).ok_or_else(|| {
            let headers = phrase::shortened(&phrase::list(&self.header.cells, "and"), 400);
            ParseError::at(
                self.header.number,
                format!(
                    "name the columns with --code and --label, or with --level for each level. There are {headers}"
                ),
            )
        })?;
        let mut draft = Draft::default();
        for row in &self.rows {
            let cell = |column: Option<usize>| column.and_then(|column| row.cell(column));
            let several = |column: Option<usize>| {
                cell(column)
                    .into_iter()
                    .flat_map(|text| text.split(['|', ';']))
                    .map(str::trim)
                    .filter(|part| !part.is_empty())
            };
            let code = row
                .cell(code)
                .ok_or_else(|| ParseError::at(row.number, "this row has no code"))?;
            let translated = self.translations().filter_map(|(column, tag)| {
                Some(Label {
                    language: Some(tag.to_owned()),
                    ..Label::plain(row.cell(column)?, false)
                })
            });
            let labels = cell(label)
                .map(|text| Label::plain(text, false))
                .into_iter()
                .chain(translated)
                .chain(several(synonyms).map(|text| Label::plain(text, true)));
            draft.add(
                Term {
                    code: code.to_owned(),
                    labels: labels.collect(),
                    definition: cell(definition).map(str::to_owned),
                    ..Term::default()
                },
                Some(row.number),
            );
            several(parent).for_each(|parent| draft.place(code, parent, Some(row.number)));
        }
        Ok(draft)
    }

    /// A broader term recurs on many rows, and must be the same each time.
    fn by_levels(&self, columns: &Columns) -> Result<Draft, ParseError> {
        let pairs = columns
            .levels
            .iter()
            .map(|(code, label)| (code, label))
            .chain(
                columns
                    .code
                    .as_ref()
                    .map(|code| (code, columns.label.as_ref().unwrap_or(code))),
            );
        let mut levels = pairs
            .map(|(code, label)| Ok((self.named(code)?, self.named(label)?)))
            .collect::<Result<Vec<_>, ParseError>>()?;
        levels.sort_by_cached_key(|(code, _)| {
            self.rows
                .iter()
                .filter_map(|row| row.cell(*code))
                .collect::<HashSet<_>>()
                .len()
        });
        let (mut draft, mut known) = (Draft::default(), HashMap::default());
        for row in &self.rows {
            let mut above = None;
            for (code, label) in levels
                .iter()
                .filter_map(|(code, label)| Some((row.cell(*code)?, row.cell(*label))))
            {
                if above == Some(code) {
                    continue;
                }
                if known.insert(code, label) != Some(label) {
                    let labels = label
                        .map(|label| Label::plain(label, false))
                        .into_iter()
                        .collect();
                    draft.add(
                        Term {
                            code: code.to_owned(),
                            labels,
                            ..Term::default()
                        },
                        Some(row.number),
                    );
                }
                above
                    .replace(code)
                    .into_iter()
                    .for_each(|parent| draft.place(code, parent, Some(row.number)));
            }
        }
        Ok(draft)
    }
}
