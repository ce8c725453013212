//! The forms that a value can be asked to have.

use serde::Deserialize;

use crate::model::{Datatype, Reading, age, date, duration, identity, language, size, vcard};
use crate::text::phrase;
use crate::vocabulary::built_in_named;

/// A form, under the name that a profile gives as a `datatype`.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Form {
    Date,
    Duration,
    Size,
    Number,
    /// Anything that is shaped like a language tag.
    LanguageTag,
    /// A tag of a real language and country.
    Language,
    TwoLetterLanguage,
    Uri,
    MediaType,
    Vcard,
    WellFormedVcard,
    /// A vCard with both.
    NameAndEmail,
    AgeRange,
    /// An age range, or an age with a plus sign.
    OpenAgeRange,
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
            Self::NameAndEmail => "a name with an e-mail address",
            Self::AgeRange | Self::OpenAgeRange => "an age or a range such as 11-13",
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
            Self::NameAndEmail => {
                let agent = vcard::Agent::read(text);
                agent.name.is_some() && agent.email.is_some()
            }
            Self::AgeRange => is_age_range(text),
            Self::OpenAgeRange => match text.strip_suffix('+') {
                Some(age) => age.parse::<u8>().is_ok(),
                None => is_age_range(text),
            },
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
            Self::AgeRange | Self::OpenAgeRange => return age::tidy(text),
            Self::Size => size::bytes(text).map(|bytes| bytes.to_string()),
            Self::LanguageTag | Self::Language => nearest_language(text),
            Self::TwoLetterLanguage => {
                nearest_language(text).filter(|tag| is_two_letter_language(tag))
            }
            Self::Uri if text.starts_with("www.") => Some(format!("https://{text}")),
            Self::MediaType => nearest_media_type(text),
            Self::Uri | Self::Number | Self::Vcard | Self::WellFormedVcard | Self::NameAndEmail => {
                None
            }
        };
        Reading::of(text, meant)
    }
}

fn is_decimal(text: &str) -> bool {
    let is_plain = text.chars().all(|c| c.is_ascii_digit() || "-.".contains(c));
    is_plain && text.parse::<f64>().is_ok()
}

fn is_age_range(text: &str) -> bool {
    let (low, high) = text.split_once('-').unwrap_or((text, ""));
    let Ok(low) = low.parse::<u8>() else {
        return false;
    };
    high.is_empty() || high.parse::<u8>().is_ok_and(|high| low <= high)
}

/// LOM allows "none", and tags of private use.
fn is_known_language(text: &str) -> bool {
    if !language::is_well_formed(text) {
        return false;
    }
    if !language::is_stated(text) {
        return true;
    }

    // After a subtag of one letter, two letters are no longer a country.
    let mut subtags = text.split('-');
    subtags.next().is_some_and(language::is_code)
        && subtags
            .take_while(|subtag| subtag.len() > 1)
            .all(|subtag| subtag.len() != 2 || is_country(subtag))
}

fn is_two_letter_language(text: &str) -> bool {
    let is_short_code = |code: &str| code.len() == 2 && language::is_code(code);
    match text.split_once('-') {
        Some((code, country)) => is_short_code(code) && is_country(country),
        None => is_short_code(text),
    }
}

fn is_country(code: &str) -> bool {
    built_in_named("countries").has_code(&code.to_ascii_uppercase())
}

/// A country that is not known is corrected, as `UK` is to `GB`, or else left out.
pub(crate) fn nearest_language(text: &str) -> Option<String> {
    let tag = language::tag(text)?;
    if is_known_language(&tag) {
        return Some(tag);
    }
    let Some((code, country)) = tag.split_once('-') else {
        return Some(tag);
    };

    Some(match built_in_named("countries").term(country) {
        Some(country) => format!("{code}-{}", country.code),
        None => code.to_owned(),
    })
}

fn is_media_type(text: &str) -> bool {
    if text.eq_ignore_ascii_case("non-digital") {
        return true;
    }

    let essence = text.split(';').next().unwrap_or(text).trim_end();
    let Some((kind, name)) = essence.split_once('/') else {
        return false;
    };

    let is_registered = TOP_LEVEL_TYPES
        .iter()
        .any(|known| known.eq_ignore_ascii_case(kind));
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || "!#$&-^_.+".contains(c);
    is_registered && !name.is_empty() && name.chars().all(is_in_name)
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
