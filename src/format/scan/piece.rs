//! The next piece of a document: a whole record, or one step through the XML round the records.

use std::rc::Rc;

use super::wrapper::{Message, WrapperElement};
use crate::format::dublin_core::{self, Container};
use crate::format::{lom, marc};
use crate::limits;
use crate::model::{Element, Lines, Note, NoteKind, Record};
use crate::syntax::xml::{self, Entities, Fault, Scope, Tag, Token, Tokens, Tree};

/// The elements that may hold Dublin Core, or something else.
const DUBLIN_CORE_HOLDERS: &[&str] = &[
    "record",
    "metadata",
    "dim",
    "dublin_core",
    "dublincore",
    "xmlData",
];

/// What reading the next piece depends on.
#[derive(Default)]
pub(super) struct Context {
    /// The elements round the next piece, outermost first.
    pub(super) open: Vec<Open>,
    pub(super) scope: Scope,
    entities: Entities,
    /// The name of the record that is being read, so that its end can be found if it is broken.
    pub(super) record: Option<String>,
}

/// An element whose end tag is still to come.
pub(super) struct Open {
    pub(super) name: String,
    pub(super) line: u64,
    /// The element's `xml:base`.
    pub(super) base: Option<String>,
    /// The length of the scope before the element added to it.
    pub(super) outer_scope: usize,
}

/// A piece of the document, owned so that the window can move on.
pub(super) enum Piece {
    Record {
        record: Record,
        notes: Vec<Note>,
        /// A record in ASCII cannot have suffered from a doubtful encoding.
        is_ascii: bool,
    },
    Message(Message),
    Start {
        open: Open,
        is_empty: bool,
    },
    End(String),
    /// Text that is itself XML with a record in it.
    PackedXml(String),
    Declaration,
    Nothing,
}

/// The unread text of the window, as one attempt at a piece sees it.
struct Unread<'t> {
    text: &'t str,
    tokens: Tokens<'t>,
    /// Whether the document goes on after the text.
    has_more: bool,
    line: u64,
}

/// The readers that an element can be a record for.
#[derive(Clone, Copy)]
enum RecordKind {
    Lom,
    Marc,
    DublinCore(Container),
}

impl Context {
    /// The local names of the open elements, innermost first.
    pub(super) fn ancestors(&self) -> impl Iterator<Item = &str> {
        let innermost_first = self.open.iter().rev();
        innermost_first.map(|open| xml::split_name(&open.name).1)
    }

    pub(super) fn is_in(&self, name: &str) -> bool {
        self.ancestors().any(|ancestor| ancestor == name)
    }

    /// Closes the innermost element called `name`, and all inside it. Says whether there was one.
    pub(super) fn close(&mut self, name: &str) -> bool {
        let Some(position) = self.open.iter().rposition(|open| open.name == name) else {
            return false;
        };

        self.scope.truncate(self.open[position].outer_scope);
        self.open.truncate(position);
        true
    }

    /// The piece at the start of `text`, and its length.
    pub(super) fn piece(
        &mut self,
        text: &str,
        has_more: bool,
        line: u64,
    ) -> Result<(Piece, usize), Fault> {
        let mut unread = Unread {
            text,
            tokens: Tokens::new(text),
            has_more,
            line,
        };

        // A byte-order mark is a piece of its own.
        if unread.tokens.offset() > 0 {
            return Ok((Piece::Nothing, unread.tokens.offset()));
        }

        let piece = match unread.tokens.next()? {
            Token::Start(tag) => self.element(tag, &mut unread)?,
            Token::End(name) => Piece::End(name.to_owned()),
            Token::Text(raw) if unread.may_go_on(raw) => return Err(Fault::unfinished(0)),
            Token::Text(raw) if raw.trim_start().starts_with("&lt;") => self.packed(raw, true)?,
            Token::CData(raw) if raw.trim_start().starts_with('<') => self.packed(raw, false)?,
            Token::Doctype(doctype) => {
                self.entities.declare(doctype);
                Piece::Nothing
            }
            Token::Declaration => Piece::Declaration,
            Token::Text(_) | Token::CData(_) | Token::Aside => Piece::Nothing,
        };
        Ok((piece, unread.tokens.offset()))
    }

    /// Runs `build` on a new tree. What its entities used up counts only if it succeeds, since
    /// an unfinished piece is read again.
    fn with_tree<T>(
        &mut self,
        build: impl FnOnce(&mut Tree) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let mut tree = Tree::new(&mut self.scope, self.entities.clone());
        let built = build(&mut tree)?;

        self.entities = tree.entities;
        Ok(built)
    }

    fn packed(&mut self, raw: &str, is_escaped: bool) -> Result<Piece, Fault> {
        let text = self.with_tree(|tree| tree.text(raw, is_escaped, 0))?;

        let record_tags = ["<lom>", "<lom ", ":lom>", "<leader>", ":leader>"];
        if record_tags.iter().any(|tag| text.contains(tag)) {
            Ok(Piece::PackedXml(text.trim_start().to_owned()))
        } else {
            Ok(Piece::Nothing)
        }
    }

    fn element<'t>(&mut self, tag: Tag<'t>, unread: &mut Unread<'t>) -> Result<Piece, Fault> {
        if let Some(kind) = self.record_kind(tag, unread)? {
            self.record = Some(tag.name.to_owned());
            let piece = self.read_record(kind, tag, unread)?;
            self.record = None;
            return Ok(piece);
        }

        let depth = self.open.len();
        let parent = self.ancestors().next().unwrap_or("");
        if let Some(wrapper) = WrapperElement::of(parent, tag.local_name()) {
            let element = self.with_tree(|tree| tree.element(tag, &mut unread.tokens, depth))?;
            return Ok(Piece::Message(wrapper.read(&element)));
        }

        let outer_scope = self.scope.len();
        let element = self.with_tree(|tree| tree.start(tag, depth))?;
        let base = element.attribute("xml:base");
        let open = Open {
            name: tag.name.to_owned(),
            line: unread.line,
            base: base.filter(|base| !base.is_empty()).map(str::to_owned),
            outer_scope,
        };
        Ok(Piece::Start {
            open,
            is_empty: tag.is_empty,
        })
    }

    fn record_kind(&mut self, tag: Tag, unread: &Unread) -> Result<Option<RecordKind>, Fault> {
        if is_lom(tag, unread)? {
            return Ok(Some(RecordKind::Lom));
        }

        // OAI-PMH's `about` describes a record, and METS's `amdSec` the keeping of its files.
        if self.is_in("about") || self.is_in("amdSec") {
            return Ok(None);
        }
        if tag.local_name() == "record"
            && let Some(child) = unread.first_child(tag)?
            && marc::is_part_of_record(child.local_name())
        {
            return Ok(Some(RecordKind::Marc));
        }
        Ok(self.container(tag, unread)?.map(RecordKind::DublinCore))
    }

    /// Dublin Core has no root of its own, so an element's first child tells what it holds.
    fn container(&mut self, tag: Tag, unread: &Unread) -> Result<Option<Container>, Fault> {
        let name = tag.local_name();
        if dublin_core::is_record(name) {
            return Ok(Some(Container::Plain));
        }
        if !DUBLIN_CORE_HOLDERS.contains(&name) {
            return Ok(None);
        }
        let Some(child) = unread.first_child(tag)? else {
            return Ok(None);
        };

        let is_in_package = name == "metadata" && self.ancestors().next() == Some("package");
        Ok(match (name, child.local_name()) {
            (_, "dcvalue") | ("dim", "field") => Some(Container::Fields),
            ("metadata", "element") if self.namespace_of(child, tag).contains("xoai") => {
                Some(Container::Levels)
            }
            (_, "meta" | "link" | "dc-metadata") if is_in_package => Some(Container::Package),
            _ if !self.is_dublin_core_element(child, tag) => None,
            _ if is_in_package => Some(Container::Package),
            _ => Some(Container::Plain),
        })
    }

    fn is_dublin_core_element(&mut self, child: Tag, parent: Tag) -> bool {
        let (prefix, name) = xml::split_name(child.name);

        if dublin_core::is_usual_prefix(prefix) {
            return !dublin_core::is_record(name) && !DUBLIN_CORE_HOLDERS.contains(&name);
        }
        dublin_core::is_term(name) && dublin_core::is_namespace(&self.namespace_of(child, parent))
    }

    /// The namespace of a tag that has only been looked ahead at, as has its parent.
    fn namespace_of(&mut self, child: Tag, parent: Tag) -> Rc<str> {
        let outer_scope = self.scope.len();
        let mut tree = Tree::new(&mut self.scope, self.entities.clone());

        // A fault in either tag is reported when the tag is read in earnest.
        let namespace = match tree.start(parent, 0).and_then(|_| tree.start(child, 0)) {
            Ok(element) => element.namespace,
            Err(_) => Rc::from(""),
        };
        self.scope.truncate(outer_scope);
        namespace
    }

    fn read_record<'t>(
        &mut self,
        kind: RecordKind,
        tag: Tag<'t>,
        unread: &mut Unread<'t>,
    ) -> Result<Piece, Fault> {
        let inherited = self.scope.resolve("");

        self.with_tree(|tree| {
            // Depth counts from the record, so that an export of it can be imported again.
            let root = tree.element(tag, &mut unread.tokens, 0)?;
            let repairs = std::mem::take(&mut tree.repairs);
            let source = &unread.text[..root.end];

            let (record, notes) = match kind {
                RecordKind::Lom => {
                    lom::read(&root, inherited, repairs, Lines::of(source, unread.line))
                }
                RecordKind::Marc => with_repairs(marc::read_element(&root), repairs),
                RecordKind::DublinCore(container) => with_repairs(container.read(&root), repairs),
            };

            check_size(&record, source.len())?;
            Ok(Piece::Record {
                record,
                notes,
                is_ascii: source.is_ascii(),
            })
        })
    }
}

impl<'t> Unread<'t> {
    /// Whether a run of text reaches the end of the window, and there is room to see the rest.
    fn may_go_on(&self, raw: &str) -> bool {
        self.has_more && raw.len() == self.text.len() && raw.len() < limits::RECORD_BYTES
    }

    /// Looks ahead for the first child of the start tag that was just read.
    fn first_child(&self, tag: Tag) -> Result<Option<Tag<'t>>, Fault> {
        if tag.is_empty {
            return Ok(None);
        }

        let mut tokens = Tokens::new(&self.text[self.tokens.offset()..]);
        loop {
            match tokens.next() {
                Ok(Token::Start(child)) => return Ok(Some(child)),
                Err(fault) if fault.is_unfinished() && self.has_more => {
                    return Err(Fault::unfinished(0));
                }
                Ok(Token::End(_)) | Err(_) => return Ok(None),
                Ok(_) => {}
            }
        }
    }
}

/// IMS 1.1's `record` shares its name with OAI-PMH's and SRU's, so its first child decides.
fn is_lom(tag: Tag, unread: &Unread) -> Result<bool, Fault> {
    let name = tag.local_name();
    if !name.eq_ignore_ascii_case("record") {
        return Ok(Element::ROOT.is_spelt(name) || Element::ROOT.is_misspelt(name));
    }

    let child = unread.first_child(tag)?;
    Ok(child.is_some_and(|child| lom::is_category(child.local_name())))
}

fn with_repairs(read: (Record, Vec<Note>), repairs: Vec<xml::Repair>) -> (Record, Vec<Note>) {
    let (record, mut notes) = read;
    notes.extend(repairs.into_iter().map(note_on_record));
    (record, notes)
}

fn note_on_record(repair: xml::Repair) -> Note {
    Note::new(
        NoteKind::Repaired,
        Element::ROOT,
        repair.original,
        repair.message,
    )
}

pub(crate) fn has_too_many_values(record: &Record) -> bool {
    let mut values = 0;
    record.root.walk(&mut |node| {
        values += node.values.len() + node.extensions.len();
    });
    values > limits::RECORD_VALUES
}

fn check_size(record: &Record, bytes: usize) -> Result<(), Fault> {
    if has_too_many_values(record) {
        return Err(Fault::new(0, limits::too_many_values()));
    }
    if bytes > limits::RECORD_BYTES {
        return Err(Fault::new(0, limits::too_large("record")));
    }
    Ok(())
}
