//! A classification as records use it: a vocabulary's hierarchy, with whatever their own taxon
//! paths add to it.

use foldhash::{HashMap, HashSet};

use super::draft::DEPTH;
use super::{Vocabulary, digits};
use crate::error::{Error, NameKind, Result};
use crate::model::RecordId;
use crate::text::words;

/// One step of a path. At least one part is there.
#[derive(Clone, Copy)]
pub(crate) struct Taxon<'a> {
    pub(crate) code: Option<&'a str>,
    pub(crate) label: Option<&'a str>,
}

/// One place in a scheme.
pub(crate) struct Class {
    /// The label stands in for the code of a class that records give no id.
    pub(crate) code: String,
    pub(crate) label: String,
    /// Positions among the scheme's classes.
    pub(crate) parents: Vec<usize>,
}

/// The classes of one classification, and the records that name them.
pub(crate) struct Scheme<'v> {
    pub(crate) name: String,
    pub(crate) vocabulary: Option<&'v Vocabulary>,
    pub(crate) classes: Vec<Class>,
    /// The class of each of the vocabulary's terms, by the term's position.
    class_of_term: Vec<usize>,
    by_key: HashMap<ClassKey, usize>,
    uses: Vec<Use>,
}

/// What a class is known by, where no vocabulary's position tells.
#[derive(PartialEq, Eq, Hash)]
struct ClassKey {
    text: String,
    /// A label needs the class above it, since "Other" can be in many places. A code does not.
    above: Option<usize>,
}

/// One naming of a class by a record.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    record: RecordId,
    class: usize,
}

/// A record, with the classes that it names and all above them.
struct Membership {
    record: RecordId,
    classes: Vec<usize>,
}

impl<'v> Scheme<'v> {
    /// The name for the scheme of taxon paths that have no source.
    pub(crate) const NAMELESS: &'static str = "(no scheme)";

    pub(crate) fn new(name: &str, vocabulary: Option<&'v Vocabulary>) -> Self {
        let mut scheme = Self {
            name: name.to_owned(),
            vocabulary,
            classes: Vec::new(),
            class_of_term: Vec::new(),
            by_key: HashMap::default(),
            uses: Vec::new(),
        };
        if let Some(vocabulary) = vocabulary {
            scheme.add_terms(vocabulary);
        }
        scheme
    }

    fn add_terms(&mut self, vocabulary: &Vocabulary) {
        for term in vocabulary.terms() {
            let class = match self.by_digits(&term.code) {
                Some(class) => class,
                None => self.push(&term.code, Vec::new()),
            };
            self.classes[class].label = term.label().to_owned();
            self.class_of_term.push(class);
        }

        // Where digits narrow, the codes have placed the classes already.
        if self.digits_narrow() {
            return;
        }
        for (term, class) in vocabulary.terms().iter().zip(&self.class_of_term) {
            let parents = term.parents.iter();
            self.classes[*class].parents = parents.map(|term| self.class_of_term[*term]).collect();
        }
    }

    /// Notes that a record has this path, broadest first.
    pub(crate) fn add_path<'a>(&mut self, record: RecordId, path: impl Iterator<Item = Taxon<'a>>) {
        let mut above = None;

        for taxon in path.take(DEPTH) {
            let class = match self.listed(taxon) {
                Some(class) => class,
                None => self.learn(taxon, above),
            };
            if let Some(label) = taxon.label
                && self.classes[class].label.is_empty()
            {
                self.classes[class].label = label.to_owned();
            }

            self.uses.push(Use { record, class });
            above = Some(class);
        }
    }

    /// The class that the vocabulary has for a taxon.
    fn listed(&mut self, taxon: Taxon) -> Option<usize> {
        let vocabulary = self.vocabulary?;
        if let Some(class) = taxon.code.and_then(|code| self.by_digits(code)) {
            return Some(class);
        }

        let by_code = taxon.code.and_then(|code| vocabulary.position(code));
        let position = by_code.or_else(|| vocabulary.position(taxon.label?))?;
        Some(self.class_of_term[position])
    }

    /// The class for a taxon that is not listed. It keeps the place where it was first met, so
    /// that careless paths make no cycle.
    fn learn(&mut self, taxon: Taxon, above: Option<usize>) -> usize {
        let code = taxon.code.or(taxon.label).unwrap_or("");
        let key = if taxon.code.is_some() {
            ClassKey::of_code(code.to_lowercase())
        } else {
            ClassKey {
                text: words::key(code),
                above,
            }
        };

        let class = match self.by_key.get(&key) {
            Some(class) => *class,
            None => self.push(code, Vec::new()),
        };
        self.by_key.insert(key, class);

        if let Some(above) = above
            && self.classes[class].parents.is_empty()
            && !self.lineage(vec![above]).contains(&class)
        {
            self.classes[class].parents.push(above);
        }
        class
    }

    /// Where digits narrow, any well-formed code has a known place, listed or not.
    fn by_digits(&mut self, code: &str) -> Option<usize> {
        let key = ClassKey::of_code(self.vocabulary?.stem(code)?);
        if let Some(class) = self.by_key.get(&key) {
            return Some(*class);
        }

        let parent = digits::broader(&key.text).and_then(|stem| self.by_digits(&stem));
        let class = self.push(&digits::usual_spelling(&key.text), Vec::from_iter(parent));
        self.by_key.insert(key, class);
        Some(class)
    }

    fn digits_narrow(&self) -> bool {
        self.vocabulary
            .is_some_and(|vocabulary| vocabulary.about.digits_narrow)
    }

    fn push(&mut self, code: &str, parents: Vec<usize>) -> usize {
        self.classes.push(Class {
            code: code.to_owned(),
            label: String::new(),
            parents,
        });
        self.classes.len() - 1
    }

    /// These classes and all above them, once each.
    fn lineage(&self, mut waiting: Vec<usize>) -> Vec<usize> {
        let mut found = Vec::new();
        while let Some(class) = waiting.pop() {
            if !found.contains(&class) {
                found.push(class);
                waiting.extend(&self.classes[class].parents);
            }
        }
        found
    }

    fn memberships(&mut self) -> impl Iterator<Item = Membership> {
        self.uses.sort_unstable();
        let by_record = self.uses.chunk_by(|one, other| one.record == other.record);

        by_record.map(|uses| Membership {
            record: uses[0].record,
            classes: self.lineage(uses.iter().map(|named| named.class).collect()),
        })
    }

    /// What a taxon path gives as its source to be in this scheme.
    pub(crate) fn source(&self) -> Option<&str> {
        match self.vocabulary {
            Some(vocabulary) => Some(vocabulary.usual_name()),
            None if self.name == Self::NAMELESS => None,
            None => Some(&self.name),
        }
    }

    /// The classes that each record names, without those that are above another of them.
    pub(crate) fn narrowest_classes(&mut self) -> HashMap<RecordId, Vec<usize>> {
        self.uses.sort_unstable();
        self.uses.dedup();

        let mut by_record = HashMap::default();
        for uses in self.uses.chunk_by(|one, other| one.record == other.record) {
            let mut classes: Vec<usize> = uses.iter().map(|named| named.class).collect();
            let parents = classes
                .iter()
                .flat_map(|class| &self.classes[*class].parents);
            let above = self.lineage(parents.copied().collect());

            classes.retain(|class| !above.contains(class));
            by_record.insert(uses[0].record, classes);
        }
        by_record
    }

    /// Forgets that any other record names a class.
    pub(crate) fn keep_only(&mut self, records: &HashSet<RecordId>) {
        self.uses.retain(|named| records.contains(&named.record));
    }

    /// For each class, the number of records in or below it.
    pub(crate) fn counts(&mut self) -> Vec<u64> {
        let mut counts = vec![0; self.classes.len()];
        for membership in self.memberships() {
            for class in membership.classes {
                counts[class] += 1;
            }
        }
        counts
    }

    /// The records in or below any of `classes`, or with none given, in the scheme at all.
    pub(crate) fn records_under(&mut self, classes: Option<&[usize]>) -> Vec<RecordId> {
        let is_wanted = |membership: &Membership| match classes {
            Some(wanted) => wanted
                .iter()
                .any(|class| membership.classes.contains(class)),
            None => true,
        };

        self.memberships()
            .filter(is_wanted)
            .map(|membership| membership.record)
            .collect()
    }

    pub(crate) fn class_of_term(&self, position: usize) -> usize {
        self.class_of_term[position]
    }

    /// A key for sorting. A list's own classes come in its order, unless their codes give the
    /// order, and any others follow by code.
    pub(crate) fn rank(&self, class: usize) -> (usize, String) {
        let place = if self.digits_narrow() {
            0
        } else {
            class.min(self.class_of_term.len())
        };
        (place, words::sortable(&self.classes[class].code))
    }

    /// The classes with this code, or else with this label.
    pub(crate) fn named(&mut self, name: &str) -> Result<Vec<usize>> {
        let by_code = self.positions_where(|class| class.code.eq_ignore_ascii_case(name));
        if !by_code.is_empty() {
            return Ok(by_code);
        }

        let taxon = Taxon {
            code: Some(name),
            label: None,
        };
        if let Some(class) = self.listed(taxon) {
            return Ok(vec![class]);
        }

        let key = words::key(name);
        let by_label = self.positions_where(|class| words::key(&class.label) == key);
        if !by_label.is_empty() {
            return Ok(by_label);
        }

        let known = self
            .classes
            .iter()
            .flat_map(|class| [class.code.as_str(), &class.label]);
        let kind = NameKind::Class(self.name.clone());
        Err(Error::unknown(kind, name, known))
    }

    fn positions_where(&self, is_wanted: impl Fn(&Class) -> bool) -> Vec<usize> {
        (0..self.classes.len())
            .filter(|class| is_wanted(&self.classes[*class]))
            .collect()
    }
}

impl ClassKey {
    fn of_code(text: String) -> Self {
        Self { text, above: None }
    }
}
