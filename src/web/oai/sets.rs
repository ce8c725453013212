//! Sets: `subject:SCHEME:CLASS...` and `source:NUMBER`.

use std::collections::BTreeMap;

use crate::catalogue::{Item, PublicView};
use crate::error::Result;
use crate::model::{Element, Node, address};
use crate::text::words;
use crate::vocabulary::Shelf;

/// Classes deeper than this are in the set above them.
const DEPTH: usize = 8;
/// Only so much of a code goes into a spec.
const CODE_BYTES: usize = 100;

/// A set of records that can be harvested apart.
pub(in crate::web) struct Set {
    pub(super) spec: String,
    pub(super) name: String,
}

/// A class of a scheme.
struct Class {
    code: String,
    label: String,
}

impl Set {
    fn subjects() -> Self {
        Self {
            spec: "subject".to_owned(),
            name: "By subject".to_owned(),
        }
    }

    fn sources() -> Self {
        Self {
            spec: "source".to_owned(),
            name: "By source".to_owned(),
        }
    }

    fn child(&self, code: &str, name: &str) -> Self {
        Self {
            spec: format!("{}:{}", self.spec, escaped(code)),
            name: name.to_owned(),
        }
    }
}

/// Every set, in the order of their specs. Only public records name a set.
pub(super) fn all(view: &PublicView) -> Result<Vec<Set>> {
    let mut names = BTreeMap::new();
    for set in [Set::subjects(), Set::sources()] {
        names.insert(set.spec, set.name);
    }

    view.each_typical_item(|item| {
        for set in sets_of(item, view.shelf()) {
            names.entry(set.spec).or_insert(set.name);
        }
    })?;

    let sets = names.into_iter().map(|(spec, name)| Set { spec, name });
    Ok(sets.collect())
}

/// The specs of an item's sets, without those that another implies.
pub(super) fn narrowest(item: &Item, shelf: &Shelf) -> Vec<String> {
    let sets = sets_of(item, shelf);
    let is_implied = |set: &Set| {
        let start = format!("{}:", set.spec);
        sets.iter().any(|other| other.spec.starts_with(&start))
    };

    let mut specs: Vec<String> = sets
        .iter()
        .filter(|set| !is_implied(set))
        .map(|set| set.spec.clone())
        .collect();
    specs.sort();
    specs.dedup();
    specs
}

/// An empty spec holds everything.
pub(super) fn holds(spec: &str, item: &Item, shelf: &Shelf) -> bool {
    spec.is_empty() || sets_of(item, shelf).iter().any(|set| set.spec == spec)
}

/// Every set that an item is in, the broad ones too. A set may come more than once.
fn sets_of(item: &Item, shelf: &Shelf) -> Vec<Set> {
    let mut sets = Vec::new();
    for classification in item.classifications().filter(|node| is_subject(node)) {
        for path in classification.children_of(Element::TAXON_PATH) {
            add_subject_sets(path, shelf, &mut sets);
        }
    }

    if let Some(source) = &item.source {
        let sources = Set::sources();
        sets.push(sources.child(&source.number.to_string(), &source_name(&source.path)));
        sets.push(sources);
    }
    sets
}

fn is_subject(classification: &Node) -> bool {
    classification
        .first_text(Element::PURPOSE)
        .is_none_or(|purpose| words::is_same(purpose, "discipline"))
}

/// A known class has its vocabulary's place, however much of its path the record gives.
fn add_subject_sets(path: &Node, shelf: &Shelf, sets: &mut Vec<Set>) {
    let source = path.first_text(Element::SCHEME).unwrap_or("Other");
    let mut classes: Vec<Class> = path.children_of(Element::TAXON).filter_map(class).collect();
    let Some(narrowest) = classes.last() else {
        return;
    };

    let subjects = Set::subjects();
    let mut set = subjects.child(&words::fold(source), source);
    if let Some(list) = shelf.claimed(Element::TAXON_ID, source) {
        set = subjects.child(&list.about.name, &list.about.title);
        let lineage = list.lineage(&narrowest.code);
        if !lineage.is_empty() {
            classes = lineage
                .into_iter()
                .map(|(code, label)| Class { code, label })
                .collect();
        }
    }

    sets.push(subjects);
    for class in classes.iter().take(DEPTH) {
        let narrower = set.child(&class.code, &class.label);
        sets.push(set);
        set = narrower;
    }
    sets.push(set);
}

/// A taxon that has only a code or only a label uses it for both.
fn class(taxon: &Node) -> Option<Class> {
    let code = taxon.first_text(Element::TAXON_ID);
    let label = taxon.first_text(Element::TAXON_ENTRY).or(code)?;

    Some(Class {
        code: code.map_or_else(|| words::fold(label), str::to_owned),
        label: label.to_owned(),
    })
}

/// A server's host or a file's name, since where a file is kept is nobody's business.
fn source_name(path: &str) -> String {
    if let Some(url) = address::web(path)
        && let Some(host) = url.host_str()
    {
        return host.to_owned();
    }

    // What follows an exclamation mark is a place inside an archive.
    let file = path.split('!').next().unwrap_or(path);
    file.rsplit(['/', '\\']).next().unwrap_or(file).to_owned()
}

/// A spec may have only a few characters besides letters and digits, and no empty part.
fn escaped(code: &str) -> String {
    if code.is_empty() {
        return "-".to_owned();
    }

    let mut part = String::new();
    for byte in code.bytes().take(CODE_BYTES) {
        if byte == b' ' {
            part.push('-');
        } else if byte.is_ascii_alphanumeric() || b"-_.".contains(&byte) {
            part.push(char::from(byte));
        } else {
            part.push_str(&format!("~{byte:02x}"));
        }
    }
    part
}
