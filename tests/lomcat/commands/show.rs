use crate::desk::{Desk, at, contribution, titled};

#[test]
fn a_card_is_in_everyday_words_with_extensions_and_notes() {
    let people = at(
        "lifeCycle",
        &contribution(
            "author",
            "BEGIN:VCARD\nN:Byron;Ada\nORG:Kelderby\nEND:VCARD",
        ),
    );
    let rest = at("technical/size", "2400000")
        + &at("educational/typicalLearningTime/duration", "01:20:00");
    let desk = Desk::with(&[&(titled("Lava")
        + &people
        + &rest
        + "<x:shelf xmlns:x='urn:x'><x:bay>4b</x:bay></x:shelf>")]);
    let card = desk
        .out(&["show", "1"])
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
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
    assert_eq!(
        roxmltree::Document::parse(&desk.out(&["show", "1", "--as", "lom"]))
            .unwrap()
            .root_element()
            .tag_name()
            .name(),
        "lom"
    );
    let page: serde_json::Value =
        serde_json::from_str(&desk.out(&["show", "1", "--as", "jsonld"])).unwrap();
    assert_eq!(page["name"], "Lava");
}

#[test]
fn an_unknown_id_is_an_error() {
    let desk = Desk::with(&[&titled("Lava")]);
    desk.run(&["show", "2"]).failed("there is no record 2");
    desk.run(&["show", "lava"]).failed("an id is the number");
}
