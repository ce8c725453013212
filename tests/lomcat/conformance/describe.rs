//! `describe` on other people's files, against what other tools read in them.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::corpus;
use crate::desk::Desk;

/// These kinds have no reader, so their titles are their names.
const UNREAD: [&str; 5] = [".doc", ".ppt", ".mp3", ".m4a", ".png"];

/// Where lomcat gives something other than the tools do, on purpose. Nothing is no value.
const DEPARTURES: [(&str, &str); 9] = [
    // Logins are no authors.
    ("brianc", ""),
    ("EJ04325S", ""),
    ("mailto:plindenbaum@yahoo.fr", ""),
    ("Allison, Timothy B.;author2;author3", "Allison, Timothy B."),
    // Text that was encoded twice is mended.
    ("Bertrand DelacrÃ©taz", "Bertrand Delacrétaz"),
    // A language is a standard tag.
    ("en_us", "en-US"),
    ("und", ""),
    ("xmp-dc-language", ""),
    // A subtitle is no second title.
    (
        "Children's Literature | A Textbook of Sources for Teachers and Teacher-Training Classes",
        "Children's Literature",
    ),
];

/// The name of a template, which no rule can tell from a title.
const UNCAUGHT_JUNK: &str = "Beehive";

/// What a tool read in one part of a file.
#[derive(Default, Deserialize)]
struct Reading {
    file: String,
    title: String,
    author: String,
    date: String,
    language: String,
    title_verdict: String,
}

/// One reading for each file. A PDF's XMP, which is listed second, overrules its properties.
fn expected() -> BTreeMap<String, Reading> {
    let mut table = csv::ReaderBuilder::new()
        .delimiter(b'\t')
        .from_path(corpus().join("files/EXPECTED.tsv"))
        .unwrap();

    let mut readings: BTreeMap<String, Reading> = BTreeMap::new();
    for part in table.deserialize() {
        let part: Reading = part.unwrap();
        let reading = readings.entry(part.file).or_default();
        for (held, later) in [
            (&mut reading.title, part.title),
            (&mut reading.author, part.author),
            (&mut reading.date, part.date),
            (&mut reading.language, part.language),
            (&mut reading.title_verdict, part.title_verdict),
        ] {
            if !later.is_empty() {
                *held = later;
            }
        }
    }
    readings
}

fn as_lomcat_gives(text: &str) -> &str {
    let departure = DEPARTURES.iter().find(|(read, _)| *read == text);
    departure.map_or(text, |(_, given)| given)
}

#[test]
#[ignore = "needs the corpus"]
fn described_files_agree_with_other_tools_and_take_no_junk_title() {
    let readings = expected();
    assert!(readings.len() >= 28);

    for (file, reading) in readings {
        let desk = Desk::new();
        let path = corpus().join("files").join(&file);
        let outcome = desk.run(&["describe", path.to_str().unwrap()]).succeeded();
        assert!(!outcome.stderr.contains("warning"), "{}", outcome.stderr);

        let field = |name| desk.column(name).remove(0);
        let notes = desk.sql("SELECT message FROM notes");
        let has_note = |message: &str| notes.iter().any(|note| note == message);
        assert_eq!(field("size"), path.metadata().unwrap().len().to_string());
        assert_ne!(field("format"), "application/octet-stream", "{file}");

        let is_unread = UNREAD.iter().any(|ending| file.ends_with(ending));
        let is_junk = reading.title_verdict == "junk" && reading.title != UNCAUGHT_JUNK;
        if is_unread || is_junk || reading.title.is_empty() {
            assert!(
                has_note("from the file's name"),
                "{file}: {}",
                field("title")
            );
        } else {
            // The tools give only the first of a title's translations.
            let titles = field("title");
            let first = titles.split(" | ").next().unwrap();
            assert_eq!(first, as_lomcat_gives(&reading.title), "{file}");
        }
        if is_unread {
            continue;
        }

        assert_eq!(field("author"), as_lomcat_gives(&reading.author), "{file}");
        assert_eq!(field("date"), reading.date, "{file}");

        let language = as_lomcat_gives(&reading.language);
        if !language.is_empty() || !has_note("detected in the text") {
            assert_eq!(field("language"), language, "{file}");
        }
    }
}
