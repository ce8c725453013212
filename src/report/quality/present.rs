//! Quality as a page.

use std::cmp::Reverse;

use super::{Quality, mean_score};
use crate::check::{Obligation, Severity, Weakness};
use crate::model::{Element, Shape, language};
use crate::report::page::{Bar, Page, finder};
use crate::text::phrase;

const MENDS: usize = 5;
const COMMONEST: usize = 8;

impl Quality<'_> {
    /// `query` is as the user wrote it.
    pub(crate) fn page(&self, institution: Option<String>, query: &str) -> Page {
        let (all, profile) = (self.records(), &self.checker.profile.name);
        let conforming = all - self.conformance.failing;
        let (share, verb) = (
            phrase::percent(conforming, all),
            if conforming == 1 {
                "conforms"
            } else {
                "conform"
            },
        );
        let verdict = format!(
            "{} of {} ({share}) {verb} to {profile}.",
            phrase::number(conforming),
            phrase::counted(all, "record")
        );
        let mut page = Page::new("Quality report", institution, query, verdict);
        page.figures = vec![
            (share, format!("conform to {profile}")),
            (
                mean_score(self.marks.iter()).to_string(),
                "mean score, out of 100".to_owned(),
            ),
            (
                phrase::percent(self.traits[1], all),
                "state a licence".to_owned(),
            ),
            (
                phrase::percent(self.traits[3], all),
                "describe accessibility".to_owned(),
            ),
        ];
        page.add(
            "Mend first",
            "Errors first, and then what would improve most records.",
            self.mends(query),
        );
        page.add(
            "Weak content",
            "Records that may be valid, and yet help nobody.",
            self.weaknesses(query).map(|(_, bar)| bar),
        );
        page.add(
            "Completeness by obligation",
            "The share of each kind of element that is filled.",
            self.by_obligation(),
        );
        let filled = self
            .wanted
            .iter()
            .map(|(field, lacking)| Bar::of(field.heading(), all - lacking.count, all));
        page.add(
            "Completeness by element",
            "Records that have each common, required or recommended field.",
            filled,
        );

        page.add(
            "Use of vocabularies",
            "Values that are terms of a known list.",
            self.vocabulary_use(),
        );
        page.add(
            "Commonest unknown terms",
            "Records that use each.",
            self.unknown_terms(),
        );
        page.add(
            "Languages",
            "Records by the language of their resource, and how their text is marked.",
            self.languages(),
        );
        let stated = [
            "State a licence",
            "State any terms of use",
            "Describe accessibility",
        ]
        .into_iter()
        .zip(&self.traits[1..]);
        page.add(
            "Licence and accessibility",
            "",
            stated.map(|(label, count)| Bar::of(label, *count, all)),
        );
        page.add(
            "Scores",
            "Records by lomcat's own score, which weighs completeness, errors and weak content.",
            self.scores(),
        );
        page
    }

    pub(super) fn weaknesses(&self, query: &str) -> impl Iterator<Item = (Weakness, Bar)> {
        Weakness::ALL
            .into_iter()
            .zip(&self.weak)
            .filter(|(_, affected)| affected.count > 0)
            .map(move |(weakness, affected)| {
                let command = match weakness.is_repairable() {
                    true => format!(
                        "fix {}",
                        format!("{query} --only {}", weakness.name()).trim()
                    ),
                    false => finder(query, &format!("weak:{}", weakness.name())),
                };
                (
                    weakness,
                    Bar {
                        command: Some(command),
                        ..Bar::finding(weakness.problem(), "weak", affected, self.records())
                    },
                )
            })
    }

    fn mends(&self, query: &str) -> Vec<Bar> {
        let (profile, problems) = (self.checker.profile, self.conformance.problems());
        let weight = |severity: Severity| [1, 3, 0][severity as usize];
        let mut mends: Vec<(u64, Bar)> = problems
            .iter()
            .map(|problem| {
                (
                    weight(problem.severity),
                    self.conformance.bar(problem, profile, Some(query)),
                )
            })
            .collect();
        mends.extend(self.weaknesses(query).map(|(_, bar)| (10, bar)));
        let is_asked_for = |name: &str| {
            profile
                .selections
                .iter()
                .any(|selection| selection.name == name)
        };
        for (field, lacking) in self.wanted.iter().filter(|(field, _)| {
            profile.expectation(field.element) < Obligation::Recommended
                && !is_asked_for(field.name())
        }) {
            let bar = Bar::finding(
                format!("{} is not given", field.heading()),
                "gap",
                lacking,
                self.records(),
            );
            mends.push((
                1,
                Bar {
                    command: Some(finder(query, &format!("missing:{}", field.name()))),
                    ..bar
                },
            ));
        }
        mends.retain(|(weight, bar)| weight * bar.affected.count > 0);
        mends.sort_by_key(|(weight, bar)| {
            Reverse((
                bar.grade == Some(Severity::Error.name()),
                weight * bar.affected.count,
            ))
        });
        mends.into_iter().take(MENDS).map(|(_, bar)| bar).collect()
    }

    fn by_obligation(&self) -> impl Iterator<Item = Bar> {
        [
            Obligation::Required,
            Obligation::Recommended,
            Obligation::Optional,
        ]
        .into_iter()
        .filter_map(|obligation| {
            let elements = Element::all().filter(|element| {
                element.shape() != Shape::Group
                    && self.checker.profile.expectation(*element) == obligation
            });
            let counts: Vec<u64> = elements
                .map(|element| self.filled[element.index()].count)
                .collect();
            let label = format!(
                "{} ({})",
                phrase::capitalised(obligation.name()),
                phrase::counted(counts.len() as u64, "element")
            );
            (!counts.is_empty()).then(|| {
                Bar::of(
                    label,
                    counts.iter().sum(),
                    counts.len() as u64 * self.records(),
                )
            })
        })
    }

    fn vocabulary_use(&self) -> impl Iterator<Item = Bar> {
        Element::all().filter_map(|element| {
            let terms = self.terms.get(&element)?.values();
            let (known, all) = terms.fold((0, 0), |(known, all), (is_known, uses, _)| {
                (known + u64::from(*is_known) * uses, all + uses)
            });
            Some(Bar::of(element.label(), known, all))
        })
    }

    fn unknown_terms(&self) -> Vec<Bar> {
        let terms = self.terms.iter().flat_map(|(element, terms)| {
            terms
                .iter()
                .map(move |(value, tally)| (element, value, tally))
        });
        let bars = terms.filter(|(.., (is_known, ..))| !is_known).map(
            |(element, value, (.., affected))| {
                Bar::finding(
                    format!("{} {}", element.label(), phrase::quoted(&value.text)),
                    "unknown",
                    affected,
                    self.records(),
                )
            },
        );
        commonest(bars)
    }

    fn languages(&self) -> Vec<Bar> {
        let (all, name) = (self.records(), |tag: &str| {
            language::friendly(tag).unwrap_or_else(|| phrase::quoted(tag))
        });
        let mut bars = commonest(
            self.languages
                .iter()
                .map(|(tag, affected)| Bar::of(name(tag), affected.count, all)),
        );
        bars.extend([
            Bar::of(
                "No language stated",
                all - self.filled[Element::LANGUAGE.index()].count,
                all,
            ),
            Bar::of("Title in several languages", self.traits[0], all),
            Bar::of(
                "Texts marked with their language",
                self.strings[1] - self.strings[0],
                self.strings[1],
            ),
        ]);
        bars
    }

    fn scores(&self) -> impl Iterator<Item = Bar> {
        [90..=100, 75..=89, 50..=74, 0..=49]
            .into_iter()
            .map(|band| {
                let count = self
                    .marks
                    .iter()
                    .filter(|mark| band.contains(&mark.score()))
                    .count();
                Bar::of(
                    format!("{} to {}", band.start(), band.end()),
                    count as u64,
                    self.records(),
                )
            })
    }
}

fn commonest(bars: impl Iterator<Item = Bar>) -> Vec<Bar> {
    let mut bars: Vec<Bar> = bars.collect();
    bars.sort_by(|one, other| {
        (other.affected.count, &one.label).cmp(&(one.affected.count, &other.label))
    });
    bars.truncate(COMMONEST);
    bars
}
