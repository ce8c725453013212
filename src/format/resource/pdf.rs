//! PDF documents.

use std::cell::Cell;
use std::io::SeekFrom;

use lopdf::{Dictionary, Document, LoadOptions, Object, ObjectId};

use super::contents::{self, Bytes, Contents, DAMAGED, ENCRYPTED, Reading};
use super::{pdf_text, xmp};
use crate::limits;
use crate::model::Element;

const PAGES_READ: usize = 4;

thread_local! {
    /// How many values the document that is being loaded has had so far. lopdf's filter is a plain
    /// function, which can keep no count of its own.
    static VALUES_LOADED: Cell<usize> = const { Cell::new(0) };
}

pub(super) fn read(input: &mut dyn Bytes, contents: &mut Contents) -> Reading {
    contents.is_of_type("application/pdf");

    let document = load(input)?;
    let catalogue = document.catalog().map_err(|_| DAMAGED)?;

    // XMP has translations and lists of authors, so it comes first. If it is faulty, the properties
    // mostly say the same.
    if let Ok(stream) = catalogue
        .get_deref(b"Metadata", &document)
        .and_then(Object::as_stream)
        && let Ok(packet) = stream.get_plain_content_with_limit(limits::PDF_STREAM_BYTES)
    {
        xmp::read(&packet, contents).ok();
    }
    read_properties(&document, catalogue, contents);

    for page in document.page_iter().take(PAGES_READ) {
        if contents.wants_text() {
            pdf_text::read(&document, page, contents);
        }
    }
    Ok(())
}

fn load(input: &mut dyn Bytes) -> Reading<Document> {
    let size = input.seek(SeekFrom::End(0)).map_err(contents::unreadable)?;
    if size > limits::PDF_BYTES as u64 {
        return Err(contents::too_large("it", limits::PDF_BYTES));
    }
    input.rewind().map_err(contents::unreadable)?;
    let bytes = contents::head(input, limits::PDF_BYTES)?;

    // If the table of objects leads to no page, a search of the whole file may.
    let document = parse(&bytes, false)?;
    if document.page_iter().next().is_some() {
        return Ok(document);
    }
    Ok(parse(&bytes, true).unwrap_or(document))
}

fn parse(bytes: &[u8], force_reconstruct: bool) -> Reading<Document> {
    let options = LoadOptions {
        filter: Some(keep_if_needed),
        max_decompressed_size: Some(limits::PDF_STREAM_BYTES),
        force_reconstruct,
        ..LoadOptions::default()
    };

    VALUES_LOADED.set(0);
    let loaded = Document::load_mem_with_options(bytes, options);
    if VALUES_LOADED.get() > limits::PDF_VALUES {
        return Err(limits::too_many_pdf_values());
    }

    match loaded {
        Ok(document) if !document.is_encrypted() => Ok(document),
        Ok(_) | Err(lopdf::Error::InvalidPassword | lopdf::Error::Decryption(_)) => {
            Err(ENCRYPTED.to_owned())
        }
        Err(_) => Err(DAMAGED.to_owned()),
    }
}

/// Pictures, links and the tags for screen readers are most of a large document, and are not read.
fn keep_if_needed(id: ObjectId, object: &mut Object) -> Option<(ObjectId, Object)> {
    let is_needless = match &*object {
        Object::Stream(stream) => stream.dict.has(b"Width") && stream.dict.has(b"Height"),
        Object::Dictionary(entries) => {
            entries.has(b"Rect") || (entries.has(b"S") && entries.has(b"P"))
        }
        _ => false,
    };
    if is_needless {
        return None;
    }

    let loaded = VALUES_LOADED.get() + values_in(object);
    VALUES_LOADED.set(loaded);
    (loaded <= limits::PDF_VALUES).then(|| (id, object.clone()))
}

/// A long string counts for as many values as would take its room.
fn values_in(object: &Object) -> usize {
    1 + match object {
        Object::Array(items) => items.iter().map(values_in).sum(),
        Object::Dictionary(entries) => entries.iter().map(|(_, value)| values_in(value)).sum(),
        Object::String(bytes, _) | Object::Name(bytes) => bytes.len() / size_of::<Object>(),
        _ => 0,
    }
}

fn read_properties(document: &Document, catalogue: &Dictionary, contents: &mut Contents) {
    let text = |dictionary: &Dictionary, key: &[u8]| {
        let value = dictionary.get_deref(key, document);
        value.ok().and_then(decode).unwrap_or_default()
    };

    let mut part = contents.part("the document's properties");
    part.state(Element::LANGUAGE, &text(catalogue, b"Lang"));

    if let Ok(info) = document
        .trailer
        .get_deref(b"Info", document)
        .and_then(Object::as_dict)
    {
        part.state(Element::TITLE, &text(info, b"Title"));
        part.state(Element::DESCRIPTION, &text(info, b"Subject"));
        part.state_keywords(&text(info, b"Keywords"));
        part.state(Element::CONTRIBUTOR, &text(info, b"Author"));
        part.state(
            Element::DATE,
            &day(&text(info, b"CreationDate")).unwrap_or_default(),
        );
    }
}

/// Many programs write UTF-8 without the mark that the standard asks for.
fn decode(value: &Object) -> Option<String> {
    match str::from_utf8(value.as_str().ok()?) {
        Ok(text) => Some(text.trim_start_matches('\u{feff}').to_owned()),
        Err(_) => lopdf::decode_text_string(value).ok(),
    }
}

/// The day of a date such as `D:20080915103000+01'00'`.
fn day(date: &str) -> Option<String> {
    let digits = date.strip_prefix("D:").unwrap_or(date);
    let [year, month, day] = [0..4, 4..6, 6..8].map(|range| digits.get(range));
    Some(format!("{}-{}-{}", year?, month?, day?))
}
