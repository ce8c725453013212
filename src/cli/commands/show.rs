use std::collections::BTreeMap;

use clap::Args;

use crate::cli::arguments::{FormatArgs, formats, record_id};
use crate::cli::commands::export::loss;
use crate::cli::listing::write_pairs;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::Format;
use crate::model::{Note, Origin, Record, RecordId};
use crate::report::card::{self, Line, Section};
use crate::text::phrase;

/// Show one record, with the notes that import made on it
#[derive(Args)]
#[command(after_help = "Examples:
  show 3
  show 3 --as lom")]
pub(in crate::cli) struct Arguments {
    /// The number that `find` shows
    #[arg(value_parser = record_id)]
    id: RecordId,
    /// Show it as it would be exported
    #[arg(long = "as", value_name = "FORMAT", value_parser = formats(|format| format != Format::Xlsx), ignore_case = true)]
    format: Option<Format>,
    #[command(flatten)]
    format_args: FormatArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let (store, id) = (session.open()?.store, self.id);
        let (record, notes, origins) =
            store.consistently(|| Ok((store.record(id)?, store.notes(id)?, store.origins(id)?)))?;
        let Some(format) = self.format else {
            let mut sections = card::sections(&record);
            sections.push(Section {
                heading: "Notes from import",
                lines: note_lines(&notes),
            });
            sections.push(Section {
                heading: "In this catalogue",
                lines: whereabouts(&record, &origins),
            });
            session.console.say_boldly(&format!(
                "Record {id}: {}",
                phrase::shortened(record.title(), 200)
            ))?;
            return write_sections(session, &sections);
        };
        let rulebook = store.rulebook()?;
        let summary = self.format_args.options(format)?.write_alone(
            id,
            &record,
            rulebook.checker(&rulebook.profile(None)?),
            &mut session.console.data(),
        )?;
        loss(&summary, format).inspect(|loss| session.console.note(loss));
        Ok(Status::Done)
    }
}

fn write_sections(session: &mut Session, sections: &[Section]) -> Result<Status> {
    let label_width = sections
        .iter()
        .flat_map(|section| &section.lines)
        .map(|(label, _)| label.chars().count())
        .max();
    for section in sections.iter().filter(|section| !section.lines.is_empty()) {
        session
            .console
            .say_boldly(&format!("\n{}", section.heading))?;
        write_pairs(
            &mut session.console,
            &section.lines,
            label_width.unwrap_or(0),
        )?;
    }
    Ok(Status::Done)
}

/// One misspelt language can be on every string of a record, so equal notes share a line.
fn note_lines(notes: &[Note]) -> Vec<Line> {
    let mut groups: BTreeMap<(&str, &str), (usize, u64)> = BTreeMap::new();
    for (position, note) in notes.iter().enumerate() {
        groups
            .entry((&note.original, &note.message))
            .or_insert((position, 0))
            .1 += 1;
    }
    let mut firsts: Vec<(usize, u64)> = groups.into_values().collect();
    firsts.sort_unstable();
    let line = |(position, count): (usize, u64)| {
        let Note {
            element,
            original,
            message,
            ..
        } = &notes[position];
        let original = if original.is_empty() {
            String::new()
        } else {
            format!("\"{original}\": ")
        };
        let others = if count > 1 {
            format!(
                ", here and in {}",
                phrase::counted(count - 1, "other place")
            )
        } else {
            String::new()
        };
        (
            element.label().to_owned(),
            format!("{original}{message}{others}"),
        )
    };
    firsts.into_iter().map(line).collect()
}

fn whereabouts(record: &Record, origins: &[Origin]) -> Vec<Line> {
    let mut lines = vec![("Revision".to_owned(), record.revision().0)];
    for origin in origins {
        let source = origin.source.as_deref().unwrap_or("standard input");
        lines.push((
            "Imported from".to_owned(),
            if origin.line == 0 {
                source.to_owned()
            } else {
                format!("{source}, line {}", origin.line)
            },
        ));
        lines.extend(
            origin
                .oai_identifier
                .clone()
                .map(|identifier| ("OAI identifier".to_owned(), identifier)),
        );
    }
    lines
}
