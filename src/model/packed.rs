//! A record as one run of bytes: what its digest is taken of, and how it waits for the store and
//! lies in the history. Catalogues depend on this layout, so it must never change.
//!
//! A node is its element's code, the counts of its values, extensions and children, and then each
//! of those. A count is a LEB128 number, and a text is its count of bytes and then the bytes.

use super::{Anchor, Element, Extension, ExtensionKind, Node, Record, Value};
use crate::limits;

/// The bytes of one record.
pub(crate) struct Packed(pub(crate) Vec<u8>);

/// Reads the parts in order. Each method gives None where the bytes make no sense.
pub(crate) struct Unpacker<'a>(&'a [u8]);

/// The start of a node.
pub(crate) struct Head {
    pub(crate) element: Element,
    pub(crate) values: usize,
    pub(crate) extensions: usize,
    pub(crate) children: usize,
}

/// A value that still lies in the packed bytes.
#[derive(Clone, Copy)]
pub(crate) struct PackedValue<'a> {
    pub(crate) text: &'a [u8],
    pub(crate) qualifier: Option<&'a [u8]>,
    /// The text and the qualifier together, as they are packed.
    pub(crate) whole: &'a [u8],
}

impl Packed {
    pub(crate) fn of(record: &Record) -> Self {
        let mut packed = Self(Vec::with_capacity(4096));
        record.root.walk(&mut |node| packed.push_node(node));
        packed
    }

    pub(crate) fn unpacker(&self) -> Unpacker<'_> {
        Unpacker(&self.0)
    }

    pub(crate) fn unpack(&self) -> Option<Record> {
        let root = self.unpacker().node(limits::NESTING)?;
        Some(Record { root })
    }

    fn push_node(&mut self, node: &Node) {
        self.push_count(node.element.code());
        self.push_count(node.values.len());
        self.push_count(node.extensions.len());
        self.push_count(node.children.len());

        for value in &node.values {
            self.push_text(&value.text);
            self.push_text(value.qualifier.as_deref().unwrap_or(""));
        }

        for extension in &node.extensions {
            let (anchor, position) = extension.anchor.parts();
            self.push_count(position);
            self.push_text(extension.kind.name());
            self.push_text(anchor);
            self.push_text(&extension.namespace);
            self.push_text(&extension.name);
            self.push_text(&extension.content);
        }
    }

    fn push_text(&mut self, text: &str) {
        self.push_count(text.len());
        self.0.extend_from_slice(text.as_bytes());
    }

    fn push_count(&mut self, mut count: usize) {
        while count >= 0x80 {
            self.0.push(count as u8 | 0x80);
            count >>= 7;
        }
        self.0.push(count as u8);
    }
}

impl<'a> Unpacker<'a> {
    pub(crate) fn head(&mut self) -> Option<Head> {
        Some(Head {
            element: Element::from_code(self.count()?)?,
            values: self.count()?,
            extensions: self.count()?,
            children: self.count()?,
        })
    }

    pub(crate) fn value(&mut self) -> Option<PackedValue<'a>> {
        let start = self.0;
        let text = self.text()?;
        let qualifier = self.text()?;

        Some(PackedValue {
            text,
            qualifier: (!qualifier.is_empty()).then_some(qualifier),
            whole: &start[..start.len() - self.0.len()],
        })
    }

    /// The position of an extension's anchor; and its kind, anchor, namespace, name and content.
    pub(crate) fn extension(&mut self) -> Option<(usize, [&'a [u8]; 5])> {
        let position = self.count()?;
        let mut texts = [&[][..]; 5];
        for text in &mut texts {
            *text = self.text()?;
        }
        Some((position, texts))
    }

    /// `room` is how many more levels may lie below the node.
    fn node(&mut self, room: usize) -> Option<Node> {
        let head = self.head()?;
        let mut node = Node::new(head.element);

        for _ in 0..head.values {
            node.values.push(self.value()?.unpack()?);
        }
        for _ in 0..head.extensions {
            node.extensions.push(self.unpack_extension()?);
        }
        for _ in 0..head.children {
            node.children.push(self.node(room.checked_sub(1)?)?);
        }
        Some(node)
    }

    fn unpack_extension(&mut self) -> Option<Extension> {
        let (position, [kind, anchor, namespace, name, content]) = self.extension()?;

        Some(Extension {
            kind: ExtensionKind::named(&owned(kind)?)?,
            anchor: Anchor::from_parts(&owned(anchor)?, position)?,
            namespace: owned(namespace)?,
            name: owned(name)?,
            content: owned(content)?,
        })
    }

    fn text(&mut self) -> Option<&'a [u8]> {
        let length = self.count()?;
        self.0.split_off(..length)
    }

    fn count(&mut self) -> Option<usize> {
        let mut count = 0;
        for shift in (0..32).step_by(7) {
            let byte = *self.0.split_off_first()?;
            count |= usize::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(count);
            }
        }
        None
    }
}

impl PackedValue<'_> {
    pub(crate) fn unpack(self) -> Option<Value> {
        Some(Value {
            text: owned(self.text)?,
            qualifier: self.qualifier.and_then(owned),
        })
    }
}

fn owned(bytes: &[u8]) -> Option<String> {
    str::from_utf8(bytes).ok().map(str::to_owned)
}
