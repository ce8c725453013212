use clap::Args;

use crate::cli::arguments::{FIELD, Selecting, explain_nothing};
use crate::cli::listing::Extent;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::model::Field;

/// Count the records that have each value of a field
#[derive(Args)]
#[command(after_help = "Examples:
  facet type
  facet keyword publisher:museum")]
pub(in crate::cli) struct Arguments {
    /// A name from `fields`
    #[arg(value_name = FIELD)]
    field: String,
    #[command(flatten)]
    selecting: Selecting,
    #[command(flatten)]
    extent: Extent,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let (field, query) = (Field::named(&self.field)?.representative()?, self.selecting.query()?);
        let limit = self.extent.limit(&session.console).unwrap_or(u64::MAX);
        let catalogue = session.open()?;

        let mut listing = self.extent.presentation.begin(&mut session.console, ["value", "records"])?;
        let mut total = 0;
        catalogue.store.facet(field, &query, |value, records| {
            total += 1;
            if total <= limit { listing.row(vec![value.into(), records.into()]) } else { Ok(()) }
        })?;
        let shown = listing.finish()?;

        if self.extent.presentation.is_table() && total == 0 {
            session.console.note(&match catalogue.count(&query)? {
                0 => explain_nothing(&catalogue, &query)?,
                _ => format!("None of these records has a value for {}.", self.field),
            });
        }
        self.extent.admit_cut(&mut session.console, shown, total, "value");
        Ok(Status::Done)
    }
}
