//! One item of a property, as the nodes that a rule makes of it.

use foldhash::HashSet;
use serde_json::{Value as Json, json};

use crate::edit::compose::{identifier, leaf};
use crate::format::crosswalk::{Form, Rule};
use crate::format::lrmi::object::{
    self, Literal, Object, Text, is_a, literal, remainder, take_label, take_labels, take_text,
    take_texts,
};
use crate::format::lrmi::types::Kind;
use crate::format::lrmi::{
    ALIGNMENT, CONTENT_URL, DEFINED_TERM, IMAGE_OBJECT, PROPERTY_DETAIL, ROLE_DETAIL, is_stage,
    is_subject_rule, purpose_of,
};
use crate::model::vcard::Agent;
use crate::model::{Element, Node, Shape, identity};
use crate::own_extension;
use crate::syntax::rdf::local_name;

const LRMI_VOCABULARIES: &str = "://purl.org/dcx/lrmi-vocabs/";

/// What an item of the property `name` says under a rule, if the rule can read it.
pub(super) fn read(rule: &Rule, name: &str, item: &Json) -> Option<Vec<Node>> {
    let mut nodes = match object::as_thing(item) {
        Some(role) if is_role(role, name) => return from_role(rule, name, role.clone()),
        Some(audience) if rule.form == Form::Audience => from_audience(rule, audience.clone())?,
        Some(thing) => vec![from_thing(rule, thing.clone())?],
        None => vec![from_literal(rule, &literal(item)?, item.is_string())?],
    };

    if is_subject_rule(rule) {
        for node in &mut nodes {
            add_detail(node, PROPERTY_DETAIL, json!(rule.to));
        }
    }
    Some(nodes)
}

/// A Role stands between a property and its value, and has the same property again.
fn is_role(thing: &Object, name: &str) -> bool {
    thing.contains_key(name) && object::types(thing).any(|class| class.ends_with("Role"))
}

fn from_role(rule: &Rule, name: &str, mut role: Object) -> Option<Vec<Node>> {
    let held = role.shift_remove(name)?;
    let mut nodes = Vec::new();
    for item in object::items(Some(&held)) {
        nodes.extend(read(rule, name, item)?);
    }

    let role = Json::Object(object::compact(role, None));
    add_detail(nodes.first_mut()?, ROLE_DETAIL, role);
    Some(nodes)
}

/// Adds to the details of a node that has just been read. A classification's are on its path.
fn add_detail(node: &mut Node, name: &str, detail: Json) {
    let node = match node.element {
        Element::CLASSIFICATION => node.reach(Element::TAXON_PATH),
        _ => node,
    };

    let known = own_extension::details(node).map(|(_, details)| details);
    let mut details = known.unwrap_or_default();
    details.insert(name.to_owned(), detail);

    node.extensions.clear();
    own_extension::keep_details(node, details);
}

/// `is_code` says that the literal is an address or a code rather than prose.
fn from_literal(rule: &Rule, literal: &Literal, is_code: bool) -> Option<Node> {
    let text = &*literal.text;
    let language = literal.language;
    let holding = |child: Node| Node::group(rule.from, [child]);

    Some(match rule.form {
        Form::Alignment => return None,
        Form::Stage if !is_stage(text) => return None,
        Form::Size if text.parse::<u64>().is_err() => return None,
        Form::Boolean => {
            let mut terms = rule.terms.iter();
            let (term, _) =
                terms.find(|(_, truth)| truth.eq_ignore_ascii_case(local_name(text)))?;
            leaf(rule.from, term, None)
        }
        Form::Agent => {
            let agent = Agent::named(text, is_usually_organisation(rule));
            leaf(rule.from, &agent.to_vcard(), None)
        }
        Form::Identifier => identifier(rule.from, None, text),
        Form::Work | Form::WorkAddress if identity::is_uri(text) => {
            holding(identifier(Element::RELATED_IDENTIFIER, None, text))
        }
        Form::Work | Form::WorkAddress => {
            holding(leaf(Element::RELATED_DESCRIPTION, text, language))
        }
        Form::Review | Form::Comment => holding(leaf(Element::COMMENT, text, language)),
        Form::Concept => {
            let part = if is_code {
                Element::TAXON_ID
            } else {
                Element::TAXON_ENTRY
            };
            holding(Node::group(Element::TAXON, [leaf(part, text, language)]))
        }
        Form::Code => leaf(rule.from, own_term(rule, text), None),
        _ => leaf(rule.from, own_term(rule, text), language),
    })
}

fn is_usually_organisation(rule: &Rule) -> bool {
    rule.when.as_deref() == Some("publisher")
}

/// LOM's term for one of LRMI's, which may be given by its address.
fn own_term<'t>(rule: &'t Rule, text: &'t str) -> &'t str {
    rule.term_from(code_at(text).unwrap_or(text))
}

/// The code of one of LRMI's own terms, from its address.
fn code_at(address: &str) -> Option<&str> {
    let is_lrmis = address.contains(LRMI_VOCABULARIES);
    is_lrmis.then(|| local_name(address))
}

fn from_thing(rule: &Rule, mut thing: Object) -> Option<Node> {
    let takes_terms = rule.form == Form::List || rule.from.shape() == Shape::Term;

    match rule.form {
        Form::Agent => agent(rule.from, thing, is_usually_organisation(rule)),
        Form::Concept | Form::Alignment => classification(rule, thing),
        Form::Identifier => {
            let node = property_value(rule.from, &mut thing)?;
            with_details(node, thing, "PropertyValue")
        }
        Form::Work | Form::WorkAddress => with_details(work(&mut thing), thing, "CreativeWork"),
        Form::Review => with_details(annotation(&mut thing, "reviewBody"), thing, "Review"),
        Form::Comment => with_details(annotation(&mut thing, "text"), thing, "Comment"),
        Form::Link | Form::Url => {
            let address = take_text(&mut thing, "@id").or_else(|| take_text(&mut thing, "url"))?;
            with_details(leaf(rule.from, &address, None), thing, "CreativeWork")
        }
        Form::Picture => picture(rule.from, thing),
        Form::Code if is_a(&thing, "Language") => {
            let code = take_text(&mut thing, "alternateName").or_else(|| take_label(&mut thing))?;
            with_details(leaf(rule.from, &code, None), thing, "Language")
        }
        // A context can turn any code or text into a reference to an address.
        Form::Code | Form::Text if !takes_terms && thing.len() == 1 => {
            Some(leaf(rule.from, &take_text(&mut thing, "@id")?, None))
        }
        Form::Text | Form::List if takes_terms => {
            let term = term(&mut thing)?;
            with_details(leaf(rule.from, &term, None), thing, "DefinedTerm")
        }
        _ => None,
    }
}

/// A node with the rest of the thing that it was read from, unless nothing could be read.
fn with_details(mut node: Node, rest: Object, usual_type: &str) -> Option<Node> {
    if node.is_empty() {
        return None;
    }
    own_extension::keep_details(&mut node, remainder(rest, usual_type));
    Some(node)
}

/// An ImageObject's `contentUrl` is the picture itself, whereas its `url` may be a page about it.
fn picture(element: Element, mut image: Object) -> Option<Node> {
    if image.len() == 1 && image.contains_key("@id") {
        return Some(leaf(element, &take_text(&mut image, "@id")?, None));
    }

    let Some(address) = take_text(&mut image, CONTENT_URL) else {
        let address = take_text(&mut image, "url")?;
        return with_details(leaf(element, &address, None), image, IMAGE_OBJECT);
    };

    let mut node = with_details(leaf(element, &address, None), image, IMAGE_OBJECT)?;
    if own_extension::details(&node).is_some() {
        add_detail(&mut node, PROPERTY_DETAIL, json!(CONTENT_URL));
    }
    Some(node)
}

/// A node for each of an audience's roles. The first has its details.
fn from_audience(rule: &Rule, mut audience: Object) -> Option<Vec<Node>> {
    let mut roles = take_texts(&mut audience, "educationalRole");
    if roles.is_empty() {
        roles = take_texts(&mut audience, "audienceType");
    }

    let mut roles = roles.into_iter().map(|role| role.text);
    let first = roles.next().or_else(|| term(&mut audience))?;
    let node = |role: String| leaf(rule.from, own_term(rule, &role), None);

    let mut nodes = vec![with_details(node(first), audience, "EducationalAudience")?];
    nodes.extend(roles.map(node));
    Some(nodes)
}

/// The text that stands for a concept: its code in LRMI, its name or its address.
fn term(concept: &mut Object) -> Option<String> {
    let id = object::first_text(concept, "@id");
    let Some(code) = id.and_then(|id| code_at(&id.text).map(str::to_owned)) else {
        return take_label(concept).or_else(|| take_text(concept, "@id"));
    };

    // A name that only repeats the code is no detail.
    object::take_with(concept, "name", |name| {
        (literal(name)?.text == code).then_some(())
    });
    Some(code)
}

fn agent(element: Element, mut thing: Object, is_usually_organisation: bool) -> Option<Node> {
    let stated = object::types(&thing).find_map(|class| match Kind::of(class)? {
        Kind::Person => Some(false),
        Kind::Other if local_name(class) == "Agent" => None,
        _ => Some(true),
    });
    let is_organisation = stated.unwrap_or(is_usually_organisation);

    let given = take_text(&mut thing, "givenName");
    let family = take_text(&mut thing, "familyName");
    let in_parts = match (&given, &family) {
        (Some(given), Some(family)) => Some(format!("{given} {family}")),
        _ => given.clone().or_else(|| family.clone()),
    };
    let name = take_text(&mut thing, "name")
        .or(in_parts)
        .or_else(|| take_label(&mut thing))
        .or_else(|| take_text(&mut thing, "@id"))?;

    let mut agent = Agent::named(&name, is_organisation);
    agent.given = given;
    agent.family = family;
    if !is_organisation {
        agent.organisation = take_name(&mut thing, "affiliation", "Organization");
    }
    if let Some(email) = take_text(&mut thing, "email") {
        agent.email = Some(email.trim_start_matches("mailto:").to_owned());
    }

    let usual_type = if is_organisation {
        "Organization"
    } else {
        "Person"
    };
    with_details(leaf(element, &agent.to_vcard(), None), thing, usual_type)
}

/// The name of the thing that a property holds. The thing stays among the details if it says more.
fn take_name(object: &mut Object, property: &str, usual_type: &str) -> Option<String> {
    if let Some(name) = take_text(object, property) {
        return Some(name);
    }
    let [Json::Object(inner)] = object::items(object.get(property)) else {
        return None;
    };

    let mut inner = inner.clone();
    let name = take_label(&mut inner).or_else(|| take_text(&mut inner, "@id"))?;
    if remainder(inner, usual_type).is_empty() {
        object.shift_remove(property);
    }
    Some(name)
}

fn property_value(element: Element, thing: &mut Object) -> Option<Node> {
    let entry = take_text(thing, "value").or_else(|| take_text(thing, "@id"))?;
    let catalog = take_text(thing, "propertyID");
    Some(identifier(element, catalog.as_deref(), &entry))
}

/// One node with a string in each of several languages.
fn strings(element: Element, texts: Vec<Text>) -> Node {
    let mut node = Node::new(element);
    for Text { text, language } in texts {
        node.values
            .extend(leaf(element, &text, language.as_deref()).values);
    }
    node
}

fn work(thing: &mut Object) -> Node {
    let mut node = Node::new(Element::RELATED);
    let mut seen = HashSet::default();

    for name in ["@id", "url", "identifier"] {
        for identifier in object::take_with(thing, name, related_identifier) {
            let texts = identifier.children.iter().flat_map(|part| &part.values);
            let key: Vec<String> = texts.map(|value| value.text.clone()).collect();
            if seen.insert(key) {
                node.adopt(identifier);
            }
        }
    }

    let mut names = take_texts(thing, "name");
    if names.is_empty() {
        names = take_texts(thing, "description");
    }
    node.adopt(strings(Element::RELATED_DESCRIPTION, names));
    node
}

/// An identifier of a related work, unless it says more than one can hold.
fn related_identifier(item: &Json) -> Option<Node> {
    let Some(thing) = object::as_thing(item) else {
        return Some(identifier(
            Element::RELATED_IDENTIFIER,
            None,
            &literal(item)?.text,
        ));
    };

    let mut thing = thing.clone();
    let node = property_value(Element::RELATED_IDENTIFIER, &mut thing)?;
    remainder(thing, "PropertyValue").is_empty().then_some(node)
}

fn annotation(thing: &mut Object, body: &str) -> Node {
    let mut node = Node::new(Element::ANNOTATION);

    if let Some(annotator) = object::take_first(thing, "author", annotator) {
        node.adopt(annotator);
    }
    if let Some(date) = take_text(thing, "dateCreated") {
        node.adopt(leaf(Element::ANNOTATION_DATE, &date, None));
    }
    node.adopt(strings(Element::COMMENT, take_texts(thing, body)));
    if let Some(stars) = take_stars(thing) {
        node.adopt(leaf(Element::STARS, &stars, None));
    }
    node
}

fn annotator(item: &Json) -> Option<Node> {
    if let Some(thing) = object::as_thing(item) {
        return agent(Element::ANNOTATOR, thing.clone(), false);
    }

    let agent = Agent::named(&literal(item)?.text, false);
    Some(leaf(Element::ANNOTATOR, &agent.to_vcard(), None))
}

/// A review's rating. It stays among the details unless it is a plain one out of five.
fn take_stars(review: &mut Object) -> Option<String> {
    let ratings = object::items(review.get("reviewRating"));
    let mut rating = ratings.first()?.as_object()?.clone();
    let stars = take_text(&mut rating, "ratingValue")?;

    let rest = remainder(rating, "Rating");
    let is_plain = rest.is_empty() || Json::Object(rest) == json!({ "bestRating": 5 });
    if is_plain && ratings.len() == 1 {
        review.shift_remove("reviewRating");
    }
    Some(stars)
}

fn classification(rule: &Rule, mut thing: Object) -> Option<Node> {
    let is_alignment = rule.form == Form::Alignment || is_a(&thing, ALIGNMENT.kind);
    let names = if is_alignment {
        ALIGNMENT
    } else {
        DEFINED_TERM
    };

    let alignment_type = take_text(&mut thing, "alignmentType");
    let purpose = alignment_type
        .as_deref()
        .map(purpose_of)
        .or(rule.when.as_deref());

    let labels = if is_alignment {
        take_texts(&mut thing, names.label)
    } else {
        take_labels(&mut thing)
    };

    let mut taxon = Node::new(Element::TAXON);
    if let Some(code) = take_text(&mut thing, names.code).or_else(|| take_text(&mut thing, "@id")) {
        taxon.adopt(leaf(Element::TAXON_ID, &code, None));
    }
    taxon.adopt(strings(Element::TAXON_ENTRY, labels));
    for url in take_texts(&mut thing, names.url) {
        taxon.adopt(leaf(Element::TARGET_URL, &url.text, None));
    }
    let descriptions = take_texts(&mut thing, names.description);
    taxon.adopt(strings(Element::TARGET_DESCRIPTION, descriptions));
    if taxon.is_empty() {
        return None;
    }

    let mut path = Node::group(Element::TAXON_PATH, [taxon]);
    if let Some(scheme) = take_name(&mut thing, names.scheme, "DefinedTermSet") {
        path.adopt(leaf(Element::SCHEME, &scheme, None));
    }

    let purpose = leaf(Element::PURPOSE, purpose.unwrap_or(""), None);
    let path = with_details(path, thing, names.kind)?;
    Some(Node::group(Element::CLASSIFICATION, [purpose, path]))
}
