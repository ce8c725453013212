//! Licences that are given by their addresses.

use super::Licence;
use super::table::{Family, TABLE, VERSION};

/// Where Creative Commons keeps its licences, and the badges that pages show for them.
const CREATIVE_COMMONS: [&str; 3] = [
    "creativecommons.org/licenses/",
    "i.creativecommons.org/l/",
    "licensebuttons.net/l/",
];
/// The longest name of a port is `scotland`.
const PORT_LENGTHS: [usize; 3] = [2, 3, 8];

/// The licence that an address leads to, with or without its scheme, its last slash or its page.
pub(super) fn read(address: &str) -> Option<Licence> {
    let address = plain(address);

    let mut sites = CREATIVE_COMMONS.iter();
    if let Some(path) = sites.find_map(|site| address.strip_prefix(site)) {
        return creative_commons(path);
    }
    TABLE
        .licences
        .iter()
        .find_map(|family| of_family(family, &address))
}

/// An address in small letters, from its host on.
fn plain(address: &str) -> String {
    let from_host = address.split_once("://").map_or(address, |(_, rest)| rest);
    let lower = from_host.to_lowercase();
    lower.trim_start_matches("www.").to_owned()
}

/// Reads a path such as `by-sa/3.0/de/deed.en`.
fn creative_commons(path: &str) -> Option<Licence> {
    let mut steps = path.split(['/', '?', '#']);
    let codes: Vec<&str> = steps.next()?.split('-').collect();
    let family = TABLE.with_conditions(&codes)?;

    let mut licence = Licence::of_family(family);
    licence.version = steps.next().and_then(|step| family.version(step));

    if let Some(version) = licence.version
        && family.has_ports(version)
        && let Some(step) = steps.next()
        && PORT_LENGTHS.contains(&step.len())
        && step.bytes().all(|byte| byte.is_ascii_lowercase())
    {
        licence.port = Some(step.to_owned());
    }
    Some(licence)
}

fn of_family(family: &'static Family, address: &str) -> Option<Licence> {
    let pattern = family.address.as_deref()?;
    let start = pattern.split(VERSION).next()?;
    let rest = address.strip_prefix(plain(start).trim_end_matches(['/', '-']))?;
    if rest.starts_with(|c: char| c.is_alphanumeric()) {
        return None;
    }

    let rest = rest.trim_start_matches(['/', '-']);
    let mut numbers = rest.split(|c: char| !c.is_ascii_digit() && c != '.');
    let number = numbers.next()?.trim_end_matches('.');

    // `MIT-0` is another licence than `MIT`.
    let version = family.version(number);
    if version.is_none() && !number.is_empty() {
        return None;
    }
    Some(Licence {
        version,
        ..Licence::of_family(family)
    })
}
