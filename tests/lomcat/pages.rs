//! The public's pages, and the server that gives them.

use std::io::{Read, Write};
use std::net::TcpStream;

use regex::Regex;

use crate::desk::Desk;
use crate::served::{Served, numbered_catalogue, small_catalogue};

/// The status that a request gets when it is sent just as it is written.
fn raw_status(served: &Served, request: &str) -> String {
    let mut stream = TcpStream::connect(served.url.trim_start_matches("http://")).unwrap();
    // The server may answer before it has read everything.
    stream.write_all(request.as_bytes()).ok();

    let mut start = [0; "HTTP/1.1 200".len()];
    stream.read_exact(&mut start).unwrap();
    String::from_utf8_lossy(&start["HTTP/1.1 ".len()..]).into_owned()
}

#[test]
fn markup_in_a_title_stays_text() {
    let desk = small_catalogue();
    let page = Served::new(&desk).page("/record/1");

    assert!(
        page.contains(">Lava &#60;/script&#62;&#60;b&#62;</h1>"),
        "{page}"
    );
    assert!(!page.contains("<b>"));

    let (_, rest) = page.split_once("ld+json\">").unwrap();
    let (json, _) = rest.split_once("</script>").unwrap();
    let embedded: serde_json::Value = serde_json::from_str(json).unwrap();
    assert_eq!(embedded["name"], "Lava </script><b>");
}

#[test]
fn markup_in_a_search_stays_text() {
    let desk = small_catalogue();
    let (_, page) = Served::new(&desk).get("/search?q=%22%3E%3Cb%3E");

    assert!(page.contains("value=\"&#34;&#62;&#60;b&#62;\""), "{page}");
    assert!(!page.contains("<b>"));
}

#[test]
fn only_web_addresses_are_links() {
    let desk = small_catalogue();
    let page = Served::new(&desk).page("/record/1");

    assert!(
        page.contains("href=\"https://a.example/?a=1&#38;b=%22\""),
        "{page}"
    );
    assert!(page.contains("javascript:alert(1)"));
    assert!(!page.contains("href=\"javascript"));
}

#[test]
fn a_condition_that_cannot_be_followed_is_taken_as_words_without_the_shells_advice() {
    let desk = small_catalogue();
    let served = Served::new(&desk);

    assert_eq!(served.hits("titel:lava"), [1]);

    let page = served.page("/search?q=under:a%60b");
    assert!(page.contains("there is no scheme &#34;a`b&#34;"), "{page}");
    assert!(!page.contains("browse"), "{page}");
}

#[test]
fn each_link_that_narrows_finds_as_many_as_it_says() {
    let desk = Desk::with_samples();
    let served = Served::new(&desk);
    let link = Regex::new(r#"href="http://[^/]*([^"]+)">[^<]*</a> <span class="soft">(\d+)"#);
    let link = link.unwrap();

    for path in ["/", "/type/exercise", "/search?q=roman+OR+volcano*"] {
        let page = served.page(path);
        assert!(link.captures_iter(&page).count() > 5, "{path}");

        for found in link.captures_iter(&page) {
            let (_, [target, count]) = found.extract();
            let target = target.replace("&#38;", "&");
            let total = format!(">{count} resource");
            assert!(served.page(&target).contains(&total), "{target}");
        }
    }
}

#[test]
fn hits_come_in_pages() {
    let desk = numbered_catalogue(45);
    let served = Served::new(&desk);
    let first = Vec::from_iter(1..=20);
    let last = Vec::from_iter(41..=45);

    assert_eq!(served.hits("text"), first);
    assert_eq!(served.hits("text&page=3"), last);
    assert_eq!(served.hits("text&page=4000000000"), last);
    assert_eq!(served.hits("text&page=x"), first);
}

#[test]
fn the_sitemap_lists_every_record() {
    let desk = numbered_catalogue(45);
    let sitemap = Served::new(&desk).page("/sitemap.xml");

    assert_eq!(sitemap.matches("<url>").count(), 45);
    assert!(sitemap.contains("/record/45</loc>"));
}

#[test]
fn what_is_too_large_or_no_route_is_refused() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    let long_search = "a+".repeat(600);
    let long = "a".repeat(66_000);

    for (request, status) in [
        ("GET /../catalogue.db HTTP/1.1\r\n\r\n", "404"),
        ("DELETE /record/1 HTTP/1.1\r\n\r\n", "405"),
        (
            &format!("GET /search?q={long_search} HTTP/1.1\r\n\r\n"),
            "400",
        ),
        (&format!("GET / HTTP/1.1\r\nX: {long}"), "431"),
        (
            &format!("POST /oai HTTP/1.1\r\nContent-Length: 66000\r\n\r\n{long}"),
            "413",
        ),
        ("POST /oai HTTP/1.1\r\nContent-Length: 9\r\n\r\nverb", "408"),
    ] {
        assert_eq!(raw_status(&served, request), status);
    }
}

#[test]
fn a_busy_catalogue_asks_the_visitor_to_come_back() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    let writer = desk.database();
    writer.execute_batch("BEGIN EXCLUSIVE").unwrap();

    let url = format!("{}/oai?verb=Identify", served.url);
    let response = Served::agent().get(url).call().unwrap();
    assert_eq!(response.status(), 503);
    assert!(response.headers().contains_key("retry-after"));

    drop(writer);
    assert_eq!(served.status("/"), 200);
}

#[cfg(unix)]
#[test]
fn ctrl_c_stops_it_cleanly_and_it_has_written_nothing() {
    let desk = small_catalogue();
    let before = desk.catalogue_bytes();
    let mut served = Served::new(&desk);
    for path in [
        "/",
        "/search?q=lava",
        "/record/1",
        "/sitemap.xml",
        "/oai?verb=ListSets",
        "/oai?verb=ListRecords&metadataPrefix=lom",
    ] {
        served.page(path);
    }

    crate::desk::interrupt(&served.child);
    assert!(served.child.wait().unwrap().success());
    assert!(desk.catalogue_bytes() == before);
}
