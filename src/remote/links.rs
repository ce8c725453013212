//! Visiting web addresses, politely.

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use ureq::config::Config;
use ureq::http::{StatusCode, Uri};
use ureq::unversioned::resolver::{ResolvedSocketAddrs, Resolver};
use ureq::unversioned::transport::{DefaultConnector, NextTimeout};
use url::Url;

use super::network;
use crate::interrupt::Interrupt;
use crate::model::address;
use crate::store::Visit;

const WORKERS: usize = 12;
const AT_ONCE_FOR_A_HOST: usize = 2;
const PAUSE: Duration = Duration::from_millis(100);

#[derive(Clone, Copy)]
pub(crate) struct Visitor {
    pub(crate) patience: Duration,
    pub(crate) allows_private: bool,
}

/// Connects only to addresses that have been looked at, whatever the host's name means a moment later.
#[derive(Debug)]
struct Vetted(Vec<SocketAddr>);

type Verdict = (&'static str, String);

impl Visitor {
    /// Gives `take` each visit as it ends. After an interrupt, no more are made.
    pub(crate) fn visit_all(
        self,
        mut locations: Vec<String>,
        interrupt: &Interrupt,
        mut take: impl FnMut(Visit),
    ) {
        locations.sort_unstable();
        locations.dedup();
        let mut by_host: BTreeMap<String, Vec<(String, Url)>> = BTreeMap::new();
        for (location, url) in locations
            .into_iter()
            .filter_map(|text| Some((text.clone(), address::web(&text)?)))
        {
            by_host
                .entry(url.host_str().unwrap_or("").to_owned())
                .or_default()
                .push((location, url));
        }
        let mut lanes: Vec<Vec<(String, Url)>> = by_host
            .values()
            .flat_map(|urls| {
                urls.chunks(urls.len().div_ceil(AT_ONCE_FOR_A_HOST))
                    .map(<[_]>::to_vec)
            })
            .collect();
        // The longest is taken first.
        lanes.sort_by_key(Vec::len);
        let (lanes, (sender, receiver)) = (Arc::new(Mutex::new(lanes)), mpsc::channel());
        for (lanes, sender) in std::iter::repeat_n((lanes, sender), WORKERS) {
            // Not scoped: after an interrupt it may be waiting on a server, and must not be waited for.
            thread::spawn(move || {
                for (url, parsed) in std::iter::from_fn(|| lanes.lock().ok()?.pop()).flatten() {
                    let (result, status) = self.visit(parsed);
                    if sender
                        .send(Visit {
                            url,
                            result,
                            status,
                        })
                        .is_err()
                    {
                        return;
                    }
                    thread::sleep(PAUSE);
                }
            });
        }
        while !interrupt.is_raised() {
            match receiver.recv_timeout(PAUSE) {
                Ok(visit) => take(visit),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
    }

    fn visit(self, mut url: Url) -> Verdict {
        let mut has_moved = false;
        for hop in 0..=network::REDIRECTS {
            let (status, next) = match self.request(&url) {
                Ok(answer) => answer,
                Err(verdict) => return verdict,
            };
            match (
                status.as_u16(),
                next.and_then(|next| address::web(url.join(&next).ok()?.as_str())),
            ) {
                (code @ 300..=399, Some(next)) => {
                    (url, has_moved) = (next, has_moved || (hop == 0 && matches!(code, 301 | 308)))
                }
                (200..=299, _) if has_moved => return ("moved", format!("to {url}")),
                (200..=299, _) => return ("ok", status.to_string()),
                // Such a server may only be keeping robots out.
                (401 | 403 | 429, _) => return ("unsure", status.to_string()),
                _ => return ("failed", status.to_string()),
            }
        }
        ("failed", network::describe(&ureq::Error::TooManyRedirects))
    }

    /// The status, and where it points to. Many servers refuse HEAD, in many ways.
    fn request(self, url: &Url) -> Result<(StatusCode, Option<String>), Verdict> {
        let addresses = url
            .socket_addrs(|| None)
            .map_err(|_| ("failed", network::describe(&ureq::Error::HostNotFound)))?;
        if !self.allows_private
            && addresses
                .iter()
                .any(|address| network::is_private(address.ip()))
        {
            return Err(("skipped", "a private address".to_owned()));
        }
        let config = network::client(self.patience).max_redirects(0).build();
        let agent = match config.proxy() {
            Some(_) => config.new_agent(),
            None => ureq::Agent::with_parts(config, DefaultConnector::default(), Vetted(addresses)),
        };
        let response = match agent.head(url.as_str()).call() {
            Ok(response)
                if response.status().as_u16() < 400
                    || response.status() == StatusCode::TOO_MANY_REQUESTS =>
            {
                Ok(response)
            }
            Err(error @ ureq::Error::Timeout(_)) => Err(error),
            _ => agent.get(url.as_str()).call(),
        };
        let response = response.map_err(|error| ("failed", network::describe(&error)))?;
        Ok((
            response.status(),
            response
                .headers()
                .get("location")
                .map(|next| String::from_utf8_lossy(next.as_bytes()).into_owned()),
        ))
    }
}

impl Resolver for Vetted {
    fn resolve(
        &self,
        _: &Uri,
        _: &Config,
        _: NextTimeout,
    ) -> Result<ResolvedSocketAddrs, ureq::Error> {
        let mut addresses = self.empty();
        self.0
            .iter()
            .take(8)
            .for_each(|address| addresses.push(*address));
        Ok(addresses)
    }
}
