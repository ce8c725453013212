//! Search that forgives. It ranks records by what a person meant, where `find` selects them by what
//! was written.
//!
//! The index holds only words as they were written. Each word of a search is expanded to the
//! indexed words that share its stem, spelling or meaning, and the records are ranked here.

mod correct;
mod expand;
mod fit;
mod list;
mod rank;
mod related;
mod sought;

pub(crate) use list::HitColumns;
pub(crate) use related::Similar;

use foldhash::{HashMap, HashSet};

use super::Catalogue;
use crate::catalogue::store::{self, Index, Key, Selection};
use crate::error::{Error, Result};
use crate::model::{Element, Record, RecordId};
use crate::query::{Query, Request, Wish};
use crate::text::passage::Passage;
use crate::text::phrase::{counted, quoted};
use expand::Expander;
use rank::Ranker;
use sought::Sought;

/// How many words of its context a hit shows.
const PASSAGE_WORDS: usize = 22;

/// What a search found.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    /// The best records, best first, and no more than were asked for.
    pub(crate) best: Vec<RecordId>,
    /// Every record that was found, in the order of their ids.
    pub(crate) all: Vec<RecordId>,
    /// How many of them have every word. Those come first.
    pub(crate) with_every_word: usize,
    /// How the search was read, where that is not just as it was typed.
    pub(crate) readings: Vec<Reading>,
    /// The phrases and conditions that every record found has met.
    pub(crate) narrowing: Option<Query>,
    pub(crate) marker: Marker,
}

/// Something that a search made of what was typed. It displays as a sentence.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Reading {
    /// No record has the first word, so the second was sought.
    Corrected { typed: String, meant: String },
    /// No record has this word, or any near it.
    Absent(String),
    /// These many of the records found fit a wish, and come before their like.
    Preferred { wish: Wish, records: u64 },
    /// A condition could not be followed, for this reason, so all that was typed was taken as words.
    AllWords(String),
    /// These many words at the end were not sought.
    PassedOver(usize),
}

/// Finds a search's words in the text of a record.
#[derive(Debug, Default)]
pub(crate) struct Marker {
    /// Each indexed word that matched, with the number of the word that was sought.
    forms: HashMap<String, usize>,
}

impl Catalogue {
    /// The best `wanted` records for any text, among those that match `within`.
    pub(crate) fn search(&self, text: &str, within: &Query, wanted: usize) -> Result<Findings> {
        self.store.consistently(|| {
            let request = Request::read(text);
            match self.selected(&request.narrowing) {
                Ok(allowed) => self.answer(&request, allowed, within, wanted),
                // A condition can be well formed, and yet name a scheme that is not there.
                Err(error @ (Error::Unknown { .. } | Error::Request(_) | Error::Refused(_))) => {
                    let mut findings =
                        self.answer(&Request::of_words(text), None, within, wanted)?;
                    findings
                        .readings
                        .insert(0, Reading::AllWords(error.to_string()));
                    Ok(findings)
                }
                Err(error) => Err(error),
            }
        })
    }

    /// `allowed` are the records that meet the request's conditions, if it has any.
    fn answer(
        &self,
        request: &Request,
        allowed: Option<HashSet<RecordId>>,
        within: &Query,
        wanted: usize,
    ) -> Result<Findings> {
        let index = self.store.index()?;
        let mut expander = Expander::new(&index)?;
        let mut readings = Vec::new();
        let mut sought = expander.expand_all(&request.words)?;
        correct::correct_all(&mut expander, &request.words, &mut sought, &mut readings)?;
        if request.words_passed_over > 0 {
            readings.push(Reading::PassedOver(request.words_passed_over));
        }

        let fits = request
            .wishes
            .iter()
            .map(|wish| fit::records(self, &index, wish));
        let fits = fits.collect::<Result<Vec<_>>>()?;
        let mut ranker = Ranker::new(&index, &sought, &fits);
        if request.words.iter().all(|word| word.is_optional) {
            ranker.admit(self.without_words(request, &fits)?);
        }

        ranker.put_first(&named_by(&index, &request.without_conditions)?);
        if let Some(allowed) = allowed {
            ranker.keep_only(&allowed);
        }
        // A title such as "Age:9" finds its record, although it reads as a condition.
        ranker.put_first(&named_by(&index, &request.whole)?);
        if let Some(allowed) = self.selected(within)? {
            ranker.keep_only(&allowed);
        }

        let mut best = ranker.best(wanted)?;
        if ranker.wants_feedback() {
            let leaders = ranker.best(related::LEADERS)?;
            let related = related::words_of_leaders(self, &mut expander, &leaders, &sought)?;
            best = ranker.best_with(&related, wanted)?;
        }

        let all = ranker.all();
        for (wish, fitting) in request.wishes.iter().zip(&fits) {
            let records = all.iter().filter(|id| fitting.contains(id)).count() as u64;
            readings.push(Reading::Preferred {
                wish: wish.clone(),
                records,
            });
        }
        Ok(Findings {
            best: best.into_iter().map(|hit| hit.record).collect(),
            with_every_word: ranker.with_every_word(),
            all,
            readings,
            narrowing: Some(request.narrowing.clone()).filter(|query| *query != Query::all()),
            marker: Marker::of(&sought),
        })
    }

    /// The records that a search with no word of its own finds: those that fit its wishes, or with
    /// nothing typed but conditions, all that meet them.
    fn without_words(
        &self,
        request: &Request,
        fits: &[HashSet<RecordId>],
    ) -> Result<Vec<RecordId>> {
        if request.wishes.is_empty() && request.without_conditions.trim().is_empty() {
            return self.store.ids(Selection::by_id(&request.narrowing));
        }
        Ok(fits.iter().flatten().copied().collect())
    }

    /// `None` if the query rules out nothing.
    fn selected(&self, query: &Query) -> Result<Option<HashSet<RecordId>>> {
        if *query == Query::all() {
            return Ok(None);
        }
        Ok(Some(
            self.store
                .ids(Selection::by_id(query))?
                .into_iter()
                .collect(),
        ))
    }
}

/// The records of which a text is a whole title or identifier.
fn named_by(index: &Index, text: &str) -> Result<Vec<RecordId>> {
    if !text.contains(char::is_alphanumeric) {
        return Ok(Vec::new());
    }

    let mut records = index.with_key(Key::Title(text))?;
    records.extend(index.with_key(Key::Identifier(text))?);
    Ok(records)
}

impl Marker {
    fn of(sought: &[Sought]) -> Self {
        let mut forms = HashMap::default();
        for (number, word) in sought.iter().enumerate() {
            for form in &word.forms {
                forms.entry(form.clone()).or_insert(number);
            }
        }
        Self { forms }
    }

    /// A whole text, such as a title, with its matches marked.
    pub(crate) fn mark(&self, text: &str) -> Passage {
        self.passage(text, usize::MAX)
    }

    /// The passage of a record, other than its title, that best shows why it was found. If only the
    /// title matched, it is the start of the description.
    pub(crate) fn context(&self, record: &Record) -> Passage {
        let texts = |element| {
            record
                .root
                .values_of(element)
                .map(|value| value.text.clone())
        };
        let list = |element| texts(element).collect::<Vec<_>>().join("; ");

        let mut candidates: Vec<String> = texts(Element::DESCRIPTION).collect();
        candidates.push(list(Element::KEYWORD));
        candidates.push(list(Element::TAXON_ENTRY));
        candidates.push(store::names(record).join("; "));

        let passages = candidates
            .iter()
            .map(|text| self.passage(text, PASSAGE_WORDS));
        let is_better = |best: &Passage, next: &Passage| next.words_matched > best.words_matched;
        let best = passages.reduce(|best, next| if is_better(&best, &next) { next } else { best });
        best.unwrap_or_default()
    }

    fn passage(&self, text: &str, length: usize) -> Passage {
        Passage::of(text, length, |word| self.forms.get(word).copied())
    }
}

impl std::fmt::Display for Reading {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Corrected { typed, meant } => {
                write!(
                    formatter,
                    "Searched for {} instead of {}.",
                    quoted(meant),
                    quoted(typed)
                )
            }
            Self::Absent(word) => write!(formatter, "No record has {}.", quoted(word)),
            Self::AllWords(reason) => {
                let stop = if reason.ends_with('?') { "" } else { "." };
                write!(formatter, "Took it all as words, since {reason}{stop}")
            }
            Self::PassedOver(words) => {
                write!(
                    formatter,
                    "Left out the last {}.",
                    counted(*words as u64, "word")
                )
            }
            Self::Preferred { wish, records } => {
                match wish {
                    Wish::Free => write!(formatter, "Read \"free\" as costing nothing")?,
                    Wish::Ages { said, ages } if ages.low == ages.high => {
                        write!(formatter, "Read {} as age {}", quoted(said), ages.low)?;
                    }
                    Wish::Ages { said, ages } => {
                        write!(
                            formatter,
                            "Read {} as ages {} to {}",
                            quoted(said),
                            ages.low,
                            ages.high
                        )?;
                    }
                }
                match records {
                    0 => write!(formatter, ", but none of these records says that it fits."),
                    _ => write!(
                        formatter,
                        ", and preferred {} for it.",
                        counted(*records, "record")
                    ),
                }
            }
        }
    }
}
