//! Line numbers, for messages about a source.

/// Finds the line of any offset in a text.
pub(crate) struct Lines {
    /// The number of the first line.
    first: u64,
    /// The offsets of the line ends.
    ends: Vec<usize>,
}

/// Where a node was read, or 0. It is no part of what the node says, so any two are equal.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub(crate) struct Line(pub(crate) u32);

impl Lines {
    pub(crate) fn of(text: &str, first: u64) -> Self {
        let bytes = text.as_bytes();
        let is_half_of_pair = |at: &usize| bytes[*at..].starts_with(b"\r\n");
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes)
            .filter(|at| !is_half_of_pair(at))
            .collect();

        Self { first, ends }
    }

    pub(crate) fn at(&self, offset: usize) -> u64 {
        self.first + self.ends.partition_point(|end| *end < offset) as u64
    }
}

impl PartialEq for Line {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
