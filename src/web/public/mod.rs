//! Pages for the public, which are the same whether they are served or published as files. Their
//! markup is in `templates/site/`, which escapes every text.

mod card;
mod directory;
mod download;
mod home;
mod house;
mod links;
mod listing;
mod picture;
mod publish;
mod record;
mod resource;
mod results;
mod search;
mod serve;
mod sitemap;
mod tag;

use askama::Template;
use foldhash::HashMap;

pub(super) use directory::Directory;
pub(super) use house::DEFAULT_COLOUR;
pub(super) use publish::publish;
pub(crate) use publish::{Publication, SiteFolder};
pub(super) use serve::answer;

use crate::catalogue::PublicView;
use crate::error::Result;
use crate::model::{Record, RecordId};
use crate::text::site_words::SiteWords;
use card::Card;
use house::House;
use links::{Links, Place};
use resource::Resource;

/// What every page is made from.
struct Pages<'a> {
    view: &'a PublicView<'a>,
    house: House,
    /// The site's address, with no closing slash. Only a published site can do without one.
    url: Option<String>,
    is_static: bool,
    /// The cards that were made beforehand, since a published site shows each many times.
    cards: HashMap<RecordId, Card>,
}

/// What stands round the content of one page.
struct Frame<'a> {
    house: &'a House,
    words: &'a SiteWords,
    links: Links,
    canonical: Option<String>,
    /// What is in the search box.
    query: &'a str,
}

/// A label that leads somewhere.
struct Link {
    label: String,
    address: String,
}

impl<'a> Pages<'a> {
    fn served(view: &'a PublicView<'a>, url: &str) -> Result<Self> {
        Ok(Self {
            view,
            house: House::read(view)?,
            url: Some(url.to_owned()),
            is_static: false,
            cards: HashMap::default(),
        })
    }

    fn published(view: &'a PublicView<'a>) -> Result<Self> {
        let house = House::read(view)?;
        Ok(Self {
            view,
            url: house.public_url.clone(),
            house,
            is_static: true,
            cards: HashMap::default(),
        })
    }

    fn words(&self) -> &SiteWords {
        &self.house.words
    }

    /// Whole addresses, if the site knows its own.
    fn absolute_links(&self) -> Option<Links> {
        Some(Links::absolute(self.url.as_deref()?, self.is_static))
    }

    fn frame(&self, place: Place) -> Frame<'_> {
        let absolute = self.absolute_links();
        let canonical = match place {
            Place::Search => None,
            _ => absolute.as_ref().map(|links| links.canonical(place)),
        };

        Frame {
            house: &self.house,
            words: self.words(),
            links: match absolute {
                Some(links) if !self.is_static => links,
                _ => Links::relative_to(place),
            },
            canonical,
            query: "",
        }
    }

    fn resource(&self, id: RecordId, record: &Record) -> Resource {
        Resource::of(id, record, &self.house, self.view.shelf())
    }

    /// The cards of those of these records that are public.
    fn cards_of(&self, ids: impl IntoIterator<Item = RecordId>) -> Result<Vec<Card>> {
        let mut cards = Vec::new();
        for id in ids {
            if let Some(card) = self.cards.get(&id) {
                cards.push(card.clone());
            } else if let Some(record) = self.view.record(id)? {
                cards.push(Card::of(&self.resource(id, &record)));
            }
        }
        Ok(cards)
    }
}

impl Frame<'_> {
    fn logo(&self) -> Option<String> {
        let logo = self.house.logo.as_ref()?;
        Some(self.links.file(&links::logo_path(logo)))
    }
}

fn rendered(page: &impl Template) -> Result<String> {
    Ok(page.render().map_err(std::io::Error::other)?)
}
