//! A folder to run lomcat in, and ways to write small records.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub(crate) struct Desk(tempfile::TempDir);

#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Desk {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With these records imported, as ids 1, 2 and so on.
    pub(crate) fn with(records: &[&str]) -> Self {
        let desk = Self::new();
        desk.import(collection(records)).succeeded();
        desk
    }

    /// With a copy of the samples, imported.
    pub(crate) fn with_samples() -> Self {
        let (desk, root) = (Self::new(), Path::new(env!("CARGO_MANIFEST_DIR")));
        for file in files_in(&root.join("samples")) {
            desk.write(file.strip_prefix(root).unwrap(), fs::read(&file).unwrap());
        }
        desk.run(&["import", "samples"]).succeeded();
        desk
    }

    pub(crate) fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(&name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn catalogue_bytes(&self) -> Vec<u8> {
        fs::read(self.path("catalogue.db")).unwrap()
    }

    pub(crate) fn database(&self) -> rusqlite::Connection {
        rusqlite::Connection::open(self.path("catalogue.db")).unwrap()
    }

    pub(crate) fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lomcat"));
        command
            .args(arguments)
            .current_dir(self.0.path())
            .env_remove("LOMCAT_CATALOGUE");
        command
            .env("NO_PROXY", "127.0.0.1")
            .env_remove("VISUAL")
            .env("EDITOR", if cfg!(windows) { "rem" } else { "true" });
        command
            .env("HOME", self.0.path())
            .env("USERPROFILE", self.0.path());
        command
    }

    pub(crate) fn run(&self, arguments: &[&str]) -> Outcome {
        self.pipe(arguments, "")
    }

    pub(crate) fn pipe(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
        let mut stdin = tempfile::tempfile().unwrap();
        stdin
            .write_all(input.as_ref())
            .and_then(|()| std::io::Seek::rewind(&mut stdin))
            .unwrap();
        let output = self
            .command(arguments)
            .stdin(Stdio::from(stdin))
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// Runs lines of the shell.
    pub(crate) fn script(&self, lines: &str) -> Outcome {
        self.pipe(&[], lines)
    }

    pub(crate) fn import(&self, content: impl AsRef<[u8]>) -> Outcome {
        self.write("in.xml", content);
        self.run(&["import", "in.xml"])
    }

    /// The output of a command that must succeed.
    pub(crate) fn out(&self, arguments: &[&str]) -> String {
        self.run(arguments).succeeded().stdout
    }

    /// The rows of a listing as CSV, without the header.
    pub(crate) fn rows(&self, arguments: &[&str]) -> Vec<String> {
        self.out(&[arguments, &["--format", "csv"]].concat())
            .lines()
            .skip(1)
            .map(str::to_owned)
            .collect()
    }

    pub(crate) fn sql(&self, statement: &str) -> Vec<String> {
        self.rows(&["sql", statement])
    }

    pub(crate) fn ids(&self, query: &str) -> Vec<u32> {
        self.rows(&["find", query, "--columns", "id"])
            .iter()
            .map(|id| id.parse().unwrap())
            .collect()
    }

    /// One field of every record, by id.
    pub(crate) fn column(&self, field: &str) -> Vec<String> {
        let table = self.out(&["find", "--columns", field, "--format", "csv"]);
        csv::Reader::from_reader(table.as_bytes())
            .records()
            .map(|row| row.unwrap()[0].to_owned())
            .collect()
    }
}

impl Outcome {
    #[track_caller]
    pub(crate) fn succeeded(self) -> Self {
        self.exited(0)
    }

    #[track_caller]
    pub(crate) fn exited(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub(crate) fn printed(self, text: &str) -> Self {
        assert!(
            self.stdout.contains(text),
            "no {text:?} in:\n{}\nstderr:\n{}",
            self.stdout,
            self.stderr
        );
        self
    }

    #[track_caller]
    pub(crate) fn noted(self, text: &str) -> Self {
        assert!(
            self.stderr.contains(text),
            "no {text:?} in:\n{}",
            self.stderr
        );
        self
    }

    /// It could not run, printed no result, and gave this reason.
    #[track_caller]
    pub(crate) fn failed(self, reason: &str) -> Self {
        assert_eq!(self.stdout, "");
        self.exited(2).noted(reason)
    }
}

pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .map(Result::unwrap);
    entries
        .filter(|entry| entry.file_type().is_file())
        .map(walkdir::DirEntry::into_path)
        .collect()
}

pub(crate) fn lom(body: &str) -> String {
    format!("<lom xmlns=\"http://ltsc.ieee.org/xsd/LOM\">{body}</lom>")
}

/// A record on each line, from line 2.
pub(crate) fn collection(bodies: &[&str]) -> String {
    format!(
        "<records>\n{}</records>\n",
        bodies
            .iter()
            .map(|body| lom(body) + "\n")
            .collect::<String>()
    )
}

/// `content` inside each element of a path such as `general/title/string`.
pub(crate) fn at(path: &str, content: &str) -> String {
    path.rsplit('/').fold(content.to_owned(), |inner, name| {
        format!("<{name}>{inner}</{name}>")
    })
}

pub(crate) fn titled(title: &str) -> String {
    at("general/title/string", title)
}

pub(crate) fn term(path: &str, source: &str, value: &str) -> String {
    at(path, &(at("source", source) + &at("value", value)))
}

pub(crate) fn contribution(role: &str, entity: &str) -> String {
    at(
        "contribute",
        &(term("role", "LOMv1.0", role) + &at("entity", entity)),
    )
}

pub(crate) fn classified(purpose: &str, scheme: &str, taxa: &[(&str, &str)]) -> String {
    let taxa: String = taxa
        .iter()
        .map(|(id, entry)| at("taxon", &(at("id", id) + &at("entry/string", entry))))
        .collect();
    at(
        "classification",
        &(term("purpose", "LOMv1.0", purpose)
            + &at("taxonPath", &(at("source/string", scheme) + &taxa))),
    )
}

pub(crate) fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in entries {
        archive
            .start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// As Ctrl-C does.
#[cfg(unix)]
pub(crate) fn interrupt(child: &std::process::Child) {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
}

#[cfg(unix)]
impl Desk {
    /// Runs lomcat after some commands of the system's shell, such as `ulimit`. A status of -1 means that it was killed.
    pub(crate) fn run_after(&self, setup: &str, arguments: &[&str]) -> Outcome {
        let mut shell = Command::new("sh");
        shell
            .args([
                "-c",
                &format!("{setup}; exec \"$@\""),
                "sh",
                env!("CARGO_BIN_EXE_lomcat"),
            ])
            .args(arguments);
        let output = shell
            .current_dir(self.0.path())
            .env_remove("LOMCAT_CATALOGUE")
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: output.status.code().unwrap_or(-1),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl From<std::process::Output> for Outcome {
    fn from(output: std::process::Output) -> Self {
        Self {
            status: output.status.code().unwrap_or(-1),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}
