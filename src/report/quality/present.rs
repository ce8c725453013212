//! Quality as a page.

use std::cmp::Reverse;

use super::{Quality, WantedField, mean_score};
use crate::check::{Obligation, Severity, Weakness};
use crate::model::{Element, Field, Shape, language};
use crate::report::page::{Bar, Grade, NextStep, Page, Scope};
use crate::text::phrase;

/// So many things to mend are named.
const MENDS: usize = 5;
/// So many unknown terms, and so many languages, are named.
const COMMONEST: usize = 8;

impl Quality {
    pub(crate) fn page(&self, scope: &Scope) -> Page {
        let mut page = Page::new("Quality report", scope, self.verdict());
        self.add_figures(&mut page);

        page.add_section(
            "Mend first",
            "Errors first, and then what would improve most records.",
            self.mends(),
        );
        page.add_section(
            "Weak content",
            "Records that may be valid, and yet help nobody.",
            self.weaknesses().map(|(_, bar)| bar).collect(),
        );
        page.add_section(
            "Completeness by obligation",
            "The share of each kind of element that is filled.",
            self.completeness_by_obligation(),
        );
        page.add_section(
            "Completeness by element",
            "Records that have each common, required or recommended field.",
            self.completeness_by_field(),
        );
        page.add_section(
            "Use of vocabularies",
            "Values that are terms of a known list.",
            self.vocabulary_use(),
        );
        page.add_section(
            "Commonest unknown terms",
            "Records that use each.",
            self.unknown_terms(),
        );
        page.add_section(
            "Languages",
            "Records by the language of their resource, and how their text is marked.",
            self.languages(),
        );
        page.add_section("Licence and accessibility", "", self.terms_of_use());
        page.add_section(
            "Scores",
            "Records by lomcat's own score, which weighs completeness, errors and weak content.",
            self.scores(),
        );
        page
    }

    fn verdict(&self) -> String {
        let conforming = self.conformance.conforming();
        let verb = match conforming {
            1 => "conforms",
            _ => "conform",
        };

        format!(
            "{} of {} ({}) {verb} to {}.",
            phrase::number(conforming),
            phrase::counted(self.records(), "record"),
            phrase::percent(conforming, self.records()),
            self.profile.name,
        )
    }

    fn add_figures(&self, page: &mut Page) {
        let share = |count: u64| phrase::percent(count, self.records());
        let score = mean_score(self.marks.iter());

        page.add_figure(
            share(self.conformance.conforming()),
            format!("conform to {}", self.profile.name),
        );
        page.add_figure(score.to_string(), "mean score, out of 100");
        page.add_figure(share(self.traits.state_licence), "state a licence");
        page.add_figure(share(self.traits.describe_access), "describe accessibility");
    }

    /// A bar for a number of records, out of them all.
    fn bar(&self, label: impl Into<String>, records: u64) -> Bar {
        Bar::of(label, records, self.records())
    }

    /// Each weakness that some record has, with its bar.
    pub(super) fn weaknesses(&self) -> impl Iterator<Item = (Weakness, Bar)> {
        let all = Weakness::ALL.into_iter().zip(&self.weak);
        let found = all.filter(|(_, affected)| affected.count > 0);

        found.map(|(weakness, affected)| {
            let step = if weakness.is_repairable() {
                NextStep::Repair(weakness)
            } else {
                NextStep::Find(format!("weak:{}", weakness.name()))
            };
            let bar = Bar::finding(weakness.problem(), Grade::Weak, affected, self.records());
            (weakness, bar.leading_to(step))
        })
    }

    fn mends(&self) -> Vec<Bar> {
        let mut bars = Vec::new();
        for problem in self.conformance.problems() {
            bars.push(self.conformance.bar(problem));
        }
        bars.extend(self.weaknesses().map(|(_, bar)| bar));
        for wanted in &self.wanted {
            if !self.is_asked_for(wanted.field) {
                bars.push(self.gap(wanted));
            }
        }

        bars.retain(|bar| worth_of_mending(bar) > 0);
        bars.sort_by_key(|bar| {
            let is_error = bar.grade == Some(Grade::Broken(Severity::Error));
            Reverse((is_error, worth_of_mending(bar)))
        });
        bars.truncate(MENDS);
        bars
    }

    /// A gap in a field that the profile asks for is among its problems already.
    fn is_asked_for(&self, field: Field) -> bool {
        let mut selections = self.profile.selections.iter();
        self.profile.expectation(field.element) >= Obligation::Recommended
            || selections.any(|selection| selection.name == field.name())
    }

    fn gap(&self, wanted: &WantedField) -> Bar {
        let label = format!("{} is not given", wanted.field.heading());
        let step = NextStep::Find(format!("missing:{}", wanted.field.name()));
        Bar::finding(label, Grade::Gap, &wanted.lacking, self.records()).leading_to(step)
    }

    fn completeness_by_obligation(&self) -> Vec<Bar> {
        let obligations = [
            Obligation::Required,
            Obligation::Recommended,
            Obligation::Optional,
        ];

        let mut bars = Vec::new();
        for obligation in obligations {
            let elements: Vec<Element> = Element::all()
                .filter(|element| element.shape() != Shape::Group)
                .filter(|&element| self.profile.expectation(element) == obligation)
                .collect();
            if elements.is_empty() {
                continue;
            }

            let count = elements.len() as u64;
            let filled = elements.iter().map(|&element| self.having(element)).sum();
            let name = phrase::capitalised(obligation.name());
            let label = format!("{name} ({})", phrase::counted(count, "element"));
            bars.push(Bar::of(label, filled, count * self.records()));
        }
        bars
    }

    fn completeness_by_field(&self) -> Vec<Bar> {
        let bar = |wanted: &WantedField| {
            let having = self.records() - wanted.lacking.count;
            self.bar(wanted.field.heading(), having)
        };
        self.wanted.iter().map(bar).collect()
    }

    fn vocabulary_use(&self) -> Vec<Bar> {
        let mut bars = Vec::new();
        for element in Element::all() {
            let Some(terms) = self.terms.get(&element) else {
                continue;
            };

            let all = terms.values().map(|term| term.values).sum();
            let known = terms.values().filter(|term| term.is_known);
            let known = known.map(|term| term.values).sum();
            bars.push(Bar::of(element.label(), known, all));
        }
        bars
    }

    fn unknown_terms(&self) -> Vec<Bar> {
        let mut bars = Vec::new();
        for (element, terms) in &self.terms {
            for (value, term) in terms.iter().filter(|(_, term)| !term.is_known) {
                let label = format!("{} {}", element.label(), phrase::quoted(&value.text));
                let bar = Bar::finding(label, Grade::Unknown, &term.records, self.records());
                bars.push(bar);
            }
        }
        commonest(bars)
    }

    fn languages(&self) -> Vec<Bar> {
        let mut bars = Vec::new();
        for (tag, affected) in &self.languages {
            let name = language::friendly(tag).unwrap_or_else(|| phrase::quoted(tag));
            bars.push(self.bar(name, affected.count));
        }
        let mut bars = commonest(bars);

        let unstated = self.records() - self.having(Element::LANGUAGE);
        bars.push(self.bar("No language stated", unstated));
        bars.push(self.bar("Title in several languages", self.traits.translate_title));
        bars.push(Bar::of(
            "Texts marked with their language",
            self.texts_with_language,
            self.texts,
        ));
        bars
    }

    fn terms_of_use(&self) -> Vec<Bar> {
        vec![
            self.bar("State a licence", self.traits.state_licence),
            self.bar("State any terms of use", self.traits.state_terms),
            self.bar("Describe accessibility", self.traits.describe_access),
        ]
    }

    fn scores(&self) -> Vec<Bar> {
        let mut bars = Vec::new();
        for band in [90..=100, 75..=89, 50..=74, 0..=49] {
            let label = format!("{} to {}", band.start(), band.end());
            let within = self
                .marks
                .iter()
                .filter(|mark| band.contains(&mark.score()));
            bars.push(self.bar(label, within.count() as u64));
        }
        bars
    }
}

/// Ranks what could be mended. Errors come first whatever their worth.
fn worth_of_mending(bar: &Bar) -> u64 {
    let weight = match bar.grade {
        Some(Grade::Weak) => 10,
        Some(Grade::Broken(Severity::Warning)) => 3,
        Some(Grade::Broken(Severity::Error) | Grade::Gap) => 1,
        _ => 0,
    };
    weight * bar.affected.count
}

fn commonest(mut bars: Vec<Bar>) -> Vec<Bar> {
    bars.sort_by(|one, other| {
        let by_count = other.affected.count.cmp(&one.affected.count);
        by_count.then_with(|| one.label.cmp(&other.label))
    });
    bars.truncate(COMMONEST);
    bars
}
