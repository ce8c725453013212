//! One record's page, and its downloads.

use askama::Template;
use hyper::StatusCode;

use super::{html, not_found};
use crate::error::Result;
use crate::format::Format;
use crate::model::{Element, Record, RecordId, Value, address};
use crate::report::card::{self, Section};
use crate::text::phrase;
use crate::web::site::{Answer, Site};

const SUMMARY_CHARACTERS: usize = 160;
const SIMILAR_RECORDS: usize = 4;
const DOWNLOADS: [Download; 3] = [
    Download {
        format: Format::Lom,
        label: "IEEE LOM",
        media_type: "application/xml",
    },
    Download {
        format: Format::DublinCore,
        label: "Dublin Core",
        media_type: "application/xml",
    },
    Download {
        format: Format::JsonLd,
        label: "LRMI JSON-LD",
        media_type: "application/ld+json",
    },
];

/// A format in which a record can be fetched.
struct Download {
    format: Format,
    label: &'static str,
    media_type: &'static str,
}

/// A record's page.
#[derive(Template)]
#[template(path = "record.html")]
struct Page<'a> {
    site: &'a Site<'a>,
    query: &'a str,
    id: RecordId,
    title: &'a str,
    /// The language of the title, which is empty if it is unknown.
    language: &'a str,
    summary: String,
    descriptions: Vec<&'a Value>,
    /// Only web addresses are made into links.
    links: Vec<String>,
    sections: Vec<Section>,
    /// Each has its header and its text.
    extra_columns: Vec<(String, String)>,
    /// Other records, each with its title.
    similar: Vec<(RecordId, String)>,
    /// It has no `<`, and so cannot end its element.
    json_ld: String,
}

pub(in crate::web) fn record(site: &Site, id: RecordId) -> Result<Answer> {
    let Some(record) = site.view.record(id)? else {
        return not_found(site);
    };

    let title = record.root.values_of(Element::TITLE).next();
    let language = title.and_then(|title| title.qualifier.as_deref());
    let description = record.root.first_text(Element::DESCRIPTION);
    let links = record
        .root
        .values_of(Element::LOCATION)
        .filter_map(|location| address::web(&location.text));

    let page = Page {
        site,
        query: "",
        id,
        title: record.title(),
        language: language.unwrap_or(""),
        summary: phrase::shortened(description.unwrap_or(""), SUMMARY_CHARACTERS),
        descriptions: record.root.values_of(Element::DESCRIPTION).collect(),
        links: links.map(String::from).collect(),
        sections: sections(&record),
        extra_columns: site.view.named_columns(&record),
        similar: site.view.similar(id, SIMILAR_RECORDS)?,
        json_ld: site.view.document(id, &record, &Format::JsonLd.into())?,
    };
    html(StatusCode::OK, &page)
}

/// A record in the format with this name.
pub(in crate::web) fn download(site: &Site, id: RecordId, format: &str) -> Result<Answer> {
    let offer = DOWNLOADS.iter().find(|offer| offer.format.name() == format);
    let (Some(offer), Some(record)) = (offer, site.view.record(id)?) else {
        return not_found(site);
    };

    Ok(Answer {
        status: StatusCode::OK,
        media_type: offer.media_type,
        body: site.view.document(id, &record, &offer.format.into())?,
    })
}

/// The record's card, less what the top of the page shows and what only a cataloguer wants.
fn sections(record: &Record) -> Vec<Section> {
    let mut sections = card::sections(record);
    for section in &mut sections {
        section.lines.retain(|(label, text)| {
            text != record.title() && label != Element::DESCRIPTION.label()
        });
    }

    let unwanted = [Element::META_METADATA.label(), card::EXTENSIONS];
    sections.retain(|section| !section.lines.is_empty() && !unwanted.contains(&section.heading));
    sections
}
