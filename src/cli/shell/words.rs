//! Splitting a line into words. Unlike a system's shell, this leaves `l'eau`, `C:\data` and `#tag`
//! alone. It also reads the quoting that such a shell needs, since terminals add it to a path that
//! is dragged in, and lomcat to the commands that it prints.

/// One word of a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Word<'a> {
    pub(super) start: usize,
    /// The word as it was typed.
    pub(super) raw: &'a str,
    /// The word without its quotation marks.
    pub(super) text: String,
    /// Where in `text` the part begins that was in single quotation marks.
    pub(super) single_quote_at: Option<usize>,
    /// Whether the line ends inside quotation marks.
    pub(super) is_open: bool,
}

/// A quotation that runs to the end of its word.
struct Quotation {
    text: String,
    /// How many bytes it took as it was typed.
    length: usize,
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

/// Whether the line stops where a printed command has a line break inside one of its values. The
/// rest of that value must not be run as a command.
pub(super) fn ends_at_quoted_line_break(line: &str) -> bool {
    if !line.ends_with("'\"") {
        return false;
    }

    let resumed = format!("{line}\n\"''");
    split(&resumed)
        .last()
        .is_some_and(|word| word.single_quote_at.is_some() && word.text.ends_with('\n'))
}

impl<'a> Word<'a> {
    /// The word that begins at the byte `start` of a line.
    pub(super) fn at(line: &'a str, start: usize) -> Self {
        let typed = &line[start..];
        let mut word = Self {
            start,
            raw: typed,
            text: String::new(),
            single_quote_at: None,
            is_open: false,
        };

        let mut characters = typed.char_indices().peekable();
        while let Some((at, character)) = characters.next() {
            match character {
                '"' => word.is_open = !word.is_open,
                _ if word.is_open => word.text.push(character),
                '\'' if let Some(quotation) = single_quotation(&typed[..at], &typed[at..]) => {
                    word.single_quote_at = Some(word.text.len());
                    word.text += &quotation.text;
                    word.raw = &typed[..at + quotation.length];
                    break;
                }
                '\\' => match characters.next_if(|(_, next)| is_escapable(*next)) {
                    Some((_, escaped)) => word.text.push(escaped),
                    None => word.text.push(character),
                },
                _ if character.is_whitespace() => {
                    word.raw = &typed[..at];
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

/// Before any other character a backslash stays, since it may be part of a path or a value.
fn is_escapable(character: char) -> bool {
    character == ' ' || (character == '"' && !cfg!(windows))
}

/// An apostrophe is a quotation mark only where it starts a word or a value, and another ends one.
fn single_quotation(before: &str, typed: &str) -> Option<Quotation> {
    if !before.is_empty() && !before.ends_with([':', '=']) {
        return None;
    }
    strict_quotation(typed).or_else(|| loose_quotation(typed))
}

/// Reads quoted pieces that follow one another as a system's shell does, as in `'Ada'\''s notes'`.
fn strict_quotation(typed: &str) -> Option<Quotation> {
    let mut text = String::new();
    let mut rest = typed;

    while !ends_word(rest) {
        let (piece, after) = if let Some(after) = rest.strip_prefix(r"\'") {
            ("'", after)
        } else if let Some(inside) = rest.strip_prefix('"') {
            inside.split_once('"')?
        } else {
            rest.strip_prefix('\'')?.split_once('\'')?
        };
        text += piece;
        rest = after;
    }

    Some(Quotation {
        text,
        length: typed.len() - rest.len(),
    })
}

/// Reads a quotation with apostrophes inside it as a person would, as in `'Ada's notes'`.
fn loose_quotation(typed: &str) -> Option<Quotation> {
    let mut marks = typed.match_indices('\'').skip(1);
    let (end, _) = marks.find(|(at, _)| ends_word(&typed[at + 1..]))?;

    Some(Quotation {
        text: typed[1..end].to_owned(),
        length: end + 1,
    })
}

fn ends_word(rest: &str) -> bool {
    rest.chars().next().is_none_or(char::is_whitespace)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::strategy::ValueTree;
    use proptest::test_runner::TestRunner;

    use super::*;
    use crate::cli::shell::line;
    use crate::text::phrase;

    fn texts(line: &str) -> Vec<String> {
        split(line).into_iter().map(|word| word.text).collect()
    }

    /// The same thousand texts each time, full of what shells take for themselves.
    fn awkward_texts() -> Vec<String> {
        let strategy = r#"([ -~]|['"\\ $`!\n]|[\t\r\x1bé火“\u{a0}]){0,12}"#;
        let mut runner = TestRunner::deterministic();
        (0..1000)
            .map(|_| strategy.new_tree(&mut runner).unwrap().current())
            .collect()
    }

    #[test]
    fn quotation_marks_group_and_all_else_is_literal() {
        assert_eq!(
            texts("find l'eau d'été #tag"),
            ["find", "l'eau", "d'été", "#tag"]
        );
        assert_eq!(
            texts(r#"a "b c"  d:"e f" 'g h' 'tis"#),
            ["a", "b c", "d:e f", "g h", "'tis"]
        );
        assert_eq!(
            texts(r"C:\data\new my\ file 'Ada's notes' a\|b"),
            [r"C:\data\new", "my file", "Ada's notes", r"a\|b"]
        );
    }

    #[test]
    fn our_shell_reads_any_argument_back_as_one_word_of_one_command() {
        for text in awkward_texts() {
            let argument = phrase::as_argument(&text);
            let printed = format!("set {argument} {argument}");

            let mut command = String::new();
            let endings: Vec<bool> = printed
                .split('\n')
                .map(|typed| line::is_complete_with(&mut command, typed))
                .collect();

            let first_ending = endings.iter().position(|is_complete| *is_complete);
            assert_eq!(first_ending, Some(endings.len() - 1), "{printed}");
            assert_eq!(texts(&command), ["set", &text, &text], "{printed}");
        }
    }

    #[cfg(unix)]
    #[test]
    fn the_system_shell_reads_any_argument_back_as_one_word() {
        let texts = awkward_texts();
        let arguments: Vec<String> = texts.iter().map(|text| phrase::as_argument(text)).collect();
        let folder = tempfile::tempdir().unwrap();

        let output = std::process::Command::new("sh")
            .args(["-c", &format!(r"printf '%s\0' {}", arguments.join(" "))])
            .current_dir(folder.path())
            .output()
            .unwrap();

        let printed = String::from_utf8(output.stdout).unwrap();
        assert_eq!(printed.split_terminator('\0').collect::<Vec<_>>(), texts);
    }
}
