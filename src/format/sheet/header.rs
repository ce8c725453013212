//! What a column's header means.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use crate::edit::Column;
use crate::error::Result;
use crate::format::{dublin_core, lrmi};
use crate::model::{Element, Field, language};
use crate::text::{phrase, words};

const LONGEST_NAME: usize = 100;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Headers {
    prefixes: Vec<String>,
    dublin_core_prefixes: Vec<String>,
    synonyms: BTreeMap<String, Vec<String>>,
    ages: BTreeMap<String, Vec<String>>,
}

static HEADERS: LazyLock<Headers> = LazyLock::new(|| {
    toml::from_str(include_str!("../../../vocabularies/crosswalks/sheet.toml"))
        .expect("the file is well formed")
});

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Column(Column),
    Id,
    Revision,
    AgeFrom,
    AgeTo,
    Ignored,
}

impl Target {
    /// As the user names it in `--column "HEADER=NAME"`.
    pub(crate) fn chosen(header: &str, name: &str) -> Result<Self> {
        match name.trim() {
            "ignore" | "" => Ok(Self::Ignored),
            "extra" => Ok(Self::Column(Column::Extra(header.to_owned()))),
            name => Column::named(name).map(Self::Column),
        }
    }

    /// None for a header that is not known.
    pub(super) fn of(header: &str) -> Option<Self> {
        if header.is_empty() {
            return None;
        } else if let Some(column) = Column::find(header)
            && !header.starts_with(|c: char| c.is_ascii_digit() && header.len() == 1)
        {
            return Some(Self::Column(column));
        }
        let (name, tag) = header
            .strip_suffix(']')
            .and_then(|rest| rest.rsplit_once('['))
            .unwrap_or((header, ""));
        let name = name.split('(').next().unwrap_or(name).trim().to_lowercase();
        // Every cell of the first rows is tried as a header.
        if name.len() > LONGEST_NAME {
            return None;
        }
        let is_one_of = |names: &[String]| names.iter().any(|known| words::is_same(known, &name));
        if let Some((end, _)) = HEADERS.ages.iter().find(|(_, names)| is_one_of(names)) {
            return Some(if end == "from" {
                Self::AgeFrom
            } else {
                Self::AgeTo
            });
        }
        let without = |prefixes: &[String]| {
            prefixes
                .iter()
                .find_map(|prefix| name.strip_prefix(prefix.as_str()))
        };
        let unnumbered = name.trim_end_matches(|c: char| c.is_ascii_digit() || " _#".contains(c));
        let field = (without(&HEADERS.dublin_core_prefixes)
            .and_then(|name| dublin_core::field_of(name).or_else(|| field_of(name))))
        .or_else(|| {
            let unnumbered = Some(unnumbered).filter(|unnumbered| *unnumbered != name);
            [Some(name.as_str()), without(&HEADERS.prefixes), unnumbered]
                .into_iter()
                .flatten()
                .find_map(field_of)
        })?;
        Column::of(field, language::tag(tag).as_deref())
            .ok()
            .map(Self::Column)
    }

    pub(super) fn name(&self) -> String {
        match self {
            Self::Column(column) => column.name(),
            Self::Id => "id".to_owned(),
            Self::Revision => "revision".to_owned(),
            Self::AgeFrom => "age, from".to_owned(),
            Self::AgeTo => "age, to".to_owned(),
            Self::Ignored => "ignored".to_owned(),
        }
    }
}

fn field_of(name: &str) -> Option<Field> {
    let is_it = |known: &str| !name.is_empty() && words::is_same(known, name);
    let by_synonym = || {
        HEADERS
            .synonyms
            .iter()
            .find(|(_, synonyms)| synonyms.iter().any(|synonym| is_it(synonym)))
            .and_then(|(field, _)| Field::find(field))
    };
    let by_label = || {
        Element::all()
            .find(|element| is_it(element.label()))
            .map(Field::from)
    };
    // A name such as "entry" or "source" is in many places of LOM.
    let by_xml_name = || {
        Element::all()
            .find(|element| element.xml_name().len() > 10 && is_it(element.xml_name()))
            .map(Field::from)
    };
    let by_name =
        Field::find(&name.replace(' ', "-")).filter(|_| name.starts_with(char::is_alphabetic));
    by_name
        .or_else(by_synonym)
        .or_else(by_label)
        .or_else(by_xml_name)
        .or_else(|| lrmi::field_of(name))
        .or_else(|| dublin_core::field_of(name))
}

/// The field whose name or synonym is nearest to a header.
pub(super) fn nearest(header: &str) -> Option<&'static str> {
    let synonyms = HEADERS.synonyms.values().flatten().map(String::as_str);
    field_of(phrase::nearest(
        header,
        Field::all()
            .map(Field::name)
            .chain(synonyms)
            .map(|name| -> &str { name }),
    )?)
    .map(Field::name)
}
