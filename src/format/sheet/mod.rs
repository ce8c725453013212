//! Records as the rows of a table.

pub(crate) mod cell;
mod columns;
mod csv;

pub(crate) use csv::CsvWriter;
