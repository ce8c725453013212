//! Editing through the public Rust interface.

use lomcat::{
    Catalogue, ChangeId, Conflict, Edit, EditOptions, Effect, Error, ImportOptions, NameKind,
    Notice, Outcome, Query, RecordId, Records,
};

use crate::desk::{Desk, titled};

fn rocks() -> (Desk, Catalogue) {
    let desk = Desk::with(&[&titled("Lava"), &titled("Slate")]);
    let catalogue = Catalogue::open(desk.path("catalogue.db")).unwrap();
    (desk, catalogue)
}

fn record(number: i64) -> Records {
    Records::One(RecordId::new(number))
}

fn values(catalogue: &Catalogue, number: i64, field: &str) -> Vec<String> {
    let record = catalogue.record(RecordId::new(number)).unwrap();
    record.values(field).unwrap()
}

fn preview(catalogue: &mut Catalogue, edit: &Edit) -> Outcome {
    catalogue.preview(edit, &EditOptions::default()).unwrap()
}

fn apply(catalogue: &mut Catalogue, edit: &Edit) -> Outcome {
    catalogue
        .apply(edit, &EditOptions::default(), None)
        .unwrap()
}

#[test]
fn a_preview_gives_the_differences_and_leaves_the_file_as_it_was() {
    let (desk, mut catalogue) = rocks();
    let before = desk.catalogue_bytes();

    let outcome = preview(
        &mut catalogue,
        &Edit::set(record(1), ["title=Magma"]).unwrap(),
    );

    assert_eq!(outcome.changed, 1);
    assert_eq!(outcome.change, None);
    assert_eq!(outcome.records[0].effect, Effect::Changed);
    let difference = &outcome.records[0].fields[0];
    assert_eq!(difference.field, "title");
    assert_eq!(difference.removed(), ["Lava"]);
    assert_eq!(difference.added(), ["Magma"]);
    assert_eq!(desk.catalogue_bytes(), before);
}

#[test]
fn an_applied_edit_is_numbered_and_can_be_undone() {
    let (_desk, mut catalogue) = rocks();

    let outcome = apply(
        &mut catalogue,
        &Edit::replace(Records::All, "title", "a", "A").unwrap(),
    );
    assert_eq!(outcome.change, Some(ChangeId::new(2)));
    assert_eq!(values(&catalogue, 2, "title"), ["SlAte"]);

    let undoing = apply(&mut catalogue, &Edit::undo(outcome.change));
    assert_eq!(undoing.summary, "undid change 2");
    assert_eq!(values(&catalogue, 2, "title"), ["Slate"]);
}

#[test]
fn a_change_is_stale_once_a_previewed_record_has_changed() {
    let (desk, mut catalogue) = rocks();
    let edit = Edit::delete(record(1));
    let seen = preview(&mut catalogue, &edit);
    desk.run(&["set", "id:1", "keyword=precious"]).succeeded();

    let refusal = catalogue.apply(&edit, &EditOptions::default(), Some(seen.basis));

    assert!(matches!(refusal, Err(Error::Stale)), "{refusal:?}");
    assert_eq!(values(&catalogue, 1, "keyword"), ["precious"]);
}

#[test]
fn a_change_is_stale_once_its_query_matches_more_records() {
    let (desk, mut catalogue) = rocks();
    let edit = Edit::delete(Records::Matching("lava".parse().unwrap()));
    let seen = preview(&mut catalogue, &edit);
    desk.run(&["new", "title=Lava lamps"]).succeeded();

    let refusal = catalogue.apply(&edit, &EditOptions::default(), Some(seen.basis));

    assert!(matches!(refusal, Err(Error::Stale)), "{refusal:?}");
    assert_eq!(catalogue.count(&Query::all()).unwrap(), 3);
}

#[test]
fn work_on_other_records_does_not_make_a_change_stale() {
    let (desk, mut catalogue) = rocks();
    let edit = Edit::set(record(1), ["title=Magma"]).unwrap();
    let seen = preview(&mut catalogue, &edit);
    desk.run(&["set", "id:2", "title=Shale"]).succeeded();

    catalogue
        .apply(&edit, &EditOptions::default(), Some(seen.basis))
        .unwrap();

    assert_eq!(desk.column("title"), ["Magma", "Shale"]);
}

#[test]
fn totals_and_new_errors_count_the_records_that_are_not_listed() {
    let titles: Vec<String> = (1..=30)
        .map(|number| titled(&format!("Rock {number}")))
        .collect();
    let desk = Desk::with(&titles.iter().map(String::as_str).collect::<Vec<_>>());
    let mut catalogue = Catalogue::open(desk.path("catalogue.db")).unwrap();

    let outcome = preview(
        &mut catalogue,
        &Edit::set(Records::All, ["date=soon"]).unwrap(),
    );

    assert_eq!(outcome.records.len(), 20);
    let total = outcome
        .fields
        .iter()
        .find(|total| total.field == "date")
        .unwrap();
    assert_eq!([total.records, total.removed, total.added], [30, 0, 30]);
    assert!(
        matches!(&outcome.notices[..], [Notice::NewError { field, records: 30, .. }] if field == "date"),
        "{:?}",
        outcome.notices
    );
}

#[test]
fn an_empty_query_does_not_stand_for_every_record() {
    let (_desk, mut catalogue) = rocks();
    let edit = Edit::delete(Records::Matching("".parse().unwrap()));

    let refusal = catalogue.apply(&edit, &EditOptions::default(), None);

    assert!(matches!(refusal, Err(Error::Refused(_))), "{refusal:?}");
    assert_eq!(catalogue.count(&Query::all()).unwrap(), 2);
}

#[test]
fn an_unknown_field_is_named_with_the_nearest_and_without_advice_for_the_shell() {
    let error = Edit::set(Records::All, ["titel=Lava"]).unwrap_err();

    assert_eq!(
        error.to_string(),
        "there is no field \"titel\". Did you mean \"title\"?"
    );
    let Error::Unknown {
        kind,
        name,
        nearest,
        ..
    } = error
    else {
        panic!("{error:?}");
    };
    assert_eq!(kind, NameKind::Field);
    assert_eq!(name, "titel");
    assert_eq!(nearest.as_deref(), Some("title"));
}

#[test]
fn undoing_under_later_work_names_the_conflicts() {
    let (_desk, mut catalogue) = rocks();
    let first = apply(
        &mut catalogue,
        &Edit::set(Records::All, ["version=1"]).unwrap(),
    );
    apply(
        &mut catalogue,
        &Edit::set(record(2), ["version=2"]).unwrap(),
    );

    let refusal = catalogue.apply(&Edit::undo(first.change), &EditOptions::default(), None);

    let expected = Conflict::Record(RecordId::new(2), ChangeId::new(3));
    assert!(matches!(&refusal, Err(Error::Conflicts(found)) if *found == [expected]));
    assert_eq!(values(&catalogue, 1, "version"), ["1"]);
}

#[test]
fn records_are_added_merged_and_repaired() {
    let (_desk, mut catalogue) = rocks();

    let added = apply(
        &mut catalogue,
        &Edit::add(["title=Lava", "description=<p>Hot</p>"]).unwrap(),
    );
    let id = added.records[0].id;
    let merged = apply(&mut catalogue, &Edit::merge(RecordId::new(1), [id]));
    apply(&mut catalogue, &Edit::fix(Records::All));

    assert_eq!([merged.changed, merged.deleted], [1, 1]);
    assert_eq!(values(&catalogue, 1, "description"), ["Hot"]);
    assert!(matches!(catalogue.record(id), Err(Error::Deleted(_))));
}

#[test]
fn an_import_can_be_previewed_and_uses_the_remembered_columns() {
    let (desk, mut catalogue) = rocks();
    desk.write("first.csv", "Title,Zed\nChalk,white\n");
    desk.run(&[
        "import",
        "first.csv",
        "--column",
        "Zed=keyword",
        "--remember",
    ])
    .succeeded();
    desk.write("second.csv", "Title,Zed\nCoal,black\n");
    let edit = Edit::import([desk.path("second.csv")], &ImportOptions::default());

    let seen = preview(&mut catalogue, &edit);
    assert_eq!(seen.import().unwrap().added, 1);
    assert_eq!(seen.records[0].title, "Coal");
    assert_eq!(catalogue.count(&Query::all()).unwrap(), 3);

    catalogue
        .apply(&edit, &EditOptions::default(), Some(seen.basis))
        .unwrap();
    assert_eq!(values(&catalogue, 4, "keyword"), ["black"]);
}
