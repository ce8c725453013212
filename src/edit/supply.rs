//! The values that a profile expects the tagging tool to supply, and its defaults. Nothing that is
//! there is replaced.

use super::Editor;
use super::compose::{self, leaf};
use crate::check::Supplied;
use crate::model::vcard::Agent;
use crate::model::{Element, Node, Record, Shape, identity};
use crate::text::words;

const IDENTIFIER_CATALOGUE: Element = Element::numbered("1.1.1");
const RECORD_ROLE: Element = Element::numbered("3.2.1");
const RECORD_CONTRIBUTOR: Element = Element::numbered("3.2.2");
const RECORD_DATE: Element = Element::numbered("3.2.3");
/// The groups that are supplied whole or not at all.
const WHOLE_GROUPS: [Element; 3] = [
    Element::IDENTIFIER,
    Element::RECORD_IDENTIFIER,
    Element::RECORD_CONTRIBUTION,
];
const CREATOR: &str = "creator";
/// With this, a record's identifier is a URI, as JORUM asks, and within MLA's 40 characters.
pub(super) const OWN_ENTRY_PREFIX: &str = "lomcat:";

/// What the catalogue's settings say about whoever keeps it.
#[derive(Default)]
pub(crate) struct Institution {
    pub(crate) name: Option<String>,
    pub(crate) email: Option<String>,
    pub(crate) supplier_code: Option<String>,
    pub(crate) base_uri: Option<String>,
}

impl Editor<'_> {
    /// Completes a record that has just been typed in.
    pub(crate) fn finish(&self, record: &mut Record) {
        share_only_date(&mut record.root);

        // An identifier that is no URI is the institution's own.
        let institution = self.institution.name.as_deref().unwrap_or("");
        record.root.rework(&mut |node| {
            if node.element == Element::IDENTIFIER
                && node.first_text(IDENTIFIER_CATALOGUE).is_none()
            {
                node.adopt(leaf(IDENTIFIER_CATALOGUE, institution, None));
            }
        });

        self.supply(record);
    }

    pub(crate) fn supply(&self, record: &mut Record) {
        let root = &mut record.root;
        self.supply_identifiers(root);
        self.supply_creator(root);

        for element in Element::all() {
            if !WHOLE_GROUPS.iter().any(|group| element.is_within(*group)) {
                self.fill(root, element);
            }
        }
    }

    /// Whether the profile would have something supplied that the catalogue does not know.
    pub(crate) fn lacks(&self, supplied: Supplied) -> bool {
        let profile = self.checker.profile;
        let is_wanted = Element::all().any(|element| {
            let rule = profile.rule(element);
            rule.supplied == Some(supplied) && rule.defaults().is_empty()
        });

        is_wanted && self.supplied_text(supplied).is_none()
    }

    fn supply_identifiers(&self, root: &mut Node) {
        let has_uri = root
            .values_of(Element::IDENTIFIER_ENTRY)
            .any(|entry| identity::is_uri(&entry.text));
        if !has_uri && let Some(identifier) = self.identifier(Element::IDENTIFIER) {
            compose::add(root, identifier);
        }

        let own = root.find(Element::RECORD_IDENTIFIER);
        let has_own = own.into_iter().any(Node::has_value);
        if !has_own && let Some(identifier) = self.identifier(Element::RECORD_IDENTIFIER) {
            compose::add(root, identifier);
        }
    }

    /// There is none if the profile wants a catalogue supplied that is not known.
    fn identifier(&self, group: Element) -> Option<Node> {
        let &[catalog, entry] = group.children() else {
            return None;
        };

        let catalog_name = self.usual_texts(catalog).pop();
        if catalog_name.is_none() && self.checker.profile.rule(catalog).supplied.is_some() {
            return None;
        }
        let entry = self.usual_texts(entry).pop()?;
        Some(compose::identifier(group, catalog_name.as_deref(), &entry))
    }

    fn supply_creator(&self, root: &mut Node) {
        let has_creator = root
            .values_of(RECORD_ROLE)
            .any(|role| words::is_same(&role.text, CREATOR));
        if has_creator {
            return;
        }
        let Some(card) = self.usual_texts(RECORD_CONTRIBUTOR).pop() else {
            return;
        };

        let date = self.usual_texts(RECORD_DATE).pop().unwrap_or_default();
        let parts = [
            self.leaf(RECORD_ROLE, CREATOR),
            self.leaf(RECORD_CONTRIBUTOR, &card),
            self.leaf(RECORD_DATE, &date),
        ];
        compose::add(root, Node::group(Element::RECORD_CONTRIBUTION, parts));
    }

    /// Gives an element its usual values. A default within a price, say, is only for the prices
    /// that there are.
    fn fill(&self, root: &mut Node, element: Element) {
        let texts = self.usual_texts(element);
        let Some(container) = element.parent() else {
            return;
        };
        if texts.is_empty() {
            return;
        }

        // Where the profile looks for particular values, others do not stand in for them.
        let mut selections = self.checker.profile.selections.iter();
        let is_each_needed = selections.any(|selection| selection.element == element);
        let fill_one = |node: &mut Node| {
            let held: Vec<String> = node
                .values_of(element)
                .map(|value| words::key(&value.text))
                .collect();
            for text in &texts {
                if held.is_empty() || (is_each_needed && !held.contains(&words::key(text))) {
                    node.adopt(self.leaf(element, text));
                }
            }
        };

        if !container.is_heading() {
            root.rework(&mut |node| {
                if node.element == container {
                    fill_one(node);
                }
            });
        } else if is_each_needed || root.first_text(element).is_none() {
            fill_one(root.reach(container));
        }
    }

    /// What the profile has supplied for an element, or else its defaults.
    fn usual_texts(&self, element: Element) -> Vec<String> {
        let rule = self.checker.profile.rule(element);
        match rule
            .supplied
            .and_then(|supplied| self.supplied_text(supplied))
        {
            Some(text) => vec![text],
            None => rule.defaults().to_vec(),
        }
    }

    fn supplied_text(&self, supplied: Supplied) -> Option<String> {
        match supplied {
            Supplied::Uri => Some(self.fresh_uri()),
            Supplied::Code => Some(format!(
                "{OWN_ENTRY_PREFIX}{}",
                self.occasion.uuid().simple()
            )),
            Supplied::SupplierCode => self.institution.supplier_code.clone(),
            Supplied::Institution => {
                let mut agent = Agent::named(self.institution.name.as_ref()?, true);
                agent.email.clone_from(&self.institution.email);
                Some(agent.to_vcard())
            }
            Supplied::Today => Some(self.occasion.today.clone()),
            Supplied::Tool => Some(concat!("lomcat ", env!("CARGO_PKG_VERSION")).to_owned()),
        }
    }

    fn fresh_uri(&self) -> String {
        let uuid = self.occasion.uuid();
        match &self.institution.base_uri {
            Some(base) if base.ends_with(char::is_alphanumeric) => format!("{base}/{uuid}"),
            Some(base) => format!("{base}{uuid}"),
            None => format!("urn:uuid:{uuid}"),
        }
    }

    /// A value, which if it is a term names the profile's list.
    fn leaf(&self, element: Element, text: &str) -> Node {
        let mut node = leaf(element, text, None);
        if element.shape() == Shape::Term {
            for value in &mut node.values {
                self.name_source(element, value);
            }
        }
        node
    }
}

/// In a record that has been typed in, one date stands for all the contributions.
fn share_only_date(root: &mut Node) {
    let [date] = root.find(Element::DATE)[..] else {
        return;
    };
    let date = date.clone();

    root.rework(&mut |node| {
        if node.element == Element::CONTRIBUTION && node.first_text(Element::DATE).is_none() {
            node.adopt(date.clone());
        }

        // A date that was given before anyone was named no longer needs a contribution of its own.
        if node.element == Element::LIFE_CYCLE && node.first_text(Element::CONTRIBUTOR).is_some() {
            node.children
                .retain(|child| child.element != Element::CONTRIBUTION || child.children.len() > 1);
        }
    });
}
