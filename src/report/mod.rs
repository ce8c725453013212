//! Figures about many records, for the commands to show.

pub(crate) mod card;
mod conformance;
mod crosswalk;
mod duplicates;
mod migration;
mod near;
pub(crate) mod page;
mod quality;
pub(crate) mod saved;
pub(crate) mod variants;

pub(crate) use conformance::Conformance;
pub(crate) use crosswalk::Losses;
pub(crate) use duplicates::Duplicates;
pub(crate) use migration::Migration;
pub(crate) use quality::{Breakdown, Quality};
