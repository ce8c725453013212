//! The public's server, which hands each request to one of a few workers.

use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use axum::Router;
use axum::body::{Body, Bytes};
use axum::extract::State;
use axum::http::header::{self, HeaderMap, HeaderValue};
use axum::http::{Method, StatusCode};
use axum::response::Response;
use tokio::sync::Semaphore;
use tokio::time::{sleep, timeout};

use super::listener::{Listener, SLOWEST_REQUEST, TICK};
use super::site::{Answer, Request, Worker};
use crate::catalogue::Catalogue;
use crate::error::{Error, Result};
use crate::files::FileId;
use crate::interrupt::Interrupt;
use crate::limits;
use crate::remedy::Remedy;

const WORKERS: u32 = 4;
const LONGEST_CONNECTION: Duration = Duration::from_secs(120);
const SECURITY_POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src * data:; \
                               form-action 'self'; base-uri 'none'";

/// A server that is listening, and answers once it is run.
pub(crate) struct Server {
    listener: Listener,
    pool: Arc<Pool>,
    path: PathBuf,
    file: Option<FileId>,
}

/// What whoever runs the server should hear of, and its visitors should not.
pub(crate) enum Incident<'a> {
    /// A request failed because the catalogue could not be read.
    Fault(&'a Error),
    /// Another file has taken the catalogue's name, and is served from now on.
    Replaced(&'a Path),
    /// The catalogue's file has gone, so nothing is served until it is back.
    Missing(&'a Path),
}

/// The workers, and what all connections share.
struct Pool {
    address: SocketAddr,
    idle: Mutex<Vec<Worker>>,
    /// There is one for each idle worker.
    permits: Arc<Semaphore>,
    report: fn(Incident),
}

impl Server {
    pub(crate) fn bind(catalogue: &Catalogue, address: &str, report: fn(Incident)) -> Result<Self> {
        let path = catalogue.path().to_owned();
        let mut workers = Vec::new();
        for _ in 0..WORKERS {
            workers.push(Worker::new(catalogue.for_public()?));
        }

        let listener = Listener::bind(address, Remedy::ListenElsewhere)?;
        let pool = Pool {
            address: listener.address,
            idle: Mutex::new(workers),
            permits: Arc::new(Semaphore::new(WORKERS as usize)),
            report,
        };

        Ok(Self {
            listener,
            pool: Arc::new(pool),
            file: FileId::of(&path).ok(),
            path,
        })
    }

    pub(crate) fn address(&self) -> SocketAddr {
        self.pool.address
    }

    pub(crate) fn run_until(mut self, interrupt: &Interrupt) -> Result<()> {
        let router = Router::new()
            .fallback(respond)
            .with_state(self.pool.clone());

        self.listener
            .serve(router, LONGEST_CONNECTION)?
            .during(async {
                while !interrupt.is_raised() {
                    // The workers share one lock on the file. Unless all let go at once now and then,
                    // another program could never write.
                    drop(self.pool.permits.acquire_many(WORKERS).await);
                    sleep(TICK).await;
                    self.report_replacement();
                }
            });
        Ok(())
    }

    /// Each worker finds a new file for itself. This only says so, once.
    fn report_replacement(&mut self) {
        let file = FileId::of(&self.path).ok();
        if file == self.file {
            return;
        }

        self.file = file;
        (self.pool.report)(match self.file {
            Some(_) => Incident::Replaced(&self.path),
            None => Incident::Missing(&self.path),
        });
    }
}

impl Pool {
    /// Gives nothing if the worker has panicked.
    async fn answer(self: Arc<Self>, request: Request) -> Option<Answer> {
        let permit = self.permits.clone().acquire_owned().await.ok()?;
        let work = move || {
            let mut worker = self.idle.lock().ok()?.pop()?;
            let outcome = worker.answer(&request);
            self.idle.lock().ok()?.push(worker);
            drop(permit);

            Some(outcome.unwrap_or_else(|error| self.apology(&error)))
        };
        tokio::task::spawn_blocking(work).await.ok()?
    }

    /// What went wrong inside is no business of the visitor's, so it is reported apart.
    fn apology(&self, error: &Error) -> Answer {
        match error {
            Error::Busy | Error::NoCatalogue(_) => Answer::plain(
                StatusCode::SERVICE_UNAVAILABLE,
                "The catalogue is being updated. Please try again in a moment.",
            ),
            Error::Interrupted => Answer::plain(
                StatusCode::SERVICE_UNAVAILABLE,
                "This took too long, and was stopped.",
            ),
            _ => {
                (self.report)(Incident::Fault(error));
                Answer::plain(
                    StatusCode::INTERNAL_SERVER_ERROR,
                    "The catalogue could not be read.",
                )
            }
        }
    }
}

async fn respond(State(pool): State<Arc<Pool>>, request: axum::extract::Request) -> Response {
    let answer = match read(request, pool.address).await {
        Ok(request) => pool.answer(request).await.unwrap_or_else(|| {
            Answer::plain(
                StatusCode::INTERNAL_SERVER_ERROR,
                "The request could not be answered.",
            )
        }),
        Err(refusal) => refusal,
    };
    response(answer)
}

async fn read(request: axum::extract::Request, address: SocketAddr) -> Result<Request, Answer> {
    let (head, body) = request.into_parts();
    let form = match head.method {
        Method::GET | Method::HEAD => Bytes::from(head.uri.query().unwrap_or("").to_owned()),
        Method::POST => read_body(body).await?,
        _ => {
            return Err(Answer::plain(
                StatusCode::METHOD_NOT_ALLOWED,
                "This catalogue can only be read.",
            ));
        }
    };

    Ok(Request {
        path: head.uri.path().to_owned(),
        arguments: url::form_urlencoded::parse(&form).into_owned().collect(),
        origin: origin(&head.headers).unwrap_or_else(|| format!("http://{address}")),
        is_preview: false,
    })
}

async fn read_body(body: Body) -> Result<Bytes, Answer> {
    let reading = axum::body::to_bytes(body, limits::REQUEST_BYTES);
    match timeout(SLOWEST_REQUEST, reading).await {
        Ok(Ok(bytes)) => Ok(bytes),
        Ok(Err(_)) => Err(Answer::plain(
            StatusCode::PAYLOAD_TOO_LARGE,
            "The request is larger than the limit of 64 KiB.",
        )),
        Err(_) => Err(Answer::plain(
            StatusCode::REQUEST_TIMEOUT,
            "The request took too long to arrive.",
        )),
    }
}

/// The address that the visitor asked for, if it is plain enough to put into a page.
fn origin(headers: &HeaderMap) -> Option<String> {
    let host = headers.get(header::HOST)?.to_str().ok()?;
    let is_plain = host
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || b".-:".contains(&byte));

    let origin = format!("http://{host}");
    (is_plain && url::Url::parse(&origin).is_ok()).then_some(origin)
}

fn response(answer: Answer) -> Response {
    let mut response = Response::new(Body::from(answer.body));
    *response.status_mut() = answer.status;

    let mut set = |name, value| {
        response
            .headers_mut()
            .insert(name, HeaderValue::from_static(value));
    };
    set(header::CONTENT_SECURITY_POLICY, SECURITY_POLICY);
    set(header::X_CONTENT_TYPE_OPTIONS, "nosniff");
    set(header::CONTENT_TYPE, answer.media_type);
    match answer.status {
        StatusCode::SERVICE_UNAVAILABLE => set(header::RETRY_AFTER, "5"),
        StatusCode::METHOD_NOT_ALLOWED => set(header::ALLOW, "GET, HEAD, POST"),
        _ => {}
    }
    response
}
