//! Importing a source again keeps people's work, and finds each row's own record.

use std::fs;

use crate::desk::{Desk, Outcome};

const HEADER: &str = "Title,Description,Link,Keywords\n";
const TIDES: &str = "Tides,When the harbour is safe,https://k.example/tides,sea\n";
const ROCKS: &str = "Rocks,Five layers,https://k.example/rocks,cliffs\n";

fn import(desk: &Desk, name: &str, rows: &[&str]) -> Outcome {
    desk.write(name, HEADER.to_owned() + &rows.concat());
    desk.run(&["import", name])
}

fn desk(rows: &[&str]) -> Desk {
    let desk = Desk::new();
    import(&desk, "list.csv", rows).succeeded();
    desk
}

fn listed(desk: &Desk, columns: &str) -> Vec<String> {
    desk.rows(&["find", "--columns", columns])
}

#[test]
fn a_changed_source_merges_with_what_was_mended_here_time_after_time() {
    let desk = desk(&[ROCKS]);
    desk.run(&["set", "id:1", "title=Strata", "cost=no"])
        .succeeded();

    for count in ["Six", "Seven", "Five"] {
        import(&desk, "list.csv", &[&ROCKS.replace("Five", count)])
            .succeeded()
            .printed("0 added, 1 updated")
            .noted("Kept what was edited here");
        assert_eq!(
            listed(&desk, "title,description,cost"),
            [format!("Strata,{count} layers,no")]
        );
    }

    let before = desk.catalogue_bytes();
    desk.run(&["import", "list.csv"]).printed("1 unchanged");
    assert!(desk.catalogue_bytes() == before);
    desk.script("undo\ncheck").succeeded();
    assert_eq!(listed(&desk, "title,description"), ["Strata,Seven layers"]);
}

#[test]
fn only_a_field_changed_on_both_sides_conflicts_and_it_does_until_it_is_settled() {
    let desk = desk(&[ROCKS]);
    desk.run(&["set", "id:1", "keyword=coast"]).succeeded();

    for count in ["Six", "Seven"] {
        let row = ROCKS.replace("Five", count).replace("cliffs", "fossils");
        import(&desk, "list.csv", &[&row])
            .exited(1)
            .printed("1 updated, 0 unchanged, 0 refused, 1 conflict")
            .noted("keyword of record 1");
    }
    assert_eq!(listed(&desk, "description,keyword"), ["Seven layers,coast"]);

    desk.run(&["import", "list.csv"]).exited(1);
    desk.script("set id:1 keyword=fossils\nimport list.csv")
        .succeeded()
        .printed("1 unchanged");
}

#[test]
fn an_edit_that_the_source_has_adopted_is_no_conflict_later() {
    let desk = desk(&[ROCKS]);
    desk.run(&["set", "id:1", "keyword=coast"]).succeeded();
    import(&desk, "list.csv", &[&ROCKS.replace("cliffs", "coast")]).printed("1 unchanged");

    import(&desk, "list.csv", &[&ROCKS.replace("cliffs", "shore")]).succeeded();

    assert_eq!(desk.column("keyword"), ["shore"]);
}

#[test]
fn a_row_finds_its_record_after_both_title_and_link_were_mended_here() {
    let desk = desk(&[ROCKS]);
    desk.run(&["set", "id:1", "title=Strata", "location=https://m.example/"])
        .succeeded();

    import(&desk, "list.csv", &[&ROCKS.replace("Five", "Six")]).succeeded();

    assert_eq!(listed(&desk, "title,description"), ["Strata,Six layers"]);
}

#[test]
fn each_row_of_a_merged_record_goes_on_updating_it() {
    let desk = desk(&[TIDES, ROCKS]);
    desk.run(&["merge", "1", "2"]).succeeded();

    import(
        &desk,
        "list.csv",
        &[TIDES, &ROCKS.replace("cliffs\n", "cliffs;sand\n")],
    )
    .printed("0 added");

    assert_eq!(desk.out(&["count"]), "1\n");
    assert_eq!(desk.ids("keyword:sea"), [1]);
}

#[test]
fn a_new_row_does_not_take_the_record_of_a_later_row_with_its_title() {
    let fractions = "Worksheet,Fractions,https://k.example/a,\n";
    let new_rows = [
        "Worksheet,Volcanoes,https://k.example/b,\n",
        "Worksheet,Volcanoes,https://k.example/a,\n",
    ];
    for new in new_rows {
        let desk = desk(&[fractions]);
        import(&desk, "list.csv", &[new, fractions]).printed("1 added, 0 updated, 1 unchanged");
        assert_eq!(
            listed(&desk, "id,description"),
            ["1,Fractions", "2,Volcanoes"]
        );
    }

    let desk = desk(&[fractions]);
    let edited = fractions.replace("Fractions", "Halves");
    import(&desk, "list.csv", &[new_rows[0], &edited]).printed("1 added, 1 updated");
    assert_eq!(listed(&desk, "id,description"), ["1,Halves", "2,Volcanoes"]);
}

#[test]
fn rows_that_share_a_home_page_each_find_their_own_record() {
    let rows = |word: &str| -> String {
        let row = |number| format!("Sheet {number},{word},https://k.example/,\n");
        (0..30).map(row).collect()
    };
    let desk = desk(&[&rows("Old")]);

    import(&desk, "list.csv", &[&rows("New")]).printed("0 added, 30 updated");
}

#[test]
fn a_sorted_copy_under_a_new_name_updates_and_leaves_the_old_file_harmless() {
    let desk = desk(&[TIDES, ROCKS]);

    import(
        &desk,
        "list-v2.csv",
        &[&ROCKS.replace("Five", "Six"), TIDES],
    )
    .printed("0 added, 1 updated, 1 unchanged");
    desk.run(&["import", "list.csv", "list-v2.csv"])
        .printed("0 added, 0 updated, 4 unchanged");

    assert_eq!(desk.ids("six"), [2]);
}

#[test]
fn a_renamed_or_moved_sheet_finds_rows_that_have_no_link() {
    let quiz = "Quiz,Ten questions,,\n";
    let changed = "Quiz,A dozen riddles,,\n";

    for (name, rows) in [
        ("renamed.csv", &[changed, TIDES][..]),
        ("moved/list.csv", &[changed]),
    ] {
        let desk = desk(&[TIDES, quiz]);
        fs::remove_file(desk.path("list.csv")).unwrap();
        import(&desk, name, rows).printed("0 added, 1 updated");
        assert_eq!(desk.ids("riddles"), [2]);
    }
}

#[test]
fn another_providers_description_of_a_resource_is_added_with_a_warning() {
    let desk = desk(&[ROCKS]);
    let other = "Rocks,A field trip that we run each spring for older pupils in all weathers,\
                 https://k.example/rocks,geology\n";

    import(&desk, "other.csv", &[other])
        .printed("1 added")
        .noted("shares its title and location with record 1");
}

#[test]
fn a_different_list_that_shares_one_row_takes_over_no_other() {
    let desk = desk(&[TIDES, "Worksheet,Fractions,https://k.example/a,maths\n"]);

    import(
        &desk,
        "other.csv",
        &[TIDES, "Worksheet,Lava,https://k.example/b,maths\n"],
    )
    .printed("1 added, 0 updated, 1 unchanged");
}

#[test]
fn a_sheet_that_gains_identifiers_keeps_its_records() {
    let desk = desk(&[ROCKS]);
    desk.write(
        "list.csv",
        "Title,Link,Identifier\nRocks,https://k.example/rocks,K-7\n",
    );

    desk.run(&["import", "list.csv"])
        .printed("0 added, 1 updated");
}

#[test]
fn a_shared_isbn_alone_does_not_make_two_chapters_one() {
    let chapter = |desk: &Desk, name: &str, row: &str| {
        desk.write(
            name,
            format!("Title,Author,DOI,ISBN\n{row},9780000000002\n"),
        );
        desk.run(&["import", name]).succeeded()
    };
    let desk = Desk::new();
    chapter(&desk, "a.csv", "Preface,Ada Fell,10.1234/b.1");

    chapter(&desk, "b.csv", "Dunes,Bo Marsh,")
        .printed("1 added")
        .noted("another title");
    chapter(&desk, "c.csv", "Preface,Cy Dale,10.1234/b.2").printed("1 added");
    chapter(&desk, "d.csv", "Dunes,Bo Marsh-Fell,").printed("0 added, 1 updated");
    chapter(&desk, "e.csv", "Foreword,Ada Fell,10.1234/b.1").printed("0 added, 1 updated");

    assert_eq!(desk.column("title"), ["Foreword", "Dunes", "Preface"]);
}

#[test]
fn the_summary_counts_what_the_records_lack_and_names_the_next_command() {
    let html = "Dunes,<p>Sand <b>moves</b></p>,,\n";

    import(
        &Desk::new(),
        "list.csv",
        &[TIDES, html, ",Untitled,,\n", TIDES, TIDES],
    )
    .succeeded()
    .printed("3 added, 0 updated, 0 unchanged, 0 refused.")
    .noted("2 rows or records repeat others")
    .noted("1 record has no title: `find missing:title`")
    .noted("2 records have no address")
    .noted("`fix` would clean");
}

#[test]
fn a_file_with_hardly_any_titles_gets_the_last_word_and_a_likely_cause() {
    let record = |name| format!("<lom><general><heading>{name}</heading></general></lom>");
    let records = format!("<all>{}{}</all>", record("Lava"), record("Ash"));
    let notes = desk(&[TIDES]).import(records).succeeded().stderr;
    let last = notes.lines().last().unwrap();
    assert!(last.starts_with("WARNING: in.xml: none of its 2 records has a title"));
    assert!(last.contains("heading"), "{last}");

    let rows: String = (0..20)
        .map(|number| format!(",Text {number},,\n"))
        .collect();
    import(&Desk::new(), "list.csv", &[TIDES, &rows])
        .noted("20 of its 21 records have no title")
        .noted("--column");
}
