//! A record as an object.

mod groups;
mod values;

use serde_json::{Value as Json, json};

use super::object::{self, Object, add};
use super::types::Kind;
use super::{
    CONTENT_URL, CROSSWALK, DISCIPLINE, IMAGE_OBJECT, PROPERTY_DETAIL, ROLE_DETAIL,
    has_subject_alignment, is_subject_rule, version,
};
use crate::format::crosswalk::{Form, Rule, licence_terms, source_loss};
use crate::format::losses::RecordLosses;
use crate::model::identity::is_uri;
use crate::model::{Element, Licence, Node, Record, Shape, Value};
use crate::own_extension::{self, OwnExtension};
use crate::text::words;

const READ_BACK_DIFFERENTLY: &str = "it is read back as another term";

/// The details that hold the whole of a thing whose name alone is in the record.
const WHOLE_DETAILS: [&str; 3] = ["affiliation", "educationalFramework", "inDefinedTermSet"];

/// Makes the items of one rule.
struct Builder<'a> {
    facts: &'a Facts<'a>,
    rule: &'static Rule,
    account: &'a mut RecordLosses,
}

/// What many values need to know of their record.
struct Facts<'r> {
    default_language: Option<&'r str>,
    /// How many rights descriptions it has.
    rights: usize,
    first_licence: Option<&'r str>,
}

pub(super) fn object(
    record: &Record,
    is_1_1: bool,
    default_type: &str,
    account: &mut RecordLosses,
) -> Object {
    let root = &record.root;
    let facts = Facts {
        default_language: record.default_language(),
        rights: root.values_of(Element::RIGHTS).count(),
        first_licence: root.first_text(Element::LICENCE),
    };

    // The type comes first, though it is known last.
    let mut object = Object::from_iter([("@type".to_owned(), json!([]))]);
    let mut identifiers = root.values_of(Element::IDENTIFIER_ENTRY);
    if let Some(id) = identifiers.find(|entry| is_address(&entry.text)) {
        add(&mut object, "@id", [json!(id.text)]);
    }

    for rule in CROSSWALK.for_writing(version(is_1_1)) {
        rule.each_container(record, account, |container, account| {
            let mut builder = Builder {
                facts: &facts,
                rule,
                account,
            };
            let items = builder.items(container);
            let has_items = !items.is_empty();
            add(&mut object, &rule.to, items);
            has_items
        });
    }
    add_kept_properties(root, &mut object, account);
    add_licence(record, is_1_1, &mut object, account);
    account_for_about(root, &object, account);

    // Among other resources, an event or a review is read back only if it says that it is one too.
    let is_minor = |class: &str| matches!(Kind::of(class), Some(Kind::Side | Kind::Trimming));
    if object::types(&object).all(is_minor) {
        add(&mut object, "@type", [json!(default_type)]);
    }

    object::remove_repeats(&mut object);
    object
}

/// Adds a licence that the record states only in prose or as a term, for programs to find.
fn add_licence(record: &Record, is_1_1: bool, object: &mut Object, account: &mut RecordLosses) {
    let mut rules = CROSSWALK.for_writing(version(is_1_1));
    let Some(rule) = rules.find(|rule| rule.from == Element::LICENCE) else {
        return;
    };

    if !object.contains_key(&rule.to)
        && let Some(licence) = Licence::of(record)
    {
        add(object, &rule.to, [json!(licence.text())]);
        for (term, _) in licence_terms(record) {
            account.mark_written(term, &rule.to, Some("it becomes the licence"));
        }
    }
}

/// Puts back the properties that import kept as extensions.
fn add_kept_properties(root: &Node, object: &mut Object, account: &mut RecordLosses) {
    for extension in &root.extensions {
        let Some((name, json)) = OwnExtension::Property.read(extension) else {
            continue;
        };
        let Ok(kept) = serde_json::from_str(&json) else {
            continue;
        };

        for (name, held) in object::expand(Object::from_iter([(name, kept)])) {
            add(object, &name, object::into_items(held));
        }
        account.mark_written(extension, "", None);
    }
}

/// All of `about` is read back with one purpose, so the other purpose is only approximated.
fn account_for_about(root: &Node, object: &Object, account: &mut RecordLosses) {
    if !object.contains_key("about") {
        return;
    }
    let is_read_as_topic = has_subject_alignment(object);

    for classification in root.children_of(Element::CLASSIFICATION) {
        let Some(purpose) = classification.values_of(Element::PURPOSE).next() else {
            continue;
        };

        let is_changed = if is_read_as_topic {
            let mut paths = classification.children_of(Element::TAXON_PATH);
            words::is_same(&purpose.text, DISCIPLINE) && paths.any(is_from_about)
        } else {
            words::is_same(&purpose.text, "idea")
        };
        if is_changed && account.has_claimed(purpose) {
            account.mark_written(purpose, "about", Some(READ_BACK_DIFFERENTLY));
        }
    }
}

fn is_from_about(path: &Node) -> bool {
    own_extension::details(path).is_some_and(|(_, details)| details.contains_key(PROPERTY_DETAIL))
}

/// Whether every syntax can write `text` as an address.
pub(super) fn is_address(text: &str) -> bool {
    is_uri(text) && oxrdf::NamedNode::new(text).is_ok()
}

/// The language to write for a string. A tag that JSON-LD would reject makes its reader drop the
/// string, so only a real one is written.
pub(super) fn language_of<'a>(value: &'a Value, default: Option<&'a str>) -> Option<&'a str> {
    let tag = value.qualifier.as_deref().or(default)?;

    // A name such as "English" is well formed too, but no language has so long a code.
    let is_code = matches!(tag.split('-').next()?.len(), 2 | 3);
    let is_well_formed = oxrdf::Literal::new_language_tagged_literal("", tag).is_ok();
    (is_code && is_well_formed).then_some(tag)
}

impl Builder<'_> {
    fn items(&mut self, container: &Node) -> Vec<Json> {
        let rule = self.rule;
        let mut items = Vec::new();

        if rule.form == Form::Alignment {
            for classification in container.find(Element::CLASSIFICATION) {
                items.extend(self.alignments(classification));
            }
            return items;
        }

        for node in container.find(rule.from) {
            if is_subject_rule(rule) && !is_from_about(node) {
                continue;
            }

            if rule.from.shape() != Shape::Group {
                items.extend(self.leaf(node, rule.form));
            } else if !self.account.has_claimed_within(node) {
                items.extend(self.group(node));
            }
        }
        items
    }

    /// All the values of `element` in `node`, in a form.
    fn all(&mut self, node: &Node, element: Element, form: Form) -> Vec<Json> {
        let instances = node.find(element).into_iter();
        instances
            .flat_map(|instance| self.leaf(instance, form))
            .collect()
    }

    /// The first value of `element` in `node`, for a property that is read back once only.
    fn first(&mut self, node: &Node, element: Element, form: Form) -> Option<Json> {
        let mut instances = node.find(element).into_iter();
        let instance = instances.find(|instance| !instance.values.is_empty())?;
        let value = &instance.values[0];
        let written = self.value(element, form, value)?;

        self.account
            .mark_written(value, &self.rule.to, written.shortfall);
        for other in node.values_of(element) {
            self.account.mark_lost(other, "only one is allowed");
        }
        Some(self.with_details(instance, written.item))
    }

    /// The values of a node that no earlier rule has taken. The first has the node's details.
    fn leaf(&mut self, node: &Node, form: Form) -> Vec<Json> {
        let rule = self.rule;
        let mut items = Vec::new();

        for value in &node.values {
            if value.text.is_empty() || self.account.has_claimed(value) {
                continue;
            }
            let Some(written) = self.value(node.element, form, value) else {
                let reason = "it is not in a form that the property can take";
                self.account.mark_lost(value, reason);
                continue;
            };

            let reason = rule.nearly.as_deref().or(written.shortfall);
            let reason = reason.or(source_loss(node.element, value));
            self.account.mark_written(value, &rule.to, reason);

            if items.is_empty() {
                items.push(self.with_details(node, written.item));
            } else {
                items.push(written.item);
            }
        }
        items
    }

    /// Puts back what the node's source said besides.
    fn with_details(&mut self, node: &Node, mut item: Json) -> Json {
        let Some((extension, mut details)) = own_extension::details(node) else {
            return item;
        };
        self.account.mark_written(extension, "", None);

        let read_from = details.shift_remove(PROPERTY_DETAIL);
        let is_content = read_from.is_some_and(|property| property == CONTENT_URL);
        let role = details.shift_remove(ROLE_DETAIL);
        if !details.is_empty() {
            item = Json::Object(self.merged(item, object::expand(details), is_content));
        }

        let Some(Json::Object(role)) = role else {
            return item;
        };
        let mut role = object::expand(role);
        add(&mut role, &self.rule.to, [item]);
        Json::Object(role)
    }

    /// An item with its details. A text becomes an object to hold them. `is_content` says that a
    /// picture's address was read from `contentUrl`.
    fn merged(&self, item: Json, details: Object, is_content: bool) -> Object {
        let (kind, property) = match self.rule.form {
            Form::Link | Form::Url => ("CreativeWork", "url"),
            Form::Picture if is_content => (IMAGE_OBJECT, CONTENT_URL),
            Form::Picture => (IMAGE_OBJECT, "url"),
            Form::Code => ("Language", "alternateName"),
            Form::Identifier => ("PropertyValue", "value"),
            _ => ("DefinedTerm", "name"),
        };

        let mut object = match item {
            Json::Object(object) if !object.contains_key("@value") => object,
            text => {
                // A name with translations stays whole among the details.
                let is_label = |name: &String| name.ends_with("prefLabel") || name == property;
                let has_label = property == "name" && details.keys().any(is_label);

                let mut object = object::of_type(kind);
                if !has_label {
                    add(&mut object, property, [text]);
                }
                object
            }
        };

        for (name, held) in details {
            let is_whole = WHOLE_DETAILS.contains(&name.as_str())
                && matches!(object::items(Some(&held)), [only] if object::as_thing(only).is_some());

            if is_whole || name == "@type" || name == "reviewRating" {
                object.insert(name, held);
            } else {
                add(&mut object, &name, object::into_items(held));
            }
        }
        object::remove_repeats(&mut object);
        object
    }
}
