//! `conform`: every safe step toward a profile, as one change.

use crate::desk::{Desk, at, classified, collection, contribution, term, titled};

/// A catalogue of a sheet, whose institution has a name and works to JORUM.
fn from_sheet(sheet: &str) -> Desk {
    let desk = Desk::new();
    desk.write("in.csv", sheet);
    desk.script("import in.csv\nconfig name Kelderby\nprofile use jorum")
        .succeeded();
    desk
}

/// The first can be brought to conform with no word from a person but its publisher.
const LESSONS: &str = "Title,Description,URL,Date,Subject,Audience,Licence,Publisher
Tides,<p>High and low</p>,https://a.example/1,2020,Maths,student,CC BY 4.0,
Knots,Ten of them,https://a.example/2,2021,Seafaring,teacher,CC BY 4.0,Northmoor
";

fn contributions(desk: &Desk) -> Vec<String> {
    desk.sql("SELECT record, role, coalesce(name, organisation), date FROM contributors ORDER BY record, role")
}

#[test]
fn every_safe_step_is_one_change_that_undo_reverses() {
    let desk = from_sheet(LESSONS);
    let before = desk.out(&["export"]);

    desk.run(&["conform", "publisher=Kelderby"])
        .succeeded()
        .printed("Before: 0 of 2 records (0%) conform to jorum")
        .printed("After:  1 of 2 records (50%) conform to jorum")
        .printed("The subject needs mapping, in 1 record: `map -o map.xlsx`");

    assert_eq!(desk.ids("fails:jorum"), [2]);
    assert_eq!(
        desk.rows(&["find", "--columns", "description,audience,rights,publisher"]),
        [
            "High and low,learner,CC BY 4.0,Kelderby",
            "Ten of them,teacher,CC BY 4.0,Northmoor"
        ]
    );
    assert_eq!(desk.ids("under:jacs/G100"), [1]);

    desk.run(&["undo"]).succeeded();
    assert_eq!(desk.out(&["export"]), before);
    assert!(desk.rows(&["map", "--list"]).is_empty());
}

#[test]
fn a_second_run_and_a_repeated_import_change_nothing() {
    let desk = from_sheet(LESSONS);
    desk.run(&["conform", "publisher=Kelderby"]).succeeded();
    let conformed = desk.out(&["export"]);

    desk.run(&["conform", "publisher=Another"])
        .succeeded()
        .printed("There is no safe step to take. 1 of 2 records");
    desk.run(&["import", "in.csv"])
        .succeeded()
        .printed("0 added, 0 updated, 2 unchanged");

    assert_eq!(desk.out(&["export"]), conformed);
}

#[test]
fn a_dry_run_gives_the_shares_and_changes_nothing() {
    let desk = from_sheet(LESSONS);
    let before = desk.catalogue_bytes();

    desk.run(&["conform", "publisher=Kelderby", "--dry-run"])
        .succeeded()
        .printed("After:  1 of 2 records");

    assert!(desk.catalogue_bytes() == before);
}

#[test]
fn a_query_limits_the_records_and_the_commands_that_are_offered() {
    let desk = from_sheet(LESSONS);

    desk.run(&["conform", "title:tides"])
        .succeeded()
        .printed("No publisher, in 1 record: `conform title:tides publisher=VALUE`");

    assert_eq!(desk.column("schema"), ["LOMv1.0 | JORUMv1.0", ""]);
}

#[test]
fn no_fact_is_invented() {
    let desk = from_sheet("Title,URL,Audience\nTides,https://a.example/1,parent\n");

    desk.run(&["conform"])
        .succeeded()
        .printed("No rights, in 1 record: `conform rights=VALUE`")
        .printed("No class of jacs, in 1 record: `suggest --scheme jacs --apply`")
        .printed("`export fails:jorum/1.4/required -o review.xlsx`");

    let columns = "description,publisher,author,date,rights,subject,audience";
    assert_eq!(desk.rows(&["find", "--columns", columns]), [",,,,,,parent"]);
}

#[test]
fn a_value_that_could_serve_no_record_is_refused() {
    let desk = from_sheet(LESSONS);
    let before = desk.catalogue_bytes();

    desk.run(&["conform", "keyword+=sea"])
        .failed("Write FIELD=VALUE");
    desk.run(&["conform", "rights="])
        .failed("Write FIELD=VALUE");
    desk.run(&["conform", "difficulty=tricky"]).failed("tricky");
    desk.run(&["conform", "pubisher=X"]).failed("publisher");

    assert!(desk.catalogue_bytes() == before);
}

#[test]
fn a_date_goes_to_a_supplied_contributor_only_if_there_is_just_one() {
    let dated = |role: &str, who: &str, date: &str| {
        let entity = if who.is_empty() {
            String::new()
        } else {
            at("entity", who)
        };
        let parts = term("role", "LOMv1.0", role) + &entity + &at("date/dateTime", date);
        at("contribute", &parts)
    };
    let record = |title: &str, parts: &str| titled(title) + &at("lifeCycle", parts);
    let desk = Desk::with(&[
        &record("Lone", &dated("author", "", "2001")),
        &record("Shared", &dated("author", "Ada", "2002")),
        &record(
            "Two",
            &(dated("author", "Ada", "2003") + &dated("editor", "Bo", "2004")),
        ),
        &record("None", &contribution("author", "Ada")),
    ]);

    desk.run(&["conform", "publisher=Kelderby", "-p", "jorum"])
        .printed("No date, in 2 records");
    desk.run(&["show", "1"])
        .printed("the date of an author was given to a publisher");
    desk.run(&["conform", "date=2020", "-p", "jorum"])
        .succeeded();

    assert_eq!(
        contributions(&desk),
        [
            "1,publisher,Kelderby,2001",
            "2,author,Ada,2002",
            "2,publisher,Kelderby,2002",
            "3,author,Ada,2003",
            "3,editor,Bo,2004",
            "3,publisher,Kelderby,2020",
            "4,author,Ada,2020",
            "4,publisher,Kelderby,2020",
        ]
    );
}

#[test]
fn a_record_can_conform_to_jorum_and_then_to_mla_too() {
    let desk = from_sheet(LESSONS);
    desk.script("delete id:2\nconform publisher=Kelderby type=exercise\nconfig supplier-code KELD")
        .succeeded();

    let first = desk.run(&["conform", "--profile", "mla"]).succeeded();
    assert_eq!(
        first.stdout.matches("knows of no published list").count(),
        1
    );
    first.printed("Teaching Subject and Low Level Specifiers");

    let classes = "teaching-subject=Maths low-level-specifiers=Tides key-stage=2 school-year=4";
    desk.script(&format!("conform cost=no {classes} --profile mla"))
        .succeeded()
        .printed("After:  1 of 1 record");
    assert!(desk.ids("fails:jorum OR fails:mla").is_empty());
    assert_eq!(desk.column("record-catalog"), ["KELD"]);
}

#[test]
fn only_the_institutions_own_classes_are_given_made_up_codes() {
    let desk = Desk::with(&[
        &classified("discipline", "", &[("", "Sea life"), ("", "C++")]),
        &classified("discipline", "JACS", &[("", "Geology")]),
        &classified("discipline", "Dewey", &[("", "Geology")]),
        &classified("discipline", "", &[("", "https://a.example/class/7")]),
    ]);
    desk.script("config name Kelderby\nconform --profile mla")
        .succeeded();

    assert_eq!(
        desk.rows(&["find", "--columns", "scheme,taxon-id"]),
        ["Kelderby,sea-life | c++", "JACS,F600", "Dewey,", ","]
    );
}

#[test]
fn a_title_and_a_size_are_taken_from_the_file_where_it_is_known() {
    let desk = from_sheet(
        "Title,Description,Location
,One,https://a.example/tide_tables.pdf
,Two,https://a.example/index.html
Knots,Three,files/knots.pdf
Gone,Four,files/gone.pdf
",
    );
    desk.write("files/knots.pdf", "12345");

    desk.run(&["conform"]).succeeded();

    assert_eq!(
        desk.rows(&["find", "--columns", "title,size"]),
        ["Tide tables,", ",", "Knots,5", "Gone,"]
    );
}

#[test]
fn a_subject_with_no_like_label_is_proposed_by_what_its_records_are_about() {
    let desk = from_sheet(
        "Title,Description,Subject
Fossils,Rocks and minerals of the cliff,Gallery Nine
Volcanoes,Lava and igneous rocks,Gallery Nine
",
    );

    assert_eq!(
        desk.rows(&["map"]),
        ["subject,Gallery Nine,2,jacs/F600,Geology,records"]
    );
}

#[test]
fn mla_warns_of_a_contributor_with_no_email() {
    let desk = from_sheet("Title,Publisher\nTides,Kelderby\nKnots,Bo Marsh <bo@a.example>\n");

    let findings = desk
        .run(&["validate", "-p", "mla", "--format", "csv"])
        .stdout;

    let mut rows = findings
        .lines()
        .filter(|row| row.contains("with an e-mail"));
    let row = rows.next().unwrap();
    assert!(row.starts_with("1,") && row.contains("warning"), "{row}");
    assert_eq!(rows.next(), None);
}

#[test]
fn an_age_with_a_plus_sign_is_valid_lrmi() {
    let age = |text: &str| titled(text) + &at("educational/typicalAgeRange/string", text);
    let desk = Desk::new();
    desk.write("in.xml", collection(&[&age("18+"), &age("old+")]));
    desk.run(&["import", "in.xml", "--as-is"]).succeeded();

    assert_eq!(desk.ids("fails:lrmi/5.7"), [2]);
}

#[test]
fn a_gap_that_one_value_closes_is_not_sent_to_a_review_sheet() {
    let desk = Desk::new();
    desk.import("Title,Description,URL,Date\nTides,High and low,https://a.example/1,2020\n")
        .succeeded();

    for profile in ["jorum", "mla"] {
        let advice = desk.run(&["conform", "-p", profile, "--dry-run"]).stdout;

        assert!(advice.contains("`conform publisher=VALUE"), "{advice}");
        assert!(advice.contains("`conform rights=VALUE"), "{advice}");
        assert!(!advice.contains("review.xlsx"), "{advice}");
    }
}

#[cfg(unix)]
#[test]
fn enter_takes_a_class_whose_name_is_like_the_subject() {
    use crate::terminal::Terminal;

    let desk = Desk::new();
    desk.run(&["config", "name", "Kelderby"]).succeeded();
    desk.import(
        "Title,Description,URL,Date,Publisher,Subject,Rights
Lava,Igneous rocks,https://a.example/3,2021,Northmoor,Geologgy,Free
",
    )
    .succeeded();

    let mut terminal = Terminal::open(&desk, &["conform", "-p", "jorum"]);
    terminal.sees("Class [Geology]: ");
    terminal.types("\r").sees("Go ahead?");
    terminal.types("y\r").sees("After:  1 of 1 record");
    terminal.ends();
}

#[cfg(unix)]
#[test]
fn a_terminal_asks_what_settles_most_and_goes_on_where_it_stopped() {
    use crate::terminal::Terminal;

    let desk = Desk::new();
    desk.import(
        "Title,Description,URL,Date,Subject,Rights
Tides,High and low,https://a.example/1,2020,Seafaring|Gallery Nine,Free
Knots,Ten of them,https://a.example/2,2021,Seafaring,Free
Lava,Igneous rocks,https://a.example/3,2021,Gallery Two,Free
",
    )
    .succeeded();

    let mut terminal = Terminal::open(&desk, &["conform", "-p", "jorum"]);
    terminal.sees("name (Enter skips): ");
    terminal.types("Kelderby\r");
    terminal.sees("Who published these? (3 records)");
    terminal.sees("Publisher: ");
    terminal.types("Northmoor\r");
    terminal.sees("subject \"Seafaring\"? (2 records)");
    terminal.sees("Class");
    terminal.types("nonsense\r").sees("has such a term");
    terminal.sees("Class");
    terminal.types("jacs/F700\r");
    terminal.sees("subject \"Gallery Two\"? (1 record)");
    terminal.sees("Class");
    terminal.types(".\r").sees("Go ahead?");
    terminal.types("y\r").sees("After:  2 of 3 records");
    terminal.ends();

    let mut terminal = Terminal::open(&desk, &["conform", "-p", "jorum"]);
    assert!(!terminal.sees("Gallery Two").contains("published"));
    terminal.sees("1 takes Geology");
    terminal.sees("Class: ");
    terminal.types("\r").sees("2 of 3 records");
    terminal.ends();

    let mut terminal = Terminal::open(&desk, &["conform", "-p", "jorum"]);
    terminal.sees("Class: ");
    terminal.types("1\r").sees("Go ahead?");
    terminal.types("y\r").sees("After:  3 of 3 records");
    terminal.ends();
}
