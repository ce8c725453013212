//! The next piece of a document: a whole record, or one step through the XML round the records.

use super::wrapper::{Statement, WrapperElement};
use crate::format::{dublin_core, lom};
use crate::limits;
use crate::model::{Element, Lines, Note, NoteKind, Record};
use crate::syntax::xml::{self, Cause, Entities, Fault, Scope, Tag, Token, Tokens, Tree};

/// What reading the next piece depends on.
#[derive(Default)]
pub(super) struct Context {
    pub(super) open: Vec<Open>,
    pub(super) scope: Scope,
    entities: Entities,
    /// The name of the record that is being read, so that its end can be found if it is broken.
    pub(super) record: Option<String>,
}

pub(super) struct Open {
    pub(super) name: String,
    pub(super) line: u64,
    pub(super) base: Option<String>,
    pub(super) outer_scope: usize,
}

/// A piece of the document, owned so that the window can move on.
pub(super) enum Piece {
    Record {
        record: Record,
        notes: Vec<Note>,
        is_ascii: bool,
    },
    Statement(Statement),
    Start {
        open: Open,
        is_empty: bool,
    },
    End(String),
    PackedXml(String),
    Declaration,
    Nothing,
}

impl Context {
    /// The local names of the open elements, innermost first.
    pub(super) fn ancestors(&self) -> impl Iterator<Item = &str> {
        self.open
            .iter()
            .rev()
            .map(|open| xml::split_name(&open.name).1)
    }

    pub(super) fn is_in(&self, name: &str) -> bool {
        self.ancestors().any(|ancestor| ancestor == name)
    }

    /// The piece at the start of `text`, and its length.
    pub(super) fn piece(
        &mut self,
        text: &str,
        has_more: bool,
        line: u64,
    ) -> Result<(Piece, usize), Fault> {
        let mut tokens = Tokens::new(text);
        if tokens.offset() > 0 {
            return Ok((Piece::Nothing, tokens.offset()));
        }
        let piece = match tokens.next()? {
            Token::Start(tag) => self.element(tag, &mut tokens, text, has_more, line)?,
            Token::End(name) => Piece::End(name.to_owned()),
            Token::Text(raw)
                if raw.len() == text.len() && has_more && raw.len() < limits::RECORD_BYTES =>
            {
                return Err(Fault::unfinished(0));
            }
            Token::Text(raw) if raw.trim_start().starts_with("&lt;") => self.packed(raw, true)?,
            Token::CData(raw) if raw.trim_start().starts_with('<') => self.packed(raw, false)?,
            Token::Doctype(doctype) => {
                self.entities.declare(doctype);
                Piece::Nothing
            }
            Token::Declaration => Piece::Declaration,
            Token::Text(_) | Token::CData(_) | Token::Aside => Piece::Nothing,
        };
        Ok((piece, tokens.offset()))
    }

    fn packed(&mut self, raw: &str, is_escaped: bool) -> Result<Piece, Fault> {
        let mut tree = Tree::new(&mut self.scope, self.entities.clone());
        let text = tree.text(raw, is_escaped, 0)?;
        self.entities = tree.entities;
        let has_record = ["<lom>", "<lom ", ":lom>"]
            .iter()
            .any(|tag| text.contains(tag));
        Ok(if has_record {
            Piece::PackedXml(text.trim_start().to_owned())
        } else {
            Piece::Nothing
        })
    }

    fn element<'t>(
        &mut self,
        tag: Tag<'t>,
        tokens: &mut Tokens<'t>,
        text: &str,
        has_more: bool,
        line: u64,
    ) -> Result<Piece, Fault> {
        let (depth, outer_scope, inherited) =
            (self.open.len(), self.scope.len(), self.scope.resolve(""));
        let signpost = WrapperElement::of(self.ancestors().next().unwrap_or(""), tag.local_name());
        // An OAI-PMH record's `about` describes the record, not a resource.
        let is_dublin_core =
            !self.is_in("about") && is_dublin_core(tag, &text[tokens.offset()..], has_more)?;
        self.record = (is_dublin_core || is_lom(tag, &text[tokens.offset()..], has_more)?)
            .then(|| tag.name.to_owned());
        let mut tree = Tree::new(&mut self.scope, self.entities.clone());
        let piece = if self.record.is_some() {
            // Its depth counts from the record, so that what was imported can be exported and imported again.
            let root = tree.element(tag, tokens, 0)?;
            let repairs = std::mem::take(&mut tree.repairs);
            let (record, notes) = if is_dublin_core {
                let (record, mut notes) = dublin_core::read(&root);
                notes.extend(repairs.into_iter().map(|repair| {
                    Note::new(
                        NoteKind::Repaired,
                        Element::ROOT,
                        repair.original,
                        repair.message,
                    )
                }));
                (record, notes)
            } else {
                lom::read(
                    &root,
                    inherited,
                    repairs,
                    Lines::of(&text[..root.end], line),
                )
            };
            check_size(&record, root.end)?;
            Piece::Record {
                record,
                notes,
                is_ascii: text[..root.end].is_ascii(),
            }
        } else if let Some(signpost) = signpost {
            Piece::Statement(signpost.read(&tree.element(tag, tokens, depth)?))
        } else {
            let base = tree
                .start(tag, depth)?
                .attribute("xml:base")
                .filter(|base| !base.is_empty())
                .map(str::to_owned);
            Piece::Start {
                open: Open {
                    name: tag.name.to_owned(),
                    line,
                    base,
                    outer_scope,
                },
                is_empty: tag.is_empty,
            }
        };
        self.entities = tree.entities;
        self.record = None;
        Ok(piece)
    }
}

/// IMS 1.1's `record` shares its name with OAI-PMH's and SRU's, so its first child decides.
fn is_lom(tag: Tag, after: &str, has_more: bool) -> Result<bool, Fault> {
    let name = tag.local_name();
    if !name.eq_ignore_ascii_case("record") {
        return Ok(Element::ROOT.is_spelt(name) || Element::ROOT.is_misspelt(name));
    }
    Ok(
        first_child(tag, after, has_more)?
            .is_some_and(|child| lom::is_category(child.local_name())),
    )
}

/// Dublin Core has no root of its own, and is often put straight into one of these.
fn is_dublin_core(tag: Tag, after: &str, has_more: bool) -> Result<bool, Fault> {
    if !matches!(tag.local_name(), "record" | "metadata") {
        return Ok(dublin_core::is_record(tag.local_name()));
    }
    let is_element = |child: Tag| matches!(xml::split_name(child.name), ("dc" | "dcterms" | "dct", name) if !dublin_core::is_record(name));
    Ok(first_child(tag, after, has_more)?.is_some_and(is_element))
}

fn first_child<'t>(tag: Tag, after: &'t str, has_more: bool) -> Result<Option<Tag<'t>>, Fault> {
    let mut tokens = Tokens::new(if tag.is_empty { "</record>" } else { after });
    loop {
        match tokens.next() {
            Ok(Token::Start(child)) => return Ok(Some(child)),
            Err(Fault {
                cause: Cause::Unfinished,
                ..
            }) if has_more => return Err(Fault::unfinished(0)),
            Ok(Token::End(_)) | Err(_) => return Ok(None),
            Ok(_) => {}
        }
    }
}

fn check_size(record: &Record, bytes: usize) -> Result<(), Fault> {
    let mut values = 0;
    record
        .root
        .walk(&mut |node| values += node.values.len() + node.extensions.len());
    if values > limits::RECORD_VALUES {
        return Err(Fault::new(0, limits::too_many_values()));
    }
    if bytes > limits::RECORD_BYTES {
        Err(Fault::new(0, limits::too_large("record")))
    } else {
        Ok(())
    }
}
