//! lomcat as its users meet it: the real program, on real catalogue files. Every record here is made up.

mod commands;
mod conformance;
mod crosswalks;
mod desk;
mod duplicates;
#[cfg(unix)]
mod durability;
mod editing;
mod generated;
mod harvest;
mod history;
#[cfg(unix)]
mod limits;
mod links;
mod lrmi;
mod manual;
mod matching;
mod mock;
mod oai;
mod pages;
mod profiles;
mod quality;
mod query;
mod reading;
mod release;
mod repairs;
mod review;
mod round_trip;
mod served;
mod sheets;
mod shell;
mod skos;
mod storage;
#[cfg(unix)]
mod terminal;
