//! Dublin Core as linked data, alone and beside LRMI.

use super::{assert_record, course, imported, page, rdf_xml, script, turtle};
use crate::desk::Desk;

#[test]
fn every_wrapper_gives_the_same_record() {
    for text in [
        rdf_xml(
            "<rdf:Description rdf:about='https://fell.example/kilns'><dc:title>Kilns</dc:title>
             <dc:creator>Ada Fell</dc:creator><dc:date>1998</dc:date>
             <dc:subject><rdf:Bag><rdf:li>clay</rdf:li><rdf:li>heat</rdf:li></rdf:Bag></dc:subject>
             </rdf:Description>",
        ),
        turtle(
            r#"<https://fell.example/kilns> dct:title "Kilns" ; dct:issued "1998"^^dct:W3CDTF ;
               dct:creator [ foaf:name "Ada Fell" ] ; dct:subject "clay", [ rdf:value "heat" ] ."#,
        ),
        page(
            "<link rel='canonical' href='https://fell.example/kilns'>
             <link rel='schema.X' href='http://purl.org/dc/elements/1.1/'>
             <meta name='DC.Title' content='Kilns'><meta name='x.creator' content='Ada Fell'>
             <meta name='DC.date.issued' scheme='W3CDTF' content='1998'>
             <meta name='dcterms.subject' content='clay; heat'>",
            "",
        ),
    ] {
        assert_record(
            &imported(&text),
            &[
                ("title", "Kilns"),
                ("author", "Ada Fell"),
                ("date", "1998"),
                ("keyword", "clay | heat"),
                ("location", "https://fell.example/kilns"),
            ],
        );
    }
}

#[test]
fn what_a_statement_cannot_say_is_kept() {
    let desk = imported(&turtle(
        r#"[] dct:title "Kilns" ; foaf:nick "Ovens" ;
           dct:creator [ foaf:name "Ada Fell" ; foaf:age "61" ] ."#,
    ));

    assert_record(&desk, &[("author", "Ada Fell")]);
    desk.run(&["show", "1"]).printed("Ovens").printed("age 61");
}

#[test]
fn related_descriptions_are_records_and_a_described_licence_is_not() {
    let desk = imported(&turtle(
        r#"<urn:x-fell:all> dct:title "Pottery" ; dct:hasPart <urn:x-fell:1> .
           <urn:x-fell:1> dct:title "Kilns" ; dct:isPartOf <urn:x-fell:all> ;
               dct:license <https://fell.example/terms> .
           <https://fell.example/terms> dct:title "House terms" ."#,
    ));

    assert_eq!(desk.column("title"), ["Pottery", "Kilns"]);
}

#[test]
fn dublin_core_fills_only_what_lrmi_leaves_empty() {
    let desk = imported(&turtle(
        r#"[] a s:Course ; s:name "Kilns" ; dct:title "Ovens" ; dct:description "Hot" ;
           dct:creator [ a foaf:Person ; foaf:name "Ada Fell" ] ; dct:subject "clay, wet" ."#,
    ));

    assert_record(
        &desk,
        &[
            ("title", "Kilns"),
            ("description", "Hot"),
            ("author", "Ada Fell"),
            ("keyword", "clay, wet"),
        ],
    );
    desk.run(&["show", "1"]).printed("Ovens");
}

#[test]
fn a_pages_tags_fill_the_gaps_of_its_one_resource() {
    let tags = "<meta name='DC.title' content='Ovens'><meta name='DC.Creator' content='Ada Fell'>
        <meta property='name' content='Fell Museum'>";

    let desk = imported(&page(tags, &script(&course("", r#""name": "Kilns""#))));

    assert_record(&desk, &[("title", "Kilns"), ("author", "Ada Fell")]);
}

#[test]
fn tags_with_no_title_or_description_take_the_pages() {
    let head = "<title>Kilns</title><meta name='Description' content='Hot'>
        <meta name='DC.creator' content='Ada Fell'><meta name='DC.language' content='en'>";

    let desk = imported(&page(head, ""));

    assert_record(&desk, &[("title", "Kilns"), ("description", "Hot")]);
}

#[test]
fn a_dcat_catalogue_gives_its_datasets_and_not_itself() {
    let desk = Desk::new();
    desk.import(turtle(
        "@prefix dcat: <http://www.w3.org/ns/dcat#> .
         <https://fell.example/all> a dcat:Catalog; dct:title 'All our data';
             dcat:dataset <https://fell.example/tides>, <https://fell.example/winds> .
         <https://fell.example/tides> a dcat:Dataset; dct:title 'Tides' .
         <https://fell.example/winds> a dcat:Dataset; dct:title 'Winds' .",
    ))
    .succeeded()
    .noted("All our data");

    assert_eq!(desk.column("title"), ["Tides", "Winds"]);
}
