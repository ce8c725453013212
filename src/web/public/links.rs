//! The address of every page and file. A page that is served at `record/7` is published as
//! `record/7/index.html`, so its address outlives a move from a server to plain web space.

use url::form_urlencoded;

use super::download::Download;
use super::picture::Picture;
use super::tag::{Facet, Tag};
use crate::catalogue::Logo;
use crate::model::RecordId;

pub(super) const STYLE: &str = "site.css";
/// Links name it, since a browser that is reading from a disk would list the folder instead.
const INDEX: &str = "index.html";

/// One page of the site. The pages of a list are numbered from 1.
#[derive(Clone, Copy)]
pub(super) enum Place<'a> {
    Home,
    Search,
    Record(RecordId),
    /// A page of the list of every record.
    Everything(usize),
    /// The list of a facet's tags.
    Index(Facet),
    /// A page of the list of the records that have a tag.
    Tagged(&'a Tag, usize),
}

/// Writes addresses as they are seen from one page.
pub(super) struct Links {
    /// What leads to the top of the site. It is empty or ends with a slash.
    root: String,
    is_static: bool,
}

impl Place<'_> {
    fn folder(self) -> String {
        match self {
            Self::Home => String::new(),
            Self::Search => "search".to_owned(),
            Self::Record(id) => format!("record/{id}"),
            Self::Everything(_) => "all".to_owned(),
            Self::Index(facet) => facet.name().to_owned(),
            Self::Tagged(tag, _) => format!("{}/{}", tag.facet.name(), tag.slug),
        }
    }

    fn page(self) -> usize {
        match self {
            Self::Everything(page) | Self::Tagged(_, page) => page,
            _ => 1,
        }
    }

    /// Its file within a published site.
    pub(super) fn path(self) -> String {
        match (self, self.page()) {
            (Self::Home, _) => INDEX.to_owned(),
            (_, 1) => format!("{}/{INDEX}", self.folder()),
            (_, page) => format!("{}/{page}.html", self.folder()),
        }
    }
}

impl Links {
    pub(super) fn absolute(url: &str, is_static: bool) -> Self {
        Self {
            root: format!("{url}/"),
            is_static,
        }
    }

    /// The links of a published page, which work wherever its site is put.
    pub(super) fn relative_to(place: Place) -> Self {
        Self {
            root: "../".repeat(place.path().matches('/').count()),
            is_static: true,
        }
    }

    pub(super) fn is_static(&self) -> bool {
        self.is_static
    }

    pub(super) fn file(&self, path: &str) -> String {
        format!("{}{path}", self.root)
    }

    pub(super) fn to(&self, place: Place) -> String {
        match place.page() {
            _ if self.is_static => self.file(&place.path()),
            1 => self.file(&place.folder()),
            page => self.file(&format!("{}?page={page}", place.folder())),
        }
    }

    /// The address that search engines are given.
    pub(super) fn canonical(&self, place: Place) -> String {
        self.to(place).trim_end_matches(INDEX).to_owned()
    }

    pub(super) fn home(&self) -> String {
        self.to(Place::Home)
    }

    pub(super) fn everything(&self) -> String {
        self.to(Place::Everything(1))
    }

    pub(super) fn record(&self, id: RecordId) -> String {
        self.to(Place::Record(id))
    }

    pub(super) fn search(&self) -> String {
        self.to(Place::Search)
    }

    /// A page of a search for `text`, among the records that have all of `filters`.
    pub(super) fn search_for(&self, text: &str, filters: &[&Tag], page: usize) -> String {
        let mut query = form_urlencoded::Serializer::new(String::new());
        query.append_pair("q", text);
        for tag in filters {
            query.append_pair(tag.facet.name(), &tag.slug);
        }
        if page > 1 {
            query.append_pair("page", &page.to_string());
        }
        format!("{}?{}", self.search(), query.finish())
    }

    /// The records that have a tag.
    pub(super) fn tag(&self, tag: &Tag) -> String {
        if Facet::WITH_PAGES.contains(&tag.facet) {
            self.to(Place::Tagged(tag, 1))
        } else {
            self.search_for("", &[tag], 1)
        }
    }

    pub(super) fn download(&self, id: RecordId, download: &Download) -> String {
        if self.is_static {
            self.file(&download.record_path(id))
        } else {
            format!("{}/{}", self.record(id), download.format)
        }
    }

    pub(super) fn picture(&self, picture: &Picture) -> String {
        match picture {
            Picture::Web(address) => address.clone(),
            Picture::Own(path) => self.file(path),
        }
    }
}

pub(super) fn logo_path(logo: &Logo) -> String {
    format!("logo.{}", logo.ending)
}
