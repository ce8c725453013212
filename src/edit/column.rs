//! A column: one part of a record as a list of readable texts, and one such text as a node.

use super::compose::leaf;
use super::notation::{class, person, relation};
use super::typed::{self, Typing};
use crate::error::{Error, Result};
use crate::model::{Element, Field, Node, Record, Selector, Shape, display, language};
use crate::own_extension::OwnExtension;
use crate::vocabulary::Vocabulary;

/// A field as a person names it: `title`, `title[fr]` or `extra[Room]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    /// With no language, a cell has the first string of each instance, whatever its language.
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
    /// The nodes on that path, outermost first.
    pub(crate) nodes: Vec<&'r Node>,
    /// The position of the value in the last node.
    pub(crate) value: usize,
    pub(crate) text: String,
}

/// Which strings a column with a language takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// Only translations, since in a sheet the first string has a cell of its own.
    Translations,
    /// Every string in that language.
    Language,
}

/// A walk through a record in search of a column's texts.
struct Search<'c, 'r> {
    field: Field,
    language: Option<&'c str>,
    reach: Reach,
    path: Vec<usize>,
    nodes: Vec<&'r Node>,
    slots: Vec<Slot<'r>>,
}

impl Column {
    /// People, classes and relations are taken whole, and any other group by its main element.
    pub(crate) fn of(field: Field, language: Option<&str>) -> Result<Self> {
        let element = match field.element {
            Element::CLASSIFICATION | Element::TAXON_PATH | Element::TAXON => Element::TAXON_PATH,
            Element::RELATION | Element::RELATED => Element::RELATION,
            _ => field.representative()?.element,
        };
        let language = match element.shape() {
            Shape::Strings => language.map(str::to_owned),
            _ => None,
        };

        Ok(Self::Field {
            field: Field { element, ..field },
            language,
        })
    }

    /// The column of a sheet or an edit that has this name.
    pub(crate) fn named(name: &str) -> Result<Self> {
        match Self::parse(name)? {
            Self::Field { field, language } => Self::of(field, language.as_deref()),
            extra => Ok(extra),
        }
    }

    /// The column just as it is named, which for a listing may be a whole group.
    pub(crate) fn parse(text: &str) -> Result<Self> {
        match name_and_brackets(text) {
            (name, Some(header)) if name.eq_ignore_ascii_case("extra") => {
                Ok(Self::Extra(header.to_owned()))
            }
            (name, Some("")) => Err(Error::Request(format!(
                "{name}[] needs a language, as in {name}[fr]"
            ))),
            (name, language) => Ok(Self::Field {
                field: Field::named(name)?,
                language: language.map(str::to_owned),
            }),
        }
    }

    /// As [`Column::named`], without the cost of looking for what was meant.
    pub(crate) fn find(text: &str) -> Option<Self> {
        let (name, _) = name_and_brackets(text);
        if name != "extra" && Field::find(name).is_none() {
            return None;
        }
        Self::named(text).ok()
    }

    pub(crate) fn name(&self) -> String {
        match self {
            Self::Extra(header) => format!("extra[{header}]"),
            Self::Field { .. } => match self.language() {
                Some(language) => format!("{}[{language}]", self.field_name()),
                None => self.field_name().to_owned(),
            },
        }
    }

    /// The name without what is in brackets.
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

    /// The element that holds the column's texts, which for an extra column is the root.
    pub(crate) fn element(&self) -> Element {
        match self {
            Self::Field { field, .. } => field.element,
            Self::Extra(_) => Element::ROOT,
        }
    }

    pub(crate) fn language(&self) -> Option<&str> {
        match self {
            Self::Field { language, .. } => language.as_deref(),
            Self::Extra(_) => None,
        }
    }

    /// A column for each further language that a record has in this field, and then this column.
    pub(crate) fn with_translations(&self, record: &Record) -> Vec<Self> {
        let mut columns = Vec::new();
        if let Self::Field {
            field,
            language: None,
        } = self
            && field.element.shape() == Shape::Strings
        {
            let nodes = record.root.find(field.element);
            for value in nodes.iter().flat_map(|node| node.values.iter().skip(1)) {
                let column = Self::Field {
                    field: *field,
                    language: value.qualifier.clone(),
                };
                if column != *self && !columns.contains(&column) {
                    columns.push(column);
                }
            }
        }

        columns.push(self.clone());
        columns
    }

    /// The role or purpose that it implies.
    pub(crate) fn selector(&self) -> Option<&'static Selector> {
        match self {
            Self::Field { field, .. } => field.selector,
            Self::Extra(_) => None,
        }
    }

    pub(crate) fn is_selected(&self) -> bool {
        self.selector().is_some()
    }

    /// Whether each text has a role or purpose, which its container holds.
    pub(super) fn has_role_or_purpose(&self) -> bool {
        matches!(self.element(), Element::CONTRIBUTOR | Element::TAXON_PATH)
    }

    pub(crate) fn repeats(&self) -> bool {
        matches!(self, Self::Field { field, .. } if field.repeats())
    }

    /// The texts of the column's cell.
    pub(crate) fn texts(&self, record: &Record) -> Vec<String> {
        self.texts_within(record, Reach::Translations)
    }

    pub(super) fn texts_within(&self, record: &Record, reach: Reach) -> Vec<String> {
        if let Self::Extra(header) = self {
            let extensions = record.root.extensions.iter();
            return extensions
                .filter_map(|extension| OwnExtension::Column.text_under(header, extension))
                .collect();
        }

        let slots = self.slots_within(record, reach);
        slots.into_iter().map(|slot| slot.text).collect()
    }

    /// The texts of the column's cell, with their places. An extra column has none.
    pub(crate) fn slots<'r>(&self, record: &'r Record) -> Vec<Slot<'r>> {
        self.slots_within(record, Reach::Translations)
    }

    pub(super) fn slots_within<'r>(&self, record: &'r Record, reach: Reach) -> Vec<Slot<'r>> {
        let Self::Field { field, language } = self else {
            return Vec::new();
        };

        let mut search = Search {
            field: *field,
            language: language.as_deref(),
            reach,
            path: Vec::new(),
            nodes: Vec::new(),
            slots: Vec::new(),
        };
        search.descend(&record.root);
        search.slots
    }

    /// The node that a text stands for, and the role or purpose of the container it belongs in.
    pub(crate) fn read(&self, text: &str, typing: &mut Typing) -> (Node, Option<String>) {
        let Self::Field { field, language } = self else {
            return (Node::new(Element::ROOT), None);
        };
        let (role_or_purpose, text) = self.split_role_or_purpose(text, typing);

        let node = match field.element {
            Element::RELATION => relation::read(text),
            Element::TAXON_PATH => class::read(typing.class(text).as_deref().unwrap_or(text)),
            element if element.shape() == Shape::Entity => {
                let is_organisation = role_or_purpose.as_deref() == Some("publisher");
                leaf(element, &typed::vcard(text, is_organisation), None)
            }
            element => typing.leaf(element, text, language.as_deref()),
        };
        (node, role_or_purpose)
    }

    /// The role or purpose that the column implies or the text states, and the rest of the text.
    pub(super) fn split_role_or_purpose<'t>(
        &self,
        text: &'t str,
        typing: &Typing,
    ) -> (Option<String>, &'t str) {
        let Self::Field { field, .. } = self else {
            return (None, text);
        };
        match (field.selector, field.element) {
            (Some(selector), _) => (Some(selector.term.to_owned()), text),
            (None, Element::TAXON_PATH) => class::purpose_and_rest(text),
            (None, Element::CONTRIBUTOR) => {
                let (name, role) = person::name_and_role(text);
                (role.map(|role| typing.code(Element::ROLE, role)), name)
            }
            (None, _) => (None, text),
        }
    }

    /// Refuses a text that names a known scheme but none of its classes, which would otherwise be
    /// stored as a label.
    pub(crate) fn check<'v>(
        &self,
        text: &str,
        lists: impl Iterator<Item = &'v Vocabulary>,
    ) -> Result<()> {
        if self.element() != Element::TAXON_PATH {
            return Ok(());
        }

        let (_, class) = self.split_role_or_purpose(text, &Typing::default());
        match class::fault(lists, class) {
            Some(reason) => Err(Error::invalid(&self.name(), text, reason)),
            None => Ok(()),
        }
    }
}

impl<'r> Search<'_, 'r> {
    fn descend(&mut self, node: &'r Node) {
        let Some(step) = node.element.step_towards(self.field.element) else {
            self.take_texts(node);
            return;
        };

        for (position, child) in node.children.iter().enumerate() {
            if child.element == step && self.enters(child) {
                self.path.push(position);
                self.nodes.push(child);
                self.descend(child);
                self.path.pop();
                self.nodes.pop();
            }
        }
    }

    /// A column with no selector takes the containers that no selector does, so that each value
    /// is in one column.
    fn enters(&self, container: &Node) -> bool {
        match (self.field.selector, self.field.element) {
            (Some(selector), _) => {
                selector.container() != container.element || selector.selects(container)
            }
            (None, Element::CONTRIBUTOR | Element::TAXON_PATH) => {
                !Field::selectors().any(|selector| {
                    selector.container() == container.element && selector.selects(container)
                })
            }
            (None, _) => true,
        }
    }

    fn take_texts(&mut self, node: &'r Node) {
        match node.element {
            Element::TAXON_PATH => self.take(0, class::text(node, self.stated_label())),
            Element::RELATION => self.take(0, relation::text(node)),
            Element::CONTRIBUTOR => {
                for (position, card) in node.values.iter().enumerate() {
                    self.take(position, person::text(&card.text, self.stated_label()));
                }
            }
            element => {
                for (position, value) in node.values.iter().enumerate() {
                    if self.takes(position, value.qualifier.as_deref()) {
                        self.take(position, display::text(element, value));
                    }
                }
            }
        }
    }

    /// Whether the value at a position of its node, with this qualifier, is in the column.
    fn takes(&self, position: usize, qualifier: Option<&str>) -> bool {
        if self.field.element.shape() != Shape::Strings {
            return true;
        }
        match (self.language, qualifier, self.reach) {
            (None, ..) => position == 0 || qualifier.is_none(),
            (Some(_), None, _) => false,
            (Some(wanted), Some(tag), Reach::Translations) => position > 0 && tag == wanted,
            (Some(wanted), Some(tag), Reach::Language) => {
                tag == wanted || language::is_within(tag, wanted)
            }
        }
    }

    fn take(&mut self, value: usize, text: String) {
        if !text.is_empty() {
            self.slots.push(Slot {
                path: self.path.clone(),
                nodes: self.nodes.clone(),
                value,
                text,
            });
        }
    }

    /// The role or purpose of the present container, unless the column implies it.
    fn stated_label(&self) -> Option<&'r str> {
        if self.field.selector.is_some() {
            return None;
        }
        role_or_purpose(self.nodes.iter().rev().nth(1)?)
    }
}

/// What the first child of a contribution or a classification says.
pub(super) fn role_or_purpose(container: &Node) -> Option<&str> {
    container.first_text(*container.element.children().first()?)
}

fn name_and_brackets(text: &str) -> (&str, Option<&str>) {
    let text = text.trim();
    match text.strip_suffix(']').and_then(|rest| rest.split_once('[')) {
        Some((name, within)) => (name, Some(within)),
        None => (text, None),
    }
}
