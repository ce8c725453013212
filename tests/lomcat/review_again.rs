//! A review sheet that is edited and imported more than once, or edited in ways it did not expect.

use crate::desk::{Desk, Outcome, at};

/// A catalogue of one record, and the sheet that was exported from it.
struct Reviewer {
    desk: Desk,
    sheet: String,
}

impl Reviewer {
    fn new() -> Self {
        let general = at("title/string", "Nine coins") + &at("keyword/string", "money");
        let desk = Desk::with(&[&at("general", &general)]);
        let sheet = desk.out(&["export", "--to", "csv"]);
        Self { desk, sheet }
    }

    fn import(&self, old: &str, new: &str, flags: &[&str]) -> Outcome {
        self.desk.write("review.csv", self.sheet.replace(old, new));
        self.desk.run(&[&["import", "review.csv"], flags].concat())
    }
}

#[test]
fn a_cell_that_is_changed_back_is_reported() {
    let reviewer = Reviewer::new();
    reviewer.import("Nine", "Ten", &[]).succeeded();

    reviewer
        .import("Nine", "Nine", &[])
        .succeeded()
        .noted("the sheet and the catalogue differ in title of record 1")
        .noted("keeps its later \"Ten coins\"");
}

#[test]
fn a_sheet_that_is_imported_twice_has_nothing_to_report() {
    let reviewer = Reviewer::new();
    reviewer.import("Nine", "Ten", &[]).succeeded();

    let outcome = reviewer.import("Nine", "Ten", &[]).succeeded();

    assert!(!outcome.stderr.contains("record 1"), "{}", outcome.stderr);
    outcome.printed("1 unchanged");
}

#[test]
fn a_second_correction_is_a_conflict_that_overwrite_settles() {
    let reviewer = Reviewer::new();
    reviewer.import("Nine", "Ten", &[]).succeeded();
    reviewer
        .desk
        .run(&["set", "id:1", "keyword=mints"])
        .succeeded();

    reviewer
        .import("Nine", "Twelve", &[])
        .exited(1)
        .noted("--overwrite");
    reviewer
        .import("Nine", "Twelve", &["--overwrite"])
        .succeeded();

    assert_eq!(
        reviewer.desk.rows(&["find", "--columns", "title,keyword"]),
        ["Twelve coins,mints"]
    );
}

#[test]
fn commas_in_a_cell_of_keywords_are_remarked_on() {
    let reviewer = Reviewer::new();

    reviewer
        .import("money", "\"gold, silver\"", &[])
        .succeeded()
        .noted("\"gold, silver\" was taken as one keyword of record 1, since commas");
}
