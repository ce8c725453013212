//! Readers of vocabularies: SKOS, IMS VDEX and tables.

mod skos;
mod table;
mod vdex;

pub(crate) use table::Columns;

use super::rdf::{self, Graph};
use super::xml;
use crate::vocabulary::{Draft, Flaw};

/// The format is told by the content, unless `columns` says that it is a table.
pub(crate) fn read(text: &str, columns: &Columns) -> Result<Draft, Flaw> {
    let from_graph = |graph: Result<Graph, Flaw>| skos::read(&graph?);
    let start = text.lines().map(str::trim_start).find(|line| !line.is_empty() && !line.starts_with('#')).unwrap_or("");
    let starts_with = |word: &str| start.get(..word.len()).is_some_and(|first| first.eq_ignore_ascii_case(word));
    let is_turtle = ["@prefix", "@base", "prefix ", "base <", "<http", "<urn:", "_:"].into_iter().any(starts_with);
    match start.chars().next() {
        None => Err(Flaw::at(None, "it is empty")),
        _ if columns.are_named() => table::read(text, columns),
        _ if is_turtle => from_graph(rdf::turtle::read(text)),
        Some('{' | '[') => from_graph(rdf::jsonld::read(text)),
        Some('<') => match xml::root_name(text) {
            Some("vdex") => vdex::read(text),
            Some("RDF") | None => from_graph(rdf::xml::read(text)),
            Some(root) => {
                Err(Flaw::at(None, format!("it is XML that starts with <{root}>, and neither SKOS nor VDEX")))
            }
        },
        _ => table::read(text, columns),
    }
}
