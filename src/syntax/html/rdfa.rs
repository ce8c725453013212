//! RDFa, as pages use it: RDFa Lite, with `rel`, `about` and `content`.

use scraper::ElementRef;

use super::{DEPTH, value};
use crate::syntax::rdf::{Graph, Object};

/// Those that RDFa defines for every page, as far as they matter here.
const PREFIXES: [(&str, &str); 5] = [
    ("schema", "http://schema.org/"),
    ("dc", "http://purl.org/dc/terms/"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("cc", "http://creativecommons.org/ns#"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
];

#[derive(Clone, Default)]
struct Scope<'p> {
    vocabulary: &'p str,
    prefixes: Vec<(&'p str, &'p str)>,
    subject: Option<usize>,
    depth: usize,
}

pub(super) fn read(root: ElementRef, graph: &mut Graph) {
    visit(root, Scope::default(), graph);
}

fn visit<'p>(element: ElementRef<'p>, mut scope: Scope<'p>, graph: &mut Graph) {
    scope.vocabulary = element.attr("vocab").map_or(scope.vocabulary, str::trim);
    let declared: Vec<&str> = element
        .attr("prefix")
        .unwrap_or("")
        .split_whitespace()
        .collect();
    scope.prefixes.extend(
        declared
            .chunks_exact(2)
            .map(|pair| (pair[0].trim_end_matches(':'), pair[1]))
            .take(100),
    );
    // On a link, `rel` is HTML's own unless there is RDFa with it.
    let relation = element.attr("rel").filter(|rel| {
        element
            .attr("typeof")
            .or(element.attr("resource"))
            .is_some()
            || rel.contains(':')
            || *rel == "license"
    });
    let (names, types) = (
        element.attr("property").or(relation),
        element.attr("typeof"),
    );
    if let Some(about) = element.attr("about") {
        scope.subject = Some(graph.thing(Some(about)));
    }
    let id = element
        .attr("resource")
        .or(element.attr("href").filter(|_| types.is_some()))
        .filter(|id| !id.is_empty());
    let own = if element.attr("about").is_some() && names.is_none() {
        scope.subject
    } else {
        (types.is_some() || id.is_some()).then(|| graph.thing(id))
    };
    if let Some((own, types)) = own.zip(types) {
        types
            .split_whitespace()
            .for_each(|kind| graph.classify(own, &scope.expanded(kind), None));
    }
    if let Some((subject, names)) = scope.subject.zip(names) {
        let object = own
            .filter(|_| element.attr("content").is_none())
            .map_or_else(|| value(element), Object::Thing);
        names
            .split_whitespace()
            .for_each(|name| graph.state(subject, &scope.expanded(name), object.clone(), None));
    }
    scope.subject = own
        .filter(|_| types.is_some() || element.attr("property").is_none())
        .or(scope.subject);
    scope.depth += 1;
    element
        .child_elements()
        .filter(|_| scope.depth <= DEPTH)
        .for_each(|child| visit(child, scope.clone(), graph));
}

impl Scope<'_> {
    fn expanded(&self, name: &str) -> String {
        let Some((prefix, rest)) = name.split_once(':') else {
            return format!("{}{name}", self.vocabulary);
        };
        let known = self
            .prefixes
            .iter()
            .rev()
            .chain(&PREFIXES)
            .find(|(known, _)| *known == prefix);
        known.map_or(name.to_owned(), |(_, address)| format!("{address}{rest}"))
    }
}
