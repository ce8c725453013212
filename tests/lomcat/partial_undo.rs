//! Undoing the rest of a change that was undone in part.

use crate::desk::{Desk, titled};

/// Change 2 gave both records a version, and change 4 took it from record 2 only.
fn partly_undone() -> Desk {
    let desk = Desk::with(&[&titled("Lava"), &titled("Ash")]);
    desk.script("set --all version=1\nset id:1 difficulty=easy")
        .succeeded();
    desk.run(&["undo", "2", "--partly"]).exited(1);
    assert_eq!(desk.column("version"), ["1", ""]);
    desk
}

#[test]
fn the_rest_can_be_undone_once_the_later_work_is() {
    let desk = partly_undone();
    desk.run(&["undo", "2"]).exited(1).noted("record 1");

    desk.script("undo\nundo 2").succeeded();

    assert_eq!(desk.column("version"), ["", ""]);
    desk.run(&["undo", "2"]).failed("undone already");
}

#[test]
fn plain_undo_goes_back_through_the_rest_to_the_beginning() {
    let desk = partly_undone();

    desk.script("undo\nundo").succeeded();
    assert_eq!(desk.column("version"), ["", ""]);

    desk.run(&["undo"]).succeeded();
    assert_eq!(desk.out(&["count"]), "0\n");
}

#[test]
fn later_work_on_a_record_that_is_undone_already_is_no_conflict() {
    let desk = partly_undone();

    desk.script("set id:2 version=7\nundo 3\nundo 2")
        .succeeded();

    assert_eq!(desk.column("version"), ["", "7"]);
}

#[test]
fn a_part_that_is_brought_back_can_be_undone_again() {
    let desk = partly_undone();

    desk.script("undo 3\nundo 2\nundo 4").succeeded();
    assert_eq!(desk.column("version"), ["", "1"]);

    desk.run(&["undo", "2"]).succeeded();
    assert_eq!(desk.column("version"), ["", ""]);
}
