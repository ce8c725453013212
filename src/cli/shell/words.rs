//! Splitting a line into words. Unlike a system's shell, this leaves `l'eau`, `C:\data` and `#tag` alone.

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Word<'a> {
    pub(super) start: usize,
    /// As typed.
    pub(super) raw: &'a str,
    /// Without its quotation marks.
    pub(super) text: String,
    pub(super) is_quoted: bool,
    /// Whether the line ends inside quotation marks.
    pub(super) is_open: bool,
}

pub(super) fn split(line: &str) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let mut at = 0;
    while let Some(gap) = line[at..].find(|c: char| !c.is_whitespace()) {
        let word = Word::at(line, at + gap);
        at = word.end();
        words.push(word);
    }
    words
}

impl<'a> Word<'a> {
    pub(super) fn at(line: &'a str, start: usize) -> Self {
        let rest = &line[start..];
        let mut word = Self {
            start,
            raw: rest,
            text: String::new(),
            is_quoted: false,
            is_open: false,
        };
        let mut characters = rest.char_indices().peekable();
        while let Some((at, character)) = characters.next() {
            match character {
                '"' => (word.is_quoted, word.is_open) = (true, !word.is_open),
                _ if word.is_open => word.text.push(character),
                '\'' if let Some(inner) = single_quoted(&rest[..at], &rest[at + 1..]) => {
                    word.text += inner;
                    word.is_quoted = true;
                    characters.nth(inner.chars().count());
                }
                '\\' if characters.next_if(|(_, next)| *next == ' ').is_some() => {
                    word.text.push(' ')
                }
                _ if character.is_whitespace() => {
                    word.raw = &rest[..at];
                    break;
                }
                _ => word.text.push(character),
            }
        }
        word
    }

    pub(super) fn end(&self) -> usize {
        self.start + self.raw.len()
    }
}

/// An apostrophe is a quotation mark only where it starts a word or a value, and another ends one.
fn single_quoted<'a>(before: &str, after: &'a str) -> Option<&'a str> {
    let ends_word = |at: &usize| {
        after[at + 1..]
            .chars()
            .next()
            .is_none_or(char::is_whitespace)
    };
    let end = after
        .match_indices('\'')
        .map(|(at, _)| at)
        .find(ends_word)?;
    (before.is_empty() || before.ends_with([':', '='])).then(|| &after[..end])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotation_marks_group_and_all_else_is_literal() {
        for (line, words) in [
            (
                "find l'eau d'été #tag",
                &["find", "l'eau", "d'été", "#tag"][..],
            ),
            (
                r#"a "b c"  d:"e f" 'g h' 'tis"#,
                &["a", "b c", "d:e f", "g h", "'tis"],
            ),
            (
                r"C:\data\new my\ file 'Ada's notes'",
                &[r"C:\data\new", "my file", "Ada's notes"],
            ),
        ] {
            assert_eq!(
                split(line)
                    .iter()
                    .map(|word| &word.text)
                    .collect::<Vec<_>>(),
                words,
                "{line}"
            );
        }
    }
}
