//! The public web site: its look, a preview of it, and the whole of it as a zip file.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::sync::Arc;

use askama::Template;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::export::Ready;
use super::widgets::Link;
use crate::catalogue::{Catalogue, Setting};
use crate::error::{Error, Result};
use crate::query::Query;
use crate::text::phrase;
use crate::web::desk::reply::{Page, Reply, Section, sentence};
use crate::web::desk::request::Request;
use crate::web::desk::task::{Errand, Job};
use crate::web::desk::upload::Upload;
use crate::web::desk::{Desk, locked};
use crate::web::public::{Publication, publish};
use crate::web::site::{self, Worker};

/// The settings that the form has, in its order.
const SETTINGS: [Setting; 10] = [
    Setting::NAME,
    Setting::INTRODUCTION,
    Setting::COLOUR,
    Setting::PUBLIC_URL,
    Setting::EMAIL,
    Setting::PICTURE_HOSTS,
    Setting::PUBLIC_COLUMNS,
    Setting::SHOW_CONTACTS,
    Setting::SUPPLIER_CODE,
    Setting::BASE_URI,
];

#[derive(Template)]
#[template(path = "desk/site.html")]
struct Form {
    inputs: Vec<Input>,
    logo: Option<String>,
    logo_mistake: Option<String>,
}

/// One setting.
struct Input {
    setting: Setting,
    /// Its value when the form was made. One that is not edited is not saved, so that a stale form
    /// writes over nothing.
    shown: String,
    typed: String,
    mistake: Option<String>,
}

pub(in crate::web::desk) fn show(desk: &Arc<Desk>, _: &Request) -> Result<Reply> {
    let catalogue = desk.open()?;
    let edition = catalogue.edition()?;
    let page = Form::of(&catalogue)?.page()?;
    Ok(page.of_edition(&edition).into())
}

pub(in crate::web::desk) fn configure(
    desk: &Arc<Desk>,
    request: &Request,
    upload: Upload,
) -> Result<Reply> {
    let catalogue = desk.open()?;
    let before = catalogue.edition()?;
    let mut form = Form::of(&catalogue)?;
    for input in &mut form.inputs {
        input.take(&catalogue, request);
    }

    let logo = match upload.files.first() {
        Some(file) => Some(file.to_string_lossy()),
        None => request.has("no-logo").then(Default::default),
    };
    if let Some(name) = logo {
        let outcome = catalogue.configure_from(&upload.folder.path, &Setting::LOGO, &name);
        form.logo_mistake = outcome.err().map(|error| sentence(&error));
    }

    desk.announce_latest(&catalogue, &before)?;
    if form.logo_mistake.is_some() || form.inputs.iter().any(|own| own.mistake.is_some()) {
        return Ok(form.page()?.refused_if(true).into());
    }
    Ok(Reply::Redirect("/site".to_owned()))
}

/// The pages that `serve` would give.
pub(in crate::web::desk) fn preview(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let mut previewer = locked(&desk.previewer);
    let worker = match &mut *previewer {
        Some(worker) => worker,
        None => previewer.insert(Worker::new(desk.open()?.for_public()?)),
    };

    let answer = worker.answer(&site::Request {
        path: format!("/{}", request.part),
        arguments: request.arguments.clone(),
        origin: "/preview".to_owned(),
        is_preview: true,
    })?;
    Ok(Reply::Document(answer))
}

pub(in crate::web::desk) fn zip(desk: &Arc<Desk>, _: &Request) -> Result<Reply> {
    Errand::new(Section::HandOn, "Making the site", "/site").start(desk, |job| {
        let name = "site.zip";
        let publication = job.write_file(name, |path| write_zip(job, path))?;
        let records = job.catalogue.count_matches(&Query::all())?;

        let ready = Ready {
            download: Link::new(name, job.file_address()),
            sentences: advice(&publication, records),
            losses: None,
            command: Some("publish site".to_owned()),
            back: "/site".to_owned(),
        };
        Ok(job.page("Your site is ready", &ready)?.into())
    })
}

fn write_zip(job: &Job, path: &Path) -> Result<Publication> {
    let file = File::create(path).map_err(Error::at(path))?;
    let mut archive = ZipWriter::new(BufWriter::new(file));

    let publication = publish(
        job.catalogue,
        &mut |file| {
            let name = format!("site/{}", file.path);
            archive
                .start_file(name, SimpleFileOptions::default())
                .map_err(io::Error::other)?;
            Ok(archive.write_all(&file.bytes)?)
        },
        &mut || job.advance(),
    )?;
    archive.finish().map_err(io::Error::other)?.flush()?;
    Ok(publication)
}

fn advice(publication: &Publication, records: u64) -> Vec<String> {
    let counted = |records| phrase::counted(records, "record");
    let mut sentences = vec![format!(
        "It has {}. Unpack it and open index.html, or copy the folder to any web space.",
        counted(publication.records)
    )];

    let counts = [
        (
            records.saturating_sub(publication.records),
            "Left out as drafts or unavailable",
        ),
        (
            publication.unknown_statuses.records,
            "Published with a status that lomcat does not know",
        ),
        (
            publication.pictures_elsewhere,
            "Shown with no picture, since its host is not allowed",
        ),
        (
            publication.pictures_nowhere,
            "Shown with no picture, since that has no address",
        ),
    ];
    for (records, what) in counts {
        if records > 0 {
            sentences.push(format!("{what}: {}.", counted(records)));
        }
    }

    if !publication.has_address {
        sentences.push("Search engines need a sitemap, which needs the site's address.".to_owned());
    }
    sentences
}

impl Form {
    fn of(catalogue: &Catalogue) -> Result<Self> {
        let mut inputs = Vec::new();
        for setting in SETTINGS {
            let value = catalogue.setting(&setting)?.unwrap_or_default();
            inputs.push(Input {
                setting,
                shown: value.clone(),
                typed: value,
                mistake: None,
            });
        }

        Ok(Self {
            inputs,
            logo: catalogue.setting(&Setting::LOGO)?,
            logo_mistake: None,
        })
    }

    fn page(&self) -> Result<Page> {
        Page::new(Section::HandOn, "Your web site", self)
    }
}

impl Input {
    /// Saves what was typed, if it was edited and fits.
    fn take(&mut self, catalogue: &Catalogue, request: &Request) {
        let key = self.setting.key;
        let value = |name: &str| request.text(name).trim().replace("\r\n", "\n");
        let shown = value(&format!("shown-{key}"));
        let typed = value(key);
        if typed == shown || typed == self.shown {
            return;
        }

        self.typed = typed;
        if shown != self.shown.replace("\r\n", "\n") {
            let current = phrase::quoted(&self.shown);
            self.mistake = Some(format!(
                "It was changed to {current} meanwhile. Save again to replace that."
            ));
            return;
        }
        match catalogue.configure(&self.setting, &self.typed) {
            Ok(()) => self.shown.clone_from(&self.typed),
            Err(error) => self.mistake = Some(sentence(&error)),
        }
    }
}
