//! LOM in XML: the IEEE, IMS 1.2 and IMS 1.1 bindings. One reader takes them all, and their mixtures.

mod attributes;
mod binding;
mod fit;
mod ims;
mod ims11;
mod leaf;
mod read;
mod write;

pub(super) use binding::mapping;
pub(super) use read::{
    extension, is_category, is_filler, keep_attributes, keep_stray_text, record as read,
};
pub(super) use write::{LomWriter, begin_document, finish_document};

use crate::model::IEEE_NAMESPACE;
