//! The help and the manual are complete, and their examples run.

use crate::desk::Desk;

const COMMANDS: &str = include_str!("../../docs/commands.md");

fn commands() -> Vec<String> {
    let help = Desk::new().out(&["--help"]);
    let lines = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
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
        let (_, examples) = help.split_once("Examples:\n").unwrap_or_else(|| panic!("{command} has no examples"));
        let outcome = desk.script(examples);
        assert!(outcome.status < 2, "{command}: {}", outcome.stderr);
        assert!(COMMANDS.contains(&format!("`{command}")), "{command} is not in docs/commands.md");
    }
}

#[test]
fn every_line_at_a_prompt_in_the_manual_runs() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = crate::desk::files_in(&root.join("docs"))
        .into_iter()
        .filter(|page| page.extension().is_some_and(|ending| ending == "md"));
    for page in pages.chain([root.join("README.md")]) {
        let text = std::fs::read_to_string(&page).unwrap();
        let lines: Vec<&str> =
            text.lines().filter_map(|line| line.strip_prefix("lomcat> ").or(line.strip_prefix("   ...> "))).collect();
        let outcome = Desk::with_samples().script(&lines.join("\n"));
        assert!(outcome.status < 2, "{}: {}", page.display(), outcome.stderr);
    }
}
