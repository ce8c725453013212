//! What a catalogue knows of the institution that keeps it.

use super::Catalogue;
use crate::check::Supplied;
use crate::edit::Institution;
use crate::error::{Error, Result};
use crate::model::{address, identity, vcard};
use crate::store::SHOW_CONTACTS;
use crate::text::{phrase, words};

pub(crate) struct Setting {
    pub(crate) key: &'static str,
    pub(crate) meaning: &'static str,
    /// As in "it must be …".
    form: &'static str,
    fits: fn(&str) -> bool,
}

impl Setting {
    pub(crate) const NAME: Self = Self {
        key: "name",
        meaning: "The institution's name",
        form: "text",
        fits: |text| !text.contains(char::is_control),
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
        meaning: "What new identifiers start with, instead of urn:uuid:",
        form: "a URI, such as https://example.org/id/",
        fits: identity::is_uri,
    };
    pub(crate) const PUBLIC_URL: Self = Self {
        key: "public-url",
        meaning: "The address at which the public reaches `serve`",
        form: "a web address, such as https://example.org/catalogue",
        fits: |text| {
            identity::is_uri(text)
                && address::web(text).is_some_and(|url| url.query().or(url.fragment()).is_none())
        },
    };
    const SHOW_CONTACTS: Self = Self {
        key: SHOW_CONTACTS,
        meaning: "Whether `serve` gives contributors' e-mail, telephone and address",
        form: "yes or no",
        fits: |text| matches!(text, "yes" | "no"),
    };
    pub(crate) const ALL: [Self; 6] = [
        Self::NAME,
        Self::EMAIL,
        Self::SUPPLIER_CODE,
        Self::BASE_URI,
        Self::PUBLIC_URL,
        Self::SHOW_CONTACTS,
    ];

    /// Those that a profile may need, with what it calls them.
    pub(crate) const SUPPLIED: [(Supplied, Self); 2] = [
        (Supplied::Institution, Self::NAME),
        (Supplied::SupplierCode, Self::SUPPLIER_CODE),
    ];

    pub(crate) fn named(key: &str) -> Result<Self> {
        Self::ALL
            .into_iter()
            .find(|setting| words::is_same(setting.key, key))
            .ok_or_else(|| {
                let suggestion = phrase::suggestion(key, Self::ALL.map(|setting| setting.key));
                Error::Request(format!(
                    "there is no setting {}.{suggestion} `config` lists them",
                    phrase::quoted(key)
                ))
            })
    }
}

impl Catalogue {
    pub(crate) fn setting(&self, setting: &Setting) -> Result<Option<String>> {
        self.store.setting(setting.key)
    }

    /// An empty value clears the setting.
    pub(crate) fn configure(&self, setting: &Setting, value: &str) -> Result<()> {
        let (key, value) = (
            setting.key,
            Some(value.trim()).filter(|value| !value.is_empty()),
        );
        if let Some(wrong) = value.filter(|value| !(setting.fits)(value)) {
            return Err(Error::Request(format!(
                "{key} must be {}, and {} is not",
                setting.form,
                phrase::quoted(wrong)
            )));
        }
        let mut change = self.store.begin()?;
        change.set_setting(key, value)?;
        let summary = value.map_or(format!("cleared {key}"), |value| {
            format!("set {key} to {value}")
        });
        change.commit(&format!("config {key}"), &summary).map(drop)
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
