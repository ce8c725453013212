//! Which things of a graph are resources, and what fills their fields.

use serde_json::json;

use super::{assert_record, course, exported, imported};
use crate::desk::Desk;

fn graph(items: &str) -> String {
    format!(r#"{{"@context": "https://schema.org", "@graph": [{items}]}}"#)
}

#[test]
fn what_stands_beside_a_work_is_passed_over_and_named() {
    let text = graph(
        r#"{"@type": "Course", "name": "Kilns"},
           {"@type": "Preschool", "name": "Fell Tots"},
           {"@type": "FAQPage", "mainEntity": {"@type": "Question", "name": "Is it hot?"}},
           {"@type": "SaleEvent", "name": "Pot sale"}"#,
    );

    let desk = Desk::new();
    desk.import(text)
        .succeeded()
        .noted("passed over 4 values")
        .noted(r#"Preschool "Fell Tots", FAQPage and SaleEvent "Pot sale""#);

    assert_record(&desk, &[("title", "Kilns")]);
}

#[test]
fn an_event_that_was_imported_alone_comes_back_from_among_works() {
    let desk = imported(&graph(r#"{"@type": "Event", "name": "Firing day"}"#));
    desk.import(course(
        "",
        r#""name": "Kilns", "url": "https://fell.example/""#,
    ))
    .succeeded();

    let again = imported(&desk.out(&["export", "--to", "jsonld"]));

    assert_eq!(again.column("title"), ["Firing day", "Kilns"]);
}

#[test]
fn the_works_in_a_list_are_resources_and_a_breadcrumb_is_not() {
    let desk = imported(&graph(
        r#"{"@type": "ItemList", "itemListElement": [
             {"@type": "ListItem", "item": {"@type": "Book", "name": "Kilns"}},
             {"@type": "VideoObject", "name": "Glazes"}]},
           {"@type": "BreadcrumbList", "itemListElement": [
             {"@type": "ListItem", "item": {"@id": "https://fell.example/", "name": "Home"}}]}"#,
    ));

    assert_eq!(desk.column("title"), ["Kilns", "Glazes"]);
}

#[test]
fn a_kind_of_person_is_no_organisation() {
    let members = r#""name": "Kilns", "publisher": {"@type": "Patient", "name": "Ada Fell"}"#;

    let vcard = imported(&course("", members)).out(&["export"]);

    assert!(
        vcard.contains("FN:Ada Fell") && !vcard.contains("ORG:"),
        "{vcard}"
    );
}

#[test]
fn a_headline_is_the_title_only_where_there_is_no_name() {
    let alone = imported(&course("", r#""headline": "Hot news""#));
    let beside = imported(&course("", r#""headline": "Hot news", "name": "Kilns""#));

    assert_record(&alone, &[("title", "Hot news")]);
    assert_record(&beside, &[("title", "Kilns")]);
    assert_eq!(exported(&beside)["headline"], "Hot news");
}

#[test]
fn a_web_id_is_the_location_where_there_is_no_url() {
    let location = |members: &str| {
        let desk = imported(&course("", &format!(r#""name": "Kilns", {members}"#)));
        desk.sql("SELECT value FROM fields WHERE element = '4.3'")
    };

    assert_eq!(
        location(r#""id": "https://fell.example/7""#),
        ["https://fell.example/7"]
    );
    assert_eq!(location(r#""id": "urn:x-fell:7""#), [""; 0]);
    assert_eq!(
        location(r#""id": "https://fell.example/7", "url": "https://fell.example/kilns""#),
        ["https://fell.example/kilns"]
    );
}

#[test]
fn about_is_the_subject_and_is_written_back_as_it_came() {
    let about = json!({ "@type": "DefinedTerm", "name": "Pottery" });

    let desk = imported(&course(
        "",
        &format!(r#""name": "Kilns", "about": {about}"#),
    ));

    assert_record(&desk, &[("subject", "Pottery")]);
    assert_eq!(exported(&desk)["about"], about);
    assert!(exported(&desk)["educationalAlignment"].is_null());
}

#[test]
fn every_role_of_an_audience_and_every_name_of_an_author_comes_back() {
    let desk = imported(&course(
        "",
        r#""name": "Kilns", "audience": {"educationalRole": ["teacher", "student"]},
           "author": {"@type": "Person", "name": ["Ada Fell", "A. Fell"]}"#,
    ));

    assert_record(&desk, &[("audience", "teacher | learner")]);
    assert_eq!(
        exported(&desk)["author"]["name"],
        json!(["Ada Fell", "A. Fell"])
    );
}

#[test]
fn what_is_said_of_the_thing_at_a_url_is_reported() {
    let url = r#"{"@id": "https://fell.example/kilns", "shelf": "B4", "room": "2"}"#;

    let desk = Desk::new();
    desk.import(course("", &format!(r#""name": "Kilns", "url": {url}"#)))
        .succeeded()
        .noted("passed over 2 values")
        .noted("\"https://fell.example/kilns\"");

    assert_record(&desk, &[("location", "https://fell.example/kilns")]);
}

#[test]
fn a_course_with_no_address_takes_that_of_its_instance() {
    let instance = r#"{"@type": "CourseInstance", "url": "https://fell.example/kilns/may"}"#;
    let desk = imported(&course(
        "",
        &format!(r#""name": "Kilns", "hasCourseInstance": {instance}"#),
    ));

    assert_record(&desk, &[("location", "https://fell.example/kilns/may")]);
    assert_eq!(
        exported(&desk)["hasCourseInstance"]["@type"],
        "CourseInstance"
    );
}
