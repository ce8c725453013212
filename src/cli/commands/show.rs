use clap::Args;

use super::export::loss;
use crate::catalogue::ExportSummary;
use crate::cli::arguments::{formats, record_id};
use crate::cli::card::{self, Line, Section};
use crate::cli::listing::write_pairs;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::Format;
use crate::model::{Note, Origin, Record, RecordId, phrase};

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
    #[arg(long = "as", value_name = "FORMAT", value_parser = formats(|_| true), ignore_case = true)]
    format: Option<Format>,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let (store, id) = (session.open()?.store, self.id);
        let (record, notes, origins) =
            store.consistently(|| Ok((store.record(id)?, store.notes(id)?, store.origins(id)?)))?;
        let Some(format) = self.format else {
            let mut sections = card::sections(&record);
            sections.push(Section { heading: "Notes from import", lines: notes.iter().map(note_line).collect() });
            sections.push(Section { heading: "In this catalogue", lines: whereabouts(&record, &origins) });
            session.console.say_boldly(&format!("Record {id}: {}", phrase::shortened(record.title(), 200)))?;
            return write_sections(session, &sections);
        };
        let mut summary = ExportSummary::default();
        summary.write_alone(format, id, &record, false, &mut session.console.data())?;
        loss(&summary, format).inspect(|loss| session.console.note(loss));
        Ok(Status::Done)
    }
}

fn write_sections(session: &mut Session, sections: &[Section]) -> Result<Status> {
    let label_width = sections.iter().flat_map(|section| &section.lines).map(|(label, _)| label.chars().count()).max();
    for section in sections.iter().filter(|section| !section.lines.is_empty()) {
        session.console.say_boldly(&format!("\n{}", section.heading))?;
        write_pairs(&mut session.console, &section.lines, label_width.unwrap_or(0).min(28))?;
    }
    Ok(Status::Done)
}

fn note_line(note: &Note) -> Line {
    let original = if note.original.is_empty() { String::new() } else { format!("\"{}\": ", note.original) };
    (note.element.label().to_owned(), original + &note.message)
}

fn whereabouts(record: &Record, origins: &[Origin]) -> Vec<Line> {
    let mut lines = vec![("Revision".to_owned(), record.revision().0)];
    for origin in origins {
        let source = origin.source.as_deref().unwrap_or("standard input");
        lines.push(("Imported from".to_owned(), format!("{source}, line {}", origin.line)));
        lines.extend(origin.oai_identifier.clone().map(|identifier| ("OAI identifier".to_owned(), identifier)));
    }
    lines
}
