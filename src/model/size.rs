//! Sizes: LOM's plain count of bytes, and sizes with a unit.

use super::Reading;

const UNITS: [&str; 5] = ["bytes", "kB", "MB", "GB", "TB"];
/// The prefix of each unit, in small letters.
const PREFIXES: [&str; 5] = ["", "k", "m", "g", "t"];

/// A size as it was written.
struct Size {
    count: f64,
    /// How many bytes the unit has.
    unit: f64,
}

pub(crate) fn tidy(text: &str) -> Reading {
    let is_in_lom_form = text.bytes().all(|byte| byte.is_ascii_digit());

    match Size::read(text) {
        Some(size) if !size.counts_bytes() => {
            Reading::Doubtful("LOM counts bytes, and this could count 1000s or 1024s")
        }
        Some(size) if size.count.fract() == 0.0 && !is_in_lom_form => {
            Reading::Tidied(size.count.to_string())
        }
        _ => Reading::AsWritten,
    }
}

/// A kilobyte is taken as 1000 bytes, and a kibibyte as 1024.
pub(crate) fn bytes(text: &str) -> Option<f64> {
    let size = Size::read(text)?;
    Some((size.count * size.unit).round())
}

/// A count of bytes in an everyday unit, as in `2.4 MB`.
pub(crate) fn friendly(text: &str) -> Option<String> {
    let mut count = Size::read(text).filter(Size::counts_bytes)?.count;
    let mut unit = 0;
    while count >= 999.95 && unit + 1 < UNITS.len() {
        count /= 1000.0;
        unit += 1;
    }

    let rounded = (count * 10.0).round() / 10.0;
    Some(format!("{rounded} {}", UNITS[unit]))
}

impl Size {
    fn read(text: &str) -> Option<Self> {
        let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ',');
        let digits = &text[..text.len() - unit.len()];
        let unit = bytes_in(&unit.trim().to_ascii_lowercase())?;

        // There are no thousandths of a byte, so groups of three digits are thousands.
        let mut groups = digits.split(['.', ',']).skip(1);
        let number = if unit == 1.0 && groups.all(|group| group.len() == 3) {
            digits.replace(['.', ','], "")
        } else {
            digits.replace(',', ".")
        };

        let count = number.parse().ok().filter(|count| *count < 1e15)?;
        Some(Self { count, unit })
    }

    fn counts_bytes(&self) -> bool {
        self.unit == 1.0
    }
}

/// How many bytes a unit such as `kb` or `mib` has.
fn bytes_in(unit: &str) -> Option<f64> {
    let prefix = ["bytes", "byte", "b"]
        .iter()
        .find_map(|ending| unit.strip_suffix(ending))
        .unwrap_or(unit);
    let (prefix, base) = match prefix.strip_suffix('i') {
        Some(prefix) => (prefix, 1024_f64),
        None => (prefix, 1000_f64),
    };

    let power = PREFIXES.iter().position(|known| *known == prefix)?;
    Some(base.powi(power as i32))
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
