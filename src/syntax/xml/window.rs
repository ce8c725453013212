//! The part of a document that is in memory. It moves forward, and grows only to hold one record.

use std::io::{self, Read};

use super::{Cause, Fault};
use crate::limits;
use crate::syntax::decode::Decoder;

pub(crate) struct Window<R> {
    decoder: Decoder<R>,
    text: String,
    /// Where the unread text starts, and its line.
    start: usize,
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

    pub(crate) fn remark(&self) -> Option<&str> {
        self.decoder.remark()
    }

    pub(crate) fn line_at(&self, offset: usize) -> u64 {
        let bytes = self.rest().as_bytes();
        let is_lone = |at: &usize| bytes.get(at + 1).is_some_and(|next| *next != b'\n');
        let returns = memchr::memchr_iter(b'\r', &bytes[..offset])
            .filter(is_lone)
            .count();
        self.line + (memchr::memchr_iter(b'\n', &bytes[..offset]).count() + returns) as u64
    }

    pub(crate) fn advance(&mut self, length: usize) {
        self.line = self.line_at(length);
        self.start += length;
    }

    /// Doubles the unread text, unless the document or the room for a record has run out.
    pub(crate) fn grow(&mut self) -> bool {
        if !self.has_more || self.rest().len() > limits::RECORD_BYTES {
            return false;
        }
        self.text.drain(..std::mem::take(&mut self.start));
        let wanted = (self.text.len() * 2).min(limits::RECORD_BYTES);
        while self.has_more && self.text.len() <= wanted {
            self.has_more = self.decoder.read(&mut self.text).unwrap_or_else(|error| {
                self.failure = Some(error);
                false
            });
        }
        true
    }

    /// Runs `parse` on the unread text, with more text for as long as it asks. It is told whether there is more.
    pub(crate) fn parse<T>(
        &mut self,
        mut parse: impl FnMut(&str, bool) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        loop {
            match parse(self.rest(), self.has_more) {
                Err(Fault {
                    cause: Cause::Unfinished,
                    ..
                }) if self.grow() => {}
                result => return result,
            }
        }
    }

    /// Moves to the next start or end tag called `name`, or else to the end of the document.
    pub(crate) fn seek_tag(&mut self, name: &str) {
        loop {
            let rest = self.rest();
            let is_named = |at: &usize| {
                let after = rest[at + 1..].trim_start_matches('/').strip_prefix(name);
                after.is_some_and(|after| after.starts_with(['>', ' ', '\t', '\n', '\r']))
            };
            if let Some(at) = memchr::memchr_iter(b'<', rest.as_bytes()).find(is_named) {
                return self.advance(at);
            }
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
}
