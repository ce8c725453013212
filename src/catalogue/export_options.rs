//! How to export, and which options go with which formats.

use crate::check::Checker;
use crate::edit::{Column, Columns};
use crate::error::{Error, Result};
use crate::format::sheet::oer_commons::{self, OerCommonsWriter};
use crate::format::{Format, Imprint, Layout, Mapping, Writer};

/// Every sheet starts with these columns, so naming them adds nothing.
const FIRST_COLUMNS: [&str; 2] = ["id", "revision"];

/// How to export. Make one from a [`Format`], and set what else you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExportOptions {
    /// What to write.
    pub format: Format,
    /// Make each record of an XML format valid against its schema, by repairing or leaving out
    /// what that forbids.
    pub strict: bool,
    /// Write JSON-LD in the forms of LRMI 1.1, rather than today's.
    pub lrmi_1_1: bool,
    /// The columns of a sheet. With none, it has every field in use.
    pub(crate) columns: Vec<Column>,
    /// The profile whose problems a workbook marks, if not the default.
    pub(crate) profile: Option<String>,
    /// Write an empty sheet to fill in.
    pub(crate) is_template: bool,
    /// Write the sheet that OER Commons takes, in place of lomcat's own.
    pub(crate) is_for_oer_commons: bool,
    /// That of the catalogue which the records are from.
    pub(crate) imprint: Imprint,
}

/// An option that only some formats have.
#[derive(Clone, Copy)]
pub(crate) enum FormatOption {
    Strict,
    Columns,
    Lrmi11,
    Template,
}

impl ExportOptions {
    /// Chooses the columns of a sheet by name. A column that is named twice is written once.
    pub(crate) fn choose_columns(&mut self, names: &[String]) -> Result<()> {
        if let [only] = names
            && only.trim().eq_ignore_ascii_case(oer_commons::NAME)
        {
            self.is_for_oer_commons = true;
            return Ok(());
        }

        for name in names {
            if FIRST_COLUMNS.contains(&name.trim().to_lowercase().as_str()) {
                continue;
            }

            let column = Column::named(name)?;
            if !self.columns.contains(&column) {
                self.columns.push(column);
            }
        }
        Ok(())
    }

    /// Refuses an option that the format does not have, by the name of its field.
    pub(super) fn check(&self) -> Result<()> {
        self.check_calling(FormatOption::name)
    }

    /// Refuses an option that the format does not have, by the name that its user knows.
    pub(crate) fn check_calling(&self, name_of: fn(FormatOption) -> &'static str) -> Result<()> {
        let format = self.format;
        let is_lrmi = matches!(format, Format::JsonLd | Format::Turtle);

        let unsuited = if self.strict && !format.can_be_strict() {
            FormatOption::Strict
        } else if (self.is_for_oer_commons || !self.columns.is_empty()) && !format.is_sheet() {
            FormatOption::Columns
        } else if self.lrmi_1_1 && !is_lrmi {
            FormatOption::Lrmi11
        } else if self.is_template && !format.is_sheet() {
            FormatOption::Template
        } else {
            return Ok(());
        };

        let name = name_of(unsuited);
        let formats = unsuited.formats();
        Err(Error::Request(format!(
            "{name} is for {formats}, and not for {format}"
        )))
    }

    /// Whether the export is a sheet that can be imported again as a review.
    pub(crate) fn is_for_review(&self) -> bool {
        self.format.is_sheet() && !self.is_for_oer_commons
    }

    pub(super) fn with_imprint(&self, imprint: Imprint) -> Self {
        Self {
            imprint,
            ..self.clone()
        }
    }

    pub(crate) fn mapping(&self) -> Vec<Mapping> {
        self.format.mapping(self.lrmi_1_1)
    }

    /// The layout of a stream of records.
    pub(super) fn layout(&self) -> Layout {
        Layout {
            is_strict: self.strict,
            is_lrmi_1_1: self.lrmi_1_1,
            imprint: self.imprint,
            ..Layout::default()
        }
    }

    pub(super) fn columns(&self) -> Columns {
        if self.columns.is_empty() && self.format.is_sheet() && !self.is_for_oer_commons {
            Columns::in_use()
        } else {
            Columns::only(self.columns.clone())
        }
    }

    pub(super) fn writer<'p>(
        &self,
        layout: Layout,
        columns: Columns,
        checker: Checker<'p>,
    ) -> Box<dyn Writer<'p> + 'p> {
        if self.is_for_oer_commons {
            return Box::new(OerCommonsWriter::new(self.format == Format::Xlsx));
        }
        self.format.writer(layout, columns, checker)
    }
}

impl FormatOption {
    fn name(self) -> &'static str {
        match self {
            Self::Strict => "strict",
            Self::Columns => "columns",
            Self::Lrmi11 => "lrmi_1_1",
            Self::Template => "a template",
        }
    }

    /// The formats that have the option, in words.
    fn formats(self) -> &'static str {
        match self {
            Self::Strict => "the formats that have schemas",
            Self::Columns | Self::Template => "csv and xlsx",
            Self::Lrmi11 => "jsonld",
        }
    }
}

impl From<Format> for ExportOptions {
    fn from(format: Format) -> Self {
        Self {
            format,
            strict: false,
            lrmi_1_1: false,
            columns: Vec::new(),
            profile: None,
            is_template: false,
            is_for_oer_commons: false,
            imprint: Imprint::default(),
        }
    }
}
