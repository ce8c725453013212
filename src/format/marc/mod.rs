//! MARC 21 Bibliographic, as ISO 2709 and as MARCXML.
//!
//! Reading, each field makes *statements*, which go into the record. A field that could not be
//! made again from those is also kept whole, as an extension. Writing, a kept field goes back as it
//! was for as long as the record still has its statements, and `compose` makes fields of the rest.

mod compose;
mod field;
mod fit;
mod fixed;
mod iso2709;
mod kept;
mod marc8;
mod names;
mod punctuation;
mod read;
mod rules;
mod statements;
mod write;
mod xml;

pub(super) use iso2709::{is_start, scan};
pub(super) use rules::mapping;
pub(super) use write::MarcWriter;
pub(crate) use xml::{NAMESPACE, SCHEMA};
pub(super) use xml::{is_part_of_record, read_element};
