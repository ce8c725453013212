//! Bytes to text, in any ordinary encoding, declared rightly, wrongly or not at all.

mod charset;
mod evidence;

use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, ISO_2022_JP, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(crate) use charset::Charset;
use charset::CodePage;

use crate::error::{Error, Result};
use crate::text::phrase;
use crate::{files, limits};

const CHUNK: usize = 128 * 1024;
/// The letters just before the first byte beyond ASCII are evidence of its encoding.
const CONTEXT_BYTES: usize = 64;
const UTF_8_MARK: &[u8] = "\u{feff}".as_bytes();

/// Decodes its input a chunk at a time.
pub(crate) struct Decoder<R> {
    input: R,
    /// These have been read, but not yet decoded.
    bytes: Vec<u8>,
    is_exhausted: bool,
    state: State,
    /// The encoding that the user named.
    named: Option<Charset>,
    remark: Option<String>,
}

/// What is known of the encoding so far.
enum State {
    Unread,
    /// There has been nothing but ASCII, which nearly every encoding shares.
    Undecided {
        declared: Option<String>,
    },
    Utf8,
    Web(encoding_rs::Decoder),
    Dos(&'static CodePage),
}

/// The whole text of a file, and what had to be assumed to read it.
pub(crate) struct Text {
    pub(crate) text: String,
    pub(crate) remark: Option<String>,
}

/// The whole of a file that holds rules rather than records.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    Ok(read_text_in(path, None)?.text)
}

/// As [`read_text`], in the encoding that the user names, if any.
pub(crate) fn read_text_in(path: &Path, named: Option<Charset>) -> Result<Text> {
    let file = files::open(path).map_err(Error::at(path))?;
    let mut decoder = Decoder {
        named,
        ..Decoder::new(file)
    };

    let text = decoder
        .read_whole(limits::DOCUMENT_BYTES)
        .map_err(Error::at(path))?;
    Ok(Text {
        text,
        remark: decoder.remark,
    })
}

/// A few bytes as text, for a first look. They are never refused.
pub(crate) fn decoded(bytes: &[u8]) -> String {
    match Decoder::new(bytes).read_whole(usize::MAX) {
        Ok(text) => text,
        Err(error) if error.kind() == io::ErrorKind::Unsupported => {
            String::from_utf8_lossy(bytes).into_owned()
        }
        Err(_) => String::new(),
    }
}

/// Input in the encoding that the user names, as UTF-8. It starts with a byte-order mark, which
/// overrules any declaration that follows.
pub(crate) fn recoded(input: impl Read, named: Charset) -> impl Read {
    let decoder = Decoder {
        named: Some(named),
        ..Decoder::new(input)
    };
    UTF_8_MARK.chain(decoder.into_utf8())
}

/// Decoded text, as bytes again.
struct Utf8<R> {
    decoder: Decoder<R>,
    text: io::Cursor<String>,
    has_more: bool,
}

impl<R: Read> Read for Utf8<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.has_more && self.text.position() == self.text.get_ref().len() as u64 {
            self.text = io::Cursor::default();
            self.has_more = self.decoder.read(self.text.get_mut())?;
        }
        self.text.read(buffer)
    }
}

impl<R: Read> Decoder<R> {
    pub(crate) fn new(input: R) -> Self {
        Self {
            input,
            bytes: Vec::new(),
            is_exhausted: false,
            state: State::Unread,
            named: None,
            remark: None,
        }
    }

    pub(crate) fn into_utf8(self) -> impl Read {
        Utf8 {
            decoder: self,
            text: io::Cursor::default(),
            has_more: true,
        }
    }

    pub(crate) fn read_whole(&mut self, limit: usize) -> io::Result<String> {
        let mut text = String::new();

        loop {
            let has_more = self.read(&mut text)?;
            if text.len() > limit {
                let limit = limits::in_mebibytes(limit);
                let cause = format!("it is larger than the limit of {limit}");
                return Err(io::Error::other(cause));
            }
            if !has_more {
                return Ok(text);
            }
        }
    }

    /// What had to be assumed to read the text so far.
    pub(crate) fn remark(&self) -> Option<&str> {
        self.remark.as_deref()
    }

    /// Appends more text, and says whether there may be more still.
    pub(crate) fn read(&mut self, text: &mut String) -> io::Result<bool> {
        // What arrived before a failure is decoded too, so that a damaged archive gives up its
        // good records.
        let filled = self.fill();

        if matches!(self.state, State::Unread) {
            self.state = self.first_state()?;
        }
        if matches!(self.state, State::Undecided { .. }) {
            self.read_ascii(text)?;
        }

        let is_sound = self.decode(text);
        if let Some(named) = self.named
            && !is_sound
        {
            let cause = format!("it has bytes that mean nothing in {}", named.name());
            return Err(io::Error::other(cause));
        }

        filled?;
        Ok(!self.is_exhausted)
    }

    fn fill(&mut self) -> io::Result<()> {
        // After a failure, nothing more is read.
        self.is_exhausted = true;

        let mut chunk = (&mut self.input).take(CHUNK as u64);
        self.is_exhausted = chunk.read_to_end(&mut self.bytes)? < CHUNK;
        Ok(())
    }

    /// A byte-order mark is believed first, then the user, and then the shape of the first bytes.
    fn first_state(&mut self) -> io::Result<State> {
        if let [0xff, 0xfe, 0, 0, ..]
        | [0, 0, 0xfe, 0xff, ..]
        | [1..=255, 0, 0, 0, ..]
        | [0, 0, 0, b'<', ..] = self.bytes[..]
        {
            self.bytes.clear();
            let cause = "it is not text, or is in UTF-32. Save it as UTF-8";
            return Err(io::Error::other(cause));
        }

        if let Some((encoding, length)) = Encoding::for_bom(&self.bytes) {
            self.bytes.drain(..length);
            return Ok(State::of(Charset::Web(encoding)));
        }
        if let Some(named) = self.named {
            return Ok(State::of(named));
        }

        let declared = evidence::declared_label(&self.bytes);
        let is_seven_bit =
            declared.as_deref().and_then(Charset::find) == Some(Charset::Web(ISO_2022_JP));
        Ok(match self.bytes[..] {
            [1..=255, 0, _, 0, ..] => State::of(Charset::Web(UTF_16LE)),
            [0, 1..=255, 0, _, ..] => State::of(Charset::Web(UTF_16BE)),
            _ if is_seven_bit => State::of(Charset::Web(ISO_2022_JP)),
            _ => State::Undecided { declared },
        })
    }

    /// Passes on the ASCII at hand, and decides once a whole chunk follows the first other byte.
    fn read_ascii(&mut self, text: &mut String) -> io::Result<()> {
        let ascii = Encoding::ascii_valid_up_to(&self.bytes);
        let passed = if ascii == self.bytes.len() {
            ascii
        } else {
            ascii.saturating_sub(CONTEXT_BYTES)
        };
        text.extend(self.bytes.drain(..passed).map(char::from));

        if let State::Undecided { declared } = &mut self.state
            && (passed == 0 || self.is_exhausted)
        {
            let label = declared.take();
            self.state = State::of(self.decide(label.as_deref())?);
        }
        Ok(())
    }

    /// Text in another encoding is hardly ever valid UTF-8, so the bytes are believed before the
    /// declaration.
    fn decide(&mut self, label: Option<&str>) -> io::Result<Charset> {
        let mut valid = 0;
        let mut invalid = 0;
        for chunk in self.whole_characters().utf8_chunks() {
            valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
            invalid += chunk.invalid().len();
        }

        let declared = label.and_then(Charset::find);
        let charset = match (declared, label) {
            _ if invalid == 0 => Charset::UTF_8,
            (Some(legacy), _) if legacy != Charset::UTF_8 && legacy.extends_ascii() => legacy,
            _ if valid >= invalid => Charset::UTF_8,
            (None, Some(unknown)) => {
                self.bytes.clear();
                self.is_exhausted = true;
                return Err(unknown_encoding(unknown));
            }
            _ => Charset::Web(evidence::likeliest(&self.bytes)),
        };

        if charset != declared.unwrap_or(Charset::UTF_8) && valid + invalid > 0 {
            let claim = match declared {
                Some(declared) => format!("claims {}", declared.name()),
                None => "names no encoding".to_owned(),
            };
            let name = charset.name();
            self.remark = Some(format!("the file {claim}, and was read as {name}"));
        }
        Ok(charset)
    }

    /// Decodes the bytes at hand, if the encoding is known. Returns false if some are not in it.
    fn decode(&mut self, text: &mut String) -> bool {
        match &mut self.state {
            State::Unread | State::Undecided { .. } => true,
            State::Utf8 => self.decode_utf8(text),
            State::Dos(page) => {
                page.decode(&self.bytes, text);
                self.bytes.clear();
                true
            }
            State::Web(decoder) => {
                let room = decoder.max_utf8_buffer_length(self.bytes.len());
                text.reserve(room.unwrap_or(0));
                let (_, _, has_errors) =
                    decoder.decode_to_string(&self.bytes, text, self.is_exhausted);
                self.bytes.clear();

                if has_errors {
                    let name = decoder.encoding().name();
                    self.remark = Some(format!(
                        "the file has bytes that mean nothing in {name}; \u{fffd} stands for them"
                    ));
                }
                !has_errors
            }
        }
    }

    fn decode_utf8(&mut self, text: &mut String) -> bool {
        let bytes = self.whole_characters();
        let length = bytes.len();
        let valid = std::str::from_utf8(bytes);
        let is_sound = valid.is_ok();

        if let Ok(valid) = valid {
            text.push_str(valid);
        } else {
            for chunk in bytes.utf8_chunks() {
                text.push_str(chunk.valid());
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
            }
            let remark = "the file mixes UTF-8 with other bytes, which were read as windows-1252";
            self.remark = Some(remark.to_owned());
        }

        self.bytes.drain(..length);
        is_sound
    }

    /// The bytes at hand, less a last UTF-8 character that the next chunk may complete.
    fn whole_characters(&self) -> &[u8] {
        let last_bytes = self.bytes.iter().rev().take(3);
        let lead = last_bytes
            .take_while(|byte| !byte.is_ascii())
            .position(|byte| *byte >= 0xc0);

        match lead {
            Some(lead) if !self.is_exhausted => &self.bytes[..self.bytes.len() - lead - 1],
            _ => &self.bytes,
        }
    }
}

impl State {
    fn of(charset: Charset) -> Self {
        match charset {
            _ if charset == Charset::UTF_8 => Self::Utf8,
            Charset::Web(encoding) => Self::Web(encoding.new_decoder_without_bom_handling()),
            Charset::Dos(page) => Self::Dos(page),
        }
    }
}

fn unknown_encoding(label: &str) -> io::Error {
    let label = phrase::quoted(label);
    let cause = format!("it declares the encoding {label}, which is unknown. Save it as UTF-8");
    io::Error::new(io::ErrorKind::Unsupported, cause)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decode(bytes: &[u8]) -> (String, Option<String>) {
        let mut decoder = Decoder::new(bytes);
        let mut text = String::new();
        while decoder.read(&mut text).unwrap() {}
        (text, decoder.remark)
    }

    #[test]
    fn a_character_may_straddle_two_chunks() {
        for padding in CHUNK - 4..=CHUNK {
            let text = format!("é{}😀 end", "a".repeat(padding - 2));
            assert_eq!(decode(text.as_bytes()), (text, None));
        }
    }

    #[test]
    fn the_encoding_is_judged_where_ascii_ends() {
        let bytes = ["a ".repeat(CHUNK).as_bytes(), b"caf\xe9 cr\xe8me"].concat();
        let (text, remark) = decode(&bytes);
        assert!(text.ends_with("a café crème"));
        assert_eq!(
            remark.unwrap(),
            "the file names no encoding, and was read as windows-1252"
        );
    }

    #[test]
    fn stray_bytes_in_utf8_are_kept() {
        let (text, remark) = decode(b"\xc3\xa9t\xc3\xa9 \x93hot");
        assert_eq!(text, "été “hot");
        assert!(remark.unwrap().contains("mixes"));
    }
}
