//! Accepting connections, and bounding their number and their time. `axum::serve` does neither.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::{TcpListener, TcpStream};
use tokio::runtime::Runtime;
use tokio::sync::Semaphore;
use tokio::time::{sleep, timeout};

use crate::error::{Error, Result, describe};
use crate::limits;
use crate::remedy::Remedy;

/// A request's head may take this long to arrive, and so may a small body.
pub(super) const SLOWEST_REQUEST: Duration = Duration::from_secs(10);
/// How often a server looks up from its work.
pub(super) const TICK: Duration = Duration::from_millis(100);
const CONNECTIONS: usize = 512;

/// A port that is ours, and at which nothing is answered yet.
pub(super) struct Listener {
    socket: std::net::TcpListener,
    pub(super) address: SocketAddr,
}

/// A server that is ready to run.
pub(super) struct Serving(Runtime);

impl Listener {
    /// `remedy` is what to do if the address is not to be had.
    pub(super) fn bind(address: &str, remedy: Remedy) -> Result<Self> {
        let socket = std::net::TcpListener::bind(address).map_err(|error| {
            let reason = format!("cannot listen at {address}: {}", describe(&error));
            Error::refused(reason, remedy)
        })?;

        Ok(Self {
            address: socket.local_addr()?,
            socket,
        })
    }

    pub(super) fn serve(&self, router: Router, longest_connection: Duration) -> Result<Serving> {
        let socket = self.socket.try_clone()?;
        socket.set_nonblocking(true)?;
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()?;

        let listener = runtime.block_on(async { TcpListener::from_std(socket) })?;
        runtime.spawn(accept(listener, router, longest_connection));
        Ok(Serving(runtime))
    }
}

impl Serving {
    /// Answers requests until `watch` ends.
    pub(super) fn during(self, watch: impl Future<Output = ()>) {
        self.0.block_on(watch);
    }
}

async fn accept(listener: TcpListener, router: Router, longest_connection: Duration) {
    let permits = Arc::new(Semaphore::new(CONNECTIONS));
    while let Ok(permit) = permits.clone().acquire_owned().await {
        let Ok((stream, _)) = listener.accept().await else {
            // The process may have run out of file handles for the moment.
            sleep(TICK).await;
            continue;
        };

        let router = router.clone();
        tokio::spawn(async move {
            // A connection that fails or runs out of time has nobody left to be told.
            let _outcome = timeout(longest_connection, converse(stream, router)).await;
            drop(permit);
        });
    }
}

/// A connection carries one request, so that one time limit covers it all.
async fn converse(stream: TcpStream, router: Router) -> hyper::Result<()> {
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new())
        .header_read_timeout(SLOWEST_REQUEST)
        .max_buf_size(limits::REQUEST_BYTES)
        .keep_alive(false)
        .half_close(true);

    let service = TowerToHyperService::new(router);
    http.serve_connection(TokioIo::new(stream), service).await
}
