//! Checking values against lists of terms. A term outside an open list is never an error.

use super::Severity;
use super::check::{Checker, Pass};
use super::rule::Texts;
use super::selection::nearest;
use crate::model::{Element, Node, Shape, Value};
use crate::text::{phrase, words};
use crate::vocabulary::{Vocabulary, digits};

/// A message lists up to this many terms.
const LISTED: usize = 9;
/// A longer list is not searched for a near term, which would take too long.
const SEARCHED: usize = 2000;

type Objection = (Severity, String);

impl Checker<'_> {
    /// What to say of a term that is on none of the profile's lists for an element, whole or open.
    pub(crate) fn mapping_needed(&self, element: Element, text: &str) -> Option<String> {
        let rule = self.profile.rule(element);
        let lists: Vec<&Vocabulary> = rule
            .vocabularies()
            .iter()
            .filter_map(|name| self.shelf.get(name))
            .collect();
        let is_listed = lists.iter().any(|list| holds(list, text))
            || Texts::of(&rule.also)
                .iter()
                .any(|term| words::is_same(term, text));
        (!lists.is_empty() && !is_listed && !text.is_empty()).then(|| {
            let suggestion = lists
                .iter()
                .find_map(|list| list.nearest(text))
                .map(|term| format!(" Nearest: \"{}\".", term.code));
            format!(
                "{} needs a term of {}.{}",
                phrase::quoted(text),
                phrase::list(lists.iter().map(|list| list.usual_name()), "or"),
                suggestion.unwrap_or_default()
            )
        })
    }
}

impl Pass<'_, '_> {
    pub(super) fn check_term(&mut self, trail: &[&Node], value: &Value) {
        let node = trail[trail.len() - 1];
        let (rule, name) = (self.rules.of(node.element), &self.profile.name);
        let is_among =
            |texts: &[String]| texts.iter().any(|text| words::is_same(text, &value.text));
        let objection = match Texts::of(&rule.terms) {
            _ if is_among(Texts::of(&rule.also)) => None,
            terms if !terms.is_empty() && !is_among(terms) => Some((
                Severity::Error,
                format!(
                    "is not allowed by {name}.{}",
                    choice(&value.text, terms.iter().map(String::as_str).collect())
                ),
            )),
            _ if is_among(Texts::of(&rule.discouraged)) => Some((
                Severity::Advice,
                format!(
                    "is allowed, but {name} does not list it, and some systems may not know it."
                ),
            )),
            [] => self.against_vocabularies(trail, value),
            _ => None,
        };
        match objection {
            Some((severity, rest)) => self.object(severity, "vocabulary", node, value, &rest),
            None => self.check_dependency(trail, value),
        }
    }

    fn against_vocabularies(&self, trail: &[&Node], value: &Value) -> Option<Objection> {
        let element = trail[trail.len() - 1].element;
        let names = self.rules.of(element).vocabularies();
        let source = match element.shape() {
            Shape::Term => value.qualifier.as_deref(),
            _ if element.is_within(Element::TAXON) && !names.is_empty() => {
                nearest(trail, Element::SCHEME)
                    .next()
                    .map(|scheme| scheme.text.as_str())
            }
            _ => None,
        };
        let allowed: Vec<&Vocabulary> = names
            .iter()
            .filter_map(|name| self.shelf.get(name))
            .collect();
        let claimed = source.and_then(|source| {
            allowed
                .iter()
                .copied()
                .find(|list| list.source(source).is_some())
                .or_else(|| self.shelf.claimed(element, source))
        });
        let holder = allowed.iter().find(|list| holds(list, &value.text));
        match claimed
            .filter(|list| !holds(list, &value.text) && (list.about.is_whole || holder.is_none()))
        {
            Some(list)
                if list.about.is_whole
                    || allowed.iter().any(|known| std::ptr::eq(*known, list)) =>
            {
                let is_binding = Vocabulary::of(element)
                    .is_some_and(|of_lom| std::ptr::eq(of_lom, list))
                    || !allowed.is_empty();
                let (severity, rest) = outside(&[list], &value.text)?;
                let rest = holder.map_or(rest, |holder| {
                    format!(
                        "is not a term of {}, but of {}. Change its source.",
                        list.usual_name(),
                        holder.usual_name()
                    )
                });
                Some((
                    if is_binding {
                        severity
                    } else {
                        severity.max(Severity::Warning)
                    },
                    rest,
                ))
            }
            _ if allowed.is_empty() || holder.is_some() => None,
            // A real term of another list is no slip for one of these.
            _ => outside(&allowed, &value.text)
                .filter(|(severity, _)| *severity == Severity::Error || claimed.is_none()),
        }
    }

    fn check_dependency(&mut self, trail: &[&Node], value: &Value) {
        let node = trail[trail.len() - 1];
        let rule = self.rules.of(node.element);
        let Some((sibling, cases)) = rule.depends_on.zip(rule.terms_by.as_ref()) else {
            return;
        };
        let Some(decider) = nearest(trail, sibling).next() else {
            return;
        };
        let Some((_, Texts(terms))) = cases
            .iter()
            .find(|(case, _)| words::is_same(case, &decider.text))
        else {
            return;
        };
        // A term from some other vocabulary cannot be judged.
        let meant = Vocabulary::of(node.element)
            .and_then(|list| list.term(&value.text))
            .map_or(&value.text, |term| &term.code);
        let is_in = |terms: &[String]| terms.iter().any(|term| words::is_same(term, meant));
        if !is_in(terms)
            && (cases.values().any(|Texts(others)| is_in(others))
                || Vocabulary::of(node.element).is_none())
        {
            let choice = choice(&value.text, terms.iter().map(String::as_str).collect());
            let rest = format!(
                "does not go with {} {}.{choice}",
                sibling.label().to_lowercase(),
                phrase::quoted(&decider.text)
            );
            self.object(Severity::Error, "dependency", node, value, &rest);
        }
    }
}

/// Any well-formed code has a place in an open list whose digits narrow.
fn holds(list: &Vocabulary, text: &str) -> bool {
    let has_place = || {
        !list.about.is_whole
            && list.about.digits_narrow
            && digits::stem(text).is_some_and(|stem| list.term(&stem[..1]).is_some())
    };
    list.term(text).is_some() || has_place()
}

/// What to say of a text that is in none of `lists`.
fn outside(lists: &[&Vocabulary], text: &str) -> Option<Objection> {
    let names = phrase::list(lists.iter().map(|list| list.usual_name()), "or");
    let searched = lists.iter().filter(|list| list.terms().len() <= SEARCHED);
    let near = phrase::nearest(text, searched.flat_map(|list| list.spellings()))
        .and_then(|near| lists.iter().find_map(|list| list.term(near)));
    let suggestion = near.map(|term| format!(" Did you mean \"{}\"?", term.code));
    if lists.iter().all(|list| list.about.is_whole) {
        let codes: Vec<&str> = lists
            .iter()
            .flat_map(|list| list.terms())
            .map(|term| term.code.as_str())
            .take(LISTED + 1)
            .collect();
        let listing = || {
            if codes.len() > LISTED {
                format!(" `vocab show {}` lists them.", lists[0].about.name)
            } else {
                choice(text, codes)
            }
        };
        return Some((
            Severity::Error,
            format!(
                "is not a term of {names}.{}",
                suggestion.unwrap_or_else(listing)
            ),
        ));
    }
    if lists.iter().all(|list| list.about.digits_narrow) {
        return Some((
            Severity::Warning,
            format!("is not shaped like a code of {names}, such as K110."),
        ));
    }
    // "50 user" is no slip for "5 user".
    suggestion
        .filter(|_| !text.contains(|c: char| c.is_ascii_digit()))
        .map(|suggestion| {
            (
                Severity::Advice,
                format!("is not among the known terms of {names}.{suggestion}"),
            )
        })
}

fn choice(text: &str, terms: Vec<&str>) -> String {
    match phrase::suggestion(text, terms.iter().copied()) {
        nothing if nothing.is_empty() => {
            format!(
                " Write {}.",
                phrase::list(terms.iter().map(|term| format!("\"{term}\"")), "or")
            )
        }
        suggestion => suggestion,
    }
}
