//! The user's own text editor.

use std::path::Path;
use std::process::Command;

use crate::error::{Error, Result, describe};
use crate::syntax::decode::read_text;

/// The variables that may name the editor. The first that is set wins.
const VARIABLES: [&str; 2] = ["VISUAL", "EDITOR"];
/// For the system's shell: nano, which a beginner can get out of, or else vi.
const USUAL_EDITOR: &str = "\"$(command -v nano || echo vi)\"";

/// Writes `text` to `path`, and returns what is there when the editor has ended.
pub(super) fn edit(path: &Path, text: &str) -> Result<String> {
    std::fs::write(path, text).map_err(Error::at(path))?;

    let cause = match command().arg(path).status() {
        Ok(status) if status.success() => return read_text(path),
        Ok(status) => status.to_string(),
        Err(error) => describe(&error),
    };
    Err(Error::Request(format!(
        "the editor failed ({cause}). Set EDITOR to the one that you use"
    )))
}

/// The variable may hold arguments too, so the system's shell reads it. That shell never reads the
/// file's name, which is added as an argument.
fn command() -> Command {
    let named = VARIABLES
        .iter()
        .filter_map(|name| std::env::var(name).ok())
        .find(|editor| !editor.is_empty());

    if cfg!(windows) {
        let editor = named.as_deref().unwrap_or("notepad");
        let mut command = Command::new("cmd");
        command.arg("/C").args(editor.split_whitespace());
        command
    } else {
        let editor = named.as_deref().unwrap_or(USUAL_EDITOR);
        let mut command = Command::new("sh");
        command.args(["-c", &format!("{editor} \"$1\""), "sh"]);
        command
    }
}
