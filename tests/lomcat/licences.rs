//! Licences, wherever and however they are stated.

use crate::desk::{Desk, at, term, titled};

const BY_4: &str = "https://creativecommons.org/licenses/by/4.0/";

fn with_rights(texts: &[&str]) -> Desk {
    let records: Vec<String> = texts
        .iter()
        .map(|text| titled("Tides") + &at("rights/description/string", text))
        .collect();
    Desk::with(&records.iter().map(String::as_str).collect::<Vec<_>>())
}

fn with_sheet(sheet: &str) -> Desk {
    let desk = Desk::new();
    desk.write("in.csv", sheet);
    desk.run(&["import", "in.csv"]).succeeded();
    desk
}

#[test]
fn a_licence_is_recognised_in_any_spelling() {
    let cases = [
        ("cc-by", "CC BY"),
        ("CCBY4.0", "licenses/by/4.0/"),
        ("CC_BY_NC_SA_40", "CC BY-NC-SA"),
        ("CC BY-ND-NC 2.5", "licenses/by-nc-nd/2.5/"),
        ("CC BY-SA 3.0 DE", "licenses/by-sa/3.0/de/"),
        (
            "Creative Commons Attribution 2.5 India",
            "licenses/by/2.5/in/",
        ),
        (
            "https://spdx.org/licenses/CC-BY-SA-4.0.html",
            "licenses/by-sa/4.0/",
        ),
        ("CC BY 3.0 at no cost", "licenses/by/3.0/"),
        (
            "Attribution-NonCommercial 3.0 United States",
            "licenses/by-nc/3.0/us/",
        ),
        (
            "Atribución-NoComercial-SinDerivadas 4.0 Internacional",
            "licenses/by-nc-nd/4.0/",
        ),
        (
            "Creative Commons Namensnennung – Weitergabe unter gleichen Bedingungen",
            "CC BY-SA",
        ),
        (
            "Creative Commons BY-NC-SA : Paternité-Pas d'utilisation commerciale-Partage des conditions initiales à l'identique",
            "CC BY-NC-SA",
        ),
        (
            "Under a Creative Commons Attribution License 4.0, by Ada.",
            "licenses/by/4.0/",
        ),
        (
            "Free. See http://www.creativecommons.org/licenses/by-sa/2.0/uk/deed.en.",
            "licenses/by-sa/2.0/uk/",
        ),
        (
            "CC BY (https://creativecommons.org/licenses/by/4.0/legalcode)",
            "licenses/by/4.0/",
        ),
        (
            "No rights reserved: CC0 1.0 Universal",
            "publicdomain/zero/1.0/",
        ),
        (
            "https://creativecommons.org/publicdomain/mark/1.0",
            "publicdomain/mark/1.0/",
        ),
        ("Public Domain", "Public domain"),
        ("GPLv3", "https://www.gnu.org/licenses/gpl-3.0.html"),
        (
            "Open Government Licence v3.0",
            "https://www.nationalarchives.gov.uk/doc/open-government-licence/version/3/",
        ),
    ];

    let desk = with_rights(&cases.map(|(written, _)| written));
    for (found, (written, meant)) in desk.column("license").iter().zip(cases) {
        let found = found.trim_start_matches("https://creativecommons.org/");
        assert_eq!(found, meant, "{written}");
    }
}

#[test]
fn no_licence_is_read_into_what_does_not_grant_one() {
    let desk = with_rights(&[
        "This film is not under CC BY.",
        "Creative Commons",
        "Creative Commons Attribution Kaupallinen kielletty",
        "CC BY, no selling",
        "Made by Ada. Attribution is welcome.",
        "Some of the pictures are in the public domain.",
        "Copyright MIT",
        "https://example.org/creativecommons.org/licenses/by/4.0/",
        "https://opensource.org/licenses/MIT-0",
    ]);
    assert_eq!(desk.ids("has:license"), [0; 0]);
}

#[test]
fn a_query_finds_one_licence_and_not_its_stricter_kin() {
    let desk = with_rights(&["CC BY", BY_4, "cc-by 3.0", "CC BY-NC 4.0", "CC BY-ND"]);

    for query in ["license:\"CC BY\"", "license:CC BY", "licence:cc-by"] {
        assert_eq!(desk.ids(query), [1, 2, 3], "{query}");
    }
    assert_eq!(desk.ids("license:\"Attribution 4.0 International\""), [2]);
    assert_eq!(desk.ids("license==\"CC BY\""), [1]);
    assert_eq!(desk.ids("license:nc"), [4]);
}

#[test]
fn spellings_are_counted_together_and_placeholders_not_at_all() {
    let desk = with_sheet(&format!(
        "title,license,rights\nA,CC BY 4.0,\nB,,See {BY_4}\nC,cc-by,{BY_4}\nD,n/a,\n\
         E,Our own terms,Once CC BY 4.0\nF,,\"Text CC BY 4.0, maps CC BY-NC\"\n"
    ));

    assert_eq!(
        desk.rows(&["facet", "license"]),
        [&format!("{BY_4},4"), "CC BY-NC,1", "Our own terms,1"]
    );
    assert_eq!(
        desk.rows(&["facet", "license", "title:B"]),
        [format!("{BY_4},1")]
    );
    assert_eq!(desk.ids("missing:license"), [4]);
    desk.run(&["facet", "license", "id:1"])
        .printed("CC BY 4.0: You may share and adapt it, with credit");
    assert_eq!(desk.ids("license:own"), [5]);
}

#[test]
fn a_licence_in_prose_is_exported_unless_there_are_two() {
    let desk = with_rights(&[&format!("See {BY_4} for terms."), "CC BY 4.0 or CC0"]);
    let exported = |id: &str| desk.out(&["export", id, "--to", "jsonld"]);

    assert!(exported("id:1").contains(&format!("\"license\": \"{BY_4}\"")));
    assert!(exported("id:1").contains("for terms."));
    assert!(!exported("id:2").contains("\"license\""));
}

#[test]
fn a_term_of_lom_es_is_a_licence() {
    let named = "creative commons: reconocimiento - sin obra derivada - no comercial";
    let rights = term("rights/copyrightAndOtherRestrictions", "LOM-ESv1.0", named);
    let desk = Desk::with(&[&(titled("Las mareas") + &rights)]);

    assert_eq!(desk.ids("license:\"CC BY-NC-ND\""), [1]);
    desk.run(&["export", "--to", "dc"])
        .printed("<dc:rights>CC BY-NC-ND</dc:rights>");
    desk.run(&["export", "--to", "jsonld"])
        .printed("\"license\": \"CC BY-NC-ND\"");
}
