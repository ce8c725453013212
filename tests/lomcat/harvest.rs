//! `harvest`, from another lomcat and from servers of the test's own that misbehave.

use std::io::Write;
use std::process::Stdio;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::desk::{Desk, Outcome, lom, titled};
use crate::mock::{Mock, response};
use crate::served::{Served, numbered_catalogue};

fn envelope(content: &str) -> String {
    format!(
        "<OAI-PMH xmlns=\"http://www.openarchives.org/OAI/2.0/\">\
         <responseDate>2020-05-06T07:08:09Z</responseDate><request/>{content}</OAI-PMH>"
    )
}

/// A record is identified by the first letter of its title.
pub(crate) fn page(titles: &[&str], token: &str) -> String {
    let mut records = String::new();
    for title in titles {
        records += &format!(
            "<record><header><identifier>oai:x:{}</identifier></header>\
             <metadata>{}</metadata></record>\n",
            &title[..1],
            lom(&titled(title))
        );
    }
    envelope(&format!(
        "<ListRecords>{records}<resumptionToken>{token}</resumptionToken></ListRecords>"
    ))
}

pub(crate) fn ok(body: impl AsRef<[u8]>) -> Vec<u8> {
    response(200, "", body)
}

/// The answer to any request but ListRecords. `deletions` is how the server keeps those.
pub(crate) fn answer(request: &str, deletions: &str) -> Option<Vec<u8>> {
    let (_, query) = request.split_once('?').unwrap();
    if request.contains("/old") {
        return Some(response(302, &format!("Location: /oai?{query}\r\n"), ""));
    }

    let format = |prefix: &str| {
        format!("<metadataFormat><metadataPrefix>{prefix}</metadataPrefix></metadataFormat>")
    };
    let content = match query {
        "verb=Identify" => format!(
            "<Identify><deletedRecord>{deletions}</deletedRecord>\
             <granularity>YYYY-MM-DD</granularity></Identify>"
        ),
        "verb=ListMetadataFormats" => ["oai_dc", "diplom", "oai_lom"].map(format).concat(),
        _ => return None,
    };
    Some(ok(envelope(&content)))
}

/// `list` answers ListRecords. It is given the token or nothing, and how often that came before.
fn provider(list: impl Fn(&str, usize) -> Vec<u8> + Send + Sync + 'static) -> Mock {
    Mock::new(move |request, earlier| {
        let (_, token) = request.split_once("resumptionToken=").unwrap_or_default();
        answer(request, "persistent").unwrap_or_else(|| list(token, earlier))
    })
}

/// A server that keeps no deletions. `titles` is given the request, and how often it came before.
fn forgetful(titles: fn(&str, usize) -> &'static [&'static str]) -> Mock {
    Mock::new(move |request, earlier| {
        answer(request, "no").unwrap_or_else(|| ok(page(titles(request, earlier), "")))
    })
}

fn harvest(desk: &Desk, mock: &Mock, flags: &[&str]) -> Outcome {
    let url = format!("{}/oai", mock.url);
    desk.run_on_network(&[], &[&["harvest", &url], flags].concat())
}

/// The arguments of each ListRecords so far.
fn lists(mock: &Mock) -> Vec<String> {
    let requests = mock.requests().into_iter();
    requests
        .filter_map(|request| Some(request.split_once("ListRecords&")?.1.to_owned()))
        .collect()
}

/// A catalogue that is served, and another that has harvested it.
struct Mirror {
    source: Desk,
    desk: Desk,
    _served: Served,
}

impl Mirror {
    fn of(records: u32) -> Self {
        let source = numbered_catalogue(records);
        // Harvests overlap by a second, in which these records must not fall.
        source
            .database()
            .execute("UPDATE record SET stamp = stamp - 100", [])
            .unwrap();
        let served = Served::new(&source);

        let desk = Desk::new();
        desk.run(&["harvest", &format!("{}/oai?verb=Identify", served.url)])
            .succeeded()
            .noted("as lom")
            .printed(&format!("{records} added"));
        Self {
            source,
            desk,
            _served: served,
        }
    }

    fn keywords(&self) -> Vec<String> {
        self.desk.rows(&["find", "--columns", "id,keyword"])
    }
}

#[test]
fn every_page_of_another_lomcat_arrives_as_one_change() {
    let mirror = Mirror::of(230);

    assert_eq!(mirror.desk.out(&["export"]), mirror.source.out(&["export"]));
    assert_eq!(mirror.desk.rows(&["history"]).len(), 1);
}

#[test]
fn a_second_harvest_fetches_nothing_if_nothing_has_changed() {
    let mirror = Mirror::of(3);
    let outcome = mirror.desk.run(&["harvest"]).succeeded();

    assert_eq!(
        outcome.stdout,
        "0 added, 0 updated, 0 unchanged, 0 refused.\n"
    );
    assert_eq!(outcome.stderr.lines().count(), 1, "{}", outcome.stderr);
}

#[test]
fn additions_edits_deletions_and_withdrawals_are_followed() {
    let mirror = Mirror::of(4);
    let changes = "set id:1 keyword=theirs\ndelete id:2\nset id:3 status=draft\nnew title=Late";
    mirror.source.script(changes).succeeded();

    let outcome = mirror.desk.run(&["harvest"]).succeeded();
    outcome.printed("1 added, 1 updated, 0 unchanged, 0 refused, 2 deleted");
    assert_eq!(mirror.keywords(), ["1,theirs", "4,", "5,"]);
}

#[test]
fn a_record_that_was_deleted_here_stays_deleted() {
    let mirror = Mirror::of(2);
    mirror.source.script("set id:1 keyword=theirs").succeeded();
    mirror.desk.script("delete id:1").succeeded();

    let outcome = mirror.desk.run(&["harvest"]).succeeded();
    outcome.printed("0 added, 0 updated, 1 unchanged");
    assert_eq!(mirror.keywords(), ["2,"]);
}

/// Record 1 is edited on both sides, and record 2 is edited here and deleted there.
fn mirror_in_conflict() -> Mirror {
    let mirror = Mirror::of(2);
    let theirs = "set id:1 keyword=theirs\ndelete id:2";
    mirror.source.script(theirs).succeeded();
    mirror.desk.script("set id:1,2 keyword=ours").succeeded();
    mirror
}

#[test]
fn work_done_here_is_neither_replaced_nor_deleted() {
    let mirror = mirror_in_conflict();

    let outcome = mirror.desk.run(&["harvest"]).exited(1);
    outcome
        .printed("2 conflicts")
        .noted("record 1")
        .noted("record 2 was deleted there but edited here");
    assert_eq!(mirror.keywords(), ["1,ours", "2,ours"]);
}

#[test]
fn overwriting_settles_earlier_conflicts_for_the_server() {
    let mirror = mirror_in_conflict();
    mirror.desk.run(&["harvest"]).exited(1);

    mirror.desk.run(&["harvest", "--overwrite"]).succeeded();
    assert_eq!(mirror.keywords(), ["1,theirs"]);
}

#[test]
fn a_dry_run_shows_what_would_change_and_keeps_nothing() {
    let mirror = Mirror::of(1);
    mirror.source.script("set id:1 keyword=theirs").succeeded();
    let before = mirror.desk.catalogue_bytes();

    let outcome = mirror.desk.run(&["harvest", "--dry-run"]).succeeded();
    outcome.printed("1 updated").noted("theirs");
    assert!(mirror.desk.catalogue_bytes() == before);
}

#[test]
fn an_undone_harvest_can_be_made_again() {
    let mock = provider(|_, _| ok(page(&["A"], "")));
    let desk = Desk::new();
    desk.script(&format!("harvest {}/oai\nharvest\nundo\nharvest", mock.url))
        .succeeded();

    assert_eq!(
        lists(&mock),
        [
            "metadataPrefix=oai_lom",
            "metadataPrefix=oai_lom&from=2020-05-05",
            "metadataPrefix=oai_lom"
        ]
    );
    assert_eq!(desk.column("title"), ["A"]);
}

#[test]
fn a_forgotten_server_is_not_harvested_and_its_records_stay() {
    let mock = provider(|_, _| ok(page(&["A"], "")));
    let desk = Desk::new();
    harvest(&desk, &mock, &[]).succeeded();

    harvest(&desk, &mock, &["--forget"]).succeeded();
    harvest(&desk, &mock, &["--forget"]).failed("not remembered. `harvest --list`");
    desk.run(&["harvest"])
        .failed("no server has been harvested");
    assert_eq!(desk.column("title"), ["A"]);
}

#[test]
fn passing_faults_are_ridden_out() {
    let mock = provider(|token, earlier| match (token, earlier) {
        ("", 0) => response(503, "Retry-After: 0\r\n", ""),
        ("", 1) => response(429, "Retry-After: Wed, 21 Oct 2015 07:28:00 GMT\r\n", ""),
        ("", _) => ok(page(&["A"], "a&amp;b +")),
        ("a%26b%20%2B", 0) => ok(&page(&["B"], "c")[..300]),
        ("a%26b%20%2B", _) => {
            let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
            packed.write_all(page(&["B\u{1}"], "c").as_bytes()).unwrap();
            response(200, "Content-Encoding: gzip\r\n", packed.finish().unwrap())
        }
        ("c", 0) => {
            thread::sleep(Duration::from_secs(60));
            Vec::new()
        }
        ("c", 1) => ok(envelope("<error code=\"badResumptionToken\"/>")),
        _ => ok(page(&["C"], "")),
    });
    let desk = Desk::new();

    desk.run(&["harvest", &format!("{}/old", mock.url), "--timeout", "2"])
        .succeeded()
        .printed("3 added, 0 updated, 2 unchanged")
        .noted("503 Service Unavailable. Trying again in 0 s")
        .noted("broke off")
        .noted("no answer in time");
    assert_eq!(desk.column("title"), ["A", "B", "C"]);
}

#[test]
fn a_lasting_fault_ends_the_harvest_with_its_cause_and_leaves_no_catalogue() {
    let refusal = envelope("<error code='cannotDisseminateFormat'>No.</error>");
    for (answer, cause) in [
        (
            response(503, "Retry-After: 0\r\n", ""),
            "after 5 of 5 tries",
        ),
        (
            response(503, "Retry-After: 90000\r\n", ""),
            "after 1 of 5 tries",
        ),
        (response(403, "", ""), "403 Forbidden"),
        (ok("<html>Hello</html>"), "is not OAI-PMH"),
        (ok(refusal), "answered cannotDisseminateFormat. No."),
    ] {
        let desk = Desk::new();
        harvest(&desk, &provider(move |_, _| answer.clone()), &[]).failed(cause);
        assert!(!desk.path("catalogue.db").exists());
    }
}

#[test]
fn a_repeated_token_stops_the_harvest() {
    let mock = provider(|_, _| ok(page(&["A"], "again")));

    harvest(&Desk::new(), &mock, &[])
        .exited(1)
        .printed("1 added")
        .noted("repeats a resumption token");
}

#[test]
fn pages_that_bring_nothing_new_stop_the_harvest() {
    for later_titles in [&[][..], &["A"]] {
        let mock = provider(move |token, _| match token {
            "" => ok(page(&["A"], "t")),
            _ => ok(page(later_titles, &format!("{token}t"))),
        });

        harvest(&Desk::new(), &mock, &[])
            .exited(1)
            .printed("1 added")
            .noted("sent 50 pages running with nothing new");
        assert_eq!(lists(&mock).len(), 51);
    }
}

#[test]
fn a_long_gap_in_a_list_is_crossed_by_the_next_harvest() {
    let mock = provider(|token, _| match token.len() {
        0 => ok(page(&["A"], "t")),
        60 => ok(page(&["B"], "")),
        _ => ok(page(&[], &format!("{token}t"))),
    });
    let desk = Desk::new();

    harvest(&desk, &mock, &[]).exited(1);
    harvest(&desk, &mock, &[]).succeeded();
    assert_eq!(desk.column("title"), ["A", "B"]);
}

#[test]
fn a_comment_after_the_token_does_not_end_the_list() {
    let mock = provider(|token, _| match token {
        "" => ok(page(&["A"], "t").replace("</ListRecords>", "<!-- 0.2 s --></ListRecords>")),
        _ => ok(page(&["B"], "")),
    });

    harvest(&Desk::new(), &mock, &[])
        .succeeded()
        .printed("2 added");
}

#[test]
fn a_cookie_is_given_back_for_the_rest_of_the_harvest() {
    let mock = Mock::with_heads(|head| {
        if head.header("cookie") != Some("session=7") {
            let (_, target) = head.request.split_once(' ').unwrap();
            return response(
                302,
                &format!("Set-Cookie: session=7\r\nLocation: {target}\r\n"),
                "",
            );
        }
        answer(&head.request, "persistent").unwrap_or_else(|| ok(page(&["A"], "")))
    });

    harvest(&Desk::new(), &mock, &[])
        .succeeded()
        .printed("1 added");
    assert_eq!(lists(&mock).len(), 1);
}

#[test]
fn a_full_harvest_reports_the_records_that_have_vanished() {
    let mock = forgetful(|_, earlier| match earlier {
        0 => &["Ash", "Basalt", "Chalk", "Dolomite", "Emery"],
        _ => &["Basalt"],
    });
    let desk = Desk::new();
    harvest(&desk, &mock, &[]).succeeded();

    harvest(&desk, &mock, &["--full"])
        .succeeded()
        .noted("vanished: record 1, \"Ash\"")
        .noted("no longer lists 4 records")
        .noted("`delete id:1,3..5`");
    assert_eq!(desk.column("title").len(), 5);

    desk.run(&["delete", "id:1,3..5"]).succeeded();
    let outcome = harvest(&desk, &mock, &["--full"]).succeeded();
    assert!(!outcome.stderr.contains("vanished"), "{}", outcome.stderr);
    assert_eq!(desk.column("title"), ["Basalt"]);
}

#[test]
fn a_harvest_of_what_has_changed_takes_no_record_for_vanished() {
    let mock = forgetful(|request, _| {
        if request.contains("from=") {
            &["Chalk"]
        } else {
            &["Ash", "Basalt"]
        }
    });
    let desk = Desk::new();
    harvest(&desk, &mock, &[]).succeeded();

    let outcome = harvest(&desk, &mock, &[]).noted("`harvest --full` finds them");
    assert!(!outcome.stderr.contains("vanished"), "{}", outcome.stderr);
}

#[test]
fn the_records_of_another_set_have_not_vanished() {
    let mock = forgetful(|request, _| {
        if request.contains("set=a") {
            &["Ash"]
        } else {
            &["Basalt"]
        }
    });
    let desk = Desk::new();
    harvest(&desk, &mock, &["--set", "a"]).succeeded();

    let outcome = harvest(&desk, &mock, &["--set", "b", "--full"]).noted("Several of its sets");
    assert!(!outcome.stderr.contains("vanished"), "{}", outcome.stderr);
}

#[test]
fn one_bad_record_costs_only_itself() {
    let mock = provider(|token, _| match token {
        "" => ok(page(&["A", "B <i>", "C"], "t")),
        _ => ok(page(&["D"], "")),
    });
    let desk = Desk::new();

    harvest(&desk, &mock, &[])
        .exited(1)
        .noted("page 1, line 2")
        .printed("1 refused");
    assert_eq!(desk.column("title"), ["A", "C", "D"]);
}

#[test]
fn a_servers_own_identifiers_keep_its_records_apart() {
    let identified = "<general><identifier><entry>urn:x:1</entry></identifier>";
    let mock = provider(move |token, _| match token {
        "" => ok(page(&["A"], "t").replace("<general>", identified)),
        _ => ok(page(&["B"], "").replace("<general>", identified)),
    });

    harvest(&Desk::new(), &mock, &[])
        .succeeded()
        .printed("2 added")
        .noted("shares the identifier");
}

#[test]
fn a_killed_harvest_resumes_and_holds_no_lock_while_it_waits() {
    let (sender, waiting) = mpsc::channel();
    let mock = provider(move |token, earlier| match (token, earlier) {
        ("", _) => ok(page(&["A"], "t")),
        (_, 0) => {
            sender.send(()).unwrap();
            response(503, "Retry-After: 600\r\n", "")
        }
        _ => ok(page(&["B"], "")),
    });
    let desk = Desk::new();
    let mut command = desk.command(&["harvest", &format!("{}/oai", mock.url)]);
    let mut child = command.stderr(Stdio::null()).spawn().unwrap();

    waiting.recv().unwrap();
    desk.run(&["set", "id:1", "keyword=ours"]).succeeded();
    child.kill().unwrap();
    child.wait().unwrap();

    desk.run(&["harvest"])
        .succeeded()
        .noted("from where it stopped")
        .printed("1 added, 0 updated, 0 unchanged");
}

#[test]
fn a_merged_record_is_still_each_of_the_servers_records() {
    let mock = provider(|_, earlier| match earlier {
        0 => ok(page(&["Ash", "Basalt"], "")),
        _ => ok(page(&["Ash", "Black basalt"], "")),
    });
    let desk = Desk::new();
    harvest(&desk, &mock, &[]).succeeded();
    desk.script("merge 1 2\nset id:1 keyword=ours").succeeded();

    harvest(&desk, &mock, &["--overwrite"])
        .succeeded()
        .printed("0 added, 1 updated, 1 unchanged");
    harvest(&desk, &mock, &["--full"])
        .succeeded()
        .printed("0 added, 0 updated, 2 unchanged");
}

#[cfg(unix)]
mod at_a_terminal {
    use super::{Desk, Mock, harvest, ok, page, provider};
    use crate::terminal::Terminal;

    /// A harvest that waits at its question. Each of its two pages would alter a record.
    fn asking() -> (Desk, Mock, Terminal) {
        let mock = provider(|token, earlier| match (token, earlier) {
            ("", 0) => ok(page(&["Ash", "Basalt", "Chalk"], "")),
            ("", _) => ok(page(&["Ash cloud"], "t")),
            _ => ok(page(&["Black basalt", "Chalk"], "")),
        });
        let desk = Desk::new();
        harvest(&desk, &mock, &[]).succeeded();

        let mut terminal = Terminal::open(&desk, &["harvest", "--full"]);
        let preview = terminal.sees("Go ahead? [y/N]");
        assert!(preview.contains("cloud"), "{preview}");
        (desk, mock, terminal)
    }

    #[test]
    fn another_program_can_write_while_the_question_waits() {
        let (desk, _mock, mut terminal) = asking();
        desk.run(&["set", "id:3", "keyword=ours"]).succeeded();

        terminal
            .types("y\r")
            .sees("0 added, 2 updated, 1 unchanged");
        terminal.ends();
        assert_eq!(desk.column("title"), ["Ash cloud", "Black basalt", "Chalk"]);
        assert_eq!(desk.ids("keyword:ours"), [3]);
    }

    #[test]
    fn a_page_whose_records_have_changed_since_the_question_is_not_kept() {
        let (desk, _mock, mut terminal) = asking();
        desk.run(&["set", "id:1", "keyword=ours"]).succeeded();

        terminal.types("y\r").sees("changed since the preview");
        terminal.ends();
        assert_eq!(desk.column("title"), ["Ash", "Basalt", "Chalk"]);
    }

    #[test]
    fn saying_no_keeps_the_records_as_they_were() {
        let (desk, _mock, mut terminal) = asking();

        terminal.types("n\r").sees("nothing was changed");
        terminal.ends();
        assert_eq!(desk.column("title"), ["Ash", "Basalt", "Chalk"]);
    }
}
