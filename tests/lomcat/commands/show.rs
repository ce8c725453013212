//! `show`.

use serde_json::Value;

use crate::desk::{Desk, at, contribution, titled};

#[test]
fn a_card_is_in_everyday_words_with_extensions_and_notes() {
    let author = "BEGIN:VCARD\nN:Byron;Ada\nORG:Kelderby\nEND:VCARD";
    let record = titled("Lava")
        + &at("lifeCycle", &contribution("author", author))
        + &at("technical/size", "2400000")
        + &at("educational/typicalLearningTime/duration", "01:20:00")
        + "<x:shelf xmlns:x='urn:x'><x:bay>4b</x:bay></x:shelf>";

    let card = Desk::with(&[&record]).out(&["show", "1"]);
    let words: Vec<&str> = card.split_whitespace().collect();
    let card = words.join(" ");

    for part in [
        "Record 1: Lava",
        "Author Ada Byron, Kelderby",
        "Size 2.4 MB",
        "time 1 h 20 min",
        "x:shelf bay: 4b",
        "\"01:20:00\": tidied",
    ] {
        assert!(card.contains(part), "{part} in {card}");
    }
    assert!(!card.contains("VCARD"));
}

#[test]
fn a_record_can_be_shown_as_a_standalone_document() {
    let desk = Desk::with(&[&titled("Lava")]);

    let xml = desk.out(&["show", "1", "--as", "lom"]);
    let xml = roxmltree::Document::parse(&xml).unwrap();
    assert_eq!(xml.root_element().tag_name().name(), "lom");

    let json = desk.out(&["show", "1", "--as", "jsonld"]);
    let json: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["name"], "Lava");
}

#[test]
fn an_unknown_id_is_an_error() {
    let desk = Desk::with(&[&titled("Lava")]);

    desk.run(&["show", "2"]).failed("there is no record 2");
    desk.run(&["show", "lava"]).failed("an id is the number");
}
