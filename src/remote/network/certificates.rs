//! Which authorities are trusted. A network that inspects its traffic signs every site's
//! certificate itself, so the well-known authorities are not enough.

use std::env;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use rustls_native_certs::{load_certs_from_paths, load_native_certs};
use ureq::tls::{Certificate, RootCerts, TlsConfig};

const FILE_VARIABLE: &str = "SSL_CERT_FILE";
/// Where Unix systems keep their authorities.
const SYSTEM_FOLDERS: [&str; 2] = ["/etc/ssl/certs", "/etc/pki/tls/certs"];

static TLS_CONFIG: LazyLock<TlsConfig> = LazyLock::new(|| {
    let mut authorities = webpki_root_certs::TLS_SERVER_ROOT_CERTS.to_vec();
    authorities.extend(load_native_certs().certs);

    // That gave the named file instead of the system's authorities, and both are wanted.
    if named_file().is_some() {
        for folder in SYSTEM_FOLDERS {
            authorities.extend(load_certs_from_paths(None, Some(Path::new(folder))).certs);
        }
    }

    authorities.sort_unstable_by(|one, other| one.as_ref().cmp(other.as_ref()));
    authorities.dedup();
    let roots: Vec<Certificate> = authorities
        .iter()
        .map(|authority| Certificate::from_der(authority).to_owned())
        .collect();
    TlsConfig::builder()
        .root_certs(RootCerts::new_with_certs(&roots))
        .build()
});

/// Trusts Mozilla's list of authorities, the system's, and those that the environment names.
pub(super) fn tls_config() -> TlsConfig {
    TLS_CONFIG.clone()
}

/// A sentence on how to trust one more authority.
pub(super) fn advice() -> String {
    match named_file() {
        Some(file) if load_certs_from_paths(Some(&file), None).certs.is_empty() => format!(
            "{FILE_VARIABLE} names {}, from which no certificate can be read",
            file.display()
        ),
        _ => format!("{FILE_VARIABLE} can name a file with that authority's certificate"),
    }
}

fn named_file() -> Option<PathBuf> {
    env::var_os(FILE_VARIABLE).map(PathBuf::from)
}
