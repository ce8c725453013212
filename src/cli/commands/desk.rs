//! The `desk` command.

use std::io::Write;

use clap::Args;

use crate::cli::session::{Session, Status};
use crate::cli::status_line;
use crate::error::Result;
use crate::web::DeskServer;

/// Do the whole job in your web browser, until Ctrl-C
#[derive(Args)]
#[group(id = "desk_args")]
#[command(
    after_help = "Only this computer can reach the desk, and only the browser that first opens \
its address.

Examples:
  desk
  desk --no-open --port 8090"
)]
pub(in crate::cli) struct Arguments {
    /// The desk's port on this computer [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Print the desk's address, and open no browser
    #[arg(long)]
    no_open: bool,
}

impl Arguments {
    pub(super) fn is_given(&self) -> bool {
        self.port.is_some() || self.no_open
    }

    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let is_new = !session.path.exists();
        let server = DeskServer::bind(&session.path, self.port.unwrap_or(0))?;

        let console = &mut session.console;
        if is_new {
            let path = session.path.display();
            console.note(&format!("Created the catalogue {path}."));
        }
        console.say(&format!("The desk is at {}", server.sign_in_address()))?;
        console.output.flush()?;

        if self.no_open || server.open_browser().is_err() {
            console.note("Open that address in your web browser. It works once.");
        } else {
            console.note("If no browser shows it, open that address yourself. It works once.");
        }
        console.note("Leave this running while you work. Ctrl-C stops it.");

        status_line::set_wanted(false);
        server.run_until(&session.interrupt)?;
        session.console.note("Stopped.");
        Ok(Status::Done)
    }
}
