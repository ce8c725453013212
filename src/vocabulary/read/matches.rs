//! SKOS mapping properties: what a graph says that its concepts match in other lists.

use super::skos;
use crate::syntax::rdf::{Graph, Object, Thing};
use crate::vocabulary::Match;

/// One statement that two concepts match.
pub(crate) struct MatchStatement {
    pub(crate) subject: MatchedConcept,
    pub(crate) object: MatchedConcept,
    pub(crate) relation: Relation,
    pub(crate) line: Option<u64>,
}

/// One side of a match.
pub(crate) struct MatchedConcept {
    pub(crate) address: String,
    pub(crate) labels: Vec<String>,
}

/// What the object of a match is to its subject. The closest sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Relation {
    Exact,
    Close,
    Broader,
    Narrower,
}

/// `relatedMatch` is not among them, since it does not let one concept stand for the other.
const PROPERTIES: [(&[&str], Relation); 4] = [
    (&["exactMatch", "sameAs"], Relation::Exact),
    (&["closeMatch"], Relation::Close),
    (&["broadMatch"], Relation::Broader),
    (&["narrowMatch"], Relation::Narrower),
];

/// The matches of one concept, as a term keeps them.
pub(super) fn of_concept(graph: &Graph, concept: &Thing) -> Vec<Match> {
    let mut matches = Vec::new();
    for (properties, relation) in PROPERTIES {
        for object in concept.objects(properties) {
            matches.extend(address(graph, object).map(|address| Match {
                address: address.to_owned(),
                is_exact: relation == Relation::Exact,
            }));
        }
    }
    matches
}

/// Every match of a graph, the closest first.
pub(super) fn statements(graph: &Graph) -> Vec<MatchStatement> {
    let concept = |address: &str, thing: Option<&Thing>| MatchedConcept {
        address: address.to_owned(),
        labels: thing.map_or_else(Vec::new, |thing| skos::preferred_labels(graph, thing)),
    };

    let mut statements = Vec::new();
    for (properties, relation) in PROPERTIES {
        for thing in &graph.things {
            for object in thing.objects(properties) {
                if let Some(own) = thing.address()
                    && let Some(other) = address(graph, object)
                {
                    let described = graph.referent(object).map(|at| &graph.things[at]);
                    statements.push(MatchStatement {
                        subject: concept(own, Some(thing)),
                        object: concept(other, described),
                        relation,
                        line: thing.line,
                    });
                }
            }
        }
    }
    statements
}

/// JSON-LD with no context at hand gives an address as text.
fn address<'g>(graph: &'g Graph, object: &'g Object) -> Option<&'g str> {
    match object {
        Object::Thing(position) => graph.things[*position].address(),
        _ => object.as_text().filter(|text| text.contains("://")),
    }
}
