//! Every record here is made up.

use super::{Prefer, reconcile};
use crate::edit::Column;
use crate::edit::typed::Typing;
use crate::model::{Extension, Record};

/// A record from lines such as `title=Lava`, each of which adds one value.
fn record(lines: &str) -> Record {
    let mut record = Record::empty();
    for line in lines.split(", ") {
        let (name, text) = line.split_once('=').unwrap();
        let column = Column::named(name).unwrap();
        column.add(&mut record, text, &mut Typing::default());
    }
    record
}

#[track_caller]
fn assert_merges(base: &str, theirs: &str, ours: &str, expected: &str, conflicts: &[&str]) {
    let merged = reconcile(&record(base), &record(theirs), &record(ours), Prefer::Ours);

    let fields: Vec<&str> = merged.conflicts.iter().map(|own| &*own.field).collect();
    assert_eq!(fields, conflicts);
    assert_eq!(merged.record, record(expected));
}

#[test]
fn changes_to_different_fields_are_both_kept() {
    assert_merges(
        "title=Lava, keyword=ash, version=1",
        "title=Magma, keyword=ash, extra[Room]=4",
        "title=Lava, keyword=soot, version=1, extra[Shelf]=B",
        "title=Magma, keyword=soot, extra[Shelf]=B, extra[Room]=4",
        &[],
    );
}

#[test]
fn only_a_field_that_both_changed_differently_conflicts() {
    assert_merges(
        "title=Lava, author=Ada, publisher=Kelderby, extra[Room]=1",
        "title=Magma, author=Bo, publisher=Northmoor, extra[Room]=2",
        "title=Magma, author=Cy, publisher=Kelderby, extra[Room]=3",
        "title=Magma, author=Cy, publisher=Northmoor, extra[Room]=3",
        &["author", "extra[Room]"],
    );
}

#[test]
fn a_translation_is_a_field_of_its_own_but_needs_its_string() {
    assert_merges(
        "title=Lava, title[fr]=Lav, keyword=ash, keyword[fr]=cendr, keyword=soot",
        "title=Hot lava, title[fr]=Lav, keyword=fire, keyword=soot",
        "title=Lava, title[fr]=Lave, keyword=ash, keyword[fr]=cendre, keyword=soot",
        "title=Hot lava, title[fr]=Lave, keyword=ash, keyword[fr]=cendre, keyword=soot",
        &["keyword"],
    );
}

#[test]
fn a_translation_stays_with_its_string_when_the_other_side_moves_it() {
    let base = record("keyword=ash, keyword=soot");
    let theirs = record("keyword=fire, keyword=soot, keyword=ash");
    let ours = record("keyword=ash, keyword[fr]=cendre, keyword=soot");

    let merged = reconcile(&base, &theirs, &ours, Prefer::Ours);

    assert_eq!(merged.conflicts, []);
    assert_eq!(
        merged.record.values("keyword").unwrap(),
        ["fire", "soot", "ash", "cendre"]
    );
}

#[test]
fn a_date_and_its_person_are_separate_fields() {
    assert_merges(
        "author=Ada, date=2001",
        "author=Bo, date=2001",
        "author=Ada, date=2002",
        "author=Bo, date=2002",
        &[],
    );
}

#[test]
fn what_no_column_shows_is_carried() {
    let base = record("title=Lava");
    let mut theirs = base.clone();
    let stray = Extension::text("stray".to_owned());
    theirs.root.children[0].extensions.push(stray.clone());

    let merged = reconcile(&base, &theirs, &record("title=Magma"), Prefer::Ours).record;

    assert_eq!(merged.title(), "Magma");
    assert_eq!(merged.root.children[0].extensions, [stray]);
}

#[test]
fn preferring_theirs_decides_only_the_conflicts() {
    let base = record("title=Lava");
    let ours = record("title=Basalt, keyword=ash");

    let merged = reconcile(&base, &record("title=Magma"), &ours, Prefer::Theirs);

    assert_eq!(merged.record, record("title=Magma, keyword=ash"));
    assert_eq!(merged.conflicts[0].ours, ["Basalt"]);
}
