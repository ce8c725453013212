//! Pieces of the sentences that lomcat says: counts, lists, quotations and suggestions.

use super::words;

/// How alike two names must be, from 0 to 1, for one to be a slip for the other.
const LEAST_LIKENESS: f64 = 0.6;
/// Only this many characters of a mistyped name are compared.
const LONGEST_NAME: usize = 100;
/// A user's text is cut to this many characters inside a message.
const LONGEST_QUOTATION: usize = 80;

/// A count with its thousands set apart, as in `12,345`.
pub(crate) fn number(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", number(count / 1000), count % 1000),
    }
}

/// A count with its noun, as in `1 record` and `2 records`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", number(count))
}

/// A share, as in `12%`. Only all is 100% and only none is 0%.
pub(crate) fn percent(part: u64, whole: u64) -> String {
    let mut rounded = (part as f64 * 100.0 / whole.max(1) as f64).round() as u64;
    if part != 0 && part != whole {
        rounded = rounded.clamp(1, 99);
    }
    format!("{rounded}%")
}

/// As in `3 of 4 records (75%)`.
pub(crate) fn share_of_records(part: u64, whole: u64) -> String {
    format!(
        "{} of {} ({})",
        number(part),
        counted(whole, "record"),
        percent(part, whole)
    )
}

/// Items in a sentence, as in `a, b or c`.
pub(crate) fn list<S: AsRef<str>>(items: impl IntoIterator<Item = S>, conjunction: &str) -> String {
    let items: Vec<S> = items.into_iter().collect();
    let texts: Vec<&str> = items.iter().map(AsRef::as_ref).collect();

    match texts.as_slice() {
        [] => String::new(),
        [only] => (*only).to_owned(),
        [others @ .., last] => format!("{} {conjunction} {last}", others.join(", ")),
    }
}

/// The first few of some things, and how many more there are, as in `a, b and 3 others`.
pub(crate) fn list_with_others(mut named: Vec<String>, unnamed: u64) -> String {
    if unnamed > 0 {
        named.push(counted(unnamed, "other"));
    }
    list(named, "and")
}

/// `text` on one line, with an ellipsis in place of what does not fit in `room` characters.
pub(crate) fn shortened(text: &str, room: usize) -> String {
    let text = words::squeeze(text);
    if text.chars().count() <= room {
        return text;
    }

    let start: String = text.chars().take(room.saturating_sub(1)).collect();
    format!("{}…", start.trim_end())
}

/// A user's text inside a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text, LONGEST_QUOTATION))
}

/// The known name that `typed` is most likely a slip for. Of equally likely names, the first wins.
pub(crate) fn nearest<'a>(
    typed: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let counted = known.into_iter().map(|name| (name, Letters::of(name)));
    nearest_counted(typed, counted)
}

/// As [`nearest`], for names whose letters have been counted already.
pub(crate) fn nearest_counted<'a>(
    typed: &str,
    known: impl Iterator<Item = (&'a str, Letters)>,
) -> Option<&'a str> {
    let typed: String = typed.to_lowercase().chars().take(LONGEST_NAME).collect();
    let typed_letters = Letters::of(&typed);

    let mut best = None;
    let mut best_likeness = 0.0;
    for (name, letters) in known {
        if !typed_letters.may_be_like(&letters) {
            continue;
        }

        let lower = name.to_lowercase();
        let longest = lower.chars().count().max(typed_letters.total).max(1);
        let likeness = 1.0 - strsim::osa_distance(&typed, &lower) as f64 / longest as f64;
        if likeness >= LEAST_LIKENESS && likeness > best_likeness {
            best = Some(name);
            best_likeness = likeness;
        }
    }
    best
}

/// The letters of a text in any order. Counting them rules out most names, and much sooner than
/// working out the edits would.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Letters {
    /// Several letters share each count, which can only make two texts seem more alike.
    counts: [u16; 32],
    total: usize,
}

impl Letters {
    pub(crate) fn of(text: &str) -> Self {
        let mut counts = [0_u16; 32];
        let mut total = 0;

        // The two cases of an ASCII letter have the same remainder.
        let mut add = |letter: char| {
            let count = &mut counts[letter as usize % 32];
            *count = count.saturating_add(1);
            total += 1;
        };
        if text.is_ascii() {
            for letter in text.bytes() {
                add(letter.into());
            }
        } else {
            for letter in text.to_lowercase().chars() {
                add(letter);
            }
        }
        Self { counts, total }
    }

    /// Each letter that the two do not share takes an edit.
    fn may_be_like(&self, other: &Self) -> bool {
        let pairs = self.counts.iter().zip(&other.counts);
        let shared: usize = pairs.map(|(own, other)| usize::from(*own.min(other))).sum();
        shared * 5 >= self.total.max(other.total) * 3
    }
}

/// A sentence, with a space before it, that offers the nearest name. It is empty if none is near.
pub(crate) fn suggestion<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    match nearest(typed, known) {
        Some(name) => format!(" Did you mean \"{name}\"?"),
        None => String::new(),
    }
}

/// A noun with its article, as in `an author`.
pub(crate) fn with_article(noun: &str) -> String {
    if noun.starts_with(['a', 'e', 'i', 'o']) {
        format!("an {noun}")
    } else {
        format!("a {noun}")
    }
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
    match characters.next() {
        Some(first) => first.to_uppercase().chain(characters).collect(),
        None => String::new(),
    }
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
