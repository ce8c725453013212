//! What import did to a value, or could not decide about it. Notes stay with the record but are
//! not part of it.

use super::Element;

/// One remark on a value that was read.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Note {
    pub(crate) kind: NoteKind,
    pub(crate) element: Element,
    /// The text as the source had it.
    pub(crate) original: String,
    pub(crate) message: String,
}

/// What happened to the value that a note is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum NoteKind {
    /// A spelling with one reading was replaced by the standard one.
    Tidied,
    /// A spelling with two readings was left alone.
    Doubtful,
    /// The source could not be read as it stood.
    Repaired,
    /// The source's format says the same thing in another way.
    Converted,
    /// A mapping replaced a term, or added a class beside another.
    Mapped,
    /// The value was taken from the resource itself, or was found there and passed over.
    Described,
    /// The value was not given, but follows from something else that is known.
    Supplied,
}

impl Note {
    pub(crate) fn new(
        kind: NoteKind,
        element: Element,
        original: impl Into<String>,
        message: impl Into<String>,
    ) -> Self {
        Self {
            kind,
            element,
            original: original.into(),
            message: message.into(),
        }
    }
}

impl NoteKind {
    pub(crate) const ALL: [Self; 7] = [
        Self::Tidied,
        Self::Doubtful,
        Self::Repaired,
        Self::Converted,
        Self::Mapped,
        Self::Described,
        Self::Supplied,
    ];

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Tidied => "tidied",
            Self::Doubtful => "doubtful",
            Self::Repaired => "repaired",
            Self::Converted => "converted",
            Self::Mapped => "mapped",
            Self::Described => "described",
            Self::Supplied => "supplied",
        }
    }
}
