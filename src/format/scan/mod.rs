//! Finds LOM and Dublin Core records wherever they sit in an XML document, holding one in memory at a time.

mod piece;
mod wrapper;

use std::io::Read;

use piece::{Context, Open, Piece};
use wrapper::{Response, Statement};

use super::{Document, Found, Incoming, Problem, Sink};
use crate::error::{Result, describe};
use crate::model::{Element, Note, NoteKind, Record};
use crate::syntax::xml::{self, Cause, Fault, Window, unclosed};
use crate::text::phrase;

/// What a document was, apart from the records in it.
#[derive(Default)]
pub(crate) struct Scanned {
    /// The local name of the first element. None if the document is not XML.
    pub(crate) root: Option<String>,
    /// The addresses of the metadata files that a manifest names, with their lines.
    pub(crate) side_files: Vec<(String, u64)>,
    /// The first fault outside any record.
    pub(crate) fault: Option<Problem>,
    pub(crate) is_blank: bool,
}

pub(crate) fn scan(input: impl Read, document: &Document, sink: Sink) -> Result<Scanned> {
    let mut input = input;
    Scanner::new(&mut input, document, sink).run()
}

struct Scanner<'a> {
    window: Window<&'a mut dyn Read>,
    document: &'a Document,
    sink: Sink<'a>,
    context: Context,
    response: Response,
    scanned: Scanned,
    /// Set once a refusal has said that the document ends early.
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
        let start = self
            .window
            .rest()
            .trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        self.scanned.is_blank = start.is_empty() && !self.window.has_more();
        let mut is_first = true;
        while !self.window.rest().is_empty() || self.window.grow() {
            self.step(is_first)?;
            is_first = false;
        }
        self.conclude()
    }

    fn step(&mut self, is_first: bool) -> Result<()> {
        let line = self.line_at(0);
        let (piece, length) = match self
            .window
            .parse(|text, has_more| self.context.piece(text, has_more, line))
        {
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
            Piece::Statement(statement) => self.take_statement(statement, line)?,
            Piece::Start { open, is_empty } => self.start(open, is_empty),
            Piece::End(name) => self.end(&name, line),
            Piece::PackedXml(text) => self.take_packed(&text, line)?,
            Piece::Declaration => self.has_late_declaration |= !is_first,
            Piece::Nothing => {}
        }
        Ok(())
    }

    fn line_at(&self, offset: usize) -> u64 {
        self.window.line_at(offset) + self.packed_at.map_or(0, |line| line - 1)
    }

    fn take_record(
        &mut self,
        record: Record,
        mut notes: Vec<Note>,
        is_ascii: bool,
        line: u64,
    ) -> Result<()> {
        self.response.found_record();
        let declaration =
            "the XML declaration is not at the very start of the file, and was passed over";
        let remarks = self
            .window
            .remark()
            .filter(|_| !is_ascii)
            .into_iter()
            .chain(self.has_late_declaration.then_some(declaration));
        notes
            .extend(remarks.map(|remark| Note::new(NoteKind::Repaired, Element::ROOT, "", remark)));
        if record.root.is_empty() {
            (self.sink)(Found::Warning(
                self.document.problem(Some(line), "the record is empty"),
            ))?;
        }
        let incoming = Incoming::new(record, notes, self.document, Some(line));
        (self.sink)(Found::Record(Incoming {
            oai_identifier: self.response.oai_identifier.take(),
            ..incoming
        }))
    }

    fn take_statement(&mut self, statement: Statement, line: u64) -> Result<()> {
        match statement {
            Statement::Header {
                is_deleted: true,
                identifier,
            } => (self.sink)(Found::Deletion(identifier))?,
            Statement::Header { identifier, .. } => self.response.oai_identifier = identifier,
            Statement::Error(cause) => {
                (self.sink)(Found::Refusal(self.document.problem(Some(line), cause)))?
            }
            Statement::MoreToFetch(is_so) => {
                self.response.note_more_to_fetch(is_so.then_some(line))
            }
            Statement::SideFile(address)
                if address.is_empty() || !self.context.is_in("manifest") => {}
            Statement::SideFile(address) => {
                let bases = self
                    .context
                    .open
                    .iter()
                    .filter_map(|open| open.base.as_deref());
                let folders = bases.map(|base| format!("{}/", base.trim_end_matches('/')));
                self.scanned
                    .side_files
                    .push((folders.chain([address]).collect(), line));
            }
        }
        Ok(())
    }

    /// SRU can send a record as escaped text.
    fn take_packed(&mut self, text: &str, line: u64) -> Result<()> {
        if self.packed_at.is_none() {
            let mut input = text.as_bytes();
            let mut inner = Scanner::new(&mut input, self.document, &mut *self.sink);
            inner.packed_at = Some(line);
            inner.response.oai_identifier = self.response.oai_identifier.take();
            self.scanned.fault = self.scanned.fault.take().or(inner.run()?.fault);
        }
        Ok(())
    }

    fn start(&mut self, open: Open, is_empty: bool) {
        let (_, name) = xml::split_name(&open.name);
        self.scanned.root.get_or_insert_with(|| name.to_owned());
        self.response
            .open(name, self.context.ancestors(), open.line);
        if name.eq_ignore_ascii_case("general")
            && !is_empty
            && self.context.ancestors().all(|name| name != "itemRecord")
        {
            self.stray_category.get_or_insert(open.line);
        }
        if is_empty {
            self.context.scope.truncate(open.outer_scope)
        } else {
            self.context.open.push(open)
        }
    }

    fn end(&mut self, name: &str, line: u64) {
        let position = self.context.open.iter().rposition(|open| open.name == name);
        match self.context.open.last() {
            Some(last) if last.name == name => {}
            Some(last) => self.note_fault(line, unclosed(&last.name, last.line, name)),
            None => self.note_fault(
                line,
                format!("</{}> closes nothing", phrase::shortened(name, 40)),
            ),
        }
        if let Some(position) = position {
            self.context
                .scope
                .truncate(self.context.open[position].outer_scope);
            self.context.open.truncate(position);
            self.response
                .close(xml::split_name(name).1, self.context.is_in("record"));
        }
    }

    fn note_fault(&mut self, line: u64, cause: String) {
        self.scanned
            .fault
            .get_or_insert_with(|| self.document.problem(Some(line), cause));
    }

    /// Reports a fault and moves to where reading can go on.
    fn recover(&mut self, fault: Fault) -> Result<()> {
        let record = self.context.record.take();
        let is_unfinished = matches!(fault.cause, Cause::Unfinished);
        let (line, cause) = self.explain(fault, if record.is_some() { "record" } else { "tag" });
        self.window
            .advance(self.window.rest().ceil_char_boundary(1));
        let Some(name) = record else {
            self.note_fault(line, cause);
            // Nothing can be trusted inside a comment or tag that never ends.
            while is_unfinished && (!self.window.rest().is_empty() || self.window.grow()) {
                self.window.advance(self.window.rest().len());
            }
            return Ok(());
        };
        self.response.found_record();
        self.window.seek_tag(&name);
        self.is_cut_short = self.window.rest().is_empty();
        if self.window.rest().starts_with("</") {
            self.window.advance("</".len());
        }
        (self.sink)(Found::Refusal(self.document.problem(Some(line), cause)))
    }

    fn explain(&self, fault: Fault, thing: &str) -> (u64, String) {
        let line = self.line_at(fault.offset);
        match fault.cause {
            Cause::Other(cause) => (line, cause),
            Cause::Unclosed { name, start, found } => {
                (line, unclosed(&name, self.line_at(start), &found))
            }
            Cause::Unfinished if self.window.has_more() => {
                (self.line_at(0), crate::limits::too_large(thing))
            }
            Cause::Unfinished
                if fault.offset < self.window.rest().len()
                    && self.window.rest()[fault.offset..].contains('>') =>
            {
                (
                    line,
                    "a quotation mark, comment or CDATA section that starts here is never closed"
                        .to_owned(),
                )
            }
            Cause::Unfinished => (
                line,
                format!(
                    "the file ends in the middle of the {thing} that starts on line {}",
                    self.line_at(0)
                ),
            ),
        }
    }

    fn conclude(mut self) -> Result<Scanned> {
        let line = self.line_at(0);
        if let Some(failure) = self.window.failure() {
            self.scanned.fault = Some(
                self.document
                    .problem(None, format!("it cannot be read: {}", describe(failure))),
            );
        } else if let Some(open) = self.context.open.last().filter(|_| !self.is_cut_short) {
            let cause = format!(
                "the file ends before <{}> of line {} is closed, so it may be cut short",
                open.name, open.line
            );
            self.note_fault(line, cause);
        }
        let stray = self.stray_category.map(|line| {
            Found::Warning(self.document.problem(
                Some(line),
                "<general> looks like LOM, but is in no <lom> and was not read",
            ))
        });
        self.response
            .conclusions(self.document)
            .into_iter()
            .chain(stray)
            .try_for_each(self.sink)?;
        Ok(self.scanned)
    }
}
