//! Giving classes the scheme and the codes that a profile wants of them.

use crate::check::Obligation;
use crate::edit::Editor;
use crate::edit::compose::leaf;
use crate::model::{Element, Node, Record, identity};
use crate::text::words;

/// What the institution's own scheme is called until the institution has a name.
const NAMELESS_SCHEME: &str = "Local terms";
/// MLA allows no longer code.
const CODE_CHARACTERS: usize = 100;

impl Editor<'_> {
    /// A class of a known list gets its code from that. One of no scheme is the institution's own.
    /// No code is made up in anybody else's scheme.
    pub(super) fn complete_classes(&self, record: &mut Record) {
        let obligation = self.checker.profile.rule(Element::SCHEME).obligation();
        if obligation < Obligation::Recommended {
            return;
        }
        let own_scheme = self.institution.name.as_deref().unwrap_or(NAMELESS_SCHEME);

        record.root.rework(&mut |path| {
            if path.element != Element::TAXON_PATH {
                return;
            }
            if is_own(path) {
                path.adopt(leaf(Element::SCHEME, own_scheme, None));
            }

            let scheme = path.first_text(Element::SCHEME).unwrap_or_default();
            let list = self.checker.shelf.claimed(Element::TAXON_ID, scheme);
            if let Some(list) = list {
                give_codes(path, |label| Some(list.term(label)?.code.clone()));
            } else if scheme == own_scheme {
                give_codes(path, |label| Some(code_of(label)));
            }
        });
    }
}

/// An address belongs to a scheme, even if the record does not name it.
fn is_own(path: &Node) -> bool {
    let mut names = path
        .values_of(Element::TAXON_ENTRY)
        .chain(path.values_of(Element::TAXON_ID));

    path.first_text(Element::SCHEME).is_none()
        && path.first_text(Element::TAXON_ENTRY).is_some()
        && !names.any(|name| identity::is_uri(&name.text))
}

fn give_codes(path: &mut Node, code_of: impl Fn(&str) -> Option<String>) {
    for taxon in &mut path.children {
        if taxon.first_text(Element::TAXON_ID).is_none()
            && let Some(code) = taxon.first_text(Element::TAXON_ENTRY).and_then(&code_of)
        {
            taxon.adopt(leaf(Element::TAXON_ID, &code, None));
        }
    }
}

/// The code follows from the label alone, so a class has the same one in every record. Signs stay,
/// since C++ is not C.
fn code_of(label: &str) -> String {
    let code = words::squeeze(label)
        .to_lowercase()
        .replace([' ', '/'], "-");
    code.chars().take(CODE_CHARACTERS).collect()
}
