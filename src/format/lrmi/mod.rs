//! LRMI. Whatever its syntax, a resource passes through one form: an *object*, which is a JSON map.
//!
//! An object's names are bare for schema.org and LRMI, and otherwise addresses. Each holds an array
//! whose items are objects, plain strings for codes and addresses, `{"@value", "@language"}` for
//! prose, or numbers and booleans.
//!
//! Reading, `survey` decides which things of a graph are resources, `resources` makes an object of
//! each, and `read` makes a record of that. Writing, `write` makes the object, and `jsonld` or
//! `turtle` spells it out.

mod jsonld;
mod object;
mod read;
mod resources;
mod survey;
mod turtle;
mod types;
mod write;

use std::sync::LazyLock;

pub(super) use jsonld::JsonLdWriter;
pub(super) use resources::{Host, Leftovers, Resources};
pub(super) use survey::own_address;
pub(super) use turtle::TurtleWriter;

use super::crosswalk::{Crosswalk, Mapping, Rule};
use crate::model::{Element, Field};
use crate::syntax::rdf::local_name;
use crate::text::words;
use crate::vocabulary::built_in_named;
use object::Object;

const SCHEMA: &str = "https://schema.org/";
const LRMI: &str = "http://purl.org/dcx/lrmi-terms/";

/// The purpose of a classification that gives a resource's subject.
const DISCIPLINE: &str = "discipline";

/// The detail that holds the schema.org Role which a value was wrapped in.
const ROLE_DETAIL: &str = "@role";
/// The detail that names the property which a value was read from, so that it is written back
/// there. A subject has it for `about`, and a picture for `contentUrl`.
const PROPERTY_DETAIL: &str = "@property";

const IMAGE_OBJECT: &str = "ImageObject";
const CONTENT_URL: &str = "contentUrl";

static CROSSWALK: LazyLock<Crosswalk> =
    LazyLock::new(|| Crosswalk::read(include_str!("../../../vocabularies/crosswalks/lrmi.toml")));

/// The names that a class's parts have in an AlignmentObject, or in a DefinedTerm.
struct ClassNames {
    kind: &'static str,
    label: &'static str,
    scheme: &'static str,
    code: &'static str,
    url: &'static str,
    description: &'static str,
}

const ALIGNMENT: ClassNames = ClassNames {
    kind: "AlignmentObject",
    label: "targetName",
    scheme: "educationalFramework",
    code: "identifier",
    url: "targetUrl",
    description: "targetDescription",
};

const DEFINED_TERM: ClassNames = ClassNames {
    kind: "DefinedTerm",
    label: "name",
    scheme: "inDefinedTermSet",
    code: "termCode",
    url: "url",
    description: "description",
};

pub(super) fn field_of(name: &str) -> Option<Field> {
    CROSSWALK.field_of(name)
}

pub(super) fn mapping(is_1_1: bool) -> Vec<Mapping> {
    let mut rows = CROSSWALK.mapping(version(is_1_1));
    if let Some(subject) = rows.iter_mut().find(|row| row.target == "about") {
        subject.note += "; if it was read from there";
    }

    let types: Vec<String> = CROSSWALK
        .alignments
        .iter()
        .map(|(purpose, types)| format!("{purpose} is {}", types[0]))
        .collect();
    let purpose = Mapping {
        element: Element::PURPOSE,
        target: "alignmentType".to_owned(),
        note: types.join("; "),
    };

    let at = rows.partition_point(|row| row.element < Element::PURPOSE);
    rows.insert(at, purpose);
    rows
}

fn version(is_1_1: bool) -> &'static str {
    if is_1_1 { "1.1" } else { "current" }
}

/// LOM's purpose for an alignment type. A type that LOM lacks keeps its name.
fn purpose_of(alignment_type: &str) -> &str {
    let name = local_name(alignment_type);

    for (purpose, types) in &CROSSWALK.alignments {
        if types.iter().any(|known| words::is_same(known, name)) {
            return purpose;
        }
    }
    alignment_type
}

fn alignment_type_of(purpose: &str) -> &str {
    for (known, types) in &CROSSWALK.alignments {
        if words::is_same(known, purpose) {
            return &types[0];
        }
    }
    purpose
}

/// Whether a text is one of the contexts that LOM and its profiles list.
fn is_stage(text: &str) -> bool {
    let lists = ["lom-context", "ukec", "ims-context"];
    lists
        .iter()
        .any(|name| built_in_named(name).term(text).is_some())
}

/// Whether this is the rule that reads `about` as the subject.
fn is_subject_rule(rule: &Rule) -> bool {
    rule.when.as_deref() == Some(DISCIPLINE)
}

/// Whether a resource gives its subject by an alignment. Its `about` is then only a topic.
fn has_subject_alignment(resource: &Object) -> bool {
    let mut types = object::items(resource.get("educationalAlignment"))
        .iter()
        .flat_map(|alignment| object::items(alignment.get("alignmentType")))
        .filter_map(object::literal);

    types.any(|kind| purpose_of(&kind.text) == DISCIPLINE)
}
