//! `info` and `fields`.

use crate::desk::{Desk, titled};

#[test]
fn info_counts_records_and_changes() {
    let extended = titled("Ice") + "<shelf>4</shelf>";
    let desk = Desk::with(&[&titled("Lava"), &extended]);

    let rows = desk.rows(&["info"]);

    for row in [
        "records,2",
        "records with extensions,1",
        "changes,1",
        "source files,1",
    ] {
        assert!(rows.iter().any(|found| found == row), "{row} in {rows:?}");
    }
}

#[test]
fn fields_are_listed_without_a_catalogue() {
    let rows = Desk::new().rows(&["fields"]);

    let expected = "type,5.2,Resource type,term,yes,educational.learningResourceType";
    assert!(rows.iter().any(|row| row == expected), "{rows:#?}");
}
