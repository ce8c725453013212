//! Why a request got no answer, and whose fault that is.

use std::io;

use rustls::CertificateError;

use super::certificates;
use super::proxy::Proxy;
use crate::error::describe;

/// Why a request got no answer. It displays as a clause.
#[derive(Debug, thiserror::Error)]
pub(in crate::remote) enum Trouble {
    /// The address is on this machine or its own network, and was not asked.
    #[error("a private address")]
    Private,
    #[error("no such host")]
    NoSuchHost,
    #[error("no answer in time")]
    Timeout,
    #[error("too many redirects")]
    TooManyRedirects,
    /// The connection was lost, or what came was not HTTP.
    #[error("{0}")]
    Broken(String),
    /// The server was reached, but no secure connection could be made.
    #[error("{0}")]
    Insecure(String),
    /// The request got no further than the proxy, so nothing is known about the server.
    #[error("{cause}")]
    Proxy { cause: String, may_pass: bool },
    #[error("{0}")]
    Other(String),
}

impl Trouble {
    /// With a proxy, lomcat connects to nothing else, so a failed connection is the proxy's.
    pub(super) fn of(error: &ureq::Error, proxy: Option<&Proxy>) -> Self {
        let trouble = Self::direct(error);
        let Some(proxy) = proxy else {
            return trouble;
        };

        let cause = match error {
            _ if matches!(trouble, Self::Insecure(_)) => return trouble,
            ureq::Error::Http(_) | ureq::Error::BadUri(_) => return trouble,
            ureq::Error::ConnectProxyFailed(reason) => {
                format!("the proxy {proxy} made no connection to the server ({reason})")
            }
            _ => format!("the proxy {proxy} failed: {trouble}"),
        };
        Self::Proxy {
            cause,
            may_pass: trouble.may_pass(),
        }
    }

    /// The proxy wants to be told who is asking.
    pub(super) fn unknown_to(proxy: &Proxy) -> Self {
        Self::Proxy {
            cause: format!(
                "the proxy {proxy} wants a name and password, as in http://NAME:PASSWORD@HOST:PORT"
            ),
            may_pass: false,
        }
    }

    /// Whether the same request is worth making again.
    pub(in crate::remote) fn may_pass(&self) -> bool {
        match self {
            Self::Timeout | Self::Broken(_) => true,
            Self::Proxy { may_pass, .. } => *may_pass,
            _ => false,
        }
    }

    fn direct(error: &ureq::Error) -> Self {
        match error {
            ureq::Error::Timeout(_) | ureq::Error::BodyStalled => Self::Timeout,
            ureq::Error::HostNotFound => Self::NoSuchHost,
            ureq::Error::Rustls(error) => Self::insecure(error),
            ureq::Error::Io(error) => Self::of_connection(error),
            ureq::Error::Protocol(_) => Self::Broken(error.to_string()),
            _ => Self::Other(error.to_string()),
        }
    }

    fn of_connection(error: &io::Error) -> Self {
        if let Some(error) = error.get_ref().and_then(|inner| inner.downcast_ref()) {
            return Self::insecure(error);
        }

        let cause = describe(error).to_lowercase();
        if error.kind() == io::ErrorKind::ConnectionRefused {
            Self::Other(cause)
        } else {
            Self::Broken(cause)
        }
    }

    fn insecure(error: &rustls::Error) -> Self {
        let rustls::Error::InvalidCertificate(fault) = error else {
            return Self::Insecure(format!("no secure connection could be made ({error})"));
        };

        Self::Insecure(match fault {
            CertificateError::UnknownIssuer => format!(
                "its certificate is from an authority that this computer does not trust. {}",
                certificates::advice()
            ),
            CertificateError::Expired | CertificateError::ExpiredContext { .. } => {
                "its certificate has expired".to_owned()
            }
            CertificateError::NotValidForName | CertificateError::NotValidForNameContext { .. } => {
                "its certificate is for another name".to_owned()
            }
            other => format!("its certificate cannot be trusted ({other})"),
        })
    }
}
