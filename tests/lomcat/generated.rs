//! Generated LOM records: right, wrong, extended, and with containers repeated.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::desk::lom;

const TABLE: &str = include_str!("../../vocabularies/elements.tsv");

#[derive(Clone, Copy)]
struct Row {
    number: &'static str,
    datatype: &'static str,
    tag: &'static str,
}

pub(crate) fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1484),
        failure_persistence: None,
        ..Config::default()
    }
}

/// A `lom` element. Each `@@` in it marks a value, for [`numbered`] to make unique.
pub(crate) fn record() -> impl Strategy<Value = String> {
    children("").prop_map(|body| {
        lom(&body).replacen(
            "<lom ",
            "<lom xmlns:lomcat=\"urn:x-lomcat:1\" xmlns:x=\"urn:x\" ",
            1,
        )
    })
}

/// The XML with its values numbered `[0]`, `[1]` and so on, and how many there are.
pub(crate) fn numbered(xml: &str) -> (String, usize) {
    let parts: Vec<&str> = xml.split("@@").collect();
    let pieces = parts.iter().enumerate().map(|(at, part)| {
        if at == 0 {
            (*part).to_owned()
        } else {
            format!("[{}]{part}", at - 1)
        }
    });
    (pieces.collect(), parts.len() - 1)
}

fn rows_in(parent: &str) -> Vec<Row> {
    let rows = TABLE
        .lines()
        .filter(|line| !line.starts_with(['#', '0']))
        .map(|line| line.split('\t').collect::<Vec<_>>());
    let rows = rows.map(|cells| Row {
        number: cells[0],
        datatype: cells[3],
        tag: cells[6].trim_start_matches('@'),
    });
    rows.filter(|row| row.number.rsplit_once('.').map_or("", |(above, _)| above) == parent)
        .collect()
}

fn children(parent: &str) -> BoxedStrategy<String> {
    let mut choices: Vec<BoxedStrategy<String>> =
        rows_in(parent).into_iter().map(element).collect();
    if choices.is_empty() {
        return Just(String::new()).boxed();
    }
    choices.push(
        text()
            .prop_map(|text| {
                format!("<x:more x:kind=\"a&#10;b\"><inner xmlns=\"\">{text}</inner></x:more>")
            })
            .boxed(),
    );
    let most = choices.len().min(6) + 1;
    prop::collection::vec(prop::strategy::Union::new(choices), 0..=most)
        .prop_map(|parts| parts.concat())
        .boxed()
}

fn element(row: Row) -> BoxedStrategy<String> {
    let several = |one: BoxedStrategy<String>| {
        prop::collection::vec(one, 0..3)
            .prop_map(|parts| parts.concat())
            .boxed()
    };
    let tagged = |tag: &'static str| {
        (attribute(), text())
            .prop_map(move |(attribute, text)| format!("<{tag}{attribute}>{text}</{tag}>"))
    };
    let values = match row.datatype {
        "group" => Just(String::new()).boxed(),
        "langstring" | "age" => {
            let language = prop::sample::select(
                &[
                    "",
                    " language=\"en\"",
                    " language=\"fr_FR\"",
                    " language=\"x-none\"",
                ][..],
            );
            several(
                (language, text())
                    .prop_map(|(language, text)| format!("<string{language}>{text}</string>"))
                    .boxed(),
            )
        }
        "term" => several(
            prop_oneof![
                (tagged("source"), tagged("value")).prop_map(|(source, value)| source + &value),
                tagged("value"),
                tagged("source")
            ]
            .boxed(),
        ),
        "datetime" => several(tagged("dateTime").boxed()),
        "duration" => several(tagged("duration").boxed()),
        "text" if row.tag == "location" => "[a-z]{1,5}@@".boxed(),
        _ => text().boxed(),
    };
    (attribute(), values, children(row.number))
        .prop_map(move |(attribute, values, inner)| {
            format!("<{0}{attribute}>{values}{inner}</{0}>", row.tag)
        })
        .boxed()
}

fn attribute() -> impl Strategy<Value = &'static str> {
    prop_oneof![12 => Just(""), 1 => Just(" x:note=\"@@\""), 1 => Just(" note=\"&quot;@@&#9;.\"")]
}

fn text() -> impl Strategy<Value = String> {
    let piece = prop::sample::select(
        &[
            "lava",
            " ",
            "\n",
            "&#13;",
            "&amp;",
            "&lt;b&gt;",
            "]]&gt;",
            "é火",
            "\u{a0}",
            "|",
            "=",
            "'\"",
            "\\",
        ][..],
    );
    prop_oneof![
        6 => prop::collection::vec(piece, 0..4).prop_map(|pieces| format!("{}@@{}", pieces.concat(), pieces.concat())),
        2 => prop::sample::select(&["Author", "LOMv1.0", "discipline", "20040503", "en_GB", "PT1H", "3"][..]).prop_map(str::to_owned),
        1 => Just(String::new()),
    ]
}
