//! Statements as a record. What has no place is kept as an extension.

use super::assemble::Parts;
use super::habits;
use super::target::Target;
use crate::format::account::{Account, Draft, Outcome};
use crate::format::lom;
use crate::model::{Element, Extension, Note, Record};
use crate::own_extension::OwnExtension;
use crate::syntax::xml::{self, Attribute, XmlElement};

/// One thing that a source says in Dublin Core, free of the syntax that it came in.
#[derive(Clone, Debug, Default)]
pub(crate) struct Statement {
    /// The name of an element or DCMI term, in any case: `title`, or `isPartOf`.
    pub(crate) term: String,
    /// What narrows the term: `issued` in `date.issued`.
    pub(crate) qualifier: Option<String>,
    pub(crate) text: String,
    pub(crate) language: Option<String>,
    /// The vocabulary or notation that the text is in.
    pub(crate) scheme: Option<String>,
}

/// One value of a source record, with all that is needed either to place it or to keep it.
pub(super) struct Entry<'x> {
    pub(super) statement: Statement,
    pub(super) target: Option<Target>,
    /// The attributes that say more than the statement does.
    pub(super) details: Vec<&'x Attribute<'x>>,
    pub(super) fallback: Fallback<'x>,
}

/// How a value is kept if it is not placed.
pub(super) enum Fallback<'x> {
    /// The element is kept whole.
    Element(&'x XmlElement<'x>),
    /// The text becomes an extra field, named as DSpace would name it in this schema.
    Extra { schema: &'x str },
}

impl Statement {
    pub(crate) fn new(term: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            term: term.into(),
            text: text.into(),
            ..Self::default()
        }
    }

    fn target(&self) -> Option<Target> {
        let target = Target::of(&self.term, self.qualifier.as_deref());

        // Any other qualifier of a subject names its scheme.
        if target.is_none() && self.term.eq_ignore_ascii_case("subject") {
            return Target::of(&self.term, None);
        }
        target
    }

    /// A name such as `dc.title.alternative[fr]`.
    fn name_in(&self, schema: &str) -> String {
        let mut name = format!("{schema}.{}", self.term);

        if let Some(qualifier) = &self.qualifier {
            name.extend([".", qualifier]);
        }
        if let Some(language) = &self.language {
            name.extend(["[", language, "]"]);
        }
        if let Some(scheme) = &self.scheme {
            name.extend([" (", scheme, ")"]);
        }
        name
    }
}

impl<'x> Entry<'x> {
    pub(super) fn new(statement: Statement, fallback: Fallback<'x>) -> Self {
        Self {
            target: statement.target(),
            statement,
            details: Vec::new(),
            fallback,
        }
    }

    /// An element that says nothing in Dublin Core.
    pub(super) fn foreign(xml: &'x XmlElement<'x>) -> Self {
        Self {
            statement: Statement::default(),
            target: None,
            details: Vec::new(),
            fallback: Fallback::Element(xml),
        }
    }

    /// Whether it has this term, with or without a qualifier.
    pub(super) fn is(&self, term: &str) -> bool {
        self.statement.term.eq_ignore_ascii_case(term)
    }

    /// Whether it is to be placed, and has this term with no qualifier.
    pub(super) fn is_plain(&self, term: &str) -> bool {
        self.target.is_some() && self.is(term) && self.statement.qualifier.is_none()
    }

    pub(super) fn goes_to(&self, element: Element) -> bool {
        self.target.is_some_and(|target| target.element == element)
    }

    /// Gives it a qualifier, and the target that follows from that.
    pub(super) fn qualify(&mut self, qualifier: &str) {
        self.statement.qualifier = Some(qualifier.to_owned());
        self.target = self.statement.target();
    }

    fn into_extension(self) -> Extension {
        match self.fallback {
            Fallback::Element(xml) => lom::extension(xml),
            Fallback::Extra { schema } => {
                let name = self.statement.name_in(schema);
                OwnExtension::Column.extension(&name, &self.statement.text)
            }
        }
    }
}

/// The record that some statements make.
pub(crate) fn read_statements(statements: Vec<Statement>) -> (Record, Vec<Note>) {
    let mut entries = Vec::new();

    for mut statement in statements {
        statement.text = xml::trim(&statement.text).to_owned();
        if !statement.text.is_empty() {
            entries.push(Entry::new(statement, Fallback::Extra { schema: "dc" }));
        }
    }
    read_entries(entries, |_| {})
}

/// `prepare` adds to the draft whatever the source says outside its entries.
pub(super) fn read_entries(
    mut entries: Vec<Entry>,
    prepare: impl FnOnce(&mut Draft),
) -> (Record, Vec<Note>) {
    let mut notes = Vec::new();
    habits::recognise(&mut entries, &mut notes);

    let mut account = Account::open(entries);
    prepare(account.draft());
    account.draft().notes.append(&mut notes);

    let mut parts = Parts::default();
    account.offer(|entry, draft| match entry.target {
        Some(target) => {
            parts.add(target, entry, &mut draft.notes);
            Outcome::Placed
        }
        None => Outcome::Left,
    });

    parts.assemble(&mut account.draft().record.root);
    account.close(Entry::into_extension)
}
