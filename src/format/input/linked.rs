//! Documents of linked data: JSON-LD, web pages, Turtle and RDF/XML.

use std::io::Read;

use super::syntax::Syntax;
use super::{Input, Reached};
use crate::error::{Result, describe};
use crate::format::lrmi::{self, Host, Leftovers, Resources};
use crate::format::{Document, Found, Incoming};
use crate::limits;
use crate::syntax::ParseError;
use crate::syntax::decode::Decoder;
use crate::syntax::html::{Data, Page};
use crate::syntax::rdf::{self, Graph};

const NO_RESOURCE: &str = "it describes no resource in LRMI or schema.org, or in Dublin Core";
const NO_RESOURCE_IN_PAGE: &str =
    "this page describes no resource in JSON-LD, microdata or RDFa, or in Dublin Core meta tags";

/// The reading of one document.
struct Reader<'r, 'a> {
    input: &'r mut Input<'a>,
    document: &'r Document,
    leftovers: Leftovers,
    records: u64,
}

/// A web page's data, and what the page says of itself.
struct PageData {
    data: Data,
    address: Option<String>,
    title: Option<String>,
    description: Option<String>,
}

impl Input<'_> {
    pub(super) fn read_linked(
        &mut self,
        input: &mut dyn Read,
        syntax: Syntax,
        document: &Document,
        reached: Reached,
    ) -> Result<()> {
        let outcomes = self.outcomes;
        let mut decoder = Decoder::new(input);
        let mut reader = Reader {
            input: self,
            document,
            leftovers: Leftovers::default(),
            records: 0,
        };

        reader.read(&mut decoder, syntax)?;
        reader.finish(decoder.remark())?;
        if self.outcomes > outcomes {
            return Ok(());
        }

        let cause = match syntax {
            Syntax::Html => NO_RESOURCE_IN_PAGE,
            _ => NO_RESOURCE,
        };
        self.report_fruitless(document, reached, cause.to_owned())
    }
}

impl Reader<'_, '_> {
    fn read(&mut self, decoder: &mut Decoder<impl Read>, syntax: Syntax) -> Result<()> {
        let parse = match syntax {
            Syntax::Json => return rdf::json_stream::read(decoder, &mut |graph| self.take(graph)),
            Syntax::Turtle => rdf::turtle::read,
            Syntax::RdfXml => rdf::xml::read,
            _ => return self.read_page(decoder),
        };

        let text = whole(decoder, limits::DOCUMENT_BYTES);
        self.take(text.and_then(|text| parse(&text)))
    }

    fn read_page(&mut self, decoder: &mut Decoder<impl Read>) -> Result<()> {
        let text = whole(decoder, limits::PAGE_BYTES);
        let page = match text.and_then(|text| PageData::read(&text)) {
            Ok(page) => page,
            Err(error) => return self.refuse(error),
        };

        for fault in page.data.faults {
            self.refuse(fault)?;
        }

        let host = Host {
            thing: page.data.page,
            address: page.address.as_deref(),
            title: page.title.as_deref(),
            description: page.description.as_deref(),
        };
        self.take_resources(&page.data.graph, Some(host))?;

        for warning in page.data.warnings {
            self.warn(ParseError::at(None, warning))?;
        }
        Ok(())
    }

    fn take(&mut self, graph: Result<Graph, ParseError>) -> Result<()> {
        match graph {
            Ok(graph) => self.take_resources(&graph, None),
            Err(error) => self.refuse(error),
        }
    }

    fn take_resources(&mut self, graph: &Graph, host: Option<Host>) -> Result<()> {
        let mut resources = Resources::of(graph, host);

        for resource in &mut resources {
            match resource {
                Ok(found) => {
                    let incoming =
                        Incoming::new(found.record, found.notes, self.document, found.line);
                    self.records += 1;
                    self.input.emit(Found::Record(incoming))?;
                }
                Err(error) => self.refuse(error)?,
            }
        }

        resources.finish(&mut self.leftovers);
        Ok(())
    }

    /// Says what the records do not show. A document that gave none is reported as a whole.
    fn finish(mut self, encoding_remark: Option<&str>) -> Result<()> {
        if self.records == 0 {
            return Ok(());
        }

        if let Some(remark) = encoding_remark {
            self.warn(ParseError::at(None, remark))?;
        }
        match std::mem::take(&mut self.leftovers).warning() {
            Some(warning) => self.warn(warning),
            None => Ok(()),
        }
    }

    fn refuse(&mut self, error: ParseError) -> Result<()> {
        let problem = self.document.problem(error.line, error.cause);
        self.input.emit(Found::Refusal(problem))
    }

    fn warn(&mut self, warning: ParseError) -> Result<()> {
        let problem = self.document.problem(warning.line, warning.cause);
        self.input.emit(Found::Warning(problem))
    }
}

impl PageData {
    fn read(text: &str) -> Result<Self, ParseError> {
        let page = Page::parse(text)?;
        let mut address = page.address();
        let mut data = page.data(address.as_deref())?;

        // Only the data may tell the page's address, which its relative addresses then need.
        if address.is_none() {
            address = lrmi::own_address(&data.graph);
            if address.is_some() {
                data = page.data(address.as_deref())?;
            }
        }

        Ok(Self {
            data,
            address,
            title: page.title(),
            description: page.description(),
        })
    }
}

fn whole(decoder: &mut Decoder<impl Read>, limit: usize) -> Result<String, ParseError> {
    decoder.read_whole(limit).map_err(|error| {
        let cause = format!("it cannot be read: {}", describe(&error));
        ParseError::at(None, cause)
    })
}
