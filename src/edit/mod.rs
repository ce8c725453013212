//! Making and mending one record: from assignments, answers and edited text, from the profile, and
//! by repairs.

mod annotation;
mod assign;
pub(crate) mod cell;
mod classify;
mod column;
mod columns;
pub(crate) mod compose;
pub(crate) mod disclosure;
mod editor;
pub(crate) mod form;
pub(crate) mod label;
pub(crate) mod mapping;
mod merge;
mod notation;
mod occasion;
pub(crate) mod own_extension;
mod people;
mod question;
mod reconcile;
mod repair;
mod replace;
mod revise;
mod supply;
pub(crate) mod tidy;
mod transfer;
pub(crate) mod typed;
mod write;

pub(crate) use annotation::Annotation;
pub(crate) use assign::Assignment;
pub(crate) use classify::{Decision, Verdict, path_text};
pub(crate) use column::{Column, Slot};
pub(crate) use columns::Columns;
pub(crate) use editor::Editor;
pub(crate) use merge::{LeftOut, merge};
pub(crate) use notation::class::{class_text, term_text};
pub(crate) use occasion::Occasion;
pub(crate) use people::People;
pub(crate) use question::{Kind, Question};
pub(crate) use reconcile::{Prefer, Reconciled, reconcile};
pub(crate) use repair::{Mend, Repair};
pub(crate) use replace::Replacement;
pub(crate) use revise::{Retyped, revise};
pub(crate) use supply::Institution;
pub(crate) use transfer::Transfer;
