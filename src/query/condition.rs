//! What a clause asks of a record, which depends on the datatype of its field.

use std::ops::RangeInclusive;

use super::Expression;
use super::parse::single_or;
use super::tokens::{Clause, Relation};
use crate::check::Weakness;
use crate::model::{Datatype, Element, Field, Span, identity};
use crate::text::{phrase, words};
use crate::vocabulary::Vocabulary;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Condition {
    /// In the title, description, keywords or classifications.
    Words(Phrase),
    Id(RangeInclusive<i64>),
    /// One of the field's values passes. The field is no group.
    Value(Field, Test),
    /// A scheme, perhaps with a slash and a class.
    Under(String),
    Weak(Weakness),
    Fails {
        profile: String,
        element: Option<Element>,
        rule: Option<String>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Phrase {
    /// Folded.
    pub(crate) words: String,
    pub(crate) is_prefix: bool,
}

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
    Language(String),
    Overlaps(Span),
}

pub(super) fn expression(clause: &Clause) -> Result<Expression, String> {
    let Some((name, relation)) = clause.subject else {
        return Ok(free_text(clause));
    };
    let field = |name: &str| Field::find(name).ok_or_else(|| Field::unknown(name).to_string());
    match name.to_ascii_lowercase().as_str() {
        "id" => ids(&clause.value, relation),
        "under" => Ok(Expression::Condition(Condition::Under(
            clause.value.clone(),
        ))),
        "fails" => {
            let mut parts = clause.value.splitn(3, '/');
            let profile = parts.next().unwrap_or_default().to_owned();
            let element = parts
                .next()
                .map(|name| {
                    Element::from_number(name)
                        .map_or_else(|| field(name).map(|field| field.element), Ok)
                })
                .transpose()?;
            Ok(Expression::Condition(Condition::Fails {
                profile,
                element,
                rule: parts.next().map(str::to_lowercase),
            }))
        }
        "weak" => Weakness::named(&clause.value)
            .map(|weakness| Expression::Condition(Condition::Weak(weakness))),
        "has" => Ok(presence(field(&clause.value)?)),
        "missing" => Ok(Expression::Not(Box::new(presence(field(&clause.value)?)))),
        _ if clause.value.is_empty() && clause.is_prefix => Ok(presence(field(name)?)),
        _ => values(field(name)?, relation, clause),
    }
}

/// An address is looked for in identifiers and locations too.
fn free_text(clause: &Clause) -> Expression {
    let mut conditions = vec![Condition::Words(phrase_of(clause))];
    if identity::is_uri(&clause.value) || clause.value.starts_with("www.") {
        let elements = [
            Element::IDENTIFIER,
            Element::RECORD_IDENTIFIER,
            Element::LOCATION,
        ]
        .into_iter()
        .filter_map(Element::main);
        conditions.extend(
            elements
                .map(|element| Condition::Value(element.into(), Test::Words(phrase_of(clause)))),
        );
    }
    any(conditions)
}

fn presence(field: Field) -> Expression {
    any(field
        .leaves()
        .map(|element| Condition::Value(Field { element, ..field }, Test::Present)))
}

/// A group matches where any element in it does.
fn values(field: Field, relation: Relation, clause: &Clause) -> Result<Expression, String> {
    let elements: Vec<Element> = match field.element.datatype() {
        Datatype::Group => field.leaves().collect(),
        _ => vec![field.element],
    };
    let tests = elements.into_iter().map(|element| {
        let field = Field { element, ..field };
        test(field, relation, clause).map(|test| Condition::Value(field, test))
    });
    let (conditions, refusals): (Vec<_>, Vec<_>) = tests.partition(Result::is_ok);
    let outcomes = if conditions.is_empty() {
        refusals
    } else {
        conditions
    };
    Ok(any(outcomes.into_iter().collect::<Result<Vec<_>, _>>()?))
}

fn test(field: Field, relation: Relation, clause: &Clause) -> Result<Test, String> {
    let (datatype, value, is_prefix) = (
        field.element.datatype(),
        clause.value.as_str(),
        clause.is_prefix,
    );
    if relation == Relation::Exactly && datatype != Datatype::Term {
        return Ok(Test::Whole {
            text: value.to_lowercase(),
            is_prefix,
        });
    }
    let relation = if relation == Relation::Exactly {
        Relation::Is
    } else {
        relation
    };
    let is_range = relation != Relation::Is || (value.contains("..") && !clause.is_quoted);
    let whole = || Test::Whole {
        text: value.to_lowercase(),
        is_prefix,
    };
    if let Some((noun, example)) = measure(datatype) {
        return match range(value, relation, |text| Span::of(datatype, text)).filter(|_| !is_prefix)
        {
            Some(span) => Ok(Test::Overlaps(span)),
            None if is_range => Err(format!(
                "{} is no {noun}. Write, for example, {}{example}",
                phrase::quoted(value),
                field.name()
            )),
            None if datatype == Datatype::Age => Ok(Test::Words(phrase_of(clause))),
            None => Ok(whole()),
        };
    }
    let vocabulary = Vocabulary::of(field.element);
    match datatype {
        Datatype::Term
            if let Some(scale) = vocabulary.filter(|list| list.about.is_ordered && is_range) =>
        {
            steps(scale, value, relation)
        }
        _ if relation != Relation::Is => Err(format!(
            "{} has no order to compare by. Write {0}:VALUE",
            field.name()
        )),
        Datatype::Term => {
            let code = vocabulary
                .and_then(|list| list.term(value))
                .map(|term| term.code.as_str());
            Ok(Test::Term {
                keys: [value].into_iter().chain(code).map(words::key).collect(),
                is_prefix,
            })
        }
        Datatype::Language if !is_prefix => Ok(Test::Language(value.to_owned())),
        Datatype::Language | Datatype::Code => Ok(whole()),
        _ if words::fold(value).is_empty() => Ok(whole()),
        _ => Ok(Test::Words(phrase_of(clause))),
    }
}

/// What a datatype with a magnitude is called, and how it might be compared.
fn measure(datatype: Datatype) -> Option<(&'static str, &'static str)> {
    match datatype {
        Datatype::Age => Some(("age", ":7..11")),
        Datatype::DateTime => Some(("date", ":2010..2015")),
        Datatype::Duration => Some(("length of time", "<=30m")),
        Datatype::Size => Some(("size", ">5MB")),
        Datatype::Number => Some(("number", ">=4")),
        _ => None,
    }
}

/// The stretch that `a`, `a..b`, `a..`, `..b` or a comparison with `a` covers.
fn range(value: &str, relation: Relation, read: impl Fn(&str) -> Option<Span>) -> Option<Span> {
    let end = |text: &str| {
        if text.is_empty() {
            Some(Span::EVERYTHING)
        } else {
            read(text)
        }
    };
    let span = match value.split_once("..") {
        Some((from, to)) => Span {
            low: end(from)?.low,
            high: end(to)?.high,
        },
        None => read(value)?,
    };
    Some(match relation {
        Relation::Is | Relation::Exactly => span,
        Relation::Below => Span {
            high: span.low.next_down(),
            ..Span::EVERYTHING
        },
        Relation::AtMost => Span {
            high: span.high,
            ..Span::EVERYTHING
        },
        Relation::AtLeast => Span {
            low: span.low,
            ..Span::EVERYTHING
        },
        Relation::Above => Span {
            low: span.high.next_up(),
            ..Span::EVERYTHING
        },
    })
}

fn steps(scale: &Vocabulary, value: &str, relation: Relation) -> Result<Test, String> {
    let codes = || scale.terms().iter().map(|term| term.code.as_str());
    let span = range(value, relation, |text| {
        scale
            .position(text)
            .map(|position| Span::at(position as f64))
    })
    .ok_or_else(|| {
        format!(
            "{} is not on the scale, which runs {}",
            phrase::quoted(value),
            phrase::list(codes(), "and")
        )
    })?;
    let within = codes()
        .enumerate()
        .filter(|(position, _)| span.overlaps(Span::at(*position as f64)));
    Ok(Test::Term {
        keys: within.map(|(_, code)| words::key(code)).collect(),
        is_prefix: false,
    })
}

/// `id:12`, `id:3..9`, `id>100` or `id:1,4,9`.
fn ids(value: &str, relation: Relation) -> Result<Expression, String> {
    let conditions = value.split(',').map(|part| {
        let span = range(part, relation, |text| {
            text.parse::<u32>().ok().map(|id| Span::at(id.into()))
        })?;
        Some(Condition::Id(
            span.low.ceil() as i64..=span.high.floor() as i64,
        ))
    });
    conditions.collect::<Option<Vec<_>>>().map(any).ok_or_else(|| {
        format!("{} is no id. An id is the number that `find` shows; for a resource's own identifier, write identifier:VALUE", phrase::quoted(value))
    })
}

fn phrase_of(clause: &Clause) -> Phrase {
    Phrase {
        words: words::fold(&clause.value),
        is_prefix: clause.is_prefix,
    }
}

fn any(conditions: impl IntoIterator<Item = Condition>) -> Expression {
    single_or(
        conditions.into_iter().map(Expression::Condition).collect(),
        Expression::Any,
    )
}
