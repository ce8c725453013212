//! What is found at a record's web address.

use super::RecordId;

/// How an address answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LinkResult {
    Ok,
    /// It answers after a permanent redirect.
    Moved,
    /// What was found says nothing about whether a person can open it.
    Unsure,
    /// It is a private address, and was not visited.
    Skipped,
    Failed,
    /// It has failed in two checks running.
    Broken,
}

/// One look at an address.
pub(crate) struct Visit {
    pub(crate) url: String,
    pub(crate) result: LinkResult,
    /// The server's status, or why there was none.
    pub(crate) status: String,
    /// Whether it was the proxy that failed, rather than the address.
    pub(crate) is_proxy_at_fault: bool,
}

/// One location of a record.
pub(crate) struct Link {
    pub(crate) record: RecordId,
    pub(crate) location: String,
    /// There is none if it has never been visited.
    pub(crate) check: Option<LinkCheck>,
}

/// What is known of an address.
pub(crate) struct LinkCheck {
    pub(crate) result: LinkResult,
    pub(crate) status: String,
    /// The day on which it first gave such an answer.
    pub(crate) since: Option<String>,
    /// The day of the last visit.
    pub(crate) checked: Option<String>,
}

impl LinkResult {
    const ALL: [Self; 6] = [
        Self::Ok,
        Self::Moved,
        Self::Unsure,
        Self::Skipped,
        Self::Failed,
        Self::Broken,
    ];

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|result| result.name() == name)
    }

    /// The word that is stored and listed.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Moved => "moved",
            Self::Unsure => "unsure",
            Self::Skipped => "skipped",
            Self::Failed => "failed",
            Self::Broken => "broken",
        }
    }

    pub(crate) fn is_failure(self) -> bool {
        matches!(self, Self::Failed | Self::Broken)
    }
}

impl Visit {
    /// Whether it got as far as the address. One that did not leaves what is known as it is.
    pub(crate) fn is_conclusive(&self) -> bool {
        self.result != LinkResult::Skipped && !self.is_proxy_at_fault
    }
}
