//! A writer's own account of what it wrote. Whatever it does not claim is lost, so the figures cannot flatter it.

use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::model::{Element, Record, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fate {
    Kept,
    Approximated,
}

/// What became of the values of one record.
#[derive(Default)]
pub(crate) struct Account {
    /// By address, since a record can hold equal values with different fates.
    fates: HashMap<*const Value, Fate>,
    is_whole: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub(crate) kept: u64,
    pub(crate) approximated: u64,
    pub(crate) lost: u64,
}

/// The accounts of an export, added up.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ledger {
    /// None stands for extensions.
    tallies: BTreeMap<Option<Element>, Tally>,
}

impl Account {
    pub(crate) fn keep_all(&mut self) {
        self.is_whole = true;
    }

    /// Claims a value: written so that it means the same if `is_exact`, or else nearly so.
    pub(crate) fn claim(&mut self, value: &Value, is_exact: bool) {
        self.fates.insert(value, if is_exact { Fate::Kept } else { Fate::Approximated });
    }

    pub(crate) fn has_claimed(&self, value: &Value) -> bool {
        self.fates.contains_key(&std::ptr::from_ref(value))
    }

    fn fate(&self, value: &Value) -> Option<Fate> {
        if self.is_whole { Some(Fate::Kept) } else { self.fates.get(&std::ptr::from_ref(value)).copied() }
    }
}

impl Ledger {
    pub(crate) fn add(&mut self, record: &Record, account: &Account) {
        record.root.walk(&mut |node| {
            for value in &node.values {
                self.tallies.entry(Some(node.element)).or_default().count(account.fate(value));
            }
            for _ in &node.extensions {
                self.tallies.entry(None).or_default().count(account.is_whole.then_some(Fate::Kept));
            }
        });
    }

    pub(crate) fn total(&self) -> Tally {
        self.tallies.values().fold(Tally::default(), |sum, tally| Tally {
            kept: sum.kept + tally.kept,
            approximated: sum.approximated + tally.approximated,
            lost: sum.lost + tally.lost,
        })
    }

    /// The names of the fields for which `count` is not zero, highest first.
    pub(crate) fn fields_by(&self, count: fn(&Tally) -> u64) -> Vec<&'static str> {
        let mut rows: Vec<_> = self.tallies.iter().filter(|(_, tally)| count(tally) > 0).collect();
        rows.sort_by_key(|(_, tally)| std::cmp::Reverse(count(tally)));
        rows.into_iter().map(|(element, _)| element.map_or("extensions", Element::name)).collect()
    }
}

impl Tally {
    fn count(&mut self, fate: Option<Fate>) {
        *match fate {
            Some(Fate::Kept) => &mut self.kept,
            Some(Fate::Approximated) => &mut self.approximated,
            None => &mut self.lost,
        } += 1;
    }
}
