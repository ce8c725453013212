//! What a catalogue knows of the institution that keeps it.

use std::path::Path;

use super::attachment::Attachment;
use super::{Catalogue, CommandText};
use crate::catalogue::store::{PUBLIC_COLUMNS, SHOW_CONTACTS};
use crate::check::Supplied;
use crate::edit::Institution;
use crate::error::{Error, NameKind, Result};
use crate::model::colour::Colour;
use crate::model::{address, identity, vcard};
use crate::text::words;

/// One thing that a catalogue can be told, and the form that its value must have.
pub(crate) struct Setting {
    pub(crate) key: &'static str,
    pub(crate) meaning: &'static str,
    /// The words that complete "it must be …".
    form: &'static str,
    fits: fn(&str) -> bool,
}

impl Setting {
    pub(crate) const NAME: Self = Self {
        key: "name",
        meaning: "The institution's name",
        form: "text",
        fits: is_one_line,
    };

    pub(crate) const EMAIL: Self = Self {
        key: "email",
        meaning: "The institution's e-mail address",
        form: "an e-mail address",
        fits: vcard::is_email,
    };

    pub(crate) const SUPPLIER_CODE: Self = Self {
        key: "supplier-code",
        meaning: "The code that a repository has given the institution",
        form: "letters and digits, such as MLAC",
        fits: |text| text.chars().all(char::is_alphanumeric),
    };

    pub(crate) const BASE_URI: Self = Self {
        key: "base-uri",
        meaning: "What resources' new identifiers start with, instead of urn:uuid:",
        form: "a URI, such as https://example.org/id/",
        fits: identity::is_uri,
    };

    pub(crate) const PUBLIC_URL: Self = Self {
        key: "public-url",
        meaning: "The address at which the public reaches the catalogue",
        form: "a web address, such as https://example.org/catalogue",
        fits: is_base_address,
    };

    pub(crate) const SHOW_CONTACTS: Self = Self {
        key: SHOW_CONTACTS,
        meaning: "Whether the public sees contributors' e-mail, telephone and address",
        form: "yes or no",
        fits: |text| matches!(text, "yes" | "no"),
    };

    pub(crate) const PUBLIC_COLUMNS: Self = Self {
        key: PUBLIC_COLUMNS,
        meaning: "The extra columns of spreadsheets that the public sees",
        form: "headers with commas between them, such as Gallery, Shelf",
        fits: is_one_line,
    };

    pub(crate) const INTRODUCTION: Self = Self {
        key: "introduction",
        meaning: "What the home page says under the institution's name",
        form: "text",
        fits: |text| !text.contains(|letter: char| letter.is_control() && !letter.is_whitespace()),
    };

    pub(crate) const LOGO: Self = Self {
        key: "logo",
        meaning: "The picture that heads every public page",
        form: "the name of a file",
        fits: is_one_line,
    };

    pub(crate) const COLOUR: Self = Self {
        key: "colour",
        meaning: "The colour of the public pages",
        form: "a colour's code of six digits, such as #7a1f3d",
        fits: |text| Colour::read(text).is_some(),
    };

    pub(crate) const PICTURE_HOSTS: Self = Self {
        key: "picture-hosts",
        meaning: "The other hosts whose pictures the public pages show",
        form: "\"any\", or hosts with commas between them, such as images.example.org",
        fits: |text| {
            let is_allowed =
                |letter: char| letter.is_ascii_alphanumeric() || ".-, ".contains(letter);
            text.chars().all(is_allowed)
        },
    };

    const SITE_WORDS: Self = Self {
        key: "site-words",
        meaning: "The file that replaces the public pages' own words",
        form: "the name of a file",
        fits: is_one_line,
    };

    pub(crate) const ALL: [Self; 12] = [
        Self::NAME,
        Self::EMAIL,
        Self::SUPPLIER_CODE,
        Self::BASE_URI,
        Self::PUBLIC_URL,
        Self::SHOW_CONTACTS,
        Self::PUBLIC_COLUMNS,
        Self::INTRODUCTION,
        Self::LOGO,
        Self::COLOUR,
        Self::PICTURE_HOSTS,
        Self::SITE_WORDS,
    ];

    /// The settings that a profile may need, each with the name that profiles know it by.
    pub(crate) const SUPPLIED: [(Supplied, Self); 2] = [
        (Supplied::Institution, Self::NAME),
        (Supplied::SupplierCode, Self::SUPPLIER_CODE),
    ];

    pub(crate) fn named(key: &str) -> Result<Self> {
        let found = Self::ALL
            .into_iter()
            .find(|setting| words::is_same(setting.key, key));

        found.ok_or_else(|| {
            let known = Self::ALL.map(|setting| setting.key);
            Error::unknown(NameKind::Setting, key, known)
        })
    }

    /// What kind of file the setting's value names, if it names one.
    fn attachment(&self) -> Option<Attachment> {
        if self.key == Self::LOGO.key {
            Some(Attachment::Logo)
        } else if self.key == Self::SITE_WORDS.key {
            Some(Attachment::SiteWords)
        } else {
            None
        }
    }

    pub(crate) fn check(&self, value: &str) -> Result<()> {
        if (self.fits)(value) {
            return Ok(());
        }

        let reason = format!("it must be {}", self.form);
        Err(Error::invalid(self.key, value, reason))
    }
}

impl Catalogue {
    pub(crate) fn setting(&self, setting: &Setting) -> Result<Option<String>> {
        self.store.setting(setting.key)
    }

    /// Gives a setting its value, as one change. An empty value clears the setting.
    pub(crate) fn configure(&self, setting: &Setting, value: &str) -> Result<()> {
        self.configure_from(Path::new(""), setting, value)
    }

    /// As [`Catalogue::configure`], where a value that names a file does so from `folder`.
    pub(crate) fn configure_from(
        &self,
        folder: &Path,
        setting: &Setting,
        value: &str,
    ) -> Result<()> {
        let key = setting.key;
        let value = value.trim();

        let (stored, summary) = if value.is_empty() {
            (None, format!("cleared {key}"))
        } else {
            setting.check(value)?;
            (Some(value), format!("set {key} to {value}"))
        };

        let mut change = self.store.begin()?;
        change.set_setting(key, stored)?;
        if let Some(attachment) = setting.attachment() {
            let content = stored.map(|path| attachment.read(folder, path));
            change.set_setting(attachment.key(), content.transpose()?.as_deref())?;
        }
        let command = CommandText::new("config").option(key, [value]).finish();
        change.commit(&command.unwrap_or_default(), &summary)?;
        Ok(())
    }

    pub(crate) fn institution(&self) -> Result<Institution> {
        Ok(Institution {
            name: self.setting(&Setting::NAME)?,
            email: self.setting(&Setting::EMAIL)?,
            supplier_code: self.setting(&Setting::SUPPLIER_CODE)?,
            base_uri: self.setting(&Setting::BASE_URI)?,
        })
    }
}

fn is_one_line(text: &str) -> bool {
    !text.contains(char::is_control)
}

/// Whether `text` is a web address to which the path of a page can be added.
fn is_base_address(text: &str) -> bool {
    let Some(url) = address::web(text) else {
        return false;
    };

    identity::is_uri(text) && url.query().is_none() && url.fragment().is_none()
}
