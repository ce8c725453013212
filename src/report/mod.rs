//! Figures about many records, for the commands to show.

mod conformance;

pub(crate) use conformance::Conformance;
