//! A running `serve`, on a port of its own.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};

use crate::desk::{Desk, at, classified, contribution, term};

pub(crate) struct Served {
    pub(crate) child: Child,
    pub(crate) url: String,
}

impl Served {
    pub(crate) fn new(desk: &Desk) -> Self {
        let mut child = desk
            .command(&["serve", "--listen", "127.0.0.1:0"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let line = BufReader::new(child.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        Self {
            child,
            url: line
                .strip_prefix("Serving at ")
                .unwrap()
                .trim_end_matches('/')
                .to_owned(),
        }
    }

    pub(crate) fn agent() -> ureq::Agent {
        ureq::Agent::config_builder()
            .proxy(None)
            .http_status_as_error(false)
            .build()
            .new_agent()
    }

    pub(crate) fn get(&self, path: &str) -> (u16, String) {
        let mut response = Self::agent()
            .get(format!("{}{path}", self.url))
            .call()
            .unwrap();
        (
            response.status().as_u16(),
            response.body_mut().read_to_string().unwrap(),
        )
    }

    #[track_caller]
    pub(crate) fn page(&self, path: &str) -> String {
        let (status, body) = self.get(path);
        assert_eq!(status, 200, "{path}: {body}");
        body
    }

    pub(crate) fn oai(&self, query: &str) -> String {
        self.page(&format!("/oai?{query}"))
    }

    /// Every page of a list.
    pub(crate) fn list(&self, verb: &str, query: &str) -> Vec<String> {
        let next = |page: &String| {
            let token = texts(page, "resumptionToken")
                .pop()
                .filter(|token| !token.is_empty())?;
            Some(self.oai(&format!("verb={verb}&resumptionToken={token}")))
        };
        std::iter::successors(Some(self.oai(&format!("verb={verb}&{query}"))), next).collect()
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}

/// Of each OAI-PMH element with this name.
pub(crate) fn texts(xml: &str, name: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(xml).unwrap();
    let nodes = document
        .descendants()
        .filter(|node| node.has_tag_name(("http://www.openarchives.org/OAI/2.0/", name)));
    nodes
        .map(|node| node.text().unwrap_or("").to_owned())
        .collect()
}

/// Lava and Wrens are public, and Secret is a draft.
pub(crate) fn small_catalogue() -> Desk {
    let card = "BEGIN:VCARD\nVERSION:3.0\nN:Fell;Ada;;;\nFN:Ada Fell\nEMAIL:hush@fell.example\nTEL:01632960001\nADR:;;1 Hush Lane;;;;\nEND:VCARD";
    let lava = at("general/title/string", "Lava &lt;/script&gt;&lt;b&gt;")
        + &at(
            "lifeCycle",
            &(contribution("author", card) + &contribution("publisher", "hush2@fell.example")),
        )
        + &at(
            "technical",
            &(at("location", "javascript:alert(1)")
                + &at("location", "https://a.example/?a=1&amp;b=\"")),
        )
        + &classified("discipline", "JACS", &[("F640", "Earth science")])
        + "<x:keeper xmlns:x=\"urn:x\">hush3@fell.example</x:keeper><x:shelf xmlns:x=\"urn:x\">B4</x:shelf>";
    let wrens = at("general/title/string", "Wrens")
        + &at("lifeCycle", &contribution("publisher", "Kelderby"))
        + &classified("educational level", "Key Stage", &[("2", "Key Stage 2")]);
    let secret = at("general/title/string", "Secret lava")
        + &term("lifeCycle/status", "LOMv1.0", "draft")
        + &classified("discipline", "Secret scheme", &[("S1", "Secret class")])
        + &classified("discipline", "JACS", &[("F600", "Geology")]);
    Desk::with(&[&lava, &wrens, &secret])
}

/// Records 1, 2 and so on, each with its number as its title.
pub(crate) fn numbered_catalogue(count: u32) -> Desk {
    let desk = Desk::new();
    desk.import(
        (1..=count).fold("title,description\n".to_owned(), |rows, number| {
            rows + &format!("No. {number},Text\n")
        }),
    )
    .succeeded();
    desk
}
