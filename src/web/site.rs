//! From a request to its answer, with no network in between.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use axum::http::StatusCode;

use super::{oai, public};
use crate::catalogue::{PublicCatalogue, PublicView, Setting};
use crate::error::Result;
use crate::model::address;

const LONGEST_WORK: Duration = Duration::from_secs(10);
const CACHED_PAGES: usize = 64;
const DEFAULT_NAME: &str = "Learning resources";

/// What a visitor asks for.
pub(super) struct Request {
    pub(super) path: String,
    /// They come from the query, or from a posted form.
    pub(super) arguments: Vec<(String, String)>,
    /// The address that the request came to, with no path but that of a preview.
    pub(super) origin: String,
    /// Whether links are to stay at `origin`, whatever the public address is.
    pub(super) is_preview: bool,
}

/// What a visitor is sent.
#[derive(Clone)]
pub(super) struct Answer {
    pub(super) status: StatusCode,
    pub(super) media_type: &'static str,
    pub(super) body: Vec<u8>,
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
    directory: public::Directory,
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
    pub(super) fn argument(&self, name: &str) -> Option<&str> {
        let (_, value) = self.arguments.iter().find(|(own, _)| own == name)?;
        Some(value)
    }

    pub(super) fn page(&self) -> Option<u32> {
        self.argument("page")?.parse().ok()
    }
}

impl Answer {
    pub(super) fn of(media_type: &'static str, body: impl Into<Vec<u8>>) -> Self {
        Self {
            status: StatusCode::OK,
            media_type,
            body: body.into(),
        }
    }

    pub(super) fn plain(status: StatusCode, text: &str) -> Self {
        Self {
            status,
            ..Self::of("text/plain; charset=utf-8", format!("{text}\n"))
        }
    }

    pub(super) fn html(body: String) -> Self {
        Self::of("text/html; charset=utf-8", body)
    }

    pub(super) fn xml(body: String) -> Self {
        Self::of("text/xml; charset=utf-8", body)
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
            route(&Site::new(view, request)?, request, &mut self.cache)
        })
    }
}

impl Cache {
    pub(super) fn page(
        &mut self,
        key: String,
        make: impl FnOnce(&mut public::Directory) -> Result<Answer>,
    ) -> Result<Answer> {
        if let Some(answer) = self.pages.get(&key) {
            return Ok(answer.clone());
        }

        let answer = make(&mut self.directory)?;
        if self.pages.len() >= CACHED_PAGES {
            self.pages.clear();
        }
        self.pages.insert(key, answer.clone());
        Ok(answer)
    }
}

impl<'a> Site<'a> {
    /// The site is where the request came to, unless the catalogue has a public address.
    fn new(view: &'a PublicView<'a>, request: &Request) -> Result<Self> {
        let name = view.setting(&Setting::NAME)?;
        let url = match view.setting(&Setting::PUBLIC_URL)? {
            Some(public_url) if !request.is_preview => public_url,
            _ => request.origin.clone(),
        };

        Ok(Self {
            view,
            name: name.unwrap_or_else(|| DEFAULT_NAME.to_owned()),
            email: view.setting(&Setting::EMAIL)?,
            url: url.trim_end_matches('/').to_owned(),
        })
    }
}

fn route(site: &Site, request: &Request, cache: &mut Cache) -> Result<Answer> {
    let path = within_site(&request.path, &address::path_of(&site.url));
    let segments: Vec<&str> = path.split_terminator('/').skip(1).collect();

    if segments == ["oai"] {
        let now = jiff::Timestamp::now().as_second();
        return oai::respond(site, cache, &request.arguments, now).map(Answer::xml);
    }
    public::answer(site, &segments, request, cache)
}

/// A web server in front may pass on the path of the site's address, or may have taken it off.
fn within_site<'a>(path: &'a str, site_path: &str) -> &'a str {
    match path.strip_prefix(site_path) {
        Some(rest) if rest.is_empty() || rest.starts_with('/') => rest,
        _ => path,
    }
}
