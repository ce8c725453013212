//! One spelling for all the ways in which people write an identifier, for looking it up.
//!
//! The search index holds digests of these, so a change here takes a migration.

use super::identity::Identifier;

/// The same text for an ISBN of ten digits or thirteen, with hyphens or none; for a DOI or Handle,
/// bare or as an address; and for a web address with or without its scheme, `www.` and last slash.
pub(crate) fn canonical(text: &str) -> String {
    let text = text.trim();
    if let Some(isbn) = isbn(text) {
        return isbn;
    }

    let key = Identifier::new("", text).key.trim().to_lowercase();
    let mut rest = key.as_str();
    for prefix in ["https://", "http://", "www.", "hdl:", "urn:uuid:"] {
        rest = rest.strip_prefix(prefix).unwrap_or(rest);
    }
    rest.trim_end_matches('/').to_owned()
}

/// Whether a text can only be an identifier, and so is not to be taken apart into words.
pub(crate) fn is_unmistakable(text: &str) -> bool {
    let is_address = text.contains("://") || text.starts_with("www.");
    let key = Identifier::new("", text).key;
    is_address
        || isbn(text).is_some()
        || ["doi:", "hdl:", "urn:"]
            .iter()
            .any(|kind| key.starts_with(kind))
}

/// The bare digits of an ISBN, if its last one checks them.
pub(crate) fn sound_isbn(text: &str) -> Option<String> {
    const BODY: usize = "isbn:".len() + 12;
    if isbn(text)?.len() != BODY {
        return None;
    }

    let number = text.rsplit(':').next()?.to_ascii_uppercase();
    let digits: String = number
        .matches(|own: char| own.is_ascii_digit() || own == 'X')
        .collect();
    matches!(digits.len(), 10 | 13).then_some(digits)
}

/// The first twelve digits of the long form. The last digit only checks them, and differs between
/// the two forms.
fn isbn(text: &str) -> Option<String> {
    // Import asks this of every identifier, and most are addresses.
    if text.len() > 32 || text.contains('/') {
        return None;
    }

    let lower = text.to_ascii_lowercase();
    let mut rest = lower.as_str();
    for prefix in ["urn:", "isbn", "-13", "-10", ":"] {
        rest = rest.strip_prefix(prefix).unwrap_or(rest);
    }
    let digits = rest.replace(['-', ' '], "");
    let (body, check) = digits.split_at_checked(digits.len().checked_sub(1)?)?;
    if !body.bytes().all(|digit| digit.is_ascii_digit()) {
        return None;
    }

    match digits.len() {
        13 if body.starts_with("97") && has_check_digit(&digits) => Some(format!("isbn:{body}")),
        13 if body.starts_with("97") => Some(format!("isbn:{digits}")),
        10 if check == short_check_digit(body) => Some(format!("isbn:978{body}")),
        _ => None,
    }
}

fn has_check_digit(long_form: &str) -> bool {
    let weighted = long_form.bytes().zip([1, 3].into_iter().cycle());
    let sum: u32 = weighted
        .map(|(digit, weight)| u32::from(digit.wrapping_sub(b'0')) * weight)
        .sum();
    sum.is_multiple_of(10)
}

fn short_check_digit(body: &str) -> String {
    let weighted = body.bytes().zip(1..);
    let sum: u32 = weighted
        .map(|(digit, weight)| u32::from(digit - b'0') * weight)
        .sum();
    match sum % 11 {
        10 => "x".to_owned(),
        digit => digit.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::canonical;

    #[test]
    fn the_spellings_of_one_identifier_are_one() {
        for spellings in [
            [
                "978-0-306-40615-7",
                "ISBN 0306406152",
                "urn:isbn:9780306406157",
            ],
            [
                "10.1234/XYZ.9",
                "https://doi.org/10.1234/xyz.9",
                "doi:10.1234/xyz.9",
            ],
            [
                "https://www.example.org/a/",
                "http://example.org/a",
                "example.org/a",
            ],
            ["hdl:1234/5", "http://hdl.handle.net/1234/5", "1234/5"],
        ] {
            assert_eq!(
                spellings.map(canonical),
                [0; 3].map(|_| canonical(spellings[0]))
            );
        }
    }

    #[test]
    fn a_wrong_check_digit_makes_another_identifier() {
        assert_ne!(canonical("9780306406157"), canonical("9780306406158"));
    }
}
