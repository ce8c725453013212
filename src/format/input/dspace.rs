//! An item of a DSpace archive, whose one record is spread over several files.
//!
//! `dublin_core.xml` has the item's Dublin Core, and a `metadata_NAME.xml` beside it has the fields
//! of each further schema.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::{Input, syntax};
use crate::error::Result;
use crate::format::{Found, Incoming, Problem, lom, scan};
use crate::model::{Element, Extension, Node};
use crate::syntax::decode::decoded;
use crate::syntax::xml;
use crate::{files, limits};

pub(super) const MAIN_FILE: &str = "dublin_core.xml";

/// Whether a file beside the main one has the name of a supplement.
pub(super) fn is_supplement_name(name: &str) -> bool {
    name.starts_with("metadata_") && name.ends_with(".xml")
}

/// Whether a file holds the fields of one item, rather than records of its own.
pub(super) fn holds_fields(input: impl Read) -> bool {
    let mut head = Vec::new();
    let is_readable = input
        .take(syntax::HEAD_BYTES)
        .read_to_end(&mut head)
        .is_ok();

    is_readable && xml::root_name(&decoded(&head)) == Some("dublin_core")
}

/// The supplements beside a file, if it is the main file of an item.
pub(super) fn supplements_of(path: &Path) -> Vec<PathBuf> {
    let is_fields = |path: &Path| path.is_file() && files::open(path).is_ok_and(holds_fields);
    if !path.ends_with(MAIN_FILE) || !is_fields(path) {
        return Vec::new();
    }
    let Ok(neighbours) = path.with_file_name(".").read_dir() else {
        return Vec::new();
    };

    let mut supplements: Vec<PathBuf> = neighbours
        .flatten()
        .map(|entry| entry.file_name())
        .filter(|name| is_supplement_name(&name.to_string_lossy()))
        .map(|name| path.with_file_name(name))
        .filter(|path| is_fields(path))
        .collect();
    supplements.sort();
    supplements
}

impl Input<'_> {
    /// Runs `read`, and makes one record of all those that it finds.
    pub(super) fn read_as_one(&mut self, read: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.item_parts = Some(Vec::new());
        let result = read(self);
        let mut parts = self.item_parts.take().unwrap_or_default().into_iter();
        result?;

        let Some(mut item) = parts.next() else {
            return Ok(());
        };
        for part in parts {
            absorb(&mut item, part);
        }

        if scan::has_too_many_values(&item.record) {
            return self.emit(Found::Refusal(Problem {
                place: item.place,
                cause: limits::too_many_values(),
                remedy: None,
            }));
        }
        self.emit(Found::Record(item))
    }
}

fn absorb(item: &mut Incoming, part: Incoming) {
    let root = &mut item.record.root;

    item.notes.extend(part.notes);
    append(root, Vec::new(), part.record.root.extensions);

    for category in part.record.root.children {
        if category.element == Element::RELATION {
            root.adopt(category);
        } else {
            let own = root.reach(category.element);
            append(own, category.children, category.extensions);
        }
    }
}

fn append(node: &mut Node, children: Vec<Node>, extensions: Vec<Extension>) {
    node.children.extend(children);
    node.extensions.extend(extensions);
    lom::put_in_order(node);
}
