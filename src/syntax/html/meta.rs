//! Dublin Core in a page's `meta` and `link` tags, such as `<meta name="DC.title" content="…">`.

use foldhash::HashMap;
use scraper::ElementRef;

use super::{Reading, elements, value, words_of};
use crate::syntax::ParseError;
use crate::syntax::rdf::{Object, Property, RDF};

const ELEMENTS: &str = "http://purl.org/dc/elements/1.1/";
const TERMS: &str = "http://purl.org/dc/terms/";

/// DCMI's property for the scheme that a value is drawn from.
const MEMBER_OF: &str = "http://purl.org/dc/dcam/memberOf";

/// Namespaces, by the lower-case prefixes that stand for them.
struct Prefixes(HashMap<String, &'static str>);

/// Gives the page a property for each tag. A qualifier stays in its name, as in `date.issued`.
pub(super) fn read(root: ElementRef, reading: &mut Reading) -> Result<(), ParseError> {
    let prefixes = Prefixes::of(root);

    for meta in elements(root, "meta") {
        if let Some(name) = meta.attr("name").and_then(|name| prefixes.expand(name)) {
            let object = content(meta, reading)?;
            let property = Property::new(name, object);
            reading.graph.state(reading.page, property, None)?;
        }
    }

    for link in elements(root, "link") {
        for name in words_of(link.attr("rel")).filter_map(|name| prefixes.expand(name)) {
            let property = Property::new(name, value::value(link, &reading.base));
            reading.graph.state(reading.page, property, None)?;
        }
    }
    Ok(())
}

/// A tag's text, or with a scheme, a thing that has both.
fn content(meta: ElementRef, reading: &mut Reading) -> Result<Object, ParseError> {
    let text = meta.attr("content").unwrap_or("");
    let object = Object::text(text, value::language(meta));

    let scheme = meta.attr("scheme").unwrap_or("");
    if scheme.trim().is_empty() || text.trim().is_empty() {
        return Ok(object);
    }

    let graph = &mut reading.graph;
    let thing = graph.thing(None);
    graph.state(thing, Property::new(format!("{RDF}value"), object), None)?;
    graph.state(
        thing,
        Property::new(MEMBER_OF, Object::text(scheme, None)),
        None,
    )?;
    Ok(Object::Thing(thing))
}

impl Prefixes {
    /// The usual prefixes, which few pages declare, and any others that this page does.
    fn of(root: ElementRef) -> Self {
        let usual = [("dc", ELEMENTS), ("dcterms", TERMS), ("dct", TERMS)];
        let mut prefixes = HashMap::default();
        for (prefix, namespace) in usual {
            prefixes.insert(prefix.to_owned(), namespace);
        }

        for link in elements(root, "link") {
            let relation = link.attr("rel").unwrap_or("").trim().to_lowercase();
            let address = link.attr("href").unwrap_or("");

            if let Some(prefix) = relation.strip_prefix("schema.")
                && address.contains("purl.org/dc/")
            {
                let namespace = if address.contains("/terms") {
                    TERMS
                } else {
                    ELEMENTS
                };
                prefixes.insert(prefix.to_owned(), namespace);
            }
        }
        Self(prefixes)
    }

    /// The address of a name such as `DC.Title`, if it is Dublin Core's.
    fn expand(&self, name: &str) -> Option<String> {
        let (prefix, term) = name.trim().split_once(['.', ':'])?;
        let namespace = self.0.get(&prefix.to_lowercase())?;
        Some(format!("{namespace}{term}"))
    }
}
