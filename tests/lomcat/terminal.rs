//! The shell as a person uses it, through a pseudo-terminal.

use rexpect::session::{Options, PtySession, spawn_with_options};

use crate::desk::{Desk, at, lom, titled};

pub(crate) struct Terminal(PtySession);

impl Terminal {
    pub(crate) fn open(desk: &Desk, arguments: &[&str]) -> Self {
        let mut command = desk.command(arguments);
        command.env("TERM", "xterm");
        Self(
            spawn_with_options(
                command,
                Options::new()
                    .timeout_ms(Some(20_000))
                    .strip_ansi_escape_codes(true),
            )
            .unwrap(),
        )
    }

    /// Returns what came before `text`.
    #[track_caller]
    pub(crate) fn sees(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    pub(crate) fn types(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// Waits for a fresh prompt, and types at it.
    #[track_caller]
    fn enters(&mut self, keys: &str) -> &mut Self {
        self.sees("lomcat> ");
        self.types(keys)
    }

    pub(crate) fn ends(mut self) {
        self.0.exp_eof().unwrap();
    }
}

#[test]
fn a_new_user_is_told_how_to_begin_and_tab_completes() {
    let desk = Desk::new();
    desk.write(
        "my records.xml",
        lom(&(titled("Lava") + &at("educational/learningResourceType/value", "narrative text"))),
    );
    let mut terminal = Terminal::open(&desk, &[]);
    terminal.sees("has no records yet. `import PATH`");
    terminal.enters("imp\tmy\t\r").sees("1 added");
    terminal
        .enters("fin\ttyp\tnarr\t--col\trevi\t,titl\t\r")
        .sees("Lava");
    terminal.enters("quit\r");
    terminal.ends();
}

#[test]
fn errors_and_ctrl_c_return_to_the_prompt() {
    let desk = Desk::with(&[&titled("Lava")]);
    let mut terminal = Terminal::open(&desk, &[]);
    terminal.enters("show 9\r").sees("there is no record 9");
    terminal.enters("SELECT 'half'\r").sees("...> ");
    terminal.types("\x03");
    // The first row shows that the statement is running; the second never comes.
    let endless = "WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n) SELECT printf('%.70000c', 'z') FROM n WHERE i = 1";
    terminal
        .enters(&format!("sql {endless} --format csv\r"))
        .sees("zzzzzzzz");
    terminal.types("\x03").sees("interrupted");
    terminal.enters("SELECT upper(title)\r").sees("...> ");
    terminal.types("FROM records;\r").sees("LAVA");
    terminal.enters("\x04");
    terminal.ends();
}

#[test]
fn history_outlives_the_shell() {
    let desk = Desk::with(&[&titled("Lava")]);
    for keys in ["show 1\r", "\x1b[A\r"] {
        let mut terminal = Terminal::open(&desk, &[]);
        terminal.enters(keys).sees("Record 1: Lava");
        terminal.enters("quit\r");
        terminal.ends();
    }
}

#[test]
fn a_long_table_is_cut_short_and_says_so() {
    Terminal::open(&Desk::with_samples(), &["find"])
        .sees("The first 25 of 30 records. --limit 30 lists them all.");
}

#[test]
fn altering_records_is_asked_about() {
    let version = |title: &str| {
        at(
            "general",
            &(at("identifier/entry", "urn:x:1") + &at("title/string", title)),
        )
    };
    let desk = Desk::with(&[&version("Lava")]);
    desk.write("in.xml", lom(&version("Magma")));
    for (answer, title) in [("\r", "Lava"), ("y\r", "Magma")] {
        let mut terminal = Terminal::open(&desk, &["import", "in.xml"]);
        assert!(terminal.sees("Go ahead? [y/N] ").contains("Magma"));
        terminal.types(answer);
        terminal.ends();
        assert_eq!(desk.column("title"), [title]);
    }
}

/// Answers the questions of `new` in order, and returns what `validate` then says.
fn interview(desk: &Desk, profile: &str, answers: &[(&str, &str)]) -> String {
    let mut terminal = Terminal::open(desk, &["new", "--profile", profile]);
    for (prompt, keys) in answers {
        terminal.sees(prompt);
        terminal.types(&format!("{keys}\r"));
    }
    terminal.sees("It has no errors");
    terminal.ends();
    desk.out(&["validate", "--profile", profile, "--severity", "error"])
}

#[test]
fn answering_new_gives_a_record_that_jorum_takes() {
    let answers = [
        ("Title: ", ""),
        ("This one is required", "Lava"),
        ("Language [en-GB]: ", "Klingonish"),
        ("is not a two-letter language code", ""),
        ("Description: ", "Hot rocks."),
        ("Author: ", "Ada Fell"),
        ("Organisation: ", "Northmoor College"),
        ("E-mail: ", "ada@northmoor.example"),
        ("Another author: ", ""),
        ("Date [", "14 March 2021"),
        ("Location: ", "https://northmoor.example/lava"),
        ("Copyright applies [yes]: ", ""),
        ("Rights description: ", "Free to use."),
        ("Subject: ", "geol\t"),
        ("Keyword: ", "."),
        ("institution's name: ", "Northmoor College"),
    ];
    let desk = Desk::new();
    assert!(interview(&desk, "jorum", &answers).contains("No errors under jorum in 1 record"));
    assert_eq!(desk.ids("under:jacs/F600 date:2021-03-14"), [1]);
    assert_eq!(
        desk.sql("SELECT name, organisation, email FROM contributors"),
        ["Ada Fell,Northmoor College,ada@northmoor.example"]
    );
}

#[test]
fn answering_new_gives_a_record_that_mla_takes() {
    let answers = [
        ("Title: ", "Coins"),
        ("Language [en-GB]: ", ""),
        ("Description: ", "Roman money."),
        ("Publisher: ", "Kelderby Museum"),
        ("E-mail: ", "learn@kelderby.example"),
        ("Another publisher: ", ""),
        ("Date [", ""),
        ("Location: ", "https://kelderby.example/coins"),
        ("Resource type [information resource]: ", ""),
        ("Cost: ", "n\t"),
        ("Copyright applies: ", "yes"),
        ("Rights description: ", "Free to use."),
        ("Teaching subject: ", "History"),
        ("Low level specifiers: ", "Romans [H12]"),
        ("Key stage: ", "KS2"),
        ("School year: ", "Year 4 | Year 5"),
        ("Keyword: ", "."),
        ("given the institution: ", "KELD"),
    ];
    let desk = Desk::new();
    desk.run(&["config", "name", "Kelderby Museum"]).succeeded();
    assert!(interview(&desk, "mla", &answers).contains("No errors under mla in 1 record"));
    assert_eq!(
        desk.ids("under:key-stage/2 under:school-year/5 record-catalog:KELD tool:lomcat"),
        [1]
    );
}

#[test]
fn ctrl_c_abandons_a_new_record() {
    let desk = Desk::new();
    let mut terminal = Terminal::open(&desk, &["new"]);
    terminal.sees("Title: ");
    terminal.types("Lava\r").sees("Identifier: ");
    terminal.types("\x03").sees("nothing was changed");
    terminal.ends();
    assert!(!desk.path("catalogue.db").exists());
}

#[test]
fn the_demo_waits_after_each_step_and_can_be_ended() {
    let desk = Desk::new();
    let mut terminal = Terminal::open(&desk, &["demo"]);

    assert!(!terminal.sees("[1/11]").contains("mosiacs"));
    terminal.types("\n").sees("mosiacs");
    terminal.sees("[2/11]");

    assert!(
        !terminal
            .types("q")
            .sees("try it yourself")
            .contains("facet")
    );
    terminal.enters("quit\n");
    terminal.ends();
}

#[test]
fn slow_work_says_that_it_is_going_on_and_stops_at_ctrl_c() {
    let desk = Desk::with(&[&titled("Lava")]);
    let endless =
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n";
    let mut terminal = Terminal::open(&desk, &["sql", endless]);

    terminal.sees("Working: ");
    terminal.types("\x03").sees("error: ");
    terminal.ends();
}
