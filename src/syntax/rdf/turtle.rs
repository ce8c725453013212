//! Turtle.

use oxrdf::{Literal, NamedOrBlankNode, Term, Triple};
use oxttl::TurtleParser;
use oxttl::turtle::LowLevelTurtleParser;

use super::{Graph, Object, Property, XSD, containers};
use crate::syntax::ParseError;

const STARTS: [&str; 7] = [
    "@prefix", "@base", "base <", "<http:", "<https:", "<urn:", "_:",
];

/// A statement longer than this is no longer given to the parser line by line.
const LONG_STATEMENT_BYTES: usize = 16 * 1024;

/// Whether `text` starts as Turtle does.
pub(crate) fn is_start(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim_start);
    let Some(line) = lines.find(|line| !line.is_empty() && !line.starts_with('#')) else {
        return false;
    };

    let starts_with = |word: &str| {
        line.get(..word.len())
            .is_some_and(|first| first.eq_ignore_ascii_case(word))
    };
    STARTS.into_iter().any(starts_with) || (starts_with("prefix ") && line.contains('<'))
}

pub(crate) fn read(text: &str) -> Result<Graph, ParseError> {
    let mut parser = TurtleParser::new().lenient().low_level();
    let mut graph = Graph::default();

    // The parser takes a line at a time, so that each statement's line is known. It starts an
    // unfinished string again each time, so it is asked less often as that grows.
    let mut number = 0;
    let mut unfinished = 0;
    let mut next_asking = 0;
    for line in text.split_inclusive('\n') {
        number += 1;
        unfinished += line.len();
        parser.extend_from_slice(line.as_bytes());
        if unfinished < next_asking {
            continue;
        }

        if take_triples(&mut parser, &mut graph, number)? > 0 {
            unfinished = 0;
        }
        let is_long = unfinished > LONG_STATEMENT_BYTES;
        next_asking = if is_long { 2 * unfinished } else { 0 };
    }
    parser.end();
    take_triples(&mut parser, &mut graph, number)?;

    containers::unwrap(&mut graph);
    Ok(graph)
}

/// Adds the triples that the parser has ready, and says how many there were.
fn take_triples(
    parser: &mut LowLevelTurtleParser,
    graph: &mut Graph,
    line: u64,
) -> Result<usize, ParseError> {
    let mut count = 0;

    while let Some(triple) = parser.parse_next() {
        let triple = triple.map_err(|error| {
            let cause = format!("it is not sound Turtle: {}", error.message());
            ParseError::at(error.location().start.line + 1, cause)
        })?;
        add(graph, triple, line)?;
        count += 1;
    }
    Ok(count)
}

fn add(graph: &mut Graph, triple: Triple, line: u64) -> Result<(), ParseError> {
    let id = match triple.subject {
        NamedOrBlankNode::NamedNode(node) => node.into_string(),
        NamedOrBlankNode::BlankNode(node) => node.to_string(),
    };
    let subject = graph.thing(Some(&id));
    if graph.things[subject].address().is_some() {
        graph.things[subject].is_stated_alone = true;
    }

    let object = match triple.object {
        Term::NamedNode(node) => Object::Thing(graph.thing(Some(node.as_str()))),
        Term::BlankNode(node) => Object::Thing(graph.thing(Some(&node.to_string()))),
        Term::Literal(literal) => from_literal(&literal),
    };

    // Turtle has no other way to write a list of one, and a comma in it must not split it.
    let property = Property {
        name: triple.predicate.into_string(),
        object,
        is_listed: true,
    };
    graph.state(subject, property, Some(line))
}

fn from_literal(literal: &Literal) -> Object {
    let datatype = literal.datatype().as_str();

    if literal.language().is_some() || datatype.strip_prefix(XSD) == Some("string") {
        return Object::text(literal.value(), literal.language());
    }
    Object::Typed {
        text: literal.value().to_owned(),
        datatype: datatype.to_owned(),
    }
}
