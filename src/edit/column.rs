//! A column: one part of a record as a list of readable texts, and one such text as a node.

use super::compose::{self, leaf};
use super::own_extension::OwnExtension;
use super::typed;
use crate::error::{Error, Result};
use crate::model::{Element, Field, Node, Record, Shape, display, identity};
use crate::text::words;
use crate::vocabulary::{Term, Vocabulary};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    /// With no language, the first string of each instance, whatever its language.
    Field {
        field: Field,
        language: Option<String>,
    },
    /// A column of someone's own, which LOM has no place for.
    Extra(String),
}

/// One text of a column, and where it is in its record.
pub(crate) struct Slot<'r> {
    /// The position of each node among its siblings, from below the root.
    pub(crate) path: Vec<usize>,
    /// Outermost first.
    pub(crate) nodes: Vec<&'r Node>,
    pub(crate) value: usize,
    pub(crate) text: String,
}

impl Column {
    /// People, classes and relations are taken whole, and any other group by its main element.
    pub(crate) fn of(field: Field, language: Option<&str>) -> Result<Self> {
        let element = match field.element {
            Element::CLASSIFICATION | Element::TAXON_PATH | Element::TAXON => Element::TAXON_PATH,
            Element::RELATION | Element::RELATED => Element::RELATION,
            _ => field.representative()?.element,
        };
        let language = language
            .filter(|_| element.shape() == Shape::Strings)
            .map(str::to_owned);
        Ok(Self::Field {
            field: Field { element, ..field },
            language,
        })
    }

    /// As in `title` or `title[fr]`.
    pub(crate) fn named(name: &str) -> Result<Self> {
        let (name, language) = name_and_language(name);
        match language {
            Some(extra) if name == "extra" => Ok(Self::Extra(extra.to_owned())),
            Some("") => Err(Error::Request(format!(
                "{name}[] needs a language, as in {name}[fr]"
            ))),
            _ => Self::of(Field::named(name)?, language),
        }
    }

    /// As [`Column::named`], without the cost of looking for what was meant.
    pub(crate) fn find(text: &str) -> Option<Self> {
        let (name, _) = name_and_language(text);
        (name == "extra" || Field::find(name).is_some()).then(|| Self::named(text).ok())?
    }

    pub(crate) fn name(&self) -> String {
        match self {
            Self::Extra(name) => format!("extra[{name}]"),
            Self::Field { language, .. } => {
                self.field_name().to_owned()
                    + &language
                        .as_ref()
                        .map_or(String::new(), |tag| format!("[{tag}]"))
            }
        }
    }

    pub(crate) fn field_name(&self) -> &'static str {
        let Self::Field { field, .. } = self else {
            return "extra";
        };
        match field.element {
            Element::TAXON_PATH if field.selector.is_none() => Element::CLASSIFICATION.name(),
            // An identifier is known by its entry.
            element => element.entry_of().map_or(field.name(), Element::name),
        }
    }

    /// The root, for an extra column.
    pub(crate) fn element(&self) -> Element {
        if let Self::Field { field, .. } = self {
            field.element
        } else {
            Element::ROOT
        }
    }

    /// This column, after one for each further language that a record has in its field.
    pub(crate) fn with_translations(&self, record: &Record) -> Vec<Self> {
        let mut columns = Vec::new();
        if let Self::Field {
            field,
            language: None,
        } = self
            && field.element.shape() == Shape::Strings
        {
            let later = record
                .root
                .find(field.element)
                .into_iter()
                .flat_map(|node| node.values.iter().skip(1));
            for language in later.filter_map(|value| value.qualifier.clone()) {
                let column = Self::Field {
                    field: *field,
                    language: Some(language),
                };
                columns.extend((!columns.contains(&column)).then_some(column));
            }
        }
        columns.into_iter().chain([self.clone()]).collect()
    }

    /// Whether it implies a role or purpose.
    pub(crate) fn is_selected(&self) -> bool {
        matches!(self, Self::Field { field, .. } if field.selector.is_some())
    }

    /// Whether it is to be set after the others, since removing a first string would make another language the first.
    pub(crate) fn comes_last(&self, record: &Record) -> bool {
        matches!(self, Self::Field { language: None, .. }) && !self.texts(record).is_empty()
    }

    pub(crate) fn repeats(&self) -> bool {
        matches!(self, Self::Field { field, .. } if field.repeats())
    }

    pub(crate) fn texts(&self, record: &Record) -> Vec<String> {
        match self {
            Self::Extra(name) => record
                .root
                .extensions
                .iter()
                .filter_map(|extension| OwnExtension::Column.text_under(name, extension))
                .collect(),
            Self::Field { .. } => self
                .slots(record)
                .into_iter()
                .map(|slot| slot.text)
                .collect(),
        }
    }

    pub(crate) fn slots<'r>(&self, record: &'r Record) -> Vec<Slot<'r>> {
        let mut slots = Vec::new();
        self.gather(&record.root, &mut Vec::new(), &mut Vec::new(), &mut slots);
        slots.retain(|slot| !slot.text.is_empty());
        slots
    }

    fn gather<'r>(
        &self,
        node: &'r Node,
        path: &mut Vec<usize>,
        nodes: &mut Vec<&'r Node>,
        slots: &mut Vec<Slot<'r>>,
    ) {
        let Self::Field { field, language } = self else {
            return;
        };
        if let Some(step) = field
            .element
            .lineage()
            .find(|step| step.parent() == Some(node.element))
        {
            for (position, child) in node
                .children
                .iter()
                .enumerate()
                .filter(|(_, child)| child.element == step && takes(*field, child))
            {
                path.push(position);
                nodes.push(child);
                self.gather(child, path, nodes, slots);
                path.pop();
                nodes.pop();
            }
            return;
        }
        let mut add = |value: usize, text: String| {
            slots.push(Slot {
                path: path.clone(),
                nodes: nodes.clone(),
                value,
                text,
            })
        };
        let decider =
            || {
                nodes.iter().rev().nth(1).and_then(|container| {
                    container.values_of(container.element.children()[0]).next()
                })
            };
        let label = || {
            decider()
                .filter(|_| field.selector.is_none())
                .map(|term| term.text.as_str())
        };
        match field.element {
            Element::TAXON_PATH => add(0, path_text(node, label())),
            Element::RELATION => add(0, relation_text(node)),
            Element::CONTRIBUTOR => node.values.iter().for_each(|value| {
                add(
                    0,
                    display::text(node.element, value)
                        + &label().map_or(String::new(), |role| format!(" [{role}]")),
                )
            }),
            element => {
                for (position, value) in node.values.iter().enumerate() {
                    if value
                        .qualifier
                        .as_ref()
                        .filter(|_| position > 0 && element.shape() == Shape::Strings)
                        == language.as_ref()
                    {
                        add(position, display::text(element, value));
                    }
                }
            }
        }
    }

    /// The node that a text stands for, and the role or purpose of the container that it belongs in.
    pub(crate) fn read(&self, text: &str, typing: &mut typed::Typing) -> (Node, Option<String>) {
        let Self::Field { field, language } = self else {
            return (Node::new(Element::ROOT), None);
        };
        let selected = field.selector.map(|selector| selector.term.to_owned());
        match field.element {
            Element::RELATION => (relation(text), None),
            Element::TAXON_PATH => {
                let (purpose, text) = with_term(Element::PURPOSE, text)
                    .filter(|_| selected.is_none())
                    .map_or((None, text), |(term, rest)| (Some(term), rest));
                let listed = typing.class(text);
                (
                    taxon_path(listed.as_deref().unwrap_or(text)),
                    selected.or(purpose),
                )
            }
            element if element.shape() == Shape::Entity => {
                let (name, role) = bracketed(text)
                    .filter(|_| selected.is_none() && element == Element::CONTRIBUTOR)
                    .map_or((text, None), |(name, role)| (name, Some(role)));
                let role = selected.or(role.map(|role| typing.code(Element::ROLE, role)));
                (
                    leaf(
                        element,
                        &typed::vcard(name, role.as_deref() == Some("publisher")),
                        None,
                    ),
                    role,
                )
            }
            element => (typing.leaf(element, text, language.as_deref()), None),
        }
    }
}

/// A column without a selector takes the containers that no selector does, so that each value is in one column.
fn takes(field: Field, container: &Node) -> bool {
    match (field.selector, field.element) {
        (Some(selector), _) => {
            selector.container() != container.element || selector.selects(container)
        }
        (None, Element::CONTRIBUTOR | Element::TAXON_PATH) => !Field::selectors().any(|selector| {
            selector.container() == container.element && selector.selects(container)
        }),
        (None, _) => true,
    }
}

/// `Science > Rocks [scheme/code]`, after its purpose if the column does not imply one.
fn path_text(path: &Node, purpose: Option<&str>) -> String {
    let labels = display::texts(path).concat();
    let code = path.children_of(Element::TAXON).last().and_then(|taxon| {
        taxon
            .first_text(Element::TAXON_ID)
            .filter(|_| taxon.first_text(Element::TAXON_ENTRY).is_some())
    });
    let place = match (path.first_text(Element::SCHEME), code) {
        (None, None) => String::new(),
        (scheme, code) => {
            format!(
                " [{}{}]",
                scheme.unwrap_or(""),
                code.map_or(String::new(), |code| format!("/{code}"))
            )
        }
    };
    if labels.is_empty() {
        labels
    } else {
        format!(
            "{}{labels}{place}",
            purpose.map_or(String::new(), |purpose| format!("{purpose}: "))
        )
    }
}

/// The text of a class that is given as a list's name, a slash, and a code or label.
pub(crate) fn class_text<'v>(
    mut lists: impl Iterator<Item = &'v Vocabulary>,
    text: &str,
) -> Option<String> {
    let (name, code) = text.split_once('/')?;
    let list = lists
        .find(|list| list.about.name.eq_ignore_ascii_case(name) || list.source(name).is_some())?;
    list.term(code).map(|term| term_text(list, term))
}

/// A class of a known list, as a cell has it.
pub(crate) fn term_text(list: &Vocabulary, term: &Term) -> String {
    format!("{} [{}/{}]", term.label(), list.usual_name(), term.code)
}

fn taxon_path(text: &str) -> Node {
    let (labels, place) = bracketed(text).unwrap_or((text, ""));
    let (scheme, code) = place
        .split_once('/')
        .filter(|(scheme, _)| !scheme.ends_with(':'))
        .unwrap_or((place, ""));
    let mut taxa: Vec<Node> = labels
        .split(display::STEP)
        .map(|label| Node::group(Element::TAXON, [leaf(Element::TAXON_ENTRY, label, None)]))
        .collect();
    taxa.last_mut()
        .into_iter()
        .for_each(|last| last.adopt(leaf(Element::TAXON_ID, code, None)));
    Node::group(
        Element::TAXON_PATH,
        [leaf(Element::SCHEME, scheme, None)]
            .into_iter()
            .chain(taxa),
    )
}

/// `is part of: ADDRESS`, or the other resource's description if it has no identifier.
fn relation_text(relation: &Node) -> String {
    let kind = relation.first_text(Element::RELATION_KIND).map(|kind| {
        Vocabulary::of(Element::RELATION_KIND)
            .and_then(|list| list.term(kind))
            .map_or(kind, |term| term.label())
    });
    let other = Element::RELATED
        .main()
        .and_then(|entry| relation.first_text(entry))
        .or_else(|| relation.first_text(Element::RELATED_DESCRIPTION));
    other.map_or(String::new(), |other| {
        kind.map_or(other.to_owned(), |kind| format!("{kind}: {other}"))
    })
}

fn relation(text: &str) -> Node {
    let (kind, other) = with_term(Element::RELATION_KIND, text)
        .map_or((None, text), |(kind, rest)| (Some(kind), rest));
    let is_identifier = identity::is_uri(other) || !other.contains(' ');
    let part = if is_identifier {
        compose::identifier(Element::RELATED_IDENTIFIER, None, other)
    } else {
        leaf(Element::RELATED_DESCRIPTION, other, None)
    };
    Node::group(
        Element::RELATION,
        kind.map(|kind| leaf(Element::RELATION_KIND, &kind, None))
            .into_iter()
            .chain([Node::group(Element::RELATED, [part])]),
    )
}

/// One of LOM's terms before a colon, and the rest.
fn with_term(element: Element, text: &str) -> Option<(String, &str)> {
    let (term, rest) = text.split_once(':')?;
    Some((
        Vocabulary::of(element)?.term(term)?.code.clone(),
        rest.trim_start(),
    ))
}

/// `text [note]` as its two parts.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    text.strip_suffix(']')?
        .rsplit_once(" [")
        .filter(|(before, _)| !words::squeeze(before).is_empty())
}

fn name_and_language(text: &str) -> (&str, Option<&str>) {
    let parts = text
        .trim()
        .strip_suffix(']')
        .and_then(|rest| rest.split_once('['));
    parts.map_or((text.trim(), None), |(name, tag)| (name, Some(tag)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_class_or_relation_is_read_as_it_is_written() {
        for text in [
            "Science > Rocks [house/S1]",
            "Rocks [house]",
            "History: The middle ages",
            "Rocks [/S1]",
        ] {
            assert_eq!(path_text(&taxon_path(text), None), text);
        }
        assert_eq!(
            typed::Typing::default().class("JACS/k1").unwrap(),
            "Architecture [jacs/K100]"
        );
        assert_eq!(
            relation_text(&relation("IsPartOf:https://example.org/a")),
            "is part of: https://example.org/a"
        );
    }
}
