//! The cataloguer's desk, as a web browser meets it.

mod access;
mod bringing_in;
mod curing;
mod finding;
mod form;
mod handing_on;
