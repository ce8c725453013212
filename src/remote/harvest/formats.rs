//! Choosing the richest of a server's formats that lomcat can read.

use super::envelope::MetadataFormat;
use crate::format::marc;
use crate::model::IEEE_NAMESPACE;

/// Every server must offer it.
const SIMPLEST: &str = "oai_dc";
/// What LOM and its national profiles are called, in prefixes and in namespaces.
const LOM_NAMES: [&str; 12] = [
    "lom", "oailom", "ieeelom", "imslom", "imsmd", "lomes", "lomfr", "lomch", "lomde", "nllom",
    "scolomfr", "suplomfr",
];

/// The prefix to ask for. MARC is the last choice, so that a server which has been harvested in
/// Dublin Core goes on giving the same records.
pub(super) fn richest(formats: &[MetadataFormat]) -> &str {
    let first = |is_it: fn(&MetadataFormat) -> bool| formats.iter().find(|format| is_it(format));

    let best = first(|format| format.namespace == IEEE_NAMESPACE)
        .or_else(|| first(|format| names_lom(&format.namespace)))
        .or_else(|| first(|format| names_lom(&format.prefix)))
        .or_else(|| first(|format| format.prefix == SIMPLEST))
        .or_else(|| first(|format| format.namespace.contains(SIMPLEST)))
        .or_else(|| first(|format| format.namespace == marc::NAMESPACE));
    best.map_or(SIMPLEST, |format| &format.prefix)
}

/// Only a whole word counts, since `diplom` is no kind of LOM. A version may follow it.
fn names_lom(text: &str) -> bool {
    text.to_ascii_lowercase()
        .split(|character: char| !character.is_ascii_alphabetic())
        .any(|word| LOM_NAMES.contains(&word.strip_suffix('v').unwrap_or(word)))
}

#[cfg(test)]
mod tests {
    use super::{MetadataFormat, richest};

    #[test]
    fn lom_is_chosen_by_its_namespace_or_by_a_whole_word() {
        for (offer, expected) in [
            ("oai_dc= diplom=http://a.example/diplomarbeit/", "oai_dc"),
            ("oai_dc= lombardia= slalom=", "oai_dc"),
            ("oai_dc= oai_lom=", "oai_lom"),
            ("oai_dc= LOMv1.0=", "LOMv1.0"),
            ("lom= full=http://ltsc.ieee.org/xsd/LOM", "full"),
            ("oai_dc= ims=http://www.imsglobal.org/xsd/imsmd_v1p2", "ims"),
            ("marc= dc=http://www.openarchives.org/OAI/2.0/oai_dc/", "dc"),
            ("marc=", "oai_dc"),
        ] {
            let formats: Vec<MetadataFormat> = offer
                .split(' ')
                .filter_map(|format| format.split_once('='))
                .map(|(prefix, namespace)| MetadataFormat {
                    prefix: prefix.to_owned(),
                    namespace: namespace.to_owned(),
                })
                .collect();
            assert_eq!(richest(&formats), expected, "{offer}");
        }
    }
}
