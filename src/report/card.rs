//! A record as a catalogue card: every value, in everyday words, under the name of its category.

use crate::model::vcard::Agent;
use crate::model::{Datatype, Element, Extension, Node, Record, Shape, Value, display, language};
use crate::own_extension;
use crate::text::{phrase, words};
use crate::vocabulary::Vocabulary;

pub(crate) const EXTENSIONS: &str = "Extensions";
const LABEL_CHARACTERS: usize = 28;
/// Translations share a line, unless one of them has more bytes than this.
const SHORT_TEXT: usize = 40;

/// A label and its text.
pub(crate) type Line = (String, String);

/// The lines under one heading of a card.
pub(crate) struct Section {
    pub(crate) heading: &'static str,
    pub(crate) lines: Vec<Line>,
}

/// The sections of a record's card. None is empty.
pub(crate) fn sections(record: &Record) -> Vec<Section> {
    let mut sections = categories(record);
    sections.push(Section {
        heading: "Rating",
        lines: Vec::from_iter(rating(record)),
    });
    sections.push(Section {
        heading: EXTENSIONS,
        lines: extension_lines(record),
    });
    sections.retain(|section| !section.lines.is_empty());

    for line in sections.iter_mut().flat_map(|section| &mut section.lines) {
        shorten_label(line);
    }
    sections
}

fn categories(record: &Record) -> Vec<Section> {
    let mut sections: Vec<Section> = Vec::new();

    for category in &record.root.children {
        let heading = category.element.label();
        // Each relation or classification is one entry, but two educational blocks are two
        // sections.
        let is_entry = matches!(
            category.element,
            Element::RELATION | Element::CLASSIFICATION
        );

        match sections.last_mut() {
            Some(last) if is_entry && last.heading == heading => {
                add_lines(category, &mut last.lines);
            }
            _ => {
                let mut lines = Vec::new();
                add_lines(category, &mut lines);
                sections.push(Section { heading, lines });
            }
        }
    }
    sections
}

/// A label from the record itself can be of any length, and would squeeze every value. The whole
/// of a long one goes before its text.
fn shorten_label((label, text): &mut Line) {
    if label.chars().count() > LABEL_CHARACTERS {
        *text = format!("{label}: {text}");
        *label = phrase::shortened(label, LABEL_CHARACTERS);
    }
}

fn rating(record: &Record) -> Option<Line> {
    let stars: Vec<f64> = record
        .root
        .values_of(Element::STARS)
        .filter_map(|stars| stars.text.parse().ok())
        .filter(|stars| (1.0..=5.0).contains(stars))
        .collect();
    if stars.is_empty() {
        return None;
    }

    let mean = stars.iter().sum::<f64>() / stars.len() as f64;
    let reviews = phrase::counted(stars.len() as u64, "review");
    let text = format!("{mean:.1} stars out of 5, from {reviews}");
    Some(("Mean".to_owned(), text))
}

/// Adds a node's lines. Neighbours that have one label share a line.
fn add_lines(node: &Node, lines: &mut Vec<Line>) {
    let Some((label, text)) = single_line(node) else {
        for child in &node.children {
            add_lines(child, lines);
        }
        return;
    };
    if text.is_empty() {
        return;
    }

    match lines.last_mut() {
        Some((last_label, earlier)) if *last_label == label => {
            *earlier += if is_short(node.element) { "; " } else { "\n" };
            *earlier += &text;
        }
        _ => lines.push((label, text)),
    }
}

fn is_short(element: Element) -> bool {
    let is_coded = matches!(
        element.datatype(),
        Datatype::Term | Datatype::Code | Datatype::Language | Datatype::Age
    );
    is_coded || element == Element::KEYWORD
}

/// The line for a node, unless it is a group whose children each get their own.
fn single_line(node: &Node) -> Option<Line> {
    let element = node.element;
    let is_group = element.shape() == Shape::Group && !element.is_identifier();

    // A role, kind or purpose makes a better label than "Contribution".
    if is_group
        && let Some((first, rest)) = node.children.split_first()
        && names_its_container(first.element)
        && !rest.is_empty()
    {
        let separator = match element {
            Element::RELATION => ", ",
            _ => "\n",
        };
        let label = phrase::capitalised(&term_label(first));
        return Some((label, joined(rest, separator)));
    }

    if is_group && element.parent() == Some(Element::ROOT) {
        return None;
    }
    Some((element.label().to_owned(), node_text(node)))
}

/// A term's label, such as "has part", which reads better than its code, "haspart".
fn term_label(node: &Node) -> String {
    if let [only] = &node.values[..]
        && let Some(vocabulary) = Vocabulary::of(node.element)
        && let Some(term) = vocabulary.term_from(only.qualifier.as_deref(), &only.text)
    {
        return term.label().to_owned();
    }
    node_text(node)
}

fn names_its_container(element: Element) -> bool {
    matches!(
        element.name(),
        "role" | "record-role" | "relation-kind" | "purpose"
    )
}

fn node_text(node: &Node) -> String {
    let element = node.element;
    let text_of = |child: Element| joined(node.children_of(child), ", ");

    if element.is_identifier() {
        let catalog = text_of(element.children()[0]);
        let entry = text_of(element.children()[1]);
        return with_aside(entry, &catalog);
    }

    match element {
        Element::TAXON_PATH => {
            let path = joined(node.children_of(Element::TAXON), display::STEP);
            with_aside(path, &text_of(Element::SCHEME))
        }
        // A code that was made from the label would only say it twice.
        Element::TAXON
            if node.children.len() == 2
                && words::is_same(&text_of(Element::TAXON_ID), &text_of(Element::TAXON_ENTRY)) =>
        {
            text_of(Element::TAXON_ENTRY)
        }
        Element::TAXON => joined(&node.children, " "),
        _ if element.shape() != Shape::Group => leaf_text(node),
        _ if element.name() == "requirement" => joined(&node.children, " or "),
        _ => joined(&node.children, ", "),
    }
}

fn leaf_text(node: &Node) -> String {
    let has_several = node.values.len() > 1;
    let values: Vec<String> = node
        .values
        .iter()
        .map(|value| value_text(node.element, value, has_several))
        .collect();

    let is_long = values.iter().any(|value| value.len() > SHORT_TEXT);
    let separator = if is_long { "\n" } else { " / " };
    with_aside(values.join(separator), &joined(&node.children, ", "))
}

fn joined<'a>(nodes: impl IntoIterator<Item = &'a Node>, separator: &str) -> String {
    let texts: Vec<String> = nodes
        .into_iter()
        .map(node_text)
        .filter(|text| !text.is_empty())
        .collect();
    texts.join(separator)
}

fn with_aside(text: String, aside: &str) -> String {
    if aside.is_empty() {
        text
    } else {
        format!("{text} ({aside})").trim_start().to_owned()
    }
}

fn value_text(element: Element, value: &Value, is_one_of_several: bool) -> String {
    let qualifier = value.qualifier.as_deref();

    match element.shape() {
        Shape::Entity => agent_text(&value.text),
        Shape::Term if Vocabulary::is_implied(element, qualifier) => value.text.clone(),
        Shape::Term => with_aside(value.text.clone(), qualifier.unwrap_or("")),
        Shape::Strings => {
            let text = without_blank_lines(&value.text);
            match qualifier {
                Some(tag) if is_one_of_several && language::is_stated(tag) => {
                    format!("{text} [{tag}]")
                }
                _ => text,
            }
        }
        _ => display::friendly(element, &value.text).unwrap_or_else(|| value.text.clone()),
    }
}

fn without_blank_lines(text: &str) -> String {
    let lines: Vec<&str> = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect();
    lines.join("\n")
}

fn agent_text(vcard: &str) -> String {
    let agent = Agent::read(vcard);
    let name = agent.label();

    let mut parts = vec![name];
    for detail in [&agent.organisation, &agent.email].into_iter().flatten() {
        if detail != name {
            parts.push(detail);
        }
    }
    parts.join(", ")
}

fn extension_lines(record: &Record) -> Vec<Line> {
    let mut lines = Vec::new();
    record.root.walk(&mut |node| {
        for extension in &node.extensions {
            lines.push(extension_line(node.element, extension));
        }
    });
    lines
}

fn extension_line(container: Element, extension: &Extension) -> Line {
    let (name, content) = own_extension::describe(extension);
    if container == Element::ROOT {
        return (name, content);
    }

    let place = format!("in {}", container.name());
    (name, with_aside(content, &place))
}
