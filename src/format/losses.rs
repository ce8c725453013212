//! A writer's own account of what it wrote. Whatever it does not claim is lost, so the figures cannot flatter it.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use crate::model::{Element, Extension, Node, Record, Value};

const NO_PLACE: &str = "the format has no place for it";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    /// Written so that importing it gives the same text in the same element.
    Kept,
    Approximated,
    Lost,
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) fate: Fate,
    /// Where it went. Empty for the element's usual place, or for nowhere.
    pub(crate) target: &'static str,
    pub(crate) reason: &'static str,
    /// Whether only strictness stood in its way.
    pub(crate) is_for_strictness: bool,
}

/// What became of the values of one record.
#[derive(Default)]
pub(crate) struct RecordLosses {
    /// By address, since a record can hold equal values with different fates.
    entries: HashMap<usize, Entry>,
    is_whole: bool,
}

/// What is accounted for.
#[derive(Clone, Copy)]
pub(crate) enum Item<'r> {
    Value(Element, &'r Value),
    Extension(&'r Extension),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub(crate) kept: u64,
    pub(crate) approximated: u64,
    pub(crate) lost: u64,
    pub(crate) targets: BTreeSet<&'static str>,
}

/// The accounts of an export, added up.
#[derive(Clone, Debug, Default)]
pub(crate) struct LossTotals {
    /// By the element's index. The root's place is for extensions.
    tallies: Vec<Tally>,
}

/// What has an entry of its own. A reference to one has not, and must not be taken for it.
pub(crate) trait Accountable {}

impl Accountable for Value {}

impl Accountable for Extension {}

fn address<T: Accountable>(item: &T) -> usize {
    std::ptr::from_ref(item).addr()
}

impl RecordLosses {
    pub(crate) fn keep_all(&mut self) {
        self.is_whole = true;
    }

    /// Claims a value or extension as kept, or with a `reason`, as approximated.
    pub(crate) fn mark_written<T: Accountable>(
        &mut self,
        item: &T,
        target: &'static str,
        reason: Option<&'static str>,
    ) {
        let fate = if reason.is_some() {
            Fate::Approximated
        } else {
            Fate::Kept
        };
        self.enter(
            item,
            Entry {
                fate,
                target,
                reason: reason.unwrap_or(""),
                is_for_strictness: false,
            },
        );
    }

    /// Says why something is lost, unless it is written somewhere after all.
    pub(crate) fn mark_lost<T: Accountable>(&mut self, item: &T, reason: &'static str) {
        self.entries.entry(address(item)).or_insert(Entry {
            fate: Fate::Lost,
            target: "",
            reason,
            is_for_strictness: false,
        });
    }

    pub(crate) fn mark_all_lost(&mut self, node: &Node, reason: &'static str) {
        node.walk(&mut |node| {
            node.values
                .iter()
                .for_each(|value| self.mark_lost(value, reason))
        });
    }

    pub(crate) fn enter<T: Accountable>(&mut self, item: &T, entry: Entry) {
        self.entries.insert(address(item), entry);
    }

    pub(crate) fn has_claimed<T: Accountable>(&self, item: &T) -> bool {
        self.entries
            .get(&address(item))
            .is_some_and(|entry| entry.fate != Fate::Lost)
    }

    /// Every value and extension of the record that this is the account of.
    pub(crate) fn each<'r>(&self, record: &'r Record, mut take: impl FnMut(Item<'r>, Entry)) {
        let (fate, reason) = if self.is_whole {
            (Fate::Kept, "")
        } else {
            (Fate::Lost, NO_PLACE)
        };
        let entry = |address: usize| {
            self.entries.get(&address).copied().unwrap_or(Entry {
                fate,
                target: "",
                reason,
                is_for_strictness: false,
            })
        };
        record.root.walk(&mut |node| {
            node.values
                .iter()
                .for_each(|value| take(Item::Value(node.element, value), entry(address(value))));
            node.extensions
                .iter()
                .for_each(|extension| take(Item::Extension(extension), entry(address(extension))));
        });
    }
}

impl Fate {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Kept => "kept",
            Self::Approximated => "approximated",
            Self::Lost => "lost",
        }
    }
}

impl Item<'_> {
    /// None for an extension.
    pub(crate) fn element(self) -> Option<Element> {
        if let Self::Value(element, _) = self {
            Some(element)
        } else {
            None
        }
    }

    pub(crate) fn name(self) -> &'static str {
        LossTotals::name(self.element())
    }

    pub(crate) fn text(self) -> String {
        match self {
            Self::Value(_, value) => Some(&value.text)
                .filter(|text| !text.is_empty())
                .or(value.qualifier.as_ref())
                .cloned()
                .unwrap_or_default(),
            Self::Extension(extension) => {
                let (name, content) = crate::edit::own_extension::describe(extension);
                format!("{name}: {content}")
            }
        }
    }
}

impl LossTotals {
    pub(crate) fn add(&mut self, record: &Record, account: &RecordLosses) {
        self.tallies
            .resize_with(1 + Element::all().count(), Tally::default);
        account.each(record, |item, entry| {
            self.tallies[item.element().map_or(0, Element::index)].count(entry)
        });
    }

    pub(crate) fn name(element: Option<Element>) -> &'static str {
        element.map_or("extensions", Element::name)
    }

    /// For each element with values, and last, under None, for extensions.
    pub(crate) fn rows(&self) -> impl Iterator<Item = (Option<Element>, &Tally)> {
        let elements = Element::all().map(Some).zip(self.tallies.iter().skip(1));
        elements
            .chain(self.tallies.first().map(|tally| (None, tally)))
            .filter(|(_, tally)| tally.values() > 0)
    }

    pub(crate) fn total(&self) -> Tally {
        let sum = |count: fn(&Tally) -> u64| self.tallies.iter().map(count).sum();
        Tally {
            kept: sum(|tally| tally.kept),
            approximated: sum(|tally| tally.approximated),
            lost: sum(|tally| tally.lost),
            targets: BTreeSet::new(),
        }
    }

    /// The names of the fields for which `count` is not zero, highest first.
    pub(crate) fn fields_by(&self, count: fn(&Tally) -> u64) -> Vec<&'static str> {
        let rows = self
            .rows()
            .filter(|(_, tally)| count(tally) > 0)
            .enumerate();
        let sorted: BTreeMap<_, _> = rows
            .map(|(rank, (element, tally))| {
                ((std::cmp::Reverse(count(tally)), rank), Self::name(element))
            })
            .collect();
        sorted.into_values().collect()
    }
}

impl Tally {
    pub(crate) fn values(&self) -> u64 {
        self.kept + self.approximated + self.lost
    }

    fn count(&mut self, entry: Entry) {
        *match entry.fate {
            Fate::Kept => &mut self.kept,
            Fate::Approximated => &mut self.approximated,
            Fate::Lost => &mut self.lost,
        } += 1;
        self.targets
            .extend(Some(entry.target).filter(|target| !target.is_empty()));
    }
}
