//! A record as text for an editor: a line for each value, in the forms of a spreadsheet's cells.

use super::typed::Typing;
use super::{Column, Columns, Editor, Prefer, Retyped, cell, revise};
use crate::model::Record;
use crate::text::phrase;

const INSTRUCTIONS: &str = "\
# Each value has a line. Add a line to add a value, and empty or delete one to remove it.
# A value goes on in lines that start with a space. title[fr] is a translation.
# What is not shown here stays with its value. To give up, save an empty file.
";
const INDENT: &str = "    ";
/// The start of a line that tells of a mistake.
const MARK: &str = "#! ";

/// A record, and what a person is shown of it.
#[derive(Clone)]
pub(crate) struct Form {
    original: Record,
    shown: Vec<Section>,
}

/// The values that a form has for one column.
#[derive(Clone)]
struct Section {
    column: Column,
    texts: Vec<String>,
}

impl Form {
    pub(crate) fn new(record: &Record, editor: &Editor) -> Self {
        let mut columns = Columns::in_use().for_profile(editor.checker.profile, true);
        columns.survey(record);

        let shown = columns
            .written()
            .filter(|column| !column.name().contains(['\n', '\r']))
            .map(|column| Section {
                column: column.clone(),
                texts: shown_texts(column, record),
            });
        Self {
            original: record.clone(),
            shown: shown.collect(),
        }
    }

    pub(crate) fn text(&self) -> String {
        let mut text = format!("{INSTRUCTIONS}\n");
        for section in &self.shown {
            let name = section.column.name();
            if section.texts.is_empty() {
                text += &format!("{name}: \n");
            }
            for value in &section.texts {
                let indented = value
                    .replace('\r', "\n")
                    .replace('\n', &format!("\n{INDENT}"));
                text += &format!("{name}: {indented}\n");
            }
        }
        text
    }

    /// Applies what was edited to `record`, which may have changed meanwhile. Returns any mistakes.
    pub(crate) fn apply(&self, text: &str, record: &mut Record, editor: &Editor) -> Vec<String> {
        let mut mistakes = Vec::new();
        let mut retyped = Vec::new();
        for Section { column, texts } in self.read(text, &mut mistakes) {
            let old = shown_texts(&column, &self.original);
            let mut pairs = old.iter().zip(&texts);
            if old.len() == texts.len() && pairs.all(|(old, new)| cell::is_same(old, new)) {
                continue;
            }

            if texts.len() > old.len().max(1) && !column.repeats() {
                mistakes.push(format!("A record has only one {}.", column.name()));
            }
            if let Err(error) = editor.check_new_texts(&column, &old, &texts) {
                mistakes.push(format!("{error}."));
            }
            retyped.push(Retyped {
                texts: editor.with_classes_in_full(&column, &texts),
                typing: Typing::default(),
                column,
            });
        }

        let elements: Vec<_> = retyped.iter().map(|own| own.column.element()).collect();
        let (mut merged, _) = revise(&self.original, retyped, record, Prefer::Ours);
        for element in elements {
            let old: Vec<_> = record.root.values_of(element).cloned().collect();
            editor.name_new_sources(&mut merged.record, element, &old);
        }

        for conflict in merged.conflicts {
            let field = conflict.field;
            let now = phrase::quoted(&cell::join(&conflict.ours));
            mistakes.push(format!(
                "{field} was changed in the catalogue while you edited it, to {now}."
            ));
        }
        for error in editor.checker.new_errors(record, &merged.record) {
            if error.is_about_a_value() {
                mistakes.push(error.message);
            }
        }

        *record = merged.record;
        mistakes
    }

    /// The values of each column that was shown or has been added.
    fn read(&self, text: &str, mistakes: &mut Vec<String>) -> Vec<Section> {
        let emptied = self.shown.iter().map(|section| Section {
            column: section.column.clone(),
            texts: Vec::new(),
        });
        let mut sections: Vec<Section> = emptied.collect();

        let mut current: Option<usize> = None;
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            let is_blank = line.trim().is_empty();
            if let Some(position) = current
                && (is_blank || line.starts_with([' ', '\t']))
                && let Some(value) = sections[position].texts.last_mut()
            {
                value.push('\n');
                value.push_str(line.strip_prefix(INDENT).unwrap_or(line.trim_start()));
            } else if !is_blank {
                match self.split(line) {
                    Ok((column, value)) => current = Some(add_value(&mut sections, column, value)),
                    Err(cause) => {
                        mistakes.push(format!("In the line {}, {cause}.", phrase::quoted(line)));
                    }
                }
            }
        }

        for section in &mut sections {
            let trimmed = section.texts.iter().map(|value| value.trim());
            let filled = trimmed.filter(|value| !value.is_empty());
            section.texts = filled.map(str::to_owned).collect();
        }
        sections
    }

    /// The column that a line starts with, and its value.
    fn split<'l>(&self, line: &'l str) -> Result<(Column, &'l str), String> {
        // An extra column's name may have a colon of its own.
        for Section { column, .. } in &self.shown {
            let rest = line.strip_prefix(&column.name());
            if let Some(value) = rest.and_then(|rest| rest.strip_prefix(':')) {
                return Ok((column.clone(), value));
            }
        }

        let Some((name, value)) = line.split_once(':') else {
            return Err("a field and a colon, or else a space, must come first".to_owned());
        };
        let column = Column::named(name).map_err(|error| error.to_string())?;
        Ok((column, value))
    }
}

/// Returns the position of the section that the value went to.
fn add_value(sections: &mut Vec<Section>, column: Column, value: &str) -> usize {
    let known = sections.iter().position(|section| section.column == column);
    let position = known.unwrap_or(sections.len());
    if known.is_none() {
        let texts = Vec::new();
        sections.push(Section { column, texts });
    }

    sections[position].texts.push(value.to_owned());
    position
}

/// What was typed, below its mistakes.
pub(crate) fn with_mistakes(text: &str, mistakes: &[String]) -> String {
    let mut marked = String::new();
    for mistake in mistakes {
        marked += &format!("{MARK}{mistake}\n");
    }
    for line in text.lines().filter(|line| !line.starts_with(MARK)) {
        marked += &format!("{line}\n");
    }
    marked
}

pub(crate) fn is_abandoned(text: &str) -> bool {
    text.lines()
        .all(|line| line.starts_with('#') || line.trim().is_empty())
}

fn shown_texts(column: &Column, record: &Record) -> Vec<String> {
    let mut texts = column.texts(record);
    texts.retain(|text| !text.trim().is_empty());
    texts
}
