//! The formats in which the public can fetch records.

use crate::format::Format;
use crate::model::RecordId;

pub(super) const OF_RECORD: &[Download] = &[LOM, DUBLIN_CORE, JSON_LD];
pub(super) const OF_CATALOGUE: &[Download] = &[CSV, JSON_LD, LOM, MARC];

const LOM: Download = Download {
    format: Format::Lom,
    label: "IEEE LOM",
    media_type: "application/xml",
    ending: "xml",
};
const DUBLIN_CORE: Download = Download {
    format: Format::DublinCore,
    label: "Dublin Core",
    media_type: "application/xml",
    ending: "dc.xml",
};
const JSON_LD: Download = Download {
    format: Format::JsonLd,
    label: "LRMI JSON-LD",
    media_type: "application/ld+json",
    ending: "jsonld",
};
const MARC: Download = Download {
    format: Format::Marc,
    label: "MARC 21",
    media_type: "application/marc",
    ending: "mrc",
};
const CSV: Download = Download {
    format: Format::Csv,
    label: "CSV",
    media_type: "text/csv",
    ending: "csv",
};

/// A format that is offered.
pub(super) struct Download {
    pub(super) format: Format,
    pub(super) label: &'static str,
    pub(super) media_type: &'static str,
    pub(super) ending: &'static str,
}

impl Download {
    /// A record's file within a published site. It is apart from the pages, so that importing
    /// their folder meets each record once.
    pub(super) fn record_path(&self, id: RecordId) -> String {
        format!("download/{id}.{}", self.ending)
    }

    pub(super) fn catalogue_path(&self) -> String {
        format!("catalogue.{}", self.ending)
    }
}
