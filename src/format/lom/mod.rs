//! LOM in XML: the IEEE, IMS 1.2 and IMS 1.1 bindings. One reader takes them all, and their
//! mixtures.

mod attributes;
mod binding;
mod fit;
mod fit_value;
mod ims;
mod ims11;
mod keep;
mod leaf;
mod read;
mod write;

pub(super) use attributes::is_worth_keeping;
pub(super) use binding::mapping;
pub(super) use keep::{extension, is_filler, keep_attributes, keep_stray_text, put_in_order};
pub(super) use leaf::{TAGS_KEPT, is_html};
pub(super) use read::{is_category, record as read};
pub(super) use write::{LomWriter, begin_document, finish_document};

use crate::model::{IEEE_NAMESPACE, Shape};

/// Whether the value of such an element is written straight into it, with no tag of its own.
fn is_bare(shape: Shape) -> bool {
    matches!(shape, Shape::Plain | Shape::Entity)
}
