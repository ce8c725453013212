//! How good a collection's records are, and what to mend first.

mod present;
mod tables;

use foldhash::HashMap;

pub(crate) use tables::Breakdown;

use super::Conformance;
use super::page::Affected;
use crate::check::{CatalogueFacts, Checker, Obligation, Severity, Weakness};
use crate::error::Result;
use crate::model::{Element, Field, Node, Record, RecordId, Shape, Value, language};
use crate::query::Query;
use crate::store::{Selection, Store};
use crate::text::words;

/// So many different terms and languages are told apart.
const DIFFERENT: usize = 10_000;

pub(crate) struct Quality<'p> {
    checker: Checker<'p>,
    conformance: Conformance<'p>,
    /// What completeness is measured by, each with the records that lack it.
    wanted: Vec<(Field, Affected)>,
    /// For each element, the records that have it.
    filled: Vec<Affected>,
    weak: [Affected; Weakness::ALL.len()],
    /// With whether a vocabulary has the term, and how often it is used.
    terms: HashMap<Element, HashMap<Value, (bool, u64, Affected)>>,
    languages: HashMap<String, Affected>,
    /// Records that have their title in several languages, state a licence, state any terms, and describe access.
    traits: [u64; 4],
    /// Those with no language, and all.
    strings: [u64; 2],
    marks: Vec<Mark>,
}

/// How one record fares.
struct Mark {
    id: RecordId,
    errors: u32,
    warnings: u32,
    weaknesses: u32,
    /// From 0 to 1.
    completeness: f32,
}

impl<'p> Quality<'p> {
    pub(crate) fn of(store: &Store, query: &Query, checker: Checker<'p>) -> Result<Self> {
        let is_asked = |element: &Element| {
            element.shape() != Shape::Group
                && checker.profile.expectation(*element) >= Obligation::Recommended
        };
        let mut wanted: Vec<Field> = Field::COMMON.into_iter().filter_map(Field::find).collect();
        wanted.retain(|field| checker.profile.expectation(field.element) > Obligation::Unused);
        wanted.extend(
            Element::all()
                .filter(is_asked)
                .map(Field::from)
                .filter(|field| !Field::COMMON.contains(&field.name())),
        );
        let mut quality = Self {
            checker,
            conformance: Conformance::default(),
            wanted: wanted
                .into_iter()
                .map(|field| (field, Affected::default()))
                .collect(),
            filled: vec![Affected::default(); 1 + Element::all().count()],
            weak: Default::default(),
            terms: HashMap::default(),
            languages: HashMap::default(),
            traits: [0; 4],
            strings: [0; 2],
            marks: Vec::new(),
        };
        store.consistently(|| {
            let facts = store.facts()?;
            store.each_record_aside(Selection::by_id(query), |id, record| {
                quality.add(id, &record, &facts)
            })
        })?;
        Ok(quality)
    }

    pub(crate) fn records(&self) -> u64 {
        self.conformance.records
    }

    fn add(&mut self, id: RecordId, record: &Record, facts: &CatalogueFacts) {
        let findings = self.checker.check(record);
        self.conformance.add(id, record, &findings);
        self.visit(id, record, &record.root);
        let count = |severity: Severity| {
            findings
                .iter()
                .filter(|finding| finding.severity == severity)
                .count() as u32
        };
        let weak = Weakness::ALL
            .iter()
            .zip(&mut self.weak)
            .filter(|(weakness, _)| weakness.is_in(record, facts));
        let weaknesses = weak.map(|(_, affected)| affected.add(id, record)).count() as u32;
        let lacking = self
            .wanted
            .iter_mut()
            .filter(|(field, _)| !field.is_in(record))
            .map(|(_, affected)| affected.add(id, record))
            .count();
        let completeness = 1.0 - lacking as f32 / self.wanted.len().max(1) as f32;
        self.marks.push(Mark {
            id,
            errors: count(Severity::Error),
            warnings: count(Severity::Warning),
            weaknesses,
            completeness,
        });
        self.traits
            .iter_mut()
            .zip(traits(record))
            .for_each(|(count, is_so)| *count += u64::from(is_so));
    }

    /// Returns whether the node has a value.
    fn visit(&mut self, id: RecordId, record: &Record, node: &Node) -> bool {
        let mut has_value = false;
        for value in node.values.iter().filter(|value| !value.text.is_empty()) {
            has_value = true;
            self.tally(id, record, node.element, value);
        }
        node.children
            .iter()
            .for_each(|child| has_value |= self.visit(id, record, child));
        if has_value {
            self.filled[node.element.index()].add(id, record);
        }
        has_value
    }

    fn tally(&mut self, id: RecordId, record: &Record, element: Element, value: &Value) {
        match element.shape() {
            Shape::Term => {
                let terms = self.terms.entry(element).or_default();
                if terms.len() < DIFFERENT && !terms.contains_key(value) {
                    let is_listed = self
                        .checker
                        .lists(element)
                        .iter()
                        .any(|list| list.term(&value.text).is_some());
                    terms.insert(
                        value.clone(),
                        (
                            is_listed || self.checker.shelf.meaning(element, value).is_some(),
                            0,
                            Affected::default(),
                        ),
                    );
                }
                if let Some((_, uses, affected)) = terms.get_mut(value) {
                    *uses += 1;
                    affected.add(id, record);
                }
            }
            _ if matches!(
                element,
                Element::TITLE | Element::DESCRIPTION | Element::KEYWORD
            ) =>
            {
                self.strings[0] += u64::from(
                    value
                        .qualifier
                        .as_deref()
                        .is_none_or(|tag| !language::is_stated(tag)),
                );
                self.strings[1] += 1;
            }
            _ if element == Element::LANGUAGE && self.languages.len() < DIFFERENT => {
                let primary = value.text.split('-').next().unwrap_or("").to_lowercase();
                self.languages.entry(primary).or_default().add(id, record);
            }
            _ => {}
        }
    }
}

impl Mark {
    /// lomcat's own measure, from 0 to 100. `docs/quality.md` gives the formula.
    fn score(&self) -> u64 {
        (50.0 * self.completeness
            + 30.0 / (1 + self.errors) as f32
            + 20.0 / (1 + self.weaknesses) as f32)
            .round() as u64
    }
}

fn mean_score<'m>(marks: impl ExactSizeIterator<Item = &'m Mark>) -> u64 {
    let count = marks.len().max(1) as f64;
    (marks.map(Mark::score).sum::<u64>() as f64 / count).round() as u64
}

fn traits(record: &Record) -> [bool; 4] {
    const ACCESSIBILITY: [Element; 4] = [
        Element::numbered("4.8"),
        Element::numbered("4.9"),
        Element::numbered("4.10"),
        Element::numbered("4.11"),
    ];
    let has = |element: Element| record.root.first_text(element).is_some();
    let names_licence = |rights: &Value| rights.text.split(['.', ';', '\n']).any(grants);
    let is_about_access =
        |purpose: &Value| words::is_same(&purpose.text, "accessibility restrictions");
    [
        record
            .root
            .find(Element::TITLE)
            .iter()
            .any(|title| title.values.len() > 1),
        has(Element::LICENCE) || record.root.values_of(Element::RIGHTS).any(names_licence),
        has(Element::LICENCE) || has(Element::RIGHTS),
        ACCESSIBILITY.into_iter().any(has)
            || record.root.values_of(Element::PURPOSE).any(is_about_access),
    ]
}

/// Whether a sentence names a licence, with no denial before it.
fn grants(sentence: &str) -> bool {
    let folded = format!(" {}", words::fold(sentence));
    let names = [
        "creativecommons",
        " creative commons",
        " cc by",
        " cc0",
        " licen",
        " public domain",
    ];
    let start = names.iter().filter_map(|name| folded.find(name)).min();
    start.is_some_and(|start| {
        !folded[..start]
            .split(' ')
            .any(|word| ["no", "not", "without"].contains(&word))
    })
}
