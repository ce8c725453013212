//! Dublin Core in its wrappers, and with the habits of the programs that write it.

use crate::desk::Desk;

const NAMESPACES: &str =
    r#"xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:opf="http://www.idpf.org/2007/opf""#;

/// A simple record that has these elements.
pub(crate) fn simple(elements: &str) -> String {
    format!(
        "<oai_dc:dc xmlns:oai_dc=\"http://www.openarchives.org/OAI/2.0/oai_dc/\" {NAMESPACES}>\
         {elements}</oai_dc:dc>"
    )
}

/// An EPUB's package file that has this metadata.
pub(crate) fn package(metadata: &str) -> String {
    format!(
        "<package xmlns=\"http://www.idpf.org/2007/opf\" version=\"3.0\">\
         <metadata {NAMESPACES}>{metadata}</metadata><manifest/></package>"
    )
}

fn imported(xml: impl AsRef<[u8]>) -> Desk {
    let desk = Desk::new();
    desk.import(xml).succeeded().printed("1 added");
    desk
}

/// The values of a field of the one record.
fn values(desk: &Desk, field: &str) -> Vec<String> {
    let catalogue = lomcat::Catalogue::open(desk.path("catalogue.db")).unwrap();
    let record = catalogue.record(lomcat::RecordId::new(1)).unwrap();
    record.values(field).unwrap()
}

fn noted(desk: &Desk) -> Vec<String> {
    desk.sql("SELECT original FROM notes WHERE kind <> 'tidied'")
}

#[test]
fn a_namespace_that_nearly_is_dublin_cores_is_read_with_a_note() {
    for namespace in [
        "http://purl.org/dc/terms",
        "https://purl.org/dc/elements/1.1/",
        "http://purl.org/DC/elements/1.0/",
        "http://dublincore.org/documents/dcmi-terms/",
    ] {
        let desk = imported(format!(
            "<record xmlns:x=\"{namespace}\"><x:title>Kelp</x:title>\
             <x:creator>Marsh, Bo</x:creator></record>"
        ));

        assert_eq!(values(&desk, "title"), ["Kelp"]);
        assert_eq!(values(&desk, "author"), ["Marsh, Bo"]);
        assert_eq!(noted(&desk), [namespace]);
    }
}

#[test]
fn a_title_in_an_unrelated_namespace_is_only_kept() {
    let desk = imported(simple(
        "<dc:title>Kelp</dc:title><j:title xmlns:j=\"urn:x:journal\">Shore News</j:title>",
    ));

    assert_eq!(values(&desk, "title"), ["Kelp"]);
    desk.run(&["show", "1"]).printed("Shore News");
}

#[test]
fn semicolons_separate_keywords_languages_and_people() {
    let desk = imported(simple(
        "<dc:title>Kelp; or, Wrack</dc:title><dc:language>Welsh;</dc:language>\
         <dc:subject>Kelp;R&amp;D; Shores (rocky; sandy); Salt &amp;amp; sand;</dc:subject>\
         <dc:creator>Marsh, Bo; Dale, Cy</dc:creator>",
    ));

    assert_eq!(values(&desk, "title"), ["Kelp; or, Wrack"]);
    assert_eq!(desk.ids("language:cy"), [1]);
    assert_eq!(values(&desk, "author"), ["Marsh, Bo", "Dale, Cy"]);
    assert_eq!(
        values(&desk, "keyword"),
        ["Kelp", "R&D", "Shores (rocky; sandy)", "Salt &amp; sand"]
    );
    assert_eq!(noted(&desk).len(), 3);
}

#[test]
fn semicolons_that_are_part_of_a_value_stay() {
    let desk = imported(simple(
        "<dc:format>text/html; charset=utf-8</dc:format>\
         <dc:coverage>start=1920; end=1929;</dc:coverage>\
         <dc:publisher>Kelderby; Leeds: Fell Press</dc:publisher>",
    ));

    assert_eq!(values(&desk, "format"), ["text/html; charset=utf-8"]);
    assert_eq!(values(&desk, "coverage"), ["start=1920; end=1929;"]);
    assert_eq!(values(&desk, "publisher"), ["Kelderby; Leeds: Fell Press"]);
}

#[test]
fn an_export_admits_that_a_keyword_with_a_semicolon_will_not_come_back_whole() {
    let desk = Desk::with(&["<general><keyword><string>Salt; sand</string></keyword></general>"]);

    desk.run(&["crosswalk", "dc", "--details"])
        .printed("approximated")
        .printed("semicolons");
}

#[test]
fn the_times_at_which_dspace_took_an_item_in_are_not_its_date() {
    for issued in ["2003-05", "2003-05-01T00:00:00Z"] {
        let desk = imported(simple(&format!(
            "<dc:date>2016-02-03T10:00:01Z</dc:date><dc:date>2017-02-03T10:00:02Z</dc:date>\
             <dc:date>{issued}</dc:date><dc:publisher>Kelderby</dc:publisher>\
             <dc:identifier>http://hdl.handle.net/99/7</dc:identifier>\
             <dc:format>5120 bytes</dc:format><dc:format>application/pdf</dc:format>"
        )));

        assert_eq!(values(&desk, "role"), ["publisher"]);
        assert_eq!(desk.ids("date:2003"), [1]);
        assert!(desk.ids("date:2016").is_empty());
        assert_eq!(values(&desk, "format"), ["application/pdf"]);
        assert_eq!(desk.ids("size=5120"), [1]);
        desk.run(&["export"]).printed("2017-02-03T10:00:02Z");
    }
}

#[test]
fn a_timestamp_that_is_the_only_date_is_the_date() {
    let desk = imported(simple("<dc:date>2016-02-03T10:00:01Z</dc:date>"));

    assert_eq!(desk.ids("date:2016"), [1]);
}

#[test]
fn the_page_that_eprints_gives_as_a_relation_is_the_first_location() {
    let desk = imported(simple(
        "<dc:identifier>https://repo.example/71/1/kelp.pdf</dc:identifier>\
         <dc:relation>https://repo.example/71/</dc:relation>\
         <dc:relation>https://journal.example/kelp</dc:relation>",
    ));

    assert_eq!(
        values(&desk, "location"),
        [
            "https://repo.example/71/",
            "https://repo.example/71/1/kelp.pdf"
        ]
    );
    assert_eq!(
        values(&desk, "related-entry"),
        ["https://journal.example/kelp"]
    );
}

#[test]
fn a_numbered_page_is_only_a_relation_without_a_sign_of_eprints() {
    let desk = imported(simple(
        "<dc:relation>https://series.example/2020/</dc:relation>",
    ));

    assert!(values(&desk, "location").is_empty());
}

#[test]
fn markup_in_a_title_and_an_address_in_an_empty_element_are_read() {
    let desk = imported(simple(
        "<dc:title>On <i>Laminaria</i></dc:title>\
         <dc:identifier xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\" \
          rdf:resource=\"https://kelp.example/\"/>",
    ));

    assert_eq!(values(&desk, "title"), ["On <i>Laminaria</i>"]);
    assert_eq!(values(&desk, "location"), ["https://kelp.example/"]);
}

#[test]
fn an_epub_3_package_is_read_with_its_refinements() {
    let desk = imported(package(
        r##"<meta property="dcterms:modified">2024-01-01T00:00:00Z</meta>
        <dc:title id="sub">A shore guide</dc:title><dc:title id="main">Kelp</dc:title>
        <meta refines="#sub" property="title-type">subtitle</meta>
        <meta refines="#main" property="title-type">main</meta>
        <dc:creator id="bo">Bo Marsh</dc:creator><dc:creator>Cy Dale</dc:creator>
        <meta refines="#bo" property="role" scheme="marc:relators">edt</meta>
        <meta property="schema:accessibilityHazard">none</meta>
        <link rel="cc:license" href="https://creativecommons.org/licenses/by/4.0/"/>
        <link rel="cc:license" refines="#cover" href="https://cover.example/terms"/>"##,
    ));

    assert_eq!(values(&desk, "title"), ["Kelp"]);
    assert_eq!(values(&desk, "author"), ["Cy Dale"]);
    assert_eq!(values(&desk, "role"), ["editor", "author"]);
    assert_eq!(values(&desk, "accessibility-hazard"), ["none"]);
    assert_eq!(
        values(&desk, "6.6"),
        ["https://creativecommons.org/licenses/by/4.0/"]
    );
    desk.run(&["show", "1"]).printed("A shore guide");
    desk.run(&["validate"]).succeeded();
}

#[test]
fn an_epub_2_package_is_read_with_its_roles_and_events() {
    let desk = imported(package(
        r#"<meta name="cover" content="c"/><dc:title>Kelp</dc:title><dc:title>Shores, 2</dc:title>
        <dc:contributor opf:role="aut">Bo Marsh</dc:contributor>
        <dc:date opf:event="modification">2024</dc:date>
        <dc:date opf:event="publication">1999</dc:date>
        <meta name="schema:accessibilityFeature" content="index"/>"#,
    ));

    assert_eq!(values(&desk, "title"), ["Kelp"]);
    assert_eq!(values(&desk, "author"), ["Bo Marsh"]);
    assert_eq!(values(&desk, "date"), ["1999"]);
    assert_eq!(values(&desk, "accessibility-feature"), ["index"]);
}

#[test]
fn a_software_package_is_no_book() {
    Desk::new()
        .import("<package><metadata><id>Kelp</id><title>Kelp</title></metadata></package>")
        .exited(1)
        .noted("holds no LOM, Dublin Core or MARC");
}

/// One DSpace item: the element, qualifier and text of each field.
const ITEM: &[[&str; 3]] = &[
    ["title", "none", "Kelp"],
    ["title", "alternative", "Wrack"],
    ["contributor", "author", "Marsh, Bo"],
    ["contributor", "email", "bo@kelp.example"],
    ["date", "accessioned", "2016-02-03T10:00:01Z"],
    ["date", "issued", "2003"],
    ["description", "abstract", "Brown weed."],
    ["description", "provenance", "Submitted by Cy"],
    ["identifier", "uri", "http://hdl.handle.net/99/7"],
    ["subject", "lcsh", "Kelps"],
];

#[test]
fn each_of_dspaces_three_forms_is_read_by_its_qualifiers() {
    let mut archive = String::new();
    let mut dim = String::new();
    let mut xoai = String::new();
    for [element, qualifier, text] in ITEM {
        let name = format!("element=\"{element}\" qualifier=\"{qualifier}\"");
        archive += &format!("<dcvalue {name}>{text}</dcvalue>");
        dim += &format!("<d:field mdschema=\"dc\" {name}>{text}</d:field>");
        xoai += &format!(
            "<element name=\"{element}\"><element name=\"{qualifier}\"><element name=\"none\">\
             <field name=\"value\">{text}</field></element></element></element>"
        );
    }

    for xml in [
        format!("<dublin_core schema=\"dc\">{archive}</dublin_core>"),
        format!("<d:dim xmlns:d=\"http://www.dspace.org/xmlns/dspace/dim\">{dim}</d:dim>"),
        format!(
            "<metadata xmlns=\"http://www.lyncode.com/xoai\">\
             <element name=\"dc\">{xoai}</element></metadata>"
        ),
    ] {
        let desk = imported(xml);

        assert_eq!(values(&desk, "title"), ["Kelp"]);
        assert_eq!(values(&desk, "contributor"), ["Marsh, Bo"]);
        assert_eq!(values(&desk, "author"), ["Marsh, Bo"]);
        assert_eq!(values(&desk, "date"), ["2003"]);
        assert_eq!(values(&desk, "description"), ["Brown weed."]);
        assert_eq!(values(&desk, "location"), ["http://hdl.handle.net/99/7"]);
        assert_eq!(values(&desk, "keyword"), ["Kelps"]);
        desk.run(&["show", "1"])
            .printed("dc.title.alternative")
            .printed("Submitted by Cy");
    }
}
