//! Values as people type them, in a cell or at a prompt.

use super::compose::{self, leaf};
use super::tidy;
use crate::model::vcard::{self, Agent};
use crate::model::{Datatype, Element, Node, Note, NoteKind, age, date, identity};
use crate::text::words;
use crate::vocabulary::{Vocabulary, built_in_named};

const COST: Element = Element::numbered("6.1");
/// The serial numbers that Excel gives the days of 1955 to 2063. No year is that large.
const EXCEL_DAYS: std::ops::Range<i64> = 20_000..60_000;

/// How to read typed values, and the notes made in doing so.
#[derive(Default)]
pub(crate) struct Typing {
    pub(crate) as_is: bool,
    /// For dates such as 03/04/2005. Nothing is guessed without it.
    pub(crate) is_day_first: Option<bool>,
    pub(crate) notes: Vec<Note>,
}

impl Typing {
    pub(crate) fn leaf(&mut self, element: Element, text: &str, language: Option<&str>) -> Node {
        let meant = self
            .meaning(element, text)
            .filter(|meant| !self.as_is && meant != text);
        self.notes.extend(meant.as_ref().map(|meant| {
            Note::new(
                NoteKind::Tidied,
                element,
                text,
                format!("tidied to \"{meant}\""),
            )
        }));
        let mut node = leaf(element, meant.as_deref().unwrap_or(text), language);
        if !self.as_is {
            tidy::tidy_node(&mut node, &mut self.notes);
        }
        compose::clean(&mut node, &mut self.notes);
        node
    }

    /// LOM's spelling of a term, if it is one of LOM's.
    pub(crate) fn code(&self, element: Element, text: &str) -> String {
        Vocabulary::of(element)
            .and_then(|list| list.term(text))
            .map_or(text, |term| &term.code)
            .to_owned()
    }

    /// What only a person would write. The rest is left to tidying.
    fn meaning(&self, element: Element, text: &str) -> Option<String> {
        match (element, element.datatype()) {
            (Element::LICENCE, _) => licence_address(text),
            (Element::FORMAT, _) => built_in_named("media-types")
                .term(text)
                .map(|term| term.code.clone()),
            (COST, _) if words::is_same(text, "free") => Some("no".to_owned()),
            (_, Datatype::Term) if element.vocabulary() == COST.vocabulary() => {
                truth(text).map(|is_so| if is_so { "yes" } else { "no" }.to_owned())
            }
            (_, Datatype::DateTime) => self
                .is_day_first
                .and_then(|is_day_first| date::in_order(text, is_day_first))
                .or_else(|| excel_day(text)),
            (_, Datatype::Age) => {
                age::span(text)
                    .filter(|_| !text.contains(','))
                    .map(|span| match span.high {
                        high if high == span.low => high.to_string(),
                        high if high > 150.0 => format!("{}-", span.low),
                        high => format!("{}-{high}", span.low),
                    })
            }
            _ => None,
        }
    }
}

fn truth(text: &str) -> Option<bool> {
    let is_among = |spellings: [&str; 3]| {
        spellings
            .iter()
            .any(|spelling| spelling.eq_ignore_ascii_case(text))
    };
    is_among(["y", "true", "1"])
        .then_some(true)
        .or(is_among(["n", "false", "0"]).then_some(false))
}

fn excel_day(text: &str) -> Option<String> {
    let days = text.parse().ok().filter(|days| EXCEL_DAYS.contains(days))?;
    jiff::civil::date(1899, 12, 30)
        .checked_add(jiff::Span::new().days(days))
        .ok()
        .map(|day| day.to_string())
}

/// A Creative Commons licence has an address only if its version is given.
fn licence_address(text: &str) -> Option<String> {
    let lower = text.to_lowercase();
    let parts: Vec<&str> = lower
        .split([' ', '-', '_'])
        .filter(|part| !part.is_empty() && *part != "international")
        .collect();
    match parts[..] {
        ["cc0"] | ["cc0", "1.0"] | ["cc", "0"] => {
            Some("https://creativecommons.org/publicdomain/zero/1.0/".to_owned())
        }
        [
            "cc",
            ref terms @ ..,
            version @ ("1.0" | "2.0" | "2.5" | "3.0" | "4.0"),
        ] => {
            let is_licence = matches!(
                terms,
                ["by"] | ["by", "sa" | "nd" | "nc"] | ["by", "nc", "sa" | "nd"]
            );
            is_licence.then(|| {
                format!(
                    "https://creativecommons.org/licenses/{}/{version}/",
                    terms.join("-")
                )
            })
        }
        _ => None,
    }
}

/// From `Name`, `Name <e-mail>` or `Name; Organisation <e-mail>`, or a vCard itself.
pub(crate) fn vcard(text: &str, is_organisation: bool) -> String {
    if vcard::is_card(text) {
        return text.to_owned();
    }
    // Some repositories write an ORCID or ROR address after the name.
    let linked = text
        .strip_suffix('}')
        .and_then(|text| text.rsplit_once(" : {"))
        .filter(|(_, url)| identity::is_uri(url));
    if let Some((name, url)) = linked {
        return vcard(name, is_organisation)
            .replace("\nEND:VCARD", &format!("\nURL:{url}\nEND:VCARD"));
    }
    let bare = Agent::from_bare_name(text);
    let whole = bare.name.unwrap_or_default();
    let (name, organisation) = whole
        .split_once("; ")
        .map_or((whole.as_str(), None), |(name, organisation)| {
            (name, Some(organisation.to_owned()))
        });
    let agent = Agent::named(name, is_organisation && organisation.is_none());
    Agent {
        email: bare.email,
        organisation: organisation.or(agent.organisation.clone()),
        ..agent
    }
    .to_vcard()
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
            assert_eq!(
                Typing::default()
                    .leaf(Element::numbered(number), typed, None)
                    .values[0]
                    .text,
                meant
            );
        }
    }
}
