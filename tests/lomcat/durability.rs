//! Whatever happens to the process or the disk, a catalogue is as it was before a change or as it is after it.

use std::fs;
use std::process::Stdio;
use std::time::Instant;

use crate::desk::{Desk, files_in, titled};

const WORK: [&[&str]; 4] = [
    &["import", "more.csv"],
    &["import", "review.csv"],
    &["fix"],
    &["undo"],
];

fn rows(numbers: std::ops::Range<u32>) -> String {
    numbers.fold("title,description,keyword\n".to_owned(), |rows, number| {
        format!("{rows}CafÃ© {number},{},a|b\n", "lava ash ".repeat(40))
    })
}

fn desk() -> Desk {
    let desk = Desk::new();
    desk.import(rows(0..300)).succeeded();
    desk.write("more.csv", rows(300..600));
    desk.write(
        "review.csv",
        desk.out(&["export", "--to", "csv"]).replace("a | b", "c"),
    );
    desk
}

/// It has passed `check`. Identifiers are only counted, since `conform` makes new ones each time.
fn state(desk: &Desk) -> String {
    let script = "check
        sql SELECT id, title, description, keyword, status FROM records
        sql SELECT element, count(*) FROM fields GROUP BY element
        sql SELECT count(*) FROM changes";
    desk.script(script).succeeded().stdout
}

/// Runs some work whole, and then again from the start, killed at moments all through it. `verify`
/// is called after each kill. The catalogue is left as it started.
fn kill_often(desk: &Desk, work: &[&str], mut prepare: impl FnMut(), mut verify: impl FnMut(&str)) {
    let start = desk.catalogue_bytes();
    let clock = Instant::now();
    desk.run(work).succeeded();
    let whole = clock.elapsed();
    let after = state(desk);

    for round in 1..=8 {
        desk.write("catalogue.db", &start);
        prepare();
        let mut command = desk.command(work);
        command.stdout(Stdio::null()).stderr(Stdio::null());
        let mut child = command.spawn().unwrap();

        // Steps of the golden ratio spread well, and the root leans them toward the commit.
        std::thread::sleep(whole.mul_f64((f64::from(round) * 0.618_034).fract().sqrt()));
        child.kill().unwrap();
        child.wait().unwrap();
        verify(&after);
    }
    desk.write("catalogue.db", &start);
}

#[test]
fn a_kill_at_any_moment_leaves_the_state_before_or_after() {
    let desk = desk();
    for number in 0..100 {
        desk.write(
            format!("pages/{number}.html"),
            format!("<title>Page {number}</title>"),
        );
    }
    let before = state(&desk);
    let more: [&[&str]; 2] = [&["conform", "-p", "jorum"], &["describe", "pages"]];

    for work in WORK.into_iter().chain(more) {
        kill_often(
            &desk,
            work,
            || {},
            |after| {
                assert_ne!(before, after);
                assert!([&before, after].contains(&&*state(&desk)), "{work:?}");
            },
        );
    }
}

#[test]
fn a_kill_during_the_migration_loses_nothing() {
    let desk = crate::release::with_catalogue(crate::release::FORMAT_1);

    kill_often(
        &desk,
        &["count"],
        || {},
        |after| assert_eq!(state(&desk), after),
    );
}

#[test]
fn a_site_whose_publishing_was_killed_is_finished_by_the_next() {
    let desk = Desk::new();
    desk.import(rows(0..30)).succeeded();
    let before = desk.catalogue_bytes();
    desk.run(&["publish", "whole"]).succeeded();
    let contents = |folder: &str| -> Vec<Vec<u8>> {
        let mut files = files_in(&desk.path(folder));
        files.retain(|file| !file.to_string_lossy().contains(".lomcat-"));
        files.iter().map(|file| fs::read(file).unwrap()).collect()
    };

    let remove = || fs::remove_dir_all(desk.path("site")).unwrap();
    kill_often(&desk, &["publish", "site"], remove, |_| {
        assert!(desk.catalogue_bytes() == before);
        desk.run(&["publish", "site"]).succeeded();
        assert!(contents("site") == contents("whole"));
    });

    // This is how a page is left by a kill between its making and its writing.
    desk.write("site/index.html", "");
    desk.run(&["publish", "site"]).succeeded();
    assert!(contents("site") == contents("whole"));
}

/// The limit is in blocks of 512 bytes. With the signal ignored a write fails; otherwise it kills, in mid-commit.
#[test]
fn a_full_disk_leaves_the_state_before() {
    let desk = desk();
    let (size, before) = (desk.catalogue_bytes().len(), state(&desk));
    for work in WORK {
        for blocks in [size / 2048, size / 512 + 1] {
            desk.run_after(&format!("trap '' XFSZ; ulimit -f {blocks}"), work)
                .exited(2)
                .noted("full");
            assert_eq!(state(&desk), before, "{work:?}");
            desk.run_after(&format!("ulimit -c 0; ulimit -f {blocks}"), work)
                .exited(-1);
            assert_eq!(state(&desk), before, "{work:?}");
        }
    }
    desk.run_after("trap '' XFSZ; ulimit -f 20", &["export", "-o", "out.xml"])
        .exited(2)
        .noted("out.xml");
    let names: Vec<_> = files_in(&desk.path(""))
        .iter()
        .map(|path| path.file_name().unwrap().to_owned())
        .collect();
    assert_eq!(names, ["catalogue.db", "in.xml", "more.csv", "review.csv"]);
}

#[test]
fn a_second_writer_waits_and_then_says_who_has_the_file() {
    let desk = Desk::with(&[&titled("Lava")]);
    let mut first = desk
        .command(&["import", "-"])
        .env("USER", "ada")
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    while !std::fs::read_to_string(desk.path("catalogue.db-writer"))
        .is_ok_and(|note| note.contains("since"))
    {
        assert!(first.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    desk.run(&["set", "id:1", "title=Ash"]).failed(&format!(
        "being changed by ada with lomcat (process {})",
        first.id()
    ));
    assert_eq!(desk.out(&["count"]), "1\n");
    let mut second = desk
        .command(&["set", "id:1", "title=Ash"])
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    drop(first.stdin.take());
    assert!(first.wait().is_ok() && second.wait().unwrap().success());
    assert!(!desk.path("catalogue.db-writer").exists());
}

#[test]
fn a_damaged_file_gets_a_plain_message_and_is_not_modified() {
    let desk = desk();
    let sound = desk.catalogue_bytes();
    let overwritten = [&sound[..100_000], &vec![0xab; sound.len() - 100_000]].concat();
    for damaged in [&sound[..sound.len() / 2], &sound[..200], &overwritten] {
        desk.write("catalogue.db", damaged);
        for work in WORK.into_iter().chain([&["export"][..], &["find", "lava"]]) {
            desk.run(work).exited(2).noted("the catalogue is damaged");
        }
        assert_ne!(desk.run(&["check"]).status, 0);
        assert!(desk.catalogue_bytes() == damaged);
    }
}
