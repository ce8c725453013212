//! What a value may be mapped to, and why.

use super::{Goal, Mapper, Unaccepted};
use crate::check::nearest_language;
use crate::model::{Datatype, Element, Licence, language};
use crate::text::{phrase, words};
use crate::vocabulary::mapping::{Mapping, Target, holds_classes};
use crate::vocabulary::{Degree, Resemblance, says_nothing};

/// A mapping that nobody has agreed to yet.
#[derive(Clone, Debug)]
pub(crate) struct ProposedMapping {
    pub(crate) mapping: Mapping,
    pub(crate) basis: MappingBasis,
}

/// Why a target is proposed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MappingBasis {
    /// A person has decided it before.
    Remembered,
    /// The value is the target, in another spelling or under another source.
    Same,
    Synonym,
    /// Their words are alike.
    Similar,
    /// The records that bear the value are about the target.
    Records,
}

impl MappingBasis {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Remembered => "remembered",
            Self::Same => "same",
            Self::Synonym => "synonym",
            Self::Similar => "similar",
            Self::Records => "records",
        }
    }

    /// Whether it can be applied without a person's word.
    pub(crate) fn is_sure(self) -> bool {
        matches!(self, Self::Remembered | Self::Same | Self::Synonym)
    }
}

impl Goal<'_> {
    /// The targets that the whole value is known to stand for, or to come close to. The best comes
    /// first, and only that one can be sure.
    pub(crate) fn known_targets(
        &self,
        value: &Unaccepted,
        remembered: &Mapper,
    ) -> Vec<ProposedMapping> {
        let mut proposals = Vec::from_iter(self.remembered(value, remembered));

        let mut targets = self.by_form(&value.text);
        let resemblances = value.as_foreign(self).named_terms(&self.lists);
        targets.extend(resemblances.into_iter().map(|one| self.with_basis(one)));
        targets.extend(self.by_own_terms(&value.text));
        proposals.extend(self.proposals(value, targets));

        // A record without its status would be public, so a status is never offered for removal.
        let can_go = !holds_classes(self.field) && self.field.name() != "status";
        if can_go && says_nothing(&value.text) {
            proposals.push(self.proposal(value, Vec::new(), MappingBasis::Similar));
        }
        proposals
    }

    /// The targets that have only something in common with the value.
    pub(crate) fn similar_targets(&self, value: &Unaccepted) -> Vec<ProposedMapping> {
        // "Not final" has a word in common with "final", and "en-UK" with Ukrainian.
        let is_language = self.field.element.datatype() == Datatype::Language;
        let needs_whole = is_language || self.field.name() == "status";

        let mut resemblances = value.as_foreign(self).similar_terms(&self.lists);
        resemblances.retain(|one| !needs_whole || one.degree < Degree::Partial);
        let targets = resemblances.into_iter().map(|one| self.with_basis(one));
        self.proposals(value, targets.collect())
    }

    pub(crate) fn proposal(
        &self,
        value: &Unaccepted,
        targets: Vec<Target>,
        basis: MappingBasis,
    ) -> ProposedMapping {
        let mapping = Mapping {
            field: self.field,
            value: value.text.clone(),
            targets,
        };
        ProposedMapping { mapping, basis }
    }

    /// A decision that was made for another profile may be of no use to this one.
    fn remembered(&self, value: &Unaccepted, remembered: &Mapper) -> Option<ProposedMapping> {
        let mapping = if holds_classes(self.field) {
            remembered.get(self.field, &value.text)?
        } else {
            remembered.chain(self.field, &value.text).pop()?
        };

        let mut targets = mapping.targets.clone();
        targets.retain(|target| self.accepts(target));
        let is_of_use = !targets.is_empty() || mapping.targets.is_empty();
        is_of_use.then(|| self.proposal(value, targets, MappingBasis::Remembered))
    }

    /// A language or a licence is known by its form, and needs no list.
    fn by_form(&self, text: &str) -> Vec<(Target, MappingBasis)> {
        let mut targets = Vec::new();

        if self.field.element.datatype() == Datatype::Language {
            let tag = language::tag(text);
            let broader = tag.as_deref().and_then(|tag| tag.split('-').next());
            let tags = [
                (tag.clone(), MappingBasis::Same),
                (nearest_language(text), MappingBasis::Similar),
                (broader.map(str::to_owned), MappingBasis::Similar),
            ];
            for (tag, basis) in tags {
                targets.extend(tag.map(|tag| (language_target(tag), basis)));
            }
        }

        if self.field.element == Element::LICENCE {
            targets.extend(licence_target(text).map(|target| (target, MappingBasis::Same)));
        }
        targets
    }

    fn by_own_terms(&self, text: &str) -> Option<(Target, MappingBasis)> {
        let terms = self.own_terms().iter().map(String::as_str);
        let same = terms.clone().find(|term| words::is_same(term, text));

        let (term, basis) = match same {
            Some(term) => (term, MappingBasis::Same),
            None => (phrase::nearest(text, terms)?, MappingBasis::Similar),
        };
        Some((Target::plain(term, term), basis))
    }

    fn with_basis(&self, resemblance: Resemblance) -> (Target, MappingBasis) {
        let basis = match resemblance.degree {
            Degree::Same => MappingBasis::Same,
            Degree::Synonym => MappingBasis::Synonym,
            Degree::Close | Degree::Partial => MappingBasis::Similar,
        };
        (self.target(resemblance.list, resemblance.term), basis)
    }

    fn proposals(
        &self,
        value: &Unaccepted,
        targets: Vec<(Target, MappingBasis)>,
    ) -> Vec<ProposedMapping> {
        targets
            .into_iter()
            .filter(|(target, _)| self.accepts(target))
            .map(|(target, basis)| self.proposal(value, vec![target], basis))
            .collect()
    }
}

pub(super) fn language_target(tag: String) -> Target {
    let label = language::friendly(&tag).unwrap_or_else(|| tag.clone());
    Target::plain(tag, label)
}

/// A licence with no version has no address, and none is made up for it.
pub(super) fn licence_target(text: &str) -> Option<Target> {
    let licence = Licence::named(text)?;
    Some(Target::plain(licence.address()?, licence.name()))
}
