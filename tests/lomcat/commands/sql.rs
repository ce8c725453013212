//! `sql`.

use crate::desk::{Desk, titled};

#[test]
fn nothing_but_reading_is_allowed() {
    let desk = Desk::with(&[&titled("Lava")]);
    let before = desk.catalogue_bytes();

    for statement in [
        "DELETE FROM record",
        "DELETE FROM records",
        "WITH x AS (SELECT 1) UPDATE record SET revision = 'r' RETURNING id",
        "CREATE TEMP TABLE t (a)",
        "DROP VIEW records",
        "ATTACH 'other.db' AS other",
        "VACUUM INTO 'other.db'",
        "PRAGMA query_only = OFF",
        "PRAGMA journal_mode = WAL",
        "PRAGMA user_version = 9",
        "BEGIN EXCLUSIVE",
        "SELECT load_extension('other')",
    ] {
        desk.run(&["sql", statement]).failed("only reads");
    }
    desk.run(&["sql", "SELECT 1; DELETE FROM record"]).exited(2);

    assert!(desk.catalogue_bytes() == before);
    assert!(!desk.path("other.db").exists());
}

#[test]
fn describing_and_full_text_work() {
    let desk = Desk::with(&[&titled("Lava")]);

    let columns = desk.sql("SELECT name FROM pragma_table_info('keywords')");
    assert_eq!(columns, ["record", "keyword", "language"]);

    assert_eq!(desk.sql("SELECT rowid FROM search('lava')"), ["1"]);
}

#[test]
fn values_keep_their_types_and_columns_their_places() {
    let desk = Desk::with(&[&titled("Lava")]);
    let statement = "SELECT -1 AS a, 1.5 AS a, NULL AS b, 'x' AS c";

    let json = desk.out(&["sql", statement, "--format", "json"]);

    let row = r#"{"a":-1,"a:2":1.5,"b":null,"c":"x"}"#;
    assert_eq!(json, format!("[\n  {row}\n]\n"));
}

#[test]
fn a_mistyped_name_gets_the_nearest() {
    let desk = Desk::with(&[&titled("Lava")]);

    desk.run(&["sql", "SELECT * FROM keyword"])
        .failed("Did you mean \"keywords\"?");
    desk.run(&["sql", "SELECT titel FROM records"])
        .failed("Did you mean \"title\"?");
}

#[test]
fn help_names_every_view() {
    let desk = Desk::with(&[&titled("Lava")]);
    let help = desk.out(&["help", "sql"]);
    let views = desk.sql("SELECT name FROM sqlite_schema WHERE type = 'view'");

    // The help gives only the main columns of `records`.
    for view in views.iter().filter(|view| *view != "records") {
        let columns = desk.sql(&format!("SELECT name FROM pragma_table_info('{view}')"));
        let columns = columns.join(", ");

        let describes_view = |line: &str| line.trim().starts_with(view) && line.ends_with(&columns);
        assert!(help.lines().any(describes_view), "{view}: {columns}");
    }
}
