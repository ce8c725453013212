//! A command's report in a file: a web page, or its listings as CSV or a workbook.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::arguments::PATH;
use super::replacing::ReplaceArgs;
use super::session::{Session, Status};
use crate::catalogue::write_file;
use crate::error::{Error, Result};
use crate::format::table::TableFile;
use crate::report::page::{Page, Wording};

/// Where a report goes, if not to the screen.
#[derive(Args)]
pub(super) struct Reporting {
    /// Write the report to a .html, .csv or .xlsx file
    #[arg(short, long, value_name = PATH, conflicts_with = "format")]
    output: Option<PathBuf>,
    #[command(flatten)]
    replacing: ReplaceArgs,
}

/// What a report is written on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Medium {
    Screen,
    Page,
    Csv,
    Workbook,
}

impl Reporting {
    pub(super) fn medium(&self) -> Result<Medium> {
        let Some(path) = &self.output else {
            return Ok(Medium::Screen);
        };

        let ending = path.extension().unwrap_or_default().to_string_lossy();
        match ending.to_lowercase().as_str() {
            "html" | "htm" => Ok(Medium::Page),
            "csv" => Ok(Medium::Csv),
            "xlsx" => Ok(Medium::Workbook),
            _ => Err(Error::Request(format!(
                "the name {} must end in .html, .csv or .xlsx",
                path.display()
            ))),
        }
    }

    /// Runs `report`, unless the user would rather keep a file that it would replace. Its listings
    /// go to the file if that is a table.
    pub(super) fn run(
        &self,
        session: &mut Session,
        report: impl FnOnce(&mut Session, Medium) -> Result<Status>,
    ) -> Result<Status> {
        let medium = self.medium()?;
        if let Some(path) = &self.output
            && !self.replacing.allows_file(session, path)?
        {
            return Ok(Status::Done);
        }

        session.console.tables = match medium {
            Medium::Screen | Medium::Page => None,
            Medium::Csv => Some(TableFile::csv()?),
            Medium::Workbook => Some(TableFile::workbook()),
        };
        let outcome = report(session, medium);
        // The next command's listings must reach the screen, even if this one has failed.
        let tables = session.console.tables.take();
        let status = outcome?;

        if let Some(tables) = tables {
            self.write(session, |output| tables.finish(output))?;
        }
        Ok(status)
    }

    pub(super) fn write_page(
        &self,
        session: &mut Session,
        page: &Page,
        wording: Wording,
    ) -> Result<()> {
        self.write(session, |output| page.write_html(wording, output))
    }

    fn write(
        &self,
        session: &mut Session,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let path = self.output.as_deref().unwrap_or(Path::new(""));
        write_file(&session.path, path, |output| Ok(write(output)?))?;

        session.console.note(&format!("Wrote {}.", path.display()));
        Ok(())
    }
}
