//! Sizes: LOM's plain count of bytes, and sizes with a unit.

use super::Reading;

const UNITS: [&str; 5] = ["bytes", "kB", "MB", "GB", "TB"];

pub(crate) fn tidy(text: &str) -> Reading {
    match split(text) {
        Some((count, 1.0)) if count.fract() == 0.0 => {
            Reading::of(text, (!is_lom(text)).then(|| count.to_string()))
        }
        Some((_, unit)) if unit > 1.0 => {
            Reading::Doubtful("LOM counts bytes, and this could count 1000s or 1024s")
        }
        _ => Reading::AsWritten,
    }
}

fn is_lom(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A kilobyte is taken as 1000 bytes, and a kibibyte as 1024.
pub(crate) fn bytes(text: &str) -> Option<f64> {
    split(text).map(|(count, unit)| (count * unit).round())
}

/// As in `2.4 MB`, if `text` counts bytes.
pub(crate) fn friendly(text: &str) -> Option<String> {
    let (mut count, 1.0) = split(text)? else {
        return None;
    };
    let mut unit = 0;
    while count >= 999.95 && unit + 1 < UNITS.len() {
        count /= 1000.0;
        unit += 1;
    }
    Some(format!("{} {}", (count * 10.0).round() / 10.0, UNITS[unit]))
}

/// The count, and the bytes in its unit.
fn split(text: &str) -> Option<(f64, f64)> {
    let (count, unit) = text.split_at(
        text.find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',')
            .unwrap_or(text.len()),
    );
    let unit = unit.trim().to_ascii_lowercase();
    let prefix = ["bytes", "byte", "b"]
        .iter()
        .find_map(|ending| unit.strip_suffix(ending))
        .unwrap_or(&unit);
    let (prefix, base) = prefix
        .strip_suffix('i')
        .map_or((prefix, 1000f64), |prefix| (prefix, 1024.0));
    let power = ["", "k", "m", "g", "t"]
        .iter()
        .position(|known| *known == prefix)?;
    // There are no thousandths of a byte, so groups of three digits are thousands.
    let is_grouped = power == 0
        && count
            .split(['.', ','])
            .skip(1)
            .all(|group| group.len() == 3);
    let count = if is_grouped {
        count.replace(['.', ','], "")
    } else {
        count.replace(',', ".")
    };
    Some((
        count.parse().ok().filter(|count| *count < 1e15)?,
        base.powi(power as i32),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_count_of_bytes_is_tidied() {
        assert_eq!(
            tidy("1.234.567 bytes"),
            Reading::Tidied("1234567".to_owned())
        );
        assert_eq!(tidy("0012"), Reading::AsWritten);
        assert_eq!(tidy("big"), Reading::AsWritten);
        assert!(matches!(tidy("9,99 MB"), Reading::Doubtful(_)));
    }

    #[test]
    fn units_have_their_decimal_meaning() {
        assert_eq!(bytes("9,99 MB"), Some(9_990_000.0));
        assert_eq!(bytes("18Kbytes"), Some(18_000.0));
        assert_eq!(bytes("2KiB"), Some(2048.0));
        assert_eq!(friendly("2400000").unwrap(), "2.4 MB");
        assert_eq!(friendly("999").unwrap(), "999 bytes");
        assert_eq!(friendly("999999").unwrap(), "1 MB");
    }
}
