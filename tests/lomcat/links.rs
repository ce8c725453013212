//! `links`, against servers of the test's own.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use crate::desk::{Desk, Outcome, at};
use crate::mock::{Mock, response};

/// A record for each path, and one more whose location is no web address.
pub(crate) fn desk_for(mock: &Mock, paths: &[&str]) -> Desk {
    let mut records = Vec::new();
    for path in paths {
        records.push(at("technical/location", &format!("{}/{path}", mock.url)));
    }
    records.push(at("technical/location", "Shelf 4"));

    Desk::with(&records.iter().map(String::as_str).collect::<Vec<_>>())
}

/// Runs `links` with these variables of the network's, and lists what it finds as CSV.
pub(crate) fn check(desk: &Desk, variables: &[(&str, &str)], flags: &[&str]) -> Outcome {
    desk.run_on_network(variables, &[&["links", "--format", "csv"], flags].concat())
}

/// The result of each link in a listing.
pub(crate) fn results(outcome: &Outcome) -> Vec<String> {
    csv::Reader::from_reader(outcome.stdout.as_bytes())
        .records()
        .map(|row| row.unwrap()[2].to_owned())
        .collect()
}

fn visit(desk: &Desk) -> Vec<String> {
    results(&check(desk, &[], &["--allow-private"]))
}

#[test]
fn each_answer_is_told_apart() {
    let mock = Mock::new(|request, _| match request.split_once(" /").unwrap() {
        ("HEAD", "no-head") => response(405, "", ""),
        (_, "old") => response(301, "Location: /fine\r\n", ""),
        (_, "away") => response(302, "Location: /fine\r\n", ""),
        (_, "loop") => response(302, "Location: /loop\r\n", ""),
        (_, path) => response(path.parse().unwrap_or(200), "Retry-After: 5\r\n", ""),
    });
    let cases = [
        ("fine", "ok"),
        ("no-head", "ok"),
        ("away", "ok"),
        ("a^b/[1]/x?y={1}|`é#top", "ok"),
        ("old", "moved"),
        ("403", "unsure"),
        ("429", "unsure"),
        ("503", "unsure"),
        ("loop", "failed"),
        ("404", "failed"),
        ("500", "failed"),
    ];

    let found = visit(&desk_for(&mock, &cases.map(|(path, _)| path)));
    assert_eq!(found.len(), cases.len());
    for ((path, expected), result) in cases.into_iter().zip(found) {
        assert_eq!(result, expected, "{path}");
    }
    assert!(!mock.requests().contains(&"GET /fine".to_owned()));
}

#[test]
fn a_silent_server_has_failed() {
    let mock = Mock::new(|_, _| {
        thread::sleep(Duration::from_secs(60));
        Vec::new()
    });

    check(
        &desk_for(&mock, &["a"]),
        &[],
        &["--allow-private", "--timeout", "1"],
    )
    .exited(1)
    .printed("failed,no answer in time");
}

#[test]
fn only_a_second_failure_running_is_lasting() {
    let mock = Mock::new(|request, earlier| match request {
        _ if request.ends_with("/gone") || earlier == 0 => response(404, "", ""),
        _ => response(200, "", ""),
    });
    let desk = desk_for(&mock, &["gone", "flaky"]);

    assert_eq!(visit(&desk), ["failed", "failed"]);
    assert!(desk.ids("weak:broken-link").is_empty());
    assert_eq!(visit(&desk), ["broken", "ok"]);
    assert_eq!(desk.ids("weak:broken-link"), [1]);
    desk.run(&["quality"]).printed("find weak:broken-link");
}

#[test]
fn stored_results_are_listed_without_a_visit() {
    let mock =
        Mock::new(|request, _| response(if request.ends_with('a') { 200 } else { 404 }, "", ""));
    let desk = desk_for(&mock, &["a", "b"]);
    visit(&desk);
    let requests = mock.requests();

    desk.run(&["links", "--stored"])
        .exited(1)
        .printed("404 Not Found")
        .noted("1 failed and 1 ok");
    assert_eq!(mock.requests(), requests);
}

#[test]
fn a_server_that_insists_on_a_cookie_is_given_it_back() {
    let mock = Mock::with_heads(|head| match head.header("cookie") {
        Some("seen=1") => response(200, "", ""),
        _ => {
            let (_, path) = head.request.split_once(" /").unwrap();
            let headers = format!("Set-Cookie: seen=1; Path=/; HttpOnly\r\nLocation: /{path}\r\n");
            response(path.parse().unwrap(), &headers, "")
        }
    });

    assert_eq!(visit(&desk_for(&mock, &["301", "302"])), ["ok", "ok"]);
}

#[test]
fn a_private_address_is_not_visited_unless_that_is_allowed() {
    let mock = Mock::new(|_, _| response(200, "", ""));
    let desk = desk_for(&mock, &["a"]);

    assert_eq!(results(&check(&desk, &[], &[])), ["skipped"]);
    assert!(mock.requests().is_empty());
    assert_eq!(visit(&desk), ["ok"]);
}

#[test]
fn skipping_an_address_keeps_what_is_known_of_it() {
    let mock = Mock::new(|_, _| response(200, "", ""));
    let desk = desk_for(&mock, &["a"]);
    visit(&desk);

    assert_eq!(results(&check(&desk, &[], &[])), ["skipped"]);
    assert_eq!(results(&check(&desk, &[], &["--stored"])), ["ok"]);
}

#[test]
fn a_host_gets_at_most_two_requests_at_a_time() {
    let at_once = AtomicUsize::new(0);
    let most = Arc::new(AtomicUsize::new(0));
    let most_seen = most.clone();
    let mock = Mock::new(move |_, _| {
        let now = at_once.fetch_add(1, Ordering::SeqCst) + 1;
        most_seen.fetch_max(now, Ordering::SeqCst);
        thread::sleep(Duration::from_millis(50));
        at_once.fetch_sub(1, Ordering::SeqCst);
        response(200, "", "")
    });

    let desk = desk_for(&mock, &["a", "b", "c", "d", "e", "f"]);
    assert_eq!(visit(&desk), ["ok"; 6]);
    assert!(most.load(Ordering::SeqCst) <= 2);
}
