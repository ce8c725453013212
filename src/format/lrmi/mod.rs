//! LRMI: records in the terms of schema.org, by the rules in `vocabularies/crosswalks/lrmi.toml`.

mod jsonld;
mod mapping;
mod resource;

pub(crate) use jsonld::JsonLdWriter;
