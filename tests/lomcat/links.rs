//! `links`, against a server of the test's own.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use crate::desk::{Desk, at};
use crate::mock::{Mock, response};

fn desk_for(mock: &Mock, paths: &[&str]) -> Desk {
    let records: Vec<String> = paths
        .iter()
        .map(|path| at("technical/location", &format!("{}/{path}", mock.url)))
        .collect();
    Desk::with(
        &records
            .iter()
            .map(String::as_str)
            .chain([&*at("technical/location", "Shelf 4")])
            .collect::<Vec<_>>(),
    )
}

fn results(desk: &Desk, flags: &[&str]) -> Vec<String> {
    let listing = desk
        .run(&[&["links", "--format", "csv"], flags].concat())
        .stdout;
    listing
        .lines()
        .skip(1)
        .map(|row| row.split(',').nth(2).unwrap().to_owned())
        .collect()
}

#[test]
fn each_answer_is_told_apart_and_a_second_failure_is_lasting() {
    let mock = Mock::new(|request, earlier| match request.split_once(" /").unwrap() {
        ("HEAD", "no-head") => response(405, "", ""),
        (_, "old") => response(301, "Location: /fine\r\n", ""),
        (_, "loop") => response(302, "Location: /loop\r\n", ""),
        (_, "shy") => response(403, "", ""),
        (_, "gone") => response(404, "", ""),
        (_, "flaky") if earlier == 0 => response(500, "", ""),
        (_, "slow") if earlier == 0 => {
            std::thread::sleep(Duration::from_secs(60));
            Vec::new()
        }
        _ => response(200, "", ""),
    });
    let desk = desk_for(
        &mock,
        &[
            "fine", "no-head", "old", "loop", "shy", "gone", "flaky", "slow",
        ],
    );
    let flags = ["--allow-private", "--timeout", "2"];
    assert_eq!(
        results(&desk, &flags),
        [
            "ok", "ok", "moved", "failed", "unsure", "failed", "failed", "failed"
        ]
    );
    assert!(desk.ids("weak:broken-link").is_empty());
    assert_eq!(
        results(&desk, &flags),
        [
            "ok", "ok", "moved", "broken", "unsure", "broken", "ok", "ok"
        ]
    );
    let requests = mock.requests();
    assert!(!requests.contains(&"GET /fine".to_owned()));
    desk.run(&["links", "--stored"])
        .exited(1)
        .printed("404 Not Found")
        .noted("2 broken, 1 moved, 4 ok and 1 unsure");
    desk.run(&["quality"]).printed("find weak:broken-link");
    assert_eq!(
        (desk.ids("weak:broken-link"), mock.requests()),
        (vec![4, 6], requests)
    );
}

#[test]
fn a_private_address_is_not_visited_unless_that_is_allowed() {
    let mock = Mock::new(|_, _| response(200, "", ""));
    let desk = desk_for(&mock, &["a"]);
    assert_eq!(results(&desk, &[]), ["skipped"]);
    assert!(mock.requests().is_empty());
    assert_eq!(
        [&["--allow-private"][..], &[], &["--stored"]].map(|flags| results(&desk, flags)),
        [["ok"], ["skipped"], ["ok"]]
    );
}

#[test]
fn a_host_gets_at_most_two_requests_at_a_time() {
    let counts = Arc::new([AtomicUsize::new(0), AtomicUsize::new(0)]);
    let shared = counts.clone();
    let mock = Mock::new(move |_, _| {
        shared[1].fetch_max(
            shared[0].fetch_add(1, Ordering::SeqCst) + 1,
            Ordering::SeqCst,
        );
        std::thread::sleep(Duration::from_millis(50));
        shared[0].fetch_sub(1, Ordering::SeqCst);
        response(200, "", "")
    });
    assert_eq!(
        results(
            &desk_for(&mock, &["a", "b", "c", "d", "e", "f"]),
            &["--allow-private"]
        ),
        ["ok"; 6]
    );
    assert!(counts[1].load(Ordering::SeqCst) <= 2);
}
