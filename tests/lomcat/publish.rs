//! `publish`: the site as plain files.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use url::Url;

use crate::desk::{Desk, Outcome, files_in};
use crate::page_content::{attributes, texts};
use crate::served::{Served, numbered_catalogue, small_catalogue};

fn publish(desk: &Desk) -> Outcome {
    desk.run(&["publish", "site"])
}

/// The text of each file in a folder, by its path from there.
fn contents(desk: &Desk, folder: &str) -> BTreeMap<PathBuf, String> {
    let root = desk.path(folder);
    let entry = |file: PathBuf| {
        let text = fs::read_to_string(&file).unwrap();
        (file.strip_prefix(&root).unwrap().to_owned(), text)
    };
    files_in(&root).into_iter().map(entry).collect()
}

fn sorted_titles(desk: &Desk) -> Vec<String> {
    let mut titles = desk.column("title");
    titles.sort();
    titles
}

#[test]
fn every_link_within_the_site_is_relative_and_leads_to_a_file() {
    let desk = Desk::with_samples();
    publish(&desk).succeeded().printed("Published 29 records");

    let mut followed = 0;
    for file in files_in(&desk.path("site")) {
        if file.extension().is_none_or(|ending| ending != "html") {
            continue;
        }
        let page = fs::read_to_string(&file).unwrap();
        let base = Url::from_file_path(&file).unwrap();

        for name in ["href", "src", "action"] {
            for link in attributes(&page, "*", name) {
                if Url::parse(&link).is_err() {
                    let target = base.join(&link).unwrap().to_file_path().unwrap();
                    assert!(target.is_file(), "{link} in {}", file.display());
                    followed += 1;
                }
            }
        }
    }
    assert!(followed > 1000);
}

#[test]
fn a_published_page_says_what_the_served_one_does() {
    let desk = Desk::with_samples();
    publish(&desk).succeeded();
    let served = Served::new(&desk);

    for (path, part) in [
        ("", "main"),
        ("/all", "main"),
        ("/subject", "main"),
        ("/subject/history", "main"),
        ("/level/key-stage-2", "main"),
        ("/type/exercise", "main"),
        ("/age/7-11", "main"),
        ("/record/13", ".title, .resource, script"),
    ] {
        let published = texts(&desk.read(&format!("site{path}/index.html")), part);
        assert!(!published.is_empty());
        assert_eq!(published, texts(&served.page(&format!("{path}/")), part));
    }

    let similar = texts(&desk.read("site/record/13/index.html"), ".gallery h3");
    assert!(similar.contains(&"Inside a Roman kitchen".to_owned()));
}

#[test]
fn the_downloads_and_the_pages_each_import_as_every_public_record() {
    let desk = Desk::with_samples();
    publish(&desk).succeeded();
    desk.script("delete status:draft --yes").succeeded();

    for source in [
        "catalogue.xml",
        "catalogue.jsonld",
        "catalogue.csv",
        "record",
    ] {
        let other = Desk::new();
        let path = desk.path("site").join(source);
        other
            .run(&["import", path.to_str().unwrap()])
            .succeeded()
            .printed("29 added");
        assert_eq!(sorted_titles(&other), sorted_titles(&desk), "{source}");
    }
}

#[test]
fn private_text_is_in_no_file() {
    let desk = small_catalogue();
    desk.write(
        "review.csv",
        "Title,Reviewer gossip,Author\nSand,Hush: late again,Jo Day <hush4@fell.example>\n",
    );
    desk.script("import review.csv\nconfig public-url https://a.example")
        .succeeded();
    let planted = ["secret", "hush", "gossip", "960001"];
    let whole = desk.out(&["export"]).to_lowercase();
    assert!(planted.iter().all(|text| whole.contains(text)));

    publish(&desk).succeeded().printed("3 records");

    assert!(desk.read("site/record/4/index.html").contains("Jo Day"));
    for (path, text) in contents(&desk, "site") {
        let everything = format!("{} {text}", path.display()).to_lowercase();
        for private in planted.into_iter().chain(["record/3"]) {
            assert!(!everything.contains(private), "{private} in {path:?}");
        }
    }
}

#[test]
fn markup_in_a_record_stays_text_in_the_cards_that_search_loads() {
    let desk = small_catalogue();
    publish(&desk).succeeded();

    let cards = desk.read("site/search/cards/0.js");
    assert!(
        cards.contains("Lava &#60;/script&#62;&#60;b&#62;"),
        "{cards}"
    );
    assert!(!cards.contains("<b>"));
}

#[test]
fn the_same_catalogue_gives_the_same_bytes_and_is_not_written_twice() {
    let desk = Desk::with_samples();
    desk.script("config public-url https://a.example")
        .succeeded();
    let before = desk.catalogue_bytes();

    publish(&desk).succeeded();
    desk.run(&["publish", "other"]).succeeded();
    publish(&desk).succeeded().printed(" 0 files written");

    assert!(contents(&desk, "site") == contents(&desk, "other"));
    assert!(desk.catalogue_bytes() == before);
}

#[test]
fn publishing_again_follows_the_catalogue_and_rewrites_nothing_else() {
    let desk = Desk::new();
    desk.import("title,subject\nLava,Geology\nWrens,Birds\nTides,Sea\n")
        .succeeded();
    publish(&desk).succeeded();
    let modified = |name: &str| fs::metadata(desk.path(name)).unwrap().modified().unwrap();
    let untouched = modified("site/record/3/index.html");

    desk.script("set id:1 title=Magma\nset id:2 status=draft")
        .succeeded();
    publish(&desk).succeeded().printed("5 removed");

    assert_eq!(modified("site/record/3/index.html"), untouched);
    assert!(!desk.path("site/record/2").exists());
    desk.run(&["publish", "afresh"]).succeeded();
    assert!(contents(&desk, "site") == contents(&desk, "afresh"));
}

#[test]
fn a_file_that_someone_else_made_or_changed_is_never_touched() {
    let desk = numbered_catalogue(2);
    desk.write("site/index.html", "Ours");
    desk.write("site/record/2/notes.txt", "Ours");
    desk.write("site/all", "Ours");
    publish(&desk).exited(1).noted("left 2 files alone");

    desk.write("site/site.css", "Ours");
    desk.write("site/download/2.xml", "Ours");
    desk.script("delete id:2").succeeded();
    for _ in 0..2 {
        publish(&desk).exited(1).noted("left 4 files alone");
    }

    for name in [
        "index.html",
        "record/2/notes.txt",
        "all",
        "site.css",
        "download/2.xml",
    ] {
        assert_eq!(desk.read(&format!("site/{name}")), "Ours");
    }
    assert!(!desk.path("site/record/2/index.html").exists());
}

#[cfg(unix)]
#[test]
fn neither_a_link_nor_the_list_of_files_leads_out_of_the_folder() {
    let desk = numbered_catalogue(1);
    publish(&desk).succeeded();

    let list = desk.read("site/.lomcat-site");
    let line = list.lines().find(|line| line.ends_with(" site.css"));
    let outward = line.unwrap().replace("site.css", "../copy.css");
    desk.write("site/.lomcat-site", format!("{list}{outward}\n"));
    desk.write("copy.css", desk.read("site/site.css"));

    fs::rename(desk.path("site/download"), desk.path("moved")).unwrap();
    std::os::unix::fs::symlink("../moved", desk.path("site/download")).unwrap();
    let before = contents(&desk, "moved");

    desk.script("delete id:1\nnew title=Tides").succeeded();
    publish(&desk).exited(1);
    assert!(desk.path("copy.css").exists());
    assert_eq!(contents(&desk, "moved"), before);
}

#[test]
fn the_folder_that_holds_the_catalogue_is_refused() {
    let desk = numbered_catalogue(1);
    desk.run(&["publish", "."]).failed("would be made public");
    assert!(!desk.path("index.html").exists());
}

#[test]
fn a_long_list_comes_in_pages_that_need_no_script() {
    let desk = numbered_catalogue(45);
    publish(&desk).succeeded();

    let last = desk.read("site/all/3.html");
    assert_eq!(texts(&last, ".cards h2").len(), 5);
    assert_eq!(attributes(&last, ".pager a", "href"), ["../all/2.html"]);
    assert!(!last.contains("<script"));
}

#[test]
fn search_engines_are_told_of_each_record_once_the_site_has_an_address() {
    let desk = numbered_catalogue(2);
    desk.script("set id:2 picture=pictures/2.png").succeeded();
    publish(&desk).succeeded().noted("config public-url");
    assert!(!desk.path("site/sitemap.xml").exists());

    desk.script("config public-url https://a.example/learn")
        .succeeded();
    publish(&desk).succeeded();

    let address = "https://a.example/learn/record/2/";
    let page = desk.read("site/record/2/index.html");
    let shared = |name: &str| attributes(&page, &format!("[property='og:{name}']"), "content");
    assert!(desk.read("site/sitemap.xml").contains(address));
    assert_eq!(attributes(&page, "[rel=canonical]", "href"), [address]);
    assert_eq!(shared("title"), ["No. 2"]);
    assert_eq!(shared("image"), ["https://a.example/learn/pictures/2.png"]);
    assert_eq!(attributes(&page, "img", "src"), ["../../pictures/2.png"]);
}

#[test]
fn pictures_that_are_not_shown_are_counted() {
    let desk = numbered_catalogue(3);
    desk.script("set id:1,2 picture=https://other.example/a.png --yes\nset id:3 picture=/a.png")
        .succeeded();

    publish(&desk)
        .succeeded()
        .noted("for 2 records, as it is on another host: other.example")
        .noted("for 1 record, as it is neither");
}

#[test]
fn the_words_that_are_written_out_can_be_given_back_and_are_never_written_over() {
    let desk = numbered_catalogue(1);
    desk.run(&["publish", "--words", "cy.toml"]).succeeded();
    let translation = desk.read("cy.toml").replace("\"Filters\"", "\"Hidlau\"");
    desk.write("cy.toml", &translation);

    desk.run(&["publish", "--words", "cy.toml"])
        .failed("is there already");
    desk.script("config site-words cy.toml\npublish site")
        .succeeded();
    assert!(desk.read("site/search/catalogue.js").contains("Hidlau"));
}
