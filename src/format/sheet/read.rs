//! A sheet's rows as records and reviews.
//!
//! The rows are gone through three times: to see what each column is like, to learn how the
//! columns that were given fields write their values, and to make the records.

use std::sync::Arc;

use super::doubts::{self, Doubts};
use super::header::{self, Certainty, Start};
use super::packed::Unpacker;
use super::plan::Plan;
use super::profile::Profile;
use super::review::{self, Ids};
use super::spool::Spool;
use super::{Reading, SheetOptions, Target, addresses};
use crate::error::Result;
use crate::format::{Document, Found, Incoming, Problem, Sink};
use crate::limits;
use crate::model::Element;
use crate::remedy::Remedy;
use crate::syntax::{ParseError, Row};

/// The rows of a sheet, which end at the first error.
pub(super) type Rows<'r> = &'r mut dyn Iterator<Item = Result<Row, ParseError>>;

/// Reads sheets, and gives what it finds to a sink.
pub(crate) struct SheetReader<'a> {
    pub(crate) options: &'a SheetOptions,
    /// Whether what is typed in cells stays as it is written.
    pub(crate) as_is: bool,
    /// Whether the user named the file. In a folder, only a header makes a table one of resources.
    pub(crate) is_named: bool,
    pub(crate) is_workbook: bool,
    pub(crate) sink: Sink<'a>,
}

/// A sheet that has been gone through once.
struct Table {
    /// The rows above the header.
    above: Vec<Row>,
    header: Option<Row>,
    /// The rows of data.
    spool: Spool,
    rows: usize,
    /// There is one for every column.
    profiles: Vec<Profile>,
    doubts: Doubts,
    /// What cut the rows short.
    error: Option<ParseError>,
}

impl SheetReader<'_> {
    /// Reads one sheet. If it is no table of records, nothing is given to the sink, and the reason
    /// is returned.
    pub(crate) fn read(&mut self, rows: Rows, document: &Document) -> Result<Option<Problem>> {
        let mut unpacker = Unpacker::default();
        let mut rows = rows.map(|row| row.map(|row| unpacker.unpack(row)));

        let mut first = Vec::new();
        let mut error = None;
        for row in rows.by_ref().take(header::ROWS_SEARCHED) {
            match row {
                Ok(row) => first.push(row),
                Err(found) => error = Some(found),
            }
        }

        let no_table = no_table(first.first(), document);
        let start = header::find(&first, self.options)
            .filter(|start| self.is_named || start.certainty > Certainty::Unstated);
        let Some(start) = start else {
            return Ok(Some(
                error.map_or(no_table, |error| refusal(error, document)),
            ));
        };

        let first = first.into_iter().map(Ok).chain(error.map(Err));
        let mut table = Table::gather(&mut first.chain(rows), start)?;
        if let Some(error) = table.error.take_if(|error| error.spoils_all) {
            (self.sink)(Found::Refusal(refusal(error, document)))?;
            return Ok(None);
        }
        if table.rows == 0 && table.error.is_none() && start.certainty > Certainty::Unstated {
            return Ok(Some(document.problem(None, "it has a header, but no rows")));
        }

        let plan = Plan::new(
            table.headers(),
            &table.profiles,
            table.rows,
            self.options,
            self.as_is,
        );
        if !is_about_resources(&plan, &table) {
            let error = table.error.map(|error| refusal(error, document));
            return Ok(Some(error.unwrap_or(no_table)));
        }

        for warning in unpacker.warnings(document) {
            (self.sink)(Found::Warning(warning))?;
        }
        self.read_table(table, plan, document)?;
        Ok(None)
    }

    fn read_table(&mut self, mut table: Table, mut plan: Plan, document: &Document) -> Result<()> {
        plan.has_labels = plan.is_ours && self.is_workbook;
        let mut ids = Ids::of(&plan);
        if ids.is_some()
            && let Some(cause) = review::doubled_column(&plan)
        {
            let line = table.header.map(|header| header.number);
            return (self.sink)(Found::Refusal(document.problem(line, cause)));
        }

        let width = table.header.as_ref().map(|header| header.cells.len());
        for row in table.spool.rows()? {
            let row = row?;
            plan.survey(&row);
            table.doubts.take(&row, &plan, width);
            if let Some(ids) = &mut ids {
                ids.survey(&row);
            }
        }
        plan.finish_survey();
        self.describe(&mut table, &plan, document)?;

        let plan = Arc::new(plan);
        for row in table.spool.rows()? {
            (self.sink)(found(row?, &plan, ids.as_ref(), document))?;
        }

        match table.error {
            Some(error) => (self.sink)(Found::Refusal(refusal(error, document))),
            None => Ok(()),
        }
    }

    /// Says how the columns are read, what is not read, and what is in doubt.
    fn describe(&mut self, table: &mut Table, plan: &Plan, document: &Document) -> Result<()> {
        (self.sink)(Found::Sheet(Reading {
            name: document.name.clone(),
            has_header: table.header.is_some(),
            columns: plan.readings(&table.profiles),
        }))?;

        let mut warnings = Vec::new();
        for row in &table.above {
            let cells = doubts::quoted_cells(row);
            let cause = format!("this row stands above the table, and is not read. It has {cells}");
            warnings.push(document.problem(Some(row.number), cause));
        }

        let first = table.spool.rows()?.next().transpose()?;
        if let Some(cause) = doubts::of_half_our_header(table.headers(), first.as_ref()) {
            warnings.push(document.problem(None, cause));
        }
        warnings.extend(table.doubts.warnings(plan, document));

        for warning in warnings {
            (self.sink)(Found::Warning(warning))?;
        }
        Ok(())
    }
}

impl Table {
    fn gather(rows: Rows, start: Start) -> Result<Self> {
        let mut table = Self {
            above: Vec::new(),
            header: None,
            spool: Spool::new()?,
            rows: 0,
            profiles: Vec::new(),
            doubts: Doubts::default(),
            error: None,
        };
        let mut is_ours = false;

        for (position, row) in rows.enumerate() {
            match row {
                Err(error) => {
                    table.error = Some(error);
                    break;
                }
                Ok(row) if position < start.rows_above => table.above.push(row),
                Ok(row) if position == start.rows_above && start.has_header => {
                    is_ours = header::is_ours(&row.cells);
                    table.widen_to(&row);
                    table.header = Some(row);
                }
                Ok(row) => table.take(row, is_ours)?,
            }
        }
        Ok(table)
    }

    fn take(&mut self, mut row: Row, is_ours: bool) -> Result<()> {
        // A record of ours may well have "title" as its title.
        let is_no_data = if is_ours {
            row.cells == self.headers()
        } else {
            header::is_no_data(&row, self.headers())
        };
        if is_no_data {
            self.doubts.rows_of_no_data.add(row.number, 0);
            return Ok(());
        }

        if !is_ours {
            addresses::uncover_links(&mut row);
        }
        self.widen_to(&row);
        for (position, text) in row.filled() {
            let is_linked = row.links.contains_key(&position);
            self.profiles[position].take(text, is_linked, position);
        }

        self.rows += 1;
        Ok(self.spool.push(&row)?)
    }

    fn widen_to(&mut self, row: &Row) {
        let width = self.profiles.len().max(row.cells.len());
        self.profiles.resize_with(width, Profile::default);
    }

    fn headers(&self) -> &[String] {
        self.header.as_ref().map_or(&[], |header| &header.cells)
    }
}

/// Whether some column says what each row is about. Prose alone, with no header, does not.
fn is_about_resources(plan: &Plan, table: &Table) -> bool {
    let is_telling = |target: &Target| match target.element() {
        Element::DESCRIPTION => table.header.is_some(),
        _ => target.is_telling(),
    };

    let mut columns = plan.columns.iter();
    plan.is_ours || columns.any(|column| is_telling(&column.target) || column.gives_location)
}

fn no_table(first: Option<&Row>, document: &Document) -> Problem {
    let Some(row) = first else {
        return document.problem(None, "it is empty");
    };

    let cause = format!(
        "it is no XML or LRMI, and as a table it has no column of titles, links or descriptions. \
         Its first row has {}",
        doubts::quoted_cells(row)
    );
    document
        .problem(None, cause)
        .with_remedy(Remedy::NameTitleColumn)
}

fn refusal(error: ParseError, document: &Document) -> Problem {
    document.problem(error.line, error.cause)
}

fn found(row: Row, plan: &Arc<Plan>, ids: Option<&Ids>, document: &Document) -> Found {
    let line = Some(row.number);

    if plan.has_too_many_values(&row) {
        return Found::Refusal(document.problem(line, limits::too_many_values()));
    }
    if let Some(ids) = ids
        && ids.has_id(&row)
    {
        return ids.review(row, plan, document);
    }

    let (record, notes) = plan.record(&row);
    if record.root.is_empty() {
        let cells = doubts::quoted_cells(&row);
        let cause = format!("this row has nothing in the columns that are read, only {cells}");
        return Found::Warning(document.problem(line, cause));
    }
    Found::Record(Incoming::new(record, notes, document, line))
}
