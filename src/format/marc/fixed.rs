//! The leader, the control fields and the other fields that describe any online resource.

use super::field::{Field, LEADER};
use super::rules::{CROSSWALK, ContentType};
use crate::format::Imprint;
use crate::format::crosswalk::instances;
use crate::model::{Element, Record, RecordId, Value, date, language};
use crate::text::words;

/// The leader of a new record of a text, at a minimal level, with ISBD's punctuation.
const USUAL_LEADER: &str = "00000nam a22000007i 4500";
const TYPE_OF_RECORD: usize = 6;
/// Where field 008 has the language.
const LANGUAGE: std::ops::Range<usize> = 35..38;

/// A leader that any reader takes, with as much of this one as can stay. Its lengths are zero.
pub(super) fn sound_leader(leader: &str) -> String {
    let mut given = leader.chars();
    let mut sound = String::new();

    for (position, usual) in USUAL_LEADER.chars().enumerate() {
        let own = given.next().unwrap_or(usual);
        let says_something = matches!(position, 5..=8 | 17..=19);
        let is_fit = own.is_ascii_alphanumeric() || (own == ' ' && position != TYPE_OF_RECORD);
        sound.push(if says_something && is_fit { own } else { usual });
    }
    sound
}

/// The record's number, which stays the same for as long as it is in its catalogue.
fn control_number(id: RecordId, imprint: Imprint) -> String {
    format!("lc{:012x}-{id}", imprint.code)
}

/// The fields that tell a library system which record this is.
pub(super) fn numbers(id: RecordId, imprint: Imprint) -> [Field; 2] {
    let number = control_number(id, imprint);
    let in_system = Field::data("035", "").with('a', format!("(lomcat){number}"));
    [Field::control("001", number), in_system]
}

/// All that a record which no library has described must have.
pub(super) fn description(record: &Record, imprint: Imprint) -> Vec<Field> {
    let content = content_type(record);
    let mut leader = USUAL_LEADER.to_owned();
    let kind = content.type_of_record.to_string();
    leader.replace_range(TYPE_OF_RECORD..=TYPE_OF_RECORD, &kind);

    let cataloguing = record.root.first_text(Element::RECORD_LANGUAGE);
    let cataloguing = cataloguing.and_then(language::bibliographic_code);
    let typed = |tag, term: &str, code: &str, list| {
        let field = Field::data(tag, "").with('a', term);
        field.with('b', code).with('2', list)
    };
    let file_type = match content.type_of_record {
        'a' => 'd',
        'i' => 'h',
        'm' => 'b',
        _ => 'c',
    };

    vec![
        Field::control(LEADER, leader),
        Field::control("006", format!("m     o  {file_type}        ")),
        Field::control("007", "cr |n|||||||||"),
        Field::control("008", general_information(record, content, imprint)),
        Field::data("040", "")
            .with('b', cataloguing.unwrap_or("eng"))
            .with('e', "rda"),
        Field::data("300", "").with('a', "1 online resource"),
        typed("336", &content.term, &content.code, "rdacontent"),
        typed("337", "computer", "c", "rdamedia"),
        typed("338", "online resource", "cr", "rdacarrier"),
    ]
}

fn content_type(record: &Record) -> &'static ContentType {
    let format = record.root.first_text(Element::FORMAT).unwrap_or("");
    let kind = record
        .root
        .first_text(Element::numbered("5.2"))
        .unwrap_or("");
    let contents = &CROSSWALK.contents;

    let has_format = |own: &&ContentType| own.media.iter().any(|start| format.starts_with(start));
    let has_type = |own: &&ContentType| own.types.iter().any(|name| words::is_same(name, kind));
    let by_format = contents.iter().find(has_format);
    let known = by_format.or_else(|| contents.iter().find(has_type));
    known.unwrap_or(&contents[contents.len() - 1])
}

/// Field 008. The place of publication is never known.
fn general_information(record: &Record, content: &ContentType, imprint: Imprint) -> String {
    let catalogued = record.root.first_text(Element::numbered("3.2.3"));
    let catalogued = catalogued.and_then(date::standard);
    let entered = catalogued.and_then(|text| text.get(..10)?.parse().ok());
    let entered = entered.unwrap_or(imprint.founded).strftime("%y%m%d");

    let dates = match main_date(record) {
        Some((_, year)) => format!("s{year}    "),
        None => "nuuuuuuuu".to_owned(),
    };
    let language = first_language(record).unwrap_or("und");
    format!("{entered}{dates}xx {}{language} d", content.particulars)
}

fn first_language(record: &Record) -> Option<&'static str> {
    let mut languages = record.root.values_of(Element::LANGUAGE);
    languages.find_map(|value| language::bibliographic_code(&value.text))
}

/// Gives a kept field 008 the record's language, if it has one that the record no longer has.
pub(super) fn update_language(field: &mut Field, record: &Record) {
    let Some(code) = first_language(record) else {
        return;
    };
    let is_still_true = |own: &str| {
        let mut languages = record.root.values_of(Element::LANGUAGE);
        own == "mul"
            || languages.any(|value| language::bibliographic_code(&value.text) == Some(own))
    };

    for text in field.texts_mut() {
        if text.get(LANGUAGE).is_some_and(|own| !is_still_true(own)) {
            text.replace_range(LANGUAGE, code);
        }
    }
}

/// The date of publication, or else of the first contribution that has one, with its year.
pub(super) fn main_date(record: &Record) -> Option<(&Value, u32)> {
    let mut dates = instances(record, Element::DATE);
    dates.sort_by_key(|date| date.term.is_none_or(|role| role.text != "publisher"));

    let mut values = dates.into_iter().flat_map(|date| &date.node.values);
    values.find_map(|value| {
        // A span is of days, each written as YYYYMMDD.
        let year = (date::loose_span(&value.text)?.low / 10_000.0) as u32;
        (1000..3000).contains(&year).then_some((value, year))
    })
}
