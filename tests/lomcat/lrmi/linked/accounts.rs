//! No reader of linked data drops a value in silence.
//!
//! One generated description is written in every syntax. Each of its values is a word of its own,
//! which must then be in a record or be reported.

use proptest::prelude::*;
use proptest::sample::select;

use super::{XML_NAMESPACES, page, script};
use crate::desk::Desk;
use crate::generated::seeded;

const SCHEMA: &str = "http://schema.org/";
const DC: &str = "http://purl.org/dc/terms/";

const SCHEMA_PROPERTIES: &str = "name headline description url identifier keywords author \
    publisher contributor dateCreated inLanguage audience educationalRole educationalLevel \
    educationalAlignment alignmentType targetName targetUrl about teaches license isPartOf hasPart \
    citation review reviewRating ratingValue comment text affiliation email givenName value \
    propertyID termCode inDefinedTermSet learningResourceType contentSize isAccessibleForFree \
    mainEntityOfPage offers shelf";
const DC_PROPERTIES: &str = "title creator subject date license rights relation provenance";
const INNER_TYPES: &str = "Person Organization Role DefinedTerm AlignmentObject CreativeWork \
    Review Rating PropertyValue Language WebPage Offer";

/// A thing, with values that have yet to be given their words.
#[derive(Clone, Debug)]
struct Thing {
    class: Option<String>,
    has_id: bool,
    properties: Vec<(String, Value)>,
}

#[derive(Clone, Debug)]
enum Value {
    Text,
    TextInWelsh,
    Link,
    Thing(Thing),
    List(Vec<Value>),
}

/// Hands out a new word for each value.
#[derive(Default)]
struct Words(Vec<String>);

fn addresses(namespace: &str, names: &str) -> Vec<String> {
    names
        .split(' ')
        .map(|name| format!("{namespace}{name}"))
        .collect()
}

fn properties(
    names: Vec<String>,
    value: impl Strategy<Value = Value>,
    most: usize,
) -> impl Strategy<Value = Vec<(String, Value)>> {
    let property = (select(names), value).prop_map(|(name, mut value)| {
        if name.ends_with("/url") || name.ends_with("Url") {
            remove_ids(&mut value);
        }
        (name, value)
    });
    prop::collection::vec(property, 1..=most)
}

/// What is said of the thing at a `url` is reported by its count, and not word by word. Another
/// test covers that.
fn remove_ids(value: &mut Value) {
    match value {
        Value::Thing(thing) => thing.has_id = false,
        Value::List(items) => {
            for item in items {
                remove_ids(item);
            }
        }
        Value::Text | Value::TextInWelsh | Value::Link => {}
    }
}

fn all_properties() -> Vec<String> {
    [
        addresses(SCHEMA, SCHEMA_PROPERTIES),
        addresses(DC, DC_PROPERTIES),
    ]
    .concat()
}

fn value() -> impl Strategy<Value = Value> {
    let leaf = select(vec![Value::Text, Value::TextInWelsh, Value::Link]);

    leaf.prop_recursive(3, 12, 4, |inner| {
        let class = prop::option::of(select(addresses(SCHEMA, INNER_TYPES)));
        let thing = (
            class,
            any::<bool>(),
            properties(all_properties(), inner.clone(), 5),
        );

        prop_oneof![
            4 => thing.prop_map(|(class, has_id, properties)| {
                Value::Thing(Thing { class, has_id, properties })
            }),
            1 => prop::collection::vec(inner, 1..3).prop_map(Value::List),
        ]
    })
}

/// A course in schema.org, or a description in Dublin Core alone.
fn resource() -> impl Strategy<Value = Thing> {
    let course = (any::<bool>(), properties(all_properties(), value(), 12));
    let course = course.prop_map(|(has_id, properties)| Thing {
        class: Some(format!("{SCHEMA}Course")),
        has_id,
        properties,
    });

    let plain = properties(addresses(DC, DC_PROPERTIES), value(), 6).prop_map(|mut properties| {
        properties.push((format!("{DC}title"), Value::Text));
        Thing {
            class: None,
            has_id: true,
            properties,
        }
    });
    prop_oneof![3 => course, 1 => plain]
}

/// A person whom no resource refers to.
fn bystander() -> Thing {
    Thing {
        class: Some(format!("{SCHEMA}Person")),
        has_id: false,
        properties: vec![(format!("{SCHEMA}name"), Value::Text)],
    }
}

impl Words {
    fn next(&mut self) -> String {
        let word = format!("word{}x", self.0.len());
        self.0.push(word.clone());
        word
    }

    fn link(&mut self) -> String {
        format!("https://fell.example/{}", self.next())
    }

    fn id(&mut self, thing: &Thing) -> Option<String> {
        thing.has_id.then(|| self.link())
    }

    fn json(&mut self, value: &Value) -> String {
        match value {
            Value::Text => format!("{:?}", self.next()),
            Value::TextInWelsh => format!(r#"{{"@value": "{}", "@language": "cy"}}"#, self.next()),
            Value::Link => format!(r#"{{"@id": "{}"}}"#, self.link()),
            Value::List(items) => {
                let items: Vec<String> = items.iter().map(|item| self.json(item)).collect();
                format!(r#"{{"@list": [{}]}}"#, items.join(", "))
            }
            Value::Thing(thing) => {
                let mut members = Vec::new();
                members.extend(
                    thing
                        .class
                        .iter()
                        .map(|class| format!(r#""@type": "{class}""#)),
                );
                members.extend(self.id(thing).map(|id| format!(r#""@id": "{id}""#)));
                for (name, value) in &thing.properties {
                    members.push(format!("{name:?}: {}", self.json(value)));
                }
                format!("{{{}}}", members.join(", "))
            }
        }
    }

    /// The term for a value. The statements about things are added to `document`.
    fn turtle(&mut self, value: &Value, document: &mut String) -> String {
        match value {
            Value::Text => format!("{:?}", self.next()),
            Value::TextInWelsh => format!("{:?}@cy", self.next()),
            Value::Link => format!("<{}>", self.link()),
            Value::List(items) => {
                let items: Vec<_> = items
                    .iter()
                    .map(|item| self.turtle(item, document))
                    .collect();
                format!("( {} )", items.join(" "))
            }
            Value::Thing(thing) => {
                let mut lines =
                    Vec::from_iter(thing.class.iter().map(|class| format!("a <{class}>")));
                for (name, value) in &thing.properties {
                    lines.push(format!("<{name}> {}", self.turtle(value, document)));
                }

                let Some(id) = self.id(thing) else {
                    return format!("[ {} ]", lines.join(" ; "));
                };
                document.push_str(&format!("<{id}> {} .\n", lines.join(" ; ")));
                format!("<{id}>")
            }
        }
    }

    fn xml_node(&mut self, thing: &Thing) -> String {
        let about = self.id(thing).map(|id| format!("rdf:about='{id}'"));
        let class = thing
            .class
            .as_ref()
            .map(|class| format!("rdf:type='{class}'"));
        let mut xml = format!(
            "<rdf:Description {} {}>",
            about.unwrap_or_default(),
            class.unwrap_or_default()
        );

        for (name, value) in &thing.properties {
            let tag = name.replace(SCHEMA, "s:").replace(DC, "dc:");
            xml += &self.xml_property(&tag, value);
        }
        xml + "</rdf:Description>"
    }

    fn xml_property(&mut self, tag: &str, value: &Value) -> String {
        match value {
            Value::Text => format!("<{tag}>{}</{tag}>", self.next()),
            Value::TextInWelsh => format!("<{tag} xml:lang='cy'>{}</{tag}>", self.next()),
            Value::Link => format!("<{tag} rdf:resource='{}'/>", self.link()),
            Value::Thing(thing) => format!("<{tag}>{}</{tag}>", self.xml_node(thing)),
            Value::List(items) => {
                let items = items.iter().map(|item| self.xml_property("rdf:li", item));
                format!(
                    "<{tag}><rdf:Bag>{}</rdf:Bag></{tag}>",
                    items.collect::<String>()
                )
            }
        }
    }

    /// An element in microdata or RDFa. `own` is its attribute for the property, if any.
    fn html(&mut self, own: &str, value: &Value, marks: &Marks) -> String {
        match value {
            Value::Text => format!("<span {own}>{}</span>", self.next()),
            Value::TextInWelsh => format!("<meta {own} lang=cy content={}>", self.next()),
            Value::Link => format!("<link {own} href='{}'>", self.link()),
            Value::List(items) => items
                .iter()
                .map(|item| self.html(own, item, marks))
                .collect(),
            Value::Thing(thing) => {
                let class = thing.class.as_deref().unwrap_or("");
                let id = self.id(thing).map(|id| format!("{}='{id}'", marks.id));
                let mut html = format!(
                    "<div {own} {}='{class}' {}>",
                    marks.class,
                    id.unwrap_or_default()
                );

                for (name, value) in &thing.properties {
                    html += &self.html(&format!("{}='{name}'", marks.property), value, marks);
                }
                html + "</div>"
            }
        }
    }
}

/// The attributes of microdata or of RDFa.
struct Marks {
    class: &'static str,
    id: &'static str,
    property: &'static str,
}

#[derive(Clone, Copy, Debug)]
enum Syntax {
    JsonLd,
    Script,
    Turtle,
    RdfXml,
    Microdata,
    Rdfa,
}

const SYNTAXES: [Syntax; 6] = [
    Syntax::JsonLd,
    Syntax::Script,
    Syntax::Turtle,
    Syntax::RdfXml,
    Syntax::Microdata,
    Syntax::Rdfa,
];

fn document(things: &[Thing], syntax: Syntax, words: &mut Words) -> String {
    let mut text = String::new();

    for thing in things {
        let value = Value::Thing(thing.clone());
        let part = match syntax {
            Syntax::JsonLd => words.json(&value),
            Syntax::Script => script(&words.json(&value)),
            Syntax::RdfXml => words.xml_node(thing),
            Syntax::Turtle => match words.turtle(&value, &mut text) {
                blank if blank.starts_with('[') => blank + " .",
                _ => String::new(),
            },
            Syntax::Microdata => {
                let marks = Marks {
                    class: "itemscope itemtype",
                    id: "itemid",
                    property: "itemprop",
                };
                words.html("", &value, &marks)
            }
            Syntax::Rdfa => {
                let marks = Marks {
                    class: "typeof",
                    id: "resource",
                    property: "property",
                };
                words.html("", &value, &marks)
            }
        };
        text += &(part + "\n");
    }

    match syntax {
        Syntax::JsonLd => text,
        Syntax::Turtle => super::turtle(&text),
        Syntax::RdfXml => format!("<rdf:RDF {XML_NAMESPACES}>{text}</rdf:RDF>"),
        Syntax::Script | Syntax::Microdata | Syntax::Rdfa => page("", &text),
    }
}

fn assert_nothing_is_dropped(resource: Thing) {
    let is_plain = resource.class.is_none();
    let things = [resource, bystander()];
    let desk = Desk::new();
    let mut words = Words::default();
    let mut import = vec!["import".to_owned()];

    for syntax in SYNTAXES {
        // On a page, plain Dublin Core gives way to any learning resource within it, and is then
        // reported by its count rather than word by word.
        if is_plain && matches!(syntax, Syntax::Script | Syntax::Microdata | Syntax::Rdfa) {
            continue;
        }

        let name = format!("{syntax:?}");
        desk.write(&name, document(&things, syntax, &mut words));
        import.push(name);
    }

    let outcome = desk.script(&import.join(" ")).succeeded();
    let evidence = desk.out(&["export"]) + &outcome.stderr;

    let missing: Vec<&String> = words
        .0
        .iter()
        .filter(|word| !evidence.contains(*word))
        .collect();
    assert!(missing.is_empty(), "{missing:?}\n{}", outcome.stderr);
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(40) })]

    #[test]
    fn every_generated_value_is_placed_kept_or_reported(resource in resource()) {
        assert_nothing_is_dropped(resource);
    }
}
