//! From the paths that a user names to the documents in them: folders, standard input, gzip and packages.

mod archive;
mod folder;
mod linked;
mod package;
mod syntax;
mod table;

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;
use foldhash::HashSet;

use super::scan::{self, Scanned};
use super::sheet::{self, SheetOptions};
use super::{Document, Format, Found, Sink};
use crate::error::{Result, describe};
use crate::files::{self, NotInput};
use crate::limits;
use crate::syntax::decode::{self, Charset};
use syntax::Syntax;

/// The endings of the files in a folder or archive that are worth opening. So is a file with none.
const ENDINGS: &[&str] = &[
    "xml", "lom", "gz", "zip", "imscc", "pif", "json", "jsonld", "json-ld", "jsonl", "ndjson",
    "html", "htm", "xhtml", "ttl", "rdf", "txt", "csv", "tsv", "xlsx", "xlsm", "xls", "ods",
];

const UNKNOWN: &str = "it is not XML, JSON-LD, Turtle, a web page, a spreadsheet or a package";

/// What an import reads.
pub(crate) enum Source {
    Paths(Vec<PathBuf>),
    /// One page of a harvest.
    Response(Document, Vec<u8>),
}

#[derive(Clone, Default)]
pub(crate) struct InputOptions {
    /// Files are read as this, whatever they look like.
    pub(crate) format: Option<Format>,
    /// Text is in this encoding, whatever it declares or looks like.
    pub(crate) encoding: Option<Charset>,
    /// Whether what is typed in cells stays as it is written.
    pub(crate) as_is: bool,
    pub(crate) sheet: SheetOptions,
}

/// Reads paths, each file once.
pub(crate) struct Input<'a> {
    options: &'a InputOptions,
    sink: Sink<'a>,
    visited: HashSet<PathBuf>,
    /// Records, refusals and repeats so far: what shows that a path was not read in vain.
    outcomes: u64,
    deletions: u64,
}

/// How a document was reached, which decides whether it is wrong for it to hold no records.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reached {
    /// By the user or by a manifest.
    Named,
    InFolder,
    /// Among the content of a package, which is mostly not metadata.
    InPackage,
}

/// How many archives and gzip streams a document is inside.
#[derive(Clone, Copy, Default)]
struct Depth {
    archives: usize,
    gzips: usize,
}

impl<'a> Input<'a> {
    pub(crate) fn new(options: &'a InputOptions, sink: Sink<'a>) -> Self {
        Self {
            options,
            sink,
            visited: HashSet::default(),
            outcomes: 0,
            deletions: 0,
        }
    }

    /// Reads a file or a folder, or standard input for `-`.
    pub(crate) fn read_path(&mut self, path: &Path) -> Result<()> {
        if path == Path::new("-") && files::is_catalogue_piped() {
            self.pass_over_catalogue("standard input")
        } else if path == Path::new("-") {
            self.read_named(&mut io::stdin(), "standard input")
        } else if path.is_dir() {
            self.read_folder(path)
        } else {
            self.read_file(path, Reached::Named)
        }
    }

    /// Reads a server's answer, in which it is no fault to have no records.
    pub(crate) fn read_response(&mut self, mut body: &[u8], document: &Document) -> Result<()> {
        self.read_xml(&mut body, document, Reached::InFolder)
            .map(drop)
    }

    /// Reads bytes that are in no file.
    pub(crate) fn read_named(&mut self, input: &mut dyn Read, name: &str) -> Result<()> {
        let document = Document {
            name: name.into(),
            source: None,
        };
        let side_files = self.read_stream(input, &document, Reached::Named, Depth::default())?;
        side_files.into_iter().try_for_each(|side| {
            self.refuse_side_file(&document, &side, "is not part of this input")
        })
    }

    fn read_file(&mut self, path: &Path, reached: Reached) -> Result<()> {
        // A pipe has no full path, and nothing to know it by when it comes again.
        let full_path = path.canonicalize().ok().filter(|path| path.is_file());
        let source = full_path.as_ref().map(|path| path.to_string_lossy().into());
        let document = Document {
            name: path.to_string_lossy().into(),
            source,
        };
        if full_path.is_some_and(|full_path| !self.visited.insert(full_path)) {
            self.outcomes += 1;
            return Ok(());
        }
        match files::open(path) {
            Ok(file) if document.source.is_some() && archive::is_archive(&file) => {
                self.read_archive(file, &document, reached, Depth::default())
            }
            Ok(mut file) => {
                let side_files =
                    self.read_stream(&mut file, &document, reached, Depth::default())?;
                side_files
                    .into_iter()
                    .try_for_each(|side| self.read_side_file(path, &document, &side))
            }
            Err(error) => match NotInput::of(&error) {
                Some(NotInput::OpenCatalogue) => self.pass_over_catalogue(&document.name),
                Some(NotInput::OtherCatalogue) => {
                    self.report_fruitless(&document, reached, error.to_string())
                }
                None => self.refuse(&document, describe(&error)),
            },
        }
    }

    fn pass_over_catalogue(&mut self, name: &str) -> Result<()> {
        let remark = format!("Passed over {name}, which is the catalogue itself.");
        self.emit(Found::Remark(remark))
    }

    /// Returns the metadata files that the document names, for the caller to find.
    fn read_stream(
        &mut self,
        input: &mut dyn Read,
        document: &Document,
        reached: Reached,
        depth: Depth,
    ) -> Result<Vec<(String, u64)>> {
        let mut head = Vec::new();
        if let Err(error) = input.take(syntax::HEAD_BYTES).read_to_end(&mut head) {
            return self
                .refuse(document, format!("it cannot be read: {}", describe(&error)))
                .map(|()| Vec::new());
        }
        let mut whole = head.as_slice().chain(input);
        match head[..] {
            [0x1f, 0x8b, ..] if depth.gzips < limits::ARCHIVE_NESTING => {
                let depth = Depth {
                    gzips: depth.gzips + 1,
                    ..depth
                };
                self.read_stream(&mut MultiGzDecoder::new(whole), document, reached, depth)
            }
            _ if archive::is_signature(&head[..head.len().min(4)])
                || sheet::is_old_excel(&head) =>
            {
                self.read_spooled(&mut whole, document, reached, depth)
                    .map(|()| Vec::new())
            }
            _ => match self.options.encoding {
                Some(named) => {
                    let mut recoded = decode::recoded(whole, named);
                    self.read_text(&head, &mut recoded, document, reached)
                }
                None => self.read_text(&head, &mut whole, document, reached),
            },
        }
    }

    /// Reads a document that is not packed. `input` is the whole of it, and `head` its start.
    fn read_text(
        &mut self,
        head: &[u8],
        input: &mut dyn Read,
        document: &Document,
        reached: Reached,
    ) -> Result<Vec<(String, u64)>> {
        match Syntax::of(head, self.options.format) {
            Syntax::Xml => self.read_xml(input, document, reached),
            // A package's pages and scripts are its content, not its metadata.
            _ if reached == Reached::InPackage => Ok(Vec::new()),
            Syntax::Binary => self
                .report_fruitless(document, reached, UNKNOWN.to_owned())
                .map(|()| Vec::new()),
            Syntax::Other => self
                .read_delimited(input, document, reached)
                .map(|()| Vec::new()),
            syntax => self
                .read_linked(input, syntax, document, reached)
                .map(|()| Vec::new()),
        }
    }

    fn read_xml(
        &mut self,
        input: &mut dyn Read,
        document: &Document,
        reached: Reached,
    ) -> Result<Vec<(String, u64)>> {
        let (outcomes, deletions) = (self.outcomes, self.deletions);
        let mut scanned = scan::scan(input, document, &mut |found| self.emit(found))?;
        let is_fruitless = self.outcomes == outcomes && scanned.side_files.is_empty();
        let is_metadata =
            reached != Reached::InPackage || scanned.root.as_deref() == Some("manifest");
        match scanned
            .fault
            .take()
            .filter(|_| !is_fruitless || is_metadata)
        {
            Some(fault) => self.emit(Found::Refusal(fault))?,
            None if is_fruitless => self.report_fruitless(
                document,
                reached,
                absence(&scanned, self.deletions > deletions),
            )?,
            None => {}
        }
        Ok(scanned.side_files)
    }

    fn report_fruitless(
        &mut self,
        document: &Document,
        reached: Reached,
        cause: String,
    ) -> Result<()> {
        match reached {
            Reached::Named => self.refuse(document, cause),
            Reached::InFolder => self.emit(Found::PassedOver(document.name.clone())),
            Reached::InPackage => Ok(()),
        }
    }

    fn refuse(&mut self, document: &Document, cause: String) -> Result<()> {
        self.emit(Found::Refusal(document.problem(None, cause)))
    }

    fn emit(&mut self, found: Found) -> Result<()> {
        self.outcomes += u64::from(matches!(
            found,
            Found::Record(_) | Found::Review(_) | Found::Refusal(_)
        ));
        self.deletions += u64::from(matches!(found, Found::Deletion(_)));
        (self.sink)(found)
    }
}

/// Why a document gave no records.
fn absence(scanned: &Scanned, has_deletions: bool) -> String {
    match scanned.root.as_deref() {
        _ if has_deletions => {
            "it holds no records, only notices that records were deleted".to_owned()
        }
        None if scanned.is_blank => "it is empty".to_owned(),
        None => UNKNOWN.to_owned(),
        Some("manifest") => "this manifest has no LOM metadata".to_owned(),
        Some(root) => {
            format!("it holds no LOM or Dublin Core records; it is XML that starts with <{root}>")
        }
    }
}

fn is_worth_opening(name: &str) -> bool {
    Path::new(name).extension().is_none_or(|ending| {
        ENDINGS
            .iter()
            .any(|known| ending.eq_ignore_ascii_case(known))
    })
}

/// What operating systems and version control leave among a user's files.
fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || name == "__MACOSX"
}
