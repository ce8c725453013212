//! Web servers and proxies on this machine that answer as a test tells them to.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

use rustls::crypto::aws_lc_rs;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::{ServerConfig, ServerConnection, StreamOwned};

use crate::desk::{Desk, Outcome};

/// The file of the authority that signed the certificate of every secure mock.
pub(crate) const AUTHORITY: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/tests/fixtures/tls/authority.pem"
);
const NETWORK_VARIABLES: [&str; 6] = [
    "http_proxy",
    "https_proxy",
    "all_proxy",
    "no_proxy",
    "ssl_cert_file",
    "ssl_cert_dir",
];

/// A server that runs until the tests end.
pub(crate) struct Mock {
    pub(crate) url: String,
    log: Log,
}

/// The head of a request.
#[derive(Clone)]
pub(crate) struct Head {
    /// The method and target, as in `GET /a?b`.
    pub(crate) request: String,
    /// How often the same method and target have come before.
    pub(crate) earlier: usize,
    text: String,
}

/// Every request so far.
#[derive(Clone, Default)]
struct Log(Arc<Mutex<Vec<Head>>>);

impl Mock {
    /// `answer` is given the method and target, and how often those have come before.
    pub(crate) fn new(answer: impl Fn(&str, usize) -> Vec<u8> + Send + Sync + 'static) -> Self {
        Self::with_heads(move |head| answer(&head.request, head.earlier))
    }

    pub(crate) fn with_heads(answer: impl Fn(&Head) -> Vec<u8> + Send + Sync + 'static) -> Self {
        Self::listen("http", move |mut stream, log| {
            let head = log.read(&mut stream)?;
            stream.write_all(&answer(&head))
        })
    }

    /// A server that speaks HTTPS.
    pub(crate) fn secure(answer: impl Fn(&Head) -> Vec<u8> + Send + Sync + 'static) -> Self {
        let certificate = include_bytes!("../fixtures/tls/server.pem");
        let key = include_bytes!("../fixtures/tls/server-key.pem");
        let provider = Arc::new(aws_lc_rs::default_provider());
        let config = ServerConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()
            .unwrap()
            .with_no_client_auth()
            .with_single_cert(
                vec![CertificateDer::from_pem_slice(certificate).unwrap()],
                PrivateKeyDer::from_pem_slice(key).unwrap(),
            );
        let config = Arc::new(config.unwrap());

        Self::listen("https", move |stream, log| {
            let connection = ServerConnection::new(config.clone()).unwrap();
            let mut stream = StreamOwned::new(connection, stream);
            let head = log.read(&mut stream)?;
            stream.write_all(&answer(&head))?;
            stream.flush()
        })
    }

    /// A proxy that leads to `server` and nowhere else. Like most, it gives a tunnel only for
    /// HTTPS.
    pub(crate) fn proxy_to(server: &Mock) -> Self {
        let url = server.url.clone();
        let address = server.address().to_owned();

        Self::listen("http", move |mut client, log| {
            let head = log.read(&mut client)?;
            let (_, target) = head.request.split_once(' ').unwrap();
            let is_tunnel =
                url.starts_with("https") && head.request == format!("CONNECT {address}");
            if !is_tunnel && !target.starts_with(&url) {
                return client.write_all(&response(403, "", ""));
            }

            let mut server = TcpStream::connect(&address)?;
            if is_tunnel {
                client.write_all(b"HTTP/1.1 200 OK\r\n\r\n")?;
            } else {
                server.write_all(head.text.replacen(&url, "", 1).as_bytes())?;
            }
            relay(client, server)
        })
    }

    /// A SOCKS 5 proxy that leads to `server`, whatever IPv4 address it is asked for.
    pub(crate) fn socks_to(server: &Mock) -> Self {
        let address = server.address().to_owned();

        Self::listen("socks5", move |mut client, _| {
            let mut greeting = [0; 2];
            client.read_exact(&mut greeting)?;
            client.read_exact(&mut vec![0; greeting[1].into()])?;
            client.write_all(&[5, 0])?;

            client.read_exact(&mut [0; 10])?;
            client.write_all(&[5, 0, 0, 1, 0, 0, 0, 0, 0, 0])?;
            relay(client, TcpStream::connect(&address)?)
        })
    }

    /// A server that hangs up on everyone.
    pub(crate) fn dead() -> Self {
        Self::listen("http", |_, _| Ok(()))
    }

    /// Its host and port.
    pub(crate) fn address(&self) -> &str {
        self.url.split_once("://").unwrap().1
    }

    pub(crate) fn heads(&self) -> Vec<Head> {
        self.log.0.lock().unwrap().clone()
    }

    pub(crate) fn requests(&self) -> Vec<String> {
        self.heads().into_iter().map(|head| head.request).collect()
    }

    fn listen(
        scheme: &str,
        converse: impl Fn(TcpStream, &Log) -> io::Result<()> + Send + Sync + 'static,
    ) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let mock = Self {
            url: format!("{scheme}://{}", listener.local_addr().unwrap()),
            log: Log::default(),
        };

        let converse = Arc::new(converse);
        let log = mock.log.clone();
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let converse = converse.clone();
                let log = log.clone();
                thread::spawn(move || converse(stream, &log));
            }
        });
        mock
    }
}

impl Head {
    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        let mut headers = self.text.lines().filter_map(|line| line.split_once(": "));
        let (_, value) = headers.find(|(own, _)| own.eq_ignore_ascii_case(name))?;
        Some(value)
    }
}

impl Log {
    /// Reads no further than the head, since a tunnel may follow it.
    fn read(&self, stream: &mut impl Read) -> io::Result<Head> {
        let mut bytes = Vec::new();
        while !bytes.ends_with(b"\r\n\r\n") {
            let mut byte = [0];
            stream.read_exact(&mut byte)?;
            bytes.extend(byte);
        }
        let text = String::from_utf8_lossy(&bytes).into_owned();
        let (request, _) = text
            .split_once(" HTTP/")
            .ok_or(io::ErrorKind::InvalidData)?;

        let mut heads = self.0.lock().unwrap();
        let head = Head {
            request: request.to_owned(),
            earlier: heads.iter().filter(|head| head.request == request).count(),
            text: text.clone(),
        };
        heads.push(head.clone());
        Ok(head)
    }
}

fn relay(mut client: TcpStream, mut server: TcpStream) -> io::Result<()> {
    let mut from_client = client.try_clone()?;
    let mut to_server = server.try_clone()?;
    thread::spawn(move || io::copy(&mut from_client, &mut to_server));

    io::copy(&mut server, &mut client)?;
    client.shutdown(Shutdown::Write)
}

/// Each header ends in CRLF.
pub(crate) fn response(status: u16, headers: &str, body: impl AsRef<[u8]>) -> Vec<u8> {
    let body = body.as_ref();
    let head = format!(
        "HTTP/1.1 {status} X\r\nConnection: close\r\nContent-Length: {}\r\n{headers}\r\n",
        body.len()
    );
    [head.as_bytes(), body].concat()
}

impl Desk {
    /// Runs lomcat with these variables for proxies and certificates, and none of this machine's.
    pub(crate) fn run_on_network(&self, variables: &[(&str, &str)], arguments: &[&str]) -> Outcome {
        let mut command = self.command(arguments);
        for name in NETWORK_VARIABLES {
            command.env_remove(name).env_remove(name.to_uppercase());
        }

        let output = command.envs(variables.iter().copied()).output().unwrap();
        Outcome {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}
