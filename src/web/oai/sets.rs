//! Sets: `subject:SCHEME:CLASS...` and `source:NUMBER`.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::model::{Element, Node, address};
use crate::store::Item;
use crate::text::words;
use crate::vocabulary::Shelf;
use crate::web::site::Site;

const SUBJECT: (&str, &str) = ("subject", "By subject");
const SOURCE: (&str, &str) = ("source", "By source");
const BATCH: u32 = 500;
/// Classes deeper than this are in the set above them.
const DEPTH: usize = 8;

/// Each step has its part of the spec, and its name.
type Chain = Vec<(String, String)>;

/// Every spec with its name, in order. Only public records name a set.
pub(super) fn all(site: &Site) -> Result<Vec<(String, String)>> {
    let (mut sets, mut after) = (BTreeMap::from([SUBJECT, SOURCE].map(owned)), 0);
    loop {
        let items = site.store.items(after, (0, i64::MAX), BATCH)?;
        let Some(last) = items.last() else {
            return Ok(sets.into_iter().collect());
        };
        after = last.id.number();
        for chain in items
            .iter()
            .filter(|item| item.is_public)
            .flat_map(|item| chains(item, site.checker.shelf))
        {
            (1..chain.len()).for_each(|last| {
                _ = sets
                    .entry(spec(&chain[..=last]))
                    .or_insert_with(|| chain[last].1.clone())
            });
        }
    }
}

/// The specs of an item's sets, without those that another implies.
pub(super) fn narrowest(item: &Item, shelf: &Shelf) -> Vec<String> {
    let mut specs: Vec<String> = chains(item, shelf)
        .iter()
        .map(|chain| spec(chain))
        .collect();
    specs.sort();
    specs.dedup();
    specs
        .iter()
        .filter(|spec| {
            !specs
                .iter()
                .any(|other| other != *spec && is_within(other, spec))
        })
        .cloned()
        .collect()
}

/// No spec at all holds everything.
pub(super) fn holds(set: &str, item: &Item, shelf: &Shelf) -> bool {
    set.is_empty()
        || chains(item, shelf)
            .iter()
            .any(|chain| is_within(&spec(chain), set))
}

fn is_within(spec: &str, set: &str) -> bool {
    spec.strip_prefix(set)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with(':'))
}

fn spec(chain: &[(String, String)]) -> String {
    chain
        .iter()
        .map(|(part, _)| part.as_str())
        .collect::<Vec<_>>()
        .join(":")
}

fn chains(item: &Item, shelf: &Shelf) -> Vec<Chain> {
    let is_about_subject = |classification: &&Node| {
        classification
            .first_text(Element::PURPOSE)
            .is_none_or(|purpose| words::is_same(purpose, "discipline"))
    };
    let paths = item
        .record
        .root
        .children_of(Element::CLASSIFICATION)
        .filter(is_about_subject)
        .flat_map(|node| node.children_of(Element::TAXON_PATH));
    let source = item
        .source
        .as_ref()
        .map(|(id, path)| vec![owned(SOURCE), (id.to_string(), source_name(path))]);
    paths
        .filter_map(|path| subject(path, shelf))
        .chain(source)
        .collect()
}

/// A known class has its vocabulary's place, however much of its path the record gives.
fn subject(path: &Node, shelf: &Shelf) -> Option<Chain> {
    let step = |taxon: &Node| {
        let label = taxon
            .first_text(Element::TAXON_ENTRY)
            .or(taxon.first_text(Element::TAXON_ID))?;
        Some((
            taxon
                .first_text(Element::TAXON_ID)
                .map_or_else(|| words::fold(label), str::to_owned),
            label.to_owned(),
        ))
    };
    let (scheme, own) = (
        path.first_text(Element::SCHEME).unwrap_or("Other"),
        path.children_of(Element::TAXON)
            .filter_map(step)
            .collect::<Chain>(),
    );
    let (list, (last, _)) = (shelf.claimed(Element::TAXON_ID, scheme), own.last()?);
    let listed = list
        .map(|list| list.lineage(last))
        .filter(|lineage| !lineage.is_empty());
    let scheme = list.map_or_else(
        || (words::fold(scheme), scheme.to_owned()),
        |list| (list.about.name.clone(), list.about.title.clone()),
    );
    let steps = [owned(SUBJECT), scheme]
        .into_iter()
        .chain(listed.unwrap_or(own).into_iter().take(DEPTH));
    Some(steps.map(|(code, name)| (escaped(&code), name)).collect())
}

/// Where a file is kept is nobody's business.
fn source_name(path: &str) -> String {
    let host = address::web(path).and_then(|url| url.host_str().map(str::to_owned));
    host.unwrap_or_else(|| {
        path.split('!')
            .next()
            .and_then(|file| file.rsplit(['/', '\\']).next())
            .unwrap_or("")
            .to_owned()
    })
}

/// A spec may have only a few characters besides letters and digits.
fn escaped(code: &str) -> String {
    let bytes = code.bytes().take(100).map(|byte| match byte {
        b' ' => "-".to_owned(),
        _ if byte.is_ascii_alphanumeric() || b"-_.".contains(&byte) => char::from(byte).to_string(),
        _ => format!("~{byte:02x}"),
    });
    Some(bytes.collect::<String>())
        .filter(|part| !part.is_empty())
        .unwrap_or_else(|| "-".to_owned())
}

fn owned((part, name): (&str, &str)) -> (String, String) {
    (part.to_owned(), name.to_owned())
}
