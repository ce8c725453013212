//! Giving each column of a sheet its field, by its header and its values together.
//!
//! The title, the location and the description matter most, and several columns may claim each, so
//! each is given to its best claimant. Every other column then takes the first of its header's
//! senses that its values fit.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::lexicon::{self, Sense, Strength, Understanding};
use super::profile::{Kind, Profile};
use super::{SheetOptions, Target, WhyExtra};
use crate::edit::Column;
use crate::model::Element;
use crate::text::words;

/// What one column is read as.
pub(super) struct Choice {
    /// Its field, or else why it has none.
    pub(super) sense: Result<Sense, WhyExtra>,
    /// The column that comes first where both have a value.
    pub(super) yields_to: Option<usize>,
    /// Whether its addresses give the location too, in rows that have no other.
    pub(super) gives_location: bool,
}

/// A column while the choices are being made.
struct Claimant<'p> {
    header: &'p str,
    understanding: Understanding,
    profile: &'p Profile,
    /// The senses that its values fit, and that no other column has taken from it.
    fitting: Vec<Sense>,
    choice: Choice,
}

/// The columns of one sheet while the choices are being made.
struct Chooser<'p> {
    columns: Vec<Claimant<'p>>,
    rows: usize,
}

impl Choice {
    fn of(sense: Result<Sense, WhyExtra>) -> Self {
        Self {
            sense,
            yields_to: None,
            gives_location: false,
        }
    }

    fn gives(&self, element: Element) -> bool {
        let sense = self.sense.as_ref();
        sense.is_ok_and(|sense| sense.target.element() == element)
    }
}

/// The choices for a sheet that lomcat wrote. Its headers decide alone, since a record may hold
/// values that are wrong, and they must come back as they went out.
pub(super) fn for_our_sheet(headers: &[&str], options: &SheetOptions) -> Vec<Choice> {
    let sense_of = |position: usize, header: &str| {
        let target = match header.to_lowercase().as_str() {
            "id" => Some(Target::Id),
            "revision" => Some(Target::Revision),
            _ => options.choice(header, position).cloned(),
        };
        let exact = || Column::find(header).map(Target::Column);
        if let Some(target) = target.or_else(exact) {
            return Some(Sense::new(target, Strength::Chosen));
        }

        let mut senses = lexicon::understand(header).senses.into_iter();
        senses.find(|sense| sense.is_stated() && sense.term.is_none() && sense.beside.is_empty())
    };

    let senses = headers.iter().enumerate().map(|(position, header)| {
        sense_of(position, header).ok_or(WhyExtra::NotUnderstood { likely: None })
    });
    senses.map(Choice::of).collect()
}

/// The choices for anyone else's sheet, which has this many rows of data.
pub(super) fn for_any_sheet(
    headers: &[&str],
    profiles: &[Profile],
    rows: usize,
    options: &SheetOptions,
) -> Vec<Choice> {
    let mut chooser = Chooser::new(headers, profiles, rows, options);

    chooser.guess_by_values();
    chooser.give(Element::TITLE);
    chooser.drop_hints_of_location_if_titles_are_linked();
    chooser.give(Element::LOCATION);
    chooser.give(Element::DESCRIPTION);
    chooser.give_the_rest();
    chooser.take_titles_from_links();
    chooser.find_further_locations();
    chooser.advise();

    let columns = chooser.columns.into_iter();
    columns.map(|column| column.choice).collect()
}

impl<'p> Chooser<'p> {
    fn new(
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
        let held = holding.choice.sense.as_ref();
        let is_holder_chosen = held.is_ok_and(|sense| sense.strength == Strength::Chosen);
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

impl<'p> Claimant<'p> {
    fn new(
        header: &'p str,
        understanding: Understanding,
        profile: &'p Profile,
        chosen: Option<&Target>,
    ) -> Self {
        let senses = &understanding.senses;
        let fitting = match chosen {
            Some(target) => vec![Sense::new(target.clone(), Strength::Chosen)],
            None => senses.iter().filter(|s| profile.fits(s)).cloned().collect(),
        };

        let why_extra = match senses.iter().find(|sense| sense.is_stated()) {
            Some(sense) => WhyExtra::Unfit {
                field: sense.target.field_name(),
            },
            None => WhyExtra::NotUnderstood { likely: None },
        };
        Self {
            header,
            understanding,
            profile,
            fitting,
            choice: Choice::of(Err(why_extra)),
        }
    }

    fn guess(&mut self, element: Element) {
        if !self.understanding.is_aside {
            self.fitting
                .extend(Sense::of_element(element, Strength::Guess));
        } else if element == Element::LOCATION && self.profile.variety() >= 0.8 {
            self.fitting
                .extend(Sense::of_element(element, Strength::LastResort));
        }
    }

    /// Takes its senses of a field out of the running, and gives the strongest if it has no field.
    fn withdraw_claim(&mut self, element: Element) -> Option<Sense> {
        let is_it = |sense: &Sense| sense.target.element() == element;
        let claim = self.fitting.iter().find(|sense| is_it(sense)).cloned();
        self.fitting.retain(|sense| !is_it(sense));

        // "Topic" heads the titles only if the rows differ in it. Otherwise it is their subject.
        let has_other_use = self.fitting.iter().any(Sense::is_stated);
        let is_category =
            has_other_use && (self.profile.variety() < 0.8 || self.profile.values() < 2);
        claim.filter(|sense| self.choice.sense.is_err() && (sense.is_stated() || !is_category))
    }

    /// How well its values tell the rows apart, from 0 to 1.
    fn distinction(&self, rows: usize) -> f64 {
        self.profile.variety() * self.profile.values() as f64 / rows.max(1) as f64
    }

    /// How good its claim is. The header counts most, but a column of the same few values, such as
    /// the courses that lessons belong to, gives way to one that tells the rows apart.
    fn score(&self, sense: &Sense, rows: usize) -> i32 {
        let for_header = match sense.strength {
            Strength::Chosen => return i32::MAX,
            _ if self.profile.values() == 0 => return i32::MIN,
            Strength::Named => 100,
            Strength::Worded => 90,
            Strength::Second if self.understanding.names_thing => 78,
            Strength::Second if self.profile.has_names_of_people() => 45,
            Strength::Second => 75,
            Strength::Hint => 50,
            Strength::Guess if self.profile.has_names_of_people() => 5,
            Strength::Guess => 10,
            Strength::LastResort => 0,
        };

        let for_values = match self.distinction(rows) {
            0.8.. => 20,
            0.5.. => 10,
            0.3.. => 0,
            _ if sense.strength == Strength::Named => 0,
            _ => -25,
        };
        for_header + for_values
    }
}
