//! Bringing files in: dropping them, previewing how they are read, and correcting that.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use askama::Template;

use super::sheet::Sheet;
use super::widgets::{Hidden, Item, Menu};
use crate::catalogue::{
    CommandText, Details, Event, ImportOptions, ImportRequest, ImportSummary, Operation,
};
use crate::error::{Error, Result};
use crate::format::sheet::{Reading, SheetOptions};
use crate::format::{Problem, is_resource_name, is_worth_opening};
use crate::query::Query;
use crate::remedy::Remedy;
use crate::text::phrase;
use crate::web::desk::Desk;
use crate::web::desk::proposal::{self, Effects, Proposal};
use crate::web::desk::reply::{Page, Reply, Section, sentence};
use crate::web::desk::request::{Request, argument};
use crate::web::desk::task::{Errand, Job};
use crate::web::desk::upload::Upload;

const REMARKS_SHOWN: usize = 50;
const SHEETS_SHOWN: usize = 10;
const ENCODINGS: [(&str, &str); 7] = [
    ("", "Work it out"),
    ("utf-8", "Unicode (UTF-8)"),
    ("windows-1252", "Western European (Windows)"),
    ("macintosh", "Western European (old Mac)"),
    ("ibm850", "Western European (MS-DOS)"),
    ("windows-1250", "Central European (Windows)"),
    ("windows-1251", "Cyrillic (Windows)"),
];
const DATE_ORDERS: [(&str, &str); 3] = [
    ("", "Work it out"),
    ("dmy", "The day comes first"),
    ("mdy", "The month comes first"),
];

#[derive(Template)]
#[template(path = "desk/drop.html")]
struct Invitation {
    is_empty: bool,
}

#[derive(Template)]
#[template(path = "desk/import.html")]
struct Preview<'a> {
    names: String,
    choices: &'a Choices,
    hidden: Hidden,
    sheets: Vec<Sheet>,
    news: &'a News,
    /// Sentences on the whole import.
    totals: Vec<String>,
    effects: Effects,
}

/// What a person has said about how the files are to be read.
#[derive(Default, PartialEq)]
struct Choices {
    /// Whether the files are the resources themselves, rather than records of them.
    describes: bool,
    base_url: Option<String>,
    /// Each header with the name of its field.
    columns: Vec<(String, String)>,
    remembers: bool,
    sheet: Option<String>,
    dates: Option<String>,
    encoding: Option<String>,
    overwrites: bool,
}

/// What the reading of the files has met.
#[derive(Default)]
struct News {
    readings: Vec<Reading>,
    /// What could not be taken comes before what is only worth knowing.
    troubles: Vec<String>,
    remarks: Vec<String>,
    passed_over: u64,
    other_sheets: Vec<String>,
    has_conflicts: bool,
}

pub(in crate::web::desk) fn invite(desk: &Arc<Desk>, _: &Request) -> Result<Reply> {
    let catalogue = desk.open()?;
    let edition = catalogue.edition()?;
    let is_empty = catalogue.count_matches(&Query::all())? == 0;

    let page = Page::new(Section::BringIn, "Bring in", &Invitation { is_empty })?;
    Ok(if is_empty {
        page.of_edition(&edition).into()
    } else {
        page.into()
    })
}

pub(in crate::web::desk) fn receive(
    desk: &Arc<Desk>,
    _: &Request,
    upload: Upload,
) -> Result<Reply> {
    if upload.files.is_empty() {
        let error = Error::Request("no file was chosen".to_owned());
        return Ok(Page::failure(&error, "/import").into());
    }

    let choices = Choices {
        describes: are_resources(&upload.files),
        ..Choices::default()
    };
    start_preview(desk, desk.uploads.keep(upload), choices)
}

/// Imports what was previewed. Choices that have not been previewed get a preview first.
pub(in crate::web::desk) fn again(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let choices = Choices::of(request);
    if request.has("import") && request.text("previewed") == choices.fingerprint() {
        let previewer = Request {
            part: request.text("task").to_owned(),
            ..Request::default()
        };
        return proposal::apply(desk, &previewer);
    }
    start_preview(desk, desk.uploads.get(request.text("upload"))?, choices)
}

/// Whether the files look like handouts and slides, with no sheet or package of records among them.
fn are_resources(files: &[PathBuf]) -> bool {
    let names: Vec<_> = files.iter().map(|path| path.to_string_lossy()).collect();
    let of_records = names.iter().filter(|name| is_worth_opening(name)).count();
    let is_package = names.iter().any(|name| name.ends_with("imsmanifest.xml"));

    !is_package && of_records * 2 < names.len() && names.iter().any(|name| is_resource_name(name))
}

fn start_preview(desk: &Arc<Desk>, upload: Arc<Upload>, choices: Choices) -> Result<Reply> {
    Errand::new(Section::BringIn, "Reading the files", "/import")
        .start(desk, move |job| preview(job, &upload, &choices))
}

fn preview(job: &Job, upload: &Arc<Upload>, choices: &Choices) -> Result<Reply> {
    let tops = upload.tops();
    let names: Vec<String> = tops.iter().map(|top| top.display().to_string()).collect();

    let operation = choices.operation(job, upload)?;
    let mut proposal = Proposal::new(operation, choices.command(&names), "/");
    proposal.upload = Some(upload.clone());

    let mut news = News::default();
    let effects = proposal.preview(job, &mut |event| news.take(event))?;
    let totals = match &effects.outcome.details {
        Details::Import(summary) => totals(summary, &news),
        Details::Describe(summary) => totals(&summary.records, &news),
        _ => Vec::new(),
    };

    let readings = news.readings.iter();
    let preview = Preview {
        names: phrase::shortened(&phrase::list(&names, "and"), 120),
        choices,
        hidden: Hidden(vec![
            argument("upload", upload.key()),
            argument("task", job.task.number),
            argument("previewed", choices.fingerprint()),
        ]),
        sheets: readings
            .filter_map(|reading| Sheet::of(reading, &choices.columns))
            .collect(),
        news: &news,
        totals,
        effects,
    };
    Ok(job.page("Preview of the import", &preview)?.into())
}

fn totals(summary: &ImportSummary, news: &News) -> Vec<String> {
    let mut sentences = vec![format!("In all: {summary}.")];
    sentences.extend(summary.matches_in_words());
    if let Some(notes) = summary.notes_in_words() {
        sentences.push(format!(
            "{notes}. Each record keeps a note of the original."
        ));
    }

    let counts = [
        (summary.without_title, "record", "would have no title"),
        (summary.without_location, "record", "would have no address"),
        (
            news.passed_over,
            "file",
            "with no records would be passed over",
        ),
    ];
    for (count, noun, rest) in counts {
        if count > 0 {
            sentences.push(format!("{} {rest}.", phrase::counted(count, noun)));
        }
    }
    sentences
}

impl Choices {
    fn of(request: &Request) -> Self {
        let given = |name| request.given(name).map(str::to_owned);
        let menus = request.all("header").into_iter().zip(request.all("field"));
        let chosen = menus.filter(|(_, field)| !field.is_empty());

        Self {
            describes: request.text("reading") == "describe",
            base_url: given("base-url"),
            columns: chosen
                .map(|(header, field)| (header.to_owned(), field.to_owned()))
                .collect(),
            remembers: request.has("remember"),
            sheet: given("sheet"),
            dates: given("dates"),
            encoding: given("encoding"),
            overwrites: request.has("overwrite"),
        }
    }

    /// What differs whenever the choices do.
    fn fingerprint(&self) -> String {
        let command = self.command(&[]).in_full();
        xxhash_rust::xxh3::xxh3_64(command.as_bytes()).to_string()
    }

    fn operation(&self, job: &Job, upload: &Upload) -> Result<Operation> {
        let folder = &upload.folder;
        let within = |top: &PathBuf| Path::join(&folder.path, top);
        let paths: Vec<PathBuf> = upload.tops().iter().map(within).collect();

        if self.describes {
            let base_url = self.base_url.as_deref();
            let watch = &mut |event: Event| job.watch(&event);
            let catalogue = job.catalogue;
            let request = catalogue.read_resources(&paths, base_url, Some(folder), watch)?;
            return Ok(Operation::Describe(request));
        }

        let options = ImportOptions {
            overwrite: self.overwrites,
            encoding: self.encoding.as_deref().map(str::parse).transpose()?,
            drop_folder: Some(folder.clone()),
            sheet: SheetOptions {
                sheet: self.sheet.clone(),
                is_day_first: self.dates.as_ref().map(|order| order == "dmy"),
                ..SheetOptions::default()
            },
            ..ImportOptions::default()
        };
        let mut request = ImportRequest::new(paths, options);
        request.columns.clone_from(&self.columns);
        request.remembers_columns = self.remembers;
        request.lists_problems = false;
        Ok(Operation::Import(request))
    }

    fn command(&self, names: &[String]) -> CommandText {
        if self.describes {
            return CommandText::new("describe")
                .words(names)
                .option("--base-url", &self.base_url);
        }

        let mut command = CommandText::new("import")
            .words(names)
            .option("--encoding", &self.encoding)
            .flag("--overwrite", self.overwrites)
            .option("--sheet", &self.sheet)
            .option("--dates", &self.dates);
        for (header, field) in &self.columns {
            command = command.option("--column", [format!("{header}={field}")]);
        }
        command.flag("--remember", self.remembers && !self.columns.is_empty())
    }

    fn encodings(&self) -> Menu {
        menu(&ENCODINGS, self.encoding.as_deref())
    }

    fn date_orders(&self) -> Menu {
        menu(&DATE_ORDERS, self.dates.as_deref())
    }
}

fn menu(items: &[(&str, &str)], chosen: Option<&str>) -> Menu {
    let items = items.iter().map(|(value, label)| Item::new(*value, *label));
    Menu::of(items).choosing(chosen.unwrap_or(""))
}

impl News {
    fn take(&mut self, event: Event) {
        match event {
            Event::Sheet(reading) if self.readings.len() < SHEETS_SHOWN => {
                self.readings.push(reading);
            }
            Event::Refusal(problem) => self.note_trouble("Refused", &problem),
            Event::Conflict(problem) => {
                self.has_conflicts = true;
                self.note_trouble("Left as it is", &problem);
            }
            Event::Untitled(problem) => self.note_trouble("Probably misread", &problem),
            Event::Warning(problem) => {
                self.note_remedy(&problem);
                push_within_limit(&mut self.remarks, problem.to_string());
            }
            Event::Remark(remark) => push_within_limit(&mut self.remarks, remark),
            Event::PassedOver(_) => self.passed_over += 1,
            _ => {}
        }
    }

    fn note_trouble(&mut self, kind: &str, problem: &Problem) {
        self.note_remedy(problem);
        push_within_limit(&mut self.troubles, sentence(&format!("{kind}: {problem}")));
    }

    fn note_remedy(&mut self, problem: &Problem) {
        if let Some(Remedy::PickSheet(names)) = &problem.remedy {
            self.other_sheets.clone_from(names);
        }
    }
}

impl Preview<'_> {
    /// There is no menu unless a workbook has other sheets, or one has been picked.
    fn worksheets(&self) -> Option<Menu> {
        let chosen = self.choices.sheet.as_deref().unwrap_or("");
        if self.news.other_sheets.is_empty() && chosen.is_empty() {
            return None;
        }

        let others = self.news.other_sheets.iter().map(|name| Item::plain(name));
        let menu = Menu::of(others).after([Item::new("", "The likeliest")]);
        Some(menu.choosing(chosen))
    }
}

fn push_within_limit(lines: &mut Vec<String>, line: String) {
    if lines.len() < REMARKS_SHOWN {
        lines.push(line);
    } else if lines.len() == REMARKS_SHOWN {
        lines.push("There are more. The command below lists them all.".to_owned());
    }
}
