//! The files with which a published site searches itself. The data is in scripts, which a browser
//! will load even from a disk.

use askama::Template;
use serde_json::{Map, Value as Json, json};

use super::Publisher;
use super::word_index::{WordIndex, list};
use crate::error::Result;
use crate::model::RecordId;
use crate::web::public::links::Place;
use crate::web::public::results::{CHOICES, FIRST_CHOICES, RECORDS_IN_PAGE};
use crate::web::public::tag::Facet;
use crate::web::public::{Frame, rendered};

const RANKING_SCRIPT: &str = include_str!("../../../../templates/site/ranking.js");
const SEARCH_SCRIPT: &str = include_str!("../../../../templates/site/search.js");
/// A file has the cards for a run of this many ids. A search loads only the files that it shows.
const IDS_IN_CARD_FILE: i64 = 32;

/// The search page, before the script has filled it.
#[derive(Template)]
#[template(path = "site/search.html")]
struct SearchPage<'a> {
    frame: &'a Frame<'a>,
}

impl Publisher<'_> {
    pub(super) fn write_search(&mut self, index: &WordIndex) -> Result<()> {
        let pages = self.pages;
        let frame = pages.frame(Place::Search);
        self.write_cards(&frame)?;

        let ids = self.directory.ids().iter();
        let catalogue = json!({
            "index": index.to_json(),
            "ids": list(ids.map(|id| (id.number() as usize, 0)), 1),
            "facets": Facet::ALL.map(|facet| self.facet(facet)),
            "words": pages.words(),
            "sizes": {
                "page": RECORDS_IN_PAGE,
                "cardFile": IDS_IN_CARD_FILE,
                "firstChoices": FIRST_CHOICES,
                "choices": CHOICES,
            },
        });

        let script = format!("globalThis.lomcatCatalogue = {catalogue};\n");
        self.put("search/catalogue.js", marked_as_utf8(&script))?;
        self.put("search/ranking.js", marked_as_utf8(RANKING_SCRIPT))?;
        self.put("search/search.js", marked_as_utf8(SEARCH_SCRIPT))?;
        let page = rendered(&SearchPage { frame: &frame })?;
        self.put(Place::Search.path(), page)
    }

    fn write_cards(&mut self, frame: &Frame) -> Result<()> {
        let file_of = |id: &RecordId| id.number() / IDS_IN_CARD_FILE;
        let ids = self.directory.ids();

        for run in ids.chunk_by(|one, other| file_of(one) == file_of(other)) {
            let mut cards = Map::new();
            for card in self.pages.cards_of(run.iter().copied())? {
                let markup = rendered(&card.markup(&frame.links, 2))?;
                cards.insert(card.id.to_string(), markup.into());
            }

            let script = format!("Object.assign(lomcatCards, {});\n", Json::Object(cards));
            let path = format!("search/cards/{}.js", file_of(&run[0]));
            self.put(path, marked_as_utf8(&script))?;
        }
        Ok(())
    }

    fn facet(&self, facet: Facet) -> Json {
        let ids = self.directory.ids();
        let position = |id: &RecordId| (ids.partition_point(|other| other < id), 0);

        let mut tags = Vec::new();
        for group in self.directory.groups(facet) {
            let members = list(group.ids.iter().map(position), 1);
            tags.push(json!([group.tag.slug, group.tag.label, members]));
        }

        json!({
            "name": facet.name(),
            "heading": facet.heading(self.pages.words()),
            "isScale": facet.is_scale(),
            "tags": tags,
        })
    }
}

/// A byte-order mark overrules a web server that says that its scripts are in another encoding.
fn marked_as_utf8(script: &str) -> String {
    format!("\u{feff}{script}")
}
