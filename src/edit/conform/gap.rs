//! A record's errors, as the kinds of work that would cure them.

use std::fmt;

use crate::check::{Finding, Obligation, RuleKind, Selection, Supplied};
use crate::edit::Editor;
use crate::edit::mapping::{Goals, Unaccepted};
use crate::model::{Element, Field, Record};

/// What tells one resource from another, so that no one value could serve many records.
const PARTICULARS: [Element; 4] = [
    Element::TITLE,
    Element::DESCRIPTION,
    Element::LOCATION,
    Element::IDENTIFIER,
];

/// One kind of work that stands between a record and a profile.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    /// The profile takes a value from a setting, which is empty.
    Setting,
    /// One value, given under this name, may serve many records.
    Shared(String),
    /// The field with this name has a value that needs mapping.
    Unmapped(&'static str),
    /// There is no class of this scheme, and none of the record's own to map to one.
    Unclassified(String),
    /// A person must see to each record.
    Particular {
        problem: String,
        element: Element,
        rule: String,
    },
}

/// A record, with what is known of its faults.
struct Case<'a, 'p> {
    editor: &'a Editor<'p>,
    goals: &'a Goals<'p>,
    record: &'a Record,
    unaccepted: &'a [Unaccepted<'p>],
}

impl fmt::Display for Gap {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Setting => write!(formatter, "A setting is empty"),
            Self::Shared(name) => write!(formatter, "No {}", name.replace('-', " ")),
            Self::Unmapped(field) => write!(formatter, "The {field} needs mapping"),
            Self::Unclassified(scheme) => write!(formatter, "No class of {scheme}"),
            Self::Particular { problem, .. } => write!(formatter, "{problem}"),
        }
    }
}

impl<'p> Editor<'p> {
    /// The gaps of a record, each once, and those of its values whose mapping would close one.
    pub(crate) fn gaps(
        &self,
        goals: &Goals<'p>,
        record: &Record,
    ) -> (Vec<Gap>, Vec<Unaccepted<'p>>) {
        let errors = self.checker.errors(record);
        if errors.is_empty() {
            return (Vec::new(), Vec::new());
        }

        let mut unaccepted = goals.unaccepted(record, &errors);
        let case = Case {
            editor: self,
            goals,
            record,
            unaccepted: &unaccepted,
        };
        let mut gaps: Vec<Gap> = errors.iter().flat_map(|error| case.gaps(error)).collect();
        // Whoever is named will need a date too, and a person should be asked for both at once.
        let lacks_date = self.checker.profile.expectation(Element::DATE) == Obligation::Required
            && record.root.find(Element::CONTRIBUTION).is_empty();
        if lacks_date {
            gaps.push(Gap::Shared(Element::DATE.name().to_owned()));
        }
        gaps.sort();
        gaps.dedup();

        unaccepted
            .retain(|value| gaps.contains(&Gap::Unmapped(goals.all[value.goal].field.name())));
        (gaps, unaccepted)
    }
}

impl Case<'_, '_> {
    fn gaps(&self, error: &Finding) -> Vec<Gap> {
        let checker = self.editor.checker;
        let selection = checker.profile.selection_of(error.rule);

        // A record with no class at all has one error, however many schemes are wanted.
        let mut wanted: Vec<&Selection> = checker.profile.selections.iter().collect();
        wanted.retain(|known| match selection {
            Some(selection) => known.name == selection.name,
            None => error.rule == RuleKind::Required && known.element.is_within(error.element),
        });
        wanted.retain(|known| {
            known.obligation == Obligation::Required && !checker.selects_any(known, self.record)
        });

        let gaps: Vec<Gap> = wanted
            .into_iter()
            .filter_map(|selection| self.of_selection(selection))
            .collect();
        if !gaps.is_empty() {
            return gaps;
        }

        if error.rule == RuleKind::Required
            && let Some(gaps) = self.of_absent_category(error.element)
        {
            return gaps;
        }

        let gap = match error.rule {
            _ if self.waits_for_setting(error) => Some(Gap::Setting),
            RuleKind::Required => self.of_absence(error.element),
            RuleKind::Vocabulary | RuleKind::Datatype | RuleKind::Pattern => {
                self.unmapped(|field| field == error.element.into())
            }
            _ => None,
        };
        vec![gap.unwrap_or_else(|| Gap::Particular {
            problem: checker.profile.problem(error.element, error.rule),
            element: error.element,
            rule: error.rule.name().to_owned(),
        })]
    }

    fn waits_for_setting(&self, error: &Finding) -> bool {
        let lacks = |supplied| self.editor.lacks(supplied);

        error.element.is_within(Element::META_METADATA)
            && (error.rule.is_about_presence() || error.rule == RuleKind::Pattern)
            && (lacks(Supplied::Institution) || lacks(Supplied::SupplierCode))
    }

    fn of_selection(&self, selection: &Selection) -> Option<Gap> {
        if let Some(role) = selection.wanted(Element::ROLE).first() {
            return of_role(role);
        }
        if selection.wanted(Element::SCHEME).is_empty() {
            return None;
        }

        let lists = self.editor.checker.schemes(selection);
        let is_for_it = |value: &&Unaccepted| {
            let goal = &self.goals.all[value.goal];
            let first = lists.first().map(|list| &list.about.name);
            goal.lists
                .iter()
                .any(|list| Some(&list.about.name) == first)
        };
        if let Some(value) = self.unaccepted.iter().find(is_for_it) {
            return Some(Gap::Unmapped(self.goals.all[value.goal].field.name()));
        }

        // A list in order is one of levels, which a record's words do not tell.
        Some(match lists.first() {
            Some(list) if !list.about.is_ordered => Gap::Unclassified(list.about.name.clone()),
            _ => Gap::Shared(selection.name.clone()),
        })
    }

    /// What a missing category must have, if many records can be given all of that at once.
    fn of_absent_category(&self, category: Element) -> Option<Vec<Gap>> {
        if !category.is_heading() {
            return None;
        }

        let mut gaps = Vec::new();
        for &child in category.children() {
            if self.editor.checker.profile.expectation(child) == Obligation::Required {
                gaps.push(self.of_absence(child)?);
            }
        }
        (!gaps.is_empty()).then_some(gaps)
    }

    fn of_absence(&self, element: Element) -> Option<Gap> {
        let stands_alone = element.parent().is_some_and(Element::is_heading)
            && element.children().is_empty()
            && !element.is_bookkeeping();

        match element {
            Element::LIFE_CYCLE | Element::CONTRIBUTION | Element::CONTRIBUTOR => self.of_nobody(),
            // A date with nobody's name gets its role with the first name that is given.
            Element::ROLE if self.names_nobody() => self.of_nobody(),
            Element::DATE => Some(Gap::Shared(element.name().to_owned())),
            _ if stands_alone && !PARTICULARS.contains(&element) => {
                Some(Gap::Shared(element.name().to_owned()))
            }
            _ => None,
        }
    }

    fn names_nobody(&self) -> bool {
        self.record.root.first_text(Element::CONTRIBUTOR).is_none()
    }

    /// If nobody at all is named, a publisher is what many records are likeliest to share.
    fn of_nobody(&self) -> Option<Gap> {
        if self.names_nobody() {
            return of_role("publisher");
        }

        let mut contributions = self.record.root.find(Element::CONTRIBUTION).into_iter();
        let unnamed = contributions.find(|one| one.first_text(Element::CONTRIBUTOR).is_none())?;
        of_role(unnamed.first_text(Element::ROLE)?)
    }

    fn unmapped(&self, is_meant: impl Fn(Field) -> bool) -> Option<Gap> {
        let mut fields = self
            .unaccepted
            .iter()
            .map(|value| self.goals.all[value.goal].field);
        let field = fields.find(|field| is_meant(*field))?;
        Some(Gap::Unmapped(field.name()))
    }
}

/// Only some roles have a field of their own.
fn of_role(role: &str) -> Option<Gap> {
    let field = Field::selected_by(Element::CONTRIBUTOR, Some(role));
    field.selector.map(|_| Gap::Shared(field.name().to_owned()))
}
