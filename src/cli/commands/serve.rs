//! `serve`: the catalogue as web pages and over OAI-PMH.

use std::io::Write;

use clap::Args;

use crate::catalogue::{Setting, UnknownStatuses};
use crate::cli::session::{Session, Status};
use crate::cli::{console, hints, status_line};
use crate::error::Result;
use crate::text::phrase;
use crate::web::{Incident, Server};

/// Only so many unknown statuses are named.
const NAMED_STATUSES: usize = 10;

/// Publish the catalogue as web pages and over OAI-PMH, until Ctrl-C
#[derive(Args)]
#[command(
    after_help = "It only reads. Drafts, unavailable records, people's contact details and \
a spreadsheet's extra columns stay private.

Examples:
  serve
  serve --port 9000
  serve --listen 0.0.0.0:8080"
)]
pub(in crate::cli) struct Arguments {
    /// An address and port. The default can be reached from this machine only
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:8080")]
    listen: String,
    /// A port of this machine's own, in place of 8080
    #[arg(long, value_name = "N", conflicts_with = "listen")]
    port: Option<u16>,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let catalogue = session.open()?;
        let has_email = catalogue.setting(&Setting::EMAIL)?.is_some();
        let unknown = catalogue
            .for_public()?
            .view(None, |view| view.unknown_statuses())?;
        let server = Server::bind(&catalogue, &self.address(), report)?;
        drop(catalogue);

        let console = &mut session.console;
        if unknown.records > 0 {
            console.note(&warning("serving", &unknown));
        }
        console.say(&format!("Serving at http://{}/", server.address()))?;
        console.output.flush()?;
        console.note("OAI-PMH is at /oai. Ctrl-C stops.");
        if !has_email {
            console.note(
                "Harvesters expect a name and an e-mail address: \
                 set them with `config name` and `config email`.",
            );
        }

        status_line::set_wanted(false);
        server.run_until(&session.interrupt)?;
        session.console.note("Stopped.");
        Ok(Status::Done)
    }

    /// A port alone is one of this machine's.
    fn address(&self) -> String {
        match self.port.or(self.listen.parse().ok()) {
            Some(port) => format!("127.0.0.1:{port}"),
            None => self.listen.clone(),
        }
    }
}

/// `verb` says what is being done with the records.
pub(super) fn warning(verb: &str, unknown: &UnknownStatuses) -> String {
    let mut named = Vec::new();
    for (status, records) in unknown.statuses.iter().take(NAMED_STATUSES) {
        let records = phrase::number(*records);
        named.push(format!("{} ({records})", phrase::quoted(status)));
    }
    let unnamed = unknown.statuses.len() - named.len();

    format!(
        "warning: {verb} {} with a status that lomcat does not know: {}. \
         `set QUERY status=draft` makes records private.",
        phrase::counted(unknown.records, "record"),
        phrase::list_with_others(named, unnamed as u64)
    )
}

fn report(incident: Incident) {
    console::note(&match incident {
        Incident::Fault(error) => format!("error: {}", hints::explain(error)),
        Incident::Replaced(path) => {
            format!(
                "{} was replaced, and the new file is being served.",
                path.display()
            )
        }
        Incident::Missing(path) => format!(
            "warning: {} has gone, so nothing is served until it is back.",
            path.display()
        ),
    });
}
