//! Checking values against lists of terms. A term outside an open list is never an error.
//!
//! The message of each fault here follows the element and the value.

use super::pass::{Fault, Pass, Trail};
use super::rule::Texts;
use super::{Checker, RuleKind, Severity};
use crate::model::{Element, Shape, Value};
use crate::remedy::Remedy;
use crate::text::{phrase, words};
use crate::vocabulary::{Term, Vocabulary, digits};

/// A message lists up to this many terms.
const LISTED: usize = 9;
/// A longer list is not searched for a near term, which would take too long.
const SEARCHED: usize = 2000;

impl Checker<'_> {
    /// What to say of a term that is on none of the profile's lists for an element, whole or open.
    pub(crate) fn mapping_needed(&self, element: Element, text: &str) -> Option<String> {
        let rule = self.profile.rule(element);
        let lists = self.named_lists(rule.vocabularies());
        let is_listed =
            lists.iter().any(|list| holds(list, text)) || is_among(Texts::of(&rule.also), text);
        if is_listed || lists.is_empty() || text.is_empty() {
            return None;
        }

        let need = format!(
            "{} needs a term of {}.",
            phrase::quoted(text),
            names(&lists)
        );
        Some(match lists.iter().find_map(|list| list.nearest(text)) {
            Some(term) => format!("{need} Nearest: \"{}\".", term.code),
            None => need,
        })
    }
}

impl<'p> Pass<'p, '_> {
    pub(super) fn term_fault(&self, trail: &Trail, value: &Value) -> Option<Fault<'p>> {
        self.list_fault(trail, value)
            .or_else(|| self.dependency_fault(trail, &value.text))
    }

    /// The terms that the profile lists itself come before its vocabularies.
    fn list_fault(&self, trail: &Trail, value: &Value) -> Option<Fault<'p>> {
        let rule = self.rules.of(trail.node().element);
        let name = self.profile_name();
        let text = &value.text;
        if is_among(Texts::of(&rule.also), text) {
            return None;
        }

        let terms = rule.terms();
        if !terms.is_empty() && !is_among(terms, text) {
            let message = format!("is not allowed by {name}.{}", choice(text, terms));
            return Some(fault(Severity::Error, message));
        }

        if is_among(Texts::of(&rule.discouraged), text) {
            let message = format!(
                "is allowed, but {name} does not list it, and some systems may not know it."
            );
            return Some(fault(Severity::Advice, message));
        }

        if terms.is_empty() {
            self.vocabulary_fault(trail, value)
        } else {
            None
        }
    }

    fn vocabulary_fault(&self, trail: &Trail, value: &Value) -> Option<Fault<'p>> {
        let element = trail.node().element;
        let text = &value.text;
        let allowed = self
            .checker
            .named_lists(self.rules.of(element).vocabularies());
        let claimed = self.claimed_list(trail, value, &allowed);
        let holder = allowed.iter().find(|list| holds(list, text));

        if let Some(list) = claimed
            && !holds(list, text)
            && let is_allowed = allowed.iter().any(|known| std::ptr::eq(*known, list))
            && (list.about.is_whole || (is_allowed && holder.is_none()))
        {
            let mut fault = outside(&[list], text)?;
            if let Some(holder) = holder {
                fault.remedy = None;
                fault.message = format!(
                    "is not a term of {}, but of {}. Change its source.",
                    list.usual_name(),
                    holder.usual_name()
                );
            }

            // A list that neither LOM nor the profile asks for cannot turn a record away.
            let is_of_lom = Vocabulary::of(element).is_some_and(|own| std::ptr::eq(own, list));
            if !is_of_lom && allowed.is_empty() {
                fault.severity = fault.severity.max(Severity::Warning);
            }
            return Some(fault);
        }

        if allowed.is_empty() || holder.is_some() {
            return None;
        }

        // A real term of another list is no slip for one of these.
        outside(&allowed, text)
            .filter(|fault| fault.severity == Severity::Error || claimed.is_none())
    }

    /// The list that a term says it is from by its source, or a taxon by its scheme.
    fn claimed_list(
        &self,
        trail: &Trail,
        value: &Value,
        allowed: &[&'p Vocabulary],
    ) -> Option<&'p Vocabulary> {
        let element = trail.node().element;
        let names_lists = !self.rules.of(element).vocabularies().is_empty();
        let source = if element.shape() == Shape::Term {
            value.qualifier.as_deref()?
        } else if names_lists && element.is_within(Element::TAXON) {
            &trail.nearest(Element::SCHEME).next()?.text
        } else {
            return None;
        };

        let among_allowed = allowed.iter().find(|list| list.source(source).is_some());
        among_allowed
            .copied()
            .or_else(|| self.checker.shelf.claimed(element, source))
    }

    /// Some terms go only with certain values of the element beside them.
    fn dependency_fault(&self, trail: &Trail, text: &str) -> Option<Fault<'p>> {
        let element = trail.node().element;
        let rule = self.rules.of(element);
        let sibling = rule.depends_on?;
        let cases = rule.terms_by.as_ref()?;
        let deciding = &trail.nearest(sibling).next()?.text;
        let (_, Texts(terms)) = cases
            .iter()
            .find(|(case, _)| words::is_same(case, deciding))?;

        let list = Vocabulary::of(element);
        let meant = match list.and_then(|list| list.term(text)) {
            Some(term) => &term.code,
            None => text,
        };

        // A term from some other vocabulary cannot be judged.
        let is_of_a_case = cases.values().any(|Texts(others)| is_among(others, meant));
        if is_among(terms, meant) || (list.is_some() && !is_of_a_case) {
            return None;
        }

        let message = format!(
            "does not go with {} {}.{}",
            sibling.label().to_lowercase(),
            phrase::quoted(deciding),
            choice(text, terms)
        );
        Some(Fault::new(Severity::Error, RuleKind::Dependency, message))
    }
}

fn fault(severity: Severity, message: String) -> Fault<'static> {
    Fault::new(severity, RuleKind::Vocabulary, message)
}

fn is_among(terms: &[String], text: &str) -> bool {
    terms.iter().any(|term| words::is_same(term, text))
}

fn names(lists: &[&Vocabulary]) -> String {
    phrase::list(lists.iter().map(|list| list.usual_name()), "or")
}

/// Any well-formed code has a place in an open list whose digits narrow.
fn holds(list: &Vocabulary, text: &str) -> bool {
    if list.term(text).is_some() {
        return true;
    }

    !list.about.is_whole
        && list.about.digits_narrow
        && digits::stem(text).is_some_and(|stem| list.term(&stem[..1]).is_some())
}

/// What to say of a text that is in none of `lists`.
fn outside(lists: &[&Vocabulary], text: &str) -> Option<Fault<'static>> {
    if lists.iter().all(|list| list.about.is_whole) {
        return Some(outside_whole_lists(lists, text));
    }

    let names = names(lists);
    if lists.iter().all(|list| list.about.digits_narrow) {
        let message = format!("is not shaped like a code of {names}, such as K110.");
        return Some(fault(Severity::Warning, message));
    }

    // "50 user" is no slip for "5 user".
    if text.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }

    let meant = &near_term(lists, text)?.code;
    let message = format!("is not among the known terms of {names}. Did you mean \"{meant}\"?");
    Some(fault(Severity::Advice, message))
}

fn outside_whole_lists(lists: &[&Vocabulary], text: &str) -> Fault<'static> {
    let message = format!("is not a term of {}.", names(lists));
    let mut fault = fault(Severity::Error, message);

    let terms = lists.iter().flat_map(|list| list.terms()).take(LISTED + 1);
    let codes: Vec<&String> = terms.map(|term| &term.code).collect();
    if let Some(term) = near_term(lists, text) {
        fault.message += &format!(" Did you mean \"{}\"?", term.code);
    } else if codes.len() <= LISTED {
        fault.message += &choice(text, &codes);
    } else {
        fault.remedy = Some(Remedy::SeeTerms(lists[0].about.name.clone()));
    }
    fault
}

/// The term that `text` is most likely a slip for.
fn near_term<'v>(lists: &[&'v Vocabulary], text: &str) -> Option<&'v Term> {
    let searched = lists.iter().filter(|list| list.terms().len() <= SEARCHED);
    let spelling =
        phrase::nearest_counted(text, searched.flat_map(|list| list.counted_spellings()))?;
    lists.iter().find_map(|list| list.term(spelling))
}

/// A sentence, with a space before it, that offers the nearest of `terms` or else all of them.
fn choice(text: &str, terms: &[impl AsRef<str>]) -> String {
    let terms = terms.iter().map(AsRef::as_ref);
    let suggestion = phrase::suggestion(text, terms.clone());
    if !suggestion.is_empty() {
        return suggestion;
    }

    let quoted = terms.map(|term| format!("\"{term}\""));
    format!(" Write {}.", phrase::list(quoted, "or"))
}
