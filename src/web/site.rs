//! From a request to its answer, with no network in between.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use hyper::StatusCode;

use super::{oai, public};
use crate::catalogue::{PublicCatalogue, PublicView, Setting};
use crate::error::Result;
use crate::model::RecordId;

const LONGEST_WORK: Duration = Duration::from_secs(10);
const CACHED_PAGES: usize = 64;
const DEFAULT_NAME: &str = "Learning resources";

/// What a visitor asks for.
pub(super) struct Request {
    pub(super) path: String,
    /// They come from the query, or from a posted form.
    pub(super) arguments: Vec<(String, String)>,
    /// The address that the request came to, with no path.
    pub(super) origin: String,
}

/// What a visitor is sent.
#[derive(Clone)]
pub(super) struct Answer {
    pub(super) status: StatusCode,
    pub(super) media_type: &'static str,
    pub(super) body: String,
}

/// Answers one request at a time.
pub(super) struct Worker {
    catalogue: PublicCatalogue,
    cache: Cache,
}

/// Answers that take a look at every record, kept until the catalogue changes.
#[derive(Default)]
pub(super) struct Cache {
    /// The generation of the view that they were made from.
    generation: u64,
    pages: HashMap<String, Answer>,
    pub(super) sets: Option<Vec<oai::Set>>,
}

/// What every answer is made from.
pub(super) struct Site<'a> {
    pub(super) view: &'a PublicView<'a>,
    pub(super) name: String,
    pub(super) email: Option<String>,
    /// It has no closing slash.
    pub(super) url: String,
}

impl Request {
    fn argument(&self, name: &str) -> Option<&str> {
        let (_, value) = self.arguments.iter().find(|(own, _)| own == name)?;
        Some(value)
    }

    fn page(&self) -> Option<u32> {
        self.argument("page")?.parse().ok()
    }
}

impl Answer {
    pub(super) fn plain(status: StatusCode, text: &str) -> Self {
        Self {
            status,
            media_type: "text/plain; charset=utf-8",
            body: format!("{text}\n"),
        }
    }

    pub(super) fn xml(body: String) -> Self {
        Self {
            status: StatusCode::OK,
            media_type: "text/xml; charset=utf-8",
            body,
        }
    }
}

impl Worker {
    pub(super) fn new(catalogue: PublicCatalogue) -> Self {
        Self {
            catalogue,
            cache: Cache::default(),
        }
    }

    pub(super) fn answer(&mut self, request: &Request) -> Result<Answer> {
        let deadline = Instant::now() + LONGEST_WORK;
        self.catalogue.view(Some(deadline), |view| {
            if self.cache.generation != view.generation() {
                self.cache = Cache {
                    generation: view.generation(),
                    ..Cache::default()
                };
            }
            route(&Site::new(view, &request.origin)?, request, &mut self.cache)
        })
    }
}

impl Cache {
    fn page(&mut self, key: String, make: impl FnOnce() -> Result<Answer>) -> Result<Answer> {
        if let Some(answer) = self.pages.get(&key) {
            return Ok(answer.clone());
        }

        let answer = make()?;
        if self.pages.len() >= CACHED_PAGES {
            self.pages.clear();
        }
        self.pages.insert(key, answer.clone());
        Ok(answer)
    }
}

impl<'a> Site<'a> {
    /// The site is at `origin`, unless the catalogue has a public address.
    fn new(view: &'a PublicView<'a>, origin: &str) -> Result<Self> {
        let name = view.setting(&Setting::NAME)?;
        let public_url = view.setting(&Setting::PUBLIC_URL)?;
        let url = public_url.as_deref().unwrap_or(origin);

        Ok(Self {
            view,
            name: name.unwrap_or_else(|| DEFAULT_NAME.to_owned()),
            email: view.setting(&Setting::EMAIL)?,
            url: url.trim_end_matches('/').to_owned(),
        })
    }
}

fn route(site: &Site, request: &Request, cache: &mut Cache) -> Result<Answer> {
    let key = || format!("{} {} {:?}", site.url, request.path, request.arguments);
    let segments: Vec<&str> = request.path.split('/').skip(1).collect();

    match segments[..] {
        [""] => cache.page(key(), || public::home(site)),
        ["search"] => {
            let text = request.argument("q").unwrap_or("");
            let page = request.page().unwrap_or(1);
            cache.page(key(), || public::search(site, text, page))
        }
        ["record", id] if let Ok(id) = id.parse() => public::record(site, RecordId::new(id)),
        ["record", id, format] if let Ok(id) = id.parse() => {
            public::download(site, RecordId::new(id), format)
        }
        ["sitemap.xml"] => public::sitemap(site, request.page()),
        ["robots.txt"] => Ok(public::robots(site)),
        ["oai"] | ["oai", ""] => {
            let now = jiff::Timestamp::now().as_second();
            oai::respond(site, cache, &request.arguments, now).map(Answer::xml)
        }
        _ => public::not_found(site),
    }
}
