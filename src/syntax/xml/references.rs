//! Raw text to its meaning: references, line ends, and recovery from what XML forbids.

use std::borrow::Cow;
use std::rc::Rc;

use foldhash::HashMap;
use quick_xml::escape::{resolve_html5_entity, resolve_xml_entity};

use super::{Fault, is_allowed, is_name};
use crate::limits;

const LONGEST_REFERENCE: usize = 64;
/// A repair is left out if it repeats one of this many before it in the same text.
const REPAIRS_COMPARED: usize = 64;

/// Something that XML forbids, and what was made of it.
#[derive(Clone, Debug)]
pub(crate) struct Repair {
    pub(crate) offset: usize,
    pub(crate) original: String,
    pub(crate) message: &'static str,
}

/// The entities that a document declares for itself. External ones are never fetched.
#[derive(Clone, Default)]
pub(crate) struct Entities {
    declared: Rc<HashMap<String, String>>,
    expanded_bytes: usize,
}

/// Reads one run of text, which starts at `offset`.
pub(super) struct Expansion<'a> {
    pub(super) entities: &'a mut Entities,
    pub(super) repairs: &'a mut Vec<Repair>,
    pub(super) offset: usize,
}

impl Entities {
    /// Learns the entities of a document type. The first declaration of a name counts.
    pub(crate) fn declare(&mut self, doctype: &str) {
        for declaration in doctype.split("<!ENTITY").skip(1) {
            if let Some((name, rest)) = declaration.trim_start().split_once(char::is_whitespace)
                && let Some(value) = quoted_start(rest.trim_start())
            {
                Rc::make_mut(&mut self.declared)
                    .entry(name.to_owned())
                    .or_insert_with(|| value.to_owned());
            }
        }
    }
}

impl Expansion<'_> {
    /// The meaning of `raw`. Unless it `is_escaped`, an ampersand is just an ampersand.
    pub(super) fn read<'t>(
        &mut self,
        raw: &'t str,
        is_escaped: bool,
    ) -> Result<Cow<'t, str>, Fault> {
        if !may_need_work(raw) {
            return Ok(Cow::Borrowed(raw));
        }

        let mut text = String::with_capacity(raw.len());
        self.push(raw, is_escaped, 0, &mut text)?;
        Ok(Cow::Owned(text))
    }

    /// Appends the meaning of `raw`, which is within `depth` entities.
    fn push(
        &mut self,
        raw: &str,
        is_escaped: bool,
        depth: usize,
        text: &mut String,
    ) -> Result<(), Fault> {
        let is_special = |character: char| {
            character == '\r' || (character == '&' && is_escaped) || !is_allowed(character)
        };

        let mut rest = raw;
        while let Some(at) = rest.find(is_special) {
            text.push_str(&rest[..at]);
            let mut characters = rest[at..].chars();
            let character = characters.next().unwrap_or_default();
            rest = characters.as_str();

            match character {
                '\r' if rest.starts_with('\n') => {}
                '\r' => text.push('\n'),
                '&' => rest = self.push_reference(rest, depth, text)?,
                _ => self.push_character(character.into(), text),
            }
        }

        text.push_str(rest);
        Ok(())
    }

    /// Reads what follows an ampersand, and returns the text after it.
    fn push_reference<'t>(
        &mut self,
        rest: &'t str,
        depth: usize,
        text: &mut String,
    ) -> Result<&'t str, Fault> {
        let name = reference_name(rest);
        let declared = Rc::clone(&self.entities.declared);

        if let Some(meaning) = resolve_xml_entity(name) {
            text.push_str(meaning);
        } else if let Some(code) = character_code(name) {
            self.push_character(code, text);
        } else if let Some(value) = declared.get(name) {
            self.count_expansion(value.len().max(1), depth)?;
            self.push(value, true, depth + 1, text)?;
        } else if let Some(meaning) = resolve_html5_entity(name) {
            let message = "an HTML entity, which XML lacks, was read as its character";
            self.note(format!("&{name};"), message);
            text.push_str(meaning);
        } else {
            self.note_unknown(name);
            text.push('&');
            return Ok(rest);
        }

        Ok(&rest[name.len() + ";".len()..])
    }

    fn push_character(&mut self, code: u32, text: &mut String) {
        let message = match char::from_u32(code) {
            Some(character) if is_allowed(character) => {
                text.push(character);
                return;
            }
            // Word processors use these two as line and page breaks.
            Some('\u{b}' | '\u{c}') => {
                text.push(' ');
                "a character that XML forbids was replaced by a space"
            }
            _ => "a character that XML forbids was removed",
        };

        self.note(format!("U+{code:04X}"), message);
    }

    fn count_expansion(&mut self, bytes: usize, depth: usize) -> Result<(), Fault> {
        self.entities.expanded_bytes += bytes;

        if self.entities.expanded_bytes > limits::ENTITY_BYTES || depth >= limits::NESTING {
            let limit = limits::in_mebibytes(limits::ENTITY_BYTES);
            let cause = format!("the file's entities expand past the limit of {limit}");
            return Err(Fault::new(self.offset, cause));
        }
        Ok(())
    }

    /// Notes an ampersand that starts no known reference.
    fn note_unknown(&mut self, name: &str) {
        if is_name(name) {
            let message = "an entity that the file does not define was kept as written";
            self.note(format!("&{name};"), message);
        } else {
            self.note("&".to_owned(), "a bare & was read as an ampersand");
        }
    }

    fn note(&mut self, original: String, message: &'static str) {
        let is_repeat = self
            .repairs
            .iter()
            .rev()
            .take_while(|repair| repair.offset == self.offset)
            .take(REPAIRS_COMPARED)
            .any(|repair| repair.original == original);

        if !is_repeat {
            self.repairs.push(Repair {
                offset: self.offset,
                original,
                message,
            });
        }
    }
}

/// Whether text may mean something other than it says.
///
/// Every text of a document passes through here. The loop has no branch and no early exit, so that
/// the compiler can vectorise it.
fn may_need_work(raw: &str) -> bool {
    let mut found = false;
    for byte in raw.bytes() {
        let is_control = (byte < b' ') & (byte != b'\n') & (byte != b'\t');
        // In UTF-8, the forbidden U+FFFE and U+FFFF start with 0xEF.
        found |= is_control | (byte == b'&') | (byte == 0xef);
    }
    found
}

/// The text inside the quotation marks that `text` starts with.
fn quoted_start(text: &str) -> Option<&str> {
    ['"', '\''].into_iter().find_map(|quote| {
        let (inside, _) = text.strip_prefix(quote)?.split_once(quote)?;
        Some(inside)
    })
}

/// The text up to a semicolon. It is empty if no semicolon is near.
fn reference_name(text: &str) -> &str {
    let mut bytes = text.bytes().take(LONGEST_REFERENCE);
    let end = bytes.position(|byte| byte == b';').unwrap_or(0);
    &text[..end]
}

/// The number in a reference such as `#160` or `#xA0`.
fn character_code(name: &str) -> Option<u32> {
    let number = name.strip_prefix('#')?;
    let (digits, radix) = match number.strip_prefix(['x', 'X']) {
        Some(digits) => (digits, 16),
        None => (number, 10),
    };

    // Rust would accept a sign, which XML does not.
    if digits.starts_with('+') {
        return None;
    }
    u32::from_str_radix(digits, radix).ok()
}
