//! The paragraphs of a PDF's page. A page says only where each run of letters goes, so the words,
//! lines and paragraphs are worked out from the gaps. lopdf's own extraction ignores those.

use foldhash::HashMap;
use lopdf::content::{Content, Operation};
use lopdf::{Document, Object, ObjectId};
use unicode_normalization::UnicodeNormalization;

use super::contents::Contents;
use super::pdf_font::Font;
use crate::limits;

/// No more of a page's text is kept than this many runs, or bytes of one run.
const RUNS: usize = 20_000;
const RUN_BYTES: usize = 4000;
const SAVED_STATES: usize = 64;

/// A gap that is wider than this share of the type's size is a space.
const WORD_GAP: f32 = 0.16;
/// Lines that are further apart than this many times the type's size are in different paragraphs.
const PARAGRAPH_GAP: f32 = 1.75;

/// A transformation of the plane, as the six numbers that PDF gives for one.
#[derive(Clone, Copy)]
struct Matrix([f32; 6]);

/// Some text that is drawn in one go. Its place is measured along its line and across it, so that a
/// page on its side is read as any other.
struct Run {
    text: String,
    start: f32,
    end: f32,
    y: f32,
    size: f32,
    /// How far on the page one unit of the text's own reaches.
    scale: f32,
}

/// The settings that a page can save and restore.
#[derive(Clone, Copy)]
struct State<'p> {
    page: Matrix,
    font: Option<&'p Font<'p>>,
    size: f32,
    leading: f32,
    letter_spacing: f32,
}

/// Follows a page's instructions.
struct Pen<'p> {
    fonts: &'p HashMap<Vec<u8>, Font<'p>>,
    state: State<'p>,
    saved: Vec<State<'p>>,
    line: Matrix,
    has_moved: bool,
    runs: Vec<Run>,
}

/// A page that cannot be read has no text.
pub(super) fn read(document: &Document, page: ObjectId, contents: &mut Contents) {
    let limit = limits::PDF_STREAM_BYTES;
    let Ok(instructions) = document.get_page_content_with_limit(page, limit) else {
        return;
    };

    let mut fonts = HashMap::default();
    for (name, font) in document.get_page_fonts(page).unwrap_or_default() {
        fonts.extend(Font::read(document, font).map(|font| (name, font)));
    }

    let mut pen = Pen::new(&fonts);
    for operation in Content::decode_iter(&instructions).map_while(Result::ok) {
        pen.follow(&operation);
        if pen.runs.len() >= RUNS {
            break;
        }
    }
    pen.write_paragraphs(contents);
}

impl<'p> Pen<'p> {
    fn new(fonts: &'p HashMap<Vec<u8>, Font<'p>>) -> Self {
        Self {
            fonts,
            state: State {
                page: Matrix::IDENTITY,
                font: None,
                size: 1.0,
                leading: 0.0,
                letter_spacing: 0.0,
            },
            saved: Vec::new(),
            line: Matrix::IDENTITY,
            has_moved: true,
            runs: Vec::new(),
        }
    }

    fn follow(&mut self, operation: &Operation) {
        let operands = &operation.operands;
        let numbers: Vec<f32> = operands
            .iter()
            .filter_map(|one| one.as_float().ok())
            .collect();

        match (operation.operator.as_str(), &numbers[..]) {
            ("q", _) if self.saved.len() < SAVED_STATES => self.saved.push(self.state),
            ("Q", _) => self.state = self.saved.pop().unwrap_or(self.state),
            ("cm", &[a, b, c, d, e, f]) => {
                self.state.page = Matrix([a, b, c, d, e, f]).then(self.state.page);
            }
            ("BT", _) => self.start_line(Matrix::IDENTITY),
            ("Tm", &[a, b, c, d, e, f]) => self.start_line(Matrix([a, b, c, d, e, f])),
            ("Td", &[x, y]) => self.move_by(x, y),
            ("TD", &[x, y]) => {
                self.state.leading = -y;
                self.move_by(x, y);
            }
            ("TL", &[leading]) => self.state.leading = leading,
            ("Tc", &[spacing]) => self.state.letter_spacing = spacing,
            ("T*", _) => self.move_by(0.0, -self.state.leading),
            ("Tf", &[size]) => {
                let name = operands.first().and_then(|name| name.as_name().ok());
                self.state.font = name.and_then(|name| self.fonts.get(name));
                self.state.size = size;
            }
            ("Tj" | "TJ", _) => self.draw(operands.last()),
            ("'" | "\"", _) => {
                self.move_by(0.0, -self.state.leading);
                self.draw(operands.last());
            }
            _ => {}
        }
    }

    fn move_by(&mut self, x: f32, y: f32) {
        self.start_line(Matrix([1.0, 0.0, 0.0, 1.0, x, y]).then(self.line));
    }

    fn start_line(&mut self, line: Matrix) {
        self.line = line;
        self.has_moved = true;
    }

    fn draw(&mut self, operand: Option<&Object>) {
        let pieces = match operand {
            Some(Object::Array(pieces)) => &pieces[..],
            Some(piece) => std::slice::from_ref(piece),
            None => return,
        };

        let state = self.state;
        if std::mem::take(&mut self.has_moved) {
            self.runs
                .push(Run::at(self.line.then(state.page), state.size));
        }
        let (Some(run), Some(font)) = (self.runs.last_mut(), state.font) else {
            return;
        };

        for piece in pieces {
            if run.text.len() > RUN_BYTES {
                break;
            }

            if let Ok(codes) = piece.as_str() {
                let codes = &codes[..codes.len().min(RUN_BYTES)];
                run.text += &font.text(codes);
                for width in font.widths(codes) {
                    run.end += (width * state.size + state.letter_spacing) * run.scale;
                }
            } else if let Ok(thousandths) = piece.as_float() {
                let gap = -thousandths / 1000.0;
                run.end += gap * state.size * run.scale;
                if gap + state.letter_spacing / state.size > WORD_GAP {
                    run.text.push(' ');
                }
            }
        }
    }

    fn write_paragraphs(&self, contents: &mut Contents) {
        let mut paragraph = String::new();
        let mut last: Option<&Run> = None;
        for run in self.runs.iter().filter(|run| !run.text.is_empty()) {
            match last {
                Some(last) if run.starts_paragraph(last) => {
                    contents.add_paragraph(&std::mem::take(&mut paragraph));
                }
                Some(last) if run.starts_line(last) => end_line(&mut paragraph),
                Some(last) if run.starts_word(last) => paragraph.push(' '),
                _ => {}
            }

            for character in run.text.chars() {
                match character {
                    // These are ligatures, such as "fi" as one character.
                    '\u{fb00}'..='\u{fb06}' => paragraph.extend(character.nfkc()),
                    _ => paragraph.push(character),
                }
            }
            last = Some(run);
        }
        contents.add_paragraph(&paragraph);
    }
}

/// A hyphen at the end of a line may belong to its word, so it stays, with no space after it.
fn end_line(paragraph: &mut String) {
    let before_hyphen = paragraph.strip_suffix('-');
    if !before_hyphen.is_some_and(|before| before.ends_with(char::is_alphabetic)) {
        paragraph.push(' ');
    }
}

impl Run {
    fn at(Matrix([a, b, c, d, x, y]): Matrix, size: f32) -> Self {
        let scale = a.hypot(b);
        let start = (x * a + y * b) / scale;

        Self {
            text: String::new(),
            start,
            end: start,
            y: (y * a - x * b) / scale,
            size: (size * c.hypot(d)).abs(),
            scale,
        }
    }

    fn starts_line(&self, last: &Self) -> bool {
        (self.y - last.y).abs() > self.size.max(last.size) / 2.0
    }

    fn starts_paragraph(&self, last: &Self) -> bool {
        let is_resized = (self.size - last.size).abs() > last.size / 10.0;
        let is_apart = (self.y - last.y).abs() > self.size * PARAGRAPH_GAP;
        let follows_blank_line = last.text.trim().is_empty() && last.start <= self.start;
        self.starts_line(last) && (is_resized || is_apart || follows_blank_line)
    }

    fn starts_word(&self, last: &Self) -> bool {
        self.start - last.end > self.size * WORD_GAP || self.start < last.start - self.size
    }
}

impl Matrix {
    const IDENTITY: Self = Self([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);

    /// This transformation, followed by another.
    fn then(self, Self(next): Self) -> Self {
        let [a, b, c, d, e, f] = self.0;
        Self([
            a * next[0] + b * next[2],
            a * next[1] + b * next[3],
            c * next[0] + d * next[2],
            c * next[1] + d * next[3],
            e * next[0] + f * next[2] + next[4],
            e * next[1] + f * next[3] + next[5],
        ])
    }
}
