//! A sheet's columns are read by their headers and their values together.

use crate::desk::{Desk, Outcome};

#[track_caller]
fn imported(sheet: &str) -> (Desk, Outcome) {
    let desk = Desk::new();
    desk.write("in.csv", sheet);
    let outcome = desk.run(&["import", "in.csv"]).succeeded();
    (desk, outcome)
}

#[track_caller]
fn listed(sheet: &str, columns: &str) -> Vec<String> {
    imported(sheet).0.rows(&["find", "--columns", columns])
}

/// What the cells of one column come to, in the field that its header names.
#[track_caller]
fn read_as(field: &str, cells: &[&str]) -> Vec<String> {
    let mut sheet = format!("title,{field}\n");
    for (row, cell) in cells.iter().enumerate() {
        sheet += &format!("Row {row},\"{}\"\n", cell.replace('"', "\"\""));
    }
    imported(&sheet).0.column(field)
}

#[test]
fn a_row_of_data_is_not_taken_for_the_header() {
    let ratings = "what,score\nKnots for sailors,4.8\nTide tables,4.3\nBoat repair,1.2\n";
    let kinds = "Stuff,Sort of thing,Got at\n\
                 Knots,Link,https://a.example/1\n\
                 Overview,Course,https://a.example/2\n";

    assert_eq!(
        listed(ratings, "title"),
        ["Knots for sailors", "Tide tables", "Boat repair"]
    );
    assert_eq!(
        listed(kinds, "title,location"),
        ["Knots,https://a.example/1", "Overview,https://a.example/2"]
    );
}

#[test]
fn a_sheet_with_no_header_is_read_by_its_values() {
    let sheet = "Video,Knots for sailors,https://a.example/1\n\
                 Video,Tide tables,https://a.example/2\n";
    let (desk, outcome) = imported(sheet);

    outcome
        .noted("which has no header")
        .noted("title, going by its values");
    assert_eq!(
        desk.rows(&["find", "--columns", "title,location"]),
        [
            "Knots for sailors,https://a.example/1",
            "Tide tables,https://a.example/2"
        ]
    );
}

#[test]
fn in_a_folder_only_a_header_makes_a_table_one_of_resources() {
    let desk = Desk::new();
    desk.write("in/list.csv", "Title\nKnots\n");
    desk.write(
        "in/log.csv",
        "Page not found,https://a.example/1\nPage moved,https://a.example/2\n",
    );

    desk.run(&["import", "in"]).succeeded().noted("log.csv");
    assert_eq!(desk.column("title"), ["Knots"]);
}

#[test]
fn rows_that_are_not_read_are_quoted_or_counted() {
    let sheet = "Harbour resources\nTitle,Link\nKnots,https://a.example/1\nTitle,Link\n---,---\n";
    let (desk, outcome) = imported(sheet);

    outcome
        .noted("line 1: this row stands above the table, and is not read")
        .noted("\"Harbour resources\"")
        .noted("line 4: this row repeats the header or rules a line, like 1 other");
    assert_eq!(desk.column("title"), ["Knots"]);
}

#[test]
fn a_column_whose_values_do_not_fit_stays_an_extra() {
    let sheet = "title,published,languages,location,comments,author\n\
                 Knots,YES,12,Kelderby,340,17\n";
    let (desk, outcome) = imported(sheet);

    outcome
        .noted("its values do not fit date")
        .noted("do not fit location");
    assert_eq!(
        desk.rows(&["find", "--columns", "date,language,location,comment,author"]),
        [",,,,"]
    );
    desk.run(&["show", "1"]).printed("Kelderby").printed("340");
}

#[test]
fn a_column_that_the_user_chooses_is_not_judged() {
    let desk = Desk::new();
    desk.write("in.csv", "title,location\nKnots,Shelf 4\n");

    desk.run(&["import", "in.csv", "--column", "location=location"])
        .succeeded();
    assert_eq!(desk.column("location"), ["Shelf 4"]);
}

#[test]
fn the_best_of_several_claimants_gives_the_title_and_the_location() {
    for header in [
        "Name,Title,Image URL,Link",
        "Course title,Lesson title,Website,Lesson URL",
        "Name,Talk,Speaker URL,Recording",
        "Journal Title,Programme Name,Thumbnail,Where",
    ] {
        let sheet = format!(
            "{header}\n\
             Ada Fell,Knots,https://b.example,https://a.example/1\n\
             Ada Fell,Tides,https://b.example,https://a.example/2\n"
        );
        assert_eq!(
            listed(&sheet, "title,location"),
            ["Knots,https://a.example/1", "Tides,https://a.example/2"],
            "{header}"
        );
    }
}

#[test]
fn a_header_that_is_usually_about_something_else_counts_when_no_other_does() {
    let sheet = "Channel name,Channel link\nKnots,https://a.example/1\nTides,https://a.example/2\n";

    assert_eq!(
        listed(sheet, "title,location")[1],
        "Tides,https://a.example/2"
    );
}

#[test]
fn a_topic_is_the_title_only_where_the_rows_differ_in_it() {
    let rows =
        |one: &str| format!("Topic,Link\n{one},https://a.example/1\nTides,https://a.example/2\n");

    assert_eq!(
        listed(&rows("Knots"), "title,subject"),
        ["Knots,", "Tides,"]
    );
    assert_eq!(
        listed(&rows("Tides"), "title,subject"),
        [",Tides", ",Tides"]
    );
}

#[test]
fn a_lesser_column_fills_only_the_gaps_of_a_better_one() {
    let sheet = "Title,Website,Link\n\
                 Knots,https://b.example/1,https://a.example/1\n\
                 Tides,https://b.example/2,\n";
    let (desk, outcome) = imported(sheet);

    outcome.noted("location where \"Link\" gives none");
    assert_eq!(
        desk.column("location"),
        ["https://a.example/1", "https://b.example/2"]
    );
    desk.run(&["show", "1"]).printed("https://b.example/1");
}

#[test]
fn headers_are_understood_in_five_languages() {
    for header in [
        "courseName,course_url,Brief description,Instructor 2,Manual Tags",
        "Kurstitel,Link zum Kurs,Kurzbeschreibung,Autor*in,Schlagwörter",
        "Titre du cours,Lien,Résumé,Auteur(s),Mots-clés",
        "TITLE-Título,Enlace al recurso,Descripción,Autores,Palabras clave",
        "Naam van de les,Webadres,Omschrijving,Docent,Trefwoorden",
        "Dublin Core:Title,Item URI,Dublin Core:Description,dcterms:creator,Dublin Core:Subject",
    ] {
        let sheet = format!("{header}\nKnots,https://a.example/1,Ten of them,Ada Fell,rope\n");
        assert_eq!(
            listed(&sheet, "title,location,description,author,keyword"),
            ["Knots,https://a.example/1,Ten of them,Ada Fell,rope"],
            "{header}"
        );
    }
}

#[test]
fn a_place_beside_an_objects_address_is_coverage() {
    let sheet = "title,location,object_location\nQuay,\"Kelderby, Northmoor\",/objects/quay.jpg\n";

    assert_eq!(
        listed(sheet, "coverage,location"),
        ["\"Kelderby, Northmoor\",/objects/quay.jpg"]
    );
}

#[test]
fn roles_and_kinds_of_date_keep_their_meaning() {
    let sheet = "Title,Author,Editor,Publication date,Date created\n\
                 Knots,Ada Fell,Bo Marsh,2020-05-01,2019\n";
    let json = imported(sheet).0.out(&["export", "--to", "jsonld"]);
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();

    let resource = &json["@graph"][0];
    assert_eq!(resource["editor"]["name"], "Bo Marsh");
    assert_eq!(resource["datePublished"], "2020-05-01");
    assert_eq!(resource["dateCreated"], "2019");
}

#[test]
fn advice_is_given_only_where_it_is_likely() {
    let sheet = "Title,Pages,Section,Short Title,Contact,Langauge\nKnots,10-19,Sea,K,office,en\n";
    let (_, outcome) = imported(sheet);

    assert_eq!(outcome.stderr.matches("add --column").count(), 1);
    outcome
        .noted("Langauge=language")
        .noted("Not understood, but kept: \"Pages\", \"Section\"");
}

#[test]
fn a_dry_run_shows_each_column_with_its_field_and_some_values() {
    let desk = Desk::new();
    desk.write("in.csv", "Course name,Shelf\nKnots,B4\nTides,B4\n");

    desk.run(&["import", "in.csv", "--dry-run"])
        .succeeded()
        .noted("Course name  title\n")
        .noted("\"Knots\", \"Tides\"\n")
        .noted(" \"B4\"\n");
}

#[test]
fn a_column_is_split_by_its_prevailing_separator() {
    assert_eq!(
        read_as(
            "keyword",
            &["ash, lava", "sand, wind", "mud, silt", "chalk; also flint"]
        ),
        [
            "ash | lava",
            "sand | wind",
            "mud | silt",
            "chalk; also flint"
        ]
    );
    assert_eq!(
        read_as("keyword", &["Ash, Lava, Rock", "Sand, Wind"]),
        ["Ash | Lava | Rock", "Sand | Wind"]
    );
    assert_eq!(read_as("language", &["English, French"]), ["en | fr"]);
}

#[test]
fn commas_part_people_only_where_the_column_has_whole_names() {
    assert_eq!(
        read_as("author", &["Ada Fell, Bo Marsh", "Cy Dale"]),
        ["Ada Fell | Bo Marsh", "Cy Dale"]
    );
    assert_eq!(
        read_as("author", &["van der Wal, Jo Anne", "Dale, Cy"]),
        ["van der Wal, Jo Anne", "Dale, Cy"]
    );
}

#[test]
fn nothing_is_split_within_brackets_or_an_address() {
    assert_eq!(
        read_as("type", &["set (video, quiz), game"]),
        ["set (video, quiz) | game"]
    );

    let sheet = "title,link\nMap,https://a.example/?show=sea|land|https://b.example/\n";
    let xml = imported(sheet).0.out(&["export"]);
    assert!(xml.contains(">https://a.example/?show=sea|land<"), "{xml}");
    assert!(xml.contains(">https://b.example/<"), "{xml}");
}

#[test]
fn a_list_as_python_or_json_writes_it_is_a_list() {
    assert_eq!(
        read_as(
            "keyword",
            &[
                "['ash', \"crabs' eggs, raw\"]",
                "[\"caf\\u00e9\"]",
                "[]",
                "[old]"
            ]
        ),
        ["ash | crabs' eggs, raw", "café", "", "[old]"]
    );
}

#[test]
fn a_link_in_markdown_html_or_a_formula_gives_its_address() {
    let sheet = "Resource\n\
                 [Knots](https://a.example/1)\n\
                 <a href='https://a.example/2'>Tides</a>\n\
                 \"=HYPERLINK(\"\"https://a.example/3\"\",\"\"Sails\"\")\"\n";

    assert_eq!(
        listed(sheet, "title,location"),
        [
            "Knots,https://a.example/1",
            "Tides,https://a.example/2",
            "Sails,https://a.example/3"
        ]
    );
}

#[test]
fn words_in_a_column_of_addresses_are_kept_but_are_no_location() {
    let sheet = "title,link\nA,https://a.example/1 (needs a login)\nB,coming soon\nC,n/a\n";
    let (desk, outcome) = imported(sheet);

    outcome.noted("line 3: the cell in column B holds no address");
    assert_eq!(desk.column("location"), ["https://a.example/1", "", ""]);
    desk.run(&["show", "1"]).printed("needs a login");
    desk.run(&["show", "2"]).printed("coming soon");
}

#[test]
fn a_cell_that_mentions_markup_does_not_make_a_sheet_a_page() {
    let sheet = "title,format,description\nPrimer,application/ld+json,<p itemscope>Hi</p>\n";

    assert_eq!(listed(sheet, "title"), ["Primer"]);
}

#[test]
fn a_class_of_a_loaded_vocabulary_is_understood_in_new_and_reviewed_rows() {
    let desk = Desk::new();
    desk.write("house.csv", "code,label\nG1,Fossils\nG2,Boats\n");
    desk.write("in.csv", "title,subject\nAmmonites,house/G1\n");
    desk.run(&["vocab", "load", "house.csv"]).succeeded();

    desk.run(&["import", "in.csv"]).succeeded();
    assert_eq!(desk.ids("under:house/G1"), [1]);

    let exported = desk.out(&["export", "--to", "csv"]);
    desk.write("in.csv", exported.replace("Fossils [house/G1]", "house/G2"));
    desk.run(&["import", "in.csv"]).succeeded();
    assert_eq!(desk.column("subject"), ["Boats"]);
}

#[test]
fn neither_of_two_reviewed_rows_with_one_id_is_applied() {
    let (desk, _) = imported("title\nKnots\n");
    let exported = desk.out(&["export", "--to", "csv"]);
    let copy = exported.lines().nth(1).unwrap().replace("Knots", "Sails");
    desk.write("review.csv", format!("{exported}{copy}\n"));

    desk.run(&["import", "review.csv"])
        .exited(1)
        .noted("line 2: record 1 is in two rows: this and line 3");
    assert_eq!(desk.column("title"), ["Knots"]);
}

#[test]
fn an_exported_sheet_that_has_lost_its_revisions_is_warned_of() {
    let (_, outcome) = imported("id,title,keyword\n1,Knots,rope\n");

    outcome.noted("it has no column \"revision\", so its rows are read as new records");
}

#[test]
fn a_row_with_very_many_values_keeps_them_all_in_order() {
    let words: Vec<String> = (0..1500).map(|number| format!("w{number}")).collect();
    let cell = words.join(" | ");
    let (desk, _) = imported(&format!("author,keyword,title\n{cell},{cell},Knots\n"));

    assert_eq!(desk.column("keyword"), [cell.as_str()]);
    assert_eq!(desk.column("author"), [cell.as_str()]);
    assert_eq!(desk.column("title"), ["Knots"]);
}

#[test]
fn a_heading_above_two_columns_with_no_header_is_quoted() {
    let sheet =
        "Sailing,\nKnots for sailors,https://a.example/1\nTide tables,https://a.example/2\n";
    let (desk, outcome) = imported(sheet);

    outcome.noted("It has A \"Sailing\"");
    assert_eq!(desk.column("title"), ["Knots for sailors", "Tide tables"]);
}

#[test]
fn rows_that_may_be_no_resources_are_warned_of_once_for_each_kind() {
    let mut sheet = "Title,Link\nSailing,\n".to_owned();
    for row in 0..3 {
        sheet += &format!("Knot {row},https://a.example/k{row}\n,https://a.example/u{row}\n");
    }
    sheet += "```\n";
    let (desk, outcome) = imported(&sheet);

    outcome
        .noted("line 2: this row has only a title, and may be a heading")
        .noted("line 4: this row has no title, like 2 others")
        .noted("line 9: this row repeats the header or rules a line");
    assert_eq!(desk.ids("").len(), 7);
}

#[test]
fn files_are_the_location_only_in_a_sheet_with_no_web_addresses() {
    let files = "Title,File,Path\nKnots,k.pdf,sea/k.pdf\nTides,t.pdf,sea/t.pdf\n";
    let both = "Title,Path,Online\nKnots,sea/k.pdf,https://a.example/1\nTides,sea/t.pdf,https://a.example/2\n";

    assert_eq!(listed(files, "location"), ["sea/k.pdf", "sea/t.pdf"]);
    assert_eq!(
        listed(both, "location"),
        ["https://a.example/1", "https://a.example/2"]
    );
}

#[test]
fn a_bare_doi_is_not_taken_for_an_address() {
    let sheet = "Title,Found at\nKnots,10.1000/k1\nTides,10.1000/t2\n";

    assert_eq!(listed(sheet, "title,location"), ["Knots,", "Tides,"]);
}

#[test]
fn slugs_are_the_titles_only_if_nothing_else_is() {
    let labelled = "Course,Course label\nknots_one,First knots\ntides_two,Tide tables\n";
    let bare = "slug,url\nfirst-knots,https://a.example/1\ntide-tables,https://a.example/2\n";

    assert_eq!(listed(labelled, "title"), ["First knots", "Tide tables"]);
    assert_eq!(listed(bare, "title"), ["first-knots", "tide-tables"]);
}

#[test]
fn topics_that_sometimes_repeat_are_the_titles_if_nothing_else_is() {
    let sheet = "Topic,Link\nKnots,https://a.example/1\nKnots,https://a.example/2\nTides,https://a.example/3\n";

    assert_eq!(listed(sheet, "title"), ["Knots", "Knots", "Tides"]);
}

#[test]
fn sentences_are_no_subjects() {
    let sheet = "Title,Description,About\nKnots,Ten knots,\
                 \"Learn to tie the knots that every sailor needs, and when each of them is of use.\"\n";

    assert_eq!(listed(sheet, "description,subject"), ["Ten knots,"]);
}

#[test]
fn tags_and_licences_are_known_by_the_last_word_of_their_header() {
    let sheet = "Title,Geology tags,Image tags,CC-Lizenz\nRocks,chalk,grey,Own terms\n";

    assert_eq!(listed(sheet, "keyword,license"), ["chalk,Own terms"]);
}

#[test]
fn a_sheet_that_is_packed_into_its_first_column_is_unpacked() {
    let sheet = "\"Title,Link\";\n\"\"\"Knots, bends\"\",https://a.example/1\";\n";
    let (desk, outcome) = imported(sheet);

    outcome.noted("line 1: this row is packed into its first cell, like 1 other");
    assert_eq!(desk.column("title"), ["Knots, bends"]);
    assert_eq!(desk.column("location"), ["https://a.example/1"]);
}

#[test]
fn a_packed_row_is_unpacked_only_if_it_fits_the_header() {
    let sheet = "Title,Author,Link\n\
                 \"Knots,Ada Fell,https://a.example/1\"\n\
                 \"Tides, high,Bo Marsh,https://a.example/2\"\n\
                 \"Rocks, fossils, sand\"\n";
    let (desk, outcome) = imported(sheet);

    outcome.noted("line 3: this row seems to be packed into its first cell, but does not fit");
    assert_eq!(
        desk.column("title"),
        [
            "Knots",
            "Tides, high,Bo Marsh,https://a.example/2",
            "Rocks, fossils, sand"
        ]
    );
}

#[test]
fn the_citations_of_a_reading_list_are_its_resources() {
    let sheet = "Section Name,Citation Title,Citation Author,Citation Source\n\
                 Week 1,Knots,Ada Fell,https://a.example/1\nWeek 2,Tides,,https://a.example/2\n";

    assert_eq!(
        listed(sheet, "title,author,location"),
        [
            "Knots,Ada Fell,https://a.example/1",
            "Tides,,https://a.example/2"
        ]
    );
}

#[test]
fn an_original_title_gives_way_only_to_a_plain_one() {
    let rows = "\nKnoten,Knots\nGezeiten,Tides\n";

    assert_eq!(
        listed(&format!("Original title,Our title{rows}"), "title"),
        ["Knoten", "Gezeiten"]
    );
    assert_eq!(
        listed(&format!("Original title,Title{rows}"), "title"),
        ["Knots", "Tides"]
    );
}

#[test]
fn pictures_minutes_and_roles_are_known_by_their_values_too() {
    let fitting =
        "Title,Image URL,image_thumb,Minutes\nKnots,https://a.example/k.png,small/k.png,15\n";
    let unfitting = "Title,Photo,Role\nKnots,yes,Everyone\n";

    assert_eq!(
        listed(fitting, "location,picture,thumbnail,time"),
        [",https://a.example/k.png,small/k.png,PT15M"]
    );
    assert_eq!(
        listed(unfitting, "picture,role,extra[Role]"),
        [",,Everyone"]
    );
}

#[test]
fn phrases_under_the_name_of_a_kind_of_resource_outdo_a_subject_as_titles() {
    let sheet = "subject,resource,pdf\nsailing,Ten knots for sailors,sea/k.pdf\n\
                 geology,Rocks of the cliff,land/r.pdf\n";

    assert_eq!(
        listed(sheet, "title,subject,location"),
        [
            "Ten knots for sailors,sailing,sea/k.pdf",
            "Rocks of the cliff,geology,land/r.pdf"
        ]
    );
}
