//! The `config` command.

use clap::Args;

use crate::catalogue::{Catalogue, Setting};
use crate::cli::arguments::SETTING;
use crate::cli::listing::Presentation;
use crate::cli::session::{Session, Status};
use crate::error::Result;

/// Show or change what the catalogue knows of your institution
#[derive(Args)]
#[command(after_help = "Examples:
  config
  config name \"Kelderby Museum\"
  config email learning@kelderby.example
  config colour \"#7a1f3d\"")]
pub(in crate::cli) struct Arguments {
    /// With none, all are listed
    #[arg(value_name = SETTING)]
    key: Option<String>,
    /// The new value; "" clears it
    value: Vec<String>,
    #[command(flatten)]
    presentation: Presentation,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        match &self.key {
            None => self.list(session)?,
            Some(key) if self.value.is_empty() => show(session, &Setting::named(key)?)?,
            Some(key) => change(session, &Setting::named(key)?, &self.value.join(" "))?,
        }
        Ok(Status::Done)
    }

    fn list(&self, session: &mut Session) -> Result<()> {
        let catalogue = session.open_if_there()?;

        let mut rows = Vec::new();
        for setting in &Setting::ALL {
            let value = value_of(setting, catalogue.as_ref())?;
            rows.push([setting.key.into(), value.into(), setting.meaning.into()]);
        }

        let columns = ["key", "value", "meaning"];
        self.presentation
            .list(&mut session.console, columns, rows)?;
        Ok(())
    }
}

fn show(session: &mut Session, setting: &Setting) -> Result<()> {
    let catalogue = session.open_if_there()?;
    if let Some(value) = value_of(setting, catalogue.as_ref())? {
        session.console.say(&value)?;
    }
    Ok(())
}

fn change(session: &mut Session, setting: &Setting, value: &str) -> Result<()> {
    session.open_to_add(|_, catalogue| catalogue.configure(setting, value))?;

    let done = match value.trim() {
        "" => "Cleared",
        _ => "Set",
    };
    session.console.note(&format!("{done} {}.", setting.key));
    Ok(())
}

/// With no catalogue, nothing is set.
fn value_of(setting: &Setting, catalogue: Option<&Catalogue>) -> Result<Option<String>> {
    match catalogue {
        Some(catalogue) => catalogue.setting(setting),
        None => Ok(None),
    }
}
