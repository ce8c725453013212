//! No XML reader drops a value in silence, and none is slow over a field with very many.

use proptest::prelude::*;
use proptest::sample::select;

use crate::desk::{Desk, at, lom};
use crate::dublin_core::{package, simple};
use crate::generated::{self, numbered, seeded};

/// Each `@@` becomes a number of its own, which must turn up again.
const TEXTS: &[&str] = &[
    "@@",
    "@@; @@;",
    "@@ (@@; @@)",
    "https://eprints.example/@@/7/",
    "http://hdl.handle.net/9/@@",
    "@@ <i>@@</i>",
    "<part kind='@@'>@@</part>",
    "",
];
const TERMS: &[&str] = &[
    "title",
    "creator",
    "contributor",
    "publisher",
    "subject",
    "description",
    "date",
    "issued",
    "type",
    "format",
    "identifier",
    "language",
    "relation",
    "source",
    "rights",
    "license",
    "provenance",
    "accessibilityHazard",
];
const QUALIFIERS: &[&str] = &["none", "author", "issued", "uri", "isbn", "subtitle", "edt"];
const ATTRIBUTES: &[&str] = &[
    "",
    "",
    " xml:lang='@@'",
    " authority='@@'",
    " scheme='@@' opf:file-as='@@'",
    " opf:role='@@' opf:event='@@'",
    " rdf:resource='@@'",
];

/// One value of a Dublin Core record, before it is put in a wrapper.
#[derive(Clone, Debug)]
struct Field {
    term: &'static str,
    qualifier: &'static str,
    attributes: &'static str,
    text: &'static str,
}

impl Field {
    fn as_element(&self) -> String {
        let Self {
            term,
            attributes,
            text,
            ..
        } = self;
        format!("<dc:{term}{attributes}>{text}</dc:{term}>")
    }

    fn in_package(&self, id: usize) -> String {
        let Self {
            term,
            qualifier,
            attributes,
            text,
        } = self;
        match *qualifier {
            "none" => self.as_element(),
            "uri" => format!("<link rel='dcterms:{term}' href='@@'{attributes}/>"),
            "isbn" => format!("<meta name='dcterms:{term}' content='@@'>{text}</meta>"),
            "issued" => format!("<meta property='dcterms:{term}'{attributes}>{text}</meta>"),
            _ => {
                let property = if *term == "title" {
                    "title-type"
                } else {
                    "role"
                };
                format!(
                    "<dc:{term} id='e{id}'{attributes}>{text}</dc:{term}>\
                     <meta refines='#e{id}' property='{property}'{attributes}>{qualifier}</meta>\
                     <meta refines='#e{id}' property='{property}'>@@</meta>"
                )
            }
        }
    }

    fn as_dspace(&self, tag: &str) -> String {
        let Self {
            term,
            qualifier,
            attributes,
            text,
        } = self;
        format!("<{tag} element='{term}' qualifier='{qualifier}'{attributes}>{text}</{tag}>")
    }

    fn as_levels(&self) -> String {
        let Self {
            term,
            qualifier,
            attributes,
            text,
        } = self;
        format!(
            "<element name='dc'><element name='{term}'><element name='{qualifier}'>\
             <element name='en'><field name='value'{attributes}>{text}</field>\
             <field name='authority'>@@</field></element></element></element></element>"
        )
    }
}

fn field() -> impl Strategy<Value = Field> {
    (
        select(TERMS),
        select(QUALIFIERS),
        select(ATTRIBUTES),
        select(TEXTS),
    )
        .prop_filter(
            "the language of no text is no value",
            |(_, _, attributes, text)| !(text.is_empty() && attributes.contains("xml:lang")),
        )
        .prop_map(|(term, qualifier, attributes, text)| Field {
            term,
            qualifier,
            attributes,
            text,
        })
}

/// The same fields as a record in each wrapper.
fn in_every_wrapper(fields: &[Field]) -> String {
    let each = |write: &dyn Fn(usize, &Field) -> String| -> String {
        fields
            .iter()
            .enumerate()
            .map(|(id, field)| write(id, field))
            .collect()
    };

    [
        simple(&each(&|_, field| field.as_element())),
        package(&each(&|id, field| field.in_package(id))),
        at("dublin_core", &each(&|_, field| field.as_dspace("dcvalue"))),
        at("dim", &each(&|_, field| field.as_dspace("field"))),
        format!(
            "<metadata xmlns='http://www.lyncode.com/xoai'>{}</metadata>",
            each(&|_, field| field.as_levels())
        ),
    ]
    .concat()
}

/// IEEE's XML with the tags of an IMS binding.
fn as_ims(ieee: &str, root: &str) -> String {
    ieee.replace("<lom ", &format!("<{root} "))
        .replace("</lom>", &format!("</{root}>"))
        .replace("/xsd/LOM\">", "/xsd/LOM\"><metametadata/>")
        .replace(
            "http://ltsc.ieee.org/xsd/LOM",
            "http://www.imsproject.org/metadata/",
        )
        .replace("string language=", "string xml:lang=")
        .replace("<string", "<langstring")
        .replace("</string", "</langstring")
        .replace("<keyword", "<keywords")
        .replace("</keyword", "</keywords")
        .replace("<entity", "<centity><vcard")
        .replace("</entity>", "</vcard></centity>")
}

/// The surroundings of each value that is neither in the catalogue nor in one of its notes.
fn dropped(records: &str) -> Vec<String> {
    let (xml, count) = numbered(&at("records", records));
    let desk = Desk::new();
    desk.import(&xml).succeeded();

    let mut kept = desk.out(&["export"]);
    kept += &desk.sql("SELECT original FROM notes").concat();
    (0..count)
        .map(|number| format!("[{number}]"))
        .filter(|value| !kept.contains(value))
        .map(|value| {
            let at = xml.find(&value).unwrap();
            let before = xml.floor_char_boundary(at.saturating_sub(150));
            format!("{}{value}", &xml[before..at])
        })
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(12) })]

    #[test]
    fn no_dublin_core_wrapper_drops_a_value(
        records in prop::collection::vec(prop::collection::vec(field(), 1..12), 8),
    ) {
        let xml: String = records.iter().map(|fields| in_every_wrapper(fields)).collect();
        prop_assert_eq!(dropped(&xml), [""; 0]);
    }

    #[test]
    fn no_lom_binding_drops_a_value(records in prop::collection::vec(generated::record(), 4)) {
        let xml: String = records
            .iter()
            .map(|ieee| [ieee.clone(), as_ims(ieee, "lom"), as_ims(ieee, "record")].concat())
            .collect();
        prop_assert_eq!(dropped(&xml), [""; 0]);
    }
}

#[test]
fn a_dublin_core_record_with_too_many_values_is_refused() {
    let pair = "<dc:subject>a</dc:subject><dc:identifier>b</dc:identifier>";

    Desk::new()
        .import(simple(&pair.repeat(50_001)))
        .exited(1)
        .noted("more values than the limit of 100,000");
}

#[test]
fn a_list_too_long_for_a_record_stays_one_value() {
    let desk = Desk::new();
    desk.import(simple(&at("dc:subject", &"a;".repeat(100_002))))
        .succeeded();

    assert_eq!(desk.sql("SELECT count(*) FROM keywords"), ["1"]);
}

#[test]
fn an_extension_inside_a_string_is_written_in_the_ims_bindings() {
    let coverage = "<string>1920s</string><extension><role>Period</role></extension>";
    let desk = Desk::new();
    desk.import(lom(&at("general/coverage", coverage)))
        .succeeded();

    for format in ["ims-1.1", "ims-1.2"] {
        let export = desk
            .run(&["export", "--to", format])
            .noted("Nothing was lost");

        let again = Desk::new();
        again.import(export.stdout).succeeded();
        again.run(&["show", "1"]).printed("Period");
    }
}
