//! Correcting a word that no record has, from the catalogue's own words.
//!
//! A correction must be in a record that the audience may see, so none can reveal a draft's words.

use super::Reading;
use super::expand::Expander;
use super::sought::Sought;
use crate::catalogue::store::IndexedWord;
use crate::error::Result;
use crate::query::Word;
use crate::text::{spelling, stop_words};

/// How many of the nearest words are compared with the rest of the search.
const CANDIDATES: usize = 12;
/// Correcting reads much of the index, so only this many words of one search are corrected.
const MOST_CORRECTED: usize = 8;

/// A word that may be what was meant.
struct Candidate {
    text: String,
    sought: Sought,
}

/// Replaces each word that no record has by the likeliest that some record has.
pub(super) fn correct_all(
    expander: &mut Expander,
    typed: &[Word],
    sought: &mut [Sought],
    readings: &mut Vec<Reading>,
) -> Result<()> {
    let mut tried = 0;
    for (position, word) in typed.iter().enumerate() {
        if !sought[position].is_absent() || word.is_optional {
            continue;
        }

        tried += 1;
        if word.folded.is_empty() || word.is_prefix || tried > MOST_CORRECTED {
            readings.push(Reading::Absent(word.shown().to_owned()));
        } else if let Some(respelt) = respelt(expander, &word.folded)? {
            sought[position] = respelt;
        } else if let Some(nearest) = nearest(expander, &word.folded, sought)? {
            sought[position] = nearest.sought;
            readings.push(Reading::Corrected {
                typed: word.folded.clone(),
                meant: nearest.text,
            });
        } else {
            readings.push(Reading::Absent(word.folded.clone()));
        }
    }
    Ok(())
}

/// The same word in a spelling that is no mistake: with `ü` for `ue`, or with an apostrophe, hyphen
/// or space after its first letter or before its last, as in `obrien` and `dont`.
fn respelt(expander: &mut Expander, word: &str) -> Result<Option<Sought>> {
    let mut sought = match spelling::with_umlauts_folded(word, true) {
        Some(folded) => expand(expander, &folded)?,
        None => Sought::new(false),
    };

    let cuts: Vec<usize> = word.char_indices().skip(1).map(|(cut, _)| cut).collect();
    for cut in [cuts.first(), cuts.last()].into_iter().flatten() {
        let (start, end) = word.split_at(*cut);
        expander.add_phrase(&format!("{start} {end}"), 1.0, &mut sought)?;
    }
    sought.finish();
    Ok(Some(sought).filter(|sought| !sought.is_absent()))
}

/// Fewest slips first. Among equals it is the one that goes best with the search's other words.
fn nearest(expander: &mut Expander, word: &str, others: &[Sought]) -> Result<Option<Candidate>> {
    let allowed = spelling::slips_allowed(word);
    if allowed == 0 {
        return Ok(None);
    }

    // People seldom mistype a first letter, and the words that share it are far fewer to read.
    let initial: String = word.chars().take(1).collect();
    let alike = expander.words_starting(&initial)?;
    let mut candidates = within(expander, word, &alike, 1)?;
    candidates.extend(run_together(expander, word)?);

    let is_convincing = |candidate: &Candidate| {
        let is_alone = others
            .iter()
            .all(|other| other.is_absent() || other.is_optional);
        is_alone || company(&candidate.sought, others).0 > 0
    };
    if !candidates.iter().any(is_convincing) {
        let all = expander.words_starting("")?;
        candidates.extend(within(expander, word, &all, 1)?);
        if candidates.is_empty() && allowed > 1 {
            candidates = within(expander, word, &all, allowed)?;
        }
    }

    // The last of equals wins, and the likeliest came first.
    let candidates = candidates.into_iter().rev();
    Ok(candidates.max_by_key(|candidate| company(&candidate.sought, others)))
}

/// The commonest of the known words that are at most `slips` from `word`, and can be seen.
fn within(
    expander: &mut Expander,
    word: &str,
    known: &[IndexedWord],
    slips: usize,
) -> Result<Vec<Candidate>> {
    let is_near =
        |known: &&IndexedWord| spelling::slips_between(word, &known.text, slips).is_some();
    let mut near: Vec<&IndexedWord> = known.iter().filter(is_near).collect();
    near.retain(|known| !stop_words::contains(&known.text));
    near.sort_by_key(|known| std::cmp::Reverse(known.records));

    let mut candidates = Vec::new();
    for known in near {
        if candidates.len() == CANDIDATES {
            break;
        }
        if !expander.index.occurrences(&known.text)?.is_empty() {
            candidates.push(Candidate {
                text: known.text.clone(),
                sought: expand(expander, &known.text)?,
            });
        }
    }
    Ok(candidates)
}

/// Two words that records have side by side, as `work sheet` for `worksheet`.
fn run_together(expander: &Expander, word: &str) -> Result<Vec<Candidate>> {
    let mut candidates = Vec::new();
    for (cut, _) in word.char_indices().skip(2) {
        let (start, end) = word.split_at(cut);
        let text = format!("{start} {end}");
        let mut sought = Sought::new(false);
        expander.add_phrase(&text, 1.0, &mut sought)?;
        sought.finish();

        if !sought.is_absent() {
            candidates.push(Candidate { text, sought });
        }
    }
    Ok(candidates)
}

/// The most of the other words that share a record with a candidate, and how many records that is.
fn company(candidate: &Sought, others: &[Sought]) -> (usize, usize) {
    let shared: Vec<usize> = candidate
        .by_record()
        .map(|matches| {
            let record = matches[0].place.record;
            others
                .iter()
                .filter(|other| !other.in_record(record).is_empty())
                .count()
        })
        .collect();

    let most = shared.iter().copied().max().unwrap_or(0);
    (most, shared.iter().filter(|words| **words == most).count())
}

fn expand(expander: &mut Expander, folded: &str) -> Result<Sought> {
    expander.expand(&Word {
        folded: folded.to_owned(),
        ..Word::default()
    })
}
