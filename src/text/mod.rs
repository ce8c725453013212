//! Plain text: its words, and the pieces of the sentences that lomcat says. It knows nothing of records.

pub(crate) mod phrase;
pub(crate) mod words;
