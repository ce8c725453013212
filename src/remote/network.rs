//! What every request to another server has in common.

use std::net::{IpAddr, Ipv4Addr};
use std::time::Duration;

use ureq::config::ConfigBuilder;
use ureq::typestate::AgentScope;

pub(crate) const REDIRECTS: u32 = 10;

/// A status is an answer, not an error.
pub(crate) fn client(patience: Duration) -> ConfigBuilder<AgentScope> {
    ureq::Agent::config_builder()
        .user_agent(concat!("lomcat/", env!("CARGO_PKG_VERSION")))
        .http_status_as_error(false)
        .max_redirects(REDIRECTS)
        .timeout_resolve(Some(patience))
        .timeout_connect(Some(patience))
        .timeout_per_read(Some(patience))
        .timeout_global(Some(patience * 10))
}

pub(crate) fn describe(error: &ureq::Error) -> String {
    match error {
        ureq::Error::Timeout(_) | ureq::Error::BodyStalled => "no answer in time".to_owned(),
        ureq::Error::HostNotFound => "no such host".to_owned(),
        ureq::Error::TooManyRedirects => "too many redirects".to_owned(),
        ureq::Error::Io(error) => crate::error::describe(error).to_lowercase(),
        other => other.to_string(),
    }
}

/// Whether an address is on this machine or its own network, or is otherwise not on the public Internet.
pub(crate) fn is_private(address: IpAddr) -> bool {
    match address.to_canonical() {
        IpAddr::V4(v4) => {
            let is_reserved = matches!(
                v4.octets(),
                [0 | 224.., ..] | [100, 64..128, ..] | [192, 0, 0, _] | [198, 18 | 19, ..]
            );
            v4.is_private() || v4.is_loopback() || v4.is_link_local() || is_reserved
        }
        IpAddr::V6(v6) => {
            let is_private_v4 = |high: u16, low: u16| {
                is_private(Ipv4Addr::from(u32::from(high) << 16 | u32::from(low)).into())
            };
            match v6.segments() {
                // NAT64 and 6to4 carry an IPv4 address.
                [0x64, 0xff9b, 0, 0, 0, 0, high, low] | [0x2002, high, low, ..] => {
                    is_private_v4(high, low)
                }
                [first, ..] => !(0x2000..0x4000).contains(&first),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::is_private;

    #[test]
    fn only_public_addresses_are_not_private() {
        let private = "127.0.0.1 127.9.9.9 10.1.2.3 172.16.0.1 172.31.255.255 192.168.1.1 169.254.1.1 100.64.0.1 0.0.0.0 \
                       255.255.255.255 224.0.0.1 :: ::1 fe80::1 fd00::1 ff02::1 ::ffff:10.0.0.1 ::127.0.0.1 64:ff9b::a00:1 2002:c0a8:101::";
        let public =
            "203.0.113.9 172.32.0.1 100.128.0.1 2001:db8::1 ::ffff:203.0.113.9 64:ff9b::cb00:7109";
        for (addresses, expected) in [(private, true), (public, false)] {
            addresses
                .split_whitespace()
                .for_each(|text| assert_eq!(is_private(text.parse().unwrap()), expected, "{text}"));
        }
    }
}
