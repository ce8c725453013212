//! LRMI, in and out.

mod linked;

use serde_json::{Value, json};

use crate::desk::Desk;

pub(crate) const FULL: &str = include_str!("../../fixtures/lrmi.jsonld");

fn imported(text: &str) -> Desk {
    let desk = Desk::new();
    desk.import(text).succeeded();
    desk
}

fn exported(desk: &Desk, flags: &[&str]) -> Value {
    serde_json::from_str(&desk.out(&[&["show", "1", "--as", "jsonld"], flags].concat())).unwrap()
}

#[test]
fn every_property_reaches_its_field() {
    let desk = imported(FULL);
    for (field, value) in [
        ("title", "Arches | Bwâu"),
        ("identifier", "https://fell.example/arches"),
        ("keyword", "arches, round"),
        ("author", "Ada Fell"),
        ("publisher", "Fell Museum"),
        ("date", "2021-03-14"),
        ("audience", "learner"),
        ("use", "group work"),
        ("time", "PT1H25M"),
        ("license", "https://creativecommons.org/licenses/by/4.0/"),
        ("relation", "isbasedon, https://fell.example/bridges"),
        ("subject", "Science"),
        ("level", "Year 4"),
        ("target-url", "https://fell.example/curriculum/forces-2"),
        ("accessibility-feature", "captions | transcript"),
    ] {
        assert_eq!(desk.column(field), [value], "{field}");
    }
    desk.run(&["show", "1"])
        .printed("thumbnail")
        .printed("width 80")
        .printed("jobTitle Curator");
    desk.run(&["validate", "--profile", "lrmi"]).succeeded();
}

#[test]
fn a_full_record_comes_back_whole_through_every_syntax() {
    let desk = imported(FULL);
    let lom = desk.out(&["export"]);
    for flags in [
        &["jsonld"][..],
        &["jsonld", "--lrmi", "1.1"],
        &["turtle"],
        &["lom"],
    ] {
        let export = desk
            .run(&[&["export", "--to"], flags].concat())
            .succeeded()
            .noted("Nothing was lost")
            .stdout;
        assert_eq!(imported(&export).out(&["export"]), lom, "{flags:?}");
    }
}

#[test]
fn a_picture_is_read_in_each_of_its_forms_and_written_back_as_it_came() {
    let file = "https://fell.example/arch.png";
    let page = "https://fell.example/about-the-arch";

    for image in [
        json!(file),
        json!({ "@type": "ImageObject", "url": file, "width": 80 }),
        json!({ "@type": "ImageObject", "contentUrl": file, "url": page }),
    ] {
        let resource = json!({
            "@context": "https://schema.org/",
            "@type": "Course",
            "name": "Arches",
            "image": image,
            "thumbnailUrl": "https://fell.example/small.png",
        });
        let desk = imported(&resource.to_string());

        assert_eq!(desk.column("picture"), [file]);
        assert_eq!(desk.column("thumbnail"), ["https://fell.example/small.png"]);
        let written = exported(&desk, &[]);
        assert_eq!(written["image"], image);
        assert_eq!(written["thumbnailUrl"], resource["thumbnailUrl"]);
    }
}

#[test]
fn each_version_is_written_in_its_own_forms() {
    let desk = imported(FULL);
    let (today, old) = (exported(&desk, &[]), exported(&desk, &["--lrmi", "1.1"]));
    assert_eq!(
        today["educationalLevel"],
        json!({ "@type": "DefinedTerm", "name": "Year 4" })
    );
    assert_eq!(
        [&today["license"], &today["isBasedOn"]["url"]],
        [&old["useRightsUrl"], &old["isBasedOnUrl"]]
    );
    assert!(
        old["teaches"].is_null() && old["license"].is_null() && today["useRightsUrl"].is_null()
    );
    assert!(
        old["educationalAlignment"]
            .as_array()
            .unwrap()
            .iter()
            .any(|alignment| alignment["alignmentType"] == "educationLevel")
    );
    assert_eq!(
        today["thumbnail"],
        serde_json::from_str::<Value>(FULL).unwrap()["thumbnail"]
    );
    assert_eq!(
        today["name"],
        json!(["Arches", { "@value": "Bwâu", "@language": "cy" }])
    );
    desk.run(&["export", "--to", "turtle"])
        .printed("lrmi:timeRequired \"PT1H25M\"")
        .printed("a lrmi:AlignmentObject");
}

#[test]
fn every_shape_and_syntax_gives_the_same_record() {
    let plain = r#""name": "Lava", "keywords": "rock, heat", "creator": {"@type": "Person", "name": "Ada"}, "typicalAgeRange": "7-9""#;
    let typed = format!(r#""@type": "Course", {plain}"#);
    let expected =
        imported(&format!(r#"{{"@context": "https://schema.org", {typed}}}"#)).out(&["export"]);
    assert!(expected.contains(">heat<") && expected.contains("FN:Ada"));
    for text in [
        format!("{{{typed}}}"),
        format!(r#"[{{"@context": {{"@vocab": "http://schema.org/"}}, "type": ["Course"], "image": null, {plain}}}]"#),
        format!(r#"{{"documents": [{{"payload": {{{typed}}}}}]}}"#),
        format!("<script type=\"application/ld+json\">{{{typed}}}</script>"),
        r##"{"@graph": [{"@id": "#ada", "@type": "Person", "name": "Ada"}, {"@type": "WebSite", "name": "Site"}, {"@type": "s:Course",
            "s:name": "Lava", "s:keywords": ["rock", "heat"], "author": {"@id": "_:a"}, "l:typicalAgeRange": "7-9"},
            {"@id": "_:a", "@type": "Person", "name": "Ada"}],
            "@context": {"s": "http://schema.org/", "l": "http://purl.org/dcx/lrmi-terms/"}}"##.to_owned(),
        r#"[{"@type": ["http://schema.org/Course"], "http://schema.org/name": [{"@value": "Lava"}], "http://schema.org/keywords": ["rock", "heat"],
            "http://schema.org/author": ["Ada"], "http://lrmi.net/the-specification#typicalAgeRange": [{"@value": "7-9"}]}]"#.to_owned(),
        r#"<!DOCTYPE html><ol itemscope itemtype="https://schema.org/BreadcrumbList"><li itemprop="name">Home</ol>
            <div itemscope itemtype="https://schema.org/Course" itemref="age"><h1 itemprop="name"> Lava
            </h1><meta itemprop="keywords" content="rock, heat"><p itemprop="author" itemscope itemtype="https://schema.org/Person">
            <b itemprop="name">Ada</b></div><i id="age" itemprop="typicalAgeRange">7-9</i>"#.to_owned(),
        r#"<div vocab="https://schema.org/" typeof="Course"><h1 property="name">Lava</h1><i property="keywords">rock, heat</i>
            <p rel="author" typeof="Person"><b property="name">Ada</b></p><i property="schema:typicalAgeRange" content="7-9">young</i>"#.to_owned(),
        r#"@prefix s: <http://schema.org/> . [] a s:Course ; s:name "Lava" ; s:keywords "rock", "heat" ;
            s:author [ a s:Person ; s:name "Ada" ] ; <http://purl.org/dcx/lrmi-terms/typicalAgeRange> "7-9" ."#.to_owned(),
    ] {
        assert_eq!(imported(&text).out(&["export"]), expected, "{text}");
    }
}

#[test]
fn a_page_is_a_resource_only_if_it_describes_no_other() {
    let page = |more: &str| {
        format!(
            r#"<script type="application/ld+json">[{{"@type": "WebPage", "name": "Page"}}, {{"@type": "Person", "name": "Ada"}}{more}]</script>"#
        )
    };
    assert_eq!(imported(&page("")).column("title"), ["Page"]);
    assert_eq!(
        imported(&page(r#", {"@type": "VideoObject", "name": "Film"}"#)).column("title"),
        ["Film"]
    );
    Desk::new()
        .import("<html><p>Hello")
        .exited(1)
        .noted("this page describes no resource");
}

#[test]
fn concepts_and_a_default_language_are_understood() {
    let desk = imported(
        r#"{"@context": ["https://w3id.org/kim/amb/context.jsonld", {"@language": "de"}], "id": "https://fell.example/1",
        "type": ["LearningResource"], "name": "Bögen", "license": {"id": "https://fell.example/licence"},
        "audience": [{"id": "http://purl.org/dcx/lrmi-vocabs/educationalAudienceRole/student", "type": "Concept"}],
        "learningResourceType": [{"id": "https://fell.example/types/7", "prefLabel": {"de": "Kurs", "en": "Course"}}]}"#,
    );
    assert_eq!(
        desk.sql("SELECT audience, type, license FROM records"),
        ["learner,Course,https://fell.example/licence"]
    );
    assert_eq!(
        desk.sql("SELECT language FROM fields WHERE element = '1.2'"),
        ["de"]
    );
    assert_eq!(
        exported(&desk, &[])["learningResourceType"]["@id"],
        "https://fell.example/types/7"
    );
}

#[test]
fn broken_json_is_refused_with_line_and_column_and_its_neighbours_are_read() {
    let desk = Desk::new();
    let line = |name: &str| format!("{{\"@type\": \"Course\", \"name\": {name}}}\n");
    desk.import([line("\"A\""), line("B"), line("\"C\\u0001\"")].concat())
        .exited(1)
        .noted("in.xml, line 2: the JSON is broken at column 29");
    assert_eq!(desk.column("title"), ["A", "C"]);
    desk.import(&FULL[..300])
        .exited(1)
        .noted("may be cut short");
    desk.import("[".repeat(200)).exited(1).noted("limit of 128");
}
