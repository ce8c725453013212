//! A queue of the records that lack a subject, each with its likeliest classes.

use std::sync::Arc;

use askama::Template;

use super::widgets::{Cures, Hidden, Item, Menu};
use crate::catalogue::{Catalogue, Decisions, Operation, Unclassified};
use crate::edit::Decision;
use crate::error::{Error, Result};
use crate::model::{Element, RecordId};
use crate::query::Query;
use crate::report::suggest::{Classifier, Suggestion};
use crate::text::phrase;
use crate::web::desk::Desk;
use crate::web::desk::proposal::Proposal;
use crate::web::desk::reply::{Reply, Section};
use crate::web::desk::request::{Request, address, argument, malformed};
use crate::web::desk::selection::Selection;
use crate::web::desk::task::{Errand, Job};

const RECORDS_SHOWN: usize = 10;
const DESCRIPTION_CHARACTERS: usize = 300;
/// The answer that a record has none of its unconfirmed classes.
const NONE: &str = "(none)";

#[derive(Template)]
#[template(path = "desk/suggest.html")]
struct Queue<'a> {
    cures: Cures,
    selection: &'a Selection,
    schemes: Menu,
    classifier: &'a Classifier,
    turns: Vec<Turn>,
    /// The form, if it has come back.
    typed: &'a Request,
    unknown: &'a [RecordId],
}

/// One record of the queue.
struct Turn {
    id: RecordId,
    title: String,
    description: String,
    unconfirmed: Vec<String>,
    suggestions: Vec<Suggestion>,
}

pub(in crate::web::desk) fn queue(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let request = request.clone();
    Errand::new(Section::Cure, "Learning from your records", "/")
        .show(desk, move |job| page(job, &request, &[]))
}

/// Each choice is its own consent, so there is no preview.
pub(in crate::web::desk) fn accept(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let request = request.clone();
    let selection = Selection::of(&request);

    Errand::new(Section::Cure, "Saving", selection.at("/suggest")).start(desk, move |job| {
        let classifier = classifier(job, &request)?;
        let shown = request.ids("shown");

        let mut decisions = Decisions::none(&classifier);
        let mut unknown = Vec::new();
        for &id in &shown {
            match decide(job.catalogue, &classifier, &request, id)? {
                Some(decided) => decisions.add(id, decided),
                None => unknown.push(id),
            }
        }
        if !unknown.is_empty() {
            return page(job, &request, &unknown);
        }

        let decided: Vec<RecordId> = decisions.by_record.keys().copied().collect();
        let command = crate::catalogue::CommandText::new("suggest")
            .query(&Query::text_among(&decided))
            .words(["--scheme", &classifier.scheme, "--apply"]);
        let mut next = selection.arguments();
        next.push(argument("scheme", &classifier.scheme));
        next.extend(shown.last().map(|last| argument("after", last)));

        let next = address("/suggest", &next);
        Proposal::new(Operation::Classify(decisions), command, next).make(job)
    })
}

pub(in crate::web::desk) fn propose_all(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let request = request.clone();
    let selection = Selection::of(&request);
    let least: f32 = request.number("above").ok_or_else(malformed)?;

    Errand::new(Section::Cure, "Previewing", selection.at("/suggest")).start(desk, move |job| {
        let classifier = classifier(job, &request)?;
        let chosen = selection.chosen(job.desk, job.catalogue)?;
        let catalogue = job.catalogue;
        let decisions = catalogue.proposals_above(&classifier, &chosen.query, least)?;

        let command = chosen
            .command("suggest")
            .option("--scheme", [&classifier.scheme])
            .option("--above", [least.to_string()]);
        Proposal::new(Operation::Classify(decisions), command, "/").put(job)
    })
}

/// Gives `None` if what was typed for the record is no one class.
fn decide(
    catalogue: &Catalogue,
    classifier: &Classifier,
    request: &Request,
    id: RecordId,
) -> Result<Option<Vec<Decision>>> {
    let typed = request.given(&format!("other-{id}"));
    let accepted = match typed.or(request.given(&format!("class-{id}"))) {
        None => return Ok(Some(Vec::new())),
        Some(NONE) => Vec::new(),
        Some(text) => match classifier.named(text)[..] {
            [class] => vec![class.text.clone()],
            _ => return Ok(None),
        },
    };

    let unconfirmed = match catalogue.record(id) {
        Err(Error::Deleted(_)) => return Ok(Some(Vec::new())),
        record => classifier.standing(&record?).unconfirmed,
    };
    Ok(Some(Decision::settling(&unconfirmed, accepted)))
}

/// With no scheme named, it is the profile's, or else the first that can be suggested.
fn classifier(job: &Job, request: &Request) -> Result<Arc<Classifier>> {
    let catalogue = job.catalogue;
    let mut scheme = request.given("scheme").map(str::to_owned);
    if scheme.is_none() {
        let profile = catalogue.rulebook()?.profile(None)?;
        scheme = catalogue.scheme_for(&profile)?;
    }

    let mut all = catalogue.suggestible_schemes()?.into_iter();
    let scheme = scheme.or_else(|| all.next().map(|(name, _)| name));
    let cache = &job.desk.cache;
    cache.classifier(catalogue, &scheme.unwrap_or_default())
}

fn page(job: &Job, request: &Request, unknown: &[RecordId]) -> Result<Reply> {
    let catalogue = job.catalogue;
    let selection = Selection::of(request);
    let chosen = selection.chosen(job.desk, catalogue)?;
    let classifier = classifier(job, request)?;

    let after = request.ids("after").first().copied();
    let passed = chosen.ids.partition_point(|id| Some(*id) <= after);
    let waiting = &chosen.ids[passed..];
    let lacking = catalogue.first_unclassified(&classifier, waiting, RECORDS_SHOWN)?;

    let schemes = catalogue.suggestible_schemes()?.into_iter();
    let schemes = schemes.map(|(name, title)| Item::new(name, title));
    let queue = Queue {
        cures: Cures::new("/suggest", &selection, &chosen),
        selection: &selection,
        schemes: Menu::of(schemes).choosing(&classifier.scheme),
        classifier: &classifier,
        turns: lacking
            .into_iter()
            .map(|one| Turn::of(one, &classifier))
            .collect(),
        typed: request,
        unknown,
    };
    let page = job.page("Choose subjects", &queue)?;
    Ok(page.refused_if(!unknown.is_empty()).into())
}

impl Turn {
    fn of(lacking: Unclassified, classifier: &Classifier) -> Self {
        let mut record = lacking.record;
        let mut suggestions = classifier.suggest(&record);
        suggestions.retain(|one| !lacking.unconfirmed.contains(&one.class.text));

        record.remove_html();
        let description = record.root.first_text(Element::DESCRIPTION).unwrap_or("");
        Self {
            id: lacking.id,
            title: record.title().to_owned(),
            description: phrase::shortened(description, DESCRIPTION_CHARACTERS),
            unconfirmed: lacking.unconfirmed,
            suggestions,
        }
    }
}

impl Queue<'_> {
    fn hidden(&self) -> Hidden {
        let mut arguments = self.selection.arguments();
        arguments.push(argument("scheme", &self.classifier.scheme));
        arguments.push(argument("after", self.typed.text("after")));
        Hidden(arguments)
    }

    fn was_chosen(&self, turn: &Turn, class: &str) -> bool {
        self.typed.text(&format!("class-{}", turn.id)) == class
    }

    fn other(&self, turn: &Turn) -> &str {
        self.typed.text(&format!("other-{}", turn.id))
    }
}
