//! A sheet goes out for review and comes back, and only what the reviewer changed is changed.

use std::io::Read;

use proptest::prelude::*;

use crate::desk::{Desk, Outcome, at, contribution, lom, titled};
use crate::generated::{numbered, record, seeded};

const CARD: &str = "BEGIN:VCARD\nVERSION:3.0\nN:Fell;Ada;;;\nFN:Ada Fell\nTEL:0123\nEND:VCARD";

/// A sheet as it was exported, with its header first.
#[derive(Clone, Debug, PartialEq)]
struct Sheet(Vec<Vec<String>>);

impl Sheet {
    fn of(desk: &Desk) -> Self {
        let text = desk.out(&["export", "--to", "csv"]);
        let rows = csv::ReaderBuilder::new()
            .has_headers(false)
            .from_reader(text.as_bytes())
            .into_records();
        Self(
            rows.map(|row| row.unwrap().iter().map(str::to_owned).collect())
                .collect(),
        )
    }

    fn position(&self, column: &str) -> usize {
        self.0[0]
            .iter()
            .position(|header| header == column)
            .unwrap()
    }

    fn cell(&self, column: &str) -> &str {
        &self.0[1][self.position(column)]
    }

    fn with(mut self, column: &str, text: &str) -> Self {
        let position = self.position(column);
        self.0[1][position] = text.to_owned();
        self
    }

    fn import(&self, desk: &Desk) -> Outcome {
        let mut writer = csv::Writer::from_path(desk.path("review.csv")).unwrap();
        self.0
            .iter()
            .for_each(|row| writer.write_record(row).unwrap());
        drop(writer);
        desk.run(&["import", "review.csv"])
    }
}

fn desk() -> Desk {
    let general = at("identifier/entry", "0012")
        + &at("identifier/entry", "9780141036144")
        + "<title><string language=\"en\">Café</string><string language=\"fr\">Bistro</string></title>"
        + &at("description/string", "=1+1")
        + &at("keyword/string", "a|b")
        + &at("keyword/string", "tea");
    let author = contribution("author", CARD).replace(
        "</contribute>",
        "<entity>Bo Marsh</entity><date><dateTime>2021-03-04</dateTime></date></contribute>",
    );
    let rest = at("lifeCycle", &author) + &at("educational/typicalAgeRange/string", "7-11");
    Desk::with(&[&(at("general", &general) + &rest + "<x:shelf xmlns:x=\"urn:x\">B4</x:shelf>")])
}

#[test]
fn cells_are_readable_and_cannot_run() {
    let sheet = Sheet::of(&desk());
    assert_eq!(sheet.0[0][..4], ["id", "revision", "title", "title[fr]"]);
    let cells = ["title", "description", "keyword", "author"].map(|column| sheet.cell(column));
    assert_eq!(
        cells,
        ["Café", "'=1+1", "a\\|b | tea", "Ada Fell | Bo Marsh"]
    );
}

#[test]
fn an_edit_keeps_what_its_cell_cannot_show() {
    let desk = desk();
    let before = desk.out(&["export"]);
    let sheet = Sheet::of(&desk)
        .with("title", "Tea room")
        .with("author", "Ada Fell | Bo Marsh | Cy Dunn");
    sheet
        .import(&desk)
        .succeeded()
        .printed("1 updated")
        .noted("title: Café | Bistro → Tea room | Bistro");
    let expected = before.replace("Café", "Tea room");
    assert_eq!(desk.sql("SELECT count(*) FROM change"), ["2"]);
    desk.run(&["set", "id:1", "author-=Cy Dunn"]).succeeded();
    assert_eq!(desk.out(&["export"]), expected);
}

#[test]
fn order_counts_an_emptied_cell_clears_and_a_missing_column_does_nothing() {
    let desk = desk();
    let mut sheet = Sheet::of(&desk)
        .with("author", "Bo Marsh | Ada Fell")
        .with("keyword", "");
    let age = sheet.position("age");
    sheet.0.iter_mut().for_each(|row| drop(row.remove(age)));
    sheet.import(&desk).succeeded();
    assert_eq!(
        desk.rows(&["find", "--columns", "author,keyword,age"]),
        ["Bo Marsh | Ada Fell,,7-11"]
    );
    assert!(desk.out(&["export"]).contains(CARD));
}

#[test]
fn a_row_without_an_id_is_a_new_record() {
    let desk = desk();
    Sheet::of(&desk)
        .with("id", "")
        .with("revision", "")
        .with("title", "New")
        .with("identifier", "")
        .import(&desk)
        .printed("1 added");
    assert_eq!(desk.column("title"), ["Café | Bistro", "New | Bistro"]);
}

#[test]
fn a_field_changed_on_both_sides_is_a_conflict_and_the_others_merge() {
    let desk = desk();
    let exported = Sheet::of(&desk);
    exported
        .clone()
        .with("title", "Theirs")
        .with("keyword", "cake")
        .import(&desk)
        .succeeded();
    let outcome = exported
        .with("title", "Ours")
        .with("age", "5-7")
        .import(&desk)
        .exited(1);
    outcome.noted("title of record 1 was changed from \"Café\" to \"Ours\" here, but to \"Theirs\" in the catalogue");
    assert_eq!(
        desk.rows(&["find", "--columns", "title,keyword,age"]),
        ["Theirs | Bistro,cake,5-7"]
    );
}

#[test]
fn damage_is_held_back_and_reported() {
    let cases = [
        ("age", "07-Nov", "turned into a date"),
        ("age", "11/07/2026", "turned into a date"),
        ("identifier", "12 | 9780141036144", "leading zeros"),
        ("identifier", "0012 | 9.78E+12", "scientific notation"),
        ("date", "04/03/2021", "a date has been respelt"),
        ("title", "Caf?", "accents"),
        ("title", "CafÃ©", "accents"),
    ];
    let desk = desk();
    let (sheet, before) = (Sheet::of(&desk), desk.catalogue_bytes());
    for (column, text, reason) in cases {
        sheet
            .clone()
            .with(column, text)
            .import(&desk)
            .exited(1)
            .noted("was held back")
            .noted(reason);
        assert!(desk.catalogue_bytes() == before, "{text}");
    }
    sheet
        .with("date", "2022-05-06")
        .with("age", "8-12")
        .import(&desk)
        .succeeded()
        .printed("1 updated");
}

#[test]
fn two_columns_for_one_field_are_refused() {
    let desk = desk();
    let mut sheet = Sheet::of(&desk);
    sheet
        .0
        .iter_mut()
        .zip(["Keywords", ""])
        .for_each(|(row, cell)| row.push(cell.to_owned()));
    sheet
        .import(&desk)
        .exited(1)
        .noted("\"keyword\" and \"Keywords\" are both keyword");
    assert_eq!(desk.column("keyword"), ["a\\|b | tea"]);
}

#[test]
fn a_sheet_from_another_catalogue_overwrites_nothing() {
    let other = Desk::with(&[&titled("Lava")]);
    Sheet::of(&desk())
        .import(&other)
        .succeeded()
        .noted("not from this catalogue");
    assert_eq!(other.column("title"), ["Lava", "Café | Bistro"]);
}

#[test]
fn a_text_too_long_for_excel_is_reported_and_comes_back_untouched() {
    let desk = Desk::with(&[&at(
        "general",
        &(at("title/string", "Long") + &at("description/string", &"word ".repeat(7000))),
    )]);
    desk.run(&["export", "-o", "r.xlsx"])
        .succeeded()
        .noted("What no cell shows stays in the catalogue");
    desk.run(&["import", "r.xlsx"])
        .succeeded()
        .printed("1 unchanged");
}

#[test]
fn a_workbook_is_made_for_reviewing() {
    let desk = desk();
    desk.run(&["export", "--profile", "mla", "-o", "r.xlsx"])
        .succeeded();
    let mut book = zip::ZipArchive::new(std::fs::File::open(desk.path("r.xlsx")).unwrap()).unwrap();
    let mut part = |name: &str| {
        let mut text = String::new();
        book.by_name(name)
            .unwrap()
            .read_to_string(&mut text)
            .unwrap();
        text
    };
    let sheet = part("xl/worksheets/sheet1.xml");
    assert!(
        [
            "state=\"frozen\"",
            "<autoFilter",
            "<dataValidation type=\"list\""
        ]
        .iter()
        .all(|mark| sheet.contains(mark))
    );
    assert!(
        !sheet.contains("<f>") && !sheet.contains("<v>"),
        "every cell is text"
    );
    assert!(part("xl/comments1.xml").contains("Location (required)."));
    assert!(part("xl/workbook.xml").contains("\"Instructions\""));
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(2) })]

    #[test]
    fn an_unedited_sheet_changes_nothing(records in prop::collection::vec(record(), 60)) {
        let desk = Desk::new();
        desk.import(numbered(&format!("<records>{}</records>", records.concat())).0).succeeded();
        let before = desk.catalogue_bytes();
        for name in ["r.csv", "r.xlsx"] {
            desk.run(&["export", "-o", name]).succeeded();
            desk.run(&["import", name]).succeeded();
            prop_assert!(desk.catalogue_bytes() == before, "{name}");
        }
    }

    /// Each row has one of its cells edited.
    #[test]
    fn editing_one_cell_changes_that_field_alone(
        cases in prop::collection::vec((record(), any::<prop::sample::Index>(), any::<bool>(), 0..3), 150),
    ) {
        let desk = Desk::new();
        let records: String = cases.iter().map(|(record, ..)| record.clone()).chain([lom(&titled("End"))]).collect();
        desk.import(numbered(&format!("<records>{records}</records>")).0).succeeded();
        let mut sheet = Sheet::of(&desk);
        let (header, mut edited) = (sheet.0[0].clone(), Vec::new());
        for (row, (_, choice, wants_filled, kind)) in sheet.0[1..].iter_mut().zip(&cases) {
            let suits = |column: &usize| !wants_filled || *column == 2 || !row[*column].is_empty();
            let column = *choice.get(&(2..row.len()).filter(suits).collect::<Vec<_>>());
            row[column] = match kind {
                0 => String::new(),
                1 if row[column].contains(" | ") => row[column].rsplit(" | ").collect::<Vec<_>>().join(" | "),
                _ => "Zebra".to_owned(),
            };
            edited.push(column);
        }
        sheet.import(&desk).succeeded();
        let after = Sheet::of(&desk);
        let field = |name: &str| name.split('[').next().unwrap().to_owned();
        // The type of a location goes with the location that it is about.
        let owner = |name: &str| field(name).replace("location-type", "location");
        for ((wanted, got), column) in sheet.0[1..].iter().zip(&after.0[1..]).zip(edited) {
            let cell = |name: &str| after.0[0].iter().position(|other| other == name).map_or("", |position| got[position].as_str());
            for (name, wanted) in header.iter().zip(wanted).skip(2).filter(|(name, _)| field(name) != field(&header[column]) && owner(name) != header[column]) {
                prop_assert_eq!(cell(name), wanted, "{} after an edit of {}", name, &header[column]);
            }
            let languages = after.0[0].iter().filter(|name| field(name) == field(&header[column]));
            prop_assert_eq!(languages.into_iter().any(|name| cell(name).contains("Zebra")), wanted[column] == "Zebra", "{}", &header[column]);
        }
    }
}
