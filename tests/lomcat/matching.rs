//! Importing again.

use crate::desk::{Desk, at, collection, lom};

fn resource(identifier: &str, title: &str, location: &str) -> String {
    at(
        "general",
        &(at("identifier/entry", identifier) + &at("title/string", title)),
    ) + &at("technical/location", location)
}

/// The titles in a catalogue of `first` after `second` is imported from the same file, and the warnings.
fn after(first: &[&str], second: &[&str]) -> (String, String) {
    let desk = Desk::with(first);
    let warnings = desk.import(collection(second)).succeeded().stderr;
    (desk.column("title").join(" "), warnings)
}

#[test]
fn importing_twice_changes_not_a_byte() {
    let desk = Desk::with_samples();
    let before = desk.catalogue_bytes();
    desk.run(&["import", "samples"])
        .succeeded()
        .printed("0 added, 0 updated, 30 unchanged");
    desk.run(&["export", "-o", "all.xml"]).succeeded();
    desk.run(&["import", "all.xml", "--dry-run"])
        .succeeded()
        .printed("0 added, 0 updated, 30 unchanged");
    assert!(desk.catalogue_bytes() == before);
}

#[test]
fn identical_records_in_one_import_collapse() {
    let record = resource("1", "Lava", "");
    Desk::new()
        .import(collection(&[&record, &record]))
        .succeeded()
        .printed("1 added, 0 updated, 0 unchanged")
        .noted("1 row or record repeats another");
}

#[test]
fn a_global_identifier_is_enough_unless_title_and_location_both_differ() {
    let old = resource("doi:10.1234/a", "Lava", "here");
    assert_eq!(
        after(
            &[&old],
            &[&resource("https://doi.org/10.1234/A", "Magma", "here")]
        )
        .0,
        "Magma"
    );
    assert_eq!(
        after(&[&old], &[&resource("doi:10.1234/a", "Magma", "")]).0,
        "Magma"
    );
    let (titles, warnings) = after(&[&old], &[&resource("doi:10.1234/a", "Ice", "there")]);
    assert!(
        titles == "Lava Ice" && warnings.contains("another title and location"),
        "{titles} {warnings}"
    );
}

#[test]
fn resources_that_share_a_placeholder_both_survive() {
    let (lava, ice) = (
        resource("TBD", "Lava", "here"),
        resource("TBD", "Ice", "here"),
    );
    assert_eq!(after(&[&lava], &[&ice]).0, "Lava Ice");
    assert_eq!(
        after(&[&lava, &ice], &[&resource("TBD", "ICE", "there")]).0,
        "Lava ICE"
    );
    assert_eq!(
        after(
            &[&resource("TBD", "", "here")],
            &[&resource("TBD", "", "there")]
        )
        .0,
        " "
    );
}

#[test]
fn different_records_with_one_identifier_in_one_import_are_both_kept() {
    let desk = Desk::new();
    let outcome = desk.import(collection(&[
        &resource("urn:x:1", "Lava", "here"),
        &resource("urn:x:1", "Lava", "there"),
    ]));
    outcome
        .succeeded()
        .printed("2 added")
        .noted("line 3: it shares the identifier \"urn:x:1\" with record 1");
    desk.import(lom(&resource("urn:x:1", "Lava", "yonder")))
        .succeeded()
        .printed("1 added")
        .noted("with records 1 and 2");
}

#[test]
fn a_record_with_no_identifier_matches_only_within_its_source() {
    let desk = Desk::with(&[&resource("", "Lava", "here")]);
    desk.import(lom(&resource("", "Magma", "here")))
        .printed("1 updated");
    desk.write("other.xml", lom(&resource("", "Magma", "there")));
    desk.run(&["import", "other.xml"]).printed("1 added");
}

#[test]
fn an_oai_identifier_comes_before_the_records_own() {
    let response = |body: &str| {
        at(
            "OAI-PMH/GetRecord/record",
            &(at("header/identifier", "oai:x:1") + &at("metadata", &lom(body))),
        )
    };
    let desk = Desk::new();
    desk.import(response(&resource("urn:x:1", "Lava", "")))
        .printed("1 added");
    desk.import(response(&resource("urn:x:2", "Magma", "")))
        .printed("1 updated");
}

#[test]
fn an_update_keeps_the_earlier_version_and_renews_the_index() {
    let desk = Desk::with(&[&resource("urn:x:1", "Lava", "")]);
    desk.import(lom(&resource("urn:x:1", "Magma", "")))
        .succeeded();
    assert_eq!((desk.ids("lava"), desk.ids("magma")), (vec![], vec![1]));
    desk.run(&["history", "1", "--format", "csv"])
        .printed("title,Lava,Magma");
}

#[test]
fn local_edits_are_not_overwritten_in_silence() {
    let desk = Desk::with(&[&resource("urn:x:1", "Lava", "")]);
    desk.database()
        .execute("UPDATE identifier SET catalog = 'edited'", [])
        .unwrap();
    desk.run(&["import", "in.xml"])
        .succeeded()
        .printed("1 unchanged");
    desk.import(lom(&resource("urn:x:1", "Magma", "")))
        .exited(1)
        .printed("1 conflict")
        .noted("--overwrite");
    assert_eq!(desk.column("title"), ["Lava"]);
    desk.run(&["import", "in.xml", "--overwrite"])
        .succeeded()
        .printed("1 updated");
}
