use std::cmp::Reverse;
use std::collections::BTreeMap;

use clap::Args;

use crate::cli::arguments::{FIELD, Selecting, explain_nothing};
use crate::cli::console::Console;
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
use crate::model::{Datatype, Element, Field};
use crate::report::variants;
use crate::text::{phrase, words};

/// Count the records that have each value of a field
#[derive(Args)]
#[command(after_help = "Examples:
  facet type
  facet keyword publisher:museum
  facet publisher --variants")]
pub(in crate::cli) struct Arguments {
    /// A name from `fields`
    #[arg(value_name = FIELD)]
    field: String,
    #[command(flatten)]
    selecting: Selecting,
    /// Cluster the spellings of one value, and give the command that unifies them
    #[arg(long)]
    variants: bool,
    #[command(flatten)]
    limit_args: LimitArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let (field, query) = (
            Field::named(&self.field)?.representative()?,
            self.selecting.query()?,
        );
        let limit = self.limit_args.limit(&session.console).unwrap_or(u64::MAX);
        let catalogue = session.open()?;
        if self.variants {
            check_has_variants(field)?;
            // White space makes no variant, and a command could not hold a line break.
            let mut counts = BTreeMap::<String, u64>::new();
            catalogue.store.facet(field, &query, |value, records| {
                *counts.entry(words::squeeze(value)).or_default() += records;
                Ok(())
            })?;
            let mut values = Vec::from_iter(counts);
            values.sort_by_key(|(_, records)| Reverse(*records));
            return self.list_variants(&mut session.console, field, &values, limit);
        }

        let mut listing = self
            .limit_args
            .presentation
            .begin(&mut session.console, ["value", "records"])?;
        let mut total = 0;
        catalogue.store.facet(field, &query, |value, records| {
            total += 1;
            if total <= limit {
                listing.row(vec![value.into(), records.into()])
            } else {
                Ok(())
            }
        })?;
        let shown = listing.finish()?;

        if self.limit_args.presentation.is_table() && total == 0 {
            session.console.note(&match catalogue.count(&query)? {
                0 => explain_nothing(&catalogue, &query)?,
                _ => format!("None of these records has a value for {}.", self.field),
            });
        }
        self.limit_args
            .note_if_truncated(&mut session.console, shown, total, "value");
        Ok(Status::Done)
    }

    fn list_variants(
        &self,
        console: &mut Console,
        field: Field,
        values: &[(String, u64)],
        limit: u64,
    ) -> Result<Status> {
        let clusters = variants::clusters(
            &values
                .iter()
                .map(|(value, _)| value.as_str())
                .collect::<Vec<_>>(),
        );
        let command = |cluster: &[usize]| {
            let quoted = |position: &usize| phrase::as_argument(&values[*position].0);
            let pairs: String = cluster[1..]
                .iter()
                .map(|other| format!(" --replace {} {}", quoted(other), quoted(&cluster[0])))
                .collect();
            let query = Some(self.selecting.text())
                .filter(|query| !query.is_empty())
                .unwrap_or_else(|| "--all".to_owned());
            format!("set {query} {} --whole{pairs}", field.name())
        };
        let shown = (1..=limit).zip(&clusters);
        if self.limit_args.presentation.is_table() {
            // A command must stay on one line to be copied.
            for (_, cluster) in shown {
                let spellings: Vec<String> = cluster
                    .iter()
                    .map(|at| format!("{} ({})", values[*at].0, values[*at].1))
                    .collect();
                console
                    .say_boldly(&spellings.join(", "))
                    .and_then(|()| console.say(&format!("  {}", command(cluster))))?;
            }
        } else {
            let rows = shown.flat_map(|(number, cluster)| {
                cluster.iter().map(move |at| {
                    [
                        number.into(),
                        values[*at].0.as_str().into(),
                        values[*at].1.into(),
                        command(cluster).into(),
                    ]
                })
            });
            self.limit_args.presentation.list(
                console,
                ["cluster", "value", "records", "command"],
                rows,
            )?;
        }
        let total = clusters.len() as u64;
        if !self
            .limit_args
            .note_if_truncated(console, total.min(limit), total, "cluster")
            && total == 0
        {
            console.note(&format!(
                "No {} is spelt in more than one way.",
                field.name()
            ));
        }
        Ok(Status::Done)
    }
}

fn check_has_variants(field: Field) -> Result<()> {
    let refusal = match field.element.datatype() {
        _ if field.element.is_within(Element::TAXON) => {
            Some("classes go by their codes. `browse` shows them")
        }
        Datatype::Term => {
            Some("terms go by their vocabulary. `fix --only terms` mends those that miss it")
        }
        Datatype::LangString | Datatype::Text | Datatype::Entity => None,
        _ => Some(
            "--variants is for words and names. In a code, date or address, every character counts",
        ),
    };
    refusal.map_or(Ok(()), |refusal| Err(Error::Request(refusal.to_owned())))
}
