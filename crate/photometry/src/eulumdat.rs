//! EULUMDAT: one field a line, always type C, in cd/klm.

use crate::numbers::Numbers;
use crate::{PhotometryError, PlaneSystem, resample};
use oriel_scene::Distribution;
use std::str::Lines;

/// The fields of a set of lamps: their number, type, flux, colour, colour rendering and wattage.
const LAMP_FIELDS: usize = 6;
const LAMP_COUNT_FIELD: usize = 0;
const FLUX_FIELD: usize = 2;

/// No set of lamps gives less light than this, and few have as many lamps.
const LEAST_FLUX_LM: f32 = 50.0;

const DIRECT_RATIOS: usize = 10;

pub(crate) fn read(text: &str) -> Result<Distribution, PhotometryError> {
    let mut fields = Numbers(text.lines());
    fields.skip(2)?;
    let symmetry = fields.count()?;
    let plane_count = fields.count()?;
    fields.skip(1)?;
    let angle_count = fields.count()?;
    fields.skip(17)?; // Names, sizes and efficiencies.
    let scale = fields.real()?;
    fields.skip(1)?;
    let lamp_sets = fields.count()?.max(1);
    let flux_lm = flux_of_first_set(&fields, lamp_sets)?;
    fields.skip(LAMP_FIELDS * lamp_sets + DIRECT_RATIOS)?;
    let plane_angles = fields.reals(plane_count)?;
    let angles = fields.reals(angle_count)?;

    let stored = match symmetry {
        0 => plane_count,
        1 => 1,
        2 | 3 => plane_count / 2 + 1,
        4 => plane_count / 4 + 1,
        _ => return Err(PhotometryError::Malformed),
    };
    // With symmetry about C90-C270, the planes run from C270 through C0 to C90, which mirror C270
    // down to C90.
    let plane_angle = |angle: f32| if symmetry == 3 { 270.0 - angle } else { angle };
    let planes = plane_angles
        .iter()
        .take(stored)
        .map(|&angle| fields.plane(plane_angle(angle), &angles, scale));
    resample(PlaneSystem::C, planes.collect::<Result<_, _>>()?, flux_lm)
}

/// The flux of the first set of lamps. The other sets are alternatives to it.
///
/// Most files list set after set, but the format's text can also be read as field after field. In
/// that order the lines begin with every set's number of lamps. In the first order the second line
/// is a type's name.
fn flux_of_first_set(lamps: &Numbers<Lines>, sets: usize) -> Result<f32, PhotometryError> {
    let number_at = |line: usize| {
        let mut fields = lamps.clone();
        fields.skip(line)?;
        fields.real()
    };
    let second_count = number_at(LAMP_COUNT_FIELD + 1);
    match (
        second_count,
        number_at(FLUX_FIELD),
        number_at(FLUX_FIELD * sets),
    ) {
        // A type may be named by a number, so the third line must also be no flux.
        (Ok(_), Err(_), Ok(flux_lm)) => Ok(flux_lm),
        (Ok(_), Ok(third), Ok(flux_lm)) if third < LEAST_FLUX_LM && flux_lm > third => Ok(flux_lm),
        (_, flux_lm, _) => flux_lm,
    }
}
