//! AMB against its own schema and examples.

use std::fs;
use std::path::Path;

use serde_json::Value as Json;

use super::{corpus, imported_corpus, python};
use crate::desk::{Desk, files_in};

const SCHEMA: &str = include_str!("python/amb_schema.py");

/// The invalid examples whose fault is one of spelling, which import reads past.
const MENDED: [&str; 16] = [
    "competencyRequiredAsObject",
    "conceptWithMonolingualLabels",
    "inLanguageWithoutArray",
    "interactivityType",
    "learningResourceType-wihtout-any-valid-id",
    "license-as-string",
    "lrtWithoutArray",
    "missingDefaultLanguage",
    "missingDefaultLanguage2",
    "noContext",
    "teachesWithoutLocalizedPrefLabel",
    "typeWithoutArray",
    "typeWithoutLearningResource",
    "wrongContextLink",
    "wrongDefaultLanguageTag",
    "wrongDuration",
];

/// The schema's faults, and then the number of files.
fn judged(folder: &Path) -> String {
    let schemas = corpus().join("schemas/amb-20231019");
    python(SCHEMA, &[&schemas, folder]).trim().to_owned()
}

fn imported(file: &Path) -> Desk {
    let desk = Desk::new();
    desk.run(&["import", file.to_str().unwrap()]).succeeded();
    desk
}

/// Whether `written` says all that `given` does. It may say more, such as a term's label.
fn says_all(written: &Json, given: &Json) -> bool {
    match (written, given) {
        (Json::Object(written), Json::Object(given)) => given.iter().all(|(key, held)| {
            key == "@context" || written.get(key).is_some_and(|own| says_all(own, held))
        }),
        (Json::Array(written), Json::Array(given)) => given
            .iter()
            .all(|item| written.iter().any(|own| says_all(own, item))),
        (Json::Object(written), Json::String(_)) => written.get("id") == Some(given),
        // The release has no room for a time without its zone.
        (Json::String(day), Json::String(time)) if time.get(10..11) == Some("T") => {
            time.starts_with(day)
        }
        _ => written == given,
    }
}

#[test]
#[ignore = "needs the corpus and jsonschema"]
fn every_file_written_from_the_corpus_is_valid_and_every_other_record_is_named() {
    let desk = imported_corpus();

    let export = desk.run(&["export", "--to", "amb", "-o", "out/"]).exited(1);

    let named = export.stderr.matches("left out: record ").count();
    let written = desk.ids("").len() - named;
    assert!(written > 3000);
    assert_eq!(judged(&desk.path("out")), written.to_string());
}

#[test]
#[ignore = "needs the corpus and jsonschema"]
fn each_valid_example_conforms_and_comes_back_valid_with_all_that_it_said() {
    let all = Desk::new();
    for file in files_in(&corpus().join("lrmi/amb/valid")) {
        let desk = imported(&file);
        desk.run(&["validate", "--profile", "amb"]).succeeded();

        let written: Json = serde_json::from_str(&desk.out(&["export", "--to", "amb"])).unwrap();
        let given: Json = serde_json::from_slice(&fs::read(&file).unwrap()).unwrap();
        assert!(says_all(&written[0], &given), "{file:?}: {written:#}");
        all.write(file.file_name().unwrap(), written[0].to_string());
    }
    assert_eq!(judged(&all.path("")), "35");
}

#[test]
#[ignore = "needs the corpus and jsonschema"]
fn each_invalid_example_has_an_error_unless_import_mends_it() {
    let all = Desk::new();
    for file in files_in(&corpus().join("lrmi/amb/invalid")) {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let desk = imported(&file);

        let status = desk.run(&["validate", "--profile", "amb"]).status;
        assert_eq!(status, i32::from(!MENDED.contains(&name)), "{name}");

        let written: Json = serde_json::from_str(&desk.out(&["export", "--to", "amb"])).unwrap();
        all.write(file.file_name().unwrap(), written[0].to_string());
    }
    assert_eq!(judged(&all.path("")), "37");
}
