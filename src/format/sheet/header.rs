//! Finding the header among the first rows of a sheet. A row of data is never taken for it.

use std::cmp::Reverse;

use super::profile::Kind;
use super::sense::{Sense, Strength};
use super::{SheetOptions, addresses, lexicon};
use crate::edit::Column;
use crate::model::Element;
use crate::syntax::Row;

/// The header is among this many rows.
pub(super) const ROWS_SEARCHED: usize = 20;
/// A row is judged by this many of its cells.
const CELLS_JUDGED: usize = 300;

/// Where the table starts among the first rows.
#[derive(Clone, Copy)]
pub(super) struct Start {
    /// How many rows stand above the table, its header included in the table.
    pub(super) rows_above: usize,
    pub(super) has_header: bool,
    pub(super) certainty: Certainty,
}

/// How plainly some rows are a table of resources. The plainest comes last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Certainty {
    /// Only the values can tell.
    Unstated,
    /// One header is known, and names the titles, addresses or descriptions.
    Stated,
    /// Others are known too.
    Plain,
}

/// What speaks for one row as the header.
#[derive(Default)]
struct Candidate {
    filled: usize,
    /// How many of its cells name a field, and how many only allow one.
    stated: usize,
    hinted: usize,
    is_telling: bool,
    names_title: bool,
    has_address: bool,
    /// How many of its cells look like numbers, dates or other data.
    data: usize,
}

/// Whether a header has `id` and `revision`, as the sheets that lomcat writes do.
pub(super) fn is_ours(headers: &[String]) -> bool {
    has(headers, "id") && has(headers, "revision")
}

pub(super) fn has(headers: &[String], name: &str) -> bool {
    headers
        .iter()
        .any(|header| header.eq_ignore_ascii_case(name))
}

/// None if it cannot be told whether the first row is a header.
pub(super) fn find(rows: &[Row], options: &SheetOptions) -> Option<Start> {
    if let Some(position) = rows.iter().position(|row| is_ours(&row.cells)) {
        return Some(Start {
            rows_above: position,
            has_header: true,
            certainty: Certainty::Plain,
        });
    }

    let by_words = by_words(rows, options);
    let is_stated = by_words.is_some_and(|start| start.certainty > Certainty::Unstated);
    if !is_stated && has_lettered_choice(rows, options) {
        return Some(Start {
            rows_above: 0,
            has_header: false,
            certainty: Certainty::Stated,
        });
    }
    by_words.or_else(|| by_values(rows))
}

/// Whether the user has named the titles, addresses or descriptions by a column's letter.
fn has_lettered_choice(rows: &[Row], options: &SheetOptions) -> bool {
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut choices = (0..width).filter_map(|position| options.choice("", position));

    choices.any(|target| target.is_telling())
}

/// The number of filled cells that the usual row has.
fn usual_width(rows: &[Row]) -> usize {
    let mut widths: Vec<usize> = rows.iter().map(|row| row.filled().count()).collect();
    widths.sort_unstable();
    widths.get(widths.len() / 2).copied().unwrap_or(0)
}

/// The row with the most known headers, of those that can be a header.
fn by_words(rows: &[Row], options: &SheetOptions) -> Option<Start> {
    let usual_width = usual_width(rows);
    let mut candidates = Vec::new();

    for (position, row) in rows.iter().enumerate() {
        let candidate = Candidate::of(row, rows, options);
        let is_as_wide = |above: &&Row| above.filled().count() >= candidate.filled.max(2);
        let wide_rows_above = rows[..position].iter().filter(is_as_wide).count();

        if candidate.could_be_header(usual_width, wide_rows_above) {
            candidates.push((position, candidate));
        }
    }

    let (rows_above, best) = candidates.into_iter().max_by_key(|(position, candidate)| {
        let points = candidate.stated * 2 + candidate.hinted;
        (points, candidate.filled > 1, Reverse(*position))
    })?;
    let certainty = match best.stated {
        _ if !best.is_telling => Certainty::Unstated,
        1 => Certainty::Stated,
        _ => Certainty::Plain,
    };
    Some(Start {
        rows_above,
        has_header: true,
        certainty,
    })
}

impl Candidate {
    fn of(row: &Row, rows: &[Row], options: &SheetOptions) -> Self {
        let mut candidate = Self {
            filled: row.filled().count(),
            ..Self::default()
        };

        // A number such as 4.3 names an element only among other names of elements.
        let is_all_names = row.number == rows[0].number
            && row.filled().all(|(_, text)| Column::find(text).is_some());

        for (position, text) in row.filled().take(CELLS_JUDGED) {
            let kind = Kind::of(text);
            let is_value = recurs(row, position, rows)
                || (matches!(kind, Kind::Number | Kind::Date) && !is_all_names);

            let senses = match options.choice(text, position) {
                Some(target) => vec![Sense::new(target.clone(), Strength::Chosen)],
                None if is_value => Vec::new(),
                None => lexicon::understand(text).senses,
            };
            candidate.take(&senses, kind);
        }
        candidate
    }

    fn take(&mut self, senses: &[Sense], kind: Kind) {
        for sense in senses.iter().filter(|sense| sense.is_stated()) {
            self.is_telling |= sense.target.is_telling();
            self.names_title |= sense.target.element() == Element::TITLE;
        }

        if senses.iter().any(Sense::is_stated) {
            self.stated += 1;
        } else if kind.is_data() {
            self.data += 1;
            self.has_address |= kind == Kind::Address;
        } else if !senses.is_empty() {
            self.hinted += 1;
        }
    }

    /// The more that speaks against a row, the more known headers it needs.
    fn could_be_header(&self, usual_width: usize, wide_rows_above: usize) -> bool {
        let is_narrow = self.filled * 2 <= usual_width;

        if self.has_address {
            self.stated >= 2 && wide_rows_above == 0
        } else if self.stated >= 2 {
            true
        } else if self.names_title {
            wide_rows_above == 0 || (wide_rows_above == 1 && self.data == 0)
        } else {
            let is_known = self.is_telling || (self.stated + self.hinted > 0 && self.data == 0);
            is_known && wide_rows_above == 0 && !is_narrow
        }
    }
}

/// Whether a cell's text is in the same column of two other rows, as "Video" may be. A header
/// that is repeated whole does not count.
fn recurs(row: &Row, position: usize, rows: &[Row]) -> bool {
    let has_it =
        |other: &&Row| other.cell(position) == row.cell(position) && other.cells != row.cells;
    rows.iter().filter(has_it).count() >= 2
}

/// With no known header, the first full row is one if it is unlike the rows below it.
fn by_values(rows: &[Row]) -> Option<Start> {
    let is_wide = usual_width(rows) > 1;
    let rows_above = rows
        .iter()
        .position(|row| !is_wide || row.filled().count() > 1 || has_address(row))?;
    let (first, below) = rows[rows_above..].split_first()?;

    let mut is_alike = has_address(first);
    let mut is_unlike = false;
    for (position, text) in first.filled().take(CELLS_JUDGED) {
        let others: Vec<&str> = below.iter().filter_map(|row| row.cell(position)).collect();
        let data = others.iter().filter(|other| Kind::of(other).is_data());
        let is_data_below = data.count() * 3 > others.len() * 2
            || below.iter().any(|row| row.links.contains_key(&position));

        is_alike |= others.contains(&text) || (is_data_below && Kind::of(text).is_data());
        is_unlike |= is_data_below;
    }

    (is_alike || is_unlike).then_some(Start {
        rows_above,
        has_header: !is_alike,
        certainty: Certainty::Unstated,
    })
}

fn has_address(row: &Row) -> bool {
    !row.links.is_empty()
        || row
            .filled()
            .any(|(_, text)| addresses::starts_with_address(text))
}

/// Whether a row below the header only repeats it, or rules a line as Markdown does. Files that are joined end to
/// end repeat their header, and so does a header whose cells are merged over two rows.
pub(super) fn is_no_data(row: &Row, headers: &[String]) -> bool {
    let is_header = |(position, text): &(usize, &str)| {
        headers.get(*position).is_some_and(|header| header == text)
    };
    let is_rule = |text: &str| {
        text.starts_with("```") || (text.contains("---") && text.chars().all(|c| "-: ".contains(c)))
    };

    let repeated = row.filled().filter(is_header).count();
    row.cells == headers
        || (repeated >= 2 && repeated * 2 >= row.filled().count())
        || row.filled().all(|(_, text)| is_rule(text))
}
