//! Asking other servers: harvesting over OAI-PMH, and checking links.

pub(crate) mod harvest;
pub(crate) mod links;
mod network;
