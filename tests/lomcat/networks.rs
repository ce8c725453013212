//! `harvest` and `links` on a network with its own proxy and its own certificates. Every server
//! and proxy here is the test's own, on this machine.

use crate::desk::{Desk, Outcome};
use crate::harvest::{answer, ok, page};
use crate::links::{check, desk_for, results};
use crate::mock::{AUTHORITY, Head, Mock, response};

const TRUST: (&str, &str) = ("SSL_CERT_FILE", AUTHORITY);

/// A repository of one record, whose other pages all exist.
fn site(head: &Head) -> Vec<u8> {
    if !head.request.contains("verb=") {
        return ok("");
    }
    answer(&head.request, "persistent").unwrap_or_else(|| ok(page(&["Ash"], "")))
}

fn harvest(server: &Mock, variables: &[(&str, &str)]) -> Outcome {
    Desk::new().run_on_network(variables, &["harvest", &format!("{}/oai", server.url)])
}

fn visit(server: &Mock, variables: &[(&str, &str)]) -> Outcome {
    check(&desk_for(server, &["a"]), variables, &["--allow-private"])
}

#[test]
fn an_authority_in_the_named_file_is_trusted() {
    let server = Mock::secure(site);

    harvest(&server, &[TRUST]).succeeded().printed("1 added");
    assert_eq!(results(&visit(&server, &[TRUST])), ["ok"]);
}

#[test]
fn an_authority_in_the_folder_of_certificates_is_trusted() {
    let server = Mock::secure(site);
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(AUTHORITY, folder.path().join("college.pem")).unwrap();

    let variables = [("SSL_CERT_DIR", folder.path().to_str().unwrap())];
    assert_eq!(results(&visit(&server, &variables)), ["ok"]);
}

#[test]
fn an_unknown_authority_stops_a_harvest_and_leaves_a_link_unsure() {
    let server = Mock::secure(site);

    harvest(&server, &[])
        .failed("from an authority that this computer does not trust. SSL_CERT_FILE can name");
    let outcome = visit(&server, &[]).succeeded().printed("its certificate");
    assert_eq!(results(&outcome), ["unsure"]);
    assert!(server.requests().is_empty());
}

#[test]
fn a_file_of_certificates_that_cannot_be_read_is_named() {
    harvest(&Mock::secure(site), &[("SSL_CERT_FILE", "missing.pem")])
        .failed("SSL_CERT_FILE names missing.pem, from which no certificate can be read");
}

#[test]
fn plain_http_is_handed_to_the_proxy_without_a_tunnel() {
    let server = Mock::with_heads(site);

    for variable in ["http_proxy", "all_proxy", "ALL_PROXY"] {
        let proxy = Mock::proxy_to(&server);
        let variables = [(variable, proxy.url.as_str())];
        assert_eq!(results(&visit(&server, &variables)), ["ok"]);
        harvest(&server, &variables).succeeded().printed("1 added");

        let requests = proxy.requests();
        assert_eq!(requests[0], format!("HEAD {}/a", server.url));
        assert_eq!(requests[1], format!("GET {}/oai?verb=Identify", server.url));
        assert_eq!(proxy.heads()[0].header("host"), Some(server.address()));
    }
}

#[test]
fn https_goes_through_a_tunnel() {
    let server = Mock::secure(site);
    let proxy = Mock::proxy_to(&server);

    harvest(&server, &[TRUST, ("HTTPS_PROXY", proxy.address())])
        .succeeded()
        .printed("1 added");
    assert_eq!(proxy.requests()[0], format!("CONNECT {}", server.address()));
}

#[test]
fn a_socks_proxy_is_used() {
    let unreachable = Mock::dead();
    let proxy = Mock::socks_to(&Mock::with_heads(site));

    let outcome = visit(&unreachable, &[("all_proxy", &proxy.url)]);
    assert_eq!(results(&outcome), ["ok"]);
}

#[test]
fn a_proxy_is_not_used_for_another_scheme_or_for_an_exception() {
    let plain = Mock::with_heads(site);
    let secure = Mock::secure(site);
    let proxy = Mock::new(|_, _| response(403, "", ""));
    let url = proxy.url.as_str();

    for (server, variables) in [
        (&plain, [TRUST, ("https_proxy", url)]),
        (&secure, [TRUST, ("http_proxy", url)]),
        (
            &plain,
            [("no_proxy", "a.example, 127.0.0.0/8"), ("all_proxy", url)],
        ),
    ] {
        assert_eq!(results(&visit(server, &variables)), ["ok"], "{variables:?}");
    }
    assert!(proxy.requests().is_empty());
}

#[test]
fn the_proxy_is_chosen_again_after_a_redirect() {
    let secure = Mock::secure(site);
    let location = format!("Location: {}/b\r\n", secure.url);
    let plain = Mock::new(move |_, _| response(302, &location, ""));
    let proxy = Mock::proxy_to(&secure);

    let outcome = visit(&plain, &[TRUST, ("https_proxy", &proxy.url)]);
    assert_eq!(results(&outcome), ["ok"]);
    assert_eq!(proxy.requests(), [format!("CONNECT {}", secure.address())]);
}

#[test]
fn a_proxy_is_given_the_name_and_password_in_its_address() {
    let server = Mock::dead();
    // The header has "ada:p@ss" in Base64.
    let proxy = Mock::with_heads(|head| match head.header("proxy-authorization") {
        Some("Basic YWRhOnBAc3M=") => ok(""),
        _ => response(407, "", ""),
    });
    let as_ada = |password: &str| {
        let address = format!("http://ada:{password}@{}", proxy.address());
        visit(&server, &[("http_proxy", &address)])
    };

    assert_eq!(results(&as_ada("p%40ss")), ["ok"]);
    let refused = as_ada("wrong").noted("wants a name and password");
    assert_eq!(results(&refused), ["unsure"]);
    assert!(!(refused.stdout + &refused.stderr).contains("wrong"));
}

#[test]
fn a_proxy_that_fails_is_blamed_and_what_is_known_of_the_link_stays() {
    let server = Mock::with_heads(site);
    let proxy = Mock::dead();
    let desk = desk_for(&server, &["a"]);
    check(&desk, &[], &["--allow-private"]).succeeded();

    let blame = format!(
        "1 link could not be checked, because the proxy {}",
        proxy.address()
    );
    let outcome = check(&desk, &[("http_proxy", &proxy.url)], &["--allow-private"]).noted(&blame);
    assert_eq!(results(&outcome), ["unsure"]);
    assert_eq!(results(&check(&desk, &[], &["--stored"])), ["ok"]);
}

#[test]
fn a_proxy_that_refuses_is_blamed() {
    let proxy = Mock::new(|_, _| response(403, "", ""));
    let variables = [("all_proxy", proxy.url.as_str())];
    let blame = format!("the proxy {} (all_proxy)", proxy.address());

    for server in [Mock::with_heads(site), Mock::secure(site)] {
        harvest(&server, &variables).failed(&blame);
        let outcome = visit(&server, &variables).succeeded().printed(&blame);
        assert_eq!(results(&outcome), ["unsure"]);
    }
}

#[test]
fn a_missing_page_has_failed_through_a_proxy_too() {
    let server = Mock::new(|_, _| response(404, "", ""));
    let proxy = Mock::proxy_to(&server);

    let outcome = visit(&server, &[("http_proxy", &proxy.url)]).exited(1);
    assert_eq!(results(&outcome), ["failed"]);
}

#[test]
fn a_private_address_is_not_visited_through_a_proxy_either() {
    let server = Mock::with_heads(site);
    let proxy = Mock::proxy_to(&server);

    let outcome = check(
        &desk_for(&server, &["a"]),
        &[("http_proxy", &proxy.url)],
        &[],
    );
    assert_eq!(results(&outcome), ["skipped"]);
    assert!(proxy.requests().is_empty());
}
