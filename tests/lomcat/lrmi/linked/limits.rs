//! The limits of linked data.

use super::{assert_record, course, page, rdf_xml, turtle};
use crate::desk::Desk;

const SCOPE: &str =
    "<div itemscope itemtype='https://schema.org/Course'><b itemprop=name>Kilns</b>";

/// A text for each number below `count`, with `separator` between them.
fn numbered(count: usize, separator: &str, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect::<Vec<_>>().join(separator)
}

#[test]
fn a_record_with_too_many_values_is_refused_in_every_syntax() {
    let count = 100_001;
    let quoted = numbered(count, ",", |number| format!("\"k{number}\""));
    let one_string = numbered(count, ",", |number| format!("k{number}"));
    let elements = numbered(count, "", |number| {
        format!("<s:keywords>k{number}</s:keywords>")
    });
    let names = numbered(count, " ", |number| format!("k{number}"));

    for text in [
        course("", &format!(r#""keywords": [{quoted}]"#)),
        course("", &format!(r#""keywords": "{one_string}""#)),
        turtle(&format!("[] a s:Course ; s:keywords {quoted} .")),
        rdf_xml(&format!("<s:Course>{elements}</s:Course>")),
        page("", &format!("{SCOPE}<i itemprop='{names}'>clay</i>")),
    ] {
        Desk::new().import(text).exited(1).noted("limit of 100,000");
    }
}

#[test]
fn data_that_lies_too_deep_in_a_page_is_reported() {
    let nest = "<div>".repeat(450);
    let desk = Desk::new();

    let empty = desk.import(page("", &format!("{SCOPE}{nest}"))).succeeded();
    desk.import(page("", &format!("{SCOPE}{nest}<i itemprop=version>2</i>")))
        .succeeded()
        .noted("deeper than the limit of 400");

    assert!(!empty.stderr.contains("limit"), "{}", empty.stderr);
    assert_record(&desk, &[("title", "Kilns")]);
}

#[test]
fn a_page_that_nests_without_end_is_refused() {
    let text = page("", &format!("{SCOPE}{}", "<div>".repeat(500_000)));

    Desk::new()
        .import(text)
        .exited(1)
        .noted("nested past the limit of 1,000");
}
