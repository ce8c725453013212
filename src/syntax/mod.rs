//! Encodings, XML, RDF, HTML and delimited text. This folder knows nothing of records.

pub(crate) mod decode;
pub(crate) mod delimited;
mod flaw;
pub(crate) mod html;
pub(crate) mod rdf;
mod row;
pub(crate) mod xml;

pub(crate) use flaw::Flaw;
pub(crate) use row::Row;
