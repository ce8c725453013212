//! The words of the public pages, which an institution can replace from one file.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use super::phrase;

/// The English words, as a file to edit.
pub(crate) const ENGLISH: &str = include_str!("../../vocabularies/site-words.toml");
const LABELS: &str = "labels";

/// The words of a site. `vocabularies/site-words.toml` shows what each is for.
#[derive(Deserialize, Serialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub(crate) struct SiteWords {
    pub(crate) language: String,
    pub(crate) direction: String,
    pub(crate) thousands: String,
    pub(crate) learning_resources: String,
    pub(crate) skip: String,
    pub(crate) search: String,
    pub(crate) search_label: String,
    pub(crate) search_hint: String,
    pub(crate) all_resources: String,
    pub(crate) download_catalogue: String,
    pub(crate) harvest: String,
    pub(crate) one_learning_resource: String,
    pub(crate) many_learning_resources: String,
    pub(crate) by_subject: String,
    pub(crate) by_age: String,
    pub(crate) by_level: String,
    pub(crate) by_type: String,
    pub(crate) see_all: String,
    pub(crate) newest: String,
    pub(crate) subject: String,
    pub(crate) age: String,
    pub(crate) level: String,
    #[serde(rename = "type")]
    pub(crate) kind: String,
    pub(crate) licence: String,
    pub(crate) resource_language: String,
    pub(crate) person: String,
    pub(crate) one_age: String,
    pub(crate) ages_between: String,
    pub(crate) ages_from: String,
    pub(crate) ages_up_to: String,
    pub(crate) one_resource: String,
    pub(crate) many_resources: String,
    pub(crate) filters: String,
    pub(crate) more: String,
    pub(crate) remove_filter: String,
    pub(crate) nothing_found: String,
    pub(crate) some_words: String,
    pub(crate) corrected: String,
    pub(crate) absent: String,
    pub(crate) preferred: String,
    pub(crate) needs_script: String,
    pub(crate) pages: String,
    pub(crate) page: String,
    pub(crate) previous: String,
    pub(crate) next: String,
    pub(crate) untitled: String,
    pub(crate) open: String,
    pub(crate) also_at: String,
    pub(crate) who_for: String,
    pub(crate) how_long: String,
    pub(crate) cost: String,
    pub(crate) free: String,
    pub(crate) not_free: String,
    pub(crate) terms_of_use: String,
    pub(crate) how_to_use: String,
    pub(crate) keywords: String,
    pub(crate) similar: String,
    pub(crate) details: String,
    pub(crate) download_record: String,
    pub(crate) not_found: String,
    pub(crate) not_found_text: String,
    pub(crate) too_long: String,
    pub(crate) too_long_text: String,
    #[serde(skip_serializing)]
    labels: BTreeMap<String, String>,
}

impl SiteWords {
    /// The English words, less those that `file` replaces. Fails with what is wrong in the file.
    pub(crate) fn read(file: &str) -> Result<Self, String> {
        let mut words = table(ENGLISH)?;

        for (key, new) in table(file)? {
            let Some(old) = words.get_mut(&key) else {
                let suggestion = phrase::suggestion(&key, words.keys().map(String::as_str));
                let key = phrase::quoted(&key);
                return Err(format!("the pages have no word called {key}.{suggestion}"));
            };

            match (old, new) {
                (Value::Table(labels), Value::Table(more)) => labels.extend(more),
                (Value::String(old), Value::String(new)) => {
                    check_blanks(&key, old, &new)?;
                    *old = new;
                }
                _ if key == LABELS => return Err(format!("[{LABELS}] must be a heading")),
                _ => return Err(format!("{key} must be text in quotation marks")),
            }
        }

        let words: Self = words
            .try_into()
            .map_err(|_| "each label must be text in quotation marks")?;
        if !matches!(words.direction.as_str(), "ltr" | "rtl") {
            return Err("direction must be ltr or rtl".to_owned());
        }
        Ok(words)
    }

    /// What the site calls something that lomcat has an English label for.
    pub(crate) fn label<'a>(&'a self, english: &'a str) -> &'a str {
        self.labels.get(english).map_or(english, String::as_str)
    }

    pub(crate) fn number(&self, count: usize) -> String {
        phrase::number(count as u64).replace(',', &self.thousands)
    }

    /// Chooses between the sentence for one thing and that for any other number of them.
    pub(crate) fn counted(&self, count: usize, one: &str, many: &str) -> String {
        let sentence = if count == 1 { one } else { many };
        fill(sentence, &[("count", &self.number(count))])
    }
}

/// A sentence with a value in the place of each blank, such as `{count}`.
pub(crate) fn fill(sentence: &str, values: &[(&str, &str)]) -> String {
    let mut filled = String::new();
    let mut rest = sentence;

    while let Some((before, after)) = rest.split_once('{')
        && let Some((blank, after)) = after.split_once('}')
    {
        filled += before;
        if let Some((_, value)) = values.iter().find(|(name, _)| *name == blank) {
            filled += value;
        }
        rest = after;
    }
    filled + rest
}

fn table(file: &str) -> Result<Table, String> {
    file.parse().map_err(|error: toml::de::Error| {
        let start = error.span().map_or(0, |span| span.start);
        let line = 1 + file
            .bytes()
            .take(start)
            .filter(|byte| *byte == b'\n')
            .count();
        format!("line {line} cannot be read: {}", error.message())
    })
}

/// A translation that lacked a blank, or had another, would leave a hole in a page.
fn check_blanks(key: &str, english: &str, translation: &str) -> Result<(), String> {
    let wanted = blanks(english);
    if blanks(translation) == wanted {
        return Ok(());
    }

    if wanted.is_empty() {
        return Err(format!("{key} can have no word in braces"));
    }
    let wanted = phrase::list(wanted.iter().map(|blank| format!("{{{blank}}}")), "and");
    Err(format!(
        "{key} must have {wanted}, and no other word in braces"
    ))
}

fn blanks(sentence: &str) -> Vec<&str> {
    let starts = sentence.split('{').skip(1);
    let mut blanks: Vec<&str> = starts
        .filter_map(|start| Some(start.split_once('}')?.0))
        .collect();

    blanks.sort_unstable();
    blanks.dedup();
    blanks
}
