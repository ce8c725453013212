//! How good a collection's records are, and what to mend first.

mod assess;
mod chores;
mod present;
mod progress;
mod tables;
mod traits;

use foldhash::HashMap;

pub(crate) use assess::Assessor;
pub(crate) use tables::Breakdown;

use super::Conformance;
use super::page::Affected;
use crate::check::{Checker, Finding, Obligation, Profile, Severity, Weakness};
use crate::model::{
    Element, Field, Measurement, Node, Record, RecordId, Shape, Value, date, language,
};
use assess::Assessment;
use chores::Chores;
use traits::TraitCounts;

/// So many different terms and languages are told apart.
const DIFFERENT: usize = 10_000;

/// The quality of the records that it has been fed, under one profile.
pub(crate) struct Quality {
    profile: Profile,
    conformance: Conformance,
    chores: Chores,
    /// The fields by which completeness is measured.
    wanted: Vec<WantedField>,
    /// The records that have each element, by its index.
    filled: Vec<Affected>,
    /// The records that have each of [`Weakness::ALL`].
    weak: [Affected; Weakness::ALL.len()],
    terms: HashMap<Element, HashMap<Value, TermUse>>,
    /// The records in each language, by its tag without a country.
    languages: HashMap<String, Affected>,
    traits: TraitCounts,
    /// The number of titles, descriptions and keywords.
    texts: u64,
    /// The number of those texts that state their language.
    texts_with_language: u64,
    marks: Vec<Mark>,
}

/// A field that a complete record has.
struct WantedField {
    field: Field,
    lacking: Affected,
}

/// How one term is used.
struct TermUse {
    /// Whether a vocabulary has the term.
    is_known: bool,
    values: u64,
    records: Affected,
}

/// How one record fares.
pub(crate) struct Mark {
    pub(crate) id: RecordId,
    errors: u32,
    warnings: u32,
    weaknesses: u32,
    /// The share of the wanted fields that the record has, from 0 to 1.
    completeness: f32,
}

impl Quality {
    pub(crate) fn new(profile: &Profile) -> Self {
        let wanted = wanted_fields(profile).into_iter().map(|field| WantedField {
            field,
            lacking: Affected::default(),
        });

        Self {
            profile: profile.clone(),
            conformance: Conformance::new(profile),
            chores: Chores::default(),
            wanted: wanted.collect(),
            filled: vec![Affected::default(); 1 + Element::all().count()],
            weak: Default::default(),
            terms: HashMap::default(),
            languages: HashMap::default(),
            traits: TraitCounts::default(),
            texts: 0,
            texts_with_language: 0,
            marks: Vec::new(),
        }
    }

    pub(crate) fn records(&self) -> u64 {
        self.conformance.records
    }

    pub(crate) fn profile(&self) -> &str {
        &self.profile.name
    }

    /// Today's figures, for a later report to compare itself with.
    pub(crate) fn measurement(&self) -> Measurement {
        Measurement {
            day: date::today(),
            records: self.records(),
            conforming: self.conformance.conforming(),
            score: mean_score(self.marks.iter()),
        }
    }

    pub(crate) fn add(
        &mut self,
        id: RecordId,
        record: &Record,
        assessment: &Assessment,
        checker: &Checker,
    ) {
        let Assessment {
            findings,
            weaknesses,
            gaps,
            traits,
        } = assessment;
        self.conformance.add(id, record, findings, checker.profile);
        self.chores.add(id, record, findings, checker.profile);
        self.tally_node(id, record, &record.root, checker);
        self.traits.add(traits);

        for position in weaknesses {
            self.weak[*position].add(id, record);
        }
        for position in gaps {
            self.wanted[*position].lacking.add(id, record);
        }

        self.marks.push(Mark {
            id,
            errors: count_of(Severity::Error, findings),
            warnings: count_of(Severity::Warning, findings),
            weaknesses: weaknesses.len() as u32,
            completeness: 1.0 - gaps.len() as f32 / self.wanted.len().max(1) as f32,
        });
    }

    /// Returns whether there is a value in or below the node.
    fn tally_node(
        &mut self,
        id: RecordId,
        record: &Record,
        node: &Node,
        checker: &Checker,
    ) -> bool {
        let element = node.element;
        let mut has_value = false;

        for value in node.values.iter().filter(|value| !value.text.is_empty()) {
            has_value = true;
            match element {
                _ if element.shape() == Shape::Term => {
                    self.tally_term(id, record, element, value, checker);
                }
                Element::TITLE | Element::DESCRIPTION | Element::KEYWORD => self.tally_text(value),
                Element::LANGUAGE => self.tally_language(id, record, &value.text),
                _ => {}
            }
        }

        for child in &node.children {
            has_value |= self.tally_node(id, record, child, checker);
        }

        if has_value {
            self.filled[element.index()].add(id, record);
        }
        has_value
    }

    fn tally_term(
        &mut self,
        id: RecordId,
        record: &Record,
        element: Element,
        value: &Value,
        checker: &Checker,
    ) {
        let terms = self.terms.entry(element).or_default();
        if terms.len() < DIFFERENT && !terms.contains_key(value) {
            let unused = TermUse {
                is_known: is_known_term(element, value, checker),
                values: 0,
                records: Affected::default(),
            };
            terms.insert(value.clone(), unused);
        }

        if let Some(term) = terms.get_mut(value) {
            term.values += 1;
            term.records.add(id, record);
        }
    }

    fn tally_text(&mut self, value: &Value) {
        self.texts += 1;
        if value.qualifier.as_deref().is_some_and(language::is_stated) {
            self.texts_with_language += 1;
        }
    }

    fn tally_language(&mut self, id: RecordId, record: &Record, tag: &str) {
        if self.languages.len() < DIFFERENT {
            let primary = tag.split('-').next().unwrap_or("").to_lowercase();
            self.languages.entry(primary).or_default().add(id, record);
        }
    }

    /// The number of records that have an element.
    fn having(&self, element: Element) -> u64 {
        self.filled[element.index()].count
    }
}

impl Mark {
    /// lomcat's own measure, from 0 to 100. `docs/quality.md` gives the formula.
    fn score(&self) -> u64 {
        let for_completeness = 50.0 * self.completeness;
        let for_errors = 30.0 / (1 + self.errors) as f32;
        let for_weaknesses = 20.0 / (1 + self.weaknesses) as f32;
        (for_completeness + for_errors + for_weaknesses).round() as u64
    }
}

/// The common fields that the profile has a place for, and then any others that it asks for.
fn wanted_fields(profile: &Profile) -> Vec<Field> {
    let mut fields: Vec<Field> = Field::COMMON.into_iter().filter_map(Field::find).collect();
    fields.retain(|field| profile.expectation(field.element) > Obligation::Unused);

    for element in Element::all() {
        let field = Field::from(element);
        let is_asked_for = profile.expectation(element) >= Obligation::Recommended;
        let is_common = Field::COMMON.contains(&field.name());

        if is_asked_for && !is_common && element.shape() != Shape::Group {
            fields.push(field);
        }
    }
    fields
}

fn is_known_term(element: Element, value: &Value, checker: &Checker) -> bool {
    let lists = checker.lists(element);
    let is_listed = lists.iter().any(|list| list.term(&value.text).is_some());
    is_listed || checker.shelf.meaning(element, value).is_some()
}

fn count_of(severity: Severity, findings: &[Finding]) -> u32 {
    let those = findings.iter().filter(|found| found.severity == severity);
    those.count() as u32
}

fn mean_score<'m>(marks: impl ExactSizeIterator<Item = &'m Mark>) -> u64 {
    let count = marks.len().max(1);
    let total: u64 = marks.map(Mark::score).sum();
    (total as f64 / count as f64).round() as u64
}
