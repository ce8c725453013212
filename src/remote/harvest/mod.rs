//! Harvesting over OAI-PMH: which page to ask for next, and what to remember after it.

mod client;
mod envelope;

use std::collections::HashSet;

use url::Url;

pub(crate) use client::Client;
use envelope::Envelope;

use crate::error::{Error, Result};
use crate::format::Document;
use crate::format::Source;
use crate::model::{IEEE_NAMESPACE, address};
use crate::store::Provider;
use crate::text::phrase;

const ARGUMENTS: [&str; 7] = [
    "verb",
    "identifier",
    "metadataPrefix",
    "from",
    "until",
    "set",
    "resumptionToken",
];

pub(crate) struct Harvest<'a> {
    client: Client<'a>,
    /// As it is to be remembered once the last page given has been imported.
    pub(crate) provider: Provider,
    has_seconds: bool,
    tokens: HashSet<String>,
    pages: u64,
    has_restarted: bool,
    /// Once there are no more pages.
    end: Option<Result<()>>,
}

/// A server's address without any request that was pasted along with it.
pub(crate) fn base_url(text: &str) -> Result<String> {
    let refusal = || {
        Error::Request(format!(
            "{} is no web address. Write one such as https://example.org/oai",
            phrase::quoted(text)
        ))
    };
    let mut url: Url = address::web(text).ok_or_else(refusal)?;
    let others: Vec<(String, String)> = url
        .query_pairs()
        .into_owned()
        .filter(|(name, _)| !ARGUMENTS.contains(&name.as_str()))
        .collect();
    url.set_fragment(None);
    url.set_query(None);
    if !others.is_empty() {
        url.query_pairs_mut().extend_pairs(others);
    }
    Ok(url.into())
}

impl<'a> Harvest<'a> {
    /// With no prefix, the richest format that the server has is chosen.
    pub(crate) fn begin(client: Client<'a>, mut provider: Provider) -> Result<Self> {
        let identity = client
            .ask(&provider.url, &[("verb", "Identify")])?
            .or_failure(&provider.url)?;
        if provider.prefix.is_empty() {
            provider.prefix = richest(
                &client
                    .ask(&provider.url, &[("verb", "ListMetadataFormats")])?
                    .formats(),
            );
        }
        let has_seconds = identity
            .text("granularity")
            .is_some_and(|granularity| granularity.contains('T'));
        Ok(Self {
            client,
            provider,
            has_seconds,
            tokens: HashSet::new(),
            pages: 0,
            has_restarted: false,
            end: None,
        })
    }

    /// A list with no records gives one empty page.
    pub(crate) fn next_page(&mut self) -> Result<Option<Source>> {
        if let Some(end) = self.end.take() {
            return end.map(|()| None);
        }
        let mut page = self.request()?;
        if page
            .error()
            .is_some_and(|(code, _)| code != "noRecordsMatch")
            && self.provider.token.is_some()
            && !self.has_restarted
        {
            // The token has expired, so the list starts again. What has been imported is then merely unchanged.
            (self.provider.token, self.has_restarted) = (None, true);
            self.tokens.clear();
            page = self.request()?;
        }
        let is_empty = page
            .error()
            .is_some_and(|(code, _)| code == "noRecordsMatch");
        let page = if is_empty {
            page
        } else {
            page.or_failure(&self.provider.url)?
        };
        self.advance(&page);
        let url = self.provider.url.as_str();
        let document = Document {
            name: format!("{url}, page {}", self.pages).into(),
            source: Some(url.into()),
        };
        Ok(Some(Source::Response(
            document,
            if is_empty {
                Vec::new()
            } else {
                page.into_bytes()
            },
        )))
    }

    fn request(&self) -> Result<Envelope> {
        let (
            Provider {
                url,
                set,
                prefix,
                token,
                ..
            },
            from,
        ) = (&self.provider, self.from());
        let arguments = match token {
            Some(token) => vec![("verb", "ListRecords"), ("resumptionToken", token)],
            None => vec![
                ("verb", "ListRecords"),
                ("metadataPrefix", prefix),
                ("set", set),
                ("from", from.as_deref().unwrap_or("")),
            ],
        };
        self.client.ask(url, &arguments)
    }

    /// One unit before the last harvest began, so that nothing falls between the two.
    fn from(&self) -> Option<String> {
        let began = self
            .provider
            .since
            .as_ref()?
            .parse::<jiff::Timestamp>()
            .ok()?
            .as_second();
        let from = crate::model::date::datestamp(began - if self.has_seconds { 1 } else { 86_400 });
        Some(if self.has_seconds {
            from
        } else {
            from.chars().take(10).collect()
        })
    }

    fn advance(&mut self, page: &Envelope) {
        let provider = &mut self.provider;
        if provider.token.is_none() {
            provider.started = page.text("responseDate");
        }
        self.pages += 1;
        provider.token = page.token();
        match &provider.token {
            Some(token) if self.tokens.insert(token.clone()) => {}
            Some(_) => {
                provider.token = None;
                self.end = Some(Err(Error::Request(format!(
                    "{} repeats a resumption token, so its list would never end",
                    provider.url
                ))));
            }
            None => (provider.since, self.end) = (provider.started.take(), Some(Ok(()))),
        }
    }
}

/// From prefixes with their namespaces.
fn richest(formats: &[(String, String)]) -> String {
    let rank = |(prefix, namespace): &&(String, String)| {
        let names = format!("{prefix} {namespace}").to_lowercase();
        [
            namespace == IEEE_NAMESPACE,
            names.contains("lom") || names.contains("imsmd"),
        ]
        .iter()
        .position(|is_so| *is_so)
    };
    formats
        .iter()
        .filter(|format| rank(format).is_some())
        .min_by_key(rank)
        .map_or("oai_dc", |(prefix, _)| prefix)
        .to_owned()
}
