//! IES LM-63, in all its editions.

use crate::numbers::Numbers;
use crate::resample::efficiency;
use crate::{MeasuredPlane, PhotometryError, PlaneSystem, resample};
use oriel_scene::Distribution;

/// A luminaire with less flux than this gives no light.
const LEAST_FLUX_KLM: f32 = 1e-9;

/// Finds the line that ends the header. Gives its value, and the text after it.
///
/// A comment may mention `TILT=` too, but only numbers follow the true line. So it is the last.
fn split_at_tilt(text: &str) -> Option<(&str, &str)> {
    let mut rest = text;
    let mut found = None;
    while let Some((line, after)) = rest.split_once(['\n', '\r']) {
        if let Some((name, value)) = line.split_once('=')
            && name
                .trim_start_matches('\u{feff}')
                .trim_ascii()
                .eq_ignore_ascii_case("TILT")
        {
            found = Some((value.trim_ascii(), after));
        }
        rest = after;
    }
    found
}

pub(crate) fn read(text: &str) -> Result<Distribution, PhotometryError> {
    let (tilt, data) = split_at_tilt(text).ok_or(PhotometryError::Malformed)?;
    let words = data.split([' ', '\t', '\r', '\n', ',', '\x1a']);
    let mut numbers = Numbers(words.filter(|word| !word.is_empty()));
    if tilt.eq_ignore_ascii_case("INCLUDE") {
        numbers.skip(1)?;
        let pairs = numbers.count()?;
        numbers.skip(2 * pairs)?;
    }
    let lamp_count = numbers.real()?;
    let flux_lm = lamp_count * numbers.real()?;
    let multiplier = numbers.real()?;
    let vertical_count = numbers.count()?;
    let horizontal_count = numbers.count()?;
    let kind = numbers.count()?;
    numbers.skip(4)?; // The unit and the size of the opening.
    let ballast_factor = numbers.real()?;
    numbers.skip(2)?;
    let vertical = numbers.reals(vertical_count)?;
    let horizontal = numbers.reals(horizontal_count)?;

    let is_absolute = flux_lm <= 0.0;
    let scale = multiplier * ballast_factor * if is_absolute { 1.0 } else { 1000.0 / flux_lm };
    let planes = horizontal
        .iter()
        .map(|&angle| numbers.plane(angle, &vertical, scale));
    let planes = planes.collect::<Result<Vec<_>, _>>()?;
    let distribution = match kind {
        1 => resample(PlaneSystem::C, planes, flux_lm),
        2 => resample(PlaneSystem::B, transpose(&planes, &vertical), flux_lm),
        3 => resample(PlaneSystem::A, planes, flux_lm),
        _ => Err(PhotometryError::Malformed),
    }?;
    if is_absolute {
        relative_to_own_flux(distribution)
    } else {
        Ok(distribution)
    }
}

/// In type B it is the vertical angle that picks the plane.
fn transpose(columns: &[MeasuredPlane], vertical: &[f32]) -> Vec<MeasuredPlane> {
    let row = |(index, &angle_deg): (usize, &f32)| MeasuredPlane {
        angle_deg,
        samples: columns
            .iter()
            .map(|column| (column.angle_deg, column.samples[index].1))
            .collect(),
    };
    vertical.iter().enumerate().map(row).collect()
}

/// An LED luminaire is measured whole, in candela, and names no flux.
fn relative_to_own_flux(mut distribution: Distribution) -> Result<Distribution, PhotometryError> {
    let flux_klm = efficiency(&distribution);
    if flux_klm < LEAST_FLUX_KLM {
        return Err(PhotometryError::Empty);
    }
    for intensity in &mut distribution.candela_per_klm {
        *intensity /= flux_klm;
    }
    distribution.flux_lm = flux_klm * 1000.0;
    Ok(distribution)
}
