//! One record as a schema.org resource.

use serde_json::{Map, Value as Json, json};

use super::mapping::{Form, Rule, rules};
use crate::format::ledger::Account;
use crate::model::identity::is_uri;
use crate::model::vcard::Agent;
use crate::model::{Datatype, Element, Node, Record, Shape, Value, date, duration, language, words};
use crate::vocabulary::Vocabulary;

const RELATED_DESCRIPTION: Element = Element::numbered("7.2.2");
const ANNOTATOR: Element = Element::numbered("8.1");
const ANNOTATION_DATE: Element = Element::numbered("8.2");
const COMMENT: Element = Element::numbered("8.3");
const STARS: Element = Element::numbered("8.4");
const TARGET_URL: Element = Element::numbered("9.2.2.3");
const TARGET_DESCRIPTION: Element = Element::numbered("9.2.2.4");

pub(super) struct Resource<'a> {
    /// The language of the strings that are written without one.
    pub(super) language: Option<&'a str>,
    pub(super) properties: Map<String, Json>,
}

struct Builder<'a> {
    record: &'a Record,
    language: Option<&'a str>,
    account: &'a mut Account,
}

pub(super) fn resource<'a>(record: &'a Record, account: &'a mut Account) -> Resource<'a> {
    let title = record.root.values_of(Element::TITLE).next();
    let language = title.and_then(|title| language_of(title, record));
    let mut builder = Builder { record, language, account };
    let mut properties = Map::from_iter([("@type".to_owned(), Json::Null)]);
    let entries = Element::IDENTIFIER.main().into_iter().flat_map(|entry| record.root.values_of(entry));
    properties
        .extend(entries.filter(|entry| is_uri(&entry.text)).take(1).map(|uri| ("@id".to_owned(), json!(uri.text))));
    for rule in rules() {
        for item in builder.apply(rule) {
            add(&mut properties, &rule.to, item, rule.form == Form::List);
        }
    }
    if properties["@type"].is_null() {
        properties["@type"] = json!("LearningResource");
    }
    Resource { language, properties }
}

/// A property holds one item as it is, and several in an array.
fn add(properties: &mut Map<String, Json>, name: &str, item: Json, is_list: bool) {
    let held = properties.entry(name).or_insert(if is_list { json!([]) } else { Json::Null });
    match held {
        Json::Null => *held = item,
        Json::Array(items) => items.push(item),
        _ => *held = json!([held.take(), item]),
    }
}

/// An object of a type, if it has anything to say.
fn object<const N: usize>(kind: &str, parts: [(&str, Vec<Json>); N]) -> Option<Json> {
    let mut properties = Map::from_iter([("@type".to_owned(), json!(kind))]);
    for (name, items) in parts {
        items.into_iter().for_each(|item| add(&mut properties, name, item, false));
    }
    (properties.len() > 1).then_some(Json::Object(properties))
}

/// A tag that JSON-LD would reject makes its reader drop the string, so only a real one is written.
fn language_of<'a>(value: &'a Value, record: &'a Record) -> Option<&'a str> {
    let tag = value.qualifier.as_deref().or_else(|| record.default_language());
    tag.filter(|tag| language::tag(tag).is_some_and(|standard| standard.eq_ignore_ascii_case(tag)))
}

impl Builder<'_> {
    fn apply(&mut self, rule: &Rule) -> Vec<Json> {
        let Some(wanted) = &rule.when else { return self.items(rule, &self.record.root) };
        // The term that decides is the first element of its container.
        let container = rule.from.parent().unwrap_or(Element::ROOT);
        let mut items = Vec::new();
        for node in self.record.root.find(container) {
            let term = node.values_of(container.children()[0]).next();
            let Some(term) = term.filter(|term| words::key(&term.text) == words::key(wanted)) else { continue };
            let found = self.items(rule, node);
            if !found.is_empty() {
                self.account.claim(term, Vocabulary::is_implied(container.children()[0], term.qualifier.as_deref()));
            }
            items.extend(found);
        }
        items
    }

    fn items(&mut self, rule: &Rule, container: &Node) -> Vec<Json> {
        if rule.from.shape() == Shape::Group {
            return container.find(rule.from).into_iter().filter_map(|node| self.group(rule, node)).collect();
        }
        let values: Vec<&Value> =
            container.values_of(rule.from).filter(|value| !self.account.has_claimed(value)).collect();
        let items = values.into_iter().filter_map(|value| {
            let text = rule.terms.get(&value.text).unwrap_or(&value.text);
            let (item, is_exact) = self.item(rule.from, rule.form, value, text)?;
            self.account.claim(value, is_exact && !rule.nearly);
            Some(item)
        });
        items.collect()
    }

    /// The values of `element` in `node`, in a form.
    fn part(&mut self, node: &Node, element: Element, form: Form) -> Vec<Json> {
        let items = node.values_of(element).filter_map(|value| {
            let (item, is_exact) = self.item(element, form, value, &value.text)?;
            self.account.claim(value, is_exact);
            Some(item)
        });
        items.collect()
    }

    /// A value in a form that can take it, and whether nothing of it is lost.
    fn item(&self, element: Element, form: Form, value: &Value, text: &str) -> Option<(Json, bool)> {
        let is_exact = element.shape() != Shape::Term || Vocabulary::is_implied(element, value.qualifier.as_deref());
        let item = match form {
            Form::Text | Form::List if element.shape() == Shape::Strings => self.string(value),
            Form::Url => json!(is_uri(text).then_some(text)?),
            Form::Date => json!(date::standard(text)?),
            Form::Duration => json!(duration::standard(text)?),
            Form::Boolean => json!(text.parse::<bool>().ok()?),
            Form::Audience => json!({ "@type": "EducationalAudience", "educationalRole": text }),
            Form::Agent => return agent(text),
            _ if element.datatype() == Datatype::Number => text.parse().map_or(json!(text), Json::Number),
            _ => json!(text),
        };
        Some((item, is_exact))
    }

    fn string(&self, value: &Value) -> Json {
        match language_of(value, self.record) {
            language if language == self.language => json!(value.text),
            Some(language) => json!({ "@value": value.text, "@language": language }),
            None => json!({ "@value": value.text }),
        }
    }

    fn group(&mut self, rule: &Rule, node: &Node) -> Option<Json> {
        match rule.form {
            Form::Identifier => self.identifier(node),
            Form::Work => {
                let identifiers =
                    node.find(Element::RELATED_IDENTIFIER).into_iter().filter_map(|node| self.identifier(node));
                let identifiers = identifiers.collect();
                object(
                    "CreativeWork",
                    [("identifier", identifiers), ("description", self.part(node, RELATED_DESCRIPTION, Form::Text))],
                )
            }
            Form::Review | Form::Comment => self.annotation(node, rule.form == Form::Review),
            _ => self.taxon_path(rule, node),
        }
    }

    /// A URI speaks for itself; any other entry needs its catalogue.
    fn identifier(&mut self, node: &Node) -> Option<Json> {
        let &[catalog, entry] = node.element.children() else { return None };
        let text = node.first_text(entry)?;
        let is_plain = node.first_text(catalog).is_none_or(|catalog| catalog == "URI" && is_uri(text));
        let (catalogs, mut entries) = (self.part(node, catalog, Form::Code), self.part(node, entry, Form::Code));
        if is_plain && entries.len() == 1 && catalogs.len() <= 1 {
            return entries.pop();
        }
        object("PropertyValue", [("propertyID", catalogs), ("value", entries)])
    }

    /// An annotation with stars is a review.
    fn annotation(&mut self, node: &Node, is_review: bool) -> Option<Json> {
        if node.first_text(STARS).is_some() != is_review {
            return None;
        }
        let rating = object("Rating", [("ratingValue", self.part(node, STARS, Form::Code))]);
        let parts = [
            ("author", self.part(node, ANNOTATOR, Form::Agent)),
            ("dateCreated", self.part(node, ANNOTATION_DATE, Form::Date)),
            (if is_review { "reviewBody" } else { "text" }, self.part(node, COMMENT, Form::Text)),
            ("reviewRating", rating.into_iter().collect()),
        ];
        object(if is_review { "Review" } else { "Comment" }, parts)
    }

    /// Only the last taxon of a path has a place.
    fn taxon_path(&mut self, rule: &Rule, path: &Node) -> Option<Json> {
        let taxon = path.children_of(Element::TAXON).last().filter(|taxon| !taxon.children.is_empty())?;
        let (scheme, names) =
            (self.part(path, Element::SCHEME, Form::Code), self.part(taxon, Element::TAXON_ENTRY, Form::Text));
        let (codes, urls) = (self.part(taxon, Element::TAXON_ID, Form::Code), self.part(taxon, TARGET_URL, Form::Code));
        let descriptions = self.part(taxon, TARGET_DESCRIPTION, Form::Text);
        let Some(alignment) = &rule.alignment else {
            let set = object("DefinedTermSet", [("name", scheme)]).into_iter().collect();
            let parts = [
                ("name", names),
                ("termCode", codes),
                ("url", urls),
                ("description", descriptions),
                ("inDefinedTermSet", set),
            ];
            return object("DefinedTerm", parts);
        };
        let parts = [
            ("alignmentType", vec![json!(alignment)]),
            ("educationalFramework", scheme),
            ("targetName", names),
            ("identifier", codes),
            ("targetUrl", urls),
            ("targetDescription", descriptions),
        ];
        object("AlignmentObject", parts)
    }
}

/// A vCard can say more than is written here, so only a bare name counts as exact.
fn agent(text: &str) -> Option<(Json, bool)> {
    let agent = Agent::read(text);
    let items = |text: &Option<String>| text.iter().map(|text| json!(text)).collect::<Vec<Json>>();
    let employer =
        object("Organization", [("name", items(&agent.organisation))]).filter(|_| agent.organisation != agent.name);
    let (kind, link) =
        if agent.is_organisation { ("Organization", "parentOrganization") } else { ("Person", "affiliation") };
    let parts = [("name", items(&agent.name)), (link, employer.into_iter().collect()), ("email", items(&agent.email))];
    Some((object(kind, parts)?, agent.name.as_deref() == Some(text)))
}
