//! HTTP: accepting connections, bounding them, and handing their requests to a few clerks.

use std::convert::Infallible;
use std::net::SocketAddr;
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderValue};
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
use crate::interrupt::Interrupt;
use crate::limits;
use crate::store::Store;

const CLERKS: u32 = 4;
const CONNECTIONS: usize = 512;
/// For a request's head, and again for its body.
const SLOWEST_REQUEST: Duration = Duration::from_secs(10);
const LONGEST_CONNECTION: Duration = Duration::from_secs(120);
const TICK: Duration = Duration::from_millis(100);
const HEADERS: [(header::HeaderName, &str); 2] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; style-src 'unsafe-inline'; form-action 'self'; base-uri 'none'",
    ),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
];

pub(crate) struct Server {
    listener: std::net::TcpListener,
    office: Arc<Pool>,
}

struct Pool {
    address: SocketAddr,
    idle: Mutex<Vec<Worker>>,
    /// One for each idle clerk.
    turns: Arc<Semaphore>,
    report: fn(&str),
}

impl Server {
    /// `report` is told of faults in the catalogue.
    pub(crate) fn bind(
        path: &Path,
        address: &str,
        interrupt: &Interrupt,
        report: fn(&str),
    ) -> Result<Self> {
        // All are opened now, since opening one would drop the locks of those at work.
        let clerks = (0..CLERKS)
            .map(|_| {
                Ok(Worker::new(Catalogue {
                    store: Store::open(path, interrupt.clone())?,
                }))
            })
            .collect::<Result<_>>()?;
        let listener = std::net::TcpListener::bind(address).map_err(|error| {
            Error::Request(format!(
                "cannot listen at {address}: {}. Choose another with --listen, as in 127.0.0.1:8081",
                describe(&error)
            ))
        })?;
        let office = Pool {
            address: listener.local_addr()?,
            idle: Mutex::new(clerks),
            turns: Arc::new(Semaphore::new(CLERKS as usize)),
            report,
        };
        Ok(Self {
            listener,
            office: Arc::new(office),
        })
    }

    pub(crate) fn address(&self) -> SocketAddr {
        self.office.address
    }

    pub(crate) fn run_until(self, interrupt: &Interrupt) -> Result<()> {
        self.listener.set_nonblocking(true)?;
        tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()?
            .block_on(async {
                tokio::spawn(accept(
                    TcpListener::from_std(self.listener)?,
                    self.office.clone(),
                ));
                while !interrupt.is_raised() {
                    // The clerks share one lock on the file. Unless all let go at once, another program could never write.
                    drop(self.office.turns.acquire_many(CLERKS).await);
                    sleep(TICK).await;
                }
                Ok(())
            })
    }
}

async fn accept(listener: TcpListener, office: Arc<Pool>) {
    let room = Arc::new(Semaphore::new(CONNECTIONS));
    while let Ok(place) = room.clone().acquire_owned().await {
        match listener.accept().await {
            Ok((stream, _)) => {
                let office = office.clone();
                tokio::spawn(async move {
                    (
                        timeout(LONGEST_CONNECTION, converse(stream, office)).await,
                        place,
                    )
                        .0
                });
            }
            // Out of file handles, perhaps.
            Err(_) => sleep(TICK).await,
        }
    }
}

/// A connection carries one request, so that one time limit covers it all.
async fn converse(stream: TcpStream, office: Arc<Pool>) -> hyper::Result<()> {
    let service = service_fn(|request| {
        let office = office.clone();
        async move {
            let answer = match read(request, office.address).await {
                Ok(request) => office
                    .answer(request)
                    .await
                    .unwrap_or_else(|| Answer::plain(500, "The request could not be answered.")),
                Err(refusal) => refusal,
            };
            Ok::<_, Infallible>(response(answer))
        }
    });
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new())
        .header_read_timeout(SLOWEST_REQUEST)
        .max_buf_size(limits::REQUEST_BYTES)
        .keep_alive(false)
        .half_close(true);
    http.serve_connection(TokioIo::new(stream), service).await
}

async fn read(request: hyper::Request<Incoming>, address: SocketAddr) -> Result<Request, Answer> {
    let (head, body) = request.into_parts();
    let form = match head.method {
        Method::GET | Method::HEAD => {
            Bytes::copy_from_slice(head.uri.query().unwrap_or("").as_bytes())
        }
        Method::POST => match timeout(
            SLOWEST_REQUEST,
            Limited::new(body, limits::REQUEST_BYTES).collect(),
        )
        .await
        {
            Ok(Ok(body)) => body.to_bytes(),
            Ok(Err(_)) => {
                return Err(Answer::plain(
                    413,
                    "The request is larger than the limit of 64 KiB.",
                ));
            }
            Err(_) => return Err(Answer::plain(408, "The request took too long to arrive.")),
        },
        _ => return Err(Answer::plain(405, "This catalogue can only be read.")),
    };
    let is_plain = |host: &&str| {
        host.bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b".-:".contains(&byte))
    };
    let host = head
        .headers
        .get(header::HOST)
        .and_then(|host| host.to_str().ok())
        .filter(is_plain)
        .map(|host| format!("http://{host}"));
    Ok(Request {
        path: head.uri.path().to_owned(),
        arguments: url::form_urlencoded::parse(&form).into_owned().collect(),
        origin: host
            .filter(|origin| url::Url::parse(origin).is_ok())
            .unwrap_or_else(|| format!("http://{address}")),
    })
}

impl Pool {
    async fn answer(self: Arc<Self>, request: Request) -> Option<Answer> {
        let turn = self.turns.clone().acquire_owned().await.ok()?;
        let work = move || {
            let mut clerk = self.idle.lock().ok()?.pop()?;
            let (answer, fault) = clerk.answer(&request);
            fault
                .iter()
                .for_each(|fault| (self.report)(&format!("error: {fault}")));
            self.idle.lock().ok()?.push(clerk);
            drop(turn);
            Some(answer)
        };
        tokio::task::spawn_blocking(work).await.ok()?
    }
}

fn response(answer: Answer) -> Response<Full<Bytes>> {
    let mut response = Response::new(Full::from(answer.body));
    *response.status_mut() =
        StatusCode::from_u16(answer.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
    let special = match answer.status {
        503 => Some((header::RETRY_AFTER, "5")),
        405 => Some((header::ALLOW, "GET, HEAD, POST")),
        _ => None,
    };
    let headers = HEADERS
        .into_iter()
        .chain([(header::CONTENT_TYPE, answer.media_type)])
        .chain(special);
    response
        .headers_mut()
        .extend(headers.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}
