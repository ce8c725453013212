//! Why a request gets no records.

use crate::error::Error;

/// One of the protocol's errors, or a fault of the catalogue's.
pub(super) enum Failure {
    BadVerb(String),
    BadArgument(String),
    BadResumptionToken,
    CannotDisseminateFormat,
    IdDoesNotExist,
    NoRecordsMatch,
    Catalogue(Error),
}

/// An `error` element.
pub(super) struct ProtocolError {
    pub(super) code: &'static str,
    pub(super) message: String,
}

impl Failure {
    /// What to tell the harvester. A fault of the catalogue's has no place in the protocol.
    pub(super) fn into_protocol_error(self) -> Result<ProtocolError, Error> {
        let (code, message) = match self {
            Self::BadVerb(ref message) => ("badVerb", message.as_str()),
            Self::BadArgument(ref message) => ("badArgument", message.as_str()),
            Self::BadResumptionToken => (
                "badResumptionToken",
                "This is no token of this repository's.",
            ),
            Self::CannotDisseminateFormat => {
                ("cannotDisseminateFormat", "The formats are oai_dc and lom.")
            }
            Self::IdDoesNotExist => ("idDoesNotExist", "No record has this identifier."),
            Self::NoRecordsMatch => ("noRecordsMatch", "No records match."),
            Self::Catalogue(error) => return Err(error),
        };

        Ok(ProtocolError {
            code,
            message: message.to_owned(),
        })
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Catalogue(error)
    }
}
