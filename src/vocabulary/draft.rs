//! A vocabulary as it is being read. Nothing of it is used unless all of it is sound.

use foldhash::{HashMap, HashMapExt};

use super::{About, Term, Vocabulary, digits};
use crate::syntax::ParseError;
use crate::text::phrase;

/// Deeper than any real list, and shallow enough to walk by recursion.
pub(super) const DEPTH: usize = 64;

#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) about: About,
    terms: Vec<(Term, Option<u64>)>,
    /// The codes of a term and of its parent, and the line that says so.
    placings: Vec<(String, String, Option<u64>)>,
}

impl Draft {
    pub(crate) fn add(&mut self, term: Term, line: Option<u64>) {
        self.terms.push((term, line));
    }

    pub(crate) fn place(&mut self, code: &str, parent: &str, line: Option<u64>) {
        self.placings
            .push((code.to_owned(), parent.to_owned(), line));
    }

    pub(crate) fn finish(mut self) -> Result<Vocabulary, ParseError> {
        if self.terms.is_empty() {
            return Err(ParseError::at(None, "it holds no terms"));
        }
        for (child, parent) in self.edges()? {
            let parents = &mut self.terms[child].0.parents;
            parents.extend((!parents.contains(&parent)).then_some(parent));
        }
        self.check_hierarchy()?;
        Ok(Vocabulary::new(
            self.about,
            self.terms.into_iter().map(|(term, _)| term).collect(),
        ))
    }

    fn edges(&self) -> Result<Vec<(usize, usize)>, ParseError> {
        let mut positions: HashMap<&str, usize> = HashMap::new();
        for (position, (term, line)) in self.terms.iter().enumerate() {
            if let Some(first) = positions.insert(&term.code, position) {
                let before = self.terms[first]
                    .1
                    .map_or(String::new(), |line| format!(", first on line {line}"));
                return Err(ParseError::at(
                    *line,
                    format!(
                        "the code {} is given twice{before}",
                        phrase::quoted(&term.code)
                    ),
                ));
            }
        }
        if self.placings.is_empty() && self.about.digits_narrow {
            return Ok(self
                .terms
                .iter()
                .enumerate()
                .filter_map(|(child, (term, _))| {
                    Some((child, parent_by_digits(&term.code, &positions)?))
                })
                .collect());
        }
        let edges = self.placings.iter().map(|(code, parent, line)| {
            let position = |code: &str| {
                let cause = || {
                    format!(
                        "{} is placed in the hierarchy, but is no term of the list",
                        phrase::quoted(code)
                    )
                };
                positions
                    .get(code)
                    .copied()
                    .ok_or_else(|| ParseError::at(*line, cause()))
            };
            Ok((position(code)?, position(parent)?))
        });
        edges.collect()
    }

    fn check_hierarchy(&self) -> Result<(), ParseError> {
        let mut heights = vec![None; self.terms.len()];
        (0..self.terms.len())
            .try_for_each(|position| self.height(&mut vec![position], &mut heights).map(drop))
    }

    /// The number of levels above the last term of `trail`, in which each term is a parent of the one before.
    fn height(
        &self,
        trail: &mut Vec<usize>,
        heights: &mut [Option<usize>],
    ) -> Result<usize, ParseError> {
        let position = trail[trail.len() - 1];
        let (term, line) = &self.terms[position];
        if let Some(height) = heights[position] {
            return Ok(height);
        } else if let Some(start) = trail[..trail.len() - 1]
            .iter()
            .position(|earlier| *earlier == position)
        {
            let codes: Vec<&str> = trail[start..]
                .iter()
                .map(|step| self.terms[*step].0.code.as_str())
                .collect();
            return Err(ParseError::at(
                *line,
                format!("the hierarchy has a cycle: {}", codes.join(" is under ")),
            ));
        }
        let mut height = 0;
        for parent in term
            .parents
            .iter()
            .filter(|_| trail.len() <= DEPTH)
            .copied()
            .collect::<Vec<_>>()
        {
            trail.push(parent);
            height = height.max(1 + self.height(trail, heights)?);
            trail.pop();
        }
        if height.max(trail.len() - 1) >= DEPTH {
            return Err(ParseError::at(
                *line,
                format!("the hierarchy is deeper than the limit of {DEPTH} levels"),
            ));
        }
        heights[position] = Some(height);
        Ok(height)
    }
}

fn parent_by_digits(code: &str, positions: &HashMap<&str, usize>) -> Option<usize> {
    let mut stems = std::iter::successors(digits::broader(&digits::stem(code)?), |stem| {
        digits::broader(stem)
    });
    stems.find_map(|stem| {
        digits::spellings(&stem).find_map(|code| positions.get(code.as_str()).copied())
    })
}
