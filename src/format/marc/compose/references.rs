//! The fields that point to something else: a licence, another work or a class.

use super::{Composer, values_of};

use crate::format::crosswalk::{Placed, licence_terms};
use crate::format::losses::Item;
use crate::format::marc::field::Field;
use crate::format::marc::punctuation::{plain, stopped};
use crate::format::marc::rules::Rule;
use crate::model::{Element, Licence, display, identity, licence};
use crate::text::words;

impl<'r> Composer<'r, '_> {
    /// A licence that is stated only in prose or as a term is given its address too.
    pub(super) fn licences(&mut self, rule: &'static Rule, waiting: &[Placed<'r>]) {
        for value in waiting.iter().flat_map(|placed| &placed.node.values) {
            if licence::is_none(&value.text) {
                continue;
            }
            let field = match Licence::named(&value.text) {
                Some(known) => licence_field(rule, &known),
                None if identity::is_uri(&value.text) => {
                    rule.field().with(rule.code, plain(&value.text))
                }
                None => rule.field().with('a', plain(&value.text)),
            };

            let mut sources = vec![Item::Value(rule.from, value)];
            sources.extend(self.rights_within(&field));
            self.add(rule, field, sources);
        }

        if self.record.root.first_text(rule.from).is_none()
            && !self.has_kept(&[&rule.tag])
            && let Some(known) = Licence::of(self.record)
        {
            let terms = licence_terms(self.record);
            let sources = terms.map(|(term, _)| Item::Value(Element::numbered("6.2"), term));
            let field = licence_field(rule, &known);
            let sources = sources.chain(self.rights_within(&field)).collect();
            self.add(rule, field, sources);
        }
    }

    /// The descriptions of rights that only repeat a licence's field, and so need none of their own.
    fn rights_within(&self, field: &Field) -> Vec<Item<'r>> {
        let said = field.texts("au");
        let whole = said.join(" ");
        let is_repeat = |text: &str| said.contains(&text) || words::is_same(text, &whole);

        let rights = self.record.root.values_of(Element::RIGHTS);
        rights
            .filter(|own| is_repeat(&own.text))
            .map(|own| Item::Value(Element::RIGHTS, own))
            .collect()
    }

    pub(super) fn work(&mut self, rule: &'static Rule, Placed { node, term }: Placed<'r>) {
        let mut field = rule.field();
        let mut sources =
            Vec::from_iter(term.map(|kind| Item::Value(Element::RELATION_KIND, kind)));
        if rule.when.is_none() {
            let label = term.map_or("Related resource".to_owned(), |kind| plain(&kind.text));
            field = field.with('i', format!("{label}:"));
        }

        let title = node.values_of(Element::RELATED_DESCRIPTION).next();
        let identifiers = node.find(Element::RELATED_IDENTIFIER);
        if let Some(title) = title {
            field = field.with(rule.code, plain(&title.text));
            sources.push(Item::Value(Element::RELATED_DESCRIPTION, title));
        }
        for identifier in identifiers {
            let entry = identifier.first_text(identifier.element.children()[1]);
            field = field.with('o', plain(entry.unwrap_or("")));
            sources.extend(values_of(identifier));
        }

        if !field.texts("to").is_empty() {
            self.add(rule, field, sources);
        }
    }

    pub(super) fn class(&mut self, rule: &'static Rule, Placed { node, term }: Placed<'r>) {
        let Some(taxon) = node.children_of(Element::TAXON).last() else {
            return;
        };
        let Some(label) = display::taxon_label(taxon) else {
            return;
        };
        let mut sources =
            Vec::from_iter(term.map(|purpose| Item::Value(Element::PURPOSE, purpose)));
        let mut field = rule.field().with(rule.code, stopped(&plain(&label.text)));

        let id = taxon.values_of(Element::TAXON_ID).next();
        if !id.is_some_and(|id| std::ptr::eq(id, label)) {
            sources.push(Item::Value(Element::TAXON_ENTRY, label));
        }
        match id {
            Some(id) if identity::is_uri(&id.text) && rule.tag == "650" => {
                field = field.with('0', plain(&id.text));
                sources.push(Item::Value(Element::TAXON_ID, id));
            }
            Some(id) if std::ptr::eq(id, label) => sources.push(Item::Value(Element::TAXON_ID, id)),
            _ => {}
        }

        self.add(rule, field, sources);
        let reason = "only the label of a path's last taxon has a place";
        self.account.mark_all_lost(node, reason);
    }
}

fn licence_field(rule: &Rule, licence: &Licence) -> Field {
    let address = licence.address().unwrap_or_default();
    rule.field()
        .with('a', licence.name())
        .with(rule.code, address)
}
