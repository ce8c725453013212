//! A record as one AMB resource, with an account of all that did not fit.

use foldhash::HashSet;
use serde_json::{Map, Value as Json, json};

use super::CROSSWALK;
use super::items::{Offer, Offers};
use crate::check::amb::{self, Fitting, LEARNING_RESOURCE, SCHEMA};
use crate::format::crosswalk::{Rule, licence_terms};
use crate::format::losses::{Fate, Item, RecordLosses};
use crate::model::{Element, Licence, Record};
use crate::own_extension::OwnExtension;
use crate::vocabulary::Shelf;

const CONTEXT: &str = "https://w3id.org/kim/amb/context.jsonld";
/// AMB wants a language to be declared even if the record names none.
const LAST_RESORT: &str = "en";

/// A resource that is being made.
struct Resource<'r, 'a> {
    record: &'r Record,
    language: &'a str,
    account: &'a mut RecordLosses,
    /// The items of each property, whether or not it may have several.
    properties: Vec<(&'static str, Vec<Json>)>,
    written: HashSet<(&'static str, String)>,
}

/// An item that fits, with the offer that it was made from.
struct Fitted<'r> {
    item: Json,
    offer: Offer<'r>,
}

/// Fails, with the reason, if the record cannot be valid at all.
pub(super) fn of(
    record: &Record,
    shelf: &Shelf,
    account: &mut RecordLosses,
) -> Result<Map<String, Json>, &'static str> {
    let language = language_of(record);
    let mut resource = Resource {
        record,
        language: language.as_deref().unwrap_or(LAST_RESORT),
        account,
        properties: Vec::new(),
        written: HashSet::default(),
    };

    for rule in CROSSWALK.for_writing("") {
        resource.follow(rule, shelf);
        match rule.to.as_str() {
            "type" => resource.add("type", json!(LEARNING_RESOURCE)),
            "license" if rule.from == Element::RIGHTS => resource.add_stated_licence(),
            _ => {}
        }
    }
    resource.add_kept_properties();

    if !resource.has("name") {
        return Err("AMB requires a title");
    }
    if !resource.has("id") {
        return Err("AMB requires a web address, or an identifier that is a URI");
    }
    if let (None, Some(title)) = (&language, record.root.values_of(Element::TITLE).next()) {
        let reason = "its language is not known, and is declared as English";
        resource.account.mark_written(title, "name", Some(reason));
    }
    Ok(resource.finish())
}

/// The language of the record's own words.
fn language_of(record: &Record) -> Option<String> {
    let title = record.root.values_of(Element::TITLE).next();
    let candidates = [
        title.and_then(|title| title.qualifier.as_deref()),
        record.default_language(),
        record.root.first_text(Element::LANGUAGE),
    ];
    candidates.into_iter().flatten().find_map(amb::language)
}

impl<'r> Resource<'r, '_> {
    fn follow(&mut self, rule: &'static Rule, shelf: &Shelf) {
        let id = self.first("id").and_then(Json::as_str).map(str::to_owned);
        let offers = Offers {
            rule,
            shelf,
            language: self.language,
            id,
        };

        let mut fitted = Vec::new();
        for offer in offers.all(self.record, self.account) {
            fitted.extend(self.fit(rule, offer));
        }

        let property = rule.to.as_str();
        let is_anchor =
            |own: &Fitted| SCHEMA.is_anchor(property, own.item["id"].as_str().unwrap_or(""));
        let is_allowed = self.has(property) || fitted.iter().any(is_anchor);
        for Fitted { item, offer } in fitted {
            let has_room = SCHEMA.repeats(property) == Some(true)
                || self.first(property).is_none_or(|first| *first == item);

            if !is_allowed {
                self.refuse(&offer, "AMB takes it only beside a term from its own lists");
            } else if !has_room {
                for source in &offer.sources {
                    self.account.mark_item_lost(*source, "only one is allowed");
                }
            } else {
                self.add(property, item);
                let reason = rule.nearly.as_deref().or(offer.shortfall);
                for source in offer.sources {
                    self.account.mark_item(source, property, reason);
                }
            }
        }
    }

    fn fit(&mut self, rule: &'static Rule, mut offer: Offer<'r>) -> Option<Fitted<'r>> {
        let mut fitting = Fitting::new(self.language);
        let Some(item) = fitting.items(&rule.to, &offer.item).pop() else {
            self.refuse(&offer, "it is not in a form that AMB allows");
            return None;
        };

        if fitting.is_altered {
            offer.shortfall = offer.shortfall.or(Some("it is cut or respelt to fit AMB"));
        }
        Some(Fitted { item, offer })
    }

    /// A role or purpose that has been written with another value stays written.
    fn refuse(&mut self, offer: &Offer, reason: &'static str) {
        for source in &offer.sources {
            if !self.account.has_claimed_item(*source) {
                self.account
                    .mark_for_strictness(*source, Fate::Lost, reason);
            }
        }
    }

    /// Adds a licence that the record states only in prose or as a term.
    fn add_stated_licence(&mut self) {
        if self.has("license") {
            return;
        }
        let Some(licence) = Licence::of(self.record) else {
            return;
        };

        let mut fitting = Fitting::new(self.language);
        if let Some(item) = fitting.items("license", &json!(licence.text())).pop() {
            self.add("license", item);
            let terms = licence_terms(self.record).map(|(term, _)| term);
            for value in terms.chain(self.record.root.values_of(Element::RIGHTS)) {
                let reason = Some("only the licence that it names is written");
                self.account.mark_written(value, "license", reason);
            }
        }
    }

    /// Puts back the properties that import kept as extensions, where AMB has them too.
    fn add_kept_properties(&mut self) {
        for extension in &self.record.root.extensions {
            let Some((name, json)) = OwnExtension::Property.read(extension) else {
                continue;
            };
            let Some(property) = SCHEMA.property(&name) else {
                continue;
            };

            let mut fitting = Fitting::new(self.language);
            let items = fitting.items(property, &serde_json::from_str(&json).unwrap_or_default());
            let is_anchor =
                |item: &Json| SCHEMA.is_anchor(property, item["id"].as_str().unwrap_or(""));
            let has_room = match SCHEMA.repeats(property) {
                Some(true) => self.has(property) || items.iter().any(is_anchor),
                _ => !self.has(property),
            };
            if items.is_empty() || !has_room {
                let reason = "it is not in a form that AMB allows";
                self.account
                    .mark_for_strictness(Item::Extension(extension), Fate::Lost, reason);
                continue;
            }

            for item in items {
                self.add(property, item);
            }
            let reason = fitting
                .is_altered
                .then_some("it is cut or respelt to fit AMB");
            self.account.mark_written(extension, property, reason);
        }
    }

    fn first(&self, property: &str) -> Option<&Json> {
        let (_, items) = self.properties.iter().find(|(own, _)| *own == property)?;
        items.first()
    }

    fn has(&self, property: &str) -> bool {
        self.first(property).is_some()
    }

    fn add(&mut self, property: &'static str, item: Json) {
        if !self.written.insert((property, item.to_string())) {
            return;
        }
        match self.properties.iter_mut().find(|(own, _)| *own == property) {
            Some((_, items)) => items.push(item),
            None => self.properties.push((property, vec![item])),
        }
    }

    fn finish(self) -> Map<String, Json> {
        let context = json!([CONTEXT, { "@language": self.language }]);
        let mut object = Map::from_iter([("@context".to_owned(), context)]);

        for (property, mut items) in self.properties {
            let held = match SCHEMA.repeats(property) {
                Some(true) => items.into(),
                _ => items.swap_remove(0),
            };
            object.insert(property.to_owned(), held);
        }
        object
    }
}
