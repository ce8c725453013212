//! A new value inherits nothing, a corrected one loses nothing, and the preview says which it is.

use crate::desk::{Desk, Outcome};

const RECORD: &str = "\
<general>
<identifier><catalog>Shelf</catalog><entry>B4</entry></identifier>
<identifier><catalog>Box</catalog><entry>K9</entry></identifier>
<title><string language='en'>Glaciers</string><string language='de'>Gletscher</string></title>
<keyword ink='red'><string language='en'>ice</string><string language='de'>Eis</string></keyword>
<keyword><string language='en'>morraine</string><string language='de'>Moräne</string></keyword>
</general>
<lifeCycle>
<contribute><role><source>LOMv1.0</source><value>author</value></role>
<entity>BEGIN:VCARD\nVERSION:3.0\nN:Fell;Ada;;;\nFN:Ada Fell\nORG:Tarn College
EMAIL:ada@tarn.example\nTEL:0123\nEND:VCARD</entity></contribute>
<contribute><role><source>LOMv1.0</source><value>editor</value></role>
<entity>Bo Marsh &lt;bo@tarn.example&gt;</entity></contribute>
<contribute><role><source>LOMv1.0</source><value>validator</value></role>
<entity>Cy Dunn</entity></contribute>
</lifeCycle>
<educational>
<learningResourceType><source>Tarn list</source><value>walk</value></learningResourceType>
</educational>
<relation><kind><source>LOMv1.0</source><value>ispartof</value></kind><resource>
<identifier><catalog>URI</catalog><entry>http://tarn.example/course</entry></identifier>
<identifier><catalog>Shelf</catalog><entry>C1</entry></identifier>
<description><string>The cold course</string></description>
</resource></relation>
<classification><purpose><source>LOMv1.0</source><value>discipline</value></purpose><taxonPath>
<source><string language='en'>tarn</string></source>
<taxon><id>G0</id>
<entry><string language='en'>Geogarphy</string><string language='de'>Erdkunde</string></entry>
</taxon>
<taxon><id>G1</id>
<entry><string language='en'>Snow</string><string language='de'>Schnee</string></entry>
</taxon>
</taxonPath></classification>";

/// The record, and its export from before any edit.
struct Case {
    desk: Desk,
    before: String,
}

impl Case {
    fn new() -> Self {
        let desk = Desk::with(&[RECORD]);
        let before = desk.out(&["export"]);
        Self { desk, before }
    }

    fn set(&self, arguments: &[&str]) -> Outcome {
        self.desk.run(&[&["set", "id:1"], arguments].concat())
    }

    /// Changes some text in a review sheet, and imports that.
    fn retype(&self, old: &str, new: &str) -> Outcome {
        let sheet = self.desk.out(&["export", "--to", "csv"]);
        assert!(sheet.contains(old), "{sheet}");

        self.desk.write("review.csv", sheet.replace(old, new));
        self.desk.run(&["import", "review.csv"])
    }

    #[track_caller]
    fn assert_only_changed(&self, old: &str, new: &str) {
        assert_eq!(self.desk.out(&["export"]), self.before.replace(old, new));
    }

    /// Each of `texts` is gone from the record, and was named in the preview.
    #[track_caller]
    fn assert_gone(&self, outcome: Outcome, texts: &[&str]) {
        let preview = outcome.succeeded().stderr;
        let after = self.desk.out(&["export"]);

        for text in texts {
            assert!(self.before.contains(text), "{text} was never there");
            assert!(!after.contains(text), "{text} is still in {after}");
            assert!(preview.contains(text), "{text} is not in {preview}");
        }
    }
}

#[test]
fn an_assigned_value_inherits_nothing() {
    let cases: [(&str, &[&str]); 7] = [
        ("author=Ada Fells", &["ada@tarn", "0123", "Tarn College"]),
        ("keyword=river", &["Eis", "Moräne", "red"]),
        ("title=Rivers", &["Gletscher"]),
        ("identifier=B4 | K10", &["Box"]),
        ("type=talk", &["Tarn list"]),
        (
            "relation=is part of: http://tarn.example/other",
            &["C1", "The cold course"],
        ),
        (
            "subject=Geogarphy > Rain [tarn/G2]",
            &["G1", "Schnee", "G0", "Erdkunde"],
        ),
    ];
    for (assignment, gone) in cases {
        let case = Case::new();
        case.assert_gone(case.set(&[assignment]), gone);
    }
}

#[test]
fn another_value_in_a_cell_inherits_nothing() {
    let cases: [(&str, &str, &[&str]); 6] = [
        (
            "Ada Fell",
            "Ada Fells",
            &["ada@tarn", "0123", "Tarn College"],
        ),
        ("ice |", "rice |", &["Eis", "red"]),
        ("K9", "K8", &["Box"]),
        ("walk", "talk", &["Tarn list"]),
        ("/course", "/course2", &["C1", "The cold course"]),
        ("Snow [tarn/G1]", "Rain [tarn/G2]", &["G1", "Schnee"]),
    ];
    for (old, new, gone) in cases {
        let case = Case::new();
        case.assert_gone(case.retype(old, new), gone);
    }
}

#[test]
fn a_translation_goes_with_its_keyword_and_is_previewed_with_its_language() {
    let case = Case::new();

    case.set(&["keyword-=ice"]).succeeded().noted("Eis [de]");

    assert_eq!(case.desk.column("keyword"), ["morraine | Moräne"]);
}

#[test]
fn a_translation_that_is_given_with_the_new_value_stays() {
    let assigned = Case::new();
    assigned
        .set(&["title[de]=Flüsse", "title=Rivers"])
        .succeeded();
    assert_eq!(assigned.desk.column("title"), ["Rivers | Flüsse"]);

    let retyped = Case::new();
    retyped
        .retype("ice | morraine,Eis", "river | morraine,Fluss")
        .succeeded();
    assert_eq!(
        retyped.desk.column("keyword"),
        ["river | Fluss | morraine | Moräne"]
    );
}

#[test]
fn a_language_names_the_first_string_too() {
    let case = Case::new();

    case.set(&["title[en]=Alpine Glaciers"]).succeeded();

    case.assert_only_changed("Glaciers", "Alpine Glaciers");
}

#[test]
fn replacing_changes_text_where_it_stands() {
    for (field, old, new) in [
        ("relation", "http://tarn", "https://fell"),
        ("subject", "Geogarphy", "Geography"),
        ("subject", "G1", "G7"),
        ("keyword", "morraine", "till"),
        ("identifier", "K9", "K8"),
        ("type", "walk", "hike"),
    ] {
        let case = Case::new();
        case.set(&[field, "--replace", old, new]).succeeded();
        case.assert_only_changed(old, new);
    }
}

#[test]
fn a_small_correction_in_a_cell_changes_text_where_it_stands() {
    for (old, new) in [
        ("http://tarn", "https://tarn"),
        ("Geogarphy", "Geography"),
        ("morraine", "moraine"),
    ] {
        let case = Case::new();
        case.retype(old, new).succeeded();
        case.assert_only_changed(old, new);
    }
}

#[test]
fn a_name_is_corrected_within_its_card_and_the_preview_says_what_stays() {
    let case = Case::new();

    case.set(&["author", "--replace", "Ada Fell", "Ada Fell-Dunn"])
        .succeeded()
        .noted("what stays: e-mail ada@tarn.example; organisation Tarn College; telephone 0123");

    case.assert_only_changed("FN:Ada Fell", "FN:Ada Fell-Dunn");
}

#[test]
fn a_person_keeps_their_card_in_another_role() {
    let case = Case::new();

    case.retype("Bo Marsh [editor]", "Bo Marsh [validator]")
        .succeeded()
        .noted("Bo Marsh [editor] → Bo Marsh [validator]");

    case.desk.run(&["export"]).printed("bo@tarn.example");
}

#[test]
fn a_new_order_moves_no_role_and_no_catalogue() {
    let case = Case::new();
    let people = "Cy Dunn [validator] | Bo Marsh [editor]";

    case.set(&["identifier=K9 | B4", &format!("contributor={people}")])
        .succeeded();

    assert_eq!(case.desk.column("identifier-catalog"), ["Box | Shelf"]);
    case.desk.run(&["export", "--to", "csv"]).printed(people);
}

#[test]
fn a_class_that_a_known_scheme_lacks_is_refused_with_the_nearest() {
    let case = Case::new();

    case.set(&["subject+=jacs/medicine"])
        .failed("jacs has no such class. The nearest are jacs/");
    case.retype("Geogarphy > Snow [tarn/G1]", "jacs/geolgy")
        .exited(1)
        .noted("jacs/F600 (Geology)");
    assert_eq!(case.desk.out(&["export"]), case.before);

    case.set(&["subject=Input/output"]).succeeded();
    assert_eq!(case.desk.column("subject"), ["Input/output"]);
}

#[test]
fn a_new_publisher_joins_the_date_that_has_no_one() {
    let desk = Desk::new();
    desk.write("dated.csv", "Title,Date\nFrost,1999\n");

    desk.script("import dated.csv\nset --all publisher=Tarn")
        .succeeded();

    assert_eq!(desk.column("contribution"), ["publisher, Tarn, 1999"]);
}

#[test]
fn a_new_record_may_have_a_value_that_starts_with_an_equals_sign() {
    let desk = Desk::new();

    desk.run(&["new", "title==1+1"]).succeeded();

    assert_eq!(desk.ids("title==\"=1+1\""), [1]);
}
