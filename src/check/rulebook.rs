//! The profiles and vocabularies that a catalogue is judged by.

use super::file::ProfileFile;
use super::{Checker, Profile};
use crate::error::{Error, Result};
use crate::syntax::ParseError;
use crate::text::phrase;
use crate::vocabulary::Shelf;

/// By name. The first is the default, and what a profile extends unless it names another.
pub(crate) const BUILT_IN_PROFILES: [(&str, &str); 4] = [
    ("lom", include_str!("../../vocabularies/profiles/lom.toml")),
    (
        "jorum",
        include_str!("../../vocabularies/profiles/jorum.toml"),
    ),
    ("mla", include_str!("../../vocabularies/profiles/mla.toml")),
    (
        "lrmi",
        include_str!("../../vocabularies/profiles/lrmi.toml"),
    ),
];

#[derive(Clone)]
pub(crate) struct ProfileText {
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) is_loaded: bool,
}

pub(crate) struct Rulebook {
    pub(crate) shelf: Shelf,
    pub(crate) profiles: Vec<ProfileText>,
    pub(crate) default: String,
}

impl Default for Rulebook {
    fn default() -> Self {
        Self::with(Shelf::with(Vec::new()), Vec::new(), None)
    }
}

impl Rulebook {
    /// A loaded profile hides one of its name that a later lomcat builds in.
    pub(crate) fn with(shelf: Shelf, loaded: Vec<ProfileText>, default: Option<String>) -> Self {
        let built_in = BUILT_IN_PROFILES
            .iter()
            .filter(|(name, _)| loaded.iter().all(|other| other.name != *name));
        let mut profiles: Vec<ProfileText> = built_in
            .map(|(name, text)| ProfileText {
                name: (*name).into(),
                text: (*text).into(),
                is_loaded: false,
            })
            .collect();
        profiles.extend(loaded);
        Self {
            shelf,
            profiles,
            default: default.unwrap_or_else(|| BUILT_IN_PROFILES[0].0.to_owned()),
        }
    }

    /// With no name, the default.
    pub(crate) fn profile(&self, name: Option<&str>) -> Result<Profile> {
        let name = name.unwrap_or(&self.default);
        let written = self.text(name).map_err(Error::Request)?;
        self.build(written, &mut Vec::new()).map_err(|error| {
            Error::Request(format!(
                "the profile {name} cannot be used: {}",
                error.cause
            ))
        })
    }

    pub(crate) fn checker<'p>(&'p self, profile: &'p Profile) -> Checker<'p> {
        Checker {
            profile,
            shelf: &self.shelf,
        }
    }

    /// Checks a profile that is about to be loaded. It is called `fallback` unless it names itself.
    pub(crate) fn admit(&self, text: String, fallback: &str) -> Result<ProfileText, ParseError> {
        let file = ProfileFile::read(&text)?;
        let (name, line) = file
            .name()
            .map_or((fallback.to_owned(), None), |(name, line)| {
                (name.to_lowercase(), Some(line))
            });
        if !is_name(&name) {
            return Err(ParseError::at(
                line,
                format!(
                    "{} cannot be the name of a profile. Use letters, digits and hyphens",
                    phrase::quoted(&name)
                ),
            ));
        } else if self.text(&name).is_ok_and(|known| !known.is_loaded) {
            return Err(ParseError::at(
                line,
                format!(
                    "{name} is built in. Give yours another name, and write extends = \"{name}\""
                ),
            ));
        }
        let written = ProfileText {
            name,
            text,
            is_loaded: true,
        };
        self.build(&written, &mut Vec::new())?;
        Ok(written)
    }

    fn text(&self, name: &str) -> Result<&ProfileText, String> {
        self.profiles
            .iter()
            .find(|profile| profile.name.eq_ignore_ascii_case(name))
            .ok_or_else(|| {
                let names = || self.profiles.iter().map(|profile| profile.name.as_str());
                format!(
                    "there is no profile {}.{} There are {}",
                    phrase::quoted(name),
                    phrase::suggestion(name, names()),
                    phrase::list(names(), "and")
                )
            })
    }

    /// `heirs` are the profiles that are waiting for this one.
    fn build(&self, written: &ProfileText, heirs: &mut Vec<String>) -> Result<Profile, ParseError> {
        let file = ProfileFile::read(&written.text)?;
        let (standard, _) = BUILT_IN_PROFILES[0];
        heirs.push(written.name.clone());
        let base = file
            .extends()
            .or((written.name != standard).then_some((standard, 1)))
            .map(|(name, line)| {
                if heirs.iter().any(|heir| heir.eq_ignore_ascii_case(name)) {
                    return Err(ParseError::at(
                        line,
                        format!(
                            "the profile would extend itself: {} extends {name}",
                            heirs.join(" extends ")
                        ),
                    ));
                }
                let base = self
                    .text(name)
                    .map_err(|cause| ParseError::at(line, cause))?;
                self.build(base, heirs)
                    .map_err(|error| ParseError::at(line, error.cause))
            });
        file.over(base.transpose()?, &written.name, &self.shelf)
    }
}

/// A name must be easy to type in a query.
pub(crate) fn is_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphanumeric())
        && name
            .chars()
            .all(|c| (c.is_alphanumeric() && !c.is_uppercase()) || "-_.".contains(c))
}
