//! MARC 21 against the tools that libraries use.

use std::fs;

use super::{corpus, imported_corpus, python, schema_faults};
use crate::desk::{Desk, Outcome, files_in};
use crate::marc::iso2709;

const COUNT: &str = include_str!("python/marc_count.py");
const COMPARE: &str = include_str!("python/marc_compare.py");

fn tool(desk: &Desk, program: &str, arguments: &[&str]) -> Outcome {
    let output = desk.program(program).args(arguments).output();
    Outcome::from(output.expect("the tool is installed")).succeeded()
}

#[test]
#[ignore = "needs the corpus, xmllint, yaz and pymarc"]
fn the_whole_corpus_is_written_as_marc_that_others_read_without_a_warning() {
    let desk = imported_corpus();
    desk.run(&["import", corpus().join("marc").to_str().unwrap()]);
    desk.run(&["export", "-o", "all.mrc"]).succeeded();
    desk.run(&["export", "--to", "marcxml", "-o", "all.xml"])
        .succeeded();

    let faults = schema_faults("marcxml/MARC21slim.xsd", &[desk.path("all.xml")]);
    assert_eq!(faults, None);

    let yaz = tool(&desk, "yaz-marcdump", &["-n", "all.mrc"]);
    assert_eq!(yaz.stdout + &yaz.stderr, "");

    let count = python(COUNT, &[&desk.path("all.mrc")]);
    assert_eq!(count.trim(), desk.ids("").len().to_string());
}

#[test]
#[ignore = "needs marclint"]
fn marclint_has_nothing_to_say_about_the_samples() {
    let desk = Desk::with_samples();
    desk.run(&["export", "-o", "samples.mrc"]).succeeded();

    let lint = tool(&desk, "marclint", &["--quiet", "samples.mrc"]);

    let totals: Vec<&str> = lint.stdout.split_whitespace().skip(6).collect();
    assert_eq!(totals, ["30", "0", "samples.mrc"], "{}", lint.stdout);
}

#[test]
#[ignore = "needs the corpus and pymarc"]
fn each_library_record_is_read_as_pymarc_reads_it_and_keeps_every_field() {
    let mut records = 0;
    for file in files_in(&corpus().join("marc")) {
        if file.ends_with("codetables.xml") || file.extension().is_some_and(|own| own == "txt") {
            continue;
        }
        let desk = Desk::new();
        desk.run(&["import", file.to_str().unwrap()]).succeeded();

        let columns = "title,author,contributor,location";
        let listing = desk.out(&["find", "--columns", columns, "--format", "json"]);
        desk.write("listing.json", listing);
        desk.run(&["export", "--to", "marcxml", "-o", "again.xml", "--strict"])
            .succeeded();

        let paths = [&*file, &desk.path("listing.json"), &desk.path("again.xml")];
        records += python(COMPARE, &paths).trim().parse::<usize>().unwrap();
    }
    assert_eq!(records, 28);
}

#[test]
#[ignore = "needs the corpus"]
fn a_line_of_marc_8_is_read_as_its_twin_in_unicode_or_is_reported() {
    let read = |name: &str| fs::read(corpus().join("marc/pymarc").join(name)).unwrap();
    let encoded = read("lines-marc8.txt");
    let expected = String::from_utf8(read("lines-utf8.txt")).unwrap();

    let mut file = Vec::new();
    let lines = encoded.split(|byte| *byte == b'\n');
    for (number, line) in lines.take(expected.lines().count()).enumerate() {
        let note = [b"  \x1fa", line].concat();
        file.extend(iso2709(&[
            ("001", number.to_string().as_bytes()),
            ("500", &note),
        ]));
    }
    let desk = Desk::new();
    desk.write("lines.mrc", file);
    let import = desk.run(&["import", "lines.mrc"]);
    desk.run(&["export", "-o", "again.mrc"]).succeeded();

    let again = desk.read("again.mrc");
    let mut readable = 0;
    for (record, line) in again.split_terminator('\x1d').zip(expected.lines()) {
        if !record.contains('\u{fffd}') {
            assert!(
                composed(record).contains(&composed(line.trim())),
                "{line}\n{record}"
            );
            readable += 1;
        }
    }
    assert!(readable > 500, "{readable}");
    import.noted("characters that lomcat cannot read");
}

fn composed(text: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfc(text).collect()
}
