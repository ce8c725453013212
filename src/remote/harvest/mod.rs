//! Harvesting over OAI-PMH: which page to ask for next, and what to remember after it.

mod client;
mod envelope;
mod formats;

use std::collections::HashSet;

pub(crate) use client::Client;
use client::Reply;
use envelope::Envelope;

use crate::error::{Error, Result};
use crate::format::{Document, Source};
use crate::model::date::datestamp;
use crate::model::{Provider, address};
use crate::text::phrase;

/// The arguments of the protocol, which are no part of a server's address.
const ARGUMENTS: [&str; 7] = [
    "verb",
    "identifier",
    "metadataPrefix",
    "from",
    "until",
    "set",
    "resumptionToken",
];
/// A server that filters its pages may send some empty ones, but not this many running.
const BARREN_PAGES: u32 = 50;
const DAY: i64 = 86_400;

/// A server's list of records, which is fetched a page at a time.
pub(crate) struct List {
    client: Client,
    /// As it is to be remembered once the last page given has been imported.
    pub(crate) provider: Provider,
    /// Whether the server says that it tells of every record that it has deleted.
    pub(crate) keeps_deletions: bool,
    has_seconds: bool,
    state: State,
    pages: u64,
    /// How many pages running have had no record that is new to this harvest.
    barren_pages: u32,
    tokens: HashSet<String>,
    identifiers: HashSet<String>,
    /// Whether this harvest has asked for the start of a list with no lower date.
    has_asked_for_all: bool,
    has_restarted: bool,
}

/// A page of records.
pub(crate) struct Page {
    document: Document,
    bytes: Vec<u8>,
}

/// Whether there is another page.
enum State {
    Open,
    Finished,
    /// The list was given up, for this reason.
    Endless(String),
}

/// A server's address without any request that was pasted along with it.
pub(crate) fn base_url(text: &str) -> Result<String> {
    let Some(mut url) = address::web(text) else {
        return Err(Error::Request(format!(
            "{} is no web address. Write one such as https://example.org/oai",
            phrase::quoted(text)
        )));
    };

    let own_arguments: Vec<(String, String)> = url
        .query_pairs()
        .into_owned()
        .filter(|(name, _)| !ARGUMENTS.contains(&name.as_str()))
        .collect();
    url.set_fragment(None);
    url.set_query(None);
    if !own_arguments.is_empty() {
        url.query_pairs_mut().extend_pairs(own_arguments);
    }
    Ok(url.into())
}

impl Page {
    /// The page as input to an import.
    pub(crate) fn source(&self) -> Source {
        Source::Response(self.document.clone(), self.bytes.clone())
    }
}

impl List {
    /// If the provider has no prefix, the richest format that the server has is chosen.
    pub(crate) fn begin(client: Client, mut provider: Provider) -> Result<Self> {
        let identity = client.ask(&provider.url, &[("verb", "Identify")])?.envelope;
        check(&identity, &provider.url)?;

        if provider.prefix.is_empty() {
            let offer = client.ask(&provider.url, &[("verb", "ListMetadataFormats")])?;
            provider.prefix = formats::richest(&offer.envelope.formats).to_owned();
        }

        Ok(Self {
            client,
            provider,
            keeps_deletions: identity.deleted_record.as_deref() == Some("persistent"),
            has_seconds: identity.granularity.is_some_and(|form| form.contains('T')),
            state: State::Open,
            pages: 0,
            barren_pages: 0,
            tokens: HashSet::new(),
            identifiers: HashSet::new(),
            has_asked_for_all: false,
            has_restarted: false,
        })
    }

    /// A list with no records gives one empty page.
    pub(crate) fn next_page(&mut self) -> Result<Option<Page>> {
        let url = self.provider.url.clone();
        match &self.state {
            State::Open => {}
            State::Finished => return Ok(None),
            State::Endless(reason) => return Err(Error::Request(format!("{url} {reason}"))),
        }

        let mut reply = self.request()?;
        if self.has_lost_place(&reply.envelope) {
            // What has been imported already will merely be found unchanged.
            self.restart();
            reply = self.request()?;
        }

        if has_no_records(&reply.envelope) {
            reply.bytes.clear();
        } else {
            check(&reply.envelope, &url)?;
        }
        self.advance(reply.envelope);

        Ok(Some(Page {
            document: Document {
                name: format!("{url}, page {}", self.pages).into(),
                source: Some(url.into()),
            },
            bytes: reply.bytes,
        }))
    }

    /// The identifiers of all that the server lists, if this harvest has seen the whole list.
    pub(crate) fn all_identifiers(&self) -> Option<&HashSet<String>> {
        let is_whole = self.has_asked_for_all && matches!(self.state, State::Finished);
        is_whole.then_some(&self.identifiers)
    }

    fn request(&mut self) -> Result<Reply> {
        let provider = &self.provider;
        if let Some(token) = &provider.token {
            let arguments = [("verb", "ListRecords"), ("resumptionToken", token)];
            return self.client.ask(&provider.url, &arguments);
        }

        let from = self.earliest_wanted();
        self.has_asked_for_all = from.is_none();
        let arguments = [
            ("verb", "ListRecords"),
            ("metadataPrefix", &provider.prefix),
            ("set", &provider.set),
            ("from", from.as_deref().unwrap_or("")),
        ];
        self.client.ask(&provider.url, &arguments)
    }

    /// One unit before the last harvest began, so that nothing falls between the two.
    fn earliest_wanted(&self) -> Option<String> {
        let began: jiff::Timestamp = self.provider.since.as_ref()?.parse().ok()?;
        if self.has_seconds {
            return Some(datestamp(began.as_second() - 1));
        }

        let moment = datestamp(began.as_second() - DAY);
        let (day, _time) = moment.split_once('T')?;
        Some(day.to_owned())
    }

    /// Whether the token has been refused, as it is when it has expired.
    fn has_lost_place(&self, envelope: &Envelope) -> bool {
        let is_refusal = envelope.error.is_some() && !has_no_records(envelope);
        is_refusal && self.provider.token.is_some() && !self.has_restarted
    }

    fn restart(&mut self) {
        self.has_restarted = true;
        self.provider.token = None;
        self.barren_pages = 0;
        self.tokens.clear();
        self.identifiers.clear();
    }

    fn advance(&mut self, envelope: Envelope) {
        if self.provider.token.is_none() {
            self.provider.started = envelope.response_date;
        }
        self.pages += 1;

        let known = self.identifiers.len();
        self.identifiers.extend(envelope.identifiers);
        if self.identifiers.len() > known {
            self.barren_pages = 0;
        } else {
            self.barren_pages += 1;
        }

        self.provider.token = envelope.token.clone();
        let Some(token) = envelope.token else {
            self.provider.since = self.provider.started.take();
            self.state = State::Finished;
            return;
        };

        if !self.tokens.insert(token) {
            self.provider.token = None;
            self.state = State::Endless(
                "repeats a resumption token, so its list would never end".to_owned(),
            );
        } else if self.barren_pages == BARREN_PAGES {
            // The gap may only be a long one, so the next harvest tries to go on. If that brings
            // nothing either, the one after it starts the list again.
            if self.identifiers.is_empty() {
                self.provider.token = None;
            }
            self.state = State::Endless(format!(
                "sent {BARREN_PAGES} pages running with nothing new, so its list may never end. \
                 What came before them has been read"
            ));
        }
    }
}

fn has_no_records(envelope: &Envelope) -> bool {
    let error = envelope.error.as_ref();
    error.is_some_and(|error| error.code == "noRecordsMatch")
}

/// Fails if the server has answered with one of the protocol's errors.
fn check(envelope: &Envelope, url: &str) -> Result<()> {
    let Some(error) = &envelope.error else {
        return Ok(());
    };

    let code = phrase::shortened(&error.code, 40);
    let message = phrase::shortened(&error.message, 200);
    let sentences = format!("{url} answered {code}. {message}");
    Err(Error::Request(sentences.trim_end().to_owned()))
}
