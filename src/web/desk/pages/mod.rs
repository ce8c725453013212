//! The desk's pages, one job to a file. Each turns a request into operations on the catalogue, and
//! their results into a template.

pub(super) mod card;
pub(super) mod change;
pub(super) mod completion;
pub(super) mod conform;
pub(super) mod duplicates;
mod entries;
pub(super) mod export;
pub(super) mod filters;
pub(super) mod form;
pub(super) mod history;
pub(super) mod import;
pub(super) mod map;
pub(super) mod records;
mod sheet;
pub(super) mod site;
pub(super) mod start;
pub(super) mod suggest;
mod targets;
pub(super) mod values;
mod widgets;
