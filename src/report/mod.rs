//! Tallies that are fed records, and the pages and tables that present them.

pub(crate) mod card;
mod conformance;
pub(crate) mod contrast;
mod crosswalk;
pub(crate) mod demands;
mod duplicates;
mod migration;
mod near;
pub(crate) mod page;
pub(crate) mod provenance;
mod quality;
pub(crate) mod suggest;
mod topic;
pub(crate) mod variants;

pub(crate) use conformance::Conformance;
pub(crate) use crosswalk::{LossSurvey, Losses};
pub(crate) use duplicates::{Duplicate, Duplicates};
pub(crate) use migration::Migration;
pub(crate) use quality::{Assessor, Breakdown, Quality};
