//! Microdata: `itemscope` and `itemprop`.

use foldhash::{HashMap, HashSet};
use scraper::ElementRef;

use super::value::value;
use super::{Reading, words_of};
use crate::limits;
use crate::syntax::ParseError;
use crate::syntax::rdf::{Object, Property};

/// How many elements `itemref` may bring in, since references can multiply.
const BORROWED_ELEMENTS: usize = 10 * limits::RECORD_VALUES;

/// The state of one pass over a page.
struct Reader<'p, 'r> {
    reading: &'r mut Reading,
    by_id: HashMap<&'p str, ElementRef<'p>>,
    /// The ids that some `itemref` names.
    lent: HashSet<&'p str>,
    /// The thing of each item that has been met, by the address of its element in memory.
    items: HashMap<usize, usize>,
    /// The thing that holds the properties which are in no item.
    strays: Option<usize>,
    borrowed: usize,
}

/// Where an element stands.
#[derive(Clone, Copy)]
struct Scope {
    /// The thing that its properties belong to.
    item: Option<usize>,
    depth: usize,
    /// Whether `itemref` brought it in.
    is_borrowed: bool,
    /// Whether some `itemref` names it or an element round it.
    is_lent: bool,
}

pub(super) fn read(root: ElementRef, reading: &mut Reading) -> Result<(), ParseError> {
    let mut by_id = HashMap::default();
    let mut lent = HashSet::default();
    for element in root.descendent_elements() {
        if let Some(id) = element.attr("id") {
            by_id.entry(id).or_insert(element);
        }
        lent.extend(words_of(element.attr("itemref")));
    }

    let mut reader = Reader {
        reading,
        by_id,
        lent,
        items: HashMap::default(),
        strays: None,
        borrowed: 0,
    };
    let scope = Scope {
        item: None,
        depth: 0,
        is_borrowed: false,
        is_lent: false,
    };
    reader.visit(root, scope)
}

impl<'p> Reader<'p, '_> {
    fn visit(&mut self, element: ElementRef<'p>, scope: Scope) -> Result<(), ParseError> {
        let marks = ["itemscope", "itemprop"];
        if self.reading.passes_over(element, scope.depth, &marks) {
            return Ok(());
        }

        self.borrowed += usize::from(scope.is_borrowed);
        if self.borrowed > BORROWED_ELEMENTS {
            return Err(ParseError::at(None, limits::too_many_values()));
        }

        let is_lent = element.attr("id").is_some_and(|id| self.lent.contains(id));
        let inner = Scope {
            is_lent: scope.is_lent || is_lent,
            depth: scope.depth + 1,
            ..scope
        };
        if element.attr("itemscope").is_some() {
            let item = self.item(element, inner)?;
            return self.state(element, inner, Object::Thing(item));
        }

        if element.attr("itemprop").is_some() {
            self.state(element, inner, value(element, &self.reading.base))?;
        }
        for child in element.child_elements() {
            self.visit(child, inner)?;
        }
        Ok(())
    }

    /// The thing that an element with `itemscope` describes. It is read the first time only, so
    /// references cannot go round in a circle.
    fn item(&mut self, element: ElementRef<'p>, scope: Scope) -> Result<usize, ParseError> {
        let key = std::ptr::from_ref(element.value()).addr();
        if let Some(item) = self.items.get(&key) {
            return Ok(*item);
        }

        let Reading { graph, base, .. } = &mut *self.reading;
        let id = element.attr("itemid").filter(|id| !id.trim().is_empty());
        let item = graph.thing(id.map(|id| base.resolve(id)).as_deref());
        for class in words_of(element.attr("itemtype")) {
            graph.classify(item, class.to_owned(), None)?;
        }
        self.items.insert(key, item);

        let own = Scope {
            item: Some(item),
            ..scope
        };
        for child in element.child_elements() {
            self.visit(child, own)?;
        }

        let borrowed = Scope {
            is_borrowed: true,
            ..own
        };
        for id in words_of(element.attr("itemref")) {
            if let Some(other) = self.by_id.get(id) {
                self.visit(*other, borrowed)?;
            }
        }
        Ok(item)
    }

    fn state(
        &mut self,
        element: ElementRef,
        scope: Scope,
        object: Object,
    ) -> Result<(), ParseError> {
        let graph = &mut self.reading.graph;

        for name in words_of(element.attr("itemprop")) {
            let subject = match scope.item {
                Some(item) => item,
                // An item needs no other round it, and what is lent is read by its borrower.
                None if scope.is_lent || matches!(object, Object::Thing(_)) => return Ok(()),
                None => *self.strays.get_or_insert_with(|| graph.thing(None)),
            };
            graph.state(subject, Property::new(name, object.clone()), None)?;
        }
        Ok(())
    }
}
