//! What the field `license` may be asked for.

use super::Phrase;
use crate::model::Licence;
use crate::model::licence::Stated;
use crate::text::words;

/// What one of a record's licences may be asked for, wherever the record states it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum LicenceTest {
    Present,
    /// This licence, in any version or port that is not ruled out.
    Within(Licence),
    Exactly(Licence),
    /// The words are in a known licence's short name, title or address.
    Words(Phrase),
}

impl LicenceTest {
    pub(crate) fn accepts(&self, stated: &Stated) -> bool {
        let Stated::Known(licence) = stated else {
            return *self == Self::Present;
        };

        match self {
            Self::Present => true,
            Self::Within(wanted) => wanted.covers(licence),
            Self::Exactly(wanted) => wanted == licence,
            Self::Words(phrase) => [&licence.name(), licence.title(), &licence.text()]
                .iter()
                .any(|text| words::contains(text, &phrase.words, phrase.is_prefix)),
        }
    }
}
