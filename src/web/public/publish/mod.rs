//! The whole site as plain files. Each is handed to a sink, which may be a folder or anything else.
//!
//! The same catalogue gives the same bytes, so nothing here reads a clock or lists a hash map.

mod folder;
mod search;
mod similar;
mod word_index;

use std::collections::BTreeSet;

pub(crate) use folder::SiteFolder;

use super::card::Card;
use super::directory::Directory;
use super::links::{self, Place};
use super::listing::Listing;
use super::picture::Hidden;
use super::sitemap::{self, SITEMAP};
use super::tag::Facet;
use super::{Pages, download};
use crate::catalogue::{Catalogue, UnknownStatuses};
use crate::error::Result;
use crate::format::Format;
use similar::Likeness;
use word_index::WordIndex;

/// One file of a site.
pub(crate) struct SiteFile {
    /// From the top of the site, with `/` between folders. It has only letters, digits, `-` and `.`.
    pub(crate) path: String,
    pub(crate) bytes: Vec<u8>,
}

/// What whoever publishes a site should know of it.
pub(crate) struct Publication {
    pub(crate) records: u64,
    /// Without its address, a site has no sitemap.
    pub(crate) has_address: bool,
    pub(crate) unknown_statuses: UnknownStatuses,
    /// How many records' pictures are not shown because they are on other hosts.
    pub(crate) pictures_elsewhere: u64,
    pub(crate) picture_hosts: BTreeSet<String>,
    /// How many records' pictures are not shown because they have no address.
    pub(crate) pictures_nowhere: u64,
}

/// A site that is being written.
struct Publisher<'a> {
    pages: &'a Pages<'a>,
    directory: &'a Directory,
    sink: &'a mut dyn FnMut(SiteFile) -> Result<()>,
}

/// Gives every file of the site to `sink`. `advance` is called as each record's page is made.
pub(crate) fn publish(
    catalogue: &Catalogue,
    sink: &mut dyn FnMut(SiteFile) -> Result<()>,
    advance: &mut dyn FnMut(),
) -> Result<Publication> {
    catalogue.for_public()?.view(None, |view| {
        let mut pages = Pages::published(view)?;
        let mut directory = Directory::default();
        let mut words = WordIndex::new(&pages.words().language);
        let mut publication = Publication {
            records: 0,
            has_address: pages.url.is_some(),
            unknown_statuses: view.unknown_statuses()?,
            pictures_elsewhere: 0,
            picture_hosts: BTreeSet::new(),
            pictures_nowhere: 0,
        };

        view.each_record(|id, record| {
            let resource = pages.resource(id, record);
            directory.add(id, &resource.tags);
            words.add(record, &resource);
            pages.cards.insert(id, Card::of(&resource));

            publication.records += 1;
            if resource.picture.is_none() {
                publication.count(pages.house.picture_hosts.objection(record));
            }
            Ok(())
        })?;

        let mut publisher = Publisher {
            pages: &pages,
            directory: &directory,
            sink,
        };
        publisher.write_records(&Likeness::new(&words), advance)?;
        publisher.write_lists()?;
        publisher.write_search(&words)?;
        publisher.write_catalogue()?;
        publisher.write_for_search_engines()?;
        publisher.write_front()?;
        Ok(publication)
    })
}

impl Publication {
    fn count(&mut self, hidden: Option<Hidden>) {
        match hidden {
            Some(Hidden::OtherHost(host)) => {
                self.pictures_elsewhere += 1;
                self.picture_hosts.insert(host);
            }
            Some(Hidden::NoAddress) => self.pictures_nowhere += 1,
            None => {}
        }
    }
}

impl Publisher<'_> {
    fn put(&mut self, path: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Result<()> {
        self.pages.view.check_interrupt()?;
        (self.sink)(SiteFile {
            path: path.into(),
            bytes: bytes.into(),
        })
    }

    fn write_records(&mut self, likeness: &Likeness, advance: &mut dyn FnMut()) -> Result<()> {
        let pages = self.pages;
        let ids = self.directory.ids();
        let mut position = 0;

        pages.view.each_record(|id, record| {
            let similar = likeness.similar_to(position).into_iter();
            let similar: Vec<_> = similar.map(|other| ids[other]).collect();
            position += 1;
            advance();

            let mut json_ld = String::new();
            for offer in download::OF_RECORD {
                let document = pages.view.document(id, record, &offer.format.into())?;
                if offer.format == Format::JsonLd {
                    json_ld.clone_from(&document);
                }
                self.put(offer.record_path(id), document)?;
            }

            let page = pages.record(id, record, &json_ld, similar)?;
            self.put(Place::Record(id).path(), page)
        })
    }

    fn write_lists(&mut self) -> Result<()> {
        let pages = self.pages;
        let directory = self.directory;
        self.write_listing(&Listing::new(pages, directory, None))?;

        for facet in Facet::WITH_PAGES {
            let groups = directory.groups(facet);
            if !groups.is_empty() {
                self.put(Place::Index(facet).path(), pages.index(directory, facet)?)?;
            }
            for group in groups {
                self.write_listing(&Listing::new(pages, directory, Some(group)))?;
            }
        }
        Ok(())
    }

    fn write_listing(&mut self, listing: &Listing) -> Result<()> {
        for page in 1..=listing.page_count() {
            self.put(listing.place(page).path(), listing.page(page)?)?;
        }
        Ok(())
    }

    fn write_catalogue(&mut self) -> Result<()> {
        for offer in download::OF_CATALOGUE {
            let mut document = Vec::new();
            self.pages.view.export(offer.format, &mut document)?;
            self.put(offer.catalogue_path(), document)?;
        }
        Ok(())
    }

    fn write_for_search_engines(&mut self) -> Result<()> {
        let pages = self.pages;
        let (Some(url), Some(links)) = (&pages.url, pages.absolute_links()) else {
            return Ok(());
        };

        let parts = pages.sitemap_count()?;
        if parts > 1 {
            for part in 1..=parts {
                self.put(pages.sitemap_path(part), pages.sitemap(&links, Some(part))?)?;
            }
        }
        self.put(SITEMAP, pages.sitemap(&links, None)?)?;
        self.put("robots.txt", sitemap::robots(url))
    }

    fn write_front(&mut self) -> Result<()> {
        let pages = self.pages;
        if let Some(logo) = &pages.house.logo {
            self.put(links::logo_path(logo), logo.bytes.clone())?;
        }

        self.put(links::STYLE, pages.house.style())?;
        self.put(Place::Home.path(), pages.home(self.directory)?)
    }
}
