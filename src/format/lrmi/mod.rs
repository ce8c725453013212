//! LRMI. Whatever its syntax, a resource passes through one form: an *object*, which is a JSON map.
//!
//! Its names are bare for schema.org and LRMI, and otherwise addresses. Each holds an array whose items are objects,
//! plain strings for codes and addresses, `{"@value", "@language"}` for prose, or numbers and booleans.

mod jsonld;
mod object;
mod read;
mod resources;
mod turtle;
mod write;

use std::sync::LazyLock;

pub(super) use jsonld::JsonLdWriter;
pub(super) use resources::resources;
pub(super) use turtle::TurtleWriter;

use super::crosswalk::{Crosswalk, Mapping};
use crate::text::words;

const SCHEMA: &str = "https://schema.org/";
const LRMI: &str = "http://purl.org/dcx/lrmi-terms/";

static CROSSWALK: LazyLock<Crosswalk> =
    LazyLock::new(|| Crosswalk::read(include_str!("../../../vocabularies/crosswalks/lrmi.toml")));

pub(super) fn field_of(name: &str) -> Option<crate::model::Field> {
    CROSSWALK.field_of(name)
}

pub(super) fn mapping(is_1_1: bool) -> Vec<Mapping> {
    let mut rows = CROSSWALK.mapping(version(is_1_1));
    let types = CROSSWALK
        .alignments
        .iter()
        .map(|(purpose, types)| format!("{purpose} is {}", types[0]));
    let at = rows.partition_point(|row| row.element < crate::model::Element::PURPOSE);
    rows.insert(
        at,
        Mapping {
            element: crate::model::Element::PURPOSE,
            target: "alignmentType".to_owned(),
            note: types.collect::<Vec<_>>().join("; "),
        },
    );
    rows
}

fn version(is_1_1: bool) -> &'static str {
    if is_1_1 { "1.1" } else { "current" }
}

fn purpose_of(alignment_type: &str) -> &str {
    let name = crate::syntax::rdf::local_name(alignment_type);
    let known = CROSSWALK
        .alignments
        .iter()
        .find(|(_, types)| types.iter().any(|known| words::is_same(known, name)));
    known.map_or(alignment_type, |(purpose, _)| purpose)
}

fn alignment_type_of(purpose: &str) -> &str {
    CROSSWALK
        .alignments
        .iter()
        .find(|(known, _)| words::is_same(known, purpose))
        .map_or(purpose, |(_, types)| &types[0])
}

/// Whether a text is one of the contexts that LOM and its profiles list.
fn is_stage(text: &str) -> bool {
    ["lom-context", "ukec", "ims-context"]
        .iter()
        .any(|name| crate::vocabulary::built_in_named(name).term(text).is_some())
}
