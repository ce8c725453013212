//! `validate --file` beside the IEEE's own schema.

use super::{corpus, schema_faults};
use crate::desk::{Desk, files_in};

/// Files in which only lomcat finds an error, and at which element.
const ONLY_LOMCAT: &[(&str, &str)] = &[
    // The standard allows one language of the record, but its schema forgets to say so.
    (
        "fontyselo_oai_fontys_38aa67ab30894df18f8c91ba33a24899.xml",
        "3.4",
    ),
];

/// The schema cannot tell that a term which claims LOMv1.0 is none of its terms, nor that two values clash.
const BEYOND_THE_SCHEMA: [&str; 2] = ["vocabulary", "dependency"];

fn is_one_ieee_record(text: &str) -> bool {
    roxmltree::Document::parse(text).is_ok_and(|document| {
        document
            .root_element()
            .has_tag_name(("http://ltsc.ieee.org/xsd/LOM", "lom"))
    })
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn lomcat_and_the_schema_agree_on_which_records_are_invalid() {
    let files = files_in(&corpus().join("xml"));
    let files: Vec<_> = files
        .iter()
        .filter(|file| {
            is_one_ieee_record(&encoding_rs::UTF_8.decode(&std::fs::read(file).unwrap()).0)
        })
        .collect();
    assert!(files.len() > 30);
    let differences = files.iter().filter_map(|file| {
        let table = Desk::new()
            .run(&[
                "validate",
                "--severity",
                "error",
                "--format",
                "csv",
                "--file",
                file.to_str().unwrap(),
            ])
            .stdout;
        let mut errors = csv::Reader::from_reader(table.as_bytes())
            .into_records()
            .map(Result::unwrap);
        let ours = errors.find(|error| !BEYOND_THE_SCHEMA.contains(&&error[3]));
        match (
            ours,
            schema_faults("ieee-lom/lomLoose.xsd", &[file]),
            ONLY_LOMCAT.iter().find(|(name, _)| file.ends_with(name)),
        ) {
            (None, None, None) | (Some(_), Some(_), None) => None,
            (Some(ours), None, Some((_, element))) if &ours[2] == *element => None,
            (ours, theirs, _) => Some(format!(
                "{}\n  lomcat: {ours:?}\n  xmllint: {:?}",
                file.display(),
                theirs
                    .as_deref()
                    .and_then(|text| text.split("error : ").nth(1))
            )),
        }
    });
    let differences: Vec<String> = differences.collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}
