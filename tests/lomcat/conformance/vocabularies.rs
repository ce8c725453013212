//! The corpus of published vocabularies.

use std::collections::HashSet;
use std::path::Path;

use super::{corpus, python};
use crate::desk::{Desk, files_in};

/// Files in RDF or XML that are no sound SKOS or VDEX, and what is said of each.
const REFUSED: &[(&str, &str)] = &[
    ("accessibilityFeature.ttl", "not sound Turtle"),
    ("bbc-levels.ttl", "not sound Turtle"),
    ("lrmi-terms.ttl", "no SKOS concepts"),
    ("oak-temporal-structure.ttl", "no SKOS concepts"),
    ("IMS_MD_1.1_Vocab.xml", "neither SKOS nor VDEX"),
];

const COUNT_WITH_RDFLIB: &str = "import sys, rdflib
print(len(set(rdflib.Graph().parse(sys.argv[1]).subjects(rdflib.RDF.type, rdflib.SKOS.Concept))))";

fn independent_count(file: &Path) -> usize {
    let text = std::fs::read_to_string(file).unwrap();
    match file.extension().unwrap().to_str().unwrap() {
        "ttl" | "rdf" => python(COUNT_WITH_RDFLIB, &[file]).trim().parse().unwrap(),
        // Their context is elsewhere, which rdflib would fetch.
        "json" => text.matches("\"Concept\"").count(),
        _ => {
            let options = roxmltree::ParsingOptions {
                allow_dtd: true,
                ..Default::default()
            };
            roxmltree::Document::parse_with_options(&text, options)
                .unwrap()
                .descendants()
                .filter(|node| node.tag_name().name() == "term")
                .count()
        }
    }
}

#[test]
#[ignore = "needs the corpus and rdflib"]
fn every_skos_and_vdex_file_loads_whole_or_is_refused_for_a_fault() {
    let files = files_in(&corpus().join("vocabularies"));
    let files: Vec<_> = files
        .iter()
        .filter(|file| {
            !file
                .extension()
                .is_some_and(|ending| ending == "csv" || ending == "tsv")
        })
        .collect();
    assert!(files.len() > 20);
    for file in files {
        let desk = Desk::new();
        let outcome = desk.run(&["vocab", "load", file.to_str().unwrap(), "--name", "list"]);
        if let Some((_, reason)) = REFUSED.iter().find(|(name, _)| file.ends_with(name)) {
            outcome.failed(reason);
            continue;
        }
        outcome.succeeded();
        assert_eq!(
            desk.sql("SELECT count(DISTINCT code) FROM vocabularies WHERE vocabulary = 'list'"),
            [independent_count(file).to_string()],
            "{}",
            file.display()
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_jacs_and_hecos_tables_load_with_their_hierarchies() {
    let hecos = ["HECoS", "CAH3", "CAH2", "CAH1"]
        .map(|level| format!("--level={level}_Code,{level}_Label"));
    for (file, flags, columns, row) in [
        (
            "jacs/flatJACS_3.0.csv",
            &[
                "--name=jacs",
                "--code=detailed_code",
                "--label=JACS_3.0_detailed_subject",
            ]
            .map(String::from)[..],
            &[6][..],
            "K110,Architectural design theory,K100,0",
        ),
        (
            "hecos/HECoS_CAH_Mappings.csv",
            &[&hecos[..], &["--name=hecos".to_owned()]].concat(),
            &[0, 2, 4, 6],
            "100003,ceramics,25-01-03,0",
        ),
    ] {
        let (desk, path) = (Desk::new(), corpus().join("vocabularies").join(file));
        desk.run(
            &["vocab", "load", path.to_str().unwrap()]
                .into_iter()
                .chain(flags.iter().map(String::as_str))
                .collect::<Vec<_>>(),
        )
        .succeeded();
        let rows: Vec<_> = csv::Reader::from_path(path)
            .unwrap()
            .into_records()
            .map(Result::unwrap)
            .collect();
        let codes: HashSet<&str> = rows
            .iter()
            .flat_map(|row| columns.iter().map(|column| &row[*column]))
            .collect();
        let shown = desk.rows(&["vocab", "show", file.split('/').next().unwrap()]);
        assert!(
            shown.len() == codes.len() && shown.contains(&row.to_owned()),
            "{file}"
        );
    }
}
