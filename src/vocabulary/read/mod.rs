//! Readers of vocabularies: SKOS, IMS VDEX and tables.

mod skos;
mod table;
mod vdex;

pub(crate) use table::Columns;

use super::Draft;
use crate::syntax::rdf::{self, Graph};
use crate::syntax::{ParseError, xml};

/// The format is told by the content, unless `columns` says that it is a table.
pub(crate) fn read(text: &str, columns: &Columns) -> Result<Draft, ParseError> {
    let from_graph = |graph: Result<Graph, ParseError>| skos::read(&graph?);
    match text.trim_start().chars().next() {
        None => Err(ParseError::at(None, "it is empty")),
        _ if columns.are_named() => table::read(text, columns),
        _ if rdf::turtle::is_start(text) => from_graph(rdf::turtle::read(text)),
        Some('{' | '[') => from_graph(rdf::jsonld::read(text)),
        Some('<') => match xml::root_name(text) {
            Some("vdex") => vdex::read(text),
            Some("RDF") | None => from_graph(rdf::xml::read(text)),
            Some(root) => Err(ParseError::at(
                None,
                format!("it is XML that starts with <{root}>, and neither SKOS nor VDEX"),
            )),
        },
        _ => table::read(text, columns),
    }
}
