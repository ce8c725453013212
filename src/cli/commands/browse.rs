//! The `browse` command.

use clap::Args;

use crate::catalogue::{Branch, SchemeUse, TreeOptions};
use crate::cli::arguments::SCHEME;
use crate::cli::console::Console;
use crate::cli::listing::Presentation;
use crate::cli::session::{Session, Status};
use crate::cli::suggested;
use crate::error::Result;
use crate::text::phrase;

/// On a terminal, the deepest levels are left out until the tree has no more lines than this.
const LINES: usize = 60;

/// Show the classification schemes in use, or one of them as a tree with counts
#[derive(Args)]
#[command(after_help = "\
A count includes everything below. `find under:jacs/K100` lists those records.

Examples:
  browse
  browse jacs
  browse jacs K100 --all")]
pub(in crate::cli) struct Arguments {
    /// A scheme from `browse`, or a vocabulary from `vocab list`
    #[arg(value_name = SCHEME)]
    scheme: Option<String>,
    /// The code or label of the class to start from
    code: Option<String>,
    /// Include classes that have no records
    #[arg(long)]
    all: bool,
    /// Show at most this many levels
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    #[command(flatten)]
    presentation: Presentation,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let catalogue = session.open()?;
        let console = &mut session.console;

        let Some(scheme) = &self.scheme else {
            self.list_schemes(console, catalogue.schemes()?)?;
            return Ok(Status::Done);
        };

        let options = TreeOptions {
            start: self.code.as_deref(),
            depth: self.depth,
            has_empty_classes: self.all,
        };
        let branches = catalogue.class_tree(scheme, &options)?;

        if self.presentation.is_table() {
            self.show_tree(console, scheme, branches)?;
        } else {
            self.list_branches(console, branches)?;
        }
        Ok(Status::Done)
    }

    fn list_schemes(&self, console: &mut Console, schemes: Vec<SchemeUse>) -> Result<()> {
        let columns = ["scheme", "title", "classes", "records"];
        let rows = schemes.into_iter().map(|scheme| {
            [
                scheme.name.into(),
                scheme.title.into(),
                scheme.classes.into(),
                scheme.records.into(),
            ]
        });
        let count = self.presentation.list(console, columns, rows)?;

        if self.presentation.is_table() {
            console.note(if count == 0 {
                "No record is classified yet. `vocab list` shows the schemes that lomcat knows."
            } else {
                "`browse SCHEME` shows one as a tree."
            });
        }
        Ok(())
    }

    fn list_branches(&self, console: &mut Console, branches: Vec<Branch>) -> Result<()> {
        let columns = ["code", "label", "parent", "depth", "records"];
        let rows = branches.into_iter().map(|branch| {
            [
                branch.code.into(),
                branch.label.into(),
                branch.parent.into(),
                (branch.depth as u64).into(),
                branch.records.into(),
            ]
        });

        self.presentation.list(console, columns, rows)?;
        Ok(())
    }

    fn show_tree(
        &self,
        console: &mut Console,
        scheme: &str,
        mut branches: Vec<Branch>,
    ) -> Result<()> {
        let total = branches.len();
        if console.is_terminal && self.depth.is_none() {
            prune(&mut branches);
        }
        write_tree(console, &branches)?;

        if branches.is_empty() {
            console.note(&format!(
                "No record uses {scheme}. --all shows its classes even so."
            ));
        } else if branches.len() < total {
            let command = suggested::browse(scheme);
            console.note(&format!(
                "Deeper levels are left out. `{command} CODE` or --depth N shows them."
            ));
        }
        Ok(())
    }
}

/// Drops the deepest levels until the tree fits a screen, or has only one level.
fn prune(branches: &mut Vec<Branch>) {
    let mut deepest = branches
        .iter()
        .map(|branch| branch.depth)
        .max()
        .unwrap_or(1);

    while branches.len() > LINES && deepest > 1 {
        deepest -= 1;
        branches.retain(|branch| branch.depth <= deepest);
    }
}

fn write_tree(console: &mut Console, branches: &[Branch]) -> Result<()> {
    let most = branches.iter().map(|branch| branch.records).max();
    let width = phrase::number(most.unwrap_or(0)).len();

    for branch in branches {
        let records = phrase::number(branch.records);
        let indent = "  ".repeat(branch.depth - 1);
        let line = format!("{records:>width$}  {indent}{}", name_of(branch));

        if branch.depth == 1 {
            console.say_boldly(&line)?;
        } else {
            console.say(&line)?;
        }
    }
    Ok(())
}

/// A class's code and label, on one line.
fn name_of(branch: &Branch) -> String {
    let Branch { code, label, .. } = branch;
    let name = if label == code || label.is_empty() {
        code.clone()
    } else {
        format!("{code}  {label}")
    };
    name.replace('\n', " ")
}
