//! The query language, against records whose answers can be seen by eye.

use crate::desk::{Desk, at, classified, contribution, term, titled};

#[track_caller]
fn assert_answers(desk: &Desk, answers: &[(&str, &[u32])]) {
    for (query, expected) in answers {
        let mut ids = desk.ids(query);
        ids.sort_unstable();
        assert_eq!(ids, *expected, "{query}");
        assert_eq!(
            desk.out(&["count", query]),
            format!("{}\n", expected.len()),
            "{query}"
        );
    }
}

#[test]
fn words_are_found_whatever_their_case_accents_or_script() {
    let keywords = at(
        "general",
        &(at("keyword/string", "plate") + &at("keyword/string", "tectonics")),
    );
    let address = at("technical/location", "https://example.org/a_(b)?c=1");
    let desk = Desk::with(&[
        &titled("Plate tectonics"),
        &keywords,
        &titled("Le cycle de l’Eau à Orléans"),
        &titled("C++ pointers"),
        &titled("Vitamin C"),
        &titled("火山爆发的原因"),
        &address,
    ]);
    assert_answers(
        &desk,
        &[
            ("TECTONICS plate", &[1, 2]),
            ("\"plate tectonics\"", &[1]),
            ("tecton", &[]),
            ("tecton*", &[1, 2]),
            ("title:plate", &[1]),
            ("keyword:tect*", &[2]),
            ("l'eau orleans", &[3]),
            ("C++", &[4]),
            ("爆发", &[6]),
            ("发爆", &[]),
            ("https://example.org/a_(b)?c=1", &[7]),
            ("(vitamin OR c++) NOT pointers", &[5]),
            ("NOT(plate OR has:title)", &[7]),
            ("\"x'); DROP TABLE record; --\" OR NEAR(a,b)", &[]),
        ],
    );
}

#[test]
fn values_are_compared_by_meaning() {
    let record =
        |language: &str, date: &str, size: &str, age: &str, difficulty: &str, time: &str| {
            let educational = at("typicalAgeRange/string", age)
                + &term("difficulty", "LOMv1.0", difficulty)
                + &at("typicalLearningTime/duration", time);
            at("general/language", language)
                + &at("lifeCycle/contribute/date/dateTime", date)
                + &at("technical/size", size)
                + &at("educational", &educational)
        };
    let desk = Desk::with(&[
        &record("en-GB", "2010", "5000000", "7-11", "easy", "PT30M"),
        &record("en", "2015-12-31", "5000001", "16-", "medium", "PT1H"),
        &record(
            "enm",
            "2016-01",
            "big",
            "adults",
            "very difficult",
            "PT29M59S",
        ),
    ]);
    assert_answers(
        &desk,
        &[
            ("language:en", &[1, 2]),
            ("language:en-gb", &[1]),
            ("age:9", &[1]),
            ("age:40", &[2]),
            ("age:adults", &[3]),
            ("time<=30m", &[1, 3]),
            ("time<30m", &[3]),
            ("date:2010..2015", &[1, 2]),
            ("date>2015", &[3]),
            ("date:..2010-06", &[1]),
            ("size>5MB", &[2]),
            ("size:big", &[3]),
            ("difficulty>=medium", &[2, 3]),
            ("5.8:easy", &[1]),
            ("Educational.Difficulty:very difficult", &[3]),
            ("id:2", &[2]),
            ("id:1,3 id>1", &[3]),
        ],
    );
}

#[test]
fn roles_and_purposes_select_within_their_own_container() {
    let people = |author: &str, publisher: &str| {
        at(
            "lifeCycle",
            &(contribution("author", author) + &contribution("publisher", publisher)),
        )
    };
    let desk = Desk::with(&[
        &(people("Ada", "BEGIN:VCARD\nORG:Kelderby Museum\nEND:VCARD")
            + &classified("discipline", "house", &[("R1", "Rocks")])),
        &(people("Museum Friends", "Ada")
            + &classified("discipline", "house", &[("M", "Maths")])
            + &classified("idea", "house", &[("R1", "Rocks")])),
        &titled("Bare"),
    ]);
    assert_answers(
        &desk,
        &[
            ("publisher:museum", &[1]),
            ("author:museum", &[2]),
            ("contributor:museum", &[1, 2]),
            ("publisher:vcard", &[]),
            ("subject:rocks", &[1]),
            ("subject:r1", &[1]),
            ("taxon:rocks", &[1, 2]),
            ("rocks", &[1, 2]),
            ("purpose:idea", &[2]),
            ("has:subject", &[1, 2]),
            ("missing:publisher", &[3]),
            ("has:level", &[]),
        ],
    );
}

#[test]
fn a_query_at_the_limits_runs() {
    let desk = Desk::with(&[&titled("a")]);
    assert_eq!(
        desk.ids(&format!(
            "{}a{}",
            "(general:a OR ".repeat(64),
            ")".repeat(64)
        )),
        [1]
    );
    assert_eq!(desk.ids(&["a"; 500].join(" OR ")), [1]);
    assert_eq!(desk.ids(&["has:general"; 500].join(" ")), [1]);
}
