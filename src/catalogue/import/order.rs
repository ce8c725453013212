//! The order in which incoming records are decided: the surest first, so that a weaker claim to a
//! record never takes it from a stronger one.

use std::sync::Arc;

use super::Import;
use crate::catalogue::intake::Arrival;
use crate::catalogue::matching::Verdict;
use crate::error::Result;

/// So many of a source's first records are looked at together, to learn what it was called before.
const OPENING_RECORDS: usize = 256;
/// Records are decided before the end of the input if those that wait weigh this much.
const WAITING_BYTES: usize = 128 << 20;

/// The incoming records that have yet to be decided.
#[derive(Default)]
pub(super) struct Undecided {
    source: Option<Arc<str>>,
    /// The first records of that source, until there are enough of them.
    opening: Held,
    is_past_opening: bool,
    /// Records that may update one that a later record has a better claim to.
    contested: Held,
    /// Records that seem new, from a source that an earlier release may have read differently.
    unmatched: Held,
}

/// Some records, and their weight.
#[derive(Default)]
struct Held {
    arrivals: Vec<Arrival>,
    bytes: usize,
}

impl Held {
    fn push(&mut self, arrival: Arrival) {
        self.bytes += arrival.prepared.weight();
        self.arrivals.push(arrival);
    }

    fn is_full(&self) -> bool {
        self.bytes >= WAITING_BYTES
    }

    fn take(&mut self) -> Vec<Arrival> {
        std::mem::take(self).arrivals
    }
}

impl Import<'_, '_> {
    /// Decides a record now if that is safe, and otherwise keeps it for later.
    pub(super) fn admit(&mut self, arrival: Arrival) -> Result<()> {
        if self.server.is_some() || self.change.began_empty() {
            return self.decide(arrival);
        }

        if self.undecided.source != arrival.origin.source {
            self.close_opening()?;
            self.undecided.source = arrival.origin.source.clone();
            self.undecided.is_past_opening = false;
        }
        if self.undecided.is_past_opening {
            return self.consider(arrival);
        }

        let opening = &mut self.undecided.opening;
        opening.push(arrival);
        if opening.arrivals.len() >= OPENING_RECORDS || opening.is_full() {
            self.close_opening()?;
        }
        Ok(())
    }

    /// Decides every record that waits.
    pub(super) fn decide_all(&mut self) -> Result<()> {
        self.close_opening()?;
        self.decide_contested()?;
        self.decide_unmatched()
    }

    fn decide(&mut self, arrival: Arrival) -> Result<()> {
        let verdict = self.matcher().verdict(&arrival)?;
        self.carry_out(verdict, arrival)
    }

    fn consider(&mut self, arrival: Arrival) -> Result<()> {
        if let Some(verdict) = self.matcher().early_verdict(&arrival)? {
            return self.carry_out(verdict, arrival);
        }

        self.undecided.contested.push(arrival);
        if self.undecided.contested.is_full() {
            self.decide_contested()?;
        }
        Ok(())
    }

    /// The rows that have not changed show which file a renamed sheet was. A changed row may come
    /// before any of them.
    fn close_opening(&mut self) -> Result<()> {
        let arrivals = self.undecided.opening.take();
        self.undecided.is_past_opening |= !arrivals.is_empty();

        for arrival in arrivals.iter().skip(1) {
            if let Some(known) = self.matcher().known(arrival)? {
                self.learn_former_names(&known, arrival)?;
            }
        }
        for arrival in arrivals {
            self.consider(arrival)?;
        }
        Ok(())
    }

    fn decide_contested(&mut self) -> Result<()> {
        let mut less_sure = Vec::new();
        for arrival in self.undecided.contested.take() {
            self.interrupt.check()?;
            match self.matcher().verdict(&arrival)? {
                Verdict::Update(found) if !found.is_close_to(&arrival) => less_sure.push(arrival),
                Verdict::New(_) => less_sure.push(arrival),
                verdict => self.carry_out(verdict, arrival)?,
            }
        }

        for arrival in less_sure {
            self.interrupt.check()?;
            let verdict = self.matcher().verdict(&arrival)?;
            if matches!(verdict, Verdict::New(_)) && self.matcher().has_earlier_reading(&arrival)? {
                self.undecided.unmatched.push(arrival);
            } else {
                self.carry_out(verdict, arrival)?;
            }
        }

        if self.undecided.unmatched.is_full() {
            self.decide_unmatched()?;
        }
        Ok(())
    }

    fn decide_unmatched(&mut self) -> Result<()> {
        let mut arrivals = self.undecided.unmatched.take().into_iter().peekable();

        while let Some(first) = arrivals.peek() {
            let source = first.origin.source.clone();
            let of_source = || arrivals.next_if(|arrival| arrival.origin.source == source);
            self.decide_by_earlier_reading(std::iter::from_fn(of_source).collect())?;
        }
        Ok(())
    }

    fn decide_by_earlier_reading(&mut self, arrivals: Vec<Arrival>) -> Result<()> {
        let readings = self.matcher().earlier_readings(&arrivals)?;

        let mut rest = Vec::new();
        for (arrival, reading) in arrivals.into_iter().zip(readings) {
            self.interrupt.check()?;
            match reading {
                Some(earlier) => {
                    let verdict = self.matcher().verdict_after(earlier, &arrival)?;
                    self.carry_out(verdict, arrival)?;
                }
                None => rest.push(arrival),
            }
        }

        for arrival in rest {
            self.interrupt.check()?;
            self.decide(arrival)?;
        }
        Ok(())
    }
}
