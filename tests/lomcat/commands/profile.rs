//! `profile`.

use crate::desk::{Desk, Outcome, at, contribution, titled};

fn load(desk: &Desk, text: &str) -> Outcome {
    desk.write("house.toml", text);
    desk.run(&["profile", "load", "house.toml"])
}

/// The record, severity, element and rule of each finding.
fn findings(desk: &Desk) -> Vec<String> {
    let table = desk.run(&["validate", "--format", "csv"]).stdout;
    let without_message = |row: &str| {
        let cells: Vec<&str> = row.split(',').take(4).collect();
        cells.join(" ")
    };
    table.lines().skip(1).map(without_message).collect()
}

#[test]
fn a_house_profile_is_kept_in_the_catalogue_and_can_be_the_default() {
    let editor = contribution("editor", "BEGIN:VCARD\nVERSION:4.0\nFN:Ada\nEND:VCARD");
    let desk = Desk::with(&[&(titled("lava") + &at("lifeCycle", &editor))]);
    let profile = "[elements]
        title.pattern = '[A-Z].*'
        difficulty.obligation = 'recommended'
        publisher.obligation = 'required'";

    load(&desk, profile).succeeded();
    std::fs::remove_file(desk.path("house.toml")).unwrap();
    assert_eq!(findings(&desk), [""; 0]);

    desk.run(&["profile", "use", "house"]).succeeded();
    let expected = [
        "1 error 1.2 pattern",
        "1 error 2.3 publisher",
        "1 warning 5.8 recommended",
    ];
    assert_eq!(findings(&desk), expected);

    let profiles = desk.rows(&["profile", "list"]);
    assert!(profiles.iter().any(|row| row == "house,,lom,loaded,yes"));
}

#[test]
fn a_few_lines_amend_what_is_inherited() {
    let desk = Desk::new();
    let profile = "extends = 'jorum'
        elements.keyword.max = 3
        selections.level.obligation = 'required'";
    load(&desk, profile).succeeded();

    let rows = desk.rows(&["profile", "show", "house"]);

    for start in [
        "1.5,keyword,recommended,at most 3;",
        "9.2,level,required,purpose is educational level; scheme is UKEL",
        "1.2,title,required",
    ] {
        assert!(rows.iter().any(|row| row.starts_with(start)), "{start}");
    }
}

#[test]
fn a_mistake_is_reported_with_its_line() {
    for (text, complaint) in [
        (
            "\n[elements.titel]\nmax = 1",
            "line 2: there is no field \"titel\". Did you mean \"title\"?",
        ),
        (
            "[elements.title]\n\nobligaton = 'required'",
            "line 3: \"obligaton\" has no meaning here. Did you mean \"obligation\"?",
        ),
        (
            "[elements.title]\nobligation = 'must'",
            "line 2: \"must\" has no meaning here. Write unused, optional",
        ),
        ("[elements.title]\nmax = 'two'", "line 2: invalid type"),
        (
            "[elements.title]\npattern = '('",
            "line 2: the pattern cannot be read",
        ),
        (
            "[elements.type]\nvocabularies = ['ukex']",
            "line 2: there is no vocabulary \"ukex\"",
        ),
        (
            "\n[elements.1.2]\nmax = 1",
            "line 2: an element's number needs quotation marks",
        ),
        (
            "\n[elements.identifier]\nmax-length = 9",
            "line 2: identifier is a group",
        ),
        (
            "\n[selections.editor]\nobligation = 'required'",
            "line 2: a selection needs an element",
        ),
        (
            "\nextends = 'joram'",
            "line 2: there is no profile \"joram\"",
        ),
        (
            "\nextends = 'house'",
            "line 2: the profile would extend itself",
        ),
        ("\nname = 'jorum'", "line 2: jorum is built in"),
        ("\ntitle = 'open", "line 2: "),
    ] {
        let desk = Desk::new();
        load(&desk, text).failed(&format!("house.toml, {complaint}"));
        assert!(!desk.path("catalogue.db").exists());
    }
}
