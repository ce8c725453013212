//! Web pages: their addresses, their scripts, microdata and RDFa.

use super::{assert_record, course, imported, page, script};
use crate::desk::Desk;

const LINKED_COURSE: &str = "<div itemscope itemtype='https://schema.org/Course'>
    <a itemprop='url' href='kilns.pdf'><b itemprop='name'>Kilns</b></a></div>";

#[test]
fn relative_addresses_start_from_the_base_or_the_pages_own_address() {
    let own_page = r#"{"@context": "https://schema.org", "@type": "WebPage",
        "url": "https://fell.example/a/index.html"}"#;

    for head in [
        "<base href='https://fell.example/a/'>",
        "<link rel='canonical' href='https://fell.example/a/index.html'>",
        "<link rel='canonical' href='https://fell.example/b/c'><base href='../a/'>",
        "<meta property='og:url' content='https://fell.example/a/'>",
        &script(own_page),
    ] {
        let desk = imported(&page(head, LINKED_COURSE));
        assert_eq!(
            desk.column("location"),
            ["https://fell.example/a/kilns.pdf"],
            "{head}"
        );
    }
}

#[test]
fn a_scripts_relative_addresses_start_from_the_page() {
    let head = "<base href='https://fell.example/a/'>";
    let json = course("", r#""name": "Kilns", "url": "/kilns""#);

    let desk = imported(&page(head, &script(&json)));

    assert_record(&desk, &[("location", "https://fell.example/kilns")]);
}

#[test]
fn the_page_is_the_location_only_of_its_one_resource() {
    let head = "<link rel='canonical' href='https://fell.example/a'>";
    let kilns = script(&course("", r#""name": "Kilns""#));
    let glazes = script(&course("", r#""name": "Glazes""#));

    let one = imported(&page(head, &kilns));
    let two = imported(&page(head, &(kilns + &glazes)));

    assert_record(&one, &[("location", "https://fell.example/a")]);
    assert_eq!(two.out(&["count", "has:location"]), "0\n");
}

#[test]
fn an_article_takes_what_it_lacks_from_its_web_page() {
    let graph = r#"{"@context": "https://schema.org", "@graph": [
        {"@type": "Article", "@id": "https://fell.example/kilns/#article", "headline": "Kilns",
         "mainEntityOfPage": {"@id": "https://fell.example/kilns/"},
         "author": {"@id": "https://fell.example/#ada"}},
        {"@type": "WebPage", "@id": "https://fell.example/kilns/", "name": "Kilns - Fell",
         "description": "How they work"},
        {"@type": "Person", "@id": "https://fell.example/#ada", "name": "Ada Fell"}]}"#;

    assert_record(
        &imported(&page(&script(graph), "")),
        &[
            ("title", "Kilns"),
            ("description", "How they work"),
            ("location", "https://fell.example/kilns/"),
            ("author", "Ada Fell"),
        ],
    );
}

#[test]
fn a_script_is_read_through_its_wrapping_and_its_raw_line_breaks() {
    let json = course(
        "",
        "\"name\": \"Kilns \\\"A\\\"\", \"description\": \"Hot\nand\tdry\"",
    );

    let desk = imported(&page(&script(&format!("//<![CDATA[\n{json}\n//]]>")), ""));

    assert_eq!(super::exported(&desk)["description"], "Hot\nand\tdry");
    assert_record(&desk, &[("title", "Kilns \"A\"")]);
}

#[test]
fn an_elements_text_keeps_its_blocks_apart_and_leaves_out_styles() {
    let body =
        "<div itemscope itemtype='https://schema.org/Course'><h1 itemprop=name>K<i>ilns</i></h1>
        <div itemprop=description><p>Hot.</p><p>Very<br>dry.</p><style>p {}</style></div></div>";

    let desk = imported(&page("", body));

    assert_record(
        &desk,
        &[("title", "Kilns"), ("description", "Hot. Very dry.")],
    );
}

#[test]
fn a_hanging_rel_is_completed_by_the_things_within_it() {
    for authors in [
        "<p rel='author'><b typeof='Person'><i property='name'>Ada Fell</i></b></p>",
        "<p rel='author'><b about='#ada' typeof='Person' property='name'>Ada Fell</b></p>",
        "<p rel='author'><b property='name'>Ada Fell</b></p>",
        "<p about='#ada' typeof='Person' rev='author' resource='#kilns'></p>
         <p about='#ada' property='name'>Ada Fell</p>",
    ] {
        let desk = imported(&page(
            "",
            &format!(
                "<div vocab='https://schema.org/' about='#kilns' typeof='Course'>
                 {authors}<h1 property='name'>Kilns</h1></div>"
            ),
        ));

        assert_record(&desk, &[("title", "Kilns"), ("author", "Ada Fell")]);
    }
}

#[test]
fn only_the_meaningful_words_of_a_rel_are_properties() {
    let body = "<div vocab='https://schema.org/' typeof='Course'><h1 property='name'>Kilns</h1>
        <a rel='noopener license' href='https://fell.example/terms'>Terms</a>
        <a rel='nofollow' href='https://else.example/'><i property='version'>2</i></a></div>";

    let desk = imported(&page("", body));

    assert_record(
        &desk,
        &[("license", "https://fell.example/terms"), ("version", "2")],
    );
    assert_eq!(desk.sql("SELECT count(*) FROM extensions"), ["0"]);
}

#[test]
fn xhtml_declares_its_prefixes_and_language_as_xml_does() {
    let desk = imported(
        "<html xmlns:s='http://schema.org/' xml:lang='cy'>
         <div typeof='s:Course'><b property='s:name'>Odynau</b></div></html>",
    );

    assert_eq!(
        desk.sql("SELECT language, value FROM fields WHERE element = '1.2'"),
        ["cy,Odynau"]
    );
}

#[test]
fn an_item_that_refers_to_itself_is_read_once() {
    let body = "<div id=all><div itemscope itemtype='https://schema.org/Course' itemref='all'>
        <b itemprop=name>Kilns</b></div><i itemprop=version>2</i></div>";

    let desk = Desk::new();
    let outcome = desk.import(page("", body)).succeeded();

    assert_record(&desk, &[("title", "Kilns"), ("version", "2")]);
    assert!(!outcome.stderr.contains("warning"), "{}", outcome.stderr);
}
