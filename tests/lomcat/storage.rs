//! The catalogue as a file, and as other SQLite programs see it.

use crate::desk::{Desk, at, classified, contribution, files_in, lom, term, titled};

#[test]
fn reading_commands_make_no_catalogue() {
    let desk = Desk::new();
    for command in [
        &["find"][..],
        &["count"],
        &["show", "1"],
        &["facet", "type"],
        &["info"],
        &["export"],
        &["sql", "SELECT 1"],
    ] {
        desk.run(command)
            .failed("there is no catalogue at catalogue.db");
    }
    assert!(files_in(&desk.path("")).is_empty());
}

#[test]
fn a_foreign_or_newer_file_is_refused_untouched() {
    let (text, foreign, newer) = (Desk::new(), Desk::new(), Desk::with(&[&titled("Lava")]));
    text.write("catalogue.db", "my notes");
    foreign
        .database()
        .execute_batch("CREATE TABLE accounts (name)")
        .unwrap();
    newer
        .database()
        .execute_batch("PRAGMA user_version = 999")
        .unwrap();
    for (desk, reason) in [
        (text, "not a lomcat catalogue"),
        (foreign, "not a lomcat catalogue"),
        (newer, "newer lomcat"),
    ] {
        let before = desk.catalogue_bytes();
        desk.import(lom(&titled("Ice"))).failed(reason);
        desk.run(&["count"]).failed(reason);
        assert!(desk.catalogue_bytes() == before);
    }
}

#[test]
fn the_catalogue_is_one_file_that_can_be_read_when_read_only() {
    let desk = Desk::with(&[&titled("Lava")]);
    let mut permissions = desk.path("catalogue.db").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(desk.path("catalogue.db"), permissions).unwrap();
    assert_eq!(desk.ids("lava"), [1]);
    assert_eq!(
        desk.database()
            .pragma_query_value(None, "journal_mode", |row| row.get::<_, String>(0))
            .unwrap(),
        "delete"
    );
    assert_eq!(
        files_in(&desk.path("")),
        ["catalogue.db", "in.xml"].map(|name| desk.path(name))
    );
}

#[test]
fn the_flag_comes_before_the_variable_and_a_name_is_only_a_name() {
    let desk = Desk::with(&[&titled("Lava")]);
    let import = |arguments: &[&str]| {
        desk.command(arguments)
            .env("LOMCAT_CATALOGUE", "variable.db")
            .output()
            .unwrap()
    };
    import(&["import", "in.xml", "-c", "flag.db"]);
    assert!(desk.path("flag.db").exists() && !desk.path("variable.db").exists());
    import(&["import", "in.xml"]);
    assert!(desk.path("variable.db").exists());
    if cfg!(unix) {
        import(&["-c", ":memory:", "import", "in.xml"]);
        assert_eq!(desk.out(&["-c", ":memory:", "count"]), "1\n");
    }
}

#[test]
fn the_views_give_plain_columns() {
    let general = at(
        "general",
        &("<title><string language='en'>Lava</string><string language='fr'>Lave</string></title>"
            .to_owned()
            + &at("keyword/string", "rock")
            + &at("keyword/string", "heat")),
    );
    let people = at(
        "lifeCycle",
        &contribution(
            "author",
            "BEGIN:VCARD\nFN:Ada\nORG:Kelderby\nEMAIL:ada@example.org\nEND:VCARD",
        ),
    );
    let rest =
        at("technical/size", "12") + &term("educational/learningResourceType", "LOMv1.0", "exam");
    let desk = Desk::with(&[&(general
        + &people
        + &rest
        + &classified("discipline", "house", &[("S", "Science"), ("S1", "Rocks")]))]);
    for (statement, rows) in [
        (
            "SELECT id, title, keyword, author, size + 1, type, subject FROM records",
            &["1,Lava,rock | heat,Ada,13,exam,Science | Rocks"][..],
        ),
        ("SELECT keyword FROM keywords", &["rock", "heat"]),
        (
            "SELECT role, name, organisation, email FROM contributors",
            &["author,Ada,Kelderby,ada@example.org"],
        ),
        (
            "SELECT purpose, scheme, code, label, depth FROM subjects",
            &[
                "discipline,house,S,Science,1",
                "discipline,house,S1,Rocks,2",
            ],
        ),
        (
            "SELECT element, value, vocabulary FROM terms WHERE field = 'type'",
            &["5.2,exam,lom-type"],
        ),
        (
            "SELECT record, value, language FROM fields WHERE element = '1.2'",
            &["1,Lava,en", "1,Lave,fr"],
        ),
    ] {
        assert_eq!(desk.sql(statement), rows, "{statement}");
    }
}
