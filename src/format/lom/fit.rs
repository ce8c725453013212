//! Making a record fit a binding, and with strictness its schema too, by repairing or leaving out what would not.

use super::binding::Ims;
use super::{IEEE_NAMESPACE, ims11};
use crate::format::crosswalk::source_loss;
use crate::format::losses::{Accountable, Entry, Fate, RecordLosses};
use crate::model::{
    Anchor, Binding, Datatype, Element, Extension, ExtensionKind, Node, Record, Shape, Value, date,
    duration, language, size,
};
use crate::syntax::xml::XSI_NAMESPACE;
use crate::text::phrase;
use crate::vocabulary::Vocabulary;

const ALTERNATIVE: Element = Element::numbered("4.4.1");
/// IMS 1.2.1 nests its taxa, and readers limit nesting.
const NESTED_TAXA: usize = 100;

pub(super) struct Fitter<'a> {
    pub(super) binding: Binding,
    pub(super) is_strict: bool,
    pub(super) account: &'a mut RecordLosses,
}

/// A value that can be written, and how it falls short of the original.
type Fitted = (Value, Option<&'static str>);

impl Fitter<'_> {
    pub(super) fn fit(&mut self, record: &Record) -> Record {
        Record {
            root: self.group(Element::ROOT, &[&record.root]),
        }
    }

    fn is_listed(&self, element: Element, list: fn(&Ims) -> &Vec<Element>) -> bool {
        Ims::of(self.binding).is_some_and(|ims| list(ims).contains(&element))
    }

    fn enter<T: Accountable>(
        &mut self,
        item: &T,
        fate: Fate,
        reason: &'static str,
        is_for_strictness: bool,
    ) {
        self.account.enter(
            item,
            Entry {
                fate,
                target: "",
                reason,
                is_for_strictness,
            },
        );
    }

    fn leave_out(&mut self, node: &Node, reason: &'static str, is_for_strictness: bool) {
        node.walk(&mut |node| {
            node.values
                .iter()
                .for_each(|value| self.enter(value, Fate::Lost, reason, is_for_strictness));
            node.extensions
                .iter()
                .for_each(|extension| self.enter(extension, Fate::Lost, reason, is_for_strictness));
        });
    }

    /// One instance that holds what all of `sources` hold.
    fn group(&mut self, element: Element, sources: &[&Node]) -> Node {
        let mut node = Node::new(element);
        for &child in element.children() {
            let instances: Vec<&Node> = sources
                .iter()
                .flat_map(|source| source.children_of(child))
                .collect();
            node.children.extend(
                self.instances(child, instances)
                    .into_iter()
                    .filter(|instance| !instance.is_empty()),
            );
        }
        for (rank, source) in sources.iter().enumerate() {
            node.extensions.extend(
                source
                    .extensions
                    .iter()
                    .filter(|extension| self.allows(element, extension, rank))
                    .cloned(),
            );
        }
        node
    }

    fn instances(&mut self, element: Element, mut instances: Vec<&Node>) -> Vec<Node> {
        let is_ims = self.binding != Binding::Ieee;
        if self.is_listed(element, |ims| &ims.absent)
            || (is_ims && self.is_strict && element.is_own() && !element.is_attribute())
        {
            instances.drain(..).for_each(|instance| {
                self.leave_out(
                    instance,
                    "the binding has no place for it",
                    element.is_own(),
                )
            });
        }
        if element == Element::TAXON
            && self.binding == Binding::Ims12
            && instances.len() > NESTED_TAXA
        {
            instances
                .drain(NESTED_TAXA..)
                .for_each(|taxon| self.leave_out(taxon, "the path is too long to nest", false));
        }
        let is_single = !element.repeats() || self.is_listed(element, |ims| &ims.single);
        match element.shape() {
            Shape::Group if instances.is_empty() => Vec::new(),
            Shape::Group if is_single => vec![self.group(element, &instances)],
            Shape::Group if is_ims && element.children() == [ALTERNATIVE] => instances
                .into_iter()
                .flat_map(|requirement| self.apart(requirement))
                .collect(),
            Shape::Group => instances
                .into_iter()
                .map(|instance| self.group(element, &[instance]))
                .collect(),
            _ => self.leaves(element, &instances, is_single),
        }
    }

    /// IMS has no alternatives, so each becomes a requirement.
    fn apart(&mut self, requirement: &Node) -> Vec<Node> {
        let mut whole = self.group(requirement.element, &[requirement]);
        if whole.children.len() > 1 {
            requirement.walk(&mut |node| {
                let written = node
                    .values
                    .iter()
                    .filter(|value| self.account.has_claimed(*value))
                    .collect::<Vec<_>>();
                written.into_iter().for_each(|value| {
                    self.enter(
                        value,
                        Fate::Approximated,
                        "alternatives become requirements of their own",
                        false,
                    )
                });
            });
        }
        let others = whole.children.split_off(whole.children.len().min(1));
        [whole]
            .into_iter()
            .chain(
                others
                    .into_iter()
                    .map(|alternative| Node::group(requirement.element, [alternative])),
            )
            .collect()
    }

    fn leaves(&mut self, element: Element, instances: &[&Node], is_single: bool) -> Vec<Node> {
        let mut nodes: Vec<Node> = Vec::new();
        for instance in instances {
            if is_single && !nodes.is_empty() {
                self.leave_out(instance, "only one is allowed", !element.repeats());
                continue;
            }
            let mut node = self.group(element, &[instance]);
            for value in &instance.values {
                let is_full = !node.values.is_empty()
                    && (element.shape() != Shape::Strings
                        || self.is_listed(element, |ims| &ims.one_string));
                if is_full && is_single {
                    self.enter(
                        value,
                        Fate::Lost,
                        "only one is allowed",
                        element.shape() != Shape::Strings,
                    );
                } else if let Some(fitted) = self.value(&mut node, value) {
                    nodes.extend(is_full.then(|| std::mem::replace(&mut node, Node::new(element))));
                    node.values.push(fitted);
                }
            }
            self.settle(instance, &mut node);
            nodes.extend((!node.is_empty()).then_some(node));
        }
        nodes
    }

    /// Without its values as they were, a leaf cannot keep what hung on them.
    fn settle(&mut self, source: &Node, node: &mut Node) {
        let is_whole = node.values.len() == source.values.len();
        let needs_value =
            node.values.is_empty() && matches!(node.element.shape(), Shape::Plain | Shape::Entity);
        let is_orphan =
            |extension: &Extension| needs_value || (!is_whole && extension.anchor != Anchor::Node);
        node.extensions.retain(|extension| !is_orphan(extension));
        source
            .extensions
            .iter()
            .filter(|extension| is_orphan(extension))
            .for_each(|extension| self.enter(extension, Fate::Lost, "its value is left out", true));
        if needs_value {
            node.children.clear();
            source
                .children
                .iter()
                .for_each(|child| self.leave_out(child, "its value is left out", true));
        }
    }

    /// Accounts for a value, and gives it as it is to be written.
    fn value(&mut self, node: &mut Node, value: &Value) -> Option<Value> {
        let element = node.element;
        let Some((valid, repair)) = self.valid(element, value) else {
            // A date in words still says something as the date's description.
            let description = element
                .children()
                .first()
                .filter(|child| child.shape() == Shape::Strings);
            let (fate, reason) = match description.map(|description| node.reach(*description)) {
                Some(description) => {
                    description.values.push(Value::plain(&*value.text));
                    (
                        Fate::Approximated,
                        "it is not in the required form, so it becomes the description",
                    )
                }
                None => (Fate::Lost, "it is not in the required form"),
            };
            self.enter(value, fate, reason, self.is_strict);
            return None;
        };
        let (written, reason) = self.in_binding(element, valid);
        let reason = repair.or(reason);
        self.enter(
            value,
            if reason.is_some() {
                Fate::Approximated
            } else {
                Fate::Kept
            },
            reason.unwrap_or(""),
            repair.is_some(),
        );
        Some(written)
    }

    /// As the binding's schema requires, if it can be.
    fn valid(&self, element: Element, value: &Value) -> Option<Fitted> {
        let (text, is_ieee) = (value.text.as_str(), self.binding == Binding::Ieee);
        let meant = match element.datatype() {
            Datatype::Code if element.is_attribute() && !is_ieee => {
                Some(text.to_owned()).filter(|text| text == "URI" || text == "TEXT")
            }
            _ if !self.is_strict => Some(text.to_owned()),
            Datatype::DateTime if is_ieee => date::standard(text),
            Datatype::Duration if is_ieee => duration::standard(text),
            Datatype::Language if is_ieee && !language::is_well_formed(text) => language::tag(text),
            Datatype::Size if self.binding != Binding::Ims11 => {
                let bytes = text
                    .parse::<u64>()
                    .ok()
                    .filter(|_| !text.starts_with('+'))
                    .map(|_| text.to_owned());
                let bytes = bytes.or_else(|| {
                    size::bytes(text)
                        .filter(|bytes| *bytes < 1e18)
                        .map(|bytes| bytes.to_string())
                });
                bytes.filter(|bytes| is_ieee || bytes.parse::<i32>().is_ok())
            }
            _ => Some(text.to_owned()),
        }?;
        let tag = value.qualifier.as_deref().filter(|tag| {
            self.is_strict && element.shape() == Shape::Strings && !language::is_well_formed(tag)
        });
        let repair = tag
            .map(|_| "its language is no well-formed tag")
            .or((meant != text).then_some("it is respelt in the required form"));
        Some((
            Value {
                text: meant,
                qualifier: tag.map_or_else(|| value.qualifier.clone(), language::tag),
            },
            repair,
        ))
    }

    /// In the binding's own spelling, which its reader undoes.
    fn in_binding(&self, element: Element, mut value: Value) -> Fitted {
        let is_ims11 = self.binding == Binding::Ims11;
        let has_language = element.shape() == Shape::Strings
            && value.qualifier.as_deref().is_some_and(language::is_stated);
        let mut reason = source_loss(element, &value).filter(|_| is_ims11);
        reason = reason.or(
            (has_language && self.is_listed(element, |ims| &ims.as_text))
                .then_some("its language is left out"),
        );
        if is_ims11 && let Some(spelt) = ims11::spelling(element, &value.text) {
            reason = reason.or(
                (ims11::meaning(element, &spelt).as_deref() != Some(&value.text))
                    .then_some("it is respelt"),
            );
            value.text = spelt;
        } else if is_ims11 && ims11::meaning(element, &value.text).is_some() {
            reason = Some("it means something else in IMS 1.1");
        }
        let term = Vocabulary::of(element)
            .and_then(|list| list.term_from(value.qualifier.as_deref(), &value.text));
        if let Some(term) = term.filter(|term| {
            term.code == value.text && self.is_listed(element, |ims| &ims.capitalised)
        }) {
            let words: Vec<String> = term.label().split(' ').map(phrase::capitalised).collect();
            value.text = words.join(if term.code.contains(' ') { " " } else { "" });
        }
        (value, reason)
    }

    /// `rank` is that of its node among those being merged, whose attributes could clash.
    fn allows(&mut self, holder: Element, extension: &Extension, rank: usize) -> bool {
        let is_foreign =
            !extension.namespace.is_empty() && !extension.namespace.starts_with(IEEE_NAMESPACE);
        // Even lax validation obeys xsi:type, and checks xml:lang.
        let is_inert = !extension.content.contains(XSI_NAMESPACE)
            && !extension.content.contains(IEEE_NAMESPACE)
            && has_sound_languages(extension);
        let is_allowed = match (extension.kind, self.binding) {
            (ExtensionKind::Element, Binding::Ieee) => {
                is_foreign && is_inert && !matches!(holder.shape(), Shape::Plain | Shape::Entity)
            }
            (ExtensionKind::Attribute, Binding::Ieee) => {
                is_foreign && is_inert && rank == 0 && !holder.is_attribute()
            }
            (ExtensionKind::Element, _) => {
                !self.is_strict && holder.shape() == Shape::Group && holder != ALTERNATIVE
            }
            _ => false,
        };
        let (fate, reason) = if is_allowed {
            (Fate::Kept, "")
        } else {
            (Fate::Lost, "the schema does not allow this extension")
        };
        self.enter(extension, fate, reason, self.is_strict && !is_allowed);
        is_allowed
    }
}

fn has_sound_languages(extension: &Extension) -> bool {
    let within = extension
        .content
        .split("xml:lang=\"")
        .skip(1)
        .filter_map(|rest| rest.split('"').next());
    let is_other_xml = extension.name.starts_with("xml:") && extension.name != "xml:lang";
    !is_other_xml
        && within
            .chain((extension.name == "xml:lang").then_some(&*extension.content))
            .all(language::is_well_formed)
}
