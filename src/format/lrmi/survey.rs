//! Finding the learning resources in a graph, among the people, sites and breadcrumbs.

use super::types::{Kind, LISTS, bare, is_schemas};
use crate::format::dublin_core;
use crate::model::address;
use crate::syntax::rdf::{Graph, Object, Property, Thing, local_name};

/// How good a claim a thing has to be a resource. Only those with the best claim in their graph
/// are taken.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// What pages carry beside their subject: questions, comments and pictures.
    Trimming,
    /// A description in Dublin Core, on a web page.
    Tagged,
    Page,
    /// An event, a product or the like.
    Side,
    Work,
}

/// What a thing's own statements show it to be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Nature {
    /// It has a type or a property that only learning resources have.
    Learning,
    /// It is something else of schema.org's that could be a resource.
    Schema(Kind),
    DublinCore,
    /// It is a person, a list or the like, or it shows no sign of a vocabulary that is read.
    Other,
}

/// How other things refer to a thing.
#[derive(Clone, Copy, Default)]
struct References {
    any: bool,
    /// As an item of a list, or as a page's main entity.
    as_listed: bool,
    /// Through one of Dublin Core's relations.
    as_related: bool,
}

/// A thing that is a resource, unless it is outranked or is part of another.
struct Candidate {
    position: usize,
    rank: Rank,
    is_referred_to: bool,
    /// Whether it is described so fully that it is a resource even as part of another.
    stands_alone: bool,
}

/// The positions of a graph's resources, in order. A web page describes itself as well as what it
/// offers, so `is_page` makes the page itself a last resort.
pub(super) fn resources(graph: &Graph, is_page: bool) -> Vec<usize> {
    let references = references(graph);
    let mut candidates: Vec<Candidate> = (0..graph.things.len())
        .filter_map(|position| Candidate::of(graph, position, references[position], is_page))
        .collect();

    let best = candidates.iter().map(|candidate| candidate.rank).max();
    candidates.retain(|candidate| Some(candidate.rank) == best);

    // Wholes come before their parts.
    candidates.sort_by_key(|candidate| candidate.is_referred_to);

    let mut is_part = vec![false; graph.things.len()];
    let mut positions = Vec::new();
    for candidate in candidates {
        if candidate.stands_alone || !is_part[candidate.position] {
            positions.push(candidate.position);
            mark_parts(graph, candidate.position, &mut is_part);
        }
    }

    positions.sort_unstable();
    positions
}

/// The address that a page's data gives for the page: that of its one WebPage, or else that of its
/// one resource.
pub(crate) fn own_address(graph: &Graph) -> Option<String> {
    let is_page = |thing: &&Thing| kinds(thing).any(|kind| kind == Kind::Page);
    let pages: Vec<&Thing> = graph
        .things
        .iter()
        .filter(|thing| thing.is_stated_alone)
        .filter(is_page)
        .collect();

    let thing = match (&pages[..], &resources(graph, true)[..]) {
        ([page], _) => page,
        (_, [resource]) => &graph.things[*resource],
        _ => return None,
    };

    let urls = thing.objects(&["url"]).filter_map(|object| match object {
        Object::Thing(position) => graph.things[*position].address(),
        literal => literal.as_text(),
    });
    let mut addresses = urls.chain(thing.address());
    let own = addresses.find(|text| address::web(text).is_some())?;
    own.split('#').next().map(str::to_owned)
}

/// Whether a thing is described in Dublin Core, with nothing of schema.org or LRMI.
pub(super) fn is_plain_dublin_core(thing: &Thing) -> bool {
    Nature::of(thing) == Nature::DublinCore
}

impl Candidate {
    fn of(graph: &Graph, position: usize, references: References, is_page: bool) -> Option<Self> {
        let thing = &graph.things[position];
        let is_inner = references.any && !thing.is_stated_alone;
        let nature = Nature::of(thing);

        // A breadcrumb lists pages by name alone, so a listed work must have a type to count.
        let is_listed = references.as_listed && kinds(thing).any(|kind| kind == Kind::Work);

        let rank = match nature {
            Nature::Learning => Rank::Work,
            Nature::Schema(Kind::Work) if !is_inner || is_listed => {
                let is_picture = thing.is_a("ImageObject") && (is_page || references.any);
                if is_picture {
                    Rank::Trimming
                } else {
                    Rank::Work
                }
            }
            Nature::DublinCore if is_page && !is_inner => Rank::Tagged,
            // A file's description of itself is no resource among those that the file holds.
            Nature::DublinCore if thing.id.as_deref() == Some("") => Rank::Trimming,
            Nature::DublinCore if !references.any || references.as_related => Rank::Work,
            Nature::DublinCore if !is_inner && has_title(thing) => Rank::Work,
            Nature::DublinCore | Nature::Other => return None,
            Nature::Schema(_) if is_inner => return None,
            Nature::Schema(Kind::Page) if is_page || references.any => Rank::Page,
            Nature::Schema(Kind::Page) => Rank::Work,
            Nature::Schema(Kind::Side) => Rank::Side,
            Nature::Schema(_) => Rank::Trimming,
        };

        let is_full = if nature == Nature::DublinCore {
            references.as_related && has_title(thing)
        } else {
            has_learning_property(thing)
        };
        Some(Self {
            position,
            rank,
            is_referred_to: references.any,
            stands_alone: thing.is_stated_alone && is_full,
        })
    }
}

impl Nature {
    fn of(thing: &Thing) -> Self {
        let is_named = has_any(thing, &["name", "headline"]);
        let has_schema_property = thing.properties.iter().any(|one| is_schemas(&one.name));
        let has_schema_type = thing.types.iter().any(|class| is_schema_type(class, thing));
        let has_sign = has_schema_type || has_schema_property;

        if has_sign && kinds(thing).any(|kind| kind == Kind::Learning) {
            return Self::Learning;
        }
        if thing.properties.is_empty() || kinds(thing).any(Kind::is_never_resource) {
            return Self::Other;
        }

        // LOM shares some names with LRMI, so one of those alone is no sign.
        if has_learning_property(thing) && (has_sign || is_named) {
            return Self::Learning;
        }

        let has_own_title = is_named || has_title(thing);
        if has_schema_type || (has_schema_property && has_own_title) {
            return Self::Schema(main_kind(thing));
        }

        let terms = thing
            .properties
            .iter()
            .filter(|one| dublin_core_term(one).is_some());
        if has_title(thing) || terms.count() > 1 {
            return Self::DublinCore;
        }
        Self::Other
    }
}

/// Whether a type is schema.org's. Without a namespace, it must be spelt as schema.org spells it,
/// and unless it is LRMI's own, the thing must have one of the properties that nearly every work has.
fn is_schema_type(class: &str, thing: &Thing) -> bool {
    if class.contains(':') {
        return is_schemas(class);
    }

    if class == "LearningResource" {
        return true;
    }

    let is_known = Kind::of(class).is_some() && !class.starts_with(char::is_lowercase);
    is_known && has_any(thing, &["name", "headline", "url", "description"])
}

/// Of a thing's types, the kind that is most like a work. One that no list has counts as a work.
fn main_kind(thing: &Thing) -> Kind {
    let has = |wanted: Kind| {
        let mut classes = thing.types.iter();
        classes.any(|class| Kind::of(class).unwrap_or(Kind::Work) == wanted)
    };

    let order = [Kind::Work, Kind::Side, Kind::Page, Kind::Trimming];
    order
        .into_iter()
        .find(|kind| has(*kind))
        .unwrap_or(Kind::Work)
}

fn kinds(thing: &Thing) -> impl Iterator<Item = Kind> {
    thing.types.iter().filter_map(|class| Kind::of(class))
}

fn has_any(thing: &Thing, names: &[&str]) -> bool {
    thing.objects(names).next().is_some()
}

fn has_learning_property(thing: &Thing) -> bool {
    let mut properties = thing.properties.iter();
    properties.any(|property| LISTS.learning_properties.has(local_name(&property.name)))
}

/// Whether a thing has a Dublin Core title.
fn has_title(thing: &Thing) -> bool {
    let mut terms = thing.properties.iter().filter_map(dublin_core_term);
    terms.any(|term| term.eq_ignore_ascii_case("title"))
}

pub(super) fn dublin_core_term(property: &Property) -> Option<&str> {
    dublin_core::term_of(&property.name)
}

fn references(graph: &Graph) -> Vec<References> {
    let mut references = vec![References::default(); graph.things.len()];

    for (position, thing) in graph.things.iter().enumerate() {
        for (property, part) in parts(thing) {
            if part == position {
                continue;
            }

            let term = dublin_core_term(property);
            let entry = &mut references[part];
            entry.any = true;
            entry.as_listed |= LISTS.listing_properties.has(bare(&property.name));
            entry.as_related |= term.is_some_and(|term| LISTS.relation_properties.has(term));
        }
    }
    references
}

/// The things that a thing's properties describe further, each with its property.
pub(super) fn parts(thing: &Thing) -> impl Iterator<Item = (&Property, usize)> {
    thing.properties.iter().filter_map(|property| {
        let Object::Thing(part) = property.object else {
            return None;
        };
        let is_address = LISTS.address_properties.has(bare(&property.name));
        (!is_address).then_some((property, part))
    })
}

/// Marks all that a resource refers to. A resource's publisher may list other resources, but they
/// are not its parts.
pub(super) fn mark_parts(graph: &Graph, resource: usize, is_part: &mut [bool]) {
    let mut waiting = vec![resource];

    while let Some(position) = waiting.pop() {
        for (_, part) in parts(&graph.things[position]) {
            if is_part[part] {
                continue;
            }
            is_part[part] = true;

            if !kinds(&graph.things[part]).any(Kind::is_never_resource) {
                waiting.push(part);
            }
        }
    }
}
