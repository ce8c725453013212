//! Which proxy a request goes through, by the variables and the rules that curl has.

use std::fmt;
use std::net::IpAddr;

use ureq::ProxyProtocol;
use url::{Host, Url};

use super::Trouble;
use super::cookies::is_within;

/// The port of a proxy that names none, unless the proxy itself speaks HTTPS.
const USUAL_PORT: u16 = 1080;

/// A proxy that the environment names. It displays without its password.
#[derive(Clone, Debug)]
pub(super) struct Proxy {
    settings: ureq::Proxy,
    variable: &'static str,
}

impl Proxy {
    /// `environment` gives the value of a variable.
    pub(super) fn for_url(
        url: &Url,
        environment: impl Fn(&str) -> Option<String>,
    ) -> Result<Option<Self>, Trouble> {
        let first_of = |names: &[&'static str]| {
            names.iter().find_map(|name| {
                let value = environment(name)?.trim().to_owned();
                (!value.is_empty()).then_some((*name, value))
            })
        };

        if let Some((_, exceptions)) = first_of(&["no_proxy", "NO_PROXY"])
            && is_excepted(url, &exceptions)
        {
            return Ok(None);
        }

        // A web server lets its visitors set HTTP_PROXY, so that spelling does not count.
        let found = match url.scheme() {
            "https" => first_of(&["https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY"]),
            _ => first_of(&["http_proxy", "all_proxy", "ALL_PROXY"]),
        };
        let Some((variable, address)) = found else {
            return Ok(None);
        };

        match settings(&address) {
            Some(settings) => Ok(Some(Self { settings, variable })),
            None => Err(Trouble::Proxy {
                cause: format!("{variable} is not a proxy's address, such as http://HOST:PORT"),
                may_pass: false,
            }),
        }
    }

    pub(super) fn settings(&self) -> &ureq::Proxy {
        &self.settings
    }

    pub(super) fn uses_tls(&self) -> bool {
        self.settings.protocol() == ProxyProtocol::Https
    }

    /// Whether the proxy is handed the request itself, rather than asked for a tunnel. Most refuse
    /// a tunnel for plain HTTP.
    pub(super) fn forwards(&self, url: &Url) -> bool {
        let speaks_http = self.uses_tls() || self.settings.protocol() == ProxyProtocol::Http;
        speaks_http && url.scheme() == "http"
    }
}

impl fmt::Display for Proxy {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let host = self.settings.host();
        let port = self.settings.port();
        write!(formatter, "{host}:{port} ({})", self.variable)
    }
}

fn settings(address: &str) -> Option<ureq::Proxy> {
    let address = address.trim_end_matches('/');
    let settings = ureq::Proxy::new(address).ok()?;
    if settings.uri().port().is_none() && settings.protocol() == ProxyProtocol::Http {
        return ureq::Proxy::new(&format!("{address}:{USUAL_PORT}")).ok();
    }
    Some(settings)
}

/// Whether a list such as `localhost, .college.example, 10.0.0.0/8` has the host of `url`.
fn is_excepted(url: &Url, exceptions: &str) -> bool {
    let mut entries = exceptions
        .split([',', ' '])
        .filter(|entry| !entry.is_empty());

    entries.any(|entry| match url.host() {
        _ if entry == "*" => true,
        Some(Host::Ipv4(address)) => is_in_range(address.into(), entry),
        Some(Host::Ipv6(address)) => is_in_range(address.into(), entry),
        _ => {
            let domain = entry.trim_start_matches('*').trim_matches('.');
            is_within(url, &domain.to_ascii_lowercase())
        }
    })
}

/// `range` is one address, or an address and the number of its leading bits that count.
fn is_in_range(address: IpAddr, range: &str) -> bool {
    let (start, bits) = range.split_once('/').unwrap_or((range, "128"));
    let Ok(bits) = bits.parse::<u32>() else {
        return false;
    };

    let same_bits = match (address, start.trim_matches(['[', ']']).parse()) {
        (address, Ok(start)) if address == start => return true,
        (IpAddr::V4(one), Ok(IpAddr::V4(other))) => {
            (one.to_bits() ^ other.to_bits()).leading_zeros()
        }
        (IpAddr::V6(one), Ok(IpAddr::V6(other))) => {
            (one.to_bits() ^ other.to_bits()).leading_zeros()
        }
        _ => return false,
    };
    same_bits >= bits
}

#[cfg(test)]
mod tests {
    use super::{Proxy, is_excepted};

    /// `variables` are written as `NAME=VALUE`, with spaces between them.
    fn chosen(url: &str, variables: &str) -> String {
        let environment = |name: &str| {
            let mut pairs = variables.split(' ').filter_map(|pair| pair.split_once('='));
            let (_, value) = pairs.find(|(own, _)| *own == name)?;
            Some(value.to_owned())
        };
        match Proxy::for_url(&url.parse().unwrap(), environment) {
            Ok(Some(proxy)) => proxy.to_string(),
            Ok(None) => "none".to_owned(),
            Err(trouble) => trouble.to_string(),
        }
    }

    #[test]
    fn the_variable_of_the_scheme_comes_before_the_one_for_all() {
        let all = "http_proxy=a:1 HTTPS_PROXY=http://me:secret@b:2/ all_proxy=socks5://c:3";
        assert_eq!(chosen("http://x.example", all), "a:1 (http_proxy)");
        assert_eq!(chosen("https://x.example", all), "b:2 (HTTPS_PROXY)");

        let fallback = "http_proxy= ALL_PROXY=http://c";
        assert_eq!(chosen("http://x.example", fallback), "c:1080 (ALL_PROXY)");
    }

    #[test]
    fn a_variable_is_not_used_for_another_scheme() {
        assert_eq!(chosen("https://x.example", "http_proxy=a:1"), "none");
        assert_eq!(chosen("http://x.example", "https_proxy=a:1"), "none");
        assert_eq!(chosen("http://x.example", "HTTP_PROXY=a:1"), "none");
    }

    #[test]
    fn a_variable_that_is_no_address_is_named_without_its_value() {
        assert_eq!(
            chosen("http://x.example", "http_proxy=ftp://me:secret@a"),
            "http_proxy is not a proxy's address, such as http://HOST:PORT"
        );
    }

    #[test]
    fn an_exception_covers_a_domain_or_a_range_of_addresses() {
        let exceptions = "localhost, .College.example,museum.example 192.0.2.0/25,::1,203.0.113.9";
        for (host, expected) in [
            ("localhost:81", true),
            ("college.example", true),
            ("www.college.example", true),
            ("a.b.museum.example.", true),
            ("mymuseum.example", false),
            ("192.0.2.127", true),
            ("192.0.2.128", false),
            ("203.0.113.9", true),
            ("203.0.113.8", false),
            ("[::1]", true),
        ] {
            let url = format!("http://{host}/").parse().unwrap();
            assert_eq!(is_excepted(&url, exceptions), expected, "{host}");
            assert!(is_excepted(&url, "*"));
        }
    }
}
