//! A workbook is read as a person sees it, and what they cannot see is said.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Url, Workbook, Worksheet};

use crate::desk::{Desk, Outcome, zipped};

#[track_caller]
fn imported_bytes(bytes: Vec<u8>) -> (Desk, Outcome) {
    let desk = Desk::new();
    desk.write("in", bytes);
    let outcome = desk.run(&["import", "in"]).succeeded();
    (desk, outcome)
}

#[track_caller]
fn imported(sheets: impl IntoIterator<Item = Worksheet>) -> (Desk, Outcome) {
    let mut book = Workbook::new();
    for sheet in sheets {
        book.push_worksheet(sheet);
    }
    imported_bytes(book.save_to_buffer().unwrap())
}

/// A worksheet of text, with commas between the cells of each line.
fn sheet(name: &str, lines: &str) -> Worksheet {
    let mut sheet = Worksheet::new();
    sheet.set_name(name).unwrap();
    for (row, line) in (0..).zip(lines.lines()) {
        sheet.write_row(row, 0, line.split(',')).unwrap();
    }
    sheet
}

fn ods(content: &str) -> Vec<u8> {
    zipped(&[
        (
            "mimetype",
            b"application/vnd.oasis.opendocument.spreadsheet",
        ),
        ("META-INF/manifest.xml", b"<manifest/>"),
        ("content.xml", content.as_bytes()),
    ])
}

fn link(address: &str, text: &str) -> Url {
    Url::new(address).set_text(text)
}

#[test]
fn the_address_behind_a_cell_or_in_a_formula_is_the_location() {
    let mut list = sheet("List", "Title,Link\nKnots\nTides\nsails");
    let plain = Formula::new(r#"HYPERLINK("https://a.example/2","Open")"#).set_result("Open");
    let joined = Formula::new(r#"HYPERLINK("https://a.example/"&A4,"Open")"#).set_result("Open");
    list.write(1, 1, link("https://a.example/1?a=1&b=2#top", "Click here"))
        .unwrap();
    list.write(2, 1, plain).unwrap();
    list.write(3, 1, joined).unwrap();

    let (desk, _) = imported([list]);
    assert_eq!(
        desk.column("location"),
        [
            "https://a.example/1?a=1&b=2#top",
            "https://a.example/2",
            "https://a.example/sails"
        ]
    );
    desk.run(&["show", "1"]).printed("Click here");
}

#[test]
fn a_linked_title_gives_the_location_and_any_other_link_is_kept() {
    let mut list = sheet("List", "Title,Author");
    list.write(1, 0, link("https://a.example/1", "Knots"))
        .unwrap();
    list.write(1, 1, link("https://a.example/ada", "Ada Fell"))
        .unwrap();

    let (desk, _) = imported([list]);
    assert_eq!(
        desk.rows(&["find", "--columns", "title,location,author"]),
        ["Knots,https://a.example/1,Ada Fell"]
    );
    desk.run(&["show", "1"]).printed("https://a.example/ada");
}

#[test]
fn an_address_that_is_written_out_is_believed_before_a_different_link() {
    let mut list = sheet("List", "Title,Link\nKnots");
    list.write(
        1,
        1,
        link("https://a.example/stale", "https://a.example/new"),
    )
    .unwrap();

    let (desk, _) = imported([list]);
    assert_eq!(desk.column("location"), ["https://a.example/new"]);
    desk.run(&["show", "1"]).printed("https://a.example/stale");
}

#[test]
fn a_merged_cell_holds_for_each_of_its_rows() {
    let mut list = sheet("List", "Subject,Title\n,Knots\n,Tides\n,Dunes");
    list.merge_range(1, 0, 2, 0, "Sailing", &Format::new())
        .unwrap();

    assert_eq!(
        imported([list]).0.column("subject"),
        ["Sailing", "Sailing", ""]
    );
}

#[test]
fn hidden_rows_errors_and_links_that_cannot_be_worked_out_are_remarked_on() {
    let mut list = sheet("List", "Title,Description,More\nKnots,Ten of them\nTides");
    let lookup = Formula::new("HYPERLINK(VLOOKUP(A2,Z:Z,1))").set_result("Open");
    list.set_row_hidden(1).unwrap();
    list.write(1, 2, lookup).unwrap();
    list.write(2, 1, Formula::new("NA()").set_result("#N/A"))
        .unwrap();

    let (desk, outcome) = imported([list]);
    outcome
        .noted("line 2: this row is hidden")
        .noted("line 2: the cell in column C has a HYPERLINK formula")
        .noted("line 3: the cell in column B holds a spreadsheet's error");
    assert_eq!(desk.column("description"), ["Ten of them", ""]);
}

#[test]
fn a_hidden_row_is_found_far_down_a_long_sheet() {
    let mut list = sheet("List", "Title\nKnots");
    for row in 2..20_000 {
        list.set_row_height(row, 30).unwrap();
    }
    list.write(20_000, 0, "Tides").unwrap();
    list.set_row_hidden(20_000).unwrap();

    imported([list]).1.noted("line 20001: this row is hidden");
}

#[test]
fn a_formula_with_no_stored_result_is_remarked_on() {
    const WORKSHEET: &str = "xl/worksheets/sheet1.xml";
    let text = |text: &str| format!("<c t='inlineStr'><is><t>{text}</t></is></c>");
    let worksheet = format!(
        "<worksheet><sheetData><row>{}{}</row>\
         <row>{}<c><f>LOWER(A2)</f><v></v></c></row></sheetData></worksheet>",
        text("Title"),
        text("Link"),
        text("Knots")
    );

    let mut book = Workbook::new();
    book.add_worksheet();
    let mut parts = zip::ZipArchive::new(Cursor::new(book.save_to_buffer().unwrap())).unwrap();
    let mut altered = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..parts.len() {
        let part = parts.by_index(index).unwrap();
        if part.name_raw() != WORKSHEET.as_bytes() {
            altered.raw_copy_file(part).unwrap();
        }
    }
    altered
        .start_file(WORKSHEET, zip::write::SimpleFileOptions::default())
        .unwrap();
    altered.write_all(worksheet.as_bytes()).unwrap();

    let (_, outcome) = imported_bytes(altered.finish().unwrap().into_inner());
    outcome.noted("column B has a formula with no stored result");
}

#[test]
fn numbers_and_dates_say_what_their_format_shows() {
    let shown = |code: &str| Format::new().set_num_format(code);
    let day = |month, day| ExcelDateTime::from_ymd(2021, month, day).unwrap();
    let mut list = sheet("List", "Title,Date,Identifier,Age\nKnots");
    list.write_with_format(1, 1, day(1, 1), &shown("yyyy"))
        .unwrap();
    list.write_with_format(1, 2, 123, &shown("00000")).unwrap();
    list.write_with_format(1, 3, day(11, 7), &shown("d-mmm"))
        .unwrap();

    let (desk, outcome) = imported([list]);
    outcome.noted("column D holds a date, which the spreadsheet may have made of a range");
    assert_eq!(
        desk.rows(&["find", "--columns", "date,identifier,age"]),
        ["2021,00123,2021-11-07"]
    );
}

#[test]
fn the_plainest_visible_sheet_is_read_and_the_others_are_named() {
    let mut old = sheet("Old", "Title,Link\nWithdrawn,https://a.example/0");
    old.set_hidden(true);
    let cover = sheet("Cover", "Title\nOur resources");
    let mut lists = sheet("Lists", "Title,Link\nKnots,https://a.example/1");
    lists.set_active(true);

    let (desk, outcome) = imported([old, cover, lists]);
    outcome.noted("only the sheet \"Lists\" was read, not \"Cover\" or \"Old\" (hidden)");
    assert_eq!(desk.column("title"), ["Knots"]);
}

#[test]
fn ods_has_links_merged_cells_and_hidden_rows_too() {
    let cell = |attributes: &str, content: &str| {
        format!(
            "<table:table-cell {attributes} office:value-type='string'>\
             <text:p>{content}</text:p></table:table-cell>"
        )
    };
    let header = [cell("", "Subject"), cell("", "Title"), cell("", "Link")].concat();
    let first = [
        cell("table:number-rows-spanned='2'", "Sailing"),
        cell("", "Knots"),
        cell("", "<text:a xlink:href='https://a.example/1'>Open</text:a>"),
    ]
    .concat();
    let second = [
        "<table:covered-table-cell/>".to_owned(),
        cell("", "Tides"),
        cell(
            r#"table:formula='of:=HYPERLINK("https://a.example/2";"Open")'"#,
            "Open",
        ),
    ]
    .concat();
    let content = format!(
        "<table:table table:name='List'><table:table-row>{header}</table:table-row>\
         <table:table-row table:number-rows-repeated='3'><table:table-cell/></table:table-row>\
         <table:table-row>{first}</table:table-row>\
         <table:table-row table:visibility='collapse'>{second}</table:table-row></table:table>"
    );

    let (desk, outcome) = imported_bytes(ods(&content));
    outcome.noted("line 6: this row is hidden");
    assert_eq!(
        desk.rows(&["find", "--columns", "subject,title,location"]),
        [
            "Sailing,Knots,https://a.example/1",
            "Sailing,Tides,https://a.example/2"
        ]
    );
}

#[test]
fn what_ods_repeats_counts_against_the_limits() {
    let long = "word ".repeat(2000);

    for (rows, columns, text, limit) in [
        (1_000_000, 16_000, "Knots", "more cells than the limit"),
        (100_000, 1, long.as_str(), "more text than the limit"),
        (
            100_000,
            1,
            "a<text:s text:c='30000'/>b",
            "more text than the limit",
        ),
    ] {
        let content = format!(
            "<table:table table:name='List'><table:table-row table:number-rows-repeated='{rows}'>\
             <table:table-cell table:number-columns-repeated='{columns}' \
             office:value-type='string'><text:p>{text}</text:p></table:table-cell>\
             </table:table-row></table:table>"
        );
        let desk = Desk::new();
        desk.write("in.ods", ods(&content));

        desk.run(&["import", "in.ods"]).exited(1).noted(limit);
    }
}

#[test]
fn a_text_that_many_cells_share_counts_against_the_limit_of_a_row() {
    let mut list = sheet("List", "Title");
    let long = "x".repeat(30_000);
    for column in 0..600 {
        list.write(1, column, &long).unwrap();
    }
    let mut book = Workbook::new();
    book.push_worksheet(list);

    let desk = Desk::new();
    desk.write("in.xlsx", book.save_to_buffer().unwrap());
    desk.run(&["import", "in.xlsx"])
        .exited(1)
        .noted("line 2: the row does not end within the limit of 16 MiB");
}
