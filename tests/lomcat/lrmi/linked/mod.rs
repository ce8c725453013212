//! Linked data as people publish it: JSON-LD, Turtle, RDF/XML and web pages.

mod accounts;
mod dublin_core;
mod jsonld;
mod limits;
mod pages;
mod rdf;
mod resources;

use serde_json::Value;

use crate::desk::Desk;

const TURTLE_PREFIXES: &str = "@prefix s: <http://schema.org/> . \
    @prefix dct: <http://purl.org/dc/terms/> . \
    @prefix foaf: <http://xmlns.com/foaf/0.1/> . \
    @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n";

const XML_NAMESPACES: &str = "xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' \
    xmlns:s='http://schema.org/' xmlns:dc='http://purl.org/dc/elements/1.1/'";

fn imported(text: &str) -> Desk {
    let desk = Desk::new();
    desk.import(text).succeeded();
    desk
}

/// A course in JSON-LD, with these members and these additions to schema.org's context.
fn course(context: &str, members: &str) -> String {
    format!(
        r#"{{"@context": ["https://schema.org", {{{context}}}], "@type": "Course", {members}}}"#
    )
}

fn turtle(statements: &str) -> String {
    format!("{TURTLE_PREFIXES}{statements}")
}

fn rdf_xml(content: &str) -> String {
    format!("<rdf:RDF {XML_NAMESPACES}>{content}</rdf:RDF>")
}

fn page(head: &str, body: &str) -> String {
    format!("<!doctype html><html><head>{head}</head><body>{body}</body></html>")
}

fn script(json: &str) -> String {
    format!("<script type='application/ld+json'>{json}</script>")
}

/// The first record, as JSON-LD.
fn exported(desk: &Desk) -> Value {
    serde_json::from_str(&desk.out(&["show", "1", "--as", "jsonld"])).unwrap()
}

/// Checks that the catalogue has one record, with these values in these fields.
#[track_caller]
fn assert_record(desk: &Desk, expected: &[(&str, &str)]) {
    for (field, value) in expected {
        assert_eq!(desk.column(field), [*value], "{field}");
    }
}
