//! Counting the records that have each value of a field, and clustering a value's spellings.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Catalogue;
use crate::error::{Error, Result};
use crate::model::{Datatype, Element, Field, extra};
use crate::query::Query;
use crate::remedy::Remedy;
use crate::report::variants;
use crate::text::words;

/// One value of a field, with the number of records that have it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FacetValue {
    /// The value. A person is given by name, and any spelling of a known term by the term's code.
    pub value: String,
    /// The number of records. A record that has the value twice counts once.
    pub records: u64,
}

/// A field whose values can be counted.
#[derive(Clone, Copy)]
pub(crate) enum Facet<'n> {
    Field(Field),
    Extra { name: &'n str, header: &'n str },
}

/// The spellings of one value.
pub(crate) struct Variants {
    pub(crate) commonest: FacetValue,
    /// The other spellings, commonest first. There is at least one.
    pub(crate) others: Vec<FacetValue>,
}

impl<'n> Facet<'n> {
    /// A group stands for its main element.
    pub(crate) fn named(name: &'n str) -> Result<Self> {
        Ok(match extra::header(name) {
            Some(header) => Self::Extra { name, header },
            None => Self::Field(Field::named(name)?.representative()?),
        })
    }

    pub(crate) fn name(self) -> &'n str {
        match self {
            Self::Field(field) => field.name(),
            Self::Extra { name, .. } => name,
        }
    }

    pub(crate) fn is_licence(self) -> bool {
        matches!(self, Self::Field(field) if field.element == Element::LICENCE)
    }

    /// Only words and names can be spelt in several ways.
    fn check_has_variants(self) -> Result<()> {
        let Self::Field(Field { element, .. }) = self else {
            return Ok(());
        };
        if element.is_within(Element::TAXON) {
            let reason = "classes go by their codes";
            return Err(Error::refused(reason, Remedy::BrowseClasses));
        }

        match element.datatype() {
            Datatype::LangString | Datatype::Text | Datatype::Entity => Ok(()),
            Datatype::Term => {
                let reason = "terms go by their vocabulary";
                Err(Error::refused(reason, Remedy::RepairTerms))
            }
            _ => {
                let reason = "in a code, date or address, every character counts";
                Err(Error::refused(reason, Remedy::ListValuesAsTheyAre))
            }
        }
    }
}

impl Variants {
    /// Every spelling, commonest first.
    pub(crate) fn spellings(&self) -> impl Iterator<Item = &FacetValue> {
        std::iter::once(&self.commonest).chain(&self.others)
    }
}

impl Catalogue {
    /// Counts the matching records that have each value of a field, such as `keyword` or `1.5`.
    /// The commonest value comes first.
    ///
    /// A name that is no field's gives [`Error::Unknown`].
    pub fn facet(&self, field: &str, query: &Query) -> Result<Vec<FacetValue>> {
        let mut values = Vec::new();
        self.each_facet_value(Facet::named(field)?, query, |value, records| {
            let value = value.to_owned();
            values.push(FacetValue { value, records });
            Ok(())
        })?;
        Ok(values)
    }

    /// Gives `take` each value with its number of records, commonest first.
    pub(crate) fn each_facet_value(
        &self,
        facet: Facet,
        query: &Query,
        take: impl FnMut(&str, u64) -> Result<()>,
    ) -> Result<()> {
        match facet {
            Facet::Field(field) => self.store.facet(field, query, take),
            Facet::Extra { header, .. } => self.store.extra_facet(header, query, take),
        }
    }

    /// The values that the matching records spell in more than one way.
    pub(crate) fn variants(&self, facet: Facet, query: &Query) -> Result<Vec<Variants>> {
        facet.check_has_variants()?;

        // A difference in white space makes no variant.
        let mut counts: BTreeMap<String, u64> = BTreeMap::new();
        let count = |value: &str, records| {
            *counts.entry(words::squeeze(value)).or_default() += records;
            Ok(())
        };
        match facet {
            Facet::Field(field) => self.store.facet_as_written(field, query, count)?,
            Facet::Extra { header, .. } => self.store.extra_facet(header, query, count)?,
        }

        let mut values: Vec<FacetValue> = counts
            .into_iter()
            .map(|(value, records)| FacetValue { value, records })
            .collect();
        values.sort_by_key(|value| Reverse(value.records));

        let texts: Vec<&str> = values.iter().map(|value| value.value.as_str()).collect();
        let clusters = variants::clusters(&texts)
            .into_iter()
            .map(|cluster| Variants {
                commonest: values[cluster[0]].clone(),
                others: cluster[1..].iter().map(|&at| values[at].clone()).collect(),
            });
        Ok(clusters.collect())
    }
}
