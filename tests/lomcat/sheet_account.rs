//! No cell of any sheet is dropped in silence: each is placed, kept as an extra, or reported.

use proptest::prelude::*;
use proptest::sample::select;
use rust_xlsxwriter::{Url, Workbook};

use crate::desk::Desk;
use crate::generated::seeded;

const HEADERS: [&str; 34] = [
    "Title",
    "Name",
    "title[fr]",
    "Course",
    "Topic",
    "Link",
    "URL 2",
    "Website",
    "Image URL",
    "Description",
    "Abstract",
    "Keywords",
    "dc.subject[en]",
    "Author",
    "Editor",
    "Publisher",
    "Date",
    "Publication date",
    "Language",
    "Type",
    "Subject",
    "Age",
    "Age from",
    "Age to",
    "Duration",
    "Licence",
    "Rights",
    "Version",
    "ID",
    "Is part of",
    "Difficulty",
    "Shelf",
    "",
    "extra[Box]",
];

/// The shapes of cells. Each `@` becomes a word that is nowhere else in the sheet.
const CELLS: [&str; 19] = [
    "",
    "@",
    "@ @",
    "@, @",
    "@; @",
    "@ | @",
    "@||@",
    "@\n@",
    "@ (@, @)",
    "['@', '@']",
    "\"@\" @",
    "@ [@]",
    "@ > @",
    "https://a.example/@",
    "https://a.example/@?a=@|@",
    "https://a.example/@, https://a.example/@",
    "@ https://a.example/@ @",
    "[@](https://a.example/@)",
    "2021 @",
];

/// A cell's shape, and whether a workbook has an address behind it.
type Cell = (&'static str, bool);

/// Hands out words that differ, and remembers them.
#[derive(Default)]
struct Words(Vec<String>);

impl Words {
    fn fill(&mut self, shape: &str) -> String {
        let mut text = String::new();
        for character in shape.chars() {
            if character == '@' {
                let digits = self.0.len().to_string();
                let letters = digits.bytes().map(|digit| char::from(digit - b'0' + b'a'));
                let word = format!("zq{}qz", String::from_iter(letters));
                text += &word;
                self.0.push(word);
            } else {
                text.push(character);
            }
        }
        text
    }
}

/// Rows that may be shorter or longer than the header, whose cells are mostly of their column's
/// shape.
fn table() -> impl Strategy<Value = (Vec<&'static str>, Vec<Vec<Cell>>)> {
    let column = (select(&HEADERS[..]), select(&CELLS[..]));
    let oddity = prop::option::weighted(0.25, select(&CELLS[..]));
    let row = prop::collection::vec((oddity, prop::bool::weighted(0.15)), 6..12);

    let columns = prop::collection::vec(column, 5..10);
    (columns, prop::collection::vec(row, 1..6)).prop_map(|(columns, rows)| {
        let mut columns = columns;
        columns.extend([("Title", "@ @"), ("Description", "@ @")]);
        columns.rotate_right(rows.len());

        let usual = |position: usize| columns.get(position).map_or("@", |(_, shape)| *shape);
        let shaped = |row: Vec<(Option<&'static str>, bool)>| {
            let cells = row.into_iter().enumerate();
            cells
                .map(|(position, (oddity, is_linked))| {
                    (oddity.unwrap_or(usual(position)), is_linked)
                })
                .collect()
        };
        let headers = columns.iter().map(|(header, _)| *header).collect();
        (headers, rows.into_iter().map(shaped).collect())
    })
}

fn as_csv(headers: &[&str], rows: &[Vec<Cell>], words: &mut Words) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .flexible(true)
        .from_writer(Vec::new());
    writer.write_record([words.fill("@ @")]).unwrap();
    writer.write_record(headers).unwrap();

    for row in rows {
        writer
            .write_record(row.iter().map(|(shape, _)| words.fill(shape)))
            .unwrap();
    }
    writer.into_inner().unwrap()
}

/// A second worksheet is reported by its name, so that is a word too.
fn as_workbook(headers: &[&str], rows: &[Vec<Cell>], words: &mut Words) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write(0, 0, words.fill("@ @")).unwrap();
    sheet.write_row(1, 0, headers.iter().copied()).unwrap();

    for (row, cells) in (2..).zip(rows) {
        for (column, (shape, is_linked)) in (0..).zip(cells) {
            let text = words.fill(shape);
            if *is_linked && !text.is_empty() {
                let link = Url::new(words.fill("https://b.example/@")).set_text(text);
                sheet.write(row, column, link).unwrap();
            } else {
                sheet.write(row, column, text).unwrap();
            }
        }
    }

    let other = book.add_worksheet().set_name(words.fill("@")).unwrap();
    other.write(0, 0, "More").unwrap();
    book.save_to_buffer().unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(2) })]

    #[test]
    fn every_word_of_a_sheet_is_in_a_record_a_note_or_a_message(
        tables in prop::collection::vec(table(), 40),
    ) {
        let desk = Desk::new();
        let mut words = Words::default();
        let mut names = Vec::new();
        for (number, (headers, rows)) in tables.iter().enumerate() {
            names.extend([format!("{number}.csv"), format!("{number}.xlsx")]);
            desk.write(format!("{number}.csv"), as_csv(headers, rows, &mut words));
            desk.write(format!("{number}.xlsx"), as_workbook(headers, rows, &mut words));
        }

        let mut arguments = vec!["import"];
        arguments.extend(names.iter().map(String::as_str));
        let messages = desk.run(&arguments).succeeded().stderr;
        let notes = desk.out(&["sql", "SELECT original FROM notes", "--format", "csv"]);
        let everything = [desk.out(&["export"]), notes, messages].concat();

        let dropped: Vec<&String> = words.0.iter().filter(|word| !everything.contains(*word)).collect();
        prop_assert!(dropped.is_empty(), "{dropped:?}");
    }
}
