//! Defined types: ranges of measures, compound angles, and the words of fonts and alignments.

use super::{Logical, TypeRule};
use oriel_step::Value;

const fn rule(
    defined_type: &'static str,
    names: &'static str,
    description: &'static str,
    holds: fn(Value) -> Logical,
) -> TypeRule {
    TypeRule {
        defined_type,
        names,
        description,
        holds,
    }
}

#[rustfmt::skip]
pub(super) static RULES: &[TypeRule] = &[
    rule("IfcPositiveLengthMeasure", "WR1", "A positive length must be above zero.", is_positive),
    rule("IfcPositivePlaneAngleMeasure", "WR1", "A positive angle must be above zero.", is_positive),
    rule("IfcPositiveRatioMeasure", "WR1", "A positive ratio must be above zero.", is_positive),
    rule("IfcPositiveInteger", "WR1", "A positive integer must be above zero.", is_positive),
    rule("IfcHeatingValueMeasure", "WR1", "A heating value must be above zero.", is_positive),
    rule("IfcCardinalPointReference", "GreaterThanZero", "A cardinal point must be above zero.", is_positive),
    rule("IfcNonNegativeLengthMeasure", "NotNegative", "The length must not be negative.",
        |it| Some(it.real()? >= 0.0)),
    rule("IfcNormalisedRatioMeasure", "WR1", "A normalised ratio must be from 0 to 1.", |it| within(it, 0, 1)),
    rule("IfcSpecularRoughness", "WR1", "A roughness must be from 0 to 1.", |it| within(it, 0, 1)),
    rule("IfcPHMeasure", "WR21", "A pH must be from 0 to 14.", |it| within(it, 0, 14)),
    rule("IfcDimensionCount", "WR1", "A dimension must be 1, 2 or 3.", |it| within(it, 1, 3)),
    rule("IfcDayInMonthNumber", "ValidRange", "A day of the month must be from 1 to 31.", |it| within(it, 1, 31)),
    rule("IfcDayInWeekNumber", "ValidRange", "A day of the week must be from 1 to 7.", |it| within(it, 1, 7)),
    rule("IfcMonthInYearNumber", "ValidRange WR1", "A month must be from 1 to 12.", |it| within(it, 1, 12)),
    rule("IfcHourInDay", "WR1", "An hour must be from 0 to 23.", |it| within(it, 0, 23)),
    rule("IfcMinuteInHour", "WR1", "A minute must be from 0 to 59.", |it| within(it, 0, 59)),
    rule("IfcSecondInMinute", "WR1", "A second must be at least 0 and below 60.",
        |it| Some((0.0..60.0).contains(&it.real()?))),
    rule("IfcDaylightSavingHour", "WR1", "Daylight saving must be from 0 to 2 hours.", |it| within(it, 0, 2)),

    rule(ANGLE, "WR1", "The degrees must be at least -360 and below 360.",
        |it| Some((-360.0..360.0).contains(&part(it, 0)?))),
    rule(ANGLE, "WR2", "The minutes must be at least -60 and below 60.",
        |it| Some((-60.0..60.0).contains(&part(it, 1)?))),
    rule(ANGLE, "WR3", "The seconds must be at least -60 and below 60.",
        |it| Some((-60.0..60.0).contains(&part(it, 2)?))),
    rule(ANGLE, "WR4", "Degrees, minutes and seconds must have one sign.", |it| has_one_sign(it, 3)),
    rule(ANGLE, "MinutesInRange", "The minutes must be between -60 and 60.", |it| Some(part(it, 1)?.abs() < 60.0)),
    rule(ANGLE, "SecondsInRange", "The seconds must be between -60 and 60.", |it| Some(part(it, 2)?.abs() < 60.0)),
    rule(ANGLE, "MicrosecondsInRange", "The millionths must be less than a second.",
        |it| Some(part(it, 3)?.abs() < 1e6)),
    rule(ANGLE, "ConsistentSign", "All parts of the angle must have one sign.", |it| has_one_sign(it, 4)),

    rule("IfcFontStyle", "WR1", "A font style must be normal, italic or oblique.",
        |it| among(it, "normal italic oblique")),
    rule("IfcFontVariant", "WR1", "A font variant must be normal or small-caps.", |it| among(it, "normal small-caps")),
    rule("IfcFontWeight", "WR1", "A font weight must be normal, small-caps, or a hundred from 100 to 900.",
        |it| among(it, "normal small-caps 100 200 300 400 500 600 700 800 900")),
    rule("IfcTextAlignment", "WR1", "Text must be aligned left, right, center or justify.",
        |it| among(it, "left right center justify")),
    rule("IfcTextDecoration", "WR1", "A decoration must be none, underline, overline, line-through or blink.",
        |it| among(it, "none underline overline line-through blink")),
    rule("IfcTextTransformation", "WR1", "A transformation must be capitalize, uppercase, lowercase or none.",
        |it| among(it, "capitalize uppercase lowercase none")),
    rule("IfcBoxAlignment", "WR1", "A box alignment must be one of the nine from top-left to bottom-right.",
        |it| among(it,
            "top-left top-middle top-right middle-left center middle-right bottom-left bottom-middle bottom-right")),
];

const ANGLE: &str = "IfcCompoundPlaneAngleMeasure";

fn is_positive(value: Value) -> Logical {
    Some(value.real()? > 0.0)
}

fn within(value: Value, least: u8, most: u8) -> Logical {
    Some((least.into()..=most.into()).contains(&value.real()?))
}

fn among(value: Value, words: &str) -> Logical {
    let text = value.string()?;
    Some(words.split(' ').any(|word| word == text))
}

fn part(angle: Value, position: usize) -> Option<f64> {
    angle.list()?.nth(position)?.real()
}

fn has_one_sign(angle: Value, count: usize) -> Logical {
    let parts: Vec<f64> = angle.list()?.reals().take(count).collect::<Option<_>>()?;
    Some(parts.iter().all(|&part| part >= 0.0) || parts.iter().all(|&part| part <= 0.0))
}
