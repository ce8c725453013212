//! The user's own text editor.

use std::path::Path;
use std::process::Command;

use crate::error::{Error, Result, describe};
use crate::syntax::decode::read_text;

/// Writes `text` to `path`, and returns what is there when the editor has ended.
pub(super) fn edit(path: &Path, text: &str) -> Result<String> {
    std::fs::write(path, text).map_err(Error::at(path))?;
    let named = ["VISUAL", "EDITOR"]
        .iter()
        .filter_map(|name| std::env::var(name).ok())
        .find(|editor| !editor.is_empty());
    let status = command(named.as_deref()).arg(path).status();
    match status.map_err(|error| describe(&error)) {
        Ok(status) if status.success() => read_text(path),
        failure => Err(Error::Request(format!(
            "the editor failed ({}). Set EDITOR to the one that you use",
            failure.map_or_else(|cause| cause, |status| status.to_string())
        ))),
    }
}

/// The variable may hold arguments too, so the system's shell reads it. The file's name it never reads.
fn command(editor: Option<&str>) -> Command {
    if cfg!(windows) {
        let mut command = Command::new("cmd");
        command
            .arg("/C")
            .args(editor.unwrap_or("notepad").split_whitespace());
        return command;
    }
    let mut command = Command::new("sh");
    command.args([
        "-c",
        &format!(
            "{} \"$1\"",
            editor.unwrap_or("\"$(command -v nano || echo vi)\"")
        ),
        "sh",
    ]);
    command
}
