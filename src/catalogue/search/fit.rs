//! The records that fit a wish.

use foldhash::{HashMap, HashSet};

use crate::catalogue::Catalogue;
use crate::catalogue::store::{Index, Selection};
use crate::error::Result;
use crate::model::{Element, Field, RecordId, Span, age, level};
use crate::query::{Query, Wish};
use crate::text::words;

/// A record that says nothing of cost is free if it has an open licence.
const FREE: &str = "cost:no OR (missing:cost (license:(creativecommons OR \"creative commons\") OR rights:\"creative commons\"))";
/// The middle of an open range, such as 18 and over, is taken as if it had this many years.
const WIDEST: f64 = 10.0;

pub(super) fn records(
    catalogue: &Catalogue,
    index: &Index,
    wish: &Wish,
) -> Result<HashSet<RecordId>> {
    match wish {
        Wish::Ages { ages, .. } => for_ages(index, *ages),
        Wish::Free => {
            let ids = catalogue
                .store
                .ids(Selection::by_id(&Query::parse(FREE)?))?;
            Ok(ids.into_iter().collect())
        }
    }
}

/// A record goes by its ages; if it has none, by its levels; and if it has none, by its context.
fn for_ages(index: &Index, wanted: Span) -> Result<HashSet<RecordId>> {
    let stated: fn(&str) -> Vec<Span> = |text| Vec::from_iter(age::span(text));
    let implied: fn(&str) -> Vec<Span> = |text| level::implied_by(&words::fold(text));
    let sources = [
        (Element::AGE.into(), stated),
        (Field::named("level")?, implied),
        (Field::named("context")?, implied),
    ];

    let mut fitting = HashSet::default();
    let mut decided = HashSet::default();
    for (field, ages_of) in sources {
        // A few texts recur in thousands of records. `None` is a text that gives no ages.
        let mut verdicts: HashMap<String, Option<bool>> = HashMap::default();
        let mut answered = Vec::new();
        index.each_text(field, |record, text| {
            let verdict = *verdicts.entry(text.to_owned()).or_insert_with(|| {
                let ages = ages_of(text);
                (!ages.is_empty()).then(|| ages.iter().any(|ages| suits(*ages, wanted)))
            });

            if let Some(does_fit) = verdict
                && !decided.contains(&record)
            {
                answered.push(record);
                if does_fit {
                    fitting.insert(record);
                }
            }
        })?;
        decided.extend(answered);
    }
    Ok(fitting)
}

/// Touching at one end is not enough: a resource for 11 to 14 is not one for 7 to 11.
fn suits(offered: Span, wanted: Span) -> bool {
    let middle = |ages: Span| {
        let low = ages.low.max(0.0);
        Span::at((low + ages.high.min(low + WIDEST)) / 2.0)
    };
    offered.overlaps(middle(wanted)) || wanted.overlaps(middle(offered))
}
