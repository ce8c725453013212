//! Handing records on: exports with what they lose, and the reports.

use std::sync::Arc;

use askama::Template;

use super::widgets::{Hidden, Item, Link, Menu};
use crate::catalogue::{CrosswalkTarget, Destination, ExportOptions};
use crate::error::Result;
use crate::format::Format;
use crate::report::page;
use crate::text::phrase;
use crate::web::desk::Desk;
use crate::web::desk::reply::{Page, Reply, Section};
use crate::web::desk::request::{Request, address, argument};
use crate::web::desk::selection::Selection;
use crate::web::desk::task::Errand;
use crate::web::site::Answer;

#[derive(Template)]
#[template(path = "desk/export.html")]
struct Form {
    hidden: Hidden,
    records: String,
    formats: Menu,
    /// The formats and profiles that a crosswalk can lead to.
    targets: Menu,
}

/// A file that has been made.
#[derive(Template)]
#[template(path = "desk/ready.html")]
pub(super) struct Ready {
    pub(super) download: Link,
    pub(super) sentences: Vec<String>,
    /// The report on what it has lost.
    pub(super) losses: Option<String>,
    pub(super) command: Option<String>,
    pub(super) back: String,
}

pub(in crate::web::desk) fn ask(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let catalogue = desk.open()?;
    let selection = Selection::of(request);

    let item = |format: Format| Item::new(format.name(), phrase::capitalised(format.description()));
    let formats = Format::ALL.map(item);
    let mut targets = formats.to_vec();
    for profile in catalogue.rulebook()?.profiles {
        let label = format!("The profile {}", profile.name.to_uppercase());
        if profile.name.parse::<Format>().is_err() {
            targets.push(Item::new(profile.name, label));
        }
    }

    let form = Form {
        hidden: Hidden(selection.arguments()),
        records: selection.chosen(desk, &catalogue)?.in_words(),
        formats: Menu::of(formats),
        targets: Menu::of(targets).choosing(Format::DublinCore.name()),
    };
    Ok(Page::new(Section::HandOn, "Hand on", &form)?.into())
}

pub(in crate::web::desk) fn write(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let selection = Selection::of(request);
    let format: Format = request.text("to").parse()?;
    let options = options(format, request);
    let back = selection.at("/export");

    Errand::new(Section::HandOn, "Exporting", &back).start(desk, move |job| {
        let chosen = selection.chosen(job.desk, job.catalogue)?;
        let name = format!("records.{}", format.endings()[0]);
        let summary = job.write_file(&name, |path| {
            let mut audit = |_, _: &_, _: &_| {
                job.advance();
                Ok(())
            };
            let destination = Destination::File(path);
            job.catalogue
                .export_to(&chosen.query, &options, destination, &mut audit)
        })?;

        let records = phrase::counted(summary.records, "record");
        let mut sentences = vec![format!("It has {records}, as {}.", format.description())];
        if summary.omitted > 0 {
            let records = phrase::counted(summary.omitted, "record");
            sentences.push(format!(
                "{records} could not be written, for want of a title or an address."
            ));
        }
        let losses = summary.losses_in_words();
        sentences.push(match &losses {
            _ if format == Format::Xlsx => "Edit it, and bring it in again: only the cells that \
                you change are applied. What no cell shows stays in the catalogue."
                .to_owned(),
            Some(losses) => format!("It {losses}."),
            None => "Nothing was lost.".to_owned(),
        });

        let mut report = selection.arguments();
        report.push(argument("to", format));
        report.extend(options.strict.then(|| argument("strict", 1)));
        let command = chosen
            .command("export")
            .words(["--to", format.name(), "-o", &name])
            .flag("--strict", options.strict);

        let ready = Ready {
            download: Link::new(name, job.file_address()),
            sentences,
            losses: losses.map(|_| address("/crosswalk", &report)),
            command: command.finish(),
            back,
        };
        Ok(job.page("Your file is ready", &ready)?.into())
    })
}

/// It is posted, since it keeps its figures for later reports to chart.
pub(in crate::web::desk) fn quality(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let selection = Selection::of(request);

    Errand::new(Section::HandOn, "Measuring", selection.at("/export")).start(desk, move |job| {
        let catalogue = job.catalogue;
        let chosen = selection.chosen(job.desk, catalogue)?;
        let quality = catalogue.quality(&chosen.query, None)?;
        let report = catalogue.quality_page(&quality, &chosen.text)?;

        catalogue.keep_figures(&quality, &chosen.text)?;
        document(&report)
    })
}

pub(in crate::web::desk) fn crosswalk(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let selection = Selection::of(request);
    let request = request.clone();

    Errand::new(Section::HandOn, "Comparing", selection.at("/export")).show(desk, move |job| {
        let catalogue = job.catalogue;
        let chosen = selection.chosen(job.desk, catalogue)?;
        let query = &chosen.query;
        let scope = catalogue.scope(&chosen.text)?;

        let target = CrosswalkTarget::named(request.text("to"), &catalogue.rulebook()?)?;
        document(&match target {
            CrosswalkTarget::Format(format) => {
                let options = options(format, &request);
                catalogue.losses(query, &options)?.page(&scope)
            }
            CrosswalkTarget::Profile(name) => catalogue.migration(query, &name)?.page(&scope),
        })
    })
}

/// The form has one box for strictness, whatever the format.
fn options(format: Format, request: &Request) -> ExportOptions {
    ExportOptions {
        strict: request.has("strict") && format.can_be_strict(),
        ..format.into()
    }
}

/// A report is for passing on, so it names no command.
fn document(report: &page::Page) -> Result<Reply> {
    let mut html = Vec::new();
    report.write_html(&|_| None, &mut html)?;

    let html = String::from_utf8_lossy(&html).into_owned();
    Ok(Reply::Document(Answer::html(html)))
}
