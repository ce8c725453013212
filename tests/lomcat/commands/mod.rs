//! A file for each command.

mod browse;
mod crosswalk;
mod demo;
mod export;
mod facet;
mod find;
mod import;
mod info;
mod profile;
mod show;
mod sql;
mod validate;
mod vocab;
