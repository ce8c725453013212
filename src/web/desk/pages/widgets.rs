//! The parts that many pages have.

use askama::Template;

use crate::catalogue::Catalogue;
use crate::edit::{Column, Columns};
use crate::error::Result;
use crate::model::{Element, Field, extra};
use crate::web::desk::Desk;
use crate::web::desk::request::Arguments;
use crate::web::desk::selection::{Chosen, Selection};

/// Arguments that a form passes on unseen.
#[derive(Template)]
#[template(path = "desk/hidden.html")]
pub(super) struct Hidden(pub(super) Arguments);

/// The options of a menu.
#[derive(Clone, Default, Template)]
#[template(path = "desk/options.html")]
pub(super) struct Menu {
    /// The options that come before any group.
    items: Vec<Item>,
    groups: Vec<Group>,
    chosen: String,
}

/// One option of a menu.
#[derive(Clone)]
pub(super) struct Item {
    pub(super) value: String,
    pub(super) label: String,
}

#[derive(Clone)]
struct Group {
    label: &'static str,
    items: Vec<Item>,
}

/// A label that leads somewhere.
pub(super) struct Link {
    pub(super) label: String,
    pub(super) address: String,
}

/// The head of each page that cures, with links to the others.
#[derive(Template)]
#[template(path = "desk/cures.html")]
pub(super) struct Cures {
    path: &'static str,
    selection: Selection,
    records: String,
}

impl Item {
    pub(super) fn new(value: impl Into<String>, label: impl Into<String>) -> Self {
        Self {
            value: value.into(),
            label: label.into(),
        }
    }

    pub(super) fn plain(text: &str) -> Self {
        Self::new(text, text)
    }
}

impl Menu {
    pub(super) fn of(items: impl IntoIterator<Item = Item>) -> Self {
        Self {
            items: items.into_iter().collect(),
            ..Self::default()
        }
    }

    /// Every field that can be edited, with the common ones first.
    pub(super) fn of_fields() -> Self {
        let mut common = Vec::new();
        let mut groups: Vec<Group> = Vec::new();

        for column in Columns::in_use().all() {
            let item = Item::new(column.name(), heading(column));
            let label = column.element().category().label();
            match groups.last_mut() {
                _ if Field::COMMON.contains(&column.field_name()) => common.push(item),
                Some(group) if group.label == label => group.items.push(item),
                _ => groups.push(Group {
                    label,
                    items: vec![item],
                }),
            }
        }

        let first = Group {
            label: "The usual fields",
            items: common,
        };
        groups.insert(0, first);
        Self {
            groups,
            ..Self::default()
        }
    }

    /// As [`Menu::of_fields`], with the extra columns that spreadsheets have brought.
    pub(super) fn of_columns(desk: &Desk, catalogue: &Catalogue) -> Result<Self> {
        let own = Self::of_own_columns(desk, catalogue)?;

        let mut menu = Self::of_fields();
        if !own.is_empty() {
            menu.groups.push(Group {
                label: "Your own columns",
                items: own.items,
            });
        }
        Ok(menu)
    }

    pub(super) fn of_own_columns(desk: &Desk, catalogue: &Catalogue) -> Result<Self> {
        let headers = &desk.cache.headers;
        let headers = headers.get(catalogue, "", || catalogue.extra_headers())?;

        let item = |header: &String| Item::new(extra::name(header), header);
        Ok(Self::of(headers.iter().map(item)))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.items.is_empty() && self.groups.is_empty()
    }

    pub(super) fn after(mut self, first: impl IntoIterator<Item = Item>) -> Self {
        self.items.splice(0..0, first);
        self
    }

    /// A value that is not on offer is added, so that the menu cannot change it by itself.
    pub(super) fn choosing(mut self, value: &str) -> Self {
        let grouped = self.groups.iter().flat_map(|group| &group.items);
        let is_offered = self
            .items
            .iter()
            .chain(grouped)
            .any(|own| own.value == value);
        if !is_offered && !value.is_empty() {
            self.items.push(Item::plain(value));
        }

        value.clone_into(&mut self.chosen);
        self
    }
}

impl Link {
    pub(super) fn new(label: impl Into<String>, address: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            address: address.into(),
        }
    }
}

impl Cures {
    const PAGES: [(&str, &str); 4] = [
        ("/conform", "Conform"),
        ("/map", "Map your terms"),
        ("/suggest", "Choose subjects"),
        ("/duplicates", "Merge duplicates"),
    ];

    pub(super) fn new(path: &'static str, selection: &Selection, chosen: &Chosen) -> Self {
        Self {
            path,
            selection: selection.clone(),
            records: chosen.in_words(),
        }
    }
}

/// What a person calls a column.
pub(super) fn heading(column: &Column) -> String {
    match column {
        Column::Extra(header) => header.clone(),
        Column::Field { field, .. } => match field.element {
            Element::IDENTIFIER_ENTRY => "Identifier".to_owned(),
            Element::LOCATION => "Web address".to_owned(),
            Element::TAXON_PATH if field.selector.is_none() => "Other class".to_owned(),
            _ => field.heading(),
        },
    }
}

/// What a person calls the column with this name.
pub(super) fn heading_of(name: &str) -> String {
    Column::find(name).map_or_else(|| name.to_owned(), |column| heading(&column))
}
