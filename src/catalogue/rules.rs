//! Loading and choosing vocabularies and profiles. None of this changes a record.

use std::path::Path;

use super::Catalogue;
use crate::catalogue::store::PROFILE;
use crate::check::{Rulebook, is_name};
use crate::error::{Error, Result};
use crate::remedy::Remedy;
use crate::syntax::ParseError;
use crate::syntax::decode::{Charset, read_text, read_text_in};
use crate::text::{phrase, words};
use crate::vocabulary::{self, About, Vocabulary, read};

/// How to load a vocabulary.
pub(crate) struct VocabularyOptions {
    /// With none, it is named after its file.
    pub(crate) name: Option<String>,
    /// What records may call it, besides its name, title and address.
    pub(crate) sources: Vec<String>,
    /// Whether the list is incomplete, so that other terms are no errors.
    pub(crate) is_open: bool,
    /// With none, the encoding is worked out from the file.
    pub(crate) encoding: Option<Charset>,
    pub(crate) columns: read::Columns,
}

/// A vocabulary that has just been loaded.
pub(crate) struct LoadedVocabulary {
    pub(crate) vocabulary: Vocabulary,
    /// What was amiss in its file, each with its place.
    pub(crate) warnings: Vec<String>,
    /// What had to be assumed about the file's encoding.
    pub(crate) encoding_remark: Option<String>,
}

impl Catalogue {
    /// Loads a vocabulary from a file, in place of any that has its name.
    pub(crate) fn load_vocabulary(
        &self,
        path: &Path,
        options: VocabularyOptions,
    ) -> Result<LoadedVocabulary> {
        let name = match &options.name {
            Some(name) => name.to_lowercase(),
            None => name_of(path),
        };
        check_vocabulary_name(&name)?;

        let file = read_text_in(path, options.encoding)?;
        let mut draft = read::read(&file.text, &options.columns).map_err(refusal(path))?;
        draft.about = describe(&name, &draft.about, path, &options);
        let warnings = draft
            .warnings
            .iter()
            .map(|warning| placed(warning, path))
            .collect();
        let vocabulary = draft.finish().map_err(refusal(path))?;

        let mut change = self.store.begin()?;
        change.set_vocabulary(&name, Some(&vocabulary))?;
        change.commit(
            &format!("vocab load {}", path.display()),
            &format!("loaded the vocabulary {name}"),
        )?;

        Ok(LoadedVocabulary {
            vocabulary,
            warnings,
            encoding_remark: file.remark,
        })
    }

    /// Removes a loaded vocabulary. Returns whether a built-in list takes its place.
    pub(crate) fn remove_vocabulary(&self, name: &str) -> Result<bool> {
        let mut change = self.store.begin()?;
        let rulebook = self.store.rulebook()?;
        let about = &rulebook.shelf.named(name)?.about;
        let name = &about.name;

        if !about.is_loaded {
            return Err(Error::Request(format!(
                "{name} is built in, and only a loaded vocabulary can be removed"
            )));
        }
        let is_built_in_too = built_in(name).is_some();
        if !is_built_in_too {
            check_unused(name, &rulebook)?;
        }

        change.set_vocabulary(name, None)?;
        change.commit(
            &format!("vocab remove {name}"),
            &format!("removed the vocabulary {name}"),
        )?;
        Ok(is_built_in_too)
    }

    /// Loads a profile from a file, and returns its name.
    pub(crate) fn load_profile(&self, path: &Path) -> Result<String> {
        let text = read_text(path)?;

        let mut change = self.store.begin()?;
        let rulebook = self.store.rulebook()?;
        let written = rulebook.admit(text, &name_of(path));
        let written = written.map_err(refusal(path))?;

        change.set_profile(&written.name, Some(&written.text))?;
        self.check_rules()?;
        change.commit(
            &format!("profile load {}", path.display()),
            &format!("loaded the profile {}", written.name),
        )?;
        Ok(written.name)
    }

    /// Every profile must still make sense after a change to what it extends or uses.
    pub(super) fn check_rules(&self) -> Result<()> {
        let rulebook = self.store.rulebook()?;

        for written in &rulebook.profiles {
            if written.is_loaded {
                rulebook.profile(Some(&written.name))?;
            }
        }
        rulebook.profile(None)?;
        Ok(())
    }

    /// The profiles and vocabularies, built in and loaded.
    pub(crate) fn rulebook(&self) -> Result<Rulebook> {
        self.store.rulebook()
    }

    /// Makes a profile the default, and returns its name as the catalogue spells it.
    pub(crate) fn use_profile(&self, name: &str) -> Result<String> {
        let mut change = self.store.begin()?;
        let name = self.store.rulebook()?.profile(Some(name))?.name;

        change.set_setting(PROFILE, Some(&name))?;
        change.commit(
            &format!("profile use {name}"),
            &format!("made {name} the default profile"),
        )?;
        Ok(name)
    }
}

fn built_in(name: &str) -> Option<&'static About> {
    vocabulary::built_in()
        .map(|list| &list.about)
        .find(|about| about.name == name)
}

fn check_vocabulary_name(name: &str) -> Result<()> {
    if !is_name(name) {
        let reason = format!(
            "{} cannot be the name of a vocabulary",
            phrase::quoted(name)
        );
        return Err(Error::refused(reason, Remedy::SimplifyVocabularyName));
    }

    let mut elements = built_in(name).into_iter().flat_map(|about| &about.elements);
    if elements.any(|element| element.vocabulary() == Some(name)) {
        let reason = format!("{name} is part of LOM itself, and cannot be replaced");
        return Err(Error::refused(reason, Remedy::RenameVocabulary));
    }
    Ok(())
}

/// What the catalogue keeps about a vocabulary. One that hides a built-in list inherits that list's
/// elements and sources, so that the same records use it.
fn describe(name: &str, in_file: &About, path: &Path, options: &VocabularyOptions) -> About {
    let hidden = built_in(name).cloned().unwrap_or_default();
    let title = [in_file.title.as_str(), &hidden.title]
        .into_iter()
        .find(|title| !title.is_empty())
        .unwrap_or(name);

    let mut sources = options.sources.clone();
    sources.extend_from_slice(&hidden.sources);
    sources.push(name.to_owned());
    sources.push(in_file.title.clone());
    sources.extend_from_slice(&in_file.sources);

    let file_name = path.file_name().unwrap_or_default();
    About {
        name: name.to_owned(),
        title: title.to_owned(),
        origin: file_name.to_string_lossy().into_owned(),
        sources: without_repeats(sources),
        is_whole: !options.is_open,
        is_loaded: true,
        ..hidden
    }
}

fn without_repeats(sources: Vec<String>) -> Vec<String> {
    let mut kept: Vec<String> = Vec::new();
    for source in sources {
        let is_repeat = kept.iter().any(|known| words::is_same(known, &source));
        if !source.is_empty() && !is_repeat {
            kept.push(source);
        }
    }
    kept
}

fn check_unused(vocabulary: &str, rulebook: &Rulebook) -> Result<()> {
    for written in &rulebook.profiles {
        let profile = rulebook.profile(Some(&written.name))?;
        if profile.uses_vocabulary(vocabulary) {
            return Err(Error::Request(format!(
                "the profile {} uses {vocabulary}. Load that profile again without it first",
                profile.name
            )));
        }
    }
    Ok(())
}

/// The name for a vocabulary or profile that is called after its file.
fn name_of(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    words::fold(&stem).replace([' ', '+', '#'], "-")
}

/// What is wrong with a file, after its name and line.
pub(super) fn placed(error: &ParseError, path: &Path) -> String {
    match error.line {
        Some(line) => format!("{}, line {line}: {}", path.display(), error.cause),
        None => format!("{}: {}", path.display(), error.cause),
    }
}

/// For `map_err` on reading the file at `path`.
fn refusal(path: &Path) -> impl FnOnce(ParseError) -> Error {
    move |error| {
        let stop = if error.cause.ends_with('?') { "" } else { "." };
        let reason = format!("{}{stop} Nothing was loaded", placed(&error, path));

        match error.remedy {
            Some(remedy) => Error::refused(reason, remedy),
            None => Error::Request(reason),
        }
    }
}
