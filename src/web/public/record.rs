//! One record's page, and its downloads.

use askama::Template;

use super::{html, not_found};
use crate::catalogue::ExportOptions;
use crate::error::Result;
use crate::format::Format;
use crate::model::{Element, RecordId, Value, address};
use crate::report::card::{self, Section};
use crate::text::phrase;
use crate::web::site::{Answer, Site};

/// With the label and media type of each.
const DOWNLOADS: [(Format, &str, &str); 3] = [
    (Format::Lom, "IEEE LOM", "application/xml"),
    (Format::DublinCore, "Dublin Core", "application/xml"),
    (Format::JsonLd, "LRMI JSON-LD", "application/ld+json"),
];

#[derive(Template)]
#[template(path = "record.html")]
struct Page<'a> {
    site: &'a Site<'a>,
    query: &'a str,
    id: RecordId,
    title: &'a str,
    /// Of the title; empty if it is unknown.
    language: &'a str,
    summary: String,
    descriptions: Vec<&'a Value>,
    /// Only those of the web.
    links: Vec<String>,
    sections: Vec<Section>,
    /// It has no `<`, and so cannot end its element.
    json_ld: String,
}

/// With a format's name, the record in that format.
pub(in crate::web) fn record(site: &Site, id: RecordId, download: Option<&str>) -> Result<Answer> {
    let Some(item) = site.store.item(id)?.filter(|item| item.is_public) else {
        return not_found(site);
    };
    let record = site.store.published(item.record);
    let written = |format: Format| ExportOptions::from(format).text_of(id, &record, site.checker);
    if let Some(name) = download {
        let Some((format, _, media_type)) = DOWNLOADS
            .into_iter()
            .find(|(format, ..)| format.name() == name)
        else {
            return not_found(site);
        };
        return Ok(Answer {
            status: 200,
            media_type,
            body: written(format)?,
        });
    }
    let (title, mut sections) = (record.title(), card::sections(&record));
    for section in &mut sections {
        section
            .lines
            .retain(|(label, text)| text != title && label != Element::DESCRIPTION.label());
    }
    sections.retain(|section| {
        !section.lines.is_empty()
            && ![Element::META_METADATA.label(), card::EXTENSIONS].contains(&section.heading)
    });
    let descriptions: Vec<&Value> = record.root.values_of(Element::DESCRIPTION).collect();
    let page = Page {
        site,
        query: "",
        id,
        title,
        language: record
            .root
            .values_of(Element::TITLE)
            .next()
            .and_then(|title| title.qualifier.as_deref())
            .unwrap_or(""),
        summary: descriptions
            .first()
            .map(|description| phrase::shortened(&description.text, 160))
            .unwrap_or_default(),
        descriptions,
        links: record
            .root
            .values_of(Element::LOCATION)
            .filter_map(|location| address::web(&location.text))
            .map(String::from)
            .collect(),
        sections,
        json_ld: written(Format::JsonLd)?,
    };
    html(200, &page)
}
