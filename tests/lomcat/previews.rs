//! What a person is shown before a change, and what happens while they think.

use crate::desk::{Desk, at, titled};

fn thirty_rocks() -> Desk {
    let titles: Vec<String> = (1..=30)
        .map(|number| titled(&format!("Rock {number}")))
        .collect();
    Desk::with(&titles.iter().map(String::as_str).collect::<Vec<_>>())
}

#[test]
fn a_new_error_is_found_beyond_the_records_that_are_listed() {
    let desk = thirty_rocks();

    desk.run(&[
        "set",
        "--all",
        "title",
        "--replace",
        "Rock 25",
        "",
        "--replace",
        "Rock",
        "Stone",
        "--profile",
        "jorum",
    ])
    .succeeded()
    .noted("And 10 more records.")
    .noted("title loses 30 values and gains 29 values in 30 records")
    .noted("warning: record 25: General is missing");
}

#[test]
fn a_dry_run_lists_every_record() {
    let desk = thirty_rocks();

    let outcome = desk.run(&["delete", "--all", "--dry-run"]).succeeded();

    assert_eq!(outcome.stderr.matches(": deleted").count(), 30);
}

#[test]
fn words_that_go_from_the_end_of_a_long_text_are_shown() {
    let filler = "and so the text goes on ".repeat(10);
    let desk = Desk::with(&[&at(
        "general/description/string",
        &format!("First {filler} last"),
    )]);

    desk.run(&[
        "set",
        "id:1",
        &format!("description=Second {filler}"),
        "--dry-run",
    ])
    .succeeded()
    .noted("description: First and so the … text goes on last → Second and so the … text goes on");
}

#[test]
fn rows_that_a_review_sheet_adds_are_previewed_with_those_it_changes() {
    let desk = Desk::with(&[&titled("Lava")]);
    let sheet = desk
        .out(&["export", "--to", "csv"])
        .replace("Lava", "Magma");
    desk.write("review.csv", sheet + ",,Slate\n");

    desk.run(&["import", "review.csv", "--dry-run"])
        .succeeded()
        .noted("title: Lava → Magma")
        .noted("A new record, \"Slate\"");
}

#[test]
fn a_review_can_be_previewed() {
    let desk = Desk::with(&[&titled("Lava")]);
    let before = desk.catalogue_bytes();

    desk.run(&["annotate", "1", "Good", "--author", "Ada Fell", "--dry-run"])
        .succeeded()
        .noted("comment: (none) → Good");

    assert_eq!(desk.catalogue_bytes(), before);
}

#[test]
fn the_history_has_the_whole_command() {
    let desk = Desk::with(&[&titled("Lava")]);
    desk.run(&["fix", "id:1", "--defaults", "--profile", "jorum", "--yes"])
        .succeeded();
    desk.run(&[
        "set",
        "id:1",
        "title",
        "--whole",
        "--replace",
        "Lava",
        "Magma",
    ])
    .succeeded();

    assert_eq!(
        desk.sql("SELECT command FROM changes WHERE change > 1"),
        [
            "fix id:1 --defaults --profile jorum",
            "set id:1 title --whole --replace Lava Magma"
        ]
    );
}

#[cfg(unix)]
mod at_a_question {
    use super::*;
    use crate::terminal::Terminal;

    #[test]
    fn a_second_writer_goes_ahead_and_so_does_the_first() {
        let desk = Desk::with(&[&titled("Lava"), &titled("Slate")]);
        let mut first = Terminal::open(&desk, &["set", "id:1", "title=Magma"]);
        first.sees("Go ahead? [y/N]");

        desk.run(&["set", "id:2", "title=Shale"]).succeeded();
        first.types("y\r").sees("Changed 1 record.");
        first.ends();

        assert_eq!(desk.column("title"), ["Magma", "Shale"]);
        desk.run(&["check"]).succeeded();
    }

    #[test]
    fn a_second_writers_change_to_the_same_record_is_not_overwritten() {
        let desk = Desk::with(&[&titled("Lava")]);
        let mut first = Terminal::open(&desk, &["set", "id:1", "title=Magma"]);
        first.sees("Go ahead? [y/N]");

        desk.run(&["set", "id:1", "title=Basalt"]).succeeded();
        first.types("y\r").sees("changed since the preview");
        first.ends();

        assert_eq!(desk.column("title"), ["Basalt"]);
    }

    #[test]
    fn the_identifier_that_was_previewed_is_the_one_that_is_stored() {
        let desk = Desk::with(&[&titled("Lava")]);
        let mut terminal = Terminal::open(&desk, &["fix", "--defaults", "--profile", "jorum"]);
        let preview = terminal.sees("Go ahead? [y/N]");

        terminal.types("y\r").sees("Repaired 1 record.");
        terminal.ends();

        let stored = desk.sql("SELECT value FROM fields WHERE element = '1.1.2'");
        assert!(preview.contains(&stored[0]), "no {stored:?} in {preview}");
    }

    #[test]
    fn an_import_from_a_pipe_is_previewed_and_then_applied() {
        let desk = Desk::with(&[&titled("Lava")]);
        let sheet = desk
            .out(&["export", "--to", "csv"])
            .replace("Lava", "Magma");
        let made = std::process::Command::new("mkfifo")
            .arg(desk.path("pipe"))
            .status();
        assert!(made.unwrap().success());

        let mut terminal = Terminal::open(&desk, &["import", "pipe"]);
        desk.write("pipe", sheet);
        terminal.sees("Go ahead? [y/N]");
        terminal.types("y\r").sees("1 updated");
        terminal.ends();

        assert_eq!(desk.column("title"), ["Magma"]);
    }
}
