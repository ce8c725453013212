//! The part of a document that is in memory. It moves forward, and grows only to hold one record.

use std::io::{self, Read};

use super::{Fault, WHITE_SPACE};
use crate::limits;
use crate::syntax::decode::Decoder;

/// Decoded text, of which the start has been read and the end may be still to come.
pub(crate) struct Window<R> {
    decoder: Decoder<R>,
    text: String,
    /// Where the unread text starts.
    start: usize,
    /// The line on which the unread text starts.
    line: u64,
    has_more: bool,
    failure: Option<io::Error>,
}

impl<R: Read> Window<R> {
    pub(crate) fn new(input: R) -> Self {
        Self {
            decoder: Decoder::new(input),
            text: String::new(),
            start: 0,
            line: 1,
            has_more: true,
            failure: None,
        }
    }

    /// The unread text.
    pub(crate) fn rest(&self) -> &str {
        &self.text[self.start..]
    }

    /// Whether the document goes on after the window.
    pub(crate) fn has_more(&self) -> bool {
        self.has_more
    }

    /// Why the document ended early, if it did.
    pub(crate) fn failure(&self) -> Option<&io::Error> {
        self.failure.as_ref()
    }

    /// What the decoder has to say about the encoding.
    pub(crate) fn remark(&self) -> Option<&str> {
        self.decoder.remark()
    }

    /// The line of an offset in the unread text.
    pub(crate) fn line_at(&self, offset: usize) -> u64 {
        let bytes = self.rest().as_bytes();
        let before = &bytes[..offset];

        let line_feeds = memchr::memchr_iter(b'\n', before).count();
        let lone_returns = memchr::memchr_iter(b'\r', before)
            .filter(|at| bytes.get(at + 1).is_some_and(|next| *next != b'\n'))
            .count();

        self.line + (line_feeds + lone_returns) as u64
    }

    pub(crate) fn advance(&mut self, length: usize) {
        self.line = self.line_at(length);
        self.start += length;
    }

    /// Whether there is unread text, after fetching more if there was none.
    pub(crate) fn fill(&mut self) -> bool {
        !self.rest().is_empty() || self.grow()
    }

    /// Doubles the unread text, unless the document or the room for a record has run out.
    pub(crate) fn grow(&mut self) -> bool {
        if !self.has_more || self.rest().len() > limits::RECORD_BYTES {
            return false;
        }

        self.text.drain(..self.start);
        self.start = 0;

        let wanted = (self.text.len() * 2).min(limits::RECORD_BYTES);
        while self.has_more && self.text.len() <= wanted {
            match self.decoder.read(&mut self.text) {
                Ok(has_more) => self.has_more = has_more,
                Err(error) => {
                    self.failure = Some(error);
                    self.has_more = false;
                }
            }
        }
        true
    }

    /// Runs `parse` on the unread text, and again on more text for as long as it is unfinished.
    /// `parse` is also told whether there is more.
    pub(crate) fn parse<T>(
        &mut self,
        mut parse: impl FnMut(&str, bool) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        loop {
            let result = parse(self.rest(), self.has_more);
            let wants_more = result.as_ref().is_err_and(Fault::is_unfinished);
            if !wants_more || !self.grow() {
                return result;
            }
        }
    }

    /// Moves to the next start or end tag called `name`, or else to the end of the document.
    pub(crate) fn seek_tag(&mut self, name: &str) {
        loop {
            let rest = self.rest();
            if let Some(at) = find_tag(rest, name) {
                self.advance(at);
                return;
            }

            // The tag may straddle the end of the window.
            let kept = if self.has_more {
                name.len() + "</>".len()
            } else {
                0
            };
            self.advance(rest.floor_char_boundary(rest.len().saturating_sub(kept)));
            if !self.grow() {
                return;
            }
        }
    }

    /// Moves to the end of the document.
    pub(crate) fn skip_all(&mut self) {
        while self.fill() {
            self.advance(self.rest().len());
        }
    }
}

/// The offset of the first start or end tag called `name`.
fn find_tag(text: &str, name: &str) -> Option<usize> {
    memchr::memchr_iter(b'<', text.as_bytes()).find(|at| {
        let after_name = text[at + 1..].trim_start_matches('/').strip_prefix(name);
        after_name.is_some_and(|after| after.starts_with('>') || after.starts_with(WHITE_SPACE))
    })
}
