//! Figures about many records, for the commands to show.

mod conformance;
mod crosswalk;

pub(crate) use conformance::Conformance;
pub(crate) use crosswalk::{Losses, Migration};
