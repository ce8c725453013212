//! The values that a profile expects the tagging tool to supply, and its defaults. Nothing that is there is replaced.

use super::Editor;
use super::compose::{self, leaf};
use crate::check::Supplied;
use crate::model::vcard::Agent;
use crate::model::{Element, Node, Record, Shape, identity};
use crate::text::words;

const CREATOR: &str = "creator";

#[derive(Default)]
pub(crate) struct Institution {
    pub(crate) name: Option<String>,
    pub(crate) email: Option<String>,
    pub(crate) supplier_code: Option<String>,
    pub(crate) base_uri: Option<String>,
}

impl Editor<'_> {
    pub(crate) fn supply(&self, record: &mut Record) {
        let root = &mut record.root;
        let has_uri = root
            .values_of(Element::IDENTIFIER_ENTRY)
            .any(|entry| identity::is_uri(&entry.text));
        let has_own = root
            .find(Element::RECORD_IDENTIFIER)
            .iter()
            .any(|node| node.has_value());
        for (group, _) in [
            (Element::IDENTIFIER, has_uri),
            (Element::RECORD_IDENTIFIER, has_own),
        ]
        .into_iter()
        .filter(|(_, has)| !has)
        {
            self.identifier(group)
                .into_iter()
                .for_each(|identifier| compose::add(root, identifier));
        }
        let &[role, who, when] = Element::RECORD_CONTRIBUTION.children() else {
            return;
        };
        if !root
            .values_of(role)
            .any(|role| words::is_same(&role.text, CREATOR))
            && let Some(card) = self.usual(who).pop()
        {
            let date = self.usual(when).pop().map(|date| self.leaf(when, &date));
            let parts = [self.leaf(role, CREATOR), self.leaf(who, &card)]
                .into_iter()
                .chain(date);
            compose::add(root, Node::group(Element::RECORD_CONTRIBUTION, parts));
        }
        let is_done = |element: &Element| {
            [
                Element::IDENTIFIER,
                Element::RECORD_IDENTIFIER,
                Element::RECORD_CONTRIBUTION,
            ]
            .iter()
            .any(|group| element.is_within(*group))
        };
        Element::all()
            .filter(|element| !is_done(element))
            .for_each(|element| self.fill(root, element));
    }

    /// What the profile would have supplied, if the catalogue knew it.
    pub(crate) fn lacks(&self, supplied: Supplied) -> bool {
        Element::all().any(|element| self.checker.profile.rule(element).supplied == Some(supplied))
            && self.made(supplied).is_none()
    }

    fn identifier(&self, group: Element) -> Option<Node> {
        let &[catalog, entry] = group.children() else {
            return None;
        };
        let name = self.usual(catalog).pop();
        let is_whole = name.is_some() || self.checker.profile.rule(catalog).supplied.is_none();
        Some(compose::identifier(
            group,
            name.as_deref(),
            &self.usual(entry).pop().filter(|_| is_whole)?,
        ))
    }

    /// A default within a price, say, is only for the prices that there are.
    fn fill(&self, root: &mut Node, element: Element) {
        let (texts, Some(container)) = (self.usual(element), element.parent()) else {
            return;
        };
        // Where the profile looks for particular values, others do not stand in for them.
        let is_each_needed = self
            .checker
            .profile
            .selections
            .iter()
            .any(|selection| selection.element == element);
        let fill = |node: &mut Node| {
            let held: Vec<String> = node
                .values_of(element)
                .map(|value| words::key(&value.text))
                .collect();
            let wanted = texts.iter().filter(|text| {
                held.is_empty() || (is_each_needed && !held.contains(&words::key(text)))
            });
            wanted.for_each(|text| node.adopt(self.leaf(element, text)));
        };
        if texts.is_empty()
            || (container.is_heading() && !is_each_needed && root.first_text(element).is_some())
        {
            return;
        }
        if container.is_heading() {
            fill(root.reach(container));
        } else {
            root.rework(&mut |node| {
                if node.element == container {
                    fill(node)
                }
            });
        }
    }

    fn usual(&self, element: Element) -> Vec<String> {
        let rule = self.checker.profile.rule(element);
        rule.supplied.map_or_else(
            || rule.defaults().to_vec(),
            |supplied| Vec::from_iter(self.made(supplied)),
        )
    }

    fn made(&self, supplied: Supplied) -> Option<String> {
        let Institution {
            name,
            email,
            supplier_code,
            base_uri,
        } = &self.institution;
        match supplied {
            Supplied::Uri => Some(match base_uri {
                Some(base) if base.ends_with(char::is_alphanumeric) => {
                    format!("{base}/{}", self.occasion.uuid())
                }
                base => format!(
                    "{}{}",
                    base.as_deref().unwrap_or("urn:uuid:"),
                    self.occasion.uuid()
                ),
            }),
            Supplied::Code => Some(format!("L{}", self.occasion.uuid().simple())),
            Supplied::SupplierCode => supplier_code.clone(),
            Supplied::Institution => name.as_ref().map(|name| {
                Agent {
                    email: email.clone(),
                    ..Agent::named(name, true)
                }
                .to_vcard()
            }),
            Supplied::Today => Some(self.occasion.today.clone()),
            Supplied::Tool => Some(concat!("lomcat ", env!("CARGO_PKG_VERSION")).to_owned()),
        }
    }

    fn leaf(&self, element: Element, text: &str) -> Node {
        let mut node = leaf(element, text, None);
        node.values
            .iter_mut()
            .filter(|_| element.shape() == Shape::Term)
            .for_each(|value| self.name_source(element, value));
        node
    }

    /// Completes a record that has just been typed in, where one date stands for all its contributions.
    pub(crate) fn finish(&self, record: &mut Record) {
        if let [date] = record.root.find(Element::DATE)[..] {
            let date = date.clone();
            record.root.rework(&mut |node| {
                if node.element == Element::CONTRIBUTION && node.first_text(Element::DATE).is_none()
                {
                    node.adopt(date.clone());
                }
                // A date that was given before anyone was named.
                if node.element == Element::LIFE_CYCLE
                    && node.first_text(Element::CONTRIBUTOR).is_some()
                {
                    node.children.retain(|child| {
                        child.element != Element::CONTRIBUTION || child.children.len() > 1
                    });
                }
            });
        }
        // An identifier that is no URI is the institution's own.
        let catalog = Element::IDENTIFIER.children()[0];
        record.root.rework(&mut |node| {
            if node.element == Element::IDENTIFIER && node.first_text(catalog).is_none() {
                node.adopt(leaf(
                    catalog,
                    self.institution.name.as_deref().unwrap_or(""),
                    None,
                ));
            }
        });
        self.supply(record);
    }
}
