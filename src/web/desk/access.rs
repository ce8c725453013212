//! Who may use the desk: one browser on this computer, and none of the other pages that it has open.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use axum::extract::{Request, State};
use axum::http::header::{self, HeaderMap, HeaderName, HeaderValue};
use axum::http::{Method, StatusCode};
use axum::middleware::Next;
use axum::response::{Html, IntoResponse, Response};
use uuid::Uuid;

use super::{Desk, Onward};

const SIGN_IN: &str = "/sign-in";
const FETCH_SITE: HeaderName = HeaderName::from_static("sec-fetch-site");
const RESOURCE_POLICY: HeaderName = HeaderName::from_static("cross-origin-resource-policy");
const SECURITY_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; \
    img-src 'self' data:; connect-src 'self'; frame-src 'self'; form-action 'self'; \
    frame-ancestors 'none'; base-uri 'none'";

/// The secrets of one run of the desk.
pub(super) struct Access {
    port: u16,
    /// It is in the first address, and is exchanged for the session.
    token: String,
    is_token_spent: AtomicBool,
    session: String,
}

impl Access {
    pub(super) fn new(port: u16) -> Self {
        Self {
            port,
            token: secret(),
            is_token_spent: AtomicBool::new(false),
            session: secret(),
        }
    }

    pub(super) fn sign_in_address(&self) -> String {
        let Self { port, token, .. } = self;
        format!("http://127.0.0.1:{port}{SIGN_IN}?token={token}")
    }

    /// Another site can give its own name this computer's address, but cannot change the name that
    /// a browser then sends.
    fn own_host<'h>(&self, headers: &'h HeaderMap) -> Option<&'h str> {
        let host = text(headers, &header::HOST)?;
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));

        let is_own = matches!(name, "127.0.0.1" | "localhost") && port == self.port.to_string();
        is_own.then_some(host)
    }

    /// Cookies ignore ports, so two desks would otherwise replace each other's.
    fn cookie_name(&self) -> String {
        format!("lomcat-desk-{}", self.port)
    }

    fn is_signed_in(&self, headers: &HeaderMap) -> bool {
        let name = self.cookie_name();
        let lines = headers.get_all(header::COOKIE).iter();

        lines
            .filter_map(|line| line.to_str().ok())
            .flat_map(|line| line.split(';'))
            .filter_map(|cookie| cookie.trim().split_once('='))
            .any(|(key, value)| key == name && is_same_secret(value, &self.session))
    }

    /// It answers with a page, since a redirect that began in a file would come without the cookie.
    fn sign_in(&self, request: &Request) -> Response {
        let onward = Html(Onward { address: "/" }.to_string());
        if self.is_signed_in(request.headers()) {
            return onward.into_response();
        }

        let query = request.uri().query().unwrap_or("");
        let token = query.strip_prefix("token=").unwrap_or("");
        if !is_same_secret(token, &self.token) || self.is_token_spent.swap(true, Ordering::SeqCst) {
            return refusal(
                "This address has been used already, or is not the one that lomcat printed. \
                 Stop lomcat with Ctrl-C, and start the desk again for a new one.",
            );
        }

        let name = self.cookie_name();
        let cookie = format!("{name}={}; Path=/; HttpOnly; SameSite=Strict", self.session);
        ([(header::SET_COOKIE, cookie)], onward).into_response()
    }
}

/// Every request passes through here before anything is read.
pub(super) async fn guard(State(desk): State<Arc<Desk>>, request: Request, next: Next) -> Response {
    let access = &desk.access;
    let headers = request.headers();
    let only_reads = matches!(*request.method(), Method::GET | Method::HEAD);

    let mut response = match access.own_host(headers) {
        None => refusal("The desk answers only at this computer's own address."),
        Some(_) if request.method() == Method::GET && request.uri().path() == SIGN_IN => {
            access.sign_in(&request)
        }
        Some(_) if !access.is_signed_in(headers) => {
            refusal("To sign in, open the address that lomcat printed when the desk started.")
        }
        Some(host) if !only_reads && !is_from_own_page(headers, host) => {
            refusal("Only the desk's own pages can change the catalogue.")
        }
        Some(_) => next.run(request).await,
    };

    protect(response.headers_mut());
    response
}

/// A page at another port of this computer is of the same site, so the cookie does not settle it.
fn is_from_own_page(headers: &HeaderMap, host: &str) -> bool {
    let is_own_origin = text(headers, &header::ORIGIN) == Some(&format!("http://{host}"));
    is_own_origin && text(headers, &FETCH_SITE).is_none_or(|site| site == "same-origin")
}

fn protect(headers: &mut HeaderMap) {
    let defaults = [
        (header::CONTENT_SECURITY_POLICY, SECURITY_POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        // With no referrer at all, a form's origin would be null.
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-store"),
        (RESOURCE_POLICY, "same-origin"),
    ];
    for (name, value) in defaults {
        headers
            .entry(name)
            .or_insert(HeaderValue::from_static(value));
    }
}

fn refusal(reason: &'static str) -> Response {
    (StatusCode::FORBIDDEN, reason).into_response()
}

fn text<'h>(headers: &'h HeaderMap, name: &HeaderName) -> Option<&'h str> {
    headers.get(name)?.to_str().ok()
}

/// A random UUID has 122 bits from the system's own source.
fn secret() -> String {
    Uuid::new_v4().simple().to_string()
}

/// It takes as long wherever the two differ, so that timing tells nothing.
fn is_same_secret(given: &str, secret: &str) -> bool {
    let pairs = given.bytes().zip(secret.bytes());
    let difference = pairs.fold(0, |difference, (one, other)| difference | (one ^ other));
    given.len() == secret.len() && difference == 0
}
