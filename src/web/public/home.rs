//! The front page, with its ways in by subject, age, level and type.

use askama::Template;

use super::card::Card;
use super::directory::{Count, Directory};
use super::links::Place;
use super::results::{Choice, choices};
use super::tag::Facet;
use super::{Frame, Link, Pages, rendered};
use crate::error::Result;
use crate::text::site_words::fill;

const TAGS_IN_WAY: usize = 12;
const NEWEST_RECORDS: usize = 4;

/// The front page.
#[derive(Template)]
#[template(path = "site/home.html")]
struct Home<'a> {
    frame: &'a Frame<'a>,
    total: String,
    ways_in: Vec<WayIn<'a>>,
    newest: Vec<Card>,
}

/// The fullest tags of one facet.
struct WayIn<'a> {
    facet: Facet,
    heading: &'a str,
    choices: Vec<Choice>,
    /// It leads to all the tags, if there are more.
    rest: Option<Link>,
}

impl Pages<'_> {
    pub(super) fn home(&self, directory: &Directory) -> Result<String> {
        let frame = self.frame(Place::Home);
        let words = frame.words;
        let ids = directory.ids();

        let counts = directory.counts(ids);
        let mut ways_in = Vec::new();
        for facet in Facet::WITH_PAGES {
            ways_in.extend(way_in(&frame, facet, &counts));
        }

        rendered(&Home {
            frame: &frame,
            total: words.counted(
                ids.len(),
                &words.one_learning_resource,
                &words.many_learning_resources,
            ),
            ways_in,
            newest: self.cards_of(ids.iter().rev().take(NEWEST_RECORDS).copied())?,
        })
    }
}

fn way_in<'a>(frame: &Frame<'a>, facet: Facet, counts: &[Count]) -> Option<WayIn<'a>> {
    let words = frame.words;
    let mut counts = counts.to_vec();
    counts.retain(|count| count.tag.facet == facet);
    if counts.is_empty() {
        return None;
    }

    let rest = (counts.len() > TAGS_IN_WAY).then(|| Link {
        label: fill(&words.see_all, &[("count", &words.number(counts.len()))]),
        address: frame.links.to(Place::Index(facet)),
    });
    counts.truncate(TAGS_IN_WAY);

    Some(WayIn {
        facet,
        heading: facet.invitation(words),
        choices: choices(&counts, words, |tag| frame.links.tag(tag)),
        rest,
    })
}
