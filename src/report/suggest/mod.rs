//! Suggesting classes of a scheme for a record, from the scheme's own words and from the records
//! that people have classified. `docs/subjects.md` gives the method.

mod classes;
mod confidence;
mod features;
mod model;
mod peers;
mod reading;
mod training;
mod weights;

pub(crate) use classes::Class;
pub(crate) use reading::Standing;
pub(crate) use weights::Scores;

use crate::error::Result;
use crate::interrupt::Interrupt;
use crate::model::Record;
use crate::text::phrase;
use crate::text::words;
use crate::vocabulary::Scheme;
use features::Text;
use model::{Material, Model};
use reading::Reader;

/// The purpose that a new class is given, unless the scheme's records have another.
const USUAL_PURPOSE: &str = "discipline";

/// Is fed records, and then makes a [`Classifier`].
pub(crate) struct Learner {
    scheme: String,
    classes: Vec<Class>,
    reader: Reader,
    purpose: Option<String>,
    material: Material,
}

/// Suggests the classes of one scheme.
pub(crate) struct Classifier {
    pub(crate) scheme: String,
    /// What the scheme's classes are for, such as `discipline`.
    pub(crate) purpose: String,
    /// How many classified records it has learnt from.
    pub(crate) examples: u64,
    classes: Vec<Class>,
    reader: Reader,
    model: Model,
}

/// A class that may be right.
#[derive(Clone, Debug)]
pub(crate) struct Suggestion {
    pub(crate) class: Class,
    /// The estimated chance that it is right, from 0 to 1, in whole hundredths.
    pub(crate) confidence: f32,
    /// The words that spoke most for it.
    pub(crate) words: Vec<String>,
}

impl Learner {
    pub(crate) fn new(scheme: &Scheme) -> Self {
        Self {
            scheme: scheme.name.clone(),
            classes: classes::offers(scheme),
            reader: Reader::of(scheme),
            purpose: None,
            material: Material {
                classes: classes::descriptions(scheme),
                classified: Vec::new(),
                unclassified: Vec::new(),
            },
        }
    }

    /// `classes` are the record's own, by their positions in the scheme. Those that no person has
    /// accepted are not learnt from.
    pub(crate) fn add(&mut self, record: &Record, classes: &[usize]) {
        let text = self.reader.text(record);
        let standing = self.reader.standing(record);

        let mut confirmed = classes.to_vec();
        confirmed.retain(|class| !standing.unconfirmed.contains(&self.classes[*class].text));
        if confirmed.is_empty() || standing.confirmed.is_empty() {
            self.material.unclassified.push(text);
            return;
        }

        self.material.classified.push((text, confirmed));
        if self.purpose.is_none() {
            self.purpose = self.reader.purpose(record).map(str::to_owned);
        }
    }

    pub(crate) fn finish(self, interrupt: &Interrupt) -> Result<Classifier> {
        Ok(Classifier {
            scheme: self.scheme,
            purpose: self.purpose.unwrap_or_else(|| USUAL_PURPOSE.to_owned()),
            examples: self.material.classified.len() as u64,
            classes: self.classes,
            reader: self.reader,
            model: Model::learn(self.material, interrupt)?,
        })
    }
}

impl Classifier {
    /// A sentence on what its suggestions rest on.
    pub(crate) fn how_it_learnt(&self) -> String {
        match self.examples {
            0 => "No record is classified yet, so these go by the scheme's own words.".to_owned(),
            count => format!(
                "These were learnt from {}.",
                phrase::counted(count, "classified record")
            ),
        }
    }

    pub(crate) fn classes(&self) -> &[Class] {
        &self.classes
    }

    /// The classes that a person may mean by a cell's text, a code or a label.
    pub(crate) fn named(&self, typed: &str) -> Vec<&Class> {
        let by_label = |class: &&Class| words::is_same(&class.label, typed);
        let is_exact =
            |class: &&Class| class.text == typed || class.code.eq_ignore_ascii_case(typed);

        let exact: Vec<&Class> = self.classes.iter().filter(is_exact).collect();
        if !exact.is_empty() {
            return exact;
        }
        self.classes.iter().filter(by_label).collect()
    }

    /// How well a record fits each class. The scores of several can be added up.
    pub(crate) fn scores(&self, record: &Record) -> Scores {
        self.model.scores(&self.reader.text(record))
    }

    /// How well a bare text, such as the name of a subject, fits each class.
    pub(crate) fn scores_of_text(&self, text: &str) -> Scores {
        self.model.scores(&Text::plain(text))
    }

    /// The best three classes by some scores.
    pub(crate) fn best(&self, scores: &Scores) -> Vec<&Class> {
        let best = self.model.best(scores).into_iter();
        best.map(|(class, _)| &self.classes[class]).collect()
    }

    /// The classes that a record has in this scheme already.
    pub(crate) fn standing(&self, record: &Record) -> Standing {
        self.reader.standing(record)
    }

    /// Up to three classes, best first. There are none if no word of the record bears on any.
    pub(crate) fn suggest(&self, record: &Record) -> Vec<Suggestion> {
        let text = &self.reader.text(record);
        let best = self.model.best(&self.model.scores(text));
        let classes: Vec<usize> = best.iter().map(|(class, _)| *class).collect();
        let reasons = self.model.reasons(text, &classes);

        let mut suggestions = Vec::new();
        for ((class, chance), words) in best.into_iter().zip(reasons) {
            if !words.is_empty() {
                suggestions.push(Suggestion {
                    class: self.classes[class].clone(),
                    confidence: (chance * 100.0).floor() / 100.0,
                    words: words.into_iter().map(str::to_owned).collect(),
                });
            }
        }
        suggestions
    }
}
