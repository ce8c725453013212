//! Asking a server, with patience but not for ever.

use std::io::{self, Read, Seek};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::envelope::Envelope;
use crate::error::{Error, Result};
use crate::interrupt::Interrupt;
use crate::limits;
use crate::remote::network;

const TRIES: u32 = 5;
const LONGEST_WAIT: Duration = Duration::from_secs(3600);
const TICK: Duration = Duration::from_millis(50);

#[derive(Clone)]
pub(crate) struct Client<'a> {
    agent: ureq::Agent,
    /// Whom the server's keeper can write to.
    email: Option<String>,
    interrupt: &'a Interrupt,
    /// Is told of each wait.
    report: fn(&str),
}

enum Setback {
    /// With how long the server asks us to wait.
    Passing(String, Option<Duration>),
    Lasting(String),
}

impl<'a> Client<'a> {
    pub(crate) fn new(
        patience: Duration,
        email: Option<String>,
        interrupt: &'a Interrupt,
        report: fn(&str),
    ) -> Self {
        Self {
            agent: network::client(patience).build().new_agent(),
            email,
            interrupt,
            report,
        }
    }

    /// Arguments that are empty are left out.
    pub(super) fn ask(&self, url: &str, arguments: &[(&str, &str)]) -> Result<Envelope> {
        let mut tries = 0;
        loop {
            tries += 1;
            let given = arguments
                .iter()
                .copied()
                .filter(|(_, value)| !value.is_empty());
            let request = self
                .email
                .iter()
                .fold(self.agent.get(url).query_pairs(given), |request, email| {
                    request.header("From", email)
                });
            let (cause, wait) = match self.interruptibly(move || fetch(request))? {
                Ok(envelope) => return Ok(envelope),
                Err(Setback::Passing(cause, wait)) => {
                    (cause, wait.unwrap_or(Duration::from_secs(1 << (tries - 1))))
                }
                Err(Setback::Lasting(cause)) => {
                    return Err(Error::Request(format!("{url}: {cause}")));
                }
            };
            if tries == TRIES || wait > LONGEST_WAIT {
                return Err(Error::Request(format!(
                    "{url}: {cause}, after {tries} of {TRIES} tries. Try again later"
                )));
            }
            (self.report)(&format!(
                "{url}: {cause}. Trying again in {} s.",
                wait.as_secs()
            ));
            let end = Instant::now() + wait;
            while Instant::now() < end {
                self.interrupt.check()?;
                thread::sleep(TICK);
            }
        }
    }

    /// Ctrl-C does not break a blocked call, so that is left behind on a thread.
    fn interruptibly<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T> {
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || sender.send(work()));
        loop {
            self.interrupt.check()?;
            match receiver.recv_timeout(TICK) {
                Err(RecvTimeoutError::Timeout) => {}
                outcome => return outcome.map_err(|_| Error::Interrupted),
            }
        }
    }
}

fn fetch(request: ureq::RequestBuilder<ureq::typestate::WithoutBody>) -> Result<Envelope, Setback> {
    let response = request.call().map_err(|error| match &error {
        ureq::Error::Io(cause) if cause.kind() == io::ErrorKind::ConnectionRefused => {
            Setback::Lasting(network::describe(&error))
        }
        ureq::Error::Io(_) | ureq::Error::Timeout(_) | ureq::Error::Protocol(_) => {
            Setback::Passing(network::describe(&error), None)
        }
        _ => Setback::Lasting(network::describe(&error)),
    })?;
    let (status, wait) = (
        response.status(),
        response
            .headers()
            .get("retry-after")
            .and_then(|value| retry_after(value.to_str().ok()?)),
    );
    if status.is_server_error() || matches!(status.as_u16(), 408 | 429) {
        return Err(Setback::Passing(format!("it answered {status}"), wait));
    }
    let (bytes, is_complete) = body(response.into_body().into_reader())
        .map_err(|error| Setback::Lasting(crate::error::describe(&error)))?;
    // Some servers give the protocol's errors a status of HTTP's as well.
    match Envelope::new(bytes) {
        envelope if envelope.is_whole() => Ok(envelope),
        _ if !status.is_success() => Err(Setback::Lasting(format!("it answered {status}"))),
        envelope if envelope.is_oai() || !is_complete => {
            Err(Setback::Passing("its answer broke off".to_owned(), None))
        }
        _ => Err(Setback::Lasting(
            "its answer is not OAI-PMH. Such an address often ends in /oai".to_owned(),
        )),
    }
}

/// With whether it came to its end. A long one waits on disk until it is known to be within the limit.
fn body(input: impl Read) -> io::Result<(Vec<u8>, bool)> {
    let mut spool = tempfile::spooled_tempfile(limits::RECORD_BYTES);
    let is_complete = io::copy(
        &mut input.take(limits::RESPONSE_BYTES as u64 + 1),
        &mut spool,
    )
    .is_ok();
    let length = spool.stream_position()? as usize;
    if length > limits::RESPONSE_BYTES {
        let limit = limits::in_mebibytes(limits::RESPONSE_BYTES);
        return Err(io::Error::other(format!(
            "its answer is larger than the limit of {limit}"
        )));
    }
    let mut bytes = Vec::with_capacity(length);
    spool
        .rewind()
        .and_then(|()| spool.read_to_end(&mut bytes))?;
    Ok((bytes, is_complete))
}

/// Seconds, or a date.
fn retry_after(value: &str) -> Option<Duration> {
    let until = || {
        Some(
            jiff::fmt::rfc2822::parse(value)
                .ok()?
                .timestamp()
                .as_second()
                - jiff::Timestamp::now().as_second(),
        )
    };
    value
        .trim()
        .parse()
        .ok()
        .or_else(until)
        .map(|seconds: i64| Duration::from_secs(seconds.max(0) as u64))
}
