//! What is needed of a PDF's font to read its text: its characters and their widths.

use foldhash::HashMap;
use lopdf::{Dictionary, Document, Encoding, Object};

use crate::limits;

/// The width that is assumed if a font gives none, in thousandths of the type's size.
const USUAL_WIDTH: f32 = 520.0;
/// The most codes that a font can have.
const CODES: usize = 1 << 16;

/// A font of one page.
pub(super) struct Font<'d> {
    encoding: Encoding<'d>,
    /// How many bytes stand for one character.
    code_bytes: usize,
    widths: HashMap<usize, f32>,
    other_width: f32,
}

impl<'d> Font<'d> {
    pub(super) fn read(document: &'d Document, entries: &'d Dictionary) -> Option<Self> {
        let encoding = entries.get_font_encoding_with_limit(document, limits::PDF_STREAM_BYTES);
        let mut font = Self {
            encoding: encoding.ok()?,
            code_bytes: 1,
            widths: HashMap::default(),
            other_width: USUAL_WIDTH,
        };

        let descendant = list(document, entries, b"DescendantFonts").next();
        if let Some(inner) = descendant.and_then(|inner| inner.as_dict().ok()) {
            font.code_bytes = 2;
            font.other_width = inner
                .get(b"DW")
                .and_then(Object::as_float)
                .unwrap_or(1000.0);
            font.read_ranges(list(document, inner, b"W"));
        } else if let Some(first) = entries.get(b"FirstChar").ok().and_then(code) {
            // A font that is drawn by the page itself has units of its own.
            let unit = list(document, entries, b"FontMatrix").next();
            let scale = unit
                .and_then(|unit| unit.as_float().ok())
                .map_or(1.0, |unit| unit * 1000.0);

            let widths = list(document, entries, b"Widths").map(|one| scale * width(one));
            font.widths.extend((first..CODES).zip(widths));
        }
        Some(font)
    }

    pub(super) fn text(&self, codes: &[u8]) -> String {
        self.encoding.bytes_to_string(codes).unwrap_or_default()
    }

    /// The width of each character, as a share of the type's size.
    pub(super) fn widths(&self, codes: &[u8]) -> impl Iterator<Item = f32> {
        codes.chunks(self.code_bytes).map(|bytes| {
            let code = bytes
                .iter()
                .fold(0, |code, byte| code << 8 | usize::from(*byte));
            self.widths.get(&code).unwrap_or(&self.other_width) / 1000.0
        })
    }

    /// A range is a first code and a list of widths, or a first code, a last code and one width.
    fn read_ranges(&mut self, mut items: impl Iterator<Item = &'d Object>) {
        let mut room = CODES;

        while let Some(first) = items.next().and_then(code)
            && let Some(second) = items.next()
        {
            let widths = match (second.as_array(), code(second)) {
                (Ok(widths), _) => widths.iter().take(room).map(width).collect(),
                (_, Some(last)) => {
                    let count = (last + 1).saturating_sub(first).min(room);
                    vec![items.next().map_or(0.0, width); count]
                }
                _ => return,
            };
            room -= widths.len();
            self.widths.extend((first..).zip(widths));
        }
    }
}

/// The items of the array under a key, with references followed.
fn list<'d>(
    document: &'d Document,
    entries: &'d Dictionary,
    key: &[u8],
) -> impl Iterator<Item = &'d Object> + use<'d> {
    let items = entries.get_deref(key, document).and_then(Object::as_array);
    let items = items.map_or(&[][..], Vec::as_slice).iter();
    items.map(|item| {
        document
            .dereference(item)
            .map_or(item, |(_, target)| target)
    })
}

fn code(number: &Object) -> Option<usize> {
    u16::try_from(number.as_i64().ok()?).ok().map(usize::from)
}

fn width(number: &Object) -> f32 {
    number.as_float().unwrap_or(0.0)
}
