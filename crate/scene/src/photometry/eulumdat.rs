//! EULUMDAT: one field a line, always type C, in cd/klm.

use super::{Distribution, Numbers, PhotometryError, PlaneSystem};

pub(super) fn read(text: &str) -> Result<Distribution, PhotometryError> {
    let mut fields = Numbers(text.lines());
    fields.skip(2)?;
    let (symmetry, plane_count) = (fields.count()?, fields.count()?);
    fields.skip(1)?;
    let angle_count = fields.count()?;
    fields.skip(17)?; // Names, sizes and efficiencies.
    let scale = fields.real()?;
    fields.skip(1)?;
    let lamp_sets = fields.count()?.max(1);
    fields.skip(2)?;
    let flux_lm = fields.real()?;
    fields.skip(3 + 6 * (lamp_sets - 1) + 10)?; // The other lamp sets are alternatives; then the direct ratios.
    let (plane_angles, angles) = (fields.reals(plane_count)?, fields.reals(angle_count)?);

    let stored = match symmetry {
        0 => plane_count,
        1 => 1,
        2 | 3 => plane_count / 2 + 1,
        4 => plane_count / 4 + 1,
        _ => return Err(PhotometryError::Malformed),
    };
    // With symmetry about C90-C270, the planes run from C270 through C0 to C90, which mirror C270 down to C90.
    let plane_angle = |angle: f32| if symmetry == 3 { 270.0 - angle } else { angle };
    let planes = plane_angles
        .iter()
        .take(stored)
        .map(|&angle| fields.plane(plane_angle(angle), &angles, scale));
    Distribution::resample(PlaneSystem::C, planes.collect::<Result<_, _>>()?, flux_lm)
}
