//! lomcat as its users meet it: the real program, on real catalogue files. Every record here is made up.

mod commands;
mod conformance;
mod crosswalks;
mod desk;
mod generated;
mod lrmi;
mod manual;
mod matching;
mod profiles;
mod query;
mod reading;
mod review;
mod round_trip;
mod sheets;
mod shell;
mod storage;
#[cfg(unix)]
mod terminal;
