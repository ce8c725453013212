//! Cookies, for the servers that send a visitor round in circles until one is given back. They last
//! for one link or one harvest, so their paths and dates are not worth keeping.

use std::sync::{Arc, Mutex, MutexGuard};

use ureq::http::{HeaderMap, header};
use url::Url;

use crate::parallel::locked;

/// Only so many are kept.
const COOKIES: usize = 50;

/// The cookies that servers have set. A clone shares them.
#[derive(Clone, Default)]
pub(super) struct Cookies(Arc<Mutex<Vec<Cookie>>>);

/// One cookie, and whom it may be sent to.
struct Cookie {
    name: String,
    value: String,
    domain: String,
    is_for_subdomains: bool,
    needs_tls: bool,
}

impl Cookies {
    /// Keeps those that an answer from `url` sets.
    pub(super) fn take_from(&self, url: &Url, headers: &HeaderMap) {
        let mut cookies = self.all();
        for header in headers.get_all(header::SET_COOKIE) {
            let Some(new) = header
                .to_str()
                .ok()
                .and_then(|text| Cookie::read(text, url))
            else {
                continue;
            };
            cookies.retain(|old| old.name != new.name || old.domain != new.domain);
            if cookies.len() < COOKIES {
                cookies.push(new);
            }
        }
    }

    /// What to send to `url`, if anything.
    pub(super) fn header_for(&self, url: &Url) -> Option<String> {
        let pairs: Vec<String> = self
            .all()
            .iter()
            .filter(|cookie| cookie.is_for(url))
            .map(|cookie| format!("{}={}", cookie.name, cookie.value))
            .collect();
        (!pairs.is_empty()).then(|| pairs.join("; "))
    }

    fn all(&self) -> MutexGuard<'_, Vec<Cookie>> {
        locked(&self.0)
    }
}

impl Cookie {
    fn read(header: &str, url: &Url) -> Option<Self> {
        let mut parts = header.split(';').map(str::trim);
        let (name, value) = parts.next()?.split_once('=')?;
        let host = url.host_str()?;
        let mut cookie = Self {
            name: name.to_owned(),
            value: value.to_owned(),
            domain: host.to_owned(),
            is_for_subdomains: false,
            needs_tls: false,
        };

        for attribute in parts.map(str::to_ascii_lowercase) {
            if attribute == "secure" {
                cookie.needs_tls = true;
            } else if let Some(domain) = attribute.strip_prefix("domain=") {
                // A server may widen a cookie to a domain that it is in, and to no other.
                let domain = domain.trim_start_matches('.');
                if domain.contains('.') && is_within(url, domain) {
                    cookie.domain = domain.to_owned();
                    cookie.is_for_subdomains = true;
                }
            }
        }
        Some(cookie)
    }

    fn is_for(&self, url: &Url) -> bool {
        let is_for_host = url.host_str() == Some(&self.domain)
            || (self.is_for_subdomains && is_within(url, &self.domain));
        is_for_host && (!self.needs_tls || url.scheme() == "https")
    }
}

/// Whether the host of `url` is this domain, or is below it.
pub(super) fn is_within(url: &Url, domain: &str) -> bool {
    url.domain()
        .and_then(|host| host.trim_end_matches('.').strip_suffix(domain))
        .is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cookie_goes_only_where_its_server_may_send_it() {
        let mut headers = HeaderMap::new();
        for cookie in [
            "host=1",
            "wide=2; Domain=.fell.example",
            "safe=3; Secure",
            "foreign=4; Domain=other.example",
        ] {
            headers.append(header::SET_COOKIE, cookie.parse().unwrap());
        }
        let cookies = Cookies::default();
        cookies.take_from(&"https://www.fell.example/".parse().unwrap(), &headers);

        for (url, expected) in [
            (
                "https://www.fell.example/a",
                "host=1; wide=2; safe=3; foreign=4",
            ),
            ("http://www.fell.example/a", "host=1; wide=2; foreign=4"),
            ("https://login.fell.example/", "wide=2"),
            ("https://notfell.example/", ""),
            ("https://other.example/", ""),
        ] {
            let sent = cookies.header_for(&url.parse().unwrap());
            assert_eq!(sent.unwrap_or_default(), expected, "{url}");
        }
    }
}
