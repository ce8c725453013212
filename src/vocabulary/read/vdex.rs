//! IMS Vocabulary Definition Exchange.

use foldhash::HashMap;

use super::best;
use crate::model::{Lines, identity};
use crate::syntax::ParseError;
use crate::syntax::xml::{self, XmlElement};
use crate::text::words;
use crate::vocabulary::{Draft, Label, Term};

/// What has been read so far. Relationships wait for the end, since they may name later terms.
struct Reader {
    draft: Draft,
    lines: Lines,
    entries: Vec<Entry>,
    relationships: Vec<Relationship>,
}

/// A term, and the line that gives it.
struct Entry {
    term: Term,
    line: u64,
}

/// A link between two terms, by their codes.
struct Relationship {
    kind: Kind,
    source: String,
    target: String,
    line: u64,
}

/// What the target of a relationship is to its source, in ISO 2788's sense.
enum Kind {
    Broader,
    Narrower,
    /// The source is to be used in place of the target.
    UsedFor,
}

pub(super) fn read(text: &str) -> Result<Draft, ParseError> {
    let mut reader = Reader {
        draft: Draft::default(),
        lines: Lines::of(text, 1),
        entries: Vec::new(),
        relationships: Vec::new(),
    };

    xml::each_child(text, |root, child| {
        reader.child(child, root.attribute("language"))
    })?;
    Ok(reader.finish())
}

impl Reader {
    fn child(&mut self, element: &XmlElement, language: Option<&str>) -> Result<(), ParseError> {
        match element.local_name {
            "vocabName" => {
                self.draft.about.title = best(strings(element, language)).unwrap_or_default();
            }
            "vocabIdentifier" => self.draft.about.sources.push(element.text()),
            "term" => self.term(element, None, language)?,
            "relationship" => {
                if let Some(relationship) = self.relationship(element) {
                    self.relationships.push(relationship);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn term(
        &mut self,
        element: &XmlElement,
        parent: Option<&str>,
        language: Option<&str>,
    ) -> Result<(), ParseError> {
        let line = self.lines.at(element.offset);
        let Some(code) = text(element, "termIdentifier") else {
            return Err(ParseError::at(line, "a term has no termIdentifier"));
        };

        let strings_in = |name| {
            children(element, name)
                .flat_map(|child| strings(child, language))
                .collect()
        };
        let term = Term {
            code: code.clone(),
            uri: identity::is_uri(&code).then(|| code.clone()),
            labels: strings_in("caption"),
            definition: best(strings_in("description")),
            ..Term::default()
        };
        self.entries.push(Entry { term, line });

        if let Some(parent) = parent {
            self.draft.place(&code, parent, Some(line));
        }
        for child in children(element, "term") {
            self.term(child, Some(&code), language)?;
        }
        Ok(())
    }

    /// A relationship of a kind that matters here, within this vocabulary.
    fn relationship(&self, element: &XmlElement) -> Option<Relationship> {
        let own_ids = &self.draft.about.sources;
        let is_foreign = element
            .elements()
            .filter_map(|end| end.attribute("vocabIdentifier"))
            .any(|id| own_ids.iter().all(|own| own != id));
        if is_foreign {
            return None;
        }

        let kind = match text(element, "relationshipType")?.as_str() {
            "BT" => Kind::Broader,
            "NT" => Kind::Narrower,
            "UF" => Kind::UsedFor,
            _ => return None,
        };
        Some(Relationship {
            kind,
            source: text(element, "sourceTerm")?,
            target: text(element, "targetTerm")?,
            line: self.lines.at(element.offset),
        })
    }

    fn finish(mut self) -> Draft {
        let mut positions = HashMap::default();
        for (position, entry) in self.entries.iter().enumerate() {
            positions.insert(entry.term.code.clone(), position);
        }

        for link in &self.relationships {
            // A term of another vocabulary has no place in this one.
            let Some(&source) = positions.get(&link.source) else {
                continue;
            };
            let Some(&target) = positions.get(&link.target) else {
                continue;
            };

            let line = Some(link.line);
            match link.kind {
                Kind::Broader => self.draft.place(&link.source, &link.target, line),
                Kind::Narrower => self.draft.place(&link.target, &link.source, line),
                Kind::UsedFor => {
                    let synonyms = as_synonyms(&self.entries[target].term);
                    self.entries[source].term.labels.extend(synonyms);
                }
            }
        }

        for entry in self.entries {
            self.draft.add(entry.term, Some(entry.line));
        }
        self.draft
    }
}

/// A term's own labels, as synonyms for another.
fn as_synonyms(term: &Term) -> Vec<Label> {
    let own = term.labels.iter().filter(|label| !label.is_synonym);
    own.map(|label| Label {
        is_synonym: true,
        ..label.clone()
    })
    .collect()
}

fn children<'e, 'a>(
    element: &'e XmlElement<'a>,
    name: &'static str,
) -> impl Iterator<Item = &'e XmlElement<'a>> {
    element.elements().filter(move |child| child.is_named(name))
}

/// The text of the first child with this name, unless it is empty.
fn text(element: &XmlElement, name: &'static str) -> Option<String> {
    let text = children(element, name).next()?.text();
    (!text.is_empty()).then_some(text)
}

/// The text of an element, or of each `langstring` in it.
fn strings(element: &XmlElement, default_language: Option<&str>) -> Vec<Label> {
    let mut labels = Vec::new();

    for string in std::iter::once(element).chain(element.elements()) {
        let text = words::squeeze(&string.text());
        if text.is_empty() {
            continue;
        }

        let language = string.attribute("language").or(default_language);
        labels.push(Label {
            text,
            language: language.map(str::to_owned),
            is_synonym: false,
        });
    }
    labels
}
