//! The conditions that SQL cannot answer. Each is worked out first, and stands in the query as a list of ids.

use super::{Selection, Store};
use crate::check::{CatalogueFacts, Finding, Severity, Weakness};
use crate::error::{Error, Result};
use crate::model::{Element, Record, RecordId};
use crate::query::Query;
use crate::text::phrase;

impl Store {
    /// `place` is a scheme, perhaps with a slash and a class. Either may hold slashes itself.
    pub(super) fn records_under(&self, place: &str) -> Result<Vec<RecordId>> {
        let shelf = self.shelf()?;
        let cuts = place
            .match_indices('/')
            .map(|(at, _)| (&place[..at], Some(&place[at + 1..])));
        let mut first_error = None;
        for (name, class) in cuts.chain([(place, None)]).take(12) {
            match self.scheme(&shelf, name) {
                Ok(mut scheme) => {
                    let classes = class
                        .filter(|class| !class.is_empty())
                        .map(|class| scheme.named(class))
                        .transpose()?;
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
                && rule.map_or(finding.severity == Severity::Error, |rule| {
                    finding.rule.name() == rule
                })
        };
        self.records_where(|record| rulebook.checker(&profile).check(record).iter().any(counts))
    }

    pub(super) fn records_with(&self, weakness: Weakness) -> Result<Vec<RecordId>> {
        let facts = self.facts()?;
        self.records_where(|record| weakness.is_in(record, &facts))
    }

    /// What the rest of the catalogue says about any one record.
    pub(crate) fn facts(&self) -> Result<CatalogueFacts> {
        let mut facts = CatalogueFacts::new();
        let mut each = |sql: &str, take: fn(&mut CatalogueFacts, RecordId, &str)| {
            let mut statement = self.connection.prepare(sql)?;
            let rows = statement.query_and_then([], |row| {
                take(
                    &mut facts,
                    RecordId(row.get(0)?),
                    row.get_ref(1)?.as_str().unwrap_or(""),
                );
                Ok(())
            });
            rows?.collect::<Result<()>>()
        };
        each(
            "SELECT record, text FROM language_string WHERE element = '1.4'",
            CatalogueFacts::add_description,
        )?;
        each(
            "SELECT record, entry FROM identifier WHERE element IN ('1.1', '3.1')",
            CatalogueFacts::add_identifier,
        )?;
        each(
            "SELECT 0, url FROM link WHERE result = 'broken'",
            CatalogueFacts::add_broken_link,
        )?;
        Ok(facts)
    }

    fn records_where(&self, is_wanted: impl Fn(&Record) -> bool + Sync) -> Result<Vec<RecordId>> {
        let mut ids = Vec::new();
        self.each_record_aside(Selection::by_id(&Query::all()), |id, record| {
            ids.extend(is_wanted(&record).then_some(id))
        })?;
        Ok(ids)
    }
}
