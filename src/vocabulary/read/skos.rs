//! SKOS concepts, from a graph. SKOS-XL labels and schema.org's names for the same things are read
//! too.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::{best, matches};
use crate::syntax::ParseError;
use crate::syntax::rdf::{Graph, Object, Thing, local_name};
use crate::text::{phrase, words};
use crate::vocabulary::{Draft, Label, Term};

const CONCEPT_TYPES: &[&str] = &["Concept", "DefinedTerm"];
const SCHEME_TYPES: &[&str] = &["ConceptScheme", "DefinedTermSet"];

const PREFERRED_LABELS: &[&str] = &["prefLabel", "name"];
const SYNONYMS: &[&str] = &["altLabel", "hiddenLabel", "alternateName"];
const NOTATIONS: &[&str] = &["notation", "termCode"];
const DEFINITIONS: &[&str] = &["definition", "description", "scopeNote"];
const MEMBERSHIPS: &[&str] = &["inScheme", "topConceptOf", "inDefinedTermSet"];

/// A warning names this many concepts, and counts the others.
const NAMED_IN_A_WARNING: usize = 5;

/// A thing that is to become a term.
struct Concept<'g> {
    /// Its position in the graph.
    position: usize,
    thing: &'g Thing,
    labels: Vec<Label>,
    /// The first is its code, unless another concept has as good a claim to it.
    notations: Vec<Label>,
    is_deprecated: bool,
}

pub(super) fn read(graph: &Graph) -> Result<Draft, ParseError> {
    let mut concepts = concepts(graph);
    if concepts.is_empty() {
        return Err(ParseError::at(None, "it holds no SKOS concepts"));
    }

    let mut draft = Draft::default();
    describe(graph, &concepts, &mut draft);
    draft.warnings.extend(deprecation_warning(&concepts));
    settle_notations(&mut concepts, &mut draft.warnings);

    let codes = codes(&concepts)?;
    for concept in concepts {
        let code = &codes[&concept.position];
        let line = concept.thing.line;

        // A concept that the file does not describe has no place in this hierarchy.
        let related = |name| {
            referents(graph, concept.thing, name).filter_map(|position| codes.get(&position))
        };
        for parent in related(&["broader"]) {
            draft.place(code, parent, line);
        }
        for child in related(&["narrower"]) {
            draft.place(child, code, line);
        }

        draft.add(concept.into_term(code, graph), line);
    }
    Ok(draft)
}

/// The concepts in the order of the file. Deprecated ones come last, so that a label which they
/// share with a current one finds the current one.
fn concepts(graph: &Graph) -> Vec<Concept<'_>> {
    let subclasses = subclasses_of_concept(graph);
    let is_typed = |thing: &Thing| {
        is_any_of(thing, CONCEPT_TYPES)
            || thing
                .types
                .iter()
                .any(|class| subclasses.contains(class.as_str()))
    };
    let implied = implied_concepts(graph);

    let mut concepts = Vec::new();
    for (position, thing) in graph.things.iter().enumerate() {
        let is_typed = is_typed(thing);
        if !is_typed && !implied.contains(&position) {
            continue;
        }

        let concept = Concept::new(graph, position);
        if is_typed || !concept.labels.is_empty() {
            concepts.push(concept);
        }
    }

    concepts.sort_by_key(|concept| (concept.is_deprecated, concept.thing.line));
    concepts
}

/// The addresses of the classes that the file puts under Concept, at any depth.
fn subclasses_of_concept(graph: &Graph) -> HashSet<&str> {
    let mut children: HashMap<&str, Vec<&str>> = HashMap::default();
    for class in &graph.things {
        for parent in referents(graph, class, &["subClassOf"]) {
            if let Some(child) = &class.id
                && let Some(parent) = &graph.things[parent].id
            {
                children.entry(parent).or_default().push(child);
            }
        }
    }

    let is_concept = |class: &&str| CONCEPT_TYPES.contains(&local_name(class));
    let mut waiting: Vec<&str> = children.keys().copied().filter(is_concept).collect();
    let mut found = HashSet::default();
    while let Some(class) = waiting.pop() {
        if found.insert(class) {
            waiting.extend(children.get(class).into_iter().flatten());
        }
    }
    found
}

/// SKOS defines these links as holding between concepts, so what has one needs no type.
fn implied_concepts(graph: &Graph) -> HashSet<usize> {
    let mut implied = HashSet::default();

    for (position, thing) in graph.things.iter().enumerate() {
        let links = ["broader", "narrower", "topConceptOf"];
        let is_untyped_member = thing.types.is_empty() && has(thing, &["inScheme"]);
        if has(thing, &links) || is_untyped_member {
            implied.insert(position);
        }
        implied.extend(referents(
            graph,
            thing,
            &["broader", "narrower", "hasTopConcept"],
        ));
    }

    implied.retain(|position| {
        let thing = &graph.things[*position];
        !is_any_of(thing, SCHEME_TYPES) && !is_any_of(thing, &["Collection", "OrderedCollection"])
    });
    implied
}

impl<'g> Concept<'g> {
    fn new(graph: &'g Graph, position: usize) -> Self {
        let thing = &graph.things[position];

        let mut labels = texts(graph, thing, PREFERRED_LABELS);
        if labels.is_empty() {
            labels = texts(graph, thing, &["label"]);
        }

        let flags = texts(graph, thing, &["deprecated"]);
        Self {
            position,
            thing,
            labels,
            notations: texts(graph, thing, NOTATIONS),
            is_deprecated: flags
                .iter()
                .any(|flag| flag.text == "true" || flag.text == "1"),
        }
    }

    /// What to call it in a warning.
    fn name(&self) -> String {
        let label = self.labels.first().map(|label| label.text.as_str());
        phrase::quoted(label.or(self.thing.address()).unwrap_or(""))
    }

    fn into_term(self, code: &str, graph: &Graph) -> Term {
        let mut labels = self.labels;
        let other_notations = self.notations.into_iter().skip(1);
        for synonym in texts(graph, self.thing, SYNONYMS)
            .into_iter()
            .chain(other_notations)
        {
            labels.push(Label {
                is_synonym: true,
                ..synonym
            });
        }

        Term {
            code: code.to_owned(),
            uri: self.thing.address().map(str::to_owned),
            labels,
            definition: best(texts(graph, self.thing, DEFINITIONS)),
            parents: Vec::new(),
            matches: matches::of_concept(graph, self.thing),
        }
    }
}

fn deprecation_warning(concepts: &[Concept]) -> Option<ParseError> {
    let deprecated: Vec<&Concept> = concepts
        .iter()
        .filter(|concept| concept.is_deprecated)
        .collect();

    let line = deprecated.first()?.thing.line;
    let cause = format!(
        "the list includes {}: {}",
        phrase::counted(deprecated.len() as u64, "deprecated term"),
        names(&deprecated)
    );
    Some(ParseError::at(line, cause))
}

/// A notation that several concepts share stays with the one that is not deprecated. If several
/// are not, a record that gave it could mean any of them, so none keeps it.
fn settle_notations(concepts: &mut [Concept], warnings: &mut Vec<ParseError>) {
    let mut holders: HashMap<String, Vec<usize>> = HashMap::default();
    for (index, concept) in concepts.iter().enumerate() {
        if let Some(notation) = concept.notations.first() {
            holders
                .entry(notation.text.clone())
                .or_default()
                .push(index);
        }
    }

    let mut shared: Vec<_> = holders
        .into_iter()
        .filter(|(_, all)| all.len() > 1)
        .collect();
    shared.sort_by_key(|(_, all)| all[0]);

    for (notation, all) in shared {
        let sharers: Vec<&Concept> = all.iter().map(|index| &concepts[*index]).collect();

        // Deprecated concepts are sorted last.
        let first_keeps_it = !sharers[0].is_deprecated && sharers[1].is_deprecated;
        let outcome = if first_keeps_it {
            "It is the code of the one that is not deprecated"
        } else {
            "Each is known by its address or label instead"
        };
        let notation = phrase::quoted(&notation);
        let cause = format!(
            "the notation {notation} is given to {}. {outcome}",
            names(&sharers)
        );
        warnings.push(ParseError::at(sharers[1].thing.line, cause));

        for index in all.into_iter().skip(usize::from(first_keeps_it)) {
            concepts[index].notations.remove(0);
        }
    }
}

fn names(concepts: &[&Concept]) -> String {
    let names: Vec<String> = concepts
        .iter()
        .take(NAMED_IN_A_WARNING)
        .map(|concept| concept.name())
        .collect();

    let others = concepts.len() - names.len();
    phrase::list_with_others(names, others as u64)
}

/// Each concept's code, by its position in the graph: its notation, address or label.
fn codes(concepts: &[Concept]) -> Result<HashMap<usize, String>, ParseError> {
    // The last part of an address makes a handier code, if it tells the concepts apart.
    let short_names: HashSet<&str> = concepts
        .iter()
        .filter_map(|concept| concept.thing.address())
        .map(local_name)
        .collect();
    let has_short_names = short_names.len() == concepts.len();

    let notations: HashSet<&str> = concepts
        .iter()
        .filter_map(|concept| concept.notations.first())
        .map(|notation| notation.text.as_str())
        .collect();

    let mut codes = HashMap::default();
    for concept in concepts {
        let code = if let Some(notation) = concept.notations.first() {
            &notation.text
        } else if let Some(address) = concept.thing.address() {
            let short = local_name(address);
            let is_free = has_short_names && !notations.contains(short);
            if is_free { short } else { address }
        } else if let Some(label) = concept.labels.first() {
            &label.text
        } else {
            let cause = "a concept has no address, notation or label";
            return Err(ParseError::at(concept.thing.line, cause));
        };
        codes.insert(concept.position, code.to_owned());
    }
    Ok(codes)
}

/// Gives the draft the title and address of its scheme.
fn describe(graph: &Graph, concepts: &[Concept], draft: &mut Draft) {
    let separate = separate_schemes(graph, concepts);
    if !separate.is_empty() {
        let addresses = separate.iter().filter_map(|scheme| scheme.address());
        draft.about.sources.extend(addresses.map(str::to_owned));

        let cause = format!(
            "it holds {}, which become one list",
            phrase::counted(separate.len() as u64, "scheme")
        );
        draft.warnings.push(ParseError::at(None, cause));
    }

    // A file can describe a list and the family that it is in. The list has the longer address.
    let main = graph
        .things
        .iter()
        .filter(|thing| is_any_of(thing, SCHEME_TYPES))
        .max_by_key(|scheme| scheme.address().map(str::len));
    let Some(scheme) = main else {
        return;
    };

    let titles = texts(graph, scheme, &["title", "prefLabel", "name", "label"]);
    draft.about.title = best(titles).unwrap_or_default();
    draft
        .about
        .sources
        .extend(scheme.address().map(str::to_owned));
}

/// The schemes that the concepts are in, unless one scheme has them all.
fn separate_schemes<'g>(graph: &'g Graph, concepts: &[Concept]) -> Vec<&'g Thing> {
    let mut sizes = BTreeMap::<usize, usize>::new();
    let mut members = 0;

    for concept in concepts {
        let schemes: HashSet<usize> = referents(graph, concept.thing, MEMBERSHIPS).collect();
        members += usize::from(!schemes.is_empty());
        for scheme in schemes {
            *sizes.entry(scheme).or_default() += 1;
        }
    }

    if sizes.values().any(|size| *size == members) {
        return Vec::new();
    }
    sizes.keys().map(|scheme| &graph.things[*scheme]).collect()
}

fn is_any_of(thing: &Thing, types: &[&str]) -> bool {
    types.iter().any(|name| thing.is_a(name))
}

fn has(thing: &Thing, names: &[&str]) -> bool {
    thing.objects(names).next().is_some()
}

/// The positions of the things that these properties refer to.
fn referents<'g>(
    graph: &'g Graph,
    thing: &'g Thing,
    names: &'g [&str],
) -> impl Iterator<Item = usize> {
    thing
        .objects(names)
        .filter_map(|object| graph.referent(object))
}

pub(super) fn preferred_labels(graph: &Graph, thing: &Thing) -> Vec<String> {
    let labels = texts(graph, thing, PREFERRED_LABELS).into_iter();
    labels.map(|label| label.text).collect()
}

/// The different texts of these properties.
fn texts(graph: &Graph, thing: &Thing, names: &[&str]) -> Vec<Label> {
    let mut labels = Vec::new();

    for object in thing.objects(names) {
        if let Object::Thing(label) = object {
            let forms = graph.things[*label].objects(&["literalForm"]);
            labels.extend(forms.filter_map(as_label));
        } else {
            labels.extend(as_label(object));
        }
    }

    let mut seen = HashSet::default();
    labels.retain(|label| seen.insert(label.clone()));
    labels
}

fn as_label(object: &Object) -> Option<Label> {
    let label = match object {
        Object::Text { text, language } => Label {
            text: words::squeeze(text),
            language: language.clone(),
            is_synonym: false,
        },
        Object::Typed { text, .. } => Label::plain(words::squeeze(text), false),
        Object::Thing(_) => return None,
    };
    (!label.text.is_empty()).then_some(label)
}
