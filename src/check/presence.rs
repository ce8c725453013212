//! Checking what a record has, and how often.

use std::ops::Range;

use super::pass::{Fault, Pass, Trail};
use super::{Finding, Obligation, RuleKind, Selection, Severity};
use crate::model::{Element, Extension, ExtensionKind, IEEE_NAMESPACE, Node, Record, Shape};
use crate::text::phrase;

impl<'p> Pass<'p, '_> {
    /// Checks the instances of `element`, which are at `places` among the children of the trail's
    /// node. Returns whether any of them has a value.
    pub(super) fn check_presence(
        &mut self,
        trail: &mut Trail,
        element: Element,
        places: Range<usize>,
    ) -> bool {
        let instances = &trail.node().children[places.clone()];
        let Some(first) = instances.iter().position(Node::has_value) else {
            self.check_absence(trail, element);
            return false;
        };

        if self.rules.of(element).obligation() == Obligation::Unused {
            let message = format!(
                "{} has no place in {}, so a repository may drop it.",
                element.label(),
                self.profile_name()
            );
            let fault = Fault::new(Severity::Advice, RuleKind::Unused, message);
            self.report_child(trail, places.start + first, fault);
        }

        if let Some((limit, fault)) = self.excess(element, instances) {
            let surplus = if limit < instances.len() {
                limit
            } else {
                first
            };
            self.report_child(trail, places.start + surplus, fault);
        }
        true
    }

    fn report_child(&mut self, trail: &mut Trail, place: usize, fault: Fault<'p>) {
        trail.enter(place);
        self.report(trail, trail.node().element, fault);
        trail.leave();
    }

    /// The limit that the instances go past, if they do, and what to say of that.
    fn excess(&self, element: Element, instances: &[Node]) -> Option<(usize, Fault<'p>)> {
        let rule = self.rules.of(element);
        let is_single_in_lom = !element.repeats() && self.selection.is_none();
        let max = rule.max.or(is_single_in_lom.then_some(1));

        let limit = max.or(rule.advised_max)?;
        let count: usize = instances.iter().map(occurrences).sum();
        if count <= limit {
            return None;
        }

        let given = format!("{} is given {count} times", element.label());
        let name = self.profile_name();
        let message = match max {
            Some(1) => format!("{given}, and {name} allows only one."),
            Some(max) => format!("{given}, and {name} allows at most {max}."),
            None => format!("{given}. Other systems may keep only {limit}."),
        };
        let severity = match max {
            Some(_) => Severity::Error,
            None => Severity::Warning,
        };
        Some((limit, Fault::new(severity, RuleKind::Occurrences, message)))
    }

    /// A missing container is one finding. But General or Rights is only a heading, and cannot
    /// excuse what it lacks.
    fn check_absence(&mut self, trail: &Trail, element: Element) {
        let rules = self.rules;
        let obligation = rules.of(element).obligation();
        let asks_more =
            |child: &Element| rules.of(*child).obligation() > obligation.max(Obligation::Optional);
        if element.is_heading() && element.children().iter().any(asks_more) {
            for &child in element.children() {
                self.check_absence(trail, child);
            }
            return;
        }

        let Some(demand) = obligation.demand() else {
            return;
        };

        let container = trail.node().element;
        let place = if let Some(selection) = self.selection {
            format!(" in {}", selection.label)
        } else if container.is_heading() || container == Element::ROOT {
            String::new()
        } else {
            let noun = container.label().to_lowercase();
            format!(" from {}", phrase::with_article(&noun))
        };

        let wanted: Vec<&str> = element
            .children()
            .iter()
            .filter(|child| rules.of(**child).obligation() == obligation)
            .map(|child| child.name())
            .collect();
        let parts = if wanted.is_empty() {
            String::new()
        } else {
            format!(", with {}", phrase::list(wanted, "and"))
        };

        let message = format!(
            "{} is missing{place}. {} {} it{parts}.",
            element.label(),
            self.profile_name(),
            demand.verb
        );
        let fault = Fault::new(demand.severity, demand.rule, message);
        self.report(trail, element, fault);
    }

    pub(super) fn check_structure(&mut self, trail: &Trail) {
        let node = trail.node();
        for extension in &node.extensions {
            if let Some(message) = misplacement(node.element, extension) {
                let fault = Fault::new(Severity::Error, RuleKind::Structure, message);
                self.report(trail, node.element, fault);
            }
        }
    }

    /// Checks each instance that a selection selects, and then how many there were.
    pub(super) fn check_selection(&mut self, selection: &'p Selection, record: &Record) {
        let shelf = self.checker.shelf;
        let mut count = 0;
        Trail::from_root(record).each_instance(selection.element, &mut |trail| {
            if selection.selects(trail, shelf) {
                count += 1;
                self.visit(trail);
            }
        });

        let label = &selection.label;
        let name = self.profile_name();
        let rule = RuleKind::Selection(&selection.name);
        let fault = if let Some(max) = selection.max
            && count > max
        {
            let message =
                format!("The record has {label} {count} times, and {name} allows at most {max}.");
            Fault::new(Severity::Error, rule, message)
        } else if let Some(demand) = selection.obligation.demand()
            && count == 0
            && !self.is_known_to_lack(record, selection.element, demand.severity)
        {
            let message = format!("The record lacks {label}. {name} {} one.", demand.verb);
            Fault::new(demand.severity, rule, message)
        } else {
            return;
        };

        let scope = selection.scope();
        let trail = scope
            .lineage()
            .find_map(|element| Trail::to_first(record, element))
            .unwrap_or_else(|| Trail::from_root(record));
        self.report(&trail, scope, fault);
    }

    /// Whether the record has no `element` at all, and a finding at least as grave has said so.
    fn is_known_to_lack(&self, record: &Record, element: Element, severity: Severity) -> bool {
        let says_so = |finding: &Finding| {
            matches!(finding.rule, RuleKind::Required | RuleKind::Recommended)
                && finding.severity <= severity
                && element.is_within(finding.element)
        };
        self.findings.iter().any(says_so) && record.root.find(element).is_empty()
    }
}

/// The values of one string are its languages, but those of anything else are repeats.
fn occurrences(instance: &Node) -> usize {
    if instance.element.shape() == Shape::Strings {
        1
    } else {
        instance.values.len().max(1)
    }
}

/// An element in another namespace is an extension, but one in LOM's own is a mistake.
fn misplacement(container: Element, extension: &Extension) -> Option<String> {
    let label = container.label();
    match extension.kind {
        ExtensionKind::Text => {
            let text = phrase::quoted(&extension.content);
            Some(format!(
                "{label} holds the text {text}, where only elements belong."
            ))
        }
        ExtensionKind::Element if extension.namespace == IEEE_NAMESPACE => {
            let name = &extension.name;
            let known = container.children().iter().map(|child| child.xml_name());
            let suggestion = phrase::suggestion(name, known);
            Some(format!(
                "{label} holds <{name}>, which LOM does not have there.{suggestion}"
            ))
        }
        ExtensionKind::Element | ExtensionKind::Attribute => None,
    }
}
