//! `demo`.

use crate::desk::{Desk, files_in};

#[test]
fn the_tour_runs_real_commands_and_leaves_nothing_behind() {
    let desk = Desk::new();

    let outcome = desk
        .run(&["demo"])
        .succeeded()
        .printed("lomcat> import samples\n30 added")
        .printed("Reading Roman coins");
    assert!(!outcome.stderr.contains("error"), "{}", outcome.stderr);

    let left = files_in(&desk.path(""));
    assert!(left.is_empty(), "{left:?}");
}
