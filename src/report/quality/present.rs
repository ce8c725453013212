//! Quality as a page.

use std::cmp::Reverse;

use super::{Quality, WantedField, chores, mean_score, progress};
use crate::check::{Obligation, Profile, Severity, Weakness};
use crate::model::{Element, Field, Measurement, Shape, language};
use crate::report::page::{Bar, Grade, NextStep, Page, Scope};
use crate::text::phrase;

const TITLE: &str = "Quality report";
/// So many things to mend are named.
const MENDS: usize = 5;
/// So many errors, warnings, unknown terms and languages are named.
const COMMONEST: usize = 8;

impl Quality {
    /// The report for a cataloguer at a terminal, in which each finding has its command.
    pub(crate) fn brief(&self, scope: &Scope, earlier: &[Measurement]) -> Page {
        let mut page = Page::new(TITLE, scope, self.verdict());
        self.add_figures(&mut page);
        if !earlier.is_empty() {
            page.progress = Some(progress::since(earlier, &self.measurement()));
        }

        page.add_section("Mend first", "", self.mends());
        self.add_details(&mut page);
        page
    }

    /// The report for anyone: a summary in plain words, and then the details for a cataloguer.
    pub(crate) fn page(&self, scope: &Scope, earlier: &[Measurement]) -> Page {
        let mut page = Page::new(TITLE, scope, self.plain_verdict());
        page.introduction = self.introduction();
        self.add_figures(&mut page);
        page.progress = Some(progress::since(earlier, &self.measurement()));
        page.add_section(
            "What to do first",
            "Beside each task are the share and the number of records that need it.",
            self.first_chores(),
        );

        page.open_part(
            "The details",
            "This part is for the cataloguer. Each command lists or repairs the records counted.",
        );
        self.add_problems(
            &mut page,
            Severity::Error,
            "Errors",
            "A record with any of these does not meet the standard.",
        );
        self.add_problems(
            &mut page,
            Severity::Warning,
            "Warnings",
            "A record with these meets it, but could be better.",
        );
        self.add_details(&mut page);
        page
    }

    fn add_problems(&self, page: &mut Page, severity: Severity, heading: &str, meaning: &str) {
        let mut bars = self.conformance.bars(severity);
        let mut explanation = meaning.to_owned();

        if bars.len() > COMMONEST {
            let total = bars.len();
            explanation += &format!(
                " These are the {COMMONEST} commonest of {total} kinds; a validation report has them all."
            );
            bars.truncate(COMMONEST);
        }
        page.add_section(heading, &explanation, bars);
    }

    fn add_details(&self, page: &mut Page) {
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
    }

    fn verdict(&self) -> String {
        let conforming = self.those_that_conform("conforms", "conform");
        format!("{conforming} to {}.", self.profile.name)
    }

    fn plain_verdict(&self) -> String {
        format!("{} the standard.", self.those_that_conform("meets", "meet"))
    }

    /// The start of a verdict, as far as its verb.
    fn those_that_conform(&self, singular: &str, plural: &str) -> String {
        let conforming = self.conformance.conforming();
        let verb = if conforming == 1 { singular } else { plural };

        format!(
            "{} of {} ({}) {verb}",
            phrase::number(conforming),
            phrase::counted(self.records(), "record"),
            phrase::percent(conforming, self.records()),
        )
    }

    fn introduction(&self) -> String {
        let Profile { name, title, .. } = &self.profile;
        let standard = if title.is_empty() { name } else { title };

        format!(
            "Each record describes one learning resource. The standard is that of {standard}. A \
             record meets it when nothing that it requires is missing or wrong. The score says \
             how complete, correct and useful a record is."
        )
    }

    fn add_figures(&self, page: &mut Page) {
        let share = |count: u64| phrase::percent(count, self.records());
        let score = mean_score(self.marks.iter());

        page.add_figure(share(self.conformance.conforming()), "meet the standard");
        page.add_figure(score.to_string(), "average score, out of 100");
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
        bars.extend(self.gaps().map(|wanted| self.gap(wanted)));
        worthiest(bars)
    }

    /// The same work as [`Quality::mends`], in plain words and with no commands.
    fn first_chores(&self) -> Vec<Bar> {
        let mut bars = self.chores.bars(self.records(), &self.profile);
        for (weakness, bar) in self.weaknesses() {
            let label = chores::for_weakness(weakness).to_owned();
            bars.push(Bar { label, ..bar });
        }
        for wanted in self.gaps() {
            let label = chores::for_gap(wanted.field);
            bars.push(Bar {
                label,
                ..self.gap(wanted)
            });
        }

        let plain = |bar: Bar| Bar {
            grade: Some(if is_error(&bar) {
                Grade::Required
            } else {
                Grade::Advised
            }),
            ..Bar::of(bar.label, bar.affected.count, bar.whole)
        };
        worthiest(bars).into_iter().map(plain).collect()
    }

    /// The common fields that the profile does not ask for.
    fn gaps(&self) -> impl Iterator<Item = &WantedField> {
        let wanted = self.wanted.iter();
        wanted.filter(|wanted| !self.is_asked_for(wanted.field))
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

/// The few things that are most worth mending.
fn worthiest(mut bars: Vec<Bar>) -> Vec<Bar> {
    bars.retain(|bar| worth_of_mending(bar) > 0);
    bars.sort_by_key(|bar| Reverse((is_error(bar), worth_of_mending(bar))));
    bars.truncate(MENDS);
    bars
}

fn is_error(bar: &Bar) -> bool {
    bar.grade == Some(Grade::Broken(Severity::Error))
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
