//! Work that is shared among the cores gives what one core gives.

use crate::desk::Desk;

/// Enough for several workers. Late rows bring new columns, and some addresses come twice.
fn many_records() -> Desk {
    let mut sheet = "title,title[fr],location,keyword,type,Shelf,Room\n".to_owned();
    for number in 1..=700 {
        let only = |wanted: u32, text: &'static str| if number == wanted { text } else { "" };
        sheet += &format!(
            "Lava {number},{},https://example.org/{},k{},exersise,{},{}\n",
            only(333, "Lave"),
            number % 650,
            number % 7,
            only(699, "B4"),
            only(40, "12"),
        );
    }

    let desk = Desk::new();
    desk.import(sheet).succeeded();
    desk
}

#[test]
fn every_output_has_the_same_bytes_as_on_one_core() {
    let desk = many_records();
    let script = "export\nexport --to csv\nexport --to jsonld\nexport --to turtle\n\
                  export --to marc\nexport --to amb\nfind --sort title --reverse --format csv\n\
                  validate -p jorum\nquality --by record\nduplicates\ncrosswalk dc --details\n\
                  count fails:jorum\ncheck\n";
    let shared = desk.script(script).printed("Lava 700");

    // With a write-ahead log, only one connection is sure to see one state of the catalogue.
    let database = desk.database();
    database.pragma_update(None, "journal_mode", "wal").unwrap();
    let alone = desk.script(script);

    assert!(shared.stdout == alone.stdout);
    assert_eq!(shared.stderr, alone.stderr);
}

#[test]
fn columns_come_in_the_order_in_which_records_first_have_them() {
    let sheet = many_records().out(&["export", "--to", "csv"]);

    let header = sheet.lines().next().unwrap();
    assert!(
        header.starts_with("id,revision,title,title[fr],"),
        "{header}"
    );
    assert!(header.ends_with(",extra[Room],extra[Shelf]"), "{header}");
}

#[test]
fn an_edit_that_selects_by_findings_sees_the_records_as_they_are() {
    let desk = many_records();

    desk.run(&["set", "fails:jorum", "keyword=checked"])
        .succeeded();

    assert_eq!(desk.out(&["count", "keyword:checked"]), "700\n");
}

#[test]
fn two_review_sheets_in_one_import_both_change_a_record_that_was_read_ahead() {
    let desk = many_records();
    let sheet = desk.out(&["export", "id:1..3", "--columns", "title,keyword"]);
    let lines: Vec<&str> = sheet.lines().collect();
    let retitled = lines[3].replace("Lava 3", "Magma");
    let tagged = lines[3].replace("k3", "rock");

    desk.write("a.csv", [lines[0], lines[1], &retitled].join("\n"));
    desk.write("b.csv", [lines[0], lines[2], &tagged].join("\n"));
    desk.run(&["import", "a.csv", "b.csv"]).succeeded();

    let columns = ["find", "id:3", "--columns", "title,keyword"];
    assert_eq!(desk.rows(&columns), ["Magma,rock"]);
}
