use crate::desk::{Desk, at, classified, contribution, term, titled};

#[test]
fn a_record_counts_once_for_each_value_whatever_its_spelling() {
    let typed = |types: &[&str]| {
        at(
            "educational",
            &types
                .iter()
                .map(|value| term("learningResourceType", "LOMv1.0", value))
                .collect::<String>(),
        )
    };
    let desk = Desk::new();
    desk.write(
        "in.xml",
        crate::desk::collection(&[
            &typed(&["exam", "Exam", "slide"]),
            &typed(&["EXAM"]),
            &typed(&["poster"]),
        ]),
    );
    desk.run(&["import", "--as-is", "in.xml"]).succeeded();
    assert_eq!(
        desk.out(&["facet", "type", "--format", "csv"]),
        "value,records\nexam,2\nposter,1\nslide,1\n"
    );
    assert_eq!(
        desk.rows(&["facet", "type", "id:2..3"]),
        ["exam,1", "poster,1"]
    );
}

#[test]
fn people_and_subjects_are_selected_by_role_and_purpose() {
    let people = at(
        "lifeCycle",
        &(contribution("author", "BEGIN:VCARD\nFN:Ada\nEND:VCARD")
            + &contribution("publisher", "Kelderby")),
    );
    let classes = classified("discipline", "house", &[("1", "Rocks")])
        + &classified("educational level", "house", &[("2", "Year 3")]);
    let desk = Desk::with(&[&(people + &classes)]);
    let facets = [
        "author",
        "publisher",
        "contributor",
        "subject",
        "level",
        "role",
    ]
    .map(|field| desk.rows(&["facet", field]).join(" "));
    assert_eq!(
        facets,
        [
            "Ada,1",
            "Kelderby,1",
            "Ada,1 Kelderby,1",
            "Rocks,1",
            "Year 3,1",
            "author,1 publisher,1"
        ]
    );
}

#[test]
fn a_facet_with_nothing_to_count_says_why() {
    let desk = Desk::with(&[&titled("Lava")]);
    desk.run(&["facet", "keyword"])
        .succeeded()
        .noted("None of these records has a value for keyword");
    desk.run(&["facet", "technical"])
        .failed("Choose one of them: format, size");
}
