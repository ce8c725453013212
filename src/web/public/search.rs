//! A search that the server makes. A published site makes its own, in `templates/site/search.js`.

use super::card::Card;
use super::directory::Directory;
use super::links::Place;
use super::results::{self, Banner, Paging, RECORDS_IN_PAGE, Results};
use super::tag::{self, Tag};
use super::{Frame, Link, Pages, rendered};
use crate::catalogue::{Findings, Reading};
use crate::error::Result;
use crate::model::RecordId;
use crate::query::{Query, Wish};
use crate::text::site_words::{SiteWords, fill};

impl Pages<'_> {
    /// A page of what `text` finds among the records that have all of `chosen`.
    pub(super) fn search(
        &self,
        directory: &Directory,
        text: &str,
        chosen: &[&Tag],
        page: usize,
    ) -> Result<String> {
        let within = match chosen {
            [] => Query::all(),
            _ => Query::among(&directory.with_all(chosen)),
        };
        let wanted = page.max(1).saturating_mul(RECORDS_IN_PAGE);
        let findings = self.view.search(text, &within, wanted)?;

        let frame = Frame {
            query: text,
            ..self.frame(Place::Search)
        };
        let paging = Paging::new(findings.all.len(), page);
        let skipped = paging.range().start;

        let mut cards = Vec::new();
        for &id in findings.best.iter().skip(skipped) {
            cards.extend(self.marked_card(id, &findings)?);
        }

        rendered(&Results {
            frame: &frame,
            title: text,
            banner: &banner(&frame, &findings, chosen),
            filters: &results::filters(&frame, directory, &findings.all, chosen),
            cards,
            partial_from: Some(findings.with_every_word.saturating_sub(skipped)),
            pager: paging.pager(frame.words, |page| {
                frame.links.search_for(text, chosen, page)
            }),
        })
    }

    /// A card whose excerpt shows why its record was found.
    fn marked_card(&self, id: RecordId, findings: &Findings) -> Result<Option<Card>> {
        let Some(mut record) = self.view.record(id)? else {
            return Ok(None);
        };
        let resource = self.resource(id, &record);
        record.remove_html();

        let mut card = Card::of(&resource);
        card.title = findings.marker.mark(&Card::title_of(&resource));
        let context = findings.marker.context(&record);
        if context.words_matched > 0 {
            card.excerpt = context;
        }
        Ok(Some(card))
    }
}

fn banner(frame: &Frame, findings: &Findings, chosen: &[&Tag]) -> Banner {
    let words = frame.words;
    let count = findings.all.len();

    let mut banner = Banner {
        heading: words.counted(count, &words.one_resource, &words.many_resources),
        ..Banner::default()
    };
    for reading in &findings.readings {
        banner.remarks.extend(remark(reading, words));
    }

    for (position, tag) in chosen.iter().enumerate() {
        let mut others = chosen.to_vec();
        others.remove(position);
        banner.chosen.push(Link {
            label: tag.label.clone(),
            address: frame.links.search_for(frame.query, &others, 1),
        });
    }
    banner
}

/// How the search was read. What concerns the query language is said in English, as that is.
fn remark(reading: &Reading, words: &SiteWords) -> Option<String> {
    let preferred = |which: &str| fill(&words.preferred, &[("which", which)]);

    Some(match reading {
        Reading::Corrected { typed, meant } => {
            fill(&words.corrected, &[("typed", typed), ("meant", meant)])
        }
        Reading::Absent(typed) => fill(&words.absent, &[("typed", typed)]),
        Reading::Preferred { records: 0, .. } => return None,
        Reading::Preferred { wish, .. } => match wish {
            Wish::Ages { ages, .. } => preferred(&tag::ages_in_words(*ages, words)),
            Wish::Free => preferred(&words.free),
        },
        _ => reading.to_string(),
    })
}
