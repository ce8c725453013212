//! A record as an object.

use serde_json::{Value as Json, json};

use super::object::{Object, add, expand, items, typed};
use super::resources::is_other_type;
use super::{CROSSWALK, alignment_type_of, is_stage, purpose_of, version};
use crate::edit::own_extension::{self, OwnExtension};
use crate::format::crosswalk::{Form, Rule, source_loss};
use crate::format::losses::RecordLosses;
use crate::model::identity::is_uri;
use crate::model::vcard::Agent;
use crate::model::{Element, Node, Record, Shape, Value, date, duration, language};

/// An item, and how it falls short of the value.
type Written = (Json, Option<&'static str>);

struct Builder<'a> {
    record: &'a Record,
    rule: &'static Rule,
    account: &'a mut RecordLosses,
}

pub(super) fn object(
    record: &Record,
    is_1_1: bool,
    default_type: &str,
    account: &mut RecordLosses,
) -> Object {
    let mut object = Object::from_iter([("@type".to_owned(), json!([]))]);
    add(
        &mut object,
        "@id",
        record
            .root
            .values_of(Element::IDENTIFIER_ENTRY)
            .find(|entry| is_address(&entry.text))
            .map(|entry| json!(entry.text)),
    );
    for rule in CROSSWALK.for_writing(version(is_1_1)) {
        rule.each_container(record, account, |container, account| {
            let items = Builder {
                record,
                rule,
                account,
            }
            .items(container);
            let has_items = !items.is_empty();
            add(&mut object, &rule.to, items);
            has_items
        });
    }
    for extension in &record.root.extensions {
        if let Some((name, Ok(kept))) = OwnExtension::Property
            .read(extension)
            .map(|(name, json)| (name, serde_json::from_str::<Json>(&json)))
        {
            for (name, held) in expand(Object::from_iter([(name, kept)])) {
                add(&mut object, &name, items(Some(&held)).iter().cloned());
            }
            account.mark_written(extension, "", None);
        }
    }
    if items(object.get("@type")).is_empty() {
        add(&mut object, "@type", [json!(default_type)]);
    }
    object
}

/// The properties for a scheme, a code, an address and a description.
pub(super) fn class_properties(is_alignment: bool) -> [&'static str; 4] {
    if is_alignment {
        [
            "educationalFramework",
            "identifier",
            "targetUrl",
            "targetDescription",
        ]
    } else {
        ["inDefinedTermSet", "termCode", "url", "description"]
    }
}

/// Whether every syntax can write `text` as an address.
pub(super) fn is_address(text: &str) -> bool {
    is_uri(text) && oxrdf::NamedNode::new(text).is_ok()
}

/// A tag that JSON-LD would reject makes its reader drop the string, so only a real one is written.
pub(super) fn language_of<'a>(value: &'a Value, record: &'a Record) -> Option<&'a str> {
    let tag = value
        .qualifier
        .as_deref()
        .or_else(|| record.default_language());
    tag.filter(|tag| language::tag(tag).is_some_and(|standard| standard.eq_ignore_ascii_case(tag)))
}

impl Builder<'_> {
    fn items(&mut self, container: &Node) -> Vec<Json> {
        let (rule, mut items) = (self.rule, Vec::new());
        if rule.form == Form::Alignment {
            return container
                .find(Element::CLASSIFICATION)
                .into_iter()
                .flat_map(|classification| self.alignments(classification))
                .collect();
        }
        for node in container.find(rule.from) {
            match rule.from.shape() {
                Shape::Group if self.is_written(node) => {}
                Shape::Group => items.extend(self.group(node)),
                _ => items.extend(self.leaf(node, rule.form)),
            }
        }
        items
    }

    fn is_written(&self, node: &Node) -> bool {
        node.values
            .iter()
            .any(|value| self.account.has_claimed(value))
            || node.children.iter().any(|child| self.is_written(child))
    }

    /// The values of `element` in `node`, in a form.
    fn part(&mut self, node: &Node, element: Element, form: Form) -> Vec<Json> {
        node.find(element)
            .into_iter()
            .flat_map(|node| self.leaf(node, form))
            .collect()
    }

    fn leaf(&mut self, node: &Node, form: Form) -> Vec<Json> {
        let mut items = Vec::new();
        for value in node.values.iter().filter(|value| !value.text.is_empty()) {
            match self
                .item(node.element, form, value)
                .filter(|_| !self.account.has_claimed(value))
            {
                Some((item, reason)) => {
                    self.account.mark_written(
                        value,
                        &self.rule.to,
                        self.rule
                            .nearly
                            .as_deref()
                            .or(reason)
                            .or(source_loss(node.element, value)),
                    );
                    items.push(if items.is_empty() {
                        self.with_details(node, item)
                    } else {
                        item
                    });
                }
                None => self
                    .account
                    .mark_lost(value, "it is not in a form that the property can take"),
            }
        }
        items
    }

    /// Puts back what the node's source said besides. A text becomes an object to hold it.
    fn with_details(&mut self, node: &Node, item: Json) -> Json {
        let Some((extension, details)) = own_extension::details(node) else {
            return item;
        };
        let (kind, property) = match self.rule.form {
            Form::Link | Form::Url => ("CreativeWork", "url"),
            Form::Code => ("Language", "alternateName"),
            Form::Identifier => ("PropertyValue", "value"),
            _ => ("DefinedTerm", "name"),
        };
        let has_label = details
            .keys()
            .any(|name| name.ends_with("prefLabel") || name == property);
        let mut object = match item {
            Json::Object(object) if !object.contains_key("@value") => object,
            _ if has_label => Object::from_iter([("@type".to_owned(), json!([kind]))]),
            text => typed(kind, [(property, vec![text])]).unwrap_or_default(),
        };
        object.extend(expand(details));
        self.account.mark_written(extension, "", None);
        Json::Object(object)
    }

    /// A value in a form that can take it.
    fn item(&self, element: Element, form: Form, value: &Value) -> Option<Written> {
        let (rule, text) = (self.rule, value.text.as_str());
        let theirs = rule.terms.get(text).map_or(text, String::as_str);
        let respelt =
            |written: String| (json!(written), (written != text).then_some("it is respelt"));
        Some(match form {
            Form::Text | Form::List if element.shape() == Shape::Strings => self.prose(value),
            Form::Type => (json!(Some(text).filter(|name| is_type(name))?), None),
            Form::Url => (json!(is_address(text).then_some(text)?), None),
            Form::LicenceAddress => (
                json!(is_address(text).then_some(text)?),
                (!self.is_only_licence(value)).then_some("it becomes the licence"),
            ),
            Form::Date => respelt(date::standard(text)?),
            Form::Duration => respelt(duration::standard(text)?),
            Form::Size => (json!(text.parse::<u64>().ok().map(|_| text)?), None),
            Form::Boolean => (json!(rule.terms.get(text)?.parse::<bool>().ok()?), None),
            Form::Stage => (
                json!(text),
                (!is_stage(text)).then_some("it becomes a level"),
            ),
            Form::Level => (
                typed(
                    "AlignmentObject",
                    [
                        (
                            "alignmentType",
                            vec![json!(alignment_type_of("educational level"))],
                        ),
                        ("targetName", vec![json!(text)]),
                    ],
                )?
                .into(),
                None,
            ),
            Form::Audience => (
                typed(
                    "EducationalAudience",
                    [("educationalRole", vec![json!(theirs)])],
                )?
                .into(),
                (rule.term_from(theirs) != text).then_some("it is read back as another term"),
            ),
            Form::Agent => agent(text)?,
            _ if element == Element::STARS => (
                text.parse::<u8>()
                    .ok()
                    .filter(|_| text.len() == 1)
                    .map_or_else(|| json!(text), Json::from),
                None,
            ),
            _ => (json!(text), None),
        })
    }

    /// Reading fills an empty rights description from the first licence.
    fn is_only_licence(&self, value: &Value) -> bool {
        let root = &self.record.root;
        root.values_of(Element::RIGHTS).count() == 1
            && root
                .first_text(Element::LICENCE)
                .is_none_or(|licence| licence == value.text)
    }

    fn prose(&self, value: &Value) -> Written {
        let is_dropped = value.qualifier.as_deref().is_some_and(language::is_stated);
        match language_of(value, self.record) {
            Some(language) => (json!({ "@value": value.text, "@language": language }), None),
            None => (
                json!({ "@value": value.text }),
                is_dropped.then_some("its language is no real tag, and is left out"),
            ),
        }
    }

    fn group(&mut self, node: &Node) -> Option<Json> {
        let item = match self.rule.form {
            Form::Identifier => self.identifier(node)?,
            Form::WorkAddress => {
                let [identifier] = &node.children[..] else {
                    return None;
                };
                return (address_in(identifier).is_some() && node.extensions.is_empty())
                    .then(|| self.identifier(identifier))?;
            }
            Form::Work => self.work(node)?.into(),
            Form::Review | Form::Comment => self.annotation(node)?.into(),
            _ => return self.class(node, None),
        };
        Some(self.with_details(node, item))
    }

    /// A URI speaks for itself; any other entry needs its catalogue.
    fn identifier(&mut self, node: &Node) -> Option<Json> {
        let &[catalog, entry] = node.element.children() else {
            return None;
        };
        let (catalog, entry) = (
            node.values_of(catalog).next(),
            node.values_of(entry).next()?,
        );
        [entry]
            .into_iter()
            .chain(catalog)
            .for_each(|value| self.account.mark_written(value, &self.rule.to, None));
        self.account.mark_all_lost(node, "only one is allowed");
        match catalog.filter(|catalog| catalog.text != "URI" || !is_uri(&entry.text)) {
            Some(catalog) => typed(
                "PropertyValue",
                [
                    ("propertyID", vec![json!(catalog.text)]),
                    ("value", vec![json!(entry.text)]),
                ],
            )
            .map(Json::Object),
            None => Some(json!(entry.text)),
        }
    }

    fn work(&mut self, node: &Node) -> Option<Object> {
        let (mut urls, mut others) = (Vec::new(), Vec::new());
        for identifier in node.children_of(Element::RELATED_IDENTIFIER) {
            if address_in(identifier).is_some() {
                &mut urls
            } else {
                &mut others
            }
            .extend(self.identifier(identifier));
        }
        typed(
            "CreativeWork",
            [
                (
                    "name",
                    self.part(node, Element::RELATED_DESCRIPTION, Form::Text),
                ),
                ("url", urls),
                ("identifier", others),
            ],
        )
    }

    /// An annotation with stars is a review.
    fn annotation(&mut self, node: &Node) -> Option<Object> {
        let is_review = node.first_text(Element::STARS).is_some();
        if is_review != (self.rule.form == Form::Review) {
            return None;
        }
        let stars = self.first(node, Element::STARS, Form::Code);
        let rating = is_review
            .then(|| {
                typed(
                    "Rating",
                    [("ratingValue", stars), ("bestRating", vec![json!(5)])],
                )
            })
            .flatten();
        let parts = [
            ("author", self.first(node, Element::ANNOTATOR, Form::Agent)),
            (
                "dateCreated",
                self.first(node, Element::ANNOTATION_DATE, Form::Date),
            ),
            (
                if is_review { "reviewBody" } else { "text" },
                self.part(node, Element::COMMENT, Form::Text),
            ),
            (
                "reviewRating",
                rating.map(Json::Object).into_iter().collect(),
            ),
        ];
        typed(if is_review { "Review" } else { "Comment" }, parts)
    }

    /// For a property that is read back once only.
    fn first(&mut self, node: &Node, element: Element, form: Form) -> Vec<Json> {
        let mut instances = node
            .find(element)
            .into_iter()
            .filter(|instance| !instance.values.is_empty());
        let Some(instance) = instances.next() else {
            return Vec::new();
        };
        let Some((item, reason)) = self.item(element, form, &instance.values[0]) else {
            return Vec::new();
        };
        self.account
            .mark_written(&instance.values[0], &self.rule.to, reason);
        node.values_of(element)
            .for_each(|value| self.account.mark_lost(value, "only one is allowed"));
        vec![self.with_details(instance, item)]
    }

    fn alignments(&mut self, classification: &Node) -> Vec<Json> {
        let purpose = classification.values_of(Element::PURPOSE).next();
        let kind = purpose.map(|purpose| alignment_type_of(&purpose.text));
        let paths: Vec<&Node> = classification
            .children_of(Element::TAXON_PATH)
            .filter(|path| !self.is_written(path))
            .collect();
        let items: Vec<Json> = paths
            .into_iter()
            .filter_map(|path| self.class(path, Some(kind)))
            .collect();
        if let Some((purpose, kind)) = purpose.zip(kind).filter(|_| !items.is_empty()) {
            let changed =
                (purpose_of(kind) != purpose.text).then_some("it is read back as another term");
            self.account.mark_written(
                purpose,
                "alignmentType",
                source_loss(Element::PURPOSE, purpose).or(changed),
            );
        }
        items
    }

    /// A taxon path as an alignment of a type, or with none, as a defined term. Only its last taxon has a place.
    fn class(&mut self, path: &Node, alignment: Option<Option<&str>>) -> Option<Json> {
        let taxon = path
            .children_of(Element::TAXON)
            .filter(|taxon| taxon.has_value())
            .last()?;
        let [
            scheme_property,
            code_property,
            url_property,
            description_property,
        ] = class_properties(alignment.is_some());
        let mut scheme = self.first(path, Element::SCHEME, Form::Code);
        if alignment.is_none()
            && scheme
                .first()
                .and_then(Json::as_str)
                .is_some_and(|name| !is_address(name))
        {
            scheme = typed("DefinedTermSet", [("name", scheme)])
                .map(Json::Object)
                .into_iter()
                .collect();
        }
        let code = self.first(taxon, Element::TAXON_ID, Form::Code);
        let is_id =
            alignment.is_none() && code.first().and_then(Json::as_str).is_some_and(is_address);
        let parts = [
            (
                "alignmentType",
                alignment
                    .flatten()
                    .map(|kind| json!(kind))
                    .into_iter()
                    .collect(),
            ),
            (if is_id { "@id" } else { code_property }, code),
            (
                if alignment.is_some() {
                    "targetName"
                } else {
                    "name"
                },
                self.part(taxon, Element::TAXON_ENTRY, Form::Text),
            ),
            (scheme_property, scheme),
            (
                url_property,
                self.part(taxon, Element::TARGET_URL, Form::Code),
            ),
            (
                description_property,
                self.part(taxon, Element::TARGET_DESCRIPTION, Form::Text),
            ),
        ];
        self.account
            .mark_all_lost(path, "only the last taxon of a path has a place");
        let object = typed(
            if alignment.is_some() {
                "AlignmentObject"
            } else {
                "DefinedTerm"
            },
            parts,
        )?;
        Some(self.with_details(path, object.into()))
    }
}

fn is_type(name: &str) -> bool {
    !is_other_type(name)
        && (is_address(name) || name.bytes().all(|byte| byte.is_ascii_alphanumeric()))
}

/// The entry of an identifier that is nothing but an address.
fn address_in(identifier: &Node) -> Option<&str> {
    let &[catalog, entry] = identifier.element.children() else {
        return None;
    };
    identifier.first_text(entry).filter(|text| {
        is_address(text)
            && identifier
                .first_text(catalog)
                .is_none_or(|catalog| catalog == "URI")
    })
}

/// A vCard is kept only if the same one would be made from what is written.
fn agent(vcard: &str) -> Option<Written> {
    let mut agent = Agent::read(vcard);
    let texts = |text: &Option<String>| text.iter().map(|text| json!(text)).collect::<Vec<Json>>();
    if agent.is_organisation {
        agent = Agent {
            email: agent.email,
            ..Agent::named(&agent.name?, true)
        };
    }
    let employer = typed("Organization", [("name", texts(&agent.organisation))])
        .filter(|_| !agent.is_organisation);
    let parts = [
        ("name", texts(&Some(agent.name.clone()?))),
        ("givenName", texts(&agent.given)),
        ("familyName", texts(&agent.family)),
        (
            "affiliation",
            employer.map(Json::Object).into_iter().collect(),
        ),
        ("email", texts(&agent.email)),
    ];
    let object = typed(
        if agent.is_organisation {
            "Organization"
        } else {
            "Person"
        },
        parts,
    )?;
    Some((
        object.into(),
        (agent.to_vcard() != vcard)
            .then_some("the name, organisation and e-mail are written, but not the vCard"),
    ))
}
