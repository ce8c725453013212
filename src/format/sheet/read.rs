//! A sheet's rows as records and reviews. They are read twice, since a whole column decides how its cells are read.

use std::io::{BufReader, BufWriter, Seek};
use std::sync::Arc;

use super::Target;
use super::plan::{Plan, letters};
use crate::edit::Column;
use crate::edit::typed::Typing;
use crate::error::Result;
use crate::format::{Document, Found, Incoming, Sink};
use crate::limits;
use crate::model::{Place, RecordId, Revision};
use crate::syntax::{ParseError, Row};
use crate::text::phrase;

/// The header is among this many rows.
const ROWS_SEARCHED: usize = 20;
const CELLS_QUOTED: usize = 8;

#[derive(Clone, Debug, Default)]
pub(crate) struct SheetOptions {
    pub(crate) sheet: Option<String>,
    /// By header, or by letter for a column with none. The last of a name counts.
    pub(crate) columns: Vec<(String, Target)>,
    pub(crate) is_day_first: Option<bool>,
    pub(crate) shelf: Option<Arc<crate::vocabulary::Shelf>>,
}

/// A row of a sheet that lomcat exported.
pub(crate) struct Review {
    pub(crate) id: RecordId,
    pub(crate) revision: Revision,
    row: Row,
    sheet: Arc<(Plan, Document)>,
}

impl Review {
    pub(crate) fn place(&self) -> Place {
        self.sheet.1.place(Some(self.row.number))
    }

    /// Each column that the row reaches, with its cell and how to read what is typed there.
    pub(crate) fn cells(&self, as_is: bool) -> impl Iterator<Item = (&Column, &str, Typing)> {
        self.sheet
            .0
            .columns
            .iter()
            .zip(&self.row.cells)
            .filter_map(move |(planned, text)| match &planned.target {
                Target::Column(column) => Some((column, text.as_str(), planned.typing(as_is))),
                _ => None,
            })
    }

    /// For a row that is about no record of this catalogue.
    pub(crate) fn into_record(self) -> Incoming {
        let (record, notes) = self.sheet.0.record(&self.row);
        Incoming::new(record, notes, &self.sheet.1, Some(self.row.number))
    }
}

/// If the rows are no table of records, returns why.
pub(crate) fn read(
    rows: &mut dyn Iterator<Item = Result<Row, ParseError>>,
    document: &Document,
    options: &SheetOptions,
    as_is: bool,
    sink: Sink,
) -> Result<Option<String>> {
    let (mut first, mut error) = (Vec::new(), None);
    let mut sound = rows.map_while(|row| row.map_err(|found| error = Some(found)).ok());
    first.extend(sound.by_ref().take(ROWS_SEARCHED));
    let Some((skipped, mut plan)) = find_header(&first, options, as_is) else {
        return Ok(Some(
            error.map_or_else(|| no_header(&first), |error| error.cause),
        ));
    };
    if let Some(cause) = doubled(&plan) {
        return sink(Found::Refusal(
            document.problem(Some(first[skipped - 1].number), cause),
        ))
        .map(|()| None);
    }
    let title_rows = skipped.saturating_sub(1);
    let mut spool = csv::WriterBuilder::new()
        .flexible(true)
        .from_writer(BufWriter::new(tempfile::tempfile()?));
    let header = first
        .get(title_rows)
        .map(|row| row.cells.clone())
        .filter(|_| skipped > 0);
    let mut count = 0;
    // Files that are joined end to end repeat their header.
    for row in first
        .into_iter()
        .skip(skipped)
        .chain(sound)
        .filter(|row| Some(&row.cells) != header.as_ref())
    {
        plan.survey(&row);
        spool
            .write_record([&row.number.to_string()].into_iter().chain(&row.cells))
            .map_err(std::io::Error::from)?;
        count += 1;
    }
    if let Some(error) = error.take_if(|error| error.cause == limits::too_many_cells()) {
        return sink(Found::Refusal(document.problem(error.line, error.cause))).map(|()| None);
    }
    let mut file = spool
        .into_inner()
        .map_err(|error| error.into_error())?
        .into_inner()
        .map_err(|error| error.into_error())?;
    file.rewind()?;
    if count == 0 && error.is_none() {
        return Ok(Some("it has a header, but no rows".to_owned()));
    }
    describe(&plan, title_rows, document, sink)?;
    let sheet = Arc::new((plan, document.clone()));
    for cells in csv::ReaderBuilder::new()
        .flexible(true)
        .has_headers(false)
        .from_reader(BufReader::new(file))
        .into_records()
    {
        let cells = cells.map_err(std::io::Error::from)?;
        let row = Row::new(
            cells[0].parse().unwrap_or(0),
            cells.iter().skip(1).map(str::to_owned).collect(),
        );
        if let Some(doubt) = sheet.0.doubt_about(&row) {
            sink(Found::Warning(document.problem(Some(row.number), doubt)))?;
        }
        sink(found(row, &sheet))?;
    }
    error
        .map_or(Ok(()), |error| {
            sink(Found::Refusal(document.problem(error.line, error.cause)))
        })
        .map(|()| None)
}

/// The number of rows up to and including the header. Columns that are named by letter need none.
fn find_header(rows: &[Row], options: &SheetOptions, as_is: bool) -> Option<(usize, Plan)> {
    let blank = vec![String::new(); rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)];
    let headers = rows
        .iter()
        .map(|row| &row.cells)
        .zip(1..)
        .chain([(&blank, 0)]);
    let plans = headers
        .map(|(cells, skipped)| (skipped, Plan::new(cells, options, as_is)))
        .filter(|(_, plan)| plan.score() > 0);
    plans.min_by_key(|(skipped, plan)| (std::cmp::Reverse(plan.score()), *skipped))
}

fn no_header(rows: &[Row]) -> String {
    let Some(row) = rows.first() else {
        return "it is empty".to_owned();
    };
    let filled = row
        .cells
        .iter()
        .enumerate()
        .filter(|(_, text)| !text.is_empty())
        .take(CELLS_QUOTED);
    let cells = filled.map(|(position, text)| {
        format!("{} \"{}\"", letters(position), phrase::shortened(text, 30))
    });
    let cells = phrase::list(cells, "and");
    format!(
        "it is no XML or LRMI, and as a table it has no column of titles, links or descriptions. Its first row has {cells}. Name one with --column \"HEADER=title\", or --column \"B=title\" if there is no header"
    )
}

/// In a review, it could not be known which of two columns counts.
fn doubled(plan: &Plan) -> Option<String> {
    plan.position(&Target::Revision)?;
    let columns = plan
        .columns
        .iter()
        .enumerate()
        .filter(|(_, column)| column.target != Target::Ignored);
    columns.into_iter().find_map(|(position, column)| {
        let first = &plan.columns[plan
            .position(&column.target)
            .filter(|first| *first < position)?];
        Some(format!(
            "the columns {} and {} are both {}. Remove one",
            phrase::quoted(&first.header),
            phrase::quoted(&column.header),
            column.target.name()
        ))
    })
}

fn describe(plan: &Plan, title_rows: usize, document: &Document, sink: Sink) -> Result<()> {
    let is_review = plan.position(&Target::Revision).is_some();
    let columns: Vec<_> = plan
        .columns
        .iter()
        .take(plan.width)
        .filter(|column| column.is_used && !(is_review && column.header == column.target.name()))
        .collect();
    let width = columns
        .iter()
        .map(|column| column.header.chars().count().min(30))
        .max()
        .unwrap_or(0);
    let lines = columns.iter().map(|column| {
        format!(
            "\n  {:width$}  {}",
            phrase::shortened(&column.header, 30),
            column.account()
        )
    });
    let above = if title_rows > 0 {
        format!(
            ", below {} of titles",
            phrase::counted(title_rows as u64, "row")
        )
    } else {
        String::new()
    };
    if !columns.is_empty() {
        sink(Found::Remark(format!(
            "The columns of {}{above}:{}",
            document.name,
            lines.collect::<String>()
        )))?;
    }
    if let Some(line) = plan.first_overrun {
        let cause = "this row is the first with cells beyond the header. They are kept as extra fields, but may be a sign of a stray separator or a missing line end";
        sink(Found::Warning(document.problem(Some(line), cause)))?;
    }
    plan.columns
        .iter()
        .filter(|_| !is_review)
        .filter_map(|column| column.doubt())
        .try_for_each(|doubt| sink(Found::Warning(document.problem(None, doubt))))
}

fn found(row: Row, sheet: &Arc<(Plan, Document)>) -> Found {
    let (plan, document) = &**sheet;
    let [id, revision] = [Target::Id, Target::Revision].map(|target| {
        plan.position(&target)
            .and_then(|position| row.cell(position))
    });
    match id.map(|id| (id.parse(), revision)) {
        _ if plan.has_too_many_values(&row) => {
            Found::Refusal(document.problem(Some(row.number), limits::too_many_values()))
        }
        Some((Ok(id), Some(revision))) => Found::Review(Review {
            id: RecordId(id),
            revision: Revision(revision.to_lowercase()),
            sheet: sheet.clone(),
            row,
        }),
        Some(_) => Found::Refusal(document.problem(
            Some(row.number),
            "its id and revision are not as they were exported. For a new record, leave both empty",
        )),
        None => match plan.record(&row) {
            (record, _) if record.root.is_empty() => Found::Warning(document.problem(
                Some(row.number),
                "this row has nothing in the columns that are read",
            )),
            (record, notes) => {
                Found::Record(Incoming::new(record, notes, document, Some(row.number)))
            }
        },
    }
}
