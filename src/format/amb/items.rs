//! What a record has for one rule, as items that have yet to be fitted to the schema.

use serde_json::{Map, Value as Json, json};

use super::CROSSWALK;
use crate::check::amb;
use crate::format::crosswalk::{Form, Placed, Rule, instances, source_loss};
use crate::format::losses::{Item, RecordLosses};
use crate::model::vcard::Agent;
use crate::model::{Element, Node, Record, Value, address, display, identity};
use crate::own_extension;
use crate::text::words;
use crate::vocabulary::{Shelf, Term, Vocabulary};

const AS_THEIRS: &str = "it becomes the term of AMB's list that means the same";
const SKOS_LABEL: &str = "http://www.w3.org/2004/02/skos/core#prefLabel";

/// One item, with what it holds of the record.
pub(super) struct Offer<'r> {
    pub(super) item: Json,
    pub(super) sources: Vec<Item<'r>>,
    /// How it falls short of those, if it does.
    pub(super) shortfall: Option<&'static str>,
}

/// Makes the offers of one rule.
pub(super) struct Offers<'a> {
    pub(super) rule: &'static Rule,
    pub(super) shelf: &'a Shelf,
    /// The language that the resource declares.
    pub(super) language: &'a str,
    /// The resource's address, once that is known.
    pub(super) id: Option<String>,
}

impl<'r> Offer<'r> {
    fn of(item: impl Into<Json>, element: Element, value: &'r Value) -> Self {
        Self {
            item: item.into(),
            sources: vec![Item::Value(element, value)],
            shortfall: None,
        }
    }

    fn add_source(&mut self, node: &'r Node, element: Element) -> Option<&'r Value> {
        let value = node.values_of(element).next()?;
        self.sources.push(Item::Value(element, value));
        Some(value)
    }

    /// Puts back what the node's source said besides. Those details win, since they are whole.
    fn add_details(&mut self, node: &'r Node, known: &[&str]) {
        let (Some((extension, details)), Json::Object(item)) =
            (own_extension::details(node), &mut self.item)
        else {
            return;
        };

        self.sources.push(Item::Extension(extension));
        for (name, held) in details {
            if name == SKOS_LABEL {
                item.insert("prefLabel".to_owned(), held);
            } else if !known.contains(&name.as_str()) {
                item.insert(name, held);
            }
        }
    }
}

impl Offers<'_> {
    /// An earlier rule's values are not offered again.
    pub(super) fn all<'r>(&self, record: &'r Record, account: &RecordLosses) -> Vec<Offer<'r>> {
        let rule = self.rule;
        let mut offers = Vec::new();

        for Placed { node, term } in instances(record, rule.from) {
            let own = term.map_or("", |term| &term.text);
            if rule
                .when
                .as_ref()
                .is_some_and(|wanted| !words::is_same(wanted, own))
            {
                continue;
            }

            let mut made = match rule.form {
                _ if account.has_claimed_within(node) => continue,
                Form::Concept => Vec::from_iter(self.class(node)),
                Form::List => Vec::from_iter(label_of_class(node)),
                Form::Work => Vec::from_iter(self.work(node)),
                _ => self.values(node, record),
            };
            if let (Some(term), Some(decider), Some(_)) = (term, rule.decider(), &rule.when) {
                for offer in &mut made {
                    offer.sources.push(Item::Value(decider, term));
                }
            }
            offers.append(&mut made);
        }
        offers
    }

    /// A text in the resource's own language comes before its translations.
    fn values<'r>(&self, node: &'r Node, record: &'r Record) -> Vec<Offer<'r>> {
        let is_foreign = |value: &Value| {
            let tag = value.qualifier.as_deref().and_then(amb::language);
            node.element.vocabulary().is_none() && tag.is_some_and(|tag| tag != self.language)
        };
        let mut values: Vec<&Value> = node.values.iter().collect();
        values.sort_by_key(|value| is_foreign(value));

        let mut offers = Vec::new();
        for value in values.into_iter().filter(|value| !value.text.is_empty()) {
            if let Some(mut offer) = self.value(node, value, record) {
                let language = is_foreign(value).then_some("its language is not stated");
                offer.shortfall = offer.shortfall.or(language);
                offers.push(offer);
                offers.extend(self.listed_twin(node, value));
            }
        }
        offers
    }

    /// A term with an address from elsewhere is allowed only beside one from AMB's own list.
    fn listed_twin<'r>(&self, node: &'r Node, value: &'r Value) -> Option<Offer<'r>> {
        let address = amb::address_of(node)?;
        if self.rule.form != Form::Term || amb::SCHEMA.is_anchor(&self.rule.to, &address) {
            return None;
        }

        let twin = self.list()?.term(&value.text)?;
        Some(Offer::of(concept(twin), node.element, value))
    }

    fn value<'r>(&self, node: &'r Node, value: &'r Value, record: &'r Record) -> Option<Offer<'r>> {
        let text = value.text.as_str();
        let offer = |item: Json| Offer::of(item, node.element, value);

        match self.rule.form {
            // A resource that is on the web is known by where it is.
            Form::Url if node.element == Element::LOCATION => {
                address::web(text).map(|_| offer(json!(text)))
            }
            Form::Url if identity::is_uri(text) => {
                let mut offer = offer(json!(text));
                offer.sources.extend(implied_catalog(value, record));
                Some(offer)
            }
            Form::Url => None,
            Form::LicenceAddress => address::web(text).map(|_| offer(json!(text))),
            Form::Boolean => Some(offer(json!(self.rule.terms.get(text)?))),
            Form::Agent => agent(node, value),
            Form::Term => Some(self.term(node, value)),
            Form::File => self.file(value, record),
            _ => Some(offer(json!(text))),
        }
    }

    fn list(&self) -> Option<&Vocabulary> {
        self.shelf.get(CROSSWALK.lists.get(&self.rule.to)?)
    }

    fn term<'r>(&self, node: &'r Node, value: &'r Value) -> Offer<'r> {
        let mut offer = Offer::of(json!({}), node.element, value);
        let meant = self.shelf.meaning(node.element, value);

        if let Some(address) = amb::address_of(node) {
            let listed = self.list().and_then(|list| list.term(&address));
            offer.item = listed.map_or(json!({ "@id": address }), concept);
            let is_said = |term: &Term| {
                words::is_same(&term.code, &value.text) || words::is_same(term.label(), &value.text)
            };
            if address != value.text && !listed.is_some_and(is_said) {
                offer.item["prefLabel"] = json!(value.text);
            }
            offer.add_details(node, &["@type", "name"]);
        } else if let Some(term) = self.list().and_then(|list| list.term(&value.text)) {
            offer.item = concept(term);
            let is_of_list = meant.is_some_and(|(_, own)| own.uri == term.uri);
            if !is_of_list {
                offer.shortfall = source_loss(node.element, value);
            }
        } else if let Some(term) = self.list().and_then(|list| list.equivalent(&value.text)) {
            offer.item = concept(term);
            offer.shortfall = Some(AS_THEIRS);
        } else if let Some((_, term)) = meant {
            offer.item = concept(term);
        }
        offer
    }

    /// Only the last taxon of a path has a place, and only if it has an address.
    fn class<'r>(&self, path: &'r Node) -> Option<Offer<'r>> {
        let taxon = path.children_of(Element::TAXON).last()?;
        let mut offer = Offer {
            item: json!({}),
            sources: Vec::new(),
            shortfall: None,
        };
        let scheme = offer.add_source(path, Element::SCHEME);
        let id = offer.add_source(taxon, Element::TAXON_ID);
        let name = &id.or(display::taxon_label(taxon))?.text;

        let list = scheme.and_then(|own| self.shelf.claimed(Element::TAXON_ID, &own.text));
        let listed = list.and_then(|list| list.term(name));
        let label = &display::taxon_label(taxon)?.text;
        let same = self
            .list()
            .and_then(|list| list.term(label).or(list.equivalent(label)));

        if identity::is_uri(name) {
            offer.item["@id"] = json!(name);
        } else if let Some(term) = listed.filter(|term| term.uri.is_some()) {
            offer.item = concept(term);
        } else if let Some(term) = same {
            offer.item = concept(term);
            offer.shortfall = Some(AS_THEIRS);
        } else if let Some(address) = offer.add_source(taxon, Element::TARGET_URL) {
            offer.item["@id"] = json!(address.text);
        }

        let labels: Vec<&Value> = taxon.values_of(Element::TAXON_ENTRY).collect();
        if !labels.is_empty() && offer.item.get("prefLabel").is_none() {
            offer.item["prefLabel"] = labels.iter().copied().map(tagged).collect();
        }
        let sources = labels
            .into_iter()
            .map(|own| Item::Value(Element::TAXON_ENTRY, own));
        offer.sources.extend(sources);
        offer.add_details(path, &["@type"]);
        Some(offer)
    }

    fn work<'r>(&self, work: &'r Node) -> Option<Offer<'r>> {
        let mut offer = Offer {
            item: json!({}),
            sources: Vec::new(),
            shortfall: None,
        };

        let [catalog, entry] = Element::RELATED_IDENTIFIER.children() else {
            return None;
        };
        let mut identifiers = work.children_of(Element::RELATED_IDENTIFIER);
        let is_address = |own: &&Node| own.first_text(*entry).is_some_and(identity::is_uri);
        if let Some(identifier) = identifiers.find(is_address) {
            offer.add_source(identifier, *catalog);
            offer.item["@id"] = json!(offer.add_source(identifier, *entry)?.text);
        }

        if let Some(name) = offer.add_source(work, Element::RELATED_DESCRIPTION) {
            offer.item["name"] = json!(name.text);
        } else if let (Some(id), "isBasedOn") = (offer.item.get("@id"), self.rule.to.as_str()) {
            offer.item["name"] = id.clone();
            offer.shortfall = Some("AMB requires a name, so its address stands for that too");
        }
        offer.add_details(work, &[]);
        Some(offer)
    }

    /// The resource itself as a file. A size is known to be that file's only if there is one format.
    fn file<'r>(&self, format: &'r Value, record: &'r Record) -> Option<Offer<'r>> {
        let root = &record.root;
        let address = self.id.as_ref().filter(|id| address::web(id).is_some())?;
        let item = json!({ "contentUrl": address, "encodingFormat": format.text });
        if !format.text.contains('/') {
            return None;
        }

        let mut offer = Offer::of(item, Element::FORMAT, format);
        if root.values_of(Element::FORMAT).count() == 1
            && let Some(size) = offer.add_source(root, Element::SIZE)
        {
            offer.item["contentSize"] = json!(size.text);
        }
        Some(offer)
    }
}

/// The catalog beside an identifier's entry, if it says no more than that the entry is a URI.
fn implied_catalog<'r>(entry: &Value, record: &'r Record) -> Option<Item<'r>> {
    let identifier = record
        .root
        .find(Element::IDENTIFIER)
        .into_iter()
        .find(|own| {
            let mut entries = own.values_of(Element::IDENTIFIER_ENTRY);
            entries.any(|own| std::ptr::eq(own, entry))
        })?;

    let element = identifier.element.children()[0];
    let catalog = identifier.values_of(element).next()?;
    words::is_same(&catalog.text, "URI").then_some(Item::Value(element, catalog))
}

fn tagged(value: &Value) -> Json {
    json!({ "@value": value.text, "@language": value.qualifier })
}

/// A built-in list's labels are English.
fn concept(term: &Term) -> Json {
    let mut labels: Vec<Json> = Vec::new();
    for label in term.labels.iter().filter(|label| !label.is_synonym) {
        let language = label.language.as_deref().unwrap_or("en");
        if amb::language(language).as_deref() == Some(language) {
            labels.push(json!({ "@value": label.text, "@language": language }));
        }
    }
    if term.labels.is_empty() {
        labels.push(json!({ "@value": term.code, "@language": "en" }));
    }

    match &term.uri {
        Some(address) => json!({ "@id": address, "prefLabel": labels }),
        None => json!({}),
    }
}

fn label_of_class(path: &Node) -> Option<Offer<'_>> {
    let taxon = path.children_of(Element::TAXON).last()?;
    let label = taxon.values_of(Element::TAXON_ENTRY).next()?;
    Some(Offer::of(label.text.as_str(), Element::TAXON_ENTRY, label))
}

fn agent<'r>(node: &'r Node, card: &'r Value) -> Option<Offer<'r>> {
    let agent = Agent::read(&card.text);
    let name = agent.name.as_deref()?;
    let kind = if agent.is_organisation {
        "Organization"
    } else {
        "Person"
    };

    let mut item = Map::new();
    item.insert("@type".to_owned(), json!(kind));
    item.insert("name".to_owned(), json!(name));
    let mut written = Agent::named(name, agent.is_organisation);
    if let (Some(employer), false) = (&agent.organisation, agent.is_organisation) {
        item.insert("affiliation".to_owned(), amb::employer(employer));
        written.organisation = Some(employer.clone());
    }

    let mut offer = Offer::of(item, node.element, card);
    if written.to_vcard() != card.text {
        offer.shortfall = Some("the name and organisation are written, but not the vCard");
    }
    offer.add_details(node, &["@type"]);
    Some(offer)
}
