//! The profiles and vocabularies that a catalogue is judged by.

use super::file::ProfileFile;
use super::{Checker, Profile};
use crate::error::{Error, NameKind, Result};
use crate::remedy::Remedy;
use crate::syntax::ParseError;
use crate::text::phrase;
use crate::vocabulary::Shelf;

/// The name and the text of each profile that comes with lomcat.
pub(crate) const BUILT_IN_PROFILES: [(&str, &str); 6] = [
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
    ("amb", include_str!("../../vocabularies/profiles/amb.toml")),
    (
        "bioschemas",
        include_str!("../../vocabularies/profiles/bioschemas.toml"),
    ),
];

/// The default profile, and what a profile extends unless it names another.
const STANDARD: &str = BUILT_IN_PROFILES[0].0;

/// A profile as it was written.
#[derive(Clone)]
pub(crate) struct ProfileText {
    pub(crate) name: String,
    pub(crate) text: String,
    /// Whether it is the catalogue's own, rather than built in.
    pub(crate) is_loaded: bool,
}

/// All the profiles and vocabularies that a catalogue knows.
pub(crate) struct Rulebook {
    pub(crate) shelf: Shelf,
    pub(crate) profiles: Vec<ProfileText>,
    /// The name of the profile in use.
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
        let mut profiles = Vec::new();
        for (name, text) in BUILT_IN_PROFILES {
            if loaded.iter().all(|other| other.name != name) {
                profiles.push(ProfileText {
                    name: name.to_owned(),
                    text: text.to_owned(),
                    is_loaded: false,
                });
            }
        }
        profiles.extend(loaded);

        Self {
            shelf,
            profiles,
            default: default.unwrap_or_else(|| STANDARD.to_owned()),
        }
    }

    /// The profile with this name, or else the one in use.
    pub(crate) fn profile(&self, name: Option<&str>) -> Result<Profile> {
        let name = name.unwrap_or(&self.default);
        let written = self.text(name)?;

        self.build(written, &mut Vec::new()).map_err(|error| {
            let reason = format!("the profile {name} cannot be used: {}", error.cause);
            Error::refused(reason, Remedy::ReloadProfile)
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
        let (name, line) = match file.name() {
            Some((name, line)) => (name.to_lowercase(), Some(line)),
            None => (fallback.to_owned(), None),
        };

        if !is_name(&name) {
            let cause = format!(
                "{} cannot be the name of a profile. Use letters, digits and hyphens",
                phrase::quoted(&name)
            );
            return Err(ParseError::at(line, cause));
        }
        if self.text(&name).is_ok_and(|known| !known.is_loaded) {
            let cause = format!(
                "{name} is built in. Give yours another name, and write extends = \"{name}\""
            );
            return Err(ParseError::at(line, cause));
        }

        let written = ProfileText {
            name,
            text,
            is_loaded: true,
        };
        self.build(&written, &mut Vec::new())?;
        Ok(written)
    }

    fn text(&self, name: &str) -> Result<&ProfileText> {
        let names = self.profiles.iter().map(|profile| profile.name.as_str());
        self.profiles
            .iter()
            .find(|profile| profile.name.eq_ignore_ascii_case(name))
            .ok_or_else(|| Error::unknown(NameKind::Profile, name, names))
    }

    /// `heirs` are the profiles that are waiting for this one.
    fn build(&self, written: &ProfileText, heirs: &mut Vec<String>) -> Result<Profile, ParseError> {
        let file = ProfileFile::read(&written.text)?;
        heirs.push(written.name.clone());

        let base = match file.extends() {
            Some((name, line)) => Some(self.build_base(name, line, heirs)?),
            None if written.name == STANDARD => None,
            None => Some(self.build_base(STANDARD, 1, heirs)?),
        };
        file.over(base, &written.name, &self.shelf)
    }

    /// Any fault of the base is reported at the `line` of its heir that names it.
    fn build_base(
        &self,
        name: &str,
        line: u64,
        heirs: &mut Vec<String>,
    ) -> Result<Profile, ParseError> {
        if heirs.iter().any(|heir| heir.eq_ignore_ascii_case(name)) {
            let chain = heirs.join(" extends ");
            let cause = format!("the profile would extend itself: {chain} extends {name}");
            return Err(ParseError::at(line, cause));
        }

        let base = self
            .text(name)
            .map_err(|error| ParseError::at(line, error.to_string()))?;
        self.build(base, heirs)
            .map_err(|error| ParseError::at(line, error.cause))
    }
}

/// A name must be easy to type in a query.
pub(crate) fn is_name(name: &str) -> bool {
    let is_allowed = |c: char| (c.is_alphanumeric() && !c.is_uppercase()) || "-_.".contains(c);
    name.starts_with(char::is_alphanumeric) && name.chars().all(is_allowed)
}
