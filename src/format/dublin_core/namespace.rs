//! Dublin Core's namespaces, and the near misses that are written for them.

/// Where Dublin Core is or has been published.
const HOMES: &[&str] = &[
    "purl.org/dc",
    "purl.oclc.org/dc",
    "purl.org/metadata/dublin_core",
    "dublincore.org",
];

/// The namespaces under those homes that hold something other than properties.
const NOT_PROPERTIES: &[&str] = &["dcmitype", "dcam"];

/// Whether a namespace is one of Dublin Core's, or can only have been meant for one.
pub(crate) fn is_namespace(namespace: &str) -> bool {
    let namespace = namespace.to_ascii_lowercase();
    let Some((_, address)) = namespace.split_once("://") else {
        return false;
    };
    let address = address.trim_start_matches("www.");

    let Some(rest) = HOMES.iter().find_map(|home| address.strip_prefix(home)) else {
        return false;
    };
    let is_below_home = rest.is_empty() || rest.starts_with(['/', '#']);
    is_below_home && !NOT_PROPERTIES.iter().any(|name| rest.contains(name))
}

/// The local name of a property that is in one of Dublin Core's namespaces.
pub(crate) fn term_of(iri: &str) -> Option<&str> {
    let (namespace, name) = iri.rsplit_once(['/', '#'])?;
    if !is_namespace(namespace) {
        return None;
    }

    // A namespace that lacks its last slash runs into the name.
    let term = ["terms", "1.1"]
        .iter()
        .find_map(|end| name.strip_prefix(end))
        .unwrap_or(name);
    (!term.is_empty()).then_some(term)
}

#[cfg(test)]
mod tests {
    use super::term_of;

    #[test]
    fn near_misses_are_dublin_core_and_its_neighbours_are_not() {
        for iri in [
            "http://purl.org/dc/terms/title",
            "http://purl.org/dc/termstitle",
            "https://purl.org/DC/elements/1.1title",
            "http://purl.org/metadata/dublin_core#title",
        ] {
            assert_eq!(term_of(iri), Some("title"), "{iri}");
        }
        for iri in [
            "http://purl.org/dcx/lrmi-terms/teaches",
            "http://purl.org/dc/dcmitype/Text",
            "http://dublincore.org.example/title",
            "title",
        ] {
            assert_eq!(term_of(iri), None, "{iri}");
        }
    }
}
