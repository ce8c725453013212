//! Where records stand in classification schemes and vocabularies.

use foldhash::HashMap;
use rusqlite::Row;

use super::Store;
use super::compile::values;
use crate::error::{Error, Result};
use crate::model::{Element, RecordId, Shape};
use crate::text::{phrase, words};
use crate::vocabulary::{Scheme, Shelf, Taxon, Vocabulary};

/// What taxon paths with no source go by.
const NAMELESS: &str = "(no scheme)";

/// A taxon's code and label.
type Step = (Option<String>, Option<String>);

impl Store {
    /// Every scheme that a taxon path is in.
    pub(crate) fn schemes<'v>(&self, shelf: &'v Shelf) -> Result<Vec<Scheme<'v>>> {
        let (mut schemes, mut by_source, mut by_key) =
            (Vec::new(), HashMap::default(), HashMap::default());
        self.each_path(|record, source, steps| {
            let by_address = steps
                .iter()
                .find_map(|(code, _)| shelf.by_address(code.as_deref()?));
            let source = by_address.map_or(source, |vocabulary| &vocabulary.about.name);
            let position = by_source.get(source).copied().unwrap_or_else(|| {
                let vocabulary = by_address.or_else(|| shelf.claimed(Element::TAXON_ID, source));
                let name = vocabulary.map_or(source, |vocabulary| &vocabulary.about.name);
                let position = *by_key.entry(words::key(name)).or_insert(schemes.len());
                schemes.extend((position == schemes.len()).then(|| Scheme::new(name, vocabulary)));
                *by_source.entry(source.to_owned()).or_insert(position)
            });
            schemes[position].add_path(
                record,
                steps.iter().map(|(code, label)| Taxon {
                    code: code.as_deref(),
                    label: label.as_deref(),
                }),
            );
        })?;
        Ok(schemes)
    }

    /// A scheme that records use, or any vocabulary, with the records that use its terms in any element.
    pub(crate) fn scheme<'v>(&self, shelf: &'v Shelf, name: &str) -> Result<Scheme<'v>> {
        let mut schemes = self.schemes(shelf)?;
        let vocabulary = shelf
            .get(name)
            .or_else(|| shelf.claimed(Element::TAXON_ID, name));
        let name = vocabulary.map_or(name, |vocabulary| &vocabulary.about.name);
        let mut scheme = match (
            schemes
                .iter()
                .position(|scheme| words::is_same(&scheme.name, name)),
            vocabulary,
        ) {
            (Some(position), _) => schemes.swap_remove(position),
            (None, Some(_)) => Scheme::new(name, vocabulary),
            (None, None) => {
                let known = schemes
                    .iter()
                    .map(|scheme| scheme.name.as_str())
                    .chain(shelf.all().map(|list| list.about.name.as_str()));
                let suggestion = phrase::suggestion(name, known);
                return Err(Error::Request(format!(
                    "there is no scheme {}.{suggestion} `browse` lists those in use",
                    phrase::quoted(name)
                )));
            }
        };
        vocabulary
            .into_iter()
            .try_for_each(|vocabulary| self.add_values(vocabulary, &mut scheme))?;
        Ok(scheme)
    }

    fn each_path(&self, mut take: impl FnMut(RecordId, &str, &[Step])) -> Result<()> {
        let mut statement = self.connection.prepare(&format!(
            "SELECT taxon.record, taxon.parent, scheme, code, entry FROM taxon
             CROSS JOIN taxon_path ON taxon_path.record = taxon.record AND taxon_path.node = taxon.parent
             WHERE coalesce(code, entry) NOT NULL{} ORDER BY taxon.record, taxon.node",
            self.visibility("taxon.record")
        ))?;
        let (mut rows, mut path, mut source, mut steps) =
            (statement.query([])?, (0, 0), None::<String>, Vec::new());
        loop {
            let row = rows.next()?;
            let next: Option<(i64, i64)> = row
                .map(|row| Ok::<_, Error>((row.get(0)?, row.get(1)?)))
                .transpose()?;
            if next != Some(path) && !steps.is_empty() {
                take(
                    RecordId(path.0),
                    source.as_deref().unwrap_or(NAMELESS),
                    &std::mem::take(&mut steps),
                );
            }
            let Some((row, next)) = row.zip(next) else {
                return Ok(());
            };
            (path, source) = (next, row.get(2)?);
            steps.push((row.get(3)?, row.get(4)?));
        }
    }

    fn add_values(&self, vocabulary: &Vocabulary, scheme: &mut Scheme) -> Result<()> {
        let mut add = |row: &Row| {
            let (record, text): (i64, String) = (row.get(0)?, row.get(1)?);
            // A language is listed without its country.
            let term = vocabulary
                .term(&text)
                .or_else(|| vocabulary.term(text.split_once(['-', ';'])?.0));
            scheme.add_path(
                RecordId(record),
                term.map(|term| Taxon {
                    code: Some(&term.code),
                    label: None,
                })
                .into_iter(),
            );
            Ok::<_, Error>(())
        };
        let mut linked = self
            .connection
            .prepare("SELECT record, code FROM terms WHERE vocabulary = ?")?;
        linked
            .query_and_then([&vocabulary.about.name], &mut add)?
            .collect::<Result<()>>()?;
        for element in vocabulary
            .about
            .elements
            .iter()
            .filter(|element| element.shape() != Shape::Term)
        {
            let sql = values((*element).into(), |column| format!("record, {column}"), "1");
            self.connection
                .prepare(&sql)?
                .query_and_then([], &mut add)?
                .collect::<Result<()>>()?;
        }
        Ok(())
    }
}
