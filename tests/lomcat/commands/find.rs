//! `find`.

use std::process::Stdio;

use serde_json::{Value, json};

use crate::desk::{Desk, Outcome, at, term, titled};

fn lesson(title: &str, time: &str, difficulty: &str) -> String {
    let difficulty = term("difficulty", "LOMv1.0", difficulty);
    let time = at("typicalLearningTime/duration", time);
    titled(title) + &at("educational", &(difficulty + &time))
}

#[test]
fn a_word_in_the_title_outranks_one_in_the_description() {
    let desk = Desk::with(&[
        &at("general/description/string", "Lava"),
        &titled("Ice"),
        &titled("Lava"),
        &titled("Sand"),
        &titled("Mud"),
    ]);

    assert_eq!(desk.ids("lava"), [3, 1]);
    assert_eq!(desk.ids("lava OR id:2"), [3, 1, 2]);
}

#[test]
fn sorting_goes_by_meaning_and_puts_absent_values_last() {
    let desk = Desk::with(&[
        &lesson("Unit 10", "PT2H", "easy"),
        &titled("été"),
        &lesson("unit 2", "PT90M", "difficult"),
        &lesson("Zinc", "P1D", "very easy"),
    ]);
    let order = |flags: &[&str]| {
        let arguments = [&["find", "--columns", "id", "--sort"], flags].concat();
        desk.rows(&arguments).join(" ")
    };

    assert_eq!(order(&["title"]), "2 3 1 4");
    assert_eq!(order(&["time"]), "3 1 4 2");
    assert_eq!(order(&["difficulty", "--reverse"]), "3 1 4 2");
    assert_eq!(order(&["id", "--reverse", "--limit", "2"]), "4 3");
}

#[test]
fn json_gives_a_list_for_a_field_that_may_repeat() {
    let general = at("title/string", "Lava") + &at("keyword/string", "rock");
    let desk = Desk::with(&[&at("general", &general)]);

    let columns = "id,title,keyword,type,size";
    let listing = desk.out(&["find", "--columns", columns, "--format", "json"]);
    let listing: Value = serde_json::from_str(&listing).unwrap();
    let row = json!({ "id": 1, "title": "Lava", "keyword": ["rock"], "type": [], "size": null });
    assert_eq!(listing, json!([row]));

    assert_eq!(desk.out(&["find", "ice", "--format", "json"]), "[]\n");
}

#[test]
fn a_table_off_a_terminal_is_whole() {
    let padding = "long ".repeat(80);
    let records: Vec<String> = (1..=40)
        .map(|number| titled(&format!("{number} {padding}end")))
        .collect();
    let records: Vec<&str> = records.iter().map(String::as_str).collect();

    let outcome = Desk::with(&records).run(&["find"]).noted("40 records.");

    assert_eq!(outcome.stdout.matches("long end").count(), 40);
}

#[test]
fn a_listing_cannot_run_a_formula_or_drive_the_terminal() {
    let desk = Desk::with(&[&titled("=1+1"), &titled("a\u{9b}31m\u{202e}b")]);

    assert_eq!(desk.column("title")[0], "'=1+1");
    desk.run(&["find"]).printed("a\u{fffd}31m\u{fffd}b");
}

#[test]
fn an_empty_result_says_what_to_try() {
    let exercise = term("educational/learningResourceType", "LOMv1.0", "exercise");
    let desk = Desk::with(&[&(titled("Volcanoes") + &exercise)]);

    desk.run(&["find", "volcano"])
        .succeeded()
        .noted("`volcano*` finds longer ones");
    desk.run(&["find", "type:exercize"])
        .succeeded()
        .noted("Did you mean \"exercise\"?");
    desk.run(&["find", "--columns", "titel"])
        .failed("Did you mean \"title\"?");
}

#[test]
fn a_closed_pipe_is_success() {
    let desk = Desk::with(&[&titled(&"lava ".repeat(100_000))]);
    let mut child = desk
        .command(&["find", "--format", "csv"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();

    drop(child.stdout.take());

    let outcome = Outcome::from(child.wait_with_output().unwrap());
    assert_eq!(outcome.succeeded().stderr, "");
}
