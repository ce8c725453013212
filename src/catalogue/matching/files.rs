//! Finding the record of a file that has been described before, by its path or by its content.
//! Titles play no part, since a drive may have a hundred files called "Worksheet".

use std::collections::VecDeque;
use std::hash::Hash;
use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use crate::catalogue::describe::DescribedFile;
use crate::catalogue::store::DescribedOrigin;
use crate::model::Digest;

/// For each of some files, the origin that it continues.
pub(in crate::catalogue) struct Pairing<'a> {
    files: Vec<Trace>,
    known: Vec<Trace>,
    origins: &'a [DescribedOrigin],
    /// For each file, the position of its origin.
    partners: Vec<Option<usize>>,
    /// For each origin, whether it has a file.
    is_taken: Vec<bool>,
}

/// What a file is known by, now or when it was last described.
struct Trace {
    path: PathBuf,
    digest: Digest,
    /// For an origin, whether its file has left that path.
    has_left: bool,
}

impl<'a> Pairing<'a> {
    /// The surest evidence is weighed first.
    pub(in crate::catalogue) fn new(
        files: &[DescribedFile],
        origins: &'a [DescribedOrigin],
    ) -> Self {
        let mut pairing = Self {
            files: files.iter().map(Trace::of_file).collect(),
            known: origins.iter().map(Trace::of_origin).collect(),
            origins,
            partners: vec![None; files.len()],
            is_taken: vec![false; origins.len()],
        };
        pairing.notice_departures();

        let anywhere = |_: &Trace| true;
        let has_left = |known: &Trace| known.has_left;
        let name = |trace: &Trace| trace.path.file_name().map(ToOwned::to_owned);

        pairing.pair_by(anywhere, |trace| (trace.path.clone(), trace.digest));
        pairing.pair_by(has_left, |trace| (name(trace), trace.digest));
        pairing.pair_by(has_left, |trace| trace.digest);
        pairing.pair_by(anywhere, |trace| trace.path.clone());
        pairing.pair_in_moved_folders();
        pairing
    }

    /// The origin of the file at this position.
    pub(in crate::catalogue) fn origin_of(&self, file: usize) -> Option<&'a DescribedOrigin> {
        self.partners[file].map(|origin| &self.origins[origin])
    }

    /// The origins whose files are nowhere. A merged record that still has a file has none of them.
    pub(in crate::catalogue) fn missing(&self) -> Vec<&'a DescribedOrigin> {
        let paths: HashSet<&PathBuf> = self.files.iter().map(|file| &file.path).collect();
        let is_there = |position: usize| {
            let known = &self.known[position];
            let is_unvisited = !known.has_left && !paths.contains(&known.path);
            self.is_taken[position] || is_unvisited
        };

        let there = (0..self.origins.len()).filter(|position| is_there(*position));
        let with_file: HashSet<_> = there
            .map(|position| self.origins[position].record)
            .collect();
        self.origins
            .iter()
            .filter(|origin| !origin.is_deleted && !with_file.contains(&origin.record))
            .collect()
    }

    /// A file has left if nothing is at its path, or if it is one of a run that has been renumbered:
    /// another known file has taken its place, or it has taken that of one which is now elsewhere.
    /// A file that is copied and then changed has not left.
    fn notice_departures(&mut self) {
        let past: HashSet<Digest> = self.known.iter().map(|known| known.digest).collect();
        let present: HashSet<Digest> = self.files.iter().map(|file| file.digest).collect();
        let by_path: HashMap<&Path, Digest> = self
            .files
            .iter()
            .map(|file| (file.path.as_path(), file.digest))
            .collect();

        let mut successors = HashSet::default();
        for known in &self.known {
            if let Some(&digest) = by_path.get(known.path.as_path())
                && digest != known.digest
                && present.contains(&known.digest)
            {
                successors.insert(digest);
            }
        }

        for known in &mut self.known {
            known.has_left = match by_path.get(known.path.as_path()) {
                Some(digest) if *digest == known.digest => false,
                Some(digest) => {
                    let has_successor = past.contains(digest) && present.contains(&known.digest);
                    has_successor || successors.contains(&known.digest)
                }
                None => known.path.try_exists().is_ok_and(|exists| !exists),
            };
        }
    }

    /// Pairs the files and eligible origins that are still free and have the same key.
    fn pair_by<K: Eq + Hash>(
        &mut self,
        is_eligible: impl Fn(&Trace) -> bool,
        key: impl Fn(&Trace) -> K,
    ) {
        let mut free: HashMap<K, VecDeque<usize>> = HashMap::default();
        for (position, known) in self.known.iter().enumerate() {
            if !self.is_taken[position] && is_eligible(known) {
                free.entry(key(known)).or_default().push_back(position);
            }
        }

        for (file, partner) in self.files.iter().zip(&mut self.partners) {
            if partner.is_none()
                && let Some(origin) = free.get_mut(&key(file)).and_then(VecDeque::pop_front)
            {
                *partner = Some(origin);
                self.is_taken[origin] = true;
            }
        }
    }

    /// A file that has both changed and moved is known if others show where its folder went.
    fn pair_in_moved_folders(&mut self) {
        let mut moves: HashMap<PathBuf, PathBuf> = HashMap::default();
        for (file, partner) in self.files.iter().zip(&self.partners) {
            let Some(known) = partner.map(|origin| &self.known[origin]) else {
                continue;
            };

            let mut old = known.path.as_path();
            let mut new = file.path.as_path();
            while old != new
                && old.file_name() == new.file_name()
                && let (Some(old_folder), Some(new_folder)) = (old.parent(), new.parent())
            {
                old = old_folder;
                new = new_folder;
                moves
                    .entry(old.to_owned())
                    .or_insert_with(|| new.to_owned());
            }
        }

        let path_now = |trace: &Trace| {
            let moved = trace.path.ancestors().find_map(|folder| {
                Some(
                    moves
                        .get(folder)?
                        .join(trace.path.strip_prefix(folder).ok()?),
                )
            });
            match moved {
                Some(path) if trace.has_left => path,
                _ => trace.path.clone(),
            }
        };
        self.pair_by(|known| known.has_left, path_now);
    }
}

impl Trace {
    /// The path is as an origin would keep it, which is as text.
    fn of_file(file: &DescribedFile) -> Self {
        Self {
            path: file.path.to_string_lossy().into_owned().into(),
            digest: file.resource.digest,
            has_left: false,
        }
    }

    fn of_origin(known: &DescribedOrigin) -> Self {
        Self {
            path: known.path.clone(),
            digest: known.origin.digest,
            has_left: false,
        }
    }
}
