//! A file for each command.

mod demo;
mod export;
mod facet;
mod find;
mod import;
mod info;
mod show;
mod sql;
