//! IES LM-63, in all its editions.

use super::{Distribution, MeasuredPlane, Numbers, PhotometryError, PlaneSystem};

/// `data` is what follows `TILT=`.
pub(super) fn read(data: &str) -> Result<Distribution, PhotometryError> {
    let (tilt, data) = data
        .split_once(['\n', '\r'])
        .ok_or(PhotometryError::Malformed)?;
    let mut numbers = Numbers(
        data.split([' ', '\t', '\r', '\n', ',', '\x1a'])
            .filter(|word| !word.is_empty()),
    );
    if tilt.trim() == "INCLUDE" {
        numbers.skip(1)?;
        let pairs = numbers.count()?;
        numbers.skip(2 * pairs)?;
    }
    let flux_lm = numbers.real()? * numbers.real()?;
    let multiplier = numbers.real()?;
    let (vertical_count, horizontal_count, kind) =
        (numbers.count()?, numbers.count()?, numbers.count()?);
    numbers.skip(4)?; // The unit and the size of the opening.
    let ballast_factor = numbers.real()?;
    numbers.skip(2)?;
    let (vertical, horizontal) = (
        numbers.reals(vertical_count)?,
        numbers.reals(horizontal_count)?,
    );

    let is_absolute = flux_lm <= 0.0;
    let scale = multiplier * ballast_factor * if is_absolute { 1.0 } else { 1000.0 / flux_lm };
    let planes = horizontal
        .iter()
        .map(|&angle| numbers.plane(angle, &vertical, scale));
    let planes = planes.collect::<Result<Vec<_>, _>>()?;
    let distribution = match kind {
        1 => Distribution::resample(PlaneSystem::C, planes, flux_lm),
        2 => Distribution::resample(PlaneSystem::B, transpose(&planes, &vertical), flux_lm),
        3 => Distribution::resample(PlaneSystem::A, planes, flux_lm),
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
    let flux_klm = distribution.efficiency();
    if flux_klm < 1e-9 {
        return Err(PhotometryError::Empty);
    }
    distribution
        .candela_per_klm
        .iter_mut()
        .for_each(|intensity| *intensity /= flux_klm);
    distribution.flux_lm = flux_klm * 1000.0;
    Ok(distribution)
}
