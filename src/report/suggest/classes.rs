//! A scheme's classes, as they are offered to a person and as they are described to the model.

use std::iter;
use std::sync::LazyLock;

use foldhash::HashMap;

use super::features::Text;
use super::model::Description;
use crate::model::display;
use crate::text::words;
use crate::vocabulary::{Scheme, Term, built_in_named};

const CUE_WORDS: &str = include_str!("../../../vocabularies/cue-words.tsv");

/// Cue words by the [`words::key`] of a built-in class's label.
static CUES: LazyLock<HashMap<String, String>> = LazyLock::new(|| {
    let mut cues: HashMap<String, String> = HashMap::default();

    for line in CUE_WORDS.lines().filter(|line| !line.starts_with('#')) {
        let cells: Vec<&str> = line.split('\t').collect();
        if let [list, code, words] = cells[..]
            && let Some(term) = built_in_named(list).term(code)
        {
            let known = cues.entry(words::key(term.label())).or_default();
            known.extend([words, " "]);
        }
    }
    cues
});

/// A class that can be suggested.
#[derive(Clone, Debug)]
pub(crate) struct Class {
    pub(crate) code: String,
    pub(crate) label: String,
    /// The class as a cell has it, such as `Geology [jacs/F600]`.
    pub(crate) text: String,
}

pub(super) fn offers(scheme: &Scheme) -> Vec<Class> {
    (0..scheme.classes.len())
        .map(|class| Class {
            code: scheme.classes[class].code.clone(),
            label: label(scheme, class).to_owned(),
            text: cell_text(scheme, class),
        })
        .collect()
}

fn label<'s>(scheme: &'s Scheme, class: usize) -> &'s str {
    let class = &scheme.classes[class];
    if class.label.is_empty() {
        &class.code
    } else {
        &class.label
    }
}

/// A class that has no code is known by its whole path.
fn cell_text(scheme: &Scheme, class: usize) -> String {
    let source = scheme.source();
    let own = &scheme.classes[class];
    let is_listed = scheme
        .vocabulary
        .is_some_and(|list| list.has_code(&own.code));

    if is_listed || own.code != own.label {
        let source = source.unwrap_or("");
        return format!("{} [{source}/{}]", label(scheme, class), own.code);
    }

    let upward = iter::successors(Some(class), |class| {
        scheme.classes[*class].parents.first().copied()
    });
    let mut labels: Vec<&str> = upward.map(|class| label(scheme, class)).collect();
    labels.reverse();

    let path = labels.join(display::STEP);
    match source {
        Some(source) => format!("{path} [{source}]"),
        None => path,
    }
}

pub(super) fn descriptions(scheme: &Scheme) -> Vec<Description> {
    let mut descriptions: Vec<Description> = iter::repeat_with(Description::default)
        .take(scheme.classes.len())
        .collect();

    let terms = scheme.vocabulary.map_or(&[][..], |list| list.terms());
    for (position, term) in terms.iter().enumerate() {
        describe_term(&mut descriptions[scheme.class_of_term(position)], term);
    }

    for (position, class) in scheme.classes.iter().enumerate() {
        let description = &mut descriptions[position];
        description.label = Text::plain(&class.label);
        if let Some(cues) = CUES.get(&words::key(&class.label)) {
            description.cues = Text::plain(cues);
        }

        for &parent in &class.parents {
            let broader = &scheme.classes[parent].label;
            descriptions[position].context.add(broader, 1);
            descriptions[parent].context.add(&class.label, 1);
            descriptions[parent].has_narrower = true;
        }
    }
    descriptions
}

/// A synonym or a translation says more of a class than a word of its definition does.
fn describe_term(description: &mut Description, term: &Term) {
    for label in &term.labels {
        if label.text != term.label() {
            description.context.add(&label.text, 3);
        }
    }
    if let Some(definition) = &term.definition {
        description.context.add(definition, 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_of_cue_words_is_for_a_built_in_class() {
        for line in CUE_WORDS.lines().filter(|line| !line.starts_with('#')) {
            let cells: Vec<&str> = line.split('\t').collect();

            assert_eq!(cells.len(), 3, "{line}");
            assert!(built_in_named(cells[0]).has_code(cells[1]), "{line}");
        }
    }
}
