//! The parts of JSON-LD's syntax that go beyond plain names and values.

use serde_json::json;

use super::{assert_record, course, exported, imported};
use crate::desk::Desk;

#[test]
fn relative_addresses_are_resolved_against_the_base() {
    let desk = imported(&course(
        r#""@base": "https://fell.example/a/b/index.html", "isPartOf": {"@type": "@id"}"#,
        r#""@id": "/id/7", "name": "Kilns", "url": "../kilns.pdf", "isPartOf": "?all",
           "license": "CC-BY-4.0""#,
    ));

    assert_record(
        &desk,
        &[
            ("identifier", "https://fell.example/id/7"),
            ("location", "https://fell.example/a/kilns.pdf"),
            ("related-entry", "https://fell.example/a/b/index.html?all"),
        ],
    );
    assert!(!desk.column("license")[0].contains("fell.example"));
}

#[test]
fn a_relative_location_with_no_base_is_kept_with_a_note() {
    let desk = imported(&course("", r#""name": "Kilns", "url": "kilns.pdf""#));

    assert_record(&desk, &[("location", "kilns.pdf")]);
    desk.run(&["show", "1"]).printed("relative");
}

#[test]
fn aliases_stand_for_keywords_and_for_other_terms() {
    let desk = imported(&course(
        r#""text": "@value", "tongue": "@language", "all": "@list", "uri": "@id",
           "heading": "label", "label": "name""#,
        r#""uri": "urn:x-fell:7", "heading": {"text": "Odynau", "tongue": "cy"},
           "keywords": {"all": ["clay, wet", "heat"]}"#,
    ));

    assert_record(
        &desk,
        &[
            ("title", "Odynau"),
            ("identifier", "urn:x-fell:7"),
            ("keyword", "clay, wet | heat"),
        ],
    );
    assert_eq!(
        desk.sql("SELECT language FROM fields WHERE element = '1.2'"),
        ["cy"]
    );
}

#[test]
fn nested_properties_belong_to_the_thing_round_them() {
    let desk = imported(&course(
        r#""texts": "@nest""#,
        r#""texts": {"name": "Kilns", "@nest": {"description": "Hot"}}"#,
    ));

    assert_record(&desk, &[("title", "Kilns"), ("description", "Hot")]);
}

#[test]
fn a_reversed_property_is_read_from_its_other_end() {
    let whole = r#"{"@id": "https://fell.example/pottery"}"#;
    let by_keyword = course(
        "",
        &format!(r#""name": "Kilns", "@reverse": {{"hasPart": {whole}}}"#),
    );
    let by_term = course(
        r#""within": {"@reverse": "hasPart"}"#,
        &format!(r#""name": "Kilns", "within": {whole}"#),
    );
    for text in [by_keyword, by_term] {
        let relation = ("relation", "ispartof, https://fell.example/pottery");
        assert_record(&imported(&text), &[relation]);
    }

    let desk = imported(
        r#"{"@context": "https://schema.org", "@type": "Person", "name": "Ada Fell",
            "@reverse": {"author": {"@type": "Book", "name": "Kilns"}}}"#,
    );
    assert_record(&desk, &[("title", "Kilns"), ("author", "Ada Fell")]);
}

#[test]
fn maps_of_languages_and_indexes_give_their_values() {
    let desk = imported(&course(
        r#""name": {"@container": "@language"}, "author": {"@container": "@index"}"#,
        r#""name": {"sco": "Kills", "en": "Kilns"},
           "author": {"first": {"name": "Ada Fell"}, "second": "Bo Marsh"}"#,
    ));

    assert_eq!(
        desk.sql("SELECT language, value FROM fields WHERE element = '1.2'"),
        ["sco,Kills", "en,Kilns"]
    );
    assert_record(&desk, &[("author", "Ada Fell | Bo Marsh")]);
}

#[test]
fn a_context_after_a_long_graph_holds_for_all_of_it() {
    let items: Vec<_> = (0..2100)
        .map(|number| json!({ "@type": "Unit", "called": format!("Unit {number}") }))
        .collect();
    let context =
        json!({ "Unit": "https://schema.org/Course", "called": "https://schema.org/name" });

    let desk = imported(&json!({ "@graph": items, "@context": context }).to_string());

    let expected: Vec<String> = (0..2100).map(|number| format!("Unit {number}")).collect();
    assert_eq!(desk.column("title"), expected);
}

#[test]
fn a_name_given_twice_keeps_both_values() {
    let desk = imported(&course(
        "",
        r#""name": "Kilns", "author": "Ada Fell", "author": "Bo Marsh",
           "offers": {"price": "5", "price": "6"}"#,
    ));

    assert_record(&desk, &[("author", "Ada Fell | Bo Marsh")]);
    assert_eq!(exported(&desk)["offers"]["price"], json!(["5", "6"]));
}

#[test]
fn a_number_as_an_id_is_an_identifier() {
    let desk = imported(&course("", r#""id": 17, "name": "Kilns""#));

    assert_record(&desk, &[("identifier-entry", "17")]);
}

#[test]
fn a_role_gives_its_value_and_is_written_back_round_it() {
    let author = json!({
        "@type": "Role",
        "roleName": "Lead",
        "author": { "@type": "Person", "name": "Ada Fell" },
    });

    let desk = imported(&course(
        "",
        &format!(r#""name": "Kilns", "author": {author}"#),
    ));

    assert_record(&desk, &[("author", "Ada Fell")]);
    assert_eq!(exported(&desk)["author"], author);
}

#[test]
fn json_with_no_sign_of_a_known_vocabulary_is_refused() {
    for text in [
        r#"{"general": {"title": {"en": "Kilns"}}, "educational": {"typicalAgeRange": "7-9"}}"#,
        r#"[{"name": "prompt", "type": "text"}, {"name": "rows", "type": "table"}]"#,
        r#"{"name": "kilns", "version": "1.0.0", "type": "module", "description": "A package"}"#,
        r#"{"type": "FeatureCollection", "features": [{"type": "Feature", "name": "Kiln"}]}"#,
    ] {
        let desk = Desk::new();
        desk.import(text).exited(1).noted("describes no resource");
    }
}

#[test]
fn an_encoding_that_had_to_be_guessed_is_named() {
    let text = b"{\"@type\": \"Course\", \"name\": \"Caf\xe9 society\"}";

    let desk = Desk::new();
    desk.import(text).succeeded().noted("1252");

    assert_record(&desk, &[("title", "Café society")]);
}
