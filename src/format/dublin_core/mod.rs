//! Dublin Core in XML: simple Dublin Core out, and DCMI terms as well in.

mod write;

use std::sync::LazyLock;

pub(super) use write::DublinCoreWriter;

use super::account::{Account, Outcome};
use super::crosswalk::{Crosswalk, Form, Mapping, Rule};
use super::lom;
use crate::edit::compose;
use crate::model::vcard::Agent;
use crate::model::{Element, Node, Note, Record, Shape, identity};
use crate::syntax::xml::XmlElement;

const ELEMENTS: &str = "http://purl.org/dc/elements/1.1/";
const TERMS: &str = "http://purl.org/dc/terms/";

static CROSSWALK: LazyLock<Crosswalk> =
    LazyLock::new(|| Crosswalk::read(include_str!("../../../vocabularies/crosswalks/dc.toml")));

/// The names that a Dublin Core record goes by.
pub(super) fn is_record(name: &str) -> bool {
    ["dc", "oai_dc", "nsdl_dc", "qdc", "qualifieddc", "simpledc"]
        .iter()
        .any(|known| known.eq_ignore_ascii_case(name))
}

pub(super) fn field_of(name: &str) -> Option<crate::model::Field> {
    CROSSWALK.field_of(name)
}

pub(super) fn mapping() -> Vec<Mapping> {
    CROSSWALK.mapping("")
}

pub(super) fn read(xml: &XmlElement) -> (Record, Vec<Note>) {
    let children = xml.elements().filter(|child| !lom::is_filler(child));
    let mut account = Account::open(children);

    account.offer(|child, draft| match rule_for(child, xml) {
        Some(rule) => {
            if !child.text().is_empty() {
                add(&mut draft.record.root, rule, child);
            }
            Outcome::Placed
        }
        None => Outcome::Left,
    });

    let root = &mut account.draft().record.root;
    lom::keep_stray_text(xml, root);
    lom::keep_attributes(xml, false, root);

    account.close(lom::extension)
}

fn rule_for(child: &XmlElement, container: &XmlElement) -> Option<&'static Rule> {
    // Careless writers leave the elements in the namespace of their container.
    let is_dublin_core = [ELEMENTS, TERMS, &*container.namespace].contains(&&*child.namespace)
        || child.name.starts_with("dc:");
    if !is_dublin_core || child.elements().next().is_some() {
        return None;
    }

    CROSSWALK
        .for_reading()
        .find(|rule| rule.form != Form::Url && rule.names().any(|name| child.is_named(name)))
}

fn add(root: &mut Node, rule: &Rule, xml: &XmlElement) {
    let (text, language) = (xml.text(), xml.attribute("xml:lang"));
    let mut node = match rule.form {
        Form::Agent => compose::leaf(rule.from, &agent(rule, &text), None),
        _ if rule.from.parent().is_some_and(Element::is_identifier) => {
            compose::identifier(rule.from.parent().unwrap_or(rule.from), None, &text)
        }
        _ => compose::leaf(rule.from, &text, language),
    };
    lom::keep_attributes(xml, node.element.shape() == Shape::Strings, &mut node);
    if node.element == Element::IDENTIFIER && is_web_address(&text) {
        compose::add(root, compose::leaf(Element::LOCATION, &text, None));
    }
    match rule.decider() {
        Some(Element::ROLE) => {
            let contribution = compose::contribution(root, rule.when.as_deref());
            // A contribution has one date, so a further date is a further contribution.
            if node.element.repeats() || contribution.find(node.element).is_empty() {
                return contribution.adopt(node);
            }
            let role = contribution
                .children_of(Element::ROLE)
                .cloned()
                .collect::<Vec<_>>();
            compose::add(
                root,
                Node::group(Element::CONTRIBUTION, role.into_iter().chain([node])),
            );
        }
        Some(decider) => {
            let mut relation = Node::group(
                Element::RELATION,
                rule.when
                    .iter()
                    .map(|kind| compose::leaf(decider, kind, None)),
            );
            compose::add(&mut relation, node);
            root.adopt(relation);
        }
        None => compose::add(root, node),
    }
}

fn agent(rule: &Rule, name: &str) -> String {
    Agent::named(name, rule.when.as_deref() == Some("publisher")).to_vcard()
}

fn is_web_address(text: &str) -> bool {
    identity::is_uri(text) && text.starts_with("http")
}
