//! The quality and crosswalk reports speak plainly, and the first charts its progress.

use regex::Regex;

use crate::desk::{Desk, at, classified, term, titled};

/// Writes a report, and gives its words without markup.
fn page(desk: &Desk, command: &[&str]) -> String {
    desk.run(&[command, &["-o", "r.html"]].concat()).succeeded();
    let html = desk.read("r.html");
    let (_, body) = html.split_once("<body>").unwrap();

    let text = Regex::new("<[^>]*>").unwrap().replace_all(body, " ");
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn assert_in_order(text: &str, parts: &[&str]) {
    let mut rest = text;
    for part in parts {
        let found = rest.split_once(part);
        (_, rest) = found.unwrap_or_else(|| panic!("no {part:?} in its place in {text}"));
    }
}

/// Of four records, two have a size that is no number.
fn half_faulty() -> Desk {
    let faulty = |title: &str| titled(title) + &at("technical/size", "big");
    Desk::with(&[
        &faulty("Ash"),
        &faulty("Ice"),
        &titled("Lava"),
        &titled("Sand"),
    ])
}

#[test]
fn the_summary_of_quality_has_no_jargon_and_the_details_have_the_commands() {
    let desk = Desk::with_samples();
    let text = page(&desk, &["quality", "id:1..30", "--profile", "jorum"]);
    let (summary, details) = text.split_once("The details").unwrap();

    assert_in_order(
        summary,
        &["meet the standard", "What to do first", "required"],
    );
    assert!(
        summary.contains("Choose the subject from an approved list"),
        "{summary}"
    );
    assert_eq!(summary.matches("Complete the bookkeeping").count(), 1);
    for jargon in [
        "id:", "fails:", "find ", "jorum", "jacs", "etadata", "LOM", "URI",
    ] {
        assert!(!summary.contains(jargon), "{jargon} in {summary}");
    }
    assert_in_order(
        details,
        &["fails:jorum/9/subject", "those that match id:1..30"],
    );
}

#[test]
fn a_report_charts_the_earlier_ones_on_the_same_records_and_profile() {
    let desk = half_faulty();
    assert!(page(&desk, &["quality"]).contains("no earlier report"));
    assert!(page(&desk, &["quality"]).contains("no earlier report"));

    desk.run(&["set", "id:1", "size=12"]).succeeded();
    let sentence = "the share that meets the standard has risen from 50% to 75%";
    assert_in_order(
        &page(&desk, &["quality"]),
        &[sentence, "50%", "4 records", "75%", "This report 4 records"],
    );
    assert!(page(&desk, &["quality", "ash"]).contains("no earlier report"));
    assert!(page(&desk, &["quality", "--profile", "mla"]).contains("no earlier report"));

    // A report is no change, so this takes back the size.
    desk.run(&["undo"]).succeeded();
    assert!(page(&desk, &["quality"]).contains("fallen from 75% to 50%"));
}

#[test]
fn a_long_history_is_charted_from_its_first_report() {
    let desk = half_faulty();
    let insert = "INSERT INTO measurement VALUES (NULL, 'lom', '', ?1, 4, 1, 20)";
    for day in 10..20 {
        desk.database()
            .execute(insert, [format!("2020-03-{day}")])
            .unwrap();
    }

    let text = page(&desk, &["quality"]);
    assert_in_order(
        &text,
        &[
            "Since the report of 19 March",
            "leaves out 3 reports",
            "10 March",
            "14 March",
        ],
    );
    assert!(!text.contains("13 March"));
}

#[test]
fn a_report_on_the_screen_writes_nothing() {
    let desk = half_faulty();
    page(&desk, &["quality"]);
    desk.run(&["set", "id:1", "size=12"]).succeeded();
    let before = desk.catalogue_bytes();

    desk.run(&["quality"])
        .succeeded()
        .printed("Since the report of");
    assert!(desk.catalogue_bytes() == before);
}

#[test]
fn a_catalogue_that_cannot_be_written_still_reports() {
    let desk = half_faulty();
    page(&desk, &["quality"]);
    desk.run(&["set", "id:1", "size=12"]).succeeded();

    // SQLite only reads a file whose header asks for a later writer, even as the superuser.
    let mut bytes = desk.catalogue_bytes();
    bytes[18] = 3;
    desk.write("catalogue.db", &bytes);

    desk.run(&["quality", "-o", "r.html"])
        .succeeded()
        .noted("will not chart this one");
    assert!(desk.read("r.html").contains("risen from 50% to 75%"));
    assert!(desk.catalogue_bytes() == bytes);
}

fn with_levels() -> Desk {
    let level = |name: &str| classified("educational level", "stages", &[("1", name)]);
    let subject = classified("discipline", "house", &[("S", "Science"), ("S1", "Rocks")]);
    let schema = at("metaMetadata/metadataSchema", "LOMv1.0");
    let easy = at("educational", &term("difficulty", "LOMv1.0", "easy"));

    Desk::with(&[
        &(titled("Ash") + &schema),
        &(titled("Lava") + &schema + &easy + &subject + &level("Primary")),
        &(titled("Ice") + &schema + &level("Secondary") + &level("Primary")),
    ])
}

#[test]
fn a_crosswalk_leads_with_what_people_would_miss_and_ends_with_bookkeeping() {
    let desk = with_levels();
    let headline =
        "People would miss the educational level of 2 records and the difficulty of 1 record.";

    assert_in_order(
        &page(&desk, &["crosswalk", "dc"]),
        &[
            headline,
            "The educational level of 2 records 67% For example: Primary , Secondary",
            "One record, before and after This is record 2",
            "Title Lava Lava",
            "Difficulty easy Nothing",
            "The subject of 1 record 33% It becomes a keyword.",
            "Finer details",
            "The broader classes of 1 record 33% For example: Science",
            "Bookkeeping",
            "The cataloguing standard of 3 records",
        ],
    );
    assert!(
        desk.out(&["crosswalk", "dc"])
            .starts_with("People would miss the educational level")
    );
}

#[test]
fn a_crosswalk_raises_no_alarm_where_there_is_none() {
    let desk = with_levels();

    assert!(page(&desk, &["crosswalk", "lom"]).contains("Everything would arrive as it is."));
    assert!(page(&desk, &["crosswalk", "dc", "ash"]).contains("Only finer details or bookkeeping"));
}
