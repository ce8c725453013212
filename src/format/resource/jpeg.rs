//! JPEG pictures, by their XMP, IPTC and Exif data. Where a picture was taken is never read.

use encoding_rs::{MACINTOSH, WINDOWS_1252};
use exif::{Exif, In, Tag, Value};

use super::contents::{self, Bytes, Contents, DAMAGED, Reading};
use super::xmp;
use crate::model::Element;

/// The metadata comes before the picture, and within this much of the start.
const HEAD_BYTES: usize = 4 << 20;

const XMP_MARK: &[u8] = b"http://ns.adobe.com/xap/1.0/\0";
const EXIF_MARK: &[u8] = b"Exif\0\0";
const PHOTOSHOP_MARK: &[u8] = b"Photoshop 3.0\0";
/// The start of the one of Photoshop's resources that holds IPTC data.
const IPTC_MARK: &[u8] = b"8BIM\x04\x04";

const START_OF_SCAN: u8 = 0xda;
const EXIF_PART: &str = "the picture's Exif data";

pub(super) fn read(input: &mut dyn Bytes, contents: &mut Contents) -> Reading {
    contents.is_of_type("image/jpeg");

    let head = contents::head(input, HEAD_BYTES)?;
    let (segments, is_whole) = segments(&head);
    let marked = |mark| {
        segments
            .iter()
            .find_map(|segment| segment.strip_prefix(mark))
    };

    let exif = marked(EXIF_MARK).and_then(|data| exif::Reader::new().read_raw(data.to_vec()).ok());
    let tag = |tag| {
        exif.as_ref()
            .and_then(|exif| exif_text(exif, tag))
            .unwrap_or_default()
    };

    // The camera knows best when a picture was taken. For all else, Exif comes last.
    let taken = tag(Tag::DateTimeOriginal).replacen(':', "-", 2);
    contents.part(EXIF_PART).state(Element::DATE, &taken);

    let result = marked(XMP_MARK).map_or(Ok(()), |packet| xmp::read(packet, contents));
    if let Some(datasets) = marked(PHOTOSHOP_MARK).and_then(iptc_datasets) {
        read_iptc(datasets, contents);
    }

    let mut part = contents.part(EXIF_PART);
    part.state(Element::DESCRIPTION, &tag(Tag::ImageDescription));
    part.state(Element::CONTRIBUTOR, &tag(Tag::Artist));
    part.state(Element::RIGHTS, &tag(Tag::Copyright));

    if !is_whole && head.len() < HEAD_BYTES {
        return Err(DAMAGED.to_owned());
    }
    result
}

/// The content of each segment before the picture itself, and whether the picture was reached.
fn segments(file: &[u8]) -> (Vec<&[u8]>, bool) {
    let mut segments = Vec::new();
    let mut rest = file.get(2..).unwrap_or_default();

    loop {
        match *rest {
            [0xff, START_OF_SCAN, ..] => return (segments, true),
            [0xff, 0xff, ..] => rest = &rest[1..],
            [0xff, _, high, low, ..] => {
                let end = 2 + usize::from(u16::from_be_bytes([high, low]));
                let Some(segment) = rest.get(4..end) else {
                    return (segments, false);
                };
                segments.push(segment);
                rest = &rest[end..];
            }
            _ => return (segments, false),
        }
    }
}

fn exif_text(exif: &Exif, tag: Tag) -> Option<String> {
    match &exif.get_field(tag, In::PRIMARY)?.value {
        Value::Ascii(strings) => Some(text(strings.first()?)),
        _ => None,
    }
}

fn iptc_datasets(resources: &[u8]) -> Option<&[u8]> {
    let start = memchr::memmem::find(resources, IPTC_MARK)? + IPTC_MARK.len();
    let resource = &resources[start..];

    // A name comes first: its length in one byte, then itself, padded to an even number of bytes.
    let name_bytes = (1 + usize::from(*resource.first()?)).next_multiple_of(2);
    let (length, data) = resource.get(name_bytes..)?.split_first_chunk()?;
    data.get(..u32::from_be_bytes(*length) as usize)
}

/// The numbers are those of IPTC's Information Interchange Model, version 4.
fn read_iptc(mut datasets: &[u8], contents: &mut Contents) {
    let mut part = contents.part("the picture's IPTC data");

    while let [0x1c, record, number, high, low, ref rest @ ..] = *datasets
        && let Some((value, after)) = rest.split_at_checked(u16::from_be_bytes([high, low]).into())
    {
        datasets = after;
        let element = match (record, number) {
            (2, 5) => Element::TITLE,
            (2, 25) => Element::KEYWORD,
            (2, 80) => Element::CONTRIBUTOR,
            (2, 116) => Element::RIGHTS,
            (2, 120) => Element::DESCRIPTION,
            _ => continue,
        };
        part.state(element, &text(value));
    }
}

/// Neither Exif nor IPTC need say what its encoding is. The old Macintosh has its accented letters
/// where Windows has punctuation and rare letters, and Windows has them from 0xC0 on.
fn text(bytes: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }

    let is_macintosh_letter = |byte: &u8| matches!(byte, 0x80..=0x84 | 0x86..=0x90 | 0x9a..=0x9f);
    let is_macintosh =
        bytes.iter().any(is_macintosh_letter) && bytes.iter().all(|byte| *byte < 0xc0);
    let encoding = if is_macintosh {
        MACINTOSH
    } else {
        WINDOWS_1252
    };
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}
