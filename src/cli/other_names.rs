//! What other programs call things that lomcat does under another name.

use crate::text::phrase;

/// Some words that are no commands, with the way to do what each means.
const ADVICE: [(&[&str], &str); 9] = [
    (
        &["redo"],
        "An undo is a change too: `history` shows its number, and `undo NUMBER` reverses it.",
    ),
    (&["ls", "dir"], "`find` lists records."),
    (
        &["add", "load", "upload"],
        "`import FILE` adds records, and `new` makes one.",
    ),
    (
        &["open", "use"],
        "`lomcat -c FILE` opens another catalogue.",
    ),
    (
        &["save", "commit"],
        "Every change is saved at once. `backup FILE` makes a copy, and `export` writes records out.",
    ),
    (&["view", "print", "cat"], "`show ID` prints a record."),
    (&["remove", "rm", "del"], "`delete QUERY` deletes records."),
    (
        &["rename", "replace", "change"],
        "`set` changes fields, and `help set` has examples.",
    ),
    (
        &["convert"],
        "`import FILE` and then `export -o FILE` convert records.",
    ),
];

/// A complaint that names the right command, if `typed` is a well-known word for it.
pub(super) fn complaint(typed: &str) -> Option<String> {
    let word = typed.to_lowercase();
    let (_, advice) = ADVICE.iter().find(|(words, _)| words.contains(&&*word))?;

    let typed = phrase::quoted(typed);
    Some(format!("there is no command {typed}. {advice}"))
}
