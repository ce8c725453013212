//! `search`: what it forgives, and the order that it gives.

use crate::desk::{Desk, at, classified, term, titled};

/// Made-up records, as rows of a sheet.
const SHELF: &str = "\
title,description,author,identifier,keyword,type
Volcanoes of Iceland,How magma reaches the surface,Chloe Marsh,978-0-306-40615-7,,
Salt & Pepper Moths,A study of behavior and color,Sean O'Brien,https://doi.org/10.1234/xyz.9,,simulation
Children's games,Playground rhymes from the environment of the town,Jo Müller,KM-2004.17,,
Time: a short history,Clocks and calendars,,,,
DO NOT FEED THE DUCKS,A poster about mathematics,,,,
Mathe für Schüler,,,,,
A volcano at home,Model an eruption with salt and vinegar,,,,
History,,,,,
Teaching history,History through the history of one street,,,history,
";

fn shelf() -> Desk {
    from_sheet(SHELF)
}

fn from_sheet(rows: &str) -> Desk {
    let desk = Desk::new();
    desk.write("sheet.csv", rows);
    desk.run(&["import", "sheet.csv"]).succeeded();
    desk
}

fn hits(desk: &Desk, text: &str) -> Vec<u32> {
    let table = desk.out(&["search", "--columns", "id", "--format", "csv", "--", text]);
    table
        .lines()
        .skip(1)
        .map(|id| id.parse().unwrap())
        .collect()
}

#[track_caller]
fn finds_first(desk: &Desk, id: u32, texts: &[&str]) {
    for text in texts {
        assert_eq!(hits(desk, text).first(), Some(&id), "{text}");
    }
}

#[test]
fn other_forms_and_spellings_of_a_word_match() {
    let desk = shelf();

    assert_eq!(hits(&desk, "volcano").len(), 2);
    assert_eq!(hits(&desk, "volcanoes"), [1, 7]);
    finds_first(
        &desk,
        2,
        &["behaviour colours", "salt and pepper", "moth", "pepp*"],
    );
    finds_first(&desk, 3, &["childrens", "children's game"]);
    assert!(hits(&desk, "maths").contains(&5));
    finds_first(&desk, 6, &["schueler", "schüler", "schuler"]);
}

#[test]
fn names_and_types_are_searched_but_not_by_find() {
    let desk = shelf();

    finds_first(&desk, 1, &["Chloe Marsh", "“chloe marsh”"]);
    finds_first(&desk, 2, &["o'brien", "simulations"]);
    finds_first(&desk, 3, &["mueller"]);
    assert_eq!(desk.out(&["count", "marsh"]), "0\n");
}

#[test]
fn an_identifier_is_found_in_any_spelling_and_brings_nothing_else() {
    let desk = shelf();

    for text in ["9780306406157", "ISBN 0-306-40615-2", "978 0 306 40615 7"] {
        assert_eq!(hits(&desk, text), [1], "{text}");
    }
    for text in [
        "10.1234/XYZ.9",
        "doi:10.1234/xyz.9",
        "http://dx.doi.org/10.1234/xyz.9",
    ] {
        assert_eq!(hits(&desk, text), [2], "{text}");
    }
    assert_eq!(hits(&desk, "km-2004.17"), [3]);
}

#[test]
fn find_takes_an_identifier_in_any_spelling() {
    let desk = shelf();

    assert_eq!(desk.ids("identifier:9780306406157"), [1]);
    assert_eq!(desk.ids("isbn:0306406152"), [1]);
    assert_eq!(desk.ids("identifier:10.1234/xyz.9"), [2]);
    assert_eq!(desk.ids("identifier==9780306406157"), [0; 0]);
}

#[test]
fn a_whole_title_comes_first_whatever_it_looks_like() {
    let desk = shelf();

    finds_first(&desk, 4, &["Time: a short history"]);
    finds_first(&desk, 5, &["DO NOT FEED THE DUCKS"]);
    finds_first(&desk, 8, &["history"]);
}

#[test]
fn nothing_that_is_typed_is_an_error() {
    let desk = shelf();
    let long = "volcano ".repeat(20) + &(0..200).map(|n| format!("w{n} ")).collect::<String>();

    for text in [
        "\"",
        "(((",
        "a OR",
        "NOT",
        "title:",
        "titel:x",
        "*",
        "?!",
        "",
        "12\" moths",
        "-x",
        "under:none/x",
        "age:soon",
        &long,
    ] {
        desk.run(&["search", "--", text]).succeeded();
        desk.script(&format!("search {text}")).succeeded();
    }
    finds_first(
        &desk,
        2,
        &["12\" moths", "(moths", "what do we have on moths?"],
    );
}

#[test]
fn phrases_and_conditions_narrow_exactly() {
    let desk = shelf();

    assert_eq!(hits(&desk, "salt"), [2, 7]);
    assert_eq!(hits(&desk, "salt type:simulation"), [2]);
    assert_eq!(hits(&desk, "salt NOT type:simulation"), [7]);
    assert_eq!(hits(&desk, "“salt and vinegar”"), [7]);
    assert_eq!(hits(&desk, "(id:1 OR id:3)"), [1, 3]);
}

#[test]
fn records_with_every_word_come_first_and_the_listing_shows_where_they_end() {
    let desk = shelf();

    let rows = desk.rows(&["search", "volcano salt", "--columns", "id,match"]);
    assert_eq!(rows[0], "7,all");
    assert!(
        rows.len() == 3 && rows[1..].iter().all(|row| row.ends_with(",some")),
        "{rows:?}"
    );

    let outcome = desk
        .run(&["search", "volcano", "salt"])
        .noted("3 records, 1 with every word.");
    let (first, rest) = outcome
        .stdout
        .split_once("With only some of the words:")
        .unwrap();
    assert!(first.contains("A «volcano» at home") && first.contains("with «salt» and vinegar"));
    assert!(rest.contains("«Volcanoes» of Iceland"));
}

#[test]
fn an_excerpt_has_no_html_though_the_description_keeps_it() {
    let desk = from_sheet("title,description\nRocks,<p>Lava &amp; <b>ash</b></p>\n");

    let columns = ["--columns", "excerpt,description", "--format", "csv"];
    let table = desk.out(&[&["search", "lava"], &columns[..]].concat());

    assert_eq!(
        table.lines().nth(1),
        Some("«Lava» & ash,<p>Lava &amp; <b>ash</b></p>")
    );
}

#[test]
fn a_slip_is_corrected_from_the_catalogue_and_said() {
    let desk = shelf();

    desk.run(&["search", "enviroment"])
        .printed("Children's games")
        .noted("Searched for \"environment\" instead of \"enviroment\".");
    finds_first(&desk, 1, &["ovlcanoes iceland", "chloe mrash"]);
    desk.run(&["search", "zeppelin"])
        .succeeded()
        .noted("No record has \"zeppelin\".");
}

#[test]
fn a_slip_becomes_the_word_that_goes_with_the_others() {
    let desk = from_sheet("title\nCoal mines\nCoal fires\nCoal dust\nGoat farming\n");

    finds_first(&desk, 4, &["coat farming"]);
}

#[test]
fn a_word_is_stemmed_by_the_language_of_its_record() {
    let in_language = |tag: &str, text: &str| {
        at(
            "general/title",
            &format!("<string language=\"{tag}\">{text}</string>"),
        )
    };
    let desk = Desk::with(&[
        &in_language("fr", "Les chevaux sauvages"),
        &in_language("de", "Mit Kindern singen"),
        &in_language("en", "A kind of magic"),
    ]);

    assert_eq!(hits(&desk, "cheval"), [1]);
    assert_eq!(hits(&desk, "kinder"), [2]);
}

#[test]
fn the_synonyms_and_translations_of_a_vocabulary_match() {
    let desk = from_sheet("title\nA visit to the fortress\nUn château fort\nSand\n");
    let list = "@prefix s: <http://www.w3.org/2004/02/skos/core#> .
        <http://example.org/c> a s:Concept; s:prefLabel \"Castles\"@en, \"Château fort\"@fr;
        s:altLabel \"Fortresses\"@en .";
    desk.write("list.ttl", list);
    desk.run(&["vocab", "load", "list.ttl"]).succeeded();

    let mut found = hits(&desk, "castle");
    found.sort_unstable();
    assert_eq!(found, [1, 2]);
}

#[test]
fn ages_levels_and_cost_prefer_the_records_that_fit() {
    let aged = |ages: &str| titled("Rivers") + &at("educational/typicalAgeRange/string", ages);
    let desk = Desk::with(&[
        &aged("11-14"),
        &aged("7-11"),
        &(titled("Rivers") + &classified("educational level", "Key Stage", &[("", "KS1")])),
        &(titled("Rivers") + &term("rights/cost", "LOMv1.0", "no")),
        &(titled("Sand") + &at("educational/typicalAgeRange/string", "9")),
    ]);

    finds_first(
        &desk,
        2,
        &[
            "rivers for 9-year-olds",
            "rivers age 9",
            "KS2 rivers",
            "rivers Year 4",
        ],
    );
    finds_first(
        &desk,
        3,
        &["rivers for six year olds", "rivers ages 5 to 7"],
    );
    finds_first(&desk, 4, &["free rivers"]);
    assert_eq!(hits(&desk, "rivers age 9").len(), 4);
    assert_eq!(hits(&desk, "Year 4"), [2, 5]);
    desk.run(&["search", "rivers", "KS2"])
        .noted("Read \"ks2\" as ages 7 to 11, and preferred 1 record");
}

#[test]
fn the_index_follows_edits_and_undoing() {
    let desk = shelf();

    desk.run(&["set", "id:1", "author=Ada Fell"]).succeeded();
    assert_eq!(
        [hits(&desk, "marsh").len(), hits(&desk, "fell").len()],
        [0, 1]
    );

    desk.run(&["undo"]).succeeded();
    desk.run(&["delete", "id:2"]).succeeded();
    assert_eq!(
        [hits(&desk, "marsh").len(), hits(&desk, "brien").len()],
        [1, 0]
    );
    desk.run(&["check"]).succeeded();
}

#[test]
fn show_offers_similar_records() {
    let desk = from_sheet(
        "title,keyword\nRoman kitchens,romans;food\nRoman food,romans\nSteam engines,rail\nTides,sea\n",
    );

    let card = desk.out(&["show", "1"]);

    let (_, similar) = card.split_once("Similar records").unwrap();
    assert!(
        similar.contains("Roman food") && !similar.contains("Steam"),
        "{card}"
    );
}

#[test]
fn find_says_which_condition_emptied_it_and_what_search_would_find() {
    let desk = shelf();

    desk.run(&["find", "salt", "age:9"])
        .succeeded()
        .noted("No record has any age");
    desk.run(&["find", "salt", "title:history"])
        .noted("2 records match `salt`, but none of them matches `title:history`");
    desk.run(&["find", "Chloe", "Marsh"])
        .noted("`search Chloe Marsh` finds 1 record");
}

#[test]
fn terms_are_found_by_the_words_of_their_labels() {
    let desk = Desk::new();
    desk.write(
        "house.csv",
        "code,label,parent\nA,Earth sciences,\nA1,Volcanoes,A\nB,Colour theory,\n",
    );
    desk.run(&["vocab", "load", "house.csv"]).succeeded();
    let found = |text: &str| desk.rows(&["vocab", "find", text, "--in", "house"]);

    assert_eq!(
        found("volcano"),
        ["house,A1,Volcanoes,Earth sciences > Volcanoes"]
    );
    assert_eq!(found("color"), ["house,B,Colour theory,Colour theory"]);
    assert_eq!(found("vlocanoes"), found("volcano"));
    assert_eq!(found("zeppelin"), [""; 0]);
    assert!(
        desk.rows(&["vocab", "find", "maths", "--in", "jacs"])[0]
            .starts_with("jacs,G100,Mathematics")
    );
}

mod on_public_pages {
    use super::*;
    use crate::served::Served;

    fn with_a_draft() -> Desk {
        from_sheet(
            "title,description,author,status
Roman kitchens,Cooking with <pot>garum in Pompeii,Ada Fell 01632 960117,final
Roman kitchens of Zanzibar,Cooking with garum,Bo Marsh,draft
Roman cooking,Garum and bread,,final
Steam engines,Coal,,final
",
        )
    }

    #[test]
    fn matches_are_marked_and_the_rest_is_set_apart() {
        let desk = with_a_draft();

        let page = Served::new(&desk).page("/search?q=kitchen+garum");

        let (first, rest) = page.split_once("With only some of the words").unwrap();
        assert!(first.contains("Roman <mark>kitchens</mark>"), "{page}");
        assert!(first.contains("&#60;pot&#62;<mark>garum</mark>"), "{page}");
        assert!(rest.contains("Roman cooking"), "{page}");
    }

    #[test]
    fn nothing_private_is_found_or_offered_as_a_correction() {
        let desk = with_a_draft();
        let served = Served::new(&desk);

        for text in [
            "zanzibar",
            "marsh",
            "960117",
            "zanz*",
            "%22kitchens+of+zanzibar%22",
        ] {
            assert_eq!(served.hits(text), [0; 0], "{text}");
        }
        assert_eq!(served.hits("fell"), [1]);
        assert!(
            !served
                .page("/search?q=zanzibor")
                .to_lowercase()
                .contains("zanzibar")
        );
        assert!(
            served
                .page("/search?q=pompeji")
                .contains("Searched for &#34;pompeii&#34;")
        );
        desk.run(&["search", "zanzibor"])
            .noted("Searched for \"zanzibar\"");
    }

    #[test]
    fn a_record_offers_similar_ones_that_are_public() {
        let desk = with_a_draft();

        let page = Served::new(&desk).page("/record/1");

        let (_, similar) = page.split_once("Similar resources").unwrap();
        assert!(
            similar.contains("Roman cooking") && !similar.contains("Zanzibar"),
            "{page}"
        );
    }
}
