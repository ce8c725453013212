//! From the paths that a user names to the documents in them: folders, standard input, gzip and
//! packages.

mod archive;
mod drop_folder;
mod dspace;
mod entries;
pub(super) mod epub;
mod folder;
mod hashing;
mod linked;
mod package;
mod syntax;
mod table;

pub(crate) use archive::workbook_kind;
pub(crate) use drop_folder::DropFolder;
pub(crate) use hashing::digest_within;

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use flate2::read::MultiGzDecoder;
use foldhash::{HashMap, HashSet};

use super::scan::{self, Scanned, SideFile};
use super::sheet::{self, SheetOptions};
use super::{Document, Format, Found, Incoming, Sink, is_resource_name, marc};
use crate::error::{Result, describe};
use crate::files::{self, NotInput};
use crate::limits;
use crate::remedy::Remedy;
use crate::syntax::decode::{self, Charset};
use hashing::Hashing;
use syntax::Syntax;

/// The endings of the files in a folder or archive that are worth opening. So is a file with none.
const ENDINGS: &[&str] = &[
    "xml", "lom", "gz", "zip", "imscc", "pif", "json", "jsonld", "json-ld", "jsonl", "ndjson",
    "html", "htm", "xhtml", "ttl", "rdf", "txt", "csv", "tsv", "xlsx", "xlsm", "xls", "ods", "opf",
    "epub", "mrc", "marc", "marcxml",
];

const GZIP_SIGNATURE: [u8; 2] = [0x1f, 0x8b];
const STANDARD_INPUT: &str = "standard input";
const UNKNOWN: &str =
    "it is not XML, JSON-LD, Turtle, MARC, a web page, a spreadsheet or a package";

/// What an import reads.
pub(crate) enum Source {
    Paths(Vec<PathBuf>),
    /// One page of a harvest.
    Response(Document, Vec<u8>),
}

/// What the user has said about how to read the input.
#[derive(Clone, Default)]
pub(crate) struct InputOptions {
    /// Files are read as this, whatever they look like.
    pub(crate) format: Option<Format>,
    /// Text is in this encoding, whatever it declares or looks like.
    pub(crate) encoding: Option<Charset>,
    /// Whether what is typed in cells stays as it is written.
    pub(crate) as_is: bool,
    pub(crate) sheet: SheetOptions,
    pub(crate) drop_folder: Option<DropFolder>,
    /// The sources that need not be read, each with its number of records.
    pub(crate) unchanged: HashMap<Arc<str>, u32>,
}

/// Reads paths, each file once.
pub(crate) struct Input<'a> {
    options: &'a InputOptions,
    sink: Sink<'a>,
    visited: HashSet<PathBuf>,
    /// The number of records, refusals and repeated files so far. If it has grown, a path was not
    /// read in vain.
    outcomes: u64,
    deletions: u64,
    /// The number of things found so far that are not records.
    others: u64,
    /// While the files of one DSpace item are being read, the record of each so far.
    item_parts: Option<Vec<Incoming>>,
}

/// How a document was reached, which decides whether it is wrong for it to hold no records.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reached {
    /// The user or a manifest named it.
    Named,
    InFolder,
    /// It is among the content of a package, which is mostly not metadata.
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
            others: 0,
            item_parts: None,
        }
    }

    /// Reads a file or a folder, or standard input for `-`.
    pub(crate) fn read_path(&mut self, path: &Path) -> Result<()> {
        if path == Path::new("-") {
            self.read_standard_input()
        } else if path.is_dir() {
            self.read_folder(path)
        } else {
            self.read_file(path, Reached::Named)
        }
    }

    /// Reads a server's answer, in which it is no fault to have no records.
    pub(crate) fn read_response(&mut self, mut body: &[u8], document: &Document) -> Result<()> {
        self.read_xml(&mut body, document, Reached::InFolder)?;
        Ok(())
    }

    /// Reads bytes that are in no file.
    pub(crate) fn read_named(&mut self, input: &mut dyn Read, name: &str) -> Result<()> {
        let document = Document::named(name);

        for side_file in self.read_stream(input, &document, Reached::Named, Depth::default())? {
            self.refuse_side_file(&document, &side_file, "is not part of this input")?;
        }
        Ok(())
    }

    fn document(&self, path: &Path) -> Document {
        match &self.options.drop_folder {
            Some(folder) => folder.document(path),
            None => Document::named(&path.to_string_lossy()),
        }
    }

    fn read_standard_input(&mut self) -> Result<()> {
        if files::is_catalogue_piped() {
            self.pass_over_catalogue(STANDARD_INPUT)
        } else {
            self.read_named(&mut io::stdin(), STANDARD_INPUT)
        }
    }

    /// Reads a file, together with any others that add to its record.
    fn read_file(&mut self, path: &Path, reached: Reached) -> Result<()> {
        let supplements = dspace::supplements_of(path);
        if supplements.is_empty() {
            return self.read_one_file(path, reached);
        }

        self.read_as_one(|input| {
            input.read_one_file(path, reached)?;
            for supplement in &supplements {
                input.read_one_file(supplement, reached)?;
            }
            Ok(())
        })
    }

    fn read_one_file(&mut self, path: &Path, reached: Reached) -> Result<()> {
        let mut document = self.document(path);

        // A pipe has no full path, and nothing to know it by when it comes again.
        if let Ok(full_path) = path.canonicalize()
            && full_path.is_file()
        {
            let source = match &self.options.drop_folder {
                Some(folder) => folder.lasting_path(&full_path),
                None => full_path.clone(),
            };
            document.source = Some(source.to_string_lossy().into());
            if !self.visited.insert(full_path) {
                self.outcomes += 1;
                return Ok(());
            }
        }

        if let Some(source) = &document.source
            && let Some(records) = self.options.unchanged.get(source)
        {
            return self.emit(Found::Unchanged(*records));
        }

        let file = match files::open(path) {
            Ok(file) => file,
            Err(error) => return self.report_unopened(&document, reached, &error),
        };

        let can_seek = document.source.is_some();
        if can_seek && archive::is_archive(&file) {
            return self.read_archive(file, &document, reached, Depth::default());
        }

        let others_before = self.others;
        let mut file = Hashing::new(file);
        let side_files = self.read_stream(&mut file, &document, reached, Depth::default())?;

        let stands_alone = side_files.is_empty() && self.item_parts.is_none();
        if let Some(source) = document.source.clone()
            && stands_alone
            && self.others == others_before
        {
            self.emit(Found::EndOfFile(source, file.digest()))?;
        }

        for side_file in side_files {
            self.read_side_file(path, &document, &side_file)?;
        }
        Ok(())
    }

    /// Reads a document of any kind. Returns the metadata files that it names, for the caller to
    /// find.
    fn read_stream(
        &mut self,
        input: &mut dyn Read,
        document: &Document,
        reached: Reached,
        depth: Depth,
    ) -> Result<Vec<SideFile>> {
        let mut head = Vec::new();
        if let Err(error) = input.take(syntax::HEAD_BYTES).read_to_end(&mut head) {
            self.refuse_unreadable(document, &error)?;
            return Ok(Vec::new());
        }
        let mut whole = head.as_slice().chain(input);

        if head.starts_with(&GZIP_SIGNATURE) && depth.gzips < limits::ARCHIVE_NESTING {
            let mut unpacked = MultiGzDecoder::new(whole);
            return self.read_stream(&mut unpacked, document, reached, depth.in_gzip());
        }
        if archive::has_signature(&head) || sheet::is_old_excel(&head) {
            self.read_spooled(&mut whole, document, reached, depth)?;
            return Ok(Vec::new());
        }

        let syntax = Syntax::of(&head, self.options.format);
        match self.options.encoding {
            Some(named) => {
                let mut recoded = decode::recoded(whole, named);
                self.read_text(&mut recoded, syntax, document, reached)
            }
            None => self.read_text(&mut whole, syntax, document, reached),
        }
    }

    /// Reads a document that is not packed.
    fn read_text(
        &mut self,
        input: &mut dyn Read,
        syntax: Syntax,
        document: &Document,
        reached: Reached,
    ) -> Result<Vec<SideFile>> {
        match syntax {
            Syntax::Xml => return self.read_xml(input, document, reached),
            // A package's pages and scripts are its content, not its metadata.
            _ if reached == Reached::InPackage => {}
            Syntax::Marc => marc::scan(input, document, &mut |found| self.emit(found))?,
            Syntax::Binary => self.report_fruitless(document, reached, UNKNOWN.to_owned())?,
            Syntax::Other => self.read_delimited(input, document, reached)?,
            _ => self.read_linked(input, syntax, document, reached)?,
        }
        Ok(Vec::new())
    }

    fn read_xml(
        &mut self,
        input: &mut dyn Read,
        document: &Document,
        reached: Reached,
    ) -> Result<Vec<SideFile>> {
        let outcomes_before = self.outcomes;
        let deletions_before = self.deletions;
        let mut scanned = scan::scan(input, document, &mut |found| self.emit(found))?;

        // A fault in a package's content is no business of ours.
        let is_fruitless = self.outcomes == outcomes_before && scanned.side_files.is_empty();
        let is_content = is_fruitless
            && reached == Reached::InPackage
            && scanned.root.as_deref() != Some("manifest");

        if !is_content && let Some(fault) = scanned.fault.take() {
            self.emit(Found::Refusal(fault))?;
        } else if is_fruitless {
            let cause = absence(&scanned, self.deletions > deletions_before);
            self.report_fruitless(document, reached, cause)?;
        }
        Ok(scanned.side_files)
    }

    fn report_unopened(
        &mut self,
        document: &Document,
        reached: Reached,
        error: &io::Error,
    ) -> Result<()> {
        match NotInput::of(error) {
            Some(NotInput::OpenCatalogue) => self.pass_over_catalogue(&document.name),
            Some(NotInput::OtherCatalogue) => {
                self.report_fruitless(document, reached, error.to_string())
            }
            None => self.refuse(document, describe(error)),
        }
    }

    fn pass_over_catalogue(&mut self, name: &str) -> Result<()> {
        let remark = format!("Passed over {name}, which is the catalogue itself.");
        self.emit(Found::Remark(remark))
    }

    /// Says that a document holds no records, as loudly as the way it was reached calls for.
    fn report_fruitless(
        &mut self,
        document: &Document,
        reached: Reached,
        cause: String,
    ) -> Result<()> {
        match reached {
            Reached::Named if is_resource_name(&document.name) => {
                let problem = document.problem(None, cause).with_remedy(Remedy::Describe);
                self.emit(Found::Refusal(problem))
            }
            Reached::Named => self.refuse(document, cause),
            Reached::InFolder => self.emit(Found::PassedOver(document.name.clone())),
            Reached::InPackage => Ok(()),
        }
    }

    fn refuse_unreadable(&mut self, document: &Document, error: &io::Error) -> Result<()> {
        self.refuse(document, format!("it cannot be read: {}", describe(error)))
    }

    fn refuse(&mut self, document: &Document, cause: String) -> Result<()> {
        self.emit(Found::Refusal(document.problem(None, cause)))
    }

    fn emit(&mut self, found: Found) -> Result<()> {
        self.others += u64::from(!matches!(found, Found::Record(_)));
        match found {
            Found::Record(_) | Found::Review(_) | Found::Refusal(_) | Found::Unchanged(_) => {
                self.outcomes += 1
            }
            Found::Deletion(_) => self.deletions += 1,
            _ => {}
        }

        match (found, &mut self.item_parts) {
            (Found::Record(part), Some(parts)) => {
                parts.push(part);
                Ok(())
            }
            (found, _) => (self.sink)(found),
        }
    }
}

impl Depth {
    fn in_gzip(mut self) -> Self {
        self.gzips += 1;
        self
    }

    fn in_archive(mut self) -> Self {
        self.archives += 1;
        self
    }
}

/// Why an XML document gave no records.
fn absence(scanned: &Scanned, has_deletions: bool) -> String {
    if has_deletions {
        return "it holds no records, only notices that records were deleted".to_owned();
    }

    match scanned.root.as_deref() {
        None if scanned.is_blank => "it is empty".to_owned(),
        None => UNKNOWN.to_owned(),
        Some("manifest") => "this manifest has no LOM metadata".to_owned(),
        Some(root) => {
            format!(
                "it holds no LOM, Dublin Core or MARC records; it is XML that starts with <{root}>"
            )
        }
    }
}

pub(crate) fn is_worth_opening(name: &str) -> bool {
    let Some(ending) = Path::new(name).extension() else {
        return true;
    };
    ENDINGS
        .iter()
        .any(|known| ending.eq_ignore_ascii_case(known))
}

/// Whether this is something that operating systems, Office and version control leave among a
/// user's files.
pub(super) fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || name.starts_with("~$") || name == "__MACOSX"
}
