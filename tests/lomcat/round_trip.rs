//! Nothing is lost on the way in, in the tables or on the way out.

use lomcat::{Catalogue, Format, ImportOptions, Query};
use proptest::prelude::*;

use crate::desk::Desk;
use crate::generated::{numbered, record, seeded};

/// Imports `xml` into a new catalogue as it is, and exports that.
fn through_a_catalogue(xml: &str) -> (Desk, String) {
    let (desk, mut options, mut export) = (Desk::new(), ImportOptions::default(), Vec::new());
    options.as_is = true;
    desk.write("in.xml", xml);
    let mut catalogue = Catalogue::open_or_create(desk.path("catalogue.db")).unwrap();
    let first = catalogue.import([desk.path("in.xml")], &options).unwrap();
    assert_eq!(first.refused, 0, "{:?}", first.problems);
    let again = catalogue.import([desk.path("in.xml")], &options).unwrap();
    assert_eq!((again.added, again.updated), (0, 0));
    catalogue
        .export(&Query::all(), Format::Lom, &mut export)
        .unwrap();
    (desk, String::from_utf8(export).unwrap())
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn generated_records_come_back_whole_and_then_byte_for_byte(records in prop::collection::vec(record(), 1..12)) {
        let (xml, count) = numbered(&format!("<records>{}</records>", records.concat()));
        let (desk, export) = through_a_catalogue(&xml);
        roxmltree::Document::parse(&export).unwrap();
        prop_assert_eq!(&through_a_catalogue(&export).1, &export);

        let all = |sql: &str| desk.database().query_row(sql, [], |row| row.get::<_, String>(0)).unwrap();
        let in_views = all("SELECT concat((SELECT group_concat(concat(value, source)) FROM fields), (SELECT group_concat(content) FROM extensions))");
        let in_notes = all("SELECT concat(group_concat(original), '') FROM notes");
        for marker in (0..count).map(|number| format!("[{number}]")).filter(|marker| !in_notes.contains(marker)) {
            prop_assert!(export.contains(&marker) && in_views.contains(&marker), "{marker} is lost from {xml}");
        }
        prop_assert_eq!(all("SELECT concat(count(*)) FROM pragma_foreign_key_check"), "0");
        // The revision was worked out before the record was shredded, and the column after it was assembled.
        prop_assert_eq!(desk.column("revision"), desk.sql("SELECT revision FROM records"));
    }
}

#[test]
fn order_and_grouping_survive() {
    let xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>
<records>
<lom xmlns=\"http://ltsc.ieee.org/xsd/LOM\">
  <technical>
    <requirement>
      <orComposite>
        <minimumVersion>2</minimumVersion>
      </orComposite>
      <orComposite>
        <minimumVersion>1</minimumVersion>
      </orComposite>
    </requirement>
  </technical>
  <educational>
    <language>fr</language>
    <language>de</language>
  </educational>
  <educational>
    <language>cy</language>
    <room xmlns=\"urn:x\">4</room>
  </educational>
</lom>
</records>
";
    assert_eq!(through_a_catalogue(xml).1, xml);
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(1) })]

    /// Asking for the revision makes `find` read the whole record.
    #[test]
    fn a_field_read_alone_is_as_in_the_whole_record(records in prop::collection::vec(record(), 60)) {
        let desk = Desk::new();
        desk.import(numbered(&format!("<records>{}</records>", records.concat())).0).succeeded();
        let names: Vec<String> = desk.rows(&["fields"]).iter().map(|row| row.split(',').next().unwrap().to_owned()).collect();
        let listed = |columns: &str| serde_json::from_str::<Vec<serde_json::Value>>(&desk.out(&["find", "--columns", columns, "--format", "json"])).unwrap();
        let whole = listed(&format!("revision,{}", names.join(",")));
        for name in &names {
            prop_assert!(listed(name).iter().map(|row| &row[name]).eq(whole.iter().map(|row| &row[name])), "{name}");
        }
    }
}
