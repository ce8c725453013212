//! RDF/XML, on our own XML reader: oxrdfxml brings a quick-xml with known advisories, and gives no lines.

use super::{Graph, Object, RDF};
use crate::model::{Lines, identity};
use crate::syntax::ParseError;
use crate::syntax::xml::{self, XML_NAMESPACE, XmlElement};

struct Reader {
    graph: Graph,
    lines: Lines,
}

/// What an element passes on to those in it.
#[derive(Clone, Copy, Default)]
struct Inherited<'a> {
    language: Option<&'a str>,
    base: &'a str,
}

pub(crate) fn read(text: &str) -> Result<Graph, ParseError> {
    let mut reader = Reader {
        graph: Graph::default(),
        lines: Lines::of(text, 1),
    };
    xml::each_child(text, |root, child| {
        let thing = reader.node(child, Inherited::default().within(root));
        reader.graph.things[thing].is_stated_alone = true;
        Ok(())
    })?;
    Ok(reader.graph)
}

impl Reader {
    fn node(&mut self, element: &XmlElement, inherited: Inherited) -> usize {
        let inherited = inherited.within(element);
        let id = rdf(element, "about")
            .map(|about| inherited.resolve(about))
            .or_else(|| rdf(element, "ID").map(|id| inherited.resolve(&format!("#{id}"))));
        let thing = self.graph.thing(id.or_else(|| blank(element)).as_deref());
        let class = format!("{}{}", element.namespace, element.local_name);
        if class.strip_prefix(RDF) != Some("Description") {
            self.graph
                .classify(thing, &class, Some(self.lines.at(element.offset)));
        }
        self.properties(thing, element, inherited);
        thing
    }

    fn properties(&mut self, thing: usize, element: &XmlElement, inherited: Inherited) {
        for attribute in element
            .attributes
            .iter()
            .filter(|attribute| ![RDF, XML_NAMESPACE, ""].contains(&attribute.namespace()))
        {
            let property = format!("{}{}", attribute.namespace(), attribute.local_name());
            self.graph.state(
                thing,
                &property,
                inherited.text(&attribute.value),
                Some(self.lines.at(element.offset)),
            );
        }
        for child in element.elements() {
            for object in self.objects(child, inherited.within(child)) {
                self.graph.state(
                    thing,
                    &format!("{}{}", child.namespace, child.local_name),
                    object,
                    Some(self.lines.at(child.offset)),
                );
            }
        }
    }

    /// The members of a collection are taken as objects of its property.
    fn objects(&mut self, property: &XmlElement, inherited: Inherited) -> Vec<Object> {
        let id = rdf(property, "resource")
            .map(|address| inherited.resolve(address))
            .or_else(|| blank(property));
        match rdf(property, "parseType") {
            Some("Literal") => {
                let mut text = property.text();
                property
                    .elements()
                    .for_each(|markup| xml::write::push_as_text(markup, &mut text));
                vec![inherited.text(&text)]
            }
            kind if kind == Some("Resource") || id.is_some() => {
                let thing = self.graph.thing(id.as_deref());
                self.properties(thing, property, inherited);
                vec![Object::Thing(thing)]
            }
            _ if property.elements().next().is_none() => vec![inherited.text(&property.text())],
            _ => property
                .elements()
                .map(|node| Object::Thing(self.node(node, inherited)))
                .collect(),
        }
    }
}

impl<'a> Inherited<'a> {
    fn within(self, element: &'a XmlElement) -> Self {
        Self {
            language: element.attribute("xml:lang").or(self.language),
            base: element.attribute("xml:base").unwrap_or(self.base),
        }
    }

    fn resolve(self, address: &str) -> String {
        match address {
            _ if identity::is_uri(address) => address.to_owned(),
            _ if address.is_empty() || address.starts_with('#') => {
                format!("{}{address}", self.base.trim_end_matches('#'))
            }
            _ => format!(
                "{}{address}",
                &self.base[..self.base.rfind('/').map_or(0, |at| at + 1)]
            ),
        }
    }

    fn text(self, text: &str) -> Object {
        Object::Text {
            text: text.to_owned(),
            language: self
                .language
                .filter(|tag| !tag.is_empty())
                .map(str::to_owned),
        }
    }
}

fn rdf<'a>(element: &'a XmlElement, name: &str) -> Option<&'a str> {
    let attribute = element.attributes.iter().find(|attribute| {
        attribute.local_name() == name && [RDF, ""].contains(&attribute.namespace())
    });
    attribute.map(|attribute| xml::trim(&attribute.value))
}

fn blank(element: &XmlElement) -> Option<String> {
    rdf(element, "nodeID").map(|id| format!("_:{id}"))
}
