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
    super::status_line::erase();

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

    let is_file = |text: &str| Path::new(text).is_file();
    if let Some((program, arguments)) = named.as_deref().and_then(|own| spaced_path(own, is_file)) {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace());
        command
    } else if cfg!(windows) {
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

/// A program whose path has spaces, as all in `Program Files` do, and the arguments after it. A
/// shell would split such a path. On Unix it can be left to read one that is in quotation marks.
fn spaced_path(editor: &str, is_file: impl Fn(&str) -> bool) -> Option<(&str, &str)> {
    if let Some(quoted) = editor.strip_prefix('"') {
        return quoted
            .split_once('"')
            .filter(|(path, _)| cfg!(windows) && path.contains(' '));
    }

    let ends = editor.match_indices(' ').skip(1).map(|(at, _)| at);
    let mut readings = ends.chain([editor.len()]).map(|end| editor.split_at(end));
    readings.find(|(path, _)| path.contains(' ') && is_file(path))
}

#[cfg(test)]
mod tests {
    use super::spaced_path;

    #[test]
    fn a_path_with_spaces_is_told_from_its_arguments() {
        let program = r"C:\Program Files (x86)\Notepad++\notepad++.exe";
        let is_file = |path: &str| path == program;

        assert_eq!(spaced_path(program, is_file), Some((program, "")));
        let with_flags = format!("{program} -multiInst -nosession");
        assert_eq!(
            spaced_path(&with_flags, is_file),
            Some((program, " -multiInst -nosession"))
        );
        assert_eq!(spaced_path("code --wait", is_file), None);
    }
}
