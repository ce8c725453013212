//! The help and the manual are complete, and their examples run.

use crate::desk::Desk;
use crate::served::Served;

const COMMANDS: &str = include_str!("../../docs/commands.md");

/// The commands that use the network are only parsed here.
fn offline(script: &str) -> String {
    let uses_network = |line: &str| {
        ["links", "harvest", "serve"]
            .iter()
            .any(|command| line.trim_start().starts_with(command))
    };
    script
        .lines()
        .map(|line| {
            format!(
                "{line}{}\n",
                if uses_network(line) { " --help" } else { "" }
            )
        })
        .collect()
}

fn commands() -> Vec<String> {
    let help = Desk::new().out(&["--help"]);
    let lines = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    lines
        .filter(|line| !line.starts_with("   "))
        .map(|line| line.split_whitespace().next().unwrap().to_owned())
        .collect()
}

#[test]
fn every_command_has_examples_that_run_and_a_place_in_the_manual() {
    assert!(commands().contains(&"import".to_owned()));
    for command in commands() {
        let desk = Desk::with_samples();
        let help = desk.out(&["help", &command]);
        let (_, examples) = help
            .split_once("Examples:\n")
            .unwrap_or_else(|| panic!("{command} has no examples"));
        let outcome = desk.script(&offline(examples));
        assert!(outcome.status < 2, "{command}: {}", outcome.stderr);
        assert!(
            COMMANDS.contains(&format!("`{command}")),
            "{command} is not in docs/commands.md"
        );
    }
}

/// What a page has at prompts, as a script.
fn typed_in(page: &str) -> String {
    let lines = page
        .lines()
        .map(str::trim_start)
        .filter_map(|line| line.strip_prefix("lomcat> ").or(line.strip_prefix("...> ")));
    offline(&lines.collect::<Vec<_>>().join("\n"))
}

#[test]
fn every_line_at_a_prompt_in_the_manual_runs() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = crate::desk::files_in(&root.join("docs"))
        .into_iter()
        .filter(|page| {
            page.extension().is_some_and(|ending| ending == "md") && !page.ends_with("tutorial.md")
        });
    let mut lines = 0;
    for page in pages.chain([root.join("README.md")]) {
        let script = typed_in(&std::fs::read_to_string(&page).unwrap());
        let outcome = Desk::with_samples().script(&script);
        assert!(outcome.status < 2, "{}: {}", page.display(), outcome.stderr);
        lines += script.lines().count();
    }
    assert!(lines > 30);
}

#[test]
fn the_tutorial_ends_in_a_published_catalogue_that_conforms() {
    let (page, desk) = (include_str!("../../docs/tutorial.md"), Desk::new());
    desk.write(
        "resources.csv",
        page.split("```")
            .nth(1)
            .unwrap()
            .trim_start_matches("csv")
            .trim_start(),
    );
    desk.script(&typed_in(page))
        .exited(1)
        .printed("3 of 3 records have errors")
        .printed("\n0\n");
    desk.run(&["validate"]).succeeded();
    assert!(
        Served::new(&desk)
            .page("/search?q=ammonite")
            .contains("Casting a fossil")
    );
}

/// `LOMCAT_REWRITE=1 cargo test mappings` writes the page again.
#[test]
fn the_mappings_page_is_what_the_program_prints() {
    let mut page = "# Mappings\n\n`crosswalk FORMAT --mapping` prints these tables, from the data in `vocabularies/crosswalks/`. An element that is not\nlisted has no place in the format.\n".to_owned();
    for format in ["jsonld", "jsonld --lrmi 1.1", "dc", "ims-1.2", "ims-1.1"] {
        let table = Desk::new()
            .script(&format!("crosswalk {format} --mapping --format csv"))
            .succeeded()
            .stdout;
        page +=
            &format!("\n## {format}\n\n| Element | Field | Target | Note |\n|---|---|---|---|\n");
        for row in csv::Reader::from_reader(table.as_bytes())
            .records()
            .map(Result::unwrap)
        {
            page += &format!(
                "| {} | {} | `{}` | {} |\n",
                &row[0],
                &row[1],
                row[2].trim_start_matches('\''),
                &row[3]
            );
        }
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/mappings.md");
    if std::env::var_os("LOMCAT_REWRITE").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == page,
        "docs/mappings.md is out of date"
    );
}
