//! Dates, ages, language tags and vCards that are written in unusual ways.

use crate::desk::{Desk, at, contribution, titled};

fn with_each(texts: &[&str], record: impl Fn(&str) -> String) -> Desk {
    let records: Vec<String> = texts.iter().map(|text| record(text)).collect();
    Desk::with(&records.iter().map(String::as_str).collect::<Vec<_>>())
}

fn dated(dates: &[&str]) -> Desk {
    with_each(dates, |date| {
        titled(date) + &at("lifeCycle/contribute/date/dateTime", date)
    })
}

fn stored(desk: &Desk, element: &str) -> Vec<String> {
    let xml = desk.out(&["export", "--to", "lom"]);
    let after_tags = xml
        .split(&format!("<{element}>"))
        .map(str::to_owned)
        .collect::<Vec<_>>();
    after_tags[1..]
        .iter()
        .map(|rest| rest.split('<').next().unwrap().to_owned())
        .collect()
}

#[test]
fn a_period_stays_as_written_and_covers_just_its_years() {
    let periods = [
        ("c. 1920", 1920, 1920),
        ("ca.1921?", 1921, 1921),
        ("[1946]", 1946, 1946),
        ("1920s", 1920, 1929),
        ("mid-1930s", 1930, 1939),
        ("[195-?]", 1950, 1959),
        ("1914–1918", 1914, 1918),
        ("1939-45", 1939, 1945),
        ("2019/20", 2019, 2020),
        ("1999/00", 1999, 2000),
        ("2019/03", 2019, 2019),
        ("2005-05-00", 2005, 2005),
        ("2006-09-26 19;00", 2006, 2006),
        ("Spring 2021", 2021, 2021),
        ("between 1850 and 1860", 1850, 1860),
        ("2020-09-01/2021-07-31", 2020, 2021),
        ("late 19th century", 1800, 1899),
    ];
    let written = periods.map(|(text, ..)| text);
    let desk = dated(&written);
    assert_eq!(desk.column("date"), written);

    for (id, (text, first, last)) in (1..).zip(periods) {
        let query = format!("id:{id} date:{first} date:{last} NOT date<{first} NOT date>{last}");
        assert_eq!(desk.ids(&query), [id], "{text}");
    }
}

#[test]
fn a_period_may_be_open_and_other_words_are_no_period() {
    let desk = dated(&[
        "before 1900",
        "1990-",
        "Room 1950",
        "1950 BC",
        "1960-1950",
        "2004-02-30",
    ]);

    assert_eq!(desk.ids("date:1700"), [1]);
    assert_eq!(desk.ids("date>=1900"), [2]);
}

#[test]
fn a_period_can_be_asked_for_and_sorted() {
    let desk = dated(&["1931", "c. 1925", "1890s"]);

    assert_eq!(desk.ids("date:1920s"), [2]);
    assert_eq!(
        desk.rows(&["find", "--sort", "date", "--columns", "id"]),
        ["3", "2", "1"]
    );
}

#[test]
fn other_forms_of_iso_8601_are_tidied_unless_they_have_two_readings() {
    let desk = dated(&[
        "2004-05-03+01:00",
        "2004-05-03Z",
        "20040503T101500Z",
        "2009-5",
        "2004-5",
    ]);

    assert_eq!(
        stored(&desk, "dateTime")[..4],
        [
            "2004-05-03",
            "2004-05-03",
            "2004-05-03T10:15:00.0Z",
            "2009-05"
        ]
    );
    desk.run(&["show", "5"])
        .printed("a month or a range of years");
    assert_eq!(desk.ids("date:2005"), [5]);
}

#[test]
fn a_time_zone_may_follow_a_space() {
    let desk = dated(&["2021-03-15 15:17:43 +0100", "2021-03-15 15:17:43 UTC"]);

    assert_eq!(
        stored(&desk, "dateTime"),
        ["2021-03-15T15:17:43.0+01:00", "2021-03-15T15:17:43.0Z"]
    );
}

#[test]
fn an_age_may_have_a_fraction_or_a_plus() {
    let desk = with_each(&["1.5 years", "2.5-4", "18+"], |age| {
        titled(age) + &at("educational/typicalAgeRange/string", age)
    });

    assert_eq!(desk.column("age"), ["1.5 years", "2.5-4", "18-"]);
    assert_eq!(desk.ids("age<2"), [1]);
    assert_eq!(desk.ids("age:3"), [2]);
    assert_eq!(desk.ids("age>=5"), [3]);
}

#[test]
fn every_valid_language_tag_is_exported() {
    let tags = [
        "ca-valencia",
        "de-CH-1996",
        "zh-cmn-Hans",
        "en-x-simple",
        "smi",
    ];
    let desk = with_each(&tags, |tag| {
        at(
            "general/title",
            &format!("<string language=\"{tag}\">In {tag}</string>"),
        )
    });

    let exported = desk.out(&["export", "--to", "jsonld"]);
    for tag in tags {
        assert!(
            exported.contains(&format!("\"@language\": \"{tag}\"")),
            "{tag}"
        );
    }
}

#[test]
fn a_name_ends_where_any_property_begins() {
    let cards = [
        "FN:Ada Fell\nADR;LABEL=\"Attn: Ada, 12 Mill Lane\":;;12 Mill Lane",
        "FN:Ada Fell\nADR;TYPE=work;LABEL=\"12 Mill\n Lane\":;;12 Mill Lane",
        "N;SORT-AS=\"Fell,Ada May\":Fell;Ada;;;",
        "FN:Ada Fell\nTEL; HOME, VOICE:01632 960123",
        "FN:Ada Fell\nTEL;TYPE=home office:01632 960123",
        "AGENT:\nBEGIN:VCARD\nFN:Di Moss\nEND:VCARD\nFN:Ada Fell",
    ];
    let desk = with_each(&cards, |card| {
        let card = format!("BEGIN:VCARD\nVERSION:4.0\n{card}\nEND:VCARD");
        at("lifeCycle", &contribution("author", &card))
    });

    assert_eq!(desk.rows(&["facet", "author"]), ["Ada Fell,6"]);
}
