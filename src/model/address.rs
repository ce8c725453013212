//! Web addresses.

use url::Url;

/// The pages that a server gives when it is asked for their folder.
const INDEX_PAGES: [&str; 3] = ["index.html", "index.htm", "index.php"];

/// `text` as an address on the web. No other kind is followed or made into a link.
pub(crate) fn web(text: &str) -> Option<Url> {
    let url = Url::parse(text).ok()?;
    let is_on_the_web = matches!(url.scheme(), "http" | "https") && text.contains("://");
    is_on_the_web.then_some(url)
}

/// What follows the host in a web address, with no closing slash.
pub(crate) fn path_of(text: &str) -> String {
    match web(text) {
        Some(url) => url.path().trim_end_matches('/').to_owned(),
        None => String::new(),
    }
}

/// A key that is the same for addresses that lead to one page, as far as can be told without
/// asking.
pub(crate) fn normalised(text: &str) -> Option<String> {
    let url = if text.starts_with("www.") {
        web(&format!("http://{text}"))?
    } else {
        web(text)?
    };

    let host = url.host_str()?;
    let host = host.trim_start_matches("www.").trim_start_matches("dx.");
    let port = url.port();

    let path = percent_encoding::percent_decode_str(url.path()).decode_utf8_lossy();
    let path = path.to_lowercase();
    let folder = INDEX_PAGES.iter().find_map(|page| path.strip_suffix(page));
    let path = folder.unwrap_or(&path).trim_end_matches('/');

    let mut query: Vec<_> = url.query_pairs().collect();
    query.retain(|(name, _)| !name.starts_with("utm_"));
    query.sort();

    let fragment = url.fragment().unwrap_or("");
    Some(format!("{host} {port:?} {path} {query:?} {fragment}"))
}

#[cfg(test)]
mod tests {
    use super::normalised;

    #[test]
    fn spellings_of_one_address_agree_and_other_pages_do_not() {
        let plain = normalised("https://a.example/lava?a=1&b=2");
        for same in [
            "http://WWW.a.example:80/Lava/?b=2&a=1",
            "www.a.example/lava/index.html?a=1&b=2&utm_source=x",
        ] {
            assert_eq!(normalised(same), plain, "{same}");
        }
        for other in [
            "https://a.example/lava?a=1",
            "https://a.example:8/lava?a=1&b=2",
            "https://a.example/lava?a=1&b=2#c",
            "Shelf 4",
        ] {
            assert_ne!(normalised(other), plain, "{other}");
        }
    }
}
