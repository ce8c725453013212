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
    assert!(desk.catalogue_bytes() == before && !desk.path("other.db").exists());
}

#[test]
fn describing_and_full_text_work() {
    let desk = Desk::with(&[&titled("Lava")]);
    assert_eq!(
        desk.sql("SELECT name FROM pragma_table_info('keywords')"),
        ["record", "keyword", "language"]
    );
    assert_eq!(desk.sql("SELECT rowid FROM search('lava')"), ["1"]);
}

#[test]
fn values_keep_their_types_and_columns_their_places() {
    let json = Desk::with(&[&titled("Lava")]).out(&[
        "sql",
        "SELECT -1 AS a, 1.5 AS a, NULL AS b, 'x' AS c",
        "--format",
        "json",
    ]);
    assert_eq!(
        json,
        "[\n  {\"a\":-1,\"a:2\":1.5,\"b\":null,\"c\":\"x\"}\n]\n"
    );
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
    for view in desk.sql("SELECT name FROM sqlite_schema WHERE type = 'view' AND name != 'records'")
    {
        let columns = desk
            .sql(&format!("SELECT name FROM pragma_table_info('{view}')"))
            .join(", ");
        assert!(
            help.lines()
                .any(|line| line.trim().starts_with(&view) && line.ends_with(&columns)),
            "{view}: {columns}"
        );
    }
}
