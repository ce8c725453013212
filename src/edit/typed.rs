//! Values as people type them, in a cell or at a prompt.

use std::ops::Range;
use std::sync::Arc;

use super::compose::{self, leaf};
use super::{class_text, label, tidy};
use crate::model::vcard::{self, Agent};
use crate::model::{Datatype, Element, Licence, Node, Note, NoteKind, age, date, identity};
use crate::text::words;
use crate::vocabulary::{Shelf, Vocabulary, built_in, built_in_named};

const COST: Element = Element::numbered("6.1");
/// The serial numbers that Excel gives the days of 1955 to 2063. No year is that large.
pub(crate) const EXCEL_DAYS: Range<i64> = 20_000..60_000;
/// A range that goes past this age has no upper end.
const OLDEST: f64 = 150.0;

/// How to read typed values, and the notes made in doing so.
#[derive(Default)]
pub(crate) struct Typing {
    pub(crate) as_is: bool,
    /// How to read dates such as 03/04/2005. Nothing is guessed without it.
    pub(crate) is_day_first: Option<bool>,
    /// The catalogue's vocabularies. Without them, only the built-in ones are known.
    pub(crate) shelf: Option<Arc<Shelf>>,
    /// Whether a term may be given by the label that a workbook shows for it.
    pub(crate) has_labels: bool,
    pub(crate) notes: Vec<Note>,
}

impl Typing {
    /// A typed value as a node, in its standard spelling.
    pub(crate) fn leaf(&mut self, element: Element, text: &str, language: Option<&str>) -> Node {
        let mut node = leaf(element, text, language);

        if !self.as_is {
            if let Some(meant) = self.meaning(element, text)
                && meant != text
            {
                let message = format!("tidied to \"{meant}\"");
                let note = Note::new(NoteKind::Tidied, element, text, message);
                self.notes.push(note);
                node = leaf(element, &meant, language);
            }
            tidy::tidy_node(&mut node, &mut self.notes);
        }

        compose::clean(&mut node, &mut self.notes);
        node
    }

    /// LOM's spelling of a term, if it is one of LOM's.
    pub(crate) fn code(&self, element: Element, text: &str) -> String {
        match Vocabulary::of(element).and_then(|list| list.term(text)) {
            Some(term) => term.code.clone(),
            None => text.to_owned(),
        }
    }

    /// The full text of a class that is typed as a list's name and a code, such as `jacs/K100`.
    pub(crate) fn class(&self, text: &str) -> Option<String> {
        match &self.shelf {
            Some(shelf) => class_text(shelf.all(), text),
            None => class_text(built_in(), text),
        }
    }

    /// What is meant by a spelling that only a person would write. The rest is left to tidying.
    fn meaning(&self, element: Element, text: &str) -> Option<String> {
        match (element, element.datatype()) {
            (Element::LICENCE, _) => licence_address(text),
            (Element::FORMAT, _) => {
                let term = built_in_named("media-types").term(text)?;
                Some(term.code.clone())
            }
            (COST, _) if words::is_same(text, "free") => Some("no".to_owned()),
            (_, Datatype::Term) if element.vocabulary() == COST.vocabulary() => yes_or_no(text),
            (_, Datatype::Term) if self.has_labels => {
                label::code(element, text, self.shelf.as_deref())
            }
            (_, Datatype::DateTime) => self.date_in_order(text).or_else(|| excel_day(text)),
            (_, Datatype::Age) => age_range(text),
            _ => None,
        }
    }

    fn date_in_order(&self, text: &str) -> Option<String> {
        date::in_order(text, self.is_day_first?)
    }
}

fn yes_or_no(text: &str) -> Option<String> {
    match text.to_ascii_lowercase().as_str() {
        "y" | "true" | "1" => Some("yes".to_owned()),
        "n" | "false" | "0" => Some("no".to_owned()),
        _ => None,
    }
}

fn excel_day(text: &str) -> Option<String> {
    let days = text.parse().ok().filter(|days| EXCEL_DAYS.contains(days))?;
    let epoch = jiff::civil::date(1899, 12, 30);

    let day = epoch.checked_add(jiff::Span::new().days(days)).ok()?;
    Some(day.to_string())
}

/// A list of ages, or an age with a fraction, says more than a range of whole years could.
fn age_range(text: &str) -> Option<String> {
    let span = age::span(text)?;
    let has_fraction = span.low.fract() != 0.0 || span.high.fract() != 0.0;
    if text.contains([',', '.']) || has_fraction {
        return None;
    }

    Some(if span.high == span.low {
        span.low.to_string()
    } else if span.high > OLDEST {
        format!("{}-", span.low)
    } else {
        format!("{}-{}", span.low, span.high)
    })
}

/// The address of a licence that is typed by its name. An address stays as it is.
fn licence_address(text: &str) -> Option<String> {
    if identity::is_uri(text) {
        return None;
    }
    Licence::named(text)?.address()
}

/// A card from `Name`, `Name <e-mail>` or `Name; Organisation <e-mail>`, or from a card itself.
pub(crate) fn vcard(text: &str, is_organisation: bool) -> String {
    if vcard::is_card(text) {
        return text.to_owned();
    }

    // Some repositories write an ORCID or ROR address after the name.
    if let Some(rest) = text.strip_suffix('}')
        && let Some((name, url)) = rest.rsplit_once(" : {")
        && identity::is_uri(url)
    {
        let card = card_of_name(name, is_organisation);
        return card.replace("\nEND:VCARD", &format!("\nURL:{url}\nEND:VCARD"));
    }

    card_of_name(text, is_organisation)
}

fn card_of_name(text: &str, is_organisation: bool) -> String {
    let bare = Agent::from_bare_name(text);
    let whole = bare.name.unwrap_or_default();

    let mut agent = match whole.split_once("; ") {
        Some((name, organisation)) => Agent {
            organisation: Some(organisation.to_owned()),
            ..Agent::named(name, false)
        },
        None => Agent::named(&whole, is_organisation),
    };
    agent.email = bare.email;
    agent.to_vcard()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_values_become_standard_ones() {
        for (number, typed, meant) in [
            ("2.3.3", "14 March 2021", "2021-03-14"),
            ("2.3.3", "44269", "2021-03-14"),
            ("2.3.3", "03/04/2005", "03/04/2005"),
            ("5.9", "1.5 hours", "PT1H30M"),
            ("1.3", "English", "en"),
            ("5.7", "7 to 11 years", "7-11"),
            ("5.7", "16+", "16-"),
            ("5.7", "1.5 years", "1.5 years"),
            ("5.7", "2.5-4", "2.5-4"),
            ("5.7", "Year 4", "Year 4"),
            (
                "6.6",
                "CC BY-SA 4.0",
                "https://creativecommons.org/licenses/by-sa/4.0/",
            ),
            ("6.6", "CC BY", "CC BY"),
            ("6.2", "Yes", "yes"),
            ("6.1", "Free", "no"),
            ("4.1", "PDF", "application/pdf"),
        ] {
            let node = Typing::default().leaf(Element::numbered(number), typed, None);
            assert_eq!(node.values[0].text, meant);
        }
    }
}
