//! Codes such as those of JACS: a letter that up to three digits narrow. `K1` and `K100` are one
//! code, whose *stem* is `K1`.

const DIGITS: usize = 3;

/// A well-formed code without its closing zeros.
pub(crate) fn stem(code: &str) -> Option<String> {
    let (letter, digits) = code.as_bytes().split_first()?;
    let is_well_formed = letter.is_ascii_alphabetic()
        && digits.len() <= DIGITS
        && digits.iter().all(u8::is_ascii_digit);

    is_well_formed.then(|| code.trim_end_matches('0').to_ascii_uppercase())
}

/// The stem of the next broader code.
pub(super) fn broader(narrower: &str) -> Option<String> {
    let length = narrower.len().checked_sub(1)?;
    stem(narrower.get(..length)?)
}

/// A letter usually stands alone, and any other stem has all its digits.
pub(super) fn usual_spelling(stem: &str) -> String {
    if stem.len() == 1 {
        stem.to_owned()
    } else {
        padded(stem, 1 + DIGITS)
    }
}

/// The ways to write a stem, the usual one first.
pub(super) fn spellings(stem: &str) -> impl Iterator<Item = String> {
    let lengths = (stem.len()..=1 + DIGITS).rev();
    let others = lengths.map(move |length| padded(stem, length));
    std::iter::once(usual_spelling(stem)).chain(others)
}

fn padded(stem: &str, length: usize) -> String {
    format!("{stem:0<length$}")
}
