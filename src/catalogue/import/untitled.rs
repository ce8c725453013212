//! Noticing a file whose records nearly all lack titles, which is a sign that it was misread.

use std::sync::Arc;

use crate::catalogue::intake::Arrival;
use crate::error::Result;
use crate::format::Problem;
use crate::model::{Place, Record};
use crate::own_extension;
use crate::remedy::Remedy;
use crate::text::phrase;

/// The share of a file's records, in tenths, that counts as nearly all.
const NEARLY_ALL: u64 = 9;
const NAMES_SHOWN: usize = 3;

/// Counts the titles of the file that is being read.
#[derive(Default)]
pub(super) struct TitleCount {
    file: Option<Arc<str>>,
    records: u64,
    untitled: u64,
    first_untitled: Option<Record>,
    /// The name of the last sheet that was met.
    pub(super) sheet: Option<Arc<str>>,
}

impl TitleCount {
    /// Counts a record. If it begins a new file, this returns any warning about the last one.
    pub(super) fn add(&mut self, arrival: &Arrival) -> Result<Option<Problem>> {
        let mut warning = None;
        if self.file.as_ref() != Some(&arrival.place.file) {
            warning = self.finish_file();
            self.file = Some(arrival.place.file.clone());
        }

        self.records += 1;
        if arrival.prepared.identity.titles.is_empty() {
            self.untitled += 1;
            if self.first_untitled.is_none() {
                self.first_untitled = Some(arrival.prepared.record()?);
            }
        }
        Ok(warning)
    }

    pub(super) fn finish_file(&mut self) -> Option<Problem> {
        let records = std::mem::take(&mut self.records);
        let untitled = std::mem::take(&mut self.untitled);
        let example = self.first_untitled.take()?;
        let file = self.file.take()?;

        // One record that was understood whole may simply have no title.
        let unknown = unknown_names(&example);
        if untitled * 10 < records * NEARLY_ALL || (records == 1 && unknown.is_empty()) {
            return None;
        }

        let count = match (records, untitled) {
            (1, _) => "its record has no title".to_owned(),
            _ if untitled == records => {
                format!(
                    "none of its {} records has a title",
                    phrase::number(records)
                )
            }
            _ => format!(
                "{} of its {} records have no title",
                phrase::number(untitled),
                phrase::number(records)
            ),
        };
        let is_sheet = self.sheet.as_ref() == Some(&file);
        let likely_cause = if is_sheet {
            "The titles are probably in another column".to_owned()
        } else if unknown.is_empty() {
            "The file leaves them out, or gives them in a form that lomcat does not read".to_owned()
        } else {
            let names = phrase::list(unknown, "or");
            format!("The title is probably under a name that was not understood, such as {names}")
        };

        Some(Problem {
            place: Place { file, line: None },
            cause: format!("{count}. {likely_cause}"),
            remedy: is_sheet.then_some(Remedy::NameTitleColumn),
        })
    }
}

/// The names of a record's first extensions. Those that sound like a title come first.
fn unknown_names(record: &Record) -> Vec<String> {
    let mut names = Vec::new();
    record.root.walk(&mut |node| {
        names.extend(node.extensions.iter().map(own_extension::field_name));
    });

    names.sort_by_cached_key(|name| (!name.to_lowercase().contains("tit"), name.clone()));
    names.dedup();
    names.truncate(NAMES_SHOWN);
    names.iter().map(|name| phrase::quoted(name)).collect()
}
