//! Encodings, XML, JSON, RDF, HTML and delimited text. This folder knows nothing of records.

pub(crate) mod decode;
pub(crate) mod delimited;
mod error;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod rdf;
mod row;
pub(crate) mod xml;

pub(crate) use error::ParseError;
pub(crate) use row::Row;
