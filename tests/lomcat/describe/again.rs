//! Describing a folder again.

use std::fs;

use super::made::docx;
use super::{BASE, described, titled};
use crate::desk::{Desk, Outcome};

fn again(desk: &Desk) -> Outcome {
    desk.run(&["describe", "drive"]).succeeded()
}

fn rename(desk: &Desk, from: &str, to: &str) {
    fs::rename(desk.path(from), desk.path(to)).unwrap();
}

#[test]
fn a_folder_that_has_not_changed_makes_no_change() {
    let desk = described(&[("a.docx", titled("Lava")), ("b/a.docx", titled("Lava"))]);
    desk.run(&["set", "id:1", "status=final"]).succeeded();

    again(&desk).printed("0 added, 0 updated, 2 unchanged");
    desk.run(&["describe", "drive", "--base-url", BASE])
        .printed("2 unchanged");
    assert_eq!(desk.rows(&["history"]).len(), 2);
}

#[test]
fn a_changed_file_updates_what_nobody_has_edited() {
    let desk = described(&[("a.docx", titled("Lava"))]);
    desk.run(&["set", "id:1", "title=Lava flows", "status=final"])
        .succeeded();
    desk.write(
        "drive/a.docx",
        docx(
            "<dc:title>Magma</dc:title><cp:keywords>ash</cp:keywords>",
            &[],
        ),
    );

    again(&desk)
        .printed("1 updated")
        .noted("title of record 1 was changed");
    assert_eq!(
        desk.rows(&["find", "--columns", "title,keyword,status"]),
        ["Lava flows,ash,final"]
    );

    // The difference is told once.
    assert_eq!(again(&desk).printed("1 unchanged").stderr, "");
}

#[test]
fn a_moved_file_keeps_its_record_and_a_copy_gets_its_own() {
    let desk = described(&[("a.docx", titled("Lava"))]);
    desk.run(&["set", "id:1", "keyword=ash"]).succeeded();

    rename(&desk, "drive/a.docx", "drive/c.docx");
    again(&desk).noted("c.docx (record 1)");
    fs::copy(desk.path("drive/c.docx"), desk.path("drive/b.docx")).unwrap();
    again(&desk).printed("1 added, 0 updated, 1 unchanged");

    assert_eq!(
        desk.rows(&["find", "--columns", "keyword,location"]),
        [format!("ash,{BASE}c.docx"), format!(",{BASE}b.docx")]
    );
}

#[test]
fn a_file_that_is_copied_and_then_changed_keeps_its_record() {
    let desk = described(&[("b.docx", titled("Lava"))]);

    for title in ["Magma", "Ash"] {
        fs::copy(desk.path("drive/b.docx"), desk.path("drive/a old.docx")).unwrap();
        desk.write("drive/b.docx", titled(title));
        again(&desk);
    }
    assert_eq!(desk.column("title"), ["Ash", "Magma"]);
}

#[test]
fn a_file_that_another_is_moved_onto_is_missing() {
    let desk = described(&[("1.docx", titled("Lava")), ("2.docx", titled("Ash"))]);
    rename(&desk, "drive/2.docx", "drive/1.docx");
    again(&desk).noted("`set id:1 status=unavailable`");

    desk.write("drive/1.docx", titled("Dust"));
    again(&desk);
    assert_eq!(desk.column("title"), ["Lava", "Dust"]);
}

#[test]
fn renumbered_files_keep_their_records() {
    let desk = described(&[("1.docx", titled("Lava")), ("2.docx", titled("Ash"))]);
    rename(&desk, "drive/2.docx", "drive/3.docx");
    rename(&desk, "drive/1.docx", "drive/2.docx");
    desk.write("drive/1.docx", titled("Magma"));

    again(&desk);
    assert_eq!(
        desk.rows(&["find", "--columns", "title,location"]),
        [
            format!("Lava,{BASE}2.docx"),
            format!("Ash,{BASE}3.docx"),
            format!("Magma,{BASE}1.docx")
        ]
    );
}

#[test]
fn a_moved_drive_keeps_its_records_and_addresses_even_for_a_file_that_changed() {
    let desk = described(&[("a/x.docx", titled("Lava")), ("b/x.docx", titled("Ash"))]);
    rename(&desk, "drive", "shared");
    desk.write("shared/b/x.docx", titled("Dust"));

    desk.run(&["describe", "shared"])
        .succeeded()
        .printed("0 added, 1 updated, 1 unchanged");
    assert_eq!(
        desk.rows(&["find", "--columns", "title,location"]),
        [
            format!("Lava,{BASE}a/x.docx"),
            format!("Dust,{BASE}b/x.docx")
        ]
    );
    assert_eq!(desk.run(&["describe", "shared"]).stderr, "");
}

#[test]
fn a_missing_file_is_told_of_and_its_record_goes_to_no_namesake() {
    let desk = described(&[("art/sheet.docx", titled("Worksheet"))]);
    fs::remove_dir_all(desk.path("drive/art")).unwrap();
    desk.write(
        "drive/maths/sheet.docx",
        docx("<dc:title>Worksheet</dc:title>", &["Sums"]),
    );

    let elsewhere = desk.run(&["describe", "drive/maths"]).printed("1 added");
    assert!(!elsewhere.stderr.contains("missing"));
    again(&desk)
        .noted("sheet.docx (record 1)")
        .noted("`set id:1 status=unavailable`");
    assert_eq!(
        desk.column("location")[1],
        format!("{BASE}maths/sheet.docx")
    );

    desk.run(&["merge", "2", "1"]).succeeded();
    assert_eq!(again(&desk).stderr, "");
}

#[test]
fn a_deleted_record_comes_back_only_if_its_file_is_named() {
    let desk = described(&[("a.docx", titled("Lava"))]);
    desk.run(&["delete", "id:1"]).succeeded();

    again(&desk)
        .printed("0 added")
        .noted("whose record was deleted");
    desk.run(&["describe", "drive/a.docx"]).printed("1 added");
    assert_eq!(desk.ids(""), [1]);
}

#[test]
fn a_file_that_can_no_longer_be_read_keeps_its_details() {
    let desk = described(&[("a.docx", titled("Lava"))]);
    desk.write("drive/a.docx", "PK\x03\x04");

    again(&desk).noted("it is damaged");
    assert_eq!(
        desk.rows(&["find", "--columns", "title,size,location"]),
        [format!("Lava,4,{BASE}a.docx")]
    );
}

#[test]
fn a_new_base_address_moves_every_record() {
    let desk = described(&[("a/b.txt", b"x".to_vec())]);
    desk.run(&["describe", "drive/a", "--base-url", "https://a.example"])
        .succeeded();
    again(&desk).printed("1 unchanged");

    desk.run(&["describe", "drive", "--base-url", "https://b.example"])
        .succeeded();
    assert_eq!(desk.column("location"), ["https://b.example/a/b.txt"]);
}

#[test]
fn a_file_can_be_both_described_and_imported() {
    let desk = described(&[("list.csv", b"title,keyword\nList,ash\n".to_vec())]);

    desk.run(&["import", "drive"]).printed("1 added");
    again(&desk).printed("0 added, 0 updated, 1 unchanged");
    assert_eq!(desk.column("status"), ["draft", ""]);
}
