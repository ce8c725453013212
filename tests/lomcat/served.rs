//! A running `serve`, on a port of its own.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};

use tempfile::NamedTempFile;

use crate::desk::{Desk, at, classified, contribution, term, titled};

/// The server is stopped when this is dropped.
pub(crate) struct Served {
    pub(crate) child: Child,
    pub(crate) url: String,
    stderr: NamedTempFile,
}

impl Served {
    pub(crate) fn new(desk: &Desk) -> Self {
        let stderr = NamedTempFile::new().unwrap();
        let mut child = desk
            .command(&["serve", "--listen", "127.0.0.1:0"])
            .stdout(Stdio::piped())
            .stderr(File::create(stderr.path()).unwrap())
            .spawn()
            .unwrap();

        let mut line = String::new();
        let mut stdout = BufReader::new(child.stdout.take().unwrap());
        stdout.read_line(&mut line).unwrap();
        let url = line.strip_prefix("Serving at ").unwrap();

        Self {
            child,
            url: url.trim_end().trim_end_matches('/').to_owned(),
            stderr,
        }
    }

    /// Some other program's server.
    pub(crate) fn by(child: Child, url: String) -> Self {
        let stderr = NamedTempFile::new().unwrap();
        Self { child, url, stderr }
    }

    pub(crate) fn agent() -> ureq::Agent {
        ureq::Agent::config_builder()
            .proxy(None)
            .http_status_as_error(false)
            .build()
            .new_agent()
    }

    /// What it has told whoever runs it.
    pub(crate) fn notes(&self) -> String {
        fs::read_to_string(self.stderr.path()).unwrap()
    }

    /// The status and the body.
    pub(crate) fn get(&self, path: &str) -> (u16, String) {
        let url = format!("{}{path}", self.url);
        let mut response = Self::agent().get(url).call().unwrap();
        let body = response.body_mut().read_to_string().unwrap();
        (response.status().as_u16(), body)
    }

    pub(crate) fn status(&self, path: &str) -> u16 {
        self.get(path).0
    }

    #[track_caller]
    pub(crate) fn page(&self, path: &str) -> String {
        let (status, body) = self.get(path);
        assert_eq!(status, 200, "{path}: {body}");
        body
    }

    /// The ids on the page of results. `query` is escaped as in an address.
    #[track_caller]
    pub(crate) fn hits(&self, query: &str) -> Vec<u32> {
        let page = self.page(&format!("/search?q={query}"));
        let link = format!("<li><h2><a href=\"{}/record/", self.url);
        page.split(&link)
            .skip(1)
            .map(|rest| rest.split_once('"').unwrap().0.parse().unwrap())
            .collect()
    }

    pub(crate) fn oai(&self, query: &str) -> String {
        self.page(&format!("/oai?{query}"))
    }

    /// Every page of a list.
    pub(crate) fn list(&self, verb: &str, query: &str) -> Vec<String> {
        let mut pages = Vec::new();
        let mut query = query.to_owned();
        loop {
            let page = self.oai(&format!("verb={verb}&{query}"));
            let token = texts(&page, "resumptionToken").concat();
            pages.push(page);
            if token.is_empty() {
                return pages;
            }
            query = format!("resumptionToken={token}");
        }
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

/// The text of each OAI-PMH element with this name.
pub(crate) fn texts(xml: &str, name: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(xml).unwrap();
    document
        .descendants()
        .filter(|node| node.has_tag_name(("http://www.openarchives.org/OAI/2.0/", name)))
        .map(|node| node.text().unwrap_or("").to_owned())
        .collect()
}

/// Lava and Wrens are public, and Secret is a draft.
pub(crate) fn small_catalogue() -> Desk {
    let card = "BEGIN:VCARD\nVERSION:3.0\nN:Fell;Ada;;;\nFN:Ada Fell\nEMAIL:hush@fell.example\n\
                TEL:01632960001\nADR:;;1 Hush Lane;;;;\nEND:VCARD";
    let people = contribution("author", card) + &contribution("publisher", "hush2@fell.example");
    let locations =
        at("location", "javascript:alert(1)") + &at("location", "https://a.example/?a=1&amp;b=\"");

    let lava = titled("Lava &lt;/script&gt;&lt;b&gt;")
        + &at("lifeCycle", &people)
        + &at("technical", &locations)
        + &classified("discipline", "JACS", &[("F640", "Earth science")])
        + "<x:keeper xmlns:x=\"urn:x\">hush3@fell.example</x:keeper>"
        + "<x:shelf xmlns:x=\"urn:x\">B4</x:shelf>";
    let wrens = titled("Wrens")
        + &at("lifeCycle", &contribution("publisher", "Kelderby"))
        + &classified("educational level", "Key Stage", &[("2", "Key Stage 2")]);
    let secret = titled("Secret lava")
        + &term("lifeCycle/status", "LOMv1.0", "draft")
        + &classified("discipline", "Secret scheme", &[("S1", "Secret class")])
        + &classified("discipline", "JACS", &[("F600", "Geology")]);
    Desk::with(&[&lava, &wrens, &secret])
}

/// Records 1, 2 and so on, each with its number as its title.
pub(crate) fn numbered_catalogue(count: u32) -> Desk {
    let mut sheet = "title,description\n".to_owned();
    for number in 1..=count {
        sheet += &format!("No. {number},Text\n");
    }

    let desk = Desk::new();
    desk.import(sheet).succeeded();
    desk
}
