//! The `help` command.

use clap::{Args, CommandFactory};

use crate::cli::CommandLine;
use crate::cli::arguments::COMMAND;
use crate::cli::console::Console;
use crate::cli::listing::write_pairs;
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
use crate::text::phrase;

/// The topics that are no commands.
pub(in crate::cli) const QUERY_TOPIC: &str = "query";
const ALL_TOPIC: &str = "all";
/// Each job, with the commands that do it.
const JOBS: [(&str, &str); 9] = [
    ("Start", "demo desk help"),
    ("Bring records in", "import describe harvest new"),
    (
        "Find them",
        "search find count show facet browse sql report",
    ),
    ("Check them", "validate quality duplicates links crosswalk"),
    ("Meet a profile", "conform map suggest fix"),
    ("Change them", "set edit annotate merge delete undo history"),
    ("Hand them on", "export publish serve"),
    ("Set up", "config profile vocab fields completions man"),
    ("Keep them safe", "backup check info"),
];
const USUAL_WAY: &str = "\
From a spreadsheet to a web site:
  import FILE,  profile use jorum,  conform,  publish FOLDER

`help COMMAND` explains one, with examples. `help all` has a line on each.
`help query` explains how to choose records.";
/// Each example of a query, with what it finds.
const QUERY_EXAMPLES: &[(&str, &str)] = &[
    (
        "volcano erupt*",
        "words in the title, description, keywords or subjects; * is any ending",
    ),
    ("\"plate tectonics\"", "words next to each other"),
    (
        "title:volcano",
        "words in one field; `fields` lists the fields",
    ),
    ("type:exercise", "a whole term or code"),
    ("id:12  id:3..9", "records by number"),
    ("language:en", "English, including en-GB"),
    ("age:9  date:2010..2015", "by meaning: age:9 finds 7-11"),
    (
        "time<=30m  size>5MB",
        "less or more; also difficulty>=medium",
    ),
    (
        "under:jacs/K100",
        "a class and all below it; `browse` shows the classes",
    ),
    ("fails:jorum", "records with errors under a profile"),
    ("weak:html", "records with a weakness that `quality` names"),
    ("has:keyword", "records with a value in a field"),
    ("missing:description", "records with none"),
    (
        "a b   a OR b   NOT a",
        "both, either, not; brackets group them",
    ),
];

/// List the commands, or explain one with examples. `help query` explains searching
#[derive(Args)]
#[command(after_help = "Examples:
  help import
  help query")]
pub(in crate::cli) struct Arguments {
    /// A command, `all` or `query`
    #[arg(value_name = COMMAND)]
    topic: Vec<String>,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let mut tree = CommandLine::command();
        tree.build();
        let console = &mut session.console;

        match self.topic.as_slice() {
            [] => list_jobs(console, session.is_in_shell)?,
            [topic] if topic == ALL_TOPIC => list_commands(console, &tree)?,
            [topic] if topic == QUERY_TOPIC => explain_queries(console)?,
            names => explain_command(console, &tree, names)?,
        }
        Ok(Status::Done)
    }
}

fn list_commands(console: &mut Console, tree: &clap::Command) -> Result<()> {
    let mut commands = Vec::new();
    for command in tree.get_subcommands() {
        let about = command.get_about().map(ToString::to_string);
        commands.push((command.get_name(), about.unwrap_or_default()));
    }
    write_pairs(console, &commands, 0)
}

fn list_jobs(console: &mut Console, is_in_shell: bool) -> Result<()> {
    let jobs = JOBS.map(|(job, commands)| (job, commands.replace(' ', ", ")));
    console.say("Commands:")?;
    write_pairs(console, &jobs, 0)?;

    console.say(&format!("\n{USUAL_WAY}"))?;
    if is_in_shell {
        console.say("Tab completes commands, fields, terms and paths.")?;
        console.say("Ctrl-C stops a command, and `quit` leaves.")?;
    }
    Ok(())
}

fn explain_queries(console: &mut Console) -> Result<()> {
    let examples: Vec<(&str, String)> = QUERY_EXAMPLES
        .iter()
        .map(|&(example, meaning)| (example, meaning.to_owned()))
        .collect();

    console.say("A query is words and conditions. Letter case and accents do not matter.\n")?;
    write_pairs(console, &examples, 0)
}

/// `names` lead down the tree of commands, as in `vocab load`.
fn explain_command(console: &mut Console, tree: &clap::Command, names: &[String]) -> Result<()> {
    let mut command = tree;
    for name in names {
        command = subcommand(command, name)?;
    }

    let help = command.clone().render_help().to_string();
    console.say(help.trim_end())
}

fn subcommand<'a>(command: &'a clap::Command, name: &str) -> Result<&'a clap::Command> {
    if let Some(subcommand) = command.find_subcommand(name) {
        return Ok(subcommand);
    }

    let commands = command.get_subcommands().map(clap::Command::get_name);
    let suggestion = phrase::suggestion(name, commands.chain([QUERY_TOPIC, ALL_TOPIC]));
    Err(Error::Request(format!(
        "there is no help on {}.{suggestion} `help` lists the commands",
        phrase::quoted(name)
    )))
}
