use std::collections::BTreeMap;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};

use crate::catalogue::Setting;
use crate::cli::arguments::{ProfileArgs, Selecting, explain_nothing};
use crate::cli::consent::Consent;
use crate::cli::console::Console;
use crate::cli::preview::Preview;
use crate::cli::session::{Session, Status};
use crate::edit::{Editor, Mend, Repair};
use crate::error::Result;
use crate::model::{Record, RecordId};
use crate::text::phrase;

/// How many records of each kind are shown before asking.
const EXAMPLES: u64 = 3;

/// Repair faults that have only one right outcome
#[derive(Args)]
#[command(after_help = "Examples:
  fix --dry-run
  fix publisher:northmoor --only vcards,html
  fix id:8 --defaults --profile jorum")]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    selecting: Selecting,
    /// Make only these kinds of repair
    #[arg(long, value_name = "KIND", value_delimiter = ',', value_parser = kinds())]
    only: Vec<String>,
    /// Also add the profile's supplied values and defaults
    #[arg(long)]
    defaults: bool,
    #[command(flatten)]
    profile_args: ProfileArgs,
    #[command(flatten)]
    consent: Consent,
}

#[derive(Default)]
struct Tally {
    previews: BTreeMap<Repair, Preview>,
    errors_removed: u64,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let (query, catalogue, console) = (
            self.selecting.query()?,
            session.open()?,
            &mut session.console,
        );
        let is_wanted = |repair: &Repair| {
            self.only.iter().any(|name| name == repair.name())
                || if *repair == Repair::Defaults {
                    self.defaults
                } else {
                    self.only.is_empty()
                }
        };
        let (repairs, mut tally) = (
            Repair::ALL
                .into_iter()
                .filter(is_wanted)
                .collect::<Vec<_>>(),
            Tally::default(),
        );
        self.profile_args.with_editor(&catalogue, |editor| {
            let repair = |id: RecordId, record: &mut Record| {
                tally.add(id, editor.repair(record, &repairs), self.consent)
            };
            let (change, altered) = catalogue.stage_edit(&query, repair, &mut |_, _, _| {})?;
            if repairs.contains(&Repair::Defaults) {
                name_missing_settings(console, editor);
            }
            if altered == 0 {
                console.note(&if catalogue.count(&query)? == 0 {
                    explain_nothing(&catalogue, &query)?
                } else {
                    "There is nothing to repair.".to_owned()
                });
                return Ok(Status::Done);
            }
            for (repair, preview) in &tally.previews {
                console.note(&format!(
                    "{} (--only {}): {}",
                    repair.description(),
                    repair.name(),
                    phrase::counted(preview.count(), "record")
                ));
                preview.show(console);
                console.note("");
            }
            console.note(&format!(
                "This removes {} under {}.",
                phrase::counted(tally.errors_removed, "error"),
                editor.checker.profile.name
            ));
            self.consent.conclude(
                console,
                change,
                altered,
                "fix",
                &format!("repaired {}", phrase::counted(altered, "record")),
            )
        })
    }
}

impl Tally {
    fn add(&mut self, id: RecordId, mut mends: Vec<Mend>, consent: Consent) {
        self.errors_removed += mends
            .iter()
            .map(|mend| mend.errors_removed as u64)
            .sum::<u64>();
        mends.sort_by_key(|mend| mend.repair);
        mends.dedup_by_key(|mend| mend.repair);
        for Mend {
            repair,
            before,
            after,
            ..
        } in mends
        {
            self.previews
                .entry(repair)
                .or_insert_with(|| Preview::of(EXAMPLES, consent))
                .add(id, Some(&before), Some(&after));
        }
    }
}

fn kinds() -> PossibleValuesParser {
    PossibleValuesParser::new(
        Repair::ALL.map(|repair| PossibleValue::new(repair.name()).help(repair.description())),
    )
}

pub(super) fn name_missing_settings(console: &mut Console, editor: &Editor) {
    for (_, setting) in Setting::SUPPLIED
        .iter()
        .filter(|(supplied, _)| editor.lacks(*supplied))
    {
        console.note(&format!(
            "{} is needed for this profile. Set it with `config {} VALUE`.",
            setting.meaning, setting.key
        ));
    }
}
