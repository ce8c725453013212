//! The commands, one to a file. The comment on each file's `Arguments` is its help.

mod annotate;
mod backup;
mod browse;
mod check;
mod completions;
mod config;
mod conform;
mod count;
mod crosswalk;
mod delete;
mod demo;
mod describe;
mod desk;
mod duplicates;
mod edit;
mod export;
mod facet;
mod fields;
mod find;
mod fix;
mod harvest;
pub(super) mod help;
mod history;
mod import;
mod info;
mod links;
mod man;
mod map;
mod merge;
mod new;
mod profile;
mod publish;
mod quality;
mod report;
mod search;
mod serve;
mod set;
mod show;
mod sql;
mod suggest;
mod undo;
mod validate;
mod vocab;

use clap::Subcommand;

use crate::cli::session::{Session, Status};
use crate::error::Result;

#[derive(Subcommand)]
pub(super) enum Command {
    Demo(demo::Arguments),
    Desk(desk::Arguments),
    Import(import::Arguments),
    Describe(describe::Arguments),
    Export(export::Arguments),
    Harvest(harvest::Arguments),
    Publish(publish::Arguments),
    Serve(serve::Arguments),
    Search(search::Arguments),
    #[command(alias = "list")]
    Find(find::Arguments),
    Count(count::Arguments),
    Show(show::Arguments),
    Facet(facet::Arguments),
    Browse(browse::Arguments),
    Sql(sql::Arguments),
    Validate(validate::Arguments),
    Quality(quality::Arguments),
    Crosswalk(crosswalk::Arguments),
    Duplicates(duplicates::Arguments),
    Links(links::Arguments),
    Report(report::Arguments),
    New(new::Arguments),
    Edit(edit::Arguments),
    Set(set::Arguments),
    Annotate(annotate::Arguments),
    Delete(delete::Arguments),
    Conform(conform::Arguments),
    Fix(fix::Arguments),
    Suggest(suggest::Arguments),
    Map(map::Arguments),
    Merge(merge::Arguments),
    History(history::Arguments),
    Undo(undo::Arguments),
    Backup(backup::Arguments),
    Check(check::Arguments),
    Config(config::Arguments),
    Profile(profile::Arguments),
    Vocab(vocab::Arguments),
    Fields(fields::Arguments),
    Info(info::Arguments),
    Completions(completions::Arguments),
    Man(man::Arguments),
    Help(help::Arguments),
}

impl Command {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        match self {
            Self::Demo(arguments) => arguments.run(session),
            Self::Desk(arguments) => arguments.run(session),
            Self::Import(arguments) => arguments.run(session),
            Self::Describe(arguments) => arguments.run(session),
            Self::Export(arguments) => arguments.run(session),
            Self::Harvest(arguments) => arguments.run(session),
            Self::Publish(arguments) => arguments.run(session),
            Self::Serve(arguments) => arguments.run(session),
            Self::Search(arguments) => arguments.run(session),
            Self::Find(arguments) => arguments.run(session),
            Self::Count(arguments) => arguments.run(session),
            Self::Show(arguments) => arguments.run(session),
            Self::Facet(arguments) => arguments.run(session),
            Self::Browse(arguments) => arguments.run(session),
            Self::Validate(arguments) => arguments.run(session),
            Self::Quality(arguments) => arguments.run(session),
            Self::Crosswalk(arguments) => arguments.run(session),
            Self::Duplicates(arguments) => arguments.run(session),
            Self::Links(arguments) => arguments.run(session),
            Self::Report(arguments) => arguments.run(session),
            Self::New(arguments) => arguments.run(session),
            Self::Edit(arguments) => arguments.run(session),
            Self::Set(arguments) => arguments.run(session),
            Self::Annotate(arguments) => arguments.run(session),
            Self::Delete(arguments) => arguments.run(session),
            Self::Conform(arguments) => arguments.run(session),
            Self::Fix(arguments) => arguments.run(session),
            Self::Suggest(arguments) => arguments.run(session),
            Self::Map(arguments) => arguments.run(session),
            Self::Merge(arguments) => arguments.run(session),
            Self::History(arguments) => arguments.run(session),
            Self::Undo(arguments) => arguments.run(session),
            Self::Backup(arguments) => arguments.run(session),
            Self::Check(arguments) => arguments.run(session),
            Self::Config(arguments) => arguments.run(session),
            Self::Profile(arguments) => arguments.run(session),
            Self::Vocab(arguments) => arguments.run(session),
            Self::Sql(arguments) => arguments.run(session),
            Self::Fields(arguments) => arguments.run(session),
            Self::Info(arguments) => arguments.run(session),
            Self::Completions(arguments) => arguments.run(session),
            Self::Man(arguments) => arguments.run(session),
            Self::Help(arguments) => arguments.run(session),
        }
    }
}
