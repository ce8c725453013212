//! A file that has not changed is known without being parsed, and that alters no outcome.

use crate::desk::{Desk, at, collection, titled};

fn identified(title: &str) -> String {
    let identifier = at("identifier/entry", "https://example.org/1");
    at("general", &(identifier + &at("title/string", title)))
}

fn two_records() -> Desk {
    Desk::with(&[&identified("Lava"), &titled("Wrens")])
}

fn again(desk: &Desk, summary: &str) {
    desk.run(&["import", "in.xml"]).printed(summary);
}

#[test]
fn a_file_is_remembered_and_importing_it_again_writes_nothing() {
    let desk = two_records();
    assert_eq!(desk.sql("SELECT records FROM whole_file"), ["2"]);
    desk.run(&["set", "id:1", "keyword=rock"]).succeeded();
    let before = desk.catalogue_bytes();

    again(&desk, "0 added, 0 updated, 2 unchanged");
    desk.run(&["import", "."]).printed("2 unchanged");

    assert!(desk.catalogue_bytes() == before);
}

#[test]
fn a_change_of_one_letter_is_seen() {
    let desk = two_records();

    desk.import(collection(&[&identified("Lava"), &titled("Wrent")]))
        .printed("1 added, 0 updated, 1 unchanged");
}

#[test]
fn a_record_that_was_deleted_or_undone_comes_back() {
    let desk = two_records();

    desk.run(&["delete", "id:2"]).succeeded();
    again(&desk, "1 added, 0 updated, 1 unchanged");

    let undone = two_records();
    undone.run(&["undo"]).succeeded();
    again(&undone, "2 added");
}

#[test]
fn overwriting_still_drops_an_edit_as_it_would_if_the_file_were_parsed() {
    let outcomes = [true, false].map(|is_remembered| {
        let desk = two_records();
        desk.run(&["set", "id:1", "title=Magma"]).succeeded();
        if !is_remembered {
            desk.database()
                .execute("DELETE FROM whole_file", [])
                .unwrap();
        }
        desk.out(&["import", "in.xml", "--overwrite"]) + &desk.column("title").concat()
    });

    assert_eq!(outcomes[0], outcomes[1]);
}

#[test]
fn another_file_cannot_take_a_record_that_an_unchanged_file_still_has() {
    let desk = two_records();
    desk.write(
        "a.xml",
        collection(&[&(identified("Lava") + &at("technical/size", "5"))]),
    );

    desk.run(&["import", "a.xml", "in.xml"])
        .printed("1 added, 0 updated, 2 unchanged");
}

#[test]
fn a_file_with_a_fault_is_reported_every_time() {
    let desk = Desk::new();
    desk.import(collection(&[&titled("Lava"), "<general>"]))
        .exited(1);

    desk.run(&["import", "in.xml"]).exited(1).noted("line 3");
}
