//! Encodings by name: those of the web, and the two that Excel saves "CSV (MS-DOS)" in.

use std::str::FromStr;

use encoding_rs::{Encoding, MACINTOSH, UTF_8, WINDOWS_1252};

use crate::error::Error;
use crate::text::words;

/// An encoding that lomcat can read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Charset {
    Web(&'static Encoding),
    Dos(&'static CodePage),
}

/// An encoding of one byte a character, which is ASCII below 128.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct CodePage {
    name: &'static str,
    number: &'static str,
    upper_half: &'static str,
}

static CODE_PAGES: [CodePage; 2] = [
    CodePage {
        name: "IBM437",
        number: "437",
        upper_half: "\
        ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ\
        áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
        └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀\
        αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}",
    },
    CodePage {
        name: "IBM850",
        number: "850",
        upper_half: "\
        ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒ\
        áíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
        └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀\
        ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}",
    },
];

impl Charset {
    pub(super) const UTF_8: Self = Self::Web(UTF_8);

    /// The encoding with this label, in any of its usual spellings.
    pub(super) fn find(label: &str) -> Option<Self> {
        let standard = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
        let key = words::key(label);

        let encoding = match key.as_str() {
            "ansi" => Some(WINDOWS_1252),
            "macroman" => Some(MACINTOSH),
            _ => standard(label).or_else(|| standard(&key)),
        };
        if let Some(encoding) = encoding {
            return Some(Self::Web(encoding));
        }

        let number = key.trim_start_matches(char::is_alphabetic);
        let page = CODE_PAGES.iter().find(|page| page.number == number)?;
        Some(Self::Dos(page))
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Web(encoding) => encoding.name(),
            Self::Dos(page) => page.name,
        }
    }

    /// Whether ASCII text has the same bytes in it.
    pub(super) fn extends_ascii(self) -> bool {
        match self {
            Self::Web(encoding) => encoding.is_ascii_compatible(),
            Self::Dos(_) => true,
        }
    }
}

impl CodePage {
    pub(super) fn decode(&self, bytes: &[u8], text: &mut String) {
        let upper_half: Vec<char> = self.upper_half.chars().collect();

        text.extend(bytes.iter().map(|byte| match byte.checked_sub(128) {
            Some(position) => upper_half[usize::from(position)],
            None => char::from(*byte),
        }));
    }
}

impl FromStr for Charset {
    type Err = Error;

    fn from_str(label: &str) -> Result<Self, Error> {
        let reason = "the usual ones are utf-8, utf-16, windows-1252, windows-1250, \
                      windows-1251, iso-8859-15, macintosh, cp850, gbk, big5 and shift_jis";
        Self::find(label).ok_or_else(|| Error::invalid("the encoding", label, reason))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_page_has_a_character_for_every_byte() {
        for page in &CODE_PAGES {
            assert_eq!(page.upper_half.chars().count(), 128, "{}", page.name);
        }
    }

    #[test]
    fn an_encoding_is_known_by_its_usual_spellings() {
        for (label, name) in [
            ("Latin-1", "windows-1252"),
            ("Mac Roman", "macintosh"),
            ("cp850", "IBM850"),
            ("GB2312", "GBK"),
        ] {
            assert_eq!(Charset::find(label).map(Charset::name), Some(name));
        }
    }
}
