//! Archives and folders that are packages of one kind or another, and telling what a file is.

use crate::desk::{Desk, lom, titled, zipped};
use crate::dublin_core::package;

/// JSON-LD, which is a record anywhere but among a package's content.
const CONTENT: &str = r#"{"@context": "https://schema.org", "@type": "Quiz", "name": "Content"}"#;

fn archive(entries: &[(&str, &str)]) -> Vec<u8> {
    let entries: Vec<(&str, &[u8])> = entries
        .iter()
        .map(|(name, text)| (*name, text.as_bytes()))
        .collect();
    zipped(&entries)
}

/// The titles that some files give, which must be the same whether they are zipped or not.
fn titles_from(entries: &[(&str, &str)]) -> Vec<String> {
    let packed = Desk::new();
    packed.import(archive(entries)).succeeded();

    let unpacked = Desk::new();
    for (name, text) in entries {
        unpacked.write(format!("folder/{name}"), text);
    }
    unpacked.run(&["import", "folder"]).succeeded();

    assert_eq!(packed.column("title"), unpacked.column("title"));
    packed.column("title")
}

fn manifest_naming(address: &str) -> String {
    format!("<manifest><metadata><location>{address}</location></metadata></manifest>")
}

fn fields(schema: &str, element: &str, text: &str) -> String {
    format!(
        "<dublin_core schema=\"{schema}\">\
         <dcvalue element=\"{element}\">{text}</dcvalue></dublin_core>"
    )
}

#[test]
fn an_epub_is_the_one_record_that_its_container_names() {
    let container = r#"<?xml version="1.0"?><container><rootfiles>
        <rootfile full-path="book/my%20book.xml" media-type="application/oebps-package+xml"/>
        </rootfiles></container>"#;
    let desk = Desk::new();
    desk.write(
        "shelf/kelp.epub",
        archive(&[
            ("mimetype", "application/epub+zip"),
            ("META-INF/container.xml", container),
            ("a-draft.opf", &package("<dc:title>Draft</dc:title>")),
            ("book/my book.xml", &package("<dc:title>Kelp</dc:title>")),
            ("book/quiz.json", CONTENT),
        ]),
    );

    desk.run(&["import", "shelf"]).succeeded();
    assert_eq!(desk.column("title"), ["Kelp"]);
}

#[test]
fn a_package_that_is_only_a_resource_is_refused_for_what_it_is() {
    for (marker, cause) in [
        ("h5p.json", "it is an H5P activity, and holds no records"),
        ("tincan.xml", "it is an xAPI course"),
        ("[Content_Types].xml", "it is a document"),
    ] {
        Desk::new()
            .import(archive(&[(marker, "{}"), ("content/quiz.json", CONTENT)]))
            .exited(1)
            .printed("0 added")
            .noted(cause);
    }
}

#[test]
fn files_beside_a_package_are_read_and_its_content_is_not() {
    let titles = titles_from(&[
        ("list.csv", "title\nKelp\n"),
        ("quiz/h5p.json", CONTENT),
        ("quiz/content/content.json", CONTENT),
    ]);

    assert_eq!(titles, ["Kelp"]);
}

#[test]
fn a_metadata_file_is_found_however_its_accents_are_written() {
    let titles = titles_from(&[
        ("imsmanifest.xml", &manifest_naming("\u{c9}cume.xml")),
        ("e\u{301}cume.xml", &lom(&titled("Foam"))),
    ]);

    assert_eq!(titles, ["Foam"]);
}

#[test]
fn an_archive_with_a_manifest_like_opendocuments_is_no_workbook() {
    let titles = titles_from(&[
        ("META-INF/manifest.xml", "<manifest/>"),
        ("kelp.xml", &lom(&titled("Kelp"))),
    ]);
    assert_eq!(titles, ["Kelp"]);

    Desk::new()
        .import(archive(&[
            ("mimetype", "application/vnd.oasis.opendocument.text"),
            ("META-INF/manifest.xml", "<manifest/>"),
            ("content.xml", "<document-content/>"),
        ]))
        .exited(1)
        .noted("it is a document");
}

#[test]
fn the_files_of_a_dspace_item_make_one_record() {
    let entries = [
        ("1/dublin_core.xml", &*fields("dc", "title", "Kelp")),
        (
            "1/metadata_dcterms.xml",
            &fields("dcterms", "abstract", "Brown."),
        ),
        ("1/metadata_local.xml", &fields("local", "shelf", "B4")),
        ("1/contents", "data.csv"),
        ("1/data.csv", "title\nContent\n"),
        ("2/dublin_core.xml", &fields("dc", "title", "Wrack")),
        ("2/metadata_other.xml", &lom(&titled("Dulse"))),
    ];
    assert_eq!(titles_from(&entries), ["Kelp", "Wrack", "Dulse"]);

    let desk = Desk::new();
    desk.import(archive(&entries)).succeeded();
    desk.run(&["show", "1"])
        .printed("Brown.")
        .printed("local.shelf");
}

#[test]
fn a_table_that_mentions_linked_data_is_no_web_page() {
    for table in [
        "title,format\nKelp,application/ld+json\n",
        "title;description\nKelp;Put <div itemscope> first\n",
        "title\tdescription\nKelp\t\"Use\n<script type='application/ld+json'>\"\n",
        "description,title\n<p typeof=Quiz>,Kelp\n",
    ] {
        let desk = Desk::new();
        desk.import(table).succeeded();
        assert_eq!(desk.column("title"), ["Kelp"], "{table}");
    }
}

#[test]
fn a_page_is_still_one_after_a_line_of_stray_text() {
    let desk = Desk::new();
    desk.import(format!(
        "Warning: no cache, in index.php\n<script type=\"application/ld+json\">{CONTENT}</script>"
    ))
    .succeeded();

    assert_eq!(desk.column("title"), ["Content"]);
}
