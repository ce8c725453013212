//! RDF/XML, on our own XML reader: oxrdfxml brings a quick-xml with known advisories, and gives no
//! lines.

use super::{Base, Graph, Object, Property, RDF, containers};
use crate::model::Lines;
use crate::syntax::ParseError;
use crate::syntax::xml::{
    self, Attribute, Content, Token, Tokens, XML_NAMESPACE, XSI_NAMESPACE, XmlElement,
};

/// The attributes that are RDF/XML's own syntax. Early documents write them without a prefix.
const SYNTAX: [&str; 7] = [
    "about",
    "ID",
    "nodeID",
    "resource",
    "parseType",
    "datatype",
    "bagID",
];

/// The graph so far.
struct Reader {
    graph: Graph,
    lines: Lines,
}

/// What an element passes on to those in it.
#[derive(Clone, Default)]
struct Inherited<'a> {
    language: Option<&'a str>,
    base: Base,
}

/// Whether a document is one RDF description with no `rdf:RDF` round it.
pub(crate) fn is_lone_description(text: &str) -> bool {
    let mut tokens = Tokens::new(text);

    while let Ok(token) = tokens.next() {
        if let Token::Start(tag) = token {
            let has = |part: &str| tag.attributes.contains(part);
            let describes = tag.local_name() == "Description"
                || [":about=", ":nodeID=", ":ID=", "://schema.org"]
                    .into_iter()
                    .any(has);
            return has(RDF) && describes;
        }
    }
    false
}

pub(crate) fn read(text: &str) -> Result<Graph, ParseError> {
    let mut reader = Reader {
        graph: Graph::default(),
        lines: Lines::of(text, 1),
    };
    let mut lone = None;

    xml::each_child(text, |root, child| {
        let inherited = Inherited::default().within(root);

        let thing = if root.local_name == "RDF" {
            reader.node(child, &inherited)?
        } else {
            let thing = match lone {
                Some(thing) => thing,
                None => reader.node(root, &Inherited::default())?,
            };
            lone = Some(thing);
            reader.property(thing, child, &inherited)?;
            thing
        };
        reader.graph.things[thing].is_stated_alone = true;
        Ok(())
    })?;

    containers::unwrap(&mut reader.graph);
    Ok(reader.graph)
}

impl Reader {
    fn node(&mut self, element: &XmlElement, outer: &Inherited) -> Result<usize, ParseError> {
        let inherited = outer.within(element);
        let id = if let Some(about) = syntax(element, "about") {
            Some(inherited.base.resolve(about))
        } else if let Some(fragment) = syntax(element, "ID") {
            Some(inherited.base.resolve(&format!("#{fragment}")))
        } else {
            reference(element, &inherited)
        };
        let thing = self.graph.thing(id.as_deref());

        let class = address_of(element);
        if class.strip_prefix(RDF) != Some("Description") {
            self.graph.classify(thing, class, self.line(element))?;
        }
        self.describe(thing, element, &inherited)?;
        Ok(thing)
    }

    /// Gives a thing all that an element's attributes and content say.
    fn describe(
        &mut self,
        thing: usize,
        element: &XmlElement,
        inherited: &Inherited,
    ) -> Result<(), ParseError> {
        let line = self.line(element);

        for attribute in property_attributes(element) {
            let name = format!("{}{}", attribute.namespace(), attribute.local_name());
            if name.strip_prefix(RDF) == Some("type") {
                let class = inherited.base.resolve(&attribute.value);
                self.graph.classify(thing, class, line)?;
            } else {
                let value = Object::text(&*attribute.value, inherited.language);
                self.graph.state(thing, Property::new(name, value), line)?;
            }
        }

        // RDF/XML allows no text here, but people write it, and mean it as the thing's value.
        let text = element.text();
        if !text.is_empty() {
            let value = Object::text(text, inherited.language);
            let property = Property::new(format!("{RDF}value"), value);
            self.graph.state(thing, property, line)?;
        }

        for child in element.elements() {
            self.property(thing, child, inherited)?;
        }
        Ok(())
    }

    fn property(
        &mut self,
        thing: usize,
        element: &XmlElement,
        outer: &Inherited,
    ) -> Result<(), ParseError> {
        for object in self.objects(element, &outer.within(element))? {
            let property = Property::new(address_of(element), object);
            self.graph.state(thing, property, self.line(element))?;
        }
        Ok(())
    }

    /// The values of a property. A collection's members are each one.
    fn objects(
        &mut self,
        element: &XmlElement,
        inherited: &Inherited,
    ) -> Result<Vec<Object>, ParseError> {
        let parse_type = syntax(element, "parseType");
        let has_elements = element.elements().next().is_some();
        let has_text = element.texts().any(|text| !xml::trim(text).is_empty());

        if parse_type == Some("Literal") || (has_elements && has_text) {
            return Ok(vec![Object::text(markup(element), inherited.language)]);
        }

        let id = reference(element, inherited);
        let has_attributes = property_attributes(element).next().is_some();
        if parse_type == Some("Resource") || id.is_some() || has_attributes {
            let thing = self.graph.thing(id.as_deref());
            self.describe(thing, element, inherited)?;
            return Ok(vec![Object::Thing(thing)]);
        }

        if !has_elements {
            return Ok(vec![literal(element, inherited)]);
        }
        element
            .elements()
            .map(|node| self.node(node, inherited).map(Object::Thing))
            .collect()
    }

    fn line(&self, element: &XmlElement) -> Option<u64> {
        Some(self.lines.at(element.offset))
    }
}

impl<'a> Inherited<'a> {
    fn within(&self, element: &'a XmlElement) -> Self {
        let base = match element.attribute("xml:base") {
            Some(declared) => self.base.within(declared),
            None => self.base.clone(),
        };

        Self {
            language: element.attribute("xml:lang").or(self.language),
            base,
        }
    }
}

fn address_of(element: &XmlElement) -> String {
    format!("{}{}", element.namespace, element.local_name)
}

fn is_syntax(attribute: &Attribute) -> bool {
    [RDF, ""].contains(&attribute.namespace()) && SYNTAX.contains(&attribute.local_name())
}

/// The value of one of RDF/XML's own attributes.
fn syntax<'a>(element: &'a XmlElement, name: &str) -> Option<&'a str> {
    let mut attributes = element.attributes.iter();
    let attribute = attributes.find(|one| one.local_name() == name && is_syntax(one))?;
    Some(xml::trim(&attribute.value))
}

/// The attributes that each state a property.
fn property_attributes<'e, 'a>(
    element: &'e XmlElement<'a>,
) -> impl Iterator<Item = &'e Attribute<'a>> {
    element.attributes.iter().filter(|attribute| {
        let is_xmls = [XML_NAMESPACE, XSI_NAMESPACE].contains(&attribute.namespace());
        !is_xmls && !is_syntax(attribute)
    })
}

/// The id of the thing that an element points to.
fn reference(element: &XmlElement, inherited: &Inherited) -> Option<String> {
    if let Some(address) = syntax(element, "resource").or(syntax(element, "about")) {
        return Some(inherited.base.resolve(address));
    }
    syntax(element, "nodeID").map(|id| format!("_:{id}"))
}

fn literal(element: &XmlElement, inherited: &Inherited) -> Object {
    let text = element.text();

    match syntax(element, "datatype") {
        Some(datatype) if !datatype.ends_with("#string") => Object::Typed {
            text,
            datatype: datatype.to_owned(),
        },
        _ => Object::text(text, inherited.language),
    }
}

/// An element's content as text, with its tags.
fn markup(element: &XmlElement) -> String {
    let mut text = String::new();
    for content in &element.content {
        match content {
            Content::Text(part) => text.push_str(part),
            Content::Element(child) => xml::write::push_as_text(child, &mut text),
        }
    }
    text
}
