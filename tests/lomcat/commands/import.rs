use std::io::Write;

use crate::desk::{Desk, at, collection, lom, titled, zipped};

fn manifest(side_file: &str) -> String {
    let resource = format!(
        "<resource><metadata><a:location xmlns:a='urn:adl'>{side_file}</a:location></metadata></resource>"
    );
    at(
        "manifest",
        &(at("metadata", &lom(&titled("Course"))) + &at("resources", &resource)),
    )
}

#[test]
fn the_first_import_says_that_it_made_the_catalogue() {
    let outcome = Desk::new().import(lom(&titled("Lava"))).succeeded();
    assert_eq!(
        (&*outcome.stdout, &*outcome.stderr),
        (
            "1 added, 0 updated, 0 unchanged, 0 refused.\n",
            "Created the catalogue catalogue.db.\n"
        )
    );
}

#[test]
fn a_broken_record_is_named_and_its_neighbours_are_imported() {
    let desk = Desk::new();
    let outcome = desk.import(collection(&[
        &titled("Lava"),
        "<general><title></general>",
        &titled("Ice"),
    ]));
    outcome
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
        .noted("it holds no LOM or Dublin Core records");
    desk.run(&["import", "absent.xml"])
        .failed("absent.xml: there is no such file");
    assert!(!desk.path("catalogue.db").exists());
}

#[test]
fn standard_input_and_gzip_are_read() {
    let (desk, mut gzip) = (
        Desk::new(),
        flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast()),
    );
    gzip.write_all(lom(&titled("Lava")).as_bytes()).unwrap();
    let gzip = gzip.finish().unwrap();
    desk.pipe(&["import", "-"], &gzip)
        .succeeded()
        .printed("1 added");
    desk.import(&gzip[..gzip.len() - 12]).exited(1);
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
    let (desk, unit) = (Desk::new(), lom(&titled("Unit")));
    let package = zipped(&[
        ("imsmanifest.xml", manifest("unit.meta").as_bytes()),
        ("unit.meta", unit.as_bytes()),
        ("page.xml", b"<broken"),
    ]);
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
    let record = lom(&(at("general/language", "en_GB")
        + &at("lifeCycle/contribute/date/dateTime", "03/04/2005")));
    let desk = Desk::new();
    desk.import(&record)
        .succeeded()
        .noted("Tidied 1 spelling and kept 1 doubtful value as written");
    assert_eq!(
        desk.sql("SELECT language, date FROM records"),
        ["en-GB,03/04/2005"]
    );
    assert_eq!(
        desk.sql("SELECT element, kind, original FROM notes"),
        ["1.3,tidied,en_GB", "2.3.3,doubtful,03/04/2005"]
    );

    let desk = Desk::new();
    desk.pipe(&["import", "-", "--as-is"], &record).succeeded();
    assert_eq!(desk.column("language"), ["en_GB"]);
}

#[test]
fn a_dry_run_previews_and_changes_nothing() {
    let version = |title: &str| {
        at(
            "general",
            &(at("identifier/entry", "urn:x:1") + &at("title/string", title)),
        )
    };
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
    use std::process::{Command, Stdio};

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
    (0..5000).for_each(|number| {
        input
            .write_all(lom(&titled(&format!("{number} {}", "x".repeat(200)))).as_bytes())
            .unwrap()
    });
    Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (
            output.status.code(),
            &*String::from_utf8_lossy(&output.stderr)
        ),
        (Some(2), "error: interrupted; nothing was changed\n")
    );
    assert!(desk.catalogue_bytes() == before);
}
