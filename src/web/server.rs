//! HTTP: accepting connections, bounding them, and handing their requests to a few workers.

use std::convert::Infallible;
use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderMap, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;
use tokio::time::{sleep, timeout};

use super::site::{Answer, Request, Worker};
use crate::catalogue::Catalogue;
use crate::error::{Error, Result, describe};
use crate::files::FileId;
use crate::interrupt::Interrupt;
use crate::limits;
use crate::remedy::Remedy;

const WORKERS: u32 = 4;
const CONNECTIONS: usize = 512;
/// A request's head may take this long to arrive, and so may its body.
const SLOWEST_REQUEST: Duration = Duration::from_secs(10);
const LONGEST_CONNECTION: Duration = Duration::from_secs(120);
const TICK: Duration = Duration::from_millis(100);
const SECURITY_POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src * data:; \
                               form-action 'self'; base-uri 'none'";

/// A server that is listening, and answers once it is run.
pub(crate) struct Server {
    listener: std::net::TcpListener,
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

        let listener = std::net::TcpListener::bind(address).map_err(|error| {
            let reason = format!("cannot listen at {address}: {}", describe(&error));
            Error::refused(reason, Remedy::ListenElsewhere)
        })?;
        let pool = Pool {
            address: listener.local_addr()?,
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
        let listener = self.listener.try_clone()?;
        listener.set_nonblocking(true)?;
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()?;

        runtime.block_on(async {
            tokio::spawn(accept(TcpListener::from_std(listener)?, self.pool.clone()));
            while !interrupt.is_raised() {
                // The workers share one lock on the file. Unless all let go at once now and then,
                // another program could never write.
                drop(self.pool.permits.acquire_many(WORKERS).await);
                sleep(TICK).await;
                self.report_replacement();
            }
            Ok(())
        })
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

async fn accept(listener: TcpListener, pool: Arc<Pool>) {
    let permits = Arc::new(Semaphore::new(CONNECTIONS));
    while let Ok(permit) = permits.clone().acquire_owned().await {
        let Ok((stream, _)) = listener.accept().await else {
            // The process may have run out of file handles for the moment.
            sleep(TICK).await;
            continue;
        };

        let pool = pool.clone();
        tokio::spawn(async move {
            // A connection that fails or runs out of time has nobody left to be told.
            let _outcome = timeout(LONGEST_CONNECTION, converse(stream, pool)).await;
            drop(permit);
        });
    }
}

/// A connection carries one request, so that one time limit covers it all.
async fn converse(stream: TcpStream, pool: Arc<Pool>) -> hyper::Result<()> {
    let service = service_fn(|request| respond(request, pool.clone()));

    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new())
        .header_read_timeout(SLOWEST_REQUEST)
        .max_buf_size(limits::REQUEST_BYTES)
        .keep_alive(false)
        .half_close(true);
    http.serve_connection(TokioIo::new(stream), service).await
}

async fn respond(
    request: hyper::Request<Incoming>,
    pool: Arc<Pool>,
) -> Result<Response<Full<Bytes>>, Infallible> {
    let answer = match read(request, pool.address).await {
        Ok(request) => pool.answer(request).await.unwrap_or_else(|| {
            Answer::plain(
                StatusCode::INTERNAL_SERVER_ERROR,
                "The request could not be answered.",
            )
        }),
        Err(refusal) => refusal,
    };
    Ok(response(answer))
}

async fn read(request: hyper::Request<Incoming>, address: SocketAddr) -> Result<Request, Answer> {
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
    })
}

async fn read_body(body: Incoming) -> Result<Bytes, Answer> {
    let limited = Limited::new(body, limits::REQUEST_BYTES);
    match timeout(SLOWEST_REQUEST, limited.collect()).await {
        Ok(Ok(body)) => Ok(body.to_bytes()),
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

fn response(answer: Answer) -> Response<Full<Bytes>> {
    let mut response = Response::new(Full::from(answer.body));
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
