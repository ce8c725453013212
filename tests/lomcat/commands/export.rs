//! `export`.

use serde_json::{Value, json};

use crate::desk::{Desk, at, contribution, files_in, titled};

#[test]
fn a_document_has_one_shape_for_none_one_and_many() {
    let desk = Desk::with(&[&titled("Lava"), &titled("Ice")]);

    for (query, count) in [("mud", 0), ("lava", 1), ("", 2)] {
        let xml = desk.out(&["export", query]);
        let xml = roxmltree::Document::parse(&xml).unwrap();
        let root = xml.root_element();
        let records = root.children().filter(|node| node.is_element());
        assert_eq!(root.tag_name().name(), "records");
        assert_eq!(records.count(), count);

        let json = desk.out(&["export", query, "--to", "jsonld"]);
        let json: Value = serde_json::from_str(&json).unwrap();
        assert_eq!(json["@graph"].as_array().unwrap().len(), count);

        let csv = desk.out(&["export", query, "--to", "csv"]);
        assert_eq!(csv.lines().count(), count + 1);
    }
}

#[test]
fn csv_has_a_row_a_record_and_a_column_a_field() {
    let titles = "<string language='en'>=Lava</string><string language='fr'>Lave</string>";
    let general = at("title", titles) + &at("keyword/string", "a|b") + &at("keyword/string", "c");
    let desk = Desk::with(&[&at("general", &general)]);

    desk.run(&["export", "-o", "out.csv"]).succeeded();

    let revision = &desk.column("revision")[0];
    let header = "\u{feff}id,revision,title,title[fr],keyword";
    let row = format!("1,{revision},'=Lava,Lave,a\\|b | c");
    assert_eq!(desk.read("out.csv"), format!("{header}\r\n{row}\r\n"));
}

#[test]
fn jsonld_is_lrmi_and_says_what_it_left_out() {
    let author = contribution("author", "BEGIN:VCARD\nFN:Ada Byron\nEND:VCARD");
    let age = at("typicalAgeRange/string", "7-11");
    let time = at("typicalLearningTime/duration", "PT1H");
    let record = titled("&lt;/script>")
        + &at("lifeCycle", &author)
        + &at("technical/installationRemarks/string", "Unzip")
        + &at("educational", &(age + &time));

    let outcome = Desk::with(&[&record])
        .run(&["export", "--to", "jsonld"])
        .succeeded()
        .noted("lost 1 value (installation)");
    assert!(!outcome.stdout.contains("</script"));

    let document: Value = serde_json::from_str(&outcome.stdout).unwrap();
    let resource = &document["@graph"][0];
    let person = json!({ "@type": "Person", "name": "Ada Byron" });
    assert_eq!(resource["name"], "</script>");
    assert_eq!(resource["typicalAgeRange"], "7-11");
    assert_eq!(resource["timeRequired"], "PT1H");
    assert_eq!(resource["author"], person);
}

#[test]
fn a_folder_gets_a_file_for_each_record_named_by_its_id() {
    let escaping = at("general/identifier/entry", "../../escape");
    let desk = Desk::with(&[&escaping, &titled("Ice")]);

    desk.run(&["export", "-o", "out/"])
        .succeeded()
        .noted("Exported 2 records");

    let expected = [desk.path("out/1.xml"), desk.path("out/2.xml")];
    assert_eq!(files_in(&desk.path("out")), expected);
}

#[test]
fn the_catalogue_is_never_written_over() {
    let desk = Desk::with(&[&titled("Lava")]);
    std::fs::hard_link(desk.path("catalogue.db"), desk.path("alias.xml")).unwrap();

    for name in ["./catalogue.db", "catalogue.db-journal"] {
        desk.run(&["export", "--to", "lom", "-o", name])
            .failed("is the catalogue itself");
    }

    // A second name for the file is given a new file.
    desk.run(&["export", "-o", "alias.xml"]).succeeded();
    assert_eq!(desk.out(&["count"]), "1\n");
}

#[test]
fn a_failed_export_leaves_the_old_file() {
    let desk = Desk::with(&[&titled("Lava")]);
    desk.write("out/all.xml", "old");
    let damage = "PRAGMA foreign_keys = OFF; UPDATE language_string SET element = 'x'";
    desk.database().execute_batch(damage).unwrap();

    desk.run(&["export", "-o", "out/all.xml"]).failed("damaged");

    assert_eq!(desk.read("out/all.xml"), "old");
    assert_eq!(files_in(&desk.path("out")).len(), 1);
}

#[test]
fn a_name_that_implies_no_format_is_refused() {
    Desk::with(&[&titled("Lava")])
        .run(&["export", "-o", "out.doc"])
        .failed("add --to");
}

#[test]
fn a_flag_that_the_format_lacks_is_refused_by_name() {
    let desk = Desk::with(&[&titled("Lava")]);

    for (flags, complaint) in [
        (
            "--to csv --strict",
            "--strict is for the formats that have schemas",
        ),
        ("--to dc --columns title", "--columns is for csv and xlsx"),
        ("--to lom --lrmi 1.1", "--lrmi is for jsonld"),
        ("--to dc --template", "--template is for csv and xlsx"),
    ] {
        desk.script(&format!("export {flags}")).failed(complaint);
    }
}
