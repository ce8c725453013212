//! Deciding each value once: `map`.

use crate::desk::{Desk, classified, term, titled};

const SHEET: &str = "Identifier,Title,Type,Audience,Subject
urn:x:1,Fractions,Worksheet,Student | learner,Mathematics
urn:x:2,Long division,Lesson plans,student | other,Maths
urn:x:3,Teaching tides,Zorbing,techer,Geology
";

const TYPES: &str = r#"@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix lrmi: <http://purl.org/dcx/lrmi-vocabs/learningResourceType/> .
<https://kelderby.example/types/zorb> a skos:Concept ; skos:prefLabel "Zorbing" ;
    skos:exactMatch lrmi:activityPlan .
<https://kelderby.example/types/sheet> a skos:Concept ; skos:prefLabel "Worksheet" ;
    skos:narrowMatch lrmi:assessmentItem .
"#;

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("in.csv", SHEET);
    desk.script("import in.csv\nprofile use jorum").succeeded();
    desk
}

fn apply(desk: &Desk, rows: &str) -> crate::desk::Outcome {
    desk.write("map.csv", format!("field,value,target\n{rows}\n"));
    desk.run(&["map", "--apply", "map.csv"])
}

/// The rows of `map`, without the labels.
fn proposals(desk: &Desk, arguments: &[&str]) -> Vec<String> {
    let table = desk.out(&[&["map", "--format", "csv"], arguments].concat());
    let mut reader = csv::Reader::from_reader(table.as_bytes());
    let header = ["field", "value", "records", "target", "label", "basis"];
    assert_eq!(reader.headers().unwrap(), &header[..]);

    let rows = reader.records().map(Result::unwrap);
    rows.map(|row| [0, 1, 2, 3, 5].map(|column| &row[column]).join(","))
        .collect()
}

#[test]
fn each_value_is_listed_once_with_its_count_target_and_basis() {
    assert_eq!(
        proposals(&desk(), &["--field", "audience"]),
        [
            "audience,Student,2,learner,synonym",
            "audience,other,1,(leave out),similar",
            "audience,techer,1,teacher,similar",
        ]
    );
    assert_eq!(
        proposals(&desk(), &["--field", "subject"]),
        [
            "subject,Geology,1,jacs/F600,same",
            "subject,Mathematics,1,jacs/G100,same",
            "subject,Maths,1,jacs/G100,synonym",
        ]
    );
    assert_eq!(
        proposals(&desk(), &["--field", "type"]),
        [
            "type,Lesson plans,1,LessonPlan,same",
            "type,Worksheet,1,exercise,similar",
            "type,Zorbing,1,,",
        ]
    );
}

#[test]
fn a_list_can_take_the_place_of_the_profile() {
    let rows = proposals(&desk(), &["id:1", "--to", "lrmi-audience"]);

    assert_eq!(
        rows,
        [
            "audience,learner,1,student,synonym",
            "audience,Student,1,student,same"
        ]
    );
}

#[test]
fn applying_with_no_file_takes_only_the_sure_ones_as_one_change() {
    let desk = desk();
    let before = desk.out(&["export"]);

    desk.run(&["map", "--apply"]).succeeded().noted("4 values");
    assert_eq!(
        desk.column("audience"),
        ["learner", "learner | other", "techer"]
    );
    assert_eq!(desk.column("subject")[1], "Maths | Mathematics");
    assert_eq!(desk.ids("under:jacs/G100"), [1, 2]);
    assert_eq!(
        desk.sql("SELECT original FROM notes WHERE kind = 'mapped' AND record = 2 ORDER BY 1"),
        ["Lesson plans", "Maths", "student"]
    );
    assert_eq!(
        desk.sql("SELECT vocabulary, target FROM mappings WHERE value = 'Maths'"),
        ["jacs,G100"]
    );

    desk.run(&["undo"]).succeeded();
    assert_eq!(desk.out(&["export"]), before);
    assert!(desk.rows(&["map", "--list"]).is_empty());
}

#[test]
fn a_sheet_that_is_applied_as_written_leaves_only_what_had_no_proposal() {
    for name in ["map.xlsx", "map.csv"] {
        let desk = desk();
        desk.run(&["map", "-o", name]).succeeded();
        desk.run(&["map", "--apply", name])
            .succeeded()
            .noted("1 row with no target");

        assert_eq!(proposals(&desk, &[]), ["type,Zorbing,1,,"]);
        assert_eq!(desk.column("audience"), ["learner", "learner", "teacher"]);
    }
}

#[test]
fn a_bad_row_is_refused_by_its_line_and_the_others_are_applied() {
    let desk = desk();
    let rows = "type,Zorbing,exercize\ntitle,a,b\nsubject,Geology,Geology [jacs/F600]\n\
                audience,techer,teacher\naudience,techer,manager\ntype,Worksheet,lom-audience/learner";

    apply(&desk, rows)
        .exited(1)
        .noted("map.csv, line 2: type cannot be \"exercize\"")
        .noted("Did you mean \"exercise\"?")
        .noted("line 3: title takes its values from no list")
        .noted("line 6: an earlier row maps \"techer\" to \"teacher\"")
        .noted("line 7: type cannot be");
    assert_eq!(
        desk.ids("under:jacs/F600 audience:teacher type:Zorbing"),
        [3]
    );
}

#[test]
fn a_corrected_row_puts_right_what_the_first_decision_did() {
    let desk = desk();
    let first = "subject,Geology,jacs/F800\naudience,student,learner\naudience,other,(leave out)";
    apply(&desk, first).succeeded();

    let second = "subject,Geology,jacs/F600\naudience,student,author\naudience,other,manager";
    apply(&desk, second).succeeded();
    assert_eq!(desk.column("subject")[2], "Geology | Geology");
    assert_eq!(desk.ids("under:jacs/F600"), [3]);
    assert_eq!(
        desk.column("audience")[..2],
        ["learner | author", "author | manager"]
    );
}

#[test]
fn later_imports_are_mapped_and_are_unchanged_when_repeated() {
    let desk = desk();
    desk.run(&["map", "--apply"]).succeeded();
    desk.run(&["import", "in.csv"])
        .printed("0 updated, 3 unchanged");

    desk.write("more.csv", "Title,Audience,Subject\nAngles,STUDENT,maths\n");
    desk.run(&["import", "more.csv"]).noted("apped 2 values");
    assert_eq!(desk.ids("angles audience:learner under:jacs/G100"), [4]);
    desk.run(&["import", "more.csv"])
        .printed("0 added, 0 updated, 1 unchanged");

    desk.run(&["map", "--forget", "audience", "student"])
        .succeeded();
    desk.run(&["import", "more.csv"])
        .printed("0 added, 0 updated, 1 unchanged");
    desk.write("last.csv", "Title,Audience\nCircles,student\n");
    desk.run(&["import", "last.csv"]).succeeded();
    assert_eq!(desk.column("audience")[4], "student");
}

#[test]
fn a_source_that_changes_a_mapped_value_is_in_no_conflict() {
    let desk = desk();
    desk.run(&["map", "--apply"]).succeeded();

    desk.write(
        "in.csv",
        SHEET
            .replace("Lesson plans", "exam")
            .replace("Maths", "Geology"),
    );
    desk.run(&["import", "in.csv"])
        .succeeded()
        .printed("1 updated");
    assert_eq!(desk.column("type")[1], "exam");
    assert_eq!(desk.ids("under:jacs/F600"), [2, 3]);
    assert_eq!(desk.ids("under:jacs/G100"), [1]);
}

#[test]
fn a_mapping_back_again_replaces_the_one_that_it_reverses() {
    let desk = desk();
    apply(&desk, "audience,student,learner").succeeded();
    apply(&desk, "audience,learner,lrmi-audience/student").succeeded();

    assert_eq!(
        desk.rows(&["map", "--list"]),
        ["audience,learner,student,student"]
    );
}

#[test]
fn a_remembered_mapping_is_sure_for_records_that_it_has_not_reached() {
    let desk = desk();
    apply(&desk, "type,Zorbing,experiment").succeeded();
    desk.run(&["set", "id:1", "type=zorbing"]).succeeded();

    assert_eq!(
        proposals(&desk, &["id:1", "--field", "type"]),
        ["type,zorbing,1,experiment,remembered"]
    );
}

#[test]
fn published_matches_are_applied_but_never_to_a_narrower_concept() {
    let desk = desk();
    desk.write("types.ttl", TYPES);

    desk.run(&["map", "--apply", "types.ttl"]).succeeded();
    assert_eq!(
        desk.column("type"),
        ["Worksheet", "Lesson plans", "activityPlan"]
    );
}

#[test]
fn a_published_table_needs_no_header_or_field() {
    let desk = desk();
    let base = "http://purl.org/dcx/lrmi-vocabs/educationalAudienceRole";
    let table = format!("https://kelderby.example/other\t{base}/parent\ntecher   {base}/mentor\n");
    desk.write("roles.tsv", table);

    desk.run(&["map", "--apply", "roles.tsv"]).succeeded();
    assert_eq!(desk.column("audience")[1..], ["student | parent", "mentor"]);
}

#[test]
fn the_matches_of_a_loaded_vocabulary_are_proposed() {
    let kind = term("educational/learningResourceType", "types", "zorb");
    let desk = Desk::with(&[&(titled("Rolling") + &kind)]);
    desk.write("types.ttl", TYPES);
    desk.run(&["vocab", "load", "types.ttl"]).succeeded();

    assert_eq!(
        proposals(&desk, &["--to", "lrmi-type"]),
        ["type,zorb,1,activityPlan,synonym"]
    );
}

#[test]
fn a_bare_number_is_not_taken_for_a_class_and_one_level_can_have_two() {
    let level = |name| titled(name) + &classified("educational level", "ours", &[("x", name)]);
    let desk = Desk::with(&[&level("2"), &level("Year 4")]);

    assert_eq!(
        proposals(&desk, &["--profile", "mla", "--field", "level"]),
        [
            "level,2,1,,",
            "level,Year 4,1,key-stage/2,synonym",
            "level,Year 4,1,school-year/4,same",
        ]
    );
    desk.run(&["map", "--profile", "mla", "--apply"])
        .succeeded();
    assert_eq!(desk.ids("under:key-stage/2 under:school-year/4"), [2]);
}

#[test]
fn a_language_gets_the_nearest_code_that_the_profile_takes() {
    let desk = Desk::new();
    desk.write("in.csv", "Title,Language\nOne,en-UK\nTwo,Anglais\n");
    desk.run(&["import", "in.csv"]).succeeded();

    assert_eq!(
        proposals(&desk, &["--profile", "jorum", "--field", "language"]),
        [
            "language,Anglais,1,en,synonym",
            "language,en-UK,1,en-GB,similar"
        ]
    );
}

#[test]
fn no_proposal_would_publish_a_private_record() {
    let status = |name| titled(name) + &term("lifeCycle/status", "ours", name);
    let desk = Desk::with(&[&status("not final"), &status("unknown")]);

    assert_eq!(
        proposals(&desk, &["--profile", "jorum", "--field", "status"]),
        ["status,not final,1,,", "status,unknown,1,,"]
    );
}

#[test]
fn a_title_above_the_header_of_a_sheet_is_passed_over() {
    let desk = Desk::new();
    desk.import("Title,Audience\nAngles,Visitor\n").succeeded();
    desk.write(
        "map.csv",
        "Our decisions,,\n,,\nfield,value,target\naudience,Visitor,learner\n",
    );

    desk.run(&["map", "--apply", "map.csv", "--yes"])
        .succeeded();

    assert_eq!(desk.out(&["count", "audience==learner"]), "1\n");
}
