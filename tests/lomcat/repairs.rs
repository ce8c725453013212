//! `fix` mends what has one right outcome, and nothing else.

use crate::desk::{Desk, at, classified, contribution, term, titled};

fn fixed(body: &str, field: &str) -> String {
    let desk = Desk::with(&[body]);
    desk.run(&["fix"]).succeeded();
    desk.run(&["fix"]).noted("nothing to repair");
    desk.column(field).remove(0)
}

#[test]
fn text_is_decoded_and_freed_of_html() {
    let cases = [
        ("CafÃ© â€“ thÃ©", "Café – thé"),
        ("Salt &amp;amp; pepper&amp;#39;s", "Salt & pepper's"),
        (
            "&lt;p&gt;One&amp;nbsp;&lt;a href=\"https://a.example\"&gt;link&lt;/a&gt;&lt;/p&gt;&lt;p&gt;Two&lt;/p&gt;",
            "One link (https://a.example)\nTwo",
        ),
    ];
    cases
        .iter()
        .for_each(|(written, meant)| assert_eq!(fixed(&titled(written), "title"), *meant));
    for (written, same) in [
        ("São Tomé &amp; R&amp;D;", "São Tomé & R&D;"),
        ("The &lt;b&gt; tag, a &lt; b", "The <b> tag, a < b"),
    ] {
        assert_eq!(fixed(&titled(written), "title"), same);
    }
}

#[test]
fn cards_become_well_formed_and_keep_their_properties() {
    let people = contribution("author", "BEGIN:VCARD FN:Ada Fell TEL:0123 END:VCARD")
        + &contribution("editor", "Bo Marsh");
    let desk = Desk::with(&[&at("lifeCycle", &people)]);
    desk.run(&["fix", "--profile", "jorum"])
        .succeeded()
        .noted("Malformed vCards (--only vcards): 1 record")
        .noted("removes 1 error under jorum");
    let card = |lines: &str| format!("BEGIN:VCARD\nVERSION:3.0\nN:;;;;\n{lines}\nEND:VCARD");
    desk.run(&["export"])
        .printed(&card("FN:Ada Fell\nTEL:0123"))
        .printed(&card("FN:Bo Marsh"));
}

#[test]
fn only_a_sure_near_miss_is_respelt() {
    let of = |source: &str, value: &str| {
        fixed(
            &at("educational", &term("learningResourceType", source, value)),
            "type",
        )
    };
    assert_eq!(
        [
            of("LOMv1.0", "exercize"),
            of("LOMv1.0", "game"),
            of("Ours", "exercize")
        ],
        ["exercise", "game", "exercize"]
    );
}

#[test]
fn repeats_go_and_known_classes_get_labels() {
    assert_eq!(
        fixed(
            &at(
                "general",
                &["ash", "rock", "ash"]
                    .map(|word| at("keyword/string", word))
                    .concat()
            ),
            "keyword"
        ),
        "ash | rock"
    );
    assert_eq!(
        fixed(
            &classified("discipline", "JACS", &[("F600", "")]),
            "taxon-entry"
        ),
        "Geology"
    );
}

#[test]
fn only_selects_and_defaults_must_be_asked_for() {
    let desk = Desk::with(&[&at(
        "general",
        &(at("title/string", "CafÃ©") + &at("keyword/string", "a").repeat(2)),
    )]);
    desk.script("profile use jorum\nfix --only repeats")
        .succeeded();
    assert_eq!(
        desk.rows(&["find", "--columns", "title,keyword,language"]),
        ["CafÃ©,a,"]
    );
    desk.run(&["fix", "--defaults"])
        .succeeded()
        .noted("`config name VALUE`");
    assert_eq!(
        desk.ids("café language:en has:identifier missing:description"),
        [1]
    );
    desk.run(&["fix", "--defaults"]).noted("nothing to repair");
}

#[test]
fn a_term_never_becomes_its_opposite() {
    for status in ["available", "Available", "non-final", "unrevised"] {
        let life_cycle = at("lifeCycle", &term("status", "LOMv1.0", status));
        assert_eq!(fixed(&life_cycle, "status"), status);
    }
    for level in ["inactive", "non-expositive", "unmixed"] {
        let educational = at("educational", &term("interactivityType", "LOMv1.0", level));
        assert_eq!(fixed(&educational, "interactivity"), level);
    }
}

#[test]
fn the_records_that_are_weak_in_html_are_those_that_fix_changes() {
    let desk = Desk::with(&[
        &titled("&lt;p&gt;Use List&lt;String&gt; if a&lt;b and c&gt;d&lt;/p&gt;"),
        &titled("Use List&lt;String&gt; and press &lt;Enter&gt;"),
    ]);
    assert_eq!(desk.ids("weak:html"), [1]);

    desk.run(&["fix"]).succeeded().printed("1 record");

    assert_eq!(
        desk.column("title"),
        [
            "Use List<String> if a<b and c>d",
            "Use List<String> and press <Enter>"
        ]
    );
    assert_eq!(desk.ids("weak:html"), [0; 0]);
}
