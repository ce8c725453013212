//! Which arguments each verb takes, and their forms.

use super::Failure;
use crate::text::phrase;

const TOKEN: &str = "resumptionToken";
const DAY: i64 = 86_400;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verb {
    Identify,
    ListMetadataFormats,
    ListSets,
    GetRecord,
    ListIdentifiers,
    ListRecords,
}

pub(super) struct Arguments<'a> {
    pub(super) verb: Verb,
    /// The first and last second that `from` and `until` allow.
    pub(super) stamps: (i64, i64),
    pairs: &'a [(String, String)],
}

impl Verb {
    /// With the arguments that each requires, and those that it allows besides.
    const ALL: [(Self, &str, &[&str], &[&str]); 6] = [
        (Self::Identify, "Identify", &[], &[]),
        (
            Self::ListMetadataFormats,
            "ListMetadataFormats",
            &[],
            &["identifier"],
        ),
        (Self::ListSets, "ListSets", &[], &[TOKEN]),
        (
            Self::GetRecord,
            "GetRecord",
            &["identifier", "metadataPrefix"],
            &[],
        ),
        (
            Self::ListIdentifiers,
            "ListIdentifiers",
            &["metadataPrefix"],
            &["from", "until", "set", TOKEN],
        ),
        (
            Self::ListRecords,
            "ListRecords",
            &["metadataPrefix"],
            &["from", "until", "set", TOKEN],
        ),
    ];

    pub(super) fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }
}

impl<'a> Arguments<'a> {
    pub(super) fn read(pairs: &'a [(String, String)]) -> Result<Self, Failure> {
        let values = |name: &str| {
            pairs
                .iter()
                .filter(|(own, _)| own == name)
                .map(|(_, value)| value.as_str())
                .collect::<Vec<_>>()
        };
        let Some((verb, name, required, allowed)) = Verb::ALL
            .into_iter()
            .find(|(_, name, ..)| values("verb") == [*name])
        else {
            return Err(Failure::Protocol(
                "badVerb",
                format!(
                    "Give one verb: {}.",
                    phrase::list(Verb::ALL.map(|(_, name, ..)| name), "or")
                ),
            ));
        };
        let has_token = !values(TOKEN).is_empty();
        let fault = |(argument, value): &(String, String)| match argument.as_str() {
            other if !required.contains(&other) && !allowed.contains(&other) => {
                Some(format!("{name} takes no {}.", phrase::quoted(other)))
            }
            _ if values(argument).len() > 1 => Some(format!("{argument} is repeated.")),
            other if has_token && other != TOKEN => Some(format!("{TOKEN} must stand alone.")),
            _ => (!is_well_formed(argument, value)).then(|| format!("{argument} is malformed.")),
        };
        let missing = || {
            required
                .iter()
                .find(|name| !has_token && values(name).is_empty())
                .map(|name| format!("{name} is missing."))
        };
        let (from, until) = (values("from").pop(), values("until").pop());
        let stamps = (
            from.and_then(span).map_or(0, |(first, _)| first.max(0)),
            until.and_then(span).map_or(i64::MAX, |(_, last)| last),
        );
        let mismatch = || match from.zip(until)? {
            (from, until) if from.len() != until.len() => {
                Some("from and until differ in granularity.".to_owned())
            }
            (from, until) => (from > until).then(|| "from is later than until.".to_owned()),
        };
        match pairs
            .iter()
            .filter(|(name, _)| name != "verb")
            .find_map(fault)
            .or_else(missing)
            .or_else(mismatch)
        {
            Some(message) => Err(Failure::Protocol("badArgument", message)),
            None => Ok(Self {
                verb,
                stamps,
                pairs,
            }),
        }
    }

    pub(super) fn get(&self, name: &str) -> Option<&'a str> {
        self.pairs
            .iter()
            .find(|(own, _)| own == name)
            .map(|(_, value)| value.as_str())
    }

    /// An identifier that might be no URI would make the response invalid.
    pub(super) fn echo(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        let is_uri = |text: &str| {
            let (scheme, rest) = text.split_once(':').unwrap_or(("a", text));
            !scheme.is_empty()
                && scheme.bytes().all(|byte| byte.is_ascii_alphabetic())
                && !rest.starts_with("//")
                && rest.split([':', '/']).all(is_name)
        };
        self.pairs
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()))
            .filter(move |(name, value)| *name != "identifier" || is_uri(value))
    }
}

fn is_well_formed(name: &str, value: &str) -> bool {
    match name {
        "metadataPrefix" => is_name(value),
        "set" => value.split(':').all(is_name),
        "from" | "until" => span(value).is_some(),
        _ => !value.is_empty(),
    }
}

fn is_name(text: &str) -> bool {
    !text.is_empty()
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"-_.!~*'()".contains(&byte))
}

/// The first and last second of a day, or of a second.
fn span(text: &str) -> Option<(i64, i64)> {
    let (moment, length) = if text.len() == 10 {
        (format!("{text}T00:00:00Z"), DAY)
    } else {
        (text.to_owned(), 1)
    };
    let first = moment.parse::<jiff::Timestamp>().ok().filter(|parsed| {
        moment.len() == 20 && parsed.to_string() == moment && !text.starts_with("0000")
    })?;
    Some((first.as_second(), first.as_second() + length - 1))
}
