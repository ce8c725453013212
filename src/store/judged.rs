//! The conditions that SQL cannot answer. Each is worked out first, and stands in the query as a list of ids.

use super::{Selection, Store};
use crate::error::{Error, Result};
use crate::model::{Element, RecordId, phrase};
use crate::profile::{Finding, Severity};
use crate::query::Query;

impl Store {
    /// `place` is a scheme, perhaps with a slash and a class. Either may hold slashes itself.
    pub(super) fn records_under(&self, place: &str) -> Result<Vec<RecordId>> {
        let shelf = self.shelf()?;
        let cuts = place.match_indices('/').map(|(at, _)| (&place[..at], Some(&place[at + 1..])));
        let mut first_error = None;
        for (name, class) in cuts.chain([(place, None)]).take(12) {
            match self.scheme(&shelf, name) {
                Ok(mut scheme) => {
                    let classes =
                        class.filter(|class| !class.is_empty()).map(|class| scheme.named(class)).transpose()?;
                    return Ok(scheme.records_under(classes.as_deref()));
                }
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        first_error.map_or(Ok(Vec::new()), Err)
    }

    /// With no rule, those with errors; with one, those that break it, however lightly.
    pub(super) fn records_failing(
        &self,
        profile: &str,
        element: Option<Element>,
        rule: Option<&str>,
    ) -> Result<Vec<RecordId>> {
        let rulebook = self.rulebook()?;
        let profile = rulebook.profile(Some(profile))?;
        if let Some(rule) = rule.filter(|rule| profile.rule_names().all(|known| known != *rule)) {
            let suggestion = phrase::suggestion(rule, profile.rule_names());
            return Err(Error::Request(format!(
                "there is no rule {}.{suggestion} `validate` names the rule of each problem",
                phrase::quoted(rule)
            )));
        }
        let counts = |finding: &Finding| {
            element.is_none_or(|element| finding.element == element)
                && rule.map_or(finding.severity == Severity::Error, |rule| finding.rule == rule)
        };
        let (checker, mut ids) = (rulebook.checker(&profile), Vec::new());
        self.each_record(Selection::by_id(&Query::all()), |id, record| {
            ids.extend(checker.check(&record).iter().any(counts).then_some(id));
            Ok(())
        })?;
        Ok(ids)
    }
}
