//! Raw text to its meaning: references, line ends, and recovery from what XML forbids.

use std::borrow::Cow;
use std::rc::Rc;

use foldhash::HashMap;
use quick_xml::escape::{resolve_html5_entity, resolve_xml_entity};

use super::{Fault, is_allowed, is_name};
use crate::limits;

const LONGEST_REFERENCE: usize = 64;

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

/// Reads the text of one element.
pub(super) struct Expansion<'a> {
    pub(super) entities: &'a mut Entities,
    pub(super) repairs: &'a mut Vec<Repair>,
    pub(super) offset: usize,
}

impl Entities {
    pub(crate) fn declare(&mut self, doctype: &str) {
        for declaration in doctype.split("<!ENTITY").skip(1) {
            let Some((name, rest)) = declaration.trim_start().split_once(char::is_whitespace)
            else {
                continue;
            };
            let rest = rest.trim_start();
            let value = ['"', '\'']
                .into_iter()
                .find_map(|quote| rest.strip_prefix(quote)?.split_once(quote));
            if let Some((value, _)) = value {
                Rc::make_mut(&mut self.declared)
                    .entry(name.to_owned())
                    .or_insert_with(|| value.to_owned());
            }
        }
    }
}

impl Expansion<'_> {
    /// With `is_escaped` off, for CDATA, an ampersand is just an ampersand.
    pub(super) fn read<'t>(
        &mut self,
        raw: &'t str,
        is_escaped: bool,
    ) -> Result<Cow<'t, str>, Fault> {
        // 0xEF starts U+FFFE and U+FFFF.
        let needs_care = |byte: u8| {
            (byte < b' ' && byte != b'\n' && byte != b'\t') | (byte == b'&') | (byte == 0xef)
        };
        if !raw
            .bytes()
            .fold(false, |found, byte| found | needs_care(byte))
        {
            return Ok(Cow::Borrowed(raw));
        }
        let mut text = String::with_capacity(raw.len());
        self.push(raw, is_escaped, 0, &mut text)?;
        Ok(Cow::Owned(text))
    }

    fn push(
        &mut self,
        raw: &str,
        is_escaped: bool,
        depth: usize,
        text: &mut String,
    ) -> Result<(), Fault> {
        let mut rest = raw;
        while let Some(at) =
            rest.find(|c: char| c == '\r' || (c == '&' && is_escaped) || !is_allowed(c))
        {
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
        let name = rest
            .bytes()
            .take(LONGEST_REFERENCE)
            .position(|byte| byte == b';')
            .map_or("", |end| &rest[..end]);
        let declared = Rc::clone(&self.entities.declared);
        if let Some(meaning) = resolve_xml_entity(name) {
            text.push_str(meaning);
        } else if let Some(code) = character_code(name) {
            self.push_character(code, text);
        } else if let Some(value) = declared.get(name) {
            self.spend(value.len().max(1), depth)?;
            self.push(value, true, depth + 1, text)?;
        } else if let Some(meaning) = resolve_html5_entity(name) {
            self.note(
                format!("&{name};"),
                "an HTML entity, which XML lacks, was read as its character",
            );
            text.push_str(meaning);
        } else {
            if is_name(name) {
                self.note(
                    format!("&{name};"),
                    "an entity that the file does not define was kept as written",
                );
            } else {
                self.note("&".to_owned(), "a bare & was read as an ampersand");
            }
            text.push('&');
            return Ok(rest);
        }
        Ok(&rest[name.len() + 1..])
    }

    fn push_character(&mut self, code: u32, text: &mut String) {
        match char::from_u32(code) {
            Some(character) if is_allowed(character) => text.push(character),
            // Word processors use these two as line and page breaks.
            Some('\u{b}' | '\u{c}') => {
                self.note(
                    format!("U+{code:04X}"),
                    "a character that XML forbids was replaced by a space",
                );
                text.push(' ');
            }
            _ => self.note(
                format!("U+{code:04X}"),
                "a character that XML forbids was removed",
            ),
        }
    }

    fn spend(&mut self, bytes: usize, depth: usize) -> Result<(), Fault> {
        self.entities.expanded_bytes += bytes;
        if self.entities.expanded_bytes > limits::ENTITY_BYTES || depth >= limits::NESTING {
            let limit = limits::in_mebibytes(limits::ENTITY_BYTES);
            return Err(Fault::new(
                self.offset,
                format!("the file's entities expand past the limit of {limit}"),
            ));
        }
        Ok(())
    }

    fn note(&mut self, original: String, message: &'static str) {
        let mut here = self
            .repairs
            .iter()
            .rev()
            .take_while(|repair| repair.offset == self.offset)
            .take(64);
        if !here.any(|repair| repair.original == original) {
            self.repairs.push(Repair {
                offset: self.offset,
                original,
                message,
            });
        }
    }
}

fn character_code(name: &str) -> Option<u32> {
    let number = name.strip_prefix('#')?;
    let (digits, radix) = number
        .strip_prefix(['x', 'X'])
        .map_or((number, 10), |digits| (digits, 16));
    u32::from_str_radix(digits, radix)
        .ok()
        .filter(|_| !digits.starts_with('+'))
}
