//! Plain text: its words, and the pieces of the sentences that lomcat says. It knows nothing of records.

pub(crate) mod html;
pub(crate) mod misread;
pub(crate) mod passage;
pub(crate) mod phrase;
pub(crate) mod site_words;
pub(crate) mod slip;
pub(crate) mod spelling;
pub(crate) mod stem;
pub(crate) mod stop_words;
pub(crate) mod words;
