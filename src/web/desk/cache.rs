//! What takes a look at every record, kept for as long as it holds.

use std::sync::{Arc, Mutex};

use foldhash::HashMap;

use super::locked;
use super::pages::filters::Filters;
use crate::catalogue::{Catalogue, Checkup, Edition, FacetIndex, FacetValue};
use crate::error::Result;
use crate::model::RecordId;
use crate::query::Query;
use crate::report::suggest::Classifier;

const ENTRIES_KEPT: usize = 16;
/// Learning takes seconds, and a few edits teach little.
const CHANGES_BEFORE_RELEARNING: u64 = 25;

/// All that the desk keeps between requests.
#[derive(Default)]
pub(super) struct Cache {
    checkup: Mutex<Checkup>,
    facets: Mutex<FacetIndex>,
    pub(super) found: Memo<Found>,
    pub(super) filters: Memo<Filters>,
    pub(super) headers: Memo<Vec<String>>,
    values: Memo<Vec<FacetValue>>,
    classifiers: Mutex<HashMap<String, Learnt>>,
}

/// Values by their keys, for one edition of the catalogue.
pub(super) struct Memo<T>(Mutex<(Edition, HashMap<String, Arc<T>>)>);

/// The records of a list, in its order.
pub(super) struct Found {
    pub(super) ids: Vec<RecordId>,
    /// Sentences on how the words of a search were read.
    pub(super) readings: Vec<String>,
}

/// A classifier, and what it learnt from.
struct Learnt {
    classifier: Arc<Classifier>,
    edition: Edition,
    records: u64,
}

impl Cache {
    /// Reads the checkup, once it has caught up with the catalogue.
    pub(super) fn with_checkup<T>(
        &self,
        catalogue: &Catalogue,
        read: impl FnOnce(&Checkup) -> T,
    ) -> Result<T> {
        let mut checkup = locked(&self.checkup);
        catalogue.update_checkup(&mut checkup)?;
        Ok(read(&checkup))
    }

    /// The values of each field among some records, commonest first.
    pub(super) fn facets(
        &self,
        catalogue: &Catalogue,
        fields: &[&'static str],
        ids: &[RecordId],
    ) -> Result<Vec<Vec<FacetValue>>> {
        catalogue.facets_among(&mut locked(&self.facets), fields, ids)
    }

    /// Every value of a field, commonest first.
    pub(super) fn values(
        &self,
        catalogue: &Catalogue,
        field: &str,
    ) -> Result<Arc<Vec<FacetValue>>> {
        self.values
            .get(catalogue, field, || catalogue.facet(field, &Query::all()))
    }

    pub(super) fn classifier(
        &self,
        catalogue: &Catalogue,
        scheme: &str,
    ) -> Result<Arc<Classifier>> {
        let edition = catalogue.edition()?;
        let records = catalogue.count_matches(&Query::all())?;

        let mut classifiers = locked(&self.classifiers);
        if let Some(learnt) = classifiers.get(scheme)
            && learnt.edition.rules == edition.rules
            && learnt.edition.change.abs_diff(edition.change) < CHANGES_BEFORE_RELEARNING
            && learnt.records.abs_diff(records) < CHANGES_BEFORE_RELEARNING
        {
            return Ok(learnt.classifier.clone());
        }

        let classifier = Arc::new(catalogue.classifier(scheme)?);
        let learnt = Learnt {
            classifier: classifier.clone(),
            edition,
            records,
        };
        classifiers.insert(scheme.to_owned(), learnt);
        Ok(classifier)
    }
}

impl<T> Memo<T> {
    /// A change while the value is being made leaves it under the earlier edition, which is never
    /// asked for again.
    pub(super) fn get(
        &self,
        catalogue: &Catalogue,
        key: &str,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<Arc<T>> {
        let edition = catalogue.edition()?;
        if let (kept_for, values) = &*locked(&self.0)
            && *kept_for == edition
            && let Some(value) = values.get(key)
        {
            return Ok(value.clone());
        }

        let value = Arc::new(make()?);
        let (kept_for, values) = &mut *locked(&self.0);
        if *kept_for != edition || values.len() >= ENTRIES_KEPT {
            *kept_for = edition;
            values.clear();
        }
        values.insert(key.to_owned(), value.clone());
        Ok(value)
    }
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}
