//! Tags and raw text from a piece of a document, with their offsets.

use quick_xml::Reader;
use quick_xml::errors::SyntaxError;
use quick_xml::events::Event;

use super::{Fault, is_name, split_name};
use crate::text::phrase;

pub(crate) enum Token<'a> {
    Start(Tag<'a>),
    End(&'a str),
    /// With its references as written.
    Text(&'a str),
    CData(&'a str),
    Declaration,
    Doctype(&'a str),
    /// A comment or processing instruction.
    Aside,
}

#[derive(Clone, Copy)]
pub(crate) struct Tag<'a> {
    pub(crate) name: &'a str,
    /// As written.
    pub(crate) attributes: &'a str,
    pub(crate) is_empty: bool,
    pub(crate) offset: usize,
}

pub(crate) struct Tokens<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    /// The length of the byte-order marks at the start, which the reader would drop without counting them.
    skipped: usize,
    offset: usize,
}

impl<'a> Tag<'a> {
    pub(crate) fn local_name(&self) -> &'a str {
        split_name(self.name).1
    }
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let unmarked = text.trim_start_matches('\u{feff}');
        let mut reader = Reader::from_str(unmarked);
        let config = reader.config_mut();
        // A piece starts anywhere in its document, so tags are matched by the caller.
        config.check_end_names = false;
        config.allow_unmatched_ends = true;
        config.allow_dangling_amp = true;
        let skipped = text.len() - unmarked.len();
        Self {
            text,
            reader,
            skipped,
            offset: skipped,
        }
    }

    /// Where the next token starts.
    pub(crate) fn offset(&self) -> usize {
        self.offset
    }

    pub(crate) fn next(&mut self) -> Result<Token<'a>, Fault> {
        let start = self.offset;
        let rest = &self.text[start..];
        // The reader cuts text at every reference; here it stays whole.
        if !rest.is_empty() && !rest.starts_with('<') {
            self.offset += memchr::memchr(b'<', rest.as_bytes()).unwrap_or(rest.len());
            while self.position() < self.offset
                && !matches!(self.reader.read_event(), Ok(Event::Eof) | Err(_))
            {}
            return Ok(Token::Text(&self.text[start..self.offset]));
        }
        if rest
            .chars()
            .nth(1)
            .is_some_and(|next| !next.is_alphabetic() && !"/!?_".contains(next))
        {
            return Err(Fault::new(
                start,
                "a < starts no tag. In text, write it as &lt;",
            ));
        }
        let event = self.reader.read_event().map_err(|error| match error {
            quick_xml::Error::Syntax(error)
                if error != SyntaxError::InvalidBangMarkup || rest.len() < 9 =>
            {
                Fault::unfinished(start)
            }
            error => Fault::new(start, error.to_string()),
        })?;
        self.offset = self.position();
        let raw = &self.text[start..self.offset];
        let inside = |before: usize, after: usize| raw.get(before..raw.len() - after).unwrap_or("");
        Ok(match event {
            Event::Start(_) => Token::Start(tag(inside(1, 1), false, start)?),
            Event::Empty(_) => Token::Start(tag(inside(1, 2), true, start)?),
            Event::End(_) => Token::End(inside(2, 1).trim_end()),
            Event::CData(_) => Token::CData(inside("<![CDATA[".len(), "]]>".len())),
            Event::Decl(_) => Token::Declaration,
            Event::DocType(_) => Token::Doctype(raw),
            Event::Eof => return Err(Fault::unfinished(start)),
            _ => Token::Aside,
        })
    }

    fn position(&self) -> usize {
        self.skipped + self.reader.buffer_position() as usize
    }
}

fn tag(content: &str, is_empty: bool, offset: usize) -> Result<Tag<'_>, Fault> {
    let (name, attributes) = content.split_at(
        content
            .bytes()
            .position(|byte| byte <= b' ')
            .unwrap_or(content.len()),
    );
    if !is_name(name) {
        return Err(Fault::new(
            offset,
            format!(
                "<{}> is not a tag. In text, write < as &lt;",
                phrase::shortened(name, 40)
            ),
        ));
    }
    Ok(Tag {
        name,
        attributes,
        is_empty,
        offset,
    })
}
