//! Editing and repairing other people's records.

use std::collections::BTreeMap;

use super::imported_corpus;
use crate::desk::Desk;

/// How many errors each record has at each element, under each profile.
fn errors(desk: &Desk) -> BTreeMap<String, usize> {
    let mut counts = BTreeMap::new();
    for profile in ["lom", "jorum", "mla"] {
        for row in desk
            .run(&[
                "validate",
                "--profile",
                profile,
                "--severity",
                "error",
                "--format",
                "csv",
            ])
            .stdout
            .lines()
            .skip(1)
        {
            *counts
                .entry(format!(
                    "{profile} {:?}",
                    row.splitn(4, ',').take(3).collect::<Vec<_>>()
                ))
                .or_default() += 1;
        }
    }
    counts
}

#[test]
#[ignore = "needs the corpus"]
fn fix_removes_errors_adds_none_and_then_has_nothing_to_do() {
    let desk = imported_corpus();
    let (before, export) = (errors(&desk), desk.out(&["export"]));
    desk.run(&["fix"]).succeeded();
    let after = errors(&desk);
    let added: Vec<_> = after
        .iter()
        .filter(|(place, count)| before.get(*place).unwrap_or(&0) < count)
        .collect();
    assert!(added.is_empty(), "{added:?}");
    assert!(after.values().sum::<usize>() < before.values().sum());
    desk.run(&["fix"]).noted("nothing to repair");
    desk.script("check\nundo").succeeded();
    assert!(desk.out(&["export"]) == export);
}

#[test]
#[ignore = "needs the corpus"]
fn saving_the_editors_text_unchanged_changes_nothing() {
    let desk = imported_corpus();
    let (before, script) = (
        desk.catalogue_bytes(),
        desk.ids("")
            .iter()
            .map(|id| format!("edit {id}\n"))
            .collect::<String>(),
    );
    desk.script(&script).succeeded();
    assert!(desk.catalogue_bytes() == before);
}
