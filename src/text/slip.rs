//! Telling a slip of the fingers from another word.

use super::words;

/// Whether two texts are the same but for one slip in one word of at least `shortest` letters.
///
/// Opposites and other near neighbours mostly differ at the start or the end of a word (available
/// and unavailable, macro and micro, employer and employee), or by a whole word or a number. None
/// of those is taken for a slip.
pub(crate) fn is_slip(one: &str, other: &str, shortest: usize) -> bool {
    if !has_same_signs(one, other) {
        return false;
    }

    let one = words::fold(one);
    let other = words::fold(other);
    if one.split(' ').count() != other.split(' ').count() {
        return is_slip_in_word(&one.replace(' ', ""), &other.replace(' ', ""), shortest);
    }

    let pairs = one.split(' ').zip(other.split(' '));
    let differing: Vec<_> = pairs.filter(|(one, other)| one != other).collect();
    matches!(differing[..], [(one, other)] if is_slip_in_word(one, other, shortest))
}

/// Whether two texts agree in the signs that folding drops, which tell `A+` from `A-`.
pub(crate) fn has_same_signs(one: &str, other: &str) -> bool {
    let signs = |text: &str| {
        let mut signs: String = text.matches(['+', '<', '>', '≤', '≥', '¬']).collect();
        if text.starts_with(['-', '−', '!']) {
            signs.insert(0, '-');
        }
        if text.ends_with(['-', '−']) {
            signs.push('-');
        }
        signs
    };
    signs(one) == signs(other)
}

fn is_slip_in_word(one: &str, other: &str, shortest: usize) -> bool {
    let one: Vec<char> = one.chars().collect();
    let other: Vec<char> = other.chars().collect();
    let has_digits = one.iter().chain(&other).any(|letter| letter.is_numeric());
    if has_digits || one.len().min(other.len()) < shortest {
        return false;
    }

    let pairs = one.iter().zip(&other);
    let shared = pairs.take_while(|(one, other)| one == other).count();
    match (&one[shared..], &other[shared..]) {
        // Two letters have changed places.
        ([a, b, rest @ ..], [c, d, others @ ..]) if a == d && b == c && rest == others => true,
        // One letter is wrong.
        ([_, rest @ ..], [_, others @ ..]) if rest == others => shared >= 2 && !rest.is_empty(),
        // One letter is missing, or one too many.
        ([_, rest @ ..], others) if rest == others => shared >= 1,
        (rest, [_, others @ ..]) if rest == others => shared >= 1,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::is_slip;

    #[test]
    fn one_letter_astray_is_a_slip() {
        for (typed, meant) in [
            ("exercize", "exercise"),
            ("Sceince", "science"),
            ("questionaire", "questionnaire"),
            ("very hihg", "very high"),
            ("selfassesment", "self assessment"),
        ] {
            assert!(is_slip(typed, meant, 4), "{typed}");
        }
    }

    #[test]
    fn an_opposite_or_a_neighbour_is_no_slip() {
        for (one, other) in [
            ("available", "unavailable"),
            ("non-interactive", "interactive"),
            ("inactive", "active"),
            ("asynchronous", "synchronous"),
            ("low", "very low"),
            ("very slow", "very low"),
            ("is not part of", "is part of"),
            ("macroeconomics", "microeconomics"),
            ("employer", "employee"),
            ("50 user", "5 user"),
            ("advanced level a", "advanced level b"),
        ] {
            assert!(!is_slip(one, other, 4), "{one}");
            assert!(!is_slip(other, one, 4), "{other}");
        }
    }
}
