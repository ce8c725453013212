//! What a clause asks of a record, which depends on the datatype of its field.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::tokens::{Clause, Relation};
use super::{Expression, LicenceTest};
use crate::check::Weakness;
use crate::error::{Error, Result};
use crate::model::{Datatype, Element, Field, Licence, Span, extra, identity};
use crate::model::{RecordId, identifier_spelling};
use crate::text::{phrase, words};
use crate::vocabulary::Vocabulary;

/// One thing that a record may be asked for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Condition {
    /// The words are in the title, description, keywords or classifications.
    Words(Phrase),
    Id(RangeInclusive<i64>),
    /// The record is one of these, which were found in some other way.
    Among(Arc<[RecordId]>),
    /// One of the field's values passes. The field is no group.
    Value(Field, Test),
    /// A cell of an extra column passes, when it is read as a value of some element would be.
    Extra {
        header: String,
        read_as: Element,
        test: Test,
    },
    /// One of the licences that the record states passes.
    Licence(LicenceTest),
    /// The record is classed under a scheme, which a slash and a class may follow.
    Under(String),
    Weak(Weakness),
    Fails {
        profile: String,
        element: Option<Element>,
        rule: Option<String>,
    },
}

/// Words that must be next to each other.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Phrase {
    /// The words, folded.
    pub(crate) words: String,
    /// Whether the last word may go on.
    pub(crate) is_prefix: bool,
}

/// What one value may be asked for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Test {
    Present,
    Words(Phrase),
    /// The whole value, or its start, in any letter case.
    Whole {
        text: String,
        is_prefix: bool,
    },
    /// A term with one of these keys.
    Term {
        keys: Vec<String>,
        is_prefix: bool,
    },
    /// An identifier that has this canonical spelling.
    Identifier(String),
    Language(String),
    Overlaps(Span),
}

/// How a message speaks of a datatype that has a magnitude.
struct Measure {
    noun: &'static str,
    /// A comparison that could follow the field's name.
    example: &'static str,
}

pub(super) fn expression(clause: &Clause) -> Result<Expression> {
    let Some(subject) = clause.subject else {
        return Ok(free_text(clause));
    };
    let value = clause.value.as_str();

    Ok(match subject.name.to_ascii_lowercase().as_str() {
        "id" => ids(value, subject.relation)?,
        "under" => Expression::Condition(Condition::Under(value.to_owned())),
        "fails" => Expression::Condition(failure(value)?),
        "weak" => Expression::Condition(Condition::Weak(Weakness::named(value)?)),
        "has" => presence(value)?,
        "missing" => Expression::Not(Box::new(presence(value)?)),
        _ if value.is_empty() && clause.is_prefix => presence(subject.name)?,
        _ => match extra::header(subject.name) {
            Some(header) => cells(header, subject.relation, clause)?,
            None => values(Field::named(subject.name)?, subject.relation, clause)?,
        },
    })
}

/// The condition that a field has an ISBN, a DOI or the like, however either of them spells it.
fn in_any_spelling(field: Field, clause: &Clause) -> Option<Condition> {
    let holds_identifiers =
        field.element.entry_of().is_some() || field.element == Element::LOCATION;
    let is_identifier = !clause.is_prefix && identifier_spelling::is_unmistakable(&clause.value);

    (holds_identifiers && is_identifier).then(|| {
        Condition::Value(
            field,
            Test::Identifier(identifier_spelling::canonical(&clause.value)),
        )
    })
}

/// An address or identifier is looked for in identifiers and locations too.
fn free_text(clause: &Clause) -> Expression {
    const ADDRESSES: [Element; 3] = [
        Element::IDENTIFIER,
        Element::RECORD_IDENTIFIER,
        Element::LOCATION,
    ];

    let mut conditions = vec![Condition::Words(clause.phrase())];
    if identity::is_uri(&clause.value) || clause.value.starts_with("www.") {
        for element in ADDRESSES.into_iter().filter_map(Element::main) {
            let test = Test::Words(clause.phrase());
            conditions.push(Condition::Value(element.into(), test));
        }
    }
    for element in ADDRESSES.into_iter().filter_map(Element::main) {
        conditions.extend(in_any_spelling(element.into(), clause));
    }
    any(conditions)
}

/// Reads `jorum`, `jorum/1.4` or `jorum/1.5/recommended`.
fn failure(value: &str) -> Result<Condition> {
    let mut parts = value.splitn(3, '/');
    let profile = parts.next().unwrap_or_default().to_owned();
    let element = parts.next().map(Element::named).transpose()?;
    let rule = parts.next().map(str::to_lowercase);

    Ok(Condition::Fails {
        profile,
        element,
        rule,
    })
}

fn presence(name: &str) -> Result<Expression> {
    if let Some(header) = extra::header(name) {
        return Ok(any([cell(header, Element::TITLE, Test::Present)]));
    }

    let field = Field::named(name)?;
    if field.element == Element::LICENCE {
        return Ok(any([Condition::Licence(LicenceTest::Present)]));
    }

    let leaves = field.leaves().map(|element| Field { element, ..field });
    Ok(any(leaves.map(|leaf| Condition::Value(leaf, Test::Present))))
}

/// An extra column has no datatype. It is text, unless it is compared with a number or a date.
fn cells(header: &str, relation: Relation, clause: &Clause) -> Result<Expression> {
    let mut comparisons = Vec::new();
    if relation != Relation::Exactly && clause.is_range(relation) {
        for element in [Element::STARS, Element::DATE] {
            let read = |text: &str| Span::of(element.datatype(), text);
            if let Some(span) = range(&clause.value, relation, read) {
                comparisons.push(cell(header, element, Test::Overlaps(span)));
            }
        }
    }

    if !comparisons.is_empty() {
        return Ok(any(comparisons));
    }
    if !matches!(relation, Relation::Is | Relation::Exactly) {
        let value = phrase::quoted(&clause.value);
        return Err(Error::Request(format!(
            "{value} is no number or date to compare with"
        )));
    }

    let text = test(Element::TITLE.into(), relation, clause)?;
    Ok(any([cell(header, Element::TITLE, text)]))
}

fn cell(header: &str, read_as: Element, test: Test) -> Condition {
    Condition::Extra {
        header: header.to_owned(),
        read_as,
        test,
    }
}

/// A group matches where any element in it does. It is refused only if none can be compared so.
fn values(field: Field, relation: Relation, clause: &Clause) -> Result<Expression> {
    if field.element == Element::LICENCE {
        return licence(relation, clause);
    }

    let elements = match field.element.datatype() {
        Datatype::Group => field.leaves().collect(),
        _ => vec![field.element],
    };

    let mut conditions = Vec::new();
    let mut first_refusal = None;
    for element in elements {
        let leaf = Field { element, ..field };
        if relation == Relation::Is {
            conditions.extend(in_any_spelling(leaf, clause));
        }
        match test(leaf, relation, clause) {
            Ok(test) => conditions.push(Condition::Value(leaf, test)),
            Err(refusal) => first_refusal = first_refusal.or(Some(refusal)),
        }
    }

    match first_refusal {
        Some(refusal) if conditions.is_empty() => Err(refusal),
        _ => Ok(any(conditions)),
    }
}

/// A known licence is found by its meaning, so that `CC BY` does not find `CC BY-NC`. Anything
/// else is looked for as it was written too.
fn licence(relation: Relation, clause: &Clause) -> Result<Expression> {
    let field = Element::LICENCE.into();
    let as_written = Condition::Value(field, test(field, relation, clause)?);
    let named = if clause.is_prefix {
        None
    } else {
        Licence::named(&clause.value)
    };

    Ok(match (named, relation) {
        (Some(licence), Relation::Exactly) => any([
            as_written,
            Condition::Licence(LicenceTest::Exactly(licence)),
        ]),
        (Some(licence), _) => any([Condition::Licence(LicenceTest::Within(licence))]),
        (None, Relation::Exactly) => any([as_written]),
        (None, _) => any([
            as_written,
            Condition::Licence(LicenceTest::Words(clause.phrase())),
        ]),
    })
}

fn test(field: Field, mut relation: Relation, clause: &Clause) -> Result<Test> {
    let datatype = field.element.datatype();
    let value = clause.value.as_str();

    // A term is always compared whole, and may be given by its label.
    if relation == Relation::Exactly {
        if datatype != Datatype::Term {
            return Ok(clause.whole());
        }
        relation = Relation::Is;
    }

    if let Some(measure) = Measure::of(datatype) {
        return magnitude(field, &measure, relation, clause);
    }

    let vocabulary = Vocabulary::of(field.element);
    if datatype == Datatype::Term
        && let Some(scale) = vocabulary
        && scale.about.is_ordered
        && clause.is_range(relation)
    {
        return steps(scale, value, relation);
    }

    if relation != Relation::Is {
        let name = field.name();
        let message = format!("{name} has no order to compare by. Write {name}:VALUE");
        return Err(Error::Request(message));
    }

    Ok(match datatype {
        Datatype::Term => term(vocabulary, clause),
        Datatype::Language if !clause.is_prefix => Test::Language(value.to_owned()),
        Datatype::Language | Datatype::Code => clause.whole(),
        _ if words::fold(value).is_empty() => clause.whole(),
        _ => Test::Words(clause.phrase()),
    })
}

/// A value that cannot be read as a magnitude is looked for as text, unless it is compared.
fn magnitude(field: Field, measure: &Measure, relation: Relation, clause: &Clause) -> Result<Test> {
    let datatype = field.element.datatype();
    if !clause.is_prefix
        && let Some(span) = range(&clause.value, relation, |text| Span::of(datatype, text))
    {
        return Ok(Test::Overlaps(span));
    }

    if clause.is_range(relation) {
        return Err(Error::Request(format!(
            "{} is no {}. Write, for example, {}{}",
            phrase::quoted(&clause.value),
            measure.noun,
            field.name(),
            measure.example
        )));
    }

    Ok(match datatype {
        Datatype::Age => Test::Words(clause.phrase()),
        _ => clause.whole(),
    })
}

/// A term is found as it was typed, and by the code that the typed text is a label of.
fn term(vocabulary: Option<&Vocabulary>, clause: &Clause) -> Test {
    let mut keys = vec![words::key(&clause.value)];
    if let Some(term) = vocabulary.and_then(|list| list.term(&clause.value)) {
        keys.push(words::key(&term.code));
    }

    Test::Term {
        keys,
        is_prefix: clause.is_prefix,
    }
}

/// The stretch that `a`, `a..b`, `a..`, `..b` or a comparison with `a` covers.
fn range(value: &str, relation: Relation, read: impl Fn(&str) -> Option<Span>) -> Option<Span> {
    let read_end = |text: &str| match text {
        "" => Some(Span::EVERYTHING),
        _ => read(text),
    };
    let given = match value.split_once("..") {
        Some((from, to)) => Span {
            low: read_end(from)?.low,
            high: read_end(to)?.high,
        },
        None => read(value)?,
    };

    let mut span = Span::EVERYTHING;
    match relation {
        Relation::Is | Relation::Exactly => span = given,
        Relation::Below => span.high = given.low.next_down(),
        Relation::AtMost => span.high = given.high,
        Relation::AtLeast => span.low = given.low,
        Relation::Above => span.low = given.high.next_up(),
    }
    Some(span)
}

/// The terms of an ordered list that a range or a comparison covers.
fn steps(scale: &Vocabulary, value: &str, relation: Relation) -> Result<Test> {
    let codes = scale.terms().iter().map(|term| term.code.as_str());
    let step = |position: usize| Span::at(position as f64);

    let Some(span) = range(value, relation, |text| scale.position(text).map(step)) else {
        return Err(Error::Request(format!(
            "{} is not on the scale, which runs {}",
            phrase::quoted(value),
            phrase::list(codes, "and")
        )));
    };

    let keys = codes
        .enumerate()
        .filter(|(position, _)| span.overlaps(step(*position)))
        .map(|(_, code)| words::key(code))
        .collect();
    Ok(Test::Term {
        keys,
        is_prefix: false,
    })
}

/// Reads `id:12`, `id:3..9`, `id>100` or `id:1,4,9`.
fn ids(value: &str, relation: Relation) -> Result<Expression> {
    let read = |text: &str| text.parse::<u32>().ok().map(|id| Span::at(id.into()));

    let mut conditions = Vec::new();
    for part in value.split(',') {
        let Some(span) = range(part, relation, read) else {
            return Err(Error::Request(format!(
                "{} is no id. An id is a record's number in the catalogue; \
                 for a resource's own identifier, write identifier:VALUE",
                phrase::quoted(value)
            )));
        };
        let first = span.low.ceil() as i64;
        let last = span.high.floor() as i64;
        conditions.push(Condition::Id(first..=last));
    }
    Ok(any(conditions))
}

fn any(conditions: impl IntoIterator<Item = Condition>) -> Expression {
    Expression::any_of(conditions.into_iter().map(Expression::Condition).collect())
}

impl Measure {
    fn of(datatype: Datatype) -> Option<Self> {
        let (noun, example) = match datatype {
            Datatype::Age => ("age", ":7..11"),
            Datatype::DateTime => ("date", ":2010..2015"),
            Datatype::Duration => ("length of time", "<=30m"),
            Datatype::Size => ("size", ">5MB"),
            Datatype::Number => ("number", ">=4"),
            _ => return None,
        };
        Some(Self { noun, example })
    }
}

impl Clause<'_> {
    fn phrase(&self) -> Phrase {
        Phrase {
            words: words::fold(&self.value),
            is_prefix: self.is_prefix,
        }
    }

    fn whole(&self) -> Test {
        Test::Whole {
            text: self.value.to_lowercase(),
            is_prefix: self.is_prefix,
        }
    }

    fn is_range(&self, relation: Relation) -> bool {
        relation != Relation::Is || (self.value.contains("..") && !self.is_quoted)
    }
}
