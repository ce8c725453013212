//! How the whole catalogue fares under its profile, kept up to date by checking only the records
//! that have changed.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::{Catalogue, Edition};
use crate::catalogue::store::Selection;
use crate::check::{Finding, Profile, RuleKind, Severity};
use crate::edit::Column;
use crate::error::Result;
use crate::model::{Element, RecordId, Revision, Shape};
use crate::query::{Condition, Expression, Query};

/// The rules that each record breaks. The default has seen no record yet.
#[derive(Default)]
pub(crate) struct Checkup {
    /// The name of the profile.
    pub(crate) profile: String,
    edition: Edition,
    problems: Vec<Problem>,
    records: HashMap<RecordId, Checked>,
}

/// One rule at one element.
#[derive(Clone)]
pub(crate) struct Problem {
    element: Element,
    rule: String,
    pub(crate) description: String,
    /// The query that finds the records which have it.
    pub(crate) condition: String,
    pub(crate) cure: Cure,
}

/// A problem, and how many records have it.
pub(crate) struct Shortfall {
    pub(crate) problem: Problem,
    /// The severity of its gravest finding.
    pub(crate) severity: Severity,
    pub(crate) records: u64,
}

/// The quickest way to be rid of a problem.
#[derive(Clone, Copy)]
pub(crate) enum Cure {
    /// The profile has a default, lomcat supplies the value, or a repair mends it.
    Automatic,
    /// Each value that is on no list is mapped to one that is.
    Map,
    Classify,
    /// A person gives the field with this name a value.
    Give(&'static str),
    /// Each record needs a person's attention.
    Edit,
}

/// What was found in one revision of a record.
struct Checked {
    revision: Revision,
    /// The position of each of its problems, with the gravest severity that it has here.
    problems: Vec<(usize, Severity)>,
}

impl Catalogue {
    /// Checks the records that are new or have changed, or all of them if the rules have.
    pub(crate) fn update_checkup(&self, checkup: &mut Checkup) -> Result<()> {
        self.store.consistently(|| {
            let edition = self.store.edition()?;
            if edition == checkup.edition && !checkup.profile.is_empty() {
                return Ok(());
            }

            let rulebook = self.store.rulebook()?;
            let profile = rulebook.profile(None)?;
            if profile.name != checkup.profile || edition.rules != checkup.edition.rules {
                *checkup = Checkup {
                    profile: profile.name.clone(),
                    ..Checkup::default()
                };
            }

            let mut changed: HashMap<_, _> = self.store.revisions()?.into_iter().collect();
            let records = &mut checkup.records;
            records.retain(|id, checked| changed.get(id) == Some(&checked.revision));
            changed.retain(|id, _| !records.contains_key(id));

            let query = Query::among(&Vec::from_iter(changed.keys().copied()));
            let checker = rulebook.checker(&profile);
            let worker = |_, record| checker.check(&record);
            self.store.map_records(
                Selection::by_id(&query),
                || worker,
                |id, findings| {
                    if let Some(revision) = changed.remove(&id) {
                        checkup.add(id, revision, findings, &profile);
                    }
                    Ok(())
                },
            )?;

            checkup.edition = edition;
            Ok(())
        })
    }
}

impl Checkup {
    pub(crate) fn records(&self) -> u64 {
        self.records.len() as u64
    }

    /// The number of records that have no error.
    pub(crate) fn conforming(&self) -> u64 {
        let has_no_error = |checked: &&Checked| {
            let mut problems = checked.problems.iter();
            problems.all(|(_, severity)| *severity != Severity::Error)
        };
        self.records.values().filter(has_no_error).count() as u64
    }

    /// The number of rules that a record breaks with an error.
    pub(crate) fn errors_of(&self, id: RecordId) -> u64 {
        let checked = self.records.get(&id).into_iter();
        let problems = checked.flat_map(|checked| &checked.problems);
        problems
            .filter(|(_, severity)| *severity == Severity::Error)
            .count() as u64
    }

    /// Errors come first, and within each severity the commonest problems.
    pub(crate) fn shortfalls(&self) -> Vec<Shortfall> {
        let mut shortfalls = Vec::new();
        for problem in &self.problems {
            shortfalls.push(Shortfall {
                problem: problem.clone(),
                severity: Severity::Advice,
                records: 0,
            });
        }
        for checked in self.records.values() {
            for &(position, severity) in &checked.problems {
                let shortfall = &mut shortfalls[position];
                shortfall.records += 1;
                shortfall.severity = shortfall.severity.min(severity);
            }
        }

        shortfalls.retain(|shortfall| shortfall.records > 0);
        shortfalls.sort_by_key(|own| (own.severity, Reverse(own.records), own.problem.element));
        shortfalls
    }

    /// What the records that a condition finds have wrong with them, if it is a problem's.
    pub(crate) fn description_of(&self, condition: &str) -> Option<&str> {
        let mut problems = self.problems.iter();
        let problem = problems.find(|problem| problem.condition == condition)?;
        Some(&problem.description)
    }

    /// The records that a query finds, if it is one `fails:` condition that needs no new check.
    pub(crate) fn answer(&self, query: &Query) -> Option<Vec<RecordId>> {
        let Expression::Condition(Condition::Fails {
            profile,
            element,
            rule,
        }) = &query.root
        else {
            return None;
        };
        if *profile != self.profile {
            return None;
        }

        let counts = |&(position, severity): &(usize, Severity)| {
            let problem = &self.problems[position];
            let is_of_rule = match rule {
                Some(rule) => problem.rule == *rule,
                None => severity == Severity::Error,
            };
            is_of_rule && element.is_none_or(|element| problem.element == element)
        };
        let records = self.records.iter();
        let failing = records.filter(|(_, checked)| checked.problems.iter().any(counts));
        Some(failing.map(|(id, _)| *id).collect())
    }

    /// The gravest findings come first.
    fn add(&mut self, id: RecordId, revision: Revision, findings: &[Finding], profile: &Profile) {
        let mut problems: Vec<(usize, Severity)> = Vec::new();
        for finding in findings {
            let position = self.position_of(finding, profile);
            if problems.iter().all(|(known, _)| *known != position) {
                problems.push((position, finding.severity));
            }
        }
        self.records.insert(id, Checked { revision, problems });
    }

    fn position_of(&mut self, finding: &Finding, profile: &Profile) -> usize {
        let element = finding.element;
        let rule = finding.rule.name();
        let is_it = |known: &Problem| known.element == element && known.rule == rule;
        if let Some(position) = self.problems.iter().position(is_it) {
            return position;
        }

        self.problems.push(Problem {
            element,
            rule: rule.to_owned(),
            description: profile.problem(element, finding.rule),
            condition: Query::failing(&profile.name, element, rule),
            cure: Cure::of(finding, profile),
        });
        self.problems.len() - 1
    }
}

impl Cure {
    fn of(finding: &Finding, profile: &Profile) -> Self {
        let mut selections = profile.selections.iter();
        let selection = selections.find(|own| finding.rule == RuleKind::Selection(&own.name));
        let element = selection.map_or(finding.element, |selection| selection.element);

        if finding.rule == RuleKind::Vocabulary {
            return Self::Map;
        }
        if finding.rule == RuleKind::Datatype && element.shape() == Shape::Entity {
            return Self::Automatic;
        }
        if finding.is_about_a_value() {
            return Self::Edit;
        }
        if element.is_within(Element::CLASSIFICATION) {
            let is_of_scheme = selection.is_some() || element == Element::CLASSIFICATION;
            return if is_of_scheme {
                Self::Classify
            } else {
                Self::Edit
            };
        }

        let has_usual_value = |part: Element| {
            let rule = profile.rule(part);
            part.is_within(element) && (rule.supplied.is_some() || !rule.defaults().is_empty())
        };
        if Element::all().any(has_usual_value) {
            return Self::Automatic;
        }

        // No two resources share a title, a description, an address or a size.
        let is_individual = matches!(
            element,
            Element::TITLE | Element::DESCRIPTION | Element::LOCATION | Element::SIZE
        );
        let name = selection.map_or(element.name(), |selection| &selection.name);
        match Column::find(name) {
            Some(column) if !is_individual => Self::Give(column.field_name()),
            _ => Self::Edit,
        }
    }
}
