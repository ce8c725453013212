//! What a newcomer types does what was meant, or names the right command.

use crate::desk::{Desk, at, collection, titled};
use crate::manual::commands;

#[test]
fn help_has_every_command_once_and_fits_a_screen() {
    let help = Desk::new().script("help").succeeded().stdout;

    assert!(help.lines().count() < 24);
    assert!(help.lines().all(|line| line.len() <= 80));

    let groups = help.lines().skip(1).take_while(|line| !line.is_empty());
    let lists = groups.map(|line| line.trim().split_once("  ").unwrap().1);
    let mut listed: Vec<&str> = lists.flat_map(|list| list.trim().split(", ")).collect();
    let mut all = commands();
    listed.sort_unstable();
    all.sort_unstable();
    assert_eq!(listed, all);
}

#[test]
fn a_profile_that_is_given_as_a_query_is_pointed_to_its_flag() {
    let desk = Desk::with(&[&titled("Lava")]);

    for command in ["validate", "quality", "conform"] {
        desk.run(&[command, "jorum"])
            .noted(&format!("type `{command} --profile jorum`"));
    }
    assert!(!desk.run(&["validate", "lava"]).stderr.contains("--profile"));
}

#[test]
fn list_is_find_and_redo_names_undo() {
    let desk = Desk::with(&[&titled("Lava")]);

    assert_eq!(desk.out(&["list"]), desk.out(&["find"]));
    desk.script("list lava").printed("Lava");
    desk.run(&["redo"]).failed("`undo NUMBER`");
    desk.script("redo").failed("`undo NUMBER`");
}

#[test]
fn find_writes_its_list_to_a_file() {
    let desk = Desk::with(&[&(titled("Lava") + &at("technical/duration/duration", "PT90M"))]);

    desk.run(&["find", "--columns", "title,4.7", "-o", "list.csv"])
        .succeeded();
    desk.run(&["find", "--columns", "title", "-o", "list.xlsx"])
        .succeeded();
    desk.run(&["find", "-o", "list.html"]).failed("`publish`");

    assert!(desk.read("list.csv").contains("Lava,PT90M"));
    let other = Desk::new();
    other
        .run(&["import", desk.path("list.xlsx").to_str().unwrap()])
        .succeeded();
    assert_eq!(other.column("title"), ["Lava"]);
}

#[test]
fn a_table_gives_a_duration_as_people_say_it_and_csv_as_it_is_stored() {
    let desk = Desk::with(&[&at("educational/typicalLearningTime/duration", "PT1H20M")]);

    desk.run(&["find", "--columns", "time"])
        .printed("1 h 20 min");
    assert_eq!(desk.column("time"), ["PT1H20M"]);
}

#[test]
fn wildcards_that_the_system_has_left_alone_are_expanded() {
    let desk = Desk::new();
    desk.write("a.xml", collection(&[&titled("Lava")]));
    desk.write("b.xml", collection(&[&titled("Wrens")]));

    desk.run(&["import", "*.xml"]).succeeded();

    assert_eq!(desk.column("title"), ["Lava", "Wrens"]);
}

#[test]
fn the_file_that_office_keeps_beside_an_open_workbook_is_not_read() {
    let desk = Desk::new();
    desk.write("lists/a.csv", "title\nLava\n");
    desk.write("lists/~$a.xlsx", "\u{3}Ada");

    let import = desk.run(&["import", "lists"]).succeeded();

    assert!(!import.stderr.contains("~$"), "{}", import.stderr);
}
