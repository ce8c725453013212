//! The linked data in a web page: JSON-LD scripts, microdata, RDFa and Dublin Core's `meta` tags.

mod meta;
mod microdata;
mod plain;
mod rdfa;
mod scripts;
mod value;

use html5ever::driver::{self, ParseOpts};
use html5ever::tendril::TendrilSink;
use scraper::{ElementRef, Html, HtmlTreeSink};

use super::ParseError;
use super::rdf::{Base, Graph};
use crate::text::{phrase, words};

/// Microdata and RDFa are read to this depth. Real pages nest far less.
const DEPTH: usize = 400;

/// Parsing takes time with the square of the depth, so a page deeper than this is refused.
const PARSED_DEPTH: usize = 1000;

/// The depth is measured after each piece of this size.
const PIECE_BYTES: usize = 4096;

/// A parsed page.
pub(crate) struct Page<'t> {
    text: &'t str,
    html: Html,
}

/// The data in a page.
pub(crate) struct Data {
    pub(crate) graph: Graph,
    /// The position in the graph of the page itself, which its `meta` tags describe.
    pub(crate) page: usize,
    /// The faults of the scripts that could not be read.
    pub(crate) faults: Vec<ParseError>,
    pub(crate) warnings: Vec<String>,
}

/// What the readers of microdata and RDFa share.
struct Reading {
    graph: Graph,
    base: Base,
    page: usize,
    /// Whether some data lay deeper than [`DEPTH`].
    is_cut_short: bool,
}

impl<'t> Page<'t> {
    pub(crate) fn parse(text: &'t str) -> Result<Self, ParseError> {
        let sink = HtmlTreeSink::new(Html::new_document());
        let mut parser = driver::parse_document(sink, ParseOpts::default());

        let mut rest = text;
        while !rest.is_empty() {
            let (piece, after) = rest.split_at(rest.floor_char_boundary(PIECE_BYTES));
            parser.process(piece.into());
            rest = after;

            if latest_depth(&parser.tokenizer.sink.sink.0.borrow()) > PARSED_DEPTH {
                let limit = phrase::number(PARSED_DEPTH as u64);
                let cause = format!("its elements are nested past the limit of {limit}");
                return Err(ParseError::at(None, cause));
            }
        }

        Ok(Self {
            text,
            html: parser.finish(),
        })
    }

    /// The address that the page gives as its own.
    pub(crate) fn address(&self) -> Option<String> {
        let is_canonical = |link: &ElementRef| has_word(link.attr("rel"), "canonical");
        let is_own_url = |meta: &ElementRef| has_word(meta.attr("property"), "og:url");

        let canonical = self.elements("link").find(is_canonical);
        let stated = match canonical {
            Some(link) => link.attr("href")?,
            None => self.elements("meta").find(is_own_url)?.attr("content")?,
        };

        let base = self.base(None).within(stated);
        base.address().map(str::to_owned)
    }

    pub(crate) fn title(&self) -> Option<String> {
        let text: String = self.elements("title").next()?.text().collect();
        let title = words::squeeze(&text);
        (!title.is_empty()).then_some(title)
    }

    /// The summary that the page gives for search engines.
    pub(crate) fn description(&self) -> Option<String> {
        let is_description = |meta: &ElementRef| has_word(meta.attr("name"), "description");
        let text = self
            .elements("meta")
            .find(is_description)?
            .attr("content")?;

        let description = words::squeeze(text);
        (!description.is_empty()).then_some(description)
    }

    /// Reads the page as the one at `address`.
    pub(crate) fn data(&self, address: Option<&str>) -> Result<Data, ParseError> {
        let root = self.html.root_element();
        let base = self.base(address);
        let mut graph = Graph::default();

        let faults = scripts::read(root, self.text, &base, &mut graph);

        let page = graph.thing(address);
        let mut reading = Reading {
            graph,
            base,
            page,
            is_cut_short: false,
        };
        microdata::read(root, &mut reading)?;
        rdfa::read(root, &mut reading)?;
        meta::read(root, &mut reading)?;

        let mut warnings = Vec::new();
        if reading.is_cut_short {
            warnings.push(format!(
                "some of its data is nested deeper than the limit of {DEPTH}, and was not read"
            ));
        }
        Ok(Data {
            graph: reading.graph,
            page,
            faults,
            warnings,
        })
    }

    fn base(&self, address: Option<&str>) -> Base {
        let own = Base::default().within(address.unwrap_or(""));

        match self.elements("base").find_map(|base| base.attr("href")) {
            Some(declared) => own.within(declared),
            None => own,
        }
    }

    fn elements(&self, name: &'static str) -> impl Iterator<Item = ElementRef<'_>> {
        elements(self.html.root_element(), name)
    }
}

impl Reading {
    /// Whether an element at this depth is to be left unread. If it holds data, that is noted.
    fn passes_over(&mut self, element: ElementRef, depth: usize, attributes: &[&str]) -> bool {
        if depth <= DEPTH {
            return false;
        }

        let has_data = |inner: ElementRef| attributes.iter().any(|name| inner.attr(name).is_some());
        if !self.is_cut_short && element.descendent_elements().any(has_data) {
            self.is_cut_short = true;
        }
        true
    }
}

/// How deep the node that the parser made last lies.
fn latest_depth(html: &Html) -> usize {
    let latest = html.tree.nodes().next_back();
    latest.map_or(0, |node| node.ancestors().count())
}

fn elements<'p>(root: ElementRef<'p>, name: &'static str) -> impl Iterator<Item = ElementRef<'p>> {
    root.descendent_elements()
        .filter(move |element| element.value().name() == name)
}

/// The words of an attribute that holds a list.
fn words_of(attribute: Option<&str>) -> impl Iterator<Item = &str> {
    attribute.unwrap_or("").split_whitespace()
}

fn has_word(attribute: Option<&str>, wanted: &str) -> bool {
    words_of(attribute).any(|word| word.eq_ignore_ascii_case(wanted))
}
