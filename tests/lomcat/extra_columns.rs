//! A spreadsheet's own columns, used as fields.

use crate::desk::Desk;

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write(
        "in.csv",
        "Title,Keywords,Store room (old),Fee,Checked,Bits\n\
         Tides,sea,Blue room,12.5,2021-03-14,crabs; sea\n\
         Dunes,,Red room,9,2019-01-02,sand\n\
         Mud,,Blue room,,,\n",
    );
    let extras =
        ["Store room (old)", "Fee", "Checked", "Bits"].map(|name| format!("--column={name}=extra"));
    let mut arguments = vec!["import", "in.csv"];
    arguments.extend(extras.iter().map(String::as_str));
    desk.run(&arguments).succeeded();
    desk
}

#[test]
fn a_query_finds_words_whole_cells_numbers_and_dates() {
    let desk = desk();

    for (query, ids) in [
        ("extra[Store room (old)]:blue", &[1, 3][..]),
        ("extra[store room (OLD)]==red room", &[2]),
        ("extra[Store room (old)]:(red OR green)", &[2]),
        ("has:extra[Store room (old)] missing:extra[Fee]", &[3]),
        ("extra[Fee]>10", &[1]),
        ("extra[Checked]:2018..2020", &[2]),
        ("extra[Bits]:cra*", &[1]),
        ("extra[Bits]:blue", &[]),
        ("has:extra[Weather]", &[]),
    ] {
        assert_eq!(desk.ids(query), ids, "{query}");
    }
}

#[test]
fn it_can_be_counted_listed_and_sorted_by() {
    let desk = desk();

    assert_eq!(
        desk.rows(&["facet", "extra[Store room (old)]"]),
        ["Blue room,2", "Red room,1"]
    );
    assert_eq!(desk.rows(&["facet", "extra[Fee]", "dunes"]), ["9,1"]);
    assert_eq!(
        desk.rows(&[
            "find",
            "--columns",
            "title,extra[Fee]",
            "--sort",
            "extra[Fee]"
        ]),
        ["Dunes,9", "Tides,12.5", "Mud,"]
    );
    assert_eq!(
        desk.rows(&[
            "search",
            "extra[Store room (old)]:red",
            "--columns",
            "extra[Fee]"
        ]),
        ["9"]
    );
}

#[test]
fn a_mistyped_header_is_refused() {
    let desk = desk();

    desk.run(&["delete", "missing:extra[Cheked]"])
        .failed("Did you mean \"extra[Checked]\"?");
    assert_eq!(desk.ids(""), [1, 2, 3]);
}

#[test]
fn moving_adds_to_a_field_and_can_be_undone() {
    let desk = desk();
    desk.run(&[
        "set",
        "--all",
        "--move",
        "extra[bits]",
        "keyword",
        "--split",
        ";",
    ])
    .succeeded();

    assert_eq!(desk.column("keyword"), ["sea | crabs", "sand", ""]);
    assert_eq!(desk.ids("has:extra[Bits]"), [0; 0]);

    desk.run(&["undo"]).succeeded();
    assert_eq!(desk.ids("has:extra[Bits]"), [1, 2]);
}

#[test]
fn moving_overwrites_nothing() {
    let desk = desk();
    desk.run(&["set", "id:1", "version=2"]).succeeded();

    desk.run(&["set", "--all", "--move", "extra[Fee]", "version"])
        .failed("\"Tides\" has the version \"2\" already");
    desk.run(&["set", "missing:version", "--move", "extra[Fee]", "version"])
        .succeeded();

    assert_eq!(desk.column("version"), ["2", "9", ""]);
    assert_eq!(desk.ids("has:extra[Fee]"), [1]);
}
