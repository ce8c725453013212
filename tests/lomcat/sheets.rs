//! Anyone's spreadsheet comes in whole.

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

use crate::desk::{Desk, Outcome};

const CLEAN: &str = "Title,Link,Creator,Tags,Date\nCafé maths,https://a.example/1,\"Fell, Ada\",sums; coffee,2021-03-14\nLava,https://a.example/2,Bo Marsh,rocks,2020-12-25\n";

fn imported(content: impl AsRef<[u8]>, flags: &[&str]) -> (Desk, Outcome) {
    let desk = Desk::new();
    desk.write("in.csv", content);
    let outcome = desk.run(&[&["import", "in.csv"], flags].concat());
    (desk, outcome)
}

/// What one column of cells comes to.
fn read_as(header: &str, cells: &[&str], field: &str) -> Vec<String> {
    let rows: String = cells
        .iter()
        .enumerate()
        .map(|(row, cell)| format!("T{row},\"{cell}\"\n"))
        .collect();
    let (desk, outcome) = imported(format!("title,{header}\n{rows}"), &[]);
    outcome.succeeded();
    desk.column(field)
}

#[test]
fn every_way_of_saving_a_sheet_gives_the_same_records() {
    let expected = imported(CLEAN, &[]).0.out(&["export"]);
    assert!(expected.contains("Café maths") && expected.contains("FN:Fell\\, Ada"));
    let with = |separator: &str| {
        let cells = |line: &str| {
            line.replace("Fell, Ada", "F_A")
                .replace("sums; coffee", "\"s_c\"")
                .replace(',', separator)
        };
        CLEAN
            .lines()
            .map(|line| {
                cells(line)
                    .replace("F_A", "Fell, Ada")
                    .replace("s_c", "sums; coffee")
                    + "\n"
            })
            .collect::<String>()
    };
    let utf16 = |text: &str| {
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>()
    };
    let forms: [(&str, Vec<u8>); 13] = [
        ("a mark", format!("\u{feff}{CLEAN}").into()),
        ("CRLF", CLEAN.replace('\n', "\r\n").into()),
        ("CR", CLEAN.replace('\n', "\r").into()),
        ("no last line end", CLEAN.trim_end().into()),
        ("semicolons", with(";").into()),
        ("Excel's Unicode text", utf16(&with("\t"))),
        ("a sep line", format!("sep=;\n{}", with(";")).into()),
        (
            "Windows-1252",
            encoding_rs::WINDOWS_1252.encode(CLEAN).0.into(),
        ),
        (
            "titles and gaps",
            format!(
                "Our resources, 2021\n\n,,,\n{}",
                CLEAN.replace("\nLava", "\n,,,,\nLava")
            )
            .into(),
        ),
        (
            "capitals and spaces",
            CLEAN
                .replace("Title,Link", " TITLE , link ")
                .replace("Lava", " Lava ")
                .into(),
        ),
        ("ragged rows", CLEAN.replace("12-25", "12-25,,,").into()),
        (
            "dates in words",
            CLEAN
                .replace("2021-03-14", "14 March 2021")
                .replace("2020-12-25", "25/12/2020")
                .into(),
        ),
        (
            "Excel's day numbers",
            CLEAN
                .replace("2021-03-14", "44269")
                .replace("2020-12-25", "44190")
                .into(),
        ),
    ];
    for (name, content) in forms {
        let (desk, outcome) = imported(content, &[]);
        outcome.succeeded();
        assert_eq!(desk.out(&["export"]), expected, "{name}");
    }
}

#[test]
fn headers_are_known_by_any_name_and_each_reading_is_printed() {
    let sheet = "dc.title[fr],5.2,Abstract,Subject 1,Subject 2,typicalAgeRange,Licence,Shelf,Keywrods\nLave,exercise,Hot,Rocks,Heat,7 to 11,CC BY 4.0,B4,x\n";
    let (desk, outcome) = imported(sheet, &[]);
    outcome
        .succeeded()
        .noted("dc.title[fr]     title[fr]")
        .noted("Keywrods=keyword");
    let columns = [
        "find",
        "--columns",
        "title,type,description,subject,age,license",
    ];
    assert_eq!(
        desk.rows(&columns),
        ["Lave,exercise,Hot,Rocks | Heat,7-11,https://creativecommons.org/licenses/by/4.0/"]
    );
    desk.run(&["show", "1"]).printed("Shelf").printed("B4");
    desk.run(&["export", "--to", "csv"]).printed("extra[Shelf]");
}

#[test]
fn a_column_is_split_on_the_separator_that_it_uses() {
    assert_eq!(
        read_as("author", &["Fell, Ada||Marsh, Bo", "Lee, Cy"], "author"),
        ["Fell, Ada | Marsh, Bo", "Lee, Cy"]
    );
    assert_eq!(read_as("author", &["Fell, Ada"], "author"), ["Fell, Ada"]);
    assert_eq!(
        read_as("tags", &["ash, lava", "Darwin, Charles"], "keyword"),
        ["ash | lava", "Darwin, Charles"]
    );
    assert_eq!(
        read_as("tags", &["ash; salt, pepper", "oil, water"], "keyword"),
        ["ash | salt, pepper", "oil, water"]
    );
    assert_eq!(
        read_as("description", &["Hot; very, very hot"], "description"),
        ["Hot; very, very hot"]
    );
    assert_eq!(
        read_as(
            "author",
            &["Ada Fell : {https://orcid.example/1} * Bo"],
            "author"
        ),
        ["Ada Fell | Bo"]
    );
}

#[test]
fn typed_values_are_tidied() {
    assert_eq!(
        read_as("time", &["45 min", "1.5 hours"], "time"),
        ["PT45M", "PT1H30M"]
    );
    assert_eq!(read_as("Time (minutes)", &["45"], "time"), ["PT45M"]);
    assert_eq!(
        read_as("language", &["English", "en_GB"], "language"),
        ["en", "en-GB"]
    );
    assert_eq!(
        read_as("cost", &["Yes", "FALSE", "Free"], "cost"),
        ["yes", "no", "no"]
    );
}

#[test]
fn the_whole_column_decides_the_order_of_a_date_or_nothing_does() {
    assert_eq!(
        read_as("date", &["03/04/2005", "25/12/2005"], "date"),
        ["2005-04-03", "2005-12-25"]
    );
    assert_eq!(
        read_as("date", &["03/04/2005", "12/25/2005"], "date"),
        ["2005-03-04", "2005-12-25"]
    );
    let (desk, outcome) = imported("title,date\nA,03/04/2005\n", &[]);
    outcome.succeeded().noted("--dates dmy or --dates mdy");
    assert_eq!(desk.column("date"), ["03/04/2005"]);
    assert_eq!(
        imported("title,date\nA,03/04/2005\n", &["--dates", "mdy"])
            .0
            .column("date"),
        ["2005-03-04"]
    );
}

#[test]
fn an_unclosed_quote_is_refused_with_its_line() {
    for rest in ["C,three\n", "C,\"three\"\nD,four\n"] {
        let (desk, outcome) = imported(format!("title,description\nA,one\nB,\"two\n{rest}"), &[]);
        outcome
            .exited(1)
            .noted("in.csv, line 3: a quotation mark opens a cell here and is never closed");
        assert_eq!(desk.column("title"), ["A"]);
    }
}

#[test]
fn cells_beyond_the_header_are_kept_with_a_warning() {
    let (desk, outcome) = imported("title,description\nA,one\nB,salt,pepper\n", &[]);
    outcome
        .succeeded()
        .noted("in.csv, line 3: this row is the first with cells beyond the header");
    desk.run(&["show", "2"]).printed("pepper");
}

#[test]
fn choices_of_columns_override_and_can_be_remembered() {
    let (desk, outcome) = imported("Thing,Abstract\nLava,x\n", &[]);
    outcome.succeeded();
    desk.write("b.csv", "Thing,Abstract\nAsh,y\n");
    desk.run(&[
        "import",
        "b.csv",
        "--column",
        "Thing=title",
        "--column",
        "Abstract=ignore",
        "--remember",
    ])
    .succeeded();
    desk.write("c.csv", "thing,Abstract\nSoot,z\n");
    desk.run(&["import", "c.csv"]).succeeded();
    assert_eq!(
        desk.rows(&["find", "--columns", "title,description"]),
        [",x", "Ash,", "Soot,"]
    );
    desk.run(&["import", "c.csv", "--column", "Thing=titel"])
        .failed("Did you mean \"title\"?");
}

#[test]
fn a_sheet_with_no_header_says_how_to_name_its_columns() {
    imported("7,Lava\n8,Ash\n", &[])
        .1
        .exited(1)
        .noted("A \"7\" and B \"Lava\"")
        .noted("--column \"B=title\"");
    assert_eq!(
        imported("7,Lava\n8,Ash\n", &["--column", "B=title"])
            .0
            .column("title"),
        ["Lava", "Ash"]
    );
}

#[test]
fn a_workbook_gives_its_dates_and_names_the_sheets_that_were_not_read() {
    let (desk, mut book) = (Desk::new(), Workbook::new());
    for (name, title) in [("Rocks", "Lava"), ("Birds", "Wren")] {
        let sheet = book.add_worksheet().set_name(name).unwrap();
        sheet
            .write_row(2, 1, ["Title", "Date", "Size"])
            .unwrap()
            .write(3, 1, title)
            .unwrap()
            .write(3, 3, 2048)
            .unwrap();
        let day = ExcelDateTime::from_ymd(2021, 3, 4).unwrap();
        sheet
            .write_with_format(3, 2, &day, &Format::new().set_num_format("dd/mm/yyyy"))
            .unwrap();
    }
    book.save(desk.path("in.xlsx")).unwrap();
    desk.run(&["import", "in.xlsx"])
        .succeeded()
        .noted("--sheet picks \"Birds\"");
    desk.run(&["import", "in.xlsx", "--sheet", "birds"])
        .succeeded();
    assert_eq!(
        desk.rows(&["find", "--columns", "title,date,size"]),
        ["Lava,2021-03-04,2048", "Wren,2021-03-04,2048"]
    );
    desk.run(&["import", "in.xlsx", "--sheet", "Fish"])
        .exited(1)
        .noted("It has \"Rocks\" and \"Birds\"");
}

#[test]
fn a_filled_template_imports() {
    let desk = Desk::new();
    let header = desk.out(&["export", "--template", "--profile", "jorum"]);
    let cell = |name: &str| match name {
        "title" => "Lava",
        "subject" => "jacs/F600",
        _ => "",
    };
    desk.write(
        "in.csv",
        format!(
            "{header}{}\n",
            header
                .trim()
                .split(',')
                .map(cell)
                .collect::<Vec<_>>()
                .join(",")
        ),
    );
    desk.run(&["import", "in.csv"]).succeeded();
    assert_eq!(desk.ids("lava under:jacs/F"), [1]);
}

#[test]
fn what_had_to_be_assumed_is_said() {
    imported(b"title\nCaf\xe9 maths\n", &[])
        .1
        .succeeded()
        .noted("was read as windows-1252");
    let outcome = imported("title,size\n,bytes\nLava,9\nTotal,9\n", &[])
        .1
        .succeeded();
    outcome
        .noted("line 2: this row has no title")
        .noted("line 4: this row looks like a sum");
}
