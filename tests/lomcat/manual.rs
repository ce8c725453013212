//! The help and the manual are complete, and their examples do what they say.

use std::fs;
use std::path::Path;

use regex::Regex;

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

/// A command on a page, with any output that the page shows for it.
struct Example {
    command: String,
    shown: String,
}

impl Example {
    fn of(command: &str) -> Self {
        Self {
            command: command.to_owned(),
            shown: String::new(),
        }
    }

    /// Runs it, checks its output, and gives its exit status.
    ///
    /// A page may break long lines. An ellipsis on a line of its own stands for any lines.
    fn run(&self, desk: &Desk, page: &str) -> i32 {
        let command = &self.command;
        let (status, output) = desk.transcript(&offline(command));
        assert!(!output.contains("No records match"), "{page}: {command}");
        if self.shown.is_empty() {
            return status;
        }

        let parts = self
            .shown
            .split("…\n")
            .map(|part| regex::escape(&squeezed(part)));
        let pattern = format!("^{}$", Vec::from_iter(parts).join(".*"));
        let is_as_shown = Regex::new(&pattern).unwrap().is_match(&squeezed(&output));
        assert!(is_as_shown, "{page}: {command}\n{output}");
        status
    }
}

fn squeezed(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

/// Runs the examples of one page in order on the samples.
fn check_examples(page: &str, examples: &[Example]) {
    let desk = Desk::with_samples();

    for example in examples {
        let expected = i32::from(is_one_of(&WITH_PROBLEMS, &example.command));
        assert_eq!(
            example.run(&desk, page),
            expected,
            "{page}: {}",
            example.command
        );
    }
}

/// The names of the commands that `--help` lists.
pub(crate) fn commands() -> Vec<String> {
    let help = Desk::new().out(&["--help"]);
    let (_, list) = help.split_once("Commands:\n").unwrap();

    list.lines()
        .take_while(|line| !line.is_empty())
        .filter(|line| !line.starts_with("   "))
        .map(|line| line.split_whitespace().next().unwrap().to_owned())
        .collect()
}

/// The commands that a page has at prompts. In a fenced block, the lines below one are its output.
fn typed_in(page: &str) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    let mut is_fenced = false;
    let mut is_output = false;

    for line in page.lines().map(str::trim_start) {
        if line.starts_with("```") {
            is_fenced = !is_fenced;
            is_output = false;
        } else if let Some(command) = line.strip_prefix("lomcat> ") {
            examples.push(Example::of(command));
            is_output = is_fenced;
        } else if let Some(rest) = line.strip_prefix("...> ") {
            examples.last_mut().unwrap().command += &format!("\n{rest}");
        } else if is_output {
            examples.last_mut().unwrap().shown += &format!("{line}\n");
        }
    }
    examples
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
        let examples: Vec<Example> = examples.lines().map(Example::of).collect();
        check_examples(&format!("help {command}"), &examples);
    }
}

#[test]
fn every_line_at_a_prompt_in_the_manual_works_and_prints_what_is_shown() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut pages = files_in(&root.join("docs"));
    pages.retain(|page| page.extension().is_some_and(|ending| ending == "md"));
    pages.retain(|page| !page.ends_with("tutorial.md"));
    pages.push(root.join("README.md"));

    let mut count = 0;
    for page in pages {
        let examples = typed_in(&fs::read_to_string(&page).unwrap());
        check_examples(&page.display().to_string(), &examples);
        count += examples.iter().filter(|own| !own.shown.is_empty()).count();
    }
    assert!(count > 15);
}

#[test]
fn the_tutorial_ends_in_a_published_catalogue_that_conforms() {
    let desk = Desk::new();
    for block in TUTORIAL.split("```").skip(1).step_by(2) {
        // A block that is a file has its name after its language.
        let (heading, content) = block.split_once('\n').unwrap();
        if let Some((_, name)) = heading.split_once(' ') {
            desk.write(name, content);
        }
    }

    let mut examples = typed_in(TUTORIAL);
    examples.retain(|example| example.run(&desk, "tutorial.md") != 0);

    // Only the first validation finds errors.
    assert_eq!(examples.len(), 1);
    assert!(examples[0].command.starts_with("validate"));
    desk.run(&["validate"]).succeeded().printed("4 records");
    assert!(
        desk.read("site/record/4/index.html")
            .contains("Life in a rock pool")
    );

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
