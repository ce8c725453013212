//! The filters beside a list of records, each with the number of hits that it would leave.

use std::sync::Arc;

use super::widgets::heading_of;
use crate::catalogue::{Branch, Catalogue, FacetValue};
use crate::check::Checker;
use crate::edit::{Column, label};
use crate::error::Result;
use crate::model::{Datatype, Element, RecordId, language};
use crate::query::Query;
use crate::text::words;
use crate::web::desk::Desk;
use crate::web::desk::request::encoded;
use crate::web::desk::selection::Selection;

const FIELDS: [&str; 7] = [
    "type",
    "audience",
    "context",
    "language",
    "publisher",
    "license",
    "status",
];
const VALUES_SHOWN: usize = 6;
const SCHEMES_SHOWN: usize = 8;
/// The other schemes are folded away.
const SCHEMES_OPEN: usize = 1;
const CLASSES_SHOWN: usize = 10;

/// All the filters for one search.
pub(in crate::web::desk) struct Filters {
    pub(super) groups: Vec<FilterGroup>,
}

/// The filters of one field or scheme.
pub(super) struct FilterGroup {
    pub(super) heading: String,
    /// The field whose every value can be listed.
    pub(super) field: &'static str,
    pub(super) filters: Vec<Filter>,
    pub(super) is_open: bool,
}

/// One value or class.
pub(super) struct Filter {
    pub(super) label: String,
    pub(super) condition: String,
    pub(super) records: u64,
    /// The top of a tree is 1.
    pub(super) depth: usize,
}

impl Filters {
    pub(super) fn of(
        desk: &Desk,
        catalogue: &Catalogue,
        selection: &Selection,
        ids: &[RecordId],
    ) -> Result<Arc<Self>> {
        let key = encoded(&selection.search());
        let count = || Self::count(desk, catalogue, selection, ids);
        desk.cache.filters.get(catalogue, &key, count)
    }

    fn count(
        desk: &Desk,
        catalogue: &Catalogue,
        selection: &Selection,
        ids: &[RecordId],
    ) -> Result<Self> {
        let rulebook = catalogue.rulebook()?;
        let profile = rulebook.profile(None)?;
        let checker = rulebook.checker(&profile);

        let mut groups = Vec::new();
        for (scheme, branches) in catalogue.trees_of(ids)?.iter().take(SCHEMES_SHOWN) {
            let list = rulebook.shelf.get(scheme);
            groups.push(FilterGroup {
                heading: list.map_or(scheme, |list| &list.about.title).clone(),
                field: "taxon",
                is_open: groups.len() < SCHEMES_OPEN,
                filters: opened_tree(scheme, branches, &selection.conditions),
            });
        }

        let query = if selection.hits().is_everything() {
            Query::all()
        } else {
            Query::among(ids)
        };
        let facets = desk.cache.facets(catalogue, &FIELDS, ids)?;
        for (field, values) in FIELDS.into_iter().zip(facets) {
            groups.push(FilterGroup {
                heading: heading_of(field),
                field,
                is_open: true,
                filters: commonest(catalogue, checker, field, &values, &query)?,
            });
        }

        groups.retain(|group| !group.filters.is_empty());
        Ok(Self { groups })
    }

    /// What a filter that has been chosen is called.
    pub(super) fn label_of(&self, condition: &str) -> Option<&str> {
        let mut filters = self.groups.iter().flat_map(|group| &group.filters);
        let filter = filters.find(|filter| filter.condition == condition)?;
        Some(&filter.label)
    }
}

impl Filter {
    pub(super) fn of(checker: Checker, field: &str, element: Element, value: &FacetValue) -> Self {
        let is_known_by_meaning = element == Element::LICENCE
            || matches!(element.datatype(), Datatype::Term | Datatype::Language);
        let relation = if is_known_by_meaning { ":" } else { "==" };

        Self {
            label: label::readable(checker, element, &value.value),
            condition: format!("{field}{relation}{}", Query::quoted(&value.value)),
            records: value.records,
            depth: 1,
        }
    }
}

/// `values` are those of the records that `query` finds.
fn commonest(
    catalogue: &Catalogue,
    checker: Checker,
    field: &str,
    values: &[FacetValue],
    query: &Query,
) -> Result<Vec<Filter>> {
    let element = Column::named(field)?.element();
    let finds = |value: &FacetValue, other: &FacetValue| {
        words::is_same(&value.value, &other.value)
            || (element == Element::LANGUAGE && language::is_within(&other.value, &value.value))
    };

    let mut filters = Vec::new();
    for (position, value) in values.iter().enumerate().take(VALUES_SHOWN) {
        let earlier = &values[..position];
        if element.datatype() == Datatype::Term && earlier.iter().any(|own| finds(own, value)) {
            continue;
        }

        // A condition also finds a value's other spellings, and a language's varieties.
        let mut filter = Filter::of(checker, field, element, value);
        if values.iter().filter(|other| finds(value, other)).count() > 1 {
            let narrowed = Query::all_of([query.clone(), Query::parse(&filter.condition)?]);
            filter.records = catalogue.count_matches(&narrowed)?;
        }
        filters.push(filter);
    }
    Ok(filters)
}

/// The fullest classes at the top of a tree, and below each class that is chosen or above one.
fn opened_tree(scheme: &str, branches: &[Branch], chosen: &[String]) -> Vec<Filter> {
    let condition = |branch: &Branch| {
        let place = format!("{scheme}/{}", branch.code);
        format!("under:{}", Query::quoted(&place))
    };

    let mut filters = Vec::new();
    let Some(depth) = branches.first().map(|branch| branch.depth) else {
        return filters;
    };
    let mut subtrees: Vec<&[Branch]> = branches.chunk_by(|_, next| next.depth > depth).collect();
    let is_open = |subtree: &[Branch]| subtree.iter().any(|own| chosen.contains(&condition(own)));
    subtrees.sort_by_cached_key(|subtree| (!is_open(subtree), u64::MAX - subtree[0].records));

    for subtree in subtrees.into_iter().take(CLASSES_SHOWN) {
        let top = &subtree[0];
        let label = if top.label.is_empty() {
            &top.code
        } else {
            &top.label
        };
        filters.push(Filter {
            label: label.clone(),
            condition: condition(top),
            records: top.records,
            depth,
        });

        if is_open(subtree) {
            filters.extend(opened_tree(scheme, &subtree[1..], chosen));
        }
    }
    filters
}
