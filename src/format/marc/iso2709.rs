//! ISO 2709, in which a record is a leader, a directory and fields.

use std::io::{BufRead, BufReader, Read};
use std::str;

use super::field::{Content, Field, LEADER};
use super::marc8::{self, Decoder};
use super::read;
use crate::error::{Result, describe};
use crate::format::{Document, Found, Incoming, Sink};
use crate::limits;
use crate::model::{Element, Note, NoteKind};

const END_OF_RECORD: u8 = 0x1d;
const END_OF_FIELD: u8 = 0x1e;
const SUBFIELD: u8 = 0x1f;

pub(super) const LEADER_BYTES: usize = 24;
pub(super) const ENTRY_BYTES: usize = 12;
pub(super) const LONGEST_FIELD: usize = 9_999;
pub(super) const LONGEST_RECORD: usize = 99_999;
/// The place in the leader that says whether the text is Unicode.
const CODING: usize = 9;

/// A field before its text is decoded.
struct Raw<'b> {
    tag: &'b [u8],
    bytes: &'b [u8],
}

/// A record's fields, with sentences on what had to be repaired or could not be read.
struct Parsed {
    fields: Vec<Field>,
    troubles: Vec<&'static str>,
}

/// Whether a file that starts so is ISO 2709, even if its first record is broken.
pub(in crate::format) fn is_start(head: &[u8]) -> bool {
    let mut records = head.split(|byte| *byte == END_OF_RECORD).take(2);
    records.any(|record| {
        let record = without_padding(record);
        let has_length = record.iter().take(5).all(u8::is_ascii_digit);
        has_length && record.len() > LEADER_BYTES && record.contains(&END_OF_FIELD)
    })
}

/// Gives `sink` each record, and each problem with one. Records are told apart by the byte that
/// ends them, so a wrong length costs nothing.
pub(in crate::format) fn scan(input: &mut dyn Read, document: &Document, sink: Sink) -> Result<()> {
    let mut input = BufReader::new(input);
    let mut buffer = Vec::new();

    for number in 1.. {
        let problem = |cause: &str| document.problem(None, format!("record {number}: {cause}"));

        buffer.clear();
        let mut bounded = input.by_ref().take(limits::RECORD_BYTES as u64);
        if let Err(error) = bounded.read_until(END_OF_RECORD, &mut buffer) {
            let cause = format!("it cannot be read: {}", describe(&error));
            return sink(Found::Refusal(problem(&cause)));
        }
        if buffer.is_empty() {
            break;
        }
        if buffer.len() == limits::RECORD_BYTES {
            sink(Found::Refusal(problem(&limits::too_large("record"))))?;
            if input.skip_until(END_OF_RECORD).is_err() {
                break;
            }
            continue;
        }

        let bytes = without_padding(&buffer);
        if bytes.is_empty() {
            continue;
        }
        match parse(bytes) {
            Ok(Parsed { fields, troubles }) => {
                let (record, mut notes) = read::record(fields);
                for trouble in troubles {
                    sink(Found::Warning(problem(trouble)))?;
                    notes.push(Note::new(NoteKind::Repaired, Element::ROOT, "", trouble));
                }
                sink(Found::Record(Incoming::new(record, notes, document, None)))?;
            }
            Err(cause) => sink(Found::Refusal(problem(cause)))?,
        }
    }
    Ok(())
}

/// Some programs put line breaks between records, or an end-of-file mark after the last.
fn without_padding(bytes: &[u8]) -> &[u8] {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let is_padding = |byte: &&u8| matches!(**byte, b'\n' | b'\r' | b' ' | 0 | 0x1a | END_OF_RECORD);
    &bytes[bytes.iter().take_while(is_padding).count()..]
}

fn parse(bytes: &[u8]) -> Result<Parsed, &'static str> {
    let is_ended = bytes.ends_with(&[END_OF_RECORD]) || bytes.ends_with(&[END_OF_FIELD]);
    let broken = if is_ended {
        "its directory of fields is broken"
    } else {
        "the file ends in the middle of it"
    };

    let (leader, rest) = bytes.split_at_checked(LEADER_BYTES).ok_or(broken)?;
    let directory_end = memchr::memchr(END_OF_FIELD, rest).ok_or(broken)?;
    let directory = &rest[..directory_end];
    let body = &rest[directory_end + 1..];
    if directory.is_empty() || directory.len() % ENTRY_BYTES != 0 || !leader.is_ascii() {
        return Err(broken);
    }

    let mut troubles = Vec::new();
    let raws = match by_directory(directory, body) {
        Some(raws) => raws,
        None => {
            troubles.push("its directory has wrong lengths, so its fields were taken in order");
            in_order(directory, body).ok_or(broken)?
        }
    };

    let is_unicode = is_unicode(body);
    if !is_unicode && !body.is_ascii() && leader[CODING] == b'a' {
        troubles.push("its leader says UTF-8, but it is not, and was read as MARC-8");
    }
    let mut fields = vec![Field::control(LEADER, String::from_utf8_lossy(leader))];
    fields.extend(raws.iter().map(|raw| raw.decoded(is_unicode)));

    let mut texts = fields.iter_mut().flat_map(Field::texts_mut);
    let is_damaged = texts.any(|text| text.contains(char::REPLACEMENT_CHARACTER));
    if is_damaged && !is_unicode {
        troubles.push(
            "it has characters that lomcat cannot read, such as MARC-8's East Asian ones. Each \
             became \u{fffd}. Export it as UTF-8 to keep them",
        );
    } else if is_damaged && str::from_utf8(body).is_err() {
        troubles.push("some of its bytes are not UTF-8. Each became \u{fffd}");
    }
    Ok(Parsed { fields, troubles })
}

/// Gives nothing unless each entry is just one whole field, and they cover the record.
fn by_directory<'b>(directory: &'b [u8], body: &'b [u8]) -> Option<Vec<Raw<'b>>> {
    let number = |digits| str::from_utf8(digits).ok()?.parse::<usize>().ok();

    let mut raws = Vec::new();
    let mut unread = body.len();
    for entry in directory.chunks(ENTRY_BYTES) {
        let length = number(&entry[3..7])?;
        let start = number(&entry[7..])?;
        unread = unread.checked_sub(length)?;

        let whole = body.get(start..start + length)?;
        let bytes = whole.strip_suffix(&[END_OF_FIELD])?;
        if bytes.contains(&END_OF_FIELD) {
            return None;
        }
        raws.push(Raw {
            tag: &entry[..3],
            bytes,
        });
    }

    // Only the byte that ends the record may be left over.
    (unread <= 1).then_some(raws)
}

fn in_order<'b>(directory: &'b [u8], body: &'b [u8]) -> Option<Vec<Raw<'b>>> {
    let body = body.strip_suffix(&[END_OF_RECORD])?;
    let body = body.strip_suffix(&[END_OF_FIELD]).unwrap_or(body);
    let pieces: Vec<&[u8]> = body.split(|byte| *byte == END_OF_FIELD).collect();

    let entries = directory.chunks(ENTRY_BYTES);
    let raw = |(entry, bytes): (&'b [u8], _)| Raw {
        tag: &entry[..3],
        bytes,
    };
    (entries.len() == pieces.len()).then(|| entries.zip(pieces).map(raw).collect())
}

/// The leader is often wrong, whereas MARC-8 with any mark in it is hardly ever sound UTF-8.
fn is_unicode(body: &[u8]) -> bool {
    let mut sound = 0;
    let mut unsound = 0;
    for chunk in body.utf8_chunks() {
        sound += chunk.valid().chars().filter(|own| !own.is_ascii()).count();
        unsound += usize::from(!chunk.invalid().is_empty());
    }

    let has_escape = body.contains(&marc8::ESCAPE);
    sound > unsound && !(has_escape && unsound > 0)
}

impl Raw<'_> {
    fn decoded(&self, is_unicode: bool) -> Field {
        let tag = String::from_utf8_lossy(self.tag);
        let mut decoder = Decoder::default();
        let mut decode = |bytes: &[u8]| {
            if is_unicode {
                String::from_utf8_lossy(bytes).into_owned()
            } else {
                decoder.decode(bytes)
            }
        };

        let mut pieces = self.bytes.split(|byte| *byte == SUBFIELD);
        let start = decode(pieces.next().unwrap_or_default());
        if tag.starts_with("00") || !self.bytes.contains(&SUBFIELD) {
            return Field::control(&tag, decode(self.bytes));
        }

        // Text before the first subfield is an `a` whose code was left out.
        let stray = start.chars().skip(2).collect::<String>();
        let mut field = Field::data(&tag, &start).with('a', stray.trim());
        for piece in pieces {
            match piece.split_first() {
                Some((code, text)) if code.is_ascii() => {
                    field = field.with(char::from(*code), decode(text));
                }
                _ => field = field.with('a', decode(piece)),
            }
        }
        field
    }
}

/// A field's bytes, with the one that ends it.
pub(super) fn encoded(field: &Field) -> Vec<u8> {
    let mut text = match &field.content {
        Content::Control(text) => text.clone(),
        Content::Data { indicators, .. } => String::from_iter(indicators),
    };
    for subfield in field.subfields() {
        text.extend([char::from(SUBFIELD), subfield.code]);
        text += &subfield.text;
    }

    text.push(char::from(END_OF_FIELD));
    text.into_bytes()
}

/// A whole record. The fields must be within the format's limits.
pub(super) fn record(leader: &str, fields: &[Field]) -> Vec<u8> {
    let mut directory = String::new();
    let mut body = Vec::new();
    for field in fields {
        let bytes = encoded(field);
        directory += &format!("{}{:04}{:05}", field.tag, bytes.len(), body.len());
        body.extend(bytes);
    }

    let base = LEADER_BYTES + directory.len() + 1;
    let length = base + body.len() + 1;
    let head = format!(
        "{length:05}{}{base:05}{}{directory}",
        &leader[5..12],
        &leader[17..]
    );
    [head.as_bytes(), &[END_OF_FIELD], &body, &[END_OF_RECORD]].concat()
}
