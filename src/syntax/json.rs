//! JSON as it is written into a document.

use std::io;

use serde_json::Value as Json;

const INDENT: &[u8] = b"  ";
const USUAL_BYTES: usize = 4096;

/// A whole document, or at a greater depth an item that starts on a line of its own.
pub(crate) fn item(json: &Json, depth: usize) -> io::Result<Vec<u8>> {
    let mut plain = Vec::with_capacity(USUAL_BYTES);
    if depth > 0 {
        plain.push(b'\n');
    }
    serde_json::to_writer_pretty(&mut plain, json)?;
    if depth == 0 {
        plain.push(b'\n');
    }

    let indent = INDENT.repeat(depth);
    let mut text = Vec::with_capacity(plain.len() * 3 / 2);
    let mut start = 0;
    for at in memchr::memchr2_iter(b'\n', b'<', &plain) {
        text.extend_from_slice(&plain[start..at]);
        start = at + 1;

        // In a page, "</script>" inside a string would end the script.
        if plain[at] == b'<' {
            text.extend_from_slice(b"\\u003c");
        } else {
            text.push(b'\n');
            text.extend_from_slice(&indent);
        }
    }
    text.extend_from_slice(&plain[start..]);
    Ok(text)
}
