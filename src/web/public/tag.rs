//! What records are browsed and filtered by. Spellings that a reader would take for one word are
//! one tag, whatever schemes they come from.

use xxhash_rust::xxh3::xxh3_64;

use crate::files;
use crate::model::{Span, level};
use crate::text::site_words::{SiteWords, fill};
use crate::text::{phrase, words};

const LABEL_CHARACTERS: usize = 80;
const SLUG_BYTES: usize = 60;
/// A range that goes on to this age has no upper end worth saying.
const OLDEST: f64 = 90.0;
/// Where each band of ages starts. Each ends where the next starts, as England's key stages do.
const BAND_STARTS: [f64; 7] = [0.0, 5.0, 7.0, 11.0, 14.0, 16.0, 18.0];
/// How many tones the style sheet has for covers.
const TONES: u64 = 8;

/// A way of sorting records into groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Facet {
    Subject,
    Age,
    Level,
    Type,
    Licence,
    Language,
    Person,
}

/// One group of a facet.
#[derive(Clone)]
pub(super) struct Tag {
    pub(super) facet: Facet,
    /// What tells it from the facet's other tags, and names it in addresses and in any file system.
    pub(super) slug: String,
    pub(super) label: String,
    /// The youngest age of a band or a level, if that is known.
    youngest: Option<u8>,
}

impl Facet {
    /// In the order in which they are offered.
    pub(super) const ALL: [Self; 7] = [
        Self::Subject,
        Self::Age,
        Self::Level,
        Self::Type,
        Self::Licence,
        Self::Language,
        Self::Person,
    ];

    /// Each tag of these has pages of its own. The others' are found by searching.
    pub(super) const WITH_PAGES: [Self; 4] = [Self::Subject, Self::Age, Self::Level, Self::Type];

    pub(super) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|facet| facet.name() == name)
    }

    /// Its name in addresses.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Subject => "subject",
            Self::Age => "age",
            Self::Level => "level",
            Self::Type => "type",
            Self::Licence => "licence",
            Self::Language => "language",
            Self::Person => "person",
        }
    }

    pub(super) fn heading(self, words: &SiteWords) -> &str {
        match self {
            Self::Subject => &words.subject,
            Self::Age => &words.age,
            Self::Level => &words.level,
            Self::Type => &words.kind,
            Self::Licence => &words.licence,
            Self::Language => &words.resource_language,
            Self::Person => &words.person,
        }
    }

    /// What invites a visitor to look through its tags.
    pub(super) fn invitation(self, words: &SiteWords) -> &str {
        match self {
            Self::Subject => &words.by_subject,
            Self::Age => &words.by_age,
            Self::Level => &words.by_level,
            Self::Type => &words.by_type,
            _ => self.heading(words),
        }
    }

    /// Whether its tags are shown from the youngest up, rather than by how many records they have.
    pub(super) fn is_scale(self) -> bool {
        matches!(self, Self::Age | Self::Level)
    }
}

impl Tag {
    /// The tag for an English or untranslated label. Translating it leaves its address as it was.
    pub(super) fn new(facet: Facet, label: &str, site_words: &SiteWords) -> Self {
        let folded = words::fold(label);
        let mut youngest = None;
        if facet == Facet::Level {
            let ages = level::implied_by(&folded);
            youngest = ages.first().map(|ages| ages.low as u8);
        }

        // Without spaces, a line could not be broken in "Course/module/unit/programme".
        let mut label = site_words.label(label).to_owned();
        if facet == Facet::Type && !label.contains("//") {
            label = words::squeeze(&label.replace('/', " / "));
        }

        Self {
            facet,
            slug: slug(&folded),
            label: phrase::shortened(&label, LABEL_CHARACTERS),
            youngest,
        }
    }

    /// A tag that an address names and no record has.
    pub(super) fn unknown(facet: Facet, slug: &str) -> Self {
        Self {
            facet,
            slug: slug.to_owned(),
            label: phrase::shortened(slug, LABEL_CHARACTERS),
            youngest: None,
        }
    }

    /// The bands that some ages reach into. A resource for 7 to 11 is not one for 11 to 14.
    pub(super) fn age_bands(ages: Span, words: &SiteWords) -> Vec<Self> {
        let mut bands = Vec::new();

        for (position, &low) in BAND_STARTS.iter().enumerate() {
            let end = BAND_STARTS.get(position + 1).copied();
            let high = end.unwrap_or(f64::MAX);

            if ages.low < high && (ages.high > low || ages.low >= low) {
                bands.push(Self {
                    facet: Facet::Age,
                    slug: end.map_or(format!("{low}-and-over"), |end| format!("{low}-{end}")),
                    label: ages_in_words(Span { low, high }, words),
                    youngest: Some(low as u8),
                });
            }
        }
        bands
    }

    /// A key for the order in which tags are listed: by age, and then as in a dictionary.
    pub(super) fn order(&self) -> (u8, String) {
        (
            self.youngest.unwrap_or(u8::MAX),
            words::sortable(&self.label),
        )
    }

    /// The tone of its covers, which stays the same as the catalogue changes.
    pub(super) fn tone(&self) -> u64 {
        xxh3_64(self.slug.as_bytes()) % TONES
    }
}

/// As in `Ages 7 to 11`, or `18 and over`.
pub(super) fn ages_in_words(ages: Span, words: &SiteWords) -> String {
    let sentence = if ages.low == ages.high {
        &words.one_age
    } else if ages.high >= OLDEST {
        &words.ages_from
    } else if ages.low <= 0.0 {
        &words.ages_up_to
    } else {
        &words.ages_between
    };

    let from = ages.low.to_string();
    let to = ages.high.min(OLDEST).to_string();
    fill(sentence, &[("age", &from), ("from", &from), ("to", &to)])
}

/// A code such as `upper-primary` or `LessonPlan` as words. Any other text only gets a capital.
pub(super) fn as_words(text: &str) -> String {
    let is_code = |joiners: &str| {
        text.chars()
            .all(|letter| letter.is_ascii_alphabetic() || joiners.contains(letter))
    };

    if is_code("-_") && !text.contains(char::is_uppercase) {
        return phrase::capitalised(&text.replace(['-', '_'], " "));
    }

    let words = camel_humps(text);
    // In names such as McAdam, iPad and DNA, a part is too short to be a word.
    if is_code("") && words.len() > 1 && words.iter().all(|word| word.len() > 2) {
        return phrase::capitalised(&words.join(" ").to_lowercase());
    }

    if text.contains(char::is_uppercase) {
        text.to_owned()
    } else {
        phrase::capitalised(text)
    }
}

/// The parts of a text, where each capital starts one.
fn camel_humps(text: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;

    for (position, _) in text.match_indices(char::is_uppercase) {
        if position > 0 {
            parts.push(&text[start..position]);
        }
        start = position;
    }
    parts.push(&text[start..]);
    parts
}

/// Where the plain letters and digits of a folded text cannot stand for it, a hash is added.
fn slug(folded: &str) -> String {
    let mut slug = folded.replace(' ', "-");
    let whole = slug.len();
    slug.retain(|letter| letter.is_ascii_alphanumeric() || letter == '-');
    slug.truncate(SLUG_BYTES);

    let is_device = files::is_device_name(&slug);
    if slug.len() == whole && !slug.is_empty() && !is_device {
        return slug;
    }

    let hash = xxh3_64(folded.as_bytes()) >> 16;
    let hashed = format!("{}-{hash:012x}", slug.trim_matches('-'));
    hashed.trim_start_matches('-').to_owned()
}
