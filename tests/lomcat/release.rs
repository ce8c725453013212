//! What every release promises, beyond its commands' own tests.

use crate::desk::{Desk, at, files_in};

/// The text file beside each says what is in it. Neither may ever be made again.
pub(crate) const FORMAT_1: &[u8] = include_bytes!("../fixtures/format-1.db.gz");
const FORMAT_2: &[u8] = include_bytes!("../fixtures/format-2.db.gz");

pub(crate) fn with_catalogue(packed: &[u8]) -> Desk {
    let mut bytes = Vec::new();
    std::io::copy(&mut flate2::read::GzDecoder::new(packed), &mut bytes).unwrap();

    let desk = Desk::new();
    desk.write("catalogue.db", bytes);
    desk
}

#[test]
fn a_catalogue_of_format_1_opens_whole() {
    let desk = with_catalogue(FORMAT_1);
    desk.run(&["check"]).succeeded();
    assert_eq!(
        desk.out(&["export"]),
        include_str!("../fixtures/format-1.xml").replace("\r\n", "\n")
    );
    assert_eq!(
        (desk.ids("magma"), desk.out(&["config", "name"])),
        (vec![1], "Kelderby Museum\n".to_owned())
    );
    desk.run(&["validate"]).printed("under kelderby");
    desk.run(&["vocab", "show", "galleries"]).succeeded();
    assert_eq!(desk.rows(&["report", "titles"]).len(), 2);
    desk.run(&["undo"]).succeeded().noted("brought back");
    desk.run(&["undo"])
        .succeeded()
        .noted("title: Magma → Arches");
    desk.run(&["check"]).succeeded();
}

#[test]
fn a_catalogue_of_format_2_opens_whole() {
    let desk = with_catalogue(FORMAT_2);

    desk.run(&["check"]).succeeded();
    assert_eq!(
        desk.out(&["export"]),
        include_str!("../fixtures/format-2.xml")
    );
    assert_eq!(desk.rows(&["history"]).len(), 10);
    assert_eq!(desk.rows(&["map", "--list"]).len(), 2);
    assert_eq!(desk.sql("SELECT records FROM measurement"), ["4"]);
    desk.run(&["search", "magma"]).printed("Magma");

    desk.run(&["undo"])
        .succeeded()
        .noted("title: Magma → Wrens");
    desk.run(&["check"]).succeeded();
}

#[test]
fn completions_and_manual_pages_know_the_commands() {
    let desk = Desk::new();
    for shell in ["bash", "zsh", "fish", "powershell"] {
        desk.run(&["completions", shell])
            .succeeded()
            .printed("harvest")
            .printed("dry-run");
    }
    desk.run(&["man"])
        .succeeded()
        .printed(".TH lomcat 1")
        .printed("crosswalk");
    desk.run(&["man", "-o", "man1"]).succeeded();
    assert!(desk.read("man1/lomcat-set.1").contains("replace"));
}

#[test]
fn no_command_lets_a_record_drive_the_terminal() {
    let text = "Lava \u{9b}31m \u{202e}x";
    let general =
        at("title/string", text) + &at("keyword/string", text).repeat(2) + &at("language", text);
    let desk = Desk::with(&[&(at("general", &general) + &at("technical/size", text))]);
    let lines = "find\nshow 1\nfacet keyword\nvalidate\nquality\nquality --by record\ncrosswalk dc --details\nfix\nhistory 1\nSELECT * FROM fields;\nset id:1 title=\u{1b}[2Jx\nhistory";
    let outcome = desk.script(lines).printed("Lava");
    assert!(!(outcome.stdout + &outcome.stderr).contains(['\u{1b}', '\u{9b}', '\u{202e}']));
}

#[test]
fn each_folder_of_the_source_uses_only_those_above_it() {
    let page = include_str!("../../docs/architecture.md");
    let layers: Vec<&str> = page
        .lines()
        .filter_map(|line| line.strip_prefix("| `")?.split_once("/` |"))
        .map(|(name, _)| name)
        .collect();
    assert!(layers.len() > 9);

    let source_folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for (position, layer) in layers.iter().enumerate() {
        for file in files_in(&source_folder.join(layer)) {
            // The store is a module of the catalogue, and a layer of its own.
            let source = std::fs::read_to_string(&file)
                .unwrap()
                .replace("crate::catalogue::store", "crate::store");
            let name = file.display();

            for used in modules_used_by(&source) {
                let is_lower = layers[position + 1..].contains(&used);
                assert!(!is_lower, "{name} uses {used}");
            }
            assert!(*layer == "store" || !source.contains("rusqlite"), "{name}");
        }
    }
}

/// The word after each `crate::`, and every word of a group such as `crate::{cli, text::words}`.
fn modules_used_by(source: &str) -> Vec<&str> {
    let ends_word = |letter: char| !letter.is_alphanumeric() && letter != '_';

    let mut modules = Vec::new();
    for path in source.split("crate::").skip(1) {
        match path.strip_prefix('{') {
            Some(group) => modules.extend(group.split(';').next().unwrap().split(ends_word)),
            None => modules.extend(path.split(ends_word).next()),
        }
    }
    modules
}

#[test]
fn the_check_of_layers_sees_into_groups() {
    let used = modules_used_by("use crate::web::Site;\nuse crate::{cli, text::words};");

    assert!(used.contains(&"web") && used.contains(&"cli"));
}
