//! Codes such as those of JACS: a letter that up to three digits narrow. `K1` and `K100` are one code.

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
pub(super) fn broader(stem: &str) -> Option<String> {
    self::stem(stem.get(..stem.len().checked_sub(1)?)?)
}

/// The ways to write a stem, the usual one first.
pub(super) fn spellings(stem: &str) -> impl Iterator<Item = String> {
    let lengths = (stem.len()..=1 + DIGITS).rev();
    (stem.len() == 1)
        .then(|| stem.to_owned())
        .into_iter()
        .chain(lengths.map(move |length| format!("{stem:0<length$}")))
}
