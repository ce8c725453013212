//! `facet`.

use crate::desk::{Desk, at, classified, collection, contribution, term, titled};

fn typed(types: &[&str]) -> String {
    let terms: String = types
        .iter()
        .map(|value| term("learningResourceType", "LOMv1.0", value))
        .collect();
    at("educational", &terms)
}

#[test]
fn a_record_counts_once_for_each_value_whatever_its_spelling() {
    let records = collection(&[
        &typed(&["exam", "Exam", "slide"]),
        &typed(&["EXAM"]),
        &typed(&["poster"]),
    ]);
    let desk = Desk::new();
    desk.write("in.xml", records);
    desk.run(&["import", "--as-is", "in.xml"]).succeeded();

    let of_all = desk.out(&["facet", "type", "--format", "csv"]);
    assert_eq!(of_all, "value,records\nexam,2\nposter,1\nslide,1\n");

    let of_some = desk.rows(&["facet", "type", "id:2..3"]);
    assert_eq!(of_some, ["exam,1", "poster,1"]);
}

#[test]
fn people_and_subjects_are_selected_by_role_and_purpose() {
    let author = contribution("author", "BEGIN:VCARD\nFN:Ada\nEND:VCARD");
    let publisher = contribution("publisher", "Kelderby");
    let record = at("lifeCycle", &(author + &publisher))
        + &classified("discipline", "house", &[("1", "Rocks")])
        + &classified("educational level", "house", &[("2", "Year 3")]);
    let desk = Desk::with(&[&record]);
    let facet = |field: &str| desk.rows(&["facet", field]);

    assert_eq!(facet("author"), ["Ada,1"]);
    assert_eq!(facet("publisher"), ["Kelderby,1"]);
    assert_eq!(facet("contributor"), ["Ada,1", "Kelderby,1"]);
    assert_eq!(facet("subject"), ["Rocks,1"]);
    assert_eq!(facet("level"), ["Year 3,1"]);
    assert_eq!(facet("role"), ["author,1", "publisher,1"]);
}

#[test]
fn a_facet_with_nothing_to_count_says_why() {
    let desk = Desk::with(&[&titled("Lava")]);

    desk.run(&["facet", "keyword"])
        .succeeded()
        .noted("None of these records has a value for keyword");
    desk.run(&["facet", "technical"])
        .failed("Choose one of them: format, size");
}

#[test]
fn a_field_that_can_have_no_variants_says_what_to_do_instead() {
    let desk = Desk::with(&[&titled("Lava")]);

    for (field, advice) in [
        ("type", "`fix --only terms`"),
        ("subject", "`browse` shows them"),
        ("date", "--variants is for words and names"),
    ] {
        desk.run(&["facet", field, "--variants"]).failed(advice);
    }
}
