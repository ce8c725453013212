//! Formats: readers that yield records with notes, and writers that take records. They know
//! nothing of the store.

mod account;
mod amb;
mod crosswalk;
mod dublin_core;
mod found;
mod input;
pub(crate) mod lom;
pub(crate) mod losses;
mod lrmi;
pub(crate) mod mapping_sheet;
pub(crate) mod marc;
mod resource;
mod scan;
pub(crate) mod sheet;
mod summary;
pub(crate) mod table;
mod writer;

use std::fmt;
use std::path::Path;
use std::str::FromStr;

pub(crate) use crosswalk::Mapping;
pub use found::Problem;
pub(crate) use found::{Document, Found, Incoming, Sink};
pub(crate) use input::{
    DropFolder, Input, InputOptions, Source, digest_within, is_worth_opening, workbook_kind,
};
pub(crate) use resource::{Member, Resource, is_resource_name, members, title_of_file};
pub use summary::ExportSummary;
pub(crate) use writer::{Draft, Writer};

use crate::check::Checker;
use crate::edit::Columns;
use crate::error::Error;
use crate::model::Binding;
use crate::text::phrase;

/// A way of writing records down. It parses from, and displays as, its name on the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// IEEE LOM XML, which carries every record whole.
    Lom,
    /// IMS Learning Resource Meta-data XML 1.1.
    Ims11,
    /// IMS Learning Resource Meta-data XML 1.2.1, as in SCORM 1.2.
    Ims12,
    /// Simple Dublin Core, as `oai_dc`.
    DublinCore,
    /// A table with a row for each record.
    Csv,
    /// The same table as an Excel workbook, for review.
    Xlsx,
    /// LRMI, as schema.org JSON-LD.
    JsonLd,
    /// LRMI, as Turtle.
    Turtle,
    /// MARC 21, as ISO 2709.
    Marc,
    /// MARC 21, as MARCXML.
    MarcXml,
    /// AMB, the profile of LRMI that OER portals take, as JSON.
    Amb,
}

/// The choices that a writer has, besides its format.
#[derive(Clone, Copy, Default)]
pub(crate) struct Layout {
    /// The document is one record, with nothing round it.
    pub(crate) is_standalone: bool,
    /// The document is a file, which a spreadsheet program may open.
    pub(crate) is_file: bool,
    /// Each record is to be valid against its schema.
    pub(crate) is_strict: bool,
    /// LRMI is written in the forms of version 1.1.
    pub(crate) is_lrmi_1_1: bool,
    pub(crate) imprint: Imprint,
}

/// What tells one catalogue's records from all others, and never changes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Imprint {
    /// It has twelve hexadecimal digits.
    pub(crate) code: u64,
    /// The day of the catalogue's first change.
    pub(crate) founded: jiff::civil::Date,
}

impl Format {
    pub(crate) const ALL: [Self; 11] = [
        Self::Lom,
        Self::Ims11,
        Self::Ims12,
        Self::DublinCore,
        Self::JsonLd,
        Self::Turtle,
        Self::Csv,
        Self::Xlsx,
        Self::Marc,
        Self::MarcXml,
        Self::Amb,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Lom => "lom",
            Self::Ims11 => "ims-1.1",
            Self::Ims12 => "ims-1.2",
            Self::DublinCore => "dc",
            Self::Turtle => "turtle",
            Self::Csv => "csv",
            Self::Xlsx => "xlsx",
            Self::JsonLd => "jsonld",
            Self::Marc => "marc",
            Self::MarcXml => "marcxml",
            Self::Amb => "amb",
        }
    }

    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Lom => "IEEE LOM XML",
            Self::Ims11 => "IMS 1.1 XML",
            Self::Ims12 => "IMS 1.2.1 XML",
            Self::DublinCore => "Dublin Core XML",
            Self::Turtle => "LRMI Turtle",
            Self::Csv => "CSV",
            Self::Xlsx => "an Excel workbook",
            Self::JsonLd => "LRMI JSON-LD",
            Self::Marc => "MARC 21",
            Self::MarcXml => "MARCXML",
            Self::Amb => "AMB JSON",
        }
    }

    /// The endings of its files' names, with the usual one first.
    pub(crate) fn endings(self) -> &'static [&'static str] {
        match self {
            Self::Lom | Self::Ims11 | Self::Ims12 | Self::DublinCore => &["xml", "lom"],
            Self::Turtle => &["ttl"],
            Self::Csv => &["csv"],
            Self::Xlsx => &["xlsx"],
            Self::JsonLd => &["jsonld", "json"],
            Self::Marc => &["mrc", "marc"],
            Self::MarcXml => &["xml", "marcxml"],
            Self::Amb => &["json"],
        }
    }

    pub(crate) fn is_sheet(self) -> bool {
        matches!(self, Self::Csv | Self::Xlsx)
    }

    pub(crate) fn is_xml(self) -> bool {
        self.endings()[0] == "xml"
    }

    /// Whether it has a schema that records can be made to fit.
    pub(crate) fn can_be_strict(self) -> bool {
        self.is_xml() || matches!(self, Self::Marc | Self::Amb)
    }

    /// Where each element goes in the format.
    pub(crate) fn mapping(self, is_lrmi_1_1: bool) -> Vec<Mapping> {
        match self {
            Self::Lom => lom::mapping(Binding::Ieee),
            Self::Ims11 => lom::mapping(Binding::Ims11),
            Self::Ims12 => lom::mapping(Binding::Ims12),
            Self::DublinCore => dublin_core::mapping(),
            Self::JsonLd => lrmi::mapping(is_lrmi_1_1),
            Self::Turtle => lrmi::mapping(true),
            Self::Csv | Self::Xlsx => sheet::mapping(),
            Self::Marc | Self::MarcXml => marc::mapping(),
            Self::Amb => amb::mapping(),
        }
    }

    /// The first format whose files have the ending of `path`.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        let ending = path.extension()?.to_str()?.to_ascii_lowercase();
        Self::ALL
            .into_iter()
            .find(|format| format.endings().contains(&ending.as_str()))
    }

    pub(crate) fn writer<'p>(
        self,
        layout: Layout,
        columns: Columns,
        checker: Checker<'p>,
    ) -> Box<dyn Writer<'p> + 'p> {
        match self {
            Self::Lom => Box::new(lom::LomWriter {
                binding: Binding::Ieee,
                layout,
            }),
            Self::Ims11 => Box::new(lom::LomWriter {
                binding: Binding::Ims11,
                layout,
            }),
            Self::Ims12 => Box::new(lom::LomWriter {
                binding: Binding::Ims12,
                layout,
            }),
            Self::DublinCore => Box::new(dublin_core::DublinCoreWriter {
                is_standalone: layout.is_standalone,
            }),
            Self::Turtle => Box::new(lrmi::TurtleWriter::default()),
            Self::Csv => Box::new(sheet::CsvWriter {
                columns,
                is_for_excel: layout.is_file,
            }),
            Self::Xlsx => Box::new(sheet::XlsxWriter::new(columns, checker)),
            Self::JsonLd => Box::new(lrmi::JsonLdWriter::new(layout)),
            Self::Marc | Self::MarcXml => Box::new(marc::MarcWriter {
                is_xml: self.is_xml(),
                layout,
            }),
            Self::Amb => Box::new(amb::AmbWriter::new(checker.shelf, layout.is_standalone)),
        }
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL
            .into_iter()
            .find(|format| format.name().eq_ignore_ascii_case(name));

        found.ok_or_else(|| {
            let name = phrase::quoted(name);
            let known = phrase::list(Self::ALL.map(Self::name), "or");
            Error::Request(format!("there is no format {name}. Choose {known}"))
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}
