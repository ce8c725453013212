//! The help and the manual are complete, and their examples do what they say.

use std::fs;
use std::path::Path;

use crate::desk::{Desk, files_in};
use crate::served::Served;

const COMMANDS: &str = include_str!("../../docs/commands.md");
const TUTORIAL: &str = include_str!("../../docs/tutorial.md");
const MAPPINGS_INTRODUCTION: &str = "# Mappings

`crosswalk FORMAT --mapping` prints these tables, from the data in `vocabularies/crosswalks/`. \
An element that is not
listed has no place in the format.
";

/// The examples of these commands use the network or never end, so they are only parsed here.
const ONLINE: [&str; 4] = ["links", "harvest", "serve", "desk"];
/// The samples have faults on purpose, and the examples of these commands are there to find them.
/// They must exit with 1, and every other example with 0.
const WITH_PROBLEMS: [&str; 1] = ["validate"];

fn is_one_of(commands: &[&str], example: &str) -> bool {
    let name = example.split_whitespace().next().unwrap_or("");
    commands.contains(&name)
}

fn offline(example: &str) -> String {
    if is_one_of(&ONLINE, example) || example.contains("--desk") {
        format!("{example} --help")
    } else {
        example.to_owned()
    }
}

/// Runs the examples of one page in order on the samples, and checks the status of each.
fn check_examples(page: &str, examples: &[String]) {
    let desk = Desk::with_samples();

    for example in examples {
        let expected = i32::from(is_one_of(&WITH_PROBLEMS, example));
        let outcome = desk.script(&offline(example));

        let notes = &outcome.stderr;
        assert_eq!(outcome.status, expected, "{page}: {example}\n{notes}");
        assert!(!notes.contains("No records match"), "{page}: {example}");
    }
}

/// The names of the commands that `--help` lists.
fn commands() -> Vec<String> {
    let help = Desk::new().out(&["--help"]);
    let (_, list) = help.split_once("Commands:\n").unwrap();

    list.lines()
        .take_while(|line| !line.is_empty())
        .filter(|line| !line.starts_with("   "))
        .map(|line| line.split_whitespace().next().unwrap().to_owned())
        .collect()
}

/// The commands that a page has at prompts. One may go on over several lines.
fn typed_in(page: &str) -> Vec<String> {
    let mut commands: Vec<String> = Vec::new();

    for line in page.lines().map(str::trim_start) {
        if let Some(command) = line.strip_prefix("lomcat> ") {
            commands.push(command.to_owned());
        } else if let Some(rest) = line.strip_prefix("...> ") {
            *commands.last_mut().unwrap() += &format!("\n{rest}");
        }
    }
    commands
}

#[test]
fn every_command_has_examples_that_work_and_a_place_in_the_manual() {
    let commands = commands();
    assert!(commands.contains(&"import".to_owned()));

    for command in commands {
        let is_in_manual = COMMANDS.contains(&format!("`{command}"));
        assert!(is_in_manual, "{command} is not in docs/commands.md");

        let help = Desk::new().out(&["help", &command]);
        let Some((_, examples)) = help.split_once("Examples:\n") else {
            panic!("{command} has no examples");
        };
        let examples: Vec<String> = examples.lines().map(str::to_owned).collect();
        check_examples(&format!("help {command}"), &examples);
    }
}

#[test]
fn every_line_at_a_prompt_in_the_manual_works() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut pages = files_in(&root.join("docs"));
    pages.retain(|page| page.extension().is_some_and(|ending| ending == "md"));
    pages.retain(|page| !page.ends_with("tutorial.md"));
    pages.push(root.join("README.md"));

    let mut count = 0;
    for page in pages {
        let examples = typed_in(&fs::read_to_string(&page).unwrap());
        check_examples(&page.display().to_string(), &examples);
        count += examples.len();
    }
    assert!(count > 30);
}

#[test]
fn the_tutorial_ends_in_a_published_catalogue_that_conforms() {
    let desk = Desk::new();
    let first_block = TUTORIAL.split("```").nth(1).unwrap();
    let sheet = first_block.trim_start_matches("csv").trim_start();
    desk.write("resources.csv", sheet);

    let mut results = String::new();
    let mut failures = Vec::new();
    for command in typed_in(TUTORIAL) {
        let outcome = desk.script(&offline(&command));
        results += &outcome.stdout;
        if outcome.status != 0 {
            failures.push(outcome);
        }
    }

    // Only the first validation finds errors, and then a count shows that none is left.
    assert_eq!(failures.len(), 1, "{failures:#?}");
    let validation = failures.remove(0);
    validation.exited(1).printed("3 of 3 records have errors");
    assert!(results.contains("\n0\n"), "{results}");
    desk.run(&["validate"]).succeeded();

    let found = Served::new(&desk).page("/search?q=ammonite");
    assert!(found.contains("Casting a fossil"));
}

/// The section of the mappings page on one format.
fn mapping_section(format: &str) -> String {
    let command = format!("crosswalk {format} --mapping --format csv");
    let table = Desk::new().script(&command).succeeded().stdout;

    let mut section = format!("\n## {format}\n\n");
    section += "| Element | Field | Target | Note |\n|---|---|---|---|\n";

    for row in csv::Reader::from_reader(table.as_bytes()).records() {
        let row = row.unwrap();
        let target = row[2].trim_start_matches('\'');
        section += &format!("| {} | {} | `{target}` | {} |\n", &row[0], &row[1], &row[3]);
    }
    section
}

/// `LOMCAT_REWRITE=1 cargo test mappings` writes the page again.
#[test]
fn the_mappings_page_is_what_the_program_prints() {
    let mut page = MAPPINGS_INTRODUCTION.to_owned();
    for format in [
        "jsonld",
        "jsonld --lrmi 1.1",
        "dc",
        "ims-1.2",
        "ims-1.1",
        "marc",
        "amb",
    ] {
        page += &mapping_section(format);
    }

    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/mappings.md");
    if std::env::var_os("LOMCAT_REWRITE").is_some() {
        fs::write(path, &page).unwrap();
    }

    let written = fs::read_to_string(path).unwrap();
    assert!(written == page, "docs/mappings.md is out of date");
}
