//! Turtle and RDF/XML.

use super::{XML_NAMESPACES, assert_record, imported, rdf_xml, turtle};

#[test]
fn the_members_of_lists_and_containers_are_values_in_order() {
    for text in [
        turtle(
            r#"[] a s:Course ; s:name "Kilns" ; s:author ( "Ada" [ s:name "Bo" ] ) ; s:about () ."#,
        ),
        turtle(
            r#"[] a s:Course ; s:name "Kilns" ; s:author [ a rdf:Seq ; rdf:_2 "Bo" ; rdf:_1 "Ada" ] ."#,
        ),
        rdf_xml(
            "<s:Course s:name='Kilns'><s:author>
               <rdf:Bag><rdf:li>Ada</rdf:li><rdf:li s:name='Bo'/></rdf:Bag>
             </s:author></s:Course>",
        ),
        rdf_xml(
            "<s:Course s:name='Kilns'><s:author rdf:parseType='Collection'>
               <s:Person s:name='Ada'/><s:Person s:name='Bo'/>
             </s:author></s:Course>",
        ),
    ] {
        let desk = imported(&text);

        assert_record(&desk, &[("author", "Ada | Bo")]);
        assert_eq!(desk.sql("SELECT count(*) FROM extensions"), ["0"], "{text}");
    }
}

#[test]
fn a_list_that_goes_round_in_a_circle_is_kept_as_it_is() {
    let desk = imported(&turtle(
        r#"[] a s:Course ; s:name "Kilns" ; s:mentions _:a . _:a rdf:first "clay" ; rdf:rest _:a ."#,
    ));

    desk.run(&["show", "1"]).printed("clay");
}

#[test]
fn each_xml_base_is_resolved_against_the_one_round_it() {
    let desk = imported(&rdf_xml(
        "<rdf:Description xml:base='https://fell.example/a/b/c.rdf' rdf:about='../kilns'
             rdf:type='http://schema.org/Course' s:name='Kilns'>
           <s:url xml:base='/files/' rdf:resource='kilns.pdf'/>
         </rdf:Description>",
    ));

    assert_record(
        &desk,
        &[
            ("schema-type", "Course"),
            ("identifier", "https://fell.example/a/kilns"),
            ("location", "https://fell.example/files/kilns.pdf"),
        ],
    );
}

#[test]
fn a_relative_address_in_turtle_needs_a_base() {
    let statements = r#"[] a s:Course ; s:name "Kilns" ; s:url <../kilns.pdf> ."#;
    let with_base = format!("@base <https://fell.example/a/b/> . {statements}");

    assert_record(
        &imported(&turtle(statements)),
        &[("location", "../kilns.pdf")],
    );
    assert_record(
        &imported(&turtle(&with_base)),
        &[("location", "https://fell.example/a/kilns.pdf")],
    );
}

#[test]
fn one_description_needs_no_rdf_element_round_it() {
    let desk = imported(&format!(
        "<s:Course {XML_NAMESPACES} rdf:about='https://fell.example/kilns' s:version='2'>
           <s:name>Kilns</s:name><s:description>Hot</s:description>
         </s:Course>"
    ));

    assert_record(
        &desk,
        &[("title", "Kilns"), ("description", "Hot"), ("version", "2")],
    );
}

#[test]
fn markup_within_a_text_stays_in_its_place() {
    let desk = imported(&rdf_xml(
        "<s:Course s:name='Kilns'><s:description>A <b>hot</b> oven</s:description></s:Course>",
    ));

    assert_record(&desk, &[("description", "A <b>hot</b> oven")]);
}
