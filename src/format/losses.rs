//! A writer's own account of what it wrote. Whatever it does not claim is lost, so the figures
//! cannot flatter it.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use foldhash::HashMap;

use crate::model::{Element, Extension, Node, Record, Value};
use crate::own_extension;

pub(crate) const NO_PLACE: &str = "the format has no place for it";
/// The root has no values, so extensions take its place among the tallies.
const EXTENSIONS_INDEX: usize = 0;

/// What becomes of a value in an export.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    /// It is written so that importing it gives the same text in the same element.
    Kept,
    Approximated,
    Lost,
}

/// The account of one value or extension.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) fate: Fate,
    /// Where it went. This is empty for the element's usual place, and for nowhere.
    pub(crate) target: &'static str,
    pub(crate) reason: &'static str,
    /// Whether only strictness stood in its way.
    pub(crate) is_for_strictness: bool,
}

/// What became of the values of one record.
#[derive(Default)]
pub(crate) struct RecordLosses {
    /// The keys are addresses, since a record can hold equal values with different fates.
    entries: HashMap<usize, Entry>,
    /// Whether all that has no entry was kept, rather than lost.
    is_whole: bool,
    /// Why the record was not written at all, if it was not.
    pub(crate) omission: Option<&'static str>,
}

/// What is accounted for.
#[derive(Clone, Copy)]
pub(crate) enum Item<'r> {
    Value(Element, &'r Value),
    Extension(&'r Extension),
}

/// How many values met each fate, and where they went.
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
    /// A tally for each element, by its index.
    tallies: Vec<Tally>,
}

/// A type that has entries of its own. A reference to such a type has another address, and this
/// trait stops it from being passed by mistake.
pub(crate) trait Accountable {}

impl Accountable for Value {}

impl Accountable for Extension {}

fn address<T: Accountable>(item: &T) -> usize {
    std::ptr::from_ref(item).addr()
}

impl Entry {
    fn new(fate: Fate, target: &'static str, reason: &'static str) -> Self {
        Self {
            fate,
            target,
            reason,
            is_for_strictness: false,
        }
    }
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
        let entry = match reason {
            Some(reason) => Entry::new(Fate::Approximated, target, reason),
            None => Entry::new(Fate::Kept, target, ""),
        };
        self.enter(item, entry);
    }

    /// Says why something is lost, unless it is written somewhere after all.
    pub(crate) fn mark_lost<T: Accountable>(&mut self, item: &T, reason: &'static str) {
        let entry = Entry::new(Fate::Lost, "", reason);
        self.entries.entry(address(item)).or_insert(entry);
    }

    pub(crate) fn mark_all_lost(&mut self, node: &Node, reason: &'static str) {
        node.walk(&mut |node| {
            for value in &node.values {
                self.mark_lost(value, reason);
            }
        });
    }

    /// Forgets every claim, since the format cannot have the record at all.
    pub(crate) fn omit_record(&mut self, reason: &'static str) {
        *self = Self {
            omission: Some(reason),
            ..Self::default()
        };
    }

    /// As [`RecordLosses::mark_written`], for either kind of item.
    pub(crate) fn mark_item(
        &mut self,
        item: Item,
        target: &'static str,
        reason: Option<&'static str>,
    ) {
        match item {
            Item::Value(_, value) => self.mark_written(value, target, reason),
            Item::Extension(extension) => self.mark_written(extension, target, reason),
        }
    }

    pub(crate) fn mark_item_lost(&mut self, item: Item, reason: &'static str) {
        let entry = Entry::new(Fate::Lost, "", reason);
        self.entries.entry(item.address()).or_insert(entry);
    }

    /// Says what became of an item that could not be written as it is and still be valid.
    pub(crate) fn mark_for_strictness(&mut self, item: Item, fate: Fate, reason: &'static str) {
        let entry = Entry {
            is_for_strictness: true,
            ..Entry::new(fate, "", reason)
        };
        self.entries.insert(item.address(), entry);
    }

    pub(crate) fn has_claimed_item(&self, item: Item) -> bool {
        self.entries
            .get(&item.address())
            .is_some_and(|entry| entry.fate != Fate::Lost)
    }

    /// Whether any value at or below a node has been written.
    pub(crate) fn has_claimed_within(&self, node: &Node) -> bool {
        node.values.iter().any(|value| self.has_claimed(value))
            || node.children.iter().any(|own| self.has_claimed_within(own))
    }

    pub(crate) fn enter<T: Accountable>(&mut self, item: &T, entry: Entry) {
        self.entries.insert(address(item), entry);
    }

    pub(crate) fn has_claimed<T: Accountable>(&self, item: &T) -> bool {
        self.entries
            .get(&address(item))
            .is_some_and(|entry| entry.fate != Fate::Lost)
    }

    /// Gives `take` every value and extension of the record that this is the account of.
    pub(crate) fn each<'r>(&self, record: &'r Record, mut take: impl FnMut(Item<'r>, Entry)) {
        record.root.walk(&mut |node| {
            for value in &node.values {
                take(Item::Value(node.element, value), self.entry_of(value));
            }
            for extension in &node.extensions {
                take(Item::Extension(extension), self.entry_of(extension));
            }
        });
    }

    pub(crate) fn entry_of<T: Accountable>(&self, item: &T) -> Entry {
        match self.entries.get(&address(item)) {
            Some(entry) => *entry,
            None if self.is_whole => Entry::new(Fate::Kept, "", ""),
            None => Entry::new(Fate::Lost, "", self.omission.unwrap_or(NO_PLACE)),
        }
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
    fn address(self) -> usize {
        match self {
            Self::Value(_, value) => address(value),
            Self::Extension(extension) => address(extension),
        }
    }

    /// An extension has no element.
    pub(crate) fn element(self) -> Option<Element> {
        match self {
            Self::Value(element, _) => Some(element),
            Self::Extension(_) => None,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        LossTotals::name(self.element())
    }

    /// A value with no text is shown by its language or source.
    pub(crate) fn text(self) -> String {
        match self {
            Self::Value(_, value) if value.text.is_empty() => {
                value.qualifier.clone().unwrap_or_default()
            }
            Self::Value(_, value) => value.text.clone(),
            Self::Extension(extension) => {
                let (name, content) = own_extension::describe(extension);
                format!("{name}: {content}")
            }
        }
    }
}

impl LossTotals {
    pub(crate) fn add(&mut self, record: &Record, account: &RecordLosses) {
        if self.tallies.is_empty() {
            self.tallies = vec![Tally::default(); 1 + Element::all().count()];
        }

        account.each(record, |item, entry| {
            let index = item.element().map_or(EXTENSIONS_INDEX, Element::index);
            self.tallies[index].count(entry);
        });
    }

    /// Adds the totals of other records.
    pub(crate) fn absorb(&mut self, other: Self) {
        if self.tallies.is_empty() {
            *self = other;
            return;
        }

        for (own, more) in self.tallies.iter_mut().zip(other.tallies) {
            own.kept += more.kept;
            own.approximated += more.approximated;
            own.lost += more.lost;
            own.targets.extend(more.targets);
        }
    }

    pub(crate) fn name(element: Option<Element>) -> &'static str {
        element.map_or("extensions", Element::name)
    }

    /// The tally of each element that has values, and last, under `None`, that of extensions.
    pub(crate) fn rows(&self) -> impl Iterator<Item = (Option<Element>, &Tally)> {
        let elements = Element::all().map(Some).zip(self.tallies.iter().skip(1));
        let extensions = self.tallies.get(EXTENSIONS_INDEX);

        elements
            .chain(extensions.map(|tally| (None, tally)))
            .filter(|(_, tally)| tally.values() > 0)
    }

    pub(crate) fn total(&self) -> Tally {
        let mut total = Tally::default();
        for tally in &self.tallies {
            total.kept += tally.kept;
            total.approximated += tally.approximated;
            total.lost += tally.lost;
        }
        total
    }

    /// The names of the fields in which values met a fate, those with most first.
    pub(crate) fn fields_with(&self, fate: Fate) -> Vec<&'static str> {
        let mut rows: Vec<_> = self
            .rows()
            .filter(|(_, tally)| tally.of(fate) > 0)
            .collect();
        rows.sort_by_key(|(_, tally)| Reverse(tally.of(fate)));

        rows.into_iter()
            .map(|(element, _)| Self::name(element))
            .collect()
    }
}

impl Tally {
    pub(crate) fn values(&self) -> u64 {
        self.kept + self.approximated + self.lost
    }

    /// The number of values that met a fate.
    pub(crate) fn of(&self, fate: Fate) -> u64 {
        match fate {
            Fate::Kept => self.kept,
            Fate::Approximated => self.approximated,
            Fate::Lost => self.lost,
        }
    }

    /// Whether any of the values was written.
    pub(crate) fn has_place(&self) -> bool {
        self.lost < self.values()
    }

    fn count(&mut self, entry: Entry) {
        match entry.fate {
            Fate::Kept => self.kept += 1,
            Fate::Approximated => self.approximated += 1,
            Fate::Lost => self.lost += 1,
        }

        if !entry.target.is_empty() {
            self.targets.insert(entry.target);
        }
    }
}
