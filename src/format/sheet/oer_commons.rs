//! The sheet that OER Commons takes for a bulk import.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::LazyLock;

use serde::Deserialize;

use crate::edit::cell;
use crate::format::crosswalk::{Placed, instances};
use crate::format::losses::RecordLosses;
use crate::format::table::{Cell, TableFile};
use crate::format::{Draft, Writer};
use crate::model::{Element, Field, Licence, Record, RecordId, Value, address, date, display};
use crate::text::words;

/// What `--columns` calls this sheet.
pub(crate) const NAME: &str = "oer-commons";
const SEPARATOR: &str = "|";

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    toml::from_str(include_str!(
        "../../../vocabularies/crosswalks/oer-commons.toml"
    ))
    .expect("a built-in crosswalk is well formed")
});

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    columns: Vec<Column>,
}

/// One column, as the file explains it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Column {
    header: String,
    from: Option<String>,
    also: Option<String>,
    form: Option<Form>,
    #[serde(default)]
    terms: BTreeMap<String, Vec<String>>,
}

#[derive(Clone, Copy, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
enum Form {
    First,
    Date,
    LicenceName,
    LicenceAddress,
}

/// Writes the sheet as CSV, or as a workbook.
pub(crate) struct OerCommonsWriter {
    workbook: Option<TableFile>,
}

impl OerCommonsWriter {
    pub(crate) fn new(is_workbook: bool) -> Self {
        Self {
            workbook: is_workbook.then(TableFile::workbook),
        }
    }
}

impl<'p> Writer<'p> for OerCommonsWriter {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        let headers = TABLE.columns.iter().map(|column| column.header.clone());
        match &mut self.workbook {
            Some(workbook) => workbook.begin(&Vec::from_iter(headers)),
            None => output.write_all(&cell::csv_line(headers, true)?),
        }
    }

    fn draft(
        &self,
        _: RecordId,
        record: &Record,
        account: &mut RecordLosses,
    ) -> io::Result<Draft<'p>> {
        let root = &record.root;
        let location = root.first_text(Element::LOCATION);
        if root.first_text(Element::TITLE).is_none() || location.and_then(address::web).is_none() {
            account.omit_record("OER Commons requires a title and a web address");
            return Ok(Draft::default());
        }

        let columns = TABLE.columns.iter();
        let mut draft = Draft::default();
        draft.row.cells = columns.map(|column| column.text(record, account)).collect();
        Ok(draft)
    }

    fn place(&mut self, draft: &Draft, _: &Record, output: &mut dyn Write) -> io::Result<()> {
        let cells: Vec<Cell> = draft.row.cells.iter().cloned().map(Cell::from).collect();
        match &mut self.workbook {
            Some(workbook) => workbook.row(&cells),
            None => output.write_all(&cell::csv_line(cells.iter().map(Cell::csv_text), true)?),
        }
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        match self.workbook.take() {
            Some(workbook) => workbook.finish(output),
            None => Ok(()),
        }
    }
}

impl Column {
    fn text(&'static self, record: &Record, account: &mut RecordLosses) -> String {
        if let Some(form @ (Form::LicenceName | Form::LicenceAddress)) = self.form {
            return self.licence(form, record, account).unwrap_or_default();
        }

        let mut texts: Vec<String> = Vec::new();
        let names = self.from.iter().chain(&self.also);
        for field in names.filter_map(|name| Field::find(name)) {
            for (value, term, own) in values(field, record) {
                let Some(text) = self.theirs(&own) else {
                    account.mark_lost(value, "it is no whole date");
                    continue;
                };
                if self.form.is_some() && !texts.is_empty() {
                    account.mark_lost(value, "only one is allowed");
                    continue;
                }

                let reason = (text != value.text).then_some("it is put in OER Commons' words");
                account.mark_written(value, &self.header, reason);
                if let Some(term) = term {
                    account.mark_written(term, &self.header, None);
                }
                texts.push(text);
            }
        }

        let mut seen = foldhash::HashSet::default();
        texts.retain(|text| seen.insert(text.clone()));
        texts.join(SEPARATOR)
    }

    /// A bar within one of several values would part it in two.
    fn theirs(&self, own: &str) -> Option<String> {
        match self.form {
            Some(Form::Date) => return Some(date::standard(own)?.get(..10)?.to_owned()),
            Some(_) => return Some(own.to_owned()),
            None => {}
        }

        let find = |fits: &dyn Fn(&String) -> bool| {
            let mut terms = self.terms.iter();
            terms.find(|(theirs, ours)| fits(theirs) || ours.iter().any(fits))
        };
        let same = find(&|term| words::is_same(term, own));
        let wider = || find(&|term| term.ends_with('/') && own.starts_with(term));
        Some(match same.or_else(wider) {
            Some((theirs, _)) => theirs.clone(),
            None => own.replace(SEPARATOR, "/"),
        })
    }

    /// A name is as in `cc-by-sa`, with no version.
    fn licence(
        &'static self,
        form: Form,
        record: &Record,
        account: &mut RecordLosses,
    ) -> Option<String> {
        let licence = Licence::of(record)?;
        for value in record.root.values_of(Element::LICENCE) {
            let reason = (value.text != licence.text()).then_some("it is respelt");
            account.mark_written(value, &self.header, reason);
        }
        if form == Form::LicenceAddress {
            return licence.address();
        }

        let name = licence.name().to_lowercase();
        let parts = name.split(' ');
        let parts = parts.take_while(|part| !part.starts_with(|own: char| own.is_ascii_digit()));
        Some(Vec::from_iter(parts).join("-"))
    }
}

/// A field's values, each with any role or purpose that selects it, and with its text as it is shown.
fn values(field: Field, record: &Record) -> Vec<(&Value, Option<&Value>, String)> {
    let is_of_classes = field.element == Element::TAXON;
    let element = if is_of_classes {
        Element::TAXON_PATH
    } else {
        field.element
    };

    let mut all = Vec::new();
    for Placed { node, term } in instances(record, element) {
        let own = term.map_or("", |term| &term.text);
        if field
            .selector
            .is_some_and(|selector| !words::is_same(selector.term, own))
        {
            continue;
        }

        let last_taxon = node.children_of(Element::TAXON).last();
        let value = last_taxon.map_or(node.values.first(), display::taxon_label);
        if let Some(value) = value.filter(|value| !value.text.is_empty()) {
            let term = field.selector.and(term);
            all.push((value, term, display::text(element, value)));
        }
    }
    all
}
