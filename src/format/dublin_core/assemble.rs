//! The nodes that statements become, and the tree that they make together.
//!
//! The nodes are gathered first and put in order once, since putting each in its place as it came
//! would take time with the square of their number.

use foldhash::{HashMap, HashSet};

use super::read::{Entry, Statement};
use super::target::Target;
use super::{LONGEST_NAME, is_web_address, list, vcard};
use crate::edit::compose;
use crate::format::lom;
use crate::limits;
use crate::model::{Anchor, Element, Node, Note, NoteKind, Shape, identity};
use crate::syntax::xml::{Attribute, XML_NAMESPACE};
use crate::text::phrase;

/// A description is compared with this many languages before it is taken for a translation.
const TRANSLATIONS: usize = 200;

/// The parts of a record that is being read.
#[derive(Default)]
pub(super) struct Parts {
    /// The nodes that go in the first instance of their container.
    nodes: Vec<Node>,
    contributions: Vec<Node>,
    /// The position of the first contribution with each role.
    by_role: HashMap<Option<&'static str>, usize>,
    /// The dates so far, each with its role.
    dates: HashSet<(Option<&'static str>, String)>,
    /// The item's own page, which goes before the addresses of its files.
    landing_page: Option<Node>,
    values: usize,
}

impl Parts {
    /// Adds the value or values of an entry.
    pub(super) fn add(&mut self, target: Target, entry: &Entry, notes: &mut Vec<Note>) {
        let text = &entry.statement.text;
        let Some(items) = self.list_in(target, entry) else {
            self.add_value(target, text, entry, notes);
            return;
        };

        let count = phrase::counted(items.len() as u64, "value");
        let message = format!("a list with semicolons was read as {count}");
        notes.push(Note::new(
            NoteKind::Converted,
            target.element,
            text,
            message,
        ));
        for item in items {
            self.add_value(target, item, entry, notes);
        }
    }

    /// The items of an entry that is a list. One with details, such as an authority's key, is about
    /// a single thing.
    fn list_in<'e>(&self, target: Target, entry: &'e Entry) -> Option<Vec<&'e str>> {
        let statement = &entry.statement;
        let shared = [&statement.qualifier, &statement.language, &statement.scheme];
        let is_short = |name: &String| name.len() <= LONGEST_NAME;
        if !entry.details.is_empty() || !shared.into_iter().flatten().all(is_short) {
            return None;
        }

        let room = limits::RECORD_VALUES.saturating_sub(self.values);
        list::items(target, &statement.text, room)
    }

    fn add_value(&mut self, target: Target, text: &str, entry: &Entry, notes: &mut Vec<Note>) {
        let node = node(target, text, entry, notes);
        self.values += 1 + node.extensions.len();

        if node.element == Element::IDENTIFIER && is_web_address(text) {
            self.nodes
                .push(compose::leaf(Element::LOCATION, text, None));
        }

        if node.element == Element::LOCATION && self.landing_page.is_none() {
            self.landing_page = Some(node);
        } else if node.element == Element::DATE {
            self.add_date(target.when, text, node);
        } else if node.element == Element::CONTRIBUTOR {
            self.contribution(target.when).adopt(node);
        } else if node.element.is_within(Element::RELATION) {
            let mut relation = container(Element::RELATION, Element::RELATION_KIND, target.when);
            compose::add(&mut relation, node);
            self.nodes.push(relation);
        } else {
            self.nodes.push(node);
        }
    }

    /// A contribution has one date, so a further date is a further contribution.
    fn add_date(&mut self, role: Option<&'static str>, text: &str, date: Node) {
        let is_new = self.dates.insert((role, text.to_owned()));
        if !is_new && date.extensions.is_empty() {
            return;
        }

        let first = self.contribution(role);
        let last_child = first.children.last();
        if last_child.is_none_or(|child| child.element != Element::DATE) {
            first.adopt(date);
            return;
        }

        let mut further = container(Element::CONTRIBUTION, Element::ROLE, role);
        further.adopt(date);
        self.contributions.push(further);
    }

    /// The first contribution with this role, which is added if need be.
    fn contribution(&mut self, role: Option<&'static str>) -> &mut Node {
        let position = *self.by_role.entry(role).or_insert_with(|| {
            let contribution = container(Element::CONTRIBUTION, Element::ROLE, role);
            self.contributions.push(contribution);
            self.contributions.len() - 1
        });
        &mut self.contributions[position]
    }

    pub(super) fn assemble(mut self, root: &mut Node) {
        if let Some(page) = self.landing_page {
            self.nodes
                .retain(|node| node.element != page.element || node.values != page.values);
            self.nodes.insert(0, page);
        }
        self.nodes.append(&mut self.contributions);
        self.nodes.sort_by_key(|node| node.element);

        for node in self.nodes {
            let parent = root.reach(node.element.parent().unwrap_or(Element::ROOT));
            match parent.children.last_mut() {
                Some(earlier) if belongs_in(earlier, &node) => join(earlier, node),
                _ => parent.adopt(node),
            }
        }
    }
}

/// A contribution or relation that holds only its role or kind, if it has one.
fn container(element: Element, decider: Element, term: Option<&str>) -> Node {
    Node::group(element, term.map(|term| compose::leaf(decider, term, None)))
}

/// One value as a node. What the node cannot hold of the entry becomes its attributes.
fn node(target: Target, text: &str, entry: &Entry, notes: &mut Vec<Note>) -> Node {
    let mut language = entry.statement.language.as_deref();
    let mut scheme = scheme(&entry.statement);

    let mut node = match target.element.parent() {
        Some(identifier) if identifier.is_identifier() => {
            let catalog = scheme.take_if(|_| !identity::is_uri(text));
            compose::identifier(identifier, catalog.as_deref(), text)
        }
        _ if target.element == Element::CONTRIBUTOR => {
            compose::leaf(target.element, &vcard(text, target.when), None)
        }
        _ if target.element.shape() == Shape::Strings => {
            compose::leaf(target.element, text, language.take())
        }
        _ => compose::leaf(target.element, text, None),
    };

    let mut leftovers = Vec::new();
    if let Some(language) = language {
        leftovers.push(Attribute::new("xml:lang", Some(XML_NAMESPACE), language));
    }
    if let Some(scheme) = &scheme {
        leftovers.push(Attribute::new("scheme", None, scheme));
    }

    let attributes = leftovers.iter().chain(entry.details.iter().copied());
    lom::keep_attributes(attributes, &mut node, notes);
    node
}

/// The scheme of a statement. A qualifier names one too in `subject.lcsh` and `identifier.isbn`.
fn scheme(statement: &Statement) -> Option<String> {
    let Some(qualifier) = &statement.qualifier else {
        return statement.scheme.clone();
    };

    let is_subject_scheme = Target::of(&statement.term, Some(qualifier)).is_none();
    let is_catalog = statement.term.eq_ignore_ascii_case("identifier")
        && !qualifier.eq_ignore_ascii_case("other")
        && !identity::is_uri(&statement.text);

    match &statement.scheme {
        Some(scheme) if is_subject_scheme => Some(format!("{qualifier} {scheme}")),
        None if is_subject_scheme => Some(qualifier.clone()),
        None if is_catalog => Some(qualifier.to_uppercase()),
        scheme => scheme.clone(),
    }
}

/// Strings are one value where their element cannot repeat, and so are a description and its
/// translations.
fn belongs_in(earlier: &Node, node: &Node) -> bool {
    if earlier.element != node.element || node.element.shape() != Shape::Strings {
        return false;
    }
    if !node.element.repeats() {
        return true;
    }
    if node.element != Element::DESCRIPTION || earlier.values.len() >= TRANSLATIONS {
        return false;
    }

    node.values.iter().all(|value| {
        let differs = |known: &Option<String>| known.is_some() && *known != value.qualifier;
        value.qualifier.is_some() && earlier.values.iter().all(|known| differs(&known.qualifier))
    })
}

/// Moves a string into an earlier node. Its attributes stay with it.
fn join(earlier: &mut Node, node: Node) {
    let anchor = Anchor::Value(earlier.values.len());

    earlier.values.extend(node.values);
    for mut attribute in node.extensions {
        attribute.anchor = anchor;
        earlier.extensions.push(attribute);
    }
}
