//! `export --strict` beside the official schemas.

use proptest::prelude::*;
use proptest::strategy::ValueTree;

use super::{corpus, schema_faults};
use crate::desk::{Desk, files_in};
use crate::generated::{numbered, record, seeded};

const SCHEMAS: [(&str, &str); 4] = [
    ("lom", "ieee-lom/lomLoose.xsd"),
    ("ims-1.2", "imsmd-1.2.1/imsmd_rootv1p2p1.xsd"),
    ("ims-1.1", "imsmd-1.1-dtd/IMS_METADATAv1p1.dtd"),
    ("dc", "oai-pmh/all.xsd"),
];

fn assert_exports_are_valid(desk: &Desk) {
    let faults = SCHEMAS.iter().filter_map(|(format, schema)| {
        desk.run(&[
            "export",
            "--strict",
            "--to",
            format,
            "-o",
            &format!("{format}/"),
        ])
        .succeeded();
        let files = files_in(&desk.path(format));
        assert_eq!(format!("{}\n", files.len()), desk.out(&["count"]));
        schema_faults(schema, &files)
    });
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn every_record_of_the_corpus_exports_valid() {
    let desk = Desk::new();
    desk.run(&[
        "import",
        corpus().join("xml").to_str().unwrap(),
        corpus().join("lrmi").to_str().unwrap(),
    ])
    .exited(1);
    assert_exports_are_valid(&desk);
}

#[test]
#[ignore = "needs the corpus's schemas and xmllint"]
fn generated_records_export_valid() {
    let records = prop::collection::vec(record(), 300)
        .new_tree(&mut proptest::test_runner::TestRunner::new(seeded(1)))
        .unwrap()
        .current();
    let desk = Desk::new();
    desk.pipe(
        &["import", "-", "--as-is"],
        numbered(&format!("<records>{}</records>", records.concat())).0,
    )
    .succeeded();
    assert_exports_are_valid(&desk);
}
