//! The forms that a value can be asked to have.

use serde::Deserialize;

use crate::model::{Datatype, Reading, age, date, duration, identity, language, size, vcard};
use crate::text::phrase;
use crate::vocabulary::built_in_named;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Form {
    Date,
    Duration,
    Size,
    Number,
    /// Shaped like a language tag.
    LanguageTag,
    /// A tag of a real language and country.
    Language,
    TwoLetterLanguage,
    Uri,
    MediaType,
    Vcard,
    WellFormedVcard,
    AgeRange,
}

/// The first parts of media types that IANA has registered.
const TOP_LEVEL_TYPES: [&str; 10] = [
    "application",
    "audio",
    "font",
    "haptics",
    "image",
    "message",
    "model",
    "multipart",
    "text",
    "video",
];

impl Form {
    /// What LOM itself asks of a datatype.
    pub(super) fn of(datatype: Datatype) -> Option<Self> {
        match datatype {
            Datatype::DateTime => Some(Self::Date),
            Datatype::Duration => Some(Self::Duration),
            Datatype::Size => Some(Self::Size),
            Datatype::Number => Some(Self::Number),
            Datatype::Language => Some(Self::LanguageTag),
            _ => None,
        }
    }

    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Date => "a date such as 2021-03-14, 2021-03 or 2021",
            Self::Duration => "a duration such as PT1H20M",
            Self::Size => "a count of bytes",
            Self::Number => "a number",
            Self::LanguageTag => "a language code such as en-GB",
            Self::Language => "a known language code",
            Self::TwoLetterLanguage => "a two-letter language code, with or without a country",
            Self::Uri => "a URI, such as a web address",
            Self::MediaType => "a media type such as text/html, or non-digital",
            Self::Vcard => "a vCard",
            Self::WellFormedVcard => "a well-formed vCard",
            Self::AgeRange => "an age or a range such as 11-13",
        }
    }

    pub(super) fn fits(self, text: &str) -> bool {
        match self {
            Self::Date => date::standard(text).as_deref() == Some(text),
            Self::Duration => duration::standard(text).as_deref() == Some(text),
            Self::Size => text.bytes().all(|byte| byte.is_ascii_digit()),
            Self::Number => is_decimal(text),
            Self::LanguageTag => language::is_well_formed(text),
            Self::Language => is_known_language(text),
            Self::TwoLetterLanguage => is_two_letter_language(text),
            Self::Uri => identity::is_uri(text),
            Self::MediaType => is_media_type(text),
            Self::Vcard => vcard::is_card(text),
            Self::WellFormedVcard => vcard::fault(text).is_none(),
            Self::AgeRange => is_age_range(text),
        }
    }

    /// If `text` does not have the form, a sentence of help with a space before it, or no words.
    pub(super) fn fault(self, text: &str) -> Option<String> {
        if self.fits(text) {
            return None;
        }
        if self == Self::WellFormedVcard {
            return vcard::fault(text).map(|fault| format!(" It {fault}."));
        }

        Some(match self.reading(text) {
            Reading::Tidied(meant) => format!(" Write \"{meant}\"."),
            Reading::Doubtful(reason) => format!(" {}.", phrase::capitalised(reason)),
            Reading::AsWritten => String::new(),
        })
    }

    /// What a text that does not have the form may have been meant as.
    fn reading(self, text: &str) -> Reading {
        let meant = match self {
            Self::Date => return date::tidy(text),
            Self::Duration => return duration::tidy(text),
            Self::AgeRange => return age::tidy(text),
            Self::Size => size::bytes(text).map(|bytes| bytes.to_string()),
            Self::LanguageTag | Self::Language => nearest_language(text),
            Self::TwoLetterLanguage => {
                nearest_language(text).filter(|tag| is_two_letter_language(tag))
            }
            Self::Uri if text.starts_with("www.") => Some(format!("https://{text}")),
            Self::MediaType => nearest_media_type(text),
            Self::Uri | Self::Number | Self::Vcard | Self::WellFormedVcard => None,
        };
        Reading::of(text, meant)
    }
}

fn is_decimal(text: &str) -> bool {
    text.parse::<f64>().is_ok()
        && text
            .bytes()
            .all(|byte| byte.is_ascii_digit() || b"-.".contains(&byte))
}

fn is_age_range(text: &str) -> bool {
    let (low, high) = text.split_once('-').unwrap_or((text, ""));
    low.parse::<u8>()
        .is_ok_and(|low| high.is_empty() || high.parse::<u8>().is_ok_and(|high| low <= high))
}

/// LOM allows "none", and tags of private use.
fn is_known_language(text: &str) -> bool {
    let mut subtags = text.split('-');
    let is_real = subtags.next().is_some_and(language::is_code)
        && subtags
            .take_while(|subtag| subtag.len() > 1)
            .all(|subtag| subtag.len() != 2 || is_country(subtag));
    language::is_well_formed(text) && (is_real || !language::is_stated(text))
}

fn is_two_letter_language(text: &str) -> bool {
    let (code, country) = text
        .split_once('-')
        .map_or((text, None), |(code, country)| (code, Some(country)));
    code.len() == 2 && language::is_code(code) && country.is_none_or(is_country)
}

fn is_country(code: &str) -> bool {
    built_in_named("countries").has_code(&code.to_ascii_uppercase())
}

fn nearest_language(text: &str) -> Option<String> {
    let tag = language::tag(text)?;
    let Some((code, country)) = tag.split_once('-').filter(|_| !is_known_language(&tag)) else {
        return Some(tag);
    };
    Some(
        built_in_named("countries")
            .term(country)
            .map_or(code.to_owned(), |country| {
                format!("{code}-{}", country.code)
            }),
    )
}

fn is_media_type(text: &str) -> bool {
    let is_name = |name: &str| {
        !name.is_empty()
            && name
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"!#$&-^_.+".contains(&byte))
    };
    let essence = text.split(';').next().unwrap_or(text).trim_end();
    let is_registered = |kind: &str| {
        TOP_LEVEL_TYPES
            .iter()
            .any(|known| known.eq_ignore_ascii_case(kind))
    };
    text.eq_ignore_ascii_case("non-digital")
        || essence
            .split_once('/')
            .is_some_and(|(kind, name)| is_registered(kind) && is_name(name))
}

fn nearest_media_type(text: &str) -> Option<String> {
    let types = built_in_named("media-types");
    types
        .term(text)
        .or_else(|| types.nearest(text))
        .map(|term| term.code.clone())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn special_codes_are_legitimate() {
        for text in [
            "zxx",
            "mul",
            "none",
            "x-klingon",
            "fre",
            "zh-Hant-TW",
            "es-419",
            "EN-gb",
        ] {
            assert_eq!(Form::Language.fault(text), None, "{text}");
        }
        assert_eq!(
            ["non-digital", "text/html; charset=utf-8"].map(|text| Form::MediaType.fault(text)),
            [None, None]
        );
    }

    #[test]
    fn a_wrong_value_gets_the_nearest_right_one() {
        for (form, text, meant) in [
            (Form::Language, "en-UK", "en-GB"),
            (Form::Language, "English", "en"),
            (Form::TwoLetterLanguage, "wel", "cy"),
            (Form::MediaType, "PDF", "application/pdf"),
            (Form::MediaType, "aplication/pdf", "application/pdf"),
            (Form::Date, "2020-01-02T03:04:05Z", "2020-01-02T03:04:05.0Z"),
            (Form::Duration, "45 min", "PT45M"),
            (Form::Size, "2.4 MB", "2400000"),
        ] {
            assert_eq!(
                form.fault(text),
                Some(format!(" Write \"{meant}\".")),
                "{text}"
            );
        }
    }
}
