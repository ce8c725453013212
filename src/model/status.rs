//! Whether a status lets a record be published. The words are in `vocabularies/statuses.toml`.

use std::sync::LazyLock;

use serde::Deserialize;

use super::{Element, Record};
use crate::text::words;

pub(crate) const STATUS: Element = Element::numbered("2.2");

static WORDS: LazyLock<StatusWords> = LazyLock::new(|| {
    toml::from_str(include_str!("../../vocabularies/statuses.toml"))
        .expect("the file is well formed")
});

/// What a status says about publishing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Public,
    Private,
    /// The status says neither. It does not hold a record back, but whoever publishes is told.
    Unknown,
}

/// The lists of the file, which explains each.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct StatusWords {
    private_stems: Vec<String>,
    private: Vec<String>,
    public: Vec<String>,
    negations: Vec<String>,
}

impl Record {
    /// Whether it may be published. The answer is stored, so changing the rule takes a migration.
    pub(crate) fn is_public(&self) -> bool {
        self.root
            .values_of(STATUS)
            .all(|status| Standing::of(&status.text) != Standing::Private)
    }
}

impl Standing {
    pub(crate) fn of(status: &str) -> Self {
        // Nearly every status is one plain word, and an import asks about each record.
        if WORDS.is_public(status) {
            return Self::Public;
        }

        let folded = words::fold(&with_words_apart(last_segment(status)));
        let words: Vec<&str> = folded.split(' ').collect();
        if WORDS.has_private_stem(&words.concat())
            || WORDS.has_private_phrase(&words)
            || WORDS.is_denial(&words)
        {
            return Self::Private;
        }

        let has_public_word = words.iter().any(|word| WORDS.is_public(word));
        let has_other_word = words
            .iter()
            .any(|word| !WORDS.is_public(word) && !is_version(word));
        if has_public_word && !has_other_word {
            Self::Public
        } else {
            Self::Unknown
        }
    }
}

impl StatusWords {
    fn is_public(&self, word: &str) -> bool {
        self.public
            .iter()
            .any(|public| public.eq_ignore_ascii_case(word))
    }

    fn has_private_stem(&self, letters: &str) -> bool {
        self.private_stems.iter().any(|stem| letters.contains(stem))
    }

    fn has_private_phrase(&self, words: &[&str]) -> bool {
        self.private
            .iter()
            .any(|phrase| words_after(phrase, words).is_some())
    }

    fn is_denial(&self, words: &[&str]) -> bool {
        self.negations
            .iter()
            .filter_map(|negation| words_after(negation, words))
            .any(|rest| rest.is_empty() || rest.iter().any(|word| self.is_public(word)))
    }
}

/// The words that follow the first occurrence of `phrase`, if it occurs.
fn words_after<'a>(phrase: &str, words: &'a [&'a str]) -> Option<&'a [&'a str]> {
    let length = phrase.split(' ').count();
    let start = words
        .windows(length)
        .position(|window| window.iter().copied().eq(phrase.split(' ')))?;
    Some(&words[start + length..])
}

/// A term may be given as an address, of which only the end names it.
fn last_segment(status: &str) -> &str {
    let is_address = (status.contains("://") || status.starts_with("info:"))
        && !status.contains(char::is_whitespace);
    if !is_address {
        return status;
    }
    status
        .rsplit(['/', '#'])
        .find(|segment| !segment.is_empty())
        .unwrap_or(status)
}

/// Puts spaces into `NotPublished` and `concept2`.
fn with_words_apart(text: &str) -> String {
    let mut spaced = String::with_capacity(text.len() + 4);
    let mut previous = ' ';
    for character in text.chars() {
        let starts_word = previous.is_lowercase() && character.is_uppercase();
        let starts_number = previous.is_alphabetic() && character.is_ascii_digit();
        if starts_word || starts_number {
            spaced.push(' ');
        }
        spaced.push(character);
        previous = character;
    }
    spaced
}

fn is_version(word: &str) -> bool {
    word == "v" || word.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::{Standing, WORDS};
    use crate::text::words;

    #[track_caller]
    fn assert_all(standing: Standing, statuses: &str) {
        for status in statuses.split('|') {
            assert_eq!(Standing::of(status), standing, "{status}");
        }
    }

    #[test]
    fn a_status_that_reads_as_unpublished_is_private() {
        assert_all(
            Standing::Private,
            "draft|DRAFT|Draft v2|Drafts|draft2|First draft|Final draft|Redrafted|Unpublished|\
             unavailable|Withdrawn|Embargoed until 2030|InProgress|Under review|Private|Entwurf|\
             Erstentwurf|unveröffentlicht|brouillon|Retiré|borrador|concept|Concept2|\
             https://terms.example/status/Draft|https://terms.example/status#NotPublished",
        );
    }

    #[test]
    fn a_public_word_that_is_denied_is_private() {
        assert_all(
            Standing::Private,
            "Not available|do not publish|Don't publish|Not yet published|No longer available|\
             Not for publication|non-public|un-published|To be published|Published: no|\
             nicht verfügbar|non publié|ne pas publier|no disponible|sin publicar|niet openbaar",
        );
    }

    #[test]
    fn a_status_of_public_words_is_public() {
        assert_all(
            Standing::Public,
            "final|Revised|Available|Published|Final v2|Published 2020|veröffentlicht|Publié|\
             info:eu-repo/semantics/publishedVersion|https://private.example/status/Final",
        );
    }

    #[test]
    fn any_other_status_is_unknown() {
        assert_all(
            Standing::Unknown,
            "Amber|3|?|Conceptual|Published, no changes|Ask Jo|International",
        );
    }

    #[test]
    fn the_words_are_written_as_they_are_compared() {
        let lists = [
            &WORDS.private_stems,
            &WORDS.private,
            &WORDS.public,
            &WORDS.negations,
        ];
        for word in lists.into_iter().flatten() {
            assert_eq!(*word, words::fold(word));
        }
    }
}
