//! What each source of an import was called before, if it has been renamed, moved or copied.

use std::path::{Path, is_separator};
use std::sync::Arc;

use foldhash::HashMap;

use crate::catalogue::store::Change;
use crate::error::Result;

/// A file that gathers many others has no former name worth the search.
const FORMER_NAMES: usize = 4;

/// What an import has learnt of its sources. Standard input is the source with no path.
#[derive(Default)]
pub(in crate::catalogue) struct Sources {
    pasts: HashMap<Option<Arc<str>>, Past>,
    /// Every source of the catalogue by its file's name, once that has been needed.
    by_name: Option<HashMap<String, Vec<Arc<str>>>>,
}

/// What the catalogue has had from one source.
#[derive(Clone, Default)]
pub(super) struct Past {
    /// Whether it has been imported under the path that it has now.
    pub(super) is_known: bool,
    pub(super) former_names: Vec<FormerName>,
    /// Whether the catalogue holds records as an earlier release read them from it.
    pub(super) has_earlier_reading: bool,
}

/// Another path under which a source seems to have been imported.
#[derive(Clone)]
pub(super) struct FormerName {
    pub(super) path: Arc<str>,
    /// If the file is still there, this source is a copy, and may have grown apart from it.
    pub(super) is_gone: bool,
}

impl Sources {
    pub(super) fn past(&mut self, change: &Change, source: &Option<Arc<str>>) -> Result<&Past> {
        if !self.pasts.contains_key(source) {
            let mut past = Past {
                has_earlier_reading: has_earlier_reading(change, source.as_deref())?,
                ..Past::default()
            };

            if let Some(path) = source {
                past.is_known = change.knows_source(path)?;
                if !past.is_known
                    && let Some(namesake) = self.vanished_namesake(change, path)?
                {
                    past.add_former_name(change, namesake)?;
                }
            }
            self.pasts.insert(source.clone(), past);
        }
        Ok(&self.pasts[source])
    }

    /// Notes that `source` holds a record that once came from `other`.
    pub(in crate::catalogue) fn link(
        &mut self,
        change: &Change,
        source: &Option<Arc<str>>,
        other: &Option<Arc<str>>,
    ) -> Result<()> {
        let Some(path) = other else {
            return Ok(());
        };
        if source == other {
            return Ok(());
        }

        self.past(change, source)?;
        match self.pasts.get_mut(source) {
            Some(past) => past.add_former_name(change, path.clone()),
            None => Ok(()),
        }
    }

    /// The one source of the catalogue with the same file name, if that is no longer there.
    fn vanished_namesake(&mut self, change: &Change, path: &str) -> Result<Option<Arc<str>>> {
        let by_name = match &mut self.by_name {
            Some(by_name) => by_name,
            unread => {
                let mut by_name: HashMap<String, Vec<Arc<str>>> = HashMap::default();
                for known in change.source_paths()? {
                    let name = file_name(&known).to_owned();
                    by_name.entry(name).or_default().push(known);
                }
                unread.insert(by_name)
            }
        };

        match by_name.get(file_name(path)).map(Vec::as_slice) {
            Some([only]) if is_gone(only) => Ok(Some(only.clone())),
            _ => Ok(None),
        }
    }
}

impl Past {
    fn add_former_name(&mut self, change: &Change, path: Arc<str>) -> Result<()> {
        let is_listed = self.former_names.iter().any(|name| name.path == path);
        if is_listed || self.former_names.len() >= FORMER_NAMES {
            return Ok(());
        }

        self.has_earlier_reading |= has_earlier_reading(change, Some(&path))?;
        self.former_names.push(FormerName {
            is_gone: is_gone(&path),
            path,
        });
        Ok(())
    }
}

fn has_earlier_reading(change: &Change, source: Option<&str>) -> Result<bool> {
    Ok(!change.earlier_origins(source, 1)?.is_empty())
}

/// The file that is the source, or that is the archive with the source in it. A file's own name
/// may hold the mark that comes before an entry, so each reading is tried.
pub(super) fn file_of(source: &str) -> Option<&Path> {
    let archives = source.match_indices('!').map(|(end, _)| &source[..end]);
    archives
        .chain([source])
        .map(Path::new)
        .find(|path| path.is_file())
}

/// A server's address is no path, and so is never gone.
pub(super) fn is_gone(source: &str) -> bool {
    Path::new(source).is_absolute() && file_of(source).is_none()
}

/// The name without its folder. An entry of an archive goes by the archive's name too.
fn file_name(source: &str) -> &str {
    let outer = source.split_once('!').map_or(source, |(outer, _)| outer);
    let start = outer.rfind(is_separator).map_or(0, |slash| slash + 1);
    &source[start..]
}
