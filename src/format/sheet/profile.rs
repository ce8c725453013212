//! What the values of a column are like, and which fields they could be.

use foldhash::HashSet;

use super::addresses;
use super::cells::{self, WORDS};
use super::sense::{Sense, Strength};
use crate::edit::typed::EXCEL_DAYS;
use crate::model::{Datatype, Element, Shape, date, language, vcard};
use crate::vocabulary::Vocabulary;

/// A column is judged by this many of its first values.
const VALUES_JUDGED: usize = 300;
/// Past this many columns, each is judged by fewer, so that a wide sheet does not fill the memory.
const COLUMNS_JUDGED_FULLY: usize = 250;
const VALUES_JUDGED_BRIEFLY: usize = 3;
const CHARACTERS_KEPT: usize = 200;
/// A text of this many words is taken for prose.
const PROSE_WORDS: usize = 14;
/// The items of a list have no more words than this, on average.
const WORDS_AN_ITEM: usize = 6;
const SAMPLES_SHOWN: usize = 3;

/// What one value looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A web address, perhaps with a word or two.
    Address,
    /// The name of a file, a path, or an address without its `https://`.
    Path,
    Email,
    Number,
    Date,
    Truth,
    /// One word with digits in it, such as `CS101`.
    Code,
    Words,
    Prose,
}

/// The values of one column.
#[derive(Default)]
pub(super) struct Profile {
    /// How many of its cells are not empty.
    pub(super) filled: usize,
    /// How many of those only stand for no value.
    placeholders: usize,
    first_placeholder: Option<String>,
    /// How many of its cells have an address behind them.
    links: usize,
    samples: Vec<Sample>,
}

/// One value, or the start of it.
struct Sample {
    text: String,
    kind: Kind,
    is_linked: bool,
}

impl Kind {
    pub(super) fn of(text: &str) -> Self {
        let words = text.split_whitespace().take(PROSE_WORDS).count();
        let has_digit = text.contains(|c: char| c.is_ascii_digit());
        let is_numeric = |c: char| c.is_ascii_digit() || ".,+-%".contains(c);

        if addresses::starts_with_address(text) || (words <= 4 && text.contains("://")) {
            Self::Address
        } else if words == PROSE_WORDS || is_long_without_spaces(text) {
            Self::Prose
        } else if WORDS.truths.has(text) || matches!(text, "Y" | "N") {
            Self::Truth
        } else if has_digit && is_whole_date(text) {
            Self::Date
        } else if has_digit && text.chars().all(is_numeric) {
            Self::Number
        } else if words == 1 && vcard::is_email(text) {
            Self::Email
        } else if addresses::is_path(text) {
            Self::Path
        } else if words == 1 && has_digit && text.is_ascii() {
            Self::Code
        } else {
            Self::Words
        }
    }

    /// Whether no header would look like this.
    pub(super) fn is_data(self) -> bool {
        !matches!(self, Self::Words | Self::Code | Self::Path)
    }
}

/// Chinese and Japanese have no spaces to count words by.
fn is_long_without_spaces(text: &str) -> bool {
    text.chars().filter(|c| *c >= '\u{3000}').nth(40).is_some()
}

/// Whether it is a date that says more than a year.
fn is_whole_date(text: &str) -> bool {
    let numbers = text.split(['/', '-', '.']).map(str::parse::<u16>);
    let is_three_numbers = numbers.map(|number| number.is_ok()).eq([true; 3]);

    is_three_numbers
        || (text.len() > 4 && text.parse::<f64>().is_err() && date::standard(text).is_some())
}

impl Profile {
    pub(super) fn take(&mut self, text: &str, is_linked: bool, position: usize) {
        self.filled += 1;
        self.links += usize::from(is_linked);
        if cells::is_placeholder(text) || cells::is_error(text) {
            self.placeholders += 1;
            self.first_placeholder
                .get_or_insert_with(|| text.to_owned());
            return;
        }

        let wanted = if position < COLUMNS_JUDGED_FULLY {
            VALUES_JUDGED
        } else {
            VALUES_JUDGED_BRIEFLY
        };
        if self.samples.len() < wanted {
            self.samples.push(Sample {
                text: text.chars().take(CHARACTERS_KEPT).collect(),
                kind: Kind::of(text),
                is_linked,
            });
        }
    }

    /// How many of its cells have a value.
    pub(super) fn values(&self) -> usize {
        self.filled - self.placeholders
    }

    /// Its first few different values.
    pub(super) fn examples(&self) -> Vec<String> {
        let mut seen = HashSet::default();
        let texts = self.samples.iter().map(|sample| &sample.text);

        texts
            .chain(&self.first_placeholder)
            .filter(|text| seen.insert(*text))
            .take(SAMPLES_SHOWN)
            .cloned()
            .collect()
    }

    /// The share of its values that pass a test, from 0 to 1.
    fn share(&self, test: impl Fn(&Sample) -> bool) -> f64 {
        let passed = self.samples.iter().filter(|sample| test(sample)).count();
        passed as f64 / self.samples.len().max(1) as f64
    }

    pub(super) fn is_mostly(&self, kind: Kind) -> bool {
        self.share(|sample| sample.kind == kind) > 0.5
    }

    pub(super) fn has_links(&self) -> bool {
        self.links > 0
    }

    pub(super) fn is_mostly_linked(&self) -> bool {
        self.share(|sample| sample.is_linked) > 0.5
    }

    /// Whether most of its values are addresses of something other than pictures.
    pub(super) fn has_web_pages(&self) -> bool {
        let is_page = |sample: &Sample| match sample.kind {
            _ if sample.is_linked => true,
            Kind::Address => !addresses::is_image(&sample.text),
            Kind::Path => addresses::starts_with_site(&sample.text),
            _ => false,
        };
        self.share(is_page) > 0.5
    }

    /// Whether most of its values have at least this many words.
    pub(super) fn has_words(&self, count: usize) -> bool {
        let is_long = |sample: &Sample| {
            sample.kind == Kind::Prose || sample.text.split_whitespace().count() >= count
        };
        self.share(is_long) > 0.5
    }

    /// Whether most of its values are words that could be titles.
    pub(super) fn has_phrases(&self) -> bool {
        self.is_mostly(Kind::Words) && (self.samples.len() > 1 || self.has_words(2))
    }

    /// Whether most of its values are names for a program, such as `tide_pools`.
    pub(super) fn has_slugs(&self) -> bool {
        let is_slug = |sample: &Sample| {
            let is_allowed =
                |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || "-_".contains(c);
            sample.text.contains(['-', '_']) && sample.text.chars().all(is_allowed)
        };
        self.share(is_slug) > 0.5
    }

    /// Whether most of its values say which folder a file is in.
    pub(super) fn has_folders(&self) -> bool {
        self.share(|sample| sample.text.contains(['/', '\\'])) > 0.5
    }

    /// Whether nearly all its values have the shape of a person's name.
    pub(super) fn has_names_of_people(&self) -> bool {
        let is_name = |sample: &Sample| {
            let words = || sample.text.split(' ');
            (2..=3).contains(&words().count())
                && words().all(|word| word.starts_with(char::is_uppercase))
        };
        self.share(is_name) >= 0.9
    }

    /// The share of its values that differ from the earlier ones, from 0 to 1. Words that differ
    /// only in a number, as "Week 1" and "Week 2" do, count as the same.
    pub(super) fn variety(&self) -> f64 {
        let essence = |sample: &Sample| match sample.kind {
            Kind::Words => sample.text.replace(|c: char| c.is_ascii_digit(), ""),
            _ => sample.text.clone(),
        };

        let different: HashSet<String> = self.samples.iter().map(essence).collect();
        different.len() as f64 / self.samples.len().max(1) as f64
    }

    /// Whether its values could be what a header says. It takes most of them to say no.
    pub(super) fn fits(&self, sense: &Sense) -> bool {
        let element = sense.target.element();

        if sense.strength == Strength::LastResort && (self.variety() < 0.8 || self.values() < 2) {
            return false;
        }
        if !sense.is_stated() {
            return match element {
                Element::LOCATION if sense.strength == Strength::LastResort => {
                    self.has_web_pages() || self.share(Sample::is_path) > 0.5
                }
                Element::LOCATION => self.has_web_pages(),
                Element::DESCRIPTION => self.has_words(6) && !self.is_mostly(Kind::Address),
                _ => self.could_be_titles(),
            };
        }

        // Addresses are too valuable to be outvoted by cells that say "coming soon".
        let needed = if element == Element::LOCATION {
            0.2
        } else {
            0.5
        };
        self.samples.is_empty() || self.share(|sample| sample.could_be(element)) >= needed
    }

    pub(super) fn could_be_titles(&self) -> bool {
        let is_text = |sample: &Sample| match sample.kind {
            Kind::Words | Kind::Code => true,
            Kind::Prose => sample.text.len() < CHARACTERS_KEPT && !sample.text.ends_with('.'),
            _ => false,
        };
        let are_labels_of_links = self.is_mostly_linked() && self.variety() <= 0.5;

        self.share(is_text) > 0.5 && !are_labels_of_links
    }
}

impl Sample {
    /// A file's name may be as long as a sentence.
    fn is_path(&self) -> bool {
        matches!(self.kind, Kind::Path | Kind::Prose) && addresses::is_path(&self.text)
    }

    /// Whether it is prose, and not a long list of short items.
    fn is_sentence(&self) -> bool {
        let separators = self.text.matches([',', ';', '|', '*', '>', '\n']).count();
        let words = self.text.split_whitespace().count();

        self.kind == Kind::Prose
            && words > (separators + 1) * WORDS_AN_ITEM
            && is_mostly_lower_case(&self.text)
    }

    fn could_be(&self, element: Element) -> bool {
        use Kind::{Address, Date, Number, Path, Truth};

        let text = self.text.as_str();
        let is_none_of = |kinds: &[Kind]| !kinds.contains(&self.kind);

        match element.name() {
            // An odd status must be seen, since it may keep a record private.
            "record" | "status" | "version" => true,
            "title" | "coverage" => is_none_of(&[Address, Truth]),
            "location" => {
                self.is_linked || text.contains("://") || matches!(self.kind, Address | Path)
            }
            "picture" | "thumbnail" => text.contains("://") || matches!(self.kind, Address | Path),
            // A sheet's "Role" is likelier the reader's than a contributor's.
            "role" => Vocabulary::of(element).is_some_and(|roles| roles.term(text).is_some()),
            "rights" | "license" | "format" => is_none_of(&[Truth, Number, Date]),
            "cost" | "copyright" => self.kind == Truth || WORDS.answers.has(text),
            "stars" => text.parse().is_ok_and(|stars: f64| stars <= 5.0),
            "type" | "audience" | "context" | "use" if self.kind == Number => false,
            _ if element == Element::TAXON_PATH && self.is_sentence() => false,
            _ => self.could_have_type_of(element),
        }
    }

    fn could_have_type_of(&self, element: Element) -> bool {
        use Kind::{Address, Date, Number, Prose, Truth};

        let text = self.text.as_str();
        let is_none_of = |kinds: &[Kind]| !kinds.contains(&self.kind);
        let has_digit = text.contains(|c: char| c.is_ascii_digit());

        match element.datatype() {
            Datatype::DateTime => self.kind == Date || (is_none_of(&[Address]) && has_year(text)),
            Datatype::Language => names_language(text),
            Datatype::Duration | Datatype::Size => has_digit && is_none_of(&[Address, Date, Prose]),
            Datatype::Number => self.kind == Number,
            Datatype::Age => is_none_of(&[Address, Truth, Prose]),
            Datatype::Term if self.kind == Prose => text.contains(['|', ';']),
            Datatype::Term => is_none_of(&[Truth, Date]),
            Datatype::LangString => is_none_of(&[Address, Truth, Number, Date]),
            _ if element.shape() == Shape::Entity => {
                let is_only_address = addresses::starts_with_address(text);
                let is_sentence = self.kind == Prose && is_mostly_lower_case(text);
                !is_only_address && !is_sentence && is_none_of(&[Truth, Number, Date])
            }
            _ => self.kind != Truth,
        }
    }
}

/// A long list of names has capitals, which tells it from a sentence.
fn is_mostly_lower_case(text: &str) -> bool {
    let words = || text.split_whitespace();
    let lower_case = words().filter(|word| word.starts_with(char::is_lowercase));

    lower_case.count() * 2 > words().count()
}

/// Whether it has a year, a century or one of Excel's numbers for a day.
fn has_year(text: &str) -> bool {
    let mut numbers = text
        .split(|c: char| !c.is_ascii_digit())
        .filter_map(|digits| digits.parse::<i64>().ok());

    numbers.any(|number| (1000..2200).contains(&number) || EXCEL_DAYS.contains(&number))
        || date::span(text).is_some()
        || text.contains("century")
}

fn names_language(text: &str) -> bool {
    let words = text.split(|c: char| !c.is_alphabetic());
    let mut first_words = words.filter(|word| !word.is_empty()).take(3);

    first_words.any(|word| word == "none" || language::tag(word).is_some())
}
