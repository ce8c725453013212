//! A server that is harvested over OAI-PMH, and how far its harvest has got.

/// One list of a server's: all of its records, or one set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Provider {
    pub(crate) url: String,
    /// It is empty for all of the server's records.
    pub(crate) set: String,
    /// It is empty until a format has been chosen.
    pub(crate) prefix: String,
    /// When the last whole harvest began, by the server's clock.
    pub(crate) since: Option<String>,
    /// Where an unfinished harvest goes on.
    pub(crate) token: Option<String>,
    /// When that unfinished harvest began.
    pub(crate) started: Option<String>,
}
