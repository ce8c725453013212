//! Suggesting classes for the records that lack one.

use super::{Catalogue, Decisions};
use crate::catalogue::store::Selection;
use crate::check::Profile;
use crate::edit::{Decision, Verdict};
use crate::error::{Error, Result};
use crate::model::{Element, Record, RecordId};
use crate::query::Query;
use crate::report::suggest::{Classifier, Learner, Standing, Suggestion};

/// A larger catalogue is sampled, which bounds the time and memory that learning takes.
const MOST_CLASSIFIED: usize = 15_000;
const MOST_UNCLASSIFIED: usize = 5_000;
const SEARCHED_AT_ONCE: usize = 256;
/// Spreadsheet programs are slow to open many cells that each have a drop-down of their own.
const MOST_OFFERS: usize = 2_000;

/// A record that has no class of a scheme which a person stands behind.
pub(crate) struct Unclassified {
    pub(crate) id: RecordId,
    pub(crate) record: Record,
    /// The classes that lomcat has proposed for it, as cells have them.
    pub(crate) unconfirmed: Vec<String>,
}

/// Suggestions for the rows of a review workbook.
pub(super) struct Offers {
    /// There is none unless the profile wants a subject from some scheme.
    classifier: Option<Classifier>,
    made: usize,
}

impl Unclassified {
    fn of(id: RecordId, record: Record, classifier: &Classifier) -> Option<Self> {
        let Standing {
            confirmed,
            unconfirmed,
        } = classifier.standing(&record);

        confirmed.is_empty().then_some(Self {
            id,
            record,
            unconfirmed,
        })
    }
}

impl Offers {
    /// The suggested classes as cells have them, if the record needs any.
    pub(super) fn for_record(&mut self, record: &Record) -> Vec<String> {
        let Some(classifier) = &self.classifier else {
            return Vec::new();
        };
        if self.made == MOST_OFFERS || !classifier.standing(record).confirmed.is_empty() {
            return Vec::new();
        }

        self.made += 1;
        let suggestions = classifier.suggest(record).into_iter();
        suggestions.map(|one| one.class.text).collect()
    }
}

impl Catalogue {
    pub(super) fn offers(&self, profile: &Profile) -> Result<Offers> {
        let mut classifier = None;
        if let Some(scheme) = self.scheme_for(profile)? {
            let shelf = self.store.shelf()?;
            let is_of_levels = shelf.get(&scheme).is_some_and(|list| list.about.is_ordered);
            if !is_of_levels {
                classifier = Some(self.classifier(&scheme)?);
            }
        }
        Ok(Offers {
            classifier,
            made: 0,
        })
    }

    /// Learns a scheme from its own words and from the records as they are now.
    pub(crate) fn classifier(&self, scheme: &str) -> Result<Classifier> {
        let learner = self.store.consistently(|| self.learner(scheme))?;
        learner.finish(&self.store.interrupt)
    }

    fn learner(&self, name: &str) -> Result<Learner> {
        let shelf = self.store.shelf()?;
        let mut scheme = self.store.scheme(&shelf, name)?;
        if let Some(list) = scheme.vocabulary
            && let Some(element) = list.about.elements.first()
            && !list.about.elements.contains(&Element::TAXON_ID)
        {
            return Err(Error::Request(format!(
                "{} is a list of terms for {}, and no scheme of classes",
                scheme.name,
                element.name()
            )));
        }

        let classes = scheme.narrowest_classes();
        let all = self.store.ids(Selection::by_id(&Query::all()))?;
        let (classified, others): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|id| classes.contains_key(id));

        let mut ids = sample(&classified, MOST_CLASSIFIED);
        ids.extend(sample(&others, MOST_UNCLASSIFIED));
        ids.sort_unstable();

        let mut learner = Learner::new(&scheme);
        self.store.each_of(&ids, |id, record| {
            learner.add(&record, classes.get(&id).map_or(&[], Vec::as_slice));
            Ok(())
        })?;
        Ok(learner)
    }

    /// Gives `take` each record that matches and has no confirmed class of the classifier's scheme.
    pub(crate) fn each_unclassified(
        &self,
        classifier: &Classifier,
        query: &Query,
        mut take: impl FnMut(Unclassified) -> Result<()>,
    ) -> Result<()> {
        self.store
            .each_record(Selection::by_id(query), |id, record| {
                Unclassified::of(id, record, classifier).map_or(Ok(()), &mut take)
            })
    }

    /// Gives `take` each record that has no class of the scheme with its suggestions, and each that
    /// has only unconfirmed ones with none. After `most` records, it suggests no more.
    pub(crate) fn each_with_suggestions(
        &self,
        classifier: &Classifier,
        query: &Query,
        most: Option<u64>,
        mut take: impl FnMut(&Unclassified, Vec<Suggestion>) -> Result<()>,
    ) -> Result<()> {
        // Each worker counts only its own records, so the first `most` of all are among theirs.
        let new_worker = || {
            let mut room = most.unwrap_or(u64::MAX);
            move |id, record| {
                let lacking = Unclassified::of(id, record, classifier)?;
                if room == 0 || !lacking.unconfirmed.is_empty() {
                    return Some((lacking, Vec::new()));
                }

                room -= 1;
                let suggestions = classifier.suggest(&lacking.record);
                Some((lacking, suggestions))
            }
        };

        self.store.map_records(
            Selection::by_id(query),
            new_worker,
            |_, found| match found {
                Some((lacking, suggestions)) => take(lacking, std::mem::take(suggestions)),
                None => Ok(()),
            },
        )
    }

    /// The first `wanted` of these records that have no confirmed class of the classifier's scheme.
    pub(crate) fn first_unclassified(
        &self,
        classifier: &Classifier,
        ids: &[RecordId],
        wanted: usize,
    ) -> Result<Vec<Unclassified>> {
        let mut found = Vec::new();
        for ids in ids.chunks(SEARCHED_AT_ONCE) {
            self.each_unclassified(classifier, &Query::among(ids), |lacking| {
                found.push(lacking);
                Ok(())
            })?;
            if found.len() >= wanted {
                break;
            }
        }

        found.truncate(wanted);
        Ok(found)
    }

    /// The first suggestion for each record that has no class, if its confidence is at least
    /// `least`.
    pub(crate) fn proposals_above(
        &self,
        classifier: &Classifier,
        query: &Query,
        least: f32,
    ) -> Result<Decisions> {
        let mut decisions = Decisions::none(classifier);

        self.each_with_suggestions(classifier, query, None, |lacking, suggestions| {
            if let Some(first) = suggestions.into_iter().next()
                && first.confidence >= least
            {
                let decision = Decision {
                    class: first.class.text,
                    verdict: Verdict::Proposed(first.confidence),
                };
                decisions.add(lacking.id, vec![decision]);
            }
            Ok(())
        })?;
        Ok(decisions)
    }

    /// The acceptance of every unconfirmed class of the scheme, in the records that match.
    pub(crate) fn acceptances(&self, classifier: &Classifier, query: &Query) -> Result<Decisions> {
        let mut decisions = Decisions::none(classifier);

        self.store
            .each_record(Selection::by_id(query), |id, record| {
                let unconfirmed = classifier.standing(&record).unconfirmed;
                decisions.add(id, Decision::settling(&[], unconfirmed));
                Ok(())
            })?;
        Ok(decisions)
    }

    /// A scheme that a profile wants, and a record's first suggestion if it is in no scheme yet.
    pub(crate) fn likeliest_class(
        &self,
        id: RecordId,
        profile: &str,
    ) -> Result<Option<(String, Suggestion)>> {
        let profile = self.store.rulebook()?.profile(Some(profile))?;
        let Some(scheme) = self.scheme_for(&profile)? else {
            return Ok(None);
        };

        let record = self.store.record(id)?;
        if record.root.first_text(Element::SCHEME).is_some() {
            return Ok(None);
        }
        let suggestions = self.classifier(&scheme)?.suggest(&record);
        Ok(suggestions.into_iter().next().map(|first| (scheme, first)))
    }

    /// The scheme to suggest from, if a profile wants a class of some scheme that can be suggested.
    pub(crate) fn scheme_for(&self, profile: &Profile) -> Result<Option<String>> {
        for selection in &profile.selections {
            let wanted = selection.wanted(Element::SCHEME);
            if !wanted.is_empty()
                && let Some(scheme) = self.likeliest_scheme(wanted)?
            {
                return Ok(Some(scheme));
            }
        }
        Ok(None)
    }

    /// The name and title of each scheme of subjects: first those with lists, then the records' own.
    pub(crate) fn suggestible_schemes(&self) -> Result<Vec<(String, String)>> {
        let shelf = self.store.shelf()?;
        let mut schemes = Vec::new();
        for about in shelf.all().map(|list| &list.about) {
            let is_of_classes =
                about.elements.is_empty() || about.elements.contains(&Element::TAXON_ID);
            if is_of_classes && !about.is_ordered {
                schemes.push((about.name.clone(), about.title.clone()));
            }
        }

        let unlisted = self
            .schemes()?
            .into_iter()
            .filter(|own| own.title.is_none());
        schemes.extend(unlisted.map(|own| (own.name.clone(), own.name)));
        Ok(schemes)
    }

    /// Of these schemes, the one that records use most, or failing that the first with a list.
    pub(crate) fn likeliest_scheme(&self, names: &[String]) -> Result<Option<String>> {
        let shelf = self.store.shelf()?;
        let listed: Vec<&String> = names
            .iter()
            .filter_map(|name| {
                shelf
                    .get(name)
                    .or_else(|| shelf.claimed(Element::TAXON_ID, name))
            })
            .map(|list| &list.about.name)
            .collect();

        let mut in_use = self.schemes()?.into_iter().map(|scheme| scheme.name);
        let most_used = in_use.find(|name| listed.contains(&name) || names.contains(name));
        Ok(most_used.or_else(|| listed.first().map(|name| (*name).clone())))
    }
}

/// At most `most` of the ids, evenly spread.
fn sample(ids: &[RecordId], most: usize) -> Vec<RecordId> {
    let count = ids.len().min(most);
    (0..count)
        .map(|position| ids[position * ids.len() / count])
        .collect()
}
