//! The statistics behind suggestions. It knows texts and numbered classes, and nothing of records.

use foldhash::HashSet;

use super::confidence::{Curve, Trial};
use super::features::{Feature, Features, Text, Vector};
use super::peers::Peers;
use super::training::{self, Lesson};
use super::weights::{Scores, Weights};
use crate::error::Result;
use crate::interrupt::Interrupt;

/// How many classes are offered for a text.
const OFFERED: usize = 3;
/// How much a class's own words count, beside what records teach.
const LABEL_WEIGHT: f32 = 4.0;
/// A class gives way a little to those below it, which say more.
const BROAD_SHARE: f32 = 0.8;
/// How much a class's definition and its neighbours' labels count, beside its label.
const CONTEXT_WEIGHT: f32 = 1.5;
const CUE_WEIGHT: f32 = 1.25;
/// With this many classified records, unclassified ones have no more to teach.
const ENOUGH_LESSONS: f32 = 100.0;
/// One classified record in so many is held back at first, to find out how often the model is right.
const HELD_BACK: usize = 6;
const ROUNDS_BEFORE_TRIAL: u64 = 2;
const ROUNDS_IN_ALL: u64 = 5;
/// How many words are given as the reason for a class.
const REASONS: usize = 4;
/// A word is no reason if it does less than this share of what the best word does.
const LEAST_REASON: f32 = 0.2;

/// What a scheme says of one class.
#[derive(Default)]
pub(super) struct Description {
    pub(super) label: Text,
    /// The definition, and the labels of the classes above and below.
    pub(super) context: Text,
    /// Everyday words for what belongs in it.
    pub(super) cues: Text,
    pub(super) has_narrower: bool,
}

/// All that a model is made from.
pub(super) struct Material {
    pub(super) classes: Vec<Description>,
    /// Texts, each with the positions of its classes.
    pub(super) classified: Vec<(Text, Vec<usize>)>,
    pub(super) unclassified: Vec<Text>,
}

/// Scores any text against each class.
pub(super) struct Model {
    features: Features,
    weights: Weights,
    peers: Peers,
    /// How much the peers count.
    peer_weight: f32,
    curve: Curve,
}

impl Model {
    pub(super) fn learn(material: Material, interrupt: &Interrupt) -> Result<Self> {
        let features = material.features();
        let classes = material.classes.len();

        let mut weights = Weights::new(features.count(), classes);
        for (class, description) in material.classes.iter().enumerate() {
            let share = if description.has_narrower {
                BROAD_SHARE
            } else {
                1.0
            };
            weights.add(class, &description.vector(&features), LABEL_WEIGHT * share);
        }

        let untaught = (1.0 - material.classified.len() as f32 / ENOUGH_LESSONS).max(0.0);
        let texts: &[Text] = if untaught > 0.0 {
            &material.unclassified
        } else {
            &[]
        };
        let mut model = Self {
            peers: Peers::gather(texts, &features, &weights, classes),
            peer_weight: LABEL_WEIGHT * untaught,
            curve: Curve::usual(untaught),
            features,
            weights,
        };

        model.study(material.classified, interrupt)?;
        Ok(model)
    }

    /// Learns from most of the records, is tried on the rest, and then learns from them all.
    fn study(&mut self, classified: Vec<(Text, Vec<usize>)>, interrupt: &Interrupt) -> Result<()> {
        let mut lessons = Vec::new();
        let mut held_back = Vec::new();
        for (number, (text, classes)) in (1..).zip(classified) {
            if number % HELD_BACK == 0 {
                held_back.push((text, classes));
            } else {
                lessons.push(Lesson::new(self.features.vector(&text), classes));
            }
        }

        for round in 0..ROUNDS_BEFORE_TRIAL {
            interrupt.check()?;
            training::teach_round(&mut lessons, &mut self.weights, round);
        }

        let mut trials = Vec::new();
        for (text, classes) in held_back {
            let scores = self.scores(&text);
            for class in scores.best(OFFERED) {
                trials.push(Trial::new(&scores, class, classes.contains(&class)));
            }
            lessons.push(Lesson::new(self.features.vector(&text), classes));
        }
        self.curve = self.curve.fitted(&trials);

        for round in ROUNDS_BEFORE_TRIAL..ROUNDS_IN_ALL {
            interrupt.check()?;
            training::teach_round(&mut lessons, &mut self.weights, round);
        }
        Ok(())
    }

    pub(super) fn scores(&self, text: &Text) -> Scores {
        let vector = self.features.vector(text);

        let mut scores = self.weights.scores(&vector);
        if self.peer_weight > 0.0 {
            scores.add(&self.peers.scores(text, &vector), self.peer_weight);
        }
        scores
    }

    /// The best classes, each with its chance of being right.
    pub(super) fn best(&self, scores: &Scores) -> Vec<(usize, f32)> {
        let best = scores.best(OFFERED).into_iter();
        best.map(|class| (class, self.curve.chance(scores, class)))
            .collect()
    }

    /// For each of some classes, the words of a text that speak most for it.
    pub(super) fn reasons<'t>(&self, text: &'t Text, classes: &[usize]) -> Vec<Vec<&'t str>> {
        let vector = self.features.vector(text);
        let words = self.distinct_words(text);

        let mut reasons = Vec::new();
        for &class in classes {
            let mut weighed: Vec<(&str, f32)> = Vec::new();
            for (word, features) in &words {
                let parts = features.iter().map(|&feature| {
                    let in_text = vector.weight_of(feature);
                    let by_peers = self.peers.weight(text, (feature, in_text), class);
                    in_text * (self.weights.get(feature, class) + by_peers * self.peer_weight)
                });
                weighed.push((word, parts.sum()));
            }
            reasons.push(weightiest(weighed));
        }
        reasons
    }

    /// A text's words with their features. Of words with one stem, the first stands for all.
    fn distinct_words<'t>(&self, text: &'t Text) -> Vec<(&'t str, Vec<Feature>)> {
        let mut seen = HashSet::default();
        let mut words = Vec::new();

        for word in text.words() {
            let features = self.features.of_word(word);
            if let Some(stem) = features.first()
                && seen.insert(*stem)
            {
                words.push((word, features.into_owned()));
            }
        }
        words
    }
}

fn weightiest(mut weighed: Vec<(&str, f32)>) -> Vec<&str> {
    weighed.sort_by(|one, other| other.1.total_cmp(&one.1));
    let least = weighed.first().map_or(0.0, |best| best.1 * LEAST_REASON);

    weighed.truncate(REASONS);
    weighed.retain(|(_, weight)| *weight > least.max(0.0));
    weighed.into_iter().map(|(word, _)| word).collect()
}

impl Material {
    /// The classes count as texts too, so that a word which many of them use says little.
    fn features(&self) -> Features {
        let mut features = Features::default();

        let classified = self.classified.iter().map(|(text, _)| text);
        for text in classified.chain(&self.unclassified) {
            features.meet(text);
        }
        for class in &self.classes {
            let mut whole = Text::plain(class.label.as_str());
            whole.add(class.cues.as_str(), 1);
            whole.add(class.context.as_str(), 1);
            features.meet(&whole);
        }
        features
    }
}

impl Description {
    fn vector(&self, features: &Features) -> Vector {
        let label = features.vector(&self.label);
        let context = features.vector(&self.context);
        let cues = features.vector(&self.cues);

        Vector::sum([
            (&label, 1.0),
            (&context, CONTEXT_WEIGHT),
            (&cues, CUE_WEIGHT),
        ])
        .unit()
    }
}
