//! The values of a row, and the order in which they are placed.

use crate::edit::{Column, cell};
use crate::format::sheet::plan::Planned;
use crate::model::{Datatype, Element, Extension, Note, NoteKind};
use crate::own_extension::OwnExtension;

/// A value that the row must account for: a cell's text, or the address behind it.
#[derive(Clone, Copy)]
pub(super) struct Entry<'r> {
    pub(super) position: usize,
    pub(super) column: &'r Planned,
    pub(super) text: &'r str,
    pub(super) link: Option<&'r str>,
    /// Whether this entry is the cell's link, rather than its text.
    pub(super) is_link: bool,
}

/// The order in which entries are placed, since some join what others have made.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Turn {
    /// What a record has only one of goes into its first part.
    repeats: bool,
    /// A link is the location only if no column gives one.
    is_last_resort: bool,
    /// Translations and dates join what is there.
    joins: bool,
    /// A date with no role takes a place that the others have left.
    is_plain_date: bool,
    /// A bare taxon id must not join a subject.
    is_class: bool,
    yields: bool,
}

impl<'r> Entry<'r> {
    pub(super) fn element(&self) -> Element {
        self.column.target.element()
    }

    pub(super) fn turn(&self) -> Turn {
        let target = &self.column.target;
        let element = self.element();
        let is_date = element.datatype() == Datatype::DateTime;
        let is_translation = matches!(
            target.field(),
            Some(Column::Field {
                language: Some(_),
                ..
            })
        );
        let gives_location = self.column.gives_location && element != Element::TITLE;

        Turn {
            repeats: self.is_link || target.repeats(),
            is_last_resort: self.is_link || gives_location,
            joins: is_translation || is_date,
            is_plain_date: is_date && self.column.term.is_none(),
            is_class: element == Element::TAXON_PATH,
            yields: self.column.yields_to.is_some(),
        }
    }

    /// The link that is the cell's real value. A whole address in the text is believed before it,
    /// since filling a column down copies a link that the typed address then leaves behind.
    pub(super) fn overruling_link(&self) -> Option<&'r str> {
        let link = self.link?;
        let is_whole = self.text.contains("://")
            && !self.text.ends_with('…')
            && !self.text.ends_with("...")
            && !link.starts_with(self.text);

        if is_whole { None } else { Some(link) }
    }

    pub(super) fn into_extra(self) -> Extension {
        let name = self.column.extra_name();

        match self.link {
            Some(link) if self.is_link => {
                OwnExtension::Column.extension(&format!("{name} (link)"), link)
            }
            _ => {
                let text = cell::unprotect(self.text).replace("\\|", "|");
                OwnExtension::Column.extension(name, &text)
            }
        }
    }

    pub(super) fn note(&self, kind: NoteKind, message: &str) -> Note {
        Note::new(kind, self.element(), self.text, message)
    }
}
