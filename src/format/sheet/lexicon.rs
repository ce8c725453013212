//! What a column's header may mean, going by its words. The words are in `crosswalks/sheet.toml`.

use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};
use serde::Deserialize;

use super::Target;
use crate::edit::Column;
use crate::format::{dublin_core, lrmi};
use crate::model::{Element, Field, language};
use crate::text::words;

/// A longer header is a sentence, and is not searched for words.
const LONGEST_HEADER: usize = 100;
/// A shorter name in XML, such as "entry" or "source", is in many places of LOM.
const SHORTEST_XML_NAME: usize = 11;

/// The file, which explains its keys.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct WordLists {
    prefixes: Vec<String>,
    dublin_core_prefixes: Vec<String>,
    things: Vec<String>,
    fillers: Vec<String>,
    others: Vec<String>,
    asides: Vec<String>,
    names: Vec<String>,
    languages: Vec<String>,
    placeholders: Vec<String>,
    meaning: Vec<Meaning>,
}

/// Some headers, and one thing that they may mean.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Meaning {
    field: String,
    term: Option<String>,
    #[serde(default)]
    strength: Strength,
    #[serde(default)]
    alone: bool,
    #[serde(default)]
    beside: Vec<String>,
    headers: Vec<String>,
}

/// The word lists, by the keys that words are compared by.
struct Lexicon {
    meanings: HashMap<String, Vec<&'static Meaning>>,
    /// Elements by their labels and their longer names in XML.
    elements: HashMap<String, Element>,
    things: HashSet<String>,
    fillers: HashSet<String>,
    others: HashSet<String>,
    asides: HashSet<String>,
}

static LISTS: LazyLock<WordLists> = LazyLock::new(|| {
    toml::from_str(include_str!("../../../vocabularies/crosswalks/sheet.toml"))
        .expect("the file is well formed")
});
static LEXICON: LazyLock<Lexicon> = LazyLock::new(Lexicon::new);

/// How sure a reading of a column is. The weakest comes first.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Strength {
    /// The header is likelier to be about something else, as "Journal Title" is.
    LastResort,
    /// Only the values suggest it.
    Guess,
    /// The header allows it.
    Hint,
    /// The header says it with a word that has other uses, such as "Name".
    Second,
    /// The header says it among other words, as "Course URL" does.
    Worded,
    /// The header says just this.
    #[default]
    Named,
    /// The user chose it.
    Chosen,
}

/// One thing that a column may be.
#[derive(Clone, Debug)]
pub(super) struct Sense {
    pub(super) target: Target,
    /// The role of its people or dates, or the kind of its relations.
    pub(super) term: Option<&'static str>,
    pub(super) strength: Strength,
    /// If there are any, it holds only in a sheet that also has one of these headers.
    pub(super) beside: &'static [String],
}

/// All that a header says.
#[derive(Default)]
pub(super) struct Understanding {
    /// The likeliest comes first.
    pub(super) senses: Vec<Sense>,
    /// Its words without any number or language, which "URL 1" and "URL 2" share.
    pub(super) stem: String,
    /// Whether it is about something other than the resource, as "Image URL" is.
    pub(super) is_about_other: bool,
    /// Whether it is likely to be, as "Journal Title" is.
    pub(super) is_aside: bool,
    /// Whether it names a kind of resource, as "Course name" does and "Name" does not.
    pub(super) names_thing: bool,
}

impl Sense {
    pub(super) fn new(target: Target, strength: Strength) -> Self {
        Self {
            target,
            term: None,
            strength,
            beside: &[],
        }
    }

    pub(super) fn of_element(element: Element, strength: Strength) -> Option<Self> {
        Self::of_field(element.into(), strength)
    }

    fn of_field(field: Field, strength: Strength) -> Option<Self> {
        let column = Column::of(field, None).ok()?;
        Some(Self::new(Target::Column(column), strength))
    }

    /// Whether the header says it, rather than merely allows it.
    pub(super) fn is_stated(&self) -> bool {
        self.strength >= Strength::Second
    }
}

/// Whether a cell stands for no value, as `n/a` does.
pub(super) fn is_placeholder(text: &str) -> bool {
    text.len() <= 4 && LISTS.placeholders.iter().any(|known| known == text)
}

pub(super) fn understand(header: &str) -> Understanding {
    // A lone digit is the number of a whole category of LOM, which no one means.
    let is_digit = header.len() == 1 && header.starts_with(|c: char| c.is_ascii_digit());
    let exact = if is_digit { None } else { Column::find(header) };
    let exact = exact.map(|column| Sense::new(Target::Column(column), Strength::Named));

    let mut understanding = match &exact {
        Some(_) if header.contains(['[', '.']) => Understanding::default(),
        _ => by_words(header),
    };
    if let Some(exact) = exact {
        // A field's own name needs no guessing at, as "taxon-id" or "use" might.
        if !LEXICON.has_meaning(&understanding.stem) {
            understanding.senses.clear();
        }
        understanding.senses.push(exact);
    }
    understanding
}

/// The field that a header is one slip of the fingers away from.
pub(super) fn misspelt(header: &str) -> Option<&'static str> {
    let key = words::key(header);
    if !(5..=20).contains(&key.len()) {
        return None;
    }

    let is_near = |name: &str| {
        let spellings = [name.to_owned(), format!("{name}s")];
        key.starts_with(&name[..1])
            && name.len() >= 5
            && spellings
                .iter()
                .any(|spelling| strsim::osa_distance(spelling, &key) == 1)
    };
    Field::COMMON.into_iter().find(|name| is_near(name))
}

fn by_words(header: &str) -> Understanding {
    let phrase = Phrase::of(header);
    let words: Vec<&str> = phrase.words.iter().map(String::as_str).collect();
    let stem = words.concat();

    let mut senses = if phrase.is_dublin_core && words.first() == Some(&"subject") {
        Vec::from_iter(Sense::of_element(Element::KEYWORD, Strength::Named))
    } else {
        LEXICON.senses_of_whole(&stem)
    };

    let parts: Vec<&str> = words.iter().flat_map(|word| LEXICON.parts(word)).collect();
    let is_about_other = parts.iter().any(|part| LEXICON.is_about_other(part));
    let is_aside = parts.iter().any(|part| LEXICON.is_aside(part));
    if senses.is_empty() {
        senses = LEXICON.senses_of_core(&parts);
    }
    if !is_about_other && !senses.iter().any(|sense| sense.target.is_telling()) {
        // "Tool" and "Document" may head the titles, whatever else they mean.
        let strength = if is_aside {
            Strength::LastResort
        } else {
            Strength::Hint
        };
        let hints = LEXICON.hints(&parts, senses.is_empty(), strength);
        senses.splice(0..0, hints);
    }

    for sense in &mut senses {
        if let Some(Column::Field { field, .. }) = sense.target.field()
            && let Ok(column) = Column::of(*field, phrase.language.as_deref())
        {
            sense.target = Target::Column(column);
        }
    }
    Understanding {
        names_thing: parts.iter().any(|part| LEXICON.is_thing(part)),
        senses,
        stem,
        is_about_other,
        is_aside,
    }
}

/// A header taken apart.
#[derive(Default)]
struct Phrase {
    /// Its folded words, without any prefix, aside, number or language.
    words: Vec<String>,
    language: Option<String>,
    is_dublin_core: bool,
}

impl Phrase {
    fn of(header: &str) -> Self {
        let (name, aside) = header.split_once(['[', '(']).unwrap_or((header, ""));
        let is_formula = name.starts_with('=');
        if is_formula || name.len() > LONGEST_HEADER {
            return Self::default();
        }

        let after_dublin_core = without_prefix(name, &LISTS.dublin_core_prefixes);
        let name = after_dublin_core
            .or_else(|| without_prefix(name, &LISTS.prefixes))
            .unwrap_or(name);
        let mut words: Vec<String> = words::fold(&with_spaces(name))
            .split(' ')
            .map(|word| word.trim_matches(|c: char| c.is_ascii_digit() || c == '#'))
            .filter(|word| !word.is_empty())
            .map(str::to_owned)
            .collect();

        let mut language = match aside.strip_suffix(']') {
            Some(tag) => language::tag(tag),
            None => named_language(aside.trim_end_matches(')')),
        };
        if let [_, .., last] = &words[..]
            && let Some(tag) = named_language(last)
        {
            language = Some(tag);
            words.pop();
        }

        Self {
            words,
            language,
            is_dublin_core: after_dublin_core.is_some(),
        }
    }
}

fn without_prefix<'n>(name: &'n str, prefixes: &[String]) -> Option<&'n str> {
    prefixes.iter().find_map(|prefix| {
        let (start, rest) = name.split_at_checked(prefix.len())?;
        start.eq_ignore_ascii_case(prefix).then_some(rest)
    })
}

/// `courseURL` as `course URL`.
fn with_spaces(name: &str) -> String {
    let mut spaced = String::new();
    let mut follows_small_letter = false;

    for character in name.chars() {
        if follows_small_letter && character.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(character);
        follows_small_letter = character.is_lowercase();
    }
    spaced
}

/// Most short words are the code of some language, so only the listed codes count.
fn named_language(word: &str) -> Option<String> {
    let is_listed = |code: &String| code.eq_ignore_ascii_case(word);

    if word.len() > 4 || LISTS.languages.iter().any(is_listed) {
        language::tag(word)
    } else {
        None
    }
}

impl Lexicon {
    fn new() -> Self {
        let mut meanings: HashMap<String, Vec<&Meaning>> = HashMap::default();
        for meaning in &LISTS.meaning {
            for header in &meaning.headers {
                meanings
                    .entry(words::key(header))
                    .or_default()
                    .push(meaning);
            }
        }

        let mut elements = HashMap::default();
        for element in Element::all() {
            elements
                .entry(words::key(element.label()))
                .or_insert(element);
        }
        for element in Element::all() {
            if element.xml_name().len() >= SHORTEST_XML_NAME {
                elements
                    .entry(words::key(element.xml_name()))
                    .or_insert(element);
            }
        }
        for element in Element::all() {
            elements
                .entry(words::key(element.name()))
                .or_insert(element);
        }

        let keys = |list: &[String]| list.iter().map(|word| words::key(word)).collect();
        Self {
            meanings,
            elements,
            things: keys(&LISTS.things),
            fillers: keys(&LISTS.fillers),
            others: keys(&LISTS.others),
            asides: keys(&LISTS.asides),
        }
    }

    fn meanings(&self, key: &str) -> &[&'static Meaning] {
        let found = forms(key).find_map(|form| self.meanings.get(form));
        found.map_or(&[], Vec::as_slice)
    }

    fn has_meaning(&self, key: &str) -> bool {
        !self.meanings(key).is_empty() || self.is_thing(key)
    }

    fn is_thing(&self, word: &str) -> bool {
        forms(word).any(|form| self.things.contains(form))
    }

    /// Whether a word names something that has a name and an address of its own.
    fn is_about_other(&self, word: &str) -> bool {
        const FIELDS: [&str; 5] = ["author", "publisher", "contributor", "license", "rights"];
        let is_other_field = |meaning: &&Meaning| FIELDS.contains(&meaning.field.as_str());

        forms(word).any(|form| self.others.contains(form))
            || self.meanings(word).iter().any(is_other_field)
    }

    fn is_aside(&self, word: &str) -> bool {
        forms(word).any(|form| self.asides.contains(form))
    }

    /// A compound such as "Kurstitel" as its two words, and any other word as itself.
    fn parts<'w>(&self, word: &'w str) -> Vec<&'w str> {
        if self.has_meaning(word) || self.is_about_other(word) || self.is_aside(word) {
            return vec![word];
        }

        for (position, _) in word.char_indices().skip(3) {
            let (start, end) = word.split_at(position);
            // German and Dutch may join the two with an n.
            let start = match start.strip_suffix('n') {
                Some(shorter) if self.is_thing(shorter) => shorter,
                _ => start,
            };
            let is_known = self.is_thing(start)
                || self.fillers.contains(start)
                || self.is_about_other(start)
                || self.is_aside(start)
                || end.len() >= 5;
            if is_known && end.len() >= 3 && !self.meanings(end).is_empty() {
                return vec![start, end];
            }
        }
        vec![word]
    }

    /// The senses of a header that is known as it stands, here or in one of the standards.
    fn senses_of_whole(&self, key: &str) -> Vec<Sense> {
        let mut senses: Vec<Sense> = self
            .meanings(key)
            .iter()
            .filter_map(|meaning| meaning.sense(Strength::Named))
            .collect();
        if key.is_empty() || senses.iter().any(Sense::is_stated) {
            return senses;
        }

        let element = forms(key).find_map(|form| self.elements.get(form));
        let field = element
            .map(|element| Field::from(*element))
            .or_else(|| lrmi::field_of(key))
            .or_else(|| dublin_core::field_of(key));
        senses.extend(field.and_then(|field| Sense::of_field(field, Strength::Named)));
        senses
    }

    /// The senses of what is left of a header without the words that add nothing.
    fn senses_of_core(&self, words: &[&str]) -> Vec<Sense> {
        let is_name = |word: &str| forms(word).any(|form| LISTS.names.iter().any(|n| n == form));
        let mut core = words.to_vec();

        core.retain(|word| !self.fillers.contains(*word) && !self.is_thing(word));
        let mut meanings = self.meanings(&core.concat());
        if meanings.is_empty() {
            core.retain(|word| !is_name(word));
            meanings = self.meanings(&core.concat());
        }
        if meanings.is_empty() {
            meanings = self.shared_meanings(&core);
        }

        // "Author of the book" is about a person, but "Teacher materials" is about materials.
        let is_about_thing = matches!(words, [.., before, last]
            if self.is_thing(last) && !self.fillers.contains(*before));
        let is_person = |sense: &Sense| sense.target.element() == Element::CONTRIBUTOR;

        meanings
            .iter()
            .filter(|meaning| !meaning.alone)
            .filter_map(|meaning| meaning.sense(Strength::Worded))
            .filter(|sense| !(is_about_thing && is_person(sense)))
            .collect()
    }

    /// The meanings of words that all say the same, as in "TITLE-Título" or "Link/URL".
    fn shared_meanings(&self, words: &[&str]) -> &[&'static Meaning] {
        let field = |word: &str| {
            let meanings = self.meanings(word).iter();
            let stated = meanings.filter(|meaning| meaning.strength > Strength::Hint);
            stated.map(|meaning| &meaning.field).next()
        };

        match words {
            [first, rest @ ..] if rest.iter().all(|word| field(word) == field(first)) => {
                self.meanings(first)
            }
            _ => &[],
        }
    }

    /// What a header allows: "Course" may head titles or addresses, and "Lesson plan title" has a
    /// word for a field among words that are not known.
    fn hints(&self, words: &[&str], is_unknown: bool, strength: Strength) -> Vec<Sense> {
        let is_idle = |word: &&str| self.is_thing(word) || self.fillers.contains(*word);
        if words.iter().all(is_idle) && words.iter().any(|word| self.is_thing(word)) {
            return [Element::TITLE, Element::LOCATION]
                .into_iter()
                .filter_map(|element| Sense::of_element(element, strength))
                .collect();
        }
        if !is_unknown {
            return Vec::new();
        }

        let meanings = words.iter().rev().flat_map(|word| self.meanings(word));
        meanings
            .filter(|meaning| meaning.strength > Strength::Hint)
            .filter_map(|meaning| meaning.sense(strength))
            .filter(|sense| sense.target.is_telling())
            .collect()
    }
}

/// A word as it stands, and without the s of a plural.
fn forms(word: &str) -> impl Iterator<Item = &str> {
    let singular = word.strip_suffix('s').filter(|rest| rest.len() > 2);
    std::iter::once(word).chain(singular)
}

impl Meaning {
    /// The sense that it gives a header, which is no stronger than `limit`.
    fn sense(&'static self, limit: Strength) -> Option<Sense> {
        let target = match self.field.as_str() {
            "age-from" => Target::AgeFrom,
            "age-to" => Target::AgeTo,
            "extra" => Target::extra(""),
            name => Target::Column(Column::find(name)?),
        };

        Some(Sense {
            target,
            term: self.term.as_deref(),
            strength: self.strength.min(limit),
            beside: &self.beside,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stated(header: &str) -> Option<String> {
        let senses = understand(header).senses;
        let sense = senses
            .iter()
            .find(|sense| sense.is_stated() && sense.beside.is_empty())?;
        Some(sense.target.name())
    }

    #[test]
    fn every_meaning_names_a_field() {
        for meaning in &LISTS.meaning {
            assert!(
                meaning.sense(Strength::Named).is_some(),
                "{}",
                meaning.field
            );
        }
    }

    #[test]
    fn a_header_is_understood_by_its_words() {
        for (header, field) in [
            ("Course URL", "location"),
            ("courseUrl", "location"),
            ("courseurl", "location"),
            ("Link to the video", "location"),
            ("Lien vers la ressource", "location"),
            ("Programme Name", "title"),
            ("TITLE-Título", "title"),
            ("Kurstitel", "title"),
            ("Nombre del curso", "title"),
            ("Naam van de cursus", "title"),
            ("title_en", "title[en]"),
            ("Title (French)", "title[fr]"),
            ("dc.title[en_US]", "title[en-US]"),
            ("Dublin Core:Subject", "keyword"),
            ("Abstract Note", "description"),
            ("Course short description", "description"),
            ("Instructor 2", "author"),
            ("Author(s)", "author"),
            ("CR_AUTHOR_NAME", "author"),
            ("Item Type", "type"),
            ("Mots-clés", "keyword"),
            ("typicalAgeRange", "age"),
            ("Use Rights URL", "license"),
        ] {
            assert_eq!(stated(header).as_deref(), Some(field), "{header}");
        }
    }

    #[test]
    fn a_header_about_something_else_gives_no_field() {
        for header in [
            "Image URL",
            "Instructor URL",
            "Short Title",
            "Publication Title",
            "Untertitel",
            "username",
            "Course ID",
            "Date Modified",
        ] {
            let mut strengths = understand(header)
                .senses
                .into_iter()
                .map(|sense| sense.strength);
            assert!(
                strengths.all(|strength| strength == Strength::LastResort),
                "{header}"
            );
        }
    }
}
