//! Records of one resource side by side, to merge.

use std::sync::Arc;

use askama::Template;

use super::widgets::{Cures, Hidden, heading};
use crate::catalogue::{Catalogue, CommandText, Edit};
use crate::edit::Columns;
use crate::error::Result;
use crate::model::{Record, RecordId};
use crate::report::Duplicate;
use crate::text::phrase;
use crate::web::desk::Desk;
use crate::web::desk::proposal::Proposal;
use crate::web::desk::reply::{Reply, Section};
use crate::web::desk::request::{Request, malformed};
use crate::web::desk::selection::Selection;
use crate::web::desk::task::Errand;

const GROUPS_SHOWN: usize = 10;
/// More would not fit side by side. The rest of a group comes up once these are merged.
const MEMBERS_SHOWN: usize = 4;
const CELL_CHARACTERS: usize = 300;

#[derive(Template)]
#[template(path = "desk/duplicates.html")]
struct Groups {
    cures: Cures,
    hidden: Hidden,
    total: u64,
    groups: Vec<Group>,
    /// The address of the next groups.
    further: Option<String>,
}

struct Group {
    reason: &'static str,
    ids: Vec<RecordId>,
    lines: Vec<Line>,
}

/// One field, as each member has it.
struct Line {
    heading: String,
    texts: Vec<String>,
    differs: bool,
}

pub(in crate::web::desk) fn list(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let selection = Selection::of(request);
    let skipped: usize = request.number("skip").unwrap_or(0);

    Errand::new(Section::Cure, "Comparing the records", "/").show(desk, move |job| {
        let catalogue = job.catalogue;
        let chosen = selection.chosen(job.desk, catalogue)?;
        let all = catalogue.duplicates(&chosen.query)?;
        let shown = all.iter().skip(skipped).take(GROUPS_SHOWN);
        let passed = skipped.saturating_add(GROUPS_SHOWN);

        let groups = Groups {
            cures: Cures::new("/duplicates", &selection, &chosen),
            hidden: Hidden(selection.arguments()),
            total: all.len() as u64,
            groups: shown
                .map(|members| Group::of(catalogue, members))
                .collect::<Result<_>>()?,
            further: (passed < all.len()).then(|| selection.at_with("/duplicates", "skip", passed)),
        };
        Ok(job.page("Merge duplicates", &groups)?.into())
    })
}

pub(in crate::web::desk) fn merge(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let into = *request.ids("into").first().ok_or_else(malformed)?;
    let mut others = request.ids("member");
    others.retain(|id| *id != into);
    let back = Selection::of(request).at("/duplicates");

    Errand::new(Section::Cure, "Previewing", &back).start(desk, move |job| {
        let ids = [into].into_iter().chain(others.iter().copied());
        let command = CommandText::new("merge").words(ids.map(|id| id.to_string()));
        Proposal::new(Edit::merge(into, others), command, back).put(job)
    })
}

impl Group {
    fn of(catalogue: &Catalogue, members: &[Duplicate]) -> Result<Self> {
        let shown = members.iter().take(MEMBERS_SHOWN);
        let ids: Vec<RecordId> = shown.map(|member| member.id).collect();
        let records = ids.iter().map(|id| catalogue.record(*id));
        let records: Vec<Record> = records.collect::<Result<_>>()?;

        let mut columns = Columns::in_use();
        for record in &records {
            columns.survey(record);
        }
        columns.arrange(|column| column.field_name() != "title");

        let mut lines = Vec::new();
        for column in columns.written() {
            let texts = records.iter().map(|own| column.texts(own).join("; "));
            let texts: Vec<String> = texts.collect();
            lines.push(Line {
                heading: heading(column),
                differs: texts.iter().any(|text| *text != texts[0]),
                texts: texts
                    .iter()
                    .map(|text| phrase::shortened(text, CELL_CHARACTERS))
                    .collect(),
            });
        }

        Ok(Self {
            reason: members.first().map_or("", |first| first.reason.name()),
            ids,
            lines,
        })
    }
}
