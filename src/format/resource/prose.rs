//! The paragraphs of a document in XML, which may be cut short.

use super::contents::Contents;
use crate::syntax::xml::{self, Token, Tokens};
use crate::text::misread;

/// The local names by which one format marks up its text.
pub(super) struct Markup {
    pub(super) paragraphs: &'static [&'static str],
    /// The elements whose text a reader sees.
    pub(super) visible: &'static [&'static str],
    /// Those that stand for white space.
    pub(super) spaces: &'static [&'static str],
    /// Those that hold what is no part of the text, such as comments and deleted words.
    pub(super) asides: &'static [&'static str],
}

impl Markup {
    /// Reads as far as the first fault, or until there is enough.
    pub(super) fn read(&self, document: &str, contents: &mut Contents) {
        let mut tokens = Tokens::new(document);
        let mut paragraph = String::new();
        let mut open_visible = 0_usize;
        let mut open_asides = 0_usize;

        while contents.wants_text()
            && let Ok(token) = tokens.next()
        {
            let (name, step) = match token {
                Token::Start(tag) => (tag.local_name(), isize::from(!tag.is_empty)),
                Token::End(name) => (xml::split_name(name).1, -1),
                Token::Text(text) if open_visible > 0 && open_asides == 0 => {
                    paragraph += &misread::without_entities(text);
                    continue;
                }
                _ => continue,
            };

            if self.asides.contains(&name) {
                open_asides = open_asides.saturating_add_signed(step);
            }
            if self.visible.contains(&name) {
                open_visible = open_visible.saturating_add_signed(step);
            }
            if open_asides > 0 {
                continue;
            }

            if self.spaces.contains(&name) {
                paragraph.push(' ');
            } else if self.paragraphs.contains(&name) {
                contents.add_paragraph(&std::mem::take(&mut paragraph));
            }
        }
        contents.add_paragraph(&paragraph);
    }
}
