//! The shell, with commands piped in.

use crate::desk::{Desk, lom, titled};

#[test]
fn a_script_goes_on_after_a_failure_and_its_status_remembers() {
    let desk = Desk::with(&[&titled("L'eau")]);
    assert_eq!(
        desk.script("# a comment\r\n\r\ncount l'eau\r\nquit\r\ncount")
            .succeeded()
            .stdout,
        "1\n"
    );
    assert_eq!(
        desk.script("fnid lava\ncount")
            .exited(2)
            .noted("Did you mean \"find\"?")
            .stdout,
        "1\n"
    );
    desk.write("empty.xml", "");
    desk.script("import empty.xml\ncount").exited(1);
}

#[test]
fn bare_sql_may_run_over_lines() {
    Desk::with(&[&titled("Lava")])
        .script("SELECT upper(title)\n  FROM records;\nselect 6 * 7")
        .succeeded()
        .printed("LAVA")
        .printed("42");
}

#[test]
fn paths_may_have_spaces_tildes_backslashes_and_wildcards() {
    for path in [
        "\"my files/Ada's a.xml\"",
        "my files/Ada's a.xml",
        r"my\ files/Ada's\ a.xml",
        r"~\my files\Ada's a.xml",
        "my*/*.xml",
        "'my files'",
    ] {
        let desk = Desk::new();
        desk.write("my files/Ada's a.xml", lom(&titled("Lava")));
        desk.script(&format!("import {path} --as-is"))
            .succeeded()
            .printed("1 added");
    }
}

#[test]
fn a_flag_lasts_for_one_command() {
    let desk = Desk::with(&[&titled("Lava")]);
    assert_eq!(
        desk.script("count -c other.db\ncount").exited(2).stdout,
        "1\n"
    );
}
