//! What makes a site one institution's own: its name, logo, colour, introduction and words.

use crate::catalogue::{Logo, PublicView, Setting};
use crate::error::Result;
use crate::model::colour::Colour;
use crate::text::site_words::SiteWords;

use super::picture::PictureHosts;

const STYLE: &str = include_str!("../../../templates/site/site.css");
pub(in crate::web) const DEFAULT_COLOUR: Colour = Colour::new(0x17, 0x49, 0x4d);
/// WCAG asks for 4.5. The rest allows for the tinted paper that links also stand on.
const CONTRAST_WITH_WHITE: f64 = 5.5;

/// The settings that shape the pages.
pub(super) struct House {
    pub(super) name: String,
    /// Its paragraphs.
    pub(super) introduction: Vec<String>,
    pub(super) logo: Option<Logo>,
    pub(super) words: SiteWords,
    pub(super) picture_hosts: PictureHosts,
    /// It has no closing slash.
    pub(super) public_url: Option<String>,
    colour: Colour,
}

impl House {
    pub(super) fn read(view: &PublicView) -> Result<Self> {
        let words = view.site_words()?;
        let name = view.setting(&Setting::NAME)?;
        let introduction = view.setting(&Setting::INTRODUCTION)?.unwrap_or_default();
        let colour = view.setting(&Setting::COLOUR)?.unwrap_or_default();
        let hosts = view.setting(&Setting::PICTURE_HOSTS)?.unwrap_or_default();
        let public_url = view.setting(&Setting::PUBLIC_URL)?;

        Ok(Self {
            name: name.unwrap_or_else(|| words.learning_resources.clone()),
            introduction: super::resource::paragraphs(&introduction),
            logo: view.logo()?,
            words,
            picture_hosts: PictureHosts::new(&hosts, public_url.as_deref()),
            public_url: public_url.map(|url| url.trim_end_matches('/').to_owned()),
            colour: Colour::read(&colour).unwrap_or(DEFAULT_COLOUR),
        })
    }

    /// The style sheet. Nothing in it is a user's text.
    pub(super) fn style(&self) -> String {
        let accent = self.colour;
        let brand = accent.darkened_to(CONTRAST_WITH_WHITE);
        format!("{STYLE}\n:root {{ --accent: {accent}; --brand: {brand}; }}\n")
    }
}
