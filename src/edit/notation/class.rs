//! A class, written `Science > Rocks [scheme/code]`, or `jacs/K100` in a known scheme.

use super::{after_term, bracketed, respell};
use crate::edit::compose::leaf;
use crate::model::{Element, Node, display};
use crate::text::{phrase, words};
use crate::vocabulary::{Term, Vocabulary};

/// How many classes are offered in place of an unknown one.
const NEAREST: usize = 5;

/// The parts of a class's text. The scheme and the code may be empty.
struct Parts<'t> {
    labels: Vec<&'t str>,
    scheme: &'t str,
    code: &'t str,
}

/// How much of a class survives a change to its text.
#[derive(Clone, Copy)]
pub(in crate::edit) enum Keep {
    /// Each part is respelt where it stands.
    Everything,
    /// A taxon stays only if it has the same code, and this says that it has the same label.
    SameTaxa(fn(&str, &str) -> bool),
}

/// The text is empty if the path has no taxon to show.
pub(in crate::edit) fn text(path: &Node, purpose: Option<&str>) -> String {
    let labels = display::texts(path).concat();
    if labels.is_empty() {
        return labels;
    }

    let place = match (path.first_text(Element::SCHEME), shown_code(path)) {
        (None, None) => String::new(),
        (Some(scheme), None) => format!(" [{scheme}]"),
        (scheme, Some(code)) => format!(" [{}/{code}]", scheme.unwrap_or("")),
    };
    match purpose {
        Some(purpose) => format!("{purpose}: {labels}{place}"),
        None => format!("{labels}{place}"),
    }
}

/// A taxon with no label is shown by its code, which is then not repeated.
fn shown_code(path: &Node) -> Option<&str> {
    let last = path.children_of(Element::TAXON).last()?;
    last.first_text(Element::TAXON_ENTRY)?;
    last.first_text(Element::TAXON_ID)
}

pub(in crate::edit) fn purpose_and_rest(text: &str) -> (Option<String>, &str) {
    after_term(Element::PURPOSE, text)
}

pub(in crate::edit) fn read(text: &str) -> Node {
    let parts = Parts::of(text, None);

    let mut path = Node::group(
        Element::TAXON_PATH,
        [leaf(Element::SCHEME, parts.scheme, None)],
    );
    for position in 0..parts.labels.len() {
        path.adopt(parts.taxon(position));
    }
    path
}

/// Makes a path read as `new_text`, which has no purpose before it.
pub(in crate::edit) fn correct(path: &mut Node, new_text: &str, keep: Keep) {
    let old = path.clone();
    let old_scheme = old.first_text(Element::SCHEME).unwrap_or("");
    let new = Parts::of(new_text, Some(&old));

    if new.scheme != old_scheme {
        if let Keep::SameTaxa(_) = keep {
            *path = read(new_text);
            return;
        }
        set_part(path, Element::SCHEME, new.scheme);
    }

    let old_taxa: Vec<&Node> = old
        .children_of(Element::TAXON)
        .filter(|taxon| display::taxon_label(taxon).is_some())
        .collect();
    path.children
        .retain(|child| child.element != Element::TAXON);
    for position in 0..new.labels.len() {
        let kept = new.kept_taxon(position, &old_taxa, shown_code(&old), keep);
        if kept.is_none() {
            // The path's attributes were about the class that it led to.
            path.extensions.clear();
        }
        path.adopt(kept.unwrap_or_else(|| new.taxon(position)));
    }
}

/// Respells, adds or removes one child.
fn set_part(group: &mut Node, element: Element, text: &str) {
    if text.is_empty() {
        group.children.retain(|child| child.element != element);
    } else if !respell(group, element, text) {
        group.adopt(leaf(element, text, None));
    }
}

impl<'t> Parts<'t> {
    /// A scheme that is an address has slashes of its own, so `known` helps to tell where it ends.
    fn of(text: &'t str, known: Option<&Node>) -> Self {
        let (labels, place) = bracketed(text).unwrap_or((text, ""));
        let (scheme, code) = known
            .and_then(|path| split_as_in(path, place))
            .or_else(|| {
                let parts = place.split_once('/');
                parts.filter(|(scheme, _)| !scheme.ends_with(':'))
            })
            .unwrap_or((place, ""));

        Self {
            labels: labels.split(display::STEP).map(str::trim).collect(),
            scheme: scheme.trim(),
            code: code.trim(),
        }
    }

    fn is_last(&self, position: usize) -> bool {
        position + 1 == self.labels.len()
    }

    fn taxon(&self, position: usize) -> Node {
        let entry = leaf(Element::TAXON_ENTRY, self.labels[position], None);

        let mut taxon = Node::group(Element::TAXON, [entry]);
        if self.is_last(position) {
            taxon.adopt(leaf(Element::TAXON_ID, self.code, None));
        }
        taxon
    }

    /// The old taxon that a label stands for, brought up to date.
    fn kept_taxon(
        &self,
        position: usize,
        old_taxa: &[&Node],
        old_code: Option<&str>,
        keep: Keep,
    ) -> Option<Node> {
        let label = self.labels[position];
        let label_of = |at: usize| display::texts(old_taxa[at]).concat();
        let origin = if old_taxa.len() == self.labels.len() {
            position
        } else {
            (0..old_taxa.len()).find(|at| label_of(*at) == label)?
        };
        let mut taxon = old_taxa[origin].clone();

        let was_last = origin + 1 == old_taxa.len();
        let has_other_code = if !self.is_last(position) {
            false
        } else if was_last {
            self.code != old_code.unwrap_or("")
        } else {
            !self.code.is_empty() && taxon.first_text(Element::TAXON_ID) != Some(self.code)
        };
        let is_another = match keep {
            Keep::Everything => false,
            Keep::SameTaxa(is_same) => has_other_code || !is_same(&label_of(origin), label),
        };
        if is_another || label.is_empty() {
            return None;
        }

        if !respell(&mut taxon, Element::TAXON_ENTRY, label) {
            respell(&mut taxon, Element::TAXON_ID, label);
        }
        if has_other_code {
            set_part(&mut taxon, Element::TAXON_ID, self.code);
        }
        Some(taxon)
    }
}

/// The scheme and the code of a text in brackets, if one of them is still that of `path`.
fn split_as_in<'t>(path: &Node, place: &'t str) -> Option<(&'t str, &'t str)> {
    if let Some(scheme) = path.first_text(Element::SCHEME)
        && let Some(rest) = place.strip_prefix(scheme)
        && (rest.is_empty() || rest.starts_with('/'))
    {
        return Some((&place[..scheme.len()], rest.get(1..).unwrap_or("")));
    }

    let scheme = place.strip_suffix(shown_code(path)?)?.strip_suffix('/')?;
    Some((scheme, &place[scheme.len() + 1..]))
}

/// The text of a class that is given as a list's name, a slash, and a code or label.
pub(crate) fn class_text<'v>(
    lists: impl Iterator<Item = &'v Vocabulary>,
    text: &str,
) -> Option<String> {
    let (list, spelling) = list_and_spelling(lists, text)?;
    Some(term_text(list, list.term(spelling)?))
}

/// A class of a known list, as a cell has it.
pub(crate) fn term_text(list: &Vocabulary, term: &Term) -> String {
    format!("{} [{}/{}]", term.label(), list.usual_name(), term.code)
}

fn list_and_spelling<'v, 't>(
    mut lists: impl Iterator<Item = &'v Vocabulary>,
    text: &'t str,
) -> Option<(&'v Vocabulary, &'t str)> {
    let (name, spelling) = text.split_once('/')?;
    let key = words::key(name);
    let list =
        lists.find(|list| list.about.name.eq_ignore_ascii_case(name) || list.has_source(&key))?;
    Some((list, spelling))
}

/// Why a text cannot be taken, if it names a known scheme but none of its classes.
pub(in crate::edit) fn fault<'v>(
    lists: impl Iterator<Item = &'v Vocabulary>,
    text: &str,
) -> Option<String> {
    let schemes = lists.filter(|list| {
        let elements = &list.about.elements;
        elements.is_empty() || elements.contains(&Element::TAXON_ID)
    });
    let (list, spelling) = list_and_spelling(schemes, text)?;
    if list.term(spelling).is_some() || bracketed(text).is_some() {
        return None;
    }

    let name = &list.about.name;
    let nearest = nearest_classes(list, spelling);
    let offers = nearest
        .iter()
        .map(|term| format!("{name}/{} ({})", term.code, term.label()));
    let offer = match nearest.len() {
        0 => String::new(),
        1 => format!(" The nearest is {}.", phrase::list(offers, "and")),
        _ => format!(" The nearest are {}.", phrase::list(offers, "and")),
    };
    Some(format!(
        "{name} has no such class.{offer} Write any other as Name [{name}/CODE]"
    ))
}

/// The classes whose labels have the typed words, then those above a code, then a near spelling.
fn nearest_classes<'v>(list: &'v Vocabulary, typed: &str) -> Vec<&'v Term> {
    let wanted = words::fold(typed);
    let mut nearest: Vec<&Term> = list
        .terms()
        .iter()
        .filter(|term| !wanted.is_empty() && words::contains(term.label(), &wanted, true))
        .collect();
    nearest.sort_by_key(|term| term.label().len());

    let lineage = list.lineage(typed);
    let above = lineage.iter().rev().filter_map(|(code, _)| list.term(code));
    for term in above.chain(list.nearest(typed)) {
        if !nearest.contains(&term) {
            nearest.push(term);
        }
    }
    nearest.truncate(NEAREST);
    nearest
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vocabulary::built_in;

    #[test]
    fn a_class_is_read_as_it_is_written() {
        for written in [
            "Science > Rocks [house/S1]",
            "Rocks [house]",
            "History: The middle ages",
            "Rocks [/S1]",
        ] {
            assert_eq!(text(&read(written), None), written);
        }
    }

    #[test]
    fn a_class_of_a_known_scheme_is_found_by_its_code() {
        let written = class_text(built_in(), "JACS/k1");

        assert_eq!(written.unwrap(), "Architecture [jacs/K100]");
    }
}
