//! Visiting web addresses, politely.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use ureq::http::{Method, StatusCode};
use url::Url;

use super::network::{self, Response, Session, Trouble};
use crate::interrupt::Interrupt;
use crate::model::address;
use crate::model::link::{LinkResult, Visit};

const WORKERS: usize = 12;
const AT_ONCE_FOR_A_HOST: usize = 2;
const PAUSE: Duration = Duration::from_millis(100);

/// How addresses are visited.
#[derive(Clone, Copy)]
pub(crate) struct Visitor {
    /// How long a server may be silent.
    pub(crate) patience: Duration,
    /// Whether this machine and its own network may be visited.
    pub(crate) allows_private: bool,
}

/// An address to visit.
#[derive(Clone)]
struct Target {
    /// The address as a record gives it.
    location: String,
    url: Url,
}

/// Addresses of one host, which are visited one after another.
type Lane = Vec<Target>;

impl Visitor {
    /// Gives `take` each visit as it ends. After an interrupt, no more are made.
    pub(crate) fn visit_all(
        self,
        locations: BTreeSet<&str>,
        interrupt: &Interrupt,
        mut take: impl FnMut(Visit),
    ) {
        let lanes = Arc::new(Mutex::new(lanes(locations)));
        let (sender, receiver) = mpsc::channel();
        for _ in 0..WORKERS {
            let lanes = lanes.clone();
            let sender = sender.clone();
            // The thread is not scoped, since an interrupt must not wait for a silent server.
            thread::spawn(move || self.work_through(&lanes, &sender));
        }
        drop(sender);

        while !interrupt.is_raised() {
            match receiver.recv_timeout(PAUSE) {
                Ok(visit) => take(visit),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
    }

    fn work_through(self, lanes: &Mutex<Vec<Lane>>, sender: &Sender<Visit>) {
        let next_lane = || lanes.lock().ok()?.pop();
        while let Some(lane) = next_lane() {
            for target in lane {
                let visit = self
                    .visit(&target)
                    .unwrap_or_else(|trouble| target.troubled(&trouble));
                if sender.send(visit).is_err() {
                    return;
                }
                thread::sleep(PAUSE);
            }
        }
    }

    fn visit(self, target: &Target) -> Result<Visit, Trouble> {
        let session = Session::new(self.patience, self.allows_private, None);
        let mut url = target.url.clone();
        let mut has_moved = false;

        for hop in 0..=network::REDIRECTS {
            let response = look_at(&session, &url)?;
            if let Some(next) = response.redirect_from(&url) {
                has_moved |= hop == 0 && matches!(response.status.as_u16(), 301 | 308);
                url = next;
            } else if response.status.is_success() && has_moved && url != target.url {
                return Ok(target.visit(LinkResult::Moved, format!("to {url}")));
            } else {
                return Ok(target.answered(&response));
            }
        }
        Err(Trouble::TooManyRedirects)
    }
}

impl Target {
    fn visit(&self, result: LinkResult, status: String) -> Visit {
        Visit {
            url: self.location.clone(),
            result,
            status,
            is_proxy_at_fault: false,
        }
    }

    fn answered(&self, response: &Response) -> Visit {
        let status = response.status;
        if let Some(proxy) = &response.doubted_proxy {
            let status = format!("{status}, perhaps from the proxy {proxy}");
            return self.visit(LinkResult::Unsure, status);
        }

        let result = match status.as_u16() {
            200..=299 => LinkResult::Ok,
            // Such a server may only be keeping robots out.
            401 | 403 | 999 => LinkResult::Unsure,
            // Such a server is busy.
            408 | 429 | 503 => LinkResult::Unsure,
            _ => LinkResult::Failed,
        };
        self.visit(result, status.to_string())
    }

    fn troubled(&self, trouble: &Trouble) -> Visit {
        let result = match trouble {
            Trouble::Private => LinkResult::Skipped,
            // A browser gets past many faults of a certificate, and may have another proxy.
            Trouble::Insecure(_) | Trouble::Proxy { .. } => LinkResult::Unsure,
            _ => LinkResult::Failed,
        };

        Visit {
            is_proxy_at_fault: matches!(trouble, Trouble::Proxy { .. }),
            ..self.visit(result, trouble.to_string())
        }
    }
}

/// The web addresses among `locations`. The longest lane is last, and so is taken first.
fn lanes(locations: BTreeSet<&str>) -> Vec<Lane> {
    let mut by_host: BTreeMap<String, Vec<Target>> = BTreeMap::new();
    for location in locations {
        if let Some(url) = address::web(location) {
            let host = url.host_str().unwrap_or("").to_owned();
            let location = location.to_owned();
            by_host
                .entry(host)
                .or_default()
                .push(Target { location, url });
        }
    }

    let mut lanes = Vec::new();
    for targets in by_host.values() {
        let length = targets.len().div_ceil(AT_ONCE_FOR_A_HOST);
        lanes.extend(targets.chunks(length).map(<[Target]>::to_vec));
    }
    lanes.sort_by_key(Vec::len);
    lanes
}

/// Asks with HEAD, and then with GET if need be, since many servers refuse HEAD, in many ways.
fn look_at(session: &Session, url: &Url) -> Result<Response, Trouble> {
    let outcome = session.send(Method::HEAD, url);
    let may_dislike_head = match &outcome {
        Ok(response) => {
            response.status.as_u16() >= 400 && response.status != StatusCode::TOO_MANY_REQUESTS
        }
        Err(Trouble::Broken(_)) => true,
        Err(Trouble::Proxy { may_pass, .. }) => *may_pass,
        Err(_) => false,
    };

    if may_dislike_head {
        session.send(Method::GET, url)
    } else {
        outcome
    }
}
