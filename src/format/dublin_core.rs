//! Dublin Core in XML: simple Dublin Core out, and DCMI terms as well in.

use std::io::{self, Write};
use std::sync::LazyLock;

use super::account::{Account, Outcome};
use super::crosswalk::{Crosswalk, Form, Mapping, Rule, source_loss};
use super::losses::RecordLosses;
use super::{Writer, lom};
use crate::edit::compose;
use crate::model::vcard::Agent;
use crate::model::{
    Element, ExtensionKind, Node, Note, Record, RecordId, Shape, Value, display, identity, language,
};
use crate::syntax::xml::write::{push_attribute, push_text};
use crate::syntax::xml::{self, XmlElement};

const ELEMENTS: &str = "http://purl.org/dc/elements/1.1/";
const TERMS: &str = "http://purl.org/dc/terms/";
const OAI_DC: &str = "http://www.openarchives.org/OAI/2.0/oai_dc/";
const SCHEMA: &str = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd";

static CROSSWALK: LazyLock<Crosswalk> =
    LazyLock::new(|| Crosswalk::read(include_str!("../../vocabularies/crosswalks/dc.toml")));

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
    lom::keep_stray_text(xml, None, root);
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

pub(super) struct DublinCoreWriter {
    pub(super) is_standalone: bool,
}

impl Writer for DublinCoreWriter {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        lom::begin_document(self.is_standalone, output)
    }

    fn write(
        &mut self,
        _: RecordId,
        record: &Record,
        account: &mut RecordLosses,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        let mut lines: Vec<String> = Vec::new();
        for rule in CROSSWALK.for_writing("") {
            rule.each_container(record, account, |container, account| {
                let values = values(rule, container, account);
                for (value, text) in &values {
                    let line = element(rule, value, text, record);
                    lines.extend((!lines.contains(&line)).then_some(line));
                }
                !values.is_empty()
            });
        }
        // The schema allows Dublin Core's fifteen elements and nothing else.
        let kept = record.root.extensions.iter().filter(|extension| {
            extension.kind == ExtensionKind::Element && extension.namespace == TERMS
        });
        kept.for_each(|extension| {
            account.mark_lost(extension, "simple Dublin Core lacks this DCMI term")
        });
        let namespaces = format!(
            "xmlns:oai_dc=\"{OAI_DC}\" xmlns:dc=\"{ELEMENTS}\" xmlns:xsi=\"{}\"",
            xml::XSI_NAMESPACE
        );
        write!(
            output,
            "<oai_dc:dc {namespaces} xsi:schemaLocation=\"{OAI_DC} {SCHEMA}\">\n{}</oai_dc:dc>\n",
            lines.concat()
        )
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        lom::finish_document(self.is_standalone, output)
    }
}

/// Claims the values that a rule takes from a container, and gives each with its text.
fn values<'r>(
    rule: &'static Rule,
    container: &'r Node,
    account: &mut RecordLosses,
) -> Vec<(&'r Value, String)> {
    let candidates: Vec<&Value> = match rule.form {
        Form::Concept => container
            .find(rule.from)
            .into_iter()
            .filter_map(|path| display::taxon_label(path.children_of(Element::TAXON).last()?))
            .collect(),
        _ => container
            .values_of(rule.from)
            .filter(|value| rule.form != Form::Url || is_web_address(&value.text))
            .collect(),
    };
    let written = candidates
        .into_iter()
        .filter(|value| !account.has_claimed(*value))
        .collect::<Vec<_>>()
        .into_iter()
        .map(|value| {
            let text = display::text(rule.from, value);
            let is_simplified = rule.form == Form::Agent && agent(rule, &text) != value.text;
            let reason = rule
                .nearly
                .as_deref()
                .or(source_loss(rule.from, value))
                .or(is_simplified.then_some("only the name is written"));
            account.mark_written(value, &rule.to, reason);
            (value, text)
        });
    written.collect()
}

fn element(rule: &Rule, value: &Value, text: &str, record: &Record) -> String {
    let mut xml = format!("  <dc:{}", rule.to);
    let has_language = rule.from.shape() == Shape::Strings || rule.form == Form::Concept;
    let tag = value
        .qualifier
        .as_deref()
        .or_else(|| record.default_language())
        .filter(|_| has_language);
    tag.filter(|tag| language::is_stated(tag) && language::is_well_formed(tag))
        .inspect(|tag| push_attribute("xml:lang", tag, &mut xml));
    xml.push('>');
    push_text(text, &mut xml);
    xml + "</dc:" + &rule.to + ">\n"
}
