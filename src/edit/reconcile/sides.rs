//! Three versions of one thing, and the rules for lists of them that know nothing of records.

/// One part of a record as it was, as it comes in, and as the catalogue has it.
#[derive(Clone, Copy)]
pub(super) struct Sides<T> {
    pub(super) base: T,
    pub(super) theirs: T,
    pub(super) ours: T,
}

impl<T> Sides<T> {
    pub(super) fn map<U>(self, mut convert: impl FnMut(T) -> U) -> Sides<U> {
        Sides {
            base: convert(self.base),
            theirs: convert(self.theirs),
            ours: convert(self.ours),
        }
    }

    pub(super) fn as_ref(&self) -> Sides<&T> {
        Sides {
            base: &self.base,
            theirs: &self.theirs,
            ours: &self.ours,
        }
    }

    pub(super) fn all(&self) -> [&T; 3] {
        [&self.base, &self.theirs, &self.ours]
    }
}

impl<T: PartialEq> Sides<T> {
    /// The version to take, unless both sides have changed it differently.
    pub(super) fn settled(&self) -> Option<&T> {
        if self.theirs == self.base || self.theirs == self.ours {
            Some(&self.ours)
        } else if self.ours == self.base {
            Some(&self.theirs)
        } else {
            None
        }
    }
}

/// Merges the items of each key on their own. They take the places that ours have, and any that
/// have no such place come last.
pub(super) fn merge_by_key<K: PartialEq, T: Clone>(
    sides: &Sides<Vec<(K, &T)>>,
    mut merge: impl FnMut(&K, Sides<Vec<&T>>) -> Vec<T>,
) -> Vec<T> {
    let mut merged: Vec<(&K, std::vec::IntoIter<T>)> = Vec::new();
    for (key, _) in sides.ours.iter().chain(&sides.theirs) {
        if merged.iter().any(|(known, _)| *known == key) {
            continue;
        }
        let of_key = sides.as_ref().map(|items| {
            let matching = items.iter().filter(|(own, _)| own == key);
            matching.map(|(_, item)| *item).collect()
        });
        merged.push((key, merge(key, of_key).into_iter()));
    }

    let mut items = Vec::new();
    for (key, _) in &sides.ours {
        if let Some((_, remaining)) = merged.iter_mut().find(|(known, _)| *known == key) {
            items.extend(remaining.next());
        }
    }
    for (_, remaining) in merged {
        items.extend(remaining);
    }
    items
}
