//! Bytes to text, in any ordinary encoding, declared rightly, wrongly or not at all.

use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::Error;
use crate::{files, limits};

const CHUNK: usize = 128 * 1024;

pub(crate) struct Decoder<R> {
    input: R,
    /// Read but not yet decoded.
    bytes: Vec<u8>,
    is_exhausted: bool,
    state: State,
    remark: Option<String>,
}

enum State {
    Unread,
    /// Nothing but ASCII so far, which nearly every encoding shares.
    Undecided {
        declared: Option<&'static Encoding>,
    },
    Utf8,
    Other(encoding_rs::Decoder),
}

/// The whole of a file that holds rules rather than records.
pub(crate) fn read_text(path: &Path) -> crate::error::Result<String> {
    files::open(path)
        .and_then(|file| Decoder::new(file).read_whole(limits::DOCUMENT_BYTES))
        .map_err(Error::at(path))
}

/// A few bytes as text, or nothing if they are none.
pub(crate) fn decoded(bytes: &[u8]) -> String {
    Decoder::new(bytes)
        .read_whole(usize::MAX)
        .unwrap_or_default()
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
    pub(crate) fn into_utf8(self) -> impl Read {
        Utf8 {
            decoder: self,
            text: io::Cursor::default(),
            has_more: true,
        }
    }

    pub(crate) fn read_whole(&mut self, limit: usize) -> io::Result<String> {
        let (mut text, mut has_more) = (String::new(), true);
        while has_more {
            has_more = self.read(&mut text)?;
            if text.len() > limit {
                return Err(io::Error::other(format!(
                    "it is larger than the limit of {}",
                    limits::in_mebibytes(limit)
                )));
            }
        }
        Ok(text)
    }

    pub(crate) fn new(input: R) -> Self {
        Self {
            input,
            bytes: Vec::new(),
            is_exhausted: false,
            state: State::Unread,
            remark: None,
        }
    }

    /// What had to be assumed to read the text so far.
    pub(crate) fn remark(&self) -> Option<&str> {
        self.remark.as_deref()
    }

    /// Appends more text, and says whether there may be more still.
    pub(crate) fn read(&mut self, text: &mut String) -> io::Result<bool> {
        // What arrived before a failure is decoded too, so that a damaged archive gives up its good records.
        let filled = self.fill();
        if matches!(self.state, State::Unread) {
            self.state = self.first_state()?;
        }
        if let State::Undecided { declared } = self.state {
            let ascii = Encoding::ascii_valid_up_to(&self.bytes);
            // The letters just before the first other byte are evidence of its encoding.
            let passed = if ascii == self.bytes.len() {
                ascii
            } else {
                ascii.saturating_sub(64)
            };
            text.extend(self.bytes.drain(..passed).map(char::from));
            if passed == 0 || self.is_exhausted {
                self.state = self.decide(declared);
            }
        }
        match &mut self.state {
            State::Utf8 => self.read_utf8(text),
            State::Other(decoder) => {
                text.reserve(
                    decoder
                        .max_utf8_buffer_length(self.bytes.len())
                        .unwrap_or(0),
                );
                if decoder
                    .decode_to_string(&self.bytes, text, self.is_exhausted)
                    .2
                {
                    let name = decoder.encoding().name();
                    self.remark = Some(format!(
                        "the file has bytes that mean nothing in {name}; \u{fffd} stands for them"
                    ));
                }
                self.bytes.clear();
            }
            State::Unread | State::Undecided { .. } => {}
        }
        filled.map(|()| !self.is_exhausted)
    }

    fn fill(&mut self) -> io::Result<()> {
        self.is_exhausted = true;
        self.is_exhausted = (&mut self.input)
            .take(CHUNK as u64)
            .read_to_end(&mut self.bytes)?
            < CHUNK;
        Ok(())
    }

    fn first_state(&mut self) -> io::Result<State> {
        let other =
            |encoding: &'static Encoding| State::Other(encoding.new_decoder_with_bom_removal());
        Ok(match self.bytes[..] {
            [0xff, 0xfe, 0, 0, ..]
            | [0, 0, 0xfe, 0xff, ..]
            | [1..=255, 0, 0, 0, ..]
            | [0, 0, 0, b'<', ..] => {
                self.bytes.clear();
                return Err(io::Error::other(
                    "it is not text, or is in UTF-32. Save it as UTF-8",
                ));
            }
            [0xff, 0xfe, ..] | [1..=255, 0, _, 0, ..] => other(UTF_16LE),
            [0xfe, 0xff, ..] | [0, 1..=255, 0, _, ..] => other(UTF_16BE),
            [0xef, 0xbb, 0xbf, ..] => {
                self.bytes.drain(..3);
                State::Utf8
            }
            _ => match declared(&self.bytes) {
                Some(encoding) if encoding == encoding_rs::ISO_2022_JP => other(encoding),
                declared => State::Undecided { declared },
            },
        })
    }

    /// Text in another encoding is hardly ever valid UTF-8, so the bytes are believed before the declaration.
    fn decide(&mut self, declared: Option<&'static Encoding>) -> State {
        let (mut valid, mut invalid) = (0, 0);
        for chunk in self.whole_characters().utf8_chunks() {
            valid += chunk
                .valid()
                .chars()
                .filter(|character| !character.is_ascii())
                .count();
            invalid += chunk.invalid().len();
        }
        let legacy =
            declared.filter(|declared| *declared != UTF_8 && declared.is_ascii_compatible());
        let encoding = match legacy {
            _ if invalid == 0 => UTF_8,
            Some(declared) => declared,
            None if valid >= invalid => UTF_8,
            None => guess(&self.bytes),
        };
        if encoding != declared.unwrap_or(UTF_8) && valid + invalid > 0 {
            let claim = declared.map_or("names no encoding".to_owned(), |declared| {
                format!("claims {}", declared.name())
            });
            self.remark = Some(format!(
                "the file {claim}, and was read as {}",
                encoding.name()
            ));
        }
        if encoding == UTF_8 {
            State::Utf8
        } else {
            State::Other(encoding.new_decoder_without_bom_handling())
        }
    }

    /// The bytes at hand, less a last UTF-8 character that the next chunk may complete.
    fn whole_characters(&self) -> &[u8] {
        let tail = self
            .bytes
            .iter()
            .rev()
            .take(3)
            .take_while(|byte| !byte.is_ascii())
            .position(|byte| *byte >= 0xc0);
        &self.bytes[..self.bytes.len()
            - tail
                .filter(|_| !self.is_exhausted)
                .map_or(0, |tail| tail + 1)]
    }

    fn read_utf8(&mut self, text: &mut String) {
        let bytes = self.whole_characters();
        let length = bytes.len();
        if let Ok(valid) = std::str::from_utf8(bytes) {
            text.push_str(valid);
        } else {
            for chunk in bytes.utf8_chunks() {
                text.push_str(chunk.valid());
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
            }
            self.remark = Some(
                "the file mixes UTF-8 with other bytes, which were read as windows-1252".to_owned(),
            );
        }
        self.bytes.drain(..length);
    }
}

/// The encoding that an XML declaration names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]);
    let (declaration, _) = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes())
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, false);
    detector.guess(None, Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decode(bytes: &[u8]) -> (String, Option<String>) {
        let (mut decoder, mut text) = (Decoder::new(bytes), String::new());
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
