//! What the public pages say to a teacher, and the settings that make them an institution's own.

use scraper::{Html, Selector};

use crate::desk::{Desk, at, classified, term, titled};
use crate::served::Served;

const LOGO: &str = r#"<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"/>"#;

/// The text of each element that a CSS selector picks.
pub(crate) fn texts(page: &str, selector: &str) -> Vec<String> {
    let selector = Selector::parse(selector).unwrap();
    let page = Html::parse_document(page);
    let elements = page.select(&selector);
    elements.map(|element| element.text().collect()).collect()
}

/// One attribute of each element that a CSS selector picks.
pub(crate) fn attributes(page: &str, selector: &str, name: &str) -> Vec<String> {
    let selector = Selector::parse(selector).unwrap();
    let page = Html::parse_document(page);
    let elements = page.select(&selector);
    elements
        .filter_map(|element| Some(element.attr(name)?.to_owned()))
        .collect()
}

fn with_pictures(pictures: &[&str]) -> Desk {
    let records: Vec<String> = pictures
        .iter()
        .map(|picture| {
            let element = format!("<picture xmlns=\"urn:x-lomcat:1\">{picture}</picture>");
            titled("Arch") + &at("technical", &element)
        })
        .collect();
    Desk::with(&records.iter().map(String::as_str).collect::<Vec<_>>())
}

#[test]
fn a_record_leads_with_what_a_teacher_needs_in_plain_words() {
    let desk = Desk::new();
    desk.script(
        "new title=Tides \"description=<p>Moon &amp; sea.</p><p>Two <b>bulges</b>.</p>\" age=18- \
         time=PT90M type=LessonPlan license=http://creativecommons.org/licenses/by-nc/4.0 \
         location=https://a.example/tides \"author=Ada Fell\" subject=earth-science",
    )
    .succeeded();
    let served = Served::new(&desk);
    let page = served.page("/record/1");

    assert_eq!(texts(&page, ".story p"), ["Moon & sea.", "Two bulges."]);
    assert_eq!(texts(&page, ".title .eyebrow"), ["Lesson plan"]);
    assert_eq!(
        texts(&page, ".facts dd"),
        [
            "18 and over",
            "1 h 30 min",
            "CC BY-NC 4.0",
            "You may share and adapt it, with credit, but not commercially.",
            "Ada Fell"
        ]
    );
    assert_eq!(
        attributes(&page, ".button", "href"),
        ["https://a.example/tides"]
    );

    let shown = texts(&page, "main").concat();
    assert!(!shown.contains("urn:uuid") && !shown.contains("Life cycle"));
    assert!(attributes(&page, "details[open]", "class").is_empty());

    for path in ["/subject/earth-science", "/search?q=&person=ada-fell"] {
        let links = attributes(&page, "main a", "href");
        assert!(links.contains(&format!("{}{path}", served.url)), "{path}");
        assert_eq!(texts(&served.page(path), ".cards h2"), ["Tides"]);
    }
}

#[test]
fn the_home_page_lists_each_subject_once_and_levels_apart() {
    let desk = Desk::with(&[
        &(titled("A")
            + &classified("discipline", "House", &[("h1", "Local History")])
            + &classified("discipline", "Key Stage", &[("KS2", "Key Stage 2")])),
        &(titled("B")
            + &classified("discipline", "", &[("", "local-history")])
            + &classified("educational level", "", &[("", "high-school")])),
        &(titled("C") + &classified("discipline", "", &[("", "C++"), ("", "C#")])),
    ]);
    let page = Served::new(&desk).page("/");

    assert_eq!(
        texts(&page, ".way-subject li"),
        ["Local History 2", "C# 1", "C++ 1"]
    );
    assert_eq!(
        texts(&page, ".way-level li a"),
        ["Key Stage 2", "High school"]
    );
    assert!(!page.contains("no scheme"));
}

#[test]
fn a_record_is_in_the_bands_of_age_that_it_reaches_into() {
    let desk = Desk::new();
    desk.import("title,age,level\nA,7-11,\nB,10-12,\nC,11,\nD,18-,\nE,,Key Stage 3\nF,,\n")
        .succeeded();
    let served = Served::new(&desk);

    assert_eq!(served.hits("&age=7-11"), [1, 2]);
    assert_eq!(served.hits("&age=11-14"), [2, 3, 5]);
    assert_eq!(served.hits("&age=18-and-over"), [4]);
    assert_eq!(served.hits("&age=7-11&age=11-14"), [2]);
    assert_eq!(served.hits("&age=nonsense"), [0; 0]);
}

#[test]
fn a_licence_is_one_filter_however_it_is_written() {
    let rights = |text: &str| titled(text) + &at("rights/description/string", text);
    let desk = Desk::with(&[
        &rights("CC BY 4.0"),
        &rights("http://creativecommons.org/licenses/by/4.0"),
        &rights("Lent to schools"),
    ]);
    let served = Served::new(&desk);

    assert_eq!(
        texts(&served.page("/search"), ".filters li"),
        ["CC BY 4.0 2"]
    );
    assert_eq!(served.hits("&licence=cc-by-4-0"), [1, 2]);
    assert_eq!(
        texts(&served.page("/record/3"), ".facts dd"),
        ["Lent to schools"]
    );
}

#[test]
fn a_picture_on_another_host_is_shown_only_if_a_setting_allows_it() {
    let desk = with_pictures(&[
        "https://own.example/a.png",
        "https://other.example/b.png",
        "pictures/old arch.png",
        "//other.example/c.png",
        "C:\\Pictures\\d.png",
        "../e.png",
    ]);
    desk.script("config public-url https://own.example/learn")
        .succeeded();
    let served = Served::new(&desk);
    let shown = || attributes(&served.page("/all"), "img", "src");
    let own = "https://own.example/a.png";
    let within = "https://own.example/learn/pictures/old%20arch.png";

    assert_eq!(shown(), [own, within]);
    assert!(!served.page("/record/2").contains("og:image"));

    for hosts in ["a.example, Other.example", "any"] {
        desk.run(&["config", "picture-hosts", hosts]).succeeded();
        assert_eq!(shown(), [own, "https://other.example/b.png", within]);
    }
}

#[test]
fn the_pages_take_the_institutions_name_logo_colour_and_introduction() {
    let desk = Desk::with(&[&titled("Tides")]);
    desk.write("mark.svg", LOGO);
    desk.script(
        "config name Kelderby\nconfig logo mark.svg\nconfig colour #ffcc00\n\
         config introduction \"Rocks <and> rivers\"",
    )
    .succeeded();
    std::fs::remove_file(desk.path("mark.svg")).unwrap();
    let served = Served::new(&desk);
    let page = served.page("/");

    assert_eq!(texts(&page, "h1"), ["Kelderby"]);
    assert_eq!(texts(&page, ".lead"), ["Rocks <and> rivers"]);
    assert_eq!(served.page("/logo.svg"), LOGO);
    // White cannot be read on yellow, so that is kept for ornament.
    assert!(page.contains("--accent: #ffcc00") && !page.contains("--brand: #ffcc00"));

    desk.run(&["config", "logo", ""]).succeeded();
    assert_eq!(served.status("/logo.svg"), 404);
    desk.run(&["undo"]).succeeded();
    assert_eq!(served.page("/logo.svg"), LOGO);
}

#[test]
fn a_setting_that_would_spoil_the_pages_is_refused() {
    let desk = Desk::with(&[&titled("Tides")]);
    let before = desk.out(&["config"]);

    for (content, reason) in [
        ("serch = \"x\"", "Did you mean \"search\"?"),
        ("\nsearch = Chwilio", "line 2 cannot be read"),
        ("search = 4", "search must be text"),
        ("page = \"Tudalen {page}\"", "must have {page} and {pages}"),
        ("direction = \"up\"", "ltr or rtl"),
    ] {
        desk.write("words.toml", content);
        desk.run(&["config", "site-words", "words.toml"])
            .failed(reason);
    }
    desk.run(&["config", "logo", "words.toml"])
        .failed("it is no PNG");
    desk.run(&["config", "colour", "red;}"])
        .failed("six digits");
    assert_eq!(desk.out(&["config"]), before);
}

#[test]
fn one_file_puts_the_pages_into_another_language() {
    let title = r#"<string language="en">Tides</string><string language="cy">Llanw</string>"#;
    let kind = term("educational/learningResourceType", "LOMv1.0", "exercise");
    let desk = Desk::with(&[&(at("general/title", title) + &kind)]);
    desk.write(
        "cy.toml",
        "language = \"cy\"\nsearch = \"Chwilio\"\none-resource = \"1 adnodd\"\n\
         [labels]\nExercise = \"Ymarfer\"\n",
    );
    desk.run(&["config", "site-words", "cy.toml"]).succeeded();
    let page = Served::new(&desk).page("/type/exercise");

    assert_eq!(attributes(&page, "html", "lang"), ["cy"]);
    assert_eq!(texts(&page, "button"), ["Chwilio"]);
    assert_eq!(texts(&page, "h1, .banner .soft"), ["Ymarfer", "1 adnodd"]);
    assert_eq!(texts(&page, ".cards h2"), ["Llanw"]);
    assert_eq!(texts(&page, ".everything"), ["All resources"]);
}

#[test]
fn every_route_is_served_under_the_path_of_the_public_address_and_without_it() {
    let desk = Desk::with(&[&titled("Tides")]);
    desk.script("config public-url https://a.example/learn/finder/")
        .succeeded();
    let served = Served::new(&desk);

    for path in [
        "/",
        "/search?q=tides",
        "/record/1",
        "/record/1/lom",
        "/sitemap.xml",
        "/robots.txt",
    ] {
        assert_eq!(
            served.page(&format!("/learn/finder{path}")),
            served.page(path)
        );
    }
    assert_eq!(served.page("/learn/finder"), served.page("/"));
    assert_eq!(served.status("/learn/finders"), 404);

    let identity = served.page("/learn/finder/oai?verb=Identify");
    assert!(identity.contains("<baseURL>https://a.example/learn/finder/oai<"));
    assert_eq!(
        served.page("/robots.txt"),
        "User-agent: *\nDisallow: /learn/finder/search\n\
         Sitemap: https://a.example/learn/finder/sitemap.xml\n"
    );
}
