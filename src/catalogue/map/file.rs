//! Mappings from a file: a sheet that lomcat wrote, a table of two columns, or SKOS.

use std::path::Path;

use foldhash::HashMap;

use super::MapOptions;
use crate::catalogue::{Catalogue, rules};
use crate::edit::cell;
use crate::edit::mapping::{Goals, mappable_field};
use crate::error::{Error, Result};
use crate::files;
use crate::format::{self, sheet};
use crate::model::Field;
use crate::syntax::decode::read_text;
use crate::syntax::rdf::local_name;
use crate::syntax::{ParseError, Row, delimited};
use crate::text::phrase;
use crate::vocabulary::mapping::{Mapping, MappingKey};
use crate::vocabulary::read::{self, MatchStatement, MatchedConcept, Relation};

/// What a file of mappings holds.
#[derive(Default)]
pub(crate) struct MappingFile {
    pub(crate) mappings: Vec<Mapping>,
    /// The rows that cannot be used, each with its place and cause.
    pub(crate) refusals: Vec<String>,
    /// How many rows have no target.
    pub(crate) undecided: u64,
    /// How many SKOS matches are with concepts of no list that is being mapped to.
    pub(crate) elsewhere: u64,
}

/// The columns of a table that matter.
struct Layout {
    field: Option<usize>,
    value: usize,
    target: usize,
    /// A sheet of lomcat's own has a row for each value as it is written, and needs no other names.
    is_published: bool,
}

impl Layout {
    /// Two columns under any headers, or none.
    const PUBLISHED: Self = Self {
        field: None,
        value: 0,
        target: 1,
        is_published: true,
    };

    /// The layout that a row gives, if it has the headers that lomcat writes.
    fn named_in(row: &Row) -> Option<Self> {
        let column = |name: &str| {
            let mut headers = row.cells.iter();
            headers.position(|header| header.eq_ignore_ascii_case(name))
        };

        Some(Self {
            field: column("field"),
            value: column("value")?,
            target: column("target")?,
            is_published: false,
        })
    }
}

/// A file that is being read.
struct Reading<'a, 'p> {
    path: &'a Path,
    goals: &'a Goals<'p>,
    file: MappingFile,
    /// Where each value stands among the mappings.
    positions: HashMap<MappingKey, usize>,
    /// Mappings of the names that a concept may go by. They give way to any that is stated.
    by_other_names: Vec<Mapping>,
}

impl Catalogue {
    /// Reads mappings, and changes nothing.
    pub(crate) fn read_mappings(&self, path: &Path, options: &MapOptions) -> Result<MappingFile> {
        let unreadable = |error: ParseError| Error::Request(rules::placed(&error, path));

        self.with_goals(options, |goals| {
            let mut reading = Reading {
                path,
                goals,
                file: MappingFile::default(),
                positions: HashMap::default(),
                by_other_names: Vec::new(),
            };

            let file = files::open(path).map_err(Error::at(path))?;
            if let Ok(Some(kind)) = format::workbook_kind(&file) {
                reading.take_table(&sheet::first_sheet(file, kind).map_err(unreadable)?);
            } else {
                let text = read_text(path)?;
                match read::matches(&text).map_err(unreadable)? {
                    Some(statements) => reading.take_statements(&statements),
                    None => {
                        let mut remark = None;
                        let rows = delimited::rows(text.as_bytes(), &mut remark);
                        let rows: Result<Vec<Row>, _> = rows.collect();
                        reading.take_table(&rows.map_err(unreadable)?);
                    }
                }
            }
            reading.finish()
        })
    }
}

impl Reading<'_, '_> {
    fn take_table(&mut self, rows: &[Row]) {
        // A person may have put a title or a note above the header.
        let mut numbered = rows.iter().enumerate();
        let headed = numbered.find_map(|(index, row)| Some((index, Layout::named_in(row)?)));
        let (start, layout) = headed.unwrap_or((0, Layout::PUBLISHED));

        let Some((first, others)) = rows[start..].split_first() else {
            return;
        };

        // A first row that is no mapping is a header, unless it has an address as the others do.
        let has_address = first.cells.iter().any(|text| text.contains("://"));
        let is_header = !layout.is_published
            || (!has_address && !others.is_empty() && self.mapping_in(first, &layout).is_err());

        for row in if is_header { others } else { rows } {
            match self.mapping_in(row, &layout) {
                Ok(Some(mapping)) => {
                    if layout.is_published {
                        self.add_other_names(&mapping, &[]);
                    }
                    self.add(mapping, row.number);
                }
                Ok(None) => self.file.undecided += 1,
                Err(error) => self.refuse(row.number, error.to_string()),
            }
        }
    }

    fn mapping_in(&self, row: &Row, layout: &Layout) -> Result<Option<Mapping>> {
        let text_in = |column| row.cell(column).map(cell::unprotect);
        let mut value = text_in(layout.value);
        let mut target = text_in(layout.target);

        // Tables that are kept by hand have spaces here and there where a tab was meant.
        if target.is_none()
            && let Some((left, right)) = value.and_then(|text| text.rsplit_once(' '))
            && layout.is_published
            && right.contains("://")
        {
            value = Some(left.trim_end());
            target = Some(right);
        }

        let Some(target) = target else {
            return Ok(None);
        };
        let Some(value) = value else {
            return Err(Error::Request(
                "the row has a target but no value".to_owned(),
            ));
        };
        let field: Option<Field> = layout
            .field
            .and_then(text_in)
            .map(mappable_field)
            .transpose()?;
        self.goals.mapping(field, value, target).map(Some)
    }

    /// A concept can stand for one that is the same, close or broader, whichever side it is on.
    fn take_statements(&mut self, statements: &[MatchStatement]) {
        for statement in statements {
            let MatchStatement {
                subject,
                object,
                relation,
                ..
            } = statement;
            let forwards = (*relation != Relation::Narrower).then_some((subject, object));
            let backwards = (*relation != Relation::Broader).then_some((object, subject));

            let mut directions = forwards.into_iter().chain(backwards);
            let found = directions.find_map(|(from, to)| Some((from, self.between(from, to)?)));
            let Some((from, mapping)) = found else {
                self.file.elsewhere += 1;
                continue;
            };

            // The closest matches come first, and a concept with several keeps the first.
            if !self.positions.contains_key(&mapping.key()) {
                self.add_other_names(&mapping, &from.labels);
                self.add(mapping, statement.line.unwrap_or(0));
            }
        }
    }

    fn between(&self, from: &MatchedConcept, to: &MatchedConcept) -> Option<Mapping> {
        // A list with addresses of its own has said which concepts are its terms.
        let list = self.goals.checker.shelf.by_address(&to.address)?;
        if !self.goals.allow(list) {
            return None;
        }
        self.goals.mapping(None, &from.address, &to.address).ok()
    }

    fn add(&mut self, mapping: Mapping, line: u64) {
        let mappings = &mut self.file.mappings;
        let position = *self
            .positions
            .entry(mapping.key())
            .or_insert(mappings.len());
        let Some(earlier) = mappings.get_mut(position) else {
            mappings.push(mapping);
            return;
        };

        if mapping.is_of_class() {
            for target in mapping.targets {
                if !earlier.targets.contains(&target) {
                    earlier.targets.push(target);
                }
            }
        } else if earlier.targets != mapping.targets {
            let cause = format!(
                "an earlier row maps {} to {}",
                phrase::quoted(&mapping.value),
                phrase::quoted(&cell::join(&earlier.target_texts()))
            );
            self.refuse(line, cause);
        }
    }

    /// Records hold a concept by its address, but as often by its label or the address's last part.
    fn add_other_names(&mut self, mapping: &Mapping, labels: &[String]) {
        let mut names: Vec<&str> = labels.iter().map(String::as_str).collect();
        let last_part = local_name(&mapping.value);
        if mapping.value.contains("://") && !last_part.contains(|c: char| c.is_ascii_digit()) {
            names.push(last_part);
        }

        self.by_other_names
            .extend(names.into_iter().map(|name| Mapping {
                value: name.to_owned(),
                ..mapping.clone()
            }));
    }

    fn refuse(&mut self, line: u64, cause: String) {
        let fault = ParseError::at(line, cause);
        self.file.refusals.push(rules::placed(&fault, self.path));
    }

    fn finish(mut self) -> Result<MappingFile> {
        // A name that two concepts share could mean either, so it is mapped to neither.
        let mut meanings: HashMap<MappingKey, Option<Mapping>> = HashMap::default();
        for mapping in self.by_other_names {
            let meaning = meanings
                .entry(mapping.key())
                .or_insert(Some(mapping.clone()));
            meaning.take_if(|first| first.targets != mapping.targets);
        }
        meanings.retain(|key, _| !self.positions.contains_key(key));
        self.file.mappings.extend(meanings.into_values().flatten());

        let file = self.file;
        if file.mappings.is_empty()
            && file.refusals.is_empty()
            && file.undecided + file.elsewhere == 0
        {
            return Err(Error::Request(format!(
                "{} holds no mappings. They are rows with a value and a target, or SKOS matches",
                self.path.display()
            )));
        }
        Ok(file)
    }
}
