//! What unclassified records can teach. Those whose words fit a class's label bring the other words
//! that go with it, so that "lava" comes to speak for Geology.

use foldhash::HashMap;
use xxhash_rust::xxh3::xxh3_64;

use super::features::{Feature, Features, Text, Vector};
use super::weights::{Scores, Weights};

/// The centre of the records that seem to belong to each class.
pub(super) struct Peers {
    centres: Weights,
    /// What each text has added to a centre, by the text's hash.
    members: HashMap<u64, Member>,
}

/// A text's part in the centre of the class that it fits best.
struct Member {
    class: usize,
    share: f32,
}

impl Peers {
    /// `labels` holds only what the scheme says of its classes.
    pub(super) fn gather(
        texts: &[Text],
        features: &Features,
        labels: &Weights,
        classes: usize,
    ) -> Self {
        let mut members = HashMap::default();
        let mut by_class: Vec<Vec<(Vector, f32)>> = vec![Vec::new(); classes];

        for text in texts {
            let vector = features.vector(text);
            let scores = labels.scores(&vector);
            let Some(&class) = scores.best(1).first() else {
                continue;
            };

            let share = scores.0[class];
            if members.insert(key(text), Member { class, share }).is_none() {
                by_class[class].push((vector, share));
            }
        }

        let sums: Vec<Vector> = by_class
            .iter()
            .map(|parts| Vector::sum(parts.iter().map(|(vector, share)| (vector, *share))))
            .collect();
        let divisors = divisors(&sums);

        let mut centres = Weights::new(features.count(), classes);
        for (class, sum) in sums.iter().enumerate() {
            centres.add(class, sum, 1.0 / divisors[class]);
        }
        for member in members.values_mut() {
            member.share /= divisors[member.class];
        }
        Self { centres, members }
    }

    /// A text is left out of its own centre, where it would only vote for itself.
    pub(super) fn scores(&self, text: &Text, vector: &Vector) -> Scores {
        let mut scores = self.centres.scores(vector);
        if let Some(member) = self.members.get(&key(text)) {
            scores.0[member.class] -= member.share;
        }
        scores
    }

    /// What a feature of a text says for a class, with the text itself left out.
    pub(super) fn weight(&self, text: &Text, feature: (Feature, f32), class: usize) -> f32 {
        let (feature, in_text) = feature;
        let own_part = match self.members.get(&key(text)) {
            Some(member) if member.class == class => member.share * in_text,
            _ => 0.0,
        };
        self.centres.get(feature, class) - own_part
    }
}

/// Each sum's length, and half the median length, so that a class with one weak member stays weak.
fn divisors(sums: &[Vector]) -> Vec<f32> {
    let lengths: Vec<f32> = sums.iter().map(Vector::length).collect();

    let mut in_use: Vec<f32> = lengths.iter().copied().filter(|one| *one > 0.0).collect();
    in_use.sort_by(f32::total_cmp);
    let median = in_use.get(in_use.len() / 2).copied().unwrap_or(1.0);

    lengths.iter().map(|length| length + median / 2.0).collect()
}

fn key(text: &Text) -> u64 {
    xxh3_64(text.as_str().as_bytes())
}
