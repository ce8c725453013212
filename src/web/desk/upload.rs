//! Receiving files. A request names no path on the disk: each file goes into a new folder of the
//! desk's own, under a name that cannot lead out of it.

use std::collections::VecDeque;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use axum::extract::Multipart;
use axum::extract::multipart::{Field, MultipartError};
use tempfile::TempDir;

use super::locked;
use super::request::Request;
use crate::error::{Error, Result};
use crate::format::DropFolder;
use crate::text::phrase;
use crate::{files, limits};

/// So many uploads are kept, for previews that are still open.
const UPLOADS_KEPT: usize = 4;

/// The files of one request. They are deleted when this is dropped.
pub(super) struct Upload {
    pub(super) folder: DropFolder,
    /// Each file's path within the folder.
    pub(super) files: Vec<PathBuf>,
    owner: TempDir,
}

/// The latest uploads.
#[derive(Default)]
pub(super) struct Uploads(Mutex<VecDeque<Arc<Upload>>>);

/// How much more of a request may be taken.
struct Allowance {
    bytes: usize,
    limit: usize,
}

/// Returns the form's other arguments, and its files.
pub(super) async fn receive(scratch: &Path, mut form: Multipart) -> Result<(Request, Upload)> {
    let owner = tempfile::tempdir_in(scratch).map_err(Error::at(scratch))?;
    let path = owner.path().canonicalize().map_err(Error::at(scratch))?;
    let mut upload = Upload {
        folder: DropFolder { path },
        files: Vec::new(),
        owner,
    };

    let mut request = Request::default();
    let mut for_files = Allowance::of(limits::UPLOAD_BYTES);
    let mut for_arguments = Allowance::of(limits::REQUEST_BYTES);
    while let Some(field) = form.next_field().await.map_err(broken)? {
        match field.file_name().map(safe_path) {
            // A browser sends a nameless file when none has been chosen.
            Some(path) if path.as_os_str().is_empty() => {}
            Some(path) => for_files.copy(field, &mut upload.create(path)?).await?,
            None => {
                let name = field.name().unwrap_or("").to_owned();
                for_arguments.spend(name.len() + 1)?;

                let mut value = Vec::new();
                for_arguments.copy(field, &mut value).await?;
                let value = String::from_utf8_lossy(&value).into_owned();
                request.arguments.push((name, value));
            }
        }
    }
    Ok((request, upload))
}

impl Upload {
    /// What later requests call it.
    pub(super) fn key(&self) -> String {
        let name = self.owner.path().file_name().unwrap_or_default();
        name.to_string_lossy().into_owned()
    }

    /// The files and folders that were dropped, as against those within them.
    pub(super) fn tops(&self) -> Vec<PathBuf> {
        let firsts = self.files.iter().filter_map(|path| path.iter().next());
        let mut tops: Vec<PathBuf> = firsts.map(PathBuf::from).collect();
        tops.sort();
        tops.dedup();
        tops
    }

    fn create(&mut self, relative: PathBuf) -> Result<File> {
        if self.files.len() == limits::UPLOAD_FILES {
            return Err(Error::Request(format!(
                "there are more files than the limit of {}. Bring them in a few at a time, or as \
                 one zip file",
                phrase::number(limits::UPLOAD_FILES as u64)
            )));
        }

        let path = self.folder.path.join(&relative);
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder).map_err(Error::at(&relative))?;
        }
        let file = File::create_new(&path).map_err(Error::at(&relative))?;
        self.files.push(relative);
        Ok(file)
    }
}

impl Uploads {
    pub(super) fn keep(&self, upload: Upload) -> Arc<Upload> {
        let upload = Arc::new(upload);
        let mut uploads = locked(&self.0);

        uploads.push_front(upload.clone());
        uploads.truncate(UPLOADS_KEPT);
        upload
    }

    pub(super) fn get(&self, key: &str) -> Result<Arc<Upload>> {
        let uploads = locked(&self.0);
        let found = uploads.iter().find(|upload| upload.key() == key);

        found.cloned().ok_or_else(|| {
            Error::Request("the desk no longer has those files. Bring them in again".to_owned())
        })
    }
}

impl Allowance {
    fn of(limit: usize) -> Self {
        Self {
            bytes: limit,
            limit,
        }
    }

    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.bytes = self.bytes.checked_sub(bytes).ok_or_else(|| {
            Error::Request(format!(
                "what was sent is larger than the desk's limit of {}. The shell can import more",
                crate::model::size::friendly(&self.limit.to_string()).unwrap_or_default()
            ))
        })?;
        Ok(())
    }

    async fn copy(&mut self, mut field: Field<'_>, output: &mut impl Write) -> Result<()> {
        while let Some(chunk) = field.chunk().await.map_err(broken)? {
            self.spend(chunk.len())?;
            output.write_all(&chunk)?;
        }
        Ok(())
    }
}

fn broken(_: MultipartError) -> Error {
    Error::Request("the files did not arrive whole. Try again".to_owned())
}

/// The steps of a name that lead only downward, each as any system would take it.
fn safe_path(name: &str) -> PathBuf {
    let steps = name.split(['/', '\\']);
    steps
        .filter(|step| !step.trim_matches(['.', ' ']).is_empty())
        .map(files::portable_name)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_leads_out_of_its_folder() {
        for (name, steps) in [
            ("Year 9/lava é.csv", &["Year 9", "lava é.csv"][..]),
            ("../../up.csv", &["up.csv"]),
            ("/top/./a.csv", &["top", "a.csv"]),
            ("C:\\.. \\a:b.csv", &["C_", "a_b.csv"]),
            ("nul.csv", &["_nul.csv"]),
            ("..", &[]),
        ] {
            assert_eq!(safe_path(name), PathBuf::from_iter(steps), "{name}");
        }
    }
}
