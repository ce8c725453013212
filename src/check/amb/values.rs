//! The kinds of single value that AMB has, and the spelling that it wants for each.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use serde_json::Value as Json;

use super::shapes::{LICENCES, SCHEMA};
use crate::model::{Licence, date, duration, identity, language};

/// The characters that browsers put up with in an address, and that a URI cannot have.
const UNSAFE: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');
const MEDIA: [&str; 9] = [
    "application",
    "audio",
    "font",
    "image",
    "message",
    "model",
    "multipart",
    "text",
    "video",
];

/// The text of a literal, or the address of a thing that has nothing else.
pub(super) fn text_of(item: &Json) -> Option<String> {
    let only_id = item.as_object().filter(|object| object.len() == 1);
    let only_id = only_id.and_then(|object| object.get("@id"));

    match item.get("@value").or(only_id).unwrap_or(item) {
        Json::String(text) if !text.trim().is_empty() => Some(text.clone()),
        value @ (Json::Bool(_) | Json::Number(_)) => Some(value.to_string()),
        _ => None,
    }
}

/// A text as a value of a kind, if it can be one.
pub(super) fn fitted(kind: &str, text: &str) -> Option<Json> {
    let all = |is_allowed: fn(&u8) -> bool| text.as_bytes().iter().all(is_allowed);
    let kept_if = |fits: bool| fits.then(|| text.to_owned());

    let text = match kind {
        "boolean" => return text.parse::<bool>().ok().map(Json::from),
        "uri" => uri(text),
        "date" => whole_date(text),
        "duration" => duration::standard(text),
        "digits" => kept_if(all(u8::is_ascii_digit)),
        "sha256" => kept_if(text.len() == 64 && all(u8::is_ascii_hexdigit)),
        "language" => language(text),
        "media-type" => kept_if(is_media_type(text)),
        "licence" => licence(text),
        "class" => kept_if(SCHEMA.classes.iter().any(|own| own == text)),
        _ => kept_if(true),
    };
    text.map(Json::from)
}

pub(super) fn noun(kind: &str) -> &'static str {
    match kind {
        "boolean" => "true or false",
        "uri" => "an address",
        "date" => "a whole date",
        "duration" => "a duration",
        "digits" => "a plain number",
        "sha256" => "a SHA-256 digest",
        "language" => "a language that has a code of two letters",
        "media-type" => "a media type",
        "licence" => "a Creative Commons, GNU, Apache, MIT or BSD licence with its version",
        "class" => "a type that AMB allows",
        _ => "a text",
    }
}

/// A language as its two letters, without any country.
pub(crate) fn language(text: &str) -> Option<String> {
    let tag = language::tag(text)?;
    let code = tag.split('-').next()?.to_owned();
    SCHEMA.languages.contains(&code).then_some(code)
}

fn uri(text: &str) -> Option<String> {
    let address = if text.starts_with("http") {
        utf8_percent_encode(text, UNSAFE).to_string()
    } else {
        text.to_owned()
    };

    let is_sound = address.is_ascii() && oxiri::Iri::parse(address.as_str()).is_ok();
    (is_sound && identity::is_uri(&address)).then_some(address)
}

/// A time can stay only with its seconds and its zone.
fn whole_date(text: &str) -> Option<String> {
    const WITH_SECONDS: usize = "2000-01-01T00:00:00".len();

    let standard = date::standard(text)?;
    let day = standard.get(..10)?;
    day.parse::<jiff::civil::Date>().ok()?;

    let zone = text.get(WITH_SECONDS..).unwrap_or("");
    let zone = zone.trim_start_matches(|own: char| own == '.' || own.is_ascii_digit());
    let has_whole_time = text.get(..11) == Some(&format!("{day}T"))
        && text
            .get(16..18)
            .is_some_and(|seconds| (":0"..=":5").contains(&seconds))
        && (zone == "Z" || (zone.len() == 6 && zone.starts_with(['+', '-'])))
        && text.parse::<jiff::Timestamp>().is_ok();
    Some(if has_whole_time { text } else { day }.to_owned())
}

fn is_media_type(text: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"-+_.".contains(&byte);
    text.split_once('/').is_some_and(|(kind, name)| {
        MEDIA.contains(&kind) && !name.is_empty() && name.bytes().all(is_allowed)
    })
}

/// An address that AMB takes stays as it is written.
fn licence(text: &str) -> Option<String> {
    let canonical = Licence::named(text).and_then(|known| known.address());
    let mut addresses = uri(text).into_iter().chain(canonical);
    addresses.find(|address| LICENCES.is_match(address))
}
