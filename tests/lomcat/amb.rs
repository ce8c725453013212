//! The destinations of open educational resources: AMB, OER Commons and Bioschemas.

use serde_json::{Value as Json, json};

use crate::desk::{Desk, files_in};

fn with_sheet(sheet: &str) -> Desk {
    let desk = Desk::new();
    desk.write("list.csv", sheet);
    desk.run(&["import", "list.csv"]).succeeded();
    desk
}

fn exported(desk: &Desk) -> Json {
    serde_json::from_str(&desk.out(&["export", "--to", "amb"])).unwrap()
}

#[test]
fn a_record_is_written_in_the_shapes_that_amb_fixes() {
    let desk = with_sheet(
        "title,location,language,author,keyword,license,type\n\
         Lava,https://example.org/lava,en-GB,Ada Fell,rocks,CC BY 4.0,exercise\n",
    );

    let expected = json!([{
        "@context": ["https://w3id.org/kim/amb/context.jsonld", { "@language": "en" }],
        "id": "https://example.org/lava",
        "type": ["LearningResource"],
        "name": "Lava",
        "keywords": ["rocks"],
        "inLanguage": ["en"],
        "creator": [{ "type": "Person", "name": "Ada Fell" }],
        "license": { "id": "https://creativecommons.org/licenses/by/4.0/" },
        "learningResourceType": [{
            "type": "Concept",
            "id": "https://w3id.org/kim/hcrt/drill_and_practice",
            "prefLabel": { "en": "Drill and Practice" },
        }],
    }]);
    assert_eq!(exported(&desk), expected);
}

#[test]
fn what_cannot_be_valid_is_left_out_and_reported() {
    let desk = with_sheet(
        "title,location,date,license\nLava,https://example.org/a,2019,https://example.org/terms\n",
    );

    let resource = &exported(&desk)[0];

    assert_eq!(resource.get("license"), None);
    assert!(!resource.to_string().contains("2019"));
    desk.run(&["crosswalk", "amb", "--details"])
        .printed("2019")
        .printed("https://example.org/terms");
    desk.run(&["export", "--to", "amb", "--strict"])
        .noted("left out: record 1, license");
}

#[test]
fn a_record_that_cannot_be_valid_is_named_and_has_no_file() {
    let desk = with_sheet("title,location\nLava,https://example.org/a\nWrens,\n");

    desk.run(&["export", "--to", "amb", "-o", "out/"])
        .exited(1)
        .noted("record 2, \"Wrens\": AMB requires a web address");

    assert_eq!(files_in(&desk.path("out")).len(), 1);
}

#[test]
fn a_resource_read_from_amb_goes_back_with_nothing_lost() {
    let given = json!({
        "@context": ["https://w3id.org/kim/amb/context.jsonld", { "@language": "de" }],
        "id": "https://example.org/vulkane",
        "type": ["LearningResource"],
        "name": "Vulkane",
        "about": [{
            "type": "Concept",
            "id": "http://w3id.org/kim/schulfaecher/s1010",
            "prefLabel": { "de": "Geografie" },
        }],
    });
    let desk = Desk::new();
    desk.write("a.json", given.to_string());
    desk.run(&["import", "a.json"]).succeeded();

    desk.run(&["export", "--to", "amb", "--strict"]).succeeded();

    assert_eq!(exported(&desk)[0], given);
}

#[test]
fn a_listed_type_keeps_the_label_that_it_came_with() {
    let desk = Desk::new();
    let given = json!({
        "@context": ["https://w3id.org/kim/amb/context.jsonld", { "@language": "de" }],
        "id": "https://example.org/vulkane",
        "type": ["LearningResource"],
        "name": "Vulkane",
        "learningResourceType": [{ "id": "https://w3id.org/kim/hcrt/course", "prefLabel": "Kurs" }],
    });
    desk.import(given.to_string()).succeeded();

    let label = &exported(&desk)[0]["learningResourceType"][0]["prefLabel"];
    assert_eq!(*label, json!({ "de": "Kurs" }));
}

#[test]
fn conform_turns_types_and_levels_into_those_of_amb() {
    let desk = with_sheet(
        "title,location,type,level\nLava,https://example.org/a,exercise,Primary education\n",
    );
    desk.run(&["validate", "--profile", "amb"]).exited(1);

    desk.run(&["conform", "--profile", "amb", "--yes"])
        .succeeded();

    desk.run(&["validate", "--profile", "amb"]).succeeded();
    let resource = &exported(&desk)[0];
    assert_eq!(
        resource["learningResourceType"][0]["id"],
        "https://w3id.org/kim/hcrt/drill_and_practice"
    );
    assert_eq!(
        resource["educationalLevel"][0]["id"],
        "https://w3id.org/kim/educationalLevel/level_1"
    );
}

#[test]
fn the_sheet_for_oer_commons_has_its_columns_and_its_terms() {
    let desk = with_sheet(
        "title,location,type,format,audience,keyword,license\n\
         Lava,https://example.org/a,exercise,video/mp4,learner,rocks|heat,CC BY 4.0\n",
    );

    let sheet = desk.out(&["export", "--to", "csv", "--columns", "oer-commons"]);

    let mut reader = csv::Reader::from_reader(sheet.as_bytes());
    let headers = reader.headers().unwrap().clone();
    let row = reader.records().next().unwrap().unwrap();
    let cell = |name: &str| &row[headers.iter().position(|own| own == name).unwrap()];
    assert_eq!(cell("CR_TITLE"), "Lava");
    assert_eq!(cell("CR_MATERIAL_TYPE"), "Homework/Assignment");
    assert_eq!(cell("CR_MEDIA_FORMATS"), "Video");
    assert_eq!(cell("CR_PRIMARY_USER"), "student");
    assert_eq!(cell("CR_KEYWORDS"), "rocks|heat");
    assert_eq!(
        cell("CR_COU_URL"),
        "https://creativecommons.org/licenses/by/4.0/"
    );
}

#[test]
fn bioschemas_wants_a_description_an_address_and_up_to_twenty_keywords() {
    let many: Vec<String> = (0..21).map(|number| format!("word{number}")).collect();
    let desk = with_sheet(&format!(
        "title,description,location,keyword\n\
         Sound,On lava.,https://example.org/1,rocks\n\
         Undescribed,,https://example.org/2,rocks\n\
         Nowhere,On lava.,,rocks\n\
         Wordless,On lava.,https://example.org/4,\n\
         Wordy,On lava.,https://example.org/5,{}\n",
        many.join("|")
    ));

    assert_eq!(desk.ids("fails:bioschemas"), [2, 3, 4, 5]);
}
