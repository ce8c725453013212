//! Checking that records' web addresses still answer.

use std::collections::{BTreeSet, HashMap};

use super::Catalogue;
use crate::error::Result;
use crate::model::RecordId;
use crate::model::link::{Link, LinkCheck, Visit};
use crate::query::Query;
use crate::remote::links::Visitor;

/// What a round of visits has found.
pub(crate) struct LinkReport {
    /// Every location of the records, by record.
    pub(crate) links: Vec<Link>,
    /// The addresses that were visited, each once.
    pub(crate) visits: Vec<Visit>,
    /// Whether the round was interrupted. What it had found by then is kept.
    pub(crate) was_stopped: bool,
}

impl Catalogue {
    /// Every location of the records that match, with what the last check found there.
    pub(crate) fn stored_links(&self, query: &Query) -> Result<Vec<Link>> {
        self.store.links(query)
    }

    /// Visits the addresses of the records that match, and keeps what it finds. The catalogue is
    /// not locked meanwhile.
    pub(crate) fn check_links(
        &self,
        query: &Query,
        visitor: Visitor,
        mut watch: impl FnMut(&Visit),
    ) -> Result<LinkReport> {
        let wanted = self.store.links(query)?;
        let locations = wanted.iter().map(|link| link.location.as_str()).collect();
        let interrupt = &self.store.interrupt;

        let mut visits = Vec::new();
        visitor.visit_all(locations, interrupt, |visit| {
            watch(&visit);
            visits.push(visit);
        });
        let was_stopped = interrupt.is_raised();
        interrupt.clear();
        self.store.record_visits(&visits)?;

        // The query may itself be about links, and so match other records now.
        let records: BTreeSet<RecordId> = wanted.iter().map(|link| link.record).collect();
        let mut links = self.store.links(&Query::all())?;
        links.retain(|link| records.contains(&link.record));
        show_inconclusive(&mut links, &visits);

        Ok(LinkReport {
            links,
            visits,
            was_stopped,
        })
    }
}

/// Where a visit did not reach its address, the catalogue keeps what an earlier check found. The
/// report must not pass that off as today's.
fn show_inconclusive(links: &mut [Link], visits: &[Visit]) {
    let inconclusive: HashMap<&str, &Visit> = visits
        .iter()
        .filter(|visit| !visit.is_conclusive())
        .map(|visit| (visit.url.as_str(), visit))
        .collect();

    for link in links {
        if let Some(visit) = inconclusive.get(link.location.as_str()) {
            link.check = Some(LinkCheck {
                result: visit.result,
                status: visit.status.clone(),
                since: None,
                checked: None,
            });
        }
    }
}
