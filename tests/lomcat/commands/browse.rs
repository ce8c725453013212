//! `browse`, and the `under:` of queries.

use crate::desk::{Desk, classified};

fn subject(scheme: &str, taxa: &[(&str, &str)]) -> String {
    classified("discipline", scheme, taxa)
}

fn desk_with_jacs() -> Desk {
    let both = subject("jacs", &[("K100", "")]) + &subject("jacs", &[("K200", "")]);
    Desk::with(&[
        &subject("JACS", &[("K110", "Design theory")]),
        &subject("jacs", &[("K000", ""), ("K1", "")]),
        &both,
        &subject("jacs", &[("F600", "")]),
    ])
}

#[test]
fn a_jacs_code_has_its_place_and_counts_include_everything_below() {
    let desk = desk_with_jacs();

    let schemes = desk.rows(&["browse"]);
    assert_eq!(schemes, ["jacs,Joint Academic Coding System,6,4"]);

    let tree = [
        "K,\"Architecture, Building and Planning\",,1,3",
        "K100,Architecture,K,2,3",
        "K110,Design theory,K100,3,1",
        "K200,Building,K,2,1",
    ];
    assert_eq!(desk.rows(&["browse", "jacs"])[2..], tree);

    let branch = desk.out(&["browse", "jacs", "k1"]);
    assert_eq!(branch, "3  K100  Architecture\n1    K110  Design theory\n");
}

#[test]
fn a_query_finds_a_class_and_everything_below_it() {
    let desk = desk_with_jacs();

    assert_eq!(desk.ids("under:jacs/K100"), [1, 2, 3]);
    assert_eq!(desk.ids("under:jacs/K110"), [1]);
    assert_eq!(desk.ids("under:jacs/geology"), [4]);
    assert_eq!(desk.ids("under:jacs/K130"), [0; 0]);
    assert_eq!(desk.ids("NOT under:jacs/K"), [4]);
}

#[test]
fn learndirect_and_ukel_are_known() {
    let level = |id: &str, entry: &str| classified("educational level", "UKEL", &[(id, entry)]);
    let desk = Desk::with(&[
        &subject("LearnDirect", &[("AK", "")]),
        &level("", "UK Educational Level 10"),
        &level("ukel2", ""),
    ]);

    assert_eq!(desk.ids("under:ldcs/A"), [1]);
    assert_eq!(desk.ids("under:ukel/ukel10"), [2]);

    let levels = [
        "ukel2,UK Educational Level 2,,1,1",
        "ukel10,UK Educational Level 10,,1,1",
    ];
    assert_eq!(desk.rows(&["browse", "ukel"]), levels);
}

#[test]
fn a_scheme_can_be_known_only_from_paths_even_careless_ones() {
    let path = |taxa: &[(&str, &str)]| subject("Our list/2", taxa);
    let desk = Desk::with(&[
        &path(&[("r", "Rocks")]),
        &path(&[("s", "Science"), ("r", "Rocks"), ("", "Other")]),
        &path(&[("r", ""), ("s", "")]),
        &path(&[("", "Art"), ("", "Other")]),
    ]);

    let tree = "1  Art\n1    Other\n3  s  Science\n3    r  Rocks\n1      Other\n";
    assert_eq!(desk.out(&["browse", "our list/2"]), tree);
    assert_eq!(desk.ids("under:\"Our list/2/Science\""), [1, 2, 3]);
}

#[test]
fn an_unknown_scheme_or_class_gets_the_nearest() {
    let desk = Desk::with(&[&subject("jacs", &[("K100", "")])]);

    desk.run(&["browse", "jaks"])
        .failed("Did you mean \"jacs\"?");

    for command in ["find", "count"] {
        desk.run(&[command, "under:jacs/architecure"])
            .failed("Did you mean \"Architecture\"? `browse jacs` shows them");
    }
}
