//! `suggest`: classes for records that lack one. The records and the scheme are made up.

use crate::desk::Desk;

const SCHEME: &str = "code,label,parent,definition
S,Science,,
S1,Rocks,S,Stones and what they are made of
S2,Weather,S,Rain and wind and clouds
A,Crafts,,Pots and baskets
";

/// Records 1 to 4 are classified, with words that the scheme does not have.
const TAUGHT: &str = "title,description,subject
Granite tors,Quartz and feldspar on the moor,Rocks [house/S1]
Quartz veins,Feldspar in the quarry,Rocks [house/S1]
Reading a barometer,Isobars and pressure,Weather [house/S2]
Isobars,A barometer in the school yard,Weather [house/S2]
Feldspar crystals,Quartz under a lens,
Barometer diary,Pressure day by day,
Zzyzx,,
";

fn with_sheet(sheet: &str) -> Desk {
    let desk = Desk::new();
    desk.write("scheme.csv", SCHEME);
    desk.write("records.csv", sheet);

    desk.out(&["vocab", "load", "scheme.csv", "--name", "house"]);
    desk.out(&["import", "records.csv"]);
    desk
}

/// Each first suggestion, as its record and its code.
fn firsts(desk: &Desk, scheme: &str) -> Vec<String> {
    let mut firsts = Vec::new();
    for row in desk.rows(&["suggest", "--scheme", scheme]) {
        let cells: Vec<&str> = row.split(',').collect();
        if cells[1] == "1" {
            firsts.push(format!("{} {}", cells[0], cells[2]));
        }
    }
    firsts
}

#[test]
fn it_learns_from_classified_records_and_lists_only_the_others() {
    let desk = with_sheet(TAUGHT);

    assert_eq!(firsts(&desk, "house"), ["5 S1", "6 S2"]);
    desk.run(&["suggest", "--scheme", "house", "--format", "csv"])
        .printed("record,rank,code,label,confidence,basis\n5,1,S1,Rocks,0.")
        .printed("feldspar")
        .noted("No word points to any class in 1 record");
}

#[test]
fn with_nothing_classified_it_goes_by_labels_and_definitions() {
    let desk = with_sheet("title\nWeaving baskets\nWhy clouds bring rain\nA box of rocks\n");

    assert_eq!(firsts(&desk, "house"), ["1 A", "2 S2", "3 S1"]);
}

#[test]
fn the_built_in_schemes_know_everyday_words() {
    let desk = with_sheet("title\nHow a volcano makes lava\nAdding fractions\nThe Vikings\n");

    assert_eq!(firsts(&desk, "jacs"), ["1 F600", "2 G100", "3 V100"]);
    assert_eq!(firsts(&desk, "LearnDirect")[..2], ["1 RF", "2 RB"]);
}

#[test]
fn a_scheme_that_only_records_use_is_suggested_with_its_paths() {
    let desk = with_sheet(
        "title,subject\nGranite tors,Earth > Stone [local]\nBarometers,Earth > Air [local]\n\
         Granite quarries,\n",
    );

    desk.out(&["suggest", "--scheme", "local", "--above", "0"]);

    assert_eq!(desk.column("subject")[2], desk.column("subject")[0]);
}

#[test]
fn confidences_are_chances_that_fall_with_rank() {
    let desk = with_sheet("title\nThe chemistry and physics of volcanoes\n");

    let rows = desk.rows(&["suggest", "--scheme", "jacs"]);
    let table = rows.join("\n");
    let chances: Vec<f64> = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(table.as_bytes())
        .records()
        .map(|row| row.unwrap()[4].parse().unwrap())
        .collect();

    assert_eq!(chances.len(), 3);
    assert!(chances.is_sorted_by(|one, other| one >= other));
    assert!(chances[0] < 1.0 && chances[2] > 0.0, "{chances:?}");
}

#[test]
fn what_is_applied_unasked_is_unconfirmed_until_it_is_accepted() {
    let desk = with_sheet(TAUGHT);
    let before = desk.out(&["export"]);

    desk.run(&["suggest", "--scheme", "house", "--above", "1"])
        .noted("nothing was changed");
    desk.run(&["suggest", "--scheme", "house", "--above", "0"])
        .printed("Changed the classes of 2 records");
    assert_eq!(desk.ids("weak:unconfirmed"), [5, 6]);
    assert_eq!(desk.ids("subject:rocks id:5"), [5]);

    desk.out(&["suggest", "id:5", "--scheme", "house", "--accept"]);
    assert_eq!(desk.ids("weak:unconfirmed"), [6]);
    assert_eq!(desk.ids("subject:rocks id:5"), [5]);

    desk.script("undo\nundo").succeeded();
    assert_eq!(desk.out(&["export"]), before);
}

#[test]
fn unconfirmed_classes_are_not_learnt_from() {
    let desk = with_sheet(TAUGHT);
    desk.out(&["suggest", "--scheme", "house", "--above", "0"]);

    desk.run(&["suggest", "--scheme", "house"])
        .noted("learnt from 4 classified records");
    desk.out(&["suggest", "--scheme", "house", "--accept"]);
    desk.out(&["new", "title=Quartz"]);
    desk.run(&["suggest", "--scheme", "house"])
        .noted("learnt from 6 classified records");
}

#[test]
fn the_mark_survives_export_and_goes_with_its_class() {
    let desk = with_sheet(TAUGHT);
    desk.out(&["suggest", "--scheme", "house", "--above", "0"]);

    let copy = Desk::new();
    copy.import(desk.out(&["export"])).succeeded();
    assert_eq!(copy.ids("weak:unconfirmed"), [5, 6]);

    desk.out(&["set", "id:5", "subject=house/A"]);
    assert_eq!(desk.ids("weak:unconfirmed"), [6]);
}

#[test]
fn mistakes_are_explained() {
    let desk = with_sheet(TAUGHT);

    desk.run(&["suggest", "--scheme", "jacks"]).failed("jacs");
    desk.run(&["suggest", "--scheme", "lom-role"])
        .failed("no scheme of classes");
    desk.run(&["suggest", "--scheme", "house", "--apply"])
        .failed("--above 0.9");
    desk.run(&["suggest", "--scheme", "house", "--above", "90"])
        .failed("from 0 to 1");
}

#[test]
fn new_names_the_likeliest_class_that_the_profile_wants() {
    Desk::new()
        .run(&["new", "title=Lava and volcanoes", "--profile", "jorum"])
        .noted("`suggest id:1 --scheme jacs --apply`")
        .noted("Geology");
}

#[cfg(unix)]
#[test]
fn on_a_terminal_one_key_decides_each_record() {
    use crate::terminal::Terminal;

    let desk = with_sheet(TAUGHT);
    desk.out(&["suggest", "id:6", "--scheme", "house", "--above", "0"]);

    let mut terminal = Terminal::open(&desk, &["suggest", "--scheme", "house", "--apply"]);
    terminal.sees("Feldspar crystals");
    terminal.sees("Which?");
    terminal.types("1").sees("Keep Weather [house/S2]");
    terminal.sees("Which?");
    terminal.types("n").sees("Zzyzx");
    terminal.sees("Which?");
    terminal.types("o").sees("Class (");
    terminal.types("crafts\r").sees("classes of 3 records");
    terminal.ends();

    assert_eq!(desk.ids("weak:unconfirmed"), [0; 0]);
    assert_eq!(desk.ids("missing:classification"), [6]);
    assert_eq!(desk.ids("subject:crafts"), [7]);
    assert_eq!(desk.ids("subject:rocks id:5"), [5]);
}
