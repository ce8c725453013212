//! Other people's spreadsheets, and ours after another program has saved them.

use std::process::Command;

use super::{corpus, imported_corpus};
use crate::desk::{Desk, files_in};

/// The different rows of each file, and how many have a title, a link and a person.
const SHEETS: [(&str, [u32; 4]); 8] = [
    ("br_rss.csv", [36, 0, 36, 0]),
    ("collectionbuilder-demo-metadata.csv", [7, 7, 7, 7]),
    ("dalia-Train-the-Trainer_Concept.csv", [2, 2, 2, 2]),
    ("dspace-metadataUpload.csv", [14, 14, 0, 14]),
    ("dspace_datasets.csv", [14, 14, 14, 14]),
    ("mit-ocw-oer-commons-import.csv", [10, 10, 10, 10]),
    ("oer_commons_clean.csv", [1965, 1963, 1965, 6]),
    ("schulcloud-biologie-7.xlsx", [50, 50, 0, 0]),
];

#[test]
#[ignore = "needs the corpus"]
fn every_spreadsheet_imports_or_says_why_not() {
    for file in files_in(&corpus().join("spreadsheets")) {
        let (desk, path) = (Desk::new(), file.to_str().unwrap());
        let outcome = desk.run(&["import", path]);
        let Some((name, counts)) = SHEETS.iter().find(|(name, _)| file.ends_with(name)) else {
            outcome.exited(1).noted("it has a header, but no rows");
            continue;
        };
        outcome.succeeded();
        let found = ["", "has:title", "has:location", "has:contributor"]
            .map(|query| desk.ids(query).len() as u32);
        assert_eq!(found, *counts, "{name}");
    }
}

fn save_with_libreoffice(desk: &Desk, name: &str, filter: &str) -> String {
    let profile = format!(
        "-env:UserInstallation=file://{}",
        desk.path("profile").display()
    );
    let mut soffice = Command::new("soffice");
    soffice.current_dir(desk.path("")).args([
        &profile,
        "--headless",
        "--convert-to",
        filter,
        "--outdir",
        "saved",
        name,
    ]);
    soffice.args(name.ends_with("csv").then_some("--infilter=CSV:44,34,76"));
    assert!(
        soffice
            .output()
            .expect("LibreOffice is installed")
            .status
            .success()
    );
    format!("saved/review.{}", filter.split(':').next().unwrap())
}

#[test]
#[ignore = "needs the corpus and LibreOffice"]
fn an_unedited_sheet_of_the_whole_corpus_changes_nothing() {
    let desk = imported_corpus();
    let before = desk.catalogue_bytes();
    let assert_harmless = |name: &str, statuses: &[i32]| {
        let outcome = desk.run(&["import", name]);
        assert!(
            statuses.contains(&outcome.status),
            "{name}: {}",
            outcome.stderr
        );
        assert!(
            outcome.stdout.starts_with("0 added, 0 updated")
                && outcome.stdout.contains("0 refused"),
            "{name}: {outcome:?}"
        );
        assert!(desk.catalogue_bytes() == before, "{name}");
    };
    for name in ["review.csv", "review.xlsx"] {
        desk.run(&["export", "-o", name]).succeeded();
        assert_harmless(name, &[0]);
    }
    for filter in ["xlsx", "ods", "xls"] {
        assert_harmless(&save_with_libreoffice(&desk, "review.xlsx", filter), &[0]);
    }
    // CSV cannot say that a cell is text, so some are damaged, and held back.
    assert_harmless(
        &save_with_libreoffice(
            &desk,
            "review.csv",
            "csv:Text - txt - csv (StarCalc):44,34,76",
        ),
        &[0, 1],
    );
}
