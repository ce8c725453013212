//! The questions whose answers would settle most records.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::ConformRequest;
use crate::catalogue::map::{Survey, choice_texts};
use crate::catalogue::store::Selection;
use crate::catalogue::{Catalogue, UnmappedValue};
use crate::edit::{Editor, Gap};
use crate::error::Result;
use crate::model::RecordId;

/// One thing to ask a person.
pub(crate) enum Inquiry {
    /// A value for all the records that lack it.
    Value {
        /// What stands before the `=`.
        name: String,
        question: String,
        label: String,
        guidance: String,
        choices: Vec<String>,
    },
    /// What a value is to be mapped to.
    Target {
        value: UnmappedValue,
        choices: Vec<String>,
    },
}

/// The questions that have not been put yet.
pub(crate) struct Agenda {
    items: Vec<Item>,
}

/// A question, with the records that its answer would help.
struct Item {
    inquiry: Inquiry,
    records: Vec<RecordId>,
}

impl Catalogue {
    /// Finds what would be left to ask after a request was carried out. It changes nothing.
    pub(crate) fn agenda(&self, editor: &Editor, request: &ConformRequest) -> Result<Agenda> {
        let steps = self.conform_steps(editor, request)?;
        let mapper = steps.mapper();

        let mut lacking: BTreeMap<String, Vec<RecordId>> = BTreeMap::new();
        let mut survey = Survey::default();
        let mut bearers: Vec<Vec<RecordId>> = Vec::new();
        let query = request.records.query()?;
        self.store
            .each_record(Selection::by_id(&query), |id, mut record| {
                let notes = &mut Vec::new();
                mapper.apply(&mut record, notes);
                steps.make(&mut record, notes, || Ok(Vec::new()))?;

                let (gaps, unaccepted) = editor.gaps(&steps.goals, &record);
                for gap in gaps {
                    if let Gap::Shared(name) = gap {
                        lacking.entry(name).or_default().push(id);
                    }
                }
                for value in unaccepted {
                    let position = survey.add(&steps.goals, value, id, &record);
                    bearers.resize_with(bearers.len().max(position + 1), Vec::new);
                    bearers[position].push(id);
                }
                Ok(())
            })?;

        let mut items = Vec::new();
        for (name, records) in lacking {
            if let Some(question) = editor.question_named(&name) {
                let inquiry = Inquiry::Value {
                    question: wording(&name, &question.label),
                    name,
                    label: question.label,
                    guidance: question.guidance,
                    choices: question.choices,
                };
                items.push(Item { inquiry, records });
            }
        }

        let values = survey.propose(self, &steps.goals, false)?;
        for (value, records) in values.into_iter().zip(bearers) {
            let choices = choice_texts(&steps.goals.all[value.goal]);
            let inquiry = Inquiry::Target { value, choices };
            items.push(Item { inquiry, records });
        }
        Ok(Agenda { items })
    }
}

impl Agenda {
    /// The question that would help most records, and how many that is.
    pub(crate) fn first(&mut self) -> Option<(&Inquiry, u64)> {
        self.items.retain(|item| !item.records.is_empty());
        self.items
            .sort_by_key(|item| std::cmp::Reverse(item.records.len()));

        let first = self.items.first()?;
        Some((&first.inquiry, first.records.len() as u64))
    }

    /// The first questions, each with the records that it helps if those before it are answered.
    pub(crate) fn leading(mut self, wanted: usize) -> Vec<(Inquiry, u64)> {
        let mut inquiries = Vec::new();
        while inquiries.len() < wanted
            && let Some((_, records)) = self.first()
        {
            inquiries.push((self.settle_first(), records));
        }
        inquiries
    }

    pub(crate) fn pass_over_first(&mut self) {
        self.items.remove(0);
    }

    /// One class is enough for a record, so its other subjects need no question now.
    pub(crate) fn settle_first(&mut self) -> Inquiry {
        let settled = self.items.remove(0);
        let Some(goal) = settled.inquiry.goal_of_class() else {
            return settled.inquiry;
        };

        let records: HashSet<RecordId> = settled.records.into_iter().collect();
        for item in &mut self.items {
            if item.inquiry.goal_of_class() == Some(goal) {
                item.records.retain(|id| !records.contains(id));
            }
        }
        settled.inquiry
    }
}

impl Inquiry {
    fn goal_of_class(&self) -> Option<usize> {
        match self {
            Self::Target { value, .. } if value.is_of_class() => Some(value.goal),
            _ => None,
        }
    }
}

fn wording(name: &str, label: &str) -> String {
    match name {
        "publisher" => "Who published these?".to_owned(),
        "author" => "Who wrote these?".to_owned(),
        "date" => "When were these made or published?".to_owned(),
        "rights" => "On what terms may these be used?".to_owned(),
        "cost" => "Do these cost anything?".to_owned(),
        "copyright" => "Do copyright or other restrictions apply to these?".to_owned(),
        _ => format!("What {} do these share?", label.to_lowercase()),
    }
}
