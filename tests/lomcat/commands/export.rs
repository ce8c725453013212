use serde_json::{Value, json};

use crate::desk::{Desk, at, contribution, files_in, titled};

#[test]
fn a_document_has_one_shape_for_none_one_and_many() {
    let desk = Desk::with(&[&titled("Lava"), &titled("Ice")]);
    for (query, count) in [("mud", 0), ("lava", 1), ("", 2)] {
        let xml = desk.out(&["export", query]);
        let xml = roxmltree::Document::parse(&xml).unwrap();
        assert_eq!(
            (
                xml.root_element().tag_name().name(),
                xml.root_element()
                    .children()
                    .filter(|node| node.is_element())
                    .count()
            ),
            ("records", count)
        );
        let json: Value =
            serde_json::from_str(&desk.out(&["export", query, "--to", "jsonld"])).unwrap();
        assert_eq!(json["@graph"].as_array().unwrap().len(), count);
        assert_eq!(
            desk.out(&["export", query, "--to", "csv"]).lines().count(),
            count + 1
        );
    }
}

#[test]
fn csv_has_a_row_a_record_and_a_column_a_field() {
    let general =
        "<title><string language='en'>=Lava</string><string language='fr'>Lave</string></title>";
    let desk = Desk::with(&[&at(
        "general",
        &(general.to_owned() + &at("keyword/string", "a|b") + &at("keyword/string", "c")),
    )]);
    desk.run(&["export", "-o", "out.csv"]).succeeded();
    let revision = &desk.column("revision")[0];
    assert_eq!(
        desk.read("out.csv"),
        format!(
            "\u{feff}id,revision,title,title[fr],keyword\r\n1,{revision},'=Lava,Lave,a\\|b | c\r\n"
        )
    );
}

#[test]
fn jsonld_is_lrmi_and_says_what_it_left_out() {
    let educational = at(
        "educational",
        &(at("typicalAgeRange/string", "7-11") + &at("typicalLearningTime/duration", "PT1H")),
    );
    let people = at(
        "lifeCycle",
        &contribution("author", "BEGIN:VCARD\nFN:Ada Byron\nEND:VCARD"),
    );
    let desk = Desk::with(&[&(titled("&lt;/script>")
        + &people
        + &at("technical/installationRemarks/string", "Unzip")
        + &educational)]);
    let outcome = desk
        .run(&["export", "--to", "jsonld"])
        .succeeded()
        .noted("lost 1 value (installation)");
    assert!(!outcome.stdout.contains("</script"));
    let resource = &serde_json::from_str::<Value>(&outcome.stdout).unwrap()["@graph"][0];
    assert_eq!(
        [
            &resource["name"],
            &resource["typicalAgeRange"],
            &resource["timeRequired"]
        ],
        ["</script>", "7-11", "PT1H"]
    );
    assert_eq!(
        resource["author"],
        json!({ "@type": "Person", "name": "Ada Byron" })
    );
}

#[test]
fn a_folder_gets_a_file_for_each_record_named_by_its_id() {
    let desk = Desk::with(&[
        &at("general/identifier/entry", "../../escape"),
        &titled("Ice"),
    ]);
    desk.run(&["export", "-o", "out/"])
        .succeeded()
        .noted("Exported 2 records");
    assert_eq!(
        files_in(&desk.path("out")),
        ["out/1.xml", "out/2.xml"].map(|name| desk.path(name))
    );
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
    desk.database()
        .execute_batch("PRAGMA foreign_keys = OFF; UPDATE language_string SET element = 'x'")
        .unwrap();
    desk.run(&["export", "-o", "out/all.xml"]).failed("damaged");
    assert_eq!(
        (desk.read("out/all.xml"), files_in(&desk.path("out")).len()),
        ("old".to_owned(), 1)
    );
}

#[test]
fn a_name_that_implies_no_format_is_refused() {
    Desk::with(&[&titled("Lava")])
        .run(&["export", "-o", "out.doc"])
        .failed("add --to");
}
