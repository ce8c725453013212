//! The files that settings name. The catalogue keeps a copy of each, so that it stays one file.

use std::io::Read;
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

use crate::error::{Error, Result};
use crate::text::site_words::SiteWords;
use crate::{files, limits};

/// The kinds of picture that every browser shows, besides SVG.
const PICTURE_ENDINGS: [&str; 4] = ["png", "jpg", "gif", "webp"];

/// What a setting's file must be.
#[derive(Clone, Copy)]
pub(super) enum Attachment {
    Logo,
    SiteWords,
}

/// An institution's logo.
pub(crate) struct Logo {
    pub(crate) bytes: Vec<u8>,
    /// The usual ending of its file's name.
    pub(crate) ending: &'static str,
    pub(crate) media_type: &'static str,
}

impl Attachment {
    /// The name that the file's content is stored under, beside the settings.
    pub(super) fn key(self) -> &'static str {
        match self {
            Self::Logo => "logo-content",
            Self::SiteWords => "site-words-content",
        }
    }

    /// Reads and checks the file, and gives its content as it is stored.
    pub(super) fn read(self, folder: &Path, name: &str) -> Result<String> {
        let path = Path::new(name);
        let mut bytes = Vec::new();
        let most = limits::SETTING_FILE_BYTES;
        files::open(&folder.join(path))
            .and_then(|file| file.take(most as u64 + 1).read_to_end(&mut bytes))
            .map_err(Error::at(path))?;

        let stored = if bytes.len() > most {
            let limit = limits::in_mebibytes(most);
            Err(format!("it is larger than the limit of {limit}"))
        } else {
            self.stored(bytes)
        };
        stored.map_err(|reason| Error::Request(format!("{}: {reason}", path.display())))
    }

    fn stored(self, bytes: Vec<u8>) -> Result<String, String> {
        match self {
            Self::Logo => {
                let logo = Logo::of(bytes).ok_or("it is no PNG, JPEG, GIF, WebP or SVG picture")?;
                Ok(BASE64.encode(logo.bytes))
            }
            Self::SiteWords => {
                let text = String::from_utf8(bytes).map_err(|_| "it must be saved as UTF-8")?;
                SiteWords::read(&text)?;
                Ok(text)
            }
        }
    }
}

impl Logo {
    pub(super) fn from_stored(stored: &str) -> Option<Self> {
        Self::of(BASE64.decode(stored).ok()?)
    }

    fn of(bytes: Vec<u8>) -> Option<Self> {
        let (ending, media_type) = match infer::get(&bytes) {
            Some(kind) if PICTURE_ENDINGS.contains(&kind.extension()) => {
                (kind.extension(), kind.mime_type())
            }
            _ if is_svg(&bytes) => ("svg", "image/svg+xml"),
            _ => return None,
        };

        Some(Self {
            bytes,
            ending,
            media_type,
        })
    }
}

/// Whether the first element, after any declarations and comments, is `svg`.
fn is_svg(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    let mut tags = text.split('<').skip(1);
    tags.find(|tag| !tag.starts_with(['?', '!']))
        .is_some_and(|tag| tag.starts_with("svg"))
}
