//! What `backup` may replace, and what it leaves when it fails.

use std::fs;

use crate::desk::{Desk, files_in, lom, titled};

fn titles_in(desk: &Desk, catalogue: &str) -> Vec<String> {
    desk.rows(&["-c", catalogue, "find", "--columns", "title"])
}

#[test]
fn an_earlier_copy_is_replaced_without_a_question() {
    let desk = Desk::with(&[&titled("Lava"), &titled("Ash")]);

    desk.script("backup copy.db\nset id:1 title=Magma\ndelete id:2\nbackup copy.db")
        .succeeded();

    assert_eq!(titles_in(&desk, "copy.db"), ["Magma"]);
    desk.run(&["-c", "copy.db", "check"]).succeeded();
}

#[test]
fn a_different_catalogue_is_replaced_only_on_request() {
    let desk = Desk::with(&[&titled("Lava")]);
    desk.write("ice.xml", lom(&titled("Ice")));
    desk.run(&["-c", "other.db", "import", "ice.xml"])
        .succeeded();
    let before = fs::read(desk.path("other.db")).unwrap();

    desk.run(&["backup", "other.db"]).failed("--yes");
    assert!(fs::read(desk.path("other.db")).unwrap() == before);

    desk.run(&["backup", "other.db", "--yes"]).succeeded();
    assert_eq!(titles_in(&desk, "other.db"), ["Lava"]);
}

#[test]
fn a_copy_that_has_been_worked_on_is_a_different_catalogue() {
    let desk = Desk::with(&[&titled("Lava")]);
    desk.run(&["backup", "copy.db"]).succeeded();
    desk.run(&["-c", "copy.db", "set", "id:1", "title=Ash"])
        .succeeded();

    desk.run(&["backup", "copy.db"]).failed("this one lacks");
    desk.run(&["set", "id:1", "title=Ice"]).succeeded();
    desk.run(&["backup", "copy.db"]).failed("this one lacks");
    assert_eq!(titles_in(&desk, "copy.db"), ["Ash"]);
}

#[test]
fn a_damaged_catalogue_can_be_restored_from_its_backup() {
    let desk = Desk::with(&[&titled("Lava")]);
    desk.run(&["backup", "copy.db"]).succeeded();
    let sound = desk.catalogue_bytes();
    desk.write("catalogue.db", &sound[..sound.len() / 2]);

    desk.run(&["-c", "copy.db", "backup", "catalogue.db"])
        .failed("--yes");
    desk.run(&["-c", "copy.db", "backup", "catalogue.db", "--yes"])
        .succeeded();

    desk.run(&["check"]).succeeded();
    assert_eq!(desk.column("title"), ["Lava"]);
}

#[test]
fn yes_does_not_replace_a_file_that_is_no_catalogue() {
    let desk = Desk::with(&[&titled("Lava")]);

    desk.run(&["backup", "in.xml", "--yes"])
        .failed("is no earlier copy");
    assert!(desk.read("in.xml").contains("Lava"));
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_no_new_copy_and_an_earlier_one_whole() {
    let desk = Desk::with(&[&titled("Lava")]);
    desk.script("backup old.db\nset id:1 title=Magma")
        .succeeded();

    for name in ["new.db", "old.db"] {
        desk.run_after("trap '' XFSZ; ulimit -f 200", &["backup", name])
            .failed(&format!("no copy was made at {name}"));
    }

    assert_eq!(titles_in(&desk, "old.db"), ["Lava"]);
    assert_eq!(
        files_in(&desk.path("")),
        ["catalogue.db", "in.xml", "old.db"].map(|name| desk.path(name))
    );
}
