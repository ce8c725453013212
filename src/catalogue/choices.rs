//! The names and terms to offer to someone who is typing.

use super::{Catalogue, NamedReport};
use crate::check::Rulebook;
use crate::error::Result;
use crate::model::Element;
use crate::vocabulary::Vocabulary;

/// A kind of thing that a person may have to name.
#[derive(Clone, Copy)]
pub(crate) enum Choice<'a> {
    /// A term for an element: one of its vocabulary's, or one that records use.
    Term(Element),
    /// The code of a class in the vocabulary with this name.
    Class(&'a str),
    Profile,
    Vocabulary,
    Report,
    /// The name of a view or of one of its columns.
    SqlName,
}

impl Catalogue {
    /// What can be chosen in this catalogue, in no order and perhaps with repeats.
    pub(crate) fn choices(&self, choice: Choice) -> Result<Vec<String>> {
        match choice {
            Choice::Term(element) => {
                let mut terms = codes(Vocabulary::of(element));
                terms.extend(self.terms_in_use(element)?);
                Ok(terms)
            }
            Choice::Report => Ok(report_names(self.reports()?)),
            Choice::SqlName => self.sql_names(),
            Choice::Class(_) | Choice::Profile | Choice::Vocabulary => {
                Ok(choice.among(&self.store.rulebook()?))
            }
        }
    }

    /// Each spelling of a term that a record has used in an element.
    pub(super) fn terms_in_use(&self, element: Element) -> Result<Vec<String>> {
        let used = self.store.used_terms()?.into_iter();
        let own = used.filter(|(used_in, _)| *used_in == element);
        Ok(own.map(|(_, term)| term).collect())
    }

    fn sql_names(&self) -> Result<Vec<String>> {
        let mut names = Vec::new();
        for (view, columns) in self.store.views()? {
            names.push(view);
            names.extend(columns);
        }
        Ok(names)
    }
}

impl Choice<'_> {
    /// What can be chosen when there is no catalogue yet.
    pub(crate) fn built_in(self) -> Vec<String> {
        self.among(&Rulebook::default())
    }

    /// What can be chosen without looking at records or saved reports.
    fn among(self, rulebook: &Rulebook) -> Vec<String> {
        match self {
            Self::Term(element) => codes(Vocabulary::of(element)),
            Self::Class(vocabulary) => codes(rulebook.shelf.get(vocabulary)),
            Self::Profile => {
                let profiles = rulebook.profiles.iter();
                profiles.map(|profile| profile.name.clone()).collect()
            }
            Self::Vocabulary => {
                let lists = rulebook.shelf.all();
                lists.map(|list| list.about.name.clone()).collect()
            }
            Self::Report => report_names(NamedReport::built_in()),
            Self::SqlName => Vec::new(),
        }
    }
}

fn codes(vocabulary: Option<&Vocabulary>) -> Vec<String> {
    let terms = vocabulary.into_iter().flat_map(Vocabulary::terms);
    terms.map(|term| term.code.clone()).collect()
}

fn report_names(reports: Vec<NamedReport>) -> Vec<String> {
    reports.into_iter().map(|report| report.name).collect()
}
