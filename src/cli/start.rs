//! Which catalogue the program starts with.

use std::path::{Path, PathBuf};
use std::{env, fs};

const USUAL_NAME: &str = "catalogue.db";
const VARIABLE: &str = "LOMCAT_CATALOGUE";

/// The catalogue of a command line that names none.
pub(super) fn usual_catalogue(has_command: bool) -> PathBuf {
    if let Some(path) = env::var_os(VARIABLE).filter(|path| !path.is_empty()) {
        return path.into();
    }

    if cfg!(windows)
        && !has_command
        && let (Ok(program), Ok(folder)) = (env::current_exe(), env::current_dir())
        && let Some(home) = env::home_dir()
        && let Some(path) = after_double_click(&program, &folder, &home)
    {
        return path;
    }
    USUAL_NAME.into()
}

/// Windows starts a double-clicked program in the program's own folder. That may be read-only, or
/// a temporary view of a zip file, so a new catalogue goes into the user's documents instead.
fn after_double_click(program: &Path, folder: &Path, home: &Path) -> Option<PathBuf> {
    if program.parent() != Some(folder) || folder.join(USUAL_NAME).exists() {
        return None;
    }

    let own_folder = home.join("Documents").join("lomcat");
    fs::create_dir_all(&own_folder).ok()?;
    Some(own_folder.join(USUAL_NAME))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_double_click_uses_the_documents_unless_a_catalogue_is_beside_the_program() {
        let home = tempfile::tempdir().unwrap();
        let home = home.path();
        let program = home.join("lomcat.exe");

        let in_documents = home.join("Documents/lomcat/catalogue.db");
        assert_eq!(after_double_click(&program, home, home), Some(in_documents));
        assert_eq!(after_double_click(&program, &home.join("work"), home), None);

        fs::write(home.join("catalogue.db"), "").unwrap();
        assert_eq!(after_double_click(&program, home, home), None);
    }
}
