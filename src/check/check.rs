//! Checking a record: what is there, and how often. `values.rs` and `terms.rs` check what it says.

use super::rule::Rules;
use super::{Finding, Obligation, Profile, Selection, Severity};
use crate::model::{Element, ExtensionKind, IEEE_NAMESPACE, Node, Note, NoteKind, Record, Shape};
use crate::text::phrase;
use crate::vocabulary::{Shelf, Vocabulary};

#[derive(Clone, Copy)]
pub(crate) struct Checker<'p> {
    pub(crate) profile: &'p Profile,
    pub(crate) shelf: &'p Shelf,
}

/// One walk down a record with one set of rules.
pub(super) struct Pass<'p, 'f> {
    pub(super) profile: &'p Profile,
    pub(super) shelf: &'p Shelf,
    pub(super) rules: &'p Rules,
    /// The selection whose rules these are. The standard's own rules are checked in the pass that has none.
    pub(super) selection: Option<&'p Selection>,
    findings: &'f mut Vec<Finding<'p>>,
}

impl<'p> Checker<'p> {
    /// Gravest first, and then in the order of the elements.
    pub(crate) fn check(&self, record: &Record) -> Vec<Finding<'p>> {
        self.check_as_read(record, &[])
    }

    pub(crate) fn errors(&self, record: &Record) -> Vec<Finding<'p>> {
        let mut findings = self.check(record);
        findings.retain(|finding| finding.severity == Severity::Error);
        findings
    }

    /// The errors of `new` that `old` did not have.
    pub(crate) fn new_errors(&self, old: &Record, new: &Record) -> Vec<Finding<'p>> {
        let (known, mut errors) = (self.errors(old), self.errors(new));
        errors.retain(|error| known.iter().all(|other| other.message != error.message));
        errors
    }

    /// The lists that an element's terms are to come from: the profile's, or else LOM's.
    pub(crate) fn lists(&self, element: Element) -> Vec<&'p Vocabulary> {
        let names = self.profile.rule(element).vocabularies();
        let named = names.iter().filter_map(|name| self.shelf.get(name));
        named
            .chain(Vocabulary::of(element).filter(|_| names.is_empty()))
            .collect()
    }

    /// With the notes of a reader that did not tidy.
    pub(crate) fn check_as_read(&self, record: &Record, notes: &[Note]) -> Vec<Finding<'p>> {
        let (profile, shelf, mut findings) = (self.profile, self.shelf, Vec::new());
        let mut pass = Pass {
            profile,
            shelf,
            rules: &profile.rules,
            selection: None,
            findings: &mut findings,
        };
        pass.visit(&mut vec![&record.root]);
        for note in notes.iter().filter(|note| note.kind == NoteKind::Repaired) {
            let original = if note.original.is_empty() {
                String::new()
            } else {
                format!(" {}", phrase::quoted(&note.original))
            };
            let node = record
                .root
                .find(note.element)
                .first()
                .copied()
                .unwrap_or(&record.root);
            pass.report(
                Severity::Warning,
                note.element,
                "syntax",
                node,
                format!("{}{original}: {}.", note.element.label(), note.message),
            );
        }
        for selection in &profile.selections {
            Pass {
                profile,
                shelf,
                rules: &selection.rules,
                selection: Some(selection),
                findings: &mut findings,
            }
            .select(selection, record);
        }
        findings.sort_by_key(|finding| (finding.severity, finding.element));
        findings
    }
}

impl<'p> Pass<'p, '_> {
    pub(super) fn report(
        &mut self,
        severity: Severity,
        element: Element,
        rule: &'p str,
        node: &Node,
        message: String,
    ) {
        self.findings.push(Finding {
            severity,
            element,
            rule,
            message,
            line: node.line.0,
        });
    }

    /// Checks the last node of `trail`, which holds those that lead to it, and all below.
    fn visit(&mut self, trail: &mut Vec<&Node>) {
        let node = trail[trail.len() - 1];
        self.check_values(trail);
        if self.selection.is_none() {
            self.check_structure(node);
        }
        let mut rest = node.children.as_slice();
        for &element in node.element.children() {
            let instances;
            (instances, rest) = rest.split_at(
                rest.iter()
                    .take_while(|child| child.element == element)
                    .count(),
            );
            let is_said = self.check_presence(element, instances, node);
            for instance in instances.iter().filter(|instance| {
                is_said || !instance.extensions.is_empty() || !instance.values.is_empty()
            }) {
                trail.push(instance);
                self.visit(trail);
                trail.pop();
            }
        }
    }

    /// Returns whether any instance has a value.
    fn check_presence(&mut self, element: Element, instances: &[Node], container: &Node) -> bool {
        let (rule, name) = (self.rules.of(element), &self.profile.name);
        let Some(first) = instances.iter().find(|instance| instance.has_value()) else {
            self.check_absence(element, container);
            return false;
        };
        if rule.obligation() == Obligation::Unused {
            let message = format!(
                "{} has no place in {name}, so a repository may drop it.",
                element.label()
            );
            self.report(Severity::Advice, element, "unused", first, message);
        }
        // The values of one string are its languages; those of anything else are repeats.
        let repeats = |instance: &Node| {
            if element.shape() == Shape::Strings {
                1
            } else {
                instance.values.len().max(1)
            }
        };
        let count: usize = instances.iter().map(repeats).sum();
        let max = rule
            .max
            .or((!element.repeats() && self.selection.is_none()).then_some(1));
        let times = || format!("{} is given {count} times", element.label());
        let extra = |limit: usize| instances.get(limit).unwrap_or(first);
        if let Some(max) = max.filter(|max| count > *max) {
            let allowed = if max == 1 {
                "only one".to_owned()
            } else {
                format!("at most {max}")
            };
            self.report(
                Severity::Error,
                element,
                "occurrences",
                extra(max),
                format!("{}, and {name} allows {allowed}.", times()),
            );
        } else if let Some(advised) = rule
            .advised_max
            .filter(|advised| max.is_none() && count > *advised)
        {
            self.report(
                Severity::Warning,
                element,
                "occurrences",
                extra(advised),
                format!("{}. Other systems may keep only {advised}.", times()),
            );
        }
        true
    }

    /// A missing container is one finding. But General or Rights is only a heading, and cannot excuse what it lacks.
    fn check_absence(&mut self, element: Element, container: &Node) {
        let obligation = self.rules.of(element).obligation();
        let strongest_child = || {
            element
                .children()
                .iter()
                .map(|child| self.rules.of(*child).obligation())
                .max()
        };
        if element.is_heading() && strongest_child() > Some(obligation.max(Obligation::Optional)) {
            return element
                .children()
                .iter()
                .for_each(|child| self.check_absence(*child, container));
        }
        let Some((severity, verb)) = obligation.if_absent() else {
            return;
        };
        let place = match self.selection {
            Some(selection) => format!(" in {}", selection.label),
            None if container.element.is_heading() || container.element == Element::ROOT => {
                String::new()
            }
            None => format!(
                " from {}",
                phrase::with_article(&container.element.label().to_lowercase())
            ),
        };
        let wanted = element
            .children()
            .iter()
            .filter(|child| self.rules.of(**child).obligation() == obligation)
            .map(|child| child.name());
        let parts = Some(phrase::list(wanted, "and"))
            .filter(|parts| !parts.is_empty())
            .map_or(String::new(), |parts| format!(", with {parts}"));
        let message = format!(
            "{} is missing{place}. {} {verb} it{parts}.",
            element.label(),
            self.profile.name
        );
        self.report(severity, element, obligation.name(), container, message);
    }

    /// An element in another namespace is an extension, but one in LOM's own is a mistake.
    fn check_structure(&mut self, node: &Node) {
        for extension in &node.extensions {
            let label = node.element.label();
            let message = match extension.kind {
                ExtensionKind::Text => format!(
                    "{label} holds the text {}, where only elements belong.",
                    phrase::quoted(&extension.content)
                ),
                ExtensionKind::Element if extension.namespace == IEEE_NAMESPACE => {
                    let suggestion = phrase::suggestion(
                        &extension.name,
                        node.element.children().iter().map(|child| child.xml_name()),
                    );
                    format!(
                        "{label} holds <{}>, which LOM does not have there.{suggestion}",
                        extension.name
                    )
                }
                ExtensionKind::Element | ExtensionKind::Attribute => continue,
            };
            self.report(Severity::Error, node.element, "structure", node, message);
        }
    }

    fn select(&mut self, selection: &'p Selection, record: &Record) {
        let (mut count, scope, name) = (0, selection.scope(), &self.profile.name);
        selection.each(&mut vec![&record.root], self.shelf, &mut |trail| {
            count += 1;
            self.visit(trail);
        });
        let near = || {
            scope
                .lineage()
                .find_map(|element| record.root.find(element).first().copied())
                .unwrap_or(&record.root)
        };
        if let Some(max) = selection.max.filter(|max| count > *max) {
            let message = format!(
                "The record has {} {count} times, and {name} allows at most {max}.",
                selection.label
            );
            self.report(Severity::Error, scope, &selection.name, near(), message);
        }
        let Some((severity, verb)) = selection.obligation.if_absent().filter(|_| count == 0) else {
            return;
        };
        // If there is nothing to choose from, that has been said.
        let has_been_said = |finding: &Finding| {
            matches!(finding.rule, "required" | "recommended")
                && finding.severity <= severity
                && selection.element.is_within(finding.element)
        };
        if !self.findings.iter().any(has_been_said)
            || !record.root.find(selection.element).is_empty()
        {
            self.report(
                severity,
                scope,
                &selection.name,
                near(),
                format!("The record lacks {}. {name} {verb} one.", selection.label),
            );
        }
    }
}
