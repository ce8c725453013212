//! How a workbook looks: its colours, its notes and the heights of its rows.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Note};

use super::importance::Importance;
use crate::check::Severity;

const NAVY: Color = Color::RGB(0x1f4e8c);
const SLATE: Color = Color::RGB(0x66707e);
const RULE: Color = Color::RGB(0xd5dae1);

/// The room that a cell's indent takes, in characters.
pub(super) const INDENT: usize = 2;
/// A row is no taller than this many lines, so that a screen has several records.
const MOST_LINES: usize = 4;
const LINE_PIXELS: u32 = 20;
const MARGIN_PIXELS: u32 = 4;
const NOTE_PIXELS: u32 = 380;
const NOTE_CHARACTERS: usize = 52;

/// The formats of the cells of records.
pub(super) struct Styles {
    pub(super) plain: Format,
    /// For `id` and `revision`.
    pub(super) key: Format,
    title: Format,
    warning: Format,
    error: Format,
}

impl Styles {
    pub(super) fn new() -> Self {
        // The text format stops Excel from turning 7-11 into a date. A fill would hide the grid,
        // so the cells have borders of their own.
        let plain = wrapped()
            .set_num_format("@")
            .set_border(FormatBorder::Thin)
            .set_border_color(RULE);

        Self {
            key: plain.clone().set_font_color(SLATE),
            title: plain.clone().set_bold(),
            warning: plain.clone().set_background_color(Color::RGB(0xfff8e1)),
            error: plain.clone().set_background_color(Color::RGB(0xfbdcd8)),
            plain,
        }
    }

    /// The format of a cell whose gravest finding has this severity. With none, the cell takes its
    /// column's, which is much faster to write.
    pub(super) fn cell(
        &self,
        importance: Importance,
        severity: Option<Severity>,
    ) -> Option<&Format> {
        match severity {
            Some(Severity::Error) => Some(&self.error),
            Some(_) => Some(&self.warning),
            None if importance == Importance::Title => Some(&self.title),
            None => None,
        }
    }
}

pub(super) fn wrapped() -> Format {
    Format::new()
        .set_text_wrap()
        .set_align(FormatAlign::Top)
        .set_align(FormatAlign::Left)
        .set_indent(1)
}

/// The headings of the columns that matter are blue, and the others grey.
pub(super) fn heading(importance: Importance) -> Format {
    let colour = if importance <= Importance::Common {
        NAVY
    } else {
        SLATE
    };

    Format::new()
        .set_bold()
        .set_align(FormatAlign::VerticalCenter)
        .set_align(FormatAlign::Left)
        .set_indent(1)
        .set_font_color(Color::White)
        .set_background_color(colour)
}

pub(super) fn note(text: &str) -> Note {
    let lines = lines_of(text, NOTE_CHARACTERS) as u32;

    Note::new(text)
        .add_author_prefix(false)
        .set_width(NOTE_PIXELS)
        .set_height((lines + 1) * LINE_PIXELS)
}

/// The height of a row of records whose longest cell takes so many lines.
pub(super) fn row_pixels(lines: usize) -> u32 {
    lines.clamp(1, MOST_LINES) as u32 * LINE_PIXELS + MARGIN_PIXELS
}

/// About how many lines a text takes, when it is wrapped at `width` characters.
pub(super) fn lines_of(text: &str, width: usize) -> usize {
    let lines_in = |paragraph: &str| paragraph.chars().count().div_ceil(width).max(1);
    text.lines().map(lines_in).sum()
}
