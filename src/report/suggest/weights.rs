//! What each feature says for or against each class. Most say nothing, and take no room.

use super::features::{Feature, Vector};

/// For each feature, the classes that it bears on, in rising order.
pub(super) struct Weights {
    by_feature: Vec<Vec<Weight>>,
    classes: usize,
}

#[derive(Clone, Copy)]
struct Weight {
    class: u32,
    value: f32,
}

/// How well a text fits each class, by the class's position.
#[derive(Clone)]
pub(crate) struct Scores(pub(super) Vec<f32>);

impl Weights {
    pub(super) fn new(features: usize, classes: usize) -> Self {
        Self {
            by_feature: vec![Vec::new(); features],
            classes,
        }
    }

    /// Moves a class toward a vector, or with a negative step, away from it.
    pub(super) fn add(&mut self, class: usize, vector: &Vector, step: f32) {
        let class = class as u32;

        for (feature, weight) in &vector.0 {
            let weights = &mut self.by_feature[*feature as usize];
            let value = weight * step;
            match weights.binary_search_by_key(&class, |weight| weight.class) {
                Ok(position) => weights[position].value += value,
                Err(position) => weights.insert(position, Weight { class, value }),
            }
        }
    }

    pub(super) fn get(&self, feature: Feature, class: usize) -> f32 {
        let weights = &self.by_feature[feature as usize];

        match weights.binary_search_by_key(&class, |weight| weight.class as usize) {
            Ok(position) => weights[position].value,
            Err(_) => 0.0,
        }
    }

    pub(super) fn scores(&self, vector: &Vector) -> Scores {
        let mut scores = vec![0.0; self.classes];
        for (feature, in_text) in &vector.0 {
            for weight in &self.by_feature[*feature as usize] {
                scores[weight.class as usize] += weight.value * in_text;
            }
        }
        Scores(scores)
    }
}

impl Scores {
    /// The best classes, best first. A class that nothing speaks for or against is never one.
    pub(super) fn best(&self, wanted: usize) -> Vec<usize> {
        let mut best: Vec<usize> = Vec::with_capacity(wanted + 1);

        for (class, score) in self.0.iter().enumerate() {
            let place = best.partition_point(|other| self.0[*other] >= *score);
            if *score != 0.0 && place < wanted {
                best.insert(place, class);
                best.truncate(wanted);
            }
        }
        best
    }

    /// Adds another text's scores, multiplied by its share.
    pub(crate) fn add(&mut self, other: &Self, share: f32) {
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            *own += other * share;
        }
    }
}
