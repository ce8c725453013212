//! Where on the web the files of this computer are to be found.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::model::address;
use crate::text::phrase;

/// What cannot stand for itself in one step of an address's path.
const RESERVED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

/// The web addresses of some files and folders, by their full paths. What is in a folder has an
/// address below that folder's.
#[derive(Default, Deserialize, Serialize)]
pub(super) struct Addresses(BTreeMap<String, String>);

impl Addresses {
    /// One folder is at the base address itself. Anything else is there under its own name, as if
    /// it had been copied there.
    pub(super) fn at_base(base: &str, paths: &[PathBuf]) -> Result<Self> {
        let url =
            address::web(base).filter(|url| url.query().is_none() && url.fragment().is_none());
        let Some(url) = url else {
            let reason =
                "it must be that of a folder on the web, such as https://example.org/files/";
            return Err(Error::invalid("the base address", base, reason));
        };
        let base = url.as_str().trim_end_matches('/');

        if let [folder] = paths
            && folder.is_dir()
        {
            return Ok(Self(BTreeMap::from([(key(folder), base.to_owned())])));
        }

        let mut by_address = BTreeMap::new();
        for path in paths {
            let name = Path::new(path.file_name().unwrap_or_default());
            if let Some(other) = by_address.insert(below(base, name), key(path))
                && other != key(path)
            {
                return Err(Error::Request(format!(
                    "two of the paths end in {}, so they would have the same address",
                    phrase::quoted(&name.to_string_lossy())
                )));
            }
        }
        Ok(Self(
            by_address
                .into_iter()
                .map(|(address, path)| (path, address))
                .collect(),
        ))
    }

    /// Takes newer addresses, in place of any for the same paths or for what is within them.
    pub(super) fn update(&mut self, newer: &Self) {
        self.0.retain(|path, _| newer.of(Path::new(path)).is_none());
        self.0.extend(newer.0.clone());
    }

    pub(super) fn insert(&mut self, path: &Path, address: String) {
        self.0.insert(key(path), address);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn of(&self, path: &Path) -> Option<String> {
        path.ancestors().find_map(|known| {
            let address = self.0.get(&key(known))?;
            Some(below(address, path.strip_prefix(known).ok()?))
        })
    }
}

fn key(path: &Path) -> String {
    path.to_string_lossy().into_owned()
}

fn below(base: &str, relative: &Path) -> String {
    let mut address = base.to_owned();
    for step in relative {
        address.push('/');
        address.extend(percent_encode(step.as_encoded_bytes(), RESERVED));
    }
    address
}
