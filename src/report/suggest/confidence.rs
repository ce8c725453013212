//! Turning scores into chances of being right. A logistic curve is fitted to the classifier's
//! answers on records that it has not learnt from.

use super::weights::Scores;

/// How firmly a fit holds to the usual curve. It is worth some dozens of trials.
const FIRMNESS: f32 = 4.0;
const FITTING_STEPS: usize = 200;
/// No suggestion is certain, however like the others its record is.
const HIGHEST: f32 = 0.99;

/// What a chance is estimated from: 1, a class's score, and its lead over the best other class.
type Signs = [f32; 3];

/// The factor of each sign in the logarithm of the odds.
#[derive(Clone, Copy)]
pub(super) struct Curve(Signs);

/// A class that was suggested for a record whose classes are known.
pub(super) struct Trial {
    signs: Signs,
    was_right: bool,
}

impl Curve {
    /// The curve for a classifier that has only labels to go by. It errs low, as nothing checks it.
    const UNTAUGHT: Self = Self([-1.5, 0.6, 1.3]);
    const TAUGHT: Self = Self([-1.2, 1.4, 1.4]);

    /// `untaught` runs from 1, with no classified records, to 0 with many.
    pub(super) fn usual(untaught: f32) -> Self {
        Self(std::array::from_fn(|sign| {
            Self::UNTAUGHT.0[sign] * untaught + Self::TAUGHT.0[sign] * (1.0 - untaught)
        }))
    }

    /// The likeliest curve near this one, found by improving each factor in turn.
    pub(super) fn fitted(self, trials: &[Trial]) -> Self {
        let mut curve = self;

        for sign in (0..self.0.len()).cycle().take(FITTING_STEPS) {
            let mut slope = FIRMNESS * (self.0[sign] - curve.0[sign]);
            let mut bend = FIRMNESS;
            for trial in trials {
                let size = trial.signs[sign];
                slope += size * (f32::from(trial.was_right) - curve.at(trial.signs));
                bend += size * size / 4.0;
            }
            curve.0[sign] += slope / bend;
        }

        // A better score must never give a lower chance.
        for factor in &mut curve.0[1..] {
            *factor = factor.max(0.0);
        }
        curve
    }

    pub(super) fn chance(self, scores: &Scores, class: usize) -> f32 {
        self.at(signs(scores, class)).min(HIGHEST)
    }

    fn at(self, signs: Signs) -> f32 {
        let terms = self.0.iter().zip(signs).map(|(factor, sign)| factor * sign);
        1.0 / (1.0 + (-terms.sum::<f32>()).exp())
    }
}

impl Trial {
    pub(super) fn new(scores: &Scores, class: usize, was_right: bool) -> Self {
        Self {
            signs: signs(scores, class),
            was_right,
        }
    }
}

fn signs(scores: &Scores, class: usize) -> Signs {
    let score = scores.0[class];
    let others = scores.best(2).into_iter().filter(|other| *other != class);
    let rival = others.map(|other| scores.0[other]).fold(0.0, f32::max);

    [1.0, score, score - rival]
}
