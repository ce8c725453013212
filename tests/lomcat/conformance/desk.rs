//! The desk in Chromium.

use std::fs::File;
use std::path::Path;

use super::{axe, imported_corpus, python};
use crate::browser::Browser;
use crate::desk::Desk;

const JOURNEY: &str = include_str!("python/desk_journey.py");
const SAVE_ALL: &str = include_str!("python/desk_save_all.py");

/// A made-up list, kept as a person might keep it.
const MESSY: &str = "Kelderby Museum: things for schools;;;;;;\r\n\
    ;;;;;;\r\n\
    Name of resource;Blurb for the site;Link;Who for;Kind;Topic;Made\r\n\
    Reading rocks;<p>Tell granite from <b>basalt</b>.</p>;www.example.org/rocks;Pupils;Worksheet;Geology;25/03/2019\r\n\
    The night sky;Find ten stars and a planet.;https://example.org/sky;teachers;Quiz;Astronomy;03/04/2020\r\n\
    Roman coins <script>window.hasRun=1</script>;What a denarius bought.;https://example.org/coins;Pupils;worksheet ;History;12/11/2021\r\n";

#[test]
#[ignore = "needs Chromium, Playwright and axe-core"]
fn clicks_alone_take_a_messy_sheet_to_a_conforming_catalogue_and_its_site() {
    let desk = Desk::new();
    desk.write("our list.csv", MESSY);
    let browser = Browser::outside(&desk);

    let address = browser.sign_in_address();
    let seen = python(JOURNEY, &[&axe(), Path::new(&address), &desk.path("")]);

    let expected = [
        "0 of 3 records conform to JORUM",
        "3 of 3 records conform to JORUM",
        "It conforms to MLA",
        "Changed 4 records.",
        "Undid change",
    ];
    assert_eq!(seen.lines().count(), expected.len(), "{seen}");
    for (line, start) in seen.lines().zip(expected) {
        assert!(line.starts_with(start), "{seen}");
    }
    assert_eq!(desk.ids("NOT fails:jorum id:1..3"), [1, 2, 3]);
    assert_eq!(desk.ids("NOT fails:mla"), [4]);
    assert_eq!(desk.ids("keyword:museums"), [0; 0]);

    let site = zip::ZipArchive::new(File::open(desk.path("site.zip")).unwrap()).unwrap();
    assert!(site.index_for_name("site/record/4/index.html").is_some());
}

#[test]
#[ignore = "needs the corpus, Chromium and Playwright"]
fn opening_and_saving_the_form_of_every_record_changes_nothing() {
    let desk = imported_corpus();
    desk.run(&["profile", "use", "jorum"]).succeeded();
    let before = desk.catalogue_bytes();
    let records = desk.ids("").len().to_string();
    let browser = Browser::outside(&desk);

    let address = browser.sign_in_address();
    let saved = python(SAVE_ALL, &[Path::new(&address), Path::new(&records)]);

    assert_eq!(saved.trim(), records);
    assert!(
        desk.catalogue_bytes() == before,
        "{}",
        desk.out(&["history"])
    );
}
