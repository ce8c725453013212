//! One walk down a record with one set of rules, which gathers findings as it goes.

use super::finding::Position;
use super::rule::Rules;
use super::{Checker, Finding, RuleKind, Selection, Severity};
use crate::model::{Element, Node, Record, Value, display};
use crate::remedy::Remedy;
use crate::text::phrase;

/// One walk down a record with one set of rules.
pub(super) struct Pass<'p, 'f> {
    pub(super) checker: Checker<'p>,
    pub(super) rules: &'p Rules,
    /// The selection whose rules these are. The pass that has none checks the standard's own.
    pub(super) selection: Option<&'p Selection>,
    pub(super) findings: &'f mut Vec<Finding<'p>>,
    /// The last language tag that had no fault, since most strings of a record have the same.
    pub(super) sound_tag: Option<String>,
}

/// A node, with the nodes that lead to it from the root.
#[derive(Clone)]
pub(super) struct Trail<'r> {
    node: &'r Node,
    /// The outermost comes first. Each has the place of the next among its children.
    containers: Vec<(&'r Node, usize)>,
}

/// A finding that has not yet been given its place.
pub(super) struct Fault<'p> {
    pub(super) severity: Severity,
    pub(super) rule: RuleKind<'p>,
    pub(super) message: String,
    pub(super) remedy: Option<Remedy>,
}

impl<'p, 'f> Pass<'p, 'f> {
    pub(super) fn new(
        checker: Checker<'p>,
        selection: Option<&'p Selection>,
        findings: &'f mut Vec<Finding<'p>>,
    ) -> Self {
        let rules = match selection {
            Some(selection) => &selection.rules,
            None => &checker.profile.rules,
        };

        Self {
            checker,
            rules,
            selection,
            findings,
            sound_tag: None,
        }
    }

    pub(super) fn profile_name(&self) -> &'p str {
        &self.checker.profile.name
    }

    /// Checks the node that `trail` leads to, and all below it.
    pub(super) fn visit(&mut self, trail: &mut Trail) {
        let node = trail.node();
        self.check_values(trail);
        if self.selection.is_none() {
            self.check_structure(trail);
        }

        // Children are in the order of the element table, so the instances of each are together.
        let mut start = 0;
        for &element in node.element.children() {
            let rest = node.children[start..].iter();
            let end = start + rest.take_while(|child| child.element == element).count();
            let is_stated = self.check_presence(trail, element, start..end);

            for place in start..end {
                let instance = &node.children[place];
                if is_stated || !instance.extensions.is_empty() || !instance.values.is_empty() {
                    trail.enter(place);
                    self.visit(trail);
                    trail.leave();
                }
            }
            start = end;
        }
    }

    /// Reports a fault of `element`, at the node that `trail` leads to.
    pub(super) fn report(&mut self, trail: &Trail, element: Element, fault: Fault<'p>) {
        self.findings.push(fault.placed(trail, element));
    }

    /// Reports a fault of one of the node's values. The message gains the element and the value as
    /// its subject.
    pub(super) fn report_value(&mut self, trail: &Trail, place: usize, fault: Fault<'p>) {
        let node = trail.node();
        let text = display::text(node.element, &node.values[place]);
        let label = node.element.label();

        let mut finding = fault.placed(trail, node.element);
        finding.message = format!("{label} {} {}", phrase::quoted(&text), finding.message);
        finding.value = Some(text);
        finding.position.value = Some(place);
        self.findings.push(finding);
    }
}

impl<'r> Trail<'r> {
    pub(super) fn from_root(record: &'r Record) -> Self {
        Self {
            node: &record.root,
            containers: Vec::new(),
        }
    }

    /// The trail to the first instance of `element`, if the record has one.
    pub(super) fn to_first(record: &'r Record, element: Element) -> Option<Self> {
        let mut first = None;
        Self::from_root(record).each_instance(element, &mut |trail| {
            first.get_or_insert_with(|| trail.clone());
        });
        first
    }

    pub(super) fn node(&self) -> &'r Node {
        self.node
    }

    /// Goes down to the child at `place`.
    pub(super) fn enter(&mut self, place: usize) {
        self.containers.push((self.node, place));
        self.node = &self.node.children[place];
    }

    /// Goes back up to the container.
    pub(super) fn leave(&mut self) {
        if let Some((container, _)) = self.containers.pop() {
            self.node = container;
        }
    }

    /// Leads the trail to each instance of `element` at or below its node, and back again.
    pub(super) fn each_instance(&mut self, element: Element, take: &mut dyn FnMut(&mut Self)) {
        let node = self.node;
        if node.element == element {
            take(self);
            return;
        }

        for (place, child) in node.children.iter().enumerate() {
            if element.is_within(child.element) {
                self.enter(place);
                self.each_instance(element, take);
                self.leave();
            }
        }
    }

    /// The values of `element` in the innermost node of the trail that can hold it.
    pub(super) fn nearest(&self, element: Element) -> impl Iterator<Item = &'r Value> + use<'r> {
        let containers = self.containers.iter().rev().map(|(node, _)| *node);
        std::iter::once(self.node)
            .chain(containers)
            .find(|node| element.is_within(node.element))
            .into_iter()
            .flat_map(move |node| node.values_of(element))
    }
}

impl<'p> Fault<'p> {
    pub(super) fn new(severity: Severity, rule: RuleKind<'p>, message: String) -> Self {
        Self {
            severity,
            rule,
            message,
            remedy: None,
        }
    }

    fn placed(self, trail: &Trail, element: Element) -> Finding<'p> {
        let path = trail.containers.iter().map(|(_, place)| *place).collect();

        Finding {
            severity: self.severity,
            element,
            rule: self.rule,
            value: None,
            position: Position { path, value: None },
            message: self.message,
            remedy: self.remedy,
            line: trail.node.line.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::Rulebook;

    #[test]
    fn a_finding_names_the_one_value_that_is_at_fault() {
        let languages = ["en", "not a code", "fr"];
        let languages = languages.map(|text| Node::holding(Element::LANGUAGE, Value::plain(text)));
        let mut record = Record::empty();
        record.root.adopt(Node::group(Element::GENERAL, languages));

        let rulebook = Rulebook::default();
        let profile = rulebook.profile(None).unwrap();
        let errors = rulebook.checker(&profile).errors(&record);

        assert_eq!(errors.len(), 1);
        assert_eq!(errors[0].rule, RuleKind::Datatype);
        assert_eq!(errors[0].value.as_deref(), Some("not a code"));
        assert!(errors[0].position.is_within(&[0, 1], 0));
        assert!(errors[0].position.is_within(&[0], 0));
        assert!(!errors[0].position.is_within(&[0, 0], 0));
        assert!(!errors[0].position.is_within(&[0, 1], 1));
    }
}
