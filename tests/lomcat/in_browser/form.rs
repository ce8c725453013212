use crate::browser::{Browser, Form};
use crate::desk::{Desk, at, contribution, titled};

const ADA: &str = "BEGIN:VCARD\nVERSION:3.0\nFN:Ada Fell\nN:Fell;Ada;;;\nTEL:0123\nEND:VCARD";

fn lava() -> Desk {
    let body = titled("Lava")
        + &at("lifeCycle", &contribution("author", ADA))
        + "<x:shelf xmlns:x=\"urn:x\">B2</x:shelf>";
    Desk::with(&[&body, &titled("Tides")])
}

fn form_of(browser: &Browser, id: u32) -> Form {
    browser.get(&format!("/record/{id}")).form("#record")
}

#[test]
fn saving_an_unedited_form_changes_nothing_under_any_profile() {
    let desk = Desk::with_samples();
    let browser = Browser::at(&desk);

    for profile in ["jorum", "mla"] {
        desk.run(&["profile", "use", profile]).succeeded();
        let before = desk.catalogue_bytes();
        for id in (1..=30).step_by(3) {
            browser
                .submit(&form_of(&browser, id))
                .says("There was nothing to change.");
        }
        assert_eq!(desk.catalogue_bytes(), before);
    }
}

#[test]
fn what_the_form_does_not_show_is_kept() {
    let desk = lava();
    let browser = Browser::at(&desk);
    let form = form_of(&browser, 1)
        .set("text:title", "Magma")
        .set("email:author", "ada@example.org")
        .with("text:keyword", "rock | hot")
        .set("translated", "title")
        .set("language", "French")
        .set("translation", "Le magma");

    browser.submit(&form).says("Edited record 1.");

    let xml = desk.out(&["export", "id:1"]);
    for kept in [
        "TEL:0123",
        "ada@example.org",
        ">B2<",
        "\"fr\">Le magma<",
        ">rock | hot<",
    ] {
        assert!(xml.contains(kept), "no {kept} in {xml}");
    }
    assert_eq!(form_of(&browser, 1).get("text:title[fr]"), ["Le magma"]);
}

#[test]
fn another_person_in_the_same_row_inherits_no_card() {
    let desk = lava();
    let browser = Browser::at(&desk);

    browser.submit(&form_of(&browser, 1).set("text:author", "Bo Reed"));

    let xml = desk.out(&["export", "id:1"]);
    assert!(xml.contains("FN:Bo Reed") && !xml.contains("0123"), "{xml}");
}

#[test]
fn an_unfinished_record_is_saved_with_its_findings_beside_their_fields() {
    let desk = Desk::new();
    desk.run(&["profile", "use", "jorum"]).succeeded();
    let browser = Browser::at(&desk);

    let saved = browser.submit(
        &browser
            .get("/new")
            .form("#record")
            .set("text:title", "Lava"),
    );

    let errors = desk
        .run(&["validate", "--severity", "error", "--format", "csv"])
        .stdout;
    let count = errors.lines().count() - 1;
    let saved = saved.says(&format!("{count} errors under JORUM"));
    assert_eq!(
        saved.texts("[data-key=description] .messages .error").len(),
        1
    );
    assert!(saved.texts("[data-key=title] .messages .error").is_empty());
}

#[test]
fn a_mistake_brings_back_all_that_was_typed() {
    let desk = lava();
    let browser = Browser::at(&desk);
    let form = form_of(&browser, 1)
        .set("text:description", "Long\r\nwork")
        .set("email:author", "nowhere");

    let refused = browser
        .submit(&form)
        .says("\"nowhere\" is no e-mail address.");

    assert_eq!(refused.form("#record").values, form.values);
    assert_eq!(desk.column("description"), ["", ""]);
}

#[test]
fn a_stale_form_is_merged_field_by_field() {
    let desk = lava();
    let browser = Browser::at(&desk);
    let form = form_of(&browser, 1).set("text:title", "Magma");
    desk.run(&["set", "id:1", "age=7-9"]).succeeded();

    browser.submit(&form);

    assert_eq!(
        desk.rows(&["find", "id:1", "--columns", "title,age"]),
        ["Magma,7-9"]
    );
}

#[test]
fn a_conflict_is_put_to_the_person_and_their_answer_holds_only_for_what_they_saw() {
    let desk = lava();
    let browser = Browser::at(&desk);
    let form = form_of(&browser, 1)
        .set("text:title", "Mine")
        .set("text:age", "5-7");
    desk.run(&["set", "id:1", "title=Theirs"]).succeeded();

    let first = browser.submit(&form);
    assert_eq!(first.texts(".notice tbody td"), ["Mine", "Theirs"]);
    desk.run(&["set", "id:1", "title=Later"]).succeeded();

    let second = browser.submit(&first.form("#record").with("keep", "typed"));
    assert_eq!(second.texts(".notice tbody td"), ["Mine", "Later"]);
    browser.submit(&second.form("#record").with("keep", "stored"));
    assert_eq!(
        desk.rows(&["find", "id:1", "--columns", "title,age"]),
        ["Later,5-7"]
    );
}

#[test]
fn a_form_whose_record_was_deleted_comes_back_whole() {
    let desk = lava();
    let browser = Browser::at(&desk);
    let form = form_of(&browser, 1).set("text:title", "Magma");
    desk.run(&["delete", "id:1"]).succeeded();

    let refused = browser.submit(&form).says("Record 1 has been deleted.");

    assert_eq!(refused.form("#record").get("text:title"), ["Magma"]);
}

#[test]
fn save_and_next_follows_the_list_although_the_record_has_left_it() {
    let desk = lava();
    let browser = Browser::at(&desk);
    let form = browser.get("/record/1?where=missing:age").form("#record");

    let next = browser.submit(&form.set("text:age", "7-9").with("onward", "1"));

    assert_eq!(next.texts("h1"), ["Tides"]);
    assert_eq!(next.texts("#onward"), ["Save and close"]);
}

#[test]
fn values_in_use_and_terms_complete_and_subjects_are_suggested() {
    let desk = lava();
    desk.script("profile use jorum\nset id:2 keyword=Moon")
        .succeeded();
    let browser = Browser::at(&desk);
    let first = |path| {
        let json: serde_json::Value = serde_json::from_slice(&browser.get(path).bytes).unwrap();
        json[0]["value"].as_str().unwrap().to_owned()
    };

    assert_eq!(first("/completions?field=keyword&text=moo"), "Moon");
    assert_eq!(first("/completions?field=author&text=fel"), "Ada Fell");
    assert_eq!(first("/completions?field=language&text=Welsh"), "cy");
    assert_eq!(first("/completions?field=type&text=simul"), "simulation");
    assert!(first("/suggestions?field=subject&title=Astronomy").contains("Astronomy"));
}

#[test]
fn a_review_takes_stars() {
    let desk = lava();
    let browser = Browser::at(&desk);
    let form = browser
        .get("/record/1/card")
        .form("form.panel")
        .set("comment", "Good");

    let refused = browser
        .submit(&form.with("stars", "4"))
        .says("A review needs its author.");
    browser.submit(&refused.form("form.panel").set("author", "Bo Reed"));

    assert_eq!(
        desk.rows(&["find", "id:1", "--columns", "comment,stars"]),
        ["Good,4"]
    );
}
