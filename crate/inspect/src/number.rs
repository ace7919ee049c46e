//! Numbers as people read them.

/// The shortest text that reads back as the same number.
pub fn number_text(number: f64) -> String {
    let text = serde_json::Number::from_f64(number + 0.0)
        .map(|number| number.to_string())
        .unwrap_or_default();
    text.strip_suffix(".0").map(Into::into).unwrap_or(text)
}

/// Four decimals, or four significant digits of a small number.
pub fn short(number: f64) -> String {
    number_text(rounded(number, (3 - magnitude(number)).max(4)))
}

/// Without the noise that converting a unit leaves in the last digits.
pub fn tidy(number: f64) -> f64 {
    rounded(number, 12 - magnitude(number))
}

pub fn rounded(number: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    if (0..=22).contains(&decimals) && (number * scale).abs() < 1e15 {
        (number * scale).round() / scale
    } else {
        number
    }
}

fn magnitude(number: f64) -> i32 {
    number.abs().log10().floor().clamp(-300.0, 300.0) as i32
}

/// Degrees, minutes, seconds and millionths of a second. All parts should have one sign; some exporters sign only the first.
pub fn compound_degrees(parts: &[f64]) -> f64 {
    let size: f64 = parts
        .iter()
        .zip([1.0, 60.0, 3600.0, 3600e6])
        .map(|(part, per_degree)| part.abs() / per_degree)
        .sum();
    let is_negative = parts
        .iter()
        .find(|&&part| part != 0.0)
        .is_some_and(|&part| part < 0.0);
    if is_negative { -size } else { size }
}

/// `50° 58′ 33.11″ S`, given the letters for a positive and a negative angle; or with a sign, given none.
pub fn compound_text(degrees: f64, letters: Option<[char; 2]>) -> String {
    let hundredths = (degrees.abs() * 360_000.0).round() as u64;
    let seconds = number_text((hundredths % 6000) as f64 / 100.0);
    let text = format!(
        "{}° {}′ {seconds}″",
        hundredths / 360_000,
        hundredths / 6000 % 60
    );
    match letters {
        Some(letters) => format!("{text} {}", letters[usize::from(degrees < 0.0)]),
        None if degrees < 0.0 => format!("-{text}"),
        None => text,
    }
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
    fn a_compound_angle_is_signed_once() {
        let degrees = compound_degrees(&[-50.0, -58.0, -33.0, -110_400.0]);
        assert!((degrees + 50.975864).abs() < 1e-9);
        assert_eq!(compound_degrees(&[-50.0, 30.0, 0.0]), -50.5);
        assert_eq!(compound_text(degrees, None), "-50° 58′ 33.11″");
        assert_eq!(compound_text(-0.5, Some(['E', 'W'])), "0° 30′ 0″ W");
    }
}
