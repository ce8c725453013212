//! From a request to its answer, with no network in between.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use super::{oai, public};
use crate::catalogue::{Catalogue, Setting};
use crate::check::{Checker, Profile};
use crate::error::{Error, Result};
use crate::model::RecordId;
use crate::store::Store;
use crate::vocabulary::Shelf;

const LONGEST_WORK: Duration = Duration::from_secs(10);
/// So many answers that need every record are kept until the catalogue changes.
const REMEMBERED: usize = 64;

pub(super) struct Request {
    pub(super) path: String,
    /// From the query, or from a posted form.
    pub(super) arguments: Vec<(String, String)>,
    /// The address that the request came to, with no path.
    pub(super) origin: String,
}

#[derive(Clone)]
pub(super) struct Answer {
    pub(super) status: u16,
    pub(super) media_type: &'static str,
    pub(super) body: String,
}

/// Answers one request at a time.
pub(super) struct Worker {
    catalogue: Catalogue,
    /// What holds until the catalogue's edition is another.
    known: Option<(i64, Shelf, Memory)>,
    /// The formats that are served look nothing up in a profile.
    profile: Profile,
}

#[derive(Default)]
pub(super) struct Memory {
    pages: HashMap<String, Answer>,
    pub(super) sets: Option<Vec<(String, String)>>,
}

/// What every answer is made from.
pub(super) struct Site<'a> {
    pub(super) store: &'a Store,
    pub(super) checker: Checker<'a>,
    pub(super) name: String,
    pub(super) email: Option<String>,
    /// With no closing slash.
    pub(super) url: String,
}

impl Worker {
    pub(super) fn new(catalogue: Catalogue) -> Self {
        Self {
            catalogue,
            known: None,
            profile: Profile::default(),
        }
    }

    /// Whatever goes wrong inside is no business of the visitor's, so it is returned apart.
    pub(super) fn answer(&mut self, request: &Request) -> (Answer, Option<Error>) {
        match self.try_to_answer(request) {
            Ok(answer) => (answer, None),
            Err(Error::Busy) => (
                Answer::plain(
                    503,
                    "The catalogue is being updated. Please try again in a moment.",
                ),
                None,
            ),
            Err(Error::Interrupted) => (
                Answer::plain(503, "This took too long, and was stopped."),
                None,
            ),
            Err(error) => (
                Answer::plain(500, "The catalogue could not be read."),
                Some(error),
            ),
        }
    }

    fn try_to_answer(&mut self, request: &Request) -> Result<Answer> {
        self.catalogue
            .store
            .stop_at(Some(Instant::now() + LONGEST_WORK))?;
        self.catalogue.store.restrict_to_public()?;
        let (catalogue, store) = (&self.catalogue, &self.catalogue.store);
        store.consistently(|| {
            let (name, edition) = (catalogue.setting(&Setting::NAME)?, store.edition()?);
            let known = self.known.take().filter(|(known, ..)| *known == edition);
            let (_, shelf, memory) = self.known.insert(known.map_or_else(
                || {
                    store
                        .shelf()
                        .map(|shelf| (edition, shelf, Memory::default()))
                },
                Ok,
            )?);
            let site = Site {
                store,
                checker: Checker {
                    profile: &self.profile,
                    shelf,
                },
                name: name.unwrap_or_else(|| "Learning resources".to_owned()),
                email: catalogue.setting(&Setting::EMAIL)?,
                url: catalogue
                    .setting(&Setting::PUBLIC_URL)?
                    .as_ref()
                    .unwrap_or(&request.origin)
                    .trim_end_matches('/')
                    .to_owned(),
            };
            route(&site, request, memory)
        })
    }
}

fn route(site: &Site, request: &Request, memory: &mut Memory) -> Result<Answer> {
    let argument = |name: &str| {
        request
            .arguments
            .iter()
            .find(|(own, _)| own == name)
            .map(|(_, value)| value.as_str())
    };
    let page = argument("page").and_then(|page| page.parse().ok());
    let mut remembered = |make: &dyn Fn() -> Result<Answer>| {
        let key = format!("{} {} {:?}", site.url, request.path, request.arguments);
        if memory.pages.len() >= REMEMBERED {
            memory.pages.clear();
        }
        let answer = memory.pages.remove(&key).map_or_else(make, Ok)?;
        Ok(memory.pages.entry(key).or_insert(answer).clone())
    };
    match request.path.split('/').skip(1).collect::<Vec<_>>()[..] {
        [""] => remembered(&|| public::home(site)),
        ["search"] => {
            remembered(&|| public::search(site, argument("q").unwrap_or(""), page.unwrap_or(1)))
        }
        ["record", id, ref rest @ ..]
            if let Ok(id) = id.parse()
                && rest.len() < 2 =>
        {
            public::record(site, RecordId::new(id), rest.first().copied())
        }
        ["sitemap.xml"] => public::sitemap(site, page),
        ["robots.txt"] => Ok(Answer::plain(
            200,
            &format!(
                "User-agent: *\nDisallow: /search\nSitemap: {}/sitemap.xml",
                site.url
            ),
        )),
        ["oai"] | ["oai", ""] => oai::respond(
            site,
            memory,
            &request.arguments,
            jiff::Timestamp::now().as_second(),
        )
        .map(Answer::xml),
        _ => public::not_found(site),
    }
}

impl Answer {
    pub(super) fn plain(status: u16, text: &str) -> Self {
        Self {
            status,
            media_type: "text/plain; charset=utf-8",
            body: format!("{text}\n"),
        }
    }

    pub(super) fn xml(body: String) -> Self {
        Self {
            status: 200,
            media_type: "text/xml; charset=utf-8",
            body,
        }
    }
}
