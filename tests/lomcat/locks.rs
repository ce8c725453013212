//! Nothing that lomcat reads or writes may cost it the lock on its catalogue.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::symlink;
use std::process::Stdio;

use lomcat::{Catalogue, ImportOptions};

use crate::desk::{Desk, files_in, lom, titled};

/// A catalogue with one record, and a folder in which it has two more names.
fn desk() -> Desk {
    let desk = Desk::with(&[&titled("Lava")]);
    let catalogue = desk.path("catalogue.db");

    desk.write("links/ash.xml", lom(&titled("Ash")));
    symlink(&catalogue, desk.path("links/soft.xml")).unwrap();
    fs::hard_link(&catalogue, desk.path("links/hard.csv")).unwrap();
    desk
}

#[test]
fn a_second_writer_is_kept_out_while_the_first_imports_its_own_folder() {
    let desk = desk();
    desk.write(
        "imsmanifest.xml",
        "<manifest xmlns:adlcp='http://www.adlnet.org/xsd/adlcp_v1p3'>
           <metadata><adlcp:location>catalogue.db</adlcp:location></metadata>
         </manifest>",
    );
    // Notes come in batches, so these rows bring out the one on the missing last.xml.
    let rows: String = (0..200)
        .map(|number| format!("Rock {number},x\n"))
        .collect();
    desk.write(".rocks.csv", format!("title,keyword\n{rows}"));

    let own = ["imsmanifest.xml", "links", ".", "catalogue.db"];
    let mut first = desk
        .command(&[&["import"], &own[..], &["last.xml", ".rocks.csv", "-"]].concat())
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut notes = BufReader::new(first.stderr.take().unwrap()).lines();
    let so_far: Vec<String> = notes
        .by_ref()
        .map(Result::unwrap)
        .take_while(|note| !note.contains("last.xml"))
        .collect();
    assert!(so_far.concat().contains("which is the catalogue itself"));

    desk.run(&["set", "id:1", "title=Magma", "--yes"])
        .failed("is being changed by");

    let mut input = first.stdin.take().unwrap();
    input.write_all(lom(&titled("Ice")).as_bytes()).unwrap();
    drop(input);
    notes.count();
    first.wait().unwrap();

    desk.run(&["check"]).succeeded();
    assert_eq!(desk.ids("lava"), [1]);
    assert_eq!(desk.ids("ice").len(), 1);
}

#[test]
fn an_import_passes_over_the_catalogue_by_any_name_and_says_so() {
    let desk = desk();

    for name in ["catalogue.db", "links/soft.xml", "links/hard.csv"] {
        desk.run(&["import", name, "in.xml"])
            .succeeded()
            .noted(&format!(
                "Passed over {name}, which is the catalogue itself"
            ));
    }
    desk.run_after("exec < catalogue.db", &["import", "-"])
        .succeeded()
        .noted("Passed over standard input, which is the catalogue itself");
}

#[test]
fn no_other_command_takes_the_catalogue_as_its_input() {
    let desk = desk();

    for command in [
        &["vocab", "load", "links/hard.csv"][..],
        &["profile", "load", "links/soft.xml"],
        &["new", "--from", "catalogue.db"],
    ] {
        desk.run(command).exited(2).noted("catalogue");
    }
    assert_eq!(desk.column("title"), ["Lava"]);
}

#[test]
fn another_catalogue_is_neither_input_nor_a_place_for_output() {
    let desk = desk();
    desk.run(&["backup", "other.db"]).succeeded();

    desk.run(&["import", "other.db"])
        .exited(1)
        .noted("it is a lomcat catalogue");
    desk.run(&["export", "--to", "csv", "-o", "other.db"])
        .failed("is another catalogue");
    desk.run(&["export", "-o", "links/soft.xml"])
        .failed("is the catalogue itself");
    desk.run(&["-c", "other.db", "check"]).succeeded();
}

#[test]
fn a_program_keeps_its_lock_when_it_opens_the_catalogue_again_or_imports_it_into_another() {
    let desk = desk();
    let path = desk.path("catalogue.db");
    let first = Catalogue::open(&path).unwrap();
    let writer = desk.database();
    writer.execute_batch("BEGIN IMMEDIATE").unwrap();

    drop(Catalogue::open(&path).unwrap());
    drop(Catalogue::open_or_create(desk.path("links/soft.xml")).unwrap());
    let mut other = Catalogue::open_or_create(desk.path("other.db")).unwrap();
    let summary = other
        .import([desk.path("links"), path], &ImportOptions::default())
        .unwrap();
    assert_eq!((summary.added, summary.refused), (1, 0));

    desk.run(&["config", "name", "Kelderby"])
        .failed("another program is using");
    drop((writer, first));
}

#[test]
fn another_programs_unfinished_work_is_not_touched() {
    let owner = Desk::new();
    let database = owner.database();
    database
        .execute_batch("PRAGMA journal_mode = WAL; CREATE TABLE accounts (name)")
        .unwrap();

    let desk = Desk::new();
    let names = ["catalogue.db", "catalogue.db-wal"];
    for name in names {
        fs::copy(owner.path(name), desk.path(name)).unwrap();
    }

    desk.run(&["count"]).failed("not a lomcat catalogue");
    assert_eq!(files_in(&desk.path("")).len(), names.len());
    for name in names {
        assert!(fs::read(desk.path(name)).unwrap() == fs::read(owner.path(name)).unwrap());
    }
}
