//! The rules of AMB's JSON Schema that no rule about one element can state. A profile asks for
//! them with `schema = "amb"`.

mod shapes;
mod values;

use serde_json::{Value as Json, json};

pub(crate) use shapes::{Fitting, LEARNING_RESOURCE, SCHEMA};
pub(crate) use values::language;

use super::pass::{Fault, Pass, Trail};
use super::{Checker, Finding, RuleKind, Severity};
use crate::model::vcard::Agent;
use crate::model::{Element, Node, Record, identity, licence};
use crate::own_extension::{self, OwnExtension};
use crate::text::words;

const TYPE: Element = Element::numbered("5.2");
/// The elements whose values are checked as they stand, each with the property that it is written as.
const VALUES: [(Element, &str); 3] = [
    (Element::numbered("1.9"), "type"),
    (Element::numbered("4.12"), "image"),
    (Element::LICENCE, "license"),
];
/// The purposes of the classes that AMB knows only by their addresses, each with its property.
const CLASSES: [(&str, &str); 4] = [
    ("educational level", "educationalLevel"),
    ("educational objective", "teaches"),
    ("assesses", "assesses"),
    ("prerequisite", "competencyRequired"),
];
const PARTS: [(&str, &str); 2] = [("ispartof", "isPartOf"), ("haspart", "hasPart")];

/// The address that a term was read with, or is.
pub(crate) fn address_of(term: &Node) -> Option<String> {
    let read = own_extension::details(term).and_then(|(_, mut details)| details.remove("@id"));
    match (read, term.values.first()) {
        (Some(Json::String(address)), _) => Some(address),
        (_, Some(value)) if identity::is_uri(&value.text) => Some(value.text.clone()),
        _ => None,
    }
}

/// A person's organisation. Import puts an address where it was given no name.
pub(crate) fn employer(name: &str) -> Json {
    let key = if identity::is_uri(name) {
        "@id"
    } else {
        "name"
    };
    json!({ key: name })
}

/// Adds to the findings of the profile's own rules, and takes away those that AMB does not share.
pub(super) fn check<'p>(checker: Checker<'p>, record: &Record, findings: &mut Vec<Finding<'p>>) {
    excuse_other_types(record, findings);
    excuse_classes_by_address(record, findings);

    let mut pass = Pass::new(checker, None, findings);
    let root = &mut Trail::from_root(record);
    for (name, json) in OwnExtension::Property.all(&record.root) {
        let held = serde_json::from_str(&json).unwrap_or_default();
        report(&mut pass, root, Severity::Error, &name, &held);
    }

    for (element, property) in VALUES {
        root.each_instance(element, &mut |trail| {
            let values = trail.node().values.iter();
            for value in values.filter(|value| !licence::is_none(&value.text)) {
                report(
                    &mut pass,
                    trail,
                    Severity::Error,
                    property,
                    &json!(value.text),
                );
            }
        });
    }
    root.each_instance(Element::DATE, &mut |trail| {
        for value in &trail.node().values {
            report(
                &mut pass,
                trail,
                Severity::Warning,
                "dateCreated",
                &json!(value.text),
            );
        }
    });
    root.each_instance(Element::CONTRIBUTOR, &mut |trail| {
        check_agent(&mut pass, trail)
    });
    root.each_instance(Element::RELATION, &mut |trail| check_part(&mut pass, trail));
    root.each_instance(Element::CLASSIFICATION, &mut |trail| {
        check_classes(&mut pass, trail)
    });
    check_subjects(&mut pass, record);
}

fn report(pass: &mut Pass, trail: &Trail, severity: Severity, property: &str, held: &Json) {
    let mut fitting = Fitting::new("en");
    fitting.items(property, held);

    for clause in fitting.faults {
        let message = format!("AMB would leave this out: {clause}.");
        let fault = Fault::new(severity, RuleKind::Structure, message);
        pass.report(trail, trail.node().element, fault);
    }
}

/// One type from AMB's lists is enough.
fn excuse_other_types(record: &Record, findings: &mut Vec<Finding>) {
    let is_objection =
        |finding: &Finding| finding.element == TYPE && finding.rule == RuleKind::Vocabulary;
    let types = record.root.find(TYPE);

    let mut addresses = types.iter().filter_map(|term| address_of(term));
    let has_listed = findings.iter().filter(|own| is_objection(own)).count() < types.len()
        || addresses.any(|address| SCHEMA.is_anchor("learningResourceType", &address));
    if has_listed {
        findings.retain(|finding| !is_objection(finding));
    }
}

/// A class that was read from AMB has its address, and names no scheme.
fn excuse_classes_by_address(record: &Record, findings: &mut Vec<Finding>) {
    let mut subjects = class_ids(record, "discipline");
    let has_subject = subjects.any(|id| SCHEMA.is_anchor("about", id));
    let mut levels = class_ids(record, "educational level");
    let has_level = levels.any(identity::is_uri);

    findings.retain(|finding| match finding.rule {
        RuleKind::Selection("subject") => !has_subject,
        RuleKind::Selection("level") => !has_level,
        _ => true,
    });
}

fn class_ids<'r>(record: &'r Record, purpose: &'r str) -> impl Iterator<Item = &'r str> {
    let classifications = record.root.children_of(Element::CLASSIFICATION);
    classifications
        .filter(move |own| has_term(own, Element::PURPOSE, purpose))
        .flat_map(|own| own.values_of(Element::TAXON_ID))
        .map(|id| id.text.as_str())
}

fn has_term(container: &Node, element: Element, term: &str) -> bool {
    words::is_same(container.first_text(element).unwrap_or(""), term)
}

fn check_agent(pass: &mut Pass, trail: &Trail) {
    let details = own_extension::details(trail.node());
    let detailed = details.and_then(|(_, mut all)| all.remove("affiliation"));
    let card = trail.node().values.first();
    let named = card.and_then(|card| Agent::read(&card.text).organisation);

    if let Some(employer) = detailed.or(named.as_deref().map(employer)) {
        let agent = json!({ "name": "someone", "affiliation": employer });
        report(pass, trail, Severity::Error, "creator", &agent);
    }
}

fn check_part(pass: &mut Pass, trail: &Trail) {
    let relation = trail.node();
    for (kind, property) in PARTS {
        let mut entries = relation.values_of(Element::numbered("7.2.1.2"));
        if has_term(relation, Element::RELATION_KIND, kind)
            && !entries.any(|entry| identity::is_uri(&entry.text))
        {
            report(pass, trail, Severity::Error, property, &json!({}));
        }
    }
}

/// A class of some named scheme is simply not written, whereas a bare id claims to be an address.
fn check_classes(pass: &mut Pass, trail: &Trail) {
    let classification = trail.node();
    for (purpose, property) in CLASSES {
        if !has_term(classification, Element::PURPOSE, purpose) {
            continue;
        }

        for path in classification.children_of(Element::TAXON_PATH) {
            let id = path.values_of(Element::TAXON_ID).last();
            let details = own_extension::details(path);
            let unread = details.and_then(|(_, mut all)| all.remove("identifier"));

            let id = id.map(|id| json!(id.text)).or(unread);
            if let (None, Some(id)) = (path.first_text(Element::SCHEME), id) {
                report(pass, trail, Severity::Error, property, &id);
            }
        }
    }
}

/// Subjects that are given by address can be written only beside one from AMB's two lists.
fn check_subjects(pass: &mut Pass, record: &Record) {
    let mut selections = pass.checker.profile.selections.iter();
    let has_listed =
        selections.any(|own| own.name == "subject" && pass.checker.selects_any(own, record));

    let ids = class_ids(record, "discipline");
    let addresses: Vec<&str> = ids.filter(|id| identity::is_uri(id)).collect();
    if has_listed
        || addresses.is_empty()
        || addresses.iter().any(|id| SCHEMA.is_anchor("about", id))
    {
        return;
    }

    let message = "AMB takes these subjects only beside one from the Hochschulfächersystematik or \
                   the Schulfächer.";
    let trail = Trail::to_first(record, Element::CLASSIFICATION);
    let fault = Fault::new(Severity::Error, RuleKind::Structure, message.to_owned());
    if let Some(trail) = trail {
        pass.report(&trail, Element::CLASSIFICATION, fault);
    }
}
