//! The other ways to spell a folded word, and how far apart two spellings are.

use std::sync::LazyLock;

/// A word shorter than this is not respelt with `ue`, since "poet" is not "pot".
const SHORTEST_WITH_UMLAUT: usize = 6;
const UMLAUTS: [(char, &str, &str); 3] = [('ä', "ae", "a"), ('ö', "oe", "o"), ('ü', "ue", "u")];

/// A row of `vocabularies/spellings.tsv`.
struct Rule {
    british: &'static str,
    american: &'static str,
    /// The fewest letters that must come first. `None` is the start of the word.
    before: Option<usize>,
    /// The endings that may follow. `None` is any.
    after: Option<Vec<&'static str>>,
}

static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    let table = include_str!("../../vocabularies/spellings.tsv");
    let rows = table.lines().filter(|line| !line.starts_with('#'));
    rows.filter_map(Rule::read).collect()
});

impl Rule {
    fn read(line: &'static str) -> Option<Self> {
        let mut cells = line.split('\t');
        Some(Self {
            british: cells.next()?,
            american: cells.next()?,
            before: cells.next()?.parse().ok(),
            after: match cells.next()? {
                "*" => None,
                endings => Some(
                    endings
                        .split(' ')
                        .map(|end| end.trim_matches('-'))
                        .collect(),
                ),
            },
        })
    }

    fn respell(&self, word: &str, from: &str, to: &str, spellings: &mut Vec<String>) {
        for (start, _) in word.match_indices(from) {
            let ending = &word[start + from.len()..];
            let starts_well = self.before.map_or(start == 0, |fewest| start >= fewest);
            let ends_well = self
                .after
                .as_ref()
                .is_none_or(|endings| endings.contains(&ending));
            if starts_well && ends_well {
                spellings.push(format!("{}{to}{ending}", &word[..start]));
            }
        }
    }
}

/// The British spellings of an American word, and the American spellings of a British one. Not all
/// of them are words.
pub(crate) fn regional(word: &str) -> Vec<String> {
    let mut american = one_change(word, |rule| (rule.british, rule.american));
    let mut british = one_change(word, |rule| (rule.american, rule.british));

    // A word can differ in two places, as "colourise" does.
    for spelling in american.clone() {
        american.extend(one_change(&spelling, |rule| (rule.british, rule.american)));
    }
    for spelling in british.clone() {
        british.extend(one_change(&spelling, |rule| (rule.american, rule.british)));
    }

    let mut spellings = american;
    spellings.append(&mut british);
    spellings.sort_unstable();
    spellings.dedup();
    spellings.retain(|spelling| spelling != word);
    spellings
}

fn one_change(word: &str, direction: fn(&Rule) -> (&'static str, &'static str)) -> Vec<String> {
    let mut spellings = Vec::new();
    for rule in RULES.iter() {
        let (from, to) = direction(rule);
        rule.respell(word, from, to, &mut spellings);
    }
    spellings
}

/// `text` in lower case, with `ue` for `ü` and so on.
pub(crate) fn with_umlauts_spelt_out(text: &str) -> String {
    let mut text = text.to_lowercase();
    for (umlaut, spelt_out, _) in UMLAUTS {
        text = text.replace(umlaut, spelt_out);
    }
    text
}

/// What a folded word would be if its `ue` stood for `ü`, and so on. A short word is taken that way
/// only if `is_last_resort`.
pub(crate) fn with_umlauts_folded(word: &str, is_last_resort: bool) -> Option<String> {
    let mut folded = word.to_owned();
    for (_, spelt_out, bare) in UMLAUTS {
        folded = folded.replace(spelt_out, bare);
    }
    let is_long_enough = is_last_resort || word.len() >= SHORTEST_WITH_UMLAUT;
    (folded != word && is_long_enough).then_some(folded)
}

/// How many slips of the fingers may be forgiven in a word. A number is never corrected.
pub(crate) fn slips_allowed(word: &str) -> usize {
    if !word.chars().all(char::is_alphabetic) {
        return 0;
    }
    match word.chars().count() {
        0..4 => 0,
        4..6 => 1,
        6..40 => 2,
        _ => 0,
    }
}

/// The number of slips that turn one word into the other, if it is no more than `most`.
pub(crate) fn slips_between(typed: &str, known: &str, most: usize) -> Option<usize> {
    if typed.chars().count().abs_diff(known.chars().count()) > most {
        return None;
    }
    Some(strsim::osa_distance(typed, known)).filter(|slips| *slips <= most)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn british_and_american_spellings_lead_to_each_other() {
        for (british, american) in [
            ("behavioural", "behavioral"),
            ("organisations", "organizations"),
            ("analysed", "analyzed"),
            ("centres", "centers"),
            ("modelling", "modeling"),
            ("paediatric", "pediatric"),
            ("colourise", "colorize"),
            ("maths", "mathematics"),
        ] {
            assert!(
                regional(british).contains(&american.to_owned()),
                "{british}"
            );
            assert!(
                regional(american).contains(&british.to_owned()),
                "{american}"
            );
        }
    }

    #[test]
    fn words_that_only_look_like_a_pair_stay_apart() {
        for (one, other) in [("four", "for"), ("filled", "filed"), ("prise", "prize")] {
            assert!(!regional(one).contains(&other.to_owned()), "{one}");
        }
        assert_eq!(with_umlauts_folded("poet", false), None);
    }
}
