//! A command that lomcat prints does what it says when it is pasted, in bash and in lomcat's shell.

use crate::desk::{Desk, Outcome, at, classified, collection, term};
use crate::terminal::Terminal;

/// Texts that a shell would do something with. One that ran would make the file `MARK`.
const AWKWARD: [&str; 10] = [
    "Children's \"Big\" $(touch MARK) Club",
    "Rocks `touch MARK` and 'stones'",
    "Rocks; touch MARK",
    "Rocks > MARK",
    "Wow!! Rocks !$",
    "C:\\Rocks\\ $HOME\\",
    "-Rocks",
    "--Rocks",
    "Type=Rocks *",
    "# Rocks;",
];

#[derive(Clone, Copy, Debug)]
enum Shell {
    Bash,
    Lomcat,
}

const SHELLS: [Shell; 2] = [Shell::Bash, Shell::Lomcat];

impl Shell {
    fn paste(self, desk: &Desk, command: &str) -> Outcome {
        let outcome = match self {
            Self::Bash => in_bash(desk, command),
            Self::Lomcat => desk.script(command),
        };

        assert_eq!(outcome.status, 0, "{self:?}: {command}\n{}", outcome.stderr);
        assert!(!desk.path("MARK").exists(), "{self:?}: {command}");
        outcome
    }

    /// The ids that a printed `find` lists.
    fn ids(self, desk: &Desk, command: &str) -> Vec<String> {
        let table = self.paste(desk, &format!("{command} --columns id --format csv"));
        table.stdout.lines().skip(1).map(str::to_owned).collect()
    }
}

/// History expansion is on, as it is for a person, so that `!` is special.
fn in_bash(desk: &Desk, command: &str) -> Outcome {
    let script = format!("set -o history -H\ntrue\n\"$LOMCAT\" {command}\n");
    desk.write("pasted.sh", script);

    let output = desk
        .program("bash")
        .arg("pasted.sh")
        .env("LOMCAT", env!("CARGO_BIN_EXE_lomcat"))
        .output()
        .unwrap();
    Outcome::from(output)
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

/// The title keeps records that have one keyword apart.
fn record(title: &str, keyword: &str) -> String {
    let title = at("title/string", &escaped(title));
    let keyword = at("keyword/string", &escaped(keyword));
    at("general", &(title + &keyword))
}

fn keywords(desk: &Desk) -> Vec<String> {
    let listing = desk.out(&["find", "--columns", "keyword", "--format", "json"]);
    let rows: Vec<serde_json::Value> = serde_json::from_str(&listing).unwrap();
    rows.iter()
        .map(|row| row["keyword"][0].as_str().unwrap().to_owned())
        .collect()
}

/// The one line of a report that is a command with this name.
fn printed_command<'a>(report: &'a str, name: &str) -> &'a str {
    let mut lines = report.lines().map(str::trim_start);
    lines.find(|line| line.starts_with(name)).expect(report)
}

/// The first text between backticks.
fn quoted_command(note: &str) -> &str {
    note.split('`').nth(1).expect(note)
}

/// Queries that each find the records with "lava" in their titles, and no others.
fn awkward_queries() -> Vec<Vec<&'static str>> {
    vec![
        vec!["lava"],
        vec!["lav*"],
        vec!["1066"],
        vec!["lava OR magma"],
        vec!["(lava)", "id<9"],
        vec!["title:\"lava 1066\""],
        vec!["lava 1066", "NOT", "ice"],
        vec!["lava OR \"it's $(touch MARK)!!\""],
        vec!["lava OR \"a\\ > MARK\""],
        vec!["lava NOT cost=yes"],
        vec!["--", "-lava"],
    ]
}

#[test]
fn the_command_for_variants_unifies_them_whatever_they_hold() {
    for shell in SHELLS {
        for text in AWKWARD {
            let variant = text.to_lowercase();
            let desk = Desk::with(&[
                &record("A", text),
                &record("B", text),
                &record("C", &variant),
            ]);

            let report = desk.out(&["facet", "keyword", "--variants"]);
            shell.paste(&desk, printed_command(&report, "set "));

            assert_eq!(keywords(&desk), [text; 3], "{shell:?}: {report}");
        }
    }
}

#[test]
fn the_command_for_variants_keeps_to_the_records_of_the_query() {
    for shell in SHELLS {
        for query in awkward_queries() {
            let desk = Desk::with(&[
                &record("Lava 1066 A", "Rocks"),
                &record("Lava 1066 B", "rocks"),
                &record("Ice", "rocks"),
            ]);

            let report = desk.out(&[&["facet", "keyword", "--variants"], &query[..]].concat());
            shell.paste(&desk, printed_command(&report, "set "));

            let expected = ["Rocks", "Rocks", "rocks"];
            assert_eq!(keywords(&desk), expected, "{shell:?}: {report}");
        }
    }
}

#[test]
fn no_command_is_printed_for_a_value_that_a_terminal_cannot_show() {
    for text in ["Rocks\u{9b}", "Rocks\u{202e}"] {
        let desk = Desk::with(&[&record("A", text), &record("B", "rocks")]);

        let outcome = desk.run(&["facet", "keyword", "--variants"]).succeeded();
        let outcome = outcome.printed("rocks (1)").noted("No command is given");
        assert!(!outcome.stdout.contains("set "), "{}", outcome.stdout);

        let rows = desk.rows(&["facet", "keyword", "--variants"]);
        assert_eq!(rows[1], "1,rocks,1,");
    }
}

/// Two records have an error and markup, and only the first is about lava.
fn faulty_desk() -> Desk {
    let faulty = |title: &str| {
        let description = at("description/string", "&lt;p>Hot&lt;/p>");
        at("general", &(at("title/string", title) + &description))
            + &term("educational/learningResourceType", "LOMv1.0", "poster")
    };

    let desk = Desk::new();
    desk.import(collection(&[&faulty("Lava 1066"), &faulty("Ice")]))
        .succeeded();
    desk
}

#[test]
fn validate_and_quality_give_commands_that_find_the_records_counted() {
    let desk = faulty_desk();

    for query in awkward_queries() {
        let validation = desk.run(&[&["validate"], &query[..]].concat()).exited(1);
        let quality = desk.out(&[&["quality"], &query[..]].concat());

        for shell in SHELLS {
            for command in [
                quoted_command(&validation.stderr),
                printed_command(&quality, "find "),
            ] {
                assert_eq!(shell.ids(&desk, command), ["1"], "{shell:?}: {command}");
            }
        }
    }
}

#[test]
fn quality_gives_a_command_that_repairs_only_the_records_counted() {
    for shell in SHELLS {
        for query in awkward_queries() {
            let desk = faulty_desk();

            let report = desk.out(&[&["quality"], &query[..]].concat());
            shell.paste(&desk, printed_command(&report, "fix "));

            let expected = ["Hot", "<p>Hot</p>"];
            assert_eq!(desk.column("description"), expected, "{shell:?}: {report}");
        }
    }
}

#[test]
fn a_web_page_and_a_table_give_the_same_command_as_the_screen() {
    let desk = faulty_desk();
    let query = "lava OR \"it's <b> $(touch MARK)\"";
    let screen = desk.out(&["quality", query]);
    let command = printed_command(&screen, "find ");

    let table = desk.out(&["quality", query, "--by", "rule", "--format", "json"]);
    let rows: serde_json::Value = serde_json::from_str(&table).unwrap();
    assert_eq!(rows[0]["command"], command);

    for report in ["quality", "validate"] {
        desk.run(&[report, query, "-o", "report.html"])
            .noted("Wrote");
        let page = scraper::Html::parse_document(&desk.read("report.html"));
        let code = scraper::Selector::parse("code").unwrap();
        let first: String = page.select(&code).next().unwrap().text().collect();
        assert_eq!(first, command, "{report}");
    }
}

#[test]
fn browse_names_a_scheme_so_that_it_can_be_pasted() {
    for scheme in AWKWARD.into_iter().filter(|text| !text.contains('`')) {
        let paths: String = (0..70)
            .map(|number| {
                let taxa = [("top", "Top"), (&format!("c{number}"), "")];
                classified("discipline", &escaped(scheme), &taxa)
            })
            .collect();
        let desk = Desk::with(&[&paths]);

        let mut terminal = Terminal::open(&desk, &["browse", "--", scheme]);
        terminal.sees("`");
        let for_deeper_levels = terminal.sees(" CODE`");
        terminal.ends();
        let refusal = desk.run(&["browse", "--", scheme, "zzz"]).exited(2);

        for shell in SHELLS {
            for command in [&for_deeper_levels, quoted_command(&refusal.stderr)] {
                shell.paste(&desk, command).printed("c69");
            }
        }
    }
}
