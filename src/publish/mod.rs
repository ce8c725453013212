//! A catalogue on the web: OAI-PMH both ways, and pages for the public.

pub(crate) mod harvest;
mod oai;
mod pages;
mod server;
mod site;

pub(crate) use server::Server;
