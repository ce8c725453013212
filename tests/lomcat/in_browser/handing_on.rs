use std::io::{Cursor, Read};

use crate::browser::Browser;
use crate::desk::{Desk, files_in};

#[test]
fn an_export_is_the_shells_and_says_what_it_loses() {
    let desk = Desk::with_samples();
    let browser = Browser::at(&desk);

    let ready = browser
        .post("/export", &[("to", "dc"), ("where", "type:exercise")])
        .says("It lost");

    let file = browser.get(&ready.link("Download records.xml"));
    assert_eq!(
        file.html(),
        desk.out(&["export", "type:exercise", "--to", "dc"])
    );
    browser
        .get(&ready.link("what it could not carry"))
        .says("Dublin Core");
}

#[test]
fn the_review_workbook_goes_out_and_comes_back() {
    let desk = Desk::with_samples();
    let browser = Browser::at(&desk);

    let ready = browser.post("/export", &[("to", "xlsx")]);
    let workbook = browser.get(&ready.link("Download"));

    browser
        .drop_files(&[("records.xlsx", &workbook.bytes)])
        .says("30 unchanged");
}

#[test]
fn the_zip_is_the_site_that_publish_writes() {
    let desk = Desk::with_samples();
    desk.run(&["publish", "site"]).succeeded();
    let browser = Browser::at(&desk);

    let zip = browser.get(&browser.post("/site/zip", &[]).link("Download site.zip"));

    let mut archive = zip::ZipArchive::new(Cursor::new(zip.bytes)).unwrap();
    // The folder also has the list of lomcat's files.
    assert_eq!(archive.len() + 1, files_in(&desk.path("site")).len());
    for position in 0..archive.len() {
        let mut file = archive.by_index(position).unwrap();
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).unwrap();
        let path = desk.path(file.enclosed_name().unwrap());
        assert_eq!(bytes, std::fs::read(path).unwrap());
    }
}

#[test]
fn the_sites_look_is_saved_and_previewed_without_leaving_the_desk() {
    let desk = Desk::with_samples();
    let browser = Browser::at(&desk);
    let values = [
        ("name", "Kelderby"),
        ("public-url", "https://example.org/learn"),
        ("colour", "pink"),
    ];
    let logo = b"<svg xmlns=\"http://www.w3.org/2000/svg\"/>";

    browser
        .upload("/site", &values, &[("crest.svg", logo)])
        .says("Colour cannot be \"pink\"");

    let home = browser.get("/preview/").says("Kelderby");
    assert_eq!(home.link("Kelderby"), "/preview/");
    assert_eq!(browser.get("/preview/logo.svg").bytes, logo);
    assert_eq!(desk.out(&["config", "logo"]).trim(), "crest.svg");
}

#[test]
fn a_stale_form_of_settings_writes_over_nothing() {
    let desk = Desk::new();
    let browser = Browser::at(&desk);
    desk.script("config name Later\nconfig email later@example.org")
        .succeeded();

    browser
        .upload("/site", &[("shown-name", ""), ("name", "Mine")], &[])
        .says("changed to \"Later\" meanwhile");

    assert_eq!(desk.out(&["config", "name"]).trim(), "Later");
    assert_eq!(desk.out(&["config", "email"]).trim(), "later@example.org");
}
