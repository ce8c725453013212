//! `new`, `set`, `edit`, `annotate`, `delete` and `config`.

use crate::desk::{Desk, at, titled};

fn desk() -> Desk {
    let general =
        "<title><string language=\"en\">Lava</string><string language=\"fr\">Lave</string></title>"
            .to_owned()
            + &at("description/string", "Hot.\n\n# Very hot.")
            + &at("keyword/string", "ash")
            + &at("keyword/string", "rock");
    Desk::with(&[
        &(at("general", &general) + "<x:shelf xmlns:x=\"urn:x\">B4</x:shelf>"),
        &titled("Wren"),
    ])
}

#[test]
fn new_supplies_what_the_profile_asks_for_beside_what_is_given() {
    let desk = Desk::new();
    desk.script("config name Northmoor College\nconfig base-uri https://northmoor.example/id\nprofile use jorum")
        .succeeded();
    let values = "title=Lava identifier=B4 description=Hot date=2021 author=Ada publisher=Northmoor location=https://a.example rights=Free subject=jacs/Geology";
    desk.script(&format!("new {values}"))
        .succeeded()
        .printed("Added record 1")
        .noted("no errors under jorum");
    assert!(desk.column("identifier")[0].starts_with("B4 | https://northmoor.example/id/"));
    assert_eq!(
        desk.rows(&[
            "find",
            "--columns",
            "schema,record-contributor,language,date"
        ]),
        ["LOMv1.0 | JORUMv1.0,Northmoor College,en-GB,2021 | 2021"]
    );
    desk.run(&["new", "title=Ash"])
        .succeeded()
        .noted("Description is missing");
}

#[test]
fn new_reads_the_resource_itself() {
    let desk = Desk::new();
    desk.write("roman_coins-2.PDF", "12345");
    desk.write("page.html", "<title> Ash &amp; soot </title>");
    desk.script("new --from roman_coins-2.PDF\nnew --from page.html")
        .succeeded();
    assert_eq!(
        desk.rows(&["find", "--columns", "title,format,size"]),
        ["Roman coins 2,application/pdf,5", "Ash & soot,text/html,31"]
    );
    desk.run(&["new"]).failed("there is no terminal");
}

#[test]
fn set_replaces_adds_removes_and_clears() {
    let desk = desk();
    let line = "set id:1 title=\"Hot lava\" keyword+=\"fire | ASH\" keyword-=Rock time='45 min' description=";
    desk.script(line)
        .succeeded()
        .printed("Changed 1 record")
        .noted("keyword: ash | rock → ash | fire");
    assert_eq!(
        desk.rows(&["find", "--columns", "title,keyword,time,description"]),
        ["Hot lava | Lave,ash | fire,PT45M,", "Wren,,,"]
    );
    assert_eq!((desk.ids("fire"), desk.ids("rock")), (vec![1], vec![]));
    desk.run(&["set", "time<=1h", "title="]).succeeded();
    assert_eq!(desk.column("title"), ["", "Wren"]);
    desk.run(&["show", "1"]).printed("B4");
}

#[test]
fn set_replaces_text_in_every_language_or_only_whole_values() {
    let desk = desk();
    desk.script("set lava OR wren title --replace Lav \"Hot lav\"")
        .succeeded();
    desk.run(&[
        "set",
        "--all",
        "keyword",
        "--whole",
        "--replace",
        "roc",
        "x",
        "--replace",
        "ash",
        "rock",
    ])
    .succeeded();
    assert_eq!(
        desk.rows(&["find", "--columns", "title,keyword"]),
        ["Hot lava | Hot lave,rock", "Wren,"]
    );
}

#[test]
fn set_and_delete_need_a_deliberate_query() {
    let desk = desk();
    let before = desk.catalogue_bytes();
    desk.run(&["set", "title=X"]).failed("--all");
    desk.run(&["delete"]).failed("--all");
    desk.run(&["delete", ""]).failed("--all");
    desk.run(&["set", "2", "title=X"]).failed("Write id:2");
    desk.script("delete 1 2").failed("Write id:1,2");
    desk.script("set id:1 title=Hot lava")
        .failed("needs quotation marks");
    desk.run(&["set", "id:1", "titel=X"])
        .failed("Did you mean \"title\"?");
    desk.run(&["set", "id:1", "title+=X"])
        .failed("only one title");
    desk.run(&["set", "--all", "date=soon", "--dry-run"])
        .succeeded()
        .noted("warning: record 1 and 1 other: Date \"soon\" is not a date");
    assert!(desk.catalogue_bytes() == before);
}

#[test]
fn reviews_have_an_author_a_date_and_a_mean() {
    let desk = desk();
    desk.run(&["annotate", "2", "Good"]).failed("--author");
    desk.script(
        "config name Kelderby\nannotate 2 Worked well --stars 5\nannotate 2 --stars 2 --author Ada",
    )
    .succeeded();
    desk.run(&["show", "2"])
        .printed("3.5 stars out of 5, from 2 reviews")
        .printed("Worked well");
    assert_eq!(desk.ids("annotator:kelderby annotation-date>2020"), [2]);
    desk.run(&["annotate", "2", "--stars", "6"]).exited(2);
}

#[test]
fn settings_are_checked_kept_and_cleared() {
    let desk = Desk::new();
    desk.run(&["config", "email", "nobody"])
        .failed("must be an e-mail address");
    desk.run(&["config", "emial"])
        .failed("Did you mean \"email\"?");
    desk.run(&["config", "email", "a@b.example"]).succeeded();
    assert_eq!(desk.out(&["config", "email"]), "a@b.example\n");
    desk.run(&["config", "email", ""]).succeeded();
    assert_eq!(desk.out(&["config", "email"]), "");
}

#[cfg(unix)]
mod in_an_editor {
    use super::*;

    /// The editor is a shell script, which is given the file as `$1`.
    fn edit(desk: &Desk, script: &str) -> (Option<i32>, String) {
        desk.write("editor.sh", script);
        let output = desk
            .command(&["edit", "1"])
            .env("EDITOR", "sh editor.sh")
            .env("TMPDIR", desk.path(""))
            .output()
            .unwrap();
        (
            output.status.code(),
            String::from_utf8(output.stderr).unwrap(),
        )
    }

    #[test]
    fn lines_are_changed_added_and_removed_and_the_rest_stays() {
        let desk = desk();
        let script = "sed -e 's/^title: Lava/title: Magma/' -e '/^keyword: ash/d' -e 's/^age:/age: 7 to 11/' $1 > t; echo 'keyword: fire' >> t; cp t $1";
        assert_eq!(edit(&desk, script).0, Some(0));
        assert_eq!(
            desk.rows(&["find", "id:1", "--columns", "title,keyword,age"]),
            ["Magma | Lave,rock | fire,7-11"]
        );
        desk.run(&["export"])
            .printed("Hot.\n\n# Very hot.")
            .printed("B4");
    }

    #[test]
    fn a_mistake_reopens_the_text_with_its_reason() {
        let desk = desk();
        let script = "if grep -q '^#! .*Did you mean \"keyword\"' $1; then sed 's/^keywrod/keyword/' $1 > t; cp t $1; else echo 'keywrod: fire' >> $1; fi";
        assert_eq!(edit(&desk, script).0, Some(0));
        assert_eq!(desk.column("keyword")[0], "ash | rock | fire");
    }

    #[test]
    fn a_program_that_goes_on_making_mistakes_is_given_up_on() {
        assert_eq!(edit(&desk(), "echo 'keywrod: fire' >> $1").0, Some(2));
    }

    #[test]
    fn an_unmended_mistake_changes_nothing_and_loses_no_typing() {
        let desk = desk();
        let (status, notes) = edit(
            &desk,
            "grep -q soon $1 || printf 'keyword: fire\\ndate: soon\\n' >> $1",
        );
        assert_eq!((status, desk.ids("fire")), (Some(2), vec![]));
        assert!(notes.contains("\"soon\" is not a date"), "{notes}");
        let kept = notes
            .lines()
            .find_map(|line| line.strip_prefix("Your text is in "))
            .unwrap();
        assert!(desk.read(kept).contains("keyword: fire"));
    }
}
