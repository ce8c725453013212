//! `validate`, and the `fails:` of queries.

use crate::desk::{Desk, at, collection, lom, term, titled};
use crate::profiles::{JORUM_RECORD, MLA_RECORD};

fn typed(value: &str) -> String {
    term("educational/learningResourceType", "LOMv1.0", value)
}

/// The first record has a wrong size, the next two a wrong type, and the last no error.
fn desk_with_errors() -> Desk {
    Desk::with(&[
        &at("technical/size", "big"),
        &typed("exersize"),
        &typed("poster"),
        &titled("Lava"),
    ])
}

#[test]
fn conforming_records_have_no_findings_once_stored() {
    for (profile, record) in [("jorum", JORUM_RECORD), ("mla", MLA_RECORD)] {
        let desk = Desk::new();
        desk.import(record).succeeded();

        let report = desk.out(&["validate", "--profile", profile]);

        assert_eq!(report, format!("No errors under {profile} in 1 record.\n"));
    }
}

#[test]
fn the_summary_comes_first_with_the_commonest_problem_at_its_head() {
    let outcome = desk_with_errors().run(&["validate"]).exited(1);
    let report = outcome.noted("`find fails:lom/5.2/vocabulary`").stdout;

    let parts = [
        "3 of 4 records have errors under lom.",
        "Resource type has a term",
        "Size has the wrong form",
        "Record 1,",
        "Record 2,",
    ];
    let places = parts.map(|part| report.find(part).expect(part));
    assert!(places.is_sorted(), "{report}");
}

#[test]
fn a_query_finds_the_records_that_fail() {
    let desk = desk_with_errors();

    assert_eq!(desk.ids("fails:lom"), [1, 2, 3]);
    assert_eq!(desk.ids("fails:lom/5.2/vocabulary"), [2, 3]);
    assert_eq!(desk.ids("NOT fails:lom"), [4]);
    desk.run(&["validate", "id:4"]).succeeded();
}

#[test]
fn a_message_quotes_the_value_and_suggests_the_nearest() {
    let desk = Desk::with(&[&typed("exersize")]);

    let outcome = desk.run(&["validate", "--format", "csv"]).exited(1);

    let header = "record,severity,element,rule,message";
    let message = r#"Resource type ""exersize"" is not a term of LOMv1.0."#;
    let suggestion = r#"Did you mean ""exercise""?"#;
    let row = format!("1,error,5.2,vocabulary,\"{message} {suggestion}\"");
    assert_eq!(outcome.stdout, format!("{header}\n{row}\n"));
}

#[test]
fn a_term_that_is_like_no_other_leads_to_its_vocabulary() {
    Desk::with(&[&typed("poster")])
        .run(&["validate"])
        .exited(1)
        .printed("is not a term of LOMv1.0. `vocab show lom-type` lists them.");
}

#[test]
fn a_missing_container_is_one_finding() {
    let desk = Desk::with(&[&titled("Lava")]);

    let outcome = desk.script("validate -p jorum --severity error --format csv");

    let table = outcome.exited(1).stdout;
    let rows = table.lines().skip(1);
    let elements: Vec<&str> = rows.map(|row| row.split(',').nth(2).unwrap()).collect();
    assert_eq!(elements, ["1.1", "1.3", "1.4", "2", "3", "4", "6", "9"]);
}

#[test]
fn files_are_checked_as_written_with_their_lines_and_no_catalogue() {
    let faulty = at("general", "\n\n<language>en_GB</language>\n<titel/>");
    let broken = "<general></lom>";
    let desk = Desk::new();
    desk.write("in.xml", collection(&[&titled("Lava"), &faulty, broken]));

    desk.run(&["validate", "--file", "in.xml", "--format", "csv"])
        .exited(1)
        .printed("in.xml:5,error,1.3,datatype")
        .printed("in.xml:3,error,1,structure")
        .printed("Did you mean \"\"title")
        .printed("in.xml:7,error,,syntax");

    assert!(!desk.path("catalogue.db").exists());
}

#[test]
fn extensions_and_warnings_do_not_fail_a_record() {
    let record = at("technical/format", "pdf") + "<x:shelf xmlns:x='urn:x'>4</x:shelf>";
    let desk = Desk::new();
    desk.write("in.xml", lom(&record));

    desk.run(&["validate", "--file", "in.xml"])
        .succeeded()
        .printed("No errors")
        .printed("Write \"application/pdf\"");
}

#[test]
fn a_mistyped_profile_gets_the_nearest() {
    let desk = Desk::with(&[&titled("Lava")]);

    desk.run(&["validate", "--profile", "joram"])
        .failed("Did you mean \"jorum\"?");
    desk.run(&["count", "fails:joram"])
        .failed("Did you mean \"jorum\"?");
}
