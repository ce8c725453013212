//! Which pictures a page may show. One on another host would tell that host of every visitor.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::model::{Element, Record, Value, address};

pub(super) const PICTURE: Element = Element::numbered("4.12");
pub(super) const THUMBNAIL: Element = Element::numbered("4.13");
/// The word by which the setting allows every host.
const ANY_HOST: &str = "any";
/// A path may already have escapes, so `%` is not among these.
const ESCAPED: &AsciiSet = &CONTROLS.add(b' ').add(b'"').add(b'#').add(b'?');

/// Where a picture that may be shown is.
#[derive(Clone)]
pub(super) enum Picture {
    /// A whole address.
    Web(String),
    /// A path from the top of the site, escaped as in an address.
    Own(String),
}

/// Why a picture is not shown.
pub(super) enum Hidden {
    /// It is on this host, which no setting allows.
    OtherHost(String),
    /// It is neither a web address nor a path within the site.
    NoAddress,
}

/// The hosts that pictures may come from.
pub(super) struct PictureHosts(Vec<String>);

impl PictureHosts {
    /// Those that the setting names, and the site's own.
    pub(super) fn new(setting: &str, public_url: Option<&str>) -> Self {
        let named = setting.split([',', ' ']).filter(|host| !host.is_empty());
        let mut hosts: Vec<String> = named.map(str::to_lowercase).collect();

        if let Some(url) = public_url.and_then(address::web) {
            hosts.extend(url.host_str().map(str::to_owned));
        }
        Self(hosts)
    }

    pub(super) fn first_shown<'v>(
        &self,
        mut values: impl Iterator<Item = &'v Value>,
    ) -> Option<Picture> {
        values.find_map(|value| self.admit(&value.text).ok())
    }

    /// Why the first picture that a record names is not shown, if it is not.
    pub(super) fn objection(&self, record: &Record) -> Option<Hidden> {
        let root = &record.root;
        let first = root.first_text(PICTURE).or(root.first_text(THUMBNAIL))?;
        self.admit(first).err()
    }

    fn admit(&self, text: &str) -> Result<Picture, Hidden> {
        let Some(url) = address::web(text) else {
            return own(text).ok_or(Hidden::NoAddress);
        };

        let host = url.host_str().unwrap_or("");
        let mut allowed = self.0.iter();
        if allowed.any(|allowed| allowed == host || allowed == ANY_HOST) {
            Ok(Picture::Web(url.into()))
        } else {
            Err(Hidden::OtherHost(host.to_owned()))
        }
    }
}

/// A path that stays within the site, and so names no other host and no place on a computer.
fn own(path: &str) -> Option<Picture> {
    let is_within = !path.contains([':', '\\'])
        && !path.starts_with('~')
        && path.split('/').all(|step| !matches!(step, "" | ".."));

    is_within.then(|| Picture::Own(utf8_percent_encode(path, ESCAPED).to_string()))
}
