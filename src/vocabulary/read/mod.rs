//! Readers of vocabularies: SKOS, IMS VDEX and tables.

mod matches;
mod skos;
mod table;
mod vdex;

pub(crate) use matches::{MatchStatement, MatchedConcept, Relation};
pub(crate) use table::Columns;

use super::{Draft, Label};
use crate::syntax::{ParseError, rdf, xml};

/// Reads a list in the format that its content shows, unless `columns` says that it is a table.
pub(crate) fn read(text: &str, columns: &Columns) -> Result<Draft, ParseError> {
    let Some(first) = text.trim_start().chars().next() else {
        return Err(ParseError::at(None, "it is empty"));
    };

    if columns.are_named() {
        return table::read(text, columns);
    }
    if rdf::turtle::is_start(text) {
        return skos::read(&rdf::turtle::read(text)?);
    }

    match first {
        '{' | '[' => skos::read(&rdf::jsonld::read(text)?),
        '<' => read_xml(text),
        _ => table::read(text, columns),
    }
}

/// The SKOS matches that a text states, unless it is not linked data at all.
pub(crate) fn matches(text: &str) -> Result<Option<Vec<MatchStatement>>, ParseError> {
    let graph = match text.trim_start().chars().next() {
        _ if rdf::turtle::is_start(text) => rdf::turtle::read(text)?,
        Some('{' | '[') => rdf::jsonld::read(text)?,
        Some('<') => rdf::xml::read(text)?,
        _ => return Ok(None),
    };
    Ok(Some(matches::statements(&graph)))
}

fn read_xml(text: &str) -> Result<Draft, ParseError> {
    match xml::root_name(text) {
        Some("vdex") => vdex::read(text),
        Some("RDF") | None => skos::read(&rdf::xml::read(text)?),
        Some(root) => {
            let cause = format!("it is XML that starts with <{root}>, and neither SKOS nor VDEX");
            Err(ParseError::at(None, cause))
        }
    }
}

/// The English text if there is one, or else the first.
fn best(labels: Vec<Label>) -> Option<String> {
    let english = labels.iter().find(|label| label.is_in("en"));
    english.or(labels.first()).map(|label| label.text.clone())
}
