//! Pieces of the sentences that lomcat says: counts, lists, quotations and suggestions.

use super::words;

/// As in `12,345`.
pub(crate) fn number(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", number(count / 1000), count % 1000),
    }
}

/// As in `1 record` and `2 records`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        number(count),
        if count == 1 { "" } else { "s" }
    )
}

/// As in `12%`. Only all is 100% and only none is 0%.
pub(crate) fn percent(part: u64, whole: u64) -> String {
    let rounded = (part as f64 * 100.0 / whole.max(1) as f64).round() as u64;
    format!(
        "{}%",
        if part == 0 || part == whole {
            rounded
        } else {
            rounded.clamp(1, 99)
        }
    )
}

/// As in `a, b or c`.
pub(crate) fn list<S: AsRef<str>>(items: impl IntoIterator<Item = S>, conjunction: &str) -> String {
    let mut items: Vec<String> = items
        .into_iter()
        .map(|item| item.as_ref().to_owned())
        .collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        last
    } else {
        format!("{} {conjunction} {last}", items.join(", "))
    }
}

/// `text` on one line, with an ellipsis in place of what does not fit in `room` characters.
pub(crate) fn shortened(text: &str, room: usize) -> String {
    let text = words::squeeze(text);
    if text.chars().count() <= room {
        return text;
    }
    format!(
        "{}…",
        text.chars()
            .take(room.saturating_sub(1))
            .collect::<String>()
            .trim_end()
    )
}

/// A user's text inside a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text, 80))
}

/// The known name that `typed` is most likely a slip for.
pub(crate) fn nearest<'a>(
    typed: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let typed: String = typed.to_lowercase().chars().take(100).collect();
    let likeness =
        |name: &str| strsim::normalized_damerau_levenshtein(&typed, &name.to_lowercase());
    // The lengths alone rule out most names, and much sooner.
    let is_in_reach = |name: &&str| {
        let (one, other) = (typed.chars().count(), name.chars().count());
        one.min(other) * 5 >= one.max(other) * 3
    };
    let scored = known
        .into_iter()
        .filter(is_in_reach)
        .map(|name| (likeness(name), name))
        .filter(|(likeness, _)| *likeness >= 0.6);
    scored
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map(|(_, name)| name)
}

/// A sentence, with a space before it, that offers the nearest name; or nothing.
pub(crate) fn suggestion<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    nearest(typed, known)
        .map(|name| format!(" Did you mean \"{name}\"?"))
        .unwrap_or_default()
}

/// As in `an author`.
pub(crate) fn with_article(noun: &str) -> String {
    format!(
        "{} {noun}",
        if noun.starts_with(['a', 'e', 'i', 'o']) {
            "an"
        } else {
            "a"
        }
    )
}

/// `text` as one word of a command, which lomcat's shell and any POSIX shell read back exactly.
///
/// A control character is carried as it is, so the word is only as printable as the text.
pub(crate) fn as_argument(text: &str) -> String {
    let is_active_in_double_quotes = |c: char| "\"$`\\!".contains(c) || c.is_control();

    if is_plain_word(text) {
        text.to_owned()
    } else if text.contains(is_active_in_double_quotes) {
        single_quoted(text)
    } else {
        format!("\"{text}\"")
    }
}

/// Whether `text` is one word in which no shell sees anything special.
pub(crate) fn is_plain_word(text: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || "-_.:/,+@".contains(c);
    !text.is_empty() && !text.starts_with('-') && text.chars().all(is_plain)
}

/// `text` in single quotation marks. An apostrophe must stand outside them. A line break stands in
/// double ones, which tell lomcat's shell that the command goes on.
pub(crate) fn single_quoted(text: &str) -> String {
    let inner = text.replace('\'', r"'\''").replace('\n', "'\"\n\"'");
    format!("'{inner}'")
}

/// `text` with a capital first letter.
pub(crate) fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(characters)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_have_separators_and_plurals() {
        assert_eq!(counted(1, "record"), "1 record");
        assert_eq!(counted(1_002_030, "record"), "1,002,030 records");
    }

    #[test]
    fn only_a_near_name_is_suggested() {
        assert_eq!(nearest("titel", ["time", "title", "type"]), Some("title"));
        assert_eq!(nearest("volcano", ["time", "title", "type"]), None);
    }
}
