//! On a terminal, `-o` asks before it replaces a file.

use crate::desk::{Desk, files_in, titled};
use crate::terminal::Terminal;

const OLD: &str = "my own work";

/// A command, and a file that it writes.
const WRITERS: [(&str, &str); 8] = [
    ("export -o sheet.csv", "sheet.csv"),
    ("export --template -o blank.xlsx", "blank.xlsx"),
    ("export -o out/", "out/2.xml"),
    ("validate -o problems.html", "problems.html"),
    ("quality -o quality.xlsx", "quality.xlsx"),
    ("crosswalk dc -o losses.csv", "losses.csv"),
    ("crosswalk mla -o tasks.html", "tasks.html"),
    ("man -o man1/", "man1/lomcat-set.1"),
];

fn desk() -> Desk {
    Desk::with(&[&titled("Lava"), &titled("Ice")])
}

fn on_terminal(desk: &Desk, command: &str) -> Terminal {
    let arguments: Vec<&str> = command.split(' ').collect();
    Terminal::open(desk, &arguments)
}

fn is_replaced(desk: &Desk, file: &str) -> bool {
    std::fs::read(desk.path(file)).unwrap() != OLD.as_bytes()
}

#[test]
fn a_file_stays_unless_the_answer_is_yes() {
    let desk = desk();

    for (command, file) in WRITERS {
        desk.write(file, OLD);
        let question = format!("{file} is there already. Replace it? [y/N] ");

        let mut terminal = on_terminal(&desk, command);
        terminal.sees(&question);
        terminal.types("\r").sees("Nothing was written.");
        terminal.ends();
        assert!(!is_replaced(&desk, file), "{command}");

        let mut terminal = on_terminal(&desk, command);
        terminal.sees(&question);
        terminal.types("y\r");
        terminal.ends();
        assert!(is_replaced(&desk, file), "{command}");
    }
}

#[test]
fn yes_skips_the_question() {
    let desk = desk();

    for (command, file) in WRITERS {
        desk.write(file, OLD);
        on_terminal(&desk, &format!("{command} --yes")).ends();
        assert!(is_replaced(&desk, file), "{command}");
    }
}

#[test]
fn a_script_is_not_asked() {
    let desk = desk();

    for (command, file) in WRITERS {
        desk.write(file, OLD);
        desk.script(command).succeeded();
        assert!(is_replaced(&desk, file), "{command}");
    }
}

#[test]
fn a_new_file_needs_no_question() {
    let desk = desk();
    desk.write("out/notes.txt", OLD);

    for (command, file) in WRITERS {
        on_terminal(&desk, command).ends();
        assert!(desk.path(file).is_file(), "{command}");
    }
}

#[test]
fn a_folder_is_asked_about_once_and_before_any_file_is_written() {
    let desk = Desk::with(&[&titled("Lava"), &titled("Ice"), &titled("Mud")]);
    for file in ["out/2.xml", "out/3.xml", "out/4.xml"] {
        desk.write(file, OLD);
    }

    let mut terminal = on_terminal(&desk, "export -o out");
    terminal.sees("This replaces 2 files in out. Go ahead? [y/N] ");
    terminal.types("n\r");
    terminal.ends();

    assert_eq!(files_in(&desk.path("out")).len(), 3);
    assert!(!is_replaced(&desk, "out/2.xml"));
}

#[test]
fn the_catalogue_is_refused_without_a_question() {
    let desk = desk();

    let mut terminal = on_terminal(&desk, "export --to lom -o catalogue.db");

    terminal.sees("is the catalogue itself");
    terminal.ends();
}
