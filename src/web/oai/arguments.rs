//! Which arguments each verb takes, and their forms.

use super::Failure;
use crate::catalogue::Period;
use crate::text::phrase;

pub(super) const TOKEN: &str = "resumptionToken";
const DAY: i64 = 86_400;

/// The six requests of the protocol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verb {
    Identify,
    ListMetadataFormats,
    ListSets,
    GetRecord,
    ListIdentifiers,
    ListRecords,
}

/// The arguments of a request that is well formed.
pub(super) struct Arguments<'a> {
    pub(super) verb: Verb,
    pairs: &'a [(String, String)],
}

impl Verb {
    const ALL: [Self; 6] = [
        Self::Identify,
        Self::ListMetadataFormats,
        Self::ListSets,
        Self::GetRecord,
        Self::ListIdentifiers,
        Self::ListRecords,
    ];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Identify => "Identify",
            Self::ListMetadataFormats => "ListMetadataFormats",
            Self::ListSets => "ListSets",
            Self::GetRecord => "GetRecord",
            Self::ListIdentifiers => "ListIdentifiers",
            Self::ListRecords => "ListRecords",
        }
    }

    /// The arguments that it needs, unless it has a token.
    fn required(self) -> &'static [&'static str] {
        match self {
            Self::Identify | Self::ListMetadataFormats | Self::ListSets => &[],
            Self::GetRecord => &["identifier", "metadataPrefix"],
            Self::ListIdentifiers | Self::ListRecords => &["metadataPrefix"],
        }
    }

    fn optional(self) -> &'static [&'static str] {
        match self {
            Self::Identify | Self::GetRecord => &[],
            Self::ListMetadataFormats => &["identifier"],
            Self::ListSets => &[TOKEN],
            Self::ListIdentifiers | Self::ListRecords => &["from", "until", "set", TOKEN],
        }
    }

    fn takes(self, argument: &str) -> bool {
        self.required().contains(&argument) || self.optional().contains(&argument)
    }
}

impl<'a> Arguments<'a> {
    pub(super) fn read(pairs: &'a [(String, String)]) -> Result<Self, Failure> {
        let given: Vec<&str> = values(pairs, "verb").collect();
        let Some(verb) = Verb::ALL.into_iter().find(|verb| given == [verb.name()]) else {
            let verbs = phrase::list(Verb::ALL.map(Verb::name), "or");
            return Err(Failure::BadVerb(format!("Give one verb: {verbs}.")));
        };

        let arguments = Self { verb, pairs };
        arguments.check().map_err(Failure::BadArgument)?;
        Ok(arguments)
    }

    pub(super) fn get(&self, name: &str) -> Option<&'a str> {
        values(self.pairs, name).next()
    }

    /// The time that `from` and `until` allow.
    pub(super) fn period(&self) -> Period {
        let mut period = Period::ALWAYS;
        if let Some(start) = self.get("from").and_then(period_of) {
            period.from = start.from.max(0);
        }
        if let Some(end) = self.get("until").and_then(period_of) {
            period.until = end.until;
        }
        period
    }

    /// The arguments to repeat in the response. An identifier that might be no URI would make the
    /// response invalid, and is left out.
    pub(super) fn echo(&self) -> impl Iterator<Item = &'a (String, String)> + use<'a> {
        self.pairs
            .iter()
            .filter(|(name, value)| name != "identifier" || is_plain_uri(value))
    }

    /// Gives a sentence about the first mistake.
    fn check(&self) -> Result<(), String> {
        for (name, value) in self.pairs {
            if name != "verb" {
                self.check_one(name, value)?;
            }
        }

        if self.get(TOKEN).is_none() {
            for name in self.verb.required() {
                if self.get(name).is_none() {
                    return Err(format!("{name} is missing."));
                }
            }
        }

        if let (Some(from), Some(until)) = (self.get("from"), self.get("until")) {
            if from.len() != until.len() {
                return Err("from and until differ in granularity.".to_owned());
            }
            if from > until {
                return Err("from is later than until.".to_owned());
            }
        }
        Ok(())
    }

    fn check_one(&self, name: &str, value: &str) -> Result<(), String> {
        if !self.verb.takes(name) {
            let verb = self.verb.name();
            return Err(format!("{verb} takes no {}.", phrase::quoted(name)));
        }
        if values(self.pairs, name).count() > 1 {
            return Err(format!("{name} is repeated."));
        }
        if name != TOKEN && self.get(TOKEN).is_some() {
            return Err(format!("{TOKEN} must stand alone."));
        }
        if !is_well_formed(name, value) {
            return Err(format!("{name} is malformed."));
        }
        Ok(())
    }
}

fn values<'a>(pairs: &'a [(String, String)], name: &str) -> impl Iterator<Item = &'a str> {
    pairs
        .iter()
        .filter(move |(own, _)| own == name)
        .map(|(_, value)| value.as_str())
}

fn is_well_formed(name: &str, value: &str) -> bool {
    match name {
        "metadataPrefix" => is_name(value),
        "set" => value.split(':').all(is_name),
        "from" | "until" => period_of(value).is_some(),
        _ => !value.is_empty(),
    }
}

/// Whether a text could be a prefix, or one part of a set's spec.
fn is_name(text: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.!~*'()".contains(&byte);
    !text.is_empty() && text.bytes().all(is_allowed)
}

/// Whether a text is certainly a URI, or a relative reference.
fn is_plain_uri(text: &str) -> bool {
    let Some((scheme, rest)) = text.split_once(':') else {
        return text.split('/').all(is_name);
    };
    let is_scheme = !scheme.is_empty() && scheme.bytes().all(|byte| byte.is_ascii_alphabetic());
    is_scheme && rest.split([':', '/']).all(is_name)
}

/// The day or the second that a datestamp names.
fn period_of(datestamp: &str) -> Option<Period> {
    let is_day = datestamp.len() == "YYYY-MM-DD".len();
    let moment = if is_day {
        format!("{datestamp}T00:00:00Z")
    } else {
        datestamp.to_owned()
    };

    // The parser takes many forms that the protocol does not, and XML Schema has no year 0.
    let start: jiff::Timestamp = moment.parse().ok()?;
    let is_exact = moment.len() == "YYYY-MM-DDThh:mm:ssZ".len() && start.to_string() == moment;
    if !is_exact || moment.starts_with("0000") {
        return None;
    }

    let from = start.as_second();
    let until = if is_day { from + DAY - 1 } else { from };
    Some(Period { from, until })
}
