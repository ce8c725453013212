//! Handing a plain HTTP request to a proxy. Left to itself, `ureq` asks for a tunnel, which most
//! proxies allow only for HTTPS.

use std::io;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use ureq::Error;
use ureq::http::Uri;
use ureq::unversioned::transport::{
    Buffers, ConnectionDetails, Connector, NextTimeout, RustlsConnector, TcpConnector, Transport,
};
use url::Url;

use super::proxy::Proxy;

/// Connects to the proxy instead of the server.
#[derive(Debug)]
pub(super) struct Forwarding {
    proxy: Uri,
    additions: Additions,
}

/// What a request needs for the proxy's sake.
#[derive(Clone, Debug)]
struct Additions {
    /// The server's scheme, host and port, which go before the path.
    origin: String,
    /// Whole lines, or nothing.
    headers: String,
}

/// A connection to a proxy, for one request.
#[derive(Debug)]
pub(super) struct Forwarded {
    connection: Box<dyn Transport>,
    /// They are taken when the request line is sent.
    additions: Option<Additions>,
}

impl Forwarding {
    pub(super) fn new(proxy: &Proxy, url: &Url) -> Self {
        let settings = proxy.settings();
        let mut headers = String::new();
        if let Some(name) = settings.username() {
            let password = settings.password().unwrap_or("");
            let credentials = BASE64_STANDARD.encode(format!("{name}:{password}"));
            headers = format!("Proxy-Authorization: Basic {credentials}\r\n");
        }

        Self {
            proxy: settings.uri().clone(),
            additions: Additions {
                origin: url.origin().ascii_serialization(),
                headers,
            },
        }
    }
}

impl Connector for Forwarding {
    type Out = Forwarded;

    fn connect(
        &self,
        details: &ConnectionDetails,
        _: Option<()>,
    ) -> Result<Option<Forwarded>, Error> {
        let resolver = details.resolver;
        let to_proxy = ConnectionDetails {
            uri: &self.proxy,
            addrs: resolver.resolve(&self.proxy, details.config, details.timeout)?,
            current_time: details.current_time.clone(),
            run_connector: details.run_connector.clone(),
            register_shutdown: details.register_shutdown.clone(),
            ..*details
        };

        let connector = ().chain(TcpConnector::default()).chain(RustlsConnector::default());
        let connection = connector.connect(&to_proxy, None::<()>)?;
        Ok(connection.map(|connection| Forwarded {
            connection: Box::new(connection),
            additions: Some(self.additions.clone()),
        }))
    }
}

impl Additions {
    /// The start of a request, with the additions made.
    fn made_to(&self, request: &[u8]) -> Option<Vec<u8>> {
        let path = memchr::memchr(b' ', request)? + 1;
        let second_line = memchr::memchr(b'\n', request)? + 1;

        let parts = [
            &request[..path],
            self.origin.as_bytes(),
            request.get(path..second_line)?,
            self.headers.as_bytes(),
            &request[second_line..],
        ];
        Some(parts.concat())
    }
}

impl Transport for Forwarded {
    fn buffers(&mut self) -> &mut dyn Buffers {
        self.connection.buffers()
    }

    fn transmit_output(&mut self, amount: usize, timeout: NextTimeout) -> Result<(), Error> {
        let Some(additions) = self.additions.take() else {
            return self.connection.transmit_output(amount, timeout);
        };

        let output = self.connection.buffers().output();
        let request = additions
            .made_to(&output[..amount])
            .filter(|request| request.len() <= output.len())
            .ok_or_else(|| io::Error::other("the request is too long"))?;
        output[..request.len()].copy_from_slice(&request);
        self.connection.transmit_output(request.len(), timeout)
    }

    fn await_input(&mut self, timeout: NextTimeout) -> Result<bool, Error> {
        self.connection.await_input(timeout)
    }

    fn is_open(&mut self) -> bool {
        self.connection.is_open()
    }
}
