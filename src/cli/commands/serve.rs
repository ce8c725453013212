use std::io::Write;

use clap::Args;

use crate::catalogue::Setting;
use crate::cli::console;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::web::Server;

/// Publish the catalogue as web pages and over OAI-PMH, until Ctrl-C
#[derive(Args)]
#[command(
    after_help = "It only reads. Drafts, unavailable records and people's contact details stay private.

Examples:
  serve
  serve --listen 0.0.0.0:8080"
)]
pub(in crate::cli) struct Arguments {
    /// An address and port. The default can be reached from this machine only
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:8080")]
    listen: String,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let has_email = session.open()?.setting(&Setting::EMAIL)?.is_some();
        let address = if self.listen.parse::<u16>().is_ok() {
            format!("127.0.0.1:{}", self.listen)
        } else {
            self.listen
        };
        let server = Server::bind(&session.path, &address, &session.interrupt, console::note)?;
        session
            .console
            .say(&format!("Serving at http://{}/", server.address()))?;
        session.console.output.flush()?;
        session.console.note("OAI-PMH is at /oai. Ctrl-C stops.");
        if !has_email {
            session.console.note(
                "Harvesters expect a name and an e-mail address: set them with `config name` and `config email`.",
            );
        }
        server.run_until(&session.interrupt)?;
        session.console.note("Stopped.");
        Ok(Status::Done)
    }
}
