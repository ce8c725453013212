//! The corpus of real XML records.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::source::{Source, squeezed};
use super::{corpus, schema_faults};
use crate::desk::{Desk, files_in};

/// Files that are not well formed: how many of their records can be read, and what is said.
const BROKEN: &[(&str, usize, &str)] = &[
    // Tags that do not match.
    (
        "mggzmn--pruebas/course_metadata.xml",
        0,
        "line 33: </centity> comes before <vcard>",
    ),
    (
        "lien_histoire.xml",
        0,
        "line 283: </entry> comes before <string>",
    ),
    ("fake3/00001.xml", 0, "comes before <bogus>"),
    // Cut short after 91 records.
    ("froac.xml", 91, "may be cut short"),
    // A prefix or entity that is never declared.
    ("utlore_oai_lorenet_201.xml", 1, "Created"),
    ("oai_norecords2.xml", 0, "noRecordsMatch"),
    ("fake4/00001.xml", 0, "holds no LOM"),
];

fn sources() -> Vec<PathBuf> {
    let files = files_in(&corpus().join("xml"));
    assert!(files.len() > 100);
    files
}

fn whole_corpus() -> Desk {
    let desk = Desk::new();
    desk.run(&["import", corpus().join("xml").to_str().unwrap()])
        .exited(1);
    desk
}

fn leading_number(text: &str) -> usize {
    let number = text.split(' ').next().unwrap();
    number.replace(',', "").parse().unwrap()
}

/// What is wrong with the import of one file.
fn faults(file: &Path) -> Vec<String> {
    let desk = Desk::new();
    let outcome = desk.run(&["import", file.to_str().unwrap()]);
    let counts = outcome.stdout.split(", ").take(3);
    let mut remarks = outcome.stderr.lines();
    let repeats = remarks.find(|line| line.contains("not added again"));
    let imported: usize = counts.chain(repeats).map(leading_number).sum();

    let source = Source::read(file);
    let listed = BROKEN.iter().find(|(name, ..)| file.ends_with(name));
    match (source, listed) {
        (Err(_), Some((_, count, remark)))
            if imported == *count && outcome.stderr.contains(remark) =>
        {
            Vec::new()
        }
        (Err(error), _) => vec![format!("{error}, and {imported} were imported")],
        (Ok(_), Some(_)) => vec!["it is listed as broken, but is not".to_owned()],
        (Ok(source), None) if source.records != imported => {
            vec![format!("{imported} of {} were imported", source.records)]
        }
        (Ok(source), None) if source.records == 0 => {
            Vec::from_iter((outcome.status != 1).then(|| "it was a silent success".to_owned()))
        }
        (Ok(source), None) => lost_values(&desk, &source, repeats.is_some()),
    }
}

/// Each value must be there as often as in the source, unless identical records collapsed.
fn lost_values(desk: &Desk, source: &Source, has_repeats: bool) -> Vec<String> {
    let mut export = Source::of_text(&desk.out(&["export"])).values;
    // Dublin Core's names become vCards.
    let names = desk.out(&["sql", "SELECT name FROM contributors", "--format", "json"]);
    let names: Vec<serde_json::Value> = serde_json::from_str(&names).unwrap();
    export.extend(
        names
            .iter()
            .filter_map(|row| row["name"].as_str().map(squeezed)),
    );
    let database = desk.database();
    let mut notes = database
        .prepare("SELECT original FROM notes WHERE kind IN ('tidied', 'converted')")
        .unwrap();
    let originals = notes
        .query_map([], |row| row.get::<_, String>(0))
        .unwrap()
        .map(|original| squeezed(&original.unwrap()));
    let mut kept: HashMap<String, usize> = HashMap::new();
    export
        .into_iter()
        .chain(originals)
        .for_each(|value| *kept.entry(value).or_default() += 1);
    let is_lost = |value: &&String| match kept.get_mut(*value) {
        Some(count) if *count > 0 => {
            *count -= usize::from(!has_repeats);
            false
        }
        _ => true,
    };
    source
        .values
        .iter()
        .filter(|value| *value != "x-none")
        .filter(is_lost)
        .map(|value| format!("lost {value:?}"))
        .collect()
}

#[test]
#[ignore = "needs the corpus"]
fn every_record_and_value_of_every_file_is_accounted_for() {
    let report: Vec<String> = sources()
        .iter()
        .flat_map(|file| {
            faults(file)
                .into_iter()
                .take(3)
                .map(move |fault| format!("{}: {fault}", file.display()))
        })
        .collect();
    assert!(report.is_empty(), "{}", report.join("\n"));
}

#[test]
#[ignore = "needs the corpus"]
fn the_corpus_exports_imports_and_exports_byte_for_byte() {
    let (first, second) = (whole_corpus(), Desk::new());
    let export = first.out(&["export"]);
    second.import(&export).succeeded();
    assert!(second.out(&["export"]) == export);

    let before = first.catalogue_bytes();
    first
        .run(&["import", corpus().join("xml").to_str().unwrap()])
        .printed("0 added, 0 updated");
    assert!(first.catalogue_bytes() == before);
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn a_valid_source_exports_valid() {
    const SCHEMA: &str = "ieee-lom/lomLoose.xsd";
    let valid: Vec<PathBuf> = sources()
        .into_iter()
        .filter(|file| schema_faults(SCHEMA, &[file]).is_none())
        .collect();
    assert!(valid.len() >= 10, "{valid:?}");
    for file in valid {
        let desk = Desk::new();
        desk.run(&["import", file.to_str().unwrap()]).succeeded();
        desk.run(&["export", "-o", "out/"]).succeeded();
        assert_eq!(
            schema_faults(SCHEMA, &[desk.path("out/1.xml")]),
            None,
            "{}",
            file.display()
        );
    }
}

#[test]
#[ignore = "needs the corpus and the sqlite3 program"]
fn the_sqlite3_program_reads_every_view_and_finds_no_fault() {
    let desk = whole_corpus();
    // So that the view of links has a row, and no address is visited.
    let visit = "INSERT INTO link SELECT min(text), 'ok', '200 OK', date(), date() FROM plain_value WHERE element = '4.3'";
    desk.database().execute(visit, []).unwrap();
    desk.write("map.csv", "field,value,target\naudience,pupil,learner\n");
    desk.run(&["map", "--apply", "map.csv", "--yes"])
        .succeeded();

    let sqlite3 = |sql: &str| {
        let output = Command::new("sqlite3")
            .arg(desk.path("catalogue.db"))
            .arg(sql)
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{sql}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    };
    assert_eq!(
        sqlite3("PRAGMA foreign_key_check; PRAGMA integrity_check"),
        "ok\n"
    );
    assert_eq!(
        sqlite3("SELECT count(*) FROM records"),
        desk.out(&["count"])
    );
    for view in desk.sql("SELECT name FROM sqlite_schema WHERE type = 'view'") {
        assert!(
            !sqlite3(&format!("SELECT * FROM {view}")).is_empty(),
            "{view}"
        );
    }
}
