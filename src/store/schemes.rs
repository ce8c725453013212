//! Where records stand in classification schemes and vocabularies.

use foldhash::{HashMap, HashSet};
use rusqlite::Params;

use super::Store;
use super::values::values;
use crate::error::{Error, NameKind, Result};
use crate::model::{Element, RecordId, Shape};
use crate::text::words;
use crate::vocabulary::{Scheme, Shelf, Taxon, Vocabulary};

/// One taxon path of one record.
struct Path {
    record: RecordId,
    node: i64,
    /// The node of its classification.
    parent: i64,
    source: Option<String>,
    steps: Vec<Step>,
}

/// A taxon.
#[derive(PartialEq, Eq, Hash)]
struct Step {
    code: Option<String>,
    label: Option<String>,
}

/// The schemes that have been met so far.
struct Schemes<'v> {
    shelf: &'v Shelf,
    all: Vec<Scheme<'v>>,
    /// The position of a scheme, by each spelling of its source.
    by_source: HashMap<String, usize>,
    /// The position of a scheme, by the key of its name.
    by_key: HashMap<String, usize>,
}

impl Store {
    /// Every scheme that a taxon path is in.
    pub(crate) fn schemes<'v>(&self, shelf: &'v Shelf) -> Result<Vec<Scheme<'v>>> {
        let mut schemes = Schemes {
            shelf,
            all: Vec::new(),
            by_source: HashMap::default(),
            by_key: HashMap::default(),
        };

        self.each_path(|path| schemes.add(&path))?;
        Ok(schemes.all)
    }

    /// A scheme that records use, or any vocabulary, with the records that use its terms in any
    /// element.
    pub(crate) fn scheme<'v>(&self, shelf: &'v Shelf, name: &str) -> Result<Scheme<'v>> {
        let vocabulary = shelf
            .get(name)
            .or_else(|| shelf.claimed(Element::TAXON_ID, name));
        let name = vocabulary.map_or(name, |vocabulary| &vocabulary.about.name);

        let mut in_use = self.schemes(shelf)?;
        let position = in_use
            .iter()
            .position(|scheme| words::is_same(&scheme.name, name));

        let mut scheme = match position {
            Some(position) => in_use.swap_remove(position),
            None if vocabulary.is_some() => Scheme::new(name, vocabulary),
            None => {
                let used = in_use.iter().map(|scheme| scheme.name.as_str());
                let unused = shelf.all().map(|list| list.about.name.as_str());
                return Err(Error::unknown(NameKind::Scheme, name, used.chain(unused)));
            }
        };

        if let Some(vocabulary) = vocabulary {
            self.add_values(vocabulary, &mut scheme)?;
        }
        Ok(scheme)
    }

    /// The first record to have each taxon path under each purpose.
    pub(super) fn first_with_each_path(&self) -> Result<Vec<RecordId>> {
        let mut statement = self
            .connection
            .prepare("SELECT record, node, purpose FROM classification")?;
        let purposes: HashMap<(i64, i64), Option<i64>> = statement
            .query_and_then([], |row| Ok(((row.get(0)?, row.get(1)?), row.get(2)?)))?
            .collect::<Result<_>>()?;

        let mut met = HashSet::default();
        let mut firsts = Vec::new();
        self.each_path(|path| {
            let purpose = purposes.get(&(path.record.0, path.parent));
            if met.insert((purpose, path.source, path.steps)) {
                firsts.push(path.record);
            }
        })?;
        Ok(firsts)
    }

    fn each_path(&self, mut take: impl FnMut(Path)) -> Result<()> {
        let visibility = self.visibility("taxon.record");
        let mut statement = self.connection.prepare(&format!(
            "SELECT taxon.record, taxon.parent, scheme, code, entry, taxon_path.parent FROM taxon
             CROSS JOIN taxon_path
                 ON taxon_path.record = taxon.record AND taxon_path.node = taxon.parent
             WHERE coalesce(code, entry) NOT NULL{visibility}
             ORDER BY taxon.record, taxon.node"
        ))?;
        let mut rows = statement.query([])?;

        let mut current: Option<Path> = None;
        while let Some(row) = rows.next()? {
            let record = RecordId(row.get(0)?);
            let node = row.get(1)?;
            let step = Step {
                code: row.get(3)?,
                label: row.get(4)?,
            };

            if let Some(path) = &mut current
                && path.record == record
                && path.node == node
            {
                path.steps.push(step);
                continue;
            }

            let next = Path {
                record,
                node,
                parent: row.get(5)?,
                source: row.get(2)?,
                steps: vec![step],
            };
            if let Some(finished) = current.replace(next) {
                take(finished);
            }
        }

        if let Some(last) = current {
            take(last);
        }
        Ok(())
    }

    /// Adds the uses of a vocabulary's terms outside classifications.
    fn add_values(&self, vocabulary: &Vocabulary, scheme: &mut Scheme) -> Result<()> {
        let linked = "SELECT record, code FROM terms WHERE vocabulary = ?";
        self.add_selected(linked, [&vocabulary.about.name], vocabulary, scheme)?;

        // A language or a media type is kept as text, and so has no link to its term.
        for element in &vocabulary.about.elements {
            if element.shape() != Shape::Term {
                let sql = values((*element).into(), |column| format!("record, {column}"), "1");
                self.add_selected(&sql, [], vocabulary, scheme)?;
            }
        }
        Ok(())
    }

    /// `sql` selects records, each with a text that may be a term.
    fn add_selected(
        &self,
        sql: &str,
        parameters: impl Params,
        vocabulary: &Vocabulary,
        scheme: &mut Scheme,
    ) -> Result<()> {
        let mut statement = self.connection.prepare(sql)?;
        let mut rows = statement.query(parameters)?;

        while let Some(row) = rows.next()? {
            let text: String = row.get(1)?;

            // A language is listed without its country.
            let term = vocabulary
                .term(&text)
                .or_else(|| vocabulary.term(text.split_once(['-', ';'])?.0));
            let taxon = term.map(|term| Taxon {
                code: Some(&term.code),
                label: None,
            });
            scheme.add_path(RecordId(row.get(0)?), taxon.into_iter());
        }
        Ok(())
    }
}

impl Schemes<'_> {
    fn add(&mut self, path: &Path) {
        let taxa = path.steps.iter().map(|step| Taxon {
            code: step.code.as_deref(),
            label: step.label.as_deref(),
        });

        let position = self.position_for(path);
        self.all[position].add_path(path.record, taxa);
    }

    /// The position of a path's scheme, which is added if it is new.
    fn position_for(&mut self, path: &Path) -> usize {
        let shelf = self.shelf;

        // A code that is an address says more surely than the source which scheme it is in.
        let by_address = path
            .steps
            .iter()
            .find_map(|step| shelf.by_address(step.code.as_deref()?));
        let source = match by_address {
            Some(vocabulary) => &vocabulary.about.name,
            None => path.source.as_deref().unwrap_or(Scheme::NAMELESS),
        };
        if let Some(position) = self.by_source.get(source) {
            return *position;
        }

        let vocabulary = by_address.or_else(|| shelf.claimed(Element::TAXON_ID, source));
        let name = vocabulary.map_or(source, |vocabulary| &vocabulary.about.name);
        let position = *self.by_key.entry(words::key(name)).or_insert_with(|| {
            self.all.push(Scheme::new(name, vocabulary));
            self.all.len() - 1
        });

        self.by_source.insert(source.to_owned(), position);
        position
    }
}
