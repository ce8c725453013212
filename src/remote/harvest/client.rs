//! Asking a server, with patience but not for ever.

use std::io::{self, Read, Seek};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use ureq::http::{Method, header};
use url::Url;

use super::envelope::Envelope;
use crate::error::{Error, Result, describe};
use crate::interrupt::Interrupt;
use crate::limits;
use crate::remote::network::{self, Response, Session, Trouble};

const TRIES: u32 = 5;
const LONGEST_WAIT: Duration = Duration::from_secs(3600);
const TICK: Duration = Duration::from_millis(50);
/// The characters that are escaped in an argument. Not every server reads `+` as a space.
const RESERVED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

/// Makes the requests of one harvest.
pub(crate) struct Client {
    session: Session,
    interrupt: Interrupt,
    /// It is given a sentence about each wait.
    report: fn(&str),
}

/// A whole OAI-PMH response.
pub(super) struct Reply {
    pub(super) envelope: Envelope,
    pub(super) bytes: Vec<u8>,
}

/// Why one try brought no reply.
enum Setback {
    /// Another try may succeed, after the wait that the server asks for, if any.
    Passing {
        cause: String,
        wait: Option<Duration>,
    },
    Lasting(String),
}

/// The body of a response, as far as it came.
struct Received {
    bytes: Vec<u8>,
    is_complete: bool,
}

impl Client {
    /// `email` is whom the server's keeper can write to.
    pub(crate) fn new(
        patience: Duration,
        email: Option<String>,
        interrupt: Interrupt,
        report: fn(&str),
    ) -> Self {
        // The user has named the server, so it may be anywhere.
        let allows_private = true;
        Self {
            session: Session::new(patience, allows_private, email),
            interrupt,
            report,
        }
    }

    /// Arguments that are empty are left out.
    pub(super) fn ask(&self, base_url: &str, arguments: &[(&str, &str)]) -> Result<Reply> {
        let failure = |cause: &str| Error::Request(format!("{base_url}: {cause}"));
        let url =
            with_arguments(base_url, arguments).map_err(|error| failure(&error.to_string()))?;

        let mut tries = 1;
        loop {
            let (cause, asked_wait) = match self.fetch_aside(url.clone())? {
                Ok(reply) => return Ok(reply),
                Err(Setback::Lasting(cause)) => return Err(failure(&cause)),
                Err(Setback::Passing { cause, wait }) => (cause, wait),
            };

            let wait = asked_wait.unwrap_or(Duration::from_secs(1 << (tries - 1)));
            if tries == TRIES || wait > LONGEST_WAIT {
                return Err(failure(&format!(
                    "{cause}, after {tries} of {TRIES} tries. Try again later"
                )));
            }

            let seconds = wait.as_secs();
            (self.report)(&format!(
                "{base_url}: {cause}. Trying again in {seconds} s."
            ));
            self.sleep(wait)?;
            tries += 1;
        }
    }

    /// Ctrl-C does not break a blocked call, so the call is made on a thread that can be left.
    fn fetch_aside(&self, url: Url) -> Result<Result<Reply, Setback>> {
        let session = self.session.clone();
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            // Nobody listens after an interrupt.
            sender.send(fetch(&session, url)).ok();
        });

        loop {
            self.interrupt.check()?;
            match receiver.recv_timeout(TICK) {
                Ok(outcome) => return Ok(outcome),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Err(Error::Interrupted),
            }
        }
    }

    fn sleep(&self, wait: Duration) -> Result<()> {
        let end = Instant::now() + wait;
        while Instant::now() < end {
            self.interrupt.check()?;
            thread::sleep(TICK);
        }
        Ok(())
    }
}

impl From<Trouble> for Setback {
    fn from(trouble: Trouble) -> Self {
        let cause = trouble.to_string();
        if trouble.may_pass() {
            Self::Passing { cause, wait: None }
        } else {
            Self::Lasting(cause)
        }
    }
}

fn with_arguments(base_url: &str, arguments: &[(&str, &str)]) -> Result<Url, url::ParseError> {
    let mut url = Url::parse(base_url)?;
    let mut pairs = Vec::from_iter(url.query().map(str::to_owned));
    for (name, value) in arguments {
        if !value.is_empty() {
            pairs.push(format!("{name}={}", utf8_percent_encode(value, RESERVED)));
        }
    }

    url.set_query(Some(&pairs.join("&")));
    Ok(url)
}

fn fetch(session: &Session, url: Url) -> Result<Reply, Setback> {
    let response = follow_redirects(session, url)?;
    let status = response.status;
    let answered = match &response.doubted_proxy {
        Some(proxy) => format!("the proxy {proxy} or the server answered {status}"),
        None => format!("it answered {status}"),
    };
    if status.is_server_error() || matches!(status.as_u16(), 408 | 429) {
        return Err(Setback::Passing {
            cause: answered,
            wait: retry_after(&response),
        });
    }

    let received =
        receive(response.body.into_reader()).map_err(|error| Setback::Lasting(describe(&error)))?;
    let envelope = Envelope::read(&received.bytes);

    // Some servers give the protocol's errors a status of HTTP's as well.
    if envelope.is_whole {
        Ok(Reply {
            envelope,
            bytes: received.bytes,
        })
    } else if !status.is_success() {
        Err(Setback::Lasting(answered))
    } else if envelope.is_oai || !received.is_complete {
        Err(Setback::Passing {
            cause: "its answer broke off".to_owned(),
            wait: None,
        })
    } else {
        Err(Setback::Lasting(
            "its answer is not OAI-PMH. Such an address often ends in /oai".to_owned(),
        ))
    }
}

fn follow_redirects(session: &Session, mut url: Url) -> Result<Response, Trouble> {
    for _ in 0..=network::REDIRECTS {
        let response = session.send(Method::GET, &url)?;
        match response.redirect_from(&url) {
            Some(next) => url = next,
            None => return Ok(response),
        }
    }
    Err(Trouble::TooManyRedirects)
}

/// A long body waits on disk until it is known to be within the limit.
fn receive(body: impl Read) -> io::Result<Received> {
    let mut spool = tempfile::spooled_tempfile(limits::RECORD_BYTES);
    let mut limited = body.take(limits::RESPONSE_BYTES as u64 + 1);
    let is_complete = io::copy(&mut limited, &mut spool).is_ok();

    let length = spool.stream_position()? as usize;
    if length > limits::RESPONSE_BYTES {
        let limit = limits::in_mebibytes(limits::RESPONSE_BYTES);
        return Err(io::Error::other(format!(
            "its answer is larger than the limit of {limit}"
        )));
    }

    let mut bytes = Vec::with_capacity(length);
    spool.rewind()?;
    spool.read_to_end(&mut bytes)?;
    Ok(Received { bytes, is_complete })
}

/// The header gives either seconds or a date.
fn retry_after(response: &Response) -> Option<Duration> {
    let text = response.headers.get(header::RETRY_AFTER)?.to_str().ok()?;
    let seconds: i64 = match text.trim().parse() {
        Ok(seconds) => seconds,
        Err(_) => {
            let moment = jiff::fmt::rfc2822::parse(text).ok()?.timestamp();
            moment.as_second() - jiff::Timestamp::now().as_second()
        }
    };
    Some(Duration::from_secs(seconds.max(0).unsigned_abs()))
}
