//! The JSON-LD in a page's `script` elements.

use scraper::ElementRef;

use super::elements;
use crate::model::Lines;
use crate::syntax::ParseError;
use crate::syntax::rdf::{Base, Graph, jsonld};

/// What pages put before and after a script's content, to hide it from old browsers.
const OPENINGS: [&str; 5] = ["<!--", "/*", "//", "<![CDATA[", "*/"];
const CLOSINGS: [&str; 6] = ["-->", "*/", "]]>", "//", "/*", ";"];

/// Adds every script that can be read, and returns the faults of the others.
pub(super) fn read(
    root: ElementRef,
    page: &str,
    base: &Base,
    graph: &mut Graph,
) -> Vec<ParseError> {
    let lines = Lines::of(page, 1);
    let mut searched = 0;
    let mut faults = Vec::new();

    for script in elements(root, "script").filter(is_data) {
        let content: String = script.text().collect();
        let json = unwrapped(&content);

        // The parser keeps no positions, so the script is found again by its first telling line.
        let mut numbered = json.lines().enumerate();
        let telling = numbered.find(|(_, line)| line.trim().len() > 3);
        let (lines_before, telling) = telling.unwrap_or_default();
        searched += page[searched..]
            .find(telling)
            .unwrap_or(page.len() - searched);
        let line = lines
            .at(searched)
            .saturating_sub(lines_before as u64)
            .max(1);

        if let Err(fault) = jsonld::read_into(graph, &with_breaks_escaped(json), base, line) {
            faults.push(fault);
        }
    }
    faults
}

fn is_data(script: &ElementRef) -> bool {
    let kind = script.attr("type").unwrap_or("").trim();
    kind.to_lowercase().starts_with("application/ld+json")
}

fn unwrapped(content: &str) -> &str {
    let mut json = content.trim();
    while let Some(rest) = OPENINGS.iter().find_map(|mark| json.strip_prefix(mark)) {
        json = rest.trim_start();
    }
    while let Some(rest) = CLOSINGS.iter().find_map(|mark| json.strip_suffix(mark)) {
        json = rest.trim_end();
    }
    json
}

/// Templates paste text into strings with its line breaks and tabs, which JSON forbids.
fn with_breaks_escaped(json: &str) -> String {
    let mut mended = String::with_capacity(json.len());
    let mut is_in_string = false;
    let mut is_escaped = false;
    let mut breaks = 0;

    for character in json.chars() {
        match character {
            '\n' if is_in_string => {
                mended.push_str("\\n");
                breaks += 1;
            }
            '\t' if is_in_string => mended.push_str("\\t"),
            '"' if !is_escaped => {
                mended.push('"');
                is_in_string = !is_in_string;

                // The breaks follow their string, so that later faults keep their lines.
                mended.push_str(&"\n".repeat(breaks));
                breaks = 0;
            }
            other => mended.push(other),
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    mended
}
