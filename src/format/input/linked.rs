//! Documents of linked data: JSON-LD, web pages, Turtle and RDF/XML.

use std::io::Read;

use super::syntax::Syntax;
use super::{Input, Reached};
use crate::error::{Result, describe};
use crate::format::{Document, Found, Incoming, lrmi};
use crate::limits;
use crate::syntax::decode::Decoder;
use crate::syntax::rdf::{self, Graph};
use crate::syntax::{ParseError, html};

impl Input<'_> {
    pub(super) fn read_linked(
        &mut self,
        input: &mut dyn Read,
        syntax: Syntax,
        document: &Document,
        reached: Reached,
    ) -> Result<()> {
        let outcomes = self.outcomes;
        let mut take = |graph: Result<Graph, ParseError>| {
            self.take_graph(graph, syntax == Syntax::Html, document)
        };
        let mut whole = |limit: usize| {
            Decoder::new(&mut *input)
                .read_whole(limit)
                .map_err(|error| {
                    ParseError::at(None, format!("it cannot be read: {}", describe(&error)))
                })
        };
        match syntax {
            Syntax::Json => rdf::json_stream::read(input, &mut take)?,
            Syntax::Turtle => {
                take(whole(limits::DOCUMENT_BYTES).and_then(|text| rdf::turtle::read(&text)))?
            }
            Syntax::RdfXml => {
                take(whole(limits::DOCUMENT_BYTES).and_then(|text| rdf::xml::read(&text)))?
            }
            _ => {
                let (graph, flaws) = whole(limits::PAGE_BYTES).map_or_else(
                    |error| (Graph::default(), vec![error]),
                    |text| html::read(&text),
                );
                flaws
                    .into_iter()
                    .map(Err)
                    .chain([Ok(graph)])
                    .try_for_each(take)?;
            }
        }
        if self.outcomes > outcomes {
            return Ok(());
        }
        let cause = if syntax == Syntax::Html {
            "this page describes no resource in JSON-LD, microdata or RDFa"
        } else {
            "it describes no resource in LRMI or schema.org"
        };
        self.report_fruitless(document, reached, cause.to_owned())
    }

    fn take_graph(
        &mut self,
        graph: Result<Graph, ParseError>,
        is_page: bool,
        document: &Document,
    ) -> Result<()> {
        let refusal = |error: ParseError| Found::Refusal(document.problem(error.line, error.cause));
        let graph = match graph {
            Ok(graph) => graph,
            Err(error) => return self.emit(refusal(error)),
        };
        lrmi::resources(&graph, is_page).try_for_each(|resource| {
            self.emit(resource.map_or_else(refusal, |resource| {
                Found::Record(Incoming::new(
                    resource.record,
                    resource.notes,
                    document,
                    resource.line,
                ))
            }))
        })
    }
}
