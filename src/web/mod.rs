//! A catalogue on the web: an OAI-PMH provider, pages for the public, and the cataloguer's desk.

mod desk;
mod listener;
mod oai;
mod public;
mod server;
mod site;

pub(crate) use desk::DeskServer;
pub(crate) use public::{Publication, SiteFolder};
pub(crate) use server::{Incident, Server};
