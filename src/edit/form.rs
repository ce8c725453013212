//! A record as text for an editor: a line for each value, in the forms of a spreadsheet's cells.

use super::{Column, Columns, Editor, cell};
use crate::model::Record;
use crate::text::phrase;

const INSTRUCTIONS: &str = "\
# Each value has a line. Add a line to add a value, and empty or delete one to remove it.
# A value goes on in lines that start with a space. `fields` lists the names; title[fr] is a translation.
# What is not shown here stays as it is. To give up, save an empty file.
";
const INDENT: &str = "    ";
/// Starts a line that tells of a mistake.
const MARK: &str = "#! ";

#[derive(Clone)]
pub(crate) struct Form {
    original: Record,
    /// With the texts that were shown.
    shown: Vec<(Column, Vec<String>)>,
}

impl Form {
    pub(crate) fn new(record: &Record, editor: &Editor) -> Self {
        let mut columns = Columns::in_use().for_profile(editor.checker.profile, true);
        columns.survey(record);
        let can_start_a_line = |column: &&Column| !column.name().contains(['\n', '\r']);
        let shown = columns
            .written()
            .filter(can_start_a_line)
            .map(|column| (column.clone(), texts(column, record)));
        Self {
            original: record.clone(),
            shown: shown.collect(),
        }
    }

    pub(crate) fn text(&self) -> String {
        let mut text = format!("{INSTRUCTIONS}\n");
        for (column, texts) in &self.shown {
            for value in texts
                .iter()
                .map(String::as_str)
                .chain(texts.is_empty().then_some(""))
            {
                let lines: Vec<&str> = value.split(['\n', '\r']).collect();
                text += &format!(
                    "{}: {}\n",
                    column.name(),
                    lines.join(&format!("\n{INDENT}"))
                );
            }
        }
        text
    }

    /// Applies what was edited to `record`, which may have changed meanwhile. Returns any mistakes.
    pub(crate) fn apply(&self, text: &str, record: &mut Record, editor: &Editor) -> Vec<String> {
        let (before, (mut columns, mut mistakes)) = (record.clone(), self.read(text));
        columns.sort_by_key(|(column, _)| column.comes_last(&before));
        for (column, new) in columns {
            let old = texts(&column, &self.original);
            if old.len() == new.len()
                && old
                    .iter()
                    .zip(&new)
                    .all(|(old, new)| cell::is_same(old, new))
            {
                continue;
            } else if texts(&column, &before) != old {
                mistakes.push(format!(
                    "{} was changed in the catalogue while you edited it.",
                    column.name()
                ));
            } else if new.len() > old.len().max(1) && !column.repeats() {
                mistakes.push(format!("A record has only one {}.", column.name()));
            }
            editor.write(record, &column, &new);
        }
        let wrong = editor
            .checker
            .new_errors(&before, record)
            .into_iter()
            .filter(|error| error.is_about_a_value());
        mistakes.extend(wrong.map(|error| error.message));
        mistakes
    }

    fn read(&self, text: &str) -> (Vec<(Column, Vec<String>)>, Vec<String>) {
        let mut columns: Vec<(Column, Vec<String>)> = self
            .shown
            .iter()
            .map(|(column, _)| (column.clone(), Vec::new()))
            .collect();
        let (mut mistakes, mut last) = (Vec::new(), None::<usize>);
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            if line.trim().is_empty() || (line.starts_with([' ', '\t']) && last.is_some()) {
                let value = last.and_then(|last| columns[last].1.last_mut());
                value.into_iter().for_each(|value| {
                    value.extend(["\n", line.strip_prefix(INDENT).unwrap_or(line.trim_start())])
                });
                continue;
            }
            match self.split(line) {
                Ok((column, value)) => {
                    let position = columns
                        .iter()
                        .position(|(known, _)| *known == column)
                        .unwrap_or(columns.len());
                    columns.extend((position == columns.len()).then_some((column, Vec::new())));
                    columns[position].1.push(value.to_owned());
                    last = Some(position);
                }
                Err(cause) => {
                    mistakes.push(format!("In the line {}, {cause}.", phrase::quoted(line)))
                }
            }
        }
        for (_, values) in &mut columns {
            *values = values
                .iter()
                .map(|value| value.trim().to_owned())
                .filter(|value| !value.is_empty())
                .collect();
        }
        (columns, mistakes)
    }

    /// An extra column's name may have a colon of its own.
    fn split<'l>(&self, line: &'l str) -> Result<(Column, &'l str), String> {
        let shown = self.shown.iter().find_map(|(column, _)| {
            Some((
                column.clone(),
                line.strip_prefix(&column.name())?.strip_prefix(':')?,
            ))
        });
        shown.map_or_else(
            || {
                let (name, value) = line
                    .split_once(':')
                    .ok_or("a field and a colon, or else a space, must come first")?;
                Ok((
                    Column::named(name).map_err(|error| error.to_string())?,
                    value,
                ))
            },
            Ok,
        )
    }
}

/// What was typed, below its mistakes.
pub(crate) fn with_mistakes(text: &str, mistakes: &[String]) -> String {
    let marked = mistakes.iter().map(|mistake| format!("{MARK}{mistake}\n"));
    marked
        .chain(
            text.lines()
                .filter(|line| !line.starts_with(MARK))
                .map(|line| format!("{line}\n")),
        )
        .collect()
}

pub(crate) fn is_abandoned(text: &str) -> bool {
    text.lines()
        .all(|line| line.starts_with('#') || line.trim().is_empty())
}

fn texts(column: &Column, record: &Record) -> Vec<String> {
    column
        .texts(record)
        .into_iter()
        .filter(|text| !text.trim().is_empty())
        .collect()
}
