//! `serve` and `harvest` beside other people's programs.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use proptest::prelude::*;
use proptest::strategy::ValueTree;

use super::{imported_corpus, python, schema_faults};
use crate::desk::{Desk, files_in};
use crate::generated::{numbered, record, seeded};
use crate::oai::{ERRORS, first_identifier};
use crate::served::Served;

#[test]
#[ignore = "needs the corpus and Sickle"]
fn sickle_harvests_every_public_record() {
    let desk = imported_corpus();
    // The corpus has drafts in English and in Portuguese.
    let public = desk
        .sql(
            "SELECT id FROM records WHERE status IS NULL \
             OR NOT (status LIKE '%draft' OR status = 'Rascunho')",
        )
        .len();
    assert!(public < desk.ids("").len());
    let served = Served::new(&desk);
    let counts = python(
        include_str!("python/sickle_client.py"),
        &[Path::new(&format!("{}/oai", served.url))],
    );
    assert_eq!(counts.trim(), format!("{public} {public} {public}"));
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn every_response_is_valid_whatever_the_records_hold() {
    let desk = imported_corpus();
    let records = prop::collection::vec(record(), 200)
        .new_tree(&mut proptest::test_runner::TestRunner::new(seeded(1)))
        .unwrap()
        .current();
    let known_but_wrong =
        crate::desk::lom("<dc:title xmlns:dc=\"http://purl.org/dc/elements/1.1/\"><b/></dc:title>");
    desk.import(
        numbered(&format!(
            "<records>{}{known_but_wrong}</records>",
            records.concat()
        ))
        .0,
    )
    .succeeded();
    desk.script("delete id:5..9\nconfig show-contacts yes")
        .succeeded();
    let served = Served::new(&desk);
    let identifier = first_identifier(&served);
    let singles = [
        "verb=Identify",
        "verb=ListMetadataFormats",
        "verb=GetRecord&identifier=ID&metadataPrefix=lom",
    ];
    let mut responses: Vec<String> = ERRORS
        .map(|(query, _)| query)
        .iter()
        .chain(&singles)
        .map(|query| served.oai(&query.replace("ID", &identifier)))
        .collect();
    for (verb, query) in [
        ("ListSets", ""),
        ("ListIdentifiers", "metadataPrefix=lom&set=subject"),
        ("ListRecords", "metadataPrefix=lom"),
        ("ListRecords", "metadataPrefix=oai_dc"),
    ] {
        responses.extend(served.list(verb, query));
    }
    assert!(responses.len() > 100);
    responses
        .iter()
        .enumerate()
        .for_each(|(number, response)| desk.write(format!("responses/{number}.xml"), response));
    assert_eq!(
        schema_faults("oai-pmh/all.xsd", &files_in(&desk.path("responses"))),
        None
    );
}

#[test]
#[ignore = "needs pyoai"]
fn pyoai_gives_everything_and_then_only_what_changed() {
    let desk = Desk::new();
    let mut records: Vec<(u32, String, String)> = (0..30)
        .map(|number| {
            (
                number,
                format!("No. {number}"),
                "2020-01-01T00:00:00".to_owned(),
            )
        })
        .collect();
    desk.write("records.json", serde_json::to_string(&records).unwrap());
    let mut provider = Command::new("python3");
    provider
        .args(["-c", include_str!("python/pyoai_provider.py")])
        .arg(desk.path("records.json"));
    let mut child = provider
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let port = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .next()
        .unwrap()
        .unwrap();
    let provider = Served::by(child, format!("http://127.0.0.1:{port}/"));
    desk.run(&["harvest", &provider.url])
        .succeeded()
        .printed("30 added");
    desk.run(&["harvest"])
        .succeeded()
        .printed("0 added, 0 updated, 0 unchanged");
    let now = jiff::Timestamp::now().strftime("%FT%T").to_string();
    records.splice(
        3..5,
        [
            (3, "Renamed".to_owned(), now.clone()),
            (4, String::new(), now.clone()),
            (99, "New".to_owned(), now),
        ],
    );
    desk.write("records.json", serde_json::to_string(&records).unwrap());
    desk.run(&["harvest"])
        .succeeded()
        .printed("1 added, 1 updated, 0 unchanged, 0 refused, 1 deleted");
}
