//! Sending one request to another server, as a college's network allows.

mod certificates;
mod cookies;
mod forwarding;
mod private;
mod proxy;
mod trouble;

use std::net::SocketAddr;
use std::time::Duration;

use ureq::config::Config;
use ureq::http::{self, HeaderMap, Method, StatusCode, Uri, header};
use ureq::unversioned::resolver::{DefaultResolver, ResolvedSocketAddrs, Resolver};
use ureq::unversioned::transport::{DefaultConnector, NextTimeout};
use ureq::{Agent, Body};
use url::Url;

use cookies::Cookies;
use forwarding::Forwarding;
use proxy::Proxy;
pub(super) use trouble::Trouble;

use crate::model::address;

/// So many redirects are followed.
pub(super) const REDIRECTS: u32 = 10;
/// A whole request may take this many times as long as one silence.
const SILENCES_IN_REQUEST: u32 = 10;
/// So many of a host's addresses are tried.
const ADDRESSES: usize = 8;

/// A run of requests that share their cookies, as those of a browser's window do.
#[derive(Clone)]
pub(super) struct Session {
    /// How long a server may be silent.
    patience: Duration,
    /// Whether this machine and its own network may be asked.
    allows_private: bool,
    /// The e-mail address that a server's keeper can write to.
    from: Option<String>,
    cookies: Cookies,
}

/// A server's answer. Any status is an answer, and a redirect has not been followed.
pub(super) struct Response {
    pub(super) status: StatusCode,
    pub(super) headers: HeaderMap,
    pub(super) body: Body,
    /// The proxy that passed the answer on, if the status could be the proxy's own.
    pub(super) doubted_proxy: Option<String>,
}

/// Connects only to addresses that have been looked at, whatever the host's name means a moment
/// later.
#[derive(Debug)]
struct FixedAddresses(Vec<SocketAddr>);

impl Session {
    pub(super) fn new(patience: Duration, allows_private: bool, from: Option<String>) -> Self {
        Self {
            patience,
            allows_private,
            from,
            cookies: Cookies::default(),
        }
    }

    pub(super) fn send(&self, method: Method, url: &Url) -> Result<Response, Trouble> {
        let proxy = Proxy::for_url(url, |name| std::env::var(name).ok())?;
        let agent = match &proxy {
            Some(proxy) => self.agent_through(proxy, url)?,
            None => self.direct_agent(url)?,
        };

        let response = self
            .request(method, url)
            .and_then(|request| agent.run(request))
            .map_err(|error| Trouble::of(&error, proxy.as_ref()))?;
        let (head, body) = response.into_parts();
        self.cookies.take_from(url, &head.headers);

        // Through a tunnel, only the server itself can answer.
        let mut doubted_proxy = None;
        if let Some(proxy) = proxy.filter(|proxy| proxy.forwards(url)) {
            match head.status.as_u16() {
                407 => return Err(Trouble::unknown_to(&proxy)),
                403 | 502..=504 => doubted_proxy = Some(proxy.to_string()),
                _ => {}
            }
        }

        Ok(Response {
            status: head.status,
            headers: head.headers,
            body,
            doubted_proxy,
        })
    }

    fn request(&self, method: Method, url: &Url) -> Result<http::Request<()>, ureq::Error> {
        let mut request = http::Request::builder()
            .method(method)
            .uri(&url[..url::Position::AfterQuery]);
        if let Some(from) = &self.from {
            request = request.header(header::FROM, from);
        }
        if let Some(cookies) = self.cookies.header_for(url) {
            request = request.header(header::COOKIE, cookies);
        }
        Ok(request.body(())?)
    }

    fn direct_agent(&self, url: &Url) -> Result<Agent, Trouble> {
        let addresses = url.socket_addrs(|| None).map_err(|_| Trouble::NoSuchHost)?;
        self.check_public(&addresses)?;

        Ok(Agent::with_parts(
            self.config(url, None),
            DefaultConnector::default(),
            FixedAddresses(addresses),
        ))
    }

    fn agent_through(&self, proxy: &Proxy, url: &Url) -> Result<Agent, Trouble> {
        if !self.allows_private {
            // On many networks only the proxy can look up a public name.
            let has_one_label = url.domain().is_some_and(|name| !name.contains('.'));
            match url.socket_addrs(|| None) {
                Ok(addresses) => self.check_public(&addresses)?,
                Err(_) if has_one_label => return Err(Trouble::Private),
                Err(_) => {}
            }
        }

        let config = self.config(url, Some(proxy));
        if !proxy.forwards(url) {
            return Ok(config.new_agent());
        }
        Ok(Agent::with_parts(
            config,
            Forwarding::new(proxy, url),
            DefaultResolver::default(),
        ))
    }

    fn check_public(&self, addresses: &[SocketAddr]) -> Result<(), Trouble> {
        let is_private = |address: &SocketAddr| private::is_private(address.ip());
        if !self.allows_private && addresses.iter().any(is_private) {
            return Err(Trouble::Private);
        }
        Ok(())
    }

    fn config(&self, url: &Url, proxy: Option<&Proxy>) -> Config {
        let mut config = Agent::config_builder()
            .user_agent(concat!("lomcat/", env!("CARGO_PKG_VERSION")))
            .proxy(proxy.map(|proxy| proxy.settings().clone()))
            .http_status_as_error(false)
            .max_redirects(0)
            .timeout_resolve(Some(self.patience))
            .timeout_connect(Some(self.patience))
            .timeout_per_read(Some(self.patience))
            .timeout_global(Some(self.patience * SILENCES_IN_REQUEST));

        if url.scheme() == "https" || proxy.is_some_and(Proxy::uses_tls) {
            config = config.tls_config(certificates::tls_config());
        }
        config.build()
    }
}

impl Response {
    /// The web address that a redirect from `url` leads to.
    pub(super) fn redirect_from(&self, url: &Url) -> Option<Url> {
        if !self.status.is_redirection() {
            return None;
        }

        let location = String::from_utf8_lossy(self.headers.get(header::LOCATION)?.as_bytes());
        address::web(url.join(&location).ok()?.as_str())
    }
}

impl Resolver for FixedAddresses {
    fn resolve(
        &self,
        _: &Uri,
        _: &Config,
        _: NextTimeout,
    ) -> Result<ResolvedSocketAddrs, ureq::Error> {
        let mut addresses = self.empty();
        for address in self.0.iter().take(ADDRESSES) {
            addresses.push(*address);
        }
        Ok(addresses)
    }
}
