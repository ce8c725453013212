//! Making one value fit a binding, and with strictness its schema too.

use super::binding::is_listed;
use super::ims11;
use crate::format::crosswalk::source_loss;
use crate::model::{Binding, Datatype, Element, Shape, Value, date, duration, language, size};
use crate::text::phrase;
use crate::vocabulary::Vocabulary;

/// A value that can be written.
pub(super) struct Fitted {
    pub(super) value: Value,
    /// How it falls short of the original, if it does.
    pub(super) shortfall: Option<&'static str>,
}

/// A value as the binding's schema requires it, if it can be made so.
pub(super) fn in_valid_form(
    element: Element,
    value: &Value,
    binding: Binding,
    is_strict: bool,
) -> Option<Fitted> {
    let is_ims_attribute = element.is_attribute() && binding != Binding::Ieee;
    if is_ims_attribute && !matches!(value.text.as_str(), "URI" | "TEXT") {
        return None;
    }

    let mut fitted = Fitted {
        value: value.clone(),
        shortfall: None,
    };
    if !is_strict {
        return Some(fitted);
    }

    fitted.value.text = strict_text(element, &value.text, binding)?;
    if let Some(tag) = &value.qualifier
        && element.shape() == Shape::Strings
        && !language::is_well_formed(tag)
    {
        fitted.value.qualifier = language::tag(tag);
        fitted.shortfall = Some("its language is no well-formed tag");
    } else if fitted.value.text != value.text {
        fitted.shortfall = Some("it is respelt in the required form");
    }
    Some(fitted)
}

fn strict_text(element: Element, text: &str, binding: Binding) -> Option<String> {
    match (element.datatype(), binding) {
        (Datatype::DateTime, Binding::Ieee) => date::standard(text),
        (Datatype::Duration, Binding::Ieee) => duration::standard(text),
        (Datatype::Language, Binding::Ieee) if !language::is_well_formed(text) => {
            language::tag(text)
        }
        (Datatype::Size, Binding::Ieee) => in_digits(text),
        (Datatype::Size, Binding::Ims12) => {
            in_digits(text).filter(|bytes| bytes.parse::<i32>().is_ok())
        }
        _ => Some(text.to_owned()),
    }
}

/// A size as a whole number of bytes.
fn in_digits(text: &str) -> Option<String> {
    if text.parse::<u64>().is_ok() && !text.starts_with('+') {
        return Some(text.to_owned());
    }

    let bytes = size::bytes(text).filter(|bytes| *bytes < 1e18)?;
    Some(bytes.to_string())
}

/// A value in the binding's own spelling, which its reader undoes.
pub(super) fn in_own_spelling(element: Element, mut value: Value, binding: Binding) -> Fitted {
    let mut shortfall = lost_qualifier(element, &value, binding);

    if binding == Binding::Ims11 {
        if let Some(spelt) = ims11::spelling(element, &value.text) {
            let reads_back = ims11::meaning(element, &spelt).as_ref() == Some(&value.text);
            if !reads_back {
                shortfall.get_or_insert("it is respelt");
            }
            value.text = spelt;
        } else if ims11::meaning(element, &value.text).is_some() {
            shortfall = Some("it means something else in IMS 1.1");
        }
    }

    if is_listed(binding, element, |ims| &ims.capitalised)
        && let Some(term) = capitalised_term(element, &value)
    {
        value.text = term;
    }
    Fitted { value, shortfall }
}

/// Says so if the binding cannot write the value's source or language.
fn lost_qualifier(element: Element, value: &Value, binding: Binding) -> Option<&'static str> {
    if binding == Binding::Ims11
        && let Some(reason) = source_loss(element, value)
    {
        return Some(reason);
    }

    let has_language = element.shape() == Shape::Strings
        && value.qualifier.as_deref().is_some_and(language::is_stated);
    let is_plain_text = is_listed(binding, element, |ims| &ims.as_text);
    (has_language && is_plain_text).then_some("its language is left out")
}

/// One of LOM's own terms as IMS spells it: `Higher Education`, or `IsPartOf`.
fn capitalised_term(element: Element, value: &Value) -> Option<String> {
    let term = Vocabulary::of(element)?.term_from(value.qualifier.as_deref(), &value.text)?;
    if term.code != value.text {
        return None;
    }

    let words: Vec<String> = term.label().split(' ').map(phrase::capitalised).collect();
    let separator = if term.code.contains(' ') { " " } else { "" };
    Some(words.join(separator))
}
