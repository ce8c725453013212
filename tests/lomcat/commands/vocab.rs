//! `vocab`.

use crate::desk::{Desk, Outcome, classified, term};

// These are one made-up list of two terms, in each format that can be loaded.

const TURTLE: &str = r#"@prefix : <http://www.w3.org/2004/02/skos/core#> .
@base <http://example.org/> .
<s> a :Concept ; :prefLabel "Sciences"@fr, "Science"@en ; :narrower <r> .
<r> a :Concept ; :prefLabel "Roches"@fr, "Rocks"@en ; :altLabel "Stones"@en .
"#;

const RDF_XML: &str = r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
  xmlns="http://www.w3.org/2004/02/skos/core#" xml:base="http://example.org/" xml:lang="en">
  <Concept rdf:about="s">
    <prefLabel xml:lang="fr">Sciences</prefLabel><prefLabel>Science</prefLabel>
  </Concept>
  <rdf:Description rdf:about="r">
    <rdf:type rdf:resource="http://www.w3.org/2004/02/skos/core#Concept"/>
    <prefLabel xml:lang="fr">Roches</prefLabel><prefLabel>Rocks</prefLabel>
    <altLabel>Stones</altLabel>
    <broader rdf:resource="s"/></rdf:Description></rdf:RDF>"#;

const JSON_LD: &str = r#"{
  "@context": {"@base": "http://example.org/", "@vocab": "http://www.w3.org/2004/02/skos/core#"},
  "id": "s", "type": "Concept", "prefLabel": {"fr": "Sciences", "en": "Science"},
  "narrower": [{
    "@id": "r", "@type": "Concept", "altLabel": "Stones",
    "prefLabel": [{"@value": "Roches", "@language": "fr"}, {"@value": "Rocks", "@language": "en"}]
  }]
}"#;

const VDEX: &str = r#"<vdex language="en"><term><termIdentifier>s</termIdentifier>
  <caption><langstring language="fr">Sciences</langstring><langstring>Science</langstring></caption>
  <term><termIdentifier>r</termIdentifier>
  <caption><langstring language="fr">Roches</langstring><langstring>Rocks</langstring></caption>
  </term></term></vdex>"#;

const TABLE: &str = "Our subjects
Code;Label;label[fr];Parent;Synonyms
s;Science;Sciences;;
r;Rocks;Roches;s;Stones
";

fn load(desk: &Desk, text: &str, flags: &[&str]) -> Outcome {
    desk.write("house.txt", text);
    desk.run(&[&["vocab", "load", "house.txt"], flags].concat())
}

#[test]
fn every_format_gives_the_same_list_and_links_the_records_already_there() {
    for text in [TURTLE, RDF_XML, JSON_LD, VDEX, TABLE] {
        let desk = Desk::with(&[
            &classified("discipline", "House", &[("r", "")]),
            &term("educational/context", "house", "Roches"),
        ]);

        load(&desk, text, &[])
            .succeeded()
            .printed("Loaded house: 2 terms, used by 2 records.");

        let terms = desk.out(&["vocab", "show", "house", "--format", "csv"]);
        let expected = "code,label,parent,records\ns,Science,,2\nr,Rocks,s,2\n";
        assert_eq!(terms, expected);

        let in_french = desk.rows(&["vocab", "show", "house", "--language", "fr"]);
        assert_eq!(in_french[1], "r,Roches,s,2");

        assert_eq!(desk.ids("under:house/s"), [1, 2]);
        assert_eq!(desk.ids("context:rocks"), [2]);

        // VDEX has no synonyms.
        let by_synonym: &[u32] = if text == VDEX { &[] } else { &[2] };
        assert_eq!(desk.ids("context:stones"), by_synonym);
    }
}

#[test]
fn a_publishers_table_needs_its_columns_named() {
    let desk = Desk::new();
    let table = "Fine,Fine name,Broad,Broad name\n11,Rocks,1,Science\n12,Stars,1,Science\n";

    load(&desk, table, &[]).failed("There are Fine, Fine name, Broad and Broad name");
    load(&desk, table, &["--code", "Fien"]).failed("Did you mean \"Fine\"?");

    let levels = ["--level", "Fine,Fine name", "--level", "Broad,Broad name"];
    load(&desk, table, &levels).succeeded();

    let terms = desk.rows(&["vocab", "show", "house"]);
    assert_eq!(terms, ["1,Science,,0", "11,Rocks,1,0", "12,Stars,1,0"]);
}

#[test]
fn a_faulty_list_is_refused_with_its_place_and_the_old_one_stays() {
    let desk = Desk::new();
    load(&desk, TABLE, &[]).succeeded();
    let before = desk.catalogue_bytes();
    let deep: String = (0..100)
        .map(|level| format!("{},{level}\n", level + 1))
        .collect();

    for (text, complaint) in [
        (
            "code,parent\na,b\nb,a",
            "line 2: the hierarchy has a cycle: a is under b is under a",
        ),
        (
            "code,label\na,A\n\na,B",
            "line 4: the code \"a\" is given twice, first on line 2",
        ),
        (
            "code,parent\na,z",
            "line 2: \"z\" is placed in the hierarchy, but is no term",
        ),
        ("code,label\na,\"A\nb,B", "line 2: a quotation mark"),
        (
            &format!("code,parent\n0,\n{deep}"),
            "deeper than the limit of 64",
        ),
        (
            &TURTLE.replace(":altLabel", ":narrower <s> ; :altLabel"),
            "line 3: the hierarchy has a cycle",
        ),
        (
            &TURTLE.replace("\"Rocks\"", "Rocks"),
            "line 4: it is not sound Turtle",
        ),
        (&RDF_XML[..RDF_XML.len() - 12], "line 10: the file ends"),
        (
            &JSON_LD.replace("\"narrower\":", "narrower:"),
            "line 4: the JSON is broken at column 3",
        ),
        (
            &VDEX.replace("<termIdentifier>r</termIdentifier>", ""),
            "line 3: a term has no termIdentifier",
        ),
        ("", "it is empty"),
    ] {
        load(&desk, text, &[]).failed(complaint);
    }

    assert!(desk.catalogue_bytes() == before);
}

#[test]
fn reloading_and_removing_change_no_record() {
    let desk = Desk::with(&[&term("educational/context", "house", "r")]);
    let before = desk.out(&["export"]);
    let link = || desk.sql("SELECT 'in', vocabulary, label FROM terms");

    load(&desk, TABLE, &[]).succeeded();
    load(&desk, &TABLE.replace("Rocks", "Geology"), &[]).succeeded();
    assert_eq!(link(), ["in,house,Geology"]);

    desk.run(&["vocab", "remove", "house"]).succeeded();
    assert_eq!(link(), ["in,,"]);

    assert_eq!(desk.out(&["export"]), before);
    assert_eq!(desk.sql("PRAGMA foreign_key_check"), [""; 0]);
}

#[test]
fn a_loaded_list_stands_in_for_a_built_in_one_until_it_is_removed() {
    let desk = Desk::new();
    let size = || desk.sql("SELECT count(*) FROM vocabularies WHERE vocabulary = 'jacs'");
    let table = "code,label\nK100,Buildings\nK110,Theory";

    load(&desk, table, &["--name", "JACS"]).succeeded();
    let terms = desk.rows(&["vocab", "show", "jacs"]);
    assert_eq!(terms, ["K100,Buildings,,0", "K110,Theory,K100,0"]);
    assert_eq!(size(), ["2"]);

    desk.run(&["vocab", "remove", "jacs"])
        .succeeded()
        .printed("built-in list is back");
    assert_ne!(size(), ["2"]);

    desk.run(&["vocab", "remove", "jacs"]).failed("is built in");
}

#[test]
fn a_name_that_cannot_be_used_is_refused_with_the_flag_that_changes_it() {
    let desk = Desk::new();

    load(&desk, TABLE, &["--name", "lom-type"])
        .failed("part of LOM itself, and cannot be replaced. Choose another --name");
    load(&desk, TABLE, &["--name", "our list"]).failed("Give --name letters, digits and hyphens");
}

#[test]
fn a_list_that_a_profile_uses_stays() {
    let desk = Desk::with_samples();
    desk.run(&["vocab", "load", "samples/house/galleries.csv"])
        .succeeded();
    desk.run(&["profile", "load", "samples/house/kelderby.toml"])
        .succeeded();

    desk.run(&["vocab", "remove", "galleries"])
        .failed("the profile kelderby uses galleries");
}

#[test]
fn built_in_lists_say_where_they_come_from_and_whether_they_are_whole() {
    let rows = Desk::new().rows(&["vocab", "list"]);
    let row_of = |start: &str| rows.iter().find(|row| row.starts_with(start)).unwrap();

    assert_eq!(
        row_of("ukel,"),
        "ukel,UK Educational Levels,12,whole,built in,UKEL,JORUM Application Profile 1.0 (2005)"
    );
    assert!(row_of("jacs,").contains(",open,"));
}

#[test]
fn the_fences_round_a_pasted_table_are_no_terms() {
    let desk = Desk::new();
    desk.write("rooms.csv", "```csv\ncode,label\nR1,Roman Room\n```\n");
    desk.run(&["vocab", "load", "rooms.csv", "--name", "rooms"])
        .succeeded();

    assert_eq!(desk.rows(&["vocab", "show", "rooms"]), ["R1,Roman Room,,0"]);
}
