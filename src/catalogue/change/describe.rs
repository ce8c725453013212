//! Describing files as a change.

use super::{Details, Run};
use crate::catalogue::addresses::Addresses;
use crate::catalogue::{DescribeRequest, Event};
use crate::error::Result;
use crate::text::phrase;

/// The setting that holds the base addresses that have been given, as JSON.
const REMEMBERED_ADDRESSES: &str = "addresses";

impl Run<'_> {
    pub(super) fn describe(
        &mut self,
        request: &DescribeRequest,
        watch: &mut dyn FnMut(Event),
    ) -> Result<String> {
        let addresses = self.addresses(&request.addresses)?;

        let mut problems = Vec::new();
        let mut observe = |event: Event| {
            self.tally.take(&event);
            if let Event::Refusal(problem) | Event::Warning(problem) = &event {
                problems.push(problem.clone());
            }
            watch(event);
        };
        let change = &mut self.change;
        let mut summary = self
            .catalogue
            .stage_files(change, request, &addresses, &mut observe)?;
        summary.records.problems = problems;

        let mut line = summary.records.to_string();
        if !summary.moved.is_empty() {
            line += &format!(
                ", {} moved",
                phrase::counted(summary.moved.len() as u64, "file")
            );
        }
        self.tally.outcome.details = Details::Describe(summary);
        Ok(line)
    }

    /// The addresses that are remembered, once those that are given have been added.
    fn addresses(&mut self, given: &Addresses) -> Result<Addresses> {
        let json = self.catalogue.store.setting(REMEMBERED_ADDRESSES)?;
        let remembered = json.and_then(|json| serde_json::from_str(&json).ok());
        let mut addresses: Addresses = remembered.unwrap_or_default();

        if !given.is_empty() {
            addresses.update(given);
            let json = serde_json::json!(addresses).to_string();
            self.change.set_setting(REMEMBERED_ADDRESSES, Some(&json))?;
        }
        Ok(addresses)
    }
}
