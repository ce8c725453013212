//! A vocabulary as it is being read. Nothing of it is used unless all of it is sound.

use std::iter;

use foldhash::HashMap;

use super::{About, Term, Vocabulary, digits};
use crate::syntax::ParseError;
use crate::text::phrase;

/// Deeper than any real list, and shallow enough to walk by recursion.
pub(super) const DEPTH: usize = 64;

/// The terms that have been read so far, and what was said of their hierarchy.
#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) about: About,
    /// What the reader had to decide, or found amiss, without refusing the list.
    pub(crate) warnings: Vec<ParseError>,
    entries: Vec<Entry>,
    placings: Vec<Placing>,
}

/// A term, and the line that gives it.
struct Entry {
    term: Term,
    line: Option<u64>,
}

/// A statement that one term is under another, by their codes.
struct Placing {
    code: String,
    parent: String,
    line: Option<u64>,
}

/// A term and its parent, by their positions.
struct Link {
    child: usize,
    parent: usize,
}

type Positions<'a> = HashMap<&'a str, usize>;

impl Draft {
    pub(crate) fn add(&mut self, term: Term, line: Option<u64>) {
        self.entries.push(Entry { term, line });
    }

    /// Puts a term under another. Either may be added later.
    pub(crate) fn place(&mut self, code: &str, parent: &str, line: Option<u64>) {
        self.placings.push(Placing {
            code: code.to_owned(),
            parent: parent.to_owned(),
            line,
        });
    }

    pub(crate) fn finish(mut self) -> Result<Vocabulary, ParseError> {
        if self.entries.is_empty() {
            return Err(ParseError::at(None, "it holds no terms"));
        }

        for Link { child, parent } in self.links()? {
            let parents = &mut self.entries[child].term.parents;
            if !parents.contains(&parent) {
                parents.push(parent);
            }
        }
        self.check_hierarchy()?;

        let terms = self.entries.into_iter().map(|entry| entry.term).collect();
        Ok(Vocabulary::new(self.about, terms))
    }

    fn links(&self) -> Result<Vec<Link>, ParseError> {
        let positions = self.positions()?;
        if self.placings.is_empty() && self.about.digits_narrow {
            return Ok(self.links_by_digits(&positions));
        }

        self.placings
            .iter()
            .map(|placing| placing.link(&positions))
            .collect()
    }

    /// The position of each code, which must be given once only.
    fn positions(&self) -> Result<Positions<'_>, ParseError> {
        let mut positions = Positions::default();

        for (position, entry) in self.entries.iter().enumerate() {
            let code = &entry.term.code;
            let Some(first) = positions.insert(code, position) else {
                continue;
            };

            let mut cause = format!("the code {} is given twice", phrase::quoted(code));
            if let Some(line) = self.entries[first].line {
                cause += &format!(", first on line {line}");
            }
            return Err(ParseError::at(entry.line, cause));
        }
        Ok(positions)
    }

    fn links_by_digits(&self, positions: &Positions) -> Vec<Link> {
        let mut links = Vec::new();
        for (child, entry) in self.entries.iter().enumerate() {
            if let Some(parent) = parent_by_digits(&entry.term.code, positions) {
                links.push(Link { child, parent });
            }
        }
        links
    }

    fn check_hierarchy(&self) -> Result<(), ParseError> {
        let mut heights = vec![None; self.entries.len()];
        for position in 0..self.entries.len() {
            self.height(position, &mut Vec::new(), &mut heights)?;
        }
        Ok(())
    }

    /// The number of levels above a term. `below` has the terms through which it was reached.
    fn height(
        &self,
        position: usize,
        below: &mut Vec<usize>,
        heights: &mut [Option<usize>],
    ) -> Result<usize, ParseError> {
        if let Some(height) = heights[position] {
            return Ok(height);
        }
        if let Some(start) = below.iter().position(|earlier| *earlier == position) {
            return Err(self.cycle(&below[start..], position));
        }

        let entry = &self.entries[position];
        let too_deep = || {
            let cause = format!("the hierarchy is deeper than the limit of {DEPTH} levels");
            ParseError::at(entry.line, cause)
        };
        if below.len() >= DEPTH {
            return Err(too_deep());
        }

        let mut height = 0;
        below.push(position);
        for parent in &entry.term.parents {
            height = height.max(1 + self.height(*parent, below, heights)?);
        }
        below.pop();

        if height >= DEPTH {
            return Err(too_deep());
        }
        heights[position] = Some(height);
        Ok(height)
    }

    fn cycle(&self, steps: &[usize], again: usize) -> ParseError {
        let codes: Vec<&str> = steps
            .iter()
            .chain([&again])
            .map(|step| self.entries[*step].term.code.as_str())
            .collect();

        let cause = format!("the hierarchy has a cycle: {}", codes.join(" is under "));
        ParseError::at(self.entries[again].line, cause)
    }
}

impl Placing {
    fn link(&self, positions: &Positions) -> Result<Link, ParseError> {
        Ok(Link {
            child: self.position_of(&self.code, positions)?,
            parent: self.position_of(&self.parent, positions)?,
        })
    }

    fn position_of(&self, code: &str, positions: &Positions) -> Result<usize, ParseError> {
        positions.get(code).copied().ok_or_else(|| {
            let code = phrase::quoted(code);
            let cause = format!("{code} is placed in the hierarchy, but is no term of the list");
            ParseError::at(self.line, cause)
        })
    }
}

/// The nearest broader code that is listed.
fn parent_by_digits(code: &str, positions: &Positions) -> Option<usize> {
    let nearest = digits::broader(&digits::stem(code)?);

    for stem in iter::successors(nearest, |stem| digits::broader(stem)) {
        for spelling in digits::spellings(&stem) {
            if let Some(position) = positions.get(spelling.as_str()) {
                return Some(*position);
            }
        }
    }
    None
}
