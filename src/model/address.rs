//! Web addresses.

use url::Url;

/// Only these are followed or made into links.
pub(crate) fn web(text: &str) -> Option<Url> {
    Url::parse(text)
        .ok()
        .filter(|url| matches!(url.scheme(), "http" | "https") && text.contains("://"))
}

/// The same for addresses that lead to one page, as far as can be told without asking.
pub(crate) fn normalised(text: &str) -> Option<String> {
    let url = web(text)
        .or_else(|| web(&format!("http://{text}")).filter(|_| text.starts_with("www.")))?;
    let path = percent_encoding::percent_decode_str(url.path())
        .decode_utf8_lossy()
        .to_lowercase();
    let path = ["index.html", "index.htm", "index.php"]
        .iter()
        .find_map(|page| path.strip_suffix(page))
        .unwrap_or(&path);
    let mut query: Vec<_> = url
        .query_pairs()
        .filter(|(name, _)| !name.starts_with("utm_"))
        .collect();
    query.sort();
    let host = url
        .host_str()?
        .trim_start_matches("www.")
        .trim_start_matches("dx.");
    Some(format!(
        "{host} {:?} {} {query:?} {}",
        url.port(),
        path.trim_end_matches('/'),
        url.fragment().unwrap_or("")
    ))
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
