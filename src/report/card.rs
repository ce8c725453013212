//! A record as a catalogue card: every value, in everyday words, under the name of its category.

use crate::model::vcard::Agent;
use crate::model::{Datatype, Element, Extension, Node, Record, Shape, Value, display, language};
use crate::text::phrase;
use crate::vocabulary::Vocabulary;

pub(crate) const EXTENSIONS: &str = "Extensions";
const LABEL_CHARACTERS: usize = 28;

/// A label and its text.
pub(crate) type Line = (String, String);

pub(crate) struct Section {
    pub(crate) heading: &'static str,
    pub(crate) lines: Vec<Line>,
}

pub(crate) fn sections(record: &Record) -> Vec<Section> {
    let mut sections: Vec<Section> = Vec::new();
    for category in &record.root.children {
        let heading = category.element.label();
        // Each relation or classification is one entry, but two educational blocks are two sections.
        if !(matches!(
            category.element,
            Element::RELATION | Element::CLASSIFICATION
        ) && sections.last().is_some_and(|last| last.heading == heading))
        {
            sections.push(Section {
                heading,
                lines: Vec::new(),
            });
        }
        sections
            .last_mut()
            .into_iter()
            .for_each(|section| add(category, &mut section.lines));
    }
    sections.push(Section {
        heading: "Rating",
        lines: Vec::from_iter(rating(record)),
    });
    let mut lines = Vec::new();
    record.root.walk(&mut |node| {
        lines.extend(
            node.extensions
                .iter()
                .map(|extension| extension_line(node, extension)),
        )
    });
    sections.push(Section {
        heading: EXTENSIONS,
        lines,
    });
    // A label from the record itself can be of any length, and would squeeze every value.
    for (label, text) in sections.iter_mut().flat_map(|section| &mut section.lines) {
        if label.chars().count() > LABEL_CHARACTERS {
            *text = format!(
                "{}: {text}",
                std::mem::replace(label, phrase::shortened(label, LABEL_CHARACTERS))
            );
        }
    }
    sections.retain(|section| !section.lines.is_empty());
    sections
}

fn rating(record: &Record) -> Option<Line> {
    let stars = record
        .root
        .values_of(Element::STARS)
        .filter_map(|stars| stars.text.parse().ok());
    let stars: Vec<f64> = stars.filter(|stars| (1.0..=5.0).contains(stars)).collect();
    let (mean, count) = (
        stars.iter().sum::<f64>() / stars.len() as f64,
        phrase::counted(stars.len() as u64, "review"),
    );
    (!stars.is_empty()).then(|| {
        (
            "Mean".to_owned(),
            format!("{mean:.1} stars out of 5, from {count}"),
        )
    })
}

fn add(node: &Node, lines: &mut Vec<Line>) {
    let Some((label, text)) = summary(node) else {
        return node.children.iter().for_each(|child| add(child, lines));
    };
    match lines.last_mut().filter(|(last, _)| *last == label) {
        _ if text.is_empty() => {}
        Some((_, earlier)) => {
            *earlier += &format!("{}{text}", if is_short(node.element) { "; " } else { "\n" })
        }
        None => lines.push((label, text)),
    }
}

fn is_short(element: Element) -> bool {
    matches!(
        element.datatype(),
        Datatype::Term | Datatype::Code | Datatype::Language | Datatype::Age
    ) || element == Element::KEYWORD
}

/// The line for a node, unless it is a group whose children each get their own.
fn summary(node: &Node) -> Option<Line> {
    let (element, label) = (node.element, node.element.label().to_owned());
    match node.children.split_first() {
        _ if element.shape() != Shape::Group || element.is_identifier() => {
            Some((label, text(node)))
        }
        // A role, kind or purpose makes a better label than "Contribution".
        Some((first, rest)) if names_its_container(first.element) && !rest.is_empty() => {
            let separator = if element == Element::RELATION {
                ", "
            } else {
                "\n"
            };
            Some((
                phrase::capitalised(&term_label(first)),
                joined(rest, separator),
            ))
        }
        _ if element.parent() == Some(Element::ROOT) => None,
        _ => Some((label, text(node))),
    }
}

/// "has part" rather than "haspart".
fn term_label(node: &Node) -> String {
    let term = match &node.values[..] {
        [only] => Vocabulary::of(node.element)
            .and_then(|list| list.term_from(only.qualifier.as_deref(), &only.text)),
        _ => None,
    };
    term.map_or_else(|| text(node), |term| term.label().to_owned())
}

fn names_its_container(element: Element) -> bool {
    matches!(
        element.name(),
        "role" | "record-role" | "relation-kind" | "purpose"
    )
}

fn text(node: &Node) -> String {
    let of = |element: Element| joined(node.children_of(element), ", ");
    match node.element {
        element if element.is_identifier() => {
            with_aside(of(element.children()[1]), &of(element.children()[0]))
        }
        Element::TAXON_PATH => with_aside(
            joined(node.children_of(Element::TAXON), display::STEP),
            &of(Element::SCHEME),
        ),
        Element::TAXON => joined(&node.children, " "),
        element if element.shape() == Shape::Group => joined(
            &node.children,
            if element.name() == "requirement" {
                " or "
            } else {
                ", "
            },
        ),
        element => {
            let values: Vec<String> = node
                .values
                .iter()
                .map(|value| value_text(element, value, node.values.len() > 1))
                .collect();
            let is_long = values.iter().any(|value| value.len() > 40);
            with_aside(
                values.join(if is_long { "\n" } else { " / " }),
                &joined(&node.children, ", "),
            )
        }
    }
}

fn joined<'a>(nodes: impl IntoIterator<Item = &'a Node>, separator: &str) -> String {
    nodes
        .into_iter()
        .map(text)
        .filter(|text| !text.is_empty())
        .collect::<Vec<_>>()
        .join(separator)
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
        Shape::Term => with_aside(
            value.text.clone(),
            qualifier
                .filter(|_| !Vocabulary::is_implied(element, qualifier))
                .unwrap_or(""),
        ),
        Shape::Strings => {
            let lines: Vec<&str> = value
                .text
                .lines()
                .map(str::trim)
                .filter(|line| !line.is_empty())
                .collect();
            let language = qualifier.filter(|tag| is_one_of_several && language::is_stated(tag));
            lines.join("\n") + &language.map_or(String::new(), |tag| format!(" [{tag}]"))
        }
        _ => display::friendly(element, &value.text).unwrap_or_else(|| value.text.clone()),
    }
}

fn agent_text(vcard: &str) -> String {
    let agent = Agent::read(vcard);
    let name = agent.label();
    let details = [&agent.organisation, &agent.email]
        .into_iter()
        .flatten()
        .filter(|detail| *detail != name);
    [name]
        .into_iter()
        .chain(details.map(String::as_str))
        .collect::<Vec<_>>()
        .join(", ")
}

fn extension_line(node: &Node, extension: &Extension) -> Line {
    let (name, content) = crate::edit::own_extension::describe(extension);
    let place = if node.element == Element::ROOT {
        String::new()
    } else {
        format!("in {}", node.element.name())
    };
    (name, with_aside(content, &place))
}
