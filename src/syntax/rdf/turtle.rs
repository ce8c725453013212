//! Turtle.

use oxrdf::{NamedOrBlankNode, Term, Triple};
use oxttl::TurtleParser;

use super::{BASE, Graph, Object, XSD};
use crate::syntax::ParseError;

/// Whether `text` starts as Turtle does.
pub(crate) fn is_start(text: &str) -> bool {
    let start = text
        .lines()
        .map(str::trim_start)
        .find(|line| !line.is_empty() && !line.starts_with('#'))
        .unwrap_or("");
    let starts_with = |word: &str| {
        start
            .get(..word.len())
            .is_some_and(|first| first.eq_ignore_ascii_case(word))
    };
    [
        "@prefix", "@base", "base <", "<http:", "<https:", "<urn:", "_:",
    ]
    .into_iter()
    .any(starts_with)
        || (starts_with("prefix ") && start.contains('<'))
}

pub(crate) fn read(text: &str) -> Result<Graph, ParseError> {
    let parser = TurtleParser::new()
        .lenient()
        .with_base_iri(BASE)
        .map_err(|error| ParseError::at(None, error.to_string()))?;
    let (mut parser, mut graph) = (parser.low_level(), Graph::default());
    // A line at a time, to know where each statement is.
    for (number, line) in (1..).zip(text.split_inclusive('\n').map(Some).chain([None])) {
        match line {
            Some(line) => parser.extend_from_slice(line.as_bytes()),
            None => parser.end(),
        }
        while let Some(triple) = parser.parse_next() {
            let triple = triple.map_err(|error| {
                ParseError::at(
                    error.location().start.line + 1,
                    format!("it is not sound Turtle: {}", error.message()),
                )
            })?;
            add(&mut graph, triple, number);
        }
    }
    Ok(graph)
}

fn add(graph: &mut Graph, triple: Triple, line: u64) {
    let subject = graph.thing(Some(&match triple.subject {
        NamedOrBlankNode::NamedNode(node) => node.into_string(),
        NamedOrBlankNode::BlankNode(node) => node.to_string(),
    }));
    let object = match triple.object {
        Term::NamedNode(node) => Object::Thing(graph.thing(Some(node.as_str()))),
        Term::BlankNode(node) => Object::Thing(graph.thing(Some(&node.to_string()))),
        Term::Literal(literal)
            if literal.language().is_none()
                && literal.datatype().as_str().strip_prefix(XSD) != Some("string") =>
        {
            Object::Typed {
                text: literal.value().to_owned(),
                datatype: literal.datatype().as_str().to_owned(),
            }
        }
        Term::Literal(literal) => Object::Text {
            text: literal.value().to_owned(),
            language: literal.language().map(str::to_owned),
        },
    };
    let thing = &mut graph.things[subject];
    thing.is_stated_alone |= thing.address().is_some();
    // Every value is its own statement, so none is a list in disguise.
    thing.listed.extend(
        triple
            .predicate
            .as_str()
            .ends_with("keywords")
            .then(|| "keywords".to_owned()),
    );
    graph.state(subject, triple.predicate.as_str(), object, Some(line));
}
