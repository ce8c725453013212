//! A source that the first release misread is matched when it is imported again, never duplicated.

use std::io::Read;

use crate::desk::Desk;

const WEATHER: &str = include_str!("../fixtures/first-reading/weather.tsv");
const LESSONS: &str = include_str!("../fixtures/first-reading/lessons.jsonld");
const IMPORT: [&str; 3] = ["import", "weather.tsv", "lessons.jsonld"];

/// `tests/fixtures/first-reading.txt` says how the catalogue was made. Its sources are gone from
/// where they were, and are here instead.
fn moved() -> Desk {
    let packed = include_bytes!("../fixtures/first-reading.db.gz");
    let mut bytes = Vec::new();
    flate2::read::GzDecoder::new(&packed[..])
        .read_to_end(&mut bytes)
        .unwrap();

    let desk = Desk::new();
    desk.write("catalogue.db", bytes);
    desk.write("weather.tsv", WEATHER);
    desk.write("lessons.jsonld", LESSONS);
    desk
}

/// The same, as if the sources had always been here.
fn in_place() -> Desk {
    let desk = moved();
    for name in &IMPORT[1..] {
        let path = desk.path(name).canonicalize().unwrap();
        let sql = "UPDATE source SET path = ? WHERE path LIKE '%' || ?";
        let changed = desk.database().execute(sql, (path.to_str(), name));
        assert_eq!(changed.unwrap(), 1);
    }
    desk
}

#[test]
fn each_record_is_mended_by_the_better_reading_and_keeps_its_edits() {
    for desk in [moved(), in_place()] {
        desk.run(&IMPORT).succeeded().printed("0 added");

        assert_eq!(
            desk.column("title")[..2],
            ["\"Rain\" for schools", "\"Snow\" for clubs"]
        );
        let mut favourites = desk.ids("keyword:favourite");
        favourites.sort_unstable();
        assert_eq!(favourites, [1, 3]);
        desk.run(&IMPORT).printed("0 added, 0 updated, 4 unchanged");
    }
}

#[test]
fn a_source_that_has_also_been_sorted_and_added_to_is_matched_by_its_words() {
    let desk = in_place();
    let lines: Vec<&str> = WEATHER.lines().collect();
    let new = "Hail for all\tA week of ice";
    desk.write(
        "weather.tsv",
        [lines[0], new, lines[2], lines[1]].join("\n"),
    );

    desk.run(&["import", "weather.tsv"])
        .printed("1 added, 2 updated");

    assert_eq!(desk.ids("title:rain"), [1]);
    assert_eq!(desk.ids("title:snow"), [2]);
    assert_eq!(desk.ids("title:hail"), [5]);
}

#[test]
fn a_different_record_on_the_same_line_replaces_nothing() {
    let desk = in_place();
    desk.write(
        "weather.tsv",
        "Title\tDescription\nOwls\tPellets to dissect\n",
    );

    desk.run(&["import", "weather.tsv"])
        .printed("1 added, 0 updated");
}
