//! Tests on other people's files and with other people's tools. `.ci/run` runs them.

mod source;
mod validation;
mod vocabularies;
mod xml;

use std::path::{Path, PathBuf};
use std::process::Command;

pub(crate) fn corpus() -> PathBuf {
    std::path::absolute(std::env::var_os("LOMCAT_CORPUS").expect("LOMCAT_CORPUS names the corpus")).unwrap()
}

/// What xmllint has against a file, under a schema of the corpus.
pub(crate) fn schema_faults(schema: &str, file: &Path) -> Option<String> {
    let schemas = corpus().join("schemas");
    let mut xmllint = Command::new("xmllint");
    xmllint.env("XML_CATALOG_FILES", schemas.join("catalog.xml")).args(["--nonet", "--noout", "--schema"]);
    let output = xmllint.arg(schemas.join(schema)).arg(file).output().expect("xmllint is installed");
    (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

/// The output of a Python program.
pub(crate) fn python(program: &str, arguments: &[&Path]) -> String {
    let output = Command::new("python3").args(["-c", program]).args(arguments).output().expect("Python is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
