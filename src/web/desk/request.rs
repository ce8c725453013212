//! What the browser asks for, and the addresses that ask for it.

use std::str::FromStr;

use url::form_urlencoded;

use crate::error::{Error, Result};
use crate::model::RecordId;

/// Names with their values, in order. A name may come several times.
pub(super) type Arguments = Vec<(String, String)>;

/// The arguments of a query or a form.
#[derive(Clone, Default)]
pub(super) struct Request {
    pub(super) arguments: Arguments,
    /// The variable part of the route, such as a record's id.
    pub(super) part: String,
}

impl Request {
    pub(super) fn decode(form: &[u8]) -> Self {
        Self {
            arguments: form_urlencoded::parse(form).into_owned().collect(),
            part: String::new(),
        }
    }

    /// The first value, which is empty if there is none.
    pub(super) fn text(&self, name: &str) -> &str {
        self.all(name).first().copied().unwrap_or("")
    }

    /// The first value, unless it is blank.
    pub(super) fn given(&self, name: &str) -> Option<&str> {
        Some(self.text(name).trim()).filter(|text| !text.is_empty())
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.given(name).is_some()
    }

    pub(super) fn all(&self, name: &str) -> Vec<&str> {
        let named = self.arguments.iter().filter(|(own, _)| own == name);
        named.map(|(_, value)| value.as_str()).collect()
    }

    pub(super) fn number<T: FromStr>(&self, name: &str) -> Option<T> {
        self.given(name)?.parse().ok()
    }

    pub(super) fn ids(&self, name: &str) -> Vec<RecordId> {
        let numbers = self.all(name).into_iter();
        let numbers = numbers.filter_map(|text| text.parse().ok());
        numbers.map(RecordId::new).collect()
    }

    /// The record that the route names.
    pub(super) fn record(&self) -> Result<RecordId> {
        let number = self.part.parse();
        number.map(RecordId::new).map_err(|_| malformed())
    }
}

pub(super) fn argument(name: &str, value: impl ToString) -> (String, String) {
    (name.to_owned(), value.to_string())
}

pub(super) fn encoded(arguments: &[(String, String)]) -> String {
    form_urlencoded::Serializer::new(String::new())
        .extend_pairs(arguments)
        .finish()
}

pub(super) fn address(path: &str, arguments: &[(String, String)]) -> String {
    if arguments.is_empty() {
        return path.to_owned();
    }
    format!("{path}?{}", encoded(arguments))
}

/// The error for what none of the desk's own pages would send.
pub(super) fn malformed() -> Error {
    Error::Request("the desk did not understand that request".to_owned())
}
