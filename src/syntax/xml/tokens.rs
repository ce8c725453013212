//! Tags and raw text from a piece of a document, with their offsets.

use quick_xml::Reader;
use quick_xml::errors::SyntaxError;
use quick_xml::events::Event;

use super::{Fault, in_message, is_name, split_name};

const CDATA_START: &str = "<![CDATA[";

/// One tag, or the text between two.
pub(crate) enum Token<'a> {
    Start(Tag<'a>),
    End(&'a str),
    /// Text with its references as written.
    Text(&'a str),
    CData(&'a str),
    Declaration,
    Doctype(&'a str),
    /// A comment or processing instruction.
    Aside,
}

/// A start tag.
#[derive(Clone, Copy)]
pub(crate) struct Tag<'a> {
    pub(crate) name: &'a str,
    /// The attributes as they are written.
    pub(crate) attributes: &'a str,
    /// Whether the tag closes itself.
    pub(crate) is_empty: bool,
    pub(crate) offset: usize,
}

/// Cuts a text into tokens.
pub(crate) struct Tokens<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    /// The length of the byte-order marks at the start, which the reader would drop uncounted.
    skipped: usize,
    offset: usize,
}

impl<'a> Tag<'a> {
    /// Reads what is between the brackets of a start tag.
    fn read(content: &'a str, is_empty: bool, offset: usize) -> Result<Self, Fault> {
        let first_space = content.bytes().position(|byte| byte <= b' ');
        let (name, attributes) = content.split_at(first_space.unwrap_or(content.len()));

        if !is_name(name) {
            let name = in_message(name);
            let cause = format!("<{name}> is not a tag. In text, write < as &lt;");
            return Err(Fault::new(offset, cause));
        }

        Ok(Self {
            name,
            attributes,
            is_empty,
            offset,
        })
    }

    pub(crate) fn local_name(&self) -> &'a str {
        split_name(self.name).1
    }
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let unmarked = text.trim_start_matches('\u{feff}');
        let skipped = text.len() - unmarked.len();

        // A piece starts anywhere in its document, so the caller matches the tags.
        let mut reader = Reader::from_str(unmarked);
        let config = reader.config_mut();
        config.check_end_names = false;
        config.allow_unmatched_ends = true;
        config.allow_dangling_amp = true;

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

    /// The next token. The end of the text is an unfinished fault, since the caller wanted more.
    pub(crate) fn next(&mut self) -> Result<Token<'a>, Fault> {
        let start = self.offset;
        let rest = &self.text[start..];

        if !rest.is_empty() && !rest.starts_with('<') {
            return Ok(Token::Text(self.take_text(rest)));
        }
        if let Some(second) = rest.chars().nth(1)
            && !second.is_alphabetic()
            && !matches!(second, '/' | '!' | '?' | '_')
        {
            let cause = "a < starts no tag. In text, write it as &lt;";
            return Err(Fault::new(start, cause));
        }

        let event = self
            .reader
            .read_event()
            .map_err(|error| fault(&error, rest, start))?;
        self.offset = self.reader_offset();

        let raw = &self.text[start..self.offset];
        Ok(match event {
            Event::Start(_) => Token::Start(Tag::read(between("<", raw, ">"), false, start)?),
            Event::Empty(_) => Token::Start(Tag::read(between("<", raw, "/>"), true, start)?),
            Event::End(_) => Token::End(between("</", raw, ">").trim_end()),
            Event::CData(_) => Token::CData(between(CDATA_START, raw, "]]>")),
            Event::Decl(_) => Token::Declaration,
            Event::DocType(_) => Token::Doctype(raw),
            Event::Eof => return Err(Fault::unfinished(start)),
            _ => Token::Aside,
        })
    }

    /// Takes the text up to the next tag in one piece, where the reader cuts it at each reference.
    fn take_text(&mut self, rest: &'a str) -> &'a str {
        let length = memchr::memchr(b'<', rest.as_bytes()).unwrap_or(rest.len());
        self.offset += length;

        while self.reader_offset() < self.offset {
            if matches!(self.reader.read_event(), Ok(Event::Eof) | Err(_)) {
                break;
            }
        }
        &rest[..length]
    }

    fn reader_offset(&self) -> usize {
        self.skipped + self.reader.buffer_position() as usize
    }
}

/// `raw` without the delimiters that it is known to have.
fn between<'t>(opening: &str, raw: &'t str, closing: &str) -> &'t str {
    raw.get(opening.len()..raw.len() - closing.len())
        .unwrap_or("")
}

/// The fault that the reader met at the start of `rest`.
fn fault(error: &quick_xml::Error, rest: &str, offset: usize) -> Fault {
    let is_unfinished = match error {
        // What follows `<!` cannot be judged until the longest opening has had room.
        quick_xml::Error::Syntax(SyntaxError::InvalidBangMarkup) => rest.len() < CDATA_START.len(),
        quick_xml::Error::Syntax(_) => true,
        _ => false,
    };

    if is_unfinished {
        Fault::unfinished(offset)
    } else {
        Fault::new(offset, error.to_string())
    }
}
