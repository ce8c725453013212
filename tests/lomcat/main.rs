//! lomcat as its users meet it: the real program, on real catalogue files. Every record here is made up.

mod amb;
mod archives;
mod backups;
mod browser;
mod commands;
mod conform;
mod conformance;
mod cores;
mod crosswalks;
mod describe;
mod desk;
mod dublin_core;
mod duplicates;
#[cfg(unix)]
mod durability;
mod earlier_reading;
mod editing;
mod encodings;
mod extra_columns;
mod first_minutes;
mod generated;
mod harvest;
mod history;
mod in_browser;
mod inheritance;
mod library_editing;
mod library_reading;
mod licences;
#[cfg(unix)]
mod limits;
mod links;
#[cfg(unix)]
mod locks;
mod lrmi;
mod manual;
mod mapping;
mod marc;
mod matching;
mod merging;
mod migration;
mod mock;
mod networks;
mod oai;
mod page_content;
mod pages;
mod partial_undo;
#[cfg(unix)]
mod pasting;
mod previews;
mod privacy;
mod profiles;
mod publish;
mod quality;
mod query;
mod quoting;
#[cfg(unix)]
mod random_edits;
mod reading;
mod reimport;
mod release;
mod repairs;
#[cfg(unix)]
mod replacing;
mod reports;
mod review;
mod review_again;
mod review_workbook;
mod round_trip;
mod search;
mod served;
mod sheet_account;
mod sheet_columns;
mod sheets;
mod shell;
mod skos;
mod storage;
mod suggest;
#[cfg(unix)]
mod terminal;
mod unchanged_files;
mod values;
mod workbooks;
mod xml_accounts;
