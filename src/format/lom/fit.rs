//! Making a record fit a binding, and with strictness its schema too, by repairing or leaving out
//! what would not.

use super::binding::is_listed;
use super::fit_value::{in_own_spelling, in_valid_form};
use super::{IEEE_NAMESPACE, is_bare};
use crate::format::losses::{Entry, Fate, RecordLosses};
use crate::model::{
    Anchor, Binding, Element, Extension, ExtensionKind, Node, Record, Shape, Value, language,
};
use crate::syntax::xml::XSI_NAMESPACE;

const ALTERNATIVE: Element = Element::numbered("4.4.1");

/// IMS 1.2.1 nests its taxa, and readers limit nesting.
const NESTED_TAXA: usize = 100;

const ONLY_ONE: &str = "only one is allowed";

const KEPT: Entry = Entry {
    fate: Fate::Kept,
    target: "",
    reason: "",
    is_for_strictness: false,
};

/// Copies a record into a shape that can be written, and accounts for each of its values.
pub(super) struct Fitter<'a> {
    pub(super) binding: Binding,
    pub(super) is_strict: bool,
    pub(super) account: &'a mut RecordLosses,
}

impl Fitter<'_> {
    pub(super) fn fit(&mut self, record: &Record) -> Record {
        Record {
            root: self.group(Element::ROOT, &[&record.root]),
        }
    }

    /// One instance that holds the children and extensions of all of `sources`.
    fn group(&mut self, element: Element, sources: &[&Node]) -> Node {
        let mut node = Node::new(element);

        for &child in element.children() {
            let instances: Vec<&Node> = sources
                .iter()
                .flat_map(|source| source.children_of(child))
                .collect();

            let mut fitted = self.instances(child, &instances);
            fitted.retain(|instance| !instance.is_empty());
            node.children.append(&mut fitted);
        }

        for (position, source) in sources.iter().enumerate() {
            for extension in &source.extensions {
                if self.allows(element, extension, position == 0) {
                    self.account.enter(extension, KEPT);
                    node.extensions.push(extension.clone());
                } else {
                    let entry = lost("the schema does not allow this extension", self.is_strict);
                    self.account.enter(extension, entry);
                }
            }
        }
        node
    }

    /// Fits the instances of one element within one container.
    fn instances(&mut self, element: Element, mut instances: &[&Node]) -> Vec<Node> {
        if instances.is_empty() {
            return Vec::new();
        }

        if !self.has_place_for(element) {
            let entry = lost("the binding has no place for it", element.is_own());
            for instance in instances {
                self.leave_out(instance, entry);
            }
            return Vec::new();
        }

        let is_nested = element == Element::TAXON && self.binding == Binding::Ims12;
        if is_nested && let Some((upper, lower)) = instances.split_at_checked(NESTED_TAXA) {
            for taxon in lower {
                self.leave_out(taxon, lost("the path is too long to nest", false));
            }
            instances = upper;
        }

        let is_single = !element.repeats() || is_listed(self.binding, element, |ims| &ims.single);
        if element.shape() != Shape::Group {
            return self.leaves(element, instances, is_single);
        }
        if is_single {
            return vec![self.group(element, instances)];
        }

        let mut nodes = Vec::new();
        for instance in instances {
            if self.binding != Binding::Ieee && element.children() == [ALTERNATIVE] {
                nodes.extend(self.split_requirement(instance));
            } else {
                nodes.push(self.group(element, &[instance]));
            }
        }
        nodes
    }

    fn has_place_for(&self, element: Element) -> bool {
        let is_strict_ims = self.is_strict && self.binding != Binding::Ieee;
        let is_addition = element.is_own() && !element.is_attribute();

        let is_absent = is_listed(self.binding, element, |ims| &ims.absent);
        !(is_absent || (is_strict_ims && is_addition))
    }

    /// IMS has no alternatives, so each becomes a requirement.
    fn split_requirement(&mut self, requirement: &Node) -> Vec<Node> {
        let mut first = self.group(requirement.element, &[requirement]);
        if first.children.len() <= 1 {
            return vec![first];
        }

        let entry = approximated("alternatives become requirements of their own", false);
        requirement.walk(&mut |node| {
            for value in &node.values {
                if self.account.has_claimed(value) {
                    self.account.enter(value, entry);
                }
            }
        });

        let alternatives = first.children.split_off(1);
        let mut requirements = vec![first];
        for alternative in alternatives {
            requirements.push(Node::group(requirement.element, [alternative]));
        }
        requirements
    }

    /// Fits the instances of an element that holds values.
    fn leaves(&mut self, element: Element, instances: &[&Node], is_single: bool) -> Vec<Node> {
        let is_string = element.shape() == Shape::Strings;
        let holds_one = !is_string || is_listed(self.binding, element, |ims| &ims.one_string);

        let mut nodes = Vec::new();
        for instance in instances {
            if is_single && !nodes.is_empty() {
                self.leave_out(instance, lost(ONLY_ONE, !element.repeats()));
                continue;
            }

            let mut node = self.group(element, &[instance]);
            for value in &instance.values {
                let is_full = holds_one && !node.values.is_empty();
                if is_full && is_single {
                    self.account.enter(value, lost(ONLY_ONE, !is_string));
                } else if let Some(fitted) = self.value(&mut node, value) {
                    if is_full {
                        nodes.push(node);
                        node = Node::new(element);
                    }
                    node.values.push(fitted);
                }
            }

            self.leave_out_orphans(instance, &mut node);
            if !node.is_empty() {
                nodes.push(node);
            }
        }
        nodes
    }

    /// A leaf that has not kept its values as they were cannot keep what hung on them.
    fn leave_out_orphans(&mut self, source: &Node, node: &mut Node) {
        let entry = lost("its value is left out", true);
        let has_all_values = node.values.len() == source.values.len();
        let is_void = node.values.is_empty() && is_bare(node.element.shape());
        let is_orphan = |extension: &Extension| {
            is_void || (!has_all_values && extension.anchor != Anchor::Node)
        };

        node.extensions.retain(|extension| !is_orphan(extension));
        for extension in &source.extensions {
            if is_orphan(extension) {
                self.account.enter(extension, entry);
            }
        }

        if is_void {
            node.children.clear();
            for child in &source.children {
                self.leave_out(child, entry);
            }
        }
    }

    /// Accounts for a value of `node`, and gives it as it is to be written.
    fn value(&mut self, node: &mut Node, value: &Value) -> Option<Value> {
        let Some(valid) = in_valid_form(node.element, value, self.binding, self.is_strict) else {
            self.set_aside_invalid(node, value);
            return None;
        };
        let written = in_own_spelling(node.element, valid.value, self.binding);

        let entry = match (valid.shortfall, written.shortfall) {
            (Some(reason), _) => approximated(reason, true),
            (None, Some(reason)) => approximated(reason, false),
            (None, None) => KEPT,
        };
        self.account.enter(value, entry);
        Some(written.value)
    }

    /// A date in words still says something as the date's description. Other values are lost.
    fn set_aside_invalid(&mut self, node: &mut Node, value: &Value) {
        let entry = match node.element.children().first() {
            Some(&description) if description.shape() == Shape::Strings => {
                let text = Value::plain(value.text.as_str());
                node.reach(description).values.push(text);

                let reason = "it is not in the required form, so it becomes the description";
                approximated(reason, self.is_strict)
            }
            _ => lost("it is not in the required form", self.is_strict),
        };

        self.account.enter(value, entry);
    }

    /// Enters everything at and below `node` as lost.
    fn leave_out(&mut self, node: &Node, entry: Entry) {
        node.walk(&mut |node| {
            for value in &node.values {
                self.account.enter(value, entry);
            }
            for extension in &node.extensions {
                self.account.enter(extension, entry);
            }
        });
    }

    /// Whether `holder` can have an extension. Of nodes that are merged, only the one that
    /// `is_first` keeps its attributes, since they could clash.
    fn allows(&self, holder: Element, extension: &Extension, is_first: bool) -> bool {
        match (extension.kind, self.binding) {
            (ExtensionKind::Element, Binding::Ieee) => {
                passes_lax_validation(extension) && !is_bare(holder.shape())
            }
            (ExtensionKind::Attribute, Binding::Ieee) => {
                passes_lax_validation(extension) && is_first && !holder.is_attribute()
            }
            (ExtensionKind::Element, _) => {
                let is_plain_text = holder.shape() == Shape::Plain
                    || is_listed(self.binding, holder, |ims| &ims.as_text);
                !self.is_strict && !is_plain_text && holder != ALTERNATIVE
            }
            _ => false,
        }
    }
}

fn lost(reason: &'static str, is_for_strictness: bool) -> Entry {
    Entry {
        fate: Fate::Lost,
        target: "",
        reason,
        is_for_strictness,
    }
}

fn approximated(reason: &'static str, is_for_strictness: bool) -> Entry {
    Entry {
        fate: Fate::Approximated,
        ..lost(reason, is_for_strictness)
    }
}

/// IEEE's schema takes anything in another namespace. But even then a validator obeys `xsi:type`,
/// and checks `xml:lang` and any of LOM's own elements.
fn passes_lax_validation(extension: &Extension) -> bool {
    let namespace = &extension.namespace;
    let is_foreign = !namespace.is_empty() && !namespace.starts_with(IEEE_NAMESPACE);

    is_foreign
        && !extension.content.contains(XSI_NAMESPACE)
        && !extension.content.contains(IEEE_NAMESPACE)
        && has_sound_languages(extension)
}

fn has_sound_languages(extension: &Extension) -> bool {
    if extension.name.starts_with("xml:") {
        return extension.name == "xml:lang" && language::is_well_formed(&extension.content);
    }

    let after_attributes = extension.content.split("xml:lang=\"").skip(1);
    after_attributes
        .filter_map(|rest| rest.split('"').next())
        .all(language::is_well_formed)
}
