//! A classification as records use it: a vocabulary's hierarchy, with whatever their own taxon paths add to it.

use foldhash::HashMap;

use super::draft::DEPTH;
use super::{Vocabulary, digits};
use crate::error::{Error, Result};
use crate::model::RecordId;
use crate::text::{phrase, words};

/// One step of a path. At least one part is there.
#[derive(Clone, Copy)]
pub(crate) struct Taxon<'a> {
    pub(crate) code: Option<&'a str>,
    pub(crate) label: Option<&'a str>,
}

pub(crate) struct Class {
    /// The label, for a class that records give no id.
    pub(crate) code: String,
    pub(crate) label: String,
    pub(crate) parents: Vec<usize>,
}

pub(crate) struct Scheme<'v> {
    pub(crate) name: String,
    pub(crate) vocabulary: Option<&'v Vocabulary>,
    pub(crate) classes: Vec<Class>,
    /// By the vocabulary's positions.
    class_of_term: Vec<usize>,
    /// A code, or else a label with the class above it, since "Other" can be in many places.
    by_key: HashMap<(String, Option<usize>), usize>,
    uses: Vec<(RecordId, usize)>,
}

impl<'v> Scheme<'v> {
    pub(crate) fn new(name: &str, vocabulary: Option<&'v Vocabulary>) -> Self {
        let (classes, class_of_term, uses) = (Vec::new(), Vec::new(), Vec::new());
        let mut scheme = Self {
            name: name.to_owned(),
            vocabulary,
            classes,
            class_of_term,
            by_key: HashMap::default(),
            uses,
        };
        let terms = vocabulary.map_or(&[][..], Vocabulary::terms);
        for term in terms {
            let class = scheme
                .by_digits(&term.code)
                .unwrap_or_else(|| scheme.push(&term.code, Vec::new()));
            term.label().clone_into(&mut scheme.classes[class].label);
            scheme.class_of_term.push(class);
        }
        for (term, class) in terms
            .iter()
            .zip(&scheme.class_of_term)
            .filter(|_| !vocabulary.is_some_and(|list| list.about.digits_narrow))
        {
            scheme.classes[*class].parents = term
                .parents
                .iter()
                .map(|parent| scheme.class_of_term[*parent])
                .collect();
        }
        scheme
    }

    /// Notes that a record has this path, broadest first.
    pub(crate) fn add_path<'a>(&mut self, record: RecordId, path: impl Iterator<Item = Taxon<'a>>) {
        let mut above = None;
        for taxon in path.take(DEPTH) {
            let class = self
                .listed(taxon)
                .unwrap_or_else(|| self.learn(taxon, above));
            if self.classes[class].label.is_empty() {
                taxon
                    .label
                    .unwrap_or("")
                    .clone_into(&mut self.classes[class].label);
            }
            self.uses.push((record, class));
            above = Some(class);
        }
    }

    fn listed(&mut self, taxon: Taxon) -> Option<usize> {
        let vocabulary = self.vocabulary?;
        let by_digits = taxon.code.and_then(|code| self.by_digits(code));
        by_digits.or_else(|| {
            Some(
                self.class_of_term[[taxon.code, taxon.label]
                    .into_iter()
                    .flatten()
                    .find_map(|text| vocabulary.position(text))?],
            )
        })
    }

    /// A class keeps the place where it was first met, so that careless paths make no cycle.
    fn learn(&mut self, taxon: Taxon, above: Option<usize>) -> usize {
        let code = taxon.code.or(taxon.label).unwrap_or("");
        let key = if taxon.code.is_some() {
            (code.to_lowercase(), None)
        } else {
            (words::key(code), above)
        };
        let class = self
            .by_key
            .get(&key)
            .copied()
            .unwrap_or_else(|| self.push(code, Vec::new()));
        self.by_key.insert(key, class);
        if let Some(above) = above.filter(|_| self.classes[class].parents.is_empty())
            && !self.lineage([above]).contains(&class)
        {
            self.classes[class].parents.push(above);
        }
        class
    }

    /// Any well-formed code has a known place, listed or not.
    fn by_digits(&mut self, code: &str) -> Option<usize> {
        let key = (
            digits::stem(code)
                .filter(|_| self.vocabulary.is_some_and(|list| list.about.digits_narrow))?,
            None,
        );
        if let Some(class) = self.by_key.get(&key) {
            return Some(*class);
        }
        let parents = digits::broader(&key.0)
            .and_then(|stem| self.by_digits(&stem))
            .into_iter()
            .collect();
        let usual = digits::spellings(&key.0).next()?;
        let class = self.push(&usual, parents);
        self.by_key.insert(key, class);
        Some(class)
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
    fn lineage(&self, classes: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let (mut found, mut waiting) = (Vec::new(), Vec::from_iter(classes));
        while let Some(class) = waiting.pop() {
            if !found.contains(&class) {
                found.push(class);
                waiting.extend(&self.classes[class].parents);
            }
        }
        found
    }

    fn memberships(&mut self) -> impl Iterator<Item = (RecordId, Vec<usize>)> {
        self.uses.sort_unstable();
        self.uses
            .chunk_by(|one, other| one.0 == other.0)
            .map(|uses| {
                (
                    uses[0].0,
                    self.lineage(uses.iter().map(|(_, class)| *class)),
                )
            })
    }

    /// How often records name its classes.
    pub(crate) fn uses(&self) -> usize {
        self.uses.len()
    }

    /// For each class, the number of records in or below it.
    pub(crate) fn counts(&mut self) -> Vec<u64> {
        let mut counts = vec![0; self.classes.len()];
        self.memberships()
            .flat_map(|(_, classes)| classes)
            .for_each(|class| counts[class] += 1);
        counts
    }

    /// The records in or below any of `classes`, or with none given, in the scheme at all.
    pub(crate) fn records_under(&mut self, classes: Option<&[usize]>) -> Vec<RecordId> {
        let is_wanted = |held: &[usize]| {
            classes.is_none_or(|classes| classes.iter().any(|class| held.contains(class)))
        };
        self.memberships()
            .filter(|(_, held)| is_wanted(held))
            .map(|(record, _)| record)
            .collect()
    }

    pub(crate) fn class_of_term(&self, position: usize) -> usize {
        self.class_of_term[position]
    }

    /// Sorts a list's own classes as it does, unless their codes give the order, and then any others by code.
    pub(crate) fn rank(&self, class: usize) -> (usize, String) {
        let listed = if self.vocabulary.is_some_and(|list| list.about.digits_narrow) {
            0
        } else {
            self.class_of_term.len()
        };
        (
            class.min(listed),
            words::sortable(&self.classes[class].code),
        )
    }

    /// The classes with this code, or else with this label.
    pub(crate) fn named(&mut self, name: &str) -> Result<Vec<usize>> {
        let having = |is_it: &dyn Fn(&Class) -> bool| {
            (0..self.classes.len())
                .filter(|class| is_it(&self.classes[*class]))
                .collect::<Vec<_>>()
        };
        let (by_code, by_label) = (
            having(&|class| class.code.eq_ignore_ascii_case(name)),
            having(&|class| words::key(&class.label) == words::key(name)),
        );
        let listed = self.listed(Taxon {
            code: Some(name),
            label: None,
        });
        [by_code, Vec::from_iter(listed), by_label]
            .into_iter()
            .find(|classes| !classes.is_empty())
            .ok_or_else(|| {
                let suggestion = phrase::suggestion(
                    name,
                    self.classes
                        .iter()
                        .flat_map(|class| [class.code.as_str(), &class.label]),
                );
                let scheme = phrase::as_argument(&self.name);
                Error::Request(format!(
                    "{scheme} has no class {}.{suggestion} `browse {scheme}` shows them",
                    phrase::quoted(name)
                ))
            })
    }
}
