//! `crosswalk`.

use crate::desk::{Desk, at, classified, term, titled};
use crate::profiles::JORUM_RECORD;

fn desk() -> Desk {
    let resource_type = term("learningResourceType", "House", "trail");
    let difficulty = term("difficulty", "LOMv1.0", "easy");
    let educational = at("educational", &(resource_type + &difficulty));
    let subject = classified("discipline", "jacs", &[("F600", "Geology")]);

    let lava = titled("Lava") + &educational + &subject;
    Desk::with(&[&lava, &titled("Ice")])
}

#[test]
fn each_element_has_its_target_and_counts() {
    let table = desk().out(&["crosswalk", "dc", "--format", "csv"]);

    let expected = "element,name,target,values,kept,approximated,lost
1.2,title,title,2,2,0,0
5.2,type,type,1,0,1,0
5.8,difficulty,,1,0,0,1
9.1,purpose,subject,1,0,1,0
9.2.1,scheme,,1,0,0,1
9.2.2.1,taxon-id,,1,0,0,1
9.2.2.2,taxon-entry,subject,1,0,1,0
";
    assert_eq!(table, expected);
}

#[test]
fn the_report_and_the_export_agree() {
    let desk = desk();

    desk.run(&["crosswalk", "dc"])
        .succeeded()
        .printed("dc keeps 25%, approximates 38% and loses 38%")
        .printed("Terms with no equivalent")
        .printed("Records that lose most");
    desk.run(&["export", "--to", "dc"])
        .succeeded()
        .noted("It lost 3 values (difficulty, scheme, taxon-id) and approximated 3 values");

    let details = desk.rows(&["crosswalk", "dc", "--details"]);
    let first = [
        "1,5.2,type,trail,approximated,the name of its vocabulary is left out",
        "1,5.8,difficulty,easy,lost,the format has no place for it",
    ];
    assert_eq!(details[..2], first);

    desk.run(&["crosswalk", "dc", "ice"]).printed("keeps 100%");
}

#[test]
fn a_profile_gets_what_to_drop_map_and_add() {
    let desk = Desk::new();
    desk.import(JORUM_RECORD).succeeded();

    let rows = desk.rows(&["crosswalk", "mla"]);
    for start in [
        "no place,4.4,requirement,",
        "map,5.2,type,",
        "add,6.1,cost,",
        "add,9.2,taxon-path,Lacks a class from the scheme Key Stage,1",
        "mend,3.1.1,",
    ] {
        let is_listed = rows.iter().any(|row| row.starts_with(start));
        assert!(is_listed, "{start} in {rows:#?}");
    }

    desk.run(&["crosswalk", "jorum"])
        .succeeded()
        .noted("fit jorum as they are");
}

#[test]
fn a_mistyped_target_gets_the_nearest() {
    desk()
        .run(&["crosswalk", "turtel"])
        .failed("Did you mean \"turtle\"?");
}
