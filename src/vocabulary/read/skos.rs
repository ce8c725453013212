//! SKOS concepts, from a graph. SKOS-XL labels and schema.org's names for the same things are read too.

use foldhash::{HashMap, HashSet};

use super::best;
use crate::syntax::ParseError;
use crate::syntax::rdf::{Graph, Object, Thing, local_name};
use crate::text::words;
use crate::vocabulary::{Draft, Label, Term};

pub(super) fn read(graph: &Graph) -> Result<Draft, ParseError> {
    let mut concepts: Vec<(usize, &Thing)> = graph
        .things
        .iter()
        .enumerate()
        .filter(|(_, thing)| thing.is_a("Concept") || thing.is_a("DefinedTerm"))
        .collect();
    if concepts.is_empty() {
        return Err(ParseError::at(None, "it holds no SKOS concepts"));
    }
    concepts.sort_by_key(|(_, concept)| concept.line);
    // The last part of an address makes a handier code, if it is enough to tell the concepts apart.
    let names: HashSet<&str> = concepts
        .iter()
        .filter_map(|(_, concept)| concept.address())
        .map(local_name)
        .collect();
    let terms: Vec<Term> = concepts
        .iter()
        .map(|(_, concept)| term(graph, concept, names.len() == concepts.len()))
        .collect::<Result<_, _>>()?;
    let codes: HashMap<usize, &str> = concepts
        .iter()
        .zip(&terms)
        .map(|((position, _), term)| (*position, term.code.as_str()))
        .collect();

    let mut draft = Draft::default();
    for ((position, concept), term) in concepts.iter().zip(&terms) {
        // A concept of another scheme has no place in this hierarchy.
        let related = |name: &'static [&str]| {
            concept
                .objects(name)
                .filter_map(|object| codes.get(&graph.referent(object)?))
        };
        related(&["broader"]).for_each(|parent| draft.place(codes[position], parent, concept.line));
        related(&["narrower"]).for_each(|child| draft.place(child, codes[position], concept.line));
        draft.add(term.clone(), concept.line);
    }
    describe(graph, &mut draft);
    Ok(draft)
}

fn term(graph: &Graph, concept: &Thing, has_handy_name: bool) -> Result<Term, ParseError> {
    let mut labels = texts(graph, concept, &["prefLabel", "name"], false);
    if labels.is_empty() {
        labels = texts(graph, concept, &["label"], false);
    }
    let mut notations = texts(graph, concept, &["notation", "termCode"], true).into_iter();
    let name = concept.address().map(|address| {
        if has_handy_name {
            local_name(address)
        } else {
            address
        }
    });
    let code = notations
        .next()
        .map(|notation| notation.text)
        .or(name.map(str::to_owned))
        .or(labels.first().map(|label| label.text.clone()));
    labels.extend(
        texts(
            graph,
            concept,
            &["altLabel", "hiddenLabel", "alternateName"],
            true,
        )
        .into_iter()
        .chain(notations),
    );
    Ok(Term {
        code: code.ok_or_else(|| {
            ParseError::at(concept.line, "a concept has no address, notation or label")
        })?,
        uri: concept.address().map(str::to_owned),
        labels,
        definition: best(texts(
            graph,
            concept,
            &["definition", "description", "scopeNote"],
            false,
        )),
        parents: Vec::new(),
    })
}

/// A file can describe a list and the family that it is in. The list has the longer address.
fn describe(graph: &Graph, draft: &mut Draft) {
    let schemes = graph
        .things
        .iter()
        .filter(|thing| thing.is_a("ConceptScheme") || thing.is_a("DefinedTermSet"));
    let Some(scheme) = schemes.max_by_key(|scheme| scheme.address().map(str::len)) else {
        return;
    };
    draft.about.title = best(texts(
        graph,
        scheme,
        &["title", "prefLabel", "name", "label"],
        false,
    ))
    .unwrap_or_default();
    draft
        .about
        .sources
        .extend(scheme.address().map(str::to_owned));
}

fn texts(graph: &Graph, thing: &Thing, names: &[&str], is_synonym: bool) -> Vec<Label> {
    let mut labels = Vec::new();
    for object in thing.objects(names) {
        let literals = match object {
            Object::Thing(label) => graph.things[*label].objects(&["literalForm"]).collect(),
            Object::Text { .. } | Object::Typed { .. } => vec![object],
        };
        for literal in literals {
            let (text, language) = match literal {
                Object::Text { text, language } => (text, language),
                Object::Typed { text, .. } => (text, &None),
                Object::Thing(_) => continue,
            };
            let label = Label {
                text: words::squeeze(text),
                language: language.clone(),
                is_synonym,
            };
            labels.extend((!label.text.is_empty() && !labels.contains(&label)).then_some(label));
        }
    }
    labels
}
