//! Giving each column of a sheet its field, by its header and its values together.

mod chooser;
mod claimant;

use super::profile::Profile;
use super::sense::{Sense, Strength};
use super::{SheetOptions, Target, WhyExtra, lexicon};
use crate::edit::Column;
use crate::model::Element;
use chooser::Chooser;

/// What one column is read as.
pub(super) struct Choice {
    /// Its field, or else why it has none.
    pub(super) sense: Result<Sense, WhyExtra>,
    /// The column that comes first where both have a value.
    pub(super) yields_to: Option<usize>,
    /// Whether its addresses give the location too, in rows that have no other.
    pub(super) gives_location: bool,
}

impl Choice {
    fn of(sense: Result<Sense, WhyExtra>) -> Self {
        Self {
            sense,
            yields_to: None,
            gives_location: false,
        }
    }

    fn gives(&self, element: Element) -> bool {
        let sense = self.sense.as_ref();
        sense.is_ok_and(|sense| sense.target.element() == element)
    }
}

/// The choices for a sheet that lomcat wrote. Its headers decide alone, since a record may hold
/// values that are wrong, and they must come back as they went out.
pub(super) fn for_our_sheet(headers: &[&str], options: &SheetOptions) -> Vec<Choice> {
    let sense_of = |position: usize, header: &str| {
        let target = match header.to_lowercase().as_str() {
            "id" => Some(Target::Id),
            "revision" => Some(Target::Revision),
            _ => options.choice(header, position).cloned(),
        };
        let exact = || Column::find(header).map(Target::Column);
        if let Some(target) = target.or_else(exact) {
            return Some(Sense::new(target, Strength::Chosen));
        }

        let mut senses = lexicon::understand(header).senses.into_iter();
        senses.find(|sense| sense.is_stated() && sense.term.is_none() && sense.beside.is_empty())
    };

    let senses = headers.iter().enumerate().map(|(position, header)| {
        sense_of(position, header).ok_or(WhyExtra::NotUnderstood { likely: None })
    });
    senses.map(Choice::of).collect()
}

/// The choices for anyone else's sheet, which has this many rows of data.
pub(super) fn for_any_sheet(
    headers: &[&str],
    profiles: &[Profile],
    rows: usize,
    options: &SheetOptions,
) -> Vec<Choice> {
    Chooser::new(headers, profiles, rows, options).choose()
}
