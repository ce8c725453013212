//! What a page answers with, and how that goes over HTTP.

use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;
use std::pin::Pin;
use std::task::{Context, Poll};

use askama::Template;
use axum::body::{Body, Bytes};
use axum::http::{StatusCode, header};
use axum::response::{Html, IntoResponse, Redirect, Response};

use super::{Desk, locked};
use crate::catalogue::Edition;
use crate::error::{Error, Result};
use crate::model::{ChangeId, RecordId, Revision};
use crate::text::phrase;
use crate::web::site::Answer;

/// Reports and public pages have their styles within them, and no script.
const DOCUMENT_POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; \
    img-src 'self' data:; form-action 'self'; frame-ancestors 'self'; base-uri 'none'";
const CHUNK_BYTES: u64 = 1 << 18;

/// The answer to one request.
#[derive(Clone)]
pub(super) enum Reply {
    Page(Page),
    Redirect(String),
    Json(serde_json::Value),
    /// Something that is whole without the desk's frame, and in which nothing may run.
    Document(Answer),
    Download(Download),
}

/// What goes into the frame that all pages share.
#[derive(Clone)]
pub(super) struct Page {
    section: Section,
    title: String,
    content: String,
    status: StatusCode,
    watch: Option<Watch>,
}

/// One of the links at the top of every page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Start,
    BringIn,
    Records,
    Cure,
    HandOn,
    History,
}

/// What a page's script asks about, to learn that the page is out of date.
#[derive(Clone)]
struct Watch {
    address: String,
    /// The answer for as long as the page is not.
    state: String,
}

/// A file in the desk's own folder.
#[derive(Clone)]
pub(super) struct Download {
    /// It is lomcat's choice, and needs no escaping.
    pub(super) name: String,
    pub(super) path: PathBuf,
}

/// What has just been done.
#[derive(Default)]
pub(super) struct Announcement {
    pub(super) sentence: String,
    pub(super) change: Option<ChangeId>,
    /// What would do the same in the shell.
    pub(super) command: Option<String>,
}

#[derive(Template)]
#[template(path = "desk/frame.html")]
struct Frame<'a> {
    page: &'a Page,
    catalogue: String,
    announcement: Option<Announcement>,
}

#[derive(Template)]
#[template(path = "desk/failure.html")]
struct Failure<'a> {
    reason: String,
    back: &'a str,
}

/// A file that is sent piece by piece, since an export may be larger than is wise to hold.
struct FileBody(File);

impl Page {
    pub(super) fn new(section: Section, title: &str, content: &impl Template) -> Result<Self> {
        Ok(Self {
            section,
            title: title.to_owned(),
            content: content.render().map_err(io::Error::other)?,
            status: StatusCode::OK,
            watch: None,
        })
    }

    pub(super) fn failure(error: &Error, back: &str) -> Self {
        let failure = Failure {
            reason: sentence(error),
            back,
        };
        let status = match error {
            Error::NoRecord(_) | Error::Deleted(_) => StatusCode::NOT_FOUND,
            Error::Busy => StatusCode::SERVICE_UNAVAILABLE,
            Error::File { .. } | Error::Output(_) | Error::Storage(_) => {
                StatusCode::INTERNAL_SERVER_ERROR
            }
            _ => StatusCode::BAD_REQUEST,
        };

        Self {
            section: Section::Start,
            title: "That could not be done".to_owned(),
            content: failure.to_string(),
            status,
            watch: None,
        }
    }

    /// Marks a form that comes back because it could not be taken.
    pub(super) fn refused_if(mut self, is_refused: bool) -> Self {
        if is_refused {
            self.status = StatusCode::UNPROCESSABLE_ENTITY;
        }
        self
    }

    /// The page is out of date after any change.
    pub(super) fn of_edition(mut self, edition: &Edition) -> Self {
        self.watch = Some(Watch {
            address: "/state".to_owned(),
            state: edition.change.to_string(),
        });
        self
    }

    /// The page is out of date once this record changes.
    pub(super) fn of_revision(mut self, id: RecordId, revision: &Revision) -> Self {
        self.watch = Some(Watch {
            address: format!("/record/{id}/state"),
            state: revision.0.clone(),
        });
        self
    }
}

impl From<Page> for Reply {
    fn from(page: Page) -> Self {
        Self::Page(page)
    }
}

impl Section {
    const ALL: [Self; 6] = [
        Self::Start,
        Self::BringIn,
        Self::Records,
        Self::Cure,
        Self::HandOn,
        Self::History,
    ];

    fn label(self) -> &'static str {
        match self {
            Self::Start => "Start",
            Self::BringIn => "Bring in",
            Self::Records => "Records",
            Self::Cure => "Cure",
            Self::HandOn => "Hand on",
            Self::History => "History",
        }
    }

    fn address(self) -> &'static str {
        match self {
            Self::Start => "/",
            Self::BringIn => "/import",
            Self::Records => "/records",
            Self::Cure => "/conform",
            Self::HandOn => "/export",
            Self::History => "/history",
        }
    }
}

impl Desk {
    pub(super) fn respond(&self, outcome: Result<Reply>) -> Response {
        let response = outcome.and_then(|reply| self.response(reply));
        response.unwrap_or_else(|error| self.framed(&Page::failure(&error, "/")))
    }

    fn response(&self, reply: Reply) -> Result<Response> {
        Ok(match reply {
            Reply::Page(page) => self.framed(&page),
            Reply::Redirect(address) => Redirect::to(&address).into_response(),
            Reply::Json(value) => {
                let headers = [(header::CONTENT_TYPE, "application/json")];
                (headers, value.to_string()).into_response()
            }
            Reply::Document(answer) => {
                let headers = [
                    (header::CONTENT_TYPE, answer.media_type),
                    (header::CONTENT_SECURITY_POLICY, DOCUMENT_POLICY),
                ];
                (answer.status, headers, answer.body).into_response()
            }
            Reply::Download(Download { name, path }) => {
                let file = File::open(&path).map_err(Error::at(&path))?;
                let headers = [
                    (header::CONTENT_TYPE, "application/octet-stream".to_owned()),
                    (header::CONTENT_LENGTH, file.metadata()?.len().to_string()),
                    (
                        header::CONTENT_DISPOSITION,
                        format!("attachment; filename=\"{name}\""),
                    ),
                ];
                (headers, Body::new(FileBody(file))).into_response()
            }
        })
    }

    fn framed(&self, page: &Page) -> Response {
        let name = self.path.file_name().unwrap_or_default();
        let frame = Frame {
            page,
            catalogue: name.to_string_lossy().into_owned(),
            announcement: locked(&self.announcement).take(),
        };
        (page.status, Html(frame.to_string())).into_response()
    }
}

impl hyper::body::Body for FileBody {
    type Data = Bytes;
    type Error = io::Error;

    fn poll_frame(
        self: Pin<&mut Self>,
        _: &mut Context<'_>,
    ) -> Poll<Option<io::Result<hyper::body::Frame<Bytes>>>> {
        let mut chunk = Vec::new();
        Poll::Ready(match (&self.0).take(CHUNK_BYTES).read_to_end(&mut chunk) {
            Ok(0) => None,
            Ok(_) => Some(Ok(hyper::body::Frame::data(chunk.into()))),
            Err(error) => Some(Err(error)),
        })
    }
}

/// A clause as a whole sentence.
pub(super) fn sentence(clause: &impl ToString) -> String {
    let text = phrase::capitalised(&clause.to_string());
    if text.ends_with(['.', '?']) {
        text
    } else {
        text + "."
    }
}
