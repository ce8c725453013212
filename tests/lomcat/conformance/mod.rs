//! Tests on other people's files and with other people's tools. `.ci/run` runs them.

mod amb;
mod conform;
mod describe;
mod desk;
mod editing;
mod lrmi;
mod marc;
mod publishing;
mod sheets;
mod site;
mod source;
mod strict;
mod validation;
mod vocabularies;
mod xml;

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::desk::Desk;

pub(crate) fn corpus() -> PathBuf {
    std::path::absolute(std::env::var_os("LOMCAT_CORPUS").expect("LOMCAT_CORPUS names the corpus"))
        .unwrap()
}

/// What xmllint has against some files, under a schema or DTD of the corpus.
pub(crate) fn schema_faults(schema: &str, files: &[impl AsRef<Path>]) -> Option<String> {
    let (schemas, kind) = (
        corpus().join("schemas"),
        if schema.ends_with(".dtd") {
            "--dtdvalid"
        } else {
            "--schema"
        },
    );
    let mut xmllint = Command::new("xmllint");
    xmllint
        .env("XML_CATALOG_FILES", schemas.join("catalog.xml"))
        .args(["--nonet", "--noout", kind])
        .arg(schemas.join(schema));
    let output = xmllint
        .args(files.iter().map(AsRef::as_ref))
        .output()
        .expect("xmllint is installed");
    let complaints = String::from_utf8_lossy(&output.stderr);
    (!output.status.success()).then(|| {
        complaints
            .lines()
            .filter(|line| line.contains("error"))
            .take(20)
            .collect::<Vec<_>>()
            .join("\n")
    })
}

/// Where `.ci/run` installs axe-core.
pub(crate) fn axe() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("target/node/node_modules/axe-core")
}

/// The output of a Python program.
pub(crate) fn python(program: &str, arguments: &[&Path]) -> String {
    let output = Command::new("python3")
        .args(["-c", program])
        .args(arguments)
        .output()
        .expect("Python is installed");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// With every record of the corpus that can be read.
pub(crate) fn imported_corpus() -> Desk {
    let desk = Desk::new();
    for folder in ["xml", "lrmi", "spreadsheets"] {
        desk.run(&["import", corpus().join(folder).to_str().unwrap()])
            .printed("added");
    }
    assert!(desk.ids("").len() > 3000);
    desk
}
