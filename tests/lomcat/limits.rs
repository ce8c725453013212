//! Past each limit comes a refusal that names it, in bounded memory. The server's own limits are in `pages.rs`.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::desk::{Desk, at, lom, titled, zipped};
use crate::mock::{Mock, response};

/// In KiB. It is less than any of the bombs below would take.
const CAP: &str = "ulimit -d 600000";

#[track_caller]
fn assert_refused(content: impl AsRef<[u8]>, limit: &str) {
    let desk = Desk::new();
    desk.write("input", content);
    desk.run_after(CAP, &["import", "input"])
        .exited(1)
        .noted(limit);
}

/// An archive whose last entry is `start` and then so many MiB of `filling`.
fn bomb(marks: &[&str], name: &str, start: &str, filling: &str, mebibytes: usize) -> Vec<u8> {
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    marks
        .iter()
        .chain([&name])
        .for_each(|name| archive.start_file(*name, options).unwrap());
    let chunk = filling.repeat((1_usize << 20).div_ceil(filling.len()));
    archive.write_all(start.as_bytes()).unwrap();
    (0..mebibytes).for_each(|_| archive.write_all(chunk.as_bytes()).unwrap());
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_record_has_bounded_size_depth_and_entities() {
    let doubling: String = (1..40)
        .map(|n| format!("<!ENTITY e{n} '&e{0};&e{0};'>", n - 1))
        .collect();
    assert_refused(
        format!(
            "<!DOCTYPE lom [<!ENTITY e0 'lava'>{doubling}]>{}",
            lom(&titled("&e39;"))
        ),
        "1 MiB",
    );
    assert_refused(
        format!(
            "<!DOCTYPE lom [<!ENTITY e '{}'>]>{}",
            "x".repeat(100_000),
            lom(&titled(&"&e;".repeat(50_000)))
        ),
        "1 MiB",
    );
    assert_refused(
        lom(&("<a>".repeat(200) + &"</a>".repeat(200))),
        "limit of 128",
    );
    assert_refused(
        format!(
            "{{\"name\":{}{}}}",
            "[".repeat(100_000),
            "]".repeat(100_000)
        ),
        "limit of 128",
    );
    assert_refused(
        lom(&at("general", &at("language", "x").repeat(100_001))),
        "limit of 100,000",
    );
    assert_refused(
        format!(
            "{{\"@type\":\"LearningResource\",\"keywords\":[{}\"a\"]}}",
            "\"a\",".repeat(100_001)
        ),
        "limit of 100,000",
    );
    assert_refused(
        format!("title,keyword\nLava,{}", "a|".repeat(2_000_000)),
        "limit of 100,000",
    );
}

#[test]
fn a_record_row_or_page_that_never_ends_is_cut_off() {
    for (name, start, limit) in [
        ("a.xml", "<lom><general><title>", "16 MiB"),
        ("a.json", "{\"name\":\"", "16 MiB"),
        ("a.csv", "title\n", "16 MiB"),
        ("a.html", "<html><p>", "32 MiB"),
    ] {
        assert_refused(bomb(&[], name, start, "x", 40), limit);
    }
}

#[test]
fn an_archive_has_bounded_nesting_and_entries() {
    let nested = (0..4).fold(lom(&titled("Lava")).into_bytes(), |inner, depth| {
        zipped(&[(if depth == 0 { "a.xml" } else { "a.zip" }, &inner)])
    });
    assert_refused(nested, "limit of 2");
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    (0..100_001).for_each(|number| archive.start_file(number.to_string(), stored).unwrap());
    assert_refused(archive.finish().unwrap().into_inner(), "limit of 100,000");
}

#[test]
fn an_archive_bomb_is_cut_off() {
    assert_refused(bomb(&[], "inner.zip", "PK\x03\x04", "x", 700), "256 MiB");
}

#[test]
fn a_workbook_bomb_is_cut_off() {
    assert_refused(
        bomb(
            &["xl/workbook.xml"],
            "xl/sharedStrings.xml",
            "",
            "<si/>",
            260,
        ),
        "256 MiB",
    );
    assert_refused(
        bomb(
            &["xl/workbook.xml"],
            "xl/worksheets/sheet1.xml",
            "<v>",
            "x",
            20,
        ),
        "16 MiB",
    );
    let cells = "<table:table-cell table:number-columns-repeated=\"90\" office:value-type=\"float\" office:value=\"1\"/>";
    let content = format!(
        "<table:table><table:table-row table:number-rows-repeated=\"1000000\">{cells}</table:table-row></table:table>"
    );
    assert_refused(
        zipped(&[
            ("META-INF/manifest.xml", b""),
            ("content.xml", content.as_bytes()),
        ]),
        "limit of 20,000,000",
    );
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet().write(0, 0, "title").unwrap();
    (1..1230).for_each(|row| drop(sheet.write(row, 16_383, "x")));
    assert_refused(book.save_to_buffer().unwrap(), "limit of 20,000,000");
}

#[test]
fn a_servers_answer_is_cut_off() {
    let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
    (0..700).for_each(|_| packed.write_all(&vec![b' '; 1 << 20]).unwrap());
    let packed = packed.finish().unwrap();
    let mock = Mock::new(move |_, _| response(200, "Content-Encoding: gzip\r\n", &packed));
    Desk::new()
        .run_after(
            &format!("{CAP}; export NO_PROXY=127.0.0.1"),
            &["harvest", &mock.url],
        )
        .exited(2)
        .noted("256 MiB");
}

#[test]
fn a_query_has_bounded_depth() {
    let query = format!("{}a{}", "(".repeat(5000), ")".repeat(5000));
    Desk::with(&[&titled("Lava")])
        .run_after(CAP, &["find", &query])
        .failed("64");
}
