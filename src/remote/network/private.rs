//! Telling the public Internet from this machine and its own network.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

/// Whether an address is anywhere but on the public Internet.
pub(super) fn is_private(address: IpAddr) -> bool {
    match address.to_canonical() {
        IpAddr::V4(address) => is_private_v4(address),
        IpAddr::V6(address) => is_private_v6(address),
    }
}

fn is_private_v4(address: Ipv4Addr) -> bool {
    let is_reserved = matches!(
        address.octets(),
        [0 | 224.., ..] | [100, 64..128, ..] | [192, 0, 0, _] | [198, 18 | 19, ..]
    );
    is_reserved || address.is_private() || address.is_loopback() || address.is_link_local()
}

fn is_private_v6(address: Ipv6Addr) -> bool {
    match address.segments() {
        // NAT64 and 6to4 carry an IPv4 address.
        [0x64, 0xff9b, 0, 0, 0, 0, high, low] | [0x2002, high, low, ..] => {
            let carried = (u32::from(high) << 16) | u32::from(low);
            is_private_v4(Ipv4Addr::from(carried))
        }
        [first, ..] => !(0x2000..0x4000).contains(&first),
    }
}

#[cfg(test)]
mod tests {
    use super::is_private;

    #[test]
    fn local_and_reserved_addresses_are_private() {
        let addresses = "127.0.0.1 127.9.9.9 10.1.2.3 172.16.0.1 172.31.255.255 192.168.1.1 \
                         169.254.1.1 100.64.0.1 0.0.0.0 255.255.255.255 224.0.0.1 :: ::1 fe80::1 \
                         fd00::1 ff02::1 ::ffff:10.0.0.1 ::127.0.0.1 64:ff9b::a00:1 \
                         2002:c0a8:101::";
        for address in addresses.split(' ') {
            assert!(is_private(address.parse().unwrap()), "{address}");
        }
    }

    #[test]
    fn public_addresses_are_not_private() {
        let addresses = "203.0.113.9 172.32.0.1 100.128.0.1 2001:db8::1 ::ffff:203.0.113.9 \
                         64:ff9b::cb00:7109";
        for address in addresses.split(' ') {
            assert!(!is_private(address.parse().unwrap()), "{address}");
        }
    }
}
