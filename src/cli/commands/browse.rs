use std::cmp::Reverse;

use clap::Args;

use crate::catalogue::Catalogue;
use crate::cli::arguments::SCHEME;
use crate::cli::listing::Presentation;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::table::Cell;
use crate::text::phrase;
use crate::vocabulary::{Class, Scheme, Shelf};

/// On a terminal, the deepest levels are left out until the tree has no more lines than this.
const LINES: usize = 60;

/// Show the classification schemes in use, or one of them as a tree with counts
#[derive(Args)]
#[command(
    after_help = "A count includes everything below. `find under:jacs/K100` lists those records.

Examples:
  browse
  browse jacs
  browse jacs K100 --all"
)]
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

/// One line of a tree.
struct Branch<'s> {
    class: &'s Class,
    parent: Option<&'s Class>,
    /// From 1.
    depth: usize,
    records: u64,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let catalogue = session.open()?;
        let shelf = catalogue.store.shelf()?;
        let Some(name) = &self.scheme else {
            return self.list_schemes(session, &catalogue, &shelf);
        };
        let mut scheme = catalogue.store.scheme(&shelf, name)?;
        let roots = self
            .code
            .as_deref()
            .map(|code| scheme.named(code))
            .transpose()?;
        let counts = scheme.counts();
        let mut branches = self.branches(&scheme, &counts, roots);
        if !self.presentation.is_table() {
            let rows = branches.iter().map(
                |Branch {
                     class,
                     parent,
                     depth,
                     records,
                 }| {
                    [
                        class.code.as_str().into(),
                        class.label.as_str().into(),
                        parent.map(|parent| parent.code.as_str()).into(),
                        (*depth as u64).into(),
                        (*records).into(),
                    ]
                },
            );
            self.presentation.list(
                &mut session.console,
                ["code", "label", "parent", "depth", "records"],
                rows,
            )?;
            return Ok(Status::Done);
        }
        let total = branches.len();
        while let Some(deepest) = branches
            .iter()
            .map(|branch| branch.depth)
            .max()
            .filter(|deepest| *deepest > 1)
        {
            if !session.console.is_terminal || self.depth.is_some() || branches.len() <= LINES {
                break;
            }
            branches.retain(|branch| branch.depth < deepest);
        }
        write_tree(session, &branches)?;
        if branches.is_empty() {
            session.console.note(&format!(
                "No record uses {name}. --all shows its classes even so."
            ));
        } else if branches.len() < total {
            session.console.note(&format!(
                "Deeper levels are left out. `browse {} CODE` or --depth N shows them.",
                phrase::as_argument(name)
            ));
        }
        Ok(Status::Done)
    }

    fn list_schemes(
        &self,
        session: &mut Session,
        catalogue: &Catalogue,
        shelf: &Shelf,
    ) -> Result<Status> {
        let mut rows: Vec<(u64, [Cell; 4])> = Vec::new();
        for mut scheme in catalogue.store.schemes(shelf)? {
            let (records, classes) = (
                scheme.records_under(None).len() as u64,
                scheme.counts().iter().filter(|count| **count > 0).count() as u64,
            );
            let title = scheme
                .vocabulary
                .map(|vocabulary| vocabulary.about.title.as_str());
            rows.push((
                records,
                [
                    scheme.name.into(),
                    title.into(),
                    classes.into(),
                    records.into(),
                ],
            ));
        }
        rows.sort_by_key(|(records, _)| Reverse(*records));
        let count = self.presentation.list(
            &mut session.console,
            ["scheme", "title", "classes", "records"],
            rows.into_iter().map(|(_, row)| row),
        )?;
        if self.presentation.is_table() {
            session.console.note(if count == 0 {
                "No record is classified yet. `vocab list` shows the schemes that lomcat knows."
            } else {
                "`browse SCHEME` shows one as a tree."
            });
        }
        Ok(Status::Done)
    }

    /// Parents first. Listed classes keep their list's order, and the others go by code.
    fn branches<'s>(
        &self,
        scheme: &'s Scheme,
        counts: &[u64],
        roots: Option<Vec<usize>>,
    ) -> Vec<Branch<'s>> {
        let mut order: Vec<usize> = (0..scheme.classes.len())
            .filter(|class| self.all || counts[*class] > 0)
            .collect();
        order.sort_by_cached_key(|class| scheme.rank(*class));
        let mut children = vec![Vec::new(); scheme.classes.len()];
        order.iter().for_each(|class| {
            scheme.classes[*class]
                .parents
                .iter()
                .for_each(|parent| children[*parent].push(*class))
        });
        let roots = roots.unwrap_or_else(|| {
            order
                .into_iter()
                .filter(|class| scheme.classes[*class].parents.is_empty())
                .collect()
        });

        let mut waiting: Vec<_> = roots
            .into_iter()
            .rev()
            .map(|root| (root, scheme.classes[root].parents.first().copied(), 1))
            .collect();
        let mut branches = Vec::new();
        while let Some((class, parent, depth)) = waiting.pop() {
            branches.push(Branch {
                class: &scheme.classes[class],
                parent: parent.map(|parent| &scheme.classes[parent]),
                depth,
                records: counts[class],
            });
            // A class with several parents is listed under each, but opened only once.
            if self.depth.is_none_or(|deepest| depth < deepest) {
                waiting.extend(
                    std::mem::take(&mut children[class])
                        .into_iter()
                        .rev()
                        .map(|child| (child, Some(class), depth + 1)),
                );
            }
        }
        branches
    }
}

fn write_tree(session: &mut Session, branches: &[Branch]) -> Result<()> {
    let width = branches
        .iter()
        .map(|branch| phrase::number(branch.records).len())
        .max()
        .unwrap_or(0);
    for Branch {
        class,
        depth,
        records,
        ..
    } in branches
    {
        let name = if class.label == class.code || class.label.is_empty() {
            class.code.clone()
        } else {
            format!("{}  {}", class.code, class.label)
        };
        let line = format!(
            "{:>width$}  {}{}",
            phrase::number(*records),
            "  ".repeat(depth - 1),
            name.replace('\n', " ")
        );
        if *depth == 1 {
            session.console.say_boldly(&line)
        } else {
            session.console.say(&line)
        }?;
    }
    Ok(())
}
