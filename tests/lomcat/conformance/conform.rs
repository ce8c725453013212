//! From a real spreadsheet to records that conform.

use super::corpus;
use crate::desk::Desk;

#[test]
#[ignore = "needs the corpus"]
fn six_commands_bring_a_real_sheet_to_conform_to_jorum() {
    let desk = Desk::new();
    let sheet = corpus().join("spreadsheets/oer_commons_clean.csv");

    for command in [
        &["import", sheet.to_str().unwrap()][..],
        &["config", "name", "Kelderby College"],
        &["profile", "use", "jorum"],
        &["map", "-o", "map.xlsx"],
        &["map", "--apply", "map.xlsx"],
        &["conform", "publisher=OER Commons"],
    ] {
        desk.run(command).succeeded();
    }

    let records = desk.ids("").len();
    let failing = desk.ids("fails:jorum").len();
    assert_eq!(records, 1965);
    assert!(failing * 20 <= records, "{failing} records fail");
}
