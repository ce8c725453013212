//! A record as lists show it.

use askama::Template;

use super::links::Links;
use super::picture::Picture;
use super::resource::Resource;
use super::tag::Facet;
use crate::model::RecordId;
use crate::text::passage::Passage;
use crate::text::phrase;

const TITLE_CHARACTERS: usize = 200;
const EXCERPT_WORDS: usize = 32;
/// Only so much of a description is looked at for its opening words.
const EXCERPT_CHARACTERS: usize = 400;

/// A title, a few words and a cover.
#[derive(Clone)]
pub(super) struct Card {
    pub(super) id: RecordId,
    pub(super) title: Passage,
    pub(super) excerpt: Passage,
    /// The language of the title.
    language: Option<String>,
    kind: Option<String>,
    /// Who it is for, how long it takes and its licence, on one line.
    facts: String,
    picture: Option<Picture>,
    tone: u64,
    motif: i64,
}

/// A card as an item of a list.
#[derive(Template)]
#[template(path = "site/card.html")]
pub(super) struct Markup<'a> {
    card: &'a Card,
    links: &'a Links,
    /// The level of its heading.
    level: u8,
}

impl Card {
    pub(super) fn of(resource: &Resource) -> Self {
        let label = |facet| resource.first(facet).map(|tag| tag.label.clone());
        let ages = resource.stated_ages.first().cloned();
        let facts = [
            ages.or_else(|| label(Facet::Level)),
            resource.time.clone(),
            label(Facet::Licence),
        ];
        let opening = phrase::shortened(&resource.running_text(), EXCERPT_CHARACTERS);

        Self {
            id: resource.id,
            title: Passage::of(&Self::title_of(resource), usize::MAX, |_| None),
            excerpt: Passage::of(&opening, EXCERPT_WORDS, |_| None),
            language: resource.title.language.clone(),
            kind: label(Facet::Type),
            facts: facts.into_iter().flatten().collect::<Vec<_>>().join(" · "),
            picture: resource.thumbnail.clone(),
            tone: resource.tone(),
            motif: resource.motif(),
        }
    }

    pub(super) fn title_of(resource: &Resource) -> String {
        phrase::shortened(&resource.title.text, TITLE_CHARACTERS)
    }

    pub(super) fn markup<'a>(&'a self, links: &'a Links, level: u8) -> Markup<'a> {
        Markup {
            card: self,
            links,
            level,
        }
    }
}

impl Markup<'_> {
    fn address(&self) -> String {
        self.links.record(self.card.id)
    }
}
