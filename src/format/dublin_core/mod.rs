//! Dublin Core: simple Dublin Core out, and DCMI terms in, from whatever wraps them.
//!
//! Each wrapper is turned into [`Statement`]s, which `read` makes into a record.

mod assemble;
mod dspace;
mod elements;
mod habits;
mod list;
mod namespace;
mod package;
mod read;
mod target;
mod write;

use std::sync::LazyLock;

pub(super) use elements::{Container, is_record, is_usual_prefix};
pub(super) use namespace::{is_namespace, term_of};
pub(super) use read::{Statement, read_statements};
pub(super) use target::is_term;
pub(super) use write::DublinCoreWriter;

use super::crosswalk::{Crosswalk, Mapping};
use crate::model::vcard::Agent;
use crate::model::{Field, identity};

const ELEMENTS: &str = "http://purl.org/dc/elements/1.1/";
const TERMS: &str = "http://purl.org/dc/terms/";

/// A name that many values share is copied to each of them, so it must be no longer than this.
const LONGEST_NAME: usize = 200;

static CROSSWALK: LazyLock<Crosswalk> =
    LazyLock::new(|| Crosswalk::read(include_str!("../../../vocabularies/crosswalks/dc.toml")));

/// The field that a term is read into.
pub(super) fn field_of(name: &str) -> Option<Field> {
    CROSSWALK.field_of(name)
}

pub(super) fn mapping() -> Vec<Mapping> {
    CROSSWALK.mapping("")
}

/// Dublin Core has only names. A publisher is taken for an organisation, and others for people.
fn vcard(name: &str, role: Option<&str>) -> String {
    Agent::named(name, role == Some("publisher")).to_vcard()
}

fn is_web_address(text: &str) -> bool {
    identity::is_uri(text) && text.starts_with("http")
}
