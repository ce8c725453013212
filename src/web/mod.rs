//! A catalogue on the web: an OAI-PMH provider, and pages for the public.

mod oai;
mod public;
mod server;
mod site;

pub(crate) use public::{Publication, SiteFolder};
pub(crate) use server::{Incident, Server};
