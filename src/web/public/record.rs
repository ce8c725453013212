//! One record's page: what a teacher needs first, and then the catalogue's detail.

use askama::Template;
use url::Url;

use super::card::Card;
use super::download::{self, Download};
use super::links::Place;
use super::picture::{PICTURE, THUMBNAIL};
use super::resource::{self, Resource, Text};
use super::tag::{self, Facet};
use super::{Frame, Pages, rendered};
use crate::error::Result;
use crate::model::licence::{self, Licence, Stated};
use crate::model::{Datatype, Element, Node, Record, RecordId, Value, address, language, size};
use crate::report::card::{self, Section};
use crate::text::site_words::SiteWords;
use crate::text::{phrase, words};
use crate::vocabulary::Shelf;

pub(super) const SIMILAR_RECORDS: usize = 4;
const SUMMARY_CHARACTERS: usize = 160;
const AUDIENCE: Element = Element::numbered("5.5");
const GUIDANCE: Element = Element::numbered("5.10");
const COST: Element = Element::numbered("6.1");
/// An identifier that starts so was made by a program, and tells a reader nothing.
const MADE_UP_IDENTIFIER: &str = "urn:uuid:";

/// A record's page.
#[derive(Template)]
#[template(path = "site/record.html")]
struct Page<'a> {
    frame: &'a Frame<'a>,
    resource: &'a Resource,
    summary: String,
    /// The whole address of its picture, for other sites to show beside a link.
    shared_picture: Option<String>,
    /// Only web addresses are made into links.
    addresses: &'a [Url],
    /// Where the button leads, and the size of what is there.
    destination: String,
    guidance: Vec<Text>,
    facts: Vec<Fact>,
    /// Its subjects and keywords.
    topics: Vec<Fact>,
    sections: Vec<Section>,
    similar: Vec<Card>,
    /// It has no `<`, and so cannot end its element.
    json_ld: &'a str,
}

/// The answer to one of a teacher's questions.
struct Fact {
    heading: String,
    lines: Vec<Line>,
    note: Option<String>,
}

/// One part of a fact, which may be a link.
struct Line {
    text: String,
    address: Option<String>,
}

/// Works out the facts of one record.
struct Facts<'a> {
    frame: &'a Frame<'a>,
    shelf: &'a Shelf,
    root: &'a Node,
    resource: &'a Resource,
}

impl Pages<'_> {
    pub(super) fn record(
        &self,
        id: RecordId,
        record: &Record,
        json_ld: &str,
        similar: Vec<RecordId>,
    ) -> Result<String> {
        let frame = self.frame(Place::Record(id));
        let resource = self.resource(id, record);
        let root = &record.root;
        let facts = Facts {
            frame: &frame,
            shelf: self.view.shelf(),
            root,
            resource: &resource,
        };

        let locations = root.values_of(Element::LOCATION);
        let addresses: Vec<Url> = locations
            .filter_map(|location| address::web(&location.text))
            .collect();
        let shared_picture = self.absolute_links().zip(resource.picture.as_ref());

        rendered(&Page {
            frame: &frame,
            resource: &resource,
            summary: phrase::shortened(&resource.running_text(), SUMMARY_CHARACTERS),
            shared_picture: shared_picture.map(|(links, picture)| links.picture(picture)),
            addresses: &addresses,
            destination: destination(root, addresses.first()),
            guidance: resource::prose(root, GUIDANCE, frame.words),
            facts: facts.all(&addresses, self.view.named_columns(record)),
            topics: facts.topics(),
            sections: sections(record, facts.shelf, frame.words),
            similar: self.cards_of(similar)?,
            json_ld,
        })
    }
}

impl Page<'_> {
    fn address_of(&self, download: &Download) -> String {
        self.frame.links.download(self.resource.id, download)
    }
}

impl Fact {
    fn new(heading: &str, lines: impl IntoIterator<Item = Line>) -> Self {
        Self {
            heading: heading.to_owned(),
            lines: lines.into_iter().collect(),
            note: None,
        }
    }

    fn is_empty(&self) -> bool {
        self.lines.is_empty() && self.note.is_none()
    }
}

impl Line {
    fn plain(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            address: None,
        }
    }

    fn link(text: impl Into<String>, address: String) -> Self {
        Self {
            text: text.into(),
            address: Some(address),
        }
    }
}

impl Facts<'_> {
    /// `columns` are the header and text of each extra column that is public.
    fn all(&self, addresses: &[Url], columns: Vec<(String, String)>) -> Vec<Fact> {
        let words = self.frame.words;
        let time = self.resource.time.as_deref().map(Line::plain);

        let mut facts = vec![self.audience(), Fact::new(&words.how_long, time)];
        facts.extend(self.resource.licences.iter().map(|one| self.licence(one)));
        facts.push(self.terms_of_use());
        facts.push(self.cost());
        facts.push(self.tags(Facet::Person));

        // The site's own language, and the type that heads the page, go without saying.
        let languages = self.tags(Facet::Language);
        let own = language_label(words);
        if languages.lines.iter().any(|line| Some(&*line.text) != own) {
            facts.push(languages);
        }
        let types = self.tags(Facet::Type);
        if types.lines.len() > 1 {
            facts.push(types);
        }

        for (header, text) in columns {
            facts.push(Fact::new(&header, [Line::plain(text)]));
        }
        let others = addresses.iter().skip(1);
        let others = others.map(|url| Line::link(url.as_str(), url.to_string()));
        facts.push(Fact::new(&words.also_at, others));

        facts.retain(|fact| !fact.is_empty());
        facts
    }

    fn topics(&self) -> Vec<Fact> {
        let words = self.frame.words;
        let keywords = resource::prose(self.root, Element::KEYWORD, words);
        let keywords = keywords.iter().map(|keyword| {
            let address = self.frame.links.search_for(&keyword.text, &[], 1);
            Line::link(&keyword.text, address)
        });

        let mut topics = vec![
            self.tags(Facet::Subject),
            Fact::new(&words.keywords, keywords),
        ];
        topics.retain(|topic| !topic.is_empty());
        topics
    }

    fn tags(&self, facet: Facet) -> Fact {
        let tags = self.resource.tags_of(facet);
        let lines = tags.map(|tag| Line::link(&tag.label, self.frame.links.tag(tag)));
        Fact::new(facet.heading(self.frame.words), lines)
    }

    /// Its ages, its levels, and whether it is for learners or teachers.
    fn audience(&self) -> Fact {
        let words = self.frame.words;
        let ages = self.resource.stated_ages.iter().map(Line::plain);
        let mut fact = Fact::new(&words.who_for, ages.chain(self.tags(Facet::Level).lines));

        let mut roles = Vec::new();
        for role in self.root.values_of(AUDIENCE) {
            let label = resource::term_label(AUDIENCE, role, self.shelf, words);
            roles.push(words.label(&label).to_owned());
        }
        roles.sort_unstable();
        roles.dedup();

        if !roles.is_empty() {
            fact.note = Some(roles.join(" · "));
        }
        fact
    }

    fn licence(&self, stated: &Stated) -> Fact {
        let words = self.frame.words;
        match stated {
            Stated::Known(licence) => {
                let line = Line {
                    text: licence.name(),
                    address: licence.address(),
                };
                Fact {
                    note: Some(format!("{}.", words.label(licence.plain_words()))),
                    ..Fact::new(&words.licence, [line])
                }
            }
            Stated::Other(text) => {
                let line = Line {
                    text: text.clone(),
                    address: address::web(text).map(String::from),
                };
                Fact::new(&words.licence, [line])
            }
        }
    }

    /// The rights description, unless it only names the licence.
    fn terms_of_use(&self) -> Fact {
        let words = self.frame.words;
        let mut terms = resource::prose(self.root, Element::RIGHTS, words);
        terms.retain(|terms| !self.only_names_licence(&terms.text));

        let lines = terms.into_iter().map(|terms| Line::plain(terms.text));
        Fact::new(&words.terms_of_use, lines)
    }

    fn only_names_licence(&self, text: &str) -> bool {
        let licences = &self.resource.licences;
        if licence::is_none(text) || licences.iter().any(|stated| stated.text() == text) {
            return true;
        }

        // A name is often followed by its address.
        let name = match text.rsplit_once(' ') {
            Some((name, last)) if Licence::named(last).is_some() && last.contains("://") => name,
            _ => text,
        };
        !licences.is_empty() && Licence::named(name.trim_end_matches([':', ','])).is_some()
    }

    fn cost(&self) -> Fact {
        let words = self.frame.words;
        let cost = match self.root.first_text(COST) {
            Some(term) if words::is_same(term, "no") => Some(&words.free),
            Some(term) if words::is_same(term, "yes") => Some(&words.not_free),
            _ => None,
        };
        Fact::new(&words.cost, cost.map(Line::plain))
    }
}

/// What the site calls its own language.
fn language_label(words: &SiteWords) -> Option<&str> {
    language::name(&words.language).map(|name| words.label(name))
}

fn destination(root: &Node, address: Option<&Url>) -> String {
    let host = address.and_then(Url::host_str);
    let host = host.map(|host| host.trim_start_matches("www.").to_owned());
    let size = root.first_text(Element::SIZE).and_then(size::friendly);

    let parts: Vec<String> = host.into_iter().chain(size).collect();
    parts.join(" · ")
}

/// The record's card, less what only a cataloguer wants, and with labels in the place of codes.
fn sections(record: &Record, shelf: &Shelf, words: &SiteWords) -> Vec<Section> {
    let mut record = record.clone();
    record.remove_html();

    record.root.rework(&mut |node| {
        node.extensions.clear();
        node.children.retain(|child| !is_left_out(child));

        let element = node.element;
        for value in &mut node.values {
            match element.datatype() {
                Datatype::Term => {
                    let label = resource::term_label(element, value, shelf, words);
                    *value = Value::plain(words.label(&label));
                }
                Datatype::Age => value.text = resource::ages_label(&value.text, words),
                _ if element == Element::TAXON_ENTRY => value.text = tag::as_words(&value.text),
                _ => {}
            }
        }
    });
    card::sections(&record)
}

/// A text with no translation is left out because the page has shown it already.
fn is_left_out(node: &Node) -> bool {
    match node.element {
        Element::META_METADATA | PICTURE | THUMBNAIL => true,
        Element::TITLE | Element::DESCRIPTION | Element::KEYWORD | GUIDANCE => {
            node.values.len() == 1
        }
        Element::IDENTIFIER => node
            .first_text(Element::IDENTIFIER_ENTRY)
            .is_some_and(|entry| entry.starts_with(MADE_UP_IDENTIFIER)),
        _ => false,
    }
}
