//! LOM in XML. One reader takes the IEEE, IMS 1.2 and IMS 1.1 bindings and their mixtures; the writer gives IEEE.

mod attributes;
mod ims11;
mod leaf;
mod piece;
mod read;
mod scan;
mod wrapper;
mod write;

pub(crate) use scan::{Scanned, scan};
pub(crate) use write::{LomWriter, to_xml};

use crate::model::IEEE_NAMESPACE;

const OWN_NAMESPACE: &str = "urn:x-lomcat:1";
const OWN_PREFIX: &str = "lomcat";
