//! Learning from classified records: a linear support vector machine for each class against the
//! rest, by dual coordinate descent on the squared hinge loss (Hsieh and others, 2008).
//!
//! The weights start from the classes' own labels, so a class with no records can still be found.

use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::features::Vector;
use super::weights::Weights;

/// A record's own classes should score at least this, and the others at most 0.
const AIM: f32 = 2.0;
/// The divisor of a step. It is 1 + 1 / 2C, for vectors of length 1 and a cost C of 1.
const CAUTION: f32 = 1.5;
/// A record pushes away only this many of the classes that wrongly claim it, which keeps a scheme
/// of thousands of classes quick to learn.
const RIVALS: usize = 5;

/// A classified record, and what has been taken from it so far.
pub(super) struct Lesson {
    pub(super) vector: Vector,
    pub(super) classes: Vec<usize>,
    pulls: Vec<Pull>,
}

/// How far a lesson has moved a class: toward its own vector if the class is one of its own, and
/// otherwise away.
struct Pull {
    class: usize,
    distance: f32,
}

impl Lesson {
    pub(super) fn new(vector: Vector, classes: Vec<usize>) -> Self {
        Self {
            vector,
            classes,
            pulls: Vec::new(),
        }
    }

    fn teach(&mut self, weights: &mut Weights) {
        let scores = weights.scores(&self.vector);

        let best = scores.best(RIVALS + self.classes.len());
        let claimants = best.iter().filter(|class| scores.0[**class] > 0.0);
        for &class in self.classes.iter().chain(claimants) {
            if self.pulls.iter().all(|pull| pull.class != class) {
                self.pulls.push(Pull {
                    class,
                    distance: 0.0,
                });
            }
        }

        for pull in &mut self.pulls {
            let score = scores.0[pull.class];
            let (direction, shortfall) = if self.classes.contains(&pull.class) {
                (1.0, AIM - score)
            } else {
                (-1.0, score)
            };

            let step = (shortfall - pull.distance * (CAUTION - 1.0)) / CAUTION;
            let step = step.max(-pull.distance);
            if step != 0.0 {
                pull.distance += step;
                weights.add(pull.class, &self.vector, direction * step);
            }
        }
    }
}

/// Goes through the lessons once. Each round has an order of its own, the same on every run, since
/// records that come class by class would teach badly.
pub(super) fn teach_round(lessons: &mut [Lesson], weights: &mut Weights, round: u64) {
    let mut order: Vec<u64> = (0..lessons.len() as u64).collect();
    order.sort_by_cached_key(|position| xxh3_64_with_seed(&position.to_le_bytes(), round));

    for position in order {
        lessons[position as usize].teach(weights);
    }
}
