use crate::desk::{Desk, at, collection, lom, term, titled};
use crate::profiles::{JORUM_RECORD, MLA_RECORD};

fn typed(value: &str) -> String {
    term("educational/learningResourceType", "LOMv1.0", value)
}

#[test]
fn conforming_records_have_no_findings_once_stored() {
    for (profile, record) in [("jorum", JORUM_RECORD), ("mla", MLA_RECORD)] {
        let desk = Desk::new();
        desk.import(record).succeeded();
        assert_eq!(
            desk.out(&["validate", "--profile", profile]),
            format!("No errors under {profile} in 1 record.\n")
        );
    }
}

#[test]
fn the_summary_comes_first_with_the_commonest_problem_at_its_head() {
    let desk = Desk::with(&[
        &at("technical/size", "big"),
        &typed("exersize"),
        &typed("poster"),
        &titled("Lava"),
    ]);
    let report = desk
        .run(&["validate"])
        .exited(1)
        .noted("`find fails:lom/5.2/vocabulary`")
        .stdout;
    let parts = [
        "3 of 4 records have errors under lom.",
        "Resource type has a term",
        "Size has the wrong form",
        "Record 1,",
        "Record 2,",
    ];
    assert!(
        parts.map(|part| report.find(part).expect(part)).is_sorted(),
        "{report}"
    );
    assert_eq!(
        (
            desk.ids("fails:lom"),
            desk.ids("fails:lom/5.2/vocabulary"),
            desk.ids("NOT fails:lom")
        ),
        (vec![1, 2, 3], vec![2, 3], vec![4])
    );
    desk.run(&["validate", "id:4"]).succeeded();
}

#[test]
fn a_message_quotes_the_value_and_suggests_the_nearest() {
    let outcome = Desk::with(&[&typed("exersize")])
        .run(&["validate", "--format", "csv"])
        .exited(1);
    let message =
        r#""Resource type ""exersize"" is not a term of LOMv1.0. Did you mean ""exercise""?""#;
    assert_eq!(
        outcome.stdout,
        format!("record,severity,element,rule,message\n1,error,5.2,vocabulary,{message}\n")
    );
}

#[test]
fn a_missing_container_is_one_finding() {
    let table = Desk::with(&[&titled("Lava")])
        .run(&[
            "validate",
            "-p",
            "jorum",
            "--severity",
            "error",
            "--format",
            "csv",
        ])
        .stdout;
    let elements: Vec<&str> = table
        .lines()
        .skip(1)
        .map(|row| row.split(',').nth(2).unwrap())
        .collect();
    assert_eq!(elements, ["1.1", "1.3", "1.4", "2", "3", "4", "6", "9"]);
}

#[test]
fn files_are_checked_as_written_with_their_lines_and_no_catalogue() {
    let desk = Desk::new();
    desk.write(
        "in.xml",
        collection(&[
            &titled("Lava"),
            &at("general", "\n\n<language>en_GB</language>\n<titel/>"),
            "<general></lom>",
        ]),
    );
    let outcome = desk
        .run(&["validate", "--file", "in.xml", "--format", "csv"])
        .exited(1);
    outcome
        .printed("in.xml:5,error,1.3,datatype")
        .printed("in.xml:3,error,1,structure")
        .printed("Did you mean \"\"title")
        .printed("in.xml:7,error,,syntax");
    assert!(!desk.path("catalogue.db").exists());
}

#[test]
fn extensions_and_warnings_do_not_fail_a_record() {
    let desk = Desk::new();
    desk.write(
        "in.xml",
        lom(&(at("technical/format", "pdf") + "<x:shelf xmlns:x='urn:x'>4</x:shelf>")),
    );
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
