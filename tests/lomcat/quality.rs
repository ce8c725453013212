//! `quality` counts what was planted, and its commands find it again.

use serde_json::Value;

use crate::desk::{Desk, at, collection, term, titled};

/// Forty sound records, with these faults planted in them.
const PLANTED: [(&str, &[u32]); 9] = [
    ("placeholder-title", &[1, 2]),
    ("file-name-title", &[3]),
    ("repeated-title", &[4, 5, 6]),
    ("shared-description", &[7, 8, 9, 10, 11]),
    ("impossible-age", &[16, 17]),
    ("impossible-date", &[18, 19, 20]),
    ("dangling-relation", &[21, 22]),
    ("html", &[25]),
    ("encoding", &[26]),
];

fn record(id: u32) -> String {
    let title = match id {
        1 => "Untitled".to_owned(),
        2 => "Test 2".to_owned(),
        3 => "notes_FINAL.pdf".to_owned(),
        26 => "CafÃ© sums".to_owned(),
        27 => "1984".to_owned(),
        28 => "Learn Node.js".to_owned(),
        _ => format!("Rocks, part {id}"),
    };
    let description = match id {
        4..=6 => title.to_uppercase(),
        7..=11 => "Five have this.".to_owned(),
        12..=15 => "Only four have this.".to_owned(),
        25 => "&lt;p&gt;Hot&lt;/p&gt;".to_owned(),
        _ => format!("About stone {id}."),
    };
    let pick = |cases: &[(u32, &'static str)], usual: &'static str| {
        cases
            .iter()
            .find(|(own, _)| *own == id)
            .map_or(usual, |(_, text)| *text)
    };
    let general = at("identifier/entry", &format!("urn:x:{id}"))
        + &at("title/string", &title)
        + &at("description/string", &description)
        + &at("language", if id <= 30 { "en-GB" } else { "fr" })
        + &at(
            "keyword/string",
            if id.is_multiple_of(4) { "" } else { "rock" },
        );
    let date = pick(
        &[(18, "2999"), (19, "0201-03-04"), (20, "2021-02-30")],
        "2020",
    );
    let kind = term(
        "learningResourceType",
        if id > 37 { "Ours" } else { "LOMv1.0" },
        if id > 37 { "trail" } else { "exercise" },
    );
    let age = at(
        "typicalAgeRange/string",
        pick(&[(16, "11-7"), (17, "7-200"), (29, "18-999")], "7-11"),
    );
    let target = pick(
        &[(21, "urn:x:99"), (22, ""), (23, "urn:x:1")],
        "https://a.example/",
    );
    let relation = term("kind", "LOMv1.0", "ispartof") + &at("resource/identifier/entry", target);
    let rights = at(
        "rights/description/string",
        if id <= 10 { "CC BY 4.0" } else { "" },
    );
    at("general", &general)
        + &at("lifeCycle/contribute/date/dateTime", date)
        + &at("educational", &(kind + &age))
        + &rights
        + &at("relation", &relation)
}

fn desk() -> Desk {
    let (desk, records) = (Desk::new(), (1..=40).map(record).collect::<Vec<_>>());
    for (name, part) in ["a.xml", "b.xml"].into_iter().zip(records.chunks(30)) {
        desk.write(
            name,
            collection(&part.iter().map(String::as_str).collect::<Vec<_>>()),
        );
    }
    desk.run(&["import", "a.xml", "b.xml"]).succeeded();
    desk
}

#[test]
fn every_figure_is_the_planted_number() {
    let desk = desk();
    PLANTED
        .iter()
        .for_each(|(name, ids)| assert_eq!(desk.ids(&format!("weak:{name}")), *ids, "{name}"));
    let report = desk.out(&["quality"]);
    assert!(
        report.starts_with("39 of 40 records (98%) conform to lom."),
        "{report}"
    );
    let lines: Vec<String> = report
        .lines()
        .map(|line| {
            line.replace(['█', '░'], "")
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
        })
        .collect();
    for line in [
        "75% 30 Keyword",
        "75% 30 English (en)",
        "25% 10 French (fr)",
        "25% 10 State a licence",
        "0% 0 Describe accessibility",
        "93% 37 Resource type",
        "8% 3 Resource type \"trail\"",
    ] {
        assert!(lines.contains(&line.to_owned()), "no {line:?} in {report}");
    }
    assert!(
        desk.rows(&["quality", "--by", "element"])
            .contains(&"1.5,keyword,30,75.0".to_owned())
    );
    let sources = desk.rows(&["quality", "--by", "source"]);
    assert!(
        sources[0].contains("a.xml,30,29,96.7,") && sources[1].contains("b.xml,10,10,100.0,"),
        "{sources:?}"
    );
    // Half of the twelve fields, one error and one weakness: 25 + 15 + 10.
    assert_eq!(
        desk.rows(&["quality", "--by", "record", "--limit", "1"]),
        ["20,\"Rocks, part 20\",50,50,1,0,1"]
    );
}

#[test]
fn every_suggested_command_gives_exactly_the_records_counted() {
    let desk = desk();
    for query in ["", "id:1..20 OR id:25"] {
        let rows: Vec<Value> = serde_json::from_str(&desk.out(&[
            "quality",
            query,
            "--profile",
            "jorum",
            "--by",
            "rule",
            "--format",
            "json",
        ]))
        .unwrap();
        assert!(rows.len() > 15);
        for row in rows {
            let command = row["command"].as_str().unwrap();
            let count = match command.starts_with("fix") {
                true => desk
                    .script(&format!("{command} --dry-run"))
                    .stderr
                    .matches("\nRecord ")
                    .count(),
                false => {
                    desk.script(&format!("{command} --columns id --format csv"))
                        .stdout
                        .lines()
                        .count()
                        - 1
                }
            };
            assert_eq!(row["records"], count, "{command}");
        }
    }
    let report = desk.out(&["quality"]);
    let (_, mends) = report.split_once("Mend first\n").unwrap();
    let mends: Vec<&str> = mends.lines().take_while(|line| !line.is_empty()).collect();
    assert_eq!(mends.len(), 10);
    for pair in mends.chunks(2) {
        assert_eq!(
            desk.script(&pair[1].replace("find", "count")).stdout.trim(),
            pair[0].split_whitespace().nth(2).unwrap()
        );
    }
}

#[test]
fn an_empty_selection_says_so() {
    let desk = desk();
    assert_eq!(
        desk.run(&["quality", "zebra"])
            .succeeded()
            .noted("No records match")
            .stdout,
        ""
    );
    assert_eq!(
        desk.out(&["quality", "zebra", "--by", "element", "--format", "csv"]),
        "element,name,records,percent\n"
    );
}

#[test]
fn each_report_can_be_a_page_in_which_markup_stays_text() {
    let desk = Desk::with(&[
        &(titled("&lt;script&gt;alert(1)&lt;/script&gt;") + &at("technical/size", "big"))
    ]);
    for command in ["quality", "validate", "crosswalk dc", "crosswalk mla"] {
        assert_eq!(
            desk.script(&format!("{command} -o r.html"))
                .noted("Wrote r.html")
                .stdout,
            ""
        );
        let page = desk.read("r.html");
        assert!(
            page.contains("&#60;script&#62;alert(1)") && page.contains("<svg"),
            "{command}"
        );
        assert!(
            !page.contains("<script") && !page.contains("http://") && !page.contains("https://"),
            "{command}"
        );
    }
}

#[test]
fn each_report_can_be_a_table_in_a_file() {
    use calamine::Reader;
    let desk = desk();
    for command in ["quality", "validate", "crosswalk dc"] {
        let listing = desk.script(&format!("{command} --format csv")).stdout;
        desk.script(&format!("{command} -o r.csv\n{command} -o r.xlsx"));
        assert_eq!(
            desk.read("r.csv"),
            format!("\u{feff}{}", listing.replace('\n', "\r\n"))
        );
        let sheet = calamine::open_workbook_auto(desk.path("r.xlsx"))
            .unwrap()
            .worksheet_range_at(0)
            .unwrap()
            .unwrap();
        assert_eq!(sheet.height(), listing.lines().count(), "{command}");
    }
    desk.run(&["quality", "-o", "r.pdf"])
        .failed("must end in .html, .csv or .xlsx");
}

#[test]
fn every_built_in_report_has_rows_and_ones_own_can_be_kept() {
    let desk = Desk::with_samples();
    let names: Vec<String> = desk
        .rows(&["report"])
        .iter()
        .map(|row| row.split(',').next().unwrap().to_owned())
        .collect();
    assert_eq!(names.len(), 10);
    names
        .iter()
        .for_each(|name| assert!(!desk.rows(&["report", name]).is_empty(), "{name}"));
    desk.script("report save first SELECT id FROM records WHERE id < 3\nreport first --format csv")
        .succeeded()
        .printed("id\n1\n2\n");
    desk.run(&["report", "save", "wipe", "DELETE FROM record"])
        .failed("only reads");
    desk.run(&["report", "remove", "first"]).succeeded();
    desk.run(&["report", "peple"])
        .failed("Did you mean \"people\"?");
}

#[test]
fn a_denial_is_no_licence_and_a_capital_makes_no_lone_keyword() {
    let desk = Desk::new();
    let rows = "A,No licence is granted,École\nB,Not in the public domain,école\nC,Unlicensed,ash\nD,Not for sale. CC BY applies,";
    desk.import(format!("title,rights,keyword\n{rows}"))
        .succeeded();
    let report = desk.out(&["quality"]);
    assert!(
        report
            .lines()
            .any(|line| line.contains("25%") && line.contains("State a licence")),
        "{report}"
    );
    assert_eq!(desk.rows(&["report", "lone-keywords"]), ["ash,3"]);
}
