//! Numbers as people read them.

/// A number is shown with this many decimals, or with this many significant digits if it is small.
const SHOWN_DIGITS: i32 = 4;

/// Converting a unit leaves noise after this many significant digits.
const RELIABLE_DIGITS: i32 = 13;

/// The highest power of ten that an f64 holds exactly.
const MAX_DECIMALS: i32 = 22;

/// Below this size, an f64 holds every whole number.
pub(crate) const MAX_EXACT_INTEGER: f64 = 1e15;

/// The shortest text that reads back as the same number.
pub fn number_text(number: f64) -> String {
    // Adding zero takes the sign from a negative zero.
    let Some(finite) = serde_json::Number::from_f64(number + 0.0) else {
        return String::new();
    };
    let text = finite.to_string();
    text.strip_suffix(".0").unwrap_or(&text).into()
}

/// The number rounded as it is shown.
pub(crate) fn as_shown(number: f64) -> f64 {
    rounded(number, decimals_for(number, SHOWN_DIGITS).max(SHOWN_DIGITS))
}

/// The text of a number, rounded for reading.
pub fn short(number: f64) -> String {
    number_text(as_shown(number))
}

/// The number without the noise that converting a unit leaves in the last digits.
pub fn tidy(number: f64) -> f64 {
    rounded(number, decimals_for(number, RELIABLE_DIGITS))
}

pub(crate) fn rounded(number: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    if (0..=MAX_DECIMALS).contains(&decimals) && (number * scale).abs() < MAX_EXACT_INTEGER {
        (number * scale).round() / scale
    } else {
        number
    }
}

/// How many decimals leave this many significant digits.
fn decimals_for(number: f64, significant_digits: i32) -> i32 {
    let magnitude = number.abs().log10().floor().clamp(-300.0, 300.0) as i32;
    significant_digits - 1 - magnitude
}

/// The number that a text consists of, if it does.
pub(crate) fn parse_number(text: &str) -> Option<f64> {
    let (number, length) = oriel_step::parse_real(text.as_bytes())?;
    (length == text.len()).then_some(number)
}

/// The size of an angle as `50° 58′ 33.11″`, without its sign.
pub(crate) fn unsigned_degrees_text(degrees: f64) -> String {
    const PER_MINUTE: u64 = 60 * 100;
    const PER_DEGREE: u64 = 60 * PER_MINUTE;
    let hundredths = (degrees.abs() * PER_DEGREE as f64).round() as u64;
    let minutes = hundredths % PER_DEGREE / PER_MINUTE;
    let seconds = number_text((hundredths % PER_MINUTE) as f64 / 100.0);
    format!("{}° {minutes}′ {seconds}″", hundredths / PER_DEGREE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_but_keep_what_matters() {
        assert_eq!(short(239.999994635582), "240");
        assert_eq!(short(5_712_345.678), "5712345.678");
        assert_eq!(short(0.000_123_456), "0.0001235");
        assert_eq!(short(-0.0), "0");
        assert_eq!(tidy(0.1 + 0.2), 0.3);
    }

    #[test]
    fn an_angle_has_degrees_minutes_and_seconds() {
        assert_eq!(unsigned_degrees_text(-50.975864), "50° 58′ 33.11″");
    }
}
