//! `duplicates`, `merge` and `facet --variants`.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::strategy::ValueTree;

use crate::desk::{Desk, at, collection, contribution, lom, term};
use crate::generated::seeded;

fn resource(identifier: &str, title: &str, description: &str, location: &str) -> String {
    at(
        "general",
        &(at("identifier/entry", identifier)
            + &at("title/string", title)
            + &at("description/string", description)),
    ) + &at("technical/location", location)
}

#[test]
fn each_reason_is_named_and_a_series_is_no_group() {
    let desk = Desk::with(&[
        &resource("doi:10.1234/AB", "Lava", "", ""),
        &resource("https://doi.org/10.1234/ab", "Magma", "", ""),
        &resource("", "Wrens", "", "http://www.a.example/wren/"),
        &resource("", "Small birds", "", "https://a.example/wren"),
        &resource("", "The herring girls", "Women who followed the fleet.", ""),
        &resource("", "The Herrng Girls!", "Women who followed the fleet", ""),
        &resource("", "The herring girls", "A song in four parts.", ""),
        &resource(
            "",
            "Algebra, Unit 1",
            "A course.",
            "https://a.example/algebra",
        ),
        &resource(
            "",
            "Algebra, Unit 2",
            "A course.",
            "https://a.example/algebra",
        ),
        &resource("", "Geometry, part A", "A course.", ""),
        &resource("", "Geometry, part B", "A course.", ""),
        &resource("", "Calculus, section 1.2", "A course.", ""),
        &resource("", "Calculus, section 12", "A course.", ""),
        &resource("", "C programming", "A course.", ""),
        &resource("", "C# programming", "A course.", ""),
    ]);
    assert_eq!(
        desk.rows(&["duplicates"]),
        [
            "1,1,identifier",
            "1,2,identifier",
            "2,3,location",
            "2,4,location",
            "3,5,title",
            "3,6,title"
        ]
    );
}

#[test]
fn duplicates_planted_among_ten_thousand_are_found() {
    let words: Vec<String> = (0..400)
        .map(|n: usize| {
            [n % 8, n / 8 % 8, n / 64]
                .map(|at| ["ka", "lo", "mi", "ren", "sut", "ba", "dor", "pe"][at])
                .concat()
        })
        .collect();
    let phrase = |length| {
        prop::collection::vec(prop::sample::select(words.clone()), length)
            .prop_map(|words| words.join(" "))
    };
    let strategy = prop::collection::vec(
        (phrase(2..5), phrase(8..20), any::<prop::sample::Index>()),
        9500,
    );
    let originals = strategy
        .new_tree(&mut proptest::test_runner::TestRunner::new(seeded(1)))
        .unwrap()
        .current();
    let address = |number: usize| format!("https://a.example/{number}");
    // The last thousand are courses of ten units, which differ in nothing else.
    let mut rows: Vec<String> = (0..9500)
        .map(|number| {
            match &originals[if number < 8500 {
                number
            } else {
                number / 10 * 10
            }] {
                (title, description, _) if number < 8500 => {
                    format!("{title},{description},{}", address(number))
                }
                (title, description, _) => format!(
                    "{title} unit {},{description},{}",
                    number % 10 + 1,
                    address(number)
                ),
            }
        })
        .collect();
    for (number, (title, description, place)) in originals.iter().enumerate().take(500) {
        let (mut letters, at) = (title.clone().into_bytes(), place.index(title.len() - 1));
        match number % 7 {
            0 => letters.make_ascii_uppercase(),
            1 => letters = format!("{}!", title.replace(' ', ": ")).into(),
            2 => letters[at] = b'z',
            3 => letters.insert(at, b'z'),
            4 => letters.swap(at, at + 1),
            5 => drop(letters.remove(at)),
            _ => letters = b"Another name".into(),
        }
        let location = if number % 7 == 6 {
            address(number).replace("https", "http")
        } else {
            format!("https://b.example/{number}")
        };
        rows.push(format!(
            "{},{description},{location}",
            String::from_utf8(letters).unwrap()
        ));
    }
    let desk = Desk::new();
    desk.import(format!("title,description,location\n{}", rows.join("\n")))
        .printed("10,000 added");
    let mut groups: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    for row in desk.rows(&["duplicates"]) {
        let cells: Vec<&str> = row.split(',').collect();
        groups
            .entry(cells[0].to_owned())
            .or_default()
            .push(cells[1].parse().unwrap());
    }
    let right = groups
        .values()
        .filter(|ids| matches!(ids[..], [original, copy] if copy == original + 9500))
        .count();
    println!("{right} right of {} groups, and 500 planted", groups.len());
    assert!(
        right >= 475 && right * 100 >= groups.len() * 98,
        "{right} of {}",
        groups.len()
    );
}

#[test]
fn merging_keeps_every_identifier_says_what_it_leaves_out_and_can_be_undone() {
    let second =
        resource("urn:x:2", "Magma", "Hot.", "https://a.example/") + &at("technical/size", "9");
    let desk = Desk::with(&[&resource("urn:x:1", "Lava", "hot", ""), &second]);
    let before = desk.out(&["export"]);
    desk.run(&["merge", "1", "2"])
        .succeeded()
        .noted("left out: title \"Magma\" of record 2");
    assert_eq!(
        desk.rows(&[
            "find",
            "--columns",
            "id,identifier,title,description,location,size"
        ]),
        ["1,urn:x:1 | urn:x:2,Lava,hot,https://a.example/,9"]
    );
    desk.import(lom(&second))
        .succeeded()
        .printed("0 added, 0 updated, 1 unchanged");
    desk.import(collection(&[&second.replace("Hot.", "Hotter.")]))
        .exited(1)
        .noted("description of record 1 was changed");
    desk.run(&["undo", "2"]).succeeded();
    assert_eq!(desk.out(&["export"]), before);
    desk.import(collection(&[&second.replace("Hot.", "Hotter.")]))
        .succeeded()
        .printed("1 updated");
    desk.run(&["merge", "1", "1"]).failed("named twice");
}

#[test]
fn variants_are_clustered_and_their_command_unifies_them() {
    let keywords = [
        "volcanoes",
        "volcanoes",
        "Volcano",
        "volcanos",
        "Key Stage 1",
        "Key Stage 2",
        "cat",
        "car",
    ];
    let people = [
        "Ada Fell",
        "Ada Fell",
        "Fell, Ada",
        "Northmoor \"College\"",
        "Northmoor Colege",
        "Bo",
        "Bo",
        "Bo",
    ];
    let record = |(id, (keyword, name)): (usize, (&str, &str))| {
        at(
            "general",
            &(at("title/string", &id.to_string()) + &at("keyword/string", keyword)),
        ) + &at("lifeCycle", &contribution("author", name))
    };
    let records: Vec<String> = keywords
        .into_iter()
        .zip(people)
        .enumerate()
        .map(record)
        .collect();
    let desk = Desk::with(&records.iter().map(String::as_str).collect::<Vec<_>>());
    for field in ["keyword", "contributor"] {
        let listing = desk.out(&["facet", field, "--variants"]);
        desk.script(
            &listing
                .lines()
                .filter(|line| line.starts_with("  set "))
                .collect::<Vec<_>>()
                .join("\n"),
        )
        .succeeded();
        desk.run(&["facet", field, "--variants"])
            .noted("is spelt in more than one way");
    }
    assert_eq!(
        desk.rows(&["facet", "keyword"]),
        [
            "volcanoes,4",
            "Key Stage 1,1",
            "Key Stage 2,1",
            "car,1",
            "cat,1"
        ]
    );
    assert_eq!(
        desk.rows(&["facet", "author"])
            .iter()
            .map(|row| row.rsplit(',').next().unwrap())
            .collect::<Vec<_>>(),
        ["3", "3", "2"]
    );
}

#[test]
fn variants_leave_short_codes_and_terms_alone_and_cross_line_breaks() {
    let desk = Desk::new();
    desk.import("title,rights\nA,Under CC BY-NC\nB,Under CC BY-ND\nC,Free to use\nD,Free to use\nE,\"Free\nto use!\"")
        .succeeded();
    desk.script(
        desk.out(&["facet", "rights", "--variants"])
            .lines()
            .last()
            .unwrap(),
    )
    .succeeded();
    assert_eq!(
        desk.rows(&["facet", "rights"]),
        ["Free to use,3", "Under CC BY-NC,1", "Under CC BY-ND,1"]
    );
    desk.run(&["facet", "rights", "--variants"])
        .noted("is spelt in more than one way");
    desk.run(&["facet", "context", "--variants"])
        .failed("fix --only terms");
    desk.run(&["facet", "age", "--variants"])
        .failed("every character counts");
}

#[test]
fn merging_warns_of_what_it_does_to_errors_and_to_what_is_public() {
    let record = |title: &str, identifier: &str, status: &str, date: &str| {
        let published = contribution("publisher", "Kelderby")
            .replace("</contribute>", &format!("{date}</contribute>"));
        at("general", title)
            + &at(
                "lifeCycle",
                &(term("status", "LOMv1.0", status) + &published),
            )
            + &at("metaMetadata/identifier/entry", identifier)
    };
    let title = "<title shelf=\"B4\"><string ink=\"red\">Lava</string></title>";
    let desk = Desk::with(&[
        &record(&at("title/string", "Lava"), "urn:x:1", "final", ""),
        &record(title, "urn:x:2", "draft", &at("date/dateTime", "2021")),
    ]);
    let outcome = desk
        .run(&["merge", "1", "2", "--profile", "mla"])
        .succeeded()
        .noted("warning: record 1: ");
    outcome
        .noted("record 2 is not public, but what it adds will be")
        .noted("left out: ink on title \"red\"");
    assert_eq!(
        desk.rows(&["find", "--columns", "publisher,date"]),
        ["Kelderby,2021"]
    );
    desk.run(&["export"]).printed("shelf=\"B4\"");
}

#[test]
fn both_sources_of_a_merged_record_belong_to_it_in_one_import() {
    let (first, second) = (
        resource("urn:x:1", "Lava", "", ""),
        resource("urn:x:2", "Lava", "Hot.", ""),
    );
    let desk = Desk::with(&[&first, &second]);
    desk.run(&["merge", "1", "2"]).succeeded();
    desk.import(collection(&[&first, &second.replace("Hot.", "Hotter.")]))
        .succeeded()
        .printed("0 added, 1 updated, 1 unchanged");
    assert_eq!(desk.column("identifier"), ["urn:x:1 | urn:x:2"]);
    desk.run(&["import", "in.xml"])
        .succeeded()
        .printed("0 added, 0 updated, 2 unchanged");
}
