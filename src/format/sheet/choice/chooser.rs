//! Settling the claims of a sheet's columns against each other.
//!
//! The title, the location and the description matter most, and several columns may claim each, so
//! each is given to its best claimant. Every other column then takes the first of its header's
//! senses that its values fit.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::Choice;
use super::claimant::Claimant;
use crate::format::sheet::profile::{Kind, Profile};
use crate::format::sheet::sense::{Sense, Strength};
use crate::format::sheet::{SheetOptions, WhyExtra, lexicon};
use crate::model::Element;
use crate::text::words;

/// The columns of one sheet while the choices are being made.
pub(super) struct Chooser<'p> {
    columns: Vec<Claimant<'p>>,
    rows: usize,
}

impl<'p> Chooser<'p> {
    pub(super) fn new(
        headers: &[&'p str],
        profiles: &'p [Profile],
        rows: usize,
        options: &SheetOptions,
    ) -> Self {
        let keys: HashSet<String> = headers.iter().map(|h| words::key(h)).collect();
        let holds_here = |sense: &Sense| {
            let is_here = |header: &String| keys.contains(&words::key(header));
            sense.beside.is_empty() || sense.beside.iter().any(is_here)
        };

        let mut columns = Vec::new();
        for (position, (header, profile)) in headers.iter().zip(profiles).enumerate() {
            let mut understanding = lexicon::understand(header);
            understanding.senses.retain(holds_here);

            let chosen = options.choice(header, position);
            columns.push(Claimant::new(header, understanding, profile, chosen));
        }
        Self { columns, rows }
    }

    pub(super) fn choose(mut self) -> Vec<Choice> {
        self.guess_by_values();
        self.give(Element::TITLE);
        self.drop_hints_of_location_if_titles_are_linked();
        self.give(Element::LOCATION);
        self.give(Element::DESCRIPTION);
        self.give_the_rest();
        self.take_titles_from_links();
        self.take_titles_from_topics();
        self.find_further_locations();
        self.advise();

        let columns = self.columns.into_iter();
        columns.map(|column| column.choice).collect()
    }

    /// Lets the columns that no header explains claim a field by their values.
    fn guess_by_values(&mut self) {
        let has_other_evidence = self.columns.iter().any(|column| {
            let is_telling = |sense: &Sense| sense.is_stated() && sense.target.is_telling();
            column.profile.has_web_pages() || column.fitting.iter().any(is_telling)
        });
        let is_any_known = self
            .columns
            .iter()
            .any(|column| column.fitting.iter().any(Sense::is_stated));
        let mut titles = Vec::new();

        for (position, column) in self.columns.iter_mut().enumerate() {
            if column.understanding.is_about_other || column.fitting.iter().any(Sense::is_stated) {
                continue;
            }

            // A few values with no header are likelier strays than a column.
            let profile = column.profile;
            if column.header.is_empty() && profile.values() * 4 < self.rows {
                continue;
            }

            if profile.has_web_pages() {
                column.guess(Element::LOCATION);
            }
            // Prose under a header that could be read may be private notes, so it is only advised.
            if profile.is_mostly(Kind::Prose) && (column.header.is_empty() || !is_any_known) {
                column.guess(Element::DESCRIPTION);
            }
            if profile.has_phrases() && column.distinction(self.rows) >= 0.6 {
                titles.push(position);
            }
        }

        // With nothing else to show that these are resources, the titles must be unmistakable.
        if !has_other_evidence {
            titles.retain(|position| self.columns[*position].profile.has_words(2));
            if titles.len() > 1 || self.rows < 2 {
                titles.clear();
            }
        }
        for position in titles {
            self.columns[position].guess(Element::TITLE);
        }
    }

    /// Gives a field to its best claimant, and to those others that can share it.
    fn give(&mut self, element: Element) {
        let mut claims: Vec<(usize, Sense)> = Vec::new();
        for (position, column) in self.columns.iter_mut().enumerate() {
            if let Some(sense) = column.withdraw_claim(element) {
                claims.push((position, sense));
            }
        }
        claims.sort_by_cached_key(|(position, sense)| {
            Reverse(self.columns[*position].score(sense, self.rows))
        });

        let mut claims = claims.into_iter();
        let Some((first, sense)) = claims.next() else {
            return;
        };
        let mut holders = HashMap::from_iter([(sense.target.name(), first)]);
        self.columns[first].choice.sense = Ok(sense);

        for (position, sense) in claims {
            // A title in another language has a place of its own.
            let holder = match holders.get(&sense.target.name()) {
                None if sense.strength >= Strength::Worded => {
                    holders.insert(sense.target.name(), position);
                    self.columns[position].choice.sense = Ok(sense);
                    continue;
                }
                holder => holder.copied().unwrap_or(first),
            };
            self.settle(position, sense, holder);
        }
    }

    /// Decides what becomes of a claim to a field that the column `holder` has been given.
    fn settle(&mut self, position: usize, sense: Sense, holder: usize) {
        let holding = &self.columns[holder];
        let is_holder_chosen = holding.is_chosen();
        let is_twin = holding.understanding.stem == self.columns[position].understanding.stem;
        let leaves_gaps = holding.profile.values() < self.rows;

        let element = sense.target.element();
        let can_share = match element {
            _ if !sense.target.repeats() => false,
            Element::DESCRIPTION => sense.is_stated(),
            Element::LOCATION => sense.is_stated() && (is_twin || is_holder_chosen),
            _ => false,
        };
        let is_plausible = sense.is_stated()
            || (element == Element::LOCATION && sense.strength >= Strength::Guess);

        let choice = &mut self.columns[position].choice;
        if can_share {
            choice.sense = Ok(sense);
        } else if is_plausible && leaves_gaps {
            choice.sense = Ok(sense);
            choice.yields_to = Some(holder);
        } else if is_plausible {
            let field = sense.target.field_name();
            choice.sense = Err(WhyExtra::Outdone { field });
        }
    }

    /// The address behind a title is likelier the resource's than one under "Slides" is.
    fn drop_hints_of_location_if_titles_are_linked(&mut self) {
        let is_linked_title = |column: &Claimant| {
            column.choice.gives(Element::TITLE) && column.profile.is_mostly_linked()
        };
        if !self.columns.iter().any(is_linked_title) {
            return;
        }

        for column in &mut self.columns {
            let is_location = |sense: &Sense| sense.target.element() == Element::LOCATION;
            column
                .fitting
                .retain(|sense| sense.is_stated() || !is_location(sense));
        }
    }

    /// Gives every other column its first fitting sense. Some fields take only one column.
    fn give_the_rest(&mut self) {
        let mut claims: Vec<(usize, Sense)> = Vec::new();
        for (position, column) in self.columns.iter().enumerate() {
            if let (Err(_), Some(sense)) = (&column.choice.sense, column.fitting.first()) {
                claims.push((position, sense.clone()));
            }
        }
        claims.sort_by_key(|(position, sense)| {
            let profile = self.columns[*position].profile;
            // A whole date says more than a year.
            Reverse((
                profile.values() > 0,
                sense.strength,
                profile.is_mostly(Kind::Date),
            ))
        });

        let mut holders = HashMap::default();
        for (position, sense) in claims {
            let element = sense.target.element();
            let is_date_of_role = element == Element::DATE && sense.term.is_some();
            let takes_one =
                is_date_of_role || (element != Element::ROOT && !sense.target.repeats());

            let key = (sense.target.name(), sense.term);
            let holder = *holders.entry(key).or_insert(position);
            if takes_one && holder != position {
                self.settle(position, sense, holder);
            } else {
                self.columns[position].choice.sense = Ok(sense);
            }
        }
    }

    /// In a sheet with no titles, the words of its links are the titles, unless they are labels.
    fn take_titles_from_links(&mut self) {
        if self.has(Element::TITLE) {
            return;
        }

        let linked = self.columns.iter_mut().find(|column| {
            let profile = column.profile;
            column.choice.gives(Element::LOCATION)
                && !column.is_chosen()
                && profile.is_mostly_linked()
                && profile.has_phrases()
                && profile.variety() > 0.8
        });
        if let Some(column) = linked
            && let Some(title) = Sense::of_element(Element::TITLE, Strength::Guess)
        {
            column.choice = Choice::of(Ok(title));
        }
    }

    /// Failing that, a column such as "Topic" gives the titles if most rows differ in it.
    fn take_titles_from_topics(&mut self) {
        if self.has(Element::TITLE) {
            return;
        }

        let allows_titles = |sense: &Sense| {
            sense.strength == Strength::Hint && sense.target.element() == Element::TITLE
        };
        let topics = self.columns.iter_mut().find(|column| {
            column.understanding.senses.iter().any(allows_titles)
                && column.choice.gives(Element::TAXON_PATH)
                && !column.is_chosen()
                && column.profile.could_be_titles()
                && column.profile.values() > 1
                && column.profile.variety() > 0.5
        });
        if let Some(column) = topics
            && let Some(title) = Sense::of_element(Element::TITLE, Strength::Hint)
        {
            column.choice = Choice::of(Ok(title));
        }
    }

    /// The link behind a title is a location, and failing all else, so is an identifier.
    fn find_further_locations(&mut self) {
        let has_location = self.has(Element::LOCATION);

        for column in &mut self.columns {
            let Claimant {
                choice, profile, ..
            } = column;
            choice.gives_location = if choice.gives(Element::TITLE) {
                profile.has_links()
            } else {
                !has_location && choice.gives(Element::IDENTIFIER_ENTRY) && profile.has_web_pages()
            };
        }
    }

    /// Names a field for a column that was not understood, but only if it is likely.
    fn advise(&mut self) {
        let has_description = self.has(Element::DESCRIPTION);

        for column in &mut self.columns {
            let Err(WhyExtra::NotUnderstood { likely }) = &mut column.choice.sense else {
                continue;
            };
            let is_description = !has_description
                && !column.understanding.is_about_other
                && column.profile.is_mostly(Kind::Prose);

            *likely = lexicon::misspelt(column.header).or(is_description.then_some("description"));
        }
    }

    fn has(&self, element: Element) -> bool {
        let mut used = self.columns.iter().filter(|c| c.profile.values() > 0);
        used.any(|column| column.choice.gives(element))
    }
}
