//! How much each column matters to a reviewer, which decides where it stands.

use crate::check::{Obligation, Profile, Selection};
use crate::edit::Column;
use crate::model::{Element, Field, Selector};

/// A kind of column. The one that matters most sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Importance {
    Title,
    Required,
    Recommended,
    /// The profile does not ask for it, but nearly every record should have it.
    Common,
    Optional,
    Extra,
    Bookkeeping,
}

impl Importance {
    /// A translation matters as much as its field, so that it stands beside it.
    pub(super) fn of(column: &Column, profile: &Profile) -> Self {
        match (column.element(), obligation(column, profile)) {
            (Element::ROOT, _) => Self::Extra,
            (Element::TITLE, _) => Self::Title,
            (element, _) if element.is_bookkeeping() => Self::Bookkeeping,
            (_, Obligation::Required) => Self::Required,
            (_, Obligation::Recommended) => Self::Recommended,
            _ if Field::COMMON.contains(&column.field_name()) => Self::Common,
            _ => Self::Optional,
        }
    }
}

/// Among columns of one importance, the common fields come first.
pub(super) fn order(column: &Column, profile: &Profile) -> (Importance, usize) {
    let name = column.field_name();
    let among_common = Field::COMMON.iter().position(|common| *common == name);

    let importance = Importance::of(column, profile);
    (importance, among_common.unwrap_or(Field::COMMON.len()))
}

/// What the profile asks of a column.
pub(super) fn obligation(column: &Column, profile: &Profile) -> Obligation {
    let Some(selector) = column.selector() else {
        return match column.element() {
            // These columns hold the roles and purposes that have no column of their own.
            Element::CONTRIBUTOR | Element::TAXON_PATH => Obligation::Optional,
            element => profile.expectation(element),
        };
    };

    let selections = profile.selections.iter();
    let asked = selections
        .filter(|selection| asks_for(selection, selector))
        .map(|selection| selection.obligation);
    let of_container = profile.expectation(selector.container());
    asked
        .max()
        .unwrap_or(of_container.min(Obligation::Recommended))
}

/// Whether a selection is about the role or purpose that a column implies.
pub(super) fn asks_for(selection: &Selection, selector: &Selector) -> bool {
    let wanted = selection.wanted(selector.by);
    wanted.iter().any(|term| term == selector.term)
}
