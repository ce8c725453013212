//! Measuring the quality of records.

use super::Catalogue;
use crate::catalogue::store::Selection;
use crate::error::{Error, Result};
use crate::format::table::Row;
use crate::model::{Record, RecordId};
use crate::query::Query;
use crate::report::page::{Page, Wording};
use crate::report::{Assessor, Breakdown, Quality};

impl Catalogue {
    /// Measures the records that match against a profile, or else against the default one.
    pub(crate) fn quality(&self, query: &Query, profile: Option<&str>) -> Result<Quality> {
        let rulebook = self.store.rulebook()?;
        let profile = rulebook.profile(profile)?;
        let checker = rulebook.checker(&profile);
        let mut quality = Quality::new(&profile);

        self.store.consistently(|| {
            let facts = self.store.facts()?;
            let selection = Selection::by_id(query);
            let assessor = Assessor::new(checker, &facts);
            let assess = |_, record: &Record| assessor.assess(record);

            self.store
                .study(selection, assess, |id, record, assessment| {
                    quality.add(id, record, assessment, &checker);
                    Ok(())
                })
        })?;
        Ok(quality)
    }

    /// The report for a web browser or for paper. `query` is the text that chose the records.
    pub(crate) fn quality_page(&self, quality: &Quality, query: &str) -> Result<Page> {
        let earlier = self.store.measurements(quality.profile(), query.trim())?;
        Ok(quality.page(&self.scope(query)?, &earlier))
    }

    /// The report for a terminal.
    pub(crate) fn quality_brief(&self, quality: &Quality, query: &str) -> Result<Page> {
        let earlier = self.store.measurements(quality.profile(), query.trim())?;
        Ok(quality.brief(&self.scope(query)?, &earlier))
    }

    /// Keeps the figures of a report that has been given out, for later ones to chart. Returns
    /// false if the catalogue is read-only or busy, which is no reason for the report to fail.
    pub(crate) fn keep_figures(&self, quality: &Quality, query: &str) -> Result<bool> {
        let query = query.trim();
        let today = quality.measurement();
        let earlier = self.store.measurements(quality.profile(), query)?;
        if today.records == 0 || earlier.last() == Some(&today) {
            return Ok(true);
        }

        match self.store.add_measurement(quality.profile(), query, &today) {
            Ok(()) => Ok(true),
            Err(Error::Busy | Error::Storage(_)) => Ok(false),
            Err(error) => Err(error),
        }
    }

    /// Gives `take` up to `limit` rows of one table, and returns how many rows the table has.
    pub(crate) fn quality_rows(
        &self,
        quality: &Quality,
        breakdown: Breakdown,
        limit: Option<u64>,
        wording: Wording,
        mut take: impl FnMut(Row) -> Result<()>,
    ) -> Result<u64> {
        if quality.records() == 0 {
            return Ok(0);
        }
        let limit = limit.and_then(|limit| limit.try_into().ok());
        let limit = limit.unwrap_or(usize::MAX);

        let rows = match breakdown {
            Breakdown::Element => quality.rows_by_element(),
            Breakdown::Rule => quality.rows_by_rule(wording),
            Breakdown::Source => self.rows_by_source(quality)?,
            Breakdown::Record => {
                self.each_row_by_record(quality, limit, take)?;
                return Ok(quality.records());
            }
        };

        let total = rows.len() as u64;
        for row in rows.into_iter().take(limit) {
            take(row)?;
        }
        Ok(total)
    }

    fn rows_by_source(&self, quality: &Quality) -> Result<Vec<Row>> {
        let (names, positions) = self.store.sources()?;
        let source_of = |id: RecordId| positions.get(&id).map(|&at| names[at].as_str());
        Ok(quality.rows_by_source(source_of))
    }

    /// The worst record comes first. Titles are read as they are needed.
    fn each_row_by_record(
        &self,
        quality: &Quality,
        limit: usize,
        mut take: impl FnMut(Row) -> Result<()>,
    ) -> Result<()> {
        let mut marks = quality.ranking();
        marks.truncate(limit);
        let ids: Vec<RecordId> = marks.iter().map(|mark| mark.id).collect();

        let mut marks = marks.into_iter();
        self.store.each_of(&ids, |_, record| match marks.next() {
            Some(mark) => take(mark.row(&record)),
            None => Ok(()),
        })
    }
}
