//! The public's pages, and what they must not show.

use std::io::{Read, Write};
use std::net::TcpStream;

use crate::served::{Served, numbered_catalogue, small_catalogue};

const EVERYWHERE: [&str; 12] = [
    "/",
    "/search",
    "/search?q=lava",
    "/record/1",
    "/record/1/lom",
    "/record/1/dc",
    "/record/1/jsonld",
    "/sitemap.xml",
    "/oai?verb=ListSets",
    "/oai?verb=ListRecords&metadataPrefix=lom",
    "/oai?verb=ListRecords&metadataPrefix=oai_dc",
    "/search?q=has:publisher",
];

fn hits(served: &Served, query: &str) -> usize {
    served
        .page(&format!("/search?q={query}"))
        .matches("<li><h2>")
        .count()
}

#[test]
fn drafts_and_contact_details_appear_nowhere() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    for path in EVERYWHERE {
        let page = served.page(path).to_lowercase();
        assert!(
            ["secret", "hush", "960001", "record/3", "lomcat:3"]
                .iter()
                .all(|private| !page.contains(private)),
            "{path}: {page}"
        );
    }
    assert!(
        served.page("/").contains("2 learning resources")
            && served.page("/record/1/lom").contains("B4")
    );
    let queries = [
        "lava",
        "author:ada",
        "secret",
        "id:3",
        "NOT+wrens",
        "under:jacs/F",
        "author:hush",
        "publisher:hush2",
        "status:draft",
    ];
    assert_eq!(
        queries.map(|query| hits(&served, query)),
        [1, 1, 0, 0, 1, 1, 0, 0, 0]
    );
    assert_eq!(
        ["/record/3", "/record/3/lom", "/record/9"].map(|path| served.get(path).0),
        [404; 3]
    );
    assert!(
        !served
            .get("/search?q=under:secret-schema")
            .1
            .contains("Secret scheme")
    );
    assert_eq!(served.get("/search?q=fails:lom").0, 400);
    desk.script("config show-contacts yes\nset id:3 status=final")
        .succeeded();
    assert_eq!(
        ["author:hush", "secret"].map(|query| hits(&served, query)),
        [1, 1]
    );
    assert!(served.page("/record/1/lom").contains("TEL:01632960001"));
}

#[test]
fn text_stays_text_and_only_web_addresses_are_links() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    let page = served.page("/record/1");
    assert_eq!(
        (
            page.matches("</script>").count(),
            page.contains("<b>"),
            page.contains("href=\"javascript")
        ),
        (1, false, false)
    );
    assert!(
        page.contains("href=\"https://a.example/?a=1&#38;b=%22\""),
        "{page}"
    );
    let json = page
        .split_once("ld+json\">")
        .unwrap()
        .1
        .split_once("</script>")
        .unwrap()
        .0;
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(json).unwrap()["name"],
        "Lava </script><b>"
    );
    assert!(!served.get("/search?q=%22%3E%3Cb%3E").1.contains("<b>"));
}

#[test]
fn each_link_that_narrows_finds_as_many_as_it_says() {
    let desk = crate::desk::Desk::with_samples();
    let served = Served::new(&desk);
    let link =
        regex::Regex::new(r#"href="[^"]*(/search\?q=[^"]+)">[^<]*</a> <span class="soft">(\d+)"#)
            .unwrap();
    for path in ["/", "/search", "/search?q=roman+OR+volcano*"] {
        let page = served.page(path);
        assert!(link.captures_iter(&page).count() > 5, "{path}");
        for (_, [target, count]) in link.captures_iter(&page).map(|found| found.extract()) {
            assert!(
                served
                    .page(target)
                    .contains(&format!("<h1>{count} resource")),
                "{target}"
            );
        }
    }
}

#[test]
fn hits_come_in_pages() {
    let desk = numbered_catalogue(45);
    let served = Served::new(&desk);
    assert_eq!(
        ["text", "text&page=3", "text&page=4000000000", "text&page=x"]
            .map(|query| hits(&served, query)),
        [20, 5, 5, 20]
    );
    assert_eq!(served.page("/sitemap.xml").matches("<url>").count(), 45);
}

#[test]
fn what_is_too_large_or_no_route_is_refused() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    let status = |request: String| {
        let mut stream = TcpStream::connect(served.url.trim_start_matches("http://")).unwrap();
        stream.write_all(request.as_bytes()).ok();
        let mut start = [0; 12];
        stream.read_exact(&mut start).unwrap();
        String::from_utf8_lossy(&start[9..]).into_owned()
    };
    let requests = [
        "GET /../catalogue.db HTTP/1.1\r\n\r\n".to_owned(),
        "DELETE /record/1 HTTP/1.1\r\n\r\n".to_owned(),
        format!("GET /search?q={} HTTP/1.1\r\n\r\n", "a+".repeat(600)),
        format!("GET / HTTP/1.1\r\nX: {}", "a".repeat(66_000)),
        format!(
            "POST /oai HTTP/1.1\r\nContent-Length: 66000\r\n\r\n{}",
            "a".repeat(66_000)
        ),
        "POST /oai HTTP/1.1\r\nContent-Length: 9\r\n\r\nverb".to_owned(),
    ];
    assert_eq!(
        requests.map(status),
        ["404", "405", "400", "431", "413", "408"]
    );
}

#[test]
fn a_busy_catalogue_asks_the_visitor_to_come_back() {
    let desk = small_catalogue();
    let (served, writer) = (Served::new(&desk), desk.database());
    writer.execute_batch("BEGIN EXCLUSIVE").unwrap();
    let response = Served::agent()
        .get(format!("{}/oai?verb=Identify", served.url))
        .call()
        .unwrap();
    assert_eq!(
        (
            response.status().as_u16(),
            response.headers().contains_key("retry-after")
        ),
        (503, true)
    );
    drop(writer);
    served.page("/");
}

#[cfg(unix)]
#[test]
fn ctrl_c_stops_it_cleanly_and_it_has_written_nothing() {
    let desk = small_catalogue();
    let (before, mut served) = (desk.catalogue_bytes(), Served::new(&desk));
    EVERYWHERE.iter().for_each(|path| drop(served.page(path)));
    crate::desk::interrupt(&served.child);
    assert!(served.child.wait().unwrap().success() && desk.catalogue_bytes() == before);
}
