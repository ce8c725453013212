//! Microdata: `itemscope` and `itemprop`.

use foldhash::HashMap;
use scraper::ElementRef;

use super::{DEPTH, value};
use crate::limits;
use crate::syntax::rdf::{Graph, Object};

struct Reader<'p, 'g> {
    graph: &'g mut Graph,
    by_id: HashMap<&'p str, ElementRef<'p>>,
    /// How many more elements `itemref` may bring in, since references can multiply or go round.
    room: usize,
}

pub(super) fn read(root: ElementRef, graph: &mut Graph) {
    let by_id = root
        .descendent_elements()
        .filter_map(|element| Some((element.attr("id")?, element)))
        .collect();
    Reader {
        graph,
        by_id,
        room: limits::RECORD_VALUES,
    }
    .visit(root, None, 0, false);
}

impl<'p> Reader<'p, '_> {
    /// `item` is the thing that the element's properties belong to.
    fn visit(
        &mut self,
        element: ElementRef<'p>,
        item: Option<usize>,
        depth: usize,
        is_borrowed: bool,
    ) {
        self.room = self.room.saturating_sub(usize::from(is_borrowed));
        if depth > DEPTH || (is_borrowed && self.room == 0) {
            return;
        }
        let own = element.attr("itemscope").map(|_| self.item(element));
        if let Some((item, names)) = item.zip(element.attr("itemprop")) {
            let object = own.map_or_else(|| value(element), Object::Thing);
            names
                .split_whitespace()
                .for_each(|name| self.graph.state(item, name, object.clone(), None));
        }
        element
            .child_elements()
            .for_each(|child| self.visit(child, own.or(item), depth + 1, is_borrowed));
        let references = element
            .attr("itemref")
            .filter(|_| own.is_some())
            .unwrap_or("")
            .split_whitespace();
        for other in references
            .filter_map(|id| self.by_id.get(id).copied())
            .collect::<Vec<_>>()
        {
            self.visit(other, own, depth + 8, true);
        }
    }

    fn item(&mut self, element: ElementRef) -> usize {
        let thing = self.graph.thing(element.attr("itemid").map(str::trim));
        element
            .attr("itemtype")
            .unwrap_or("")
            .split_whitespace()
            .for_each(|kind| self.graph.classify(thing, kind, None));
        thing
    }
}
