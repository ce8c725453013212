//! The writers' accounts are true: they add up, and what they call kept comes back.

use std::collections::HashMap;

use proptest::prelude::*;
use serde_json::Value;

use crate::desk::{Desk, at, lom, term};
use crate::generated::{numbered, record, seeded};
use crate::profiles::{JORUM_RECORD, MLA_RECORD};

const FORMATS: [&str; 12] = [
    "lom",
    "lom --strict",
    "ims-1.1",
    "ims-1.1 --strict",
    "ims-1.2",
    "ims-1.2 --strict",
    "dc",
    "jsonld",
    "jsonld --lrmi 1.1",
    "turtle",
    "csv",
    "xlsx",
];

fn listing(desk: &Desk, command: &str) -> Vec<Value> {
    serde_json::from_str(
        &desk
            .script(&format!("{command} --format json"))
            .succeeded()
            .stdout,
    )
    .unwrap()
}

/// How often each element has each text. A term with only a source goes by that.
fn values(rows: &[Value]) -> HashMap<(String, String), usize> {
    let mut counts = HashMap::new();
    for row in rows.iter().filter(|row| row["element"].is_string()) {
        *counts
            .entry(
                ["element", "value"]
                    .map(|column| row[column].as_str().unwrap().to_owned())
                    .into(),
            )
            .or_default() += 1;
    }
    counts
}

fn assert_accounts_are_true(xml: &str) {
    const ALL: &str = "sql SELECT element, iif(value = '', source, value) AS value FROM fields";
    let desk = Desk::new();
    desk.import(xml).succeeded();
    let stored = values(&listing(&desk, ALL));
    for format in FORMATS {
        let report = listing(&desk, &format!("crosswalk {format}"));
        let sum = |column: &str| {
            report
                .iter()
                .filter(|row| row["element"].is_string())
                .map(|row| row[column].as_u64().unwrap() as usize)
                .sum::<usize>()
        };
        let altered = values(&listing(&desk, &format!("crosswalk {format} --details")));
        assert_eq!(
            sum("kept") + sum("approximated") + sum("lost"),
            stored.values().sum::<usize>(),
            "{format}"
        );
        assert_eq!(
            sum("approximated") + sum("lost"),
            altered.values().sum::<usize>(),
            "{format}"
        );

        let again = Desk::new();
        desk.script(&format!(
            "export --to {format} -o \"{}\"",
            again.path("export").display()
        ))
        .succeeded();
        again.run(&["import", "export"]);
        let returned = if again.path("catalogue.db").exists() {
            values(&listing(&again, ALL))
        } else {
            HashMap::new()
        };
        let kept = stored
            .iter()
            .filter(|(value, count)| **count > altered.get(value).copied().unwrap_or(0));
        let missing: Vec<_> = kept
            .filter(|(value, _)| !returned.contains_key(value))
            .collect();
        assert!(missing.is_empty(), "{format} did not keep {missing:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(3) })]

    #[test]
    fn the_accounts_of_generated_records_are_true(records in prop::collection::vec(record(), 25)) {
        assert_accounts_are_true(&numbered(&format!("<records>{}</records>", records.concat())).0);
    }
}

#[test]
fn the_accounts_of_ordinary_records_are_true() {
    assert_accounts_are_true(&format!("<records>{JORUM_RECORD}{MLA_RECORD}</records>"));
    assert_accounts_are_true(&Desk::with_samples().out(&["export"]));
}

#[test]
fn the_ims_bindings_have_their_own_spellings() {
    let educational =
        term("difficulty", "LOMv1.0", "easy") + &at("typicalLearningTime/duration", "PT1H20M");
    let desk = Desk::with(&[
        &(at("educational", &educational) + &term("relation/kind", "LOMv1.0", "ispartof"))
    ]);
    let shown = |format: &str| {
        desk.out(&["show", "1", "--as", format])
            .lines()
            .map(str::trim)
            .collect::<String>()
    };
    for part in [
        "<difficulty>1</difficulty>",
        "<datetime>0000-00-00T01:20:00</datetime>",
        "<kind><langstring>IsPartOf</langstring>",
    ] {
        assert!(shown("ims-1.1").contains(part), "{part}");
    }
    assert!(
        shown("ims-1.2")
            .contains("<value><langstring xml:lang=\"x-none\">easy</langstring></value>")
    );
}

#[test]
fn strictness_repairs_or_leaves_out_and_reports_each_case() {
    let desk = Desk::new();
    desk.import(lom(&(at("general", &at("title/string", "One").repeat(2))
        + &at("lifeCycle/contribute/date/dateTime", "Spring")
        + &at("technical/size", "2 MB"))));
    let outcome = desk
        .run(&["export", "--strict"])
        .succeeded()
        .printed("<size>2000000</size>")
        .printed("<string>Spring</string>");
    outcome
        .noted("left out: record 1, title \"One\": only one is allowed")
        .noted("repaired: record 1, size \"2 MB\"")
        .noted("repaired: record 1, date");
    desk.run(&["export", "--strict", "--to", "jsonld"])
        .failed("--strict is for the formats that have schemas");
}

#[test]
fn dublin_core_and_dcmi_terms_are_read() {
    let desk = Desk::new();
    desk.import(
        r#"<metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:t="http://purl.org/dc/terms/"><dc:title xml:lang="en">Lava</dc:title>
        <dc:creator>Fell, Ada</dc:creator><t:issued>2020</t:issued><t:abstract>Hot.</t:abstract><t:isPartOf>urn:x:rocks</t:isPartOf>
        <dc:identifier>https://fell.example/lava</dc:identifier><t:provenance>A gift</t:provenance></metadata>"#,
    )
    .succeeded();
    let columns = "title,author,date,description,relation,location";
    assert_eq!(
        desk.rows(&["find", "--columns", columns]),
        ["Lava,\"Fell, Ada\",2020,Hot.,\"ispartof, urn:x:rocks\",https://fell.example/lava"]
    );
    desk.run(&["show", "1"]).printed("A gift");
    desk.run(&["show", "1", "--as", "dc"])
        .printed("<dc:title xml:lang=\"en\">Lava</dc:title>")
        .printed("<dc:creator>Fell, Ada</dc:creator>");
}
