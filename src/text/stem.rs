//! Snowball stems of folded words. No stem is ever stored, so a new stemmer leaves none stale.

use std::borrow::Cow;

use frostem::Algorithm;

/// French endings that the stemmer knows only with their accents, which folding has taken off.
const FRENCH_ENDINGS: [(&str, &str); 6] = [
    ("ees", "ées"),
    ("ee", "ée"),
    ("ites", "ités"),
    ("ite", "ité"),
    ("ieres", "ières"),
    ("iere", "ière"),
];

/// The stemmer of one language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stemmer(Algorithm);

impl Stemmer {
    pub(crate) const ENGLISH: Self = Self(Algorithm::English);

    /// The stemmer for a language tag such as `de-CH`, if there is one.
    pub(crate) fn of(tag: &str) -> Option<Self> {
        let language = tag.split(['-', '_']).next()?.to_ascii_lowercase();
        let name = match language.as_str() {
            "nb" | "nn" => "no",
            other => other,
        };
        Algorithm::from_name(name).ok().map(Self)
    }

    /// The stem of a folded word, which is folded too.
    pub(crate) fn stem(self, word: &str) -> String {
        let word = self.with_accents(word);
        let stem = frostem::Stemmer::new(self.0).stem(&word).into_owned();
        if stem.is_ascii() {
            stem
        } else {
            super::words::fold(&stem)
        }
    }

    fn with_accents(self, word: &str) -> Cow<'_, str> {
        if self.0 == Algorithm::French {
            for (folded, accented) in FRENCH_ENDINGS {
                if let Some(start) = word.strip_suffix(folded) {
                    return Cow::Owned(format!("{start}{accented}"));
                }
            }
        }
        Cow::Borrowed(word)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_forms_of_a_word_share_a_stem_in_its_own_language() {
        for (tag, one, other) in [
            ("en-GB", "volcanoes", "volcano"),
            ("de", "hauser", "haus"),
            ("fr", "chevaux", "cheval"),
            ("fr", "chantees", "chanter"),
            ("es", "canciones", "cancion"),
            ("nl", "boeken", "boek"),
        ] {
            let stemmer = Stemmer::of(tag).unwrap();
            assert_eq!(stemmer.stem(one), stemmer.stem(other), "{tag}");
        }
    }

    #[test]
    fn a_language_without_a_stemmer_has_none() {
        assert_eq!(Stemmer::of("cy"), None);
    }
}
