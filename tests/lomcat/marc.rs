//! MARC 21, written and read.

use crate::desk::{Desk, at, classified, contribution, term, titled};
use crate::served::{Served, small_catalogue};

/// A record of these tags and fields, whose leader says MARC-8.
pub(crate) fn iso2709(fields: &[(&str, &[u8])]) -> Vec<u8> {
    let mut directory = String::new();
    let mut body = Vec::new();
    for (tag, bytes) in fields {
        directory += &format!("{tag}{:04}{:05}", bytes.len() + 1, body.len());
        body.extend([*bytes, b"\x1e"].concat());
    }

    let base = 25 + directory.len();
    let length = base + body.len() + 1;
    let head = format!("{length:05}nam  22{base:05} a 4500{directory}\x1e");
    [head.as_bytes(), &body, b"\x1d"].concat()
}

/// The fields of each record of a file, as in `245 10$aLava.`. Every length must be right.
fn records(file: &str) -> Vec<Vec<String>> {
    let number = |digits: &str| digits.parse::<usize>().unwrap();

    let mut records = Vec::new();
    for record in file.split_inclusive('\x1d') {
        assert_eq!(number(&record[..5]), record.len());
        let base = number(&record[12..17]);

        let mut fields = Vec::new();
        for start in (24..base - 1).step_by(12) {
            let entry = &record[start..start + 12];
            let field = &record[base + number(&entry[7..])..][..number(&entry[3..7])];
            let text = field.strip_suffix('\x1e').unwrap().replace('\x1f', "$");
            fields.push(format!("{} {text}", &entry[..3]));
        }
        records.push(fields);
    }
    records
}

/// The first record's fields whose tags start so.
fn exported(desk: &Desk, tag: &str) -> Vec<String> {
    let mut fields = records(&desk.out(&["export", "--to", "marc"])).remove(0);
    fields.retain(|field| field.starts_with(tag));
    fields
}

fn book() -> Vec<u8> {
    iso2709(&[
        ("001", b"b104"),
        ("003", b"KEL"),
        ("041", b"07\x1fanob\x1faeng\x1f2iso639-3"),
        ("050", b"00\x1faQE461\x1fb.F4 1999"),
        ("100", b"1 \x1faFell, Ada,\x1fd1950-"),
        ("245", b"14\x1faThe lava book :\x1fba guide /\x1fcAda Fell."),
        ("260", b"  \x1faKelderby :\x1fbFell Press,\x1fcc1999."),
        ("650", b" 0\x1faVolcanoes\x1fzIceland."),
        ("856", b"40\x1fuhttps://example.org/lava"),
        ("952", b"  \x1fpShelf 4, $5"),
    ])
}

#[test]
fn a_resource_is_written_as_a_librarian_would_catalogue_it() {
    let general = at("title/string", "The Rock Cycle: a first look")
        + &at("language", "de")
        + &at("description/string", "How rocks change");
    let author = "BEGIN:VCARD\nVERSION:3.0\nN:Fell;Ada;;;\nFN:Ada Fell\nEND:VCARD";
    let educational =
        term("intendedEndUserRole", "LOMv1.0", "teacher") + &at("typicalAgeRange/string", "7-9");
    let desk = Desk::with(&[&[
        at("general", &general),
        at("lifeCycle", &contribution("author", author)),
        at("technical/location", "https://example.org/rocks"),
        at("educational", &educational),
        at("rights/description/string", "CC BY 4.0"),
        classified("discipline", "ours", &[("7", "Geology")]),
    ]
    .concat()]);

    let fields = exported(&desk, "");

    for expected in [
        "007 cr |n|||||||||",
        "100 1 $aFell, Ada,$eauthor.$4aut",
        "245 14$aThe Rock Cycle :$ba first look.",
        "337   $acomputer$bc$2rdamedia",
        "338   $aonline resource$bcr$2rdacarrier",
        "385   $ateacher",
        "521 1 $a007-009.",
        "650  4$aGeology.",
        "856 40$uhttps://example.org/rocks",
    ] {
        assert!(
            fields.iter().any(|own| own == expected),
            "{expected}: {fields:#?}"
        );
    }
    assert_eq!(&exported(&desk, "008")[0][4 + 35..4 + 38], "ger");
    assert_eq!(
        exported(&desk, "540"),
        ["540   $aCC BY 4.0$uhttps://creativecommons.org/licenses/by/4.0/"]
    );
}

#[test]
fn a_record_keeps_its_numbers_through_edits_and_no_other_catalogue_has_them() {
    let desk = Desk::with(&[&titled("Lava")]);
    let numbers = |desk: &Desk| [exported(desk, "001"), exported(desk, "035")].concat();
    let before = numbers(&desk);

    desk.run(&["set", "id:1", "title=Magma"]).succeeded();

    assert_eq!(before.len(), 2);
    assert_eq!(numbers(&desk), before);
    assert_ne!(numbers(&Desk::with(&[&titled("Lava")])), before);
}

#[test]
fn a_field_or_a_record_that_is_too_long_is_cut_and_reported() {
    let descriptions: String = (0..15)
        .map(|number| {
            at(
                "description/string",
                &format!("{number} {}", "é".repeat(6_000)),
            )
        })
        .collect();
    let general = at("general", &(at("title/string", "Lava") + &descriptions));
    let desk = Desk::with(&[&(general + &at("technical/location", "https://example.org/a"))]);

    let file = desk.out(&["export", "--to", "marc"]);

    assert!(file.len() <= 99_999);
    assert_eq!(exported(&desk, "520").len(), 9);
    assert_eq!(exported(&desk, "856").len(), 1);
    desk.run(&["crosswalk", "marc", "--details"])
        .printed("9,999")
        .printed("99,999");
    desk.run(&["export", "-o", "a.mrc", "--strict"])
        .noted("left out: record 1, description \"14 ");
}

#[test]
fn a_library_record_is_read_without_its_punctuation_and_goes_back_whole() {
    let desk = Desk::new();
    desk.write("books.mrc", book());
    desk.run(&["import", "books.mrc"]).succeeded();

    let columns = "title,author,publisher,date,subject,location";
    assert_eq!(
        desk.rows(&["find", "--columns", columns]),
        [
            "The lava book: a guide,\"Fell, Ada\",Fell Press,1999,Volcanoes -- Iceland,https://example.org/lava"
        ]
    );

    let again = desk.out(&["export", "--to", "marc", "--strict"]);
    assert_eq!(records(&again), records(str::from_utf8(&book()).unwrap()));
}

#[test]
fn an_edit_replaces_the_field_that_said_the_old_value_and_no_other() {
    let desk = Desk::new();
    desk.write("books.mrc", book());
    desk.run(&["import", "books.mrc"]).succeeded();

    desk.run(&["set", "id:1", "title=Magma"]).succeeded();

    assert_eq!(exported(&desk, "245"), ["245 10$aMagma."]);
    assert_eq!(exported(&desk, "100"), ["100 1 $aFell, Ada,$d1950-"]);
    desk.run(&["crosswalk", "marc", "--details"])
        .printed("has been edited");
}

#[test]
fn marcxml_gives_the_same_record_as_iso_2709() {
    let desk = Desk::new();
    desk.write("books.mrc", book());
    desk.run(&["import", "books.mrc"]).succeeded();
    let other = Desk::new();

    other
        .import(desk.out(&["export", "--to", "marcxml"]))
        .succeeded();

    assert_eq!(exported(&other, ""), exported(&desk, ""));
}

#[test]
fn text_is_decoded_by_what_it_is_and_not_by_what_the_leader_claims() {
    let desk = Desk::new();
    let marc8 = iso2709(&[("245", b"00\x1faCaf\xe2e \xa1\xe2od\xe2z.")]);
    let unicode = iso2709(&[("245", "00\x1faÉcole.".as_bytes())]);
    desk.write("two.mrc", [marc8, unicode].concat());

    desk.run(&["import", "two.mrc"]).succeeded();

    assert_eq!(desk.column("title"), ["Café Łódź", "École"]);
}

#[test]
fn a_script_that_cannot_be_read_is_reported() {
    let desk = Desk::new();
    desk.write("a.mrc", iso2709(&[("245", b"00\x1faTea \x1b$1!0!\x1b(B.")]));

    desk.run(&["import", "a.mrc"])
        .noted("record 1: it has characters that lomcat cannot read");

    assert_eq!(desk.column("title"), ["Tea \u{fffd}"]);
}

#[test]
fn a_broken_record_costs_only_itself() {
    let desk = Desk::new();
    let last = iso2709(&[("245", b"00\x1faWrens.")]);
    let broken = b"00099nam  2200049 a 4500245xx\x1e00\x1faLost\x1e\x1d".to_vec();
    desk.write("a.mrc", [book(), broken, last].concat());

    desk.run(&["import", "a.mrc"])
        .exited(1)
        .noted("record 2: its directory of fields is broken");

    assert_eq!(desk.column("title"), ["The lava book: a guide", "Wrens"]);
}

#[test]
fn marcxml_is_served_over_oai_pmh_and_can_be_harvested() {
    let source = small_catalogue();
    let served = Served::new(&source);
    let desk = Desk::new();

    let address = format!("{}/oai", served.url);
    desk.run(&["harvest", &address, "--prefix", "marcxml"])
        .succeeded();

    assert_eq!(desk.column("title"), ["Lava </script><b>", "Wrens"]);
    assert_eq!(exported(&desk, "338").len(), 1);
}

#[test]
fn a_published_site_has_the_public_records_as_marc() {
    let desk = small_catalogue();

    desk.run(&["publish", "site"]).succeeded();

    let file = desk.read("site/catalogue.mrc");
    assert_eq!(records(&file).len(), 2);
    assert!(!file.contains("Secret"));
}
