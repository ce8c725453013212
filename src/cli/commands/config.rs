use clap::Args;

use crate::catalogue::Setting;
use crate::cli::arguments::SETTING;
use crate::cli::listing::Presentation;
use crate::cli::session::{Session, Status};
use crate::error::Result;

/// Show or change what the catalogue knows of your institution
#[derive(Args)]
#[command(after_help = "Examples:
  config
  config name \"Kelderby Museum\"
  config email learning@kelderby.example")]
pub(in crate::cli) struct Arguments {
    /// With none, all are listed
    #[arg(value_name = SETTING)]
    key: Option<String>,
    /// The new value; \"\" clears it
    value: Vec<String>,
    #[command(flatten)]
    presentation: Presentation,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let setting = self.key.as_deref().map(Setting::named).transpose()?;
        if let Some(setting) = setting.as_ref().filter(|_| !self.value.is_empty()) {
            let value = self.value.join(" ");
            session.open_to_add(|_, catalogue| catalogue.configure(setting, &value))?;
            session.console.note(&format!(
                "{} {}.",
                if value.is_empty() { "Cleared" } else { "Set" },
                setting.key
            ));
            return Ok(Status::Done);
        }
        let catalogue = session.open_if_there()?;
        let value = |setting: &Setting| {
            catalogue
                .as_ref()
                .map_or(Ok(None), |catalogue| catalogue.setting(setting))
        };
        match setting {
            Some(setting) => {
                value(&setting)?.map_or(Ok(()), |value| session.console.say(&value))?
            }
            None => {
                let rows = Setting::ALL.iter().map(|setting| {
                    Ok([
                        setting.key.into(),
                        value(setting)?.into(),
                        setting.meaning.into(),
                    ])
                });
                self.presentation.list(
                    &mut session.console,
                    ["key", "value", "meaning"],
                    rows.collect::<Result<Vec<_>>>()?,
                )?;
            }
        }
        Ok(Status::Done)
    }
}
