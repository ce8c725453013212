//! IMS Vocabulary Definition Exchange.

use foldhash::HashMap;

use super::skos::best;
use crate::model::{Lines, identity};
use crate::syntax::ParseError;
use crate::syntax::xml::{self, XmlElement};
use crate::text::words;
use crate::vocabulary::{Draft, Label, Term};

struct Reader {
    draft: Draft,
    lines: Lines,
    terms: Vec<(Term, u64)>,
    /// A term, its parent, and the line that says so.
    placings: Vec<(String, String, Option<u64>)>,
    /// A term, and another that is not to be used for the same thing.
    equivalents: Vec<(String, String)>,
}

pub(super) fn read(text: &str) -> Result<Draft, ParseError> {
    let mut reader = Reader {
        draft: Draft::default(),
        lines: Lines::of(text, 1),
        terms: Vec::new(),
        placings: Vec::new(),
        equivalents: Vec::new(),
    };
    xml::each_child(text, |root, child| {
        let language = root.attribute("language");
        match child.local_name {
            "vocabName" => {
                reader.draft.about.title = best(strings(child, language)).unwrap_or_default()
            }
            "vocabIdentifier" => reader.draft.about.sources.push(child.text()),
            "term" => reader.term(child, None, language)?,
            "relationship" => reader.relationship(child),
            _ => {}
        }
        Ok(())
    })?;
    Ok(reader.finish())
}

impl Reader {
    fn term(
        &mut self,
        element: &XmlElement,
        parent: Option<&str>,
        language: Option<&str>,
    ) -> Result<(), ParseError> {
        let line = self.lines.at(element.offset);
        let code = text(element, "termIdentifier")
            .ok_or_else(|| ParseError::at(line, "a term has no termIdentifier"))?;
        let strings_in = |name: &str| {
            element
                .elements()
                .filter(|child| child.is_named(name))
                .flat_map(|child| strings(child, language))
                .collect()
        };
        let uri = Some(code.clone()).filter(|code| identity::is_uri(code));
        self.terms.push((
            Term {
                code: code.clone(),
                uri,
                labels: strings_in("caption"),
                definition: best(strings_in("description")),
                parents: Vec::new(),
            },
            line,
        ));
        parent
            .into_iter()
            .for_each(|parent| self.draft.place(&code, parent, Some(line)));
        element
            .elements()
            .filter(|child| child.is_named("term"))
            .try_for_each(|child| self.term(child, Some(&code), language))
    }

    /// ISO 2788's broader, narrower and "used for", within this vocabulary.
    fn relationship(&mut self, element: &XmlElement) {
        let is_foreign = element.elements().any(|end| {
            end.attribute("vocabIdentifier")
                .is_some_and(|id| !self.draft.about.sources.iter().any(|own| own == id))
        });
        let Some((source, target)) = text(element, "sourceTerm")
            .zip(text(element, "targetTerm"))
            .filter(|_| !is_foreign)
        else {
            return;
        };
        let line = Some(self.lines.at(element.offset));
        match text(element, "relationshipType").as_deref() {
            Some("BT") => self.placings.push((source, target, line)),
            Some("NT") => self.placings.push((target, source, line)),
            Some("UF") => self.equivalents.push((source, target)),
            _ => {}
        }
    }

    fn finish(mut self) -> Draft {
        let positions: HashMap<String, usize> = self
            .terms
            .iter()
            .enumerate()
            .map(|(position, (term, _))| (term.code.clone(), position))
            .collect();
        for (term, other) in self
            .equivalents
            .iter()
            .filter_map(|(term, other)| positions.get(term).zip(positions.get(other)))
        {
            let synonyms: Vec<Label> = self.terms[*other]
                .0
                .labels
                .iter()
                .filter(|label| !label.is_synonym)
                .map(|label| Label {
                    is_synonym: true,
                    ..label.clone()
                })
                .collect();
            self.terms[*term].0.labels.extend(synonyms);
        }
        // A term of another vocabulary has no place in this hierarchy.
        let is_listed = |code: &String| positions.contains_key(code);
        for (code, parent, line) in self
            .placings
            .iter()
            .filter(|(code, parent, _)| is_listed(code) && is_listed(parent))
        {
            self.draft.place(code, parent, *line);
        }
        self.terms
            .into_iter()
            .for_each(|(term, line)| self.draft.add(term, Some(line)));
        self.draft
    }
}

fn text(element: &XmlElement, name: &str) -> Option<String> {
    element
        .elements()
        .find(|child| child.is_named(name))
        .map(XmlElement::text)
        .filter(|text| !text.is_empty())
}

fn strings(element: &XmlElement, default_language: Option<&str>) -> Vec<Label> {
    let labels = [element]
        .into_iter()
        .chain(element.elements())
        .map(|string| Label {
            text: words::squeeze(&string.text()),
            language: string
                .attribute("language")
                .or(default_language)
                .map(str::to_owned),
            is_synonym: false,
        });
    labels.filter(|label| !label.text.is_empty()).collect()
}
