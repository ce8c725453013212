//! Finding the package file of an EPUB, which holds the book's metadata.

use std::io::Read;

use crate::syntax::decode::Decoder;
use crate::syntax::xml;

/// The entry that names the package file.
pub(in crate::format) const CONTAINER: &str = "META-INF/container.xml";

/// A container is a few lines long.
const CONTAINER_BYTES: usize = 1 << 20;

/// The address of the first package file in a container. Any others are renditions of one book.
pub(in crate::format) fn package_address(container: impl Read) -> Option<String> {
    let text = Decoder::new(container).read_whole(CONTAINER_BYTES).ok()?;

    let mut addresses = Vec::new();
    xml::each_child(&text, |_, rootfiles| {
        for rootfile in rootfiles.elements() {
            let media_type = rootfile.attribute("media-type");
            if media_type.is_none_or(|media_type| media_type.contains("oebps-package"))
                && let Some(path) = rootfile.attribute("full-path")
            {
                addresses.push(path.to_owned());
            }
        }
        Ok(())
    })
    .ok()?;

    addresses.into_iter().next()
}
