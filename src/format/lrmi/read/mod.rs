//! An object as a record. What no rule takes is kept: a whole property on the record, and the
//! details of a value on its node.

mod dublin_core;
mod gaps;
mod nodes;

use serde_json::Value as Json;

use super::object::{self, Object};
use super::{CROSSWALK, Host, has_subject_alignment, is_subject_rule};
use crate::edit::compose::{self, identifier, leaf};
use crate::format::account::{Account, Outcome};
use crate::format::crosswalk::Rule;
use crate::limits;
use crate::model::{Element, Extension, Node, Note, Record, identity};
use crate::own_extension::{self, OwnExtension};
use gaps::Clues;

/// A resource as its source describes it.
pub(super) struct Description<'a> {
    pub(super) object: Object,
    pub(super) is_plain_dublin_core: bool,
    /// Whether its keywords came as a list, even of one.
    pub(super) has_keyword_list: bool,
    /// The web page that describes this resource and no other.
    pub(super) host: Option<Host<'a>>,
}

/// The items of one property that have yet to be placed.
struct Property {
    name: String,
    items: Vec<Json>,
}

/// The nodes that one rule has read.
struct Batch {
    rule: &'static Rule,
    nodes: Vec<Node>,
}

/// Fails, with the cause, if the record passes a limit.
pub(super) fn record(description: Description) -> Result<(Record, Vec<Note>), String> {
    let mut object = description.object;
    if !description.has_keyword_list {
        split_keywords(&mut object)?;
    }

    let id = object::take_text(&mut object, "@id");
    let clues = Clues::of(&object, id.as_deref(), description.host);
    let is_about_a_topic = has_subject_alignment(&object);

    let mut start = None;
    if description.is_plain_dublin_core {
        start = Some(dublin_core::take(&mut object));
    }

    let properties = object.into_iter().map(|(name, held)| Property {
        name,
        items: object::into_items(held),
    });
    let mut account = Account::open(properties);
    if let Some((record, notes)) = start {
        let draft = account.draft();
        draft.record = record;
        draft.notes = notes;
    }

    read_by_rules(&mut account, is_about_a_topic);
    gaps::read_stand_ins(&mut account);
    clues.fill_gaps(account.draft());
    complete(&mut account.draft().record.root, id);

    Ok(account.close(Property::into_extension))
}

/// One string of keywords is a list, with commas between them.
fn split_keywords(object: &mut Object) -> Result<(), String> {
    let [only] = object::items(object.get("keywords")) else {
        return Ok(());
    };
    let Some(literal) = object::literal(only) else {
        return Ok(());
    };

    let parts = literal.text.split(',');
    if parts.clone().count() > limits::RECORD_VALUES {
        return Err(limits::too_many_values());
    }

    let keywords = parts.filter_map(|part| object::prose(part, literal.language));
    let keywords = Json::Array(keywords.collect());
    object.insert("keywords".to_owned(), keywords);
    Ok(())
}

fn read_by_rules(account: &mut Account<Property>, is_about_a_topic: bool) {
    let mut batches = Vec::new();

    for rule in CROSSWALK.for_reading() {
        if is_about_a_topic && is_subject_rule(rule) {
            continue;
        }

        account.offer(|property, _| {
            if rule.names().any(|name| name == property.name) {
                batches.push(property.read(rule));
            }
            property.outcome()
        });
    }

    // In the order of the elements, each node goes at the end of its container and moves no other.
    batches.sort_by_key(|batch| batch.rule.from);
    for batch in batches {
        batch.place(&mut account.draft().record.root);
    }
}

impl Property {
    /// Removes the items that a rule can read.
    fn read(&mut self, rule: &'static Rule) -> Batch {
        let read = |item: &Json| nodes::read(rule, &self.name, item);
        let nodes = object::take_items(&mut self.items, read);

        Batch {
            rule,
            nodes: nodes.into_iter().flatten().collect(),
        }
    }

    fn outcome(&self) -> Outcome {
        if self.items.is_empty() {
            Outcome::Placed
        } else {
            Outcome::Left
        }
    }

    fn into_extension(self) -> Extension {
        let json = object::compact_items(&self.name, self.items, None);
        OwnExtension::Property.extension(&self.name, &own_extension::json_text(&json))
    }
}

impl Batch {
    fn place(self, root: &mut Node) {
        let term = self.rule.when.as_deref();
        let decider = self.rule.decider();

        if decider == Some(Element::ROLE) && !self.nodes.is_empty() {
            let contribution = compose::contribution(root, term);
            for node in self.nodes {
                contribution.adopt(node);
            }
            return;
        }

        for node in self.nodes {
            match decider {
                _ if node.element.parent() == Some(Element::ROOT) => root.adopt(node),
                Some(decider) => {
                    let mut container = Node::new(decider.parent().unwrap_or(Element::ROOT));
                    container.adopt(leaf(decider, term.unwrap_or(""), None));
                    container.adopt(node);
                    root.adopt(container);
                }
                None => compose::add(root, node),
            }
        }
    }
}

/// Adds what LOM expects to find in a further place, and puts the categories in order.
fn complete(root: &mut Node, id: Option<String>) {
    // The thing's own address is its first identifier.
    if let Some(id) = id
        && root
            .values_of(Element::IDENTIFIER_ENTRY)
            .all(|entry| entry.text != id)
    {
        let general = root.reach(Element::GENERAL);
        general
            .children
            .insert(0, identifier(Element::IDENTIFIER, None, &id));
    }

    // LOM has a licence in the rights description.
    if let Some(licence) = root.first_text(Element::LICENCE)
        && identity::is_uri(licence)
        && root.first_text(Element::RIGHTS).is_none()
    {
        let rights = leaf(Element::RIGHTS, licence, None);
        compose::add(root, rights);
    }

    // Either version of LRMI must give one order.
    root.children.sort_by_cached_key(|child| {
        let purpose = child.first_text(Element::PURPOSE);
        (child.element, purpose.map(str::to_owned))
    });
}
