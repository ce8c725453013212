//! `merge` drops only true repeats, and says what it leaves out.

use crate::desk::{Desk, Outcome};

/// Merges the two records of a made-up sheet.
fn merged(header: &str, first: &str, second: &str) -> (Desk, Outcome) {
    let desk = Desk::new();
    let sheet = format!(
        "Title,Link,{header}\nA,https://a.example/1,{first}\nA,https://a.example/2,{second}\n"
    );
    desk.write("two.csv", sheet);
    desk.run(&["import", "two.csv"]).succeeded();

    let outcome = desk.run(&["merge", "1", "2"]).succeeded();
    (desk, outcome)
}

#[test]
fn values_that_differ_in_an_accent_a_sign_or_a_point_are_both_kept() {
    let (desk, _) = merged(
        "Keywords",
        "pâté | pH 7.5 | -4 | US",
        "pate | pH 75 | +4 | us",
    );

    assert_eq!(
        desk.column("keyword"),
        ["pâté | pH 7.5 | -4 | US | pate | pH 75 | +4 | us"]
    );
}

#[test]
fn a_second_value_of_a_single_field_is_reported() {
    let (desk, outcome) = merged("Version", "2.31", "23.1");

    outcome.noted("left out: version \"23.1\" of record 2");
    assert_eq!(desk.column("version"), ["2.31"]);
}

#[test]
fn a_repeat_that_is_written_another_way_is_reported() {
    let (desk, outcome) = merged("Keywords", "frost | ice", "Frost | ice");

    assert_eq!(desk.column("keyword"), ["frost | ice"]);
    assert_eq!(outcome.stderr.matches("left out").count(), 1);
    outcome.noted("left out: keyword \"Frost\"");
}

#[test]
fn two_cards_with_one_name_are_both_kept_unless_one_says_nothing_new() {
    let (desk, _) = merged("Author", "Bo <bo@a.example>", "Bo <bo@b.example>");
    desk.run(&["export"])
        .printed("bo@a.example")
        .printed("bo@b.example");

    let (desk, _) = merged("Author", "Bo <bo@a.example>", "Bo");
    assert_eq!(desk.column("author"), ["Bo"]);
}
