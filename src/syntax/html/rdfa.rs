//! RDFa, by the processing rules of RDFa 1.1 in HTML.
//!
//! It departs from them where pages do not mean what those rules say. An ordinary link starts no
//! new subject, HTML's own kinds of link are no properties, and the tags for social networks'
//! previews are not read.

use scraper::ElementRef;

use super::{Reading, value, words_of};
use crate::limits;
use crate::syntax::ParseError;
use crate::syntax::rdf::{Object, Property};

/// The prefixes that pages use without declaring them, as far as they matter here.
const PREFIXES: [(&str, &str); 10] = [
    ("cc", "http://creativecommons.org/ns#"),
    ("dc", "http://purl.org/dc/terms/"),
    ("dc11", "http://purl.org/dc/elements/1.1/"),
    ("dct", "http://purl.org/dc/terms/"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("foaf", "http://xmlns.com/foaf/0.1/"),
    ("lrmi", "http://purl.org/dcx/lrmi-terms/"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("schema", "http://schema.org/"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
];

/// The prefixes of Open Graph and its like.
const PREVIEW_PREFIXES: [&str; 5] = ["og:", "article:", "fb:", "twitter:", "al:"];

/// The values of `rel` that speak to browsers and search engines, in lower case.
const LINK_TYPES: &str = "alternate bookmark canonical edituri external first help home icon \
    index last manifest me next nofollow noopener noreferrer opener pingback preconnect prefetch \
    preload prerender prev previous profile search shortcut shortlink sponsored start stylesheet \
    tag ugc up wlwmanifest";

/// The state of one pass over a page.
struct Reader<'p, 'r> {
    reading: &'r mut Reading,
    /// The prefixes in scope, innermost last.
    prefixes: Vec<Prefix<'p>>,
}

/// A declared prefix.
struct Prefix<'p> {
    name: &'p str,
    address: &'p str,
}

/// What an element passes on to those in it.
#[derive(Clone, Copy)]
struct Scope<'p, 'l> {
    vocabulary: &'p str,
    /// The thing that properties belong to, unless an element names another.
    subject: usize,
    /// The links of an element further out that named no object. Each thing met completes them.
    hanging: Option<&'l Links>,
    depth: usize,
}

/// The `rel` and `rev` of an element, and the thing that they start from.
struct Links {
    subject: usize,
    forward: Vec<String>,
    backward: Vec<String>,
}

/// The things that one element is about.
struct Things {
    /// What its properties and links belong to.
    subject: usize,
    /// What its links lead to, or the thing that is its properties' value.
    object: Option<usize>,
    /// What its types belong to.
    typed: usize,
}

pub(super) fn read(root: ElementRef, reading: &mut Reading) -> Result<(), ParseError> {
    let scope = Scope {
        vocabulary: "",
        subject: reading.page,
        hanging: None,
        depth: 0,
    };
    let mut reader = Reader {
        reading,
        prefixes: Vec::new(),
    };
    reader.visit(root, scope)
}

impl<'p> Reader<'p, '_> {
    fn visit(&mut self, element: ElementRef<'p>, outer: Scope<'p, '_>) -> Result<(), ParseError> {
        let marks = ["property", "typeof"];
        if self.reading.passes_over(element, outer.depth, &marks) {
            return Ok(());
        }

        let outer_prefixes = self.prefixes.len();
        self.declare_prefixes(element)?;

        let mut scope = Scope {
            vocabulary: element.attr("vocab").map_or(outer.vocabulary, str::trim),
            depth: outer.depth + 1,
            ..outer
        };
        let hanging = self.read_element(element, &mut scope)?;
        scope.hanging = hanging.as_ref().or(scope.hanging);

        for child in element.child_elements() {
            self.visit(child, scope)?;
        }
        self.prefixes.truncate(outer_prefixes);
        Ok(())
    }

    /// States what an element says, and sets the scope for its content. Returns its links if they
    /// are left hanging.
    fn read_element(
        &mut self,
        element: ElementRef<'p>,
        scope: &mut Scope<'p, '_>,
    ) -> Result<Option<Links>, ParseError> {
        let properties = self.properties(element, scope);
        let forward = self.relations(element, "rel", scope);
        let backward = self.relations(element, "rev", scope);
        let has_links = !forward.is_empty() || !backward.is_empty();

        let things = if has_links {
            self.things_of_link(element, scope)
        } else if !properties.is_empty() && element.attr("content").is_none() {
            self.things_of_property(element, scope)
        } else if let Some(things) = self.things_of_description(element, scope, &properties) {
            things
        } else {
            return Ok(None);
        };

        for class in words_of(element.attr("typeof")) {
            let class = self.expanded(class, scope);
            self.reading.graph.classify(things.typed, class, None)?;
        }
        if let Some(links) = scope.hanging.take() {
            self.link(links, things.subject)?;
        }

        for name in properties {
            let object = match things.object {
                Some(thing) if !has_links => Object::Thing(thing),
                _ => self.literal(element, has_links),
            };
            self.state(things.subject, name, object)?;
        }

        if !has_links {
            let is_typed = element.attr("typeof").is_some();
            scope.subject = if is_typed {
                things.typed
            } else {
                things.subject
            };
            return Ok(None);
        }

        let links = Links {
            subject: things.subject,
            forward,
            backward,
        };
        let Some(object) = things.object else {
            scope.subject = self.reading.graph.thing(None);
            return Ok(Some(links));
        };
        self.link(&links, object)?;

        // The content of a plain link is its label, and says nothing of where it leads.
        let is_plain = element
            .attr("resource")
            .or(element.attr("typeof"))
            .is_none();
        scope.subject = if is_plain { links.subject } else { object };
        Ok(None)
    }

    /// The things of an element with `rel` or `rev`.
    fn things_of_link(&mut self, element: ElementRef, scope: &Scope) -> Things {
        let about = self.thing_in(element, &["about"]);
        let mut object = self.thing_in(element, &["resource", "href", "src"]);
        if object.is_none() && about.is_none() && element.attr("typeof").is_some() {
            object = Some(self.reading.graph.thing(None));
        }

        Things {
            subject: about.unwrap_or(scope.subject),
            object,
            typed: about.or(object).unwrap_or(scope.subject),
        }
    }

    /// The things of an element whose `property` may have a thing as its value.
    fn things_of_property(&mut self, element: ElementRef, scope: &Scope) -> Things {
        let about = self.thing_in(element, &["about"]);

        let object = if about.is_none() && element.attr("typeof").is_some() {
            let named = self.thing_in(element, &["resource", "href", "src"]);
            Some(named.unwrap_or_else(|| self.reading.graph.thing(None)))
        } else {
            self.thing_in(element, &["resource"])
        };

        Things {
            subject: about.unwrap_or(scope.subject),
            object,
            typed: about.or(object).unwrap_or(scope.subject),
        }
    }

    /// The things of any other element, if it says anything at all.
    fn things_of_description(
        &mut self,
        element: ElementRef,
        scope: &Scope,
        properties: &[String],
    ) -> Option<Things> {
        let is_typed = element.attr("typeof").is_some();
        let named = if is_typed || scope.hanging.is_some() {
            self.thing_in(element, &["about", "resource", "href", "src"])
        } else {
            self.thing_in(element, &["about", "resource"])
        };

        let subject = match named {
            Some(thing) => thing,
            None if is_typed => self.reading.graph.thing(None),
            None if !properties.is_empty() => scope.subject,
            None => return None,
        };
        Some(Things {
            subject,
            object: None,
            typed: subject,
        })
    }

    /// The thing that the first of these attributes names.
    fn thing_in(&mut self, element: ElementRef, attributes: &[&str]) -> Option<usize> {
        let written = attributes
            .iter()
            .find_map(|name| element.attr(name))?
            .trim();
        if written.is_empty() {
            return Some(self.reading.page);
        }

        let name = written.trim_start_matches('[').trim_end_matches(']');
        let address = match self.unprefixed(name) {
            Some(address) => address,
            None => self.reading.base.resolve(name),
        };
        Some(self.reading.graph.thing(Some(&address)))
    }

    /// The address of a link has gone to its `rel`, which leaves the text for its `property`.
    fn literal(&self, element: ElementRef, has_links: bool) -> Object {
        if has_links && element.attr("content").is_none() {
            return Object::text(value::text(element), value::language(element));
        }
        value::value(element, &self.reading.base)
    }

    fn properties(&self, element: ElementRef, scope: &Scope) -> Vec<String> {
        let is_preview = |name: &str| PREVIEW_PREFIXES.iter().any(|one| name.starts_with(one));

        words_of(element.attr("property"))
            .filter(|name| !is_preview(name))
            .map(|name| self.expanded(name, scope))
            .collect()
    }

    /// The names in `rel` or `rev` that are properties.
    fn relations(&self, element: ElementRef, attribute: &str, scope: &Scope) -> Vec<String> {
        let is_property = |name: &&str| {
            if name.contains(':') {
                return !name.ends_with('/');
            }

            let is_marked = element
                .attr("typeof")
                .or(element.attr("resource"))
                .is_some();
            let is_meant = *name == "license" || is_marked || !scope.vocabulary.is_empty();
            let is_htmls = name.contains(['-', '.'])
                || LINK_TYPES
                    .split(' ')
                    .any(|kind| kind.eq_ignore_ascii_case(name));
            is_meant && !is_htmls && element.attr("property").is_none()
        };

        words_of(element.attr(attribute))
            .filter(is_property)
            .map(|name| self.expanded(name, scope))
            .collect()
    }

    fn link(&mut self, links: &Links, object: usize) -> Result<(), ParseError> {
        for name in &links.forward {
            self.state(links.subject, name.clone(), Object::Thing(object))?;
        }
        for name in &links.backward {
            self.state(object, name.clone(), Object::Thing(links.subject))?;
        }
        Ok(())
    }

    fn state(&mut self, subject: usize, name: String, object: Object) -> Result<(), ParseError> {
        let property = Property::new(name, object);
        self.reading.graph.state(subject, property, None)
    }

    /// Brings into scope what `xmlns:` and `prefix` declare.
    fn declare_prefixes(&mut self, element: ElementRef<'p>) -> Result<(), ParseError> {
        for (attribute, address) in element.value().attrs() {
            if let Some(name) = attribute.strip_prefix("xmlns:") {
                self.prefixes.push(Prefix { name, address });
            }
        }

        let mut words = words_of(element.attr("prefix"));
        while let Some(word) = words.next() {
            if let Some(name) = word.strip_suffix(':')
                && let Some(address) = words.next()
            {
                self.prefixes.push(Prefix { name, address });
            }
        }

        let limit = limits::NAMESPACES_IN_SCOPE;
        if self.prefixes.len() > limit {
            let cause = format!("it has more prefixes in force than the limit of {limit}");
            return Err(ParseError::at(None, cause));
        }
        Ok(())
    }

    /// The address of a property or type.
    fn expanded(&self, name: &str, scope: &Scope) -> String {
        if name.contains(':') {
            self.unprefixed(name).unwrap_or_else(|| name.to_owned())
        } else {
            format!("{}{name}", scope.vocabulary)
        }
    }

    /// The address of a name that has a known prefix.
    fn unprefixed(&self, name: &str) -> Option<String> {
        let (prefix, rest) = name.split_once(':')?;

        let mut declared = self.prefixes.iter().rev();
        let address = match declared.find(|one| one.name.eq_ignore_ascii_case(prefix)) {
            Some(declared) => declared.address.trim(),
            None => PREFIXES.iter().find(|(usual, _)| *usual == prefix)?.1,
        };
        Some(format!("{address}{rest}"))
    }
}
