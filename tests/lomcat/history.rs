//! `history`, `undo`, `backup` and `check`.

use proptest::prelude::*;

use crate::desk::{Desk, at, collection, titled};
use crate::generated::{numbered, record, seeded};

fn version(number: u32, title: &str) -> String {
    at(
        "general",
        &(at("identifier/entry", &format!("urn:x:{number}")) + &at("title/string", title)),
    )
}

fn desk() -> Desk {
    Desk::with(&[&version(1, "Lava"), &version(2, "Wren")])
}

#[test]
fn undoing_again_goes_further_back_and_an_undo_can_be_undone() {
    let desk = desk();
    desk.script("set id:1 title=Magma\ndelete id:2").succeeded();
    desk.run(&["show", "2"]).failed("record 2 has been deleted");
    let titles = |command: &str| {
        desk.script(command).succeeded();
        desk.column("title").join(" ")
    };
    assert_eq!(
        ["undo", "undo", "undo 5", "undo", "undo"].map(titles),
        ["Magma Wren", "Lava Wren", "Magma Wren", "Lava Wren", ""]
    );
    desk.run(&["undo"]).failed("nothing to undo");
    desk.run(&["undo", "3"]).failed("`undo 4` brings it back");
    desk.run(&["new", "title=Ash"]).printed("record 3");
}

#[test]
fn later_work_is_named_and_not_overwritten() {
    let desk = desk();
    desk.script("set --all keyword=a\nset id:2 title=Robin")
        .succeeded();
    let before = desk.catalogue_bytes();
    desk.run(&["undo", "2"])
        .exited(1)
        .noted("record 2 was changed again by change 3");
    assert!(desk.catalogue_bytes() == before);
    desk.run(&["undo", "2", "--partly"]).exited(1);
    assert_eq!(
        desk.rows(&["find", "--columns", "title,keyword"]),
        ["Lava,", "Robin,a"]
    );
}

#[test]
fn undo_takes_back_what_an_import_remembered() {
    let desk = desk();
    let second = collection(&[&version(1, "Magma")]);
    desk.import(&second).printed("1 updated");
    desk.run(&["undo"]).succeeded();
    desk.import(&second).printed("1 updated");
}

#[test]
fn import_brings_a_deleted_record_back_with_its_id() {
    let desk = desk();
    desk.run(&["delete", "--all"]).succeeded();
    desk.import(collection(&[&version(2, "Robin"), &version(1, "Lava")]))
        .succeeded()
        .printed("2 added");
    assert_eq!(
        desk.rows(&["find", "--columns", "id,title"]),
        ["1,Lava", "2,Robin"]
    );
}

#[test]
fn a_field_that_was_edited_conflicts_with_a_source_that_changed_it() {
    let desk = desk();
    desk.run(&["set", "id:1", "title=Basalt", "keyword=ours"])
        .succeeded();
    desk.import(collection(&[&version(1, "Lava")]))
        .succeeded()
        .printed("1 unchanged");
    desk.import(collection(&[&version(1, "Magma")]))
        .exited(1)
        .noted("--overwrite");
    desk.run(&["import", "in.xml", "--overwrite"]).succeeded();
    assert_eq!(
        desk.rows(&["find", "id:1", "--columns", "title,keyword"]),
        ["Magma,"]
    );
}

#[test]
fn rules_are_undone_too_but_not_from_under_later_ones() {
    let desk = Desk::with_samples();
    desk.script("vocab load samples/house/galleries.csv\nprofile load samples/house/kelderby.toml\nvocab list")
        .succeeded();
    desk.run(&["undo", "2"]).failed("later ones depend on it");
    desk.script("undo\nundo").succeeded();
    desk.run(&["vocab", "show", "galleries"])
        .failed("there is no vocabulary");
    desk.script("undo 5\nvocab show galleries\nconfig name A\nconfig name B")
        .succeeded();
    desk.run(&["undo", "7"])
        .exited(1)
        .noted("the setting name has been changed again");
}

#[test]
fn a_records_history_is_field_by_field() {
    let desk = desk();
    desk.script("set id:1 title=Magma\ndelete id:1").succeeded();
    let without_time = |row: &String| {
        row.split(',')
            .enumerate()
            .filter(|(at, _)| *at != 1)
            .map(|(_, cell)| cell)
            .collect::<Vec<_>>()
            .join(",")
    };
    let rows: Vec<String> = desk
        .rows(&["history", "1"])
        .iter()
        .map(without_time)
        .collect();
    assert_eq!(
        rows,
        [
            "3,delete id:1,(deleted),Magma,",
            "2,set id:1 title=Magma,title,Lava,Magma",
            "1,import in.xml,(added),,Lava"
        ]
    );
    assert_eq!(desk.rows(&["history"]).len(), 3);
}

#[test]
fn a_backup_is_a_whole_catalogue_even_during_a_change() {
    let desk = desk();
    let busy = desk.database();
    busy.execute_batch("BEGIN IMMEDIATE; DELETE FROM language_string")
        .unwrap();
    desk.run(&["backup", "copy.db"]).succeeded();
    drop(busy);
    desk.run(&["-c", "copy.db", "check"]).succeeded();
    assert_eq!(
        desk.out(&["-c", "copy.db", "export"]),
        desk.out(&["export"])
    );
    desk.run(&["backup", "catalogue.db"])
        .failed("the catalogue itself");
    desk.run(&["backup", "in.xml"]).failed("is no earlier copy");
}

#[test]
fn check_finds_each_kind_of_fault_and_mends_the_index() {
    let faults = [
        (
            "INSERT INTO search (search) VALUES ('delete-all')",
            "search index,it does not match",
        ),
        (
            "UPDATE language_string SET language = 'fr' WHERE record = 2",
            "the first is 2",
        ),
        (
            "PRAGMA foreign_keys = OFF; DELETE FROM source",
            "a row of origin refers to a missing source",
        ),
    ];
    for (position, (damage, report)) in faults.iter().enumerate() {
        let desk = desk();
        desk.database().execute_batch(damage).unwrap();
        desk.run(&["check", "--format", "csv"])
            .exited(1)
            .printed(report);
        desk.run(&["check", "--rebuild"])
            .exited(i32::from(position > 0));
    }
}

fn step() -> impl Strategy<Value = String> {
    let queries =
        prop::sample::select(&["--all", "lava", "id:2..5", "has:keyword", "NOT zebra"][..]);
    let edits = [
        "title=Zebra",
        "keyword+=zebra",
        "keyword=",
        "author=Ada",
        "subject+=jacs/F600",
        "description --replace lava zebra",
        "date=2020",
        "age=7-9",
    ];
    prop_oneof![
        4 => (queries.clone(), prop::sample::select(edits.to_vec())).prop_map(|(query, edit)| format!("set {query} {edit}")),
        1 => queries.prop_map(|query| format!("delete {query}")),
        2 => (0..3).prop_map(|number| format!("import {number}.xml --overwrite")),
        1 => Just("fix --defaults --profile mla".to_owned()),
    ]
}

/// Every record, with its notes, and what searches find. The index must agree with the records.
fn state(desk: &Desk) -> String {
    let lines = "export\nSELECT * FROM notes;\nsql SELECT id, revision FROM records\nfind lava --sort id\nfind zebra --sort id\ncheck";
    desk.script(lines).succeeded().stdout
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(6) })]

    #[test]
    fn any_work_undone_in_reverse_gives_back_each_earlier_state(
        files in prop::collection::vec(prop::collection::vec(record(), 8), 3),
        steps in prop::collection::vec(step(), 8),
    ) {
        let desk = Desk::with(&[&titled("Lava")]);
        for (number, records) in files.iter().enumerate() {
            // The files share identifiers, so that they update each other's records.
            let identified = records.iter().zip(number..).map(|(record, id)| {
                record.replace("</lom>", &format!("{}</lom>", at("metaMetadata/identifier/entry", &format!("urn:x:{id}"))))
            });
            desk.write(format!("{number}.xml"), numbered(&format!("<records>{}</records>", identified.collect::<String>())).0);
        }
        let mut earlier = Vec::new();
        for step in ["import 0.xml"].into_iter().chain(steps.iter().map(String::as_str)) {
            let (before, changes) = (state(&desk), desk.rows(&["history"]).len());
            desk.script(step).succeeded();
            earlier.extend((desk.rows(&["history"]).len() > changes).then_some((step, before)));
        }
        for (step, before) in earlier.into_iter().rev() {
            desk.run(&["undo"]).succeeded();
            prop_assert!(state(&desk) == before, "{step}");
        }
    }
}
