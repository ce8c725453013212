//! `import`.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::desk::{Desk, at, collection, lom, titled, zipped};

/// A package's manifest, with a record of its own and the name of a file that has another.
fn manifest(side_file: &str) -> String {
    let inline = at("metadata", &lom(&titled("Course")));
    let location = format!("<a:location xmlns:a='urn:adl'>{side_file}</a:location>");
    let resources = at("resources/resource/metadata", &location);
    at("manifest", &(inline + &resources))
}

/// One version of a record that is known by its identifier.
fn version(title: &str) -> String {
    let general = at("identifier/entry", "urn:x:1") + &at("title/string", title);
    at("general", &general)
}

fn untidy_record() -> String {
    let language = at("general/language", "en_GB");
    let date = at("lifeCycle/contribute/date/dateTime", "03/04/2005");
    lom(&(language + &date))
}

#[test]
fn the_first_import_says_that_it_made_the_catalogue() {
    let outcome = Desk::new().import(lom(&titled("Lava"))).succeeded();

    let summary = "1 added, 0 updated, 0 unchanged, 0 refused.\n";
    assert_eq!(outcome.stdout, summary);
    let remarks = "1 record has no address: `find missing:location` shows it.\n\
        Created the catalogue catalogue.db.\n";
    assert_eq!(outcome.stderr, remarks);
}

#[test]
fn a_broken_record_is_named_and_its_neighbours_are_imported() {
    let desk = Desk::new();
    let broken = "<general><title></general>";

    desk.import(collection(&[&titled("Lava"), broken, &titled("Ice")]))
        .exited(1)
        .printed("2 added, 0 updated, 0 unchanged, 1 refused")
        .noted("in.xml, line 3: </general> comes before <title>");

    assert_eq!(desk.column("title"), ["Lava", "Ice"]);
}

#[test]
fn a_file_cut_anywhere_is_never_a_success() {
    let whole = collection(&[&titled("Lava"), &titled("Ice")]);

    for length in (0..whole.trim_end().len()).step_by(7) {
        Desk::new()
            .import(&whole[..length])
            .exited(1)
            .noted("refused: in.xml");
    }
}

#[test]
fn a_named_file_with_no_records_is_refused_and_no_catalogue_is_made() {
    let desk = Desk::new();

    desk.import("<invoice/>")
        .exited(1)
        .noted("it holds no LOM, Dublin Core or MARC records");
    desk.run(&["import", "absent.xml"])
        .failed("absent.xml: there is no such file");

    assert!(!desk.path("catalogue.db").exists());
}

#[test]
fn standard_input_and_gzip_are_read() {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(lom(&titled("Lava")).as_bytes()).unwrap();
    let gzip = encoder.finish().unwrap();
    let desk = Desk::new();

    desk.pipe(&["import", "-"], &gzip)
        .succeeded()
        .printed("1 added");

    let cut_short = &gzip[..gzip.len() - 12];
    desk.import(cut_short).exited(1);
}

#[test]
fn a_file_reached_by_folder_manifest_and_name_is_read_once() {
    let desk = Desk::new();
    desk.write("course/imsmanifest.xml", manifest("meta/unit%201.xml"));
    desk.write("course/meta/unit 1.xml", lom(&titled("Unit")));

    desk.run(&["import", "course", "course/meta/unit 1.xml"])
        .succeeded()
        .printed("2 added, 0 updated, 0 unchanged");
}

#[test]
fn a_zipped_package_gives_its_inline_and_named_records() {
    let package = zipped(&[
        ("imsmanifest.xml", manifest("unit.meta").as_bytes()),
        ("unit.meta", lom(&titled("Unit")).as_bytes()),
        ("page.xml", b"<broken"),
    ]);
    let desk = Desk::new();

    desk.import(package).succeeded();

    assert_eq!(desk.column("title"), ["Course", "Unit"]);
}

#[test]
fn a_manifest_cannot_reach_outside_its_package() {
    let desk = Desk::new();
    desk.write("private.xml", lom(&titled("Private")));
    desk.write("course/imsmanifest.xml", manifest("../private.xml"));

    desk.run(&["import", "course"]).exited(1).noted("outside");

    assert_eq!(desk.column("title"), ["Course"]);
}

#[test]
fn tidying_is_counted_and_keeps_the_original() {
    let desk = Desk::new();

    desk.import(untidy_record())
        .succeeded()
        .noted("Tidied 1 spelling and kept 1 doubtful value as written");

    let values = desk.sql("SELECT language, date FROM records");
    assert_eq!(values, ["en-GB,03/04/2005"]);

    let notes = desk.sql("SELECT element, kind, original FROM notes");
    assert_eq!(notes, ["1.3,tidied,en_GB", "2.3.3,doubtful,03/04/2005"]);
}

#[test]
fn as_is_tidies_nothing() {
    let desk = Desk::new();

    desk.pipe(&["import", "-", "--as-is"], untidy_record())
        .succeeded();

    assert_eq!(desk.column("language"), ["en_GB"]);
}

#[test]
fn a_dry_run_previews_and_changes_nothing() {
    let desk = Desk::with(&[&version("Lava")]);
    let before = desk.catalogue_bytes();
    desk.write("in.xml", lom(&version("Magma")));

    desk.run(&["import", "in.xml", "--dry-run"])
        .succeeded()
        .printed("1 updated")
        .noted("title: Lava → Magma")
        .noted("dry run");

    assert!(desk.catalogue_bytes() == before);
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_the_catalogue_as_it_was() {
    use std::process::Stdio;

    use crate::desk::{Outcome, interrupt};

    let desk = Desk::with(&[&titled("Lava")]);
    let before = desk.catalogue_bytes();
    let mut child = desk
        .command(&["import", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();

    // The pipe holds far less than this, so the import is well under way when the writing ends.
    let mut input = child.stdin.take().unwrap();
    let padding = "x".repeat(200);
    for number in 0..5000 {
        let record = lom(&titled(&format!("{number} {padding}")));
        input.write_all(record.as_bytes()).unwrap();
    }
    interrupt(&child);

    let outcome = Outcome::from(child.wait_with_output().unwrap()).exited(2);
    assert_eq!(outcome.stderr, "error: interrupted; nothing was changed\n");
    assert!(desk.catalogue_bytes() == before);
}
