//! Finding records: the search box, the filters and the table.

use std::sync::Arc;

use askama::Template;

use super::filters::{Filter, FilterGroup, Filters};
use super::widgets::{Hidden, Link, Menu, heading_of};
use crate::catalogue::{Catalogue, ListOptions};
use crate::edit::{Column, Occasion, label};
use crate::error::Result;
use crate::format::table::Cell;
use crate::model::{Element, RecordId, display};
use crate::text::phrase;
use crate::web::desk::Desk;
use crate::web::desk::cache::Found;
use crate::web::desk::reply::{Page, Reply, Section};
use crate::web::desk::request::{Request, argument};
use crate::web::desk::selection::Selection;

const ROWS_ON_A_PAGE: usize = 50;
const CELL_CHARACTERS: usize = 140;
const USUAL_COLUMNS: [&str; 3] = ["type", "publisher", "subject"];

#[derive(Template)]
#[template(path = "desk/records.html")]
struct List<'a> {
    selection: &'a Selection,
    found: &'a Found,
    filters: &'a Filters,
    /// The filter for the records that have errors.
    failing: Filter,
    /// The filters that have been chosen, each with the address that is without it.
    chosen: Vec<Link>,
    headings: Vec<Heading>,
    rows: Vec<Row>,
    further_columns: Menu,
    page: usize,
}

/// The head of a column.
struct Heading {
    label: String,
    sorted: String,
    /// The value of `aria-sort`, if the table is sorted by it.
    order: Option<&'static str>,
    /// The address of the table without it. The title always stays.
    removed: Option<String>,
}

struct Row {
    id: RecordId,
    title: String,
    cells: Vec<String>,
    errors: u64,
}

pub(in crate::web::desk) fn list(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let catalogue = desk.open()?;
    let edition = catalogue.edition()?;
    let selection = with_column(Selection::of(request).hits(), request.given("add"));
    let found = selection.found(desk, &catalogue)?;
    let filters = Filters::of(desk, &catalogue, &selection, &found.ids)?;

    let pages = found.ids.len().div_ceil(ROWS_ON_A_PAGE).max(1);
    let page = request.number("page").unwrap_or(1).clamp(1, pages);
    let shown = found.ids.chunks(ROWS_ON_A_PAGE).nth(page - 1);
    let mut names = vec!["title".to_owned()];
    names.extend(columns(&selection));
    let mut rows = rows(&catalogue, shown.unwrap_or(&[]), &names)?;

    let (failing, chosen) = desk.cache.with_checkup(&catalogue, |checkup| {
        for row in &mut rows {
            row.errors = checkup.errors_of(row.id);
        }
        let failing = found.ids.iter().filter(|id| checkup.errors_of(**id) > 0);
        let failing = Filter {
            label: format!("Not conforming to {}", checkup.profile.to_uppercase()),
            condition: format!("fails:{}", checkup.profile),
            records: failing.count() as u64,
            depth: 1,
        };

        let mut chosen = Vec::new();
        for condition in &selection.conditions {
            let label = if *condition == failing.condition {
                Some(failing.label.as_str())
            } else {
                checkup.description_of(condition)
            };
            let label = label.or(filters.label_of(condition)).unwrap_or(condition);
            chosen.push(Link::new(label, selection.without(condition).list()));
        }
        (failing, chosen)
    })?;

    let list = List {
        selection: &selection,
        found: &found,
        filters: &filters,
        failing,
        chosen,
        headings: names
            .iter()
            .map(|name| Heading::of(name, &selection))
            .collect(),
        rows,
        further_columns: Menu::of_columns(desk, &catalogue)?,
        page,
    };
    let page = Page::new(Section::Records, "Records", &list)?;
    Ok(page.of_edition(&edition).into())
}

/// The columns after the title. The title stands among the chosen, so that they can be no others.
fn columns(selection: &Selection) -> Vec<String> {
    if selection.columns.is_empty() {
        return USUAL_COLUMNS.map(str::to_owned).into();
    }

    let mut columns = selection.columns.clone();
    columns.retain(|name| name != "title");
    columns
}

fn with_column(mut selection: Selection, added: Option<&str>) -> Selection {
    if let Some(name) = added {
        selection.columns = columns(&selection);
        selection.columns.retain(|own| own != name);
        selection.columns.push(name.to_owned());
    }
    selection
}

fn rows(catalogue: &Catalogue, ids: &[RecordId], names: &[String]) -> Result<Vec<Row>> {
    let listed = catalogue.rows_of(ids, &ListOptions::new(names, None)?)?;
    let element_of = |name: &String| Column::find(name).map_or(Element::ROOT, |own| own.element());
    let elements: Vec<Element> = names.iter().map(element_of).collect();

    catalogue.with_editor(None, Occasion::now(), |editor| {
        let shown = |(cell, element): (Cell, &Element)| {
            let texts = match cell {
                Cell::List(texts) => texts,
                other => vec![other.text()],
            };
            let readable = texts.iter().map(|text| {
                display::friendly(*element, text)
                    .unwrap_or_else(|| label::readable(editor.checker, *element, text))
            });
            phrase::shortened(&Vec::from_iter(readable).join("; "), CELL_CHARACTERS)
        };

        let mut rows = Vec::new();
        for (id, cells) in ids.iter().zip(listed) {
            let mut cells = cells.into_iter().zip(&elements).map(shown);
            rows.push(Row {
                id: *id,
                title: cells.next().unwrap_or_default(),
                cells: cells.collect(),
                errors: 0,
            });
        }
        Ok(rows)
    })
}

impl Heading {
    fn of(name: &str, selection: &Selection) -> Self {
        let is_sorted = selection.sort.as_deref() == Some(name);
        let sorted = Selection {
            sort: Some(name.to_owned()),
            is_reversed: is_sorted && !selection.is_reversed,
            ..selection.clone()
        };
        let order = match (is_sorted, selection.is_reversed) {
            (false, _) => None,
            (true, false) => Some("ascending"),
            (true, true) => Some("descending"),
        };

        let mut narrower = selection.clone();
        narrower.columns = columns(selection);
        narrower.columns.retain(|own| own != name);
        narrower.columns.insert(0, "title".to_owned());

        Self {
            label: heading_of(name),
            sorted: sorted.list(),
            order,
            removed: (name != "title").then(|| narrower.list()),
        }
    }
}

impl List<'_> {
    fn total(&self) -> String {
        phrase::counted(self.found.ids.len() as u64, "record")
    }

    fn pages(&self) -> usize {
        self.found.ids.len().div_ceil(ROWS_ON_A_PAGE)
    }

    fn at_page(&self, page: usize) -> String {
        self.selection.at_with("/records", "page", page)
    }

    /// All of the selection but its words, which the search box sends.
    fn beside_words(&self) -> Hidden {
        let mut arguments = self.selection.arguments();
        arguments.retain(|(name, _)| name != "q");
        Hidden(arguments)
    }

    fn hidden(&self) -> Hidden {
        Hidden(self.selection.arguments())
    }

    fn hidden_with_page(&self) -> Hidden {
        let mut arguments = self.selection.arguments();
        arguments.push(argument("page", self.page));
        Hidden(arguments)
    }

    fn is_chosen(&self, filter: &Filter) -> bool {
        self.selection.conditions.contains(&filter.condition)
    }

    fn is_open(&self, group: &FilterGroup) -> bool {
        group.is_open || group.filters.iter().any(|filter| self.is_chosen(filter))
    }

    /// A filter that is chosen already is taken away by its link.
    fn toggled(&self, filter: &Filter) -> String {
        if self.is_chosen(filter) {
            self.selection.without(&filter.condition).list()
        } else {
            self.selection.narrowed(&filter.condition).list()
        }
    }

    fn form_of(&self, row: &Row) -> String {
        self.selection.at(&format!("/record/{}", row.id))
    }
}
