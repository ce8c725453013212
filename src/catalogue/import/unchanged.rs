//! Knowing that a file is as it was at its last import, without parsing it.

use std::path::PathBuf;
use std::sync::Arc;

use foldhash::HashMap;

use super::Import;
use crate::catalogue::intake::Arrival;
use crate::catalogue::store::{RecordSum, WholeFile};
use crate::error::Result;
use crate::format::digest_within;
use crate::model::Digest;

/// The records that have come from the latest source.
#[derive(Default)]
pub(super) struct FileTally {
    source: Option<Arc<str>>,
    records: RecordSum,
    untitled: u32,
}

impl FileTally {
    pub(super) fn add(&mut self, arrival: &Arrival) {
        if self.source != arrival.origin.source {
            *self = Self {
                source: arrival.origin.source.clone(),
                ..Self::default()
            };
        }

        self.records.add(arrival.origin.digest);
        self.untitled += u32::from(arrival.prepared.identity.titles.is_empty());
    }
}

impl Import<'_, '_> {
    /// Finds the files that need not be read. Their records are claimed at once, as they would be
    /// if those files came first.
    pub(super) fn claim_unchanged(&mut self, paths: &[PathBuf]) -> Result<HashMap<Arc<str>, u32>> {
        let mut unchanged = HashMap::default();
        if !self.reads_as_usual() || self.options.overwrite {
            return Ok(unchanged);
        }

        let mut files = Vec::new();
        for root in paths.iter().filter_map(|path| path.canonicalize().ok()) {
            for file in self.change.whole_files(&root.to_string_lossy())? {
                self.interrupt.check()?;
                if digest_within(&root, file.path.as_ref()) == Some(file.content) {
                    files.push(file);
                }
            }
        }
        if files.is_empty() {
            return Ok(unchanged);
        }

        for (file, ids) in files.iter().zip(self.change.records_of(&files)?) {
            let Some(ids) = ids else {
                continue;
            };
            for id in ids {
                self.seen.insert(id);
            }
            unchanged.insert(file.path.as_str().into(), file.records.count);
        }
        Ok(unchanged)
    }

    /// A file that mostly lacks titles is read each time, so that it is warned of each time.
    pub(super) fn remember_file(&mut self, source: &Arc<str>, content: Digest) -> Result<()> {
        let tally = std::mem::take(&mut self.file);
        let is_sound = tally.untitled * 2 <= tally.records.count;
        if tally.source.as_ref() != Some(source) || !is_sound || !self.reads_as_usual() {
            return Ok(());
        }

        self.change.remember_file(&WholeFile {
            path: source.to_string(),
            content,
            records: tally.records,
        })
    }

    /// Whether what a file gives depends on its bytes alone.
    fn reads_as_usual(&self) -> bool {
        let options = self.options;
        options.format.is_none() && options.encoding.is_none() && options.drop_folder.is_none()
    }
}
