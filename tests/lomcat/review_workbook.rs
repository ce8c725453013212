//! A review workbook opens on what matters, and its labels come back as the codes they stand for.

use std::io::Read;

use calamine::Reader;
use regex::Regex;

use crate::desk::{Desk, at, term, titled};

/// The sheet of records in `r.xlsx`, with its header first.
struct Book(Vec<Vec<String>>);

impl Book {
    fn export(desk: &Desk, flags: &[&str]) -> Self {
        let command = [&["export", "-o", "r.xlsx"], flags].concat();
        desk.run(&command).succeeded();
        Self(cells(desk, "Records"))
    }

    fn position(&self, column: &str) -> usize {
        self.0[0].iter().position(|name| name == column).unwrap()
    }

    fn cell(&self, row: usize, column: &str) -> &str {
        &self.0[row][self.position(column)]
    }

    fn set(&mut self, row: usize, column: &str, text: &str) {
        let position = self.position(column);
        self.0[row][position] = text.to_owned();
    }

    fn save(&self, desk: &Desk) {
        let mut book = rust_xlsxwriter::Workbook::new();
        let sheet = book.add_worksheet();
        sheet.write_row_matrix(0, 0, &self.0).unwrap();
        book.save(desk.path("r.xlsx")).unwrap();
    }

    /// The names of the columns that are not hidden.
    fn shown(&self, desk: &Desk) -> Vec<&str> {
        let markup = part(desk, "xl/worksheets/sheet1.xml");
        let hidden = Regex::new(r#"<col min="(\d+)" max="(\d+)"[^>]*hidden="1""#).unwrap();

        let mut names: Vec<&str> = self.0[0].iter().map(String::as_str).collect();
        for range in hidden.captures_iter(&markup) {
            let first: usize = range[1].parse().unwrap();
            let last: usize = range[2].parse().unwrap();
            names[first - 1..last].fill("");
        }
        names.retain(|name| !name.is_empty());
        names
    }
}

fn cells(desk: &Desk, sheet: &str) -> Vec<Vec<String>> {
    let mut book = calamine::open_workbook_auto(desk.path("r.xlsx")).unwrap();
    let range = book.worksheet_range(sheet).unwrap();
    let texts = |row: &[calamine::Data]| row.iter().map(ToString::to_string).collect();
    range.rows().map(texts).collect()
}

fn part(desk: &Desk, name: &str) -> String {
    let file = std::fs::File::open(desk.path("r.xlsx")).unwrap();
    let mut book = zip::ZipArchive::new(file).unwrap();
    let mut text = String::new();
    book.by_name(name)
        .unwrap()
        .read_to_string(&mut text)
        .unwrap();
    text
}

fn resource_type(source: &str, code: &str) -> String {
    term("learningResourceType", source, code)
}

fn desk_with_codes() -> Desk {
    let educational = resource_type("RDNLTSNType", "CourseModuleUnitProgramme")
        + &resource_type("House", "Case study")
        + &resource_type("RDNLTSNType", "CaseStudy")
        + &at("typicalLearningTime/duration", "PT1H30M");
    Desk::with(&[&(titled("Lava") + &at("educational", &educational))])
}

#[test]
fn what_matters_comes_first_and_clutter_is_hidden() {
    let desk = Desk::new();
    let mut sheet = "title,version,coverage,difficulty,schema,description,extra[Room]\n".to_owned();
    sheet += "First,1,Kent,trivial,LOMv1.0,About it,B4\n";
    for number in 2..=20 {
        sheet += &format!("Part {number},1,,,LOMv1.0,About {number},\n");
    }
    desk.import(sheet).succeeded();

    let plain = Book::export(&desk, &[]);
    assert_eq!(
        plain.shown(&desk),
        ["id", "title", "description", "version"]
    );
    assert_eq!(plain.cell(1, "extra[Room]"), "B4");

    let jorum = Book::export(&desk, &["--profile", "jorum"]);
    let shown = jorum.shown(&desk);
    assert_eq!(shown[..4], ["id", "title", "description", "language"]);
    assert!(jorum.position("rights") < jorum.position("keyword"));
    assert!(shown.contains(&"difficulty") && !shown.contains(&"schema"));

    let named = Book::export(&desk, &["--columns", "schema,coverage,title"]);
    assert_eq!(named.shown(&desk), ["id", "schema", "coverage", "title"]);
}

#[test]
fn bookkeeping_is_shown_if_a_person_must_mend_it() {
    let faulty = at("metaMetadata/identifier/entry", "no address");
    let desk = Desk::with(&[&(titled("Lava") + &faulty)]);

    let book = Book::export(&desk, &["--profile", "jorum"]);
    assert!(book.shown(&desk).contains(&"record-identifier"));
}

#[test]
fn notes_are_few_and_a_heading_counts_every_problem() {
    let desk = Desk::new();
    let rows: String = (1..=120).map(|n| format!("Part {n},ramble\n")).collect();
    desk.import(format!("title,type\n{rows}")).succeeded();

    let book = Book::export(&desk, &["--profile", "jorum"]);
    let notes = part(&desk, "xl/comments1.xml");
    let headings = book.0[0].len() - 2;
    assert_eq!(notes.matches("<comment ").count(), headings + 50);
    assert!(
        notes.contains("Resource type has a term that is not on the list (error in 120 rows).")
    );
    assert!(notes.contains("Description is missing (error in 120 rows)."));
}

#[test]
fn labels_come_back_unedited_as_no_change() {
    let desk = desk_with_codes();
    let before = desk.catalogue_bytes();

    let book = Book::export(&desk, &[]);
    assert_eq!(
        book.cell(1, "type"),
        "Course/module/unit/programme | Case study | Case study"
    );
    assert_eq!(book.cell(1, "time"), "1 h 30 min");

    desk.run(&["import", "r.xlsx"])
        .succeeded()
        .printed("1 unchanged");
    assert!(desk.catalogue_bytes() == before);
}

#[test]
fn an_edit_among_labels_is_just_that_edit() {
    let desk = desk_with_codes();
    let before = desk.out(&["export"]);
    let mut book = Book::export(&desk, &["--profile", "jorum"]);
    assert!(
        cells(&desk, "Lists")
            .concat()
            .contains(&"Study guide".to_owned())
    );

    let types = format!("{} | Study guide", book.cell(1, "type"));
    book.set(1, "type", &types);
    book.save(&desk);
    desk.run(&["import", "r.xlsx"])
        .succeeded()
        .printed("1 updated");

    let stored = "CourseModuleUnitProgramme | Case study | CaseStudy | StudyGuide";
    assert_eq!(desk.column("type"), [stored]);
    desk.run(&["set", "id:1", "type-=StudyGuide"]).succeeded();
    assert_eq!(desk.out(&["export"]), before);
}

#[test]
fn a_new_row_may_use_a_label_but_csv_is_read_as_it_is_written() {
    let desk = desk_with_codes();
    let mut book = Book::export(&desk, &[]);
    book.0.push(vec![String::new(); book.0[0].len()]);
    book.set(2, "title", "Ice");
    book.set(2, "type", "Lesson plan");
    book.save(&desk);

    desk.run(&["import", "r.xlsx"]).succeeded();
    desk.import("id,revision,title,type\n,,Ash,Lesson plan\n")
        .succeeded();
    assert_eq!(desk.column("type")[1..], ["LessonPlan", "Lesson plan"]);
}

#[test]
fn a_label_outlives_the_vocabulary_that_gave_it() {
    let desk = Desk::with(&[&(titled("Lava") + &at("educational", &resource_type("house", "T7")))]);
    desk.write("house.csv", "code,label\nT7,Guided walk\nT8,Talk\n");
    desk.run(&["vocab", "load", "house.csv"]).succeeded();

    let mut book = Book::export(&desk, &[]);
    assert_eq!(book.cell(1, "type"), "Guided walk [T7]");
    desk.run(&["vocab", "remove", "house"]).succeeded();
    desk.run(&["import", "r.xlsx"])
        .succeeded()
        .printed("1 unchanged");

    desk.run(&["undo"]).succeeded();
    book.set(1, "type", "Talk [T8]");
    book.save(&desk);
    desk.run(&["import", "r.xlsx"]).succeeded();
    assert_eq!(desk.column("type"), ["T8"]);
}

#[test]
fn a_suggested_class_is_offered_beside_the_subjects_that_a_cell_has() {
    let desk = Desk::new();
    desk.import("Title,Subject\nFossils and igneous rocks,Gallery Nine\nAlgebra,jacs/G100\n")
        .succeeded();

    let mut book = Book::export(&desk, &["--profile", "jorum"]);

    let lists = cells(&desk, "Lists").concat();
    let offers: Vec<&String> = lists
        .iter()
        .filter(|cell| cell.contains("[jacs/"))
        .collect();
    assert_eq!(offers[0], "Gallery Nine | Geology [jacs/F600]");
    assert!(offers.iter().all(|offer| offer.starts_with("Gallery Nine")));

    book.set(1, "subject", offers[0]);
    book.save(&desk);
    desk.run(&["import", "r.xlsx"]).succeeded();
    assert_eq!(desk.ids("under:jacs/F600"), [1]);
}
