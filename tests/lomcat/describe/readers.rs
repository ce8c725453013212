//! What each kind of file says of itself, and how much of that is believed.

use super::made::{self, PROSE, docx, drawn_pdf, open_xml, packed, pdf, tarred, xmp};
use super::{BASE, described, titled};
use crate::desk::Desk;

/// Some fields of one file's record, as a row of CSV.
#[track_caller]
fn fields(name: &str, content: Vec<u8>, columns: &str) -> String {
    let desk = described(&[(name, content)]);
    desk.rows(&["find", "--columns", columns]).join("\n")
}

/// One field of the records of some documents, in order.
fn field_of_each(field: &str, documents: impl IntoIterator<Item = Vec<u8>>) -> Vec<String> {
    let desk = Desk::new();
    for (number, document) in documents.into_iter().enumerate() {
        desk.write(format!("drive/{number:02}/lava_flows.docx"), document);
    }
    desk.run(&["describe", "drive"]).succeeded();
    desk.column(field)
}

#[test]
fn a_pdf_is_described_by_its_xmp_and_then_by_its_properties() {
    let packet = xmp(
        "<dc:title><rdf:Alt><rdf:li xml:lang='x-default'>Lava</rdf:li></rdf:Alt></dc:title>\
         <dc:creator><rdf:Seq><rdf:li>Ada Fell</rdf:li><rdf:li>Tarn, Ben</rdf:li></rdf:Seq></dc:creator>",
    );
    let info = "/Title (Old) /Keywords (ash, magma) /CreationDate (D:20190203101112Z)";
    let desk = described(&[("a.bin", pdf(info, &packet, &["Lava", PROSE]))]);

    assert_eq!(
        desk.rows(&[
            "find",
            "--columns",
            "title,author,keyword,date,language,format,description"
        ]),
        [format!(
            "Lava,\"Ada Fell | Tarn, Ben\",ash | magma,2019-02-03,en,application/pdf,{PROSE}"
        )]
    );
    assert_eq!(
        desk.sql("SELECT original, message FROM notes WHERE element IN ('1.2', '1.3')"),
        [
            "Lava,from the file's XMP data",
            "Old,\"in the document's properties, but passed over for another value\"",
            "en,detected in the text",
        ]
    );
}

#[test]
fn the_words_of_a_pdf_are_found_from_the_gaps_between_its_letters() {
    let typeset = "[(Hot)-300(r)20(ock)]TJ 55 0 Td (flows)Tj -55 -14 Td (downhill.)Tj";
    let piecemeal = "(Hot ro)Tj 36 0 Td (ck flows)Tj -36 -14 Td (downhill.)Tj";
    let sideways = format!("0 1 -1 0 300 50 Tm {piecemeal}");

    for drawn in [typeset, piecemeal, &sideways] {
        assert_eq!(
            fields("a.pdf", drawn_pdf("", "", drawn), "description"),
            "Hot rock flows downhill."
        );
    }
}

#[test]
fn a_document_gives_its_opening_text_without_forms_contacts_or_deleted_words() {
    let deleted = "Ash</w:t><w:del><w:t> is boring</w:t></w:del><w:t> falls &amp; cools.";
    let paragraphs = [
        "Name: Jo Learner",
        "Answer ______",
        "Write to ada@example.org",
        deleted,
    ];

    assert_eq!(
        fields("a.docx", docx("", &paragraphs), "description"),
        "Ash falls & cools."
    );
}

#[test]
fn slides_give_their_text_and_a_workbook_does_not() {
    let text = "<w:p><w:t>Jo Learner</w:t></w:p>";
    let slides = open_xml("ppt/presentation.xml", "", ("ppt/slides/slide1.xml", text));
    let workbook = open_xml(
        "xl/workbook.xml",
        "<dc:title>Marks</dc:title>",
        ("xl/workbook.xml", text),
    );

    assert_eq!(
        fields("a.pptx", packed(&slides), "description"),
        "Jo Learner"
    );
    assert_eq!(
        fields("a.xlsx", packed(&workbook), "title,description"),
        "Marks,"
    );
}

#[test]
fn an_open_document_is_by_its_first_author() {
    assert_eq!(
        fields(
            "a.odt",
            packed(&made::odt()),
            "title,author,date,keyword,description"
        ),
        "Tides,Ada Fell,2020-03-04,sea,The moon pulls the sea."
    );
}

#[test]
fn a_book_is_described_by_its_package_file_and_first_chapter() {
    assert_eq!(
        fields(
            "a.zip",
            packed(&made::epub()),
            "title,author,language,description,format"
        ),
        "Rivers,Ada Fell,en,Rivers run.,application/epub+zip"
    );
}

#[test]
fn an_h5p_activity_gives_its_people_and_licence() {
    assert_eq!(
        fields(
            "a.h5p",
            packed(&made::h5p()),
            "title,author,contributor,language,license"
        ),
        "Rocks & soils,Ada Fell,Ada Fell | Ben Tarn,,https://creativecommons.org/licenses/by-sa/4.0/"
    );
}

#[test]
fn a_moodle_backup_gives_its_course_and_none_of_its_learners() {
    for backup in [packed(&made::moodle()), tarred(&made::moodle())] {
        let desk = described(&[("a.mbz", backup)]);

        assert_eq!(
            desk.rows(&[
                "find",
                "--columns",
                "title,description,language,date,keyword"
            ]),
            ["Weather,Rain and wind.,,2020-09-13,Rain"]
        );
        assert!(!String::from_utf8_lossy(&desk.catalogue_bytes()).contains("Learner"));
    }
}

#[test]
fn an_unpacked_backup_is_one_resource_so_that_no_learner_s_work_is_read() {
    let backup = "<moodle_backup><information><contents><activities><activity>\
        <title>Quiz on rain</title></activity></activities></contents></information></moodle_backup>";
    let desk = described(&[
        ("b/moodle_backup.xml", backup.into()),
        ("b/files/essay.docx", titled("My essay")),
    ]);

    assert_eq!(desk.column("title"), ["Quiz on rain"]);
}

#[test]
fn a_scorm_package_is_one_resource_whether_zipped_or_not() {
    let mut files = vec![("a.zip".to_owned(), packed(&made::scorm()))];
    for (name, text) in made::scorm() {
        files.push((format!("b/{name}"), text.into_bytes()));
    }
    let files: Vec<_> = files
        .iter()
        .map(|(name, bytes)| (name.as_str(), bytes.clone()))
        .collect();

    assert_eq!(
        described(&files).rows(&["find", "--columns", "title,location"]),
        [
            format!("Fire safety,{BASE}a.zip"),
            format!("Fire safety,{BASE}b/start%20here.html")
        ]
    );
}

#[test]
fn a_package_with_lom_is_pointed_to_import() {
    let outcome = Desk::with_samples().run(&["describe", "samples/fractions-package"]);
    outcome
        .succeeded()
        .noted("has LOM metadata of its own")
        .noted("`import` reads it");
}

#[test]
fn a_page_is_described_by_its_tags_and_main_text() {
    assert_eq!(
        fields(
            "a.html",
            made::page().into(),
            "title,author,language,keyword,description"
        ),
        format!("Volcanoes,Ada Fell,en-GB,lava | ash,{PROSE}")
    );
}

#[test]
fn a_picture_gives_its_caption_and_artist_but_not_its_position() {
    let desk = described(&[("a.jpg", made::jpeg())]);

    assert_eq!(
        desk.rows(&["find", "--columns", "title,description,author"]),
        ["Harbour,Café bar,Ada Fell"]
    );
    assert!(!String::from_utf8_lossy(&desk.catalogue_bytes()).contains("29.1"));
}

#[test]
fn a_title_that_a_program_left_gives_way_to_the_name_of_the_file() {
    let junk = [
        "Microsoft Word - x.doc",
        "Slide 1",
        "Presentation1",
        "PowerPoint-Präsentation",
        "null",
        "5",
        "Erlkönig.pages",
        "ch3.INDD",
        r"C:\work\x",
        r"\376\377\000M",
        "https://example.org/a",
        "[Type the title]",
    ];
    let real = [
        "1984",
        "Node.js",
        "Slide rules",
        "Unit 3",
        "Книга",
        "Using Microsoft Word - a guide",
    ];

    assert_eq!(field_of_each("title", junk.map(titled)), ["Lava flows"; 12]);
    assert_eq!(field_of_each("title", real.map(titled)), real);
}

#[test]
fn the_name_of_a_file_is_tidied() {
    for (name, title) in [
        ("ages-7-11_rock%20cycle (1).txt", "Ages-7-11 rock cycle"),
        ("rock-cycle-7-11.txt", "Rock cycle 7-11"),
        ("Copy of X-rays - part 2.txt", "X-rays - part 2"),
    ] {
        assert_eq!(fields(name, b"x".to_vec(), "title"), title);
    }

    let printed = pdf("/Title (Microsoft Word - Rock cycle.doc)", "", &[]);
    assert_eq!(fields("scan0001.pdf", printed, "title"), "Rock cycle");
}

#[test]
fn a_login_name_is_no_author() {
    let by = |name| docx(&format!("<dc:creator>{name}</dc:creator>"), &[]);
    let logins = [
        "brianc",
        "EJ04325S",
        "j.smith",
        "JSmith",
        "Windows User",
        "mailto:a@b.example",
        r"AD\Jo",
    ];
    let names = ["Allison, Timothy B.", "NASA", "Plato", "bell hooks", "王芳"];

    assert_eq!(field_of_each("author", logins.map(by)), [""; 7]);
    assert_eq!(field_of_each("author", names.map(by)), names);
}

#[test]
fn a_language_is_detected_only_when_clear_and_never_overrules_the_file() {
    let french = "Dans cette leçon, les enfants vont découvrir comment les volcans se forment et \
        pourquoi certains sont beaucoup plus dangereux que les autres.";
    let desk = described(&[
        ("a.docx", docx("", &[french])),
        ("b.docx", docx("", &["Les volcans"])),
        (
            "c.docx",
            docx("<dc:language>EN-us</dc:language>", &[french]),
        ),
    ]);

    assert_eq!(desk.column("language"), ["fr", "", "en-US"]);
    desk.run(&["show", "3"])
        .printed("the text seems to be in French");
}
