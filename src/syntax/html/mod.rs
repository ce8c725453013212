//! The linked data in a web page: JSON-LD scripts, microdata and RDFa.

mod microdata;
mod rdfa;

use scraper::{ElementRef, Html};

use super::ParseError;
use super::rdf::{Graph, Object, jsonld};
use crate::model::Lines;
use crate::text::words;

/// Real pages nest far less, and deeper markup is passed over.
const DEPTH: usize = 400;

/// With the faults of any scripts that could not be read.
pub(crate) fn read(text: &str) -> (Graph, Vec<ParseError>) {
    let (page, lines, mut graph, mut flaws) = (
        Html::parse_document(text),
        Lines::of(text, 1),
        Graph::default(),
        Vec::new(),
    );
    let is_data = |element: &ElementRef| {
        element.value().name() == "script"
            && element.attr("type").is_some_and(|kind| {
                kind.trim()
                    .to_lowercase()
                    .starts_with("application/ld+json")
            })
    };
    let mut searched = 0;
    for script in page.root_element().descendent_elements().filter(is_data) {
        let json: String = script.text().collect();
        searched += text[searched..]
            .find(
                json.lines()
                    .find(|line| line.trim().len() > 3)
                    .unwrap_or(""),
            )
            .unwrap_or(0);
        let blank_lines = json
            .lines()
            .take_while(|line| line.trim().len() <= 3)
            .count() as u64;
        flaws.extend(
            jsonld::read_into(
                &mut graph,
                &json,
                lines.at(searched).saturating_sub(blank_lines).max(1),
            )
            .err(),
        );
    }
    microdata::read(page.root_element(), &mut graph);
    rdfa::read(page.root_element(), &mut graph);
    (graph, flaws)
}

/// The value that an element gives a property, by HTML's rules.
fn value(element: ElementRef) -> Object {
    let address = match element.value().name() {
        "a" | "area" | "link" => element.attr("href"),
        "audio" | "embed" | "iframe" | "img" | "source" | "track" | "video" => element.attr("src"),
        "object" => element.attr("data"),
        _ => None,
    };
    let stated = element
        .attr("content")
        .or(element.attr("datetime"))
        .or(element
            .attr("value")
            .filter(|_| matches!(element.value().name(), "data" | "meter")));
    if let Some(address) = address.filter(|_| stated.is_none()) {
        return Object::Text {
            text: address.to_owned(),
            language: None,
        };
    }
    let mut outwards = [element]
        .into_iter()
        .chain(element.ancestors().filter_map(ElementRef::wrap));
    let language = outwards
        .find_map(|outer| outer.attr("lang"))
        .filter(|tag| !tag.is_empty())
        .map(str::to_owned);
    Object::Text {
        text: stated.map_or_else(
            || words::squeeze(&element.text().collect::<String>()),
            str::to_owned,
        ),
        language,
    }
}
