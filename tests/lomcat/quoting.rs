//! What is typed means the same inside lomcat's shell and in the system's.

use crate::desk::{Desk, Outcome};

/// Made-up records, in which most values have words in common with others.
const SHEET: &str = r#"title,description,publisher,time,size,date,difficulty,type
Tides,When the harbour is safe,Kelderby Museum,PT45M,6000000,2021-03-14,very easy,narrative text
Tides today,When,Kelderby,PT2H,100,2021-03-20,easy,exercise
"Say ""hello"" twice",The harbour is safe when calm,Museum of Kelderby Quay,PT10M,,1999,difficult,
DO NOT FEED THE DUCKS,Time: a short history,,,,,,
Ada's $HOME (draft),l'eau,,,,,,
"#;

/// Each query, as it is typed in either shell, and the records that it selects.
const QUERIES: [(&str, &[u32]); 24] = [
    (r#"tides description=="When the harbour is safe""#, &[1]),
    (r#"description=="When the harbour is safe""#, &[1]),
    (r#"description=='When the harbour is safe'"#, &[1]),
    (r#"tides title=="Tides""#, &[1]),
    (r#"title==Tides harbour"#, &[1]),
    (r#"title=="tides today""#, &[2]),
    (r#"title=="Tides to"*"#, &[2]),
    (r#"title=="Tides today" OR title==Tides"#, &[1, 2]),
    (r#"harbour NOT publisher=="Kelderby Museum""#, &[3]),
    (r#"harbour publisher:"Kelderby Museum""#, &[1]),
    (r#"safe "the harbour is safe when""#, &[3]),
    (r#"title=='Say "hello" twice'"#, &[3]),
    (r#"'title=="Say ""hello"" twice"'"#, &[3]),
    (r#"title=="DO NOT FEED THE DUCKS""#, &[4]),
    (r#"ducks description=="Time: a short history""#, &[4]),
    (r#"title=='Ada'\''s $HOME (draft)'"#, &[5]),
    (r#"'time<=45 min'"#, &[1, 3]),
    (r#"tides 'time>1 hour'"#, &[2]),
    (r#"tides 'size>=5 MB'"#, &[1]),
    (r#"date:"14 March 2021""#, &[1]),
    (r#"tides 'difficulty<=very easy'"#, &[1]),
    (r#"type=="narrative text""#, &[1]),
    (r#"'"the harbour" time<30m'"#, &[3]),
    (r#"'title:(ducks OR today)'"#, &[2, 4]),
];

fn catalogue() -> Desk {
    let desk = Desk::new();
    desk.write("sheet.csv", SHEET);
    desk.run(&["import", "sheet.csv"]).succeeded();
    desk
}

fn in_our_shell(desk: &Desk, line: &str) -> Outcome {
    desk.script(line).succeeded()
}

#[cfg(unix)]
fn in_the_system_shell(desk: &Desk, line: &str) -> Outcome {
    desk.run_after(&format!("exec \"$1\" {line}"), &[])
        .succeeded()
}

fn check_every_command(run: fn(&Desk, &str) -> Outcome) {
    let desk = catalogue();

    for (number, (query, ids)) in QUERIES.into_iter().enumerate() {
        let count = run(&desk, &format!("count {query}"));
        assert_eq!(count.stdout.trim(), ids.len().to_string(), "{query}");

        let found = run(&desk, &format!("find {query} --columns id --format csv"));
        let rows = found.stdout.lines().skip(1);
        let mut found: Vec<u32> = rows.map(|id| id.parse().unwrap()).collect();
        found.sort();
        assert_eq!(found, ids, "{query}");

        let list: Vec<String> = ids.iter().map(u32::to_string).collect();
        let by_id = run(&desk, &format!("delete id:{} --dry-run", list.join(",")));
        let by_query = run(&desk, &format!("delete {query} --dry-run"));
        assert_eq!(by_query.stdout, by_id.stdout, "{query}");
        assert_eq!(by_query.stderr, by_id.stderr, "{query}");

        run(&desk, &format!("set {query} version=v{number} --yes"));
        assert_eq!(desk.ids(&format!("version==v{number}")), ids, "{query}");
    }
}

#[test]
fn a_query_selects_the_same_records_in_every_command_of_the_shell() {
    check_every_command(in_our_shell);
}

#[cfg(unix)]
#[test]
fn a_query_selects_the_same_records_in_every_command_outside_the_shell() {
    check_every_command(in_the_system_shell);
}

#[test]
fn a_value_that_starts_with_an_equals_sign_can_be_assigned() {
    let desk = catalogue();
    in_our_shell(&desk, r#"set id:1 title="=1+1" --yes"#);
    desk.run(&["set", "id:2", "title= =1+1", "--yes"])
        .succeeded();

    assert_eq!(desk.ids(r#"title=="=1+1""#), [1, 2]);
}

#[test]
fn a_condition_is_never_taken_for_an_assignment() {
    let desk = catalogue();
    desk.script(r#"set tides title=="Tides" --yes"#).exited(2);
    desk.script(r#"set tides cost=no title=="Tides" --yes"#)
        .exited(2);

    assert_eq!(desk.ids("title==Tides missing:cost"), [1]);
}

#[cfg(unix)]
#[test]
fn a_path_that_is_dragged_into_the_shell_is_found() {
    for (name, dragged) in [
        ("Export (1).csv", r"Export\ \(1\).csv"),
        ("R&D list [2].csv", r"R\&D\ list\ \[2\].csv"),
        ("Ada's notes.csv", r"Ada\'s\ notes.csv"),
        ("Ada's notes.csv", r"'Ada'\''s notes.csv' "),
        ("Ada's notes.csv", r#"'Ada'"'"'s notes.csv'"#),
        ("5\" disks.csv", r#"5\"\ disks.csv"#),
        ("old/(1).csv", r"old\(1).csv"),
        ("a b.csv", "file://FOLDER/a%20b.csv"),
    ] {
        let desk = Desk::new();
        desk.write(name, "title\nLava\n");
        let dragged = dragged.replace("FOLDER/", desk.path("").to_str().unwrap());

        in_our_shell(&desk, &format!("import {dragged}"));
        assert_eq!(desk.column("title"), ["Lava"], "{dragged}");
    }
}
