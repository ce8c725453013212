//! What `serve` must not show, and what it must still show beside that.

use std::fs;
use std::thread;
use std::time::Duration;

use crate::desk::{Desk, at, titled};
use crate::served::{Served, small_catalogue, texts};

/// Every place that gives the whole of record 1.
const WHOLE_RECORD: [&str; 3] = [
    "/record/1/lom",
    "/oai?verb=ListRecords&metadataPrefix=lom",
    "/record/1",
];
/// Every other place that gives its title.
const TITLE: [&str; 4] = [
    "/search",
    "/record/1/dc",
    "/record/1/jsonld",
    "/oai?verb=ListRecords&metadataPrefix=oai_dc",
];
/// The places that only count or list records.
const LISTS: [&str; 3] = ["/", "/sitemap.xml", "/oai?verb=ListSets"];

/// Record 1 is served everywhere with `title`, and none of `private` is served anywhere.
#[track_caller]
fn assert_served_without(served: &Served, title: &str, private: &[&str]) {
    for path in [&WHOLE_RECORD[..], &TITLE, &LISTS].concat() {
        // The address has a port, which could be mistaken for a telephone number.
        let page = served.page(path).replace(&served.url, "");
        assert!(
            LISTS.contains(&path) || page.contains(title),
            "{path}: {page}"
        );

        let page = page.to_lowercase();
        for text in private {
            assert!(!page.contains(text), "{text} is in {path}: {page}");
        }
    }
}

fn desk_with(name: &str, content: &str) -> Desk {
    let desk = Desk::new();
    desk.write(name, content);
    desk.run(&["import", name]).succeeded();
    desk
}

/// A record for each status, as ids 1, 2 and so on.
fn desk_with_statuses(statuses: &[&str]) -> Desk {
    let mut sheet = "Title,Status\n".to_owned();
    for (number, status) in statuses.iter().enumerate() {
        sheet += &format!("Trail {number},{status}\n");
    }
    desk_with("trails.csv", &sheet)
}

fn desk_with_extra_columns() -> Desk {
    desk_with(
        "sand.csv",
        "Title,Cupboard,Reviewer gossip,Ring\nSand,Blue cupboard,Hush: late again,555-010-0112\n",
    )
}

#[test]
fn drafts_and_contact_details_appear_nowhere() {
    let desk = small_catalogue();
    let served = Served::new(&desk);

    assert_served_without(
        &served,
        "Lava",
        &["secret", "hush", "960001", "record/3", "lomcat:3"],
    );
    assert!(served.page("/").contains("2 learning resources"));
    assert!(served.page("/record/1").contains("Ada Fell"));
    assert!(served.page("/record/1/lom").contains("B4"));
}

#[test]
fn a_draft_is_missing_just_as_a_record_that_never_was() {
    let desk = small_catalogue();
    let served = Served::new(&desk);

    let never_was = served.get("/record/9");
    assert_eq!(never_was.0, 404);
    assert_eq!(served.get("/record/3"), never_was);
    assert_eq!(served.get("/record/3/lom"), never_was);
}

#[test]
fn no_search_finds_a_draft_until_it_is_final() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    let searches: [(&str, &[u32], &[u32]); 6] = [
        ("lava", &[1], &[1, 3]),
        ("secret", &[], &[3]),
        ("id:3", &[], &[3]),
        ("has:status", &[], &[3]),
        ("NOT+title:wrens", &[1], &[1, 3]),
        ("under:jacs/F", &[1], &[1, 3]),
    ];

    for (query, while_draft, _) in searches {
        assert_eq!(served.hits(query), while_draft, "{query}");
    }
    desk.script("set id:3 status=final").succeeded();
    for (query, _, when_final) in searches {
        let mut hits = served.hits(query);
        hits.sort_unstable();
        assert_eq!(hits, when_final, "{query}");
    }
}

#[test]
fn a_person_is_found_by_contact_details_only_when_those_are_shown() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    assert_eq!(served.hits("author:ada"), [1]);
    assert!(served.hits("author:hush").is_empty());
    assert!(served.hits("publisher:hush2").is_empty());

    desk.script("config show-contacts yes").succeeded();
    assert_eq!(served.hits("author:hush"), [1]);
    assert_eq!(served.hits("publisher:hush2"), [1]);
    assert!(served.page("/record/1/lom").contains("TEL:01632960001"));
}

#[test]
fn a_slip_is_not_corrected_to_a_scheme_that_only_drafts_use() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    let complaint = || served.get("/search?q=under:secret-schema").1;
    assert!(complaint().contains("there is no scheme"));
    assert!(!complaint().contains("Secret scheme"));

    desk.script("set id:3 status=final").succeeded();
    assert!(complaint().contains("Secret scheme"));
}

#[test]
fn the_public_cannot_search_for_faults() {
    let desk = small_catalogue();
    let page = Served::new(&desk).page("/search?q=fails:lom");

    assert!(page.contains("<h1>0 resources"), "{page}");
    assert!(page.contains("only for the catalogue"), "{page}");
}

#[test]
fn a_status_that_reads_as_unpublished_is_private() {
    let desk = desk_with_statuses(&[
        "Available",
        "Published",
        "Draft v2",
        "Drafts",
        "Unpublished",
        "Not available",
        "Do not publish",
        "Withdrawn",
        "Embargoed until May",
        "Entwurf",
        "Brouillon",
        "Borrador",
        "Concept",
    ]);
    let served = Served::new(&desk);

    assert_eq!(served.hits(""), [1, 2]);
    let identifiers = served.oai("verb=ListIdentifiers&metadataPrefix=lom");
    assert_eq!(texts(&identifiers, "identifier").len(), 2);
    assert!(!served.notes().contains("warning"), "{}", served.notes());
}

#[test]
fn statuses_that_are_not_known_are_counted_at_the_start() {
    let desk = desk_with_statuses(&["Amber", "final", "Ask Jo", "Amber", "Draft"]);
    let served = Served::new(&desk);

    let warning = "serving 3 records with a status that lomcat does not know: \
                   \"Amber\" (2) and \"Ask Jo\" (1).";
    assert!(served.notes().contains(warning), "{}", served.notes());
    assert_eq!(served.hits(""), [1, 2, 3, 4]);
}

#[test]
fn a_part_that_is_a_draft_is_left_out_of_a_public_record() {
    let desk = desk_with(
        "course.jsonld",
        r#"{"@context": "https://schema.org/", "@type": "Course", "name": "Rivers",
            "hasPart": [
              {"name": "Hush exam", "url": "https://a.example/hush", "creativeWorkStatus": "Draft"},
              {"name": "Meanders", "creativeWorkStatus": "Published", "hasPart": [
                {"name": "Oxbows"},
                {"name": "Hush quiz", "creativeWorkStatus": {"name": "Unpublished"}}]}],
            "workExample": [
              {"name": "Hush answers", "creativeWorkStatus": "https://a.example/terms/Draft"},
              {"name": "Deltas"}],
            "review": {"reviewBody": "Hush remark", "creativeWorkStatus": "Draft"}}"#,
    );
    assert_eq!(desk.ids("relation:hush"), [1]);
    let served = Served::new(&desk);

    for setting in ["no", "yes"] {
        desk.run(&["config", "show-contacts", setting]).succeeded();
        assert_served_without(&served, "Rivers", &["hush"]);
        let download = served.page("/record/1/jsonld");
        for public in ["Meanders", "Oxbows", "Deltas"] {
            assert!(download.contains(public), "{public}: {download}");
        }

        assert_eq!(served.hits("relation:meanders"), [1]);
        assert!(served.hits("relation:hush").is_empty());
        assert!(served.hits("8.3:hush").is_empty());
    }
}

#[test]
fn foreign_xml_that_describes_a_draft_is_left_out() {
    let part = |title: &str, status: &str| {
        format!(
            "<part xmlns=\"urn:x\">{}{}</part>",
            at("name", title),
            at("status", status)
        )
    };
    let desk =
        Desk::with(&[&(titled("Rivers") + &part("Hush", "draft") + &part("Weirs", "final"))]);
    let served = Served::new(&desk);

    assert_served_without(&served, "Rivers", &["hush"]);
    assert!(served.page("/record/1/lom").contains("Weirs"));
}

#[test]
fn telephone_numbers_are_taken_out_of_names() {
    let desk = desk_with(
        "people.csv",
        "Title,Author,Publisher\nSilt,\"Jo Day, 030/5550119\",Kelderby (555) 010-0114\n\
         Clay,Hal Roe (hush at k dot example),Wenlow 960116\n",
    );
    let served = Served::new(&desk);

    assert_served_without(&served, "Silt", &["5550119", "010-0114", "hush", "960116"]);
    assert!(served.page("/record/1").contains("Jo Day"));
    assert_eq!(served.hits("publisher:wenlow"), [2]);
    assert!(served.hits("publisher:960116").is_empty());
}

#[test]
fn extra_columns_are_private() {
    let desk = desk_with_extra_columns();
    assert!(desk.out(&["export"]).contains("Blue cupboard"));

    assert_served_without(
        &Served::new(&desk),
        "Sand",
        &["cupboard", "hush", "gossip", "555-"],
    );
}

#[test]
fn no_search_tells_what_a_private_column_holds() {
    let desk = desk_with_extra_columns();
    let served = Served::new(&desk);
    let finds_it = |query: &str| {
        let (_, page) = served.get(&format!("/search?q={query}"));
        page.contains("/record/1")
    };

    assert!(finds_it("sand"));
    for query in [
        "blue",
        "extra%5BCupboard%5D:blue",
        "has:extra%5BCupboard%5D",
        "extra%5BCupboard%5D:b*",
        "NOT+missing:extra%5Bcupboard%5D",
    ] {
        assert!(!finds_it(query), "{query}");
    }

    let (_, page) = served.get("/search?q=extra%5BCupbord%5D:blue");
    assert!(!page.contains("Cupboard"), "{page}");

    desk.run(&["config", "public-columns", "cupboard"])
        .succeeded();
    assert!(finds_it("extra%5BCupboard%5D:blue"));
    assert!(!finds_it("has:extra%5BRing%5D"));
}

#[test]
fn an_extra_column_that_is_named_is_public() {
    let desk = desk_with_extra_columns();
    let served = Served::new(&desk);
    desk.run(&["config", "public-columns", "Gallery, cupboard"])
        .succeeded();

    assert_served_without(&served, "Sand", &["hush", "gossip", "555-"]);
    for path in WHOLE_RECORD {
        assert!(served.page(path).contains("Blue cupboard"), "{path}");
    }
}

#[test]
fn showing_contacts_shows_every_extra_column() {
    let desk = desk_with_extra_columns();
    desk.script("config show-contacts yes").succeeded();

    let download = Served::new(&desk).page("/record/1/lom");
    assert!(download.contains("late again") && download.contains("555-010-0112"));
}

/// A served catalogue of one public record, and beside it `other.db`, in which that is a draft.
fn served_beside_another() -> (Desk, Served) {
    let desk = desk_with("tides.csv", "Title\nTides\n");
    desk.run(&["backup", "other.db"]).succeeded();
    desk.run(&["-c", "other.db", "set", "id:1", "status=draft"])
        .succeeded();
    // Both files have now had as many changes, which is all that SQLite compares.
    desk.run(&["set", "id:1", "status=final"]).succeeded();

    let served = Served::new(&desk);
    assert_eq!(served.hits("tides"), [1]);
    (desk, served)
}

#[cfg(unix)]
#[test]
fn a_file_that_is_moved_over_the_catalogue_is_served_instead() {
    let (desk, served) = served_beside_another();
    fs::rename(desk.path("other.db"), desk.path("catalogue.db")).unwrap();

    assert_eq!(served.status("/record/1"), 404);
    assert!(served.hits("tides").is_empty());
    desk.run(&["set", "id:1", "status=final"]).succeeded();
    assert_eq!(served.status("/record/1"), 200);

    for _ in 0..200 {
        if served.notes().contains("catalogue.db was replaced") {
            return;
        }
        thread::sleep(Duration::from_millis(50));
    }
    panic!("the replacement was not reported: {}", served.notes());
}

#[test]
fn a_file_that_is_copied_over_the_catalogue_is_served_instead() {
    let (desk, served) = served_beside_another();
    fs::copy(desk.path("other.db"), desk.path("catalogue.db")).unwrap();

    assert_eq!(served.status("/record/1"), 404);
    assert!(served.hits("tides").is_empty());
}

#[cfg(unix)]
#[test]
fn nothing_is_served_while_the_catalogue_is_away() {
    let (desk, served) = served_beside_another();

    fs::rename(desk.path("catalogue.db"), desk.path("away.db")).unwrap();
    assert_eq!(served.status("/record/1"), 503);
    fs::rename(desk.path("away.db"), desk.path("catalogue.db")).unwrap();
    assert_eq!(served.status("/record/1"), 200);
}
