//! The forms that XML records come in.

use crate::desk::{Desk, at, lom, titled};

/// Every value of a document's records, as `element=value`, with `@language` or ` (source)`.
fn values(xml: impl AsRef<[u8]>) -> Vec<String> {
    let desk = Desk::new();
    desk.import(xml).succeeded();
    desk.sql("SELECT element || '=' || value || coalesce('@' || language, ' (' || source || ')', '') FROM fields ORDER BY record, node")
}

#[test]
fn ims_1_2_is_read_into_lom() {
    let xml = r#"<m:lom xmlns:m="http://www.imsglobal.org/xsd/imsmd_rootv1p2p1"><m:general>
        <m:title><m:langstring xml:lang="en">Lava</m:langstring></m:title>
        <m:catalogentry><m:catalog>ISBN</m:catalog><m:entry><m:langstring>12</m:langstring></m:entry></m:catalogentry></m:general>
        <m:technical><m:location type="TEXT">Shelf 4</m:location><m:requirement><m:type>
        <m:source><m:langstring xml:lang="x-none">LOMv1.0</m:langstring></m:source>
        <m:value><m:langstring xml:lang="x-none">Browser</m:langstring></m:value></m:type></m:requirement></m:technical>
        <m:classification><m:taxonpath><m:taxon><m:id>F</m:id><m:taxon><m:id>F6</m:id></m:taxon></m:taxon></m:taxonpath>
        </m:classification></m:lom>"#;
    assert_eq!(
        values(xml),
        [
            "1.1.1=ISBN",
            "1.1.2=12",
            "1.2=Lava@en",
            "4.3=Shelf 4",
            "4.3.1=TEXT",
            "4.4.1.1=browser (LOMv1.0)",
            "9.2.2.1=F",
            "9.2.2.1=F6"
        ]
    );
}

#[test]
fn ims_1_1_has_keyword_lists_scales_from_zero_and_its_own_durations() {
    let xml = "<record><general><keywords><langstring>lava</langstring><langstring lang='fr'>lave</langstring></keywords></general>
        <educational><difficulty>0</difficulty><typicallearningtime><datetime>0000-00-00T01:20</datetime></typicallearningtime>
        </educational></record>";
    assert_eq!(
        values(xml),
        ["1.5=lava", "1.5=lave@fr", "5.8=very easy", "5.9=PT1H20M"]
    );
}

#[test]
fn a_language_written_as_an_element_is_no_part_of_the_value() {
    let string = |text: &str, language: &str| {
        at(
            "langstring",
            &(at("value", text) + &at("language", language)),
        )
    };
    let xml = lom(&(at("general/title", &string("Lava", "nl"))
        + &at("rights/cost/value", &string("no", "x-none"))));
    assert_eq!(values(xml), ["1.2=Lava@nl", "6.1=no"]);
}

#[test]
fn records_are_found_in_any_wrapper() {
    let record = lom(&titled("Lava"));
    let escaped = record.replace('<', "&lt;");
    for xml in [
        at("export/items/item", &record),
        at("OAI-PMH/ListRecords/record/metadata", &record),
        at("searchRetrieveResponse/records/record/recordData", &record),
        at("searchRetrieveResponse/records/record/recordData", &escaped),
        format!("{record}\n{record}"),
    ] {
        assert_eq!(values(&xml), ["1.2=Lava"], "{xml}");
    }
}

#[test]
fn every_ordinary_encoding_gives_the_same_text() {
    let title = "Déjà l'été à Orléans";
    let declared = |name: &str| {
        format!(
            "<?xml version='1.0' encoding='{name}'?>{}",
            lom(&titled(title))
        )
    };
    let latin = |text: String| encoding_rs::WINDOWS_1252.encode(&text).0.into_owned();
    let wide = |text: String, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    for bytes in [
        format!("\u{feff}{}", declared("UTF-8")).into_bytes(),
        declared("ISO-8859-1").into_bytes(),
        declared("UTF-16").into_bytes(),
        latin(declared("ISO-8859-1")),
        latin(declared("UTF-8")),
        latin(lom(&titled(title))),
        wide(format!("\u{feff}{}", declared("UTF-16")), u16::to_le_bytes),
        wide(declared("UTF-16"), u16::to_be_bytes),
    ] {
        assert_eq!(
            values(&bytes),
            [format!("1.2={title}")],
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
}

#[test]
fn common_faults_are_read_past_with_a_note() {
    for (xml, title) in [
        (
            format!("\n\n<?xml version='1.0'?>{}", lom(&titled("Lava"))),
            "Lava",
        ),
        (lom(&titled("Fire & ice")), "Fire & ice"),
        (lom(&titled("Caf&eacute;")), "Café"),
        (lom(&titled("La\u{1}va")), "Lava"),
    ] {
        let desk = Desk::new();
        desk.import(&xml).succeeded().noted("Read past 1 fault");
        assert_eq!(desk.column("title"), [title]);
    }
}

#[test]
fn internal_entities_are_expanded() {
    let xml = with_entity("<!ENTITY e 'Lava'>");

    assert_eq!(values(xml), ["1.2=Lava"]);
}

#[test]
fn an_external_entity_is_never_fetched() {
    let desk = Desk::new();
    desk.write("private.txt", "secret");

    desk.import(with_entity("<!ENTITY e SYSTEM 'private.txt'>"))
        .succeeded()
        .noted("Read past 1 fault");

    let export = desk.run(&["export"]).succeeded();
    let export = export.printed("<string>&amp;e;</string>");
    assert!(!export.stdout.contains("secret"));
}

/// A record whose title is the entity `e`.
fn with_entity(declaration: &str) -> String {
    format!("<!DOCTYPE lom [{declaration}]>{}", lom(&titled("&e;")))
}
