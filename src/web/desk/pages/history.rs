//! The changes that the catalogue has had, from the desk or the shell, and undoing them.

use std::sync::Arc;

use askama::Template;

use crate::catalogue::{Catalogue, CommandText, Edition, Logged, Operation};
use crate::error::{Error, Result};
use crate::model::ChangeId;
use crate::web::desk::Desk;
use crate::web::desk::proposal::Proposal;
use crate::web::desk::reply::{Announcement, Page, Reply, Section, sentence};
use crate::web::desk::request::{Request, malformed};
use crate::web::desk::task::Errand;

const CHANGES_SHOWN: usize = 50;

#[derive(Template)]
#[template(path = "desk/history.html")]
struct History {
    changes: Vec<Logged>,
    /// The number that the next page starts below.
    further: Option<i64>,
}

pub(in crate::web::desk) fn list(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let catalogue = desk.open()?;
    let edition = catalogue.edition()?;
    let before = request.number("before").unwrap_or(i64::MAX);

    let mut changes = catalogue.history()?;
    changes.retain(|change| change.number < before);
    let further = changes.get(CHANGES_SHOWN).map(|next| next.number + 1);
    changes.truncate(CHANGES_SHOWN);

    let page = Page::new(Section::History, "History", &History { changes, further })?;
    Ok(page.of_edition(&edition).into())
}

/// If later work stands in the way, the preview is of undoing the rest, and says what stays.
pub(in crate::web::desk) fn undo(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let number: i64 = request.number("change").ok_or_else(malformed)?;
    let proposal = move |partly| {
        let operation = Operation::Undo {
            change: Some(ChangeId::new(number)),
            partly,
        };
        let command = CommandText::new("undo")
            .words([number.to_string()])
            .flag("--partly", partly);
        Proposal::new(operation, command, "/history")
    };

    Errand::new(Section::History, "Previewing", "/history").start(desk, move |job| match proposal(
        false,
    )
    .put(job)
    {
        Err(Error::Conflicts(_)) => proposal(true).put(job),
        preview => preview,
    })
}

impl Desk {
    /// Tells of the latest change, if there has been one since an edition.
    pub(super) fn announce_latest(&self, catalogue: &Catalogue, since: &Edition) -> Result<()> {
        if let Some(latest) = catalogue.history()?.into_iter().next()
            && latest.number > since.change
        {
            self.announce(Announcement {
                sentence: sentence(&latest.summary),
                change: Some(ChangeId::new(latest.number)),
                command: Some(latest.command),
            });
        }
        Ok(())
    }
}
