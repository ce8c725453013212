//! An object as a record. What no rule takes is kept, whole properties on the record and details on their node.

use serde_json::{Value as Json, json};

use super::object::{
    Object, compact, is_a, literal, remainder, take_label, take_labels, take_text, take_with,
};
use super::{CROSSWALK, is_stage, purpose_of};
use crate::edit::compose::{self, identifier, leaf};
use crate::edit::own_extension::{self, OwnExtension};
use crate::format::crosswalk::{Form, Rule};
use crate::model::vcard::Agent;
use crate::model::{Element, Node, Note, Record, Shape, identity};
use crate::syntax::rdf::local_name;

const LRMI_VOCABULARIES: &str = "://purl.org/dcx/lrmi-vocabs/";

/// Keywords that are not in a list are split at their commas.
pub(super) fn record(mut object: Object, are_keywords_listed: bool) -> (Record, Vec<Note>) {
    let mut root = Node::new(Element::ROOT);
    let id = take_text(&mut object, "@id");
    let splits = !are_keywords_listed && super::object::items(object.get("keywords")).len() == 1;
    for rule in CROSSWALK.for_reading() {
        for name in rule.names() {
            for nodes in take_with(&mut object, name, |item| nodes(rule, item, splits)) {
                nodes
                    .into_iter()
                    .for_each(|node| place(&mut root, rule, node));
            }
        }
    }
    complete(&mut root, id);
    let mut notes = Vec::new();
    root.extensions
        .extend(compact(object, None).iter().map(|(name, items)| {
            OwnExtension::Property.extension(name, &own_extension::json_text(items))
        }));
    (compose::finish(root, &mut notes), notes)
}

/// The thing's own address is its first identifier, and LOM has its licence in the rights description.
fn complete(root: &mut Node, id: Option<String>) {
    if let Some(id) = id.filter(|id| {
        root.values_of(Element::IDENTIFIER_ENTRY)
            .all(|entry| entry.text != *id)
    }) {
        root.reach(Element::GENERAL)
            .children
            .insert(0, identifier(Element::IDENTIFIER, None, &id));
    }
    let licence = root
        .first_text(Element::LICENCE)
        .filter(|text| identity::is_uri(text) && root.first_text(Element::RIGHTS).is_none());
    licence
        .map(|address| leaf(Element::RIGHTS, address, None))
        .into_iter()
        .for_each(|rights| compose::add(root, rights));
    // Either version of LRMI must give one order.
    root.children.sort_by_cached_key(|child| {
        (
            child.element,
            child.first_text(Element::PURPOSE).map(str::to_owned),
        )
    });
}

fn place(root: &mut Node, rule: &Rule, node: Node) {
    let term = |decider: Element| rule.when.as_deref().map(|term| leaf(decider, term, None));
    match rule.decider() {
        _ if node.element.parent() == Some(Element::ROOT) => root.adopt(node),
        Some(Element::ROLE) => compose::contribution(root, rule.when.as_deref()).adopt(node),
        Some(decider) => root.adopt(Node::group(
            decider.parent().unwrap_or(Element::ROOT),
            term(decider).into_iter().chain([node]),
        )),
        None => compose::add(root, node),
    }
}

/// What one item says under a rule, if the rule can read it.
fn nodes(rule: &Rule, item: &Json, splits: bool) -> Option<Vec<Node>> {
    let Some((text, language)) = literal(item) else {
        return from_object(rule, item.as_object()?.clone()).map(|node| vec![node]);
    };
    let one = |text: &str| {
        leaf(
            rule.from,
            text,
            language.filter(|_| rule.form != Form::Code),
        )
    };
    Some(vec![match rule.form {
        Form::List if splits => return Some(text.split(',').map(one).collect()),
        Form::Stage if !is_stage(&text) => return None,
        Form::Size if text.parse::<u64>().is_err() => return None,
        Form::Boolean => leaf(
            rule.from,
            rule.terms
                .iter()
                .find(|(_, truth)| truth.eq_ignore_ascii_case(local_name(&text)))?
                .0,
            None,
        ),
        Form::Agent => {
            one(&Agent::named(&text, rule.when.as_deref() == Some("publisher")).to_vcard())
        }
        Form::Identifier => identifier(rule.from, None, &text),
        Form::Work | Form::WorkAddress if identity::is_uri(&text) => Node::group(
            rule.from,
            [identifier(Element::RELATED_IDENTIFIER, None, &text)],
        ),
        Form::Work | Form::WorkAddress => Node::group(
            rule.from,
            [leaf(Element::RELATED_DESCRIPTION, &text, language)],
        ),
        Form::Review | Form::Comment => {
            Node::group(rule.from, [leaf(Element::COMMENT, &text, language)])
        }
        Form::Concept => {
            let part = if item.is_string() {
                Element::TAXON_ID
            } else {
                Element::TAXON_ENTRY
            };
            Node::group(
                rule.from,
                [Node::group(Element::TAXON, [leaf(part, &text, language)])],
            )
        }
        Form::Alignment => return None,
        _ => one(rule.term_from(term_at(&text).unwrap_or(&text))),
    }])
}

/// The code of one of LRMI's own terms, from its address.
fn term_at(address: &str) -> Option<&str> {
    address
        .contains(LRMI_VOCABULARIES)
        .then(|| local_name(address))
}

fn from_object(rule: &Rule, mut object: Object) -> Option<Node> {
    let (mut node, usual_type) = match rule.form {
        Form::Agent => return agent(rule.from, object, rule.when.as_deref() == Some("publisher")),
        Form::Concept | Form::Alignment => return classification(rule, object),
        Form::Identifier => (property_value(rule.from, &mut object)?, "PropertyValue"),
        Form::Work | Form::WorkAddress => (work(&mut object), "CreativeWork"),
        Form::Review => (annotation(&mut object, "reviewBody"), "Review"),
        Form::Comment => (annotation(&mut object, "text"), "Comment"),
        Form::Link | Form::Url => (
            leaf(
                rule.from,
                &take_text(&mut object, "@id").or_else(|| take_text(&mut object, "url"))?,
                None,
            ),
            "CreativeWork",
        ),
        Form::Audience => {
            let role = take_text(&mut object, "educationalRole")
                .or_else(|| take_text(&mut object, "audienceType"))
                .or_else(|| term(&mut object))?;
            (
                leaf(
                    rule.from,
                    rule.term_from(term_at(&role).unwrap_or(&role)),
                    None,
                ),
                "EducationalAudience",
            )
        }
        Form::Code if is_a(&object, "Language") => (
            leaf(
                rule.from,
                &take_text(&mut object, "alternateName").or_else(|| take_label(&mut object))?,
                None,
            ),
            "Language",
        ),
        Form::Text | Form::List if rule.from.shape() == Shape::Term || rule.form == Form::List => {
            (leaf(rule.from, &term(&mut object)?, None), "DefinedTerm")
        }
        _ => return None,
    };
    if node.is_empty() {
        return None;
    }
    own_extension::keep_details(&mut node, remainder(object, usual_type));
    Some(node)
}

/// The text that stands for a concept.
fn term(object: &mut Object) -> Option<String> {
    let id = super::object::items(object.get("@id"))
        .first()
        .and_then(Json::as_str)
        .map(str::to_owned);
    let code = id.as_deref().and_then(term_at).map(str::to_owned);
    take_with(object, "name", |name| {
        literal(name)
            .filter(|(name, _)| Some(name) == code.as_ref())
            .map(drop)
    });
    code.or_else(|| take_label(object))
        .or_else(|| take_text(object, "@id"))
}

fn agent(element: Element, mut object: Object, is_usually_organisation: bool) -> Option<Node> {
    let has_type = object.contains_key("@type");
    let is_organisation = if has_type {
        !is_a(&object, "Person")
    } else {
        is_usually_organisation
    };
    let (given, family) = (
        take_text(&mut object, "givenName"),
        take_text(&mut object, "familyName"),
    );
    let in_parts = Some(
        [&given, &family]
            .into_iter()
            .flatten()
            .cloned()
            .collect::<Vec<_>>()
            .join(" "),
    )
    .filter(|name| !name.is_empty());
    let name = take_text(&mut object, "name")
        .or(in_parts)
        .or_else(|| take_text(&mut object, "@id"))?;
    let mut agent = Agent::named(&name, is_organisation);
    if !is_organisation {
        agent.organisation = take_name(&mut object, "affiliation", "Organization");
    }
    (agent.given, agent.family) = (given, family);
    agent.email =
        take_text(&mut object, "email").map(|email| email.trim_start_matches("mailto:").to_owned());
    let mut node = leaf(element, &agent.to_vcard(), None);
    own_extension::keep_details(
        &mut node,
        remainder(
            object,
            if is_organisation {
                "Organization"
            } else {
                "Person"
            },
        ),
    );
    Some(node)
}

/// The name of the thing that a property holds. The thing stays among the details if it says more.
fn take_name(object: &mut Object, property: &str, usual_type: &str) -> Option<String> {
    take_text(object, property).or_else(|| {
        let [Json::Object(inner)] = super::object::items(object.get(property)) else {
            return None;
        };
        let mut inner = inner.clone();
        let name = take_label(&mut inner).or_else(|| take_text(&mut inner, "@id"))?;
        if remainder(inner, usual_type).is_empty() {
            object.shift_remove(property);
        }
        Some(name)
    })
}

fn property_value(element: Element, object: &mut Object) -> Option<Node> {
    let entry = take_text(object, "value").or_else(|| take_text(object, "@id"))?;
    Some(identifier(
        element,
        take_text(object, "propertyID").as_deref(),
        &entry,
    ))
}

fn strings(element: Element, texts: Vec<(String, Option<String>)>) -> Node {
    let values = texts
        .iter()
        .flat_map(|(text, language)| leaf(element, text, language.as_deref()).values)
        .collect();
    Node {
        values,
        ..Node::new(element)
    }
}

fn take_strings(object: &mut Object, name: &str) -> Vec<(String, Option<String>)> {
    take_with(object, name, |item| {
        literal(item).map(|(text, language)| (text, language.map(str::to_owned)))
    })
}

fn work(object: &mut Object) -> Node {
    let mut node = Node::new(Element::RELATED);
    for name in ["@id", "url", "identifier"] {
        let identifiers = take_with(object, name, |item| match literal(item) {
            Some((text, _)) => Some(identifier(Element::RELATED_IDENTIFIER, None, &text)),
            None => property_value(
                Element::RELATED_IDENTIFIER,
                &mut item.as_object().filter(|object| object.len() <= 3)?.clone(),
            ),
        });
        identifiers.into_iter().for_each(|identifier| {
            if !node.children.contains(&identifier) {
                node.adopt(identifier)
            }
        });
    }
    let names = Some(take_strings(object, "name"))
        .filter(|names| !names.is_empty())
        .unwrap_or_else(|| take_strings(object, "description"));
    node.adopt(strings(Element::RELATED_DESCRIPTION, names));
    node
}

fn annotation(object: &mut Object, body: &str) -> Node {
    let mut is_first = true;
    let authors = take_with(object, "author", |item| match literal(item) {
        _ if !std::mem::take(&mut is_first) => None,
        Some((name, _)) => Some(leaf(
            Element::ANNOTATOR,
            &Agent::named(&name, false).to_vcard(),
            None,
        )),
        None => agent(Element::ANNOTATOR, item.as_object()?.clone(), false),
    });
    let rating = super::object::items(object.get("reviewRating"))
        .first()
        .and_then(Json::as_object)
        .cloned();
    let stars = rating.and_then(|mut rating| {
        Some((
            take_text(&mut rating, "ratingValue")?,
            remainder(rating, "Rating"),
        ))
    });
    if stars.as_ref().is_some_and(|(_, rest)| {
        rest.is_empty() || Json::Object(rest.clone()) == json!({ "bestRating": 5 })
    }) {
        object.shift_remove("reviewRating");
    }
    let date =
        take_text(object, "dateCreated").map(|date| leaf(Element::ANNOTATION_DATE, &date, None));
    let (comment, stars) = (
        strings(Element::COMMENT, take_strings(object, body)),
        stars.map(|(stars, _)| leaf(Element::STARS, &stars, None)),
    );
    Node::group(
        Element::ANNOTATION,
        authors
            .into_iter()
            .chain(date)
            .chain([comment])
            .chain(stars),
    )
}

fn classification(rule: &Rule, mut object: Object) -> Option<Node> {
    let is_alignment = rule.form == Form::Alignment || is_a(&object, "AlignmentObject");
    let purpose = take_text(&mut object, "alignmentType")
        .map(|kind| purpose_of(&kind).to_owned())
        .or(rule.when.clone());
    let [scheme, code, url, description] = super::write::class_properties(is_alignment);
    let names = if is_alignment {
        take_strings(&mut object, "targetName")
    } else {
        take_labels(&mut object)
    };
    let code = take_text(&mut object, code).or_else(|| take_text(&mut object, "@id"));
    let urls = take_strings(&mut object, url)
        .into_iter()
        .map(|(url, _)| leaf(Element::TARGET_URL, &url, None));
    let parts = [
        strings(Element::TAXON_ENTRY, names),
        strings(
            Element::TARGET_DESCRIPTION,
            take_strings(&mut object, description),
        ),
    ];
    let taxon = Node::group(
        Element::TAXON,
        code.map(|code| leaf(Element::TAXON_ID, &code, None))
            .into_iter()
            .chain(parts)
            .chain(urls),
    );
    if taxon.is_empty() {
        return None;
    }
    let scheme = take_name(&mut object, scheme, "DefinedTermSet")
        .map(|scheme| leaf(Element::SCHEME, &scheme, None));
    let mut path = Node::group(Element::TAXON_PATH, scheme.into_iter().chain([taxon]));
    own_extension::keep_details(
        &mut path,
        remainder(
            object,
            if is_alignment {
                "AlignmentObject"
            } else {
                "DefinedTerm"
            },
        ),
    );
    Some(Node::group(
        Element::CLASSIFICATION,
        purpose
            .map(|purpose| leaf(Element::PURPOSE, &purpose, None))
            .into_iter()
            .chain([path]),
    ))
}
