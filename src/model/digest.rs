//! Digests of a record's content. Catalogues store them, so the recipe must never change.

use std::fmt;

use xxhash_rust::xxh3::xxh3_128;

use super::Node;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Digest(pub(crate) [u8; 16]);

/// A short digest. It starts with a letter so that a spreadsheet never takes it for a number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Revision(pub(crate) String);

impl Digest {
    pub(super) fn of(root: &Node) -> Self {
        let mut bytes = Vec::with_capacity(4096);
        root.walk(&mut |node| feed(node, &mut bytes));
        Self(xxh3_128(&bytes).to_be_bytes())
    }
}

/// Counts and lengths come first, so that no two trees give the same bytes.
fn feed(node: &Node, bytes: &mut Vec<u8>) {
    feed_text(node.element.number(), bytes);
    [node.values.len(), node.children.len(), node.extensions.len()].into_iter().for_each(|n| feed_count(n, bytes));
    for value in &node.values {
        feed_text(&value.text, bytes);
        feed_text(value.qualifier.as_deref().unwrap_or(""), bytes);
    }
    for extension in &node.extensions {
        let (anchor, position) = extension.anchor.parts();
        feed_count(position, bytes);
        for text in [extension.kind.name(), anchor, &extension.namespace, &extension.name, &extension.content] {
            feed_text(text, bytes);
        }
    }
}

fn feed_text(text: &str, bytes: &mut Vec<u8>) {
    feed_count(text.len(), bytes);
    bytes.extend_from_slice(text.as_bytes());
}

fn feed_count(count: usize, bytes: &mut Vec<u8>) {
    bytes.extend_from_slice(&(count as u32).to_le_bytes());
}

impl fmt::Display for Digest {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:032x}", u128::from_be_bytes(self.0))
    }
}

impl From<Digest> for Revision {
    fn from(digest: Digest) -> Self {
        Self(format!("r{:011x}", u128::from_be_bytes(digest.0) >> (128 - 44)))
    }
}
