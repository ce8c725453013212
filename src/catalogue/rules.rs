//! Loading and choosing vocabularies and profiles. None of this changes a record.

use std::path::Path;

use super::Catalogue;
use crate::check::is_name;
use crate::error::{Error, Result};
use crate::store::PROFILE;
use crate::syntax::ParseError;
use crate::syntax::decode::{Charset, read_text, read_text_in};
use crate::text::{phrase, words};
use crate::vocabulary::{self, About, Vocabulary, read};

pub(crate) struct VocabularyOptions {
    pub(crate) name: Option<String>,
    pub(crate) sources: Vec<String>,
    pub(crate) is_open: bool,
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
    pub(crate) fn load_vocabulary(
        &self,
        path: &Path,
        options: VocabularyOptions,
    ) -> Result<LoadedVocabulary> {
        let name = options
            .name
            .map_or_else(|| name_of(path), |name| name.to_lowercase());
        let hidden = vocabulary::built_in()
            .find(|list| list.about.name == name)
            .map(|list| list.about.clone())
            .unwrap_or_default();
        if !is_name(&name) {
            return Err(Error::Request(format!(
                "{} cannot be the name of a vocabulary. Give --name letters, digits and hyphens",
                phrase::quoted(&name)
            )));
        } else if hidden
            .elements
            .iter()
            .any(|element| element.vocabulary() == Some(&name))
        {
            return Err(Error::Request(format!(
                "{name} is part of LOM itself, and cannot be replaced. Choose another --name"
            )));
        }
        let file = read_text_in(path, options.encoding)?;
        let mut draft = read::read(&file.text, &options.columns).map_err(refusal(path))?;
        let read = std::mem::take(&mut draft.about);
        let title = [&read.title, &hidden.title, &name]
            .into_iter()
            .find(|title| !title.is_empty())
            .cloned()
            .unwrap_or_default();
        let mut sources: Vec<String> = Vec::new();
        for source in [
            options.sources,
            hidden.sources,
            vec![name.clone(), read.title],
            read.sources,
        ]
        .concat()
        {
            let is_new =
                !source.is_empty() && !sources.iter().any(|known| words::is_same(known, &source));
            sources.extend(is_new.then_some(source));
        }
        let origin = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        draft.about = About {
            name,
            title,
            origin,
            sources,
            is_whole: !options.is_open,
            is_loaded: true,
            ..hidden
        };
        let warnings = draft
            .warnings
            .iter()
            .map(|warning| placed(warning, path))
            .collect();
        let vocabulary = draft.finish().map_err(refusal(path))?;

        let (mut change, name) = (self.store.begin()?, &vocabulary.about.name);
        change.set_vocabulary(name, Some(&vocabulary))?;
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

    /// Returns whether a built-in list takes its place.
    pub(crate) fn remove_vocabulary(&self, name: &str) -> Result<bool> {
        let (mut change, rulebook) = (self.store.begin()?, self.store.rulebook()?);
        let About {
            name, is_loaded, ..
        } = &rulebook.shelf.named(name)?.about;
        let is_built_in_too = vocabulary::built_in().any(|list| list.about.name == *name);
        if !is_loaded {
            return Err(Error::Request(format!(
                "{name} is built in, and only a loaded vocabulary can be removed"
            )));
        }
        for written in rulebook.profiles.iter().filter(|_| !is_built_in_too) {
            if rulebook.profile(Some(&written.name))?.uses_vocabulary(name) {
                return Err(Error::Request(format!(
                    "the profile {} uses {name}. Load that profile again without it first",
                    written.name
                )));
            }
        }
        change.set_vocabulary(name, None)?;
        change.commit(
            &format!("vocab remove {name}"),
            &format!("removed the vocabulary {name}"),
        )?;
        Ok(is_built_in_too)
    }

    /// Returns its name.
    pub(crate) fn load_profile(&self, path: &Path) -> Result<String> {
        let (text, mut change) = (read_text(path)?, self.store.begin()?);
        let written = self
            .store
            .rulebook()?
            .admit(text, &name_of(path))
            .map_err(refusal(path))?;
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
        let mut loaded = rulebook.profiles.iter().filter(|profile| profile.is_loaded);
        loaded.try_for_each(|profile| rulebook.profile(Some(&profile.name)).map(drop))?;
        rulebook.profile(None).map(drop)
    }

    /// Returns its name.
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

fn name_of(path: &Path) -> String {
    words::fold(&path.file_stem().unwrap_or_default().to_string_lossy())
        .replace([' ', '+', '#'], "-")
}

/// What is wrong with a file, after its name and line.
fn placed(error: &ParseError, path: &Path) -> String {
    match error.line {
        Some(line) => format!("{}, line {line}: {}", path.display(), error.cause),
        None => format!("{}: {}", path.display(), error.cause),
    }
}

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
