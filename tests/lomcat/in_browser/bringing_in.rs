use crate::browser::{Browser, Page};
use crate::desk::{Desk, lom, titled};

const SHEET: &[u8] = b"Name of item,Zorb,Web page\nLava,Hot rock,https://example.org/1\n\
                       Tides,Sea levels,https://example.org/2\n";

fn import(browser: &Browser, preview: &Page) -> Page {
    browser.submit(&preview.form("form[action='/import']").with("import", "1"))
}

#[test]
fn an_empty_catalogue_invites_a_file_whose_columns_can_be_corrected() {
    let desk = Desk::new();
    let browser = Browser::at(&desk);
    browser.get("/").says("Your catalogue is empty");

    let first = browser
        .drop_files(&[("my list.csv", SHEET)])
        .says("Hot rock");
    assert_eq!(first.texts(".doubtful th"), ["Zorb"]);

    // Choices that have not been previewed are not imported unseen.
    let corrected = first
        .form("form[action='/import']")
        .set_nth("field", 1, "description");
    let second = browser
        .submit(&corrected.with("import", "1"))
        .says("This would add 2 records.");
    assert!(desk.ids("").is_empty());

    import(&browser, &second).says("import \"my list.csv\" --column Zorb=description");
    assert_eq!(desk.column("description"), ["Hot rock", "Sea levels"]);
    import(&browser, &second).says("acted on already");
}

#[test]
fn a_file_that_is_dropped_again_updates_its_records_and_no_temporary_path_is_kept() {
    let desk = Desk::new();
    let browser = Browser::at(&desk);
    import(
        &browser,
        &browser.drop_files(&[("a.csv", b"title,age\nLava,7-9\n")]),
    );

    let again = browser.drop_files(&[("a.csv", b"title,age\nLava,9-11\n")]);
    import(&browser, &again.says("This would change 1 record."));

    assert_eq!(desk.column("age"), ["9-11"]);
    assert!(!desk.out(&["show", "1"]).contains("lomcat-desk"));
}

#[test]
fn another_file_of_the_same_name_does_not_replace_a_record() {
    let desk = Desk::new();
    let browser = Browser::at(&desk);

    for title in ["Lava flows", "Roman coins"] {
        let record = lom(&titled(title));
        import(
            &browser,
            &browser.drop_files(&[("metadata.xml", record.as_bytes())]),
        );
    }

    assert_eq!(desk.column("title"), ["Lava flows", "Roman coins"]);
}

#[test]
fn resources_are_described_and_known_again_by_their_content() {
    let desk = Desk::new();
    let browser = Browser::at(&desk);

    for content in [&b"one"[..], b"two", b"one"] {
        let preview = browser.drop_files(&[("Year 9/Bird song.mp3", content)]);
        let placed = preview
            .form("form[action='/import']")
            .set("base-url", "https://example.org/y9");
        import(&browser, &browser.submit(&placed));
    }

    assert_eq!(desk.column("title"), ["Bird song"; 2]);
    assert_eq!(
        desk.column("location"),
        ["https://example.org/y9/Bird%20song.mp3"; 2]
    );
}

#[test]
fn a_file_that_cannot_be_read_is_refused_by_its_own_name() {
    let desk = Desk::new();
    let browser = Browser::at(&desk);

    let preview = browser.drop_files(&[("bad.xml", b"<lom><general>")]);

    assert!(preview.texts(".notice.error")[0].starts_with("Refused: bad.xml"));
}

#[test]
fn a_long_import_can_be_cancelled() {
    let desk = Desk::new();
    let browser = Browser::at(&desk);
    let preview = browser.drop_files(&[("a.csv", SHEET)]);

    // Another writer holds the import up for long enough.
    let writer = desk.database();
    writer.execute_batch("BEGIN IMMEDIATE").unwrap();
    let origin = [("origin", browser.origin.as_str())];
    let started = browser.send("POST", &format!("{}/apply", preview.path), &origin, b"");
    let task = started.header("location");
    browser
        .send("GET", task, &[], b"")
        .says("Making the change");
    browser.send("POST", &format!("{task}/cancel"), &origin, b"");
    drop(writer);

    browser.get(task).says("Cancelled. Nothing was changed.");
    assert!(desk.ids("").is_empty());
}
