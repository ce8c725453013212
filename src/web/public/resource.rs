//! A record as a teacher reads it: in plain text, in the site's language, with labels for codes.

use foldhash::HashSet;

use super::house::House;
use super::picture::{PICTURE, Picture, THUMBNAIL};
use super::tag::{self, Facet, Tag};
use crate::model::licence::{self, Stated};
use crate::model::vcard::Agent;
use crate::model::{Element, Node, Record, RecordId, Span, Value, age, duration, language, level};
use crate::syntax::rdf::local_name;
use crate::text::site_words::SiteWords;
use crate::text::{html, misread, words};
use crate::vocabulary::{Shelf, Vocabulary};

const TYPE: Element = Element::numbered("5.2");
const CONTEXT: Element = Element::numbered("5.6");
const LEARNING_TIME: Element = Element::numbered("5.9");
const PLAYING_TIME: Element = Element::numbered("4.7");

/// The purposes of the classifications that say what a resource is about.
const SUBJECT_PURPOSES: [&str; 2] = ["discipline", "idea"];
const LEVEL_PURPOSE: &str = "educational level";
/// The roles of those who are named as its makers.
const MAKERS: [&str; 2] = ["author", "publisher"];
/// How many motifs the style sheet has for covers.
const MOTIFS: i64 = 6;

/// What the pages say of one record, apart from its catalogue details.
pub(super) struct Resource {
    pub(super) id: RecordId,
    pub(super) title: Text,
    /// Its paragraphs.
    pub(super) description: Vec<Text>,
    pub(super) picture: Option<Picture>,
    pub(super) thumbnail: Option<Picture>,
    /// The ages that it states, in words.
    pub(super) stated_ages: Vec<String>,
    /// The ages that it states, or else those that its levels imply.
    pub(super) ages: Vec<Span>,
    pub(super) time: Option<String>,
    pub(super) licences: Vec<Stated>,
    /// No two are the same.
    pub(super) tags: Vec<Tag>,
}

/// Plain text, with its language if that is known.
#[derive(Clone)]
pub(super) struct Text {
    pub(super) text: String,
    pub(super) language: Option<String>,
}

/// The tags of one record, as they are gathered.
struct TagSet<'a> {
    words: &'a SiteWords,
    shelf: &'a Shelf,
    tags: Vec<Tag>,
    seen: HashSet<(Facet, String)>,
}

impl Resource {
    pub(super) fn of(id: RecordId, record: &Record, house: &House, shelf: &Shelf) -> Self {
        let root = &record.root;
        let words = &house.words;
        let licences = licence::stated_by(record);

        let (tags, ages) = tags_and_ages(record, &licences, words, shelf);

        let hosts = &house.picture_hosts;
        let pictures = || root.values_of(PICTURE);
        let thumbnails = || root.values_of(THUMBNAIL);
        let time = root.first_text(LEARNING_TIME);
        let time = time.or_else(|| root.first_text(PLAYING_TIME));

        Self {
            id,
            title: title(root, words),
            description: prose(root, Element::DESCRIPTION, words),
            picture: hosts.first_shown(pictures().chain(thumbnails())),
            thumbnail: hosts.first_shown(thumbnails().chain(pictures())),
            stated_ages: stated_ages(root, words),
            ages,
            time: time.map(|time| duration::friendly(time).unwrap_or_else(|| time.to_owned())),
            licences,
            tags,
        }
    }

    pub(super) fn tags_of(&self, facet: Facet) -> impl Iterator<Item = &Tag> {
        self.tags.iter().filter(move |tag| tag.facet == facet)
    }

    pub(super) fn first(&self, facet: Facet) -> Option<&Tag> {
        self.tags_of(facet).next()
    }

    /// The whole description as one paragraph.
    pub(super) fn running_text(&self) -> String {
        let paragraphs: Vec<&str> = self.description.iter().map(|part| &*part.text).collect();
        paragraphs.join(" ")
    }

    /// The tone of its cover is that of its first subject.
    pub(super) fn tone(&self) -> u64 {
        let tag = self.first(Facet::Subject).or(self.tags.first());
        tag.map_or(0, Tag::tone)
    }

    pub(super) fn motif(&self) -> i64 {
        self.id.number() % MOTIFS
    }
}

/// A record's tags, which take much less work than the whole [`Resource`].
pub(super) fn tags(record: &Record, words: &SiteWords, shelf: &Shelf) -> Vec<Tag> {
    let (tags, _) = tags_and_ages(record, &licence::stated_by(record), words, shelf);
    tags
}

fn tags_and_ages(
    record: &Record,
    licences: &[Stated],
    words: &SiteWords,
    shelf: &Shelf,
) -> (Vec<Tag>, Vec<Span>) {
    let root = &record.root;
    let mut tags = TagSet {
        words,
        shelf,
        tags: Vec::new(),
        seen: HashSet::default(),
    };

    tags.add_classes(root);
    tags.add_terms(root);
    tags.add_licences(licences);
    tags.add_makers(root);
    let ages = tags.add_ages(root);
    (tags.tags, ages)
}

impl Text {
    fn new(text: String, value: &Value) -> Self {
        Self {
            text,
            language: value.qualifier.as_deref().and_then(language::tag),
        }
    }
}

impl TagSet<'_> {
    fn add(&mut self, facet: Facet, label: &str) {
        if label.contains(char::is_alphanumeric) {
            self.add_tag(Tag::new(facet, label, self.words));
        }
    }

    fn add_tag(&mut self, tag: Tag) {
        if self.seen.insert((tag.facet, tag.slug.clone())) {
            self.tags.push(tag);
        }
    }

    fn add_classes(&mut self, root: &Node) {
        for classification in root.children_of(Element::CLASSIFICATION) {
            let purpose = classification.first_text(Element::PURPOSE);
            let is = |wanted: &str| purpose.is_some_and(|purpose| words::is_same(purpose, wanted));
            let is_subject = purpose.is_none() || SUBJECT_PURPOSES.into_iter().any(is);

            for path in classification.children_of(Element::TAXON_PATH) {
                let scheme = path.first_text(Element::SCHEME);
                let list = scheme.and_then(|name| self.shelf.claimed(Element::TAXON_ID, name));

                // A scale, such as the key stages, is of levels whatever the record calls it.
                let is_scale = list.is_some_and(|list| list.about.is_ordered);
                if is(LEVEL_PURPOSE) || (is_subject && is_scale) {
                    self.add_path(Facet::Level, path, list);
                } else if is_subject {
                    self.add_path(Facet::Subject, path, list);
                }
            }
        }
    }

    /// A record is in each class that it names, and in those that a vocabulary has above them.
    fn add_path(&mut self, facet: Facet, path: &Node, scheme: Option<&Vocabulary>) {
        for taxon in path.children_of(Element::TAXON) {
            let code = taxon.first_text(Element::TAXON_ID);
            let entry = in_language(taxon.values_of(Element::TAXON_ENTRY), self.words);
            let entry = entry.map(|entry| entry.text.as_str());

            let list = code.and_then(|code| self.shelf.by_address(code)).or(scheme);
            let mut listed = None;
            if let Some(list) = list
                && let Some(name) = code.or(entry)
            {
                for (broader, _) in list.lineage(name) {
                    if let Some(term) = list.term(&broader) {
                        self.add(facet, &tag::as_words(term.label_in(&self.words.language)));
                    }
                }
                listed = list.term(name);
            }

            // A bare address would mean nothing to a reader.
            let label = entry.or(code).filter(|label| !label.contains("://"));
            if let Some(label) = label
                && listed.is_none()
            {
                self.add(facet, &tag::as_words(&html::for_reading(label)));
            }
        }
    }

    fn add_terms(&mut self, root: &Node) {
        for value in root.values_of(TYPE) {
            self.add(
                Facet::Type,
                &term_label(TYPE, value, self.shelf, self.words),
            );
        }
        for value in root.values_of(Element::LANGUAGE) {
            if let Some(name) = language::name(&value.text) {
                self.add(Facet::Language, name);
            }
        }
    }

    fn add_licences(&mut self, licences: &[Stated]) {
        for stated in licences {
            if let Stated::Known(licence) = stated {
                self.add(Facet::Licence, &licence.name());
            }
        }
    }

    fn add_makers(&mut self, root: &Node) {
        for contribution in root.find(Element::CONTRIBUTION) {
            let role = contribution.first_text(Element::ROLE);
            if role.is_some_and(|role| !MAKERS.iter().any(|maker| words::is_same(maker, role))) {
                continue;
            }

            for card in contribution.values_of(Element::CONTRIBUTOR) {
                if let Some(name) = Agent::read(&card.text).name {
                    self.add(Facet::Person, &name);
                }
            }
        }
    }

    /// A record goes by its ages; if it has none, by its levels; and failing those, by its context.
    fn add_ages(&mut self, root: &Node) -> Vec<Span> {
        let implied = |text: &str| level::implied_by(&words::fold(text));
        let stated = root.values_of(Element::AGE);
        let mut ages: Vec<Span> = stated.filter_map(|ages| age::span(&ages.text)).collect();

        if ages.is_empty() {
            let levels = self.tags.iter().filter(|tag| tag.facet == Facet::Level);
            ages.extend(levels.flat_map(|level| implied(&level.slug)));
        }
        if ages.is_empty() {
            ages.extend(root.values_of(CONTEXT).flat_map(|term| implied(&term.text)));
        }

        for span in &ages {
            for band in Tag::age_bands(*span, self.words) {
                self.add_tag(band);
            }
        }
        ages
    }
}

/// What a term is called: its vocabulary's label, or else its own text as words.
pub(super) fn term_label(
    element: Element,
    value: &Value,
    shelf: &Shelf,
    words: &SiteWords,
) -> String {
    let label = match shelf.meaning(element, value) {
        Some((_, term)) => term.label_in(&words.language),
        None if value.text.contains("://") => local_name(value.text.trim_end_matches('/')),
        None => &value.text,
    };
    tag::as_words(label)
}

/// The lines of a text that are not blank.
pub(super) fn paragraphs(text: &str) -> Vec<String> {
    let lines = text.lines().map(words::squeeze);
    lines.filter(|line| !line.is_empty()).collect()
}

/// The paragraphs of every instance of an element.
pub(super) fn prose(root: &Node, element: Element, words: &SiteWords) -> Vec<Text> {
    let mut prose = Vec::new();
    for node in root.find(element) {
        if let Some(value) = in_language(node.values_of(element), words) {
            let paragraphs = paragraphs(&unwrapped(&value.text));
            prose.extend(paragraphs.into_iter().map(|text| Text::new(text, value)));
        }
    }
    prose
}

/// Plain text in which only the ends of paragraphs are line ends. XML files often wrap their lines
/// in the middle of a sentence, where the next one goes on with a small letter.
fn unwrapped(text: &str) -> String {
    let mut joined = String::new();
    for line in html::for_reading(text).lines().map(str::trim) {
        let goes_on = line.starts_with(char::is_lowercase) && !joined.ends_with('\n');
        joined.push(if goes_on { ' ' } else { '\n' });
        joined += line;
    }
    joined
}

/// Of a text's translations, the one in the site's language, or else the first.
fn in_language<'v>(
    translations: impl Iterator<Item = &'v Value>,
    words: &SiteWords,
) -> Option<&'v Value> {
    let wanted = words.language.split('-').next().unwrap_or("");
    translations.min_by_key(|value| {
        let tag = value.qualifier.as_deref();
        !tag.is_some_and(|tag| language::is_within(tag, wanted))
    })
}

fn title(root: &Node, words: &SiteWords) -> Text {
    match in_language(root.values_of(Element::TITLE), words) {
        Some(title) => Text::new(misread::without_entities(&title.text), title),
        None => Text {
            text: words.untitled.clone(),
            language: None,
        },
    }
}

fn stated_ages(root: &Node, words: &SiteWords) -> Vec<String> {
    let mut stated = Vec::new();
    for node in root.find(Element::AGE) {
        if let Some(value) = in_language(node.values_of(Element::AGE), words) {
            stated.push(ages_label(&value.text, words));
        }
    }
    stated.dedup();
    stated
}

/// An age range in words, or as it was written if it cannot be read.
pub(super) fn ages_label(text: &str, words: &SiteWords) -> String {
    match age::span(text) {
        Some(ages) => tag::ages_in_words(ages, words),
        None => text.to_owned(),
    }
}
