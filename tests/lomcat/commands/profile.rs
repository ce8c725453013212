use crate::desk::{Desk, at, contribution, titled};

fn load(desk: &Desk, text: &str) -> crate::desk::Outcome {
    desk.write("house.toml", text);
    desk.run(&["profile", "load", "house.toml"])
}

fn findings(desk: &Desk) -> Vec<String> {
    desk.run(&["validate", "--format", "csv"])
        .stdout
        .lines()
        .skip(1)
        .map(|row| row.splitn(5, ',').take(4).collect::<Vec<_>>().join(" "))
        .collect()
}

#[test]
fn a_house_profile_is_kept_in_the_catalogue_and_can_be_the_default() {
    let desk = Desk::with(&[&(titled("lava")
        + &at(
            "lifeCycle",
            &contribution("editor", "BEGIN:VCARD\nVERSION:4.0\nFN:Ada\nEND:VCARD"),
        ))]);
    load(&desk, "[elements]\ntitle.pattern = '[A-Z].*'\ndifficulty.obligation = 'recommended'\npublisher.obligation = 'required'").succeeded();
    std::fs::remove_file(desk.path("house.toml")).unwrap();
    assert_eq!(findings(&desk), [""; 0]);
    desk.run(&["profile", "use", "house"]).succeeded();
    assert_eq!(
        findings(&desk),
        [
            "1 error 1.2 pattern",
            "1 error 2.3 publisher",
            "1 warning 5.8 recommended"
        ]
    );
    assert!(
        desk.rows(&["profile", "list"])
            .contains(&"house,,lom,loaded,yes".to_owned())
    );
}

#[test]
fn a_few_lines_amend_what_is_inherited() {
    let desk = Desk::new();
    load(
        &desk,
        "extends = 'jorum'\nelements.keyword.max = 3\nselections.level.obligation = 'required'",
    )
    .succeeded();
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
