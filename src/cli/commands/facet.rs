//! The `facet` command.

use clap::Args;

use crate::catalogue::{Catalogue, Facet, Variants};
use crate::cli::arguments::{FIELD, Selecting, explain_nothing};
use crate::cli::console::Console;
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::cli::suggested;
use crate::error::Result;
use crate::model::Licence;
use crate::query::Query;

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
        let facet = Facet::named(&self.field)?;
        let query = self.selecting.query()?;
        let catalogue = session.open()?;
        let console = &mut session.console;

        if self.variants {
            self.list_variants(console, facet, catalogue.variants(facet, &query)?)?;
        } else {
            self.list_values(console, &catalogue, facet, &query)?;
        }
        Ok(Status::Done)
    }

    fn list_values(
        &self,
        console: &mut Console,
        catalogue: &Catalogue,
        facet: Facet,
        query: &Query,
    ) -> Result<()> {
        let presentation = self.limit_args.presentation;
        let mut quota = self.limit_args.quota(console);

        // An address says little to a person, but programs rely on there being two columns.
        let explains_licences = presentation.is_table() && facet.is_licence();
        let mut columns = vec!["value", "records"];
        if explains_licences {
            columns.push("meaning");
        }

        let mut listing = presentation.begin(console, columns)?;
        catalogue.each_facet_value(facet, query, |value, records| {
            if !quota.admits() {
                return Ok(());
            }

            let mut row = vec![value.into(), records.into()];
            if explains_licences {
                row.push(licence_meaning(value).as_deref().into());
            }
            listing.row(row)
        })?;
        listing.finish()?;

        if presentation.is_table() && quota.total() == 0 {
            let reason = match catalogue.count_matches(query)? {
                0 => explain_nothing(catalogue, query)?,
                _ => format!("None of these records has a value for {}.", self.field),
            };
            console.note(&reason);
        }
        self.limit_args.note_if_over(console, &quota, "value");
        Ok(())
    }

    fn list_variants(
        &self,
        console: &mut Console,
        facet: Facet,
        mut clusters: Vec<Variants>,
    ) -> Result<()> {
        let mut quota = self.limit_args.quota(console);
        clusters.retain(|_| quota.admits());

        if self.limit_args.presentation.is_table() {
            self.write_clusters(console, facet, &clusters)?;
        } else {
            self.list_spellings(console, facet, &clusters)?;
        }

        if quota.total() == 0 {
            let field = facet.name();
            console.note(&format!("No {field} is spelt in more than one way."));
        }
        self.limit_args.note_if_over(console, &quota, "cluster");
        Ok(())
    }

    /// This is no table, since a command must stay on one line to be copied.
    fn write_clusters(
        &self,
        console: &mut Console,
        facet: Facet,
        clusters: &[Variants],
    ) -> Result<()> {
        let query = self.selecting.text();

        for cluster in clusters {
            let spellings: Vec<String> = cluster
                .spellings()
                .map(|spelling| format!("{} ({})", spelling.value, spelling.records))
                .collect();
            console.say_boldly(&spellings.join(", "))?;

            match suggested::unify(cluster, facet, &query) {
                Some(command) => console.say(&format!("  {command}"))?,
                None => console.note("  No command is given, since a character cannot be shown."),
            }
        }
        Ok(())
    }

    fn list_spellings(
        &self,
        console: &mut Console,
        facet: Facet,
        clusters: &[Variants],
    ) -> Result<()> {
        let query = self.selecting.text();
        let columns = ["cluster", "value", "records", "command"];
        let mut listing = self.limit_args.presentation.begin(console, columns)?;

        for (number, cluster) in (1_u64..).zip(clusters) {
            let command = suggested::unify(cluster, facet, &query);
            for spelling in cluster.spellings() {
                listing.row(vec![
                    number.into(),
                    spelling.value.as_str().into(),
                    spelling.records.into(),
                    command.as_deref().into(),
                ])?;
            }
        }

        listing.finish()?;
        Ok(())
    }
}

fn licence_meaning(value: &str) -> Option<String> {
    let licence = Licence::named(value)?;
    Some(format!("{}: {}", licence.name(), licence.plain_words()))
}
