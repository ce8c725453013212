//! `harvest`, from another lomcat and from servers of the test's own that misbehave.

use std::io::Write;

use crate::desk::{Desk, lom, titled};
use crate::mock::{Mock, response};
use crate::served::{Served, numbered_catalogue};

fn envelope(content: &str) -> String {
    format!(
        "<OAI-PMH xmlns=\"http://www.openarchives.org/OAI/2.0/\"><responseDate>2020-05-06T07:08:09Z</responseDate><request/>{content}</OAI-PMH>"
    )
}

fn page(titles: &[&str], token: &str) -> String {
    let record = |title: &&str| {
        format!(
            "<record><header><identifier>oai:x:{}</identifier></header><metadata>{}</metadata></record>\n",
            &title[..1],
            lom(&titled(title))
        )
    };
    envelope(&format!(
        "<ListRecords>{}<resumptionToken>{token}</resumptionToken></ListRecords>",
        titles.iter().map(record).collect::<String>()
    ))
}

fn ok(body: impl AsRef<[u8]>) -> Vec<u8> {
    response(200, "", body)
}

/// `list` answers ListRecords. It is given the token, or else nothing.
fn provider(list: impl Fn(&str, usize) -> Vec<u8> + Send + Sync + 'static) -> Mock {
    Mock::new(
        move |request, earlier| {
            match request.split_once("verb=").unwrap().1 {
        _ if request.contains("/old") => {
            response(302, &format!("Location: /oai?{}\r\n", request.split_once('?').unwrap().1), "")
        }
        "Identify" => ok(envelope("<Identify><granularity>YYYY-MM-DD</granularity></Identify>")),
        "ListMetadataFormats" => ok(envelope(
            &["oai_dc", "oai_lom"]
                .map(|prefix| format!("<metadataFormat><metadataPrefix>{prefix}</metadataPrefix></metadataFormat>"))
                .concat(),
        )),
        rest => list(rest.split_once("resumptionToken=").map_or("", |(_, token)| token), earlier),
    }
        },
    )
}

#[test]
fn another_lomcat_gives_everything_and_then_only_what_changed() {
    let (source, desk) = (numbered_catalogue(230), Desk::new());
    source
        .database()
        .execute("UPDATE record SET stamp = stamp - 100", [])
        .unwrap();
    let served = Served::new(&source);
    desk.run(&["harvest", &format!("{}/oai?verb=Identify", served.url)])
        .succeeded()
        .noted("as lom")
        .printed("230 added");
    assert_eq!(
        (desk.out(&["export"]), desk.rows(&["history"]).len()),
        (source.out(&["export"]), 1)
    );
    assert!(
        !desk
            .run(&["harvest"])
            .succeeded()
            .printed("0 added, 0 updated, 0 unchanged")
            .stderr
            .contains("Passed")
    );
    source
        .script("set id:1..3 keyword=theirs\ndelete id:4..5\nset id:6 status=draft\nnew title=Late")
        .succeeded();
    desk.script("set id:2,5 keyword=ours\ndelete id:3")
        .succeeded();
    let outcome = desk
        .run(&["harvest"])
        .exited(1)
        .printed("1 added, 1 updated, 1 unchanged, 0 refused, 2 deleted, 2 conflicts");
    outcome
        .noted("record 2 has changed both")
        .noted("record 5 was deleted there but edited here");
    assert_eq!(
        desk.rows(&["find", "id:1..7", "--columns", "id,keyword"]),
        ["1,theirs", "2,ours", "5,ours", "7,"]
    );
    desk.run(&["harvest", "--overwrite"]).succeeded();
    assert_eq!(
        desk.rows(&["find", "id:1..7", "--columns", "id,keyword"]),
        ["1,theirs", "2,theirs", "7,"]
    );
}

#[test]
fn an_undone_harvest_can_be_made_again() {
    let (mock, desk) = (provider(|_, _| ok(page(&["A"], ""))), Desk::new());
    desk.script(&format!("harvest {}/oai\nharvest\nundo\nharvest", mock.url))
        .succeeded();
    let lists: Vec<String> = mock
        .requests()
        .into_iter()
        .filter_map(|request| Some(request.split_once("ListRecords&")?.1.to_owned()))
        .collect();
    assert_eq!(
        lists,
        [
            "metadataPrefix=oai_lom",
            "metadataPrefix=oai_lom&from=2020-05-05",
            "metadataPrefix=oai_lom"
        ]
    );
    assert_eq!(desk.column("title"), ["A"]);
    desk.run(&["harvest", &format!("{}/oai", mock.url), "--forget"])
        .succeeded();
    desk.run(&["harvest"])
        .failed("no server has been harvested");
}

#[test]
fn passing_faults_are_ridden_out() {
    let mock = provider(|token, earlier| match (token, earlier) {
        ("", 0) => response(503, "Retry-After: 0\r\n", ""),
        ("", 1) => response(429, "Retry-After: Wed, 21 Oct 2015 07:28:00 GMT\r\n", ""),
        ("", _) => ok(page(&["A"], "a&amp;b")),
        ("a%26b", 0) => ok(&page(&["B"], "c")[..300]),
        ("a%26b", _) => {
            let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
            packed.write_all(page(&["B\u{1}"], "c").as_bytes()).unwrap();
            response(200, "Content-Encoding: gzip\r\n", packed.finish().unwrap())
        }
        ("c", 0) => {
            std::thread::sleep(std::time::Duration::from_secs(60));
            Vec::new()
        }
        ("c", 1) => ok(envelope("<error code=\"badResumptionToken\"/>")),
        _ => ok(page(&["C"], "")),
    });
    let desk = Desk::new();
    let outcome = desk
        .run(&["harvest", &format!("{}/old", mock.url), "--timeout", "2"])
        .succeeded()
        .printed("3 added, 0 updated, 2 unchanged");
    outcome
        .noted("503 Service Unavailable. Trying again in 0 s")
        .noted("broke off")
        .noted("no answer in time");
    assert_eq!(desk.column("title"), ["A", "B", "C"]);
}

#[test]
fn lasting_faults_end_the_harvest_with_their_cause() {
    type List = fn(&str, usize) -> Vec<u8>;
    let cases: [(List, i32, &str); 6] = [
        (
            |_, _| response(503, "Retry-After: 0\r\n", ""),
            2,
            "after 5 of 5 tries",
        ),
        (
            |_, _| response(503, "Retry-After: 90000\r\n", ""),
            2,
            "after 1 of 5 tries",
        ),
        (|_, _| response(403, "", ""), 2, "403 Forbidden"),
        (|_, _| ok("<html>Hello</html>"), 2, "is not OAI-PMH"),
        (
            |_, _| {
                ok(envelope(
                    "<error code='cannotDisseminateFormat'>No.</error>",
                ))
            },
            2,
            "answered cannotDisseminateFormat. No.",
        ),
        (
            |_, _| ok(page(&["A"], "again")),
            1,
            "repeats a resumption token",
        ),
    ];
    for (list, status, cause) in cases {
        let (mock, desk) = (provider(list), Desk::new());
        desk.run(&["harvest", &format!("{}/oai", mock.url)])
            .exited(status)
            .noted(cause);
        assert_eq!(desk.path("catalogue.db").exists(), status == 1);
    }
}

#[test]
fn one_bad_record_costs_only_itself() {
    let (mock, desk) = (
        provider(|token, _| {
            ok(if token.is_empty() {
                page(&["A", "B <i>", "C"], "t")
            } else {
                page(&["D"], "")
            })
        }),
        Desk::new(),
    );
    desk.run(&["harvest", &format!("{}/oai", mock.url)])
        .exited(1)
        .noted("page 1, line 2")
        .printed("1 refused");
    assert_eq!(desk.column("title"), ["A", "C", "D"]);
}

#[test]
fn a_servers_own_identifiers_keep_its_records_apart() {
    let twin = |title: &str, token: &str| {
        page(&[title], token).replace(
            "<general>",
            "<general><identifier><entry>urn:x:1</entry></identifier>",
        )
    };
    let (mock, desk) = (
        provider(move |token, _| {
            ok(if token.is_empty() {
                twin("A", "t")
            } else {
                twin("B", "")
            })
        }),
        Desk::new(),
    );
    desk.run(&["harvest", &format!("{}/oai", mock.url)])
        .succeeded()
        .printed("2 added")
        .noted("shares the identifier");
}

#[test]
fn a_killed_harvest_resumes_and_holds_no_lock_while_it_waits() {
    let (sender, waiting) = std::sync::mpsc::channel();
    let mock = provider(move |token, earlier| match (token, earlier) {
        ("", _) => ok(page(&["A"], "t")),
        (_, 0) => {
            sender.send(()).unwrap();
            response(503, "Retry-After: 600\r\n", "")
        }
        _ => ok(page(&["B"], "")),
    });
    let desk = Desk::new();
    let mut child = desk
        .command(&["harvest", &format!("{}/oai", mock.url)])
        .stderr(std::process::Stdio::null())
        .spawn()
        .unwrap();
    waiting.recv().unwrap();
    desk.run(&["set", "id:1", "keyword=ours"]).succeeded();
    child.kill().and_then(|()| child.wait()).unwrap();
    desk.run(&["harvest"])
        .succeeded()
        .noted("from where it stopped")
        .printed("1 added, 0 updated, 0 unchanged");
}

#[test]
fn a_merged_record_is_still_each_of_the_servers_records() {
    let mock = provider(|_, earlier| {
        ok(page(
            &[
                "Ash",
                if earlier == 0 {
                    "Basalt"
                } else {
                    "Black basalt"
                },
            ],
            "",
        ))
    });
    let desk = Desk::new();
    desk.run(&["harvest", &mock.url]).succeeded();
    desk.script("merge 1 2\nset id:1 keyword=ours").succeeded();
    desk.run(&["harvest", "--overwrite"])
        .succeeded()
        .printed("0 added, 1 updated, 1 unchanged");
    desk.run(&["harvest", "--full"])
        .succeeded()
        .printed("0 added, 0 updated, 2 unchanged");
}
