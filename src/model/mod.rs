//! What a record is: the element table, the record tree, field names, and the meaning of values.

pub(crate) mod address;
pub(crate) mod age;
mod change;
pub(crate) mod contacts;
pub(crate) mod date;
pub(crate) mod difference;
mod digest;
pub(crate) mod display;
pub(crate) mod duration;
mod element;
mod extension;
mod field;
pub(crate) mod identity;
pub(crate) mod language;
mod lines;
mod note;
mod origin;
pub(crate) mod packed;
mod record;
pub(crate) mod size;
pub(crate) mod status;
mod value;
pub(crate) mod vcard;

pub use change::{ChangeId, Conflict};
pub(crate) use digest::{Digest, Revision};
pub(crate) use element::{Binding, Datatype, ELEMENT_TABLE, Element, IEEE_NAMESPACE, Shape};
pub(crate) use extension::{Anchor, Extension, ExtensionKind};
pub(crate) use field::{Column, Field, Selector};
pub(crate) use lines::{Line, Lines};
pub(crate) use note::{Note, NoteKind};
pub(crate) use origin::{Origin, Place};
pub(crate) use packed::Packed;
pub(crate) use record::Node;
pub use record::{Record, RecordId};
pub(crate) use value::{Reading, Span, Value};
