//! What a record says of its subject, and where it stands in one scheme.

use super::features::Text;
use crate::edit::path_text;
use crate::model::{Element, Node, Record, unconfirmed};
use crate::text::{html, words};
use crate::vocabulary::Scheme;

const TITLE_EMPHASIS: usize = 3;
/// The purposes of the classifications that say what a resource is about.
const SUBJECT_PURPOSES: [&str; 2] = ["discipline", "idea"];

/// Tells the taxon paths of one scheme from the others.
pub(super) struct Reader {
    /// The [`words::key`] of each name that the scheme goes by.
    source_keys: Vec<String>,
    /// The addresses of its terms, in order. They tell the scheme whatever a path's source says.
    addresses: Vec<String>,
    is_nameless: bool,
}

/// The classes that a record has in a scheme, as cells have them.
#[derive(Default)]
pub(crate) struct Standing {
    pub(crate) confirmed: Vec<String>,
    pub(crate) unconfirmed: Vec<String>,
}

impl Reader {
    pub(super) fn of(scheme: &Scheme) -> Self {
        let mut source_keys = vec![words::key(&scheme.name)];
        let mut addresses = Vec::new();

        if let Some(list) = scheme.vocabulary {
            source_keys.extend(list.about.sources.iter().map(|source| words::key(source)));
            for term in list.terms() {
                let names = term.uri.iter().chain([&term.code]);
                addresses.extend(names.filter(|name| name.contains("://")).cloned());
            }
            addresses.sort();
        }

        Self {
            source_keys,
            addresses,
            is_nameless: scheme.source().is_none(),
        }
    }

    fn is_own(&self, path: &Node) -> bool {
        let by_source = match path.first_text(Element::SCHEME) {
            Some(source) => self.source_keys.contains(&words::key(source)),
            None => self.is_nameless,
        };

        let mut codes = path.values_of(Element::TAXON_ID);
        by_source || codes.any(|code| self.addresses.binary_search(&code.text).is_ok())
    }

    pub(super) fn standing(&self, record: &Record) -> Standing {
        let mut standing = Standing::default();

        for path in record.root.find(Element::TAXON_PATH) {
            let text = path_text(path);
            if text.is_empty() || !self.is_own(path) {
                continue;
            }
            if unconfirmed::is_marked(path) {
                standing.unconfirmed.push(text);
            } else {
                standing.confirmed.push(text);
            }
        }
        standing
    }

    /// The purpose under which a record has a class of the scheme.
    pub(super) fn purpose<'r>(&self, record: &'r Record) -> Option<&'r str> {
        let mut classifications = record.root.children_of(Element::CLASSIFICATION);
        let own = classifications.find(|classification| {
            let mut paths = classification.children_of(Element::TAXON_PATH);
            paths.any(|path| self.is_own(path))
        });
        own?.first_text(Element::PURPOSE)
    }

    /// The scheme's own classes are left out, since they are the answer, and so are lomcat's own
    /// proposals in other schemes.
    pub(super) fn text(&self, record: &Record) -> Text {
        let mut text = Text::default();
        for title in record.root.values_of(Element::TITLE) {
            text.add(&title.text, TITLE_EMPHASIS);
        }
        for keyword in record.root.values_of(Element::KEYWORD) {
            text.add(&keyword.text, 1);
        }

        for classification in record.root.children_of(Element::CLASSIFICATION) {
            let purpose = classification.first_text(Element::PURPOSE);
            if purpose.is_some_and(|purpose| !SUBJECT_PURPOSES.contains(&purpose)) {
                continue;
            }
            for path in classification.children_of(Element::TAXON_PATH) {
                if !self.is_own(path) && !unconfirmed::is_marked(path) {
                    for entry in path.values_of(Element::TAXON_ENTRY) {
                        text.add(&entry.text, 1);
                    }
                }
            }
        }

        for description in record.root.values_of(Element::DESCRIPTION) {
            let plain = html::to_text(&description.text);
            text.add(plain.as_deref().unwrap_or(&description.text), 1);
        }
        text
    }
}
