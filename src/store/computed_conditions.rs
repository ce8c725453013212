//! The conditions that SQL cannot answer. Each is worked out first, and stands in the query as a
//! list of ids.

use super::{Selection, Store};
use crate::check::{CatalogueFacts, Finding, Severity, Weakness};
use crate::error::{Error, NameKind, Result};
use crate::model::{Element, Record, RecordId};
use crate::query::Query;

/// Each way of parting a scheme from its class costs a pass over the taxa.
const READINGS_TRIED: usize = 12;

impl Store {
    /// `place` is a scheme, perhaps with a slash and a class. Either may hold slashes itself.
    pub(super) fn records_under(&self, place: &str) -> Result<Vec<RecordId>> {
        let shelf = self.shelf()?;
        let readings = place
            .match_indices('/')
            .map(|(at, _)| (&place[..at], &place[at + 1..]))
            .chain([(place, "")]);

        let mut first_error = None;
        for (name, class) in readings.take(READINGS_TRIED) {
            match self.scheme(&shelf, name) {
                Ok(mut scheme) if class.is_empty() => return Ok(scheme.records_under(None)),
                Ok(mut scheme) => {
                    let classes = scheme.named(class)?;
                    return Ok(scheme.records_under(Some(&classes)));
                }
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        first_error.map_or(Ok(Vec::new()), Err)
    }

    /// The records that break a rule, however lightly. With no rule, those that have errors.
    pub(super) fn records_failing(
        &self,
        profile: &str,
        element: Option<Element>,
        rule: Option<&str>,
    ) -> Result<Vec<RecordId>> {
        let rulebook = self.rulebook()?;
        let profile = rulebook.profile(Some(profile))?;
        if let Some(rule) = rule
            && !profile.rule_names().any(|known| known == rule)
        {
            return Err(Error::unknown(NameKind::Rule, rule, profile.rule_names()));
        }

        let counts = |finding: &Finding| {
            let is_in_element = element.is_none_or(|element| finding.element == element);
            let is_of_rule = match rule {
                Some(rule) => finding.rule.name() == rule,
                None => finding.severity == Severity::Error,
            };
            is_in_element && is_of_rule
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

        let descriptions = "SELECT record, text FROM language_string WHERE element = '1.4'";
        self.each_text(descriptions, |id, text| facts.add_description(id, text))?;

        let identifiers = "SELECT record, entry FROM identifier WHERE element IN ('1.1', '3.1')";
        self.each_text(identifiers, |id, entry| facts.add_identifier(id, entry))?;

        let broken_links = "SELECT 0, url FROM link WHERE result = 'broken'";
        self.each_text(broken_links, |id, url| facts.add_broken_link(id, url))?;

        Ok(facts)
    }

    /// `sql` selects records, each with a text.
    fn each_text(&self, sql: &str, mut take: impl FnMut(RecordId, &str)) -> Result<()> {
        let mut statement = self.connection.prepare(sql)?;
        let mut rows = statement.query([])?;

        while let Some(row) = rows.next()? {
            let text = row.get_ref(1)?.as_str().unwrap_or("");
            take(RecordId(row.get(0)?), text);
        }
        Ok(())
    }

    fn records_where(&self, is_wanted: impl Fn(&Record) -> bool + Sync) -> Result<Vec<RecordId>> {
        let mut ids = Vec::new();
        let worker = |_, record| is_wanted(&record);

        self.map_records(
            Selection::by_id(&Query::all()),
            || &worker,
            |id, is_wanted| {
                if *is_wanted {
                    ids.push(id);
                }
                Ok(())
            },
        )?;
        Ok(ids)
    }
}
