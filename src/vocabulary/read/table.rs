//! A vocabulary in CSV. Either each row is a term with its parent, or each row is a path with a
//! pair of columns for each level.

use foldhash::{HashMap, HashSet};

use crate::remedy::Remedy;
use crate::syntax::{ParseError, Row, delimited};
use crate::text::{phrase, words};
use crate::vocabulary::{Draft, Label, Term};

const CODE: &[&str] = &["code", "id", "notation", "identifier"];
const LABEL: &[&str] = &["label", "preflabel", "name", "title", "term"];
const PARENT: &[&str] = &["parent", "broader", "parentcode", "parentid"];
const SYNONYMS: &[&str] = &["synonyms", "synonym", "altlabel"];
const DEFINITION: &[&str] = &["definition", "description"];

/// The header is among this many first rows.
const HEADER_ROWS: usize = 10;

/// The columns that the user has named. The others are known by their usual headers.
#[derive(Default)]
pub(crate) struct Columns {
    pub(crate) code: Option<String>,
    pub(crate) label: Option<String>,
    pub(crate) parent: Option<String>,
    /// The headers of each level's code and label.
    pub(crate) levels: Vec<(String, String)>,
}

/// A header, and the rows below it.
struct Table {
    header: Row,
    rows: Vec<Row>,
}

/// Where the parts of a term are, in a table with a row for each term.
struct Layout<'t> {
    code: usize,
    label: Option<usize>,
    parent: Option<usize>,
    synonyms: Option<usize>,
    definition: Option<usize>,
    translations: Vec<Translation<'t>>,
}

/// A column such as `label[fr]`.
struct Translation<'t> {
    column: usize,
    language: &'t str,
}

/// The two columns of one level, in a table with a row for each path.
struct Level {
    code: usize,
    label: usize,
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
    let rows = delimited::rows(text.as_bytes(), &mut None).collect::<Result<_, _>>()?;
    let table = Table::new(rows);

    if columns.levels.is_empty() {
        table.by_parents(columns)
    } else {
        table.by_levels(columns)
    }
}

impl Table {
    /// A title above the table fills one cell, so the header is the first row that fills more.
    fn new(mut rows: Vec<Row>) -> Self {
        // A table that is copied from Markdown brings its fences along.
        let is_fence = |row: &Row| matches!(&row.cells[..], [only] if only.starts_with("```"));
        rows.retain(|row| !is_fence(row));

        let is_wide = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
        let above = rows.iter().take(HEADER_ROWS).position(is_wide);

        let mut rows = rows.into_iter().skip(above.unwrap_or(0));
        Self {
            header: rows.next().unwrap_or_default(),
            rows: rows.collect(),
        }
    }

    fn headers(&self) -> impl Iterator<Item = &str> {
        self.header.cells.iter().map(String::as_str)
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.headers()
            .position(|header| words::is_same(header, name))
    }

    /// The column that the user named, which must be there.
    fn named(&self, name: &str) -> Result<usize, ParseError> {
        self.position(name).ok_or_else(|| {
            let cause = format!(
                "there is no column {}.{} There are {}",
                phrase::quoted(name),
                phrase::suggestion(name, self.headers()),
                phrase::list(self.headers(), "and")
            );
            ParseError::at(self.header.number, cause)
        })
    }

    fn usual(&self, names: &[&str]) -> Option<usize> {
        names.iter().find_map(|name| self.position(name))
    }

    fn named_or_usual(
        &self,
        given: Option<&str>,
        usual: &[&str],
    ) -> Result<Option<usize>, ParseError> {
        match given {
            Some(name) => self.named(name).map(Some),
            None => Ok(self.usual(usual)),
        }
    }

    fn translations(&self) -> Vec<Translation<'_>> {
        let mut translations = Vec::new();
        for (column, header) in self.headers().enumerate() {
            if let Some(header) = header.strip_suffix(']')
                && let Some((name, language)) = header.split_once('[')
                && LABEL.contains(&words::key(name).as_str())
            {
                translations.push(Translation { column, language });
            }
        }
        translations
    }

    fn layout(&self, columns: &Columns) -> Result<Layout<'_>, ParseError> {
        let label = self.named_or_usual(columns.label.as_deref(), LABEL)?;
        let parent = self.named_or_usual(columns.parent.as_deref(), PARENT)?;
        let code = self.named_or_usual(columns.code.as_deref(), CODE)?;

        let Some(code) = code.or(label) else {
            let headers = phrase::shortened(&phrase::list(self.headers(), "and"), 400);
            let cause = format!("no column is known to hold codes or labels. There are {headers}");
            let error = ParseError::at(self.header.number, cause);
            return Err(error.with_remedy(Remedy::NameVocabularyColumns));
        };

        Ok(Layout {
            code,
            label,
            parent,
            synonyms: self.usual(SYNONYMS),
            definition: self.usual(DEFINITION),
            translations: self.translations(),
        })
    }

    fn by_parents(&self, columns: &Columns) -> Result<Draft, ParseError> {
        let layout = self.layout(columns)?;
        let mut draft = Draft::default();

        for row in &self.rows {
            let Some(code) = row.cell(layout.code) else {
                return Err(ParseError::at(row.number, "this row has no code"));
            };

            let term = Term {
                code: code.to_owned(),
                labels: layout.labels(row),
                definition: cell(row, layout.definition).map(str::to_owned),
                ..Term::default()
            };
            draft.add(term, Some(row.number));

            for parent in several(row, layout.parent) {
                draft.place(code, parent, Some(row.number));
            }
        }
        Ok(draft)
    }

    /// The levels, broadest first. A broader level has fewer different codes.
    fn levels(&self, columns: &Columns) -> Result<Vec<Level>, ParseError> {
        let level = |code: &str, label: &str| {
            Ok(Level {
                code: self.named(code)?,
                label: self.named(label)?,
            })
        };

        let mut levels = Vec::new();
        for (code, label) in &columns.levels {
            levels.push(level(code, label)?);
        }
        if let Some(code) = &columns.code {
            levels.push(level(code, columns.label.as_ref().unwrap_or(code))?);
        }

        levels.sort_by_cached_key(|level| {
            let codes = self.rows.iter().filter_map(|row| row.cell(level.code));
            codes.collect::<HashSet<_>>().len()
        });
        Ok(levels)
    }

    fn by_levels(&self, columns: &Columns) -> Result<Draft, ParseError> {
        let levels = self.levels(columns)?;
        let mut draft = Draft::default();
        let mut known_labels = HashMap::default();

        for row in &self.rows {
            let mut above = None;

            for level in &levels {
                let Some(code) = row.cell(level.code) else {
                    continue;
                };
                if above == Some(code) {
                    continue;
                }

                // A broader term recurs on many rows. With another label it is added again, so
                // that the draft refuses its code as given twice.
                let label = row.cell(level.label);
                if known_labels.insert(code, label) != Some(label) {
                    let term = Term {
                        code: code.to_owned(),
                        labels: Vec::from_iter(label.map(|text| Label::plain(text, false))),
                        ..Term::default()
                    };
                    draft.add(term, Some(row.number));
                }

                if let Some(parent) = above {
                    draft.place(code, parent, Some(row.number));
                }
                above = Some(code);
            }
        }
        Ok(draft)
    }
}

impl Layout<'_> {
    fn labels(&self, row: &Row) -> Vec<Label> {
        let mut labels = Vec::new();
        if let Some(text) = cell(row, self.label) {
            labels.push(Label::plain(text, false));
        }

        for translation in &self.translations {
            if let Some(text) = row.cell(translation.column) {
                labels.push(Label {
                    text: text.to_owned(),
                    language: Some(translation.language.to_owned()),
                    is_synonym: false,
                });
            }
        }

        for synonym in several(row, self.synonyms) {
            labels.push(Label::plain(synonym, true));
        }
        labels
    }
}

fn cell(row: &Row, column: Option<usize>) -> Option<&str> {
    row.cell(column?)
}

/// The values of a cell that may hold a list.
fn several(row: &Row, column: Option<usize>) -> impl Iterator<Item = &str> {
    let text = cell(row, column).unwrap_or("");
    text.split(['|', ';'])
        .map(str::trim)
        .filter(|part| !part.is_empty())
}
