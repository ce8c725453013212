//! Finds LOM, Dublin Core and MARC records wherever they sit in an XML document, holding one in
//! memory at a time.

mod piece;
mod wrapper;

use std::io::Read;

pub(super) use piece::has_too_many_values;
use piece::{Context, Open, Piece};
use wrapper::{Message, Response};

use super::{Document, Found, Incoming, Problem, Sink};
use crate::error::{Result, describe};
use crate::limits;
use crate::model::{Element, Note, NoteKind, Record};
use crate::syntax::xml::{self, Cause, Fault, Window, unclosed};

/// What a document was, apart from the records in it.
#[derive(Default)]
pub(crate) struct Scanned {
    /// The local name of the first element. A document that is not XML has none.
    pub(crate) root: Option<String>,
    pub(crate) side_files: Vec<SideFile>,
    /// The first fault outside any record.
    pub(crate) fault: Option<Problem>,
    pub(crate) is_blank: bool,
}

/// A metadata file that a manifest names.
pub(crate) struct SideFile {
    /// The file's address, relative to the manifest.
    pub(crate) address: String,
    /// The line of the manifest that names it.
    pub(crate) line: u64,
}

/// Gives `sink` each record in a document, and each problem with one.
pub(crate) fn scan(input: &mut dyn Read, document: &Document, sink: Sink) -> Result<Scanned> {
    Scanner::new(input, document, sink).run()
}

/// The state of one pass through a document.
struct Scanner<'a> {
    window: Window<&'a mut dyn Read>,
    document: &'a Document,
    sink: Sink<'a>,
    context: Context,
    response: Response,
    scanned: Scanned,
    /// Whether a refusal has already said that the document ends early.
    is_cut_short: bool,
    has_late_declaration: bool,
    /// The line of the first LOM category that is in no record.
    stray_category: Option<u64>,
    /// For XML that was packed as text into another document, the line where it starts there.
    packed_at: Option<u64>,
}

impl<'a> Scanner<'a> {
    fn new(input: &'a mut dyn Read, document: &'a Document, sink: Sink<'a>) -> Self {
        Self {
            window: Window::new(input),
            document,
            sink,
            context: Context::default(),
            response: Response::default(),
            scanned: Scanned::default(),
            is_cut_short: false,
            has_late_declaration: false,
            stray_category: None,
            packed_at: None,
        }
    }

    fn run(mut self) -> Result<Scanned> {
        self.window.grow();
        let is_space = |character: char| character.is_whitespace() || character == '\u{feff}';
        self.scanned.is_blank = !self.window.has_more() && self.window.rest().chars().all(is_space);

        let mut is_first = true;
        while self.window.fill() {
            self.step(is_first)?;
            is_first = false;
        }
        self.conclude()
    }

    /// Reads the next piece and acts on it.
    fn step(&mut self, is_first: bool) -> Result<()> {
        let line = self.line_at(0);
        let parsed = self
            .window
            .parse(|text, has_more| self.context.piece(text, has_more, line));
        let (piece, length) = match parsed {
            Ok(piece) => piece,
            Err(fault) => return self.recover(fault),
        };
        self.window.advance(length);

        match piece {
            Piece::Record {
                record,
                notes,
                is_ascii,
            } => self.take_record(record, notes, is_ascii, line)?,
            Piece::Message(message) => self.take_message(message, line)?,
            Piece::Start { open, is_empty } => self.start(open, is_empty),
            Piece::End(name) => self.end(&name, line),
            Piece::PackedXml(text) => self.take_packed(&text, line)?,
            Piece::Declaration if !is_first => self.has_late_declaration = true,
            Piece::Declaration | Piece::Nothing => {}
        }
        Ok(())
    }

    fn line_at(&self, offset: usize) -> u64 {
        let lines_before = self.packed_at.map_or(0, |line| line - 1);
        lines_before + self.window.line_at(offset)
    }

    fn take_record(
        &mut self,
        record: Record,
        mut notes: Vec<Note>,
        is_ascii: bool,
        line: u64,
    ) -> Result<()> {
        self.response.found_record();

        let repair = |message: &str| Note::new(NoteKind::Repaired, Element::ROOT, "", message);
        if !is_ascii && let Some(remark) = self.window.remark() {
            notes.push(repair(remark));
        }
        if self.has_late_declaration {
            notes.push(repair(
                "the XML declaration is not at the very start of the file, and was passed over",
            ));
        }

        if record.root.is_empty() {
            self.warn(line, "the record is empty")?;
        }

        let mut incoming = Incoming::new(record, notes, self.document, Some(line));
        incoming.oai_identifier = self.response.oai_identifier.take();
        (self.sink)(Found::Record(incoming))
    }

    fn take_message(&mut self, message: Message, line: u64) -> Result<()> {
        match message {
            Message::Header(identifier) => self.response.oai_identifier = identifier,
            Message::Deletion(identifier) => (self.sink)(Found::Deletion(identifier))?,
            Message::Error(cause) => self.refuse(line, cause)?,
            Message::MoreToFetch => self.response.more_to_fetch = Some(line),
            Message::LastPage => self.response.more_to_fetch = None,
            Message::SideFile(address) => self.take_side_file(&address, line),
        }
        Ok(())
    }

    fn take_side_file(&mut self, location: &str, line: u64) {
        if location.is_empty() || !self.context.is_in("manifest") {
            return;
        }

        let mut address = String::new();
        for open in &self.context.open {
            if let Some(base) = &open.base {
                address.extend([base.trim_end_matches('/'), "/"]);
            }
        }
        address.push_str(location);

        self.scanned.side_files.push(SideFile { address, line });
    }

    /// SRU can send a record as escaped text. Text within that text is not unpacked again.
    fn take_packed(&mut self, text: &str, line: u64) -> Result<()> {
        if self.packed_at.is_some() {
            return Ok(());
        }

        let mut input = text.as_bytes();
        let mut inner = Scanner::new(&mut input, self.document, &mut *self.sink);
        inner.packed_at = Some(line);
        inner.response.oai_identifier = self.response.oai_identifier.take();

        if let Some(fault) = inner.run()?.fault {
            self.scanned.fault.get_or_insert(fault);
        }
        Ok(())
    }

    fn start(&mut self, open: Open, is_empty: bool) {
        let (_, name) = xml::split_name(&open.name);
        self.scanned.root.get_or_insert_with(|| name.to_owned());
        self.response
            .open(name, self.context.ancestors(), open.line);

        if is_empty {
            self.context.scope.truncate(open.outer_scope);
            return;
        }

        // An `itemRecord` has a `general` of its own, which is not LOM's.
        if name.eq_ignore_ascii_case("general") && !self.context.is_in("itemRecord") {
            self.stray_category.get_or_insert(open.line);
        }
        self.context.open.push(open);
    }

    fn end(&mut self, name: &str, line: u64) {
        match self.context.open.last() {
            Some(last) if last.name == name => {}
            Some(last) => self.note_fault(line, unclosed(&last.name, last.line, name)),
            None => self.note_fault(line, format!("</{}> closes nothing", xml::in_message(name))),
        }

        if self.context.close(name) {
            let (_, local_name) = xml::split_name(name);
            let is_within_record = self.context.is_in("record");
            self.response.close(local_name, is_within_record);
        }
    }

    fn note_fault(&mut self, line: u64, cause: String) {
        if self.scanned.fault.is_none() {
            self.scanned.fault = Some(self.document.problem(Some(line), cause));
        }
    }

    fn refuse(&mut self, line: u64, cause: String) -> Result<()> {
        (self.sink)(Found::Refusal(self.document.problem(Some(line), cause)))
    }

    fn warn(&mut self, line: u64, cause: &str) -> Result<()> {
        (self.sink)(Found::Warning(self.document.problem(Some(line), cause)))
    }

    /// Reports a fault and moves to where reading can go on.
    fn recover(&mut self, fault: Fault) -> Result<()> {
        let record_tag = self.context.record.take();
        let is_unfinished = fault.is_unfinished();
        let thing = if record_tag.is_some() {
            "record"
        } else {
            "tag"
        };
        let (line, cause) = self.explain(fault, thing);

        let first_character = self.window.rest().ceil_char_boundary(1);
        self.window.advance(first_character);

        if let Some(name) = record_tag {
            self.skip_record(&name);
            return self.refuse(line, cause);
        }

        // Nothing can be trusted inside a comment or tag that never ends.
        if is_unfinished {
            self.window.skip_all();
        }
        self.note_fault(line, cause);
        Ok(())
    }

    /// Moves into the end tag of a broken record, or to the start of the next if it has none.
    fn skip_record(&mut self, name: &str) {
        self.response.found_record();
        self.window.seek_tag(name);
        self.is_cut_short = self.window.rest().is_empty();

        if self.window.rest().starts_with("</") {
            self.window.advance("</".len());
        }
    }

    /// The line and the cause of a fault in the `thing` that the window starts with.
    fn explain(&self, fault: Fault, thing: &str) -> (u64, String) {
        let line = self.line_at(fault.offset);
        let first_line = self.line_at(0);
        let after_fault = &self.window.rest()[fault.offset..];

        let cause = match fault.cause {
            Cause::Other(cause) => cause,
            Cause::Unclosed { name, start, found } => unclosed(&name, self.line_at(start), &found),
            Cause::Unfinished if self.window.has_more() => {
                return (first_line, limits::too_large(thing));
            }
            Cause::Unfinished if after_fault.contains('>') => {
                "a quotation mark, comment or CDATA section that starts here is never closed".into()
            }
            Cause::Unfinished => format!(
                "the file ends in the middle of the {thing} that starts on line {first_line}"
            ),
        };
        (line, cause)
    }

    fn conclude(mut self) -> Result<Scanned> {
        if let Some(failure) = self.window.failure() {
            let cause = format!("it cannot be read: {}", describe(failure));
            self.scanned.fault = Some(self.document.problem(None, cause));
        } else if let Some(open) = self.context.open.last()
            && !self.is_cut_short
        {
            let cause = format!(
                "the file ends before <{}> of line {} is closed, so it may be cut short",
                open.name, open.line
            );
            self.note_fault(self.line_at(0), cause);
        }

        for found in self.response.conclusions(self.document) {
            (self.sink)(found)?;
        }
        if let Some(line) = self.stray_category {
            let cause = "<general> looks like LOM, but is in no <lom> and was not read";
            self.warn(line, cause)?;
        }
        Ok(self.scanned)
    }
}
