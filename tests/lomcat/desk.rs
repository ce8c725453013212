//! A folder to run lomcat in, and ways to write small records.

use std::fs;
use std::io::{Cursor, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use zip::write::SimpleFileOptions;

const LOMCAT: &str = env!("CARGO_BIN_EXE_lomcat");

/// A temporary folder, which is the current folder and the home folder of each command.
pub(crate) struct Desk(tempfile::TempDir);

/// What came of running lomcat. Its checks return it, so that they can be chained.
#[derive(Debug)]
pub(crate) struct Outcome {
    /// The exit status, or -1 if the program was killed.
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Desk {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A desk with these records imported, as ids 1, 2 and so on.
    pub(crate) fn with(records: &[&str]) -> Self {
        let desk = Self::new();
        desk.import(collection(records)).succeeded();
        desk
    }

    /// A desk with a copy of the samples, which are imported.
    pub(crate) fn with_samples() -> Self {
        let desk = Self::new();
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));

        for file in files_in(&root.join("samples")) {
            let name = file.strip_prefix(root).unwrap();
            desk.write(name, fs::read(&file).unwrap());
        }

        desk.run(&["import", "samples"]).succeeded();
        desk
    }

    pub(crate) fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file, and makes any folders that it needs.
    pub(crate) fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn catalogue_bytes(&self) -> Vec<u8> {
        fs::read(self.path("catalogue.db")).unwrap()
    }

    /// The catalogue as another program would open it.
    pub(crate) fn database(&self) -> rusqlite::Connection {
        rusqlite::Connection::open(self.path("catalogue.db")).unwrap()
    }

    /// A command that runs lomcat here.
    pub(crate) fn command(&self, arguments: &[&str]) -> Command {
        let mut command = self.program(LOMCAT);
        command.args(arguments);
        command
    }

    /// A command that runs any program here, without the settings of whoever runs the tests.
    pub(crate) fn program(&self, program: &str) -> Command {
        let folder = self.0.path();
        let idle_editor = if cfg!(windows) { "rem" } else { "true" };

        let mut command = Command::new(program);
        command
            .current_dir(folder)
            .env("HOME", folder)
            .env("USERPROFILE", folder)
            .env("EDITOR", idle_editor)
            .env("NO_PROXY", "127.0.0.1")
            .env_remove("VISUAL")
            .env_remove("LOMCAT_CATALOGUE");
        command
    }

    pub(crate) fn run(&self, arguments: &[&str]) -> Outcome {
        self.pipe(arguments, "")
    }

    /// Runs lomcat with `input` as its standard input.
    pub(crate) fn pipe(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(input.as_ref()).unwrap();
        stdin.rewind().unwrap();

        let output = self.command(arguments).stdin(stdin).output();
        Outcome::from(output.unwrap())
    }

    /// Runs lines of the shell.
    pub(crate) fn script(&self, lines: &str) -> Outcome {
        self.pipe(&[], lines)
    }

    /// The exit status of lines of the shell, and their results and notes in the order of printing.
    pub(crate) fn transcript(&self, lines: &str) -> (i32, String) {
        let mut input = tempfile::tempfile().unwrap();
        input.write_all(lines.as_bytes()).unwrap();
        input.rewind().unwrap();

        let mut screen = tempfile::tempfile().unwrap();
        let mut command = self.command(&[]);
        command.stdin(input).stdout(screen.try_clone().unwrap());
        let status = command
            .stderr(screen.try_clone().unwrap())
            .status()
            .unwrap();

        screen.rewind().unwrap();
        (
            status.code().unwrap_or(-1),
            std::io::read_to_string(screen).unwrap(),
        )
    }

    /// Runs lomcat after some commands of the system's shell, such as `ulimit`.
    #[cfg(unix)]
    pub(crate) fn run_after(&self, setup: &str, arguments: &[&str]) -> Outcome {
        let script = format!("{setup}; exec \"$@\"");

        let mut shell = self.program("sh");
        shell.args(["-c", &script, "sh", LOMCAT]).args(arguments);
        Outcome::from(shell.output().unwrap())
    }

    /// Imports `content` from the file `in.xml`.
    pub(crate) fn import(&self, content: impl AsRef<[u8]>) -> Outcome {
        self.write("in.xml", content);
        self.run(&["import", "in.xml"])
    }

    /// The output of a command that must succeed.
    #[track_caller]
    pub(crate) fn out(&self, arguments: &[&str]) -> String {
        self.run(arguments).succeeded().stdout
    }

    /// The rows of a listing as CSV, without the header.
    #[track_caller]
    pub(crate) fn rows(&self, arguments: &[&str]) -> Vec<String> {
        let table = self.out(&[arguments, &["--format", "csv"]].concat());
        table.lines().skip(1).map(str::to_owned).collect()
    }

    #[track_caller]
    pub(crate) fn sql(&self, statement: &str) -> Vec<String> {
        self.rows(&["sql", statement])
    }

    /// The records that a query finds, best first.
    #[track_caller]
    pub(crate) fn ids(&self, query: &str) -> Vec<u32> {
        let rows = self.rows(&["find", query, "--columns", "id"]);
        rows.iter().map(|id| id.parse().unwrap()).collect()
    }

    /// One field of every record, by id.
    #[track_caller]
    pub(crate) fn column(&self, field: &str) -> Vec<String> {
        let table = self.out(&["find", "--columns", field, "--format", "csv"]);

        csv::Reader::from_reader(table.as_bytes())
            .records()
            .map(|row| row.unwrap()[0].to_owned())
            .collect()
    }
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Self {
        Self {
            status: output.status.code().unwrap_or(-1),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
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

    /// Checks that `text` is among the results.
    #[track_caller]
    pub(crate) fn printed(self, text: &str) -> Self {
        let Self { stdout, stderr, .. } = &self;
        assert!(
            stdout.contains(text),
            "no {text:?} in:\n{stdout}\nstderr:\n{stderr}"
        );
        self
    }

    /// Checks that `text` is among the notes and errors.
    #[track_caller]
    pub(crate) fn noted(self, text: &str) -> Self {
        let stderr = &self.stderr;
        assert!(stderr.contains(text), "no {text:?} in:\n{stderr}");
        self
    }

    /// Checks that the command could not run, printed no result, and gave this reason.
    #[track_caller]
    pub(crate) fn failed(self, reason: &str) -> Self {
        assert_eq!(self.stdout, "");
        self.exited(2).noted(reason)
    }
}

/// Interrupts a running lomcat, as Ctrl-C does.
#[cfg(unix)]
pub(crate) fn interrupt(child: &std::process::Child) {
    let kill = format!("kill -INT {}", child.id());
    let status = Command::new("sh").args(["-c", &kill]).status().unwrap();
    assert!(status.success());
}

/// The files in and below a folder, by name.
pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    walkdir::WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .map(Result::unwrap)
        .filter(|entry| entry.file_type().is_file())
        .map(walkdir::DirEntry::into_path)
        .collect()
}

/// A record with these elements.
pub(crate) fn lom(body: &str) -> String {
    format!("<lom xmlns=\"http://ltsc.ieee.org/xsd/LOM\">{body}</lom>")
}

/// A document with a record on each line, from line 2.
pub(crate) fn collection(bodies: &[&str]) -> String {
    let records: String = bodies.iter().map(|body| lom(body) + "\n").collect();
    format!("<records>\n{records}</records>\n")
}

/// `content` inside each element of a path such as `general/title/string`.
pub(crate) fn at(path: &str, content: &str) -> String {
    let mut xml = content.to_owned();
    for name in path.rsplit('/') {
        xml = format!("<{name}>{xml}</{name}>");
    }
    xml
}

pub(crate) fn titled(title: &str) -> String {
    at("general/title/string", title)
}

pub(crate) fn term(path: &str, source: &str, value: &str) -> String {
    let source = at("source", source);
    let value = at("value", value);
    at(path, &(source + &value))
}

pub(crate) fn contribution(role: &str, entity: &str) -> String {
    let role = term("role", "LOMv1.0", role);
    let entity = at("entity", entity);
    at("contribute", &(role + &entity))
}

/// A classification with one path. Each of `taxa` is an id and an entry, broadest first.
pub(crate) fn classified(purpose: &str, scheme: &str, taxa: &[(&str, &str)]) -> String {
    let mut path = at("source/string", scheme);
    for (id, entry) in taxa {
        let taxon = at("id", id) + &at("entry/string", entry);
        path += &at("taxon", &taxon);
    }

    let purpose = term("purpose", "LOMv1.0", purpose);
    at("classification", &(purpose + &at("taxonPath", &path)))
}

/// An archive of files, each given by its name and its content.
pub(crate) fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default();

    for (name, content) in entries {
        archive.start_file(*name, options).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
